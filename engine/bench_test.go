package engine_test

import (
	"fmt"
	"testing"

	"fdlmin/engine"
	"fdlmin/internal/testkit/workload"
)

func benchmark(b *testing.B, name string, graph func() *engine.Graph, o engine.Options) {
	b.Run(name, func(b *testing.B) {
		g := graph()
		for b.Loop() {
			p, err := engine.Refine(b.Context(), g, o)
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(float64(p.Len()), "classes")
		}
	})
}

func BenchmarkRefine(b *testing.B) {
	for _, test := range workload.Headline() {
		benchmark(b, fmt.Sprint("test", test.Number), test.Graph, engine.Options{Counting: test.Counting})
	}
}

// BenchmarkTenfold makes the chain, the hubs' edges and the roles ten times as many.
func BenchmarkTenfold(b *testing.B) {
	for _, counting := range []bool{false, true} {
		o := engine.Options{Counting: counting}
		for _, n := range []int{1e5, 1e6} {
			name := fmt.Sprintf("/%d/counting=%v", n, counting)
			benchmark(b, "chain"+name, func() *engine.Graph { return workload.Chain(n) }, o)
			benchmark(b, "hubs"+name, func() *engine.Graph { return workload.Hubs(n, 4) }, o)
		}
		for _, roles := range []int{1000, 10_000} {
			random := workload.Random{Parts: 1, Vertices: 1e6, Edges: 2e6, Degrees: 3, Roles: roles}
			benchmark(b, fmt.Sprintf("roles/%d/counting=%v", roles, counting), random.Graph, o)
		}
	}
}
