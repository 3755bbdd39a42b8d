// Package syntaxtest holds what the tests of the XML, OWL and JSON syntaxes share. They state
// what they expect in Turtle, whose reader is held to the W3C suites.
package syntaxtest

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"fdlmin/internal/testkit/isomorphic"
	"fdlmin/owl/internal/format/turtle"
	"fdlmin/owl/internal/rdf"
)

// Base is the base IRI of test inputs.
const Base = "http://e/d"

// A Reader is the Read function of a syntax.
type Reader func(*rdf.Input) error

// A Writer is the Write function of a syntax.
type Writer func(io.Writer, *rdf.Dataset) error

// NewInput returns an input named "f", and the dataset that it fills.
func NewInput(text string) (*rdf.Input, *rdf.Dataset) {
	d := &rdf.Dataset{Terms: rdf.NewTerms()}
	return &rdf.Input{R: strings.NewReader(text), Name: "f", Base: Base, Terms: d.Terms, Sink: d}, d
}

// Read reads a text that must be valid, and returns its statements and notices.
func (read Reader) Read(t testing.TB, text string) (*rdf.Dataset, string) {
	t.Helper()
	in, d := NewInput(text)
	if err := read(in); err != nil {
		t.Fatalf("%v\nin %.2000s", err, text)
	}
	return d, strings.Join(in.Notices, "\n")
}

// Refuses checks that a text gives an rdf.Error which starts with want and says what to do.
func (read Reader) Refuses(t testing.TB, text, want string) {
	t.Helper()
	in, _ := NewInput(text)
	err := read(in)
	if e, ok := errors.AsType[*rdf.Error](err); !ok || !strings.HasPrefix(e.Error(), want) || !strings.Contains(e.Message, "; ") {
		t.Errorf("%.300s\ngot  %v\nwant %s", text, err, want)
	}
}

// Fuzz checks that a text reads the same whole and byte by byte, and that N-Quads can carry what
// it yields. It returns that, or nil if the text is refused.
func (read Reader) Fuzz(t testing.TB, text string) *rdf.Dataset {
	t.Helper()
	in, whole := NewInput(text)
	err := read(in)
	in, pieces := NewInput(text)
	in.R = iotest.OneByteReader(in.R)
	if piecesErr := read(in); fmt.Sprint(err) != fmt.Sprint(piecesErr) || !slices.Equal(whole.Triples, pieces.Triples) {
		t.Fatalf("whole: %v, %v\npieces: %v, %v", whole.Triples, err, pieces.Triples, piecesErr)
	}
	if err != nil {
		return nil
	}
	again, _ := Reader(func(in *rdf.Input) error { return turtle.Read(in, turtle.NQuads) }).Read(t, NQuads(t, whole))
	Same(t, again, whole)
	return whole
}

// Write writes a dataset that must be expressible.
func (write Writer) Write(t testing.TB, d *rdf.Dataset) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b, d); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// TriG reads Turtle or TriG, in which the standard prefixes are declared and ":" is Base + "#".
func TriG(t testing.TB, text string) *rdf.Dataset {
	t.Helper()
	header := "PREFIX : <" + Base + "#> "
	for _, p := range rdf.StandardPrefixes() {
		header += "PREFIX " + p.Name + ": <" + p.IRI + "> "
	}
	d, _ := Reader(func(in *rdf.Input) error { return turtle.Read(in, turtle.TriG) }).Read(t, header+text)
	return d
}

// NQuads returns a dataset in canonical form.
func NQuads(t testing.TB, d *rdf.Dataset) string {
	t.Helper()
	return Writer(func(w io.Writer, d *rdf.Dataset) error { return turtle.Write(w, d, turtle.NQuads, 1) }).Write(t, d)
}

// Same checks that two datasets are isomorphic.
func Same(t testing.TB, got, want *rdf.Dataset) {
	t.Helper()
	if g, w := NQuads(t, got), NQuads(t, want); !isomorphic.NQuads(g, w) {
		t.Errorf("got only\n%.3000s\nwant only\n%.3000s", without(g, w), without(w, g))
	}
}

// without returns the lines of a that b lacks, with blank node labels left out to pair them.
func without(a, b string) string {
	unlabelled := func(line string) string {
		tokens := strings.Split(line, " ")
		for i, token := range tokens {
			if strings.HasPrefix(token, "_:") {
				tokens[i] = "_"
			}
		}
		return strings.Join(tokens, " ")
	}
	count := map[string]int{}
	distinct := func(text string) []string { return slices.Compact(slices.Sorted(strings.Lines(text))) }
	for _, line := range distinct(b) {
		count[unlabelled(line)]++
	}
	var rest strings.Builder
	for _, line := range distinct(a) {
		count[unlabelled(line)]--
		if count[unlabelled(line)] < 0 {
			rest.WriteString(line)
		}
	}
	return rest.String()
}

// File returns the text of a file, which may be gzipped.
func File(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err == nil && strings.HasSuffix(path, ".gz") {
		var r io.Reader
		r, err = gzip.NewReader(bytes.NewReader(text))
		if err == nil {
			text, err = io.ReadAll(r)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimPrefix(string(text), "\uFEFF")
}

// Graded returns a small result whose ABox is bulk, with degrees in the given style.
func Graded(t testing.TB, style rdf.Style) *rdf.Dataset {
	t.Helper()
	d := TriG(t, `<http://e/d> a owl:Ontology . :degree a owl:AnnotationProperty . :likes a owl:ObjectProperty .
		:Tall a owl:Class . :age a owl:DatatypeProperty . :ann rdfs:label "Ann"@en .`)
	name := func(local string) rdf.Term { return d.Terms.IRIString(Base + "#" + local) }
	degree := func(text string) rdf.Term { return d.Terms.LiteralString(text, rdf.XSDDecimal) }
	someone := d.Terms.NewBlank()
	statements := [][]rdf.Statement{
		{
			{P: rdf.Type, O: name("Tall"), Degree: degree("0.7")}, {P: rdf.Type, O: rdf.NamedIndividual},
			{P: name("likes"), O: name("bob"), Degree: degree("0.123456789012345678")}, {P: name("likes"), O: someone},
			{P: name("age"), O: d.Terms.LiteralString("42", rdf.XSDInteger), Degree: degree("0.5")},
		},
		{},
		{{P: rdf.Type, O: name("Tall")}},
	}
	d.Bulk = &rdf.Bulk{
		Subjects: []rdf.Term{name("ann"), name("bob"), someone}, Style: style, Property: name("degree"),
		Describe: func(dst []rdf.Statement, i int) []rdf.Statement { return append(dst, statements[i]...) },
	}
	return d
}

// Awkward holds graphs, in Turtle, that test a writer's nesting, naming and escaping.
var Awkward = []string{
	``,
	`:a a :A, :B, [], "class", <http://other/1>, rdf:li ; :p "", " ", "<&>\"\\\r\n\t]]>é😀", "x"@en-GB, 1, 01, 1.50, 1e0, true, "<b>"^^rdf:XMLLiteral .`,
	`:a :p (), (:b [] [ a :C ; :q (:d) ] _:shared), (1 (2 :b) ()), ((:a) (:b)) . _:shared :q _:shared .`,
	`_:a :p _:b . _:b :p _:a . [] :p [] . [ rdf:first 1 ; rdf:rest :notNil ] . (:a :b) :p :c .`,
	`:a :p (` + strings.Repeat("1 ", 20_000) + `), ` + strings.Repeat("[ :p ", 100) + `1` + strings.Repeat("]", 100) + ` .`,
	`<http://e/?a&b='> <http://other/a%C3%A9b> <urn:x> ; <http://other/1a> <http://e/a/../b> ; <http://other/名前> 1 ; rdf:_1 2 .`,
	`PREFIX xmlx: <http://x/> PREFIX ns6: <http://y/> PREFIX its: <http://z/> PREFIX http: <http://h/> PREFIX urn: <http://u/> PREFIX n: <http://n/a>
	 xmlx:a xmlx:p ns6:b ; its:p http:c ; <http://w/p> <urn:x>, n:b, <http://y///x>, ns6: .`,
}
