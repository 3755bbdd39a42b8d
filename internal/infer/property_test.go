package infer_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"fdlmin/internal/model"
	"fdlmin/internal/testkit/ontology"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/interp"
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

// degreesOf spells each assertion as "C(a)" or "r(a,b)", with local names.
func degreesOf(in *interp.Interpretation) map[string]float64 {
	degrees := map[string]float64{}
	for a := range in.Assertions() {
		arguments := model.Local(a.Subject)
		if a.Object != "" {
			arguments += "," + model.Local(a.Object)
		}
		degrees[model.Local(a.Predicate)+"("+arguments+")"] = a.Degree
	}
	return degrees
}

// eachKB draws knowledge bases of rules in each syntax, for each logic.
func eachKB(t *testing.T, without []string, test func(kb *ontology.KB, logic ontology.Logic, in *interp.Interpretation)) {
	for seed := range testenv.Runs(t, "INFER_RUNS", 150) {
		for _, syntax := range []ontology.Syntax{ontology.FuzzyDL, ontology.Functional} {
			o := ontology.Options{Syntax: syntax, Without: without}
			kb := ontology.Draw(seed, o)
			in := read(t, owl.ReadOptions{Threads: 1}, kb.FileName(), kb.String())
			for _, logic := range ontology.Logics {
				test(ontology.Draw(seed, o), logic, in)
				if t.Failed() {
					t.Fatalf("seed %d, under %s:\n%s", seed, logic, kb)
				}
			}
		}
	}
}

func TestClosureIsTheNaiveFixedPoint(t *testing.T) {
	runs, changed := 0, 0
	eachKB(t, nil, func(kb *ontology.KB, logic ontology.Logic, in *interp.Interpretation) {
		raised, report, err := in.Infer(t.Context(), interp.Logic(logic))
		if err != nil {
			t.Fatal(err)
		}
		kb.Close(logic)
		before, after := degreesOf(in), degreesOf(raised)
		var want interp.Inference
		compare := func(assertion string, degree float64) {
			if math.Abs(after[assertion]-degree) > 1e-9 {
				t.Errorf("%s is %v, want %v", assertion, after[assertion], degree)
			}
			if before[assertion] == 0 && after[assertion] > 0 {
				want.Added++
			} else if after[assertion] > before[assertion] {
				want.Raised++
			}
		}
		for x := range kb.Age {
			for c, degrees := range kb.Concept {
				compare(fmt.Sprintf("C%d(a%d)", c, x), degrees[x])
			}
			for r, degrees := range kb.Role {
				for y, degree := range degrees[x] {
					compare(fmt.Sprintf("r%d(a%d,a%d)", r, x, y), degree)
				}
			}
		}
		if report.Added != want.Added || report.Raised != want.Raised || len(after) != len(before)+want.Added {
			t.Errorf("the report is %+v, want %+v", report, want)
		}
		runs, changed = runs+1, changed+min(1, want.Added+want.Raised)
	})
	if changed < runs/2 {
		t.Errorf("only %d of %d knowledge bases had anything to infer", changed, runs)
	}
}

// Half of a definition may be no rule. So is a conjunction on the right where "and" is not the minimum, since
// nothing says which conjunct must have the more.
func TestClosureSatisfiesItsRules(t *testing.T) {
	for _, without := range [][]string{{"define-concept"}, {"define-concept", "and"}} {
		eachKB(t, without, func(_ *ontology.KB, logic ontology.Logic, in *interp.Interpretation) {
			if len(without) == 1 && (logic == "lukasiewicz" || logic == "product") {
				return
			}
			raised, _, err := in.Infer(t.Context(), interp.Logic(logic))
			if err != nil {
				t.Fatal(err)
			}
			if verdict, err := raised.Check(t.Context(), interp.Logic(logic)); err != nil || !verdict.Holds() || verdict.Skipped != nil {
				t.Errorf("the verdict is %+v, error %v", verdict, err)
			}
		})
	}
}
