package minimize_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"fdlmin/engine"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/naive"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/internal/testkit/workload"
	"fdlmin/interp"
	"fdlmin/minimize"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A measuredCase is a graph like measured data, with options to look at it.
type measuredCase struct {
	*rand.Rand
	graph   *engine.Graph
	in      *interp.Interpretation
	mode    engine.Options
	options minimize.Options
	nominal []string
}

// eachMeasuredCase tests with graphs in which many vertices are nearly alike: they are copies of a
// few, with degrees in hundredths that have been nudged.
func eachMeasuredCase(t *testing.T, runs int, test func(c measuredCase)) {
	if testing.Short() {
		runs /= 4
	}
	for seed := range testenv.Runs(t, "NEAR_RUNS", runs) {
		r := rand.New(rand.NewPCG(uint64(seed), 13))
		kinds, copies, noise, labelled := 1+r.IntN(4), 1+r.IntN(4), 1+r.IntN(15), r.IntN(3) > 0
		n := kinds * copies
		nudged := func(hundredths int) uint32 {
			return uint32(min(100, max(1, hundredths+r.IntN(noise)-noise/2))) * (workload.One / 100)
		}
		g := workload.Build(n, func(b *workload.Builder, v int) {
			kind := rand.New(rand.NewPCG(uint64(seed), uint64(v%kinds)))
			for range kind.IntN(4) {
				role, to, degree := kind.IntN(2), kind.IntN(kinds), 1+kind.IntN(110)
				for range 1 + r.IntN(2) {
					b.Edge(role, to+kinds*r.IntN(copies), nudged(degree))
				}
			}
			if r.IntN(8) == 0 {
				b.Edge(r.IntN(2), r.IntN(n), nudged(r.IntN(60)))
			}
			if labelled && kind.IntN(2) == 0 {
				b.Label(kind.IntN(2), nudged(1+kind.IntN(110)))
			}
		})
		c := measuredCase{Rand: r, graph: g, in: arbitrary.Interpretation(g), mode: allModes[r.IntN(4)]}
		c.options = optionsOf(c.mode)
		if r.IntN(5) == 0 {
			v := r.IntN(n)
			c.mode.Initial, c.nominal = make([]uint32, n), []string{arbitrary.Name(v)}
			c.mode.Initial[v], c.options.Keep = 1, c.nominal
		}
		if r.IntN(2) == 0 {
			c.mode.Rounds = 1 + r.IntN(4)
			c.options.Depth = new(c.mode.Rounds - 1)
		}
		test(c)
		if t.Failed() {
			t.Fatalf("seed %d: %+v %+v", seed, c.mode, g)
		}
	}
}

// concept draws one of at most the case's depth. A smooth one has shifts and no thresholds.
func (c measuredCase) concept(smooth, counting bool) string {
	var draw func(size, depth int) string
	draw = func(size, depth int) string {
		role := fmt.Sprint("r", c.IntN(2))
		if c.mode.Inverse && c.IntN(2) == 0 {
			role = "inverse " + role
		}
		switch form := c.IntN(10); {
		case size == 0 && len(c.nominal) > 0 && form < 2:
			return "{" + c.nominal[0] + "}"
		case size == 0:
			return []string{"C0", "C1", "Thing"}[c.IntN(3)]
		case form < 5 && depth > 0:
			quantifier := []string{"some", "only"}[c.IntN(2)]
			if counting && c.IntN(2) == 0 {
				quantifier = fmt.Sprint([]string{"min ", "max "}[c.IntN(2)], 1+c.IntN(3))
			}
			return fmt.Sprintf("%s %s (%s)", role, quantifier, draw(size-1, depth-1))
		case form < 7:
			return fmt.Sprintf("(%s) %s (%s)", draw(size/2, depth), []string{"and", "or", "implies"}[c.IntN(3)], draw(size-1, depth))
		case form < 8:
			return fmt.Sprintf("not (%s)", draw(size-1, depth))
		case smooth:
			return fmt.Sprintf("(%s) %c %v", draw(size-1, depth), "+-"[c.IntN(2)], float64(c.IntN(60))/100)
		}
		return fmt.Sprintf("(%s) >= %v", draw(size-1, depth), float64(c.IntN(100))/100)
	}
	depth := math.MaxInt
	if c.options.Depth != nil {
		depth = *c.options.Depth
	}
	return draw(1+c.IntN(6), depth)
}

// values returns a concept's at the names of the first n vertices.
func values(t *testing.T, in *interp.Interpretation, n int, text string, logic interp.Logic) []float64 {
	all := make([]float64, n)
	for _, value := range must(must(in.Parse(text)).Eval(t.Context(), logic)) {
		all[vertexOf(value.Name)] = value.Degree
	}
	return all
}

func vertexOf(name string) (v int) {
	must(fmt.Sscanf(name, "v%d", &v))
	return v
}

const rounding = 1e-12

func TestDistanceAgreesWithTheDefinition(t *testing.T) {
	between, deep := 0, 0
	eachMeasuredCase(t, 1200, func(c measuredCase) {
		n, want := c.graph.Len(), naive.Distances(c.graph, workload.One, c.mode)
		p := must(minimize.NewPartition(t.Context(), c.in, c.options))
		for range 5 {
			u, v := c.IntN(n), c.IntN(n)
			names, exact := [2]string{arbitrary.Name(u), arbitrary.Name(v)}, float64(want[u][v])/workload.One
			d, w, err := p.Distance(t.Context(), names[0], names[1])
			if err != nil || d != (minimize.Distance{Lower: exact, Upper: exact}) || (w == nil) != (exact == 0) {
				t.Errorf("%v: got %v, %+v, %v; want %v", names, d, w, err, exact)
				return
			}
			tolerance := float64(c.IntN(30)) / 100
			if within := must(p.Within(t.Context(), names[0], names[1], tolerance)); within != (exact <= tolerance) {
				t.Errorf("%v at %v: Within(%v) is %v", names, exact, tolerance, within)
			}
			if w == nil {
				continue
			}
			// The witness attains it, when it is read back from its text.
			at := values(t, c.in, n, w.Concept, interp.Zadeh)
			if w.Values != [2]float64{at[u], at[v]} || math.Abs(math.Abs(at[u]-at[v])-exact) > rounding ||
				c.options.Depth != nil && w.Depth > *c.options.Depth || strings.ContainsAny(w.Concept, "<>") ||
				!c.mode.Inverse && strings.Contains(w.Concept, "inverse") ||
				!strings.Contains(w.Reason, names[0]) && !strings.Contains(w.Reason, names[1]) {
				t.Errorf("%v at %v: the witness %+v has the values %v and %v", names, exact, w, at[u], at[v])
			}
			if exact < 1 {
				between++
			}
			if w.Depth > 1 {
				deep++
			}
		}
		for range 5 {
			text := c.concept(true, false)
			at := values(t, c.in, n, text, interp.Zadeh)
			for u := range n {
				for v := range n {
					if at[u]-at[v] > float64(want[u][v])/workload.One+rounding {
						t.Errorf("%s differs by more than the distance at %d and %d", text, u, v)
					}
				}
			}
		}
	})
	if between < 400 || deep < 100 {
		t.Errorf("only %d distances were between 0 and 1, and %d witnesses deeper than 1", between, deep)
	}
}

func TestSimilarSortsByDistance(t *testing.T) {
	eachMeasuredCase(t, 2000, func(c measuredCase) {
		n, distances := c.graph.Len(), naive.Distances(c.graph, workload.One, c.mode)
		u, count := c.IntN(n), c.IntN(n+2)
		var want []minimize.Neighbour
		for v, units := range distances[u] {
			if d := float64(units) / workload.One; v != u {
				want = append(want, minimize.Neighbour{Name: arbitrary.Name(v), Distance: minimize.Distance{Lower: d, Upper: d}})
			}
		}
		slices.SortStableFunc(want, func(a, b minimize.Neighbour) int { return cmp.Compare(a.Lower, b.Lower) })
		c.options.Tolerance = float64(c.IntN(2)) / 10 // which must not show in a distance
		got, err := must(minimize.NewPartition(t.Context(), c.in, c.options)).Similar(t.Context(), arbitrary.Name(u), count)
		if want := want[:min(count, len(want))]; err != nil || !slices.Equal(got, want) {
			t.Errorf("%d: got %v, %v; want %v", u, got, err, want)
		}
	})
}

func TestContrastsAreEmptyExactlyWithinAClass(t *testing.T) {
	eachMeasuredCase(t, 600, func(c measuredCase) {
		n, separation := c.graph.Len(), naive.Separations(c.graph, c.mode)
		p := must(minimize.NewPartition(t.Context(), c.in, c.options))
		for u := range n {
			v := c.IntN(n)
			contrasts := must(p.Contrasts(t.Context(), arbitrary.Name(u), arbitrary.Name(v)))
			same := must(p.StandIn(arbitrary.Name(u))) == must(p.StandIn(arbitrary.Name(v)))
			if (len(contrasts) == 0) != (separation[u][v] == naive.Never) || same != (len(contrasts) == 0) {
				t.Errorf("%d and %d, separated in round %d: %v", u, v, separation[u][v], contrasts)
			}
		}
	})
}

func TestDeepWitnessesNeedNoRecursion(t *testing.T) {
	const n = 20_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	p := must(minimize.NewPartition(t.Context(), arbitrary.Interpretation(workload.Chain(n)), minimize.Options{}))
	d, w, err := p.Distance(t.Context(), arbitrary.Name(n/2), arbitrary.Name(n/2+1))
	if err != nil || d.Lower != 0.5 || !d.Exact() || w.Depth != n/2-1 || len(w.Concept) > 25*w.Depth || len(w.Reason) > 300 {
		t.Fatalf("got %v and the error %v", d, err)
	}
}
