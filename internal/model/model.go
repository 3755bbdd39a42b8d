// Package model is the inside of an interp.Interpretation: flat arrays that the packages of
// this module share, and that stay free to change because no user sees them.
package model

import (
	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/base/unionfind"
	"fdlmin/internal/concrete"
)

// A Model is a finite fuzzy interpretation. It is not changed once it is built.
type Model struct {
	*Vocabulary

	// Element gives the element that each name denotes, and Primary each element's least
	// name, which is what it is called. Elements are in the order of their primary names.
	Element, Primary []uint32

	// Graph has a vertex for each element. Its edges are sorted by role and target, without
	// repeats. Its roles, concepts and degrees are indices into the vocabulary.
	Graph engine.Graph

	// Stated has the concept and data assertions that the labels were made from, those of element v
	// from StatedStart[v] on: see FactsOf.
	StatedStart []uint32
	Stated      []engine.Label

	// Absent is nil unless the model is a reduction. It then marks the names that were dropped.
	// Their elements answer for them, but to write the two as the same would be to say too much.
	Absent []bool
}

// A Vocabulary is what a model shares with the results that are made from it.
type Vocabulary struct {
	// Names are full IRIs, or bare names as the input had them. Names[:Named] ascend by bytes,
	// and so do the rest, which label anonymous individuals.
	Names []string
	Named int

	Roles     []string // ascending
	Concepts  []Concept
	Facts     []Fact
	Degrees   Degrees
	Datatypes []concrete.Datatype // the fuzzy ones
	Prefixes  []Prefix

	// Known names the concepts, roles and data properties of the input, also those with no assertion.
	Known []string

	// Standard, if not nil, maps a data value to the one that stands for all that the input's
	// datatypes cannot tell from it. The labels then hold only such values.
	Standard func(property string, v concrete.Value) concrete.Value

	// OpenWorld, if not nil, works out what a reasoner sees. With exactValues, it takes every
	// data value to be read by some query.
	OpenWorld func(exactValues bool) OpenWorld

	Theory
	// TBox is never nil.
	TBox *axiom.TBox
}

// Theory is what a file says beside its assertions, as far as it bears on them.
type Theory struct {
	// Counting and Inverse quote an axiom that calls for the feature, or are empty.
	Counting, Inverse string
	// Logic is the one that the file declares, in the spelling of --logic, or is empty.
	Logic string
	// Pins are the names that axioms mention. Their elements are nominals.
	Pins []Pin
	// Queried are the names that queries mention. A result must still have them.
	Queried []uint32
	// Caveats quote the axioms that may stop holding when elements merge.
	Caveats []Caveat
	// Axioms reports whether there is a TBox or a query, so that a reasoner is likely to follow.
	Axioms bool
	// UniqueNames reports a syntax that cannot say that two names denote one element.
	UniqueNames bool
}

// A Pin keeps a name's element apart from all others.
type Pin struct {
	Name   uint32
	Reason string // a noun phrase: "owl:oneOf", "a rule"
}

// A Caveat is an axiom that the values of concepts do not cover.
type Caveat struct {
	Axiom        string
	WithCounting bool // it matters only then
}

// A Prefix is a short name for a namespace.
type Prefix struct{ Name, IRI string }

// A Concept is what a label gives a degree in.
type Concept struct {
	// Name is a concept's name or a data property's. For a class expression, it is a text that
	// only equal expressions have.
	Name string
	// Value is a value of the data property, or is empty.
	Value concrete.Value
	// Repeat is above 0 for the further values of an element that Standard maps to one.
	Repeat int
	// Expression is a class expression as users read it, or is empty.
	Expression string
}

// Len returns the number of elements.
func (m *Model) Len() int { return len(m.Primary) }

// Name returns the primary name of an element.
func (m *Model) Name(element uint32) string { return m.Names[m.Primary[element]] }

// A Handle hides a model. The type interp.Interpretation is defined as Handle, so the packages
// of this module can convert between them and no others can.
type Handle struct{ model *Model }

// Wrap returns a handle on m.
func Wrap(m *Model) *Handle { return &Handle{m} }

// Model returns what h hides. For a zero Handle, it is empty.
func (h *Handle) Model() *Model {
	if h.model == nil {
		return &Model{Vocabulary: &Vocabulary{TBox: axiom.NewTBox()}, StatedStart: []uint32{0}, Graph: engine.Graph{EdgeStart: []uint32{0}}}
	}
	return h.model
}

// Restrict returns a model of the elements that are their own stand-ins, with their labels, and
// in which each name denotes its stand-in. The caller adds the edges. It also returns those
// elements, and for every element the number of its stand-in among them.
func (m *Model) Restrict(standIn func(element uint32) uint32) (result *Model, kept, image []uint32) {
	result, image = &Model{Vocabulary: m.Vocabulary, Element: make([]uint32, len(m.Element))}, make([]uint32, m.Len())
	labels := 0
	for v := range uint32(m.Len()) {
		if standIn(v) == v {
			image[v], kept = uint32(len(kept)), append(kept, v)
			labels += len(m.Graph.LabelsOf(v))
		}
	}
	for v := range uint32(m.Len()) {
		image[v] = image[standIn(v)]
	}
	for name, v := range m.Element {
		result.Element[name] = image[v]
	}
	g := &result.Graph
	result.Primary, g.LabelStart, g.Labels = make([]uint32, len(kept)), make([]uint32, len(kept)+1), make([]engine.Label, 0, labels)
	for i, v := range kept {
		result.Primary[i], g.Labels = m.Primary[v], append(g.Labels, m.Graph.LabelsOf(v)...)
		g.LabelStart[i+1] = uint32(len(g.Labels))
	}
	return result, kept, image
}

// SetElements makes an element of each set of names. It uses up the sets.
func (m *Model) SetElements(names unionfind.Sets) {
	m.Element, m.Primary = names, make([]uint32, 0, len(names))
	for name, parent := range names { // a parent is less, and so has its element by now
		if int(parent) == name {
			m.Element[name], m.Primary = uint32(len(m.Primary)), append(m.Primary, uint32(name))
		} else {
			m.Element[name] = m.Element[parent]
		}
	}
}
