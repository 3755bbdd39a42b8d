package concept_test

import (
	"strings"
	"testing"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/model"
	"fdlmin/owl"
)

const forms = `
(define-modifier very linear-modifier(3))
(define-modifier about triangular-modifier(0.4, 0.6, 0.8))
(define-fuzzy-concept Young left-shoulder(0, 100, 10, 30))
(define-fuzzy-concept Most right-shoulder(0, 1, 0.25, 0.75))
(define-fuzzy-concept Many right-shoulder(0, 10, 0, 2))
(implies Unasserted (b-some unused nobody))
(instance x A 0.9) (instance x B 0.5) (instance x Self 0.1)
(related x x r 0.3) (related x y r 0.8) (related x z r) (instance y A) (instance z A 0.5)
`

const triples = `
@prefix : <http://e/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Teen a rdfs:Datatype ; owl:equivalentClass [ a rdfs:Datatype ; owl:onDatatype xsd:integer ;
    owl:withRestrictions ( [ xsd:minInclusive 13 ] [ xsd:maxExclusive 20 ] ) ] .
:Loop a rdfs:Datatype ; owl:equivalentClass [ a rdfs:Datatype ; owl:datatypeComplementOf :Loop ] .
:Young a rdfs:Datatype ; :fuzzyLabel "<fuzzyOwl2 fuzzyType='datatype'><Datatype type='leftshoulder' a='10' b='30'/></fuzzyOwl2>" .
:Faulty a rdfs:Datatype ; :fuzzyLabel "<fuzzyOwl2 fuzzyType='datatype'><Datatype type='leftshoulder' a='3' b='1'/></fuzzyOwl2>" .
:x :age 15, 15.0 ; :size 2.5, -1 ; :tag "a", "b"@en ; :born "2001-02-03"^^xsd:date .
:w :size 100 . :v :size 200 .
`

func poolOf(t *testing.T, o owl.ReadOptions, name, text string) *concept.Pool {
	t.Helper()
	doc, err := owl.Read(t.Context(), o, owl.Source{Name: name, Reader: strings.NewReader(text)})
	if err != nil {
		t.Fatal(err)
	}
	return concept.NewPool((*model.Handle)(doc.Interpretation()).Model())
}

type valueCase struct {
	text, printed string // printed is empty if it is the text
	value         float64
}

// testValues evaluates concepts at an individual under Gödel's logic, and prints and reads them back.
func testValues(t *testing.T, p *concept.Pool, individual string, cases []valueCase) {
	t.Helper()
	name, err := p.Model.Individual(individual)
	if err != nil {
		t.Fatal(err)
	}
	v := p.Model.Element[name]
	for _, c := range cases {
		id, err := p.Parse(c.text)
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
			continue
		}
		if c.printed == "" {
			c.printed = c.text
		}
		all, err := p.Evaluator().Everywhere(t.Context(), id, concept.Godel)
		if at := p.Evaluator().At(id, concept.Godel, v)[0]; err != nil || at != c.value || all[v] != c.value {
			t.Errorf("%s is %v, want %v; error %v", c.text, at, c.value, err)
		}
		if again, err := p.Parse(p.String(id)); p.String(id) != c.printed || again != id {
			t.Errorf("%s is printed as %s, which reads back as another node, or should be %s; error %v",
				c.text, p.String(id), c.printed, err)
		}
	}
}

func TestConcepts(t *testing.T) {
	testValues(t, poolOf(t, owl.ReadOptions{}, "kb.fdl", forms), "x", []valueCase{
		{"(A) + 0.2", "", 1},
		{"(B)+0.2", "(B) + 0.2", 0.7},
		{"(A) - 0.7", "", 0.2},
		{"((B) - 0.7) + 0.1", "", 0.1},
		{"r some ((A) * 0.3)", "", 0.3},
		{"(A) [>= 0.9]", "", 0.9},
		{"(A)[<0.9]", "(A) [< 0.9]", 0},
		{"A l-and B", "", 0.4},
		{"A l-or B g-and Self", "", 1},
		{"A and (A l-and B)", "", 0.4},
		{"A l-implies B", "", 0.6},
		{"B kd-implies Self", "", 0.5},
		{"A z-implies B", "", 0},
		{"B z-implies A g-implies B", "", 1},
		{"very(A)", "", 0.7},
		{"not about(A and B)", "", 0.5},
		{"weightedSum(0.2 A, 0.6 B)", "", 0.48},
		{"weightedSumZero(0.2 A, 0.6 Nothing)", "", 0},
		{"weightedMinimum(1 A, 0.4 B)", "", 0.6},
		{"weightedMaximum(0.3 A, 1 (A and B))", "", 0.5},
		{"owa(0.2 B, 0.8 A)", "", 0.58},
		{"qowa(Most, Self, A, B, Thing)", "", 0.7},
		{"choquet(0.5 B, 1 A)", "", 0.7},
		{"sugeno(0.3 B, 0.7 A)", "", 0.7},
		{"quasisugeno(0.3 B, 0.7 A)", "", 0.6},
		{"r Self and Self", "", 0.1},
		{"sigmaCount(r, A, Many, y, z)", "", 0.65},
		{"Unasserted or unused value nobody", "Unasserted or unused some {nobody}", 0},
	})
}

func TestDataRanges(t *testing.T) {
	testValues(t, poolOf(t, owl.ReadOptions{}, "kb.ttl", triples), "x", []valueCase{
		{"age some [>= 15]", "", 1},
		{"age some [<18,>15]", "age some [< 18, > 15]", 0},
		{"age min 2 Literal", "", 0},
		{"age only xsd:byte[> 0]", "", 1},
		{"age some Teen", "", 1},
		{"age some (Young and not [> 20])", "", 0.75},
		{"size only xsd:integer", "", 0},
		{"size only xsd:double", "", 1},
		{"size some xsd:nonNegativeInteger", "", 0},
		{"size min 2 {2.50, -1, 7}", "size min 2 {2.5, -1, 7}", 1},
		{"tag min 2 xsd:string", "", 0},
		{"tag min 2 rdf:PlainLiteral", "", 1},
		{"tag some [>= 0]", "", 0},
		{`born some [< "2001-02-03T01:00:00Z"^^xsd:dateTime]`, "", 1},
		{`born some xsd:date[> "2001-02-03"^^xsd:date]`, "", 0},
	})
}

func TestFuzzifiedValuesAreComparedAsStated(t *testing.T) {
	valid := strings.Replace(triples, "a='3' b='1'", "a='1' b='3'", 1)
	p := poolOf(t, owl.ReadOptions{Data: owl.FuzzifyData}, "kb.ttl", valid)
	testValues(t, p, "w", []valueCase{{"size some [< 150]", "", 1}})
	testValues(t, p, "v", []valueCase{{"size some [< 150]", "", 0}})
}

func TestMistakes(t *testing.T) {
	fuzzyDL := poolOf(t, owl.ReadOptions{}, "kb.fdl", forms)
	turtle := poolOf(t, owl.ReadOptions{}, "kb.ttl", triples)
	for _, c := range []struct {
		pool       *concept.Pool
		text, want string
	}{
		{fuzzyDL, "(A) + 2", "expected a degree from 0 to 1, found 2"},
		{fuzzyDL, "(A) [0.5]", "expected one of >= > <= < ="},
		{fuzzyDL, "A kd-and B", "expected and, or, implies or the end"},
		{fuzzyDL, "owa(A, B)", "expected a degree"},
		{fuzzyDL, "qowa(Young, A, B", "expected ), but the concept ends here"},
		{fuzzyDL, "qowa(xsd:int, A)", "is no fuzzy datatype"},
		{turtle, "age some Faulty", "do not ascend"},
		{turtle, "age some Loop", "the datatype :Loop is defined by itself"},
		{turtle, `tag some [> "a"]`, "only numbers and dates are compared by size"},
		{turtle, "age some [> 1", "expected ], but the concept ends here"},
		{turtle, "age = 15", "write age value V"},
	} {
		if _, err := c.pool.Parse(c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestOpaqueHasNoValue(t *testing.T) {
	p := poolOf(t, owl.ReadOptions{}, "kb.ttl", triples)
	id := p.Add(axiom.Node{Op: axiom.Not, A: p.Add(axiom.Node{Op: axiom.Opaque, Name: "(odd form)"})})
	if _, err := p.Evaluator().Everywhere(t.Context(), id, concept.Godel); err == nil || err.Error() != "(odd form) is not understood" {
		t.Errorf("%s: got the error %v", p.String(id), err)
	}
}

func TestSquareBracketsMayBePartOfAName(t *testing.T) {
	p := poolOf(t, owl.ReadOptions{}, "kb.csv", "subject,predicate,object\nx,r[1],[y]\n")
	testValues(t, p, "x", []valueCase{{"r[1] some {[y]}", "", 1}})
}
