package owlmap_test

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/owlapi"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/format/ofn"
	"fdlmin/owl/internal/format/owlxml"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

var writers = map[string]func(io.Writer, *rdf.Dataset, int, func(string)) error{".ofn": ofn.Write, ".owx": owlxml.Write}

// written returns a dataset in the syntax of an extension, and the notices.
func written(t testing.TB, d *rdf.Dataset, extension string) (text, notices string) {
	t.Helper()
	var b strings.Builder
	if err := writers[extension](&b, d, 2, func(notice string) { notices += notice + "\n" }); err != nil {
		t.Fatal(err)
	}
	return b.String(), notices
}

func save(t testing.TB, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// owlFiles returns copies of the corpus's files in OWL, unpacked.
func owlFiles(t *testing.T) (paths []string) {
	dir := t.TempDir()
	for _, pattern := range []string{"crisp/*", "fuzzy-owl2/*", "graded-rdf/disponte*", "saved-by-owlapi/[st]*", "../samples/*.omn.gz"} {
		found, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus"), pattern))
		for _, path := range found {
			name := filepath.Base(filepath.Dir(path)) + "-" + strings.TrimSuffix(filepath.Base(path), ".gz")
			paths = append(paths, save(t, filepath.Join(dir, name), syntaxtest.File(t, path)))
		}
	}
	return paths
}

func only(a, b []string) []string {
	return slices.DeleteFunc(slices.Clone(a), func(line string) bool { _, found := slices.BinarySearch(b, line); return found })
}

// departures are where we mean to differ from OWL API, by a part of the file's name. The matches of each are left out
// of its axioms and of ours.
var departures = map[string]*regexp.Regexp{
	// Without the imported declarations OWL API takes every property for an annotation, which would lose the ABox.
	"brick-soda-hall": regexp.MustCompile(anyAssertion),
	// The same, and the file is named by a relative IRI.
	"university0-0": regexp.MustCompile(anyAssertion + `|^(Import|Ontology)\(.*`),
	// It drops an equivalence of a declared property with an undeclared one.
	"primer-family.ttl.": regexp.MustCompile(`^Equivalent\w+Properties.*family-other.*`),
	// It leaves the namespace out of an XML literal, against the canonical form.
	"degree-xmlliteral": regexp.MustCompile(` xmlns=\S+`),
	// It gives the bound of a facet the datatype that is restricted, which leaves its value as it is.
	".omn": regexp.MustCompile(`(\.0)?"\^\^xsd:(double|integer)\)\)`),
	// It saves two properties as both object and data properties, and triples do not say which an axiom was on.
	"hotel.owx.omn": regexp.MustCompile(`^(\w+PropertyDomain|FunctionalObjectProperty)\(\S+#(hasPrice|hasCardinality)>.*`),
	// It keeps an rdf:PlainLiteral with an @ in it apart from the string that it is.
	"everything": regexp.MustCompile(`\^\^xsd:string`),
}

const anyAssertion = `^(Annotation|DataProperty|ObjectProperty)Assertion`

// sameAxioms compares what OWL API found in a file and in our copy of it.
func sameAxioms(t *testing.T, original, copied string) {
	t.Helper()
	want, got := owlapi.Axioms(t, original+".axioms"), owlapi.Axioms(t, copied+".axioms")
	for name, departure := range departures {
		for _, axioms := range [][]string{want, got} {
			for i := 0; i < len(axioms) && strings.Contains(copied, name); i++ {
				axioms[i] = departure.ReplaceAllString(axioms[i], "")
			}
			slices.Sort(axioms)
		}
	}
	// Reading OWL's own syntaxes declares what is undeclared, as OWL API does when it saves.
	isRDF := !strings.Contains(copied, ".omn") && (filepath.Ext(original) == ".rdf" || filepath.Ext(original) == ".ttl")
	extra := slices.DeleteFunc(only(got, want), func(a string) bool { return a == "" || !isRDF && strings.HasPrefix(a, "Declaration(") })
	missing := slices.DeleteFunc(only(want, got), func(a string) bool { return a == "" || builtInDeclaration.MatchString(a) })
	if len(extra)+len(missing) > 0 || len(want) < 5 {
		t.Errorf("%s has %d axioms too many\n%.900s\nand %d too few\n%.900s", filepath.Base(copied),
			len(extra), strings.Join(extra, "\n"), len(missing), strings.Join(missing, "\n"))
	}
}

// OWL API takes the frames that it gives built-in names in Manchester syntax for declarations.
var builtInDeclaration = regexp.MustCompile(`^Declaration\(\w+\((owl:|rdfs?:|xsd:|<http://www.w3.org/(2002/07/owl|2001/XMLSchema|1999/02))`)

// TestOWLAPIFindsTheSameAxioms holds both writers to OWL API on each OWL file of the corpus, and
// the reader of Manchester syntax on each as OWL API saves it.
func TestOWLAPIFindsTheSameAxioms(t *testing.T) {
	if testing.Short() {
		t.Skip("OWL API loads some 200 files")
	}
	t.Parallel()
	const unreadable = "sit-kb" // OWL API cannot load its own Manchester syntax of this file, so the original judges
	paths := owlFiles(t)
	var pairs []string
	for _, path := range paths {
		pairs = append(pairs, path, path+".axioms", path, path+".omn")
		if !strings.Contains(path, unreadable) {
			pairs = append(pairs, path+".omn", path+".omn.axioms")
		}
	}
	owlapi.Resave(t, pairs...)
	copies := map[string]string{}
	add := func(original, path, extension string) {
		text, notices := written(t, readFile(t, path), extension)
		if notices != "" {
			t.Errorf("%s: %s", filepath.Base(path), notices)
		}
		copies[path+extension] = original
		pairs = append(pairs, save(t, path+extension, text), path+extension+".axioms")
	}
	everything := save(t, filepath.Join(t.TempDir(), "everything.ofn"), syntaxtest.File(t, "testdata/everything.ofn"))
	pairs = []string{everything, everything + ".axioms"}
	add(everything, everything, ".ofn")
	add(everything, everything, ".owx")
	for _, path := range paths {
		add(path, path, ".ofn")
		add(path, path, ".owx")
		if strings.Contains(path, unreadable) {
			add(path, path+".omn", ".ofn")
		} else {
			add(path+".omn", path+".omn", ".ofn")
		}
	}
	owlapi.Resave(t, pairs...)
	for copied, original := range copies {
		sameAxioms(t, original, copied)
	}
}
