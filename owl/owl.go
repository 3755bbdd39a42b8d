// Package owl reads files into fuzzy interpretations and writes results back, with all that is
// no assertion passed through. docs/formats.md says what is read and written.
//
// Nothing is ever fetched: not an import, a JSON-LD context or an XML entity.
package owl

import (
	"slices"

	"fdlmin/owl/internal/format"
	"fdlmin/owl/internal/rdf"
)

// A Format is a syntax. The empty Format is one that is yet to be chosen.
type Format string

// The formats. All are read, and [Format.Writable] says which are written.
const (
	Turtle     Format = "ttl"
	NTriples   Format = "nt"
	TriG       Format = "trig"
	NQuads     Format = "nq"
	RDFXML     Format = "rdfxml"
	OWLXML     Format = "owlxml"
	Functional Format = "ofn"
	Manchester Format = "omn"
	JSONLD     Format = "jsonld"
	FuzzyDL    Format = "fuzzydl"
	CSV        Format = "csv"
	TSV        Format = "tsv"
	GraphML    Format = "graphml"
)

// Formats returns all formats, in the order of the docs.
func Formats() []Format {
	var all []Format
	for _, s := range format.Table {
		all = append(all, Format(s.Name))
	}
	return all
}

// FormatOf returns the format that a file's extension suggests, or "".
func FormatOf(filename string) Format { return Format(format.ByExtension(filename).Name) }

// Writable reports whether a result can be written in the format.
func (f Format) Writable() bool { return f.syntax().Writable() }

// Synonyms returns the other names that people know the format by, in lower case.
func (f Format) Synonyms() []string { return slices.Clone(f.syntax().Synonyms) }

func (f Format) syntax() *format.Syntax { return format.Named(string(f)) }
func (f Format) isTable() bool          { return f.syntax().Table }
func (f Format) hasBareNames() bool     { return f.syntax().BareNames }
func (f Format) hasGraphs() bool        { return f.syntax().Graphs }

// An Error is a fault in a file.
type Error struct {
	File    string
	Line    int    // from 1; 0 if the fault has no one line
	Column  int    // in characters, from 1; 0 if unknown
	Message string // the cause, and what to do
	Source  string // the line, or the part of a long one around the fault; may be empty
	Caret   int    // how many characters of Source come before the fault
}

func (e *Error) Error() string { return (*rdf.Error)(e).Error() }
