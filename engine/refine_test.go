package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"fdlmin/engine"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/naive"
	"fdlmin/internal/testkit/workload"
)

var modes = []engine.Options{{}, {Counting: true}, {Inverse: true}, {Counting: true, Inverse: true}}

// sameAsNaive compares the blocks and the round of every separation with the definition.
func sameAsNaive(t rapid.TB, g *engine.Graph, o engine.Options) {
	p, attempts, _, err := engine.RefineCounted(g, o, math.MaxUint64)
	if err != nil || attempts != 1 {
		t.Fatalf("%+v %+v: %d attempts, error %v", g, o, attempts, err)
	}
	want := naive.Separations(g, o)
	if p.Len() != naive.Classes(want) {
		t.Fatalf("%+v %+v: %d blocks, want %d", g, o, p.Len(), naive.Classes(want))
	}
	for u := range uint32(g.Len()) {
		for v := range u {
			round, separated := p.Separation(u, v)
			if !separated {
				round = naive.Never
			} else if p.BlockAt(u, round) == p.BlockAt(v, round) || p.BlockAt(u, round-1) != p.BlockAt(v, round-1) {
				t.Fatalf("%+v %+v: BlockAt disagrees that round %d separates %d and %d", g, o, round, u, v)
			}
			if round != want[u][v] {
				t.Fatalf("%+v %+v: round %d separates %d and %d, want %d", g, o, round, u, v, want[u][v])
			}
		}
	}
}

func TestEveryTinyGraph(t *testing.T) {
	for _, c := range []struct {
		vertices, degrees int
		labelled          bool
	}{{0, 1, false}, {1, 3, true}, {2, 3, true}, {3, 1, true}, {3, 2, false}, {4, 1, false}} {
		for g := range arbitrary.Tiny(c.vertices, c.degrees, c.labelled) {
			for _, o := range modes {
				if g.Len() > 0 {
					sameAsNaive(t, g, o)
				} else if p, err := engine.Refine(t.Context(), g, o); err != nil || p.Len() != 0 {
					t.Fatalf("the empty graph: %v, %v", p, err)
				}
			}
		}
	}
}

func TestRandomGraphs(t *testing.T) {
	arbitrary.Check(t, 3000, func(t *rapid.T) {
		g, o := arbitrary.Graph(t), rapid.SampledFrom(modes).Draw(t, "mode")
		if rapid.Bool().Draw(t, "initial") {
			o.Initial = rapid.SliceOfN(rapid.Uint32Range(0, 1), g.Len(), g.Len()).Draw(t, "blocks")
		}
		o.Rounds = rapid.IntRange(0, 3).Draw(t, "rounds")
		sameAsNaive(t, g, o)
	})
}

// slowGraph splits over many rounds, so that it reaches the sparse ones, and has hubs that
// differ late or never: twin paths, and vertices with edges into most of them.
func slowGraph(rng *rand.Rand) *engine.Graph {
	length, hubs := 20+rng.IntN(15), 6
	degrees := make([]uint32, length)
	for i := range degrees {
		degrees[i] = 2 + rng.Uint32N(5)
	}
	return workload.Build(3*length+hubs, func(b *workload.Builder, v int) {
		if v < 3*length {
			if (v+1)%length != 0 {
				b.Edge(0, v+1, 1)
			}
			return
		}
		for i, d := range degrees {
			if rng.IntN(4*length) == 0 {
				d--
			}
			path := rng.IntN(3)
			b.Edge(1+i%2, path*length+i, d)
			if v%2 == 0 {
				d = 1 + rng.Uint32N(d)
			}
			b.Edge(1+i%2, (path+1)%3*length+i, d)
		}
	})
}

func TestSparseRoundsAndHubs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range 120 {
		o := modes[[]int{0, 0, 0, 1, 2, 3}[i%6]]
		if i%5 == 0 {
			o.Rounds = 5 + rng.IntN(20)
		}
		sameAsNaive(t, slowGraph(rng), o)
	}
}

func TestCollisionsChangeNothing(t *testing.T) {
	rng, retried := rand.New(rand.NewPCG(3, 4)), 0
	arbitrary.Check(t, 2000, func(t *rapid.T) {
		g, o := arbitrary.Graph(t), rapid.SampledFrom(modes).Draw(t, "mode")
		if rapid.IntRange(0, 9).Draw(t, "slow") == 9 {
			g = slowGraph(rng)
		}
		o.Rounds = rapid.SampledFrom([]int{0, 0, 1, 2, 12}).Draw(t, "rounds")
		want, _, _, _ := engine.RefineCounted(g, o, math.MaxUint64)
		got, attempts, _, _ := engine.RefineCounted(g, o, rapid.Uint64Range(0, 7).Draw(t, "mask"))
		retried += attempts - 1
		for v := range uint32(g.Len()) {
			if got.Block(v) != want.Block(v) {
				t.Fatalf("%+v %+v: vertex %d is in block %d, want %d", g, o, v, got.Block(v), want.Block(v))
			}
		}
	})
	if retried < 200 {
		t.Errorf("only %d runs met a collision", retried)
	}
}

func TestThePapersFamilies(t *testing.T) {
	const k = 30
	for _, counting := range []bool{false, true} {
		for _, c := range []struct {
			g    *engine.Graph
			want int
		}{{workload.Layers(k, false, counting), 2 * k}, {workload.Layers(k, true, counting), 2 * k}, {workload.Rings(k, counting), k}} {
			if p, err := engine.Refine(t.Context(), c.g, engine.Options{Counting: counting}); err != nil || p.Len() != c.want {
				t.Errorf("counting %v: %d classes, want %d (error %v)", counting, p.Len(), c.want, err)
			}
		}
	}
	for _, o := range modes {
		sameAsNaive(t, workload.Random{Parts: 20, Vertices: 10, Edges: 12, Labels: 2, Degrees: 2, Concepts: 1, Roles: 2}.Graph(), o)
	}
}

func TestStepsStayLinearOnChainsAndHubs(t *testing.T) {
	for _, o := range modes {
		g := workload.Hubs(20_000, 4)
		p, _, steps, err := engine.RefineCounted(g, o, math.MaxUint64)
		if size := g.Len() + len(g.Edges); err != nil || p.Len() != 20_001 || steps > 16*size {
			t.Errorf("%+v: %d classes in %d steps for size %d (error %v)", o, p.Len(), steps, size, err)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	g := workload.Random{Parts: 3000, Vertices: 10, Edges: 12, Labels: 2, Degrees: 2, Concepts: 1, Roles: 2}.Graph()
	for _, o := range modes {
		o.Threads = 1
		want, _ := engine.Refine(t.Context(), g, o)
		o.Threads = 5
		if got, _ := engine.Refine(t.Context(), g, o); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%+v: the partition differs from that of one thread", o)
		}
	}
}

func TestFailures(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := engine.Refine(ctx, workload.Chain(10), engine.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancel: %v", err)
	}
	for _, g := range []engine.Graph{
		{EdgeStart: []uint32{0, 2}, Edges: []engine.Edge{{Degree: 1}}},
		{EdgeStart: []uint32{0, 1}, Edges: []engine.Edge{{To: 1, Degree: 1}}},
		{EdgeStart: []uint32{0, 1}, Edges: []engine.Edge{{}}},
		{EdgeStart: []uint32{0, 0}, LabelStart: []uint32{0, 2}, Labels: []engine.Label{{1, 1}, {0, 1}}},
		{EdgeStart: []uint32{0, 0}, Labels: []engine.Label{{0, 1}}},
	} {
		if _, err := engine.Refine(t.Context(), &g, engine.Options{}); err == nil {
			t.Errorf("%+v was accepted", g)
		}
	}
}
