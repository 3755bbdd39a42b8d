package reasoner

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"regexp"

	"fdlmin/internal/answers"
	"fdlmin/owl"
)

// An Expansion says how many answers were about stand-ins, and how many copies of them were added.
type Expansion struct{ Copied, Added int }

// Expand copies a reasoner's answers on a result of minimize.Reduce, and adds for each dropped name
// the concept answers of its stand-in. The map is as interp.ReadMap returns it.
//
// Answers that are an RDF or OWL document are read as one, and written in the same syntax.
// All others are taken line by line, as they come. docs/reasoners.md lists the forms of lines.
func Expand(ctx context.Context, w io.Writer, r io.Reader, standIns map[string]string) (Expansion, error) {
	in := bufio.NewReader(r)
	start, format, err := readStart(in)
	if err != nil {
		return Expansion{}, err
	}
	r = io.MultiReader(bytes.NewReader(start), in)
	if format != "" {
		text, err := io.ReadAll(r)
		if err != nil {
			return Expansion{}, err
		}
		if !hasAnswersOnLines(text, format) {
			return expandDocument(ctx, w, text, format, standIns)
		}
		r = bytes.NewReader(text)
	}
	counts, err := answers.ExpandLines(w, r, standIns)
	return Expansion(counts), err
}

// documentStarts are the first lines that only a document has.
var documentStarts = []struct {
	line   *regexp.Regexp
	format owl.Format
}{
	{regexp.MustCompile(`^(?:(?i:@?(?:prefix\s+\S*:|base)\s*<|@?version\s+")|` +
		`(?:<[^<>\s]*>|_:\S+)\s+(?:a|<[^<>\s]*>)\s.*[.;,]$|<\w+:[^<>\s]*/[^<>\s]*>$)`), owl.Turtle},
	{regexp.MustCompile(`^(?:Prefix|Ontology)\s*\(`), owl.Functional},
	{regexp.MustCompile(`^(?:Prefix|Ontology):\s`), owl.Functional}, // Manchester syntax, which is not written
	{regexp.MustCompile(`^<(?:\?xml|!|rdf:RDF|(?:owl:)?Ontology[\s>])`), owl.RDFXML},
	{regexp.MustCompile(`^(?:\{|\[\s*(?:\{|$))`), owl.JSONLD},
}

// readStart reads up to the first line that is no comment, and returns the format of the document that it starts, if any.
func readStart(in *bufio.Reader) (start []byte, format owl.Format, err error) {
	for err == nil {
		var line []byte
		line, err = in.ReadBytes('\n')
		start = append(start, line...)
		line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\uFEFF")))
		if len(line) == 0 || bytes.HasPrefix(line, []byte("# ")) || bytes.HasPrefix(line, []byte("##")) {
			continue
		}
		for _, d := range documentStarts {
			if d.line.Match(line) {
				format = d.format
			}
		}
		break
	}
	if err == io.EOF {
		err = nil
	}
	return start, format, err
}

var (
	owlXMLRoot = regexp.MustCompile(`^(?s:\s|\x{FEFF}|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>)*<(?:\w+:)?Ontology[\s>]`)
	// A class assertion that can be copied has lines to itself, and gives its individual's IRI in full.
	plainAssertion = regexp.MustCompile(`(?m)^[ \t]*<ClassAssertion>\s*<Class \w+="[^"]*"/>\s*` +
		`<NamedIndividual IRI="\w+:[^"]*"/>\s*</ClassAssertion>\r?$`)
	plainTriple = regexp.MustCompile(`^(?:#.*|(?:<[^<>\s]*>|_:\S+)\s+(?:a|<[^<>\s]*>)\s+(?:<[^<>\s]*>|_:\S+)\s+\.)?$`)
)

// hasAnswersOnLines reports whether a document stays whole if its answers are copied as lines, as with
// Konclude's OWL/XML and most N-Triples. That keeps every byte that the reasoner wrote.
func hasAnswersOnLines(text []byte, format owl.Format) bool {
	switch format {
	case owl.RDFXML:
		return owlXMLRoot.Match(text) && 2*len(plainAssertion.FindAllIndex(text, -1)) == bytes.Count(text, []byte("ClassAssertion>"))
	case owl.Turtle:
		for line := range bytes.Lines(text) {
			if !plainTriple.Match(bytes.TrimSpace(line)) {
				return false
			}
		}
		return true
	}
	return false
}

func expandDocument(ctx context.Context, w io.Writer, text []byte, format owl.Format, standIns map[string]string) (Expansion, error) {
	doc, err := owl.Read(ctx, owl.ReadOptions{}, owl.Source{Name: "the answers", Reader: bytes.NewReader(text)})
	if err != nil {
		return Expansion{}, err
	}
	m, counts := answers.ExpandModel(modelOf(doc.Interpretation()), standIns)
	switch {
	case counts.Added == 0:
		_, err = w.Write(text)
		return Expansion{}, err
	case format == owl.RDFXML && owlXMLRoot.Match(text):
		format = owl.OWLXML
	case format == owl.Turtle:
		format = "" // that of the input, which may be N-Triples
	}
	_, err = doc.Write(ctx, w, interpretationOf(m), owl.WriteOptions{Format: format})
	return Expansion(counts), err
}
