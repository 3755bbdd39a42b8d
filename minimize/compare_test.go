package minimize_test

import (
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fdlmin/engine"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/naive"
	"fdlmin/internal/testkit/workload"
	"fdlmin/interp"
	"fdlmin/minimize"
)

func valueAt(t rapid.TB, in *interp.Interpretation, text, name string, logic interp.Logic) (value float64, depth int) {
	c, err := in.Parse(text)
	if err == nil {
		value, err = c.At(name, logic)
	}
	if err != nil {
		t.Fatalf("%.500s: %v", text, err)
	}
	return value, c.Depth()
}

func checkComparison(t *rapid.T, g *engine.Graph, mode engine.Options, o minimize.Options) {
	in, separation := arbitrary.Interpretation(g), naive.Separations(g, mode)
	// Of a few pairs, the deepest makes the best test.
	u, v := 0, 0
	for range 6 {
		x, y := rapid.IntRange(0, g.Len()-1).Draw(t, "a"), rapid.IntRange(0, g.Len()-1).Draw(t, "b")
		if separation[x][y] >= separation[u][v] {
			u, v = x, y
		}
	}
	names := [2]string{arbitrary.Name(u), arbitrary.Name(v)}
	d, err := minimize.Compare(t.Context(), in, names[0], names[1], o)
	if err != nil || (d == nil) != (separation[u][v] == naive.Never) {
		t.Fatalf("%v: got %+v, %v; want depth %d", names, d, err, separation[u][v])
	}
	if d == nil {
		return
	}
	if d.Depth != separation[u][v] || d.Values[0] == d.Values[1] ||
		!strings.Contains(d.Reason, names[0]) && !strings.Contains(d.Reason, names[1]) ||
		!mode.Counting && strings.Contains(d.Concept, " min ") || !mode.Inverse && strings.Contains(d.Concept, "inverse") ||
		o.Keep == nil && strings.Contains(d.Concept, "{") {
		t.Fatalf("%v %+v: got %+v; want depth %d", names, mode, d, separation[u][v])
	}
	for _, logic := range allLogics {
		for i, name := range names {
			if value, depth := valueAt(t, in, d.Concept, name, logic); value != d.Values[i] || depth != d.Depth {
				t.Fatalf("%+v: under %s, the value at %s is %v and the depth %d", d, logic, name, value, depth)
			}
		}
	}
}

func TestCompareAgreesWithTheDefinition(t *testing.T) {
	arbitrary.Check(t, 4000, func(t *rapid.T) {
		g, mode := arbitrary.Graph(t), rapid.SampledFrom(allModes).Draw(t, "mode")
		if rapid.Bool().Draw(t, "sparse") { // few labels and degrees, so that differences lie deep
			n := rapid.IntRange(5, 25).Draw(t, "vertices")
			g = workload.Random{Parts: 1, Vertices: n, Edges: rapid.IntRange(n, 3*n).Draw(t, "edges"),
				Labels: 1, Degrees: 1 + n%2, Concepts: 1, Roles: 1}.Graph()
		}
		o, _ := drawKeep(t, g, &mode)
		mode.Rounds = rapid.SampledFrom([]int{0, 0, 0, 1, 2, 3}).Draw(t, "rounds")
		if mode.Rounds > 0 {
			o.Depth = new(mode.Rounds - 1)
		}
		checkComparison(t, g, mode, o)
	})
}

func TestDeepDifferencesTakeLinearSpace(t *testing.T) {
	const n = 100_000
	// Go's stacks grow to a gigabyte, which would hide a recursion on the depth.
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	in := arbitrary.Interpretation(workload.Chain(n))
	a, b := arbitrary.Name(n/2), arbitrary.Name(n/2+1)
	d, err := minimize.Compare(t.Context(), in, a, b, minimize.Options{})
	if err != nil || d.Depth != n/2-1 || len(d.Concept) > 25*d.Depth || len(d.Reason) > 300 {
		t.Fatalf("error %v, or depth %d in %d bytes: %s", err, d.Depth, len(d.Concept), d.Reason)
	}
	if value, _ := valueAt(t, in, d.Concept, a, interp.Product); value != 0.5 {
		t.Errorf("the value is %v, want 0.5", value)
	}
}

// Written out, the concepts that tell these apart double in size with each level.
func TestRepeatedPartsAreShared(t *testing.T) {
	const levels = 60
	g := workload.Build(3*levels, func(b *workload.Builder, v int) {
		if v < 3 {
			b.Label(v, workload.One)
			return
		}
		for other := range 3 {
			if other != v%3 {
				b.Edge(0, v-v%3-3+other, workload.One)
			}
		}
	})
	d, err := minimize.Compare(t.Context(), arbitrary.Interpretation(g), arbitrary.Name(3*levels-1),
		arbitrary.Name(3*levels-2), minimize.Options{})
	if err != nil || d.Depth != levels-1 || len(d.Concept) > 300*levels {
		t.Fatalf("error %v, or depth %d in %d bytes", err, d.Depth, len(d.Concept))
	}
}

// TestVerifyFindsEveryChange alters one assertion of a result. Verify must refuse it, and show a
// value that did change.
func TestVerifyFindsEveryChange(t *testing.T) {
	refused := 0
	arbitrary.Check(t, 2000, func(t *rapid.T) {
		g, mode := arbitrary.Graph(t), rapid.SampledFrom(allModes).Draw(t, "mode")
		in := arbitrary.Interpretation(g)
		result, _ := minimize.Minimize(t.Context(), in, optionsOf(mode))
		assertions := slices.Collect(result.Interpretation.Assertions())
		if len(assertions) == 0 {
			return
		}
		assertions[rapid.IntRange(0, len(assertions)-1).Draw(t, "victim")].Degree *= rapid.SampledFrom([]float64{0, 0.999}).Draw(t,
			"factor")
		var b interp.Builder
		for name, standIn := range result.Interpretation.Names() {
			b.Same(name, standIn)
		}
		for _, suffix := range []string{"0", "1"} {
			b.Concept(arbitrary.Name(0), "C"+suffix, 0)
			b.Role(arbitrary.Name(0), "r"+suffix, arbitrary.Name(0), 0)
		}
		for _, a := range assertions {
			if a.Kind == interp.RoleAssertion {
				b.Role(a.Subject, a.Predicate, a.Object, a.Degree)
			} else {
				b.Concept(a.Subject, a.Predicate, a.Degree)
			}
		}
		altered, _ := b.Build()
		fault, err := minimize.Verify(t.Context(), in, altered, minimize.VerifyOptions{Options: optionsOf(mode)})
		if err != nil || fault == nil || fault.Concept == "" {
			t.Fatalf("got %+v, %v", fault, err)
		}
		refused++
		for i, side := range []*interp.Interpretation{in, altered} {
			if value, _ := valueAt(t, side, fault.Concept, fault.Name, interp.Lukasiewicz); value != fault.Values[i] ||
				fault.Values[0] == fault.Values[1] {
				t.Fatalf("%+v: value %d is %v", fault, i, value)
			}
		}
	})
	if refused < 1000 {
		t.Errorf("only %d results were altered", refused)
	}
}

func BenchmarkCompare(b *testing.B) {
	in := arbitrary.Interpretation(workload.Table()[16].Graph())
	b.Run("test17/classes", func(b *testing.B) {
		for b.Loop() {
			if _, err := minimize.Classes(b.Context(), in, minimize.Options{}); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("test17/compare", func(b *testing.B) { benchmarkNeighbours(b, in) })
	// Bytes a level stay the same as the chain doubles, if the output is linear in the depth.
	for _, n := range []int{25_000, 50_000, 100_000} {
		b.Run(fmt.Sprint("chain", n), func(b *testing.B) { benchmarkNeighbours(b, arbitrary.Interpretation(workload.Chain(n))) })
	}
}

// benchmarkNeighbours compares the two individuals in the middle.
func benchmarkNeighbours(b *testing.B, in *interp.Interpretation) {
	for b.Loop() {
		d, err := minimize.Compare(b.Context(), in, arbitrary.Name(in.Len()/2), arbitrary.Name(in.Len()/2+1), minimize.Options{})
		if d == nil {
			b.Fatalf("no difference; error %v", err)
		}
		b.ReportMetric(float64(d.Depth), "depth")
		b.ReportMetric(float64(len(d.Concept))/float64(max(1, d.Depth)), "bytes/level")
	}
}
