package format

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/decode"
)

func TestTable(t *testing.T) {
	seen := map[string]bool{}
	for _, s := range Table {
		for _, key := range slices.Concat([]string{s.Name}, s.Synonyms, s.Extensions) {
			if seen[key] || key != strings.ToLower(key) {
				t.Errorf("%s: %q is taken, or not in lower case", s.Name, key)
			}
			seen[key] = true
		}
		if s.Read == nil || !Named(cmp.Or(s.Successor, s.Name)).Writable() {
			t.Errorf("%s has no reader, or no syntax for its results", s.Name)
		}
	}
}

func TestByExtension(t *testing.T) {
	for filename, want := range map[string]string{
		"a.ttl": "ttl", "A.TTL.GZ": "ttl", "a.owl.bz2": "rdfxml", "a.Tab.zst": "tsv", "a.fuzzydl": "fuzzydl",
		"a.txt": "", "a.gz": "", "-": "", "a.ttl/b": "",
	} {
		if got := ByExtension(filename).Name; got != want {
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
	want           string
}{
	{"-", "", "ttl"},
	{"a.csv", "# nothing\n", "csv"},
	{"a.nt", "@prefix : <x:> .\n:a :r :b .", "ttl"},
	{"a.nt", triple + "<x:a> <x:r> oops .", "nt"},
	{"a.nt", quad + quad, "nq"},
	{"a.ttl", triple + quad, "ttl"},
	{"a.txt", triple + quad, "nq"},
	{"a.txt", triple + triple[:9], "nt"},
	{"a.tsv", "<x:a>\t<x:r>\t<x:b>\t.\n", "nt"},
	{"a.ttl", triple, "ttl"},
	{"a.ttl", "@prefx : <x:>\n:a :r :b, :c ;\n:s :d, :e .", "ttl"},
	{"a.ttl", "oops, a mistake\n", "ttl"},
	{"a.ttl", "<x:a b> <x:r> <x:c> .", "ttl"},
	{"a.ttl", "PREFIX : <x:>\n:g { :a :r :b }", "trig"},
	{"a.owl", "PREFIX : <x:>\n:a :r :b {| :degree 0.5 |} .", "ttl"},
	{"a.owl", ":a :r :b .", "ttl"},
	{"-", "ex:a ex:r ex:b .", "ttl"},
	{"-", "(1 2) <x:r> <x:b> .", "ttl"},
	{"a.ttl", "<?xml version='1.0'?>\n<rdf:RDF>", "rdfxml"},
	{"a.owl", "<!DOCTYPE Ontology [<!ENTITY e '<a>'><!-- it's <b> -->]><Ontology>", "owlxml"},
	{"a.owx", "<owl:Ontology rdf:about='' xmlns:rdf='x'/>", "rdfxml"},
	{"a.owl", "oops<rdf:RDF>", "rdfxml"},
	{"a.owl", "# saved\nPrefix(:=<x:>)", "ofn"},
	{"a.owl", " [\n{\"@id\": \"x:a\"}]", "jsonld"},
	{"a.txt", "% wines\n(instance a C 0.5)", "fuzzydl"},
	{"a.txt", "Prefix: : <x:>\nOntology: <x:o>", "omn"},
	{"a.owl", "<?xml version='1.0'?><graphml xmlns='x'>", "graphml"},
	{"a.edgelist", "a b {}\nb c {'weight': 0.5}\n", "tsv"},
	{"a.trig", "GRAPH <x:g> {}\n", "trig"},
	{"-", "?s\t?o\n<x:a>\t\"a .\"\n", "tsv"},
	{"out.x", "% sym unweighted\n1 2 1 5 7\n", "tsv"},
	{"a.csv", "f(x),g(y),0.5\n", "csv"},
	{"a.txt", "(functional f)", "fuzzydl"},
	{"a.csv", "(draft) wines\na,r,b\n", "csv"},
	{"a.csv", "prefix,base,version\n", "csv"},
	{"a.txt", "Wines\n\na;r;b;0,5\nb;r;c;1\n", "csv"},
	{"a.txt", "a b 0.5\rb c 1\r", "tsv"},
	{"-", "<x:a>\t<x:r>\t<x:b>\t0.5\n", "tsv"},
	{"-", "ann,likes,Acme Inc.\nbob,likes,Ajax Inc.\n", "csv"},
	{"a.ttl", "a,r,b,0.5\nb,r,c,1\n", "csv"},
}

func detect(filename string, head []byte) (string, error) {
	s, err := Detect(filename, head)
	return s.Name, err
}

func TestDetect(t *testing.T) {
	for _, c := range detectCases {
		if got, err := detect(c.filename, []byte(c.text)); got != c.want {
			t.Errorf("%s, %q: got %q, %v; want %q", c.filename, c.text, got, err, c.want)
		}
	}
}

func TestForeignFiles(t *testing.T) {
	for text, want := range map[string]string{
		"des (0, 2, 3)\n(0,\"send\",1)\n":                    "Aldebaran",
		"0.6::edge(a,b).\n":                                  "ProbLog",
		"% family\n/* facts */\nparent(tom, bob). % first\n": "Prolog",
		":- use_module(library(lists)).\n":                   "Prolog",
		"path(X,Y) :-\n edge(X,Y).\n":                        "Prolog",
		"*Vertices 3\n1 \"a\"\n":                             "Pajek",
		"Creator \"x\"\ngraph\n[\n node [":                   "GML",
		"strict graph {\n a -- b\n}":                         "Graphviz",
		"{ \"head\": { \"vars\": [\"s\"] }":                  "SPARQL results",
		"\n<!doctype html>\n<html lang='en'>":                "web page",
		"version https://git-lfs.github.com/spec/v1\noid x":  "git lfs pull",
		"format-version: 1.2\n":                              "OBO",
		"<?xml version='1.0'?><gexf xmlns='x'>":              "GEXF",
		"<?xml version='1.0'?><project><a/></project>":       `root element "project"`,
		"Dear reader of this file I have no data for you":    "Source.Format",
	} {
		if _, err := Detect("a.txt", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), "a.txt: ") ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

// expectFile checks a file under its own name, and under none and a false one, where a
// format that reads it just as well may be chosen instead.
func expectFile(t *testing.T, path string, want string, asGood ...string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	text, err := decode.Open(bytes.NewReader(data), path, "")
	if err != nil {
		t.Fatal(err)
	}
	if got, err := detect(path, text.Head()); got != want {
		t.Errorf("%s: got %q, %v; want %q", path, got, err, want)
	}
	for _, name := range []string{"-", "a.owl"} {
		if name != "-" && skipComments(string(text.Head()), "#") == "" {
			continue
		}
		if got, err := detect(name, text.Head()); got != want && !slices.Contains(asGood, got) {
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
		expectFile(t, path, ByExtension(path).Name) // the corpus is named truthfully
	}
}

func TestW3C(t *testing.T) {
	for _, row := range index(t, testenv.Shared(t, "w3c", "index.tsv")) {
		switch kind, path := row[0], testenv.Shared(t, "w3c", row[1]); {
		case strings.Contains(kind, "Negative"):
		case strings.Contains(path, "rdf-element-not-mandatory"):
			expectFile(t, path, "rdfxml", "") // without its name, nothing in it says RDF
		case strings.HasPrefix(kind, "TestTurtle"):
			expectFile(t, path, "ttl", "nt")
		case strings.HasPrefix(kind, "TestTrig"):
			expectFile(t, path, "trig", "ttl", "nt")
		case strings.HasPrefix(kind, "TestNTriples"):
			expectFile(t, path, "nt", "ttl")
		case strings.HasPrefix(kind, "TestNQuads"):
			expectFile(t, path, "nq", "nt", "ttl")
		default:
			expectFile(t, path, "rdfxml")
		}
	}
}

func FuzzDetect(f *testing.F) {
	for _, c := range detectCases {
		f.Add(c.filename, c.text)
	}
	f.Fuzz(func(t *testing.T, filename, text string) {
		if format, err := detect(filename, []byte(text)); (format == "") == (err == nil) {
			t.Errorf("got %q and %v", format, err)
		}
	})
}
