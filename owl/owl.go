// Package owl reads files into fuzzy interpretations and writes results back, with all that is
// no assertion passed through. docs/formats.md says what is read and written.
//
// Nothing is ever fetched: not an import, a JSON-LD context or an XML entity.
package owl

import (
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntax"
)

// A Format is a syntax. The empty Format is one that is yet to be chosen.
type Format string

// The formats. OWLXML and Functional are read but not written.
const (
	Turtle     Format = "ttl"
	NTriples   Format = "nt"
	TriG       Format = "trig"
	NQuads     Format = "nq"
	RDFXML     Format = "rdfxml"
	OWLXML     Format = "owlxml"
	Functional Format = "ofn"
	JSONLD     Format = "jsonld"
	FuzzyDL    Format = "fuzzydl"
	CSV        Format = "csv"
	TSV        Format = "tsv"
)

// FormatOf returns the format that a file's extension suggests, or "".
func FormatOf(filename string) Format { return Format(syntax.ByExtension(filename)) }

func (f Format) isTable() bool { return f == CSV || f == TSV }

// hasBareNames reports whether a format's names come without a namespace.
func (f Format) hasBareNames() bool { return f.isTable() || f == FuzzyDL }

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
