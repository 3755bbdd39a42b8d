package arbitrary

import (
	"math/rand/v2"

	"fdlmin/engine"
	"fdlmin/internal/testkit/workload"
)

// Typed draws a graph of n vertices that follows a schema, as a database does: each vertex has one of
// a few types, which fix its labels and the types of its successors. The successors themselves are
// random, so that few vertices are bisimilar, and a few labels and edges break the schema. Now and
// then the graph falls into parts. It has two roles and two concepts, and its degrees are among the
// highest so many quarters of workload.One.
func Typed(r *rand.Rand, n, degrees int) *engine.Graph {
	type link struct{ from, role, to int }
	types, parts := 2+r.IntN(3), 1+r.IntN(2)*r.IntN(4)
	stride := types * parts // vertices that are equal modulo this have one type and lie in one part
	labels := r.Perm(4)     // by type, a set of concepts
	schema := make([]link, 2+r.IntN(2))
	for i := range schema {
		schema[i] = link{r.IntN(types), r.IntN(2), r.IntN(types)}
	}
	degree := func() uint32 { return uint32(4-r.IntN(degrees)) * (workload.One / 4) }
	return workload.Build(n, func(b *workload.Builder, v int) {
		own := labels[v%types]
		if r.IntN(n) < 2 {
			own = r.IntN(4)
		}
		for concept := range 2 {
			if own>>concept&1 == 1 {
				b.Label(concept, degree())
			}
		}
		for _, l := range schema {
			first := v%stride - v%types + l.to
			for range [...]int{0, 1, 1, 1, 1, 2, 2, 2}[r.IntN(8)] {
				if l.from == v%types && first < n {
					b.Edge(l.role, first+stride*r.IntN((n-first+stride-1)/stride), degree())
				}
			}
		}
		if r.IntN(n) == 0 {
			b.Edge(r.IntN(2), r.IntN(n), degree())
		}
	})
}
