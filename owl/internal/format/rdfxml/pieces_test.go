package rdfxml

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest/cuts"
)

var inPieces = cuts.Reader(func(in *rdf.Input, size int) error { return newReader(in, size).document() })

// parts are children of the root on which a wrong guess could stumble. Each $ becomes a digit, so that terms both recur and are new.
var parts = []string{
	" <A rdf:about='&e;a$'>\n  <r rdf:resource='b$'/>\r\n  <p rdf:datatype='T$'>é$</p>\n </A>\n",
	" <A>\n <r>\n <B rdf:nodeID='n$'/>\n <!-- -->\n </r>\n <r rdf:annotation='c$'>$</r>\n </A>\n\n",
	" <!-- \n <A/>\n <B/>\n <A/>\n -->\n",
	" <A><p><![CDATA[\n <A/>\n <B/>\n <A/>\n]]></p></A>\n",
	" <x:A xmlns:x='urn:x$#' xml:lang='en' x:p='$'/>\n",
	" <owl:Class/>\n",
	" <A rdf:ID='a$'/>\n",
	" <A rdf:about='a b'/>\n",
}

func randomDocument(rng *rand.Rand, kinds int) string {
	text := "<!DOCTYPE r [<!ENTITY e 'urn:e#'>]>\n<rdf:RDF xmlns='urn:v#'\n>\n"
	for range 60 {
		text += strings.ReplaceAll(parts[rng.IntN(1+rng.IntN(kinds))], "$", fmt.Sprint(rng.IntN(10)))
	}
	return text + "</rdf:RDF>\n"
}

func TestAnyCutReadsTheSame(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range testenv.Runs(t, "CUT_RUNS", 40) {
		text := randomDocument(rng, 1+i%len(parts))
		inPieces.Check(t, text)
		at := rng.IntN(len(text))
		inPieces.Check(t, text[:at]+[]string{"<", "\n</rdf:RDF>\n", "\n <A rdf:about='a%20b'/>\n"}[i%3]+text[at:])
	}
}

func FuzzPieces(f *testing.F) {
	f.Add(randomDocument(rand.New(rand.NewPCG(3, 4)), len(parts)-1))
	f.Fuzz(func(t *testing.T, text string) { inPieces.Check(t, text) })
}
