package arbitrary

import (
	"math/rand/v2"

	"fdlmin/engine"
	"fdlmin/internal/testkit/workload"
)

// Redundant draws a graph with much for a reduction to drop, and with near misses: copies of a
// piece of up to size vertices, often cyclic and often around a hub, with some vertices doubled.
// Now and then copies are crossed, so that they are bisimilar but not isomorphic, or one is
// disturbed. The vertices are shuffled. It has two roles and two concepts, and its degrees are
// quarters of workload.One.
func Redundant(r *rand.Rand, size int) *engine.Graph {
	type fact struct {
		name, from, to int
		degree         uint32
	}
	degrees := 1 + r.IntN(3)
	degree := func() uint32 { return uint32(4-r.IntN(degrees)) * (workload.One / 4) }
	k, copies := 1+r.IntN(size), 2+r.IntN(2)
	n := k * copies
	var edges, labels []fact
	for range r.IntN(k + 2) {
		e, shift, mutual := fact{r.IntN(2), r.IntN(k), r.IntN(k), degree()}, r.IntN(5)/4, r.IntN(4) == 0
		for c := range copies {
			from, to := e.from+c*k, e.to+(c+shift)%copies*k
			edges = append(edges, fact{e.name, from, to, e.degree})
			if mutual {
				edges = append(edges, fact{e.name, to, from, e.degree})
			}
		}
	}
	for range 1 + r.IntN(2) {
		l := fact{r.IntN(2), r.IntN(k), 0, degree()}
		for c := range copies {
			labels = append(labels, fact{l.name, l.from + c*k, 0, l.degree})
		}
	}
	if r.IntN(2) == 0 {
		e := fact{r.IntN(2), n, r.IntN(k), degree()}
		for c := range copies {
			edges = append(edges, fact{e.name, n, e.to + c*k, e.degree})
		}
		n++
	}
	for range r.IntN(3) {
		v := r.IntN(n)
		for _, e := range edges {
			if e.from == v {
				edges = append(edges, fact{e.name, n, e.to, e.degree})
			} else if e.to == v {
				edges = append(edges, fact{e.name, e.from, n, e.degree})
			}
		}
		for _, l := range labels {
			if l.from == v {
				labels = append(labels, fact{l.name, n, 0, l.degree})
			}
		}
		n++
	}
	switch r.IntN(6) {
	case 0:
		edges = append(edges, fact{r.IntN(2), r.IntN(n), r.IntN(n), degree()})
	case 1:
		labels = append(labels, fact{r.IntN(2), r.IntN(n), 0, degree()})
	}
	order := r.Perm(n)
	return workload.Build(n, func(b *workload.Builder, v int) {
		for _, e := range edges {
			if order[e.from] == v {
				b.Edge(e.name, order[e.to], e.degree)
			}
		}
		for _, l := range labels {
			if order[l.from] == v {
				b.Label(l.name, l.degree)
			}
		}
	})
}
