package axiom

import (
	"slices"

	"fdlmin/internal/concrete"
)

// These are above every role, and every data property.
const (
	topObjectProperty = "http://www.w3.org/2002/07/owl#topObjectProperty"
	topDataProperty   = "http://www.w3.org/2002/07/owl#topDataProperty"
)

// A DataUse is all that the axioms and queries can find out about the values of a data property.
type DataUse struct {
	// Inspected reports a use other than in a domain, a range or functionality.
	Inspected bool
	// Counted reports that the number of an element's values matters.
	Counted bool
	// Compared reports that functionality could set a value against one of another property, or of
	// another name: with r functional, r(a,x) and r(a,y) give x and y the same values.
	Compared bool
	// Tests tell apart the values that the data ranges do.
	concrete.Tests
	// Ranges are the data ranges that all values must be in.
	Ranges []ID
}

// DataUses answers what the TBox reads of each data property.
type DataUses struct {
	tbox        *TBox
	own         map[string]*ownUse
	definitions map[string][]ID // of datatypes
	equates     bool
}

// An ownUse is what is said of a property itself, and not of those above it.
type ownUse struct {
	inspected, counted, exact, inHierarchy bool
	fillers, ranges                        []ID
	above                                  []string
}

// DataUses costs a pass over the TBox.
func (t *TBox) DataUses() *DataUses {
	d := &DataUses{tbox: t, own: map[string]*ownUse{}, definitions: map[string][]ID{}, equates: t.mayEquateNames()}
	t.visit(d.addNode, d.addAxiom)
	for _, q := range t.Queries {
		d.readExactly(q.Roles...)
	}
	return d
}

func (d *DataUses) use(property string) *ownUse {
	if d.own[property] == nil {
		d.own[property] = new(ownUse)
	}
	return d.own[property]
}

func (d *DataUses) readExactly(roles ...Role) {
	for _, r := range roles {
		u := d.use(r.Name)
		u.inspected, u.exact = true, true
	}
}

// addNode does not ask whether a restriction is on data, since a property may be of both sorts.
func (d *DataUses) addNode(n *Node) {
	switch {
	case n.IsRestriction():
		u := d.use(n.Name)
		u.inspected, u.counted, u.fillers = true, u.counted || n.isCardinality(), append(u.fillers, n.A)
	case n.hasRole(), n.Op == Property:
		d.readExactly(Role{Name: n.Name})
	}
}

func (d *DataUses) addAxiom(a *Axiom) {
	switch {
	case a.Kind == DatatypeDefinition:
		name := d.tbox.Node(a.Concepts[0]).Name
		d.definitions[name] = append(d.definitions[name], a.Concepts[1])
	case a.invertsRole(), a.Kind == Key, a.Kind == DisjointRoles, a.Kind == RoleInclusion && len(a.Roles) > 2:
		d.readExactly(a.Roles...)
	case a.Kind == Functional:
		d.use(a.Roles[0].Name).counted = true
	case a.Kind == Range:
		u := d.use(a.Roles[0].Name)
		u.ranges = append(u.ranges, a.Concepts[0])
	case a.Kind == NegativeAssertion:
		u := d.use(a.Roles[0].Name)
		u.inspected, u.fillers = true, append(u.fillers, a.Concepts[0])
	case a.Kind == RoleInclusion:
		d.include(a.Roles[0], a.Roles[1])
	case a.Kind == RoleEquivalence:
		for i, r := range a.Roles {
			d.include(r, a.Roles[(i+1)%len(a.Roles)])
		}
	}
}

func (d *DataUses) include(below, above Role) {
	if above.Name != topDataProperty {
		u := d.use(below.Name)
		u.above, u.inHierarchy, d.use(above.Name).inHierarchy = append(u.above, above.Name), true, true
	}
}

// mayEquateNames reports whether the axioms could force two names to denote one element.
func (t *TBox) mayEquateNames() bool {
	isNominal := func(id ID) bool { return t.Node(id).Op == Nominal }
	found := false
	t.visit(func(n *Node) {
		listsNames := n.Op == AtLeast || n.Op == Cell // "r some {a}" adds an edge, but no name to a
		found = found || n.isCardinality() || n.Op == Opaque || !listsNames && (isNominal(n.A) || isNominal(n.B))
	}, func(a *Axiom) {
		found = found || a.Kind == Key || a.Kind == InverseFunctional || a.Kind == Functional && !a.Roles[0].Data ||
			a.Kind != NegativeAssertion && slices.ContainsFunc(a.Concepts, isNominal)
	})
	// An asserted {a} is in no axiom, and under no other node.
	return !t.UniqueNames && (found || slices.ContainsFunc(t.Asserted, isNominal))
}

// Of returns the use of a property, which includes that of the properties above it.
func (d *DataUses) Of(property string) DataUse {
	use := DataUse{Counted: d.tbox.FuzzyDL, Compared: d.equates || d.own[property] != nil && d.own[property].inHierarchy}
	var fillers []ID
	seen := map[string]bool{}
	for queue := []string{property, topDataProperty}; len(queue) > 0; queue = queue[1:] {
		u := d.own[queue[0]]
		if u == nil || seen[queue[0]] {
			continue
		}
		seen[queue[0]], queue = true, append(queue, u.above...)
		use.Inspected, use.Counted, use.Exact = use.Inspected || u.inspected, use.Counted || u.counted, use.Exact || u.exact
		fillers, use.Ranges = append(fillers, u.fillers...), append(use.Ranges, u.ranges...)
	}
	d.addTests(&use.Tests, append(fillers, use.Ranges...))
	return use
}

// addTests adds those of some data ranges, and of the definitions of the datatypes in them.
func (d *DataUses) addTests(tests *concrete.Tests, ranges []ID) {
	unfolded := map[string]bool{}
	for len(ranges) > 0 {
		parts := d.tbox.Parts(ranges...)
		ranges = nil
		for _, id := range parts {
			switch n := d.tbox.Node(id); n.Op {
			case Thing, Nothing, Not, And, Or, Modified:
			case Literal:
				tests.Add("=", n.Value)
			case Facet:
				tests.Add(n.Relation, n.Value)
			case Datatype:
				isDefined := d.definitions[n.Name] != nil || d.tbox.Datatype(n.Name) != nil
				if !isDefined {
					tests.AddDatatype(n.Name)
				} else if !unfolded[n.Name] {
					unfolded[n.Name], ranges = true, append(ranges, d.definitions[n.Name]...)
				}
			default:
				tests.Exact = true
			}
		}
	}
}

// Admits reports whether a literal is surely well-formed and in every range of its property.
func (t *TBox) Admits(use *DataUse, l concrete.Literal) bool {
	if t.Unknown || len(t.Imports) > 0 || t.FuzzyDL && len(use.Ranges) == 0 { // the range is then unknown
		return false
	}
	for _, root := range use.Ranges {
		parts := []ID{root}
		if t.Node(root).Op == And {
			parts = t.Operands(root)
		}
		if slices.ContainsFunc(parts, func(id ID) bool { return !surelyHolds(t.Node(id), l) }) {
			return false
		}
	}
	return l.IsWellFormed()
}

func surelyHolds(n *Node, l concrete.Literal) bool {
	const integer, decimal = concrete.XSD + "integer", concrete.XSD + "decimal"
	switch n.Op {
	case Datatype:
		return n.Name == l.Datatype || n.Name == decimal && l.Datatype == integer
	case Facet: // a float would be rounded before it is compared
		_, isNumber := n.Value.Number()
		return isNumber && (l.Datatype == integer || l.Datatype == decimal) && concrete.Compare(l.Value(), n.Relation, n.Value)
	}
	return n.Op == Thing
}
