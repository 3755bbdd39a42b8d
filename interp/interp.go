// Package interp holds finite fuzzy interpretations, and evaluates concepts in them.
//
// An interpretation comes from a [Builder], from a file through package owl, or from package
// minimize. It never changes, and is safe to use from many goroutines.
package interp

import (
	"iter"
	"slices"

	"fdlmin/internal/model"
)

// An Interpretation gives each of its elements a degree in each concept, and each pair of them
// a degree in each role. Each element has one or more names. The zero Interpretation is empty.
//
// A method that takes a name accepts a full IRI with or without <>, a prefixed name, or a local
// name that is unique. Names are returned in full.
type Interpretation model.Handle

func (in *Interpretation) model() *model.Model { return (*model.Handle)(in).Model() }

// Len returns the number of elements.
func (in *Interpretation) Len() int { return in.model().Len() }

// Names yields each name with the first name of its element, which is what assertions call it.
// The names ascend by bytes, those of anonymous individuals last.
func (in *Interpretation) Names() iter.Seq2[string, string] {
	m := in.model()
	return func(yield func(string, string) bool) {
		for i, name := range m.Names {
			if !yield(name, m.Name(m.Element[i])) {
				return
			}
		}
	}
}

// Element returns the first name of the element that a name denotes.
// For an unknown name, the error suggests the nearest known one.
func (in *Interpretation) Element(name string) (string, error) {
	m := in.model()
	i, err := m.Individual(name)
	if err != nil {
		return "", err
	}
	return m.Name(m.Element[i]), nil
}

// Kind is the sort of an assertion.
type Kind uint8

// The kinds of assertion.
const (
	ConceptAssertion Kind = iota + 1
	RoleAssertion
	DataAssertion
)

// An Assertion gives a degree above 0.
type Assertion struct {
	Kind    Kind
	Subject string
	// Predicate is the concept, role or data property.
	Predicate string
	// Object is an individual, or a data value as a concept spells it, or empty for a concept.
	Object string
	Degree float64
}

// Assertions yields the assertions, those of one subject together.
func (in *Interpretation) Assertions() iter.Seq[Assertion] {
	m := in.model()
	return func(yield func(Assertion) bool) {
		var all []Assertion
		for v := range uint32(m.Len()) {
			all = all[:0]
			for _, l := range m.Graph.LabelsOf(v) {
				c, kind := m.Concepts[l.Concept], ConceptAssertion
				if c.Value != "" {
					kind = DataAssertion
				}
				all = append(all, Assertion{kind, m.Name(v), c.Name, string(c.Value), m.Degrees.Value[l.Degree]})
			}
			for _, e := range m.Graph.EdgesOf(v) {
				all = append(all, Assertion{RoleAssertion, m.Name(v), m.Roles[e.Role], m.Name(e.To), m.Degrees.Value[e.Degree]})
			}
			if slices.ContainsFunc(all, func(a Assertion) bool { return !yield(a) }) {
				return
			}
		}
	}
}
