package owl

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"fdlmin/internal/model"
	"fdlmin/interp"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/format/edgelist"
	"fdlmin/owl/internal/format/fuzzydl"
	"fdlmin/owl/internal/rdf"
)

// Data says how data values count. The empty Data is KeepData.
type Data string

// The ways for data values to count.
const (
	KeepData   Data = "keep"   // as they are
	IgnoreData Data = "ignore" // not at all, and they are not written
	// FuzzifyData counts a value by its degrees in the fuzzy datatypes, and by the data ranges
	// that axioms use. A stand-in keeps its own values.
	FuzzifyData Data = "fuzzify"
)

var dataModes = map[Data]abox.Data{"": abox.KeepData, KeepData: abox.KeepData, IgnoreData: abox.IgnoreData, FuzzifyData: abox.FuzzifyData}

// ReadOptions say how files become an interpretation. The zero value suits most files.
type ReadOptions struct {
	// Base is an absolute IRI: the base of relative IRIs, and the namespace of bare names.
	Base string
	// Only, if not empty, names the concepts, roles and data properties that count, and Ignore
	// some that do not. What is left out is not written.
	Only, Ignore []string
	Data         Data
	// DegreeProperty names the property that holds degrees, or is "none" to read every
	// assertion as crisp. If empty, the property is found as docs/formats.md says.
	DegreeProperty string
	// Round, if not nil, rounds degrees to so many digits after the point.
	Round *int
	// Columns lays out an edge list where that cannot be told, as the flag --columns does.
	Columns string
	// Threads bounds the goroutines. 0 means one a processor. No result depends on it.
	Threads int

	lenient   bool   // a name in the options may be absent from the file
	namespace string // of the names in a fuzzyDL file, if nothing else gives one
}

func (o ReadOptions) validate() error {
	switch _, known := dataModes[o.Data]; {
	case !known:
		return fmt.Errorf("%q is no way for data values to count; choose keep, ignore or fuzzify", o.Data)
	case o.Round != nil && *o.Round < 0:
		return fmt.Errorf("cannot round to %d digits; give 0 or more", *o.Round)
	case o.Base != "" && (!rdf.HasScheme(o.Base) || strings.ContainsFunc(o.Base, func(r rune) bool { return r < 0x80 && !rdf.IsIRIByte(byte(r)) })):
		return fmt.Errorf("the base %q is not an absolute IRI; write one like http://example.org/kb#", o.Base)
	}
	return edgelist.Options{Columns: o.Columns}.Validate()
}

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
