package owl

import (
	"context"
	"slices"

	"fdlmin/internal/infer"
	"fdlmin/internal/lookalike"
	"fdlmin/internal/model"
	"fdlmin/interp"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/format/fuzzydl"
	"fdlmin/owl/internal/load"
	"fdlmin/owl/internal/rdf"
)

// A Document is an interpretation together with all else that its files said.
// It comes from [Read], and is safe to use from many goroutines.
type Document struct {
	abox      *abox.ABox
	inferred  *model.Model // the ABox's model, after inference if that was asked for
	forms     *fuzzydl.KB
	encoding  *decode.Text // of the only source, if it is in fuzzyDL
	format    Format       // of the first source
	onlyRows  bool         // every source is an edge list
	hasTriple bool         // some source is RDF or OWL
	notices   []string
	options   ReadOptions
	tables    *tables
	writing   chan struct{} // holds a token while a result is written
}

// Read reads the union of some sources. Blank nodes belong to their source.
// A fault in a file is an *Error.
func Read(ctx context.Context, o ReadOptions, sources ...Source) (*Document, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	opened, err := o.open(ctx, sources, false)
	defer opened.close()
	if err != nil {
		return nil, public(err)
	}
	d, err := loadFiles(ctx, opened, o, false)
	return d, public(err)
}

func loadFiles(ctx context.Context, opened files, o ReadOptions, verbatim bool) (*Document, error) {
	terms := rdf.NewTerms()
	collector := load.NewCollector(terms)
	forms := fuzzydl.New(terms, collector)
	notices, err := opened.parse(terms, collector, forms, o, false)
	if err != nil {
		return nil, err
	}
	if err := decodeTriples(terms, collector, opened[0].Name); err != nil {
		return nil, err
	}
	a, err := collector.Load(ctx, load.Options{
		Only: o.Only, Ignore: o.Ignore, Data: dataModes[o.Data], DegreeProperty: o.DegreeProperty, Round: o.Round,
		Verbatim: verbatim && !o.Infer, OnlyList: o.Infer, Lenient: o.lenient, Threads: o.Threads,
		Forms: forms.Finish(!opened.any(func(f Format) bool { return f != FuzzyDL })),
	})
	if err != nil {
		return nil, err
	}
	d := &Document{
		abox: a, inferred: a.Model, forms: forms, format: opened[0].Format, options: o,
		notices: slices.Concat(notices, a.Notices, lookalike.Notices(a.Model)),
		tables:  opened.tables(), writing: make(chan struct{}, 1),
		onlyRows:  !opened.any(func(f Format) bool { return !f.isTable() }),
		hasTriple: opened.any(func(f Format) bool { return !f.hasBareNames() }),
	}
	if len(opened) == 1 && d.format == FuzzyDL {
		d.encoding = opened[0].text
	}
	if o.Infer {
		raised, report, err := infer.Close(ctx, a.Model, string(o.Logic))
		if err != nil {
			return nil, err
		}
		d.inferred, d.notices = raised, append(d.notices, report.String())
		a.Assertions, a.LeftOut = a.Assertions+report.Added, report.LeftOut
	}
	return d, nil
}

func (d *Document) model() *model.Model {
	if d == nil || d.abox == nil {
		panic("owl: a Document must come from Read; check the error that came with it")
	}
	return d.inferred
}

// Interpretation returns the assertions, read as a closed world.
func (d *Document) Interpretation() *interp.Interpretation {
	return (*interp.Interpretation)(model.Wrap(d.model()))
}

// Notices returns what the user should be told of how the files were read, one line each.
func (d *Document) Notices() []string { return slices.Clone(d.notices) }

// Assertions returns the number of distinct concept, role and data assertions with a degree
// above 0, inferred ones too, and how many of them the options left out.
func (d *Document) Assertions() (all, leftOut int) {
	d.model()
	return d.abox.Assertions, d.abox.LeftOut
}

// ResultOptions returns the options with which to read back a result of this document, to verify
// it. They are the document's, but allow for what the result no longer has.
func (d *Document) ResultOptions() ReadOptions {
	prefixes := d.model().Prefixes
	o := d.options.forResult(d.tables)
	o.Infer = false // what was inferred is in the result, and to infer again could hide a loss
	if i := slices.IndexFunc(prefixes, func(p model.Prefix) bool { return p.Name == "" }); i >= 0 {
		o.namespace = prefixes[i].IRI
	}
	// A result has fewer statements, among which the choice of the property could fall otherwise.
	if o.DegreeProperty == "" {
		o.DegreeProperty = d.abox.ChosenProperty
	}
	return o
}
