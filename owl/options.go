package owl

import (
	"fmt"
	"maps"
	"slices"

	"fdlmin/interp"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/tabular"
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
	// Columns lays out an edge list or GraphML where that cannot be told, as in "degree=score,scale=max".
	// docs/formats.md lists the settings.
	Columns string
	// MoreColumns holds further layouts, each like Columns. One with the setting file=NAME is
	// for that source alone.
	MoreColumns []string
	// Prefixes maps a prefix, without its colon, to the IRI that it stands for in the cells of tables.
	Prefixes map[string]string
	// Encoding names the encoding, such as "windows-1251", of the sources that are not Unicode.
	Encoding string
	// Infer first raises degrees to what the rule-like axioms force, as docs/axioms.md says.
	Infer bool
	// Logic is the one that Infer works in. If empty, it is the file's, or else interp.Godel.
	Logic interp.Logic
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
	case o.Base != "" && !tabular.IsAbsoluteIRI(o.Base):
		return fmt.Errorf("the base %q is not an absolute IRI; write one like http://example.org/kb#", o.Base)
	}
	for _, name := range slices.Sorted(maps.Keys(o.Prefixes)) {
		switch iri := o.Prefixes[name]; {
		case tabular.IsStandardPrefix(name, iri):
		case !tabular.IsPrefixName(name):
			return fmt.Errorf(
				"the prefix %q cannot be declared; use letters, digits, '_', '-' and '.', and not _, urn, rdf, rdfs, owl or xsd", name)
		case !tabular.IsAbsoluteIRI(iri):
			return fmt.Errorf("the prefix %s: stands for %q, which is not an absolute IRI; write one like http://example.org/kb#",
				name, iri)
		}
	}
	for _, layout := range append([]string{o.Columns}, o.MoreColumns...) {
		if _, err := tabular.Parse(layout); err != nil {
			return err
		}
	}
	return decode.CheckEncoding(o.Encoding)
}

// forResult returns the options with which to read back a result of what these options read.
// A result has a layout of its own and may lack a name that the options give, but its cells
// must expand as those of the original did.
func (o ReadOptions) forResult(original *tables) ReadOptions {
	o.lenient, o.Columns, o.MoreColumns = true, "", nil
	o.Prefixes = original.CURIEs.Shared()
	return o
}
