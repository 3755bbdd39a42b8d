// Package abox turns triples into an interpretation and back. It is the one place where
// assertions and their degrees are recognized, whatever the syntax.
//
// A [Collector] takes the triples. Load then tells assertions from the rest (classify.go, separate.go),
// finds their degrees (statements.go, degrees.go) and builds the model (place.go, build.go, labels.go).
// The resulting [ABox] keeps what the model leaves out, and renders a result with it.
// For fuzzyDL, see foreign.go and edition.go; for what a reasoner sees, openworld.go.
package abox

import (
	"sync"

	"fdlmin/engine"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// Data says how data values count.
type Data uint8

// The ways.
const (
	KeepData Data = iota
	IgnoreData
	FuzzifyData
)

// NoDegrees, as Options.DegreeProperty, reads every assertion as crisp.
const NoDegrees = "none"

// Options are those of owl.ReadOptions that bear on the interpretation.
type Options struct {
	Only, Ignore   []string
	Data           Data
	DegreeProperty string
	Round          *int
	// Verbatim keeps owl:sameAs as an assertion, for a conversion.
	Verbatim bool
	// Lenient passes over the names in these options that the input does not have.
	Lenient bool
	Threads int
	// Foreign is not nil if some files are in fuzzyDL.
	Foreign *Foreign
}

// An ABox is an interpretation, and all else that its files said.
type ABox struct {
	Model *model.Model
	// Assertions counts the distinct ones of a degree above 0. LeftOut of them are not in
	// the model, by the options.
	Assertions, LeftOut int
	Notices             []string

	// Guard must be held while a result is written, which adds terms. Model.OpenWorld reads
	// them, and may be called from any goroutine.
	Guard sync.Mutex

	terms    *rdf.Terms
	prefixes []rdf.Prefix
	traits   rdf.Map[trait]
	names    []rdf.Term // of Model.Names
	roles    []rdf.Term // of Model.Roles
	declared []bool     // by element
	// facts has each element's concept and data assertions as the input spelled them: edges
	// whose role is the predicate, and whose target is the object.
	facts engine.Graph

	rest       []rdf.Triple // what is neither an assertion nor about a statement
	statements []statement
	// expressions are the blank objects of facts. Their triples are in rest, and go when they do.
	expressions []rdf.Term
	tbox        *tbox.TBox
	way         way

	name        rdf.Map[uint32] // 1 + an individual's index in Model.Names
	role        rdf.Map[uint32] // likewise in Model.Roles
	rank        rdf.Map[uint32] // of a literal that is a degree
	foreign     *Foreign
	ignoresData bool
}

// DegreeProperty returns the property that degrees were read from, unless its name says that
// it holds them. A result has fewer statements, among which the choice could fall otherwise.
func (a *ABox) DegreeProperty() string {
	if a.way.property == 0 || a.isDegreeName(a.way.property) {
		return ""
	}
	return a.propertyName(a.way.property)
}
