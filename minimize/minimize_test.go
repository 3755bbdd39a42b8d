package minimize_test

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fdlmin/engine"
	"fdlmin/internal/model"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/naive"
	"fdlmin/internal/testkit/workload"
	"fdlmin/interp"
	"fdlmin/minimize"
)

var (
	allModes  = []engine.Options{{}, {Counting: true}, {Inverse: true}, {Counting: true, Inverse: true}}
	allLogics = []interp.Logic{interp.Godel, interp.Lukasiewicz, interp.Product, interp.Zadeh}
)

func optionsOf(mode engine.Options) minimize.Options {
	position := map[bool]minimize.Switch{true: minimize.On, false: minimize.Off}
	return minimize.Options{Counting: position[mode.Counting], Inverse: position[mode.Inverse]}
}

// drawKeep pins a vertex now and then, for the naive algorithm too.
func drawKeep(t *rapid.T, g *engine.Graph, mode *engine.Options) (o minimize.Options, nominals []int) {
	o = optionsOf(*mode)
	if rapid.IntRange(0, 3).Draw(t, "keep") == 3 {
		v := rapid.IntRange(0, g.Len()-1).Draw(t, "kept")
		mode.Initial = make([]uint32, g.Len())
		mode.Initial[v], o.Keep, nominals = 1, []string{arbitrary.Name(v)}, []int{v}
	}
	return o, nominals
}

// sideBySide returns the disjoint union of two graphs.
func sideBySide(a, b *engine.Graph) *engine.Graph {
	return workload.Build(a.Len()+b.Len(), func(builder *workload.Builder, v int) {
		g, offset := a, 0
		if v >= a.Len() {
			g, offset = b, a.Len()
		}
		for _, e := range g.EdgesOf(uint32(v - offset)) {
			builder.Edge(int(e.Role), int(e.To)+offset, e.Degree)
		}
		for _, l := range g.LabelsOf(uint32(v - offset)) {
			builder.Label(int(l.Concept), l.Degree)
		}
	})
}

func insides(in *interp.Interpretation) *model.Model { return (*model.Handle)(in).Model() }

// checkResult holds a result to the naive algorithm, to Verify and to a second run.
func checkResult(t rapid.TB, g *engine.Graph, mode engine.Options) *minimize.Result {
	ctx, in, o := context.Background(), arbitrary.Interpretation(g), optionsOf(mode)
	result, err := minimize.Minimize(ctx, in, o)
	if err != nil {
		t.Fatal(err)
	}
	before, after := insides(in), insides(result.Interpretation)
	separation := naive.Separations(sideBySide(&before.Graph, &after.Graph), mode)
	for v := range g.Len() {
		if standIn := after.Element[v]; separation[v][g.Len()+int(standIn)] != naive.Never || after.Primary[standIn] > uint32(v) {
			t.Fatalf("%+v %+v: %d is not like its stand-in in %+v, or comes before it", g, mode, v, after.Graph)
		}
	}
	if classes := naive.Classes(separation); result.Classes != classes || !mode.Counting && after.Len() != classes {
		t.Fatalf("%+v %+v: %d classes and %d elements, want %d classes", g, mode, result.Classes, after.Len(), classes)
	}
	if fault, err := minimize.Verify(ctx, in, result.Interpretation, minimize.VerifyOptions{Options: o}); fault != nil || err != nil {
		t.Fatalf("%+v %+v: Verify gives %+v, %v", g, mode, fault, err)
	}
	if fault, _ := minimize.Verify(ctx, in, in, minimize.VerifyOptions{Options: o}); (fault != nil) != (after.Len() < g.Len()) {
		t.Fatalf("%+v %+v: %d elements do, but of the input itself Verify says %+v", g, mode, after.Len(), fault)
	}
	again, err := minimize.Minimize(ctx, result.Interpretation, o)
	if err != nil || !slices.Equal(slices.Collect(again.Interpretation.Assertions()), slices.Collect(result.Interpretation.Assertions())) ||
		again.Interpretation.Len() != after.Len() {
		t.Fatalf("%+v %+v: a second run changed the result (error %v)", g, mode, err)
	}
	return result
}

// TestEveryTinyGraph also finds the least size by search: among all graphs this small, none
// with the same classes has fewer vertices than the result.
func TestEveryTinyGraph(t *testing.T) {
	for _, family := range []struct {
		vertices, degrees int
		labelled          bool
	}{{3, 1, true}, {3, 2, false}, {4, 1, false}} {
		if testing.Short() && family.degrees*family.vertices > 3 {
			continue
		}
		for _, mode := range allModes {
			t.Run(fmt.Sprintf("%v/%v,%v", family, mode.Counting, mode.Inverse), func(t *testing.T) {
				t.Parallel()
				least := map[string]int{} // graphs come by ascending size
				for n := 1; n <= family.vertices; n++ {
					for g := range arbitrary.Tiny(n, family.degrees, family.labelled) {
						kinds := kindsOf(g, mode)
						if least[kinds] == 0 {
							least[kinds] = n
						}
						if got := checkResult(t, g, mode).Interpretation.Len(); got != least[kinds] {
							t.Fatalf("%+v: %d elements, but %d will do", g, got, least[kinds])
						}
					}
				}
			})
		}
	}
}

// kindsOf returns a text that two graphs of up to four vertices share exactly if each vertex of
// one is bisimilar to a vertex of the other. It names each class by its rank, round after round.
func kindsOf(g *engine.Graph, mode engine.Options) string {
	var history strings.Builder
	rank := make([]int, g.Len())
	for range 5 {
		parts := make([][]string, g.Len())
		for v := range uint32(g.Len()) {
			parts[v] = append(parts[v], "#"+strconv.Itoa(rank[v])+strings.Repeat("C", len(g.LabelsOf(v))))
			for _, e := range g.EdgesOf(v) {
				// An edge also counts at each lower degree, so that the largest one shows in a set.
				for d := int(e.Degree) * 2 / workload.One; d > 0; d-- {
					parts[v] = append(parts[v], string([]byte{'>', '0' + byte(rank[e.To]), '0' + byte(d)}))
					if mode.Inverse {
						parts[e.To] = append(parts[e.To], string([]byte{'<', '0' + byte(rank[v]), '0' + byte(d)}))
					}
				}
			}
		}
		texts := make([]string, g.Len())
		for v := range parts {
			if slices.Sort(parts[v]); !mode.Counting {
				parts[v] = slices.Compact(parts[v])
			}
			texts[v] = strings.Join(parts[v], "")
		}
		kinds := slices.Compact(slices.Sorted(slices.Values(texts)))
		for v := range rank {
			rank[v] = slices.Index(kinds, texts[v])
		}
		history.WriteString(strings.Join(kinds, " ") + "\n")
	}
	return history.String()
}

func TestRandomGraphs(t *testing.T) {
	shrunk := map[[2]bool]int{}
	arbitrary.Check(t, 3000, func(t *rapid.T) {
		g, mode := arbitrary.Graph(t), rapid.SampledFrom(allModes).Draw(t, "mode")
		if checkResult(t, g, mode).Interpretation.Len() < g.Len() {
			shrunk[[2]bool{mode.Counting, mode.Inverse}]++
		}
	})
	for _, mode := range allModes {
		if n := shrunk[[2]bool{mode.Counting, mode.Inverse}]; n < 200 {
			t.Errorf("%+v: only %d graphs had anything to merge", mode, n)
		}
	}
}

// TestCoversShrinkInProportion lifts a small graph to many sheets, each edge by a permutation.
// That keeps every count in both directions, which is the hard case of counting with inverses.
func TestCoversShrinkInProportion(t *testing.T) {
	arbitrary.Check(t, 400, func(t *rapid.T) {
		base, sheets := arbitrary.Graph(t), rapid.IntRange(2, 3).Draw(t, "sheets")
		shifts := rapid.SliceOfN(rapid.IntRange(0, sheets-1), len(base.Edges), len(base.Edges)).Draw(t, "shifts")
		g := workload.Build(base.Len()*sheets, func(b *workload.Builder, v int) {
			sheet, original := v%sheets, uint32(v/sheets)
			for i, e := range base.EdgesOf(original) {
				b.Edge(int(e.Role), int(e.To)*sheets+(sheet+shifts[int(base.EdgeStart[original])+i])%sheets, e.Degree)
			}
			for _, l := range base.LabelsOf(original) {
				b.Label(int(l.Concept), l.Degree)
			}
		})
		if got, want := checkResult(t, g, allModes[3]).Interpretation.Len(),
			checkResult(t, base, allModes[3]).Interpretation.Len(); got != want {
			t.Fatalf("the cover shrinks to %d elements, and its base to %d", got, want)
		}
	})
}

// TestConceptsKeepTheirValues tests the promise itself.
func TestConceptsKeepTheirValues(t *testing.T) {
	arbitrary.Check(t, 1500, func(t *rapid.T) {
		g, mode := arbitrary.Graph(t), rapid.SampledFrom(allModes).Draw(t, "mode")
		o, nominals := drawKeep(t, g, &mode)
		in := arbitrary.Interpretation(g)
		result, err := minimize.Minimize(t.Context(), in, o)
		if err != nil {
			t.Fatal(err)
		}
		for range 4 {
			text := arbitrary.Concept(t, rapid.IntRange(1, 5).Draw(t, "size"), mode, nominals).String()
			for _, logic := range allLogics {
				if before, after := valuesOf(t, in, text, logic),
					valuesOf(t, result.Interpretation, text, logic); !slices.Equal(before, after) {
					t.Fatalf("%s under %s: %v before, %v after", text, logic, before, after)
				}
			}
		}
	})
}

func valuesOf(t *rapid.T, in *interp.Interpretation, text string, logic interp.Logic) []interp.Value {
	c, err := in.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	values, err := c.Eval(t.Context(), logic)
	if err != nil {
		t.Fatal(err)
	}
	return values
}

func TestEmptyInterpretation(t *testing.T) {
	result, err := minimize.Minimize(t.Context(), new(interp.Interpretation), minimize.Options{Counting: minimize.On, Inverse: minimize.On})
	if err != nil || result.Classes != 0 || result.Interpretation.Len() != 0 {
		t.Errorf("got %+v, %v", result, err)
	}
}
