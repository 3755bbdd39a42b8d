package owlmap

import (
	"slices"

	"fdlmin/owl/internal/rdf"
)

// node returns a new blank node of a class, or of none if that is 0.
func (m *Mapper) node(class rdf.Term) rdf.Term {
	node := m.in.Terms.NewBlank()
	if class != 0 {
		m.in.Sink.Triple(node, rdf.Type, class)
	}
	return node
}

// list returns the head of an RDF list, whose cells have the given class unless that is 0.
func (m *Mapper) list(members []operand, class rdf.Term) rdf.Term {
	rest := rdf.Nil
	for _, member := range slices.Backward(members) {
		cell := m.node(class)
		m.in.Sink.Triple(cell, rdf.First, member.term)
		m.in.Sink.Triple(cell, rdf.Rest, rest)
		rest = cell
	}
	return rest
}

// state sends an axiom's main triple and, directly after it, the owl:Axiom with its annotations.
func (m *Mapper) state(s, p, o rdf.Term) operand {
	m.in.Sink.Triple(s, p, o)
	m.reify(rdf.Axiom, rdf.Triple{S: s, P: p, O: o}, m.notes)
	return operand{}
}

func (m *Mapper) reify(class rdf.Term, t rdf.Triple, notes []operand) {
	if len(notes) > 0 {
		node := m.node(class)
		m.in.Sink.Triple(node, rdf.AnnotatedSource, t.S)
		m.in.Sink.Triple(node, rdf.AnnotatedProperty, t.P)
		m.in.Sink.Triple(node, rdf.AnnotatedTarget, t.O)
		m.annotate(node, notes)
	}
}

// annotate keeps the node's own triples together. It recurses as deep as annotations nest,
// which Open bounds.
func (m *Mapper) annotate(node rdf.Term, notes []operand) {
	for _, n := range notes {
		m.in.Sink.Triple(node, n.detail, n.term)
	}
	for _, n := range notes {
		m.reify(rdf.Annotation, rdf.Triple{S: node, P: n.detail, O: n.term}, m.nested[n.from:n.to])
	}
}

func buildAnnotation(m *Mapper, args []operand) operand {
	from := len(m.nested)
	m.nested = append(m.nested, m.notes...)
	return operand{detail: args[0].term, term: args[1].term, from: from, to: len(m.nested)}
}

// Expressions.

// described builds a node of a class that has each operand by the matching property.
func described(class rdf.Term, properties ...rdf.Term) builder {
	return func(m *Mapper, args []operand) operand {
		node := m.node(class)
		for i, p := range properties {
			m.in.Sink.Triple(node, p, args[i].term)
		}
		return operand{term: node}
	}
}

func listed(class, property rdf.Term) builder {
	return func(m *Mapper, args []operand) operand {
		list, node := m.list(args, 0), m.node(class)
		m.in.Sink.Triple(node, property, list)
		return operand{term: node}
	}
}

func (m *Mapper) restrict(properties []operand, by, value rdf.Term) operand {
	on, target := rdf.OnProperty, properties[0].term
	if len(properties) > 1 {
		on, target = rdf.OnProperties, m.list(properties, 0)
	}
	node := m.node(rdf.Restriction)
	m.in.Sink.Triple(node, on, target)
	m.in.Sink.Triple(node, by, value)
	return operand{term: node}
}

func restriction(by rdf.Term) builder {
	return func(m *Mapper, args []operand) operand {
		last := len(args) - 1
		return m.restrict(args[:last], by, args[last].term)
	}
}

func buildHasSelf(m *Mapper, args []operand) operand {
	return m.restrict(args, rdf.HasSelf, m.in.Terms.LiteralString("true", rdf.XSDBoolean))
}

func cardinality(plain, qualified, on rdf.Term) builder {
	return func(m *Mapper, args []operand) operand {
		if len(args) == 2 {
			return m.restrict(args[1:], plain, args[0].term)
		}
		result := m.restrict(args[1:2], qualified, args[0].term)
		m.in.Sink.Triple(result.term, on, args[2].term)
		return result
	}
}

func buildDatatypeRestriction(m *Mapper, args []operand) operand {
	facets := args[1:1] // overwrites pairs that have been read
	for i := 1; i < len(args); i += 2 {
		facet := m.node(0)
		m.in.Sink.Triple(facet, args[i].term, args[i+1].term)
		facets = append(facets, operand{term: facet})
	}
	list, node := m.list(facets, 0), m.node(rdf.RDFSDatatype)
	m.in.Sink.Triple(node, rdf.OnDatatype, args[0].term)
	m.in.Sink.Triple(node, rdf.WithRestrictions, list)
	return operand{term: node}
}

// Axioms.

func buildImport(m *Mapper, args []operand) operand {
	return m.state(m.ontology, rdf.Imports, args[0].term)
}

func buildDeclaration(m *Mapper, args []operand) operand {
	m.entities.At(args[0].term).declared |= uint8(args[0].sorts & entities)
	return m.state(args[0].term, rdf.Type, args[0].detail)
}

func binary(property rdf.Term) builder {
	return func(m *Mapper, args []operand) operand { return m.state(args[0].term, property, args[1].term) }
}

func characteristic(class rdf.Term) builder {
	return func(m *Mapper, args []operand) operand { return m.state(args[0].term, rdf.Type, class) }
}

func withList(property rdf.Term) builder {
	return func(m *Mapper, args []operand) operand { return m.state(args[0].term, property, m.list(args[1:], 0)) }
}

// chained links each operand to the next, and a lone one to itself.
func chained(property rdf.Term) builder {
	return func(m *Mapper, args []operand) operand {
		for i := range max(1, len(args)-1) {
			m.state(args[i].term, property, args[(i+1)%len(args)].term)
		}
		return operand{}
	}
}

func pairwise(property, class rdf.Term) builder {
	return func(m *Mapper, args []operand) operand {
		if len(args) == 2 {
			return m.state(args[0].term, property, args[1].term)
		}
		list, node := m.list(args, 0), m.node(class)
		m.in.Sink.Triple(node, rdf.Members, list)
		m.annotate(node, m.notes)
		return operand{}
	}
}

func buildSubObjectProperty(m *Mapper, args []operand) operand {
	if args[0].sorts == chain {
		return m.state(args[1].term, rdf.PropertyChainAxiom, args[0].term)
	}
	return m.state(args[0].term, rdf.SubPropertyOf, args[1].term)
}

func buildClassAssertion(m *Mapper, args []operand) operand {
	return m.state(args[1].term, rdf.Type, args[0].term)
}

func buildAssertion(m *Mapper, args []operand) operand {
	if args[0].sorts == inverse {
		return m.state(args[2].term, args[0].term, args[1].term)
	}
	return m.state(args[1].term, args[0].term, args[2].term)
}

func negative(target rdf.Term) builder {
	describe := described(rdf.NegativePropertyAssertion, rdf.AssertionProperty, rdf.SourceIndividual, target)
	return func(m *Mapper, args []operand) operand {
		m.annotate(describe(m, args).term, m.notes)
		return operand{}
	}
}

// Rules.

func (m *Mapper) swrl(local string) rdf.Term { return m.in.Terms.IRIString(rdf.SWRLNS + local) }

func swrlAtom(class string, properties ...string) builder {
	return func(m *Mapper, args []operand) operand {
		node := m.node(m.swrl(class))
		for i, p := range properties {
			m.in.Sink.Triple(node, m.swrl(p), args[i].term)
		}
		return operand{term: node}
	}
}

func buildRule(m *Mapper, args []operand) operand {
	m.annotate(swrlAtom("Imp", "body", "head")(m, args).term, m.notes)
	return operand{}
}

func buildVariable(m *Mapper, args []operand) operand {
	m.in.Sink.Triple(args[0].term, rdf.Type, m.swrl("Variable"))
	return operand{term: args[0].term}
}

func buildBuiltIn(m *Mapper, args []operand) operand {
	return swrlAtom("BuiltinAtom", "builtin", "arguments")(m, []operand{args[0], {term: m.list(args[1:], rdf.RDFList)}})
}
