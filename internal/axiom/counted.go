package axiom

import (
	"cmp"
	"fmt"
	"slices"

	"fdlmin/internal/base/unionfind"
)

// A roleUse is what the axioms say of a role, as far as it matters under unique names.
type roleUse struct {
	name       string
	functional string // the axiom that makes it, or its inverse, functional
	unknown    string // the kind of an opaque axiom that names it
	listed     string // why else a reasoner goes through its assertions one by one
	hasValue   bool   // a concept looks for its edges to a given individual
	reversible bool   // its edges can be followed backwards, or be made loops
	below      []*roleUse
}

type roleUses struct {
	byName map[string]*roleUse
	all    []*roleUse
}

func (r *roleUses) of(name string) *roleUse {
	if r.byName[name] == nil {
		r.byName[name] = &roleUse{name: name}
		r.all = append(r.all, r.byName[name])
	}
	return r.byName[name]
}

func (t *TBox) roleUses() *roleUses {
	roles := &roleUses{byName: map[string]*roleUse{}}
	t.visit(func(n *Node) {
		if n.Data || !n.hasRole() && n.Op != Property {
			return
		}
		u := roles.of(n.Name)
		u.reversible = u.reversible || n.Inverse || n.Op == Self
		switch {
		case n.Op == SigmaCount:
			u.listed, u.hasValue = "a sigma-count", true
		case n.Op == Property && !n.Inverse:
			u.unknown, u.reversible = n.Cite, true
		case n.isCardinality():
			u.functional = cmp.Or(n.Cite, "a cardinality")
		}
		u.hasValue = u.hasValue || n.IsRestriction() && t.listsNominal(n.A)
	}, func(a *Axiom) {
		for i, r := range a.Roles {
			u := roles.of(r.Name)
			u.reversible = u.reversible || a.invertsRole() || a.Kind == Reflexive
			switch {
			case a.Kind == InverseFunctional, a.Kind == Functional && !r.Data:
				u.functional = a.Text
			case a.Kind == RoleEquivalence, a.Kind == RoleInclusion && i == len(a.Roles)-1:
				for _, below := range a.Roles {
					u.below = append(u.below, roles.of(below.Name))
				}
			}
		}
	})
	for _, q := range t.Queries {
		for _, r := range q.Roles {
			if q.Kind == Show && !r.Data {
				roles.of(r.Name).listed = "a request to show fillers"
			}
		}
	}
	return roles
}

// listsNominal reports whether a filler is {a} or {a, b, ...}.
func (t *TBox) listsNominal(filler ID) bool {
	n := t.Node(filler)
	return n.Op == Nominal || n.Op == Or && t.Node(n.B).Op == Nominal
}

// CountedRoles is for a reasoner that takes all names for distinct, as fuzzyDL does. It returns the
// roles of whose assertions such a reasoner can tell the number, each with the reason. Both ends of those
// assertions must stay. The obstacle, if not empty, says why no individual at all can be dropped.
// The function short spells a name for it.
func (t *TBox) CountedRoles(short func(string) string) (reasons map[string]string, obstacle string) {
	roles := t.roleUses()
	reasons = map[string]string{}
	// count adds the roles that have a reason and all below them, and returns the new ones.
	count := func(reasonOf func(*roleUse) string) (added []*roleUse) {
		add := func(u *roleUse, reason string) {
			if reason != "" && reasons[u.name] == "" {
				reasons[u.name], added = reason, append(added, u)
			}
		}
		for _, u := range roles.all {
			add(u, reasonOf(u))
		}
		for i := 0; i < len(added); i++ {
			for _, u := range added[i].below {
				add(u, reasons[added[i].name])
			}
		}
		return added
	}
	bounded := count(func(u *roleUse) string {
		if u.unknown == "" && u.functional != "" {
			return "a functional role"
		}
		return u.unknown
	})
	count(func(u *roleUse) string { return u.listed })
	return reasons, findObstacle(bounded, short)
}

// findObstacle looks among the roles with a bounded number of edges.
//
// Under unique names, a dropped name needs a copy of its stand-in's element. A has-value makes
// all copies point to one individual. On a functional role that is harmless only while nothing
// can come back along it or along a role related to it: see docs/reasoners.md.
func findObstacle(bounded []*roleUse, short func(string) string) string {
	index := map[*roleUse]uint32{}
	for i, u := range bounded {
		index[u] = uint32(i)
	}
	families := unionfind.New(len(bounded))
	for _, u := range bounded {
		for _, below := range u.below {
			families.Join(index[u], index[below])
		}
	}
	reversible, bound := make([]bool, len(bounded)), make([]string, len(bounded))
	for _, u := range bounded {
		f := families.Find(index[u])
		reversible[f], bound[f] = reversible[f] || u.reversible, cmp.Or(bound[f], u.functional, u.unknown)
	}
	i := slices.IndexFunc(bounded, func(u *roleUse) bool { return u.hasValue && reversible[families.Find(index[u])] })
	if i < 0 {
		return ""
	}
	return fmt.Sprintf("a has-value on %s, with %s and a way back along that role, can limit how many individuals are alike",
		short(bounded[i].name), bound[families.Find(uint32(i))])
}
