package owlmap_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"fdlmin/owl/internal/format/ofn"
	"fdlmin/owl/internal/format/owlxml"
	"fdlmin/owl/internal/format/turtle"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

// axiomsOf returns the sorted lines of a dataset's functional syntax between its header and its end, and the notices.
func axiomsOf(t *testing.T, d *rdf.Dataset) (axioms, notices string) {
	t.Helper()
	text, notices := written(t, d, ".ofn")
	_, body, _ := strings.Cut(text, "\nOntology(")
	lines := strings.Split(body, "\n")
	return strings.Join(slices.Sorted(slices.Values(lines[1:len(lines)-2])), " "), notices
}

// These are the graphs that OWL API cannot judge, as it reads no RDF 1.2 and infers less.
var unmapped = []struct{ turtle, want, notice string }{
	{`:a :r :b {| :degree 0.5 |} {| rdfs:comment "c" |} . << :a :d 1 >> :degree 1 .`,
		`DataPropertyAssertion(Annotation(:degree "1"^^xsd:integer) :d :a "1"^^xsd:integer) ` +
			`ObjectPropertyAssertion(Annotation(:degree "0.5"^^xsd:decimal) :r :a :b) ObjectPropertyAssertion(Annotation(rdfs:comment "c") :r :a :b)`, ""},
	{`[] rdf:subject :a ; rdf:predicate rdf:type ; rdf:object :A ; :degree "70%" .`, `ClassAssertion(Annotation(:degree "70%") :A :a)`, ""},
	{`<< :a :r :b >> :year 2020 .`, ``, "2 triples not carried"},
	{`:p rdfs:subPropertyOf :q ; a owl:FunctionalProperty . :a :q 1 . :r rdfs:domain :A . :e rdfs:range xsd:int .`,
		`DataPropertyAssertion(:q :a "1"^^xsd:integer) DataPropertyRange(:e xsd:int) FunctionalDataProperty(:p) ObjectPropertyDomain(:r :A) ` +
			`SubDataPropertyOf(:p :q)`, ""},
	{`:A a rdfs:Class ; :creator "x" ; owl:unionOf (:B) . :C owl:oneOf () ; a owl:DeprecatedClass .`,
		`AnnotationAssertion(:creator :A "x") AnnotationAssertion(owl:deprecated :C "true"^^xsd:boolean) Declaration(Class(:A)) ` +
			`EquivalentClasses(:A ObjectUnionOf(:B :B)) EquivalentClasses(:C owl:Nothing)`, ""},
	{`:A rdfs:subClassOf [ owl:complementOf :B ] .
	  [] owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget [ owl:complementOf :B ] ; :degree "0.5" .`,
		`SubClassOf(Annotation(:degree "0.5") :A ObjectComplementOf(:B))`, ""},
	{`:a :p (1), <<( :a :r :b )>>, "x"@en--ltr ; a :A .`, `ClassAssertion(:A :a)`,
		"5 triples not carried, for which OWL 2 has no axiom, such as :a :p"},
	{`:A rdfs:subClassOf _:x . _:x owl:complementOf _:x . :B owl:unionOf _:l . _:l rdf:first :A ; rdf:rest _:l .`,
		``, "5 triples not carried"},
	{`:o a owl:Ontology . :p a owl:Ontology ; owl:imports :o, :q ; rdfs:label "p" .`,
		`Annotation(rdfs:label "p") Import(<http://e/d#q>)`, "2 ontologies are written as one, <http://e/d#p>"},
}

func TestUnmapped(t *testing.T) {
	for _, c := range unmapped {
		got, notices := axiomsOf(t, syntaxtest.TriG(t, c.turtle))
		if got != c.want || !strings.HasPrefix(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%s\ngot  %s\nwant %s\n%s", c.turtle, got, c.want, notices)
		}
	}
}

func TestBulkIsWrittenLikeItsTriples(t *testing.T) {
	for _, style := range []rdf.Style{rdf.Reifier, rdf.Reification, rdf.AxiomPattern} {
		d := syntaxtest.Graded(t, style)
		got, notices := axiomsOf(t, d)
		d.Flatten()
		want, _ := axiomsOf(t, d)
		if got != want || notices != "" || !strings.Contains(got, `ClassAssertion(Annotation(:degree "0.7"^^xsd:decimal) :Tall :ann)`) {
			t.Errorf("got  %s\nwant %s\n%s", got, want, notices)
		}
	}
}

func TestBareAxiomBesideAGradedOne(t *testing.T) {
	const axioms = `SubClassOf(:A :B) SubClassOf(Annotation(:degree "0.2") :A :B)
		ClassAssertion(:A :a) ClassAssertion(Annotation(:fuzzyLabel "<Degree value='0.3'/>") :A :a)`
	d, _ := syntaxtest.Reader(ofn.Read).Read(t, `Prefix(:=<http://e/d#>) Ontology(`+axioms+`)`)
	got, _ := axiomsOf(t, d)
	for _, want := range []string{`SubClassOf(Annotation(:degree "1"^^xsd:decimal) :A :B)`, `<Degree value=\"1\"/></fuzzyOwl2>") :A :a)`} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestWriteRefuses(t *testing.T) {
	doubling := `:A rdfs:subClassOf _:n0 . _:n60 owl:complementOf :B .`
	for i := range 60 {
		doubling += fmt.Sprintf(` _:n%d owl:unionOf (_:n%d _:n%[2]d) .`, i, i+1)
	}
	for text, want := range map[string]string{doubling: "expressions share so many parts",
		`:a :d "\u0001" .`: "XML cannot hold the character U+0001"} {
		err := owlxml.Write(io.Discard, syntaxtest.TriG(t, text), 1, func(string) {})
		if !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// FuzzWrite checks that any graph is written as text that reads back, and to the same triples from both syntaxes.
func FuzzWrite(f *testing.F) {
	const header = "PREFIX : <http://e/d#> PREFIX owl: <" + rdf.OWLNS + "> PREFIX rdf: <" + rdf.RDFNS + "> PREFIX rdfs: <" + rdf.RDFSNS +
		"> PREFIX xsd: <" + rdf.XSDNS + "> "
	for _, c := range unmapped {
		f.Add(c.turtle)
	}
	for _, text := range syntaxtest.Awkward {
		f.Add(text[:min(len(text), 1000)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		in, d := syntaxtest.NewInput(header + text)
		var xml strings.Builder
		if turtle.Read(in, turtle.Turtle) != nil || owlxml.Write(&xml, d, 1, func(string) {}) != nil {
			return
		}
		functional, _ := written(t, d, ".ofn")
		want, _ := readers[".ofn"].Read(t, functional)
		got, _ := readers[".owx"].Read(t, xml.String())
		syntaxtest.Same(t, got, want)
	})
}
