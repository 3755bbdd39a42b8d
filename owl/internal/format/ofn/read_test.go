package ofn

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

var read = syntaxtest.Reader(Read)

// document puts axioms on the second line of a file.
func document(axioms string) string {
	return "Prefix( : = <http://e/d#> ) Ontology(<http://e/d> # a comment )\r\n" + axioms + ")"
}

// These are the cases that OWL API cannot judge, as it departs from the mapping or refuses them.
var accepted = []struct{ axioms, want string }{
	{`Import(<other>)`, `<http://e/d> owl:imports <http://e/other> .`},
	{`ObjectPropertyAssertion(Annotation(rdfs:label "x") ObjectInverseOf(:r) _:a _:b)`,
		`:r a owl:ObjectProperty . _:b :r _:a .
		[] a owl:Axiom ; owl:annotatedSource _:b ; owl:annotatedProperty :r ; owl:annotatedTarget _:a ; rdfs:label "x" .`},
	{`NegativeObjectPropertyAssertion(ObjectInverseOf(:r) _:a _:b)`,
		`:r a owl:ObjectProperty .
		[] a owl:NegativePropertyAssertion ; owl:sourceIndividual _:a ; owl:assertionProperty [ owl:inverseOf :r ] ; owl:targetIndividual _:b .`},
	{`SameIndividual(Annotation(rdfs:label "x") _:a _:b _:c) DifferentIndividuals(_:a _:d) EquivalentClasses(:A)`,
		`_:a owl:sameAs _:b ; owl:differentFrom _:d . _:b owl:sameAs _:c . :A a owl:Class ; owl:equivalentClass :A .
		[] a owl:Axiom ; owl:annotatedSource _:a ; owl:annotatedProperty owl:sameAs ; owl:annotatedTarget _:b ; rdfs:label "x" .
		[] a owl:Axiom ; owl:annotatedSource _:b ; owl:annotatedProperty owl:sameAs ; owl:annotatedTarget _:c ; rdfs:label "x" .`},
	{`ClassAssertion(DataSomeValuesFrom(:d :e :T) :1a)`,
		`:d a owl:DatatypeProperty . :e a owl:DatatypeProperty . :T a rdfs:Datatype .
		:1a a owl:NamedIndividual, [ a owl:Restriction ; owl:onProperties (:d :e) ; owl:someValuesFrom :T ] .`},
	{`Annotation(Annotation(rdfs:label "me@example.org"^^rdf:PlainLiteral) rdfs:label "C:\dir\\")`,
		`<http://e/d> rdfs:label "C:\\dir\\" . [] a owl:Annotation ; owl:annotatedSource <http://e/d> ;
		owl:annotatedProperty rdfs:label ; owl:annotatedTarget "C:\\dir\\" ; rdfs:label "me@example.org" .`},
}

func TestAccepted(t *testing.T) {
	for _, c := range accepted {
		d, _ := read.Read(t, document(c.axioms))
		syntaxtest.Same(t, d, syntaxtest.TriG(t, "<http://e/d> a owl:Ontology . "+c.want))
	}
}

var refused = []struct{ axioms, want string }{
	{`SubclassOf(:A :B)`, "f:2:1: SubclassOf is not part of OWL 2; write SubClassOf"},
	{`SubClassOf(:A x:B)`, "f:2:15: the prefix of x:B is not declared"},
	{`SubClassOf(:A)`, "f:2:14: SubClassOf of line 2 has 1 operands; give it a class, then a class"},
	{`ClassAssertion(:A "a")`, "f:2:22: operand 2 of ClassAssertion of line 2 is a literal; give it an individual"},
	{`ClassAssertion(:A :a 0.7)`, `f:2:22: "0.7" is not a cardinality`},
	{"SubClassOf(:A :B\rSubClassOf(:B :C)", "f:3:1: SubClassOf stands within SubClassOf of line 2"},
	{"Annotation(:p \"1\r\n2\n3\") Class(:A)", "f:4:5: Class is not an axiom"},
	{`SubClassOf(:A :B)) SubClassOf(:B :C)`, "f:2:20: text follows the ) on line 2"},
	{`SubClassOf(:A ObjectUnionOf(`, "f:2:30: the file ends before SubClassOf of line 2 is closed"},
	{`Annotation(:p "x`, `f:2:15: this " is not closed`},
	{"Import(<x\n)", `f:2:8: this < is not closed`},
	{"Annotation(:p \"\xe9\")", "f:2:15: this is not UTF-8"},
	{`Annotation(:p "x"@)`, `f:2:18: "" is not a language tag`},
	{`SubClassOf((:A) :B)`, "f:2:12: this ( follows no keyword"},
	{`DatatypeDefinition(:T DatatypeRestriction(xsd:integer xsd:minInclusive))`,
		"f:2:71: DatatypeRestriction of line 2 has a facet without a value"},
	{`:version :A`, "f:2:10: expected an axiom"},
}

func TestRefused(t *testing.T) {
	for _, c := range refused {
		read.Refuses(t, document(c.axioms), c.want)
	}
	read.Refuses(t, "Prefix: : <http://e/>", "f:1:1: expected Prefix( or Ontology(")
	read.Refuses(t, document("SubClassOf("+strings.Repeat("ObjectUnionOf(", limits.Depth)), "f:2:139998: expressions nest more than")
	read.Refuses(t, document(`Annotation(:p "`+strings.Repeat("x", limits.Token*3/2)), "f:2:15: a name or string is longer than")
}

func TestReadErrorIsKept(t *testing.T) {
	in, _ := syntaxtest.NewInput(document(""))
	in.R = io.MultiReader(in.R, iotest.ErrReader(io.ErrUnexpectedEOF))
	if err := Read(in); err != io.ErrUnexpectedEOF {
		t.Errorf("got %v", err)
	}
}

func TestAxiomNodeFollowsItsAssertion(t *testing.T) {
	d, _ := read.Read(t, document(`ClassAssertion(Annotation(Annotation(:n "") :n "") Annotation(:degree "1") ObjectComplementOf(:A) :a)`))
	var got []string
	for _, triple := range d.Triples[3:10] {
		got = append(got, rdf.LocalName(d.Terms.Text(triple.P)))
	}
	if want := "type type annotatedSource annotatedProperty annotatedTarget n degree"; strings.Join(got, " ") != want {
		t.Errorf("got %q", got)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range accepted {
		f.Add(document(c.axioms), uint8(1))
	}
	for _, c := range refused {
		f.Add(document(c.axioms), uint8(7))
	}
	f.Add(document(`HasKey(:A (ObjectInverseOf(:r)) (:d)) DLSafeRule(Body(BuiltInAtom(:b Variable(:x) "1")) Head())`), uint8(2))
	f.Add(document(`SubClassOf(ObjectMinCardinality(1 :r :A) DataAllValuesFrom(:d DatatypeRestriction(:T :f "1"^^:T)))`), uint8(3))
	f.Fuzz(func(t *testing.T, text string, window uint8) {
		read.Fuzz(t, text)
		in, whole := syntaxtest.NewInput(text)
		err := Read(in)
		in, pieces := syntaxtest.NewInput(text)
		if piecesErr := readSized(in, int(window)); fmt.Sprint(err) != fmt.Sprint(piecesErr) ||
			!slices.Equal(whole.Triples, pieces.Triples) {
			t.Fatalf("whole: %v\nin a small window: %v", err, piecesErr)
		}
	})
}
