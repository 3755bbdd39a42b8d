package minimize_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fdlmin/engine"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/naive"
	"fdlmin/internal/testkit/workload"
	"fdlmin/interp"
	"fdlmin/minimize"
)

// graphOf returns an interpretation's graph with its degrees in the units of workload.One.
func graphOf(in *interp.Interpretation) *engine.Graph {
	m := insides(in)
	units := func(rank uint32) uint32 { return uint32(math.Round(m.Degrees.Value[rank] * workload.One)) }
	return workload.Build(m.Len(), func(b *workload.Builder, v int) {
		for _, e := range m.Graph.EdgesOf(uint32(v)) {
			b.Edge(int(e.Role), int(e.To), units(e.Degree))
		}
		for _, l := range m.Graph.LabelsOf(uint32(v)) {
			b.Label(int(m.Concepts[l.Concept].Name[1]-'0'), units(l.Degree))
		}
	})
}

// farthest returns the largest distance, by the definition, between a vertex and its stand-in in a result.
func (c measuredCase) farthest(result *interp.Interpretation) float64 {
	n, mode, standIns := c.graph.Len(), c.mode, insides(result).Element
	if mode.Initial != nil {
		mode.Initial = append(slices.Clone(mode.Initial), make([]uint32, result.Len())...)
		mode.Initial[n+int(standIns[vertexOf(c.nominal[0])])] = 1
	}
	distances, most := naive.Distances(sideBySide(c.graph, graphOf(result)), workload.One, mode), 0
	for v, standIn := range standIns {
		most = max(most, distances[v][n+int(standIn)])
	}
	return float64(most) / workload.One
}

func TestToleranceAndDepthKeepTheirPromise(t *testing.T) {
	gained := 0
	eachMeasuredCase(t, 1500, func(c measuredCase) {
		n, exact := c.graph.Len(), must(minimize.Minimize(t.Context(), c.in, c.options))
		c.options.Tolerance = []float64{0.01, 0.03, 0.05, 0.1, 0.25, 0.6, 1}[c.IntN(7)]
		result := must(minimize.Minimize(t.Context(), c.in, c.options))
		if d := c.farthest(result.Interpretation); d > c.options.Tolerance || result.Classes > exact.Classes {
			t.Errorf("%+v: a name moved by %v, or %d classes became %d", c.options, d, exact.Classes, result.Classes)
		}
		for range 3 {
			text := c.concept(true, c.mode.Counting)
			before, after := values(t, c.in, n, text, interp.Zadeh), values(t, result.Interpretation, n, text, interp.Zadeh)
			for v := range n {
				if math.Abs(before[v]-after[v]) > c.options.Tolerance+rounding {
					t.Errorf("%+v: %s went from %v to %v at %d", c.options, text, before[v], after[v], v)
				}
			}
		}
		for _, r := range []*minimize.Result{result, exact} {
			if fault := must(minimize.Verify(t.Context(), c.in, r.Interpretation,
				minimize.VerifyOptions{Options: c.options})); fault != nil {
				t.Errorf("%+v: Verify gives %+v", c.options, fault)
			}
		}
		if result.Classes < exact.Classes {
			gained++
		}
	})
	if gained < 150 {
		t.Errorf("the tolerance merged more in only %d cases", gained)
	}
}

// A result that was made with one tolerance is checked with another. Without counting, Verify must agree with the definition.
func TestVerifyJudgesByTheDistance(t *testing.T) {
	verdicts := map[bool]int{}
	eachMeasuredCase(t, 1500, func(c measuredCase) {
		c.mode.Counting, c.options.Counting, c.options.Tolerance = false, minimize.Off, float64(1+c.IntN(12))/100
		result := must(minimize.Minimize(t.Context(), c.in, c.options)).Interpretation
		c.options.Tolerance = float64(1+c.IntN(8)) / 100
		fault := must(minimize.Verify(t.Context(), c.in, result, minimize.VerifyOptions{Options: c.options}))
		verdicts[fault == nil]++
		if d := c.farthest(result); (fault == nil) != (d <= c.options.Tolerance) {
			t.Errorf("%+v: the farthest name is at %v, and Verify gives %+v", c.options, d, fault)
		}
		if fault == nil || t.Failed() {
			return
		}
		for i, side := range []*interp.Interpretation{c.in, result} {
			value := must(must(side.Parse(fault.Concept)).At(fault.Name, interp.Zadeh))
			if value != fault.Values[i] || math.Abs(fault.Values[0]-fault.Values[1]) <= c.options.Tolerance+rounding {
				t.Errorf("%+v: value %d is %v", fault, i, value)
			}
		}
	})
	if verdicts[true] < 50 || verdicts[false] < 50 {
		t.Errorf("the verdicts are too one-sided: %v", verdicts)
	}
}

func TestDepthKeepsShallowConcepts(t *testing.T) {
	shrunk := 0
	eachMeasuredCase(t, 1500, func(c measuredCase) {
		if c.IntN(2) == 0 { // without the small differences, more merges
			for i := range c.graph.Edges {
				c.graph.Edges[i].Degree = (c.graph.Edges[i].Degree/(workload.One/2) + 1) * (workload.One / 4)
			}
			c.in = arbitrary.Interpretation(c.graph)
		}
		full := c.options
		full.Depth, c.options.Depth = nil, new(c.IntN(3))
		n, result := c.graph.Len(), must(minimize.Minimize(t.Context(), c.in, c.options))
		for range 3 {
			text := c.concept(false, c.mode.Counting)
			for _, logic := range allLogics {
				if before, after := values(t, c.in, n, text, logic),
					values(t, result.Interpretation, n, text, logic); !slices.Equal(before, after) {
					t.Errorf("%s under %s: %v before, %v after", text, logic, before, after)
				}
			}
		}
		if fault := must(minimize.Verify(t.Context(), c.in, result.Interpretation,
			minimize.VerifyOptions{Options: c.options})); fault != nil {
			t.Errorf("Verify gives %+v", fault)
		}
		if result.Interpretation.Len() < must(minimize.Minimize(t.Context(), c.in, full)).Interpretation.Len() {
			shrunk++
		}
	})
	if shrunk < 100 {
		t.Errorf("the depth merged more in only %d cases", shrunk)
	}
}

// The result must have the classes of that depth, by the definition. It can have no fewer elements:
// one for each class, and in each class of one round earlier as many as one element has edges into it.
func TestDepthGivesTheLeastModel(t *testing.T) {
	arbitrary.Check(t, 2000, func(t *rapid.T) {
		g, mode := arbitrary.Graph(t), rapid.SampledFrom(allModes).Draw(t, "mode")
		depth, o, in := rapid.IntRange(0, 2).Draw(t, "depth"), optionsOf(mode), arbitrary.Interpretation(g)
		o.Depth, mode.Rounds = &depth, depth+1
		result := must(minimize.Minimize(t.Context(), in, o))
		separation := naive.Separations(sideBySide(g, graphOf(result.Interpretation)), mode)
		for v, standIn := range insides(result.Interpretation).Element {
			if separation[v][g.Len()+int(standIn)] != naive.Never {
				t.Fatalf("%d is not like its stand-in", v)
			}
		}
		if result.DepthIgnored != (mode.Counting && mode.Inverse && depth > 0) {
			t.Fatalf("DepthIgnored is %v", result.DepthIgnored)
		}
		fault := must(minimize.Verify(t.Context(), in, in, minimize.VerifyOptions{Options: o}))
		if (fault != nil) != (result.Interpretation.Len() < g.Len()) {
			t.Fatalf("%d elements do, but of the input itself Verify says %+v", result.Interpretation.Len(), fault)
		}
		if least := leastAtDepth(g, separation, mode); !result.DepthIgnored && result.Interpretation.Len() != least {
			t.Fatalf("%d elements, but %d will do", result.Interpretation.Len(), least)
		}
	})
}

func leastAtDepth(g *engine.Graph, separation [][]int, mode engine.Options) (least int) {
	// An earlier class is known by its first vertex.
	earlier := func(v uint32) int {
		return slices.IndexFunc(separation[v], func(round int) bool { return round == naive.Never || round == mode.Rounds-1 })
	}
	classes, needed := make([]int, g.Len()), make([]int, g.Len())
	for v := range uint32(g.Len()) {
		if slices.Index(separation[v], naive.Never) == int(v) {
			classes[earlier(v)]++
		}
		edges := map[[2]int]int{}
		for _, e := range g.EdgesOf(v) {
			if key := [2]int{int(e.Role), earlier(e.To)}; mode.Counting && mode.Rounds > 1 {
				edges[key]++
				needed[key[1]] = max(needed[key[1]], edges[key])
			}
		}
	}
	for class := range classes {
		least += max(classes[class], needed[class])
	}
	return least
}
