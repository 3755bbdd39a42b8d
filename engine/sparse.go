package engine

// sparseRounds is the smaller-half method. Each round marks only the predecessors of the
// vertices that moved. A marked vertex has an edge into a new block and an unmarked one has
// none, so they differ; the unmarked ones of a block agreed before and still do.
//
// With counting, the vertices of a block had equal counts before, so they agree again exactly
// if the edges that departed do, and only those are hashed. The largest degree that remains
// does not follow from those that departed, so a plain signature is taken anew: see hubs.
func (r *refiner) sparseRounds(active []uint32) bool {
	arrivals := r.arrivals(active)
	r.sparse = true
	for i, v := range r.order {
		r.place[v] = uint32(i)
	}
	hubs := hubs{refiner: r}
	for check := r.steps; r.goOn(); {
		for i, w := range r.moved {
			target := r.block[w]
			lo, hi := arrivals.start[w], arrivals.start[w+1]
			for k, v := range arrivals.from[lo:hi] {
				if r.mark(v) && r.Counting {
					e := &r.g.Edges[arrivals.edge[int(lo)+k]]
					r.signature[v] += r.hash.of(e.Role, target, e.Degree)
				}
			}
			r.steps += 1 + int(hi-lo)
			if hubs.arriving != nil {
				hubs.depart(w)
			}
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
			check = r.steps + 1<<16
			if r.ctx.Err() != nil {
				return false
			}
		}
	}
	return true
}

// mark marks v and clears its signature, unless it is marked already.
// It reports false, and does nothing, if v is alone in its block.
func (r *refiner) mark(v uint32) bool {
	return r.place[v] < r.blocks[r.block[v]].mid || r.markAnew(v)
}

// markAnew marks by one swap. It is apart from mark, so that the compiler inlines that.
func (r *refiner) markAnew(v uint32) bool {
	b, place := r.block[v], r.place[v]
	s := &r.blocks[b]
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
