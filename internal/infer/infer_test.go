package infer_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/infer"
	"fdlmin/internal/model"
	"fdlmin/interp"
	"fdlmin/owl"
)

// readText takes a text that starts with a bracket for fuzzyDL, and any other for Turtle.
func readText(t *testing.T, o owl.ReadOptions, text string) *interp.Interpretation {
	if text[0] == '(' {
		return read(t, o, "kb.fdl", text)
	}
	return read(t, o, "kb.ttl", `@prefix : <http://e/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
		@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . `+text)
}

func modelOf(in *interp.Interpretation) *model.Model { return (*model.Handle)(in).Model() }

func TestRules(t *testing.T) {
	const young = "(define-fuzzy-concept Young left-shoulder(0, 100, 10, 30)) (range age *integer* 0 100) (instance a (= age 15)) "
	for _, c := range []struct {
		text, want      string
		unused, partial int
	}{
		{"(implies A (and B C) 0.9) (instance a A 0.8)", "B(a)=0.7 C(a)=0.7", 0, 0},
		{"(define-fuzzy-logic zadeh) (implies A B 0.3) (instance a A 0.8)", "B(a)=0.8", 0, 0},
		{"(kd-implies A B 0.6) (instance a A 0.5) (instance b A 0.4)", "B(a)=0.6", 0, 0},
		{"(implies-role s r) (implies (some r *top*) E) (related a b s 0.5)", "E(a)=0.5 r(a,b)=0.5", 0, 0},
		{"(instance a (and A (all r B)) 0.9) (related a b r 0.5)", "A(a)=0.9 B(b)=0.4", 0, 0},
		{"(define-concept A (and B (some r C))) (instance a A)", "B(a)=1", 0, 1},
		{"(implies (or A (not B)) C) (implies A (or D E)) (instance a A 0.5)", "C(a)=0.5", 1, 1},
		{"(implies A (b-some r b)) (instance a A)", "r(a,b)=1", 0, 0},
		{":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ; owl:hasValue :nobody ] . :a a :A .", "", 1, 0},
		{"(implies (w-min (0.4 A) (0.3 B)) C) (instance a *top*)", "C(a)=0.6", 0, 0},
		{"(define-modifier m triangular-modifier(0, 0.5, 1)) (implies (m A) B) (instance a A 0.5)", "", 1, 0},
		{"(crisp-concept A) (instance a A 0.1)", "A(a)=1", 0, 0},
		{young + "(define-concept Kid (some age Young))", "Kid(a)=0.75", 1, 1},
		{young + "(implies *top* (= age 15)) (instance b *top*)", "age(b,15)=1", 1, 0},
		{":p a owl:DatatypeProperty ; rdfs:subPropertyOf :q . :q rdfs:domain :A . :a :p 1, 2 ; :q 1.0 .", "A(a)=1 q(a,2)=1", 0, 0},
		{"[ owl:oneOf (:a :b) ] rdfs:subClassOf :A . :a :r :b .", "A(a)=1 A(b)=1", 0, 0},
		{":r rdfs:subPropertyOf owl:topObjectProperty . :a :r :b .", "", 0, 0},
		// The two fillers may be one individual.
		{"[ a owl:Restriction ; owl:onProperty :r ; owl:minCardinality 2 ] rdfs:subClassOf :A . :a :r :b, :c .", "", 1, 0},
	} {
		for _, data := range []owl.Data{owl.KeepData, owl.FuzzifyData} {
			in := readText(t, owl.ReadOptions{Data: data}, c.text)
			raised, report, err := in.Infer(t.Context(), "")
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			before, after := degreesOf(in), degreesOf(raised)
			for _, assertion := range slices.Sorted(maps.Keys(after)) {
				if after[assertion] != before[assertion] {
					got = append(got, fmt.Sprint(assertion, "=", after[assertion]))
				}
			}
			if strings.Join(got, " ") != c.want || report.Added+report.Raised != len(got) ||
				len(report.Unused) != c.unused || len(report.Partial) != c.partial {
				t.Errorf("%s, with data %s:\n got %s, %#v\nwant %s", c.text, data, got, report, c.want)
			}
		}
	}
}

func TestLeftOutNamesAreUsedAndThenDropped(t *testing.T) {
	m := modelOf(readText(t, owl.ReadOptions{}, "(domain r A) (implies A B) (implies-role r s) (related a b r) (instance b A)"))
	m.LeftOut = []string{m.TBox.Node(m.TBox.Axioms[0].Concepts[0]).Name, m.Roles[0]}
	raised, report, err := infer.Close(t.Context(), m, "")
	if err != nil {
		t.Fatal(err)
	}
	got := degreesOf((*interp.Interpretation)(model.Wrap(raised)))
	if want := map[string]float64{"B(a)": 1, "B(b)": 1, "s(a,b)": 1}; !maps.Equal(got, want) || report.LeftOut != 2 || report.Added != 3 {
		t.Errorf("got %v and %#v", got, report)
	}
}

// Each round adds B's degree to A's, so the fixed point is 10^15 rounds away.
func TestACreepingCycleEnds(t *testing.T) {
	in := readText(t, owl.ReadOptions{}, "(implies (or B (some r A)) A) (related a a r) (instance a B 0.000000000000001)")
	raised, report, err := infer.CloseWithin(t.Context(), modelOf(in), 1000)
	if err != nil || !report.Unsettled || raised == modelOf(in) {
		t.Errorf("got %#v, error %v", report, err)
	}
}

func TestLimits(t *testing.T) {
	m := modelOf(readText(t, owl.ReadOptions{}, "(transitive r)\n"+chain(100)))
	if _, report, err := infer.CloseWithin(t.Context(), m, 4951); err != nil || report.Added != 4950 {
		t.Errorf("within the limit: got %v, error %v", report, err)
	}
	_, _, err := infer.CloseWithin(t.Context(), m, 4000)
	if size, ok := errors.AsType[*infer.SizeError](err); !ok || size.Role != "r" {
		t.Errorf("past the limit: got the error %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := infer.Close(ctx, m, ""); !errors.Is(err, context.Canceled) {
		t.Errorf("once canceled: got the error %v", err)
	}
}

func TestNotice(t *testing.T) {
	const text = "(implies A B) (implies-role s r) (range r C) (instance a A) (instance a D) (related a b s) (transitive t)\n"
	in := readText(t, owl.ReadOptions{}, text+strings.ReplaceAll(chain(1000), " r)", " t)"))
	for text, want := range map[string]string{
		"B": "would change", "C": "would change", "A or s some Thing": "", "B or D": "", "Thing": "", "t some A": "too much follows",
	} {
		c, err := in.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := c.InferenceNotice(t.Context(), ""); err != nil || !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s: got %q, want %q; error %v", text, got, want, err)
		}
	}
}
