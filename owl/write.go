package owl

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/interp"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/format/fuzzydl"
	"fdlmin/owl/internal/fuzzyowl"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/render"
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

var spellings = map[Degrees]render.Spelling{
	"": render.AsRead, Annotations: render.Annotation, Statements: render.Statement, Axioms: render.Axiom, FuzzyOWL2: render.FuzzyOWL2,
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
// document's interpretation, or have been made from it by this module. Calls on one document take turns.
func (d *Document) Write(ctx context.Context, w io.Writer, result *interp.Interpretation, o WriteOptions) (Report, error) {
	m := (*model.Handle)(result).Model()
	if !m.TBox.Extends(d.model().TBox.Pool) {
		return Report{}, errors.New("owl: the result was not made from this document's interpretation")
	}
	select { // writing adds terms
	case d.writing <- struct{}{}:
		defer func() { <-d.writing }()
	case <-ctx.Done():
		return Report{}, ctx.Err()
	}
	return d.write(ctx, w, m, o)
}

// Write writes the assertions of any interpretation, such as one from an interp.Builder, and nothing else.
// The format is Turtle unless the options choose another. To keep the axioms of a file, use [Document.Write].
func Write(ctx context.Context, w io.Writer, in *interp.Interpretation, o WriteOptions) (Report, error) {
	d := &Document{abox: abox.Empty(), format: Turtle}
	d.forms = fuzzydl.New(d.abox.Terms, nil)
	m := *(*model.Handle)(in).Model()
	vocabulary := *m.Vocabulary
	m.Vocabulary, vocabulary.TBox = &vocabulary, axiom.NewTBox()
	for _, p := range m.Prefixes {
		d.abox.Prefixes = append(d.abox.Prefixes, rdf.Prefix(p))
	}
	if m.Prefixes == nil {
		d.abox.Prefixes = append(rdf.StandardPrefixes(), rdf.Prefix{IRI: rdf.PlainNS})
	}
	return d.write(ctx, w, &m, o)
}

func (d *Document) write(ctx context.Context, w io.Writer, m *model.Model, o WriteOptions) (Report, error) {
	var report Report
	notice := func(format string, args ...any) {
		report.Notices = append(report.Notices, fmt.Sprintf(format, args...))
	}
	format, err := o.format(d.format, &report)
	if err != nil {
		return report, err
	}
	if format == FuzzyDL {
		return d.writeFuzzyDL(ctx, w, m, o)
	}
	forOWL := format.syntax().OWL // who asks for such a format has an OWL tool in mind
	switch {
	case o.Degrees != "" || format.hasBareNames():
	case forOWL && (!d.hasTriple || d.abox.Notation.Property == 0 && len(m.Degrees.Text) > 2): // the input has no way of its own
		o.Degrees = FuzzyOWL2
	case !d.hasTriple:
		o.Degrees = Annotations
	}
	r := render.Render(d.abox, m, render.Options{
		NoAliases: o.NoAliases, Spelling: spellings[o.Degrees], Flat: format.isTable(), FlatAxioms: d.onlyRows,
	})
	report.Assertions, report.NotesDropped = r.Assertions, r.NotesGone
	if r.NotCarried > 0 {
		notice("an edge list holds only plain assertions: %s of axioms, annotations and class expressions not carried",
			phrase.Count(r.NotCarried, "triple"))
	}
	if !format.isTable() {
		t := fuzzyowl.Add(&r.Dataset, d.abox, m, d.forms.OtherForms() > 0)
		if written := model.WrittenOf(ctx); written != nil {
			written.Losses = t.Losses
		}
		report.Assertions += t.Assertions
		report.Notices = slices.Concat(report.Notices, t.Losses.Notices("OWL"), t.Notices)
	} else if lost := notInTables(r.Complex, d.forms.OtherForms()); lost != nil {
		notice("an edge list holds only plain assertions: %s not carried", phrase.List(lost, 2))
	}
	err = output{format: format, name: o.Name, threads: d.options.Threads, tables: d.tables}.write(ctx, w, &r.Dataset, &report)
	return report, err
}

func notInTables(assertions, forms int) (lost []string) {
	if assertions > 0 {
		lost = append(lost, phrase.Count(assertions, "assertion")+" of complex concepts")
	}
	if forms > 0 {
		lost = append(lost, phrase.Count(forms, "form")+" with axioms, queries or variables")
	}
	return lost
}

// aliases counts the names that RDF would give as owl:sameAs another.
func aliases(m *model.Model) (n int) {
	for name, element := range m.Element[:m.Named] {
		if int(m.Primary[element]) != name && (m.Absent == nil || !m.Absent[name] && (m.Dropped == nil || !m.Dropped[name])) {
			n++
		}
	}
	return n
}

func (d *Document) writeFuzzyDL(ctx context.Context, w io.Writer, m *model.Model, o WriteOptions) (Report, error) {
	out, err := decode.Compress(cancellable{ctx: ctx, Writer: w}, o.Name)
	if err != nil {
		return Report{}, public(err)
	}
	r, err := d.encodeFuzzyDL(out, m)
	err = cmp.Or(err, out.Close())
	if err != nil {
		return Report{}, public(err)
	}
	report := Report{Assertions: r.Assertions, Notices: append(r.Losses.Notices("fuzzyDL"), r.Notices...)}
	if n := aliases(m); n > 0 && (!o.NoAliases || m.Absent != nil) {
		report.Notices = append(report.Notices,
			"fuzzyDL has no owl:sameAs, so the output leaves out "+phrase.Count(n, "name")+" for which another stands")
	}
	if written := model.WrittenOf(ctx); written != nil {
		written.Losses, written.Names = r.Losses, make([]string, len(m.Names))
		for i, name := range m.Names {
			if m.Absent == nil || !m.Absent[i] {
				written.Names[i] = r.Name(name)
			}
		}
	}
	return report, nil
}

// encodeFuzzyDL keeps the encoding of a single input, so that what is unchanged is the same bytes.
func (d *Document) encodeFuzzyDL(w io.Writer, m *model.Model) (fuzzydl.Report, error) {
	threads := parallel.Threads(d.options.Threads)
	if d.encoding == nil || isPlainUTF8(d.encoding) {
		return d.forms.Write(w, d.abox, m, threads)
	}
	var text bytes.Buffer
	report, err := d.forms.Write(&text, d.abox, m, threads)
	if err != nil {
		return report, err
	}
	encoded, err := d.encoding.Encode(text.Bytes())
	if err == nil {
		_, err = w.Write(encoded)
	}
	return report, err
}

func isPlainUTF8(text *decode.Text) bool {
	probe, err := text.Encode([]byte("é"))
	return err == nil && string(probe) == "é"
}
