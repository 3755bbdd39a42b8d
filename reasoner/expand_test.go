package reasoner_test

import (
	"slices"
	"strings"
	"testing"

	"fdlmin/owl"
	"fdlmin/reasoner"
)

// In every syntax, the output is a document in which tom has the classes of felix, and none of his edges.
func TestExpandKeepsADocumentWhole(t *testing.T) {
	for name, text := range map[string]string{
		"Turtle":      "@prefix : <http://e/#> .\n:felix a :Cat ,\n :Pet ;\n :sees :rex .\n",
		"full Turtle": "<http://e/#felix> a <http://e/#Cat> ,\n <http://e/#Pet> ;\n <http://e/#sees> <http://e/#rex> .\n",
		"N-Triples": "<http://e/#felix> a <http://e/#Cat> .\n<http://e/#felix> a <http://e/#Pet> " +
			".\n<http://e/#felix> <http://e/#sees> <http://e/#rex> .\n",
		"functional": "Prefix(e:=<http://e/#>)\nOntology(ClassAssertion(e:Cat e:felix) ClassAssertion(e:Pet\ne:felix))",
		"Manchester": "Prefix: : <http://e/#>\nOntology:\nClass: Cat\nClass: Pet\nIndividual: felix\n Types: Cat, Pet\n",
		"JSON-LD":    `{"@id": "http://e/#felix", "@type": ["http://e/#Cat", "http://e/#Pet"]}`,
		"RDF/XML": `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e/#">` +
			"\n" + `<Cat rdf:about="http://e/#felix"/><Pet rdf:about="http://e/#felix"/></rdf:RDF>`,
		"OWL/XML line": `<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e/">` +
			classAssertion("Cat") + classAssertion("Pet") + "</Ontology>",
	} {
		var out strings.Builder
		counts, err := reasoner.Expand(t.Context(), &out, strings.NewReader(text), map[string]string{"http://e/#tom": "http://e/#felix"})
		if err != nil || counts != (reasoner.Expansion{Copied: 2, Added: 2}) {
			t.Errorf("%s: %+v, %v", name, counts, err)
			continue
		}
		doc, err := owl.Read(t.Context(), owl.ReadOptions{}, owl.Source{Name: name, Reader: strings.NewReader(out.String())})
		if err != nil {
			t.Errorf("%v in\n%s", err, &out)
			continue
		}
		assertions, err := doc.Interpretation().AssertionsOf("tom")
		var got []string
		for _, a := range assertions {
			got = append(got, a.Predicate)
		}
		if !slices.Equal(got, []string{"http://e/#Cat", "http://e/#Pet"}) {
			t.Errorf("%s: tom has %v (error %v) in\n%s", name, got, err, &out)
		}
	}
}

func classAssertion(class string) string {
	return `<ClassAssertion><Class IRI="#` + class + `"/><NamedIndividual IRI="#felix"/></ClassAssertion>`
}
