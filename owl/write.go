package owl

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/interp"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/decode"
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
	// A result of minimize.Reduce never has them, and nor has fuzzyDL.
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
	d.abox.Guard.Lock()
	defer d.abox.Guard.Unlock()
	if format == FuzzyDL {
		report, err = d.writeFuzzyDL(ctx, w, m, o.Name)
		if n := aliases(m); n > 0 && (!o.NoAliases || m.Absent != nil) {
			report.Notices = append(report.Notices, fmt.Sprintf("fuzzyDL has no owl:sameAs, so the output leaves out %s for which another stands", phrase.Count(n, "name")))
		}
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
			phrase.Count(r.NotCarried, "triple")))
	}
	var lost []string
	if r.Foreign > 0 {
		lost = append(lost, phrase.Count(r.Foreign, "assertion")+" of complex concepts")
	}
	if n := d.forms.Forms(); n > 0 {
		lost = append(lost, phrase.Count(n, "form")+" with axioms, queries or variables")
	}
	if lost != nil {
		report.Notices = append(report.Notices, fmt.Sprintf("only plain assertions are carried from fuzzyDL: %s not carried", phrase.List(lost, 2)))
	}
	return report, write(ctx, w, &r.Dataset, format, o.Name, d.options.Threads)
}

// aliases counts the names that RDF would give as owl:sameAs another.
func aliases(m *model.Model) (n int) {
	for name, element := range m.Element[:m.Named] {
		if int(m.Primary[element]) != name && (m.Absent == nil || !m.Absent[name]) {
			n++
		}
	}
	return n
}

// writeFuzzyDL keeps the encoding of a single input, so that what is unchanged is the same bytes.
func (d *Document) writeFuzzyDL(ctx context.Context, w io.Writer, result *model.Model, name string) (report Report, err error) {
	out, err := decode.Compress(cancellable{ctx: ctx, Writer: w}, name)
	if err != nil {
		return report, public(err)
	}
	if d.encoding == nil || isPlainUTF8(d.encoding) {
		report.Assertions, report.Notices, err = d.forms.Write(out, d.abox, result)
		return report, public(cmp.Or(err, out.Close()))
	}
	var text bytes.Buffer
	report.Assertions, report.Notices, _ = d.forms.Write(&text, d.abox, result) // a buffer cannot fail
	encoded, err := d.encoding.Encode(text.Bytes())
	if err == nil {
		_, err = out.Write(encoded)
	}
	return report, public(cmp.Or(err, out.Close()))
}

func isPlainUTF8(text *decode.Text) bool {
	probe, err := text.Encode([]byte("é"))
	return err == nil && string(probe) == "é"
}
