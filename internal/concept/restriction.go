package concept

import (
	"slices"
	"strconv"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
)

// This file parses restrictions, and the data ranges in them.

var quantifiers = []string{"some", "only", "min", "max", "exactly", "value"}

// restriction = property ( "Self" | "value" name | ( "some" | "only" ) filler | ( "min" | "max" | "exactly" ) count [ filler ] ).
func (p *parser) restriction(property token, inverse bool) axiom.ID {
	n := axiom.Node{Op: axiom.AtLeast, Count: 1, Inverse: inverse, Name: p.resolve(property, aProperty)}
	if p.accept("Self") {
		return p.evaluable(property, axiom.Node{Op: axiom.Self, Name: n.Name})
	}
	quantifier := p.tok.text
	if !slices.ContainsFunc(quantifiers, p.tok.is) {
		p.expected("some, only, min, max or value")
	}
	p.next()
	counted := quantifier == "min" || quantifier == "max" || quantifier == "exactly"
	if counted {
		count, err := strconv.ParseUint(p.tok.text, 10, 31)
		if err != nil {
			p.expected("a whole number")
		}
		n.Count = int(count)
		p.next()
	}
	n.Data = !inverse && p.isData(n.Name, quantifier == "value")
	switch {
	case counted && (p.tok.kind == end || slices.ContainsFunc([]string{")", ",", "and", "or", "implies", "in"}, p.tok.is)):
		n.A = axiom.Top
	case n.Data && quantifier == "value":
		n.A = p.standard(n.Name, p.literal())
	case n.Data:
		n.A = p.standard(n.Name, p.dataRange())
	case quantifier == "value":
		n.A = p.nominal()
	default:
		n.A = p.unary()
	}
	p.evaluable(property, n)
	switch quantifier {
	case "only":
		n.Op, n.Count = axiom.Only, 0
	case "max":
		n.Op = axiom.AtMost
	case "exactly":
		least := p.Add(n)
		n.Op = axiom.AtMost
		return p.Add(axiom.Node{Op: axiom.And, A: least, B: p.Add(n)})
	}
	return p.Add(n)
}

// isData reports whether a restriction is on data values. For a property that may be of either sort,
// the filler at the current token decides.
func (p *parser) isData(property string, oneValue bool) bool {
	if p.scope.data[property] != p.scope.roles[property] {
		return p.scope.data[property]
	}
	if oneValue {
		return isValue(p.tok)
	}
	ahead := *p
	for ahead.tok.is("(") || ahead.tok.is("not") {
		ahead.next()
	}
	if ahead.accept("{") {
		return isValue(ahead.tok)
	}
	return ahead.tok.is("Literal") || ahead.tok.is("[") || ahead.tok.isName() && p.knows(ahead.tok, aDatatype)
}

func isValue(t token) bool {
	_, isNumber := decimal.Parse(t.text)
	return t.kind == text || t.kind == word && (isNumber || t.text == "true" || t.text == "false")
}

// standard replaces a filler that is one value by the value that stands for it in a fuzzified model's labels.
func (p *parser) standard(property string, filler axiom.ID) axiom.ID {
	n := p.Node(filler)
	if n.Op != axiom.Literal || p.Model.Fuzzifier == nil {
		return filler
	}
	return p.Add(axiom.Node{Op: axiom.Literal, Value: p.Model.Fuzzifier.Standard(property, n.Value)})
}

// dataRange = "Literal" | "{" value { "," value } "}" | [ datatype ] [ facets ] | "not" dataRange | [ modifier ] "(" implication ")".
func (p *parser) dataRange() axiom.ID {
	p.descend()
	defer func() { p.depth-- }()
	compound := func() axiom.ID { return p.implication(p.dataRange) }
	switch {
	case p.accept("Literal") || p.accept("rdfs:Literal") || p.accept("Thing"):
		return axiom.Top
	case p.accept("Nothing"):
		return axiom.Bottom
	case p.accept("not"):
		return p.Add(axiom.Node{Op: axiom.Not, A: p.dataRange()})
	case p.accept("{"):
		return p.set(p.literal)
	case p.accept("("):
		id := compound()
		p.expect(")")
		return id
	case p.tok.is("["):
		return p.facets()
	}
	name := p.name("a datatype, Literal, [>= a value] or {a value}")
	switch {
	case p.tok.is("(") && p.knows(name, aModifier):
		return p.modified(name, compound)
	case p.tok.is("["):
		return p.facets(p.datatype(name))
	}
	return p.datatype(name)
}

func (p *parser) datatype(name token) axiom.ID {
	return p.evaluable(name, axiom.Node{Op: axiom.Datatype, Name: p.resolve(name, aDatatype)})
}

// facets = "[" relation value { "," relation value } "]". It returns their conjunction with a datatype, if one is given.
func (p *parser) facets(conjuncts ...axiom.ID) axiom.ID {
	p.inSquareBrackets(func() {
		for more := true; more; more = p.accept(",") {
			relation := p.relation()
			at := p.tok
			conjuncts = append(conjuncts, p.evaluable(at, axiom.Node{Op: axiom.Facet, Relation: relation, Value: p.value()}))
		}
	})
	return p.Join(axiom.And, axiom.Ambient, conjuncts...)
}

func (p *parser) literal() axiom.ID { return p.Add(axiom.Node{Op: axiom.Literal, Value: p.value()}) }

func (p *parser) value() concrete.Value {
	t := p.tok
	if !isValue(t) {
		p.expected(`a value such as 42, true or "text"`)
	}
	value := concrete.Value(t.text)
	if number, ok := decimal.Parse(t.text); ok {
		value = concrete.Value(number)
	} else if t.kind == text {
		lexical, length := p.unquote(t.text, t.offset)
		datatype, typed := strings.CutPrefix(t.text[length:], "^^")
		if typed {
			value = concrete.NewValue(lexical, p.scope.expand(datatype), "")
		} else {
			value = concrete.NewValue(lexical, "", strings.TrimPrefix(datatype, "@"))
		}
	}
	p.next()
	return value
}
