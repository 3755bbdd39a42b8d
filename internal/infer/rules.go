package infer

import (
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/concrete"
	"fdlmin/internal/inclusion"
	"fdlmin/internal/model"
)

// A slot holds a lower bound at each element: of a concept name, of a part of a rule's left side, or of
// a part of a right side. For the last, the bound is what the rules demand of it.
type slot uint32

// The slots that every network has.
const (
	never  slot = iota // 0 everywhere. It stands for any left side of which nothing is known.
	always             // 1 everywhere
)

// A network is the rules, indexed by what they read.
type network struct {
	*concept.Evaluator
	logic concept.Logic

	slots       []slotInfo
	atoms       map[string]slot
	left, right map[axiom.ID]compiled
	properties  []property
	named       map[axiom.Role]role
	literals    []concrete.Literal // those that rules assert

	asserted map[axiom.ID]slot // the class expressions of facts
	seeds    []seed

	unused, partial []string
}

// A seed is a degree that a left side has with no assertion behind it.
type seed struct {
	slot    slot
	degree  float64
	element uint32 // or everywhere
}

const everywhere = ^uint32(0)

type slotInfo struct {
	atom    string // the concept name, if it is one
	readers []reader
	// For a connective, modifier or aggregate on a left side:
	node      axiom.ID
	arguments []slot
}

// A reader is what must be done when a slot, or an edge of a role, rises.
type reader struct {
	action action
	target slot
	role   role // followed, or raised
	grade  inclusion.Grade

	other     slot     // for an edge: the filler of a "some", or the "only" itself
	dataRange axiom.ID // for testValue
	object    uint32   // for assertValue: an element, or a value as an edge has it
	next      role     // for extend
}

type action uint8

const (
	// When a slot rises at x:
	conclude     action = iota // the target at x, by the grade
	recombine                  // the target at x, from its arguments
	toNeighbours               // the target, a "some", where the role leads from x
	restrict                   // the target, the filler of an "only", where the role leads from x
	assertValue                // the role from x to the object
	assertLoop                 // the role from x to x

	// When an edge from x to y rises:
	testFiller  // the target, a "some", at x
	testValue   // likewise, for a data value y
	testLoop    // the target, a Self, at x
	applyOnly   // the target, the filler of an "only", at y
	includeEdge // the role from x to y, by the grade
	extend      // the role from x to where next leads from y, by the grade
)

// compiled is the slot for a concept. It is inexact if the rules know less than the concept says.
type compiled struct {
	slot    slot
	inexact bool
}

// compile makes rules of a model's axioms. If wanted is not nil, it takes only those that bear on these names.
func compile(m *model.Model, logic concept.Logic, wanted []string) *network {
	n := &network{
		Evaluator: concept.NewPool(m).Evaluator(), logic: logic, slots: make([]slotInfo, always+1),
		atoms: map[string]slot{}, left: map[axiom.ID]compiled{}, right: map[axiom.ID]compiled{},
		named: map[axiom.Role]role{}, asserted: map[axiom.ID]slot{},
	}
	rules := n.rules()
	if wanted != nil {
		rules = n.bearingOn(wanted, rules)
	}
	n.separateSteps(rules)
	for _, r := range rules {
		used, inexact := n.addRule(r)
		switch {
		case !used && inexact:
			n.unused = append(n.unused, r.text)
		case inexact:
			n.partial = append(n.partial, r.text)
		}
	}
	if len(n.slots[always].readers) > 0 {
		n.seeds = append(n.seeds, seed{always, 1, everywhere})
	}
	return n
}

// A rule is an axiom as inclusions, or an asserted class expression.
type rule struct {
	text       string
	grade      inclusion.Grade
	concepts   []inclusion.Concepts
	roles      []inclusion.Roles
	expression axiom.ID
	whole      bool
}

func (n *network) rules() (rules []rule) {
	m := n.Model
	for i := range m.TBox.Axioms {
		if a := &m.TBox.Axioms[i]; inclusion.Asserts(a) && a.Degree != "0" {
			r := rule{text: a.Text, grade: inclusion.GradeOf(n.Pool, a, n.logic)}
			r.concepts, r.roles, r.whole = inclusion.Of(n.Pool, a)
			rules = append(rules, r)
		}
	}
	seen := map[axiom.ID]bool{}
	for i := range m.Facts {
		if f := &m.Facts[i]; f.Expression != axiom.None && f.Concept != model.NoLabel && !seen[f.Expression] {
			seen[f.Expression] = true
			rules = append(rules, rule{text: m.Describe(m.Concepts[f.Concept]), expression: f.Expression, whole: true})
		}
	}
	return rules
}

func (n *network) addRule(r rule) (used, inexact bool) {
	inexact = !r.whole
	if r.expression != axiom.None {
		demand := n.rightSide(r.expression)
		n.asserted[r.expression] = demand.slot
		return demand.slot != never, demand.inexact
	}
	for _, c := range r.concepts {
		super := n.rightSide(c.Super)
		inexact = inexact || super.inexact
		if super.slot == never {
			continue
		}
		sub := n.leftSide(c.Sub)
		inexact = inexact || sub.inexact
		if sub.slot != never {
			n.read(sub.slot, reader{action: conclude, target: super.slot, grade: r.grade})
			used = true
		}
	}
	for _, roles := range r.roles {
		ok := n.addRoleInclusion(roles, r.grade)
		used, inexact = used || ok, inexact || !ok
	}
	return used, inexact
}

func (n *network) newSlot(info slotInfo) slot {
	n.slots = append(n.slots, info)
	return slot(len(n.slots) - 1)
}

func (n *network) read(s slot, r reader) { n.slots[s].readers = append(n.slots[s].readers, r) }

func (n *network) atom(name string) slot {
	if n.atoms[name] == never {
		n.atoms[name] = n.newSlot(slotInfo{atom: name})
	}
	return n.atoms[name]
}

// element returns the element that a Nominal denotes, if the model has it.
func (n *network) element(nominal axiom.ID) (uint32, bool) {
	name, ok := n.Model.Find(n.Node(nominal).Name)
	if !ok {
		return 0, false
	}
	return n.Model.Element[name], true
}

var unknown = compiled{never, true}

// leftSide returns a slot that is at most the concept's value in every model.
func (n *network) leftSide(id axiom.ID) compiled {
	c, ok := n.left[id]
	if !ok {
		c = n.compileLeft(id)
		n.left[id] = c
	}
	return c
}

func (n *network) compileLeft(id axiom.ID) compiled {
	switch node := n.Node(id); {
	case n.Fault(id) != nil:
	case id == axiom.Top, node.Op == axiom.AtLeast && node.Count == 0:
		return compiled{slot: always}
	case id == axiom.Bottom:
		return compiled{slot: never}
	case node.Op == axiom.Atom:
		return compiled{slot: n.atom(node.Name)}
	case node.Op == axiom.Nominal:
		if v, ok := n.element(id); ok {
			s := n.newSlot(slotInfo{})
			n.seeds = append(n.seeds, seed{s, 1, v})
			return compiled{slot: s}
		}
	case node.Op == axiom.Self:
		s := n.newSlot(slotInfo{})
		n.watch(n.role(concept.RoleOf(node)), reader{action: testLoop, target: s})
		return compiled{slot: s}
	case node.Op == axiom.AtLeast && node.Count == 1: // a larger count would need names to be distinct
		return n.compileSome(node)
	case n.IsMonotone(id):
		return n.compileCombination(id)
	}
	return unknown
}

func (n *network) compileSome(node *axiom.Node) compiled {
	r := n.role(concept.RoleOf(node))
	if node.Data {
		s := n.newSlot(slotInfo{})
		n.watch(r, reader{action: testValue, target: s, dataRange: node.A})
		return compiled{slot: s}
	}
	filler := n.leftSide(node.A)
	if filler.slot == never {
		return filler
	}
	s := n.newSlot(slotInfo{})
	n.watch(r, reader{action: testFiller, target: s, other: filler.slot})
	if filler.slot != always {
		n.read(filler.slot, reader{action: toNeighbours, target: s, role: n.follow(r.inverse())})
	}
	return compiled{s, filler.inexact}
}

func (n *network) compileCombination(id axiom.ID) (c compiled) {
	var arguments []slot
	var least, greatest []float64
	for _, argument := range n.Arguments(id) {
		part := n.leftSide(argument)
		arguments, c.inexact = append(arguments, part.slot), c.inexact || part.inexact
		low, high := 0.0, 1.0
		switch part.slot {
		case never:
			high = 0
		case always:
			low = 1
		}
		least, greatest = append(least, low), append(greatest, high)
	}
	if n.Combine(id, n.logic, greatest) == 0 {
		return c
	}
	c.slot = n.newSlot(slotInfo{node: id, arguments: arguments})
	if floor := n.Combine(id, n.logic, least); floor > 0 {
		n.seeds = append(n.seeds, seed{c.slot, floor, everywhere})
	}
	for _, argument := range slices.Compact(slices.Sorted(slices.Values(arguments))) {
		if argument != never && argument != always {
			n.read(argument, reader{action: recombine, target: c.slot})
		}
	}
	return c
}

// rightSide returns a slot that passes a lower bound on the concept down to assertions, or never if it has none to give.
func (n *network) rightSide(id axiom.ID) compiled {
	c, ok := n.right[id]
	if !ok {
		c = n.compileRight(id)
		n.right[id] = c
	}
	return c
}

func (n *network) compileRight(id axiom.ID) compiled {
	only := func(r reader) compiled { return compiled{slot: n.newSlot(slotInfo{readers: []reader{r}})} }
	switch node := n.Node(id); {
	case id == axiom.Top:
		return compiled{slot: never}
	case node.Op == axiom.Atom:
		return compiled{slot: n.atom(node.Name)}
	case node.Op == axiom.And:
		return n.compileConjunction(id)
	case node.Op == axiom.Only && !node.Data:
		filler := n.rightSide(node.A)
		if filler.slot == never {
			return filler
		}
		r := n.role(concept.RoleOf(node))
		c := only(reader{action: restrict, target: filler.slot, role: n.follow(r)})
		n.watch(r, reader{action: applyOnly, target: filler.slot, other: c.slot})
		return compiled{c.slot, filler.inexact}
	case node.Op == axiom.Self:
		return only(reader{action: assertLoop, role: n.entry(concept.RoleOf(node))})
	case node.Op == axiom.AtLeast && node.Count == 1:
		if object, ok := n.soleMember(node.A); ok {
			return only(reader{action: assertValue, role: n.entry(concept.RoleOf(node)), object: object})
		}
	}
	return unknown
}

// compileConjunction demands of each conjunct what is demanded of all. Under Łukasiewicz's logic and
// the product, some conjunct must then have more, but nothing says which.
func (n *network) compileConjunction(id axiom.ID) (c compiled) {
	var readers []reader
	for _, conjunct := range n.Operands(id) {
		part := n.rightSide(conjunct)
		c.inexact = c.inexact || part.inexact
		if part.slot != never {
			readers = append(readers, reader{action: conclude, target: part.slot, grade: inclusion.Full})
		}
	}
	if len(readers) == 1 {
		c.slot = readers[0].target
	} else if len(readers) > 1 {
		c.slot = n.newSlot(slotInfo{readers: readers})
	}
	return c
}

// soleMember returns the one element or data value that a filler holds, if it is of that kind.
func (n *network) soleMember(filler axiom.ID) (uint32, bool) {
	switch node := n.Node(filler); {
	case node.Op == axiom.Nominal:
		return n.element(filler)
	case node.Op == axiom.Literal || node.Op == axiom.Facet && node.Relation == "=":
		literal := node.Value.Literal()
		if asWritten := (concrete.Literal{Lexical: literal.Lexical, Datatype: node.Name}); node.Name != "" &&
			asWritten.Value() == node.Value {
			literal = asWritten
		}
		n.literals = append(n.literals, literal)
		return uint32(len(n.Model.Facts) + len(n.literals) - 1), true
	}
	return 0, false
}

// literal returns the data value that an edge leads to: that of a fact, or one that a rule asserts.
func (n *network) literal(value uint32) concrete.Literal {
	if facts := n.Model.Facts; int(value) < len(facts) {
		return facts[value].Literal
	}
	return n.literals[int(value)-len(n.Model.Facts)]
}
