// Package arbitrary draws small graphs and concepts for property tests.
package arbitrary

import (
	"flag"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"fdlmin/engine"
	"fdlmin/internal/testkit/workload"
)

// Check runs a property so many times from a fixed seed, unless rapid's flags say otherwise.
func Check(t *testing.T, runs int, property func(*rapid.T)) {
	t.Helper()
	if testing.Short() {
		runs *= 5 // rapid would run a fifth, too few for the tests that count what they met
	}
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(runs), "rapid.nofailfile": "true"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
			t.Cleanup(func() { _ = f.Value.Set(f.DefValue) }) // a default always parses
		}
	}
	rapid.Check(t, property)
}

// Graph draws a graph with much to merge: copies of the vertices of a small graph, joined as
// their originals are, in regular or irregular ways, and then disturbed a little.
// Its degrees are quarters of workload.One.
func Graph(t *rapid.T) *engine.Graph {
	upTo := func(n int, what string) int { return rapid.IntRange(0, n).Draw(t, what) }
	degrees := 1 + upTo(2, "degrees")
	degree := func() uint32 { return uint32(4-upTo(degrees-1, "degree")) * (workload.One / 4) }
	type fact struct {
		name, from, to int
		degree         uint32
	}
	var original []int
	var copies [][]int
	for o := range 1 + upTo(4, "originals") {
		copies = append(copies, nil)
		for range 1 + upTo(3, "copies") {
			copies[o], original = append(copies[o], len(original)), append(original, o)
		}
	}
	n := len(original)
	var edges, labels []fact
	for range upTo(6, "edges") {
		role, d := upTo(1, "role"), degree()
		from, to := copies[upTo(len(copies)-1, "from")], copies[upTo(len(copies)-1, "to")]
		pattern, shift, fan := upTo(2, "pattern"), upTo(3, "shift"), 1+upTo(1, "fan")
		for i, v := range from {
			switch pattern {
			case 0: // the same number leave each copy
				for k := range fan {
					edges = append(edges, fact{role, v, to[(i+shift+k)%len(to)], d})
				}
			case 1: // and the same number arrive
				for k := 0; k < len(to); k++ {
					edges = append(edges, fact{role, v, to[k], d})
				}
			default: // only the largest degree agrees
				edges = append(edges, fact{role, v, to[upTo(len(to)-1, "copy")], d},
					fact{role, v, to[upTo(len(to)-1, "copy")], min(d, degree())})
			}
		}
	}
	for range upTo(2, "labels") {
		concept, d := upTo(1, "concept"), degree()
		for _, v := range copies[upTo(len(copies)-1, "labelled")] {
			labels = append(labels, fact{concept, v, 0, d})
		}
	}
	for range upTo(2, "stray edges") {
		edges = append(edges, fact{upTo(1, "role"), upTo(n-1, "from"), upTo(n-1, "to"), degree()})
	}
	return workload.Build(n, func(b *workload.Builder, v int) {
		for _, e := range edges {
			if e.from == v {
				b.Edge(e.name, e.to, e.degree)
			}
		}
		for _, l := range labels {
			if l.from == v {
				b.Label(l.name, l.degree)
			}
		}
	})
}

// Tiny yields every graph on n vertices with one role, whose edges have one of so many
// degrees, and with every set of vertices in one concept if labelled.
func Tiny(n, degrees int, labelled bool) func(yield func(*engine.Graph) bool) {
	count := 1
	for range n * n {
		count *= degrees + 1
	}
	if labelled {
		count <<= n
	}
	return func(yield func(*engine.Graph) bool) {
		for code := range count {
			digit := func(base int) (d int) {
				d, code = code%base, code/base
				return d
			}
			g := workload.Build(n, func(b *workload.Builder, _ int) {
				for to := range n {
					if d := digit(degrees + 1); d > 0 {
						b.Edge(0, to, uint32(d*workload.One/degrees))
					}
				}
				if labelled && digit(2) == 1 {
					b.Label(0, workload.One)
				}
			})
			if !yield(g) {
				return
			}
		}
	}
}
