// Package syntax names the formats that are read, and tells which one a file is in.
package syntax

import (
	"path/filepath"
	"strings"

	"fdlmin/owl/internal/decode"
)

// A Format is a syntax, by the name that --from and --to take. The empty Format is none.
type Format string

// The formats.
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

// ByExtension returns the format that a file's name suggests, in any case and under any
// compression extension. It is empty for .txt and for an unknown extension.
func ByExtension(filename string) Format {
	switch extension(filename) {
	case ".ttl", ".ttls", ".turtle", ".n3":
		return Turtle
	case ".nt", ".ntriples":
		return NTriples
	case ".trig", ".trigs":
		return TriG
	case ".nq", ".nquads":
		return NQuads
	case ".rdf", ".rdfs", ".rdfxml", ".xml", ".owl":
		return RDFXML
	case ".owx", ".owlxml":
		return OWLXML
	case ".ofn":
		return Functional
	case ".jsonld", ".json":
		return JSONLD
	case ".fdl", ".fuzzydl":
		return FuzzyDL
	case ".csv", ".psv":
		return CSV
	case ".tsv", ".tab":
		return TSV
	}
	return ""
}

func extension(filename string) string {
	return strings.ToLower(filepath.Ext(decode.TrimExtension(filename)))
}

func (f Format) inTurtleFamily() bool {
	return f == Turtle || f == NTriples || f == TriG || f == NQuads
}
