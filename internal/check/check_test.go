package check_test

import (
	"fmt"
	"strings"
	"testing"

	"fdlmin/internal/check"
	"fdlmin/owl"
)

// asFile takes a text that starts with a bracket for fuzzyDL, and any other for Turtle.
func asFile(text string) (name, whole string) {
	if text[0] == '(' {
		return "kb.fdl", text
	}
	return "kb.ttl", `@prefix : <http://e/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
		@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
		` + text
}

func reportOn(t *testing.T, o owl.ReadOptions, text string) check.Report {
	t.Helper()
	name, whole := asFile(text)
	report, err := check.Axioms(t.Context(), modelOf(read(t, o, name, whole)), "")
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestFailures(t *testing.T) {
	const key = ":P owl:hasKey (:id :r) . :a a :P ; :id 1 ; :r :x . :b a :P ; :id 1.0, 2 ; "
	for _, c := range []struct{ text, want string }{
		{"(implies A B 0.9) (instance a A 0.8) (instance a B 0.7)", ""},
		{"(implies A B 0.9) (instance a A 0.5) (instance b A 0.8) (instance b B 0.1)", "0.3: b is an A to 0.8, but is a B only to 0.1."},
		{"(define-fuzzy-logic zadeh) (implies A B 0.1) (instance a A 0.5) (instance b A 0.6)", "0: b is an A to 0.6, but is not a B."},
		{"(implies A (and B (all r C))) (instance a A) (instance a B) (related a b r)", "0: a is an A, but a r b, and b is not a C."},
		{"(implies *top* A) (instance a *top*)", "0: a is not an A."},
		{"(implies (some r A) *bottom*) (related a a r) (instance a A)", "0: a is [r some A], which nothing may be."},
		{"(domain r A) (related a b r 0.4)", "0.6: a r b to 0.4, but a is not an A."},
		{"(range r A) (related a b r) (instance b A 0.5)", "0.5: a r b, but b is an A only to 0.5."},
		{"(disjoint A B C) (instance a A 0.2) (instance a C)", "0.8: a is both an A to 0.2 and a C."},
		{"(disjoint-union A B C) (instance a A)", "0: a is an A, but is not [B g-or C]."},
		{"(crisp-concept A) (instance a A 0.3)", "0.3: a is [(A) > 0], but is an A only to 0.3."},
		{"(crisp-role r) (related a b r 0.3)", "0.3: a r b to 0.3, which is neither 0 nor 1."},
		{"(transitive r) (related a b r) (related b c r) (related a c r 0.5)", "0.5: a r b and b r c, but a r c only to 0.5."},
		{"(inverse r s) (related a b r)", "0: a r b, but there is no s from b to a."},
		{"(inverse-functional r) (related a c r 0.5) (related b c r)", "0.5: b r c, and also a r c to 0.5."},
		{"(range age *integer* 0 9) (instance a (= age 10))", "0: a has the value 10 for age, but 10 is not in xsd:integer[>= 0, <= 9]."},
		{":p a owl:FunctionalProperty . :a :p 1, 1.0 .", ""},
		{":p a owl:FunctionalProperty . :a :p 1, 2 .", "0: :a has the value 1 for p, and also :a has the value 2 for p."},
		{":p a owl:InverseFunctionalProperty . :a :p 1 . :b :p 1 .", "0: :a and :b have the same p."},
		{":p a owl:DatatypeProperty ; rdfs:subPropertyOf :q . :a :p 1 ; :q 2 .",
			"0: :a has the value 1 for p, but there is no q from :a to 1."},
		{":r rdfs:subPropertyOf owl:topObjectProperty . :a :r :b .", ""},
		{":r a owl:AsymmetricProperty . :a :r :b . :b :r :a .", "0: :a r :b, and :b r :a."},
		{":a owl:differentFrom :b ; owl:sameAs :b .", "0: :a and :b are one individual."},
		{
			"[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :r ; " +
				"owl:targetIndividual :b . :a :r :b .",
			"0: :a r :b.",
		},
		{
			"[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetValue 1 . :a :p 1.0 .",
			"0: :a has the value 1 for p.",
		},
		{key + ":r :y .", ""},
		{key + ":r :y, :x .", "0: :a and :b have the same id and r."},
	} {
		report := reportOn(t, owl.ReadOptions{}, c.text)
		var got []string
		for _, f := range report.Failures {
			got = append(got, fmt.Sprintf("%v: %s", f.Value, f.Reason))
		}
		if strings.Join(got, " ") != c.want || report.Checked != 1 {
			t.Errorf("%s\n got %q, of %d checked\nwant %q", c.text, got, report.Checked, c.want)
		}
	}
}

func TestSkips(t *testing.T) {
	for _, c := range []struct {
		options    owl.ReadOptions
		text, want string
	}{
		{owl.ReadOptions{}, "(implies A ([>= x] B))", "is not understood"},
		{owl.ReadOptions{}, "(constraints (x = 0.7))", "axioms of this kind are not evaluated"},
		{owl.ReadOptions{}, ":p a owl:DatatypeProperty ; rdfs:range :Kilos . :a :p 1 .", "the values of the datatype :Kilos are not known"},
		{owl.ReadOptions{}, "owl:topObjectProperty rdfs:range :A .", "the universal property"},
		{owl.ReadOptions{Ignore: []string{"B"}}, "(implies A B) (instance a A) (instance a B)", "B is left out"},
	} {
		report := reportOn(t, c.options, c.text)
		if report.Checked != 0 || len(report.Skipped) != 1 || !strings.Contains(report.Skipped[0].Reason, c.want) {
			t.Errorf("%s: got %+v, want a skip with %q", c.text, report, c.want)
		}
	}
}
