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

	// Dropped is nil unless the model is a result. It then marks the names whose own elements are gone,
	// as opposed to those that were other names of a kept element all along.
	Dropped []bool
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
	// Built reports that the names come from a program, and not from a file.
	Built       bool
	byLocalName *localIndex

	Roles    []string // ascending
	Concepts []Concept
	Facts    []Fact
	Degrees  Degrees
	Prefixes []Prefix

	// Appearance lists the names of fuzzyDL files in the order in which those first use them, which is
	// the order of that reasoner's answers.
	Appearance []uint32

	// LeftOut names the concepts, roles and data properties that the options of reading leave out, ascending.
	LeftOut []string
	// Known names the concepts, roles and data properties of the input, also those with no assertion.
	Known []string

	// Fuzzifier, if not nil, lets one data value stand in the labels for all that the fuzzy datatypes
	// and the axioms cannot tell from it.
	Fuzzifier *Fuzzifier

	Theory
	// TBox is never nil.
	TBox *axiom.TBox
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
	// Repeat is above 0 for the further values of an element that one standard value stands for.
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
	if h == nil {
		panic("fdlmin: the *interp.Interpretation is nil; check the error that came with it")
	}
	if h.model == nil {
		return &Model{Vocabulary: &Vocabulary{TBox: axiom.NewTBox()}, StatedStart: []uint32{0}, Graph: engine.Graph{EdgeStart: []uint32{0}}}
	}
	return h.model
}

// Restrict returns a model of the elements that are their own stand-ins, with their labels and facts, and
// in which each name denotes its stand-in. The caller adds the edges. It also returns those
// elements, and for every element the number of its stand-in among them.
func (m *Model) Restrict(standIn func(element uint32) uint32) (result *Model, kept, image []uint32) {
	result, image = &Model{Vocabulary: m.Vocabulary, Element: make([]uint32, len(m.Element))}, make([]uint32, m.Len())
	for v := range uint32(m.Len()) {
		if standIn(v) == v {
			image[v], kept = uint32(len(kept)), append(kept, v)
		}
	}
	for v := range uint32(m.Len()) {
		image[v] = image[standIn(v)]
	}
	result.Dropped = make([]bool, len(m.Element))
	for name, v := range m.Element {
		result.Element[name], result.Dropped[name] = image[v], kept[image[v]] != v || m.Dropped != nil && m.Dropped[name]
	}
	result.Primary, result.Absent = make([]uint32, len(kept)), m.Absent
	for i, v := range kept {
		result.Primary[i] = m.Primary[v]
	}
	g := &result.Graph
	g.LabelStart, g.Labels = gather(kept, m.Graph.LabelsOf)
	switch {
	case len(m.Stated) > 0 && len(m.Stated) == len(m.Graph.Labels) && &m.Stated[0] == &m.Graph.Labels[0]:
		result.StatedStart, result.Stated = g.LabelStart, g.Labels
	case m.StatedStart != nil:
		result.StatedStart, result.Stated = gather(kept, m.FactsOf)
	}
	return result, kept, image
}

func gather(elements []uint32, rowOf func(uint32) []engine.Label) (start []uint32, rows []engine.Label) {
	start = make([]uint32, len(elements)+1)
	for i, v := range elements {
		start[i+1] = start[i] + uint32(len(rowOf(v)))
	}
	rows = make([]engine.Label, 0, start[len(elements)])
	for _, v := range elements {
		rows = append(rows, rowOf(v)...)
	}
	return start, rows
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
