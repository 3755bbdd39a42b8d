package omn

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/format/ofn"
	"fdlmin/owl/internal/syntaxtest"
)

var read = syntaxtest.Reader(Read)

// document puts frames on the second line of a file.
func document(frames string) string {
	return "Prefix: : <http://e/d#> Ontology: <http://e/d> # a comment\r\n" + frames
}

// These are the forms that the corpus lacks, each beside its functional syntax. Declarations of names that
// are used go without saying there.
var accepted = []struct{ frames, want string }{
	{`Import: <other> Annotations: Annotations: rdfs:label "in" rdfs:comment "out"@en, rdfs:seeAlso _:x`,
		`Import(<other>) Annotation(Annotation(rdfs:label "in") rdfs:comment "out"@en) Annotation(rdfs:seeAlso _:x)`},
	{`Class: Annotations: note 1 A Annotations: note B`,
		`Declaration(Annotation(:note "1"^^xsd:integer) Class(:A)) AnnotationAssertion(:note :A :B)`},
	{`Class: A SubClassOf: B or not C and r some D that inverse r only (E or {a, _:b})`,
		`SubClassOf(:A ObjectUnionOf(:B ObjectIntersectionOf(ObjectComplementOf(:C) ObjectSomeValuesFrom(:r :D)
		ObjectAllValuesFrom(ObjectInverseOf(:r) ObjectUnionOf(:E ObjectOneOf(:a _:b))))))`},
	{`Class: A EquivalentTo: r Self, s some Self, r value a, r min 1 and r max 2 B, (inverse (r)) exactly 3 owl:Thing`,
		`EquivalentClasses(:A ObjectHasSelf(:r)) EquivalentClasses(:A ObjectHasSelf(:s)) EquivalentClasses(:A ObjectHasValue(:r :a))
		EquivalentClasses(:A ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r :B)))
		EquivalentClasses(:A ObjectExactCardinality(3 ObjectInverseOf(:r)))`},
	{`Class: r some A SubClassOf: B SuperClassOf: r onlysome [C, D]`,
		`SubClassOf(ObjectSomeValuesFrom(:r :A) :B) SubClassOf(ObjectIntersectionOf(ObjectSomeValuesFrom(:r :C)
		ObjectSomeValuesFrom(:r :D) ObjectAllValuesFrom(:r ObjectUnionOf(:C :D))) ObjectSomeValuesFrom(:r :A))`},
	// The declarations come after the uses, or not at all.
	{`Class: A SubClassOf: d some (T or not U), d min 1, e max 1 xsd:int[<5,>=-1.5], e value 2f, e only {true} DataProperty: d`,
		`SubClassOf(:A DataSomeValuesFrom(:d DataUnionOf(:T DataComplementOf(:U)))) SubClassOf(:A DataMinCardinality(1 :d))
		SubClassOf(:A DataMaxCardinality(1 :e DatatypeRestriction(xsd:int xsd:maxExclusive "5"^^xsd:integer
			xsd:minInclusive "-1.5"^^xsd:decimal)))
		SubClassOf(:A DataHasValue(:e "2"^^xsd:float)) SubClassOf(:A DataAllValuesFrom(:e DataOneOf("true"^^xsd:boolean)))`},
	{`Class: A DisjointUnionOf: Annotations: note "n" B, C DisjointWith: D, E HasKey: r d, s ObjectProperty: r ObjectProperty: s DataProperty: d`,
		`DisjointUnion(Annotation(:note "n") :A :B :C) DisjointClasses(:A :D) DisjointClasses(:A :E) HasKey(:A (:r :d :s) ())
		Declaration(DataProperty(:d))`},
	{`Datatype: T EquivalentTo: Annotations: fuzzyLabel "<x/>" xsd:string[pattern "a|b", maxLength 3] and not {"a"}`,
		`DatatypeDefinition(Annotation(:fuzzyLabel "<x/>") :T DataIntersectionOf(
		DatatypeRestriction(xsd:string xsd:pattern "a|b" xsd:maxLength "3"^^xsd:integer) DataComplementOf(DataOneOf("a"))))`},
	{`ObjectProperty: inverse r Characteristics: Annotations: note 1e3 Transitive, InverseFunctional SubPropertyChain: s o inverse t`,
		`TransitiveObjectProperty(Annotation(:note "1e3"^^xsd:double) ObjectInverseOf(:r)) InverseFunctionalObjectProperty(ObjectInverseOf(:r))
		SubObjectPropertyOf(ObjectPropertyChain(:s ObjectInverseOf(:t)) ObjectInverseOf(:r))`},
	{`DisjointProperties: d, e, f EquivalentProperties: Annotations: note "n" r, inverse s DataProperty: d Range: T or U
	  AnnotationProperty: note Domain: A Range: xsd:string SubPropertyOf: rdfs:label`,
		`DisjointDataProperties(:d :e :f) EquivalentObjectProperties(Annotation(:note "n") :r ObjectInverseOf(:s))
		DataPropertyRange(:d DataUnionOf(:T :U))
		AnnotationPropertyDomain(:note :A) AnnotationPropertyRange(:note xsd:string) SubAnnotationPropertyOf(:note rdfs:label)`},
	{`Individual: _:a Types: Annotations: degree 0.5 A, not B Facts: Annotations: degree .25 r 1b, inverse r c, not r c, not d "x", d +7
	  SameAs: c DifferentFrom: 1b SameIndividual: c, e DifferentIndividuals: c, f, g`,
		`ClassAssertion(Annotation(:degree "0.5"^^xsd:decimal) :A _:a) ClassAssertion(ObjectComplementOf(:B) _:a)
		ObjectPropertyAssertion(Annotation(:degree ".25"^^xsd:decimal) :r _:a :1b) ObjectPropertyAssertion(:r :c _:a)
		NegativeObjectPropertyAssertion(:r _:a :c) NegativeDataPropertyAssertion(:d _:a "x") DataPropertyAssertion(:d _:a "+7"^^xsd:integer)
		SameIndividual(_:a :c) DifferentIndividuals(_:a :1b) SameIndividual(:c :e) DifferentIndividuals(:c :f :g)`},
	{`Rule: Annotations: note "n" (A and B)(?:x), r(?:x, a), d(?:x, ?v), xsd:int[> 1](?v), swrlb:add(?v, 1, 2), lessThan(?v, 3),
	  DifferentFrom(?:x, a)->SameAs (?:x, b) ObjectProperty: r DataProperty: d Rule: -> A(a)`,
		`DLSafeRule(Annotation(:note "n") Body(ClassAtom(ObjectIntersectionOf(:A :B) Variable(:x)) ObjectPropertyAtom(:r Variable(:x) :a)
		DataPropertyAtom(:d Variable(:x) Variable(v:v))
		DataRangeAtom(DatatypeRestriction(xsd:int xsd:minExclusive "1"^^xsd:integer) Variable(v:v))
		BuiltInAtom(b:add Variable(v:v) "1"^^xsd:integer "2"^^xsd:integer) BuiltInAtom(b:lessThan Variable(v:v) "3"^^xsd:integer)
		DifferentIndividualsAtom(Variable(:x) :a)) Head(SameIndividualAtom(Variable(:x) :b))) DLSafeRule(Body() Head(ClassAtom(:A :a)))`},
	{`Class: owl:Thing Datatype: xsd:string ObjectProperty: owl:sameAs`, ``},
}

func TestAccepted(t *testing.T) {
	const header = "Prefix(:=<http://e/d#>) Prefix(v:=<urn:swrl:var#>) Prefix(b:=<" + builtIns + ">) Ontology(<http://e/d> "
	for _, c := range accepted {
		got, notices := read.Read(t, document(c.frames))
		want, _ := syntaxtest.Reader(ofn.Read).Read(t, header+c.want+")")
		syntaxtest.Same(t, got, want)
		if notices != "" {
			t.Errorf("%s\n%s", c.frames, notices)
		}
	}
}

func TestNamesWithoutAnEmptyPrefix(t *testing.T) {
	d, notices := read.Read(t, "Class: A")
	syntaxtest.Same(t, d, syntaxtest.TriG(t, "[] a owl:Ontology . :A a owl:Class ."))
	if want := "f:1: the empty prefix is not declared; names without a prefix are read in <http://e/d#>"; notices != want {
		t.Errorf("got %q", notices)
	}
}

var refused = []struct{ frames, want string }{
	{`Class: A SubclassOf: B`, "f:2:10: SubclassOf: is no keyword; write SubClassOf:"},
	{`Class: A SubClassOf B`, "f:2:10: SubClassOf is no keyword; write SubClassOf:"},
	{`Individual: a Fact: r b`, "f:2:15: Fact: is no keyword of Manchester syntax; did you mean Facts:"},
	{`Class: A Types: B`, "f:2:10: Types: does not belong in this frame; put it under Individual:"},
	{`Individual: a Types: A B`, "f:2:24: expected a comma, or a keyword"},
	{`Individual: a Types: A, Facts: r b`, "f:2:25: expected a name"},
	{`Individual: a Facts: r`, "f:2:23: the file ends where a name should follow"},
	{`Individual: a Types: x:A`, "f:2:22: the prefix of x:A is not declared"},
	{`Class: 'red wine'`, "f:2:8: a label in quotes is how Protégé shows a name"},
	{`Class: A SubClassOf: (B or C`, "f:2:29: the file ends where ) should follow"},
	{`Class: A SubClassOf: r min x`, "f:2:28: expected a whole number"},
	{`Class: A SubClassOf: d some xsd:int[= 1]`, "f:2:37: expected a facet"},
	{"Class: A SubClassOf:\n{1}", "f:3: operand 1 of ObjectOneOf of line 3 is a literal"},
	{`Class: not A Annotations: note 1`, "f:2:27: an expression can have no annotation"},
	{`DataProperty: d Characteristics: Transitive`, "f:2:34: expected Functional, the one"},
	{`Class: A Ontology: <x>`, "f:2:10: Ontology: stands once"},
	{`Rule: A(?x) B(?x)`, "f:2:13: expected a comma or ->"},
	{`Annotations: note "x`, `f:2:19: this " is not closed`},
	{`Class: A SubClassOf: ` + strings.Repeat("r onlysome [", 20) + "A" + strings.Repeat("]", 20), "f:2:272: a member of onlysome"},
}

func TestRefused(t *testing.T) {
	for _, c := range refused {
		read.Refuses(t, document(c.frames), c.want)
	}
	for _, opening := range []string{"(", "not ", "inverse ", "r some ", "Annotations: "} {
		in, _ := syntaxtest.NewInput(document("Class: " + strings.Repeat(opening, limits.Depth+1)))
		if err := Read(in); !strings.Contains(fmt.Sprint(err), "expressions nest more than") {
			t.Errorf("%q: got %v", opening, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range accepted {
		f.Add(document(c.frames), uint8(1))
	}
	for _, c := range refused {
		f.Add(document(c.frames), uint8(7))
	}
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
