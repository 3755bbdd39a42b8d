package turtle

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"fdlmin/internal/base/limits"
	"fdlmin/internal/testkit/isomorphic"
	"fdlmin/owl/internal/rdf"
)

func parse(text string, dialect Dialect, window int) (*rdf.Dataset, *rdf.Input, error) {
	d := &rdf.Dataset{Terms: rdf.NewTerms()}
	in := &rdf.Input{R: iotest.HalfReader(strings.NewReader(text)), Name: "f", Base: "http://e/", Terms: d.Terms, Sink: d}
	return d, in, new(parser).read(in, dialect, window)
}

func format(t testing.TB, d *rdf.Dataset, dialect Dialect) string {
	var b bytes.Buffer
	if err := Write(&b, d, dialect, 2); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

const tidy = `@prefix : <http://e/#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

:ann a :Person, :Cook {| :degree 0.5 |} ;
    :age 42 ;
    :born "1984-01-02"^^xsd:date ;
    :motto """two
lines"""@en ;
    :knows [ :name "Bob" ], <http://e/other/a:b> .

:Red owl:unionOf ( :A [
        owl:onProperty :r ;
        owl:hasValue true
    ] ) .

<< :ann :likes :rioja >> :degree 7e-1 .
`

func TestTidyTurtleIsWrittenAsItWasRead(t *testing.T) {
	d, _, err := parse(tidy, Turtle, pieceSize)
	if err != nil {
		t.Fatal(err)
	}
	if got := format(t, d, Turtle); got != tidy {
		t.Errorf("got\n%s\nwant\n%s", got, tidy)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"<a> <b> <c>\n<d> <e> <f> .", `f:2:1: expected '.', ';' or ',' after the object before this, found "<d>"`},
		{"<a> <b> <c> .\r<d> <e> \"é\" x", `f:2:13: "x" has no prefix`},
		{"<a> <b> '''1\r\n2''', ex:c .", "f:2:7: the prefix ex: is not declared"},
		{"<a> <b> \"open\n", "f:1:9: this string is not closed"},
		{"<a> <b> \"\xff\" .", "f:1:10: these bytes are not UTF-8"},
		{"<a> <b c> <d> .", "f:1:7: an IRI cannot hold ' '"},
		{"<a> <b> ", "f:1:9: expected an object, but the file ends here"},
		{strings.Repeat("<a> <b> <c> . ", 100) + "?", "f:1:1401: Turtle has no use for '?'"},
		{"<a> <b> " + strings.Repeat("(", limits.Depth+1), "nest deeper than the limit"},
	} {
		for _, window := range []int{1, pieceSize} {
			_, _, err := parse(c.text, Turtle, window)
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%.50q, window %d: got %v, want %s", c.text, window, err, c.want)
			}
		}
	}
}

func TestSlipsAreReadWithOneNotice(t *testing.T) {
	for _, c := range []struct {
		dialect    Dialect
		text, want string
	}{
		{Turtle, `<a> <b> "1"^^xsd:int, "2"^^xsd:int .`, `"2"^^<http://www.w3.org/2001/XMLSchema#int>`},
		{Turtle, `<a> <b> "1"^^<xsd:int>, "2"^^<xsd:int> .`, `"2"^^<http://www.w3.org/2001/XMLSchema#int>`},
		{NTriples, `<> <http://e/p> <#x> .`, `<http://e/> <http://e/p> <http://e/#x>`},
	} {
		d, in, err := parse(c.text, c.dialect, pieceSize)
		if err != nil || len(in.Notices) != 1 || !strings.Contains(format(t, d, NTriples), c.want) {
			t.Errorf("%s: error %v, notices %q, read as %s", c.text, err, in.Notices, format(t, d, NTriples))
		}
	}
}

func TestPrefixCanBeDeclaredAgain(t *testing.T) {
	statement := ":a a :C ; :r :b .\n" + strings.Repeat(" ", 50)
	d, _, err := parse("@prefix : <urn:1:> .\n"+statement+"@prefix : <urn:2:> .\n"+statement, Turtle, pieceSize)
	if got := format(t, d, NTriples); err != nil || strings.Count(got, "urn:1:") != 5 || strings.Count(got, "urn:2:") != 5 {
		t.Errorf("read as\n%s(error %v)", got, err)
	}
}

func TestReadErrorIsReported(t *testing.T) {
	broken := errors.New("broken")
	d := &rdf.Dataset{Terms: rdf.NewTerms()}
	if err := Read(&rdf.Input{R: iotest.ErrReader(broken), Terms: d.Terms, Sink: d}, Turtle); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

type discard struct{ rdf.Dataset }

func (*discard) Triple(_, _, _ rdf.Term)      {}
func (*discard) Reifies(rdf.Term, rdf.Triple) {}

func TestNothingIsAllocatedPerTriple(t *testing.T) {
	allocations := func(triples int) float64 {
		text := "@prefix ex: <http://e/> .\n" + strings.Repeat("ex:a ex:r <b> {| ex:degree \"0.5\"^^ex:t |} .\n", triples)
		return testing.AllocsPerRun(1, func() {
			in := &rdf.Input{R: strings.NewReader(text), Base: "http://e/", Terms: rdf.NewTerms(), Sink: &discard{}}
			if err := Read(in, Turtle); err != nil {
				t.Fatal(err)
			}
		})
	}
	if few, many := allocations(5_000), allocations(50_000); many > few+45_000/100 {
		t.Errorf("%v allocations for 5,000 triples, %v for 50,000", few, many)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(tidy, uint8(Turtle))
	f.Add("PREFIX p: <x/>\np:g { _:a p:b.c\\-d%41 ( 1 .2 [] ) ~ _:r {| a p: |} } # end", uint8(TriG))
	f.Add("_:a <http://e/p> <<( _:a <http://e/p> \"\\u00e9\"@ar--rtl )>> <http://e/g> .\r\n", uint8(NQuads))
	f.Fuzz(func(t *testing.T, text string, d uint8) {
		dialect := Dialect(d % 4)
		whole, _, err := parse(text, dialect, pieceSize)
		pieces, _, errInPieces := parse(text, dialect, 1)
		if fmt.Sprint(err) != fmt.Sprint(errInPieces) {
			t.Fatalf("whole: %v\nin pieces: %v", err, errInPieces)
		}
		want := format(t, whole, NQuads)
		if got := format(t, pieces, NQuads); got != want {
			t.Fatalf("whole:\n%s\nin pieces:\n%s", want, got)
		}
		if err != nil {
			return
		}
		for _, out := range []Dialect{TriG, NQuads} {
			written := format(t, whole, out)
			again, _, err := parse(written, out, pieceSize)
			if err != nil || !isomorphic.NQuads(format(t, again, NQuads), want) {
				t.Fatalf("%v; wrote\n%s\nfor\n%s", err, written, want)
			}
		}
	})
}

// FuzzCommon holds the lexer's short cut to its general scan.
func FuzzCommon(f *testing.F) {
	f.Add(":a a p:b, longprefix:c-1 ;\n\t:r :9 {| p: 0.50 |} .\n<urn:a> <b> [] .\r\nPREFIX p: <urn:a b>")
	f.Add(":a :r :b ; :r :c ; :r1 :d ; :r :e ; :a234567890123456789012 :f ; :a234567890123456789013 :g ; :a234567890123456789012 :h")
	for _, odd := range []string{
		":a.b", ":-a", ":a:b", `:a\-`, ":a%41", ":é", "p.q:a", "q:a", "0.5e1", "0. ", "0.5.", "a:",
		"b ", "p\x00:a", `<urn:\u0041>`, "<urn:é>",
	} {
		f.Add(":a " + odd)
	}
	f.Fuzz(func(t *testing.T, text string) {
		tokens := func(next func(*lexer)) (all []string) {
			defer func() { all = append(all, fmt.Sprintf("%s", recover())) }()
			p := new(parser)
			prefixes := map[string]string{"": "urn:0", "p": "urn:1", "p.q": "urn:2", "longprefix": "urn:3"}
			p.begin(&rdf.Input{Terms: rdf.NewTerms()}, state{directives: &directives{base: "urn:b", prefixes: prefixes}})
			p.setText([]byte(text+strings.Repeat(" ", 2*memoBytes)), true)
			for next(&p.lexer); p.tok.kind != tEnd; next(&p.lexer) {
				tok, value := p.tok, ""
				switch {
				case tok.memo != nil && tok.memo.term != 0:
					value = p.terms.Text(tok.memo.term)
				case tok.memo != nil:
					value, tok.memo.term = string(p.fullIRI()), p.terms.IRI(p.fullIRI())
				case p.atIRI():
					value = string(p.fullIRI())
				case tok.kind == tDecimal:
					value = string(tok.value)
				}
				all = append(all, fmt.Sprint(tok.kind, tok.slip, tok.from, tok.to, tok.line, p.earlier, value))
			}
			return all
		}
		if quick, general := tokens((*lexer).next), tokens((*lexer).general); !slices.Equal(quick, general) {
			t.Fatalf("the short cut gives\n%q\nand the scan\n%q", quick, general)
		}
	})
}
