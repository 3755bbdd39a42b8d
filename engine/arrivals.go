package engine

// arrivals indexes edges by their target. Those into v are from start[v] up to start[v+1], by ascending source.
type arrivals struct {
	start []uint32
	from  []uint32
	// edge has the index of each in the graph, with counting. Without, it matters only which vertices
	// have an edge into v, so edge is nil and each of them is listed once.
	edge []uint32
}

// arrivals indexes the edges of the given vertices. Those of the others no longer matter, as a vertex
// that is alone stays so. It is a counting sort, in which each goroutine takes a share of the sources.
func (r *refiner) arrivals(sources []uint32) arrivals {
	n := r.g.Len()
	// Each share has an array over the vertices, which pays only if it has many more edges.
	shares := make([]share, max(1, min(r.Threads, len(r.g.Edges)/(8*n+1<<16))))
	for i := range shares {
		shares[i] = share{r.g, sources[len(sources)*i/len(shares) : len(sources)*(i+1)/len(shares)], make([]cursor, n)}
	}
	atOnce(len(shares), func(i int) { shares[i].count(r.Counting) })
	a := arrivals{start: make([]uint32, n+1)}
	for v := range n {
		at := a.start[v]
		for i := range shares {
			c := &shares[i].cursors[v]
			*c, at = cursor{at: at}, at+c.at
		}
		a.start[v+1] = at
	}
	a.from = make([]uint32, a.start[n])
	if r.Counting {
		a.edge = make([]uint32, a.start[n])
	}
	atOnce(len(shares), func(i int) { shares[i].place(a) })
	return a
}

type share struct {
	g       *Graph
	sources []uint32
	cursors []cursor // by target
}

type cursor struct {
	at   uint32 // first how many edges arrive, and then where the next belongs
	last uint32 // 1 + the source of the latest
}

func (s *share) count(repeats bool) {
	cursors := s.cursors
	for _, v := range s.sources {
		for _, e := range s.g.EdgesOf(v) {
			if c := &cursors[e.To]; repeats || c.last != v+1 {
				c.at, c.last = c.at+1, v+1
			}
		}
	}
}

func (s *share) place(a arrivals) {
	cursors := s.cursors
	for _, v := range s.sources {
		first := s.g.EdgeStart[v]
		for i, e := range s.g.EdgesOf(v) {
			c := &cursors[e.To]
			if a.edge != nil {
				a.edge[c.at] = first + uint32(i)
			} else if c.last == v+1 {
				continue
			}
			a.from[c.at] = v
			c.at, c.last = c.at+1, v+1
		}
	}
}
