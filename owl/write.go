package owl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"fdlmin/internal/model"
	"fdlmin/internal/parallel"
	"fdlmin/internal/spelling"
	"fdlmin/interp"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/edgelist"
	"fdlmin/owl/internal/jsonld"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/rdfxml"
	"fdlmin/owl/internal/syntax"
	"fdlmin/owl/internal/turtle"
)

// Degrees is a way to write a degree in RDF. The empty Degrees is the way of the input.
type Degrees string

// The ways to write a degree.
const (
	Annotations Degrees = "annotation" // RDF 1.2: :a :r :b {| :degree 0.7 |}
	Statements  Degrees = "statement"  // an rdf:Statement
	Axioms      Degrees = "axiom"      // an owl:Axiom, with the declarations that OWL 2 needs
	FuzzyOWL2   Degrees = "fuzzy-owl2" // the same, with a fuzzyLabel
)

var spellings = map[Degrees]abox.Spelling{
	"": abox.AsRead, Annotations: abox.Annotation, Statements: abox.Statement, Axioms: abox.Axiom, FuzzyOWL2: abox.FuzzyOWL2,
}

// WriteOptions say how a result is written. The zero value follows the input.
type WriteOptions struct {
	// Name is that of the file being written, if there is one. Its extension chooses the
	// compression (.gz, .zst), and the format if Format is empty.
	Name    string
	Format  Format
	Degrees Degrees
	// NoAliases leaves out the owl:sameAs from each dropped name to its stand-in.
	NoAliases bool
}

// A Report says what was written.
type Report struct {
	// Assertions counts the concept, role and data assertions. Convert may leave it 0.
	Assertions int
	// NotesDropped counts the notes, such as a source or date, whose assertions are gone.
	NotesDropped int
	// Notices holds what the user should be told, one line each.
	Notices []string
}

// format returns the one to write, given that of the input.
func (o WriteOptions) format(input Format, r *Report) (Format, error) {
	if _, known := spellings[o.Degrees]; !known {
		return "", fmt.Errorf("%q is no way to write degrees; choose annotation, statement, axiom or fuzzy-owl2", o.Degrees)
	}
	format := cmp.Or(o.Format, FormatOf(o.Name))
	if format == "" && o.Degrees != "" && input.hasBareNames() {
		format = Turtle
	}
	switch format = cmp.Or(format, input); {
	case o.Degrees != "" && format.hasBareNames():
		return "", fmt.Errorf("%s has only one way to write degrees; choose an RDF syntax, or leave out --degrees", format)
	case format != OWLXML && format != Functional:
		return format, nil
	case o.Format != "":
		return "", fmt.Errorf("%s is read but not written; Protégé opens rdfxml and ttl, and can save them as %[1]s", format)
	}
	r.Notices = append(r.Notices, "OWL/XML and functional syntax are not written; the output is RDF/XML, which Protégé opens")
	return RDFXML, nil
}

// Write writes the document with a result in place of its assertions. The result must be the
// document's interpretation, or have been made from it by package minimize.
func (d *Document) Write(ctx context.Context, w io.Writer, result *interp.Interpretation, o WriteOptions) (Report, error) {
	var report Report
	m := (*model.Handle)(result).Model()
	if m.Vocabulary != d.abox.Model.Vocabulary {
		return report, errors.New("owl: the result was not made from this document's interpretation")
	}
	format, err := o.format(d.format, &report)
	if err != nil {
		return report, err
	}
	if o.Degrees == "" && !d.hasTriple && !format.hasBareNames() {
		// The input has no way of its own. Who asks for RDF/XML has an OWL tool in mind.
		if o.Degrees = Annotations; format == RDFXML {
			o.Degrees = FuzzyOWL2
		}
	}
	r := d.abox.Render(m, abox.RenderOptions{
		NoAliases: o.NoAliases, Spelling: spellings[o.Degrees], Flat: format.isTable(), FlatAxioms: d.onlyRows,
	})
	report.Assertions, report.NotesDropped = r.Assertions, r.NotesGone
	if r.NotCarried > 0 {
		report.Notices = append(report.Notices, fmt.Sprintf("an edge list holds only plain assertions: %s of axioms, annotations and class expressions not carried",
			spelling.Count(r.NotCarried, "triple")))
	}
	return report, write(ctx, w, &r.Dataset, format, o.Name, d.options.Threads)
}

func write(ctx context.Context, w io.Writer, d *rdf.Dataset, format Format, name string, threads int) error {
	out, err := decode.Compress(cancellable{ctx: ctx, Writer: w}, name)
	if err != nil {
		return public(err)
	}
	switch format {
	case Turtle, TriG, NTriples, NQuads:
		err = turtle.Write(out, d, dialects[format], parallel.Threads(threads))
	case RDFXML:
		err = rdfxml.Write(out, d)
	case JSONLD:
		err = jsonld.Write(out, d)
	case CSV, TSV:
		err = edgelist.Write(out, d, syntax.Format(format))
	default:
		err = fmt.Errorf("%q is no format that can be written", format)
	}
	return public(cmp.Or(err, out.Close()))
}
