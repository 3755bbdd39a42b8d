// Package format is the one table of syntaxes: what each is called, how it is recognized, and
// which package below this one reads and writes it. A new syntax is a new package and a new row.
package format

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/format/edgelist"
	"fdlmin/owl/internal/format/graphml"
	"fdlmin/owl/internal/format/jsonld"
	"fdlmin/owl/internal/format/ofn"
	"fdlmin/owl/internal/format/omn"
	"fdlmin/owl/internal/format/owlxml"
	"fdlmin/owl/internal/format/rdfxml"
	"fdlmin/owl/internal/format/turtle"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// A Syntax is a row of the table.
type Syntax struct {
	Name       string // as users give it
	Title      string // as messages give it
	Synonyms   []string
	Extensions []string

	// recognize reports whether a text plainly opens in this syntax, whatever the file is called.
	// The Turtle family and most edge lists look so much alike that Detect weighs them against each other instead.
	recognize func(*opening) bool

	// Prefixes, if not nil, returns those that the start of a file declares for all tables.
	Prefixes func(head []byte) []rdf.Prefix

	Read  func(*rdf.Input, ReadOptions) error
	Write func(io.Writer, *rdf.Dataset, WriteOptions) error // nil if no dataset can be written in it
	// Successor, if not empty, names the syntax of the output when nothing but this input chooses one.
	Successor string

	Traits
}

// Traits are what the rest of the program needs to know of a syntax.
type Traits struct {
	BareNames bool // its names come without a namespace
	Table     bool // it holds assertions and nothing else, each by itself
	Graphs    bool // it has named graphs
	// Dialect is true of the Turtle family, whose members are subsets of one another.
	Dialect bool
	// OWL is true of the syntaxes that people choose for an OWL tool, which reads degrees as Fuzzy OWL 2 labels.
	OWL bool
	// Forms is true of fuzzyDL, which is written from a document's own forms and not from a dataset.
	Forms bool
}

// ReadOptions hold what some readers need beside their input.
type ReadOptions struct {
	Tables *tabular.Reading
	// Forms reads a file into the knowledge base that all files in fuzzyDL share.
	Forms func(*rdf.Input) error
}

// WriteOptions hold what some writers need beside their dataset.
type WriteOptions struct {
	CURIEs *tabular.CURIEs // nil if no table was read
	// Notice is told, in one line, of what the syntax has no room for.
	Notice func(string)
}

// Table lists the syntaxes, in the order that users see. Detect tries them in this order too.
var Table = []*Syntax{
	dialect(turtle.Turtle, Syntax{
		Name: "ttl", Title: "Turtle", Synonyms: []string{"turtle"}, Extensions: []string{".ttl", ".ttls", ".turtle", ".n3"},
	}),
	dialect(turtle.NTriples, Syntax{
		Name: "nt", Title: "N-Triples", Synonyms: []string{"ntriples", "n-triples"}, Extensions: []string{".nt", ".ntriples"},
	}),
	dialect(turtle.TriG, Syntax{
		Name: "trig", Title: "TriG", Extensions: []string{".trig", ".trigs"}, Traits: Traits{Graphs: true},
	}),
	dialect(turtle.NQuads, Syntax{
		Name: "nq", Title: "N-Quads", Synonyms: []string{"nquads", "n-quads"}, Extensions: []string{".nq", ".nquads"},
		Traits: Traits{Graphs: true},
	}),
	{
		Name: "rdfxml", Title: "RDF/XML", Synonyms: []string{"rdf", "xml", "rdf/xml"},
		Extensions: []string{".rdf", ".rdfs", ".rdfxml", ".xml", ".owl"},
		recognize:  (*opening).isRDFXML, Read: reader(rdfxml.Read), Write: writer(rdfxml.Write), Traits: Traits{OWL: true},
	},
	{
		Name: "owlxml", Title: "OWL/XML", Synonyms: []string{"owx"}, Extensions: []string{".owx", ".owlxml"},
		recognize: (*opening).isOWLXML, Read: reader(owlxml.Read), Write: owlWriter(owlxml.Write),
		Successor: "rdfxml", Traits: Traits{OWL: true},
	},
	{
		Name: "ofn", Title: "functional syntax", Synonyms: []string{"functional"}, Extensions: []string{".ofn"},
		recognize: (*opening).isFunctional, Read: reader(ofn.Read), Write: owlWriter(ofn.Write),
		Successor: "rdfxml", Traits: Traits{OWL: true},
	},
	{
		Name: "omn", Title: "Manchester syntax", Synonyms: []string{"manchester"}, Extensions: []string{".omn"},
		recognize: (*opening).isManchester, Read: reader(omn.Read), Successor: "rdfxml",
	},
	{
		Name: "jsonld", Title: "JSON-LD", Synonyms: []string{"json-ld"}, Extensions: []string{".jsonld", ".json"},
		recognize: (*opening).isJSON, Read: reader(jsonld.Read), Write: writer(jsonld.Write), Traits: Traits{Graphs: true},
	},
	{
		Name: "fuzzydl", Title: "fuzzyDL", Synonyms: []string{"fdl"}, Extensions: []string{".fdl", ".fuzzydl"},
		recognize: (*opening).isFuzzyDL, Traits: Traits{BareNames: true, Forms: true},
		Read: func(in *rdf.Input, o ReadOptions) error { return o.Forms(in) },
	},
	{
		Name: "graphml", Title: "GraphML", Extensions: []string{".graphml"},
		recognize: (*opening).isGraphML, Successor: "csv", Traits: Traits{BareNames: true, Table: true},
		Read: func(in *rdf.Input, o ReadOptions) error { return graphml.Read(in, o.Tables) },
	},
	edgeList(',', Syntax{Name: "csv", Title: "CSV", Extensions: []string{".csv", ".psv"}}),
	edgeList('\t', Syntax{Name: "tsv", Title: "TSV", Extensions: []string{".tsv", ".tab"}, recognize: (*opening).isEdgeList}),
}

func dialect(d turtle.Dialect, s Syntax) *Syntax {
	s.Dialect = true
	s.Read = func(in *rdf.Input, _ ReadOptions) error { return turtle.Read(in, d) }
	s.Write = func(w io.Writer, data *rdf.Dataset, o WriteOptions) error {
		return turtle.Write(w, data, d, data.Threads)
	}
	return &s
}

func edgeList(delimiter byte, s Syntax) *Syntax {
	s.BareNames, s.Table, s.Prefixes = true, true, edgelist.Prefixes
	s.Read = func(in *rdf.Input, o ReadOptions) error { return edgelist.Read(in, delimiter, o.Tables) }
	s.Write = func(w io.Writer, d *rdf.Dataset, o WriteOptions) error {
		return edgelist.Write(w, d, delimiter, o.CURIEs)
	}
	return &s
}

func reader(read func(*rdf.Input) error) func(*rdf.Input, ReadOptions) error {
	return func(in *rdf.Input, _ ReadOptions) error { return read(in) }
}

func writer(write func(io.Writer, *rdf.Dataset) error) func(io.Writer, *rdf.Dataset, WriteOptions) error {
	return func(w io.Writer, d *rdf.Dataset, _ WriteOptions) error { return write(w, d) }
}

func owlWriter(write func(io.Writer, *rdf.Dataset, int, func(string)) error) func(io.Writer, *rdf.Dataset, WriteOptions) error {
	return func(w io.Writer, d *rdf.Dataset, o WriteOptions) error { return write(w, d, d.Threads, o.Notice) }
}

// Writable reports whether a result can be written in the syntax.
func (s *Syntax) Writable() bool { return s.Write != nil || s.Forms }

// unknown stands for a name or an extension that no syntax has. It has no name and no traits.
var unknown = &Syntax{}

func find(matches func(*Syntax) bool) *Syntax {
	if i := slices.IndexFunc(Table, matches); i >= 0 {
		return Table[i]
	}
	return unknown
}

// Named returns the syntax with a name. If there is none, the result has an empty Name.
func Named(name string) *Syntax { return find(func(s *Syntax) bool { return s.Name == name }) }

// ByExtension returns the syntax that a file's name suggests, in any case and under any
// compression extension. For .txt and for an unknown extension, the result has an empty Name.
func ByExtension(filename string) *Syntax {
	e := extension(filename)
	return find(func(s *Syntax) bool { return slices.Contains(s.Extensions, e) })
}

func extension(filename string) string {
	return strings.ToLower(filepath.Ext(decode.TrimExtension(filename)))
}
