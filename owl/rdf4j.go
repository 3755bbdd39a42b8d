package owl

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"strings"

	"fdlmin/owl/internal/format"
	"fdlmin/owl/internal/load"
	"fdlmin/owl/internal/rdf"
)

// decodeTriples makes a reifier of each IRI by which RDF4J, and so GraphDB, writes a triple term in
// a syntax that has none. Such an IRI ends in the base64 of "<<s p o>>", which is Turtle once it is
// given the reifier's name. It costs a pass over the IRIs.
func decodeTriples(terms *rdf.Terms, to *load.Collector, file string) error {
	var text bytes.Buffer
	for t, end := terms.Range(rdf.IRI); t < end; t++ {
		iri := terms.Text(t)
		encoded, ok := strings.CutPrefix(iri, load.EncodedTriple)
		if !ok || encoded == "" {
			continue
		}
		triple, err := base64.RawURLEncoding.DecodeString(strings.TrimRight(strings.ReplaceAll(encoded, "%3D", "="), "="))
		open, isClosed := bytes.CutSuffix(bytes.TrimSpace(triple), []byte(">>"))
		if err != nil || !isClosed || !bytes.HasPrefix(open, []byte("<<")) {
			return &rdf.Error{File: file, Message: fmt.Sprintf("<%.100s> is not a triple as RDF4J encodes one; export the data again", iri)}
		}
		fmt.Fprintf(&text, "<< %s ~ <%s> >> .\n", open[len("<<"):], iri)
	}
	if text.Len() == 0 {
		return nil
	}
	in := &rdf.Input{R: &text, Name: file + " (a triple that RDF4J encoded)", Base: rdf.PlainNS, Terms: terms, Sink: to}
	to.Start(in)
	return Turtle.syntax().Read(in, format.ReadOptions{})
}
