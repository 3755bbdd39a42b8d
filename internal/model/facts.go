package model

import (
	"cmp"
	"slices"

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

// Exact returns what a fact says, with its own value even if another stands for that in the labels.
// The fact must give a label.
func (v *Vocabulary) Exact(fact uint32) Concept {
	f := &v.Facts[fact]
	c := v.Concepts[f.Concept]
	if v.Fuzzifier != nil && f.Literal.Datatype != "" {
		c.Value = f.Literal.Value()
	}
	return c
}

// CountFacts returns the number of concept and data assertions.
func (m *Model) CountFacts() (n int) {
	for _, s := range m.Stated {
		if m.Facts[s.Concept].Concept != NoLabel {
			n++
		}
	}
	return n
}

// SetFacts gives m the facts that were gathered as edges, with the fact for a target, and their labels.
func (m *Model) SetFacts(g engine.Graph) {
	m.StatedStart, m.Stated = g.EdgeStart, asLabels(g.Edges)
	m.Relabel()
}

// Relabel makes the labels from the facts. It changes no array that m shares with another model.
func (m *Model) Relabel() {
	if m.Fuzzifier != nil {
		m.fuzzify()
		return
	}
	m.setLabels(func(v uint32, add func(concept, degree uint32)) {
		for _, s := range m.FactsOf(v) {
			if c := m.Facts[s.Concept].Concept; c != NoLabel {
				add(c, s.Degree)
			}
		}
	})
	if slices.Equal(m.Graph.Labels, m.Stated) { // as is usual, and then one array will do
		m.Graph.LabelStart, m.Graph.Labels = m.StatedStart, m.Stated
	}
}

// setLabels asks for the labels of each element in turn. Of two for one concept, the higher stays.
func (m *Model) setLabels(labelsOf func(v uint32, add func(concept, degree uint32))) {
	start, labels := make([]uint32, m.Len()+1), make([]engine.Label, 0, len(m.Stated))
	add := func(concept, degree uint32) { labels = append(labels, engine.Label{Concept: concept, Degree: degree}) }
	for v := range uint32(m.Len()) {
		labelsOf(v, add)
		if row := labels[start[v]:]; len(row) > 1 {
			slices.SortFunc(row, func(a, b engine.Label) int {
				return cmp.Or(cmp.Compare(a.Concept, b.Concept), cmp.Compare(b.Degree, a.Degree))
			})
			row = slices.CompactFunc(row, func(a, b engine.Label) bool { return a.Concept == b.Concept })
			labels = labels[:int(start[v])+len(row)]
		}
		start[v+1] = uint32(len(labels))
	}
	m.Graph.LabelStart, m.Graph.Labels = start, labels
}
