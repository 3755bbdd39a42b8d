package load

import (
	"fdlmin/engine"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// A factGraph has edges whose role is a predicate and whose target is an object, both as terms.
type factGraph = engine.Graph

// isThing reports whether a fact only introduces its individual.
func isThing(fact engine.Edge) bool {
	return rdf.Term(fact.Role) == rdf.Type && rdf.Term(fact.To) == rdf.Thing
}

func countFacts(facts []engine.Edge) (n int) {
	for _, f := range facts {
		if !isThing(f) {
			n++
		}
	}
	return n
}

// buildFacts gives the model a fact for each distinct predicate and object. Facts that are equal by value
// or by structure give one label. It uses up l.facts.
func (l *loader) buildFacts() {
	m := l.Model
	// Nearly every object occurs under one predicate, so a map is needed only for the others.
	var first rdf.Map[uint32] // by object: 1 + the index of its first fact
	others, concepts := map[[2]uint32]uint32{}, map[model.Concept]uint32{}
	add := func(source [2]uint32) uint32 {
		fact, concept := l.fact(rdf.Term(source[0]), rdf.Term(source[1]))
		if concept.Name != "" {
			if concepts[concept] == 0 {
				m.Concepts = append(m.Concepts, concept)
				concepts[concept] = uint32(len(m.Concepts))
			}
			fact.Concept = concepts[concept] - 1
		}
		m.Facts = append(m.Facts, fact)
		return uint32(len(m.Facts))
	}
	for i := range l.facts.Edges {
		e := &l.facts.Edges[i]
		source, number := [2]uint32{e.Role, e.To}, first.At(rdf.Term(e.To))
		switch {
		case *number == 0:
			*number = add(source)
			fallthrough
		case m.Facts[*number-1].Source == source:
			e.To = *number - 1
		default:
			if others[source] == 0 {
				others[source] = add(source)
			}
			e.To = others[source] - 1
		}
	}
	m.SetFacts(l.facts)
	l.facts = factGraph{}
}

// fact returns one, but for its Concept, and the label that it gives. That of owl:Thing is zero.
func (l *loader) fact(p, o rdf.Term) (model.Fact, model.Concept) {
	f := model.Fact{Concept: model.NoLabel, Source: [2]uint32{uint32(p), uint32(o)}}
	switch kind := l.terms.Kind(o); {
	case p == rdf.Type && o == rdf.Thing:
		return f, model.Concept{}
	case p == rdf.Type && kind == rdf.IRI:
		return f, model.Concept{Name: l.NameOf(o)}
	case l.Forms != nil && l.IsFuzzyDLConcept(p, o):
		f.Expression = l.formNode[l.Forms.Expressions[o]]
		return f, model.Concept{Name: l.terms.Text(o), Expression: l.terms.Text(o)}
	case p == rdf.Type:
		f.Expression = l.axioms.Expression(o)
		l.Model.TBox.Asserted = append(l.Model.TBox.Asserted, f.Expression)
		text := l.Index.Text(o)
		return f, model.Concept{Name: text.Key, Expression: text.Short}
	case kind == rdf.Literal:
		f.Literal = tbox.Literal(l.terms, o)
	default: // a list or the like. No literal has this datatype, as it is no IRI.
		f.Literal = concrete.Literal{Lexical: l.Index.Text(o).Key, Datatype: "structure"}
	}
	return f, model.Concept{Name: l.PropertyName(p), Value: f.Literal.Value()}
}
