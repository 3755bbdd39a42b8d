package turtle

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest/cuts"
)

func inPieces(d Dialect) cuts.Reader {
	return func(in *rdf.Input, size int) error { return new(parser).read(in, d, size) }
}

// parts are what a wrong guess could stumble on. Each $ becomes a digit, so that terms both recur and are new.
var parts = map[Dialect][]string{
	Turtle: {
		":a$ :r :b$ .\n", ":a$ a :C$ ; :r :b$ {| :degree 0.$ |} .\r\n", "_:n$ :p ( 1 [ :q \"x$\"@en-x$ ] ), \"$\"^^:T$ .\n",
		":a :says <<( _:n$ :r <<( :a$ :r 2 )>> )>> ~ :note$ .\n", "@prefix : <urn:$:> .\n", "PREFIX : <urn:0:>\n", "BASE <http://b$/>\n",
		"<x$> :p \"\"\"one .\n:a :r :b .\n:c :r :d$ .\n:e :r :f .\n@prefix : <urn:wrong:> .\n\"\"\" .\n", ":a :r # a remark.\n:b$ .\n",
		"# \"\"\" .\n\n", ":a rdfs:label \"é\"^^<xsd:int> .\n", "VERSION \"1.2\"\n", ":a :r :b . :c :r\r:d .\n",
	},
	NQuads: {
		"<urn:a$> <urn:r> <urn:b$> .\n", "_:n$ <urn:r> \"$\"^^<urn:T$> <urn:g$> .\r\n", "<urn:a> <urn:r> # so.\n<b$> _:g .\n",
		"_:r <" + rdf.RDFNS + "reifies> <<( <urn:a$> <urn:r> _:n$ )>> .\n",
	},
}

func randomText(rng *rand.Rand, d Dialect) string {
	var text strings.Builder
	choices := parts[NQuads]
	if !d.lineBased() {
		choices = parts[Turtle]
		text.WriteString("@prefix : <urn:0:> .\n")
	}
	for range 80 {
		part := choices[rng.IntN(1+rng.IntN(len(choices)))]
		if d == TriG && rng.IntN(4) == 0 {
			part = ":g$ {\n" + strings.Repeat(choices[rng.IntN(4)], rng.IntN(20)) + []string{"}\n", ":a :r :b\n}\n"}[rng.IntN(2)]
		}
		for strings.Contains(part, "$") {
			part = strings.Replace(part, "$", fmt.Sprint(rng.IntN(10)), 1)
		}
		text.WriteString(part)
	}
	return text.String()
}

func TestAnyCutReadsTheSame(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range testenv.Runs(t, "CUT_RUNS", 60) {
		d := []Dialect{Turtle, TriG, NQuads}[i%3]
		text := randomText(rng, d)
		if _, _, err := parse(text, d, pieceSize); err != nil {
			t.Fatal(err)
		}
		inPieces(d).Check(t, text)
		at := rng.IntN(len(text))
		inPieces(d).Check(t, text[:at]+[]string{"?", `"""`, "}", " .\n"}[i%4]+text[at:])
	}
}

// A leapCounter counts the statements that come from drafts, which all reach it while the reader stands between two.
type leapCounter struct {
	discard
	parser *parser
	leapt  int
}

func (c *leapCounter) Triple(_, _, _ rdf.Term) {
	if c.parser.between {
		c.leapt++
	}
}

func TestUsualFilesAreLeaptOver(t *testing.T) {
	const statements = 20_000
	line := "<urn:a> <urn:r> <urn:b> .\n"
	for text, d := range map[string]Dialect{
		strings.Repeat(line, statements):                                   NTriples,
		strings.Repeat("@prefix : <urn:> .\n:a :r :b .\r\n\n", statements): Turtle,
		"<urn:g> {\n" + strings.Repeat(line, statements) + "}\n":           TriG,
		strings.Repeat("<urn:g> {\n"+line+line+"}\n", statements/2):        TriG,
	} {
		c := &leapCounter{parser: new(parser)}
		in := &rdf.Input{R: strings.NewReader(text), Terms: rdf.NewTerms(), Sink: c, Threads: 2}
		if err := c.parser.read(in, d, 1000); err != nil || c.leapt < statements*9/10 {
			t.Errorf("%.40q: error %v, and only %d statements came from drafts", text, err, c.leapt)
		}
	}
}

func FuzzPieces(f *testing.F) {
	for _, d := range []Dialect{Turtle, TriG, NQuads} {
		f.Add(randomText(rand.New(rand.NewPCG(3, 4)), d), uint8(d))
	}
	f.Fuzz(func(t *testing.T, text string, d uint8) { inPieces(Dialect(d%4)).Check(t, text) })
}
