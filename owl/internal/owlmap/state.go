package owlmap

import (
	"strings"

	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// In OWL's own syntaxes each axiom stands by itself, so a bare one beside a graded one has degree 1. As triples the
// two would be one, since a graded axiom has the plain triple too. This file keeps the bare one from getting lost.

// An asserter is a sink that can be told that a triple is an assertion by itself. The degree 0 means 1.
type asserter interface {
	Assert(t rdf.Triple, degree rdf.Term)
}

// repeats has the axioms that the sink cannot tell apart by itself.
type repeats struct {
	asserter  asserter // nil if the sink is none
	bare      []rdf.Triple
	annotated []annotated
	// degreeProperty is the last that had what may be a degree. Its values need no second look.
	degreeProperty rdf.Term
}

// annotated is an axiom with the annotation that may give its degree, if it has one such.
type annotated struct {
	rdf.Triple
	property, value rdf.Term
}

// state sends an axiom's main triple and, directly after it, the owl:Axiom with its annotations.
func (m *Mapper) state(s, p, o rdf.Term) operand {
	t := rdf.Triple{S: s, P: p, O: o}
	m.in.Sink.Triple(s, p, o)
	m.reify(rdf.Axiom, t, m.notes)
	if p == rdf.Type && o == rdf.NamedIndividual { // there may be millions, and they have no degree
		return operand{}
	}
	a := m.withDegree(t)
	if len(m.notes) > 0 {
		m.annotated = append(m.annotated, a)
	} else {
		m.bare = append(m.bare, t)
	}
	return operand{}
}

// assert is state for the assertion of a property or a named class.
func (m *Mapper) assert(t rdf.Triple) operand {
	switch {
	case m.asserter == nil:
		return m.state(t.S, t.P, t.O)
	case m.withDegree(t).property == 0:
		m.asserter.Assert(t, 0)
	default:
		m.in.Sink.Triple(t.S, t.P, t.O)
	}
	m.reify(rdf.Axiom, t, m.notes)
	return operand{}
}

func (m *Mapper) withDegree(t rdf.Triple) annotated {
	for _, n := range m.notes {
		if n.detail == m.degreeProperty || mayBeDegree(m.in.Terms, n.detail, n.term) {
			m.degreeProperty = n.detail
			return annotated{t, n.detail, n.term}
		}
	}
	return annotated{Triple: t}
}

// mayBeDegree reports whether an annotation could give a degree. Which property does is found later, from all files,
// and an odd spelling of one is mended or refused then.
func mayBeDegree(terms *rdf.Terms, p, value rdf.Term) bool {
	if terms.Kind(value) != rdf.Literal || p <= rdf.XSDMaxExclusive && p != rdf.RDFValue && p != rdf.Comment {
		return false
	}
	text := strings.TrimSpace(terms.Text(value))
	if n, isNumber := decimal.Parse(text); isNumber {
		return n.IsDegree()
	}
	return len(fuzzylabel.Find(text, "Degree")) > 0 || strings.ContainsAny(text, ",%@") && strings.Trim(text, "0123456789.,% @") == ""
}

// restateBare gives an owl:Axiom of its own to each bare axiom that also came with annotations. If those
// may give a degree, this one has the degree 1.
func (m *Mapper) restateBare() {
	if len(m.bare) == 0 || len(m.annotated) == 0 {
		return
	}
	pending := make(map[rdf.Triple]bool, len(m.bare))
	for _, t := range m.bare {
		pending[t] = true
	}
	terms := m.in.Terms
	for _, graded := range []bool{true, false} {
		for _, a := range m.annotated {
			if graded != (a.property != 0) || !pending[a.Triple] {
				continue
			}
			delete(pending, a.Triple)
			node := terms.NewBlank()
			rdf.AxiomPattern.Reify(m.in.Sink, node, a.Triple)
			switch {
			case graded && strings.Contains(terms.Text(a.value), "<"):
				m.in.Sink.Triple(node, a.property, terms.LiteralString(fuzzylabel.OfDegree("1"), rdf.XSDString))
			case graded:
				m.in.Sink.Triple(node, a.property, terms.LiteralString("1", rdf.XSDDecimal))
			}
		}
	}
}
