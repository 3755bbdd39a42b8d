package engine

// An arrival is an edge seen from its target.
type arrival struct{ from, edge uint32 }

// arrivals indexes by target the edges of the given vertices. Those of the others no longer
// matter, as a vertex that is alone stays so.
func (r *refiner) arrivals(sources []uint32) (start []uint32, arrivals []arrival) {
	g := r.g
	start = make([]uint32, g.Len()+2) // start[v+1] is v's cursor, and ends as the start of v+1
	for _, v := range sources {
		for _, e := range g.EdgesOf(v) {
			start[e.To+2]++
		}
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	arrivals = make([]arrival, start[len(start)-1])
	for _, v := range sources {
		for i := g.EdgeStart[v]; i < g.EdgeStart[v+1]; i++ {
			cursor := &start[g.Edges[i].To+1]
			arrivals[*cursor] = arrival{v, i}
			*cursor++
		}
	}
	return start, arrivals
}

// sparseRounds is the smaller-half method. Each round marks only the predecessors of the
// vertices that moved. A marked vertex has an edge into a new block and an unmarked one has
// none, so they differ; the unmarked ones of a block agreed before and still do.
//
// With counting, the vertices of a block had equal counts before, so they agree again exactly
// if the edges that departed do, and only those are hashed. The largest degree that remains
// does not follow from those that departed, so a plain signature is taken anew: see hubs.
func (r *refiner) sparseRounds(active []uint32) bool {
	start, arrivals := r.arrivals(active)
	r.sparse = true
	for i, v := range r.order {
		r.place[v] = uint32(i)
	}
	hubs := hubs{refiner: r}
	for check := r.steps; r.goOn(); {
		for i, w := range r.moved {
			target := r.block[w]
			for _, a := range arrivals[start[w]:start[w+1]] {
				if !r.mark(a.from) {
					continue
				}
				if r.Counting {
					e := &r.g.Edges[a.edge]
					r.signature[a.from] += r.hash.of(e.Role, target, e.Degree)
				} else if hubs.state != nil {
					hubs.depart(a)
				}
			}
			r.steps += 1 + int(start[w+1]-start[w])
			if len(hubs.departed) > 0 && (i+1 == len(r.moved) || r.block[r.moved[i+1]] != target) {
				hubs.arrive(target)
			}
		}
		if !r.Counting {
			for _, b := range r.touched {
				for _, v := range r.order[r.blocks[b].start:r.blocks[b].mid] {
					r.signature[v] = hubs.signature(v)
				}
			}
		}
		if !r.splitTouched() {
			return false
		}
		if r.steps > check {
			if check = r.steps + 1<<16; r.ctx.Err() != nil {
				return false
			}
		}
	}
	return true
}

// mark marks v by one swap and clears its signature, unless it is marked already.
// It reports false, and does nothing, if v is alone in its block.
func (r *refiner) mark(v uint32) bool {
	b, place := r.block[v], r.place[v]
	s := &r.blocks[b]
	if place < s.mid {
		return true
	}
	if s.singleton() {
		return false
	}
	if s.mid == s.start {
		r.touched = append(r.touched, b)
	}
	other := r.order[s.mid]
	r.order[place], r.place[other] = other, place
	r.order[s.mid], r.place[v] = v, s.mid
	s.mid++
	r.signature[v] = 0
	return true
}
