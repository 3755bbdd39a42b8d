package owlxml

import (
	"slices"
	"strings"
	"testing"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

var read = syntaxtest.Reader(Read)

// document puts axioms on the second line of a file.
func document(axioms string) string {
	return `<Ontology xmlns="` + rdf.OWLNS + `" xml:base="http://e/d" ontologyIRI="http://e/d"><Prefix name="" IRI="` +
		rdf.OWLNS + `"/>` + "\n" + axioms + "</Ontology>"
}

func label(literal string) string {
	return `<Annotation><AnnotationProperty abbreviatedIRI="rdfs:label"/>` + literal + `</Annotation>`
}

const plain = `datatypeIRI="` + rdf.RDFNS + `PlainLiteral"`

var accepted = []struct{ axioms, want, notice string }{
	{`<Import> urn:other </Import>`, `<http://e/d> owl:imports <urn:other> .`, ""},
	{label(`<Literal `+plain+`>me@home</Literal>`) + label(`<Literal xml:lang="fr" `+plain+`> un </Literal>`) +
		label(`<Literal xml:lang=""/>`),
		`<http://e/d> rdfs:label "me@home", " un "@fr, "" .`, ""},
	{`<ClassAssertion><Class abbreviatedIRI=":Thing"/><AnonymousIndividual nodeID="_:x"/></ClassAssertion>
	  <AnnotationAssertion><AnnotationProperty IRI="#n"/><AnonymousIndividual nodeID="x"/><AbbreviatedIRI>owl:Nothing</AbbreviatedIRI></AnnotationAssertion>`,
		`[ a owl:Thing ; :n owl:Nothing ] . :n a owl:AnnotationProperty .`, ""},
	{`<SubClassOf><Class xml:base="http://o/x#" IRI="A"/><Class IRI="/B"/></SubClassOf>`,
		`<http://o/x#A> a owl:Class ; rdfs:subClassOf <http://e/d/B> . <http://e/d/B> a owl:Class .`,
		`f:2: the IRI "A" is read as <http://o/x#A>`},
	{`<SubClassOf><Class IRI="../A"/><DataMinCardinality cardinality="1"><DataProperty IRI="#d"/><DatatypeRestriction><Datatype IRI="#T"/>
	  <FacetRestriction facet="#f"><Literal datatypeIRI="#T">1</Literal></FacetRestriction></DatatypeRestriction></DataMinCardinality></SubClassOf>`,
		`:d a owl:DatatypeProperty . :T a rdfs:Datatype . <http://e/A> a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :d ;
		owl:minQualifiedCardinality "1"^^xsd:nonNegativeInteger ; owl:onDataRange [ a rdfs:Datatype ; owl:onDatatype :T ; owl:withRestrictions ([ :f "1"^^:T ]) ] ] .`, ""},
}

func TestAccepted(t *testing.T) {
	for _, c := range accepted {
		d, notices := read.Read(t, document(c.axioms))
		syntaxtest.Same(t, d, syntaxtest.TriG(t, "<http://e/d> a owl:Ontology . "+c.want))
		if !strings.HasPrefix(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%s: got the notices %q", c.axioms, notices)
		}
	}
}

func TestEmptyPrefixIsTheOntologysOwn(t *testing.T) {
	d, _ := read.Read(t, document(`<Prefix name="p" IRI="urn:p"/><Declaration><Class IRI="#A"/></Declaration>`))
	if want := []rdf.Prefix{{Name: "p", IRI: "urn:p"}, {IRI: "http://e/d#"}}; !slices.Equal(d.Prefixes, want) {
		t.Errorf("got %v", d.Prefixes)
	}
}

var refused = []struct{ axioms, want string }{
	{`<Declaration><OWLClass URI="#A"/></Declaration>`, "f:2:14: OWLClass is not part of OWL 2"},
	{`<Declaration><Class/></Declaration>`, `f:2:14: <Class> lacks an attribute; add IRI="..."`},
	{`<Declaration><Class abbreviatedIRI="x:A"/></Declaration>`, "f:2:14: the prefix of x:A is not declared"},
	{`<ClassAssertion><NamedIndividual IRI="#a"/><Class IRI="#A"/></ClassAssertion>`,
		"f:2:61: operand 1 of ClassAssertion of line 2 is an individual; give it a class"},
	{label(`<Literal><fuzzyOwl2/></Literal>`), "f:2:71: <fuzzyOwl2> stands in <Literal>"},
	{`<Literal/>`, "f:2:1: <Literal> is not an axiom"},
	{`<Declaration xmlns="urn:x"/>`, "f:2:1: <Declaration> is not in the namespace of OWL 2"},
	{`<SubClassOf><ObjectMinCardinality cardinality="-1"/></SubClassOf>`, `f:2:13: "-1" is not a cardinality`},
}

func TestRefused(t *testing.T) {
	for _, c := range refused {
		read.Refuses(t, document(c.axioms), c.want)
	}
	read.Refuses(t, "<html/>", "f:1:1: the root element of OWL/XML is <Ontology>, not <html>")
}

func FuzzRead(f *testing.F) {
	for _, c := range accepted {
		f.Add(document(c.axioms))
	}
	for _, c := range refused {
		f.Add(document(c.axioms))
	}
	f.Fuzz(func(t *testing.T, text string) { read.Fuzz(t, text) })
}
