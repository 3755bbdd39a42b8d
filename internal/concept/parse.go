package concept

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/limits"
	"fdlmin/internal/concrete"
)

// An Error is a mistake in a concept.
type Error struct {
	Offset  int // in bytes, from 0
	Message string
}

func (e *Error) Error() string { return e.Message }

// A parser stops at the first mistake by a panic with an *Error, which Parse recovers.
type parser struct {
	*Pool
	scope     *scope
	source    string
	offset    int // of the end of tok
	tok       token
	depth     int
	variables map[string][]ID // the innermost last
}

// Parse adds a concept to the pool. The error is an *Error.
func (p *Pool) Parse(source string) (id ID, err error) {
	defer func() {
		if r := recover(); r != nil {
			mistake, ok := r.(*Error)
			if !ok {
				panic(r)
			}
			err = mistake
		}
	}()
	q := &parser{Pool: p, scope: p.names(), source: source, variables: map[string][]ID{}}
	q.next()
	id = q.concept()
	if q.tok.kind != end {
		q.expected("and, or, implies or the end")
	}
	return id, nil
}

func (p *parser) failAt(offset int, format string, args ...any) {
	panic(&Error{offset, fmt.Sprintf(format, args...)})
}

func (p *parser) accept(spelling string) bool {
	if !p.tok.is(spelling) {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(spelling string) {
	if !p.accept(spelling) {
		p.expected(spelling)
	}
}

func (p *parser) descend() {
	if p.depth++; p.depth > limits.Depth {
		p.failAt(p.tok.offset, "the concept nests deeper than the limit of %d; name its parts with let", limits.Depth)
	}
}

// concept = { "let" variable "=" concept "in" } disjunction { "implies" disjunction }.
func (p *parser) concept() ID {
	p.descend()
	var bound []string
	for p.accept("let") {
		name := p.tok
		if name.kind != word || !name.isName() {
			p.expected("a name for the concept")
		}
		p.next()
		p.expect("=")
		value := p.concept()
		p.expect("in")
		p.variables[name.text], bound = append(p.variables[name.text], value), append(bound, name.text)
	}
	chain := []ID{p.disjunction()}
	for p.accept("implies") {
		chain = append(chain, p.disjunction())
	}
	id := chain[len(chain)-1]
	for _, premise := range slices.Backward(chain[:len(chain)-1]) {
		id = p.Add(Node{Op: Implies, A: premise, B: id})
	}
	for _, name := range bound {
		p.variables[name] = p.variables[name][:len(p.variables[name])-1]
	}
	p.depth--
	return id
}

func (p *parser) disjunction() ID {
	id := p.conjunction()
	for p.accept("or") {
		id = p.Add(Node{Op: Or, A: id, B: p.conjunction()})
	}
	return id
}

func (p *parser) conjunction() ID {
	id := p.unary()
	for p.accept("and") {
		id = p.Add(Node{Op: And, A: id, B: p.unary()})
	}
	return id
}

func (p *parser) unary() ID {
	p.descend()
	defer func() { p.depth-- }()
	switch {
	case p.accept("Thing"):
		return Top
	case p.accept("Nothing"):
		return Bottom
	case p.accept("not"):
		return p.Add(Node{Op: Not, A: p.unary()})
	case p.accept("delta"):
		return p.Add(Node{Op: Delta, A: p.unary()})
	case p.tok.is("let"):
		return p.concept()
	case p.accept("("):
		return p.bracketed()
	case p.accept("{"):
		id := p.nominal()
		for p.accept(",") {
			id = p.Add(Node{Op: Or, A: id, B: p.nominal()})
		}
		p.expect("}")
		return id
	case p.accept("inverse"):
		bracketed := p.accept("(")
		role := p.name("a role")
		if bracketed {
			p.expect(")")
		}
		return p.restriction(role, true)
	}
	name := p.name("a concept")
	if slices.ContainsFunc(quantifiers, p.tok.is) {
		return p.restriction(name, false)
	}
	return p.atom(name)
}

func (p *parser) name(what string) token {
	t := p.tok
	if !t.isName() {
		p.expected(what)
	}
	p.next()
	return t
}

func (p *parser) resolve(t token, sort string) string {
	name, err := p.scope.resolve(t.text, sort)
	if err != nil {
		p.unknown(t, sort, err)
	}
	return name
}

func (p *parser) atom(t token) ID {
	if values := p.variables[t.text]; t.kind == word && len(values) > 0 {
		return values[len(values)-1]
	}
	if i := slices.Index([]string{"owl:Thing", "owl:Nothing"}, t.text); i >= 0 {
		if _, asserted := p.scope.concepts["http://www.w3.org/2002/07/owl#"+t.text[4:]]; !asserted {
			return Top + ID(i)
		}
	}
	if !p.knows(t, aConcept) {
		p.diagnose(t)
	}
	n := Node{Op: Atom, Name: p.resolve(t, aConcept), Symbol: Absent}
	if symbol, ok := p.scope.concepts[n.Name]; ok {
		n.Symbol = symbol
	}
	return p.Add(n)
}

func (p *parser) nominal() ID {
	t := p.name("an individual")
	name, err := p.Model.Individual(t.text)
	if err != nil {
		p.failAt(t.offset, "%v", err)
	}
	return p.Add(Node{Op: Nominal, Symbol: name})
}

func (p *parser) bracketed() ID {
	id := p.concept()
	p.expect(")")
	relation := p.tok
	if !relation.isRelation() {
		return id
	}
	p.next()
	bound, ok := decimal.Parse(p.tok.text)
	if !ok || !bound.IsDegree() || p.tok.kind != word {
		p.expected("a degree from 0 to 1")
	}
	p.next()
	return p.Add(Node{Op: Compare, A: id, Relation: relation.text, Bound: bound})
}

var quantifiers = []string{"some", "only", "min", "max", "exactly", "value"}

func (p *parser) restriction(property token, inverse bool) ID {
	n := Node{Op: AtLeast, Count: 1, Inverse: inverse, Name: p.resolve(property, aProperty), Symbol: Absent}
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
	role, isRole := slices.BinarySearch(p.Model.Roles, n.Name)
	omitted := counted && (p.tok.kind == end || slices.ContainsFunc([]string{")", "and", "or", "implies", "in"}, p.tok.is))
	if !inverse && (p.scope.data[n.Name] && !isRole || (p.scope.data[n.Name] || !isRole) && p.atDataFiller(quantifier == "value")) {
		if !omitted {
			p.dataFiller(&n, quantifier == "value")
		}
	} else {
		if isRole {
			n.Symbol = uint32(role)
		}
		switch {
		case omitted:
			n.A = Top
		case quantifier == "value":
			n.A = p.nominal()
		default:
			n.A = p.unary()
		}
	}
	switch quantifier {
	case "only":
		n.Op, n.Count = Only, 0
	case "max":
		n.Op = AtMost
	case "exactly":
		least := p.Add(n)
		n.Op = AtMost
		return p.Add(Node{Op: And, A: least, B: p.Add(n)})
	}
	return p.Add(n)
}

func isValue(t token) bool {
	_, isNumber := decimal.Parse(t.text)
	return t.kind == text || t.kind == word && (isNumber || t.text == "true" || t.text == "false")
}

// atDataFiller decides, for a property that may be of either sort, by what follows it.
func (p *parser) atDataFiller(value bool) bool {
	if value {
		return isValue(p.tok)
	}
	if p.tok.is("{") {
		ahead := *p
		ahead.next()
		return isValue(ahead.tok)
	}
	return p.tok.is("Literal") || p.tok.isName() && p.knows(p.tok, aDatatype)
}

// dataFiller = value | "{" value "}" | "Literal" | datatype.
func (p *parser) dataFiller(n *Node, value bool) {
	switch {
	case value:
		n.Value = p.value(n.Name)
	case p.accept("{"):
		n.Value = p.value(n.Name)
		p.expect("}")
	case p.accept("("):
		p.descend()
		p.dataFiller(n, false)
		p.depth--
		p.expect(")")
	case p.accept("Literal") || p.accept("rdfs:Literal") || p.accept("Thing"):
	default:
		name := p.resolve(p.name("a fuzzy datatype, Literal or {a value}"), aDatatype)
		n.Symbol = uint32(slices.IndexFunc(p.Model.Datatypes, func(d concrete.Datatype) bool { return d.Name == name }))
	}
}

func (p *parser) value(property string) concrete.Value {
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
			value = concrete.NewValue(lexical, p.Model.Expand(datatype), "")
		} else {
			value = concrete.NewValue(lexical, "", strings.TrimPrefix(datatype, "@"))
		}
	}
	p.next()
	if p.Model.Standard != nil {
		return p.Model.Standard(property, value)
	}
	return value
}
