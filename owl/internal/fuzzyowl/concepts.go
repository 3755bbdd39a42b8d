package fuzzyowl

import (
	"slices"
	"strconv"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/rdf"
)

func (t *translator) individual(name string) owlmap.Node {
	return owlmap.Node{Term: t.abox.IndividualOf(name)}
}

func (t *translator) role(r axiom.Role) owlmap.Node {
	n := owlmap.Node{Term: t.abox.PropertyOf(r.Name)}
	if r.Inverse {
		return node("ObjectInverseOf", n)
	}
	return n
}

// logic returns that of the ontology's "and" and "or".
func (t *translator) logic() axiom.Logic {
	switch t.Logic {
	case "lukasiewicz":
		return axiom.Lukasiewicz
	case "product":
		return axiom.Ambient
	}
	return axiom.Godel
}

func (t *translator) isAmbient(logic axiom.Logic) bool {
	return logic == axiom.Ambient || logic == t.logic() || t.Logic == "classical"
}

func (t *translator) filler(id axiom.ID, isData bool) owlmap.Node {
	if isData {
		return t.dataRange(id)
	}
	return t.class(id)
}

// class returns a concept as a class expression. It recurses as deep as a file may nest.
func (t *translator) class(id axiom.ID) owlmap.Node {
	switch n := t.Node(id); {
	case t.Size(id) > axiom.LargestWritten:
		return t.fail("too large to be written out")
	case n.Op == axiom.Thing:
		return owlmap.Node{Term: rdf.Thing}
	case n.Op == axiom.Nothing:
		return owlmap.Node{Term: rdf.Nothing}
	case n.Op == axiom.Atom:
		return owlmap.Node{Term: t.abox.TermOf(n.Name)}
	case n.Op == axiom.Nominal:
		return node("ObjectOneOf", t.individual(n.Name))
	case n.Op == axiom.Not:
		return node("ObjectComplementOf", t.class(n.A))
	case n.Op == axiom.And || n.Op == axiom.Or:
		return t.junction(n.Op, n.Logic, each(t.Operands(id), t.class))
	case n.Op == axiom.Implies:
		return t.implication(n.Logic, n.A, n.B)
	case n.Op == axiom.Self:
		return node("ObjectHasSelf", t.role(axiom.Role{Name: n.Name}))
	case n.IsRestriction():
		return t.restriction(n)
	case needsLabel(n):
		return owlmap.Node{Term: t.nameOf(id)}
	default:
		return t.fail(n.Obstacle())
	}
}

func (t *translator) junction(op axiom.Op, logic axiom.Logic, operands []owlmap.Node) owlmap.Node {
	name, operator := "ObjectIntersectionOf", axiom.WeightedMinimum
	if op == axiom.Or {
		name, operator = "ObjectUnionOf", axiom.WeightedMaximum
	}
	switch {
	case t.isAmbient(logic):
		return node(name, operands...)
	case logic == axiom.Godel:
		return t.unweighted(operator, operands)
	}
	return t.fail((&axiom.Node{Op: op}).Obstacle())
}

// implication writes those of Łukasiewicz and of Kleene and Dienes, which are disjunctions.
func (t *translator) implication(logic axiom.Logic, a, b axiom.ID) owlmap.Node {
	switch {
	case t.Logic == "classical":
	case logic == axiom.KleeneDienes:
		logic = axiom.Godel
	case logic == axiom.Godel || logic == axiom.ZadehSet:
		return t.fail((&axiom.Node{Op: axiom.Implies}).Obstacle())
	}
	return t.junction(axiom.Or, logic, []owlmap.Node{node("ObjectComplementOf", t.class(a)), t.class(b)})
}

func (t *translator) restriction(n *axiom.Node) owlmap.Node {
	sort, role, filler := "Object", t.role(axiom.Role{Name: n.Name, Inverse: n.Inverse}), t.Node(n.A)
	if n.Data {
		sort = "Data"
	}
	switch isSome := n.Op == axiom.AtLeast && n.Count == 1; {
	case isSome && filler.Op == axiom.Nominal && !n.Data:
		return node("ObjectHasValue", role, t.individual(filler.Name))
	case isSome && filler.Op == axiom.Literal && n.Data:
		return node("DataHasValue", role, t.literal(filler.Value))
	case isSome:
		return node(sort+"SomeValuesFrom", role, t.filler(n.A, n.Data))
	case n.Op == axiom.Only:
		return node(sort+"AllValuesFrom", role, t.filler(n.A, n.Data))
	}
	bound := "MinCardinality"
	if n.Op == axiom.AtMost {
		bound = "MaxCardinality"
	}
	counted := node(sort+bound, role, t.filler(n.A, n.Data))
	counted.Term = t.out.Terms.LiteralString(strconv.Itoa(n.Count), rdf.XSDNonNegativeInteger)
	return counted
}

func (t *translator) literal(v concrete.Value) owlmap.Node {
	l, terms := v.Literal(), t.out.Terms
	if lang, ok := strings.CutPrefix(l.Datatype, "@"); ok {
		return owlmap.Node{Term: terms.LangLiteral([]byte(l.Lexical), []byte(lang))}
	}
	return owlmap.Node{Term: terms.LiteralString(l.Lexical, terms.IRIString(l.Datatype))}
}

var facets = map[string]rdf.Term{">=": rdf.XSDMinInclusive, ">": rdf.XSDMinExclusive, "<=": rdf.XSDMaxInclusive, "<": rdf.XSDMaxExclusive}

// bounded returns the numbers of a datatype that stand in a relation to a value.
func (t *translator) bounded(base rdf.Term, relation string, v concrete.Value) owlmap.Node {
	if relation == "=" {
		return node("DataOneOf", t.literal(v))
	}
	if _, isNumber := v.Number(); !isNumber {
		return t.fail("with an order on what is no number")
	}
	return node("DatatypeRestriction", owlmap.Node{Term: base}, owlmap.Node{Term: facets[relation]}, t.literal(v))
}

func (t *translator) dataRange(id axiom.ID) owlmap.Node {
	switch n := t.Node(id); n.Op {
	case axiom.Thing:
		return owlmap.Node{Term: rdf.RDFSLiteral}
	case axiom.Datatype:
		return owlmap.Node{Term: t.abox.TermOf(n.Name)}
	case axiom.Literal:
		return node("DataOneOf", t.literal(n.Value))
	case axiom.Facet:
		return t.bounded(rdf.XSDDecimal, n.Relation, n.Value)
	case axiom.Not:
		return node("DataComplementOf", t.dataRange(n.A))
	case axiom.Or:
		return node("DataUnionOf", each(t.Operands(id), t.dataRange)...)
	case axiom.And:
		return t.intersection(t.Operands(id))
	case axiom.Modified:
		return owlmap.Node{Term: t.nameOfDatatype(id)}
	case axiom.Opaque:
		return t.fail(n.Obstacle())
	}
	return t.fail("with a name that is used as two sorts of thing")
}

// intersection gives each bound of a datatype a restriction of its own, the form that fuzzyDL's converters read.
func (t *translator) intersection(operands []axiom.ID) owlmap.Node {
	base, bounds := t.Node(operands[0]), operands[1:]
	if base.Op != axiom.Datatype || !concrete.IsNumeric(base.Name) ||
		slices.ContainsFunc(bounds, func(id axiom.ID) bool { return t.Node(id).Op != axiom.Facet }) {
		return node("DataIntersectionOf", each(operands, t.dataRange)...)
	}
	parts := each(bounds, func(id axiom.ID) owlmap.Node {
		return t.bounded(t.abox.TermOf(base.Name), t.Node(id).Relation, t.Node(id).Value)
	})
	if len(parts) == 1 {
		return parts[0]
	}
	return node("DataIntersectionOf", parts...)
}
