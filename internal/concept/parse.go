package concept

import (
	"fmt"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/limits"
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
	checker   *Evaluator
	source    string
	offset    int // of the end of tok
	tok       token
	depth     int
	inFacets  bool                  // between [ and ]
	variables map[string][]axiom.ID // the innermost last
}

// Parse adds an evaluable concept to the pool. The error is an *Error.
func (p *Pool) Parse(source string) (id axiom.ID, err error) {
	defer func() {
		if r := recover(); r != nil {
			mistake, ok := r.(*Error)
			if !ok {
				panic(r)
			}
			err = mistake
		}
	}()
	q := &parser{Pool: p, scope: p.names(), checker: p.Evaluator(), source: source, variables: map[string][]axiom.ID{}}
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
	p.depth++
	if p.depth > limits.Depth {
		p.failAt(p.tok.offset, "the concept nests deeper than the limit of %d; name its parts with let", limits.Depth)
	}
}

// evaluable adds a node, and fails at a token if the node has no value.
func (p *parser) evaluable(at token, n axiom.Node) axiom.ID {
	id := p.Add(n)
	if err := p.checker.bind(id).fault; err != nil {
		p.failAt(at.offset, "%v", err)
	}
	return id
}

// logicPrefixes are how a connective names its own logic, as in fuzzyDL: "g-and". Such a word is no
// keyword, since it stands where no name can.
var logicPrefixes = [...]string{axiom.Ambient: "", axiom.Godel: "g-", axiom.Lukasiewicz: "l-",
	axiom.KleeneDienes: "kd-", axiom.ZadehSet: "z-"}

var connectiveWords = map[axiom.Op]string{axiom.And: "and", axiom.Or: "or", axiom.Implies: "implies"}

// connective reads a connective if there is one, and returns its node without operands.
func (p *parser) connective(op axiom.Op) (axiom.Node, bool) {
	for i, prefix := range logicPrefixes {
		logic := axiom.Logic(i)
		forImplications := logic == axiom.KleeneDienes || logic == axiom.ZadehSet
		if (op == axiom.Implies || !forImplications) && p.accept(prefix+connectiveWords[op]) {
			return axiom.Node{Op: op, Logic: logic}, true
		}
	}
	return axiom.Node{}, false
}

// concept = { "let" variable "=" concept "in" } implication.
func (p *parser) concept() axiom.ID {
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
	id := p.implication(p.unary)
	for _, name := range bound {
		p.variables[name] = p.variables[name][:len(p.variables[name])-1]
	}
	p.depth--
	return id
}

// implication = disjunction { "implies" disjunction }, where the operands are concepts or data ranges.
func (p *parser) implication(operand func() axiom.ID) axiom.ID {
	conjunction := func() axiom.ID { return p.series(axiom.And, operand) }
	var premises []axiom.Node
	id := p.series(axiom.Or, conjunction)
	for n, ok := p.connective(axiom.Implies); ok; n, ok = p.connective(axiom.Implies) {
		n.A = id
		premises = append(premises, n)
		id = p.series(axiom.Or, conjunction)
	}
	for _, n := range slices.Backward(premises) {
		n.B = id
		id = p.Add(n)
	}
	return id
}

// series = operand { connective operand }, grouped to the left.
func (p *parser) series(op axiom.Op, operand func() axiom.ID) axiom.ID {
	id := operand()
	for n, ok := p.connective(op); ok; n, ok = p.connective(op) {
		n.A, n.B = id, operand()
		id = p.Add(n)
	}
	return id
}

// set = member { "," member } "}".
func (p *parser) set(member func() axiom.ID) axiom.ID {
	members := []axiom.ID{member()}
	for p.accept(",") {
		members = append(members, member())
	}
	p.expect("}")
	return p.Join(axiom.Or, axiom.Ambient, members...)
}

func (p *parser) unary() axiom.ID {
	p.descend()
	defer func() { p.depth-- }()
	switch {
	case p.accept("Thing"):
		return axiom.Top
	case p.accept("Nothing"):
		return axiom.Bottom
	case p.accept("not"):
		return p.Add(axiom.Node{Op: axiom.Not, A: p.unary()})
	case p.accept("delta"):
		return p.Add(axiom.Node{Op: axiom.Delta, A: p.unary()})
	case p.tok.is("let"):
		return p.concept()
	case p.accept("("):
		return p.bracketed()
	case p.accept("{"):
		return p.set(p.nominal)
	case p.accept("inverse"):
		bracketed := p.accept("(")
		role := p.name("a role")
		if bracketed {
			p.expect(")")
		}
		return p.restriction(role, true)
	}
	name := p.name("a concept")
	switch {
	case slices.ContainsFunc(quantifiers, p.tok.is) || p.tok.is("Self"):
		return p.restriction(name, false)
	case p.tok.is("(") && p.knows(name, aModifier):
		return p.modified(name, p.concept)
	case p.tok.is("(") && name.is("sigmaCount"):
		return p.sigmaCount(name)
	case p.tok.is("(") && slices.ContainsFunc(aggregates, name.is):
		return p.aggregate(name)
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

func (p *parser) resolve(t token, as sort) string {
	name, err := p.scope.resolve(t.text, as)
	if err != nil {
		p.unknown(t, as, err)
	}
	return name
}

var constants = map[string]axiom.ID{"owl:Thing": axiom.Top, "owl:Nothing": axiom.Bottom}

func (p *parser) atom(t token) axiom.ID {
	if values := p.variables[t.text]; t.kind == word && len(values) > 0 {
		return values[len(values)-1]
	}
	if id, ok := constants[t.text]; ok {
		if _, asserted := p.scope.concepts[p.scope.expand(t.text)]; !asserted {
			return id
		}
	}
	if !p.knows(t, aConcept) {
		p.diagnose(t)
	}
	return p.Add(axiom.Node{Op: axiom.Atom, Name: p.resolve(t, aConcept)})
}

func (p *parser) nominal() axiom.ID {
	t := p.name("an individual")
	name, err := p.scope.individual(t.text)
	if err != nil {
		p.failAt(t.offset, "%v", err)
	}
	return p.Add(axiom.Node{Op: axiom.Nominal, Name: name})
}

func (p *parser) degree() decimal.Number {
	n, ok := decimal.Parse(p.tok.text)
	if !ok || !n.IsDegree() || p.tok.kind != word {
		p.expected("a degree from 0 to 1")
	}
	p.next()
	return n
}

func (p *parser) relation() string {
	t := p.tok
	if !t.isRelation() {
		p.expected("one of >= > <= < =")
	}
	p.next()
	return t.text
}

// bracketed = concept ")" [ relation degree | ( "+" | "-" | "*" ) degree | "[" relation degree "]" ].
func (p *parser) bracketed() axiom.ID {
	n := axiom.Node{A: p.concept()}
	p.expect(")")
	switch {
	case p.tok.isRelation():
		n.Op, n.Relation, n.Number = axiom.Compare, p.relation(), p.degree()
	case p.accept("+"):
		n.Op, n.Number = axiom.Shift, p.degree()
	case p.accept("-"):
		n.Op = axiom.Shift
		n.Number, _ = decimal.Parse("-" + string(p.degree())) // a degree with a sign is a number
	case p.accept("*"):
		n.Op, n.Number = axiom.Weighted, p.degree()
	case p.tok.is("["):
		p.inSquareBrackets(func() { n.Op, n.Relation, n.Number = axiom.Threshold, p.relation(), p.degree() })
	default:
		return n.A
	}
	return p.Add(n)
}

func (p *parser) inSquareBrackets(read func()) {
	p.inFacets = true
	p.expect("[")
	read()
	p.inFacets = false
	p.expect("]")
}

// modified = modifier "(" operand ")".
func (p *parser) modified(modifier token, operand func() axiom.ID) axiom.ID {
	p.expect("(")
	n := axiom.Node{Op: axiom.Modified, Name: p.resolve(modifier, aModifier), A: operand()}
	p.expect(")")
	return p.evaluable(modifier, n)
}

// aggregate = operator "(" degree concept { "," degree concept } ")" | "qowa" "(" datatype "," concept { "," concept } ")".
func (p *parser) aggregate(operator token) axiom.ID {
	n := axiom.Node{Op: axiom.Aggregate, Name: operator.text}
	p.expect("(")
	if n.Name == axiom.QOWA {
		n.B = p.datatype(p.name("a fuzzy datatype"))
		p.expect(",")
	}
	var members []axiom.ID
	var weights []decimal.Number
	for more := true; more; more = p.accept(",") {
		if n.Name != axiom.QOWA {
			weights = append(weights, p.degree())
		}
		members = append(members, p.concept())
	}
	p.expect(")")
	n.A = p.List(members, weights)
	return p.evaluable(operator, n)
}

// sigmaCount = "sigmaCount" "(" role "," concept "," datatype { "," individual } ")".
func (p *parser) sigmaCount(head token) axiom.ID {
	p.expect("(")
	n := axiom.Node{Op: axiom.SigmaCount, Name: p.resolve(p.name("a role"), aProperty)}
	p.expect(",")
	n.A = p.concept()
	p.expect(",")
	members := []axiom.ID{p.datatype(p.name("a fuzzy datatype"))}
	for p.accept(",") {
		members = append(members, p.nominal())
	}
	p.expect(")")
	n.B = p.List(members, nil)
	return p.evaluable(head, n)
}
