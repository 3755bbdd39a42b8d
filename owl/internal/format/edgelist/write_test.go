package edgelist

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest/cuts"
	"fdlmin/owl/internal/tabular"
)

// datasetOf makes a subject of each run of rows, so that they are written in their order.
func datasetOf(terms *rdf.Terms, rows [][parts]rdf.Term) *rdf.Dataset {
	bulk, starts := &rdf.Bulk{}, []int{}
	for i, row := range rows {
		if i == 0 || row[subject] != rows[i-1][subject] {
			bulk.Subjects, starts = append(bulk.Subjects, row[subject]), append(starts, i)
		}
	}
	starts = append(starts, len(rows))
	bulk.Describe = func(dst []rdf.Statement, i int) []rdf.Statement {
		for _, row := range rows[starts[i]:starts[i+1]] {
			dst = append(dst, rdf.Statement{P: row[role], O: row[object], Degree: row[degree]})
		}
		return dst
	}
	return &rdf.Dataset{Terms: terms, Bulk: bulk}
}

func TestWrite(t *testing.T) {
	in, err := readTable(strings.NewReader(`s,p,o
ann,a,owl:NamedIndividual
ann,0,"Bob, Jr."
ann,age,"42"^^xsd:integer
cy,a,owl:NamedIndividual
"#tag",urn:fdl-min:abox#type,=1+1
_:x,<mailto:r>,http://x/é
`), "", true)
	if err != nil {
		t.Fatal(err)
	}
	in.rows[1][degree] = in.in.Terms.LiteralString("+.5", rdf.XSDDecimal)
	var out strings.Builder
	if err := Write(&out, datasetOf(in.in.Terms, in.rows), ',', nil); err != nil {
		t.Fatal(err)
	}
	if want := `subject,role,object,degree
ann,0,"Bob, Jr.",0.5
ann,age,"""42""^^xsd:integer",1
cy,rdf:type,owl:NamedIndividual,1
urn:fdl-min:abox#%23tag,urn:fdl-min:abox#type,urn:fdl-min:abox#%3D1%2B1,1
_:x,<mailto:r>,http://x/é,1
`; out.String() != want {
		t.Errorf("got\n%swant\n%s", &out, want)
	}
}

// expectRoundTrip also has encoding/csv read the file, as a spreadsheet would.
func expectRoundTrip(t *testing.T, terms *rdf.Terms, rows [][parts]rdf.Term, curies *tabular.CURIEs) {
	t.Helper()
	rows = slices.DeleteFunc(slices.Clone(rows), func(row [parts]rdf.Term) bool { return row[object] == rdf.NamedIndividual })
	for _, delimiter := range []byte{',', '\t'} {
		var file bytes.Buffer
		if err := Write(&file, datasetOf(terms, rows), delimiter, curies); err != nil {
			t.Fatal(err)
		}
		back := &result{in: &rdf.Input{R: bytes.NewReader(file.Bytes()), Terms: terms}}
		back.in.Sink = back
		reading := new(tabular.Reading)
		for name, iri := range curies.Shared() {
			reading.CURIEs.Declare(rdf.Prefix{Name: name, IRI: iri}, tabular.ByUser)
		}
		if err := Read(back.in, delimiter, reading); err != nil || len(back.rows) != len(rows) {
			t.Fatalf("%q: %d rows of %d, %v, %q", &file, len(back.rows), len(rows), err, back.in.Notices)
		}
		renamed, original := map[rdf.Term]rdf.Term{}, map[rdf.Term]rdf.Term{}
		for i, row := range rows {
			for p, want := range row {
				got := back.rows[i][p]
				if want == 0 {
					want = terms.LiteralString("1", rdf.XSDDecimal)
				}
				if terms.Kind(want) == rdf.Blank && terms.Kind(got) == rdf.Blank && renamed[want] == 0 && original[got] == 0 {
					renamed[want], original[got] = got, want
				}
				if terms.Kind(want) == rdf.Blank && renamed[want] != got || terms.Kind(want) != rdf.Blank && want != got {
					t.Fatalf("%q: the %s %q came back as %q", &file, part(p), terms.Text(want), terms.Text(got))
				}
			}
		}
		r := csv.NewReader(bytes.NewReader(file.Bytes()[len(appendCurieMap(nil, curies.Speller().Declared)):]))
		r.Comma = rune(delimiter)
		records, err := r.ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, cell := range slices.Concat(records...) {
			if strings.Contains("=+-@\t\r#", cell[:1]) {
				t.Fatalf("%q is a formula or a comment", cell)
			}
		}
	}
}

func TestAnyNameComesBack(t *testing.T) {
	pieces := append(strings.Split(
		"a|type|0|é|=|+|-|@|#|%|'|\"|\\|,|;|\t|\n|\r| |\x00|<|>|:|_:|://|urn:|x:|rdf:|^^|@en|~p|%20|\uFEFF|\u00A0|---|subject", "|"), "|")
	random := rand.New(rand.NewPCG(7, 8))
	text := func() (b []byte) {
		for range 1 + random.IntN(4) {
			b = append(b, pieces[random.IntN(len(pieces))]...)
		}
		return b
	}
	// The table's own x is used, and so is another input's a; that input's x and http are not.
	curies, in := new(tabular.CURIEs), &rdf.Input{Sink: tabular.Discard{}}
	for _, p := range []rdf.Prefix{{Name: "x", IRI: "urn:x:"}, {Name: "a", IRI: "http://a"}, {Name: "http", IRI: "urn:h:"}} {
		curies.Declare(p, tabular.ByRDF)
	}
	names := curies.Names(in, []rdf.Prefix{{Name: "x", IRI: "http://"}})
	names.AppendTerm(nil, []byte("x:1"), subject)
	names.AppendTerm(nil, []byte("a:1"), subject)
	curies.Finish(in, names)
	for range 300 {
		terms := rdf.NewTerms()
		term := func(kinds int) rdf.Term {
			switch random.IntN(kinds) {
			case 0:
				return terms.IRI(rdf.AppendPlain([]byte(rdf.PlainNS), text()))
			case 1:
				return terms.IRI(rdf.AppendPlainProperty([]byte(rdf.PlainNS), text()))
			case 2:
				return terms.IRI(append([]byte([]string{"x:", "owl:", "http://", rdf.XSDNS, rdf.PlainNS}[random.IntN(5)]), text()...))
			case 3:
				return terms.Blank(text())
			case 4:
				return terms.LangLiteral(text(), []byte("en-gb--ltr"))
			}
			return terms.Literal(text(), []rdf.Term{rdf.XSDString, terms.IRIString("x:a,b")}[random.IntN(2)])
		}
		var rows [][parts]rdf.Term
		for range 1 + random.IntN(30) {
			rows = append(rows, [parts]rdf.Term{term(4), term(3), term(6)})
		}
		expectRoundTrip(t, terms, rows, curies)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range slices.Concat(readCases, producerCases) {
		f.Add(c.text, c.columns)
	}
	for _, c := range faultCases {
		f.Add(c.text[:min(len(c.text), 200)], c.columns)
	}
	f.Fuzz(func(t *testing.T, text, columns string) {
		whole, err := readTable(strings.NewReader(text), columns, true)
		pieces, piecesErr := readTable(iotest.OneByteReader(strings.NewReader(text)), columns, false)
		if a, b := fmt.Sprint(whole, whole.lines, whole.in.Notices, err),
			fmt.Sprint(pieces, pieces.lines, pieces.in.Notices, piecesErr); a != b {
			t.Fatalf("whole: %s\nin pieces: %s", a, b)
		}
		expectAdviceWorks(t, text, err, whole.in.Notices)
		inPieces(columns).Check(t, text)
		if err == nil {
			expectRoundTrip(t, whole.in.Terms, whole.rows, &whole.reading.CURIEs)
		}
	})
}

// traced shows rows to the sink of package cuts, as triples with their degree for a reifier.
type traced struct{ rdf.Sink }

func (s traced) Assert(t rdf.Triple, degree rdf.Term) { s.Reifies(degree, t) }

func inPieces(columns string) cuts.Reader {
	return func(in *rdf.Input, size int) error {
		reading, err := tabular.NewReading([]string{columns}, []string{in.Name}, nil)
		if err != nil {
			return err
		}
		in.Sink = traced{in.Sink}
		return read(in, ',', reading, size)
	}
}

func TestAnyCut(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	cells := []string{"x", "y", " z ", "A:1", "_:b", `"x"@en`, "\"a\n#b\"", "\"a,\"\"\r\nx,r,y,1\n\"",
		"\"a\nx,r,B:1,1\n\"", "\"a", "b\"", "\x1b", "é"}
	others := []string{"", "#x,r,y,1", "\uFEFF" + header, "x,r,y,7", "x,r,y"}
	for range testenv.Runs(t, "CUT_RUNS", 25) {
		text := "Title\n#curie_map: {A: x:a/, B: x:b/}\n" + header
		for range random.IntN(60) {
			row := fmt.Sprintf("%s,r%d,%s,0.%d", cells[random.IntN(5)], random.IntN(3), cells[random.IntN(len(cells))], random.IntN(9))
			if random.IntN(15) == 0 {
				row = others[random.IntN(len(others))]
			}
			text += row + []string{"\n", "\n", "\r\n", "\r"}[random.IntN(4)]
		}
		inPieces("scale=max,default=1,undirected=yes").Check(t, with(text, ",", "\t"))
		inPieces("").Check(t, with(text, "\"a,0", "a,0"))
	}
}

func BenchmarkWrite(b *testing.B) {
	data := randomEdges(3e5)
	in, err := readTable(bytes.NewReader(data), "", false)
	if err != nil {
		b.Fatal(err)
	}
	d := datasetOf(in.in.Terms, in.rows)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if err := Write(io.Discard, d, '\t', nil); err != nil {
			b.Fatal(err)
		}
	}
}
