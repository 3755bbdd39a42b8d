package owl

import (
	"context"
	"slices"

	"fdlmin/internal/model"
	"fdlmin/interp"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/format/fuzzydl"
	"fdlmin/owl/internal/rdf"
)

// A Document is an interpretation together with all else that its files said.
// It is not safe for use by two goroutines at once; its interpretation is.
type Document struct {
	abox      *abox.ABox
	forms     *fuzzydl.KB
	encoding  *decode.Text // of the only source, if it is in fuzzyDL
	format    Format       // of the first source
	onlyRows  bool         // every source is an edge list
	hasTriple bool         // some source is RDF or OWL
	notices   []string
	options   ReadOptions
}

// Read reads the union of some sources. Blank nodes belong to their source.
// A fault in a file is an *Error.
func Read(ctx context.Context, o ReadOptions, sources ...Source) (*Document, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	opened, err := open(ctx, sources, false)
	defer opened.close()
	if err != nil {
		return nil, public(err)
	}
	d, err := load(ctx, opened, o, false)
	return d, public(err)
}

func load(ctx context.Context, opened files, o ReadOptions, verbatim bool) (*Document, error) {
	terms := rdf.NewTerms()
	collector := abox.NewCollector(terms)
	forms := fuzzydl.New(terms, collector)
	notices, err := opened.parse(terms, collector, forms, o, false)
	if err != nil {
		return nil, err
	}
	a, err := collector.Load(ctx, abox.Options{
		Only: o.Only, Ignore: o.Ignore, Data: dataModes[o.Data], DegreeProperty: o.DegreeProperty, Round: o.Round,
		Verbatim: verbatim, Lenient: o.lenient, Threads: o.Threads,
		Foreign: forms.Theory(!opened.any(func(f Format) bool { return f != FuzzyDL })),
	})
	if err != nil {
		return nil, err
	}
	d := &Document{
		abox: a, forms: forms, format: opened[0].Format, notices: append(notices, a.Notices...), options: o,
		onlyRows:  !opened.any(func(f Format) bool { return !f.isTable() }),
		hasTriple: opened.any(func(f Format) bool { return !f.hasBareNames() }),
	}
	if len(opened) == 1 && d.format == FuzzyDL {
		d.encoding = opened[0].text
	}
	return d, nil
}

// Interpretation returns the assertions, read as a closed world.
func (d *Document) Interpretation() *interp.Interpretation {
	return (*interp.Interpretation)(model.Wrap(d.abox.Model))
}

// Notices returns what the user should be told of how the files were read, one line each.
func (d *Document) Notices() []string { return slices.Clone(d.notices) }

// Assertions returns the number of distinct concept, role and data assertions with a degree
// above 0, and how many of them the options left out.
func (d *Document) Assertions() (all, leftOut int) { return d.abox.Assertions, d.abox.LeftOut }

// ResultOptions returns the options with which to read back a result of this document, to verify
// it. They are the document's, but allow for what the result no longer has.
func (d *Document) ResultOptions() ReadOptions {
	o := d.options
	o.lenient, o.Columns = true, ""
	if i := slices.IndexFunc(d.abox.Model.Prefixes, func(p model.Prefix) bool { return p.Name == "" }); i >= 0 {
		o.namespace = d.abox.Model.Prefixes[i].IRI
	}
	if o.DegreeProperty == "" {
		o.DegreeProperty = d.abox.DegreeProperty()
	}
	return o
}
