package axiom

import (
	"cmp"
	"slices"
)

// visit calls a function for each node and each axiom, in the order of the input. All nodes are
// visited, also those of queries and of asserted class expressions.
func (t *TBox) visit(node func(*Node), axiom func(*Axiom)) {
	next := Top
	upTo := func(last ID) {
		for ; next <= last; next++ {
			node(t.Node(next))
		}
	}
	for i := range t.Axioms {
		a := &t.Axioms[i]
		for _, c := range a.Concepts {
			upTo(c)
		}
		axiom(a)
	}
	upTo(t.Len() - 1)
}

// isCardinality reports whether a node counts. "min 1" does not, but files that use it mean to, and
// only a restriction that was written as a cardinality has a Cite.
func (n *Node) isCardinality() bool {
	return n.Op == AtMost || n.Op == AtLeast && (n.Count != 1 || n.Cite != "") || n.Op == SigmaCount
}

// Features quotes the first axiom that counts successors, and the first that inverts a role.
// Each is empty if there is none. To count the values of a data property is not to count successors.
func (t *TBox) Features() (counting, inverse string) {
	t.visit(func(n *Node) {
		if n.isCardinality() && !n.Data {
			counting = cmp.Or(counting, n.Cite, "a cardinality on "+n.Name)
		}
		if n.Op == Property && n.Inverse {
			inverse = cmp.Or(inverse, n.Cite)
		}
	}, func(a *Axiom) {
		if a.Kind == InverseFunctional || a.Kind == Functional && !a.Roles[0].Data {
			counting = cmp.Or(counting, a.Text)
		}
		if a.invertsRole() {
			inverse = cmp.Or(inverse, a.Text)
		}
	})
	for id := Top; id < t.Len() && inverse == ""; id++ { // as in a query that was parsed, not read
		if n := t.Node(id); n.Inverse {
			inverse = "the inverse of " + n.Name
		}
	}
	return counting, inverse
}

func (a *Axiom) invertsRole() bool {
	return a.Kind == InverseFunctional || a.Kind == Symmetric || slices.ContainsFunc(a.Roles, func(r Role) bool { return r.Inverse })
}

// A Pin is a name that must stay apart from all others, since something beside the assertions uses it.
type Pin struct {
	Name   string
	Reason string // a noun phrase: "owl:oneOf", "a rule"
}

// Pins lists the names that the TBox uses, in the order of the input and with repeats. Not all of them
// need be individuals. Unless names are unique to their sorts, one name may be both an individual and
// a concept or role, and to merge the individual would then say that the two concepts are the same.
func (t *TBox) Pins() (pins []Pin) {
	const anAxiom = "an axiom"
	punned := func(name string) {
		if !t.UniqueNames {
			pins = append(pins, Pin{name, anAxiom})
		}
	}
	t.visit(func(n *Node) {
		switch {
		case n.Op == Nominal:
			pins = append(pins, Pin{n.Name, cmp.Or(n.Cite, anAxiom)})
		case n.Op == Atom, n.Op == Datatype, n.hasRole():
			punned(n.Name)
		}
	}, func(a *Axiom) {
		for _, name := range a.Individuals {
			pins = append(pins, Pin{name, cmp.Or(a.Cite, anAxiom)})
		}
		for _, r := range a.Roles {
			punned(r.Name)
		}
	})
	return append(pins, t.Named...)
}

func (n *Node) hasRole() bool { return n.IsRestriction() || n.Op == Self || n.Op == SigmaCount }

// A Caveat is an axiom that the values of concepts do not cover, so that merging may break it.
type Caveat struct {
	Axiom string
	// WithCounting reports that only counting can break it. Without counting, an edge between two
	// classes has the largest degree between their members, which keeps every inclusion of roles.
	// With counting, the edges of each role are dealt out to a class's members separately.
	WithCounting bool
}

// Caveats lists them in the order of the input.
func (t *TBox) Caveats() (caveats []Caveat) {
	t.visit(func(n *Node) {
		if n.Op == Self {
			caveats = append(caveats, Caveat{Axiom: n.Cite})
		}
	}, func(a *Axiom) {
		switch a.Kind {
		case Irreflexive, Asymmetric, DisjointRoles, Key, Uninterpreted:
			caveats = append(caveats, Caveat{Axiom: a.Text})
		case Transitive, Reflexive, Symmetric, RoleInclusion, RoleEquivalence:
			if !a.Roles[0].Data && a.Roles[len(a.Roles)-1].Name != topObjectProperty {
				caveats = append(caveats, Caveat{Axiom: a.Text, WithCounting: true})
			}
		}
	})
	return caveats
}

// InvitesReasoning reports whether there is a query, or an axiom on concepts or roles, so that
// a reasoner is likely to read the result.
func (t *TBox) InvitesReasoning() bool {
	found := len(t.Queries) > 0
	t.visit(func(n *Node) {
		found = found || n.IsRestriction() && !t.FuzzyDL // in fuzzyDL, that may be a mere data value
	}, func(a *Axiom) {
		found = found || a.Kind != Different && a.Kind != NegativeAssertion
	})
	return found
}

// Signature returns the names of the concepts, and of the roles and data properties, with repeats.
func (t *TBox) Signature() (concepts, roles []string) {
	addRoles := func(list []Role) {
		for _, r := range list {
			roles = append(roles, r.Name)
		}
	}
	t.visit(func(n *Node) {
		switch {
		case n.Op == Atom:
			concepts = append(concepts, n.Name)
		case n.hasRole():
			roles = append(roles, n.Name)
		}
	}, func(a *Axiom) { addRoles(a.Roles) })
	for _, q := range t.Queries {
		addRoles(q.Roles)
	}
	return concepts, roles
}
