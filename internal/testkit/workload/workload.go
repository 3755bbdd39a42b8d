// Package workload makes the graphs of tests and benchmarks: the three families of Nguyen and
// Tran's paper, and two on which refinement by whole rounds is quadratic.
package workload

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"fdlmin/engine"
)

// One is the degree 1. A degree d of these graphs stands for d/One.
const One = 10_000_000

// A Builder makes a graph one vertex after another.
type Builder struct{ g engine.Graph }

// Edge adds an edge to the current vertex.
func (b *Builder) Edge(role, to int, degree uint32) {
	b.g.Edges = append(b.g.Edges, engine.Edge{Role: uint32(role), To: uint32(to), Degree: degree})
}

// Label adds a label to the current vertex.
func (b *Builder) Label(concept int, degree uint32) {
	b.g.Labels = append(b.g.Labels, engine.Label{Concept: uint32(concept), Degree: degree})
}

// Build calls describe for each of n vertices. It sorts edges by role and target, as an
// interpretation has them, and labels by concept. Of repeats, the strongest stays.
func Build(n int, describe func(b *Builder, v int)) *engine.Graph {
	var b Builder
	g := &b.g
	g.EdgeStart, g.LabelStart = make([]uint32, n+1), make([]uint32, n+1)
	for v := range n {
		describe(&b, v)
		edges, labels := g.Edges[g.EdgeStart[v]:], g.Labels[g.LabelStart[v]:]
		slices.SortFunc(edges, func(x, y engine.Edge) int {
			return cmp.Or(cmp.Compare(x.Role, y.Role), cmp.Compare(x.To, y.To), cmp.Compare(y.Degree, x.Degree))
		})
		slices.SortFunc(labels, func(x, y engine.Label) int {
			return cmp.Or(cmp.Compare(x.Concept, y.Concept), cmp.Compare(y.Degree, x.Degree))
		})
		edges = slices.CompactFunc(edges, func(x, y engine.Edge) bool { return x.Role == y.Role && x.To == y.To })
		labels = slices.CompactFunc(labels, func(x, y engine.Label) bool { return x.Concept == y.Concept })
		g.EdgeStart[v+1], g.LabelStart[v+1] = g.EdgeStart[v]+uint32(len(edges)), g.LabelStart[v]+uint32(len(labels))
		g.Edges, g.Labels = g.Edges[:g.EdgeStart[v+1]], g.Labels[:g.LabelStart[v+1]]
	}
	return g
}

func source() *rand.Rand { return rand.New(rand.NewPCG(2021, 12)) }

// Layers is the paper's genTest1: k layers of k vertices a and k vertices b, each joined to
// the whole next layer by two roles. It has 2k classes, in the mode it is made for.
func Layers(k int, cyclic, counting bool) *engine.Graph {
	rng := source()
	var strongest, weaker [4]uint32 // by role and the kind of target
	for i := range strongest {
		strongest[i] = 2 + rng.Uint32N(One-1)
		weaker[i] = 1 + rng.Uint32N(strongest[i]-1)
	}
	return Build(2*k*k, func(b *Builder, v int) {
		kind, layer := v/(k*k), v/k%k
		b.Label(0, uint32(1+kind)*(One/4))
		if cyclic && layer == 0 {
			b.Label(1, One)
		}
		if !cyclic && layer == k-1 {
			return
		}
		chosen := [2]int{rng.IntN(k), rng.IntN(k)}
		for i, degree := range strongest {
			role, kind := i/2, i%2
			for j := range k {
				d := degree
				if j != chosen[kind] {
					d = weaker[i]
					if !counting {
						d = 1 + rng.Uint32N(degree)
					}
				}
				b.Edge(role, kind*k*k+(layer+1)%k*k+j, d)
			}
		}
	})
}

// Rings is the paper's genTest2: two rings of k*k vertices, every kth one labelled, with
// weaker edges to the like places of the ring. It has k classes, in the mode it is made for.
func Rings(k int, counting bool) *engine.Graph {
	rng, size := source(), k*k
	return Build(2*size, func(b *Builder, v int) {
		ring, next := v-v%size, (v+1)%size
		if v%k == 0 {
			b.Label(0, One)
		}
		for role := range 2 {
			for to := next % k; to < size; to += k {
				d := uint32(One)
				if to != next {
					d /= uint32(k)
					if !counting {
						d = 1 + rng.Uint32N(One)
					}
				}
				b.Edge(role, ring+to, d)
			}
		}
	})
}

// Random is the paper's genTest3, with its parameters in its order.
type Random struct {
	Parts                    int // disjoint subgraphs
	Vertices, Edges, Labels  int // of each part
	Degrees, Concepts, Roles int // how many distinct ones
}

// Graph draws the edges and labels of each part uniformly, without repeats.
func (p Random) Graph() *engine.Graph {
	rng := source()
	// draw returns so many distinct numbers below a bound, ascending.
	draw := func(drawn []int, count, bound int) []int {
		for count = min(count, bound); len(drawn) < count; drawn = slices.Compact(drawn) {
			for len(drawn) < count {
				drawn = append(drawn, rng.IntN(bound))
			}
			slices.Sort(drawn)
		}
		return drawn
	}
	degree := func() uint32 { return uint32((1 + rng.Int64N(int64(p.Degrees))) * One / int64(p.Degrees)) }
	var edges, labels []int
	perVertex := p.Roles * p.Vertices
	return Build(p.Parts*p.Vertices, func(b *Builder, v int) {
		local := v % p.Vertices
		if local == 0 {
			edges, labels = draw(nil, p.Edges, p.Vertices*perVertex), draw(nil, p.Labels, p.Vertices*p.Concepts)
		}
		for ; len(edges) > 0 && edges[0]/perVertex == local; edges = edges[1:] {
			b.Edge(edges[0]%perVertex/p.Vertices, v-local+edges[0]%p.Vertices, degree())
		}
		for ; len(labels) > 0 && labels[0]/p.Concepts == local; labels = labels[1:] {
			b.Label(labels[0]%p.Concepts, degree())
		}
	})
}

// Chain is a path of n vertices, which takes n rounds.
func Chain(n int) *engine.Graph { return Hubs(n, 0) }

// Hubs is a chain of n vertices and some hubs with an edge to each of them, every one of
// another degree. Each round changes every hub's signature.
func Hubs(n, hubs int) *engine.Graph {
	return Build(n+hubs, func(b *Builder, v int) {
		if v < n-1 {
			b.Edge(0, v+1, One/2)
		}
		for to := 0; v >= n && to < n; to++ {
			b.Edge(1, to, uint32(1+to%One))
		}
	})
}
