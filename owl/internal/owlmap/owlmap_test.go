package owlmap_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/owlapi"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/format/ofn"
	"fdlmin/owl/internal/format/omn"
	"fdlmin/owl/internal/format/owlxml"
	"fdlmin/owl/internal/format/rdfxml"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

var readers = map[string]syntaxtest.Reader{".ofn": ofn.Read, ".owx": owlxml.Read, ".omn": omn.Read, ".rdf": rdfxml.Read}

func readFile(t *testing.T, path string) *rdf.Dataset {
	t.Helper()
	text := syntaxtest.File(t, path)
	read := readers[filepath.Ext(strings.TrimSuffix(path, ".gz"))]
	if read == nil {
		return syntaxtest.TriG(t, text)
	}
	d, _ := read.Read(t, text)
	return d
}

// normalized undoes the choices in which OWL API departs from the W3C mapping: it writes
// owl:distinctMembers, gives some list cells a class, and declares owl:sameAs if a rule uses it.
func normalized(d *rdf.Dataset) *rdf.Dataset {
	out := &rdf.Dataset{Terms: d.Terms}
	for _, t := range d.Triples {
		if t.P == rdf.DistinctMembers {
			t.P = rdf.Members
		}
		if t.O != rdf.RDFList && t.S != rdf.SameAs && t.S != rdf.DifferentFrom {
			out.Triple(t.S, t.P, t.O)
		}
	}
	return out
}

// withoutCopies makes blank nodes with the same description one. They must form no cycle.
func withoutCopies(d *rdf.Dataset) *rdf.Dataset {
	var merged func(node rdf.Term) rdf.Term
	merged = func(node rdf.Term) rdf.Term {
		if d.Terms.Kind(node) != rdf.Blank {
			return node
		}
		var description []string
		for _, t := range d.Triples {
			if t.S == node {
				description = append(description, fmt.Sprint(t.P, merged(t.O)))
			}
		}
		slices.Sort(description)
		return d.Terms.Blank(fmt.Append(nil, slices.Compact(description)))
	}
	out := &rdf.Dataset{Terms: d.Terms}
	for _, t := range d.Triples {
		out.Triple(merged(t.S), t.P, merged(t.O))
	}
	return out
}

func TestFourSyntaxesGiveOneGraph(t *testing.T) {
	dir := testenv.Shared(t, "corpus", "saved-by-owlapi")
	for _, name := range []string{"granulo-hotel", "sit-sigma-count", "trains-v5"} {
		paths, _ := filepath.Glob(filepath.Join(dir, name+".*"))
		if len(paths) != 4 {
			t.Fatalf("found %q", paths)
		}
		want := normalized(readFile(t, filepath.Join(dir, name+".ttl")))
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) { syntaxtest.Same(t, normalized(readFile(t, path)), want) })
		}
	}
}

func TestPrimer(t *testing.T) {
	path := filepath.Join(testenv.Shared(t, "corpus", "crisp"), "primer-family")
	// The Turtle file has one axiom only as an owl:Axiom, leaves the imported names undeclared,
	// and has an owl:AllDifferent for two individuals, where the mapping has owl:differentFrom.
	// The others have that axiom both with and without its annotation.
	const lacking = `PREFIX f: <http://example.com/owl/families/>
		PREFIX o: <http://homepages.cs.ncl.ac.uk/phillip.lord/scratch/family-other.owl#>
		f:Woman rdfs:subClassOf f:Person . f:Bill owl:differentFrom f:John .
		[] a owl:Axiom ; owl:annotatedSource f:Woman ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget f:Person .
		o:child a owl:ObjectProperty . o:age a owl:DatatypeProperty . o:Grownup a owl:Class .
		o:JohnBrown a owl:NamedIndividual . o:MaryBrown a owl:NamedIndividual .`
	const extra = `[] a owl:AllDifferent ; owl:members (<http://example.com/owl/families/Bill> <http://example.com/owl/families/John>) .`
	want := normalized(syntaxtest.TriG(t, lacking+syntaxtest.File(t, path+".ttl")))
	for _, extension := range []string{".ofn", ".owx"} {
		syntaxtest.Same(t, syntaxtest.TriG(t, extra+syntaxtest.NQuads(t, readFile(t, path+extension))), want)
	}
}

func TestCorpusReads(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus"), "*", "*.o[wf][xn]*"))
	if len(paths) < 14 {
		t.Fatalf("found only %q", paths)
	}
	for _, path := range paths {
		if d := readFile(t, path); len(d.Triples) < 10 {
			t.Errorf("%s has only %d triples", path, len(d.Triples))
		}
	}
}

// OWL API is the judge three ways: of our triples, of our reading of its OWL/XML, and of the
// RDF/XML that we write, in which it must find the same axioms.
func TestEveryConstructAgainstOWLAPI(t *testing.T) {
	const source = "testdata/everything.ofn"
	dir := t.TempDir()
	at := func(name string) string { return filepath.Join(dir, name) }
	ours := readFile(t, source)
	if err := os.WriteFile(at("ours.rdf"), []byte(syntaxtest.Writer(rdfxml.Write).Write(t, ours)), 0o600); err != nil {
		t.Fatal(err)
	}
	owlapi.Resave(t, source, at("theirs.rdf"), source, at("theirs.owx"), at("ours.rdf"), at("loaded.ofn"))
	ours = normalized(ours)
	// OWL API's RDF repeats some axioms and expressions under new blank nodes.
	syntaxtest.Same(t, withoutCopies(normalized(readFile(t, at("theirs.rdf")))), withoutCopies(ours))
	syntaxtest.Same(t, normalized(readFile(t, at("theirs.owx"))), ours)
	syntaxtest.Same(t, normalized(readFile(t, at("loaded.ofn"))), ours)
}

func TestOWLAPIKeepsTheDefinitionOfADatatypeThatIsAlsoAClass(t *testing.T) {
	d, _ := syntaxtest.Reader(ofn.Read).Read(t, `Prefix(:=<http://e/d#>) Ontology(Declaration(Class(:High))
		DatatypeDefinition(Annotation(:fuzzyLabel "x") :High DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer)))`)
	syntaxtest.Same(t, readFile(t, loadedByOWLAPI(t, d)), d)
}

// loadedByOWLAPI writes d as RDF/XML, and returns the path of what OWL API finds in it, in functional syntax.
func loadedByOWLAPI(t *testing.T, d *rdf.Dataset) string {
	ours, loaded := filepath.Join(t.TempDir(), "ours.rdf"), filepath.Join(t.TempDir(), "loaded.ofn")
	if err := os.WriteFile(ours, []byte(syntaxtest.Writer(rdfxml.Write).Write(t, d)), 0o600); err != nil {
		t.Fatal(err)
	}
	owlapi.Resave(t, ours, loaded)
	return loaded
}

func TestOWLAPIKeepsTheDegreesOfAResult(t *testing.T) {
	loaded := loadedByOWLAPI(t, syntaxtest.Graded(t, rdf.AxiomPattern))
	got := strings.NewReplacer("<http://e/d#", ":", ">", "").Replace(syntaxtest.File(t, loaded))
	for _, want := range []string{
		`ClassAssertion(Annotation(:degree "0.7"^^xsd:decimal) :Tall :ann)`,
		`ObjectPropertyAssertion(Annotation(:degree "0.123456789012345678"^^xsd:decimal) :likes :ann :bob)`,
		`DataPropertyAssertion(Annotation(:degree "0.5"^^xsd:decimal) :age :ann "42"^^xsd:integer)`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
}
