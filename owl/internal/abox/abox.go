// Package abox is what reading and writing share: a model, and all else that its files said.
// Package load makes an [ABox] from triples, and package render writes a result with it.
package abox

import (
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// Data says how data values count.
type Data uint8

// The ways for them to count.
const (
	KeepData Data = iota
	IgnoreData
	FuzzifyData
)

// The terms of our own. Stored results hold RoleMarker, so it may not change.
const (
	// RoleMarker is the class of the reserved properties, such as owl:equivalentClass, that a table
	// used as roles. A result in RDF says so, or it would be read back as axioms.
	RoleMarker = "urn:fdl-min:vocabulary#Role"
	// FuzzyDLConcept is the datatype of the literals that spell fuzzyDL's complex concepts, as
	// objects of rdf:type.
	FuzzyDLConcept = "urn:fdl-min:fuzzydl"
)

// An ABox is an interpretation, and all else that its files said. The Source of each of its facts
// is the predicate and the object.
type ABox struct {
	Model *model.Model
	// Assertions counts the distinct ones of a degree above 0. LeftOut of them are not in
	// the model, by the options.
	Assertions, LeftOut int
	Notices             []string

	Terms    *rdf.Terms
	Prefixes []rdf.Prefix
	Names    []rdf.Term      // of Model.Names
	Roles    []rdf.Term      // of Model.Roles
	Name     rdf.Map[uint32] // 1 + an individual's index in Model.Names
	Role     rdf.Map[uint32] // likewise in Model.Roles
	Rank     rdf.Map[uint32] // in Model.Degrees, of a literal that is a degree
	Declared []bool          // by element: it is declared an owl:NamedIndividual

	// Omitted marks the concepts and properties that the options leave out.
	Omitted     rdf.Map[bool]
	IgnoresData bool

	// Rest holds the triples that are neither assertions nor about a statement, and Index indexes
	// those that may be parts of axioms.
	Rest       []rdf.Triple
	Index      *tbox.Graph
	Statements []Statement
	// Expressions are the blank objects of facts. Their triples are in Rest, and go when the facts do.
	Expressions []rdf.Term
	// ReservedRoles are those that need a RoleMarker.
	ReservedRoles []rdf.Term
	// Notation is how most degrees were written. Its Property is 0 if none was written in RDF.
	Notation Notation
	// ChosenProperty names that property, unless its name says that it holds degrees.
	ChosenProperty string
}

// Empty returns the ABox of no file.
func Empty() *ABox {
	terms := rdf.NewTerms()
	return &ABox{Model: new(model.Handle).Model(), Terms: terms, Index: tbox.NewGraph(terms, nil, nil)}
}

// A Notation is how degrees are written in RDF.
type Notation struct {
	Style    rdf.Style
	Property rdf.Term
	Datatype rdf.Term
	Label    bool // the literal is a Fuzzy OWL 2 label
}

// A Statement is a node that stands for triples, and all that is said of it.
type Statement struct {
	Node    rdf.Term
	Style   rdf.Style
	Reified []rdf.Triple // none if the scaffolding is incomplete
	Triples []rdf.Triple // all about the node
	// Remarks are those of the triples that are no scaffolding.
	Remarks []Remark
	// A note is about one assertion and nothing refers to it, so it goes if the assertion does.
	// Any other statement passes through.
	IsNote bool
	// Anonymous reports that the node has no name worth keeping.
	Anonymous bool
	// Asserted is a note's assertion, with the primary names of its elements, and Degree its
	// degree in the model. That is 0 if the options left it out.
	Asserted rdf.Triple
	Degree   decimal.Number
}

// A Remark is a property and value of a statement.
type Remark struct {
	Property, Value rdf.Term
	// Degree is the value as a degree, after any rounding. It is empty for any other remark.
	Degree decimal.Number
}

// IsGraded reports whether s has a degree.
func (s *Statement) IsGraded() bool {
	for _, r := range s.Remarks {
		if r.Degree != "" {
			return true
		}
	}
	return false
}

// IsFuzzyDLConcept reports whether a fact asserts a complex concept of fuzzyDL.
func (a *ABox) IsFuzzyDLConcept(predicate, object rdf.Term) bool {
	return predicate == rdf.Type && a.Terms.Kind(object) == rdf.Literal && a.Terms.Text(a.Terms.Datatype(object)) == FuzzyDLConcept
}

// Primary returns the term of the first name of an individual's element.
func (a *ABox) Primary(individual rdf.Term) rdf.Term {
	return a.Names[a.Model.Primary[a.Model.Element[a.Name.Get(individual)-1]]]
}
