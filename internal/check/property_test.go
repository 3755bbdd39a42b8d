package check_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/axiom"
	"fdlmin/internal/check"
	"fdlmin/internal/concept"
	"fdlmin/internal/model"
	"fdlmin/internal/testkit/ontology"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

func read(t testing.TB, o owl.ReadOptions, name, text string) *interp.Interpretation {
	t.Helper()
	doc, err := owl.Read(t.Context(), o, owl.Source{Name: name, Reader: strings.NewReader(text)})
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, text)
	}
	return doc.Interpretation()
}

func readKB(t *testing.T, kb *ontology.KB) *interp.Interpretation {
	t.Helper()
	return read(t, owl.ReadOptions{Threads: 1}, kb.FileName(), kb.String())
}

func modelOf(in *interp.Interpretation) *model.Model { return (*model.Handle)(in).Model() }

func verdictOf(t *testing.T, in *interp.Interpretation, logic ontology.Logic) interp.Verdict {
	t.Helper()
	v, err := in.Check(t.Context(), interp.Logic(logic))
	if err != nil {
		t.Fatal(err)
	}
	return v
}

var syntaxes = []ontology.Syntax{ontology.FuzzyDL, ontology.Functional}

func TestValuesFollowTheDefinition(t *testing.T) {
	outcomes := map[bool]int{}
	for seed := range testenv.Runs(t, "CHECK_RUNS", 600) {
		kb := ontology.Draw(seed,
			ontology.Options{Syntax: syntaxes[seed%2], Any: true, Copies: seed / 2 % 2, Without: []string{"instance"}})
		kb.Axioms = kb.Axioms[:1]
		in, a := readKB(t, kb), kb.Axioms[0]
		for _, logic := range ontology.Logics {
			want, v := kb.Truth(logic, a), verdictOf(t, in, logic)
			holds := want >= a.Degree-1e-9
			if v.Skipped != nil || v.Holds() != holds ||
				!holds && (math.Abs(v.Failures[0].Value-want) > 1e-9 || v.Failures[0].Degree != a.Degree) {
				t.Fatalf("seed %d under %s: the verdict is %+v, want the value %v\n%s", seed, logic, v, want, kb)
			}
			outcomes[holds]++
		}
	}
	if 5*min(outcomes[true], outcomes[false]) < outcomes[true]+outcomes[false] {
		t.Errorf("the axioms held %d times and failed %d times", outcomes[true], outcomes[false])
	}
}

// eachMinimization draws knowledge bases with much to merge. In half of them, inference has made the rules hold.
func eachMinimization(t *testing.T, without []string,
	test func(before, after *interp.Interpretation, mode check.Mode, logic ontology.Logic)) {
	runs, shrunk := testenv.Runs(t, "CHECK_RUNS", 600), 0
	for seed := range runs {
		kb := ontology.Draw(seed, ontology.Options{Syntax: syntaxes[seed%2], Any: true, Copies: 1 + seed%3, Without: without})
		in, logic := readKB(t, kb), ontology.Logics[seed%len(ontology.Logics)]
		if seed/2%2 == 0 {
			raised, _, err := in.Infer(t.Context(), interp.Logic(logic))
			if err != nil {
				t.Fatal(err)
			}
			in = raised
		}
		switches := []minimize.Switch{minimize.Auto, minimize.On}
		o := minimize.Options{Counting: switches[seed/4%2], Inverse: switches[seed/8%2], Threads: 1}
		result, err := minimize.Minimize(t.Context(), in, o)
		if err != nil {
			t.Fatal(err)
		}
		mode := o.Mode(in)
		test(in, result.Interpretation, check.Mode{Counting: mode.Counting, Inverse: mode.Inverse}, logic)
		if t.Failed() {
			t.Fatalf("seed %d under %s, in the mode %+v:\n%s", seed, logic, mode, kb)
		}
		if result.Interpretation.Len() < in.Len() {
			shrunk++
		}
	}
	if shrunk < runs/3 {
		t.Errorf("only %d of %d knowledge bases shrank", shrunk, runs)
	}
}

func TestMinimizingKeepsVerdictsWithinTheMode(t *testing.T) {
	beyondConcepts := []string{
		"self", "implies-role", "chain", "inverse", "symmetric", "transitive", "reflexive", "irreflexive", "asymmetric", "disjoint-roles",
	}
	eachMinimization(t, beyondConcepts, func(before, after *interp.Interpretation, _ check.Mode, logic ontology.Logic) {
		want, got := verdictOf(t, before, logic), verdictOf(t, after, logic)
		same := func(a, b interp.Failure) bool { return a.Axiom == b.Axiom && a.Value == b.Value && a.Name == b.Name }
		if want.Checked != got.Checked || !slices.EqualFunc(want.Failures, got.Failures, same) {
			t.Errorf("the verdict was %+v\nand is %+v", want, got)
		}
		m := modelOf(before)
		for _, a := range m.TBox.Axioms {
			for _, id := range a.Concepts {
				if a.Kind != axiom.Range || !a.Roles[0].Data {
					sameValues(t, before, after, id, logic)
				}
			}
		}
	})
}

// sameValues compares a concept at each name of two interpretations.
func sameValues(t *testing.T, before, after *interp.Interpretation, id axiom.ID, logic ontology.Logic) {
	var values [2][]float64
	for i, m := range []*model.Model{modelOf(before), modelOf(after)} {
		l, err := concept.LogicFor(m, string(logic))
		if err != nil {
			t.Fatal(err)
		}
		values[i] = concept.NewPool(m).Evaluator().At(id, l, m.Element...)
	}
	if !slices.Equal(values[0], values[1]) {
		t.Errorf("%s had the values %v, and has %v", concept.NewPool(modelOf(before)).String(id), values[0], values[1])
	}
}

func TestEveryBrokenAxiomIsNamed(t *testing.T) {
	count := 0
	eachMinimization(t, nil, func(before, after *interp.Interpretation, mode check.Mode, logic ontology.Logic) {
		failedBefore := map[string]bool{}
		for _, f := range verdictOf(t, before, logic).Failures {
			failedBefore[f.Axiom] = true
		}
		var want, named []string
		for _, f := range verdictOf(t, after, logic).Failures {
			if !failedBefore[f.Axiom] {
				want = append(want, f.Axiom)
			}
		}
		m := modelOf(before)
		broken, err := check.Broken(t.Context(), m, modelOf(after), string(logic), &mode)
		for _, f := range broken {
			named = append(named, f.Axiom)
		}
		if err != nil || !slices.Equal(named, want) {
			t.Errorf("the axioms %q broke, but %q are named; error %v", want, named, err)
		}
		for _, text := range want {
			foreseen := func(c model.Caveat) bool {
				return (mode.Counting || !c.WithCounting) && (c.Axiom == text || strings.Contains(strings.ToLower(c.Axiom), "self"))
			}
			if !slices.ContainsFunc(m.Caveats, foreseen) {
				t.Errorf("%s broke, and is none of the caveats %+v", text, m.Caveats)
			}
		}
		count += len(want)
	})
	if count == 0 {
		t.Error("no axiom broke, so nothing was tested")
	}
}
