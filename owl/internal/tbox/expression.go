package tbox

import (
	"strconv"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/owl/internal/rdf"
)

// isConstructor reports whether a predicate builds a class expression or a data range.
func isConstructor(terms *rdf.Terms, p rdf.Term) bool {
	switch p {
	case rdf.IntersectionOf, rdf.UnionOf, rdf.ComplementOf, rdf.DatatypeComplementOf, rdf.OneOf, rdf.OnDatatype, rdf.WithRestrictions,
		rdf.OnProperty, rdf.OnProperties, rdf.OnClass, rdf.OnDataRange, rdf.SomeValuesFrom, rdf.AllValuesFrom, rdf.HasValue, rdf.HasSelf:
		return true
	}
	return cardinalities[p] != nil || strings.HasPrefix(terms.Text(p), rdf.XSDNS) || terms.Text(p) == rdf.RDFNS+"langRange"
}

// IsCardinality reports whether a predicate gives the number of a restriction.
func IsCardinality(p rdf.Term) bool { return cardinalities[p] != nil }

var cardinalities = map[rdf.Term][]axiom.Op{
	rdf.MinCardinality: {axiom.AtLeast}, rdf.MinQualifiedCardinality: {axiom.AtLeast},
	rdf.MaxCardinality: {axiom.AtMost}, rdf.MaxQualifiedCardinality: {axiom.AtMost},
	rdf.Cardinality: {axiom.AtLeast, axiom.AtMost}, rdf.QualifiedCardinality: {axiom.AtLeast, axiom.AtMost},
}

var relations = map[rdf.Term]string{rdf.XSDMinInclusive: ">=", rdf.XSDMinExclusive: ">",
	rdf.XSDMaxInclusive: "<=", rdf.XSDMaxExclusive: "<"}

// Expression returns the node of a class expression or a data range. The two share their connectives,
// so it need not know which is meant.
func (r *Reader) Expression(t rdf.Term) axiom.ID { return r.expression(t, 0) }

func (r *Reader) expression(t rdf.Term, depth int) axiom.ID {
	const reading = axiom.ID(-1) // a node that is met again while it is read contains itself
	id := r.nodes.At(t)
	switch kind := r.terms.Kind(t); {
	case *id > axiom.None:
	case t == rdf.Thing, t == rdf.RDFSLiteral, t == rdf.RDFSResource:
		*id = axiom.Top
	case t == rdf.Nothing:
		*id = axiom.Bottom
	case kind == rdf.IRI && r.isDatatype(t):
		*id = r.TBox.Add(axiom.Node{Op: axiom.Datatype, Name: r.Concept(t)})
	case kind == rdf.IRI:
		*id = r.TBox.Add(axiom.Node{Op: axiom.Atom, Name: r.Concept(t)})
	case kind != rdf.Blank || *id == reading || depth >= deepestText:
		*id = r.opaque("an axiom", t)
	default:
		*id = reading
		*id = r.anonymous(t, depth+1)
	}
	return *id
}

func (r *Reader) anonymous(node rdf.Term, depth int) axiom.ID {
	parts, ok := r.constructors(node, depth)
	if !ok {
		return r.opaque("an axiom", node)
	}
	r.name("an axiom", node)
	return r.TBox.Join(axiom.And, axiom.Ambient, parts...)
}

func (r *Reader) isDatatype(iri rdf.Term) bool {
	switch name := Standard(r.terms, iri); name {
	case "owl:real", "owl:rational", "rdf:PlainLiteral", "rdf:langString", "rdf:XMLLiteral", "rdf:HTML", "rdf:JSON":
		return true
	default:
		return strings.HasPrefix(name, "xsd:") || r.labelled[iri] || r.Has(rdf.Triple{S: iri, P: rdf.Type, O: rdf.RDFSDatatype})
	}
}

// isDataRange looks at the first leaf of an expression.
func (r *Reader) isDataRange(id axiom.ID) bool {
	n := r.TBox.Node(id)
	for n.Op == axiom.Not || n.Op == axiom.And || n.Op == axiom.Or {
		n = r.TBox.Node(n.A)
	}
	return n.Op == axiom.Datatype || n.Op == axiom.Literal || n.Op == axiom.Facet
}

// constructors returns what each of a node's constructors builds, and whether all are well-formed.
// OWL 2 allows one, but OWL 1 files put a minimum and a maximum on one node.
func (r *Reader) constructors(node rdf.Term, depth int) (parts []axiom.ID, ok bool) {
	for _, t := range r.About(node) {
		if !isConstructor(r.terms, t.P) || t.P == rdf.OnProperty || t.P == rdf.OnClass || t.P == rdf.OnDataRange || t.P == rdf.OnDatatype {
			continue
		}
		part := r.constructor(t, depth)
		if part == axiom.None {
			return nil, false
		}
		parts = append(parts, part)
	}
	return parts, len(parts) > 0
}

// constructor returns None for one that is ill-formed.
func (r *Reader) constructor(t rdf.Triple, depth int) axiom.ID {
	switch t.P {
	case rdf.ComplementOf, rdf.DatatypeComplementOf:
		return r.TBox.Add(axiom.Node{Op: axiom.Not, A: r.expression(t.O, depth)})
	case rdf.IntersectionOf, rdf.UnionOf, rdf.OneOf, rdf.WithRestrictions:
		return r.junction(t, depth)
	}
	if relation := relations[t.P]; relation != "" && r.terms.Kind(t.O) == rdf.Literal {
		facet := *r.TBox.Node(r.singleton(t.O, ""))
		facet.Op, facet.Relation = axiom.Facet, relation
		return r.TBox.Add(facet)
	}
	return r.restriction(t, depth)
}

func (r *Reader) junction(t rdf.Triple, depth int) axiom.ID {
	members, ok := r.members(t.O)
	if t.P == rdf.WithRestrictions {
		base := r.Only(t.S, rdf.OnDatatype)
		members, ok = append([]rdf.Term{base}, members...), ok && base != 0
	}
	if !ok {
		return axiom.None
	}
	operands := make([]axiom.ID, len(members))
	for i, m := range members {
		if t.P == rdf.OneOf {
			operands[i] = r.singleton(m, "owl:oneOf")
		} else {
			operands[i] = r.expression(m, depth)
		}
	}
	if t.P == rdf.UnionOf || t.P == rdf.OneOf {
		return r.TBox.Join(axiom.Or, axiom.Ambient, operands...)
	}
	return r.TBox.Join(axiom.And, axiom.Ambient, operands...)
}

// singleton returns the Nominal of an individual, or the Literal of a value.
func (r *Reader) singleton(t rdf.Term, cite string) axiom.ID {
	switch r.terms.Kind(t) {
	case rdf.Literal:
		return r.TBox.Add(axiom.Node{Op: axiom.Literal, Value: Value(r.terms, t), Name: r.terms.Text(r.terms.Datatype(t))})
	case rdf.TripleTerm:
		return r.opaque(cite, t)
	}
	return r.TBox.Add(axiom.Node{Op: axiom.Nominal, Name: r.Individual(t), Cite: cite})
}

func (r *Reader) restriction(t rdf.Triple, depth int) axiom.ID {
	property := r.Only(t.S, rdf.OnProperty)
	role, ok := r.role(property)
	if !ok {
		return axiom.None
	}
	n := axiom.Node{Name: role.Name, Inverse: role.Inverse, Data: role.Data}
	add := func(op axiom.Op, count int, filler axiom.ID) axiom.ID {
		n.Op, n.Count, n.A, n.Data = op, count, filler, n.Data || r.isDataRange(filler)
		return r.TBox.Add(n)
	}
	switch t.P {
	case rdf.SomeValuesFrom:
		n.Data = n.Data || t.O == rdf.RDFSLiteral
		return add(axiom.AtLeast, 1, r.expression(t.O, depth))
	case rdf.AllValuesFrom:
		return add(axiom.Only, 0, r.expression(t.O, depth))
	case rdf.HasValue:
		return add(axiom.AtLeast, 1, r.singleton(t.O, "owl:hasValue"))
	case rdf.HasSelf:
		if r.terms.Kind(t.O) != rdf.Literal || r.terms.Text(t.O) != "true" && r.terms.Text(t.O) != "1" {
			return axiom.None
		}
		return r.TBox.Add(axiom.Node{Op: axiom.Self, Name: role.Name, Cite: "owl:hasSelf on " + r.Text(property).Short})
	}
	count, err := strconv.ParseUint(strings.TrimPrefix(strings.TrimSpace(r.terms.Text(t.O)), "+"), 10, 31)
	if !IsCardinality(t.P) || err != nil {
		return axiom.None
	}
	var fillers, bounds []axiom.ID
	for _, about := range r.About(t.S) {
		if about.P == rdf.OnClass || about.P == rdf.OnDataRange {
			fillers, n.Data = append(fillers, r.expression(about.O, depth)), n.Data || about.P == rdf.OnDataRange
		}
	}
	n.Cite = Standard(r.terms, t.P) + " " + r.Text(t.O).Short + " on " + r.Text(property).Short
	for _, op := range cardinalities[t.P] {
		bounds = append(bounds, add(op, int(count), r.TBox.Join(axiom.And, axiom.Ambient, fillers...)))
	}
	return r.TBox.Join(axiom.And, axiom.Ambient, bounds...)
}

// role reads a property, or the inverse of one.
func (r *Reader) role(t rdf.Term) (role axiom.Role, ok bool) {
	if r.terms.Kind(t) == rdf.IRI {
		return axiom.Role{Name: r.Property(t), Data: r.IsData(t)}, true
	}
	inverted := r.Only(t, rdf.InverseOf)
	if r.terms.Kind(inverted) != rdf.IRI {
		if r.Object(t, rdf.InverseOf) != 0 {
			r.opaque("an axiom", t)
		}
		return role, false
	}
	role = axiom.Role{Name: r.Property(inverted), Inverse: true}
	r.TBox.Add(axiom.Node{Op: axiom.Property, Name: role.Name, Inverse: true, Cite: "owl:inverseOf " + r.Text(inverted).Short})
	return role, true
}

// members is List for a list that an axiom uses.
func (r *Reader) members(cell rdf.Term) ([]rdf.Term, bool) {
	members, ok := r.List(cell)
	for ; ok && cell != rdf.Nil; cell = r.Object(cell, rdf.Rest) {
		r.consumed[cell] = true
	}
	return members, ok
}

// opaque returns a node that lists the names which can be reached from some terms through blank nodes.
// What an earlier opaque node has listed is left out, so that all of them together take linear time.
func (r *Reader) opaque(cite string, terms ...rdf.Term) axiom.ID {
	node := axiom.Node{Op: axiom.Opaque, Name: r.Text(terms[0]).Short, Cite: cite}
	var names []axiom.ID
	for first := true; len(terms) > 0; first = false {
		t := terms[0]
		terms = terms[1:]
		kind := r.terms.Kind(t)
		if kind == rdf.TripleTerm {
			parts := r.terms.Triple(t)
			terms = append(terms, parts.S, parts.P, parts.O)
		}
		if r.IsIndividual(t) {
			names = append(names, r.TBox.Add(axiom.Node{Op: axiom.Nominal, Name: r.Individual(t), Cite: cite}))
		}
		if kind == rdf.IRI && Standard(r.terms, t) == "" && !IsRule(r.terms, t) {
			names = append(names, r.TBox.Add(axiom.Node{Op: axiom.Property, Name: r.Property(t), Data: r.IsData(t), Cite: cite}))
		}
		if kind != rdf.Blank && !first || r.listed[t] {
			continue
		}
		r.listed[t], r.consumed[t] = true, true
		for _, about := range r.About(t) {
			if !r.IsAnnotation(about.P) && !IsAxiom(about.P) {
				terms = append(terms, about.O)
				names = append(names, r.features(about)...)
			}
		}
	}
	node.A = r.TBox.List(names, nil)
	return r.TBox.Add(node)
}

// features returns what a triple inside an opaque node shows of the concept language in use.
// An ill-formed cardinality still calls for counting, and an inverse role for inverses.
func (r *Reader) features(t rdf.Triple) []axiom.ID {
	switch property := r.Object(t.S, rdf.OnProperty); {
	case IsCardinality(t.P) && r.terms.Kind(property) == rdf.IRI:
		cite := Standard(r.terms, t.P) + " " + r.Text(t.O).Short + " on " + r.Text(property).Short
		return []axiom.ID{r.TBox.Add(axiom.Node{Op: axiom.AtLeast, Name: r.Property(property),
			Data: r.IsData(property), A: axiom.Top, Cite: cite})}
	case t.P == rdf.InverseOf:
		return []axiom.ID{r.TBox.Add(axiom.Node{Op: axiom.Property, Inverse: true, Cite: "owl:inverseOf " + r.Text(t.O).Short})}
	}
	return nil
}
