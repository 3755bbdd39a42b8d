package minimize_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fdlmin/engine"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/internal/testkit/workload"
	"fdlmin/interp"
	"fdlmin/minimize"
)

// An abox is an interpretation as its public methods show it.
type abox struct {
	individuals []string
	assertions  []interp.Assertion
	holds       map[interp.Assertion]bool
}

func aboxOf(in *interp.Interpretation) abox {
	a := abox{assertions: slices.Collect(in.Assertions()), holds: map[interp.Assertion]bool{}}
	for name, element := range in.Names() {
		if name == element {
			a.individuals = append(a.individuals, name)
		}
	}
	for _, assertion := range a.assertions {
		a.holds[assertion] = true
	}
	return a
}

// mapsInto reports whether h extends to a homomorphism from a to b. It tries every image for
// every individual, one connected part at a time.
func (a abox) mapsInto(b abox, h map[string]string) bool {
	for _, s := range a.assertions {
		s.Subject, s.Object = h[s.Subject], h[s.Object]
		if s.Subject != "" &&
			(s.Object != "" || s.Kind == interp.ConceptAssertion) && !b.holds[s] {
			return false
		}
	}
	next := ""
	for _, s := range a.assertions { // a neighbour first, so that a dead end shows at once
		if s.Kind == interp.RoleAssertion && (h[s.Subject] == "") != (h[s.Object] == "") {
			next = s.Subject
			if h[next] != "" {
				next = s.Object
			}
		}
	}
	if i := slices.IndexFunc(a.individuals, func(name string) bool { return h[name] == "" }); i < 0 {
		return true
	} else if next == "" {
		next = a.individuals[i]
	}
	defer delete(h, next)
	return slices.ContainsFunc(b.individuals, func(image string) bool {
		h[next] = image
		return a.mapsInto(b, h)
	})
}

// checkReduction holds a reduction to its definition, and returns how many individuals it kept.
func checkReduction(t rapid.TB, g *engine.Graph, pinned, queried []int) int {
	in := arbitrary.Interpretation(g)
	var o minimize.ReduceOptions
	for _, v := range pinned {
		o.Keep = append(o.Keep, arbitrary.Name(v))
	}
	for _, v := range queried {
		insides(in).Queried = append(insides(in).Queried, uint32(v))
	}
	r, err := minimize.Reduce(context.Background(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	input, result := aboxOf(in), aboxOf(r.Interpretation)
	fail := func(format string, args ...any) {
		t.Fatalf("%s\ninput %v\npinned %v, queried %v, kept %v", fmt.Sprintf(format, args...),
			input.assertions, pinned, queried, result.individuals)
	}
	for _, s := range result.assertions {
		if !input.holds[s] {
			fail("the result has %v, which the input has not", s)
		}
	}
	for _, v := range slices.Concat(pinned, queried) {
		if !slices.Contains(result.individuals, arbitrary.Name(v)) {
			fail("%s is dropped", arbitrary.Name(v))
		}
	}
	sending := func(from, to string) map[string]string {
		h := map[string]string{}
		for _, name := range o.Keep {
			h[name] = name
		}
		if h[from] != "" && from != to {
			fail("the pinned %s answers for %s", from, to)
		}
		h[from] = to
		return h
	}
	for name, standIn := range r.Interpretation.Names() {
		if !input.mapsInto(result, sending(name, standIn)) {
			fail("no homomorphism onto the result sends %s to %s", name, standIn)
		}
		if !result.mapsInto(input, sending(standIn, name)) {
			fail("no homomorphism into the input sends %s to %s", standIn, name)
		}
	}
	if r.Classes > len(result.individuals) {
		fail("%d classes", r.Classes)
	}
	return len(result.individuals)
}

func TestReduceHasHomomorphismsBothWays(t *testing.T) {
	before, after := 0, 0
	for seed := range uint64(testenv.Runs(t, "REDUCE_RUNS", 2500)) {
		r := rand.New(rand.NewPCG(seed, 7))
		g := arbitrary.Redundant(r, 5)
		some := func(most int) []int { return r.Perm(g.Len())[:min(g.Len(), r.IntN(2)*r.IntN(most+1))] }
		before, after = before+g.Len(), after+checkReduction(t, g, some(1), some(3))
	}
	if t.Logf("%d of %d individuals kept", after, before); 3*after > 2*before {
		t.Error("too little was dropped for the test to mean much")
	}
	arbitrary.Check(t, 300, func(t *rapid.T) { checkReduction(t, arbitrary.Graph(t), nil, nil) })
	for g := range arbitrary.Tiny(3, 1, true) {
		checkReduction(t, g, nil, nil)
	}
}

// pairs builds a graph with one role from pairs of digits or letters, each an edge.
func pairs(symmetric bool, edges ...string) *engine.Graph {
	var names []byte
	for _, e := range edges {
		names = append(names, e...)
	}
	slices.Sort(names)
	names = slices.Compact(names)
	return workload.Build(len(names), func(b *workload.Builder, v int) {
		for _, e := range edges {
			if e[0] == names[v] {
				b.Edge(0, slices.Index(names, e[1]), workload.One)
			}
			if e[1] == names[v] && symmetric {
				b.Edge(0, slices.Index(names, e[0]), workload.One)
			}
		}
	})
}

func TestReduceKeepsFew(t *testing.T) {
	for _, c := range []struct {
		name            string
		g               *engine.Graph
		pinned, queried []int
		kept            int
	}{
		{"a 4-cycle does not become a loop", pairs(false, "ab", "bc", "cd", "da"), nil, nil, 4},
		{"a 6-cycle does not become a 3-cycle", pairs(false, "ab", "bc", "ca", "12", "23", "34", "45", "56", "61"), nil, nil, 9},
		{"one of three triangles", pairs(false, "ab", "bc", "ca", "13", "32", "21", "xz", "zy", "yx"), nil, nil, 3},
		{"triangles around a hub", pairs(false, "ab", "bc", "ca", "12", "23", "31", "ha", "h2"), nil, nil, 4},
		{"triangles around two hubs",
			pairs(false, "ab", "bc", "ca", "12", "23", "31", "ha", "h2", "ij", "jk", "ki", "56", "67", "75", "gi", "g5"), nil, nil, 4},
		{"cycles through two feedback vertices", pairs(false, "10", "05", "56", "61", "17", "78",
			"82", "21", "A1", "AB", "BC", "CA", "AD", "DE", "EA", "AF", "FG", "GA"), nil, nil, 7},
		{"a complete bipartite graph is one edge", pairs(false, "a1", "a2", "a3", "b1", "b2", "b3"), nil, nil, 2},
		{"a symmetric path is one pair", pairs(true, "ab", "bc", "cd", "de"), nil, nil, 2},
		{"a loop is no edge between two", pairs(true, "aa", "bb", "cd"), nil, nil, 3},
		{"a pin keeps its neighbours apart", pairs(false, "a1", "b2", "c3"), []int{0}, nil, 4},
		{"a queried name stands for others", pairs(false, "a1", "b2", "c3"), nil, []int{2}, 2},
		{"two queried names of one class", pairs(false, "a1", "b2", "c3"), nil, []int{1, 2}, 4},
	} {
		if kept := checkReduction(t, c.g, c.pinned, c.queried); kept != c.kept {
			t.Errorf("%s: %d kept, want %d", c.name, kept, c.kept)
		}
	}
}

// copies returns so many copies of g side by side.
func copies(g *engine.Graph, n int) *engine.Graph {
	return workload.Build(n*g.Len(), func(b *workload.Builder, v int) {
		for _, e := range g.EdgesOf(uint32(v % g.Len())) {
			b.Edge(int(e.Role), v-v%g.Len()+int(e.To), e.Degree)
		}
		for _, l := range g.LabelsOf(uint32(v % g.Len())) {
			b.Label(int(l.Concept), l.Degree)
		}
	})
}

func TestReduceDeepAndThreaded(t *testing.T) {
	const n = 30_000
	ring := workload.Build(n, func(b *workload.Builder, v int) { b.Edge(0, (v+1)%n, workload.One) })
	for name, g := range map[string]*engine.Graph{"chains": workload.Chain(n), "rings": ring} {
		for _, threads := range []int{1, 4} {
			r, err := minimize.Reduce(t.Context(), arbitrary.Interpretation(copies(g, 2)), minimize.ReduceOptions{Threads: threads})
			if err != nil {
				t.Fatal(err)
			}
			if m := insides(r.Interpretation); m.Len() != n || len(m.Graph.Edges) != len(g.Edges) {
				t.Errorf("two %s, %d threads: %d individuals and %d edges kept, want one copy", name, threads, m.Len(), len(m.Graph.Edges))
			}
		}
	}
}

func TestReduceReportsErrors(t *testing.T) {
	if _, err := minimize.Reduce(t.Context(), club(), minimize.ReduceOptions{Keep: []string{"anne"}}); err == nil {
		t.Error("an unknown name is accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := minimize.Reduce(ctx, club(), minimize.ReduceOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gives %v", err)
	}
	if r, err := minimize.Reduce(t.Context(), new(interp.Interpretation), minimize.ReduceOptions{}); err != nil ||
		r.Interpretation.Len() != 0 {
		t.Errorf("the empty interpretation gives %v", err)
	}
}

// BenchmarkReduce sets Reduce beside Minimize with inverse roles, on a million individuals.
func BenchmarkReduce(b *testing.B) {
	random := func(parts, vertices, edges, labels int) *engine.Graph {
		return workload.Random{Parts: parts, Vertices: vertices, Edges: edges, Labels: labels, Degrees: 3, Concepts: 1, Roles: 2}.Graph()
	}
	for _, c := range []struct {
		name  string
		graph func() *engine.Graph
	}{
		{"random", func() *engine.Graph { return random(1, 1e6, 6e6, 5e5) }},
		{"small-parts", func() *engine.Graph { return random(1e5, 10, 20, 0) }},
		{"sparse-parts", func() *engine.Graph { return random(2e5, 5, 4, 0) }},
		{"two-copies", func() *engine.Graph { return copies(random(1, 5e5, 3e6, 25e4), 2) }},
		{"many-copies", func() *engine.Graph { return copies(random(100, 10, 20, 5), 1000) }},
		{"cyclic-copies", func() *engine.Graph { // each part has a cycle and a doubled leaf, so a feedback set is needed
			return copies(pairs(false, "ab", "bc", "cd", "da", "ac", "ae", "af", "bg", "gh", "hi", "ij"), 1e5)
		}},
		{"chain", func() *engine.Graph { return workload.Chain(1e6) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			in := arbitrary.Interpretation(c.graph())
			b.Run("minimize-inverse", func(b *testing.B) {
				for b.Loop() {
					r, err := minimize.Minimize(b.Context(), in, minimize.Options{Inverse: minimize.On})
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(float64(r.Interpretation.Len()), "kept")
				}
			})
			b.Run("reduce", func(b *testing.B) {
				for b.Loop() {
					r, err := minimize.Reduce(b.Context(), in, minimize.ReduceOptions{})
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(float64(r.Interpretation.Len()), "kept")
				}
			})
		})
	}
}

func ExampleReduce() {
	var b interp.Builder
	for _, order := range []string{"1", "2", "3"} {
		b.Role("ann", "placed", "order"+order, 1)
		b.Role("order"+order, "contains", "item"+order, 1)
		b.Concept("item"+order, "Fragile", 0.7)
	}
	in, err := b.Build()
	if err != nil {
		panic(err)
	}
	r, err := minimize.Reduce(context.Background(), in, minimize.ReduceOptions{})
	if err != nil {
		panic(err)
	}
	fmt.Println(r.Interpretation.Len(), "of", in.Len())
	fmt.Println(r.StandIn("item3"))
	// Output:
	// 3 of 7
	// item1 <nil>
}
