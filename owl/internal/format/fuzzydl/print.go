package fuzzydl

import (
	"cmp"
	"slices"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/render"
)

// A printer spells concepts that came from another syntax. Where fuzzyDL has no words for one, it notes the
// obstacle and goes on, and what it returns then means nothing.
type printer struct {
	*axiom.TBox
	abox     *abox.ABox
	edition  *render.Edition
	names    *namer
	features *features
	logic    string // of the output
	obstacle string

	inverses    map[string]string // the role that is made up for the inverse of each
	definitions []string          // the forms that say so
	ranges      map[string]axiom.ID
	expanding   map[string]bool // the datatypes whose definitions are being spelled
	// negates reports that something was printed whose meaning depends on more of the logic than "and" and "or".
	negates bool
}

const (
	top    = "*top*"
	bottom = "*bottom*"
)

func (p *printer) fail(obstacle string) string {
	p.obstacle = cmp.Or(p.obstacle, obstacle)
	return top
}

// try returns what spell does, and the obstacle, if it met one.
func try[T any](p *printer, spell func() T) (spelled T, obstacle string) {
	outer := p.obstacle
	p.obstacle = ""
	spelled = spell()
	obstacle, p.obstacle = p.obstacle, outer
	return spelled, obstacle
}

func list(items ...string) string { return "(" + strings.Join(items, " ") + ")" }

func each[T any](items []T, spell func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = spell(item)
	}
	return texts
}

func (p *printer) name(name string) string { return p.names.of(p.abox.TermOf(name)) }

// individual returns the stand-in's name, since fuzzyDL has no second name for an element.
func (p *printer) individual(name string) string {
	return p.names.of(p.edition.StandIn(p.abox.IndividualOf(name)))
}

func isUniversal(property string) bool {
	return property == rdf.OWLNS+"topObjectProperty" || property == rdf.OWLNS+"topDataProperty"
}

func (p *printer) property(name string) string {
	if isUniversal(name) || name == rdf.OWLNS+"bottomObjectProperty" || name == rdf.OWLNS+"bottomDataProperty" {
		return p.fail("with the universal or the empty role")
	}
	return p.names.of(p.abox.PropertyOf(name))
}

// role spells an inverse as a role of its own, which a form defines.
func (p *printer) role(r axiom.Role) string {
	if r.Data {
		return p.feature(r.Name).name
	}
	name := p.property(r.Name)
	if r.Inverse && p.inverses[name] == "" {
		p.inverses[name] = p.names.fresh(portable(name + "_inverse"))
		p.definitions = append(p.definitions, list("inverse", name, p.inverses[name]))
	}
	if r.Inverse {
		return p.inverses[name]
	}
	return name
}

// word returns that of a connective. The classical logic allows only the plain ones.
func (p *printer) word(op axiom.Op, logic axiom.Logic) string {
	word := map[axiom.Op]string{axiom.And: "and", axiom.Or: "or", axiom.Implies: "implies"}[op]
	if p.logic == "classical" || logic == axiom.Godel && p.logic == "zadeh" && op != axiom.Implies {
		return word
	}
	return map[axiom.Logic]string{axiom.Godel: "g-", axiom.Lukasiewicz: "l-", axiom.KleeneDienes: "kd-", axiom.ZadehSet: "z-"}[logic] + word
}

func (p *printer) join(op axiom.Op, logic axiom.Logic, operands ...string) string {
	if len(operands) == 1 {
		return operands[0]
	}
	return list(append([]string{p.word(op, logic)}, operands...)...)
}

func (p *printer) not(concept string) string {
	p.negates = true
	switch concept {
	case top:
		return bottom
	case bottom:
		return top
	}
	return list("not", concept)
}

// concept recurses as deep as a file may nest.
func (p *printer) concept(id axiom.ID) string {
	if p.Size(id) > axiom.LargestWritten {
		return p.fail("too large to be written out")
	}
	switch n := p.Node(id); n.Op {
	case axiom.Thing:
		return top
	case axiom.Nothing:
		return bottom
	case axiom.Atom:
		return p.name(n.Name)
	case axiom.Not:
		return p.not(p.concept(n.A))
	case axiom.And, axiom.Or:
		return p.join(n.Op, n.Logic, each(p.Operands(id), p.concept)...)
	case axiom.Implies:
		return p.implication(n)
	case axiom.AtLeast, axiom.AtMost, axiom.Only:
		return p.restriction(n)
	case axiom.Self:
		return list("self", p.role(axiom.Role{Name: n.Name}))
	case axiom.Weighted:
		return list(string(n.Number), p.concept(n.A))
	case axiom.Modified:
		return list(p.modifier(n.Name), p.concept(n.A))
	case axiom.Aggregate:
		return p.aggregate(n)
	case axiom.Threshold:
		if n.Relation != ">=" && n.Relation != "<=" {
			return p.fail(n.Obstacle())
		}
		return list("["+n.Relation+" "+string(n.Number)+"]", p.concept(n.A))
	default:
		return p.fail(n.Obstacle())
	}
}

// implication writes a disjunction where that is the same, as the Python port takes any implication under
// Zadeh's logic for the inclusion of fuzzy sets.
func (p *printer) implication(n *axiom.Node) string {
	a, b := p.concept(n.A), p.concept(n.B)
	switch {
	case n.Logic == axiom.KleeneDienes, n.Logic == axiom.Ambient && p.Logic == "zadeh":
		return p.join(axiom.Or, axiom.Godel, p.not(a), b)
	case n.Logic == axiom.Lukasiewicz:
		return p.join(axiom.Or, axiom.Lukasiewicz, p.not(a), b)
	}
	p.negates = true
	return list(p.word(n.Op, n.Logic), a, b)
}

func (p *printer) modifier(name string) string {
	if !slices.ContainsFunc(p.Modifiers, func(m concrete.Modifier) bool { return m.Name == name }) {
		return p.fail("with a modifier that is not defined")
	}
	return p.name(name)
}

func (p *printer) aggregate(n *axiom.Node) string {
	members, weights := p.Members(n.A)
	concepts, numbers := each(members, p.concept), each(weights, func(w decimal.Number) string { return string(w) })
	var head string
	for word, operator := range aggregations {
		if operator == n.Name {
			head = word
		}
	}
	switch {
	case n.Name == axiom.QOWA:
		return list(append([]string{head, p.fuzzyDatatype(p.Node(n.B).Name)}, concepts...)...)
	case !strings.HasPrefix(head, "w-"):
		return list(head, list(numbers...), list(concepts...))
	}
	for i := range concepts {
		concepts[i] = list(numbers[i], concepts[i])
	}
	return list(append([]string{head}, concepts...)...)
}

// nominals returns the individuals of a concept that only lists some, or else nil.
func (p *printer) nominals(id axiom.ID) (names []string) {
	operands := []axiom.ID{id}
	if p.Node(id).Op == axiom.Or {
		operands = p.Operands(id)
	}
	for _, operand := range operands {
		if p.Node(operand).Op != axiom.Nominal {
			return nil
		}
		names = append(names, p.Node(operand).Name)
	}
	return names
}

// restriction has the counts 0 and 1 from "some" and "not". A feature has at most one value, so any count will do on that.
func (p *printer) restriction(n *axiom.Node) string {
	role := axiom.Role{Name: n.Name, Inverse: n.Inverse, Data: n.Data}
	switch {
	case n.Op == axiom.AtLeast && n.Count == 0:
		return top
	case n.Op == axiom.AtLeast && n.Count == 1:
		return p.some(role, n.A)
	case n.Op == axiom.AtMost && n.Count == 0:
		return p.not(p.some(role, n.A))
	case n.Op == axiom.AtMost && n.Data:
		p.feature(n.Name)
		return top
	case n.Op != axiom.Only:
		return p.fail(n.Obstacle())
	}
	p.negates = true
	switch filler := p.Node(n.A); {
	case !n.Data:
		return list("all", p.role(role), p.concept(n.A))
	case filler.Op == axiom.Datatype && p.Datatype(filler.Name) != nil:
		return list("all", p.numeric(p.feature(n.Name)), p.fuzzyDatatype(filler.Name))
	}
	return p.join(axiom.Or, axiom.Godel, p.not(p.some(role, axiom.Top)), p.some(role, n.A))
}

func (p *printer) some(role axiom.Role, filler axiom.ID) string {
	if role.Data {
		return p.someValue(p.feature(role.Name), filler)
	}
	if names := p.nominals(filler); names != nil {
		return p.join(axiom.Or, axiom.Godel,
			each(names, func(name string) string { return list("b-some", p.role(role), p.individual(name)) })...)
	}
	return list("some", p.role(role), p.concept(filler))
}

func (p *printer) feature(name string) *feature {
	f := p.features.of(p.abox.PropertyOf(name))
	if f.unfit || f.holds == "" {
		p.fail("on a data property that can be no feature")
	}
	f.name = p.property(name)
	return f
}

// numeric returns the name of a feature that must hold numbers.
func (p *printer) numeric(f *feature) string {
	if !f.isNumeric() {
		p.fail("with a data range that does not suit its feature")
	}
	return f.name
}

func (p *printer) fuzzyDatatype(name string) string {
	if d := p.Datatype(name); d == nil || d.Fault != nil {
		return p.fail("with a fuzzy datatype that cannot be read")
	}
	return p.name(name)
}

// someValue says that a feature has a value in a data range. There is at most one value, so the connectives of
// the range can be moved outside.
func (p *printer) someValue(f *feature, id axiom.ID) string {
	switch n := p.Node(id); n.Op {
	case axiom.Thing:
		return p.hasValue(f)
	case axiom.Nothing:
		return bottom
	case axiom.Not:
		return p.join(axiom.And, axiom.Godel, p.hasValue(f), p.not(p.someValue(f, n.A)))
	case axiom.And, axiom.Or:
		parts := each(p.Operands(id), func(operand axiom.ID) string { return p.someValue(f, operand) })
		if n.Op == axiom.And && len(parts) > 1 && f.isNumeric() && parts[0] == p.hasValue(f) {
			parts = parts[1:] // the others say so too
		}
		return p.join(n.Op, n.Logic, parts...)
	case axiom.Literal:
		return p.comparison(f, "=", n.Value)
	case axiom.Facet:
		return p.comparison(f, n.Relation, n.Value)
	case axiom.Modified:
		return p.join(axiom.And, axiom.Godel, p.hasValue(f), list(p.modifier(n.Name), p.someValue(f, n.A)))
	case axiom.Datatype:
		return p.inDatatype(f, n.Name)
	case axiom.Opaque:
		return p.fail("with a facet other than a bound")
	}
	return p.fail("with a concept in the place of a data range")
}

func (p *printer) hasValue(f *feature) string {
	switch {
	case f.isNumeric():
		return list(">=", f.name, string(f.bounds()[0]))
	case f.holds == booleans:
		return list("or", list("=", f.name, "true"), list("=", f.name, "false"))
	}
	return p.fail("with a feature that has just any string")
}

func (p *printer) comparison(f *feature, relation string, v concrete.Value) string {
	text, holds := spellValue(v)
	isNumber := holds == integers || holds == reals
	switch {
	case holds == "" || isNumber != f.isNumeric() || !isNumber && (holds != f.holds || relation != "="):
		return p.fail("with a data range that does not suit its feature")
	case relation == ">":
		return p.join(axiom.And, axiom.Godel, list(">=", f.name, text), list("not", list("<=", f.name, text)))
	case relation == "<":
		return p.join(axiom.And, axiom.Godel, list("<=", f.name, text), list("not", list(">=", f.name, text)))
	}
	return list(relation, f.name, text)
}

func (p *printer) inDatatype(f *feature, name string) string {
	switch {
	case p.Datatype(name) != nil:
		return list("some", p.numeric(f), p.fuzzyDatatype(name))
	case p.ranges[name] != axiom.None && len(p.expanding) < deepestDefinition && !p.expanding[name]:
		p.expanding[name] = true
		defer delete(p.expanding, name)
		return p.someValue(f, p.ranges[name])
	}
	holds, limits := builtIn(name)
	if holds == "" || holds != f.holds && (holds != reals || f.holds != integers) {
		return p.fail("with a data range that does not suit its feature")
	}
	parts := []string{p.hasValue(f)}
	if limits[0] != "" {
		parts[0] = list(">=", f.name, string(limits[0]))
	}
	if limits[1] != "" {
		parts = append(parts, list("<=", f.name, string(limits[1])))
	}
	return p.join(axiom.And, axiom.Godel, parts...)
}

// deepestDefinition bounds how deep definitions of datatypes are expanded, each of which may use the next many times.
const deepestDefinition = 4
