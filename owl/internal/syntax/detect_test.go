package syntax

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/decode"
)

func TestByExtension(t *testing.T) {
	for filename, want := range map[string]Format{
		"a.ttl": Turtle, "A.TTL.GZ": Turtle, "a.owl.bz2": RDFXML, "a.Tab.zst": TSV, "a.fuzzydl": FuzzyDL,
		"a.txt": "", "a.gz": "", "-": "", "a.ttl/b": "",
	} {
		if got := ByExtension(filename); got != want {
			t.Errorf("%s: got %q, want %q", filename, got, want)
		}
	}
}

const (
	triple = "<x:a> <x:r> \"{ . }\"^^<x:t> .\n"
	quad   = "_:a <x:r> <<( _:a <x:r> \"b\"@en )>> <x:g>.\n"
)

var detectCases = []struct {
	filename, text string
	want           Format
}{
	{"-", "", Turtle},
	{"a.csv", "# nothing\n", CSV},
	{"a.nt", "@prefix : <x:> .\n:a :r :b .", Turtle},
	{"a.nt", triple + "<x:a> <x:r> oops .", NTriples},
	{"a.nt", quad + quad, NQuads},
	{"a.ttl", triple + quad, Turtle},
	{"a.txt", triple + quad, NQuads},
	{"a.txt", triple + triple[:9], NTriples},
	{"a.tsv", "<x:a>\t<x:r>\t<x:b>\t.\n", NTriples},
	{"a.ttl", triple, Turtle},
	{"a.ttl", "@prefx : <x:>\n:a :r :b, :c ;\n:s :d, :e .", Turtle},
	{"a.ttl", "oops, a mistake\n", Turtle},
	{"a.ttl", "<x:a b> <x:r> <x:c> .", Turtle},
	{"a.ttl", "PREFIX : <x:>\n:g { :a :r :b }", TriG},
	{"a.owl", "PREFIX : <x:>\n:a :r :b {| :degree 0.5 |} .", Turtle},
	{"a.owl", ":a :r :b .", Turtle},
	{"-", "ex:a ex:r ex:b .", Turtle},
	{"-", "(1 2) <x:r> <x:b> .", Turtle},
	{"a.ttl", "<?xml version='1.0'?>\n<rdf:RDF>", RDFXML},
	{"a.owl", "<!DOCTYPE Ontology [<!ENTITY e '<a>'><!-- it's <b> -->]><Ontology>", OWLXML},
	{"a.owx", "<owl:Ontology rdf:about='' xmlns:rdf='x'/>", RDFXML},
	{"a.owl", "oops<rdf:RDF>", RDFXML},
	{"a.owl", "# saved\nPrefix(:=<x:>)", Functional},
	{"a.owl", " [\n{\"@id\": \"x:a\"}]", JSONLD},
	{"a.txt", "% wines\n(instance a C 0.5)", FuzzyDL},
	{"a.txt", "(functional f)", FuzzyDL},
	{"a.csv", "(draft) wines\na,r,b\n", CSV},
	{"a.csv", "prefix,base,version\n", CSV},
	{"a.txt", "Wines\n\na;r;b;0,5\nb;r;c;1\n", CSV},
	{"a.txt", "a b 0.5\rb c 1\r", TSV},
	{"-", "<x:a>\t<x:r>\t<x:b>\t0.5\n", TSV},
	{"-", "ann,likes,Acme Inc.\nbob,likes,Ajax Inc.\n", CSV},
	{"a.ttl", "a,r,b,0.5\nb,r,c,1\n", CSV},
}

func TestDetect(t *testing.T) {
	for _, c := range detectCases {
		if got, err := Detect(c.filename, []byte(c.text)); got != c.want {
			t.Errorf("%s, %q: got %q, %v; want %q", c.filename, c.text, got, err, c.want)
		}
	}
}

func TestForeignFiles(t *testing.T) {
	for text, want := range map[string]string{
		"Prefix: : <x:>\nOntology: <x:o>":                   "Manchester",
		"\n<!doctype html>\n<html lang='en'>":               "web page",
		"version https://git-lfs.github.com/spec/v1\noid x": "git lfs pull",
		"format-version: 1.2\n":                             "OBO",
		"<?xml version='1.0'?><graphml xmlns='x'>":          "GraphML",
		"<?xml version='1.0'?><project><a/></project>":      `root element "project"`,
		"Dear reader of this file I have no data for you":   "--from",
	} {
		if _, err := Detect("a.txt", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), "a.txt: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

// expectFile checks a file under its own name, and under none and a false one, where a
// format that reads it just as well may be chosen instead.
func expectFile(t *testing.T, path string, want Format, asGood ...Format) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	text, err := decode.Open(bytes.NewReader(data), path)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := Detect(path, text.Head()); got != want {
		t.Errorf("%s: got %q, %v; want %q", path, got, err, want)
	}
	for _, name := range []string{"-", "a.owl"} {
		if name != "-" && skipComments(string(text.Head()), "#") == "" {
			continue
		}
		if got, err := Detect(name, text.Head()); got != want && !slices.Contains(asGood, got) {
			t.Errorf("%s as %s: got %q, %v; want %q", path, name, got, err, want)
		}
	}
}

func index(t *testing.T, path string) (rows [][]string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows[1:]
}

func TestCorpus(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus"), "*", "*"))
	if err != nil || len(paths) == 0 {
		t.Fatal("no files", err)
	}
	for _, path := range paths {
		expectFile(t, path, ByExtension(path)) // the corpus is named truthfully, and .omn is none
	}
}

func TestW3C(t *testing.T) {
	for _, row := range index(t, testenv.Shared(t, "w3c", "index.tsv")) {
		switch kind, path := row[0], testenv.Shared(t, "w3c", row[1]); {
		case strings.Contains(kind, "Negative"):
		case strings.Contains(path, "rdf-element-not-mandatory"):
			expectFile(t, path, RDFXML, "") // without its name, nothing in it says RDF
		case strings.HasPrefix(kind, "TestTurtle"):
			expectFile(t, path, Turtle, NTriples)
		case strings.HasPrefix(kind, "TestTrig"):
			expectFile(t, path, TriG, Turtle, NTriples)
		case strings.HasPrefix(kind, "TestNTriples"):
			expectFile(t, path, NTriples, Turtle)
		case strings.HasPrefix(kind, "TestNQuads"):
			expectFile(t, path, NQuads, NTriples, Turtle)
		default:
			expectFile(t, path, RDFXML)
		}
	}
}

func FuzzDetect(f *testing.F) {
	for _, c := range detectCases {
		f.Add(c.filename, c.text)
	}
	f.Fuzz(func(t *testing.T, filename, text string) {
		if format, err := Detect(filename, []byte(text)); (format == "") == (err == nil) {
			t.Errorf("got %q and %v", format, err)
		}
	})
}
