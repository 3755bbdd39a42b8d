package interp

import (
	"cmp"
	"iter"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/model"
)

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
	// Degree is as near to the input's as a float64 can be, except that two different degrees
	// never share one. [Interpretation.Decimal] gives back all its digits.
	Degree float64
}

// Assertions yields the assertions, those of one subject together.
func (in *Interpretation) Assertions() iter.Seq[Assertion] {
	m := in.model()
	return func(yield func(Assertion) bool) {
		var buffer []Assertion
		for v := range uint32(m.Len()) {
			buffer = appendAssertions(buffer[:0], m, v)
			for _, a := range buffer {
				if !yield(a) {
					return
				}
			}
		}
	}
}

// AssertionsOf returns the concepts and data values of the element that a name denotes, and then
// the edges that leave it, by role and object. It takes time in proportion to their number.
func (in *Interpretation) AssertionsOf(name string) ([]Assertion, error) {
	m := in.model()
	i, err := m.Individual(name)
	if err != nil {
		return nil, err
	}
	return appendAssertions(nil, m, m.Element[i]), nil
}

func appendAssertions(all []Assertion, m *model.Model, element uint32) []Assertion {
	subject := m.Name(element)
	add := func(c model.Concept, degree uint32) {
		kind := ConceptAssertion
		if c.Value != "" {
			kind = DataAssertion
		}
		all = append(all, Assertion{kind, subject, c.Name, string(c.Value), m.Degrees.Value[degree]})
	}
	if m.Fuzzifier == nil {
		for _, l := range m.Graph.LabelsOf(element) {
			add(m.Concepts[l.Concept], l.Degree)
		}
	} else {
		for _, l := range ownFacts(m, element) {
			add(m.Exact(l.Concept), l.Degree)
		}
	}
	for _, e := range m.Graph.EdgesOf(element) {
		all = append(all, Assertion{RoleAssertion, subject, m.Roles[e.Role], m.Name(e.To), m.Degrees.Value[e.Degree]})
	}
	return all
}

// ownFacts returns an element's facts, and of those that say the same only the strongest. Where data
// is fuzzified the labels will not do, since they have one value for all that the datatypes take alike.
func ownFacts(m *model.Model, element uint32) []engine.Label {
	facts := slices.DeleteFunc(slices.Clone(m.FactsOf(element)), func(l engine.Label) bool {
		return m.Facts[l.Concept].Concept == model.NoLabel
	})
	compare := func(a, b engine.Label) int {
		x, y := m.Exact(a.Concept), m.Exact(b.Concept)
		return cmp.Or(cmp.Compare(x.Name, y.Name), cmp.Compare(x.Value, y.Value))
	}
	slices.SortFunc(facts, func(a, b engine.Label) int { return cmp.Or(compare(a, b), cmp.Compare(b.Degree, a.Degree)) })
	return slices.CompactFunc(facts, func(a, b engine.Label) bool { return compare(a, b) == 0 })
}

// Decimal spells a degree without an exponent. One that the input states keeps all its digits,
// however many; a computed one gets the fewest that identify its float64.
func (in *Interpretation) Decimal(degree float64) string {
	return string(in.model().Degrees.Spell(degree))
}
