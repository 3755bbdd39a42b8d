package axiom

import "slices"

// A Renaming gives the names of one TBox their spelling in another.
type Renaming struct {
	// Name is for individuals, concepts, datatypes and modifiers.
	Name func(string) string
	// Role is for roles and data properties, and may also find that one is Data.
	Role func(Role) Role
}

// Append adds the nodes, axioms, queries and definitions of another TBox, under other names.
// It returns the new ID of each of the other's nodes.
func (t *TBox) Append(other *TBox, rename Renaming) []ID {
	ids := make([]ID, other.Len())
	for id := Top; id < other.Len(); id++ {
		n := *other.Node(id)
		n.A, n.B = ids[n.A], ids[n.B]
		switch {
		case n.hasRole(), n.Op == Property:
			r := rename.Role(Role{Name: n.Name, Data: n.Data})
			n.Name, n.Data = r.Name, r.Data
		case n.Op == Atom, n.Op == Nominal, n.Op == Datatype, n.Op == Modified:
			n.Name = rename.Name(n.Name)
		}
		ids[id] = t.Add(n)
	}
	node := func(id ID) ID { return ids[id] }
	t.Axioms = slices.Grow(t.Axioms, len(other.Axioms))
	for _, a := range other.Axioms {
		a.Concepts, a.Roles, a.Individuals = mapped(a.Concepts, node), mapped(a.Roles, rename.Role), mapped(a.Individuals, rename.Name)
		t.Axioms = append(t.Axioms, a)
	}
	for _, q := range other.Queries {
		q.Concepts, q.Roles, q.Individuals = mapped(q.Concepts, node), mapped(q.Roles, rename.Role), mapped(q.Individuals, rename.Name)
		t.Queries = append(t.Queries, q)
	}
	for _, d := range other.Datatypes {
		d.Name = rename.Name(d.Name)
		if d.Base != "" {
			d.Base, d.Modifier = rename.Name(d.Base), rename.Name(d.Modifier)
		}
		t.Datatypes = append(t.Datatypes, d)
	}
	for _, m := range other.Modifiers {
		m.Name = rename.Name(m.Name)
		t.Modifiers = append(t.Modifiers, m)
	}
	for _, p := range other.Named {
		t.Named = append(t.Named, Pin{rename.Name(p.Name), p.Reason})
	}
	t.Asserted = append(t.Asserted, mapped(other.Asserted, node)...)
	return ids
}

func mapped[T any](items []T, f func(T) T) []T {
	items = slices.Clone(items)
	for i := range items {
		items[i] = f(items[i])
	}
	return items
}
