package owlmap

import (
	"math/bits"
	"slices"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A Node is a construct with its operands, or a bare IRI, anonymous individual or literal.
type Node struct {
	Construct *Construct // nil for a bare term
	// Term is the bare term, or the first operand of a construct that HasIRI or is Counted.
	Term rdf.Term
	// Operands are the others, annotations first.
	Operands []Node
}

// A candidate is a pattern of a construct, in the terms of one dataset.
type candidate struct {
	*Construct
	layout     layout
	class      rdf.Term
	properties []rdf.Term
	list       int
}

// An unmapper finds the constructs that the triples of a graph stand for.
type unmapper struct {
	*graph
	terms    *rdf.Terms
	sorts    rdf.Map[sort]
	variable rdf.Term // swrl:Variable

	expressions []candidate
	byPredicate map[rdf.Term][]candidate // axioms that are one triple
	byClass     map[rdf.Term][]candidate // axioms that are, or start with, an rdf:type
	reifiers    map[rdf.Triple][]rdf.Term

	// The constructs of which there may be millions.
	annotation, declare, classAssertion, objectAssertion, dataAssertion, annotationAssertion *Construct

	// lax lets a name be used against its declaration, for an axiom that fits in no other way.
	lax bool
	// open has the nodes being matched, which a cycle would meet again.
	open  rdf.Map[bool]
	depth int
	// steps is how many more nodes may be matched. Expressions that share their parts can be
	// exponentially larger as trees than as triples.
	steps int
}

func newUnmapper(d *rdf.Dataset) *unmapper {
	const stepsPerTriple, stepFloor = 100, 5_000_000
	u := &unmapper{
		graph: newGraph(d.Triples), terms: d.Terms, variable: d.Terms.FindIRI(swrl("Variable").iri),
		byPredicate: map[rdf.Term][]candidate{}, byClass: map[rdf.Term][]candidate{}, reifiers: map[rdf.Triple][]rdf.Term{},
		steps: stepFloor + stepsPerTriple*len(d.Triples),

		annotation: Named("Annotation"), declare: Named("Declaration"), classAssertion: Named("ClassAssertion"),
		objectAssertion: Named("ObjectPropertyAssertion"), dataAssertion: Named("DataPropertyAssertion"),
		annotationAssertion: Named("AnnotationAssertion"),
	}
	for _, c := range constructs().inOrder {
		for _, p := range c.patterns {
			u.addCandidate(c, p)
		}
	}
	return u
}

// addCandidate leaves out a pattern with a word that the dataset lacks.
func (u *unmapper) addCandidate(c *Construct, p pattern) {
	var terms []rdf.Term
	for _, w := range append([]word{p.class}, p.properties...) {
		if w.iri != "" {
			w.term = u.terms.FindIRI(w.iri)
			if w.term == 0 {
				return
			}
		}
		terms = append(terms, w.term)
	}
	k := candidate{c, p.layout, terms[0], terms[1:], p.list}
	switch {
	case c.result != axiom:
		u.expressions = append(u.expressions, k)
	case k.class != 0:
		u.byClass[k.class] = append(u.byClass[k.class], k)
	default:
		u.byPredicate[k.properties[0]] = append(u.byPredicate[k.properties[0]], k)
	}
}

// allows reports whether nothing speaks against a term's being of one sort of entity.
func (u *unmapper) allows(t rdf.Term, as sort) bool {
	rivals := class | datatype
	if as&properties != 0 {
		rivals = properties
	}
	known := u.sorts.Get(t)
	return u.lax || as == namedIndividual || known&as != 0 || known&rivals == 0
}

func entityNode(as sort, t rdf.Term) Node {
	return Node{Construct: constructs().inOrder[bits.TrailingZeros32(uint32(as))], Term: t}
}

// isLiteral reports whether a term is a literal that OWL 2 has. It has no direction of text.
func (u *unmapper) isLiteral(t rdf.Term) bool {
	return u.terms.Kind(t) == rdf.Literal && u.terms.Datatype(t) != rdf.DirLangString
}

// name returns a term as an operand of a wanted sort, if it can be one without any triples. It changes nothing.
func (u *unmapper) name(t rdf.Term, want sort) (Node, bool) {
	switch u.terms.Kind(t) {
	case rdf.Literal:
		text := u.terms.Text(t)
		return Node{Term: t}, want&literal != 0 && u.isLiteral(t) || want == number && text != "" && strings.Trim(text, "0123456789") == ""
	case rdf.Blank:
		return Node{Term: t}, want&anonymous != 0 && u.sorts.Get(t)&structure == 0
	case rdf.IRI:
		if want&iri != 0 {
			return Node{Term: t}, true
		}
		for rest := want & entities; rest != 0 && t != rdf.Nil; rest &= rest - 1 {
			if as := rest & -rest; u.allows(t, as) {
				return entityNode(as, t), true
			}
		}
	}
	return Node{}, false
}

// operand returns what a term stands for where a sort is wanted, and takes its triples.
func (u *unmapper) operand(t rdf.Term, want sort) (Node, bool) {
	u.steps--
	if want&variable != 0 && u.sorts.Get(t)&variable != 0 && u.terms.Kind(t) == rdf.IRI {
		u.take(t, rdf.Type, u.variable)
		return Node{Construct: Named("Variable"), Term: t}, true
	}
	isList := u.find(t, rdf.First, 0) >= 0
	if n, ok := u.name(t, want); ok && (!isList || want&chain == 0) {
		return n, true
	}
	if u.terms.Kind(t) == rdf.Blank || t == rdf.Nil || isList || want == atom {
		return u.expression(t, want)
	}
	return Node{}, false
}

// expression matches the triples about a node. It recurses as deep as a file may nest.
func (u *unmapper) expression(node rdf.Term, want sort) (Node, bool) {
	if u.open.Get(node) || u.depth >= limits.Depth-2 || u.steps < 0 {
		return Node{}, false
	}
	*u.open.At(node) = true
	u.depth++
	defer func() { *u.open.At(node), u.depth = false, u.depth-1 }()
	for _, k := range u.expressions {
		if k.result&want == 0 || k.result == complexClass && !u.allows(node, class) ||
			k.result == complexRange && !u.allows(node, datatype) {
			continue
		}
		if n, ok := u.match(k, rdf.Triple{S: node}); ok {
			return n, true
		}
	}
	return Node{}, false
}

// match tries a candidate on a triple, or on the node that is its subject. If it fails, nothing is taken.
func (u *unmapper) match(k candidate, t rdf.Triple) (Node, bool) {
	before := len(u.taken)
	args, ok := u.arguments(k, t)
	var n Node
	if ok {
		n, ok = u.construct(k.Construct, args)
	}
	if !ok {
		u.taken = u.taken[:before]
	}
	return n, ok
}

// arguments returns the terms of a candidate's operands.
func (u *unmapper) arguments(k candidate, t rdf.Triple) (args []rdf.Term, ok bool) {
	switch {
	case k.layout == typed:
		return []rdf.Term{t.S}, true
	case k.layout == reverse:
		return []rdf.Term{t.O, t.S}, u.find(t.O, rdf.First, 0) >= 0
	case k.layout == linked && k.list == 0:
		return []rdf.Term{t.S, t.O}, true
	case k.layout == linked:
		return u.takeList([]rdf.Term{t.S}, t.O)
	case k.layout == members:
		return u.takeList(nil, t.S)
	}
	// Only atoms need their class to be told apart. Files often leave it out of expressions.
	if slices.ContainsFunc(k.properties, func(p rdf.Term) bool { return u.find(t.S, p, 0) < 0 }) ||
		k.result == atom && u.find(t.S, rdf.Type, k.class) < 0 {
		return nil, false
	}
	for i, about := range u.about(t.S) {
		if about.P == rdf.Type && (about.O == k.class || u.sortOfType(about.O)&(class|datatype|properties) != 0) {
			u.taken = append(u.taken, i)
		}
	}
	for i, p := range k.properties {
		value := u.take(t.S, p, 0)
		if i+1 != k.list {
			args = append(args, value)
			continue
		}
		args, ok = u.takeList(args, value)
		if !ok {
			return nil, false
		}
	}
	return args, true
}

// construct fits some terms to the parameters of a construct.
func (u *unmapper) construct(c *Construct, args []rdf.Term) (Node, bool) {
	switch c.name {
	case "ObjectHasSelf":
		if text := u.terms.Text(args[1]); text != "true" && text != "1" {
			return Node{}, false
		}
		args = args[:1]
	case "ObjectSomeValuesFrom", "ObjectAllValuesFrom":
		// OWL API lets a filler that is declared a class overrule the declaration of the property.
		if len(args) == 2 && u.terms.Kind(args[0]) == rdf.IRI && u.terms.Kind(args[1]) == rdf.IRI &&
			u.find(args[1], rdf.Type, rdf.Class) >= 0 {
			return Node{Construct: c, Operands: []Node{entityNode(objectProperty, args[0]), entityNode(class, args[1])}}, true
		}
	case "DatatypeRestriction":
		return u.datatypeRestriction(c, args)
	case "ObjectIntersectionOf", "ObjectUnionOf", "DataIntersectionOf", "DataUnionOf", "ObjectOneOf":
		// OWL 1 allows lists that are too short for OWL 2.
		switch {
		case len(args) == 1 && c.name != "ObjectOneOf":
			args = append(args, args[0])
		case len(args) == 0 && c.name == "ObjectIntersectionOf":
			return entityNode(class, rdf.Thing), true
		case len(args) == 0 && c.result == complexClass:
			return entityNode(class, rdf.Nothing), true
		}
	}
	if !c.takes(len(args)) {
		return Node{}, false
	}
	n := Node{Construct: c, Operands: make([]Node, len(args))}
	for i, t := range args {
		operand, ok := u.operand(t, c.param(i, len(args)))
		if !ok {
			return Node{}, false
		}
		n.Operands[i] = operand
	}
	if c.HasIRI() || c.Counted() {
		n.Term, n.Operands = args[0], n.Operands[1:]
	}
	return n, true
}

func (u *unmapper) datatypeRestriction(c *Construct, args []rdf.Term) (Node, bool) {
	base, ok := u.name(args[0], datatype)
	n := Node{Construct: c, Operands: []Node{base}}
	for _, facet := range args[1:] {
		for i, t := range u.about(facet) {
			ok = ok && u.isLiteral(t.O)
			u.taken = append(u.taken, i)
			n.Operands = append(n.Operands, Node{Construct: Named("FacetRestriction"), Term: t.P, Operands: []Node{{Term: t.O}}})
		}
	}
	return n, ok && len(n.Operands) > 1
}
