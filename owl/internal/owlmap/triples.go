package owlmap

import (
	"slices"

	"fdlmin/owl/internal/rdf"
)

// A mapping relates a construct to its triples, in both directions.
type mapping struct {
	// build sends the triples, given operands that fit the construct's parameters.
	build func(m *Mapper, args []operand) operand
	// patterns find the operands again. The few constructs that have none are known to unmapper by name.
	patterns []pattern
}

// A pattern is one way in which triples hold the operands of a construct.
type pattern struct {
	layout     layout
	class      word
	properties []word
	// list counts from 1 the property whose value is a list of operands, and is 0 if none is.
	list int
}

type layout uint8

const (
	ownNode layout = iota // a node of the class has each operand by one of the properties
	linked                // the first operand has the others by the one property
	reverse               // the last operand has the others by it
	typed                 // the one operand is of the class
	members               // the construct is the list of its operands
)

// A word is an IRI of a vocabulary. Those of SWRL have no fixed terms.
type word struct {
	term rdf.Term
	iri  string
}

func swrl(local string) word { return word{iri: rdf.SWRLNS + local} }

func words(terms ...rdf.Term) (all []word) {
	for _, t := range terms {
		all = append(all, word{term: t})
	}
	return all
}

// in returns the word's term in a table, to which it is added if need be.
func (w word) in(terms *rdf.Terms) rdf.Term {
	if w.iri == "" {
		return w.term
	}
	return terms.IRIString(w.iri)
}

func onNode(class rdf.Term, list int, properties ...rdf.Term) pattern {
	return pattern{class: word{term: class}, properties: words(properties...), list: list}
}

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

// describe sends the triples of an ownNode pattern.
func (m *Mapper) describe(p pattern, args []operand) operand {
	values := make([]rdf.Term, len(p.properties))
	for i := range values {
		n := 1
		if i+1 == p.list {
			n = len(args) - (len(values) - 1 - i)
			values[i] = m.list(args[:n], 0)
		} else {
			values[i] = args[0].term
		}
		args = args[n:]
	}
	node := m.node(p.class.in(m.in.Terms))
	// Tools write owl:onProperty first, which a cardinality has second among its operands.
	first := max(0, slices.Index(p.properties, word{term: rdf.OnProperty}))
	m.in.Sink.Triple(node, p.properties[first].in(m.in.Terms), values[first])
	for i, property := range p.properties {
		if i != first {
			m.in.Sink.Triple(node, property.in(m.in.Terms), values[i])
		}
	}
	return operand{term: node}
}

// byNode maps a construct to a node, by the first pattern that has room for its operands.
// An axiom's annotations go on that node.
func byNode(patterns ...pattern) mapping {
	return mapping{patterns: patterns, build: func(m *Mapper, args []operand) operand {
		i := slices.IndexFunc(patterns, func(p pattern) bool { return p.list != 0 || len(p.properties) == len(args) })
		result := m.describe(patterns[i], args)
		m.annotate(result.term, m.notes)
		return result
	}}
}

// Expressions.

func described(class, property rdf.Term) mapping { return byNode(onNode(class, 0, property)) }
func listed(class, property rdf.Term) mapping    { return byNode(onNode(class, 1, property)) }

func restriction(by rdf.Term) mapping {
	return byNode(onNode(rdf.Restriction, 0, rdf.OnProperty, by), onNode(rdf.Restriction, 1, rdf.OnProperties, by))
}

// cardinality also knows the plain property beside a filler, which the drafts of OWL 2 had.
func cardinality(plain, qualified, on rdf.Term) mapping {
	return byNode(
		onNode(rdf.Restriction, 0, qualified, rdf.OnProperty, on),
		onNode(rdf.Restriction, 0, plain, rdf.OnProperty, on),
		onNode(rdf.Restriction, 0, plain, rdf.OnProperty),
	)
}

// inverseOf leaves the node to check, since an assertion needs none.
func inverseOf() mapping {
	build := func(_ *Mapper, args []operand) operand { return operand{term: args[0].term} }
	return mapping{build, []pattern{onNode(0, 0, rdf.InverseOf)}}
}

// sequence maps a construct to a list, whose cells are of a class unless that is zero.
func sequence(class word) mapping {
	build := func(m *Mapper, args []operand) operand { return operand{term: m.list(args, class.in(m.in.Terms))} }
	return mapping{build, []pattern{{layout: members}}}
}

func hasSelf() mapping {
	p := onNode(rdf.Restriction, 0, rdf.OnProperty, rdf.HasSelf)
	return mapping{patterns: []pattern{p}, build: func(m *Mapper, args []operand) operand {
		return m.describe(p, []operand{args[0], {term: m.in.Terms.LiteralString("true", rdf.XSDBoolean)}})
	}}
}

func datatypeRestriction() mapping {
	p := onNode(rdf.RDFSDatatype, 2, rdf.OnDatatype, rdf.WithRestrictions)
	return mapping{patterns: []pattern{p}, build: func(m *Mapper, args []operand) operand {
		parts := args[:1] // overwrites pairs that have been read
		for i := 1; i < len(args); i += 2 {
			facet := m.node(0)
			m.in.Sink.Triple(facet, args[i].term, args[i+1].term)
			parts = append(parts, operand{term: facet})
		}
		return m.describe(p, parts)
	}}
}

// Axioms.

func buildImport(m *Mapper, args []operand) operand {
	return m.state(m.ontology, rdf.Imports, args[0].term)
}

func buildDeclaration(m *Mapper, args []operand) operand {
	m.entities.At(args[0].term).declared |= uint8(args[0].sorts & entities)
	return m.state(args[0].term, rdf.Type, args[0].detail)
}

func link(property rdf.Term, list int) []pattern {
	return []pattern{{layout: linked, properties: words(property), list: list}}
}

func binary(property rdf.Term) mapping {
	build := func(m *Mapper, args []operand) operand { return m.state(args[0].term, property, args[1].term) }
	return mapping{build, link(property, 0)}
}

func characteristic(class rdf.Term) mapping {
	build := func(m *Mapper, args []operand) operand { return m.state(args[0].term, rdf.Type, class) }
	return mapping{build, []pattern{{layout: typed, class: word{term: class}}}}
}

func withList(property rdf.Term) mapping {
	build := func(m *Mapper, args []operand) operand { return m.state(args[0].term, property, m.list(args[1:], 0)) }
	return mapping{build, link(property, 1)}
}

// chained links each operand to the next, and a lone one to itself.
func chained(property rdf.Term) mapping {
	return mapping{patterns: link(property, 0), build: func(m *Mapper, args []operand) operand {
		for i := range max(1, len(args)-1) {
			m.state(args[i].term, property, args[(i+1)%len(args)].term)
		}
		return operand{}
	}}
}

func pairwise(property, class rdf.Term) mapping {
	two, many := binary(property), byNode(onNode(class, 1, rdf.Members), onNode(class, 1, rdf.DistinctMembers))
	return mapping{patterns: slices.Concat(two.patterns, many.patterns), build: func(m *Mapper, args []operand) operand {
		if len(args) == 2 {
			return two.build(m, args)
		}
		return many.build(m, args)
	}}
}

func subObjectProperty() mapping {
	patterns := append(link(rdf.SubPropertyOf, 0), pattern{layout: reverse, properties: words(rdf.PropertyChainAxiom)})
	return mapping{patterns: patterns, build: func(m *Mapper, args []operand) operand {
		if args[0].sorts == chain {
			return m.state(args[1].term, rdf.PropertyChainAxiom, args[0].term)
		}
		return m.state(args[0].term, rdf.SubPropertyOf, args[1].term)
	}}
}

func buildClassAssertion(m *Mapper, args []operand) operand {
	t := rdf.Triple{S: args[1].term, P: rdf.Type, O: args[0].term}
	if args[0].sorts&class == 0 || t.O <= rdf.XSDMaxExclusive {
		return m.state(t.S, t.P, t.O)
	}
	return m.assert(t)
}

func assertion(as sort) mapping {
	return mapping{build: func(m *Mapper, args []operand) operand {
		t := rdf.Triple{S: args[1].term, P: args[0].term, O: args[2].term}
		if args[0].sorts == inverse {
			t.S, t.O = t.O, t.S
		}
		if as == annotationProperty || t.P <= rdf.XSDMaxExclusive {
			return m.state(t.S, t.P, t.O)
		}
		m.entities.At(t.P).asserts |= uint8(as)
		return m.assert(t)
	}}
}

func negative(target rdf.Term) mapping {
	return byNode(onNode(rdf.NegativePropertyAssertion, 0, rdf.AssertionProperty, rdf.SourceIndividual, target))
}

// Rules.

func swrlNode(class string, properties ...string) mapping {
	p := pattern{class: swrl(class)}
	for _, local := range properties {
		p.properties = append(p.properties, swrl(local))
	}
	return byNode(p)
}

func buildVariable(m *Mapper, args []operand) operand {
	m.in.Sink.Triple(args[0].term, rdf.Type, swrl("Variable").in(m.in.Terms))
	return operand{term: args[0].term}
}

func builtIn() mapping {
	return byNode(pattern{class: swrl("BuiltinAtom"), properties: []word{swrl("builtin"), swrl("arguments")}, list: 2})
}
