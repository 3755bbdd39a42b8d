package model

import (
	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/concrete"
)

// A Fact is what a concept or data assertion says of its subject, as exactly as the input said it.
// A label says less: the facts "age 1" and "age 1.0" give one label, and so do two prices that
// no fuzzy datatype tells apart.
type Fact struct {
	// Concept is the index of the label that the fact gives, which has the name of its concept or
	// property. It is NoLabel for owl:Thing, which only introduces an individual.
	Concept uint32
	// Expression is the node of a class expression, or None.
	Expression axiom.ID
	// Literal is a data value, or zero.
	Literal concrete.Literal
	// Source is how the document that the fact was read from finds its spelling. It is zero for a
	// fact that was made later, and means nothing to any other package.
	Source [2]uint32
}

// NoLabel is the Concept of a fact that says nothing.
const NoLabel = ^uint32(0)

// FactsOf returns the concept and data assertions of an element, without repeats and in no set
// order. The Concept of each is an index into Facts.
func (m *Model) FactsOf(element uint32) []engine.Label {
	return m.Stated[m.StatedStart[element]:m.StatedStart[element+1]]
}
