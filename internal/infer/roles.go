package infer

import (
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/inclusion"
)

// A role is twice the index of a property, plus 1 for its inverse.
type role uint32

func (r role) inverse() role    { return r ^ 1 }
func (r role) property() uint32 { return uint32(r >> 1) }
func (r role) isInverse() bool  { return r&1 == 1 }

const none = ^uint32(0)

// A property is a role or data property that rules speak of, or an auxiliary role.
type property struct {
	name      string
	data      bool
	auxiliary bool   // it is not in the result
	stated    uint32 // the model's role whose edges it starts with, or none
	steps     uint32 // the property that has its steps (see separateSteps), or none
	// By direction:
	readers [2][]reader
	lists   [2]slot // where each element's inferred edges are listed, or never if no rule follows them
}

func (n *network) newProperty(p property) role {
	n.properties = append(n.properties, p)
	return role(2 * (len(n.properties) - 1))
}

func (n *network) role(r axiom.Role) role {
	key := axiom.Role{Name: r.Name, Data: r.Data}
	forward, ok := n.named[key]
	if !ok {
		p := property{name: r.Name, data: r.Data, stated: none, steps: none}
		if i, ok := slices.BinarySearch(n.Model.Roles, r.Name); ok && !r.Data {
			p.stated = uint32(i)
		}
		forward = n.newProperty(p)
		n.named[key] = forward
	}
	if r.Inverse {
		return forward.inverse()
	}
	return forward
}

// entry returns the role in which a rule puts what it concludes of r: its steps, if those are kept apart.
func (n *network) entry(r axiom.Role) role {
	own := n.role(r)
	if steps := n.properties[own.property()].steps; steps != none {
		return role(2*steps) | own&1
	}
	return own
}

func (n *network) watch(r role, rd reader) {
	p := &n.properties[r.property()]
	p.readers[r&1] = append(p.readers[r&1], rd)
}

// follow notes that rules look for the edges of r from an element, and returns r.
func (n *network) follow(r role) role {
	if p := &n.properties[r.property()]; p.lists[r&1] == never {
		p.lists[r&1] = n.newSlot(slotInfo{})
	}
	return r
}

func isTransitivity(in inclusion.Roles, g inclusion.Grade) bool {
	return g.IsFull() && !in.Super.Data && slices.Equal(in.Chain, []axiom.Role{in.Super, in.Super})
}

func isSubrole(in inclusion.Roles, g inclusion.Grade) bool {
	return g.IsFull() && len(in.Chain) == 1 && !in.Super.Data && !in.Chain[0].Data
}

// separateSteps gives each transitive role an auxiliary one for its steps: the edges that do not come
// from transitivity. Joining a role with itself would find a path once for each of its inner points,
// but joining the steps with the role finds it once.
//
// The roles above a transitive one get steps too, so that a path does not come back as a step through
// an inverse or an equivalent role. Every edge of such a role is then implied by a path of its steps.
func (n *network) separateSteps(rules []rule) {
	var pending []uint32
	above := map[uint32][]uint32{}
	for _, r := range rules {
		for _, in := range r.roles {
			switch {
			case isTransitivity(in, r.grade):
				pending = append(pending, n.role(in.Super).property())
			case isSubrole(in, r.grade):
				sub := n.role(in.Chain[0]).property()
				above[sub] = append(above[sub], n.role(in.Super).property())
			}
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		i := pending[0]
		if p := n.properties[i]; p.steps == none {
			steps := n.newProperty(property{name: p.name, auxiliary: true, stated: p.stated, steps: none})
			n.properties[i].steps = steps.property()
			n.watch(steps, reader{action: includeEdge, role: role(2 * i), grade: inclusion.Full})
			pending = append(pending, above[i]...)
		}
	}
}

// addRoleInclusion reports whether the inclusion is a rule. One that mixes roles and data properties is not.
func (n *network) addRoleInclusion(in inclusion.Roles, g inclusion.Grade) bool {
	isData := func(r axiom.Role) bool { return r.Data }
	if len(in.Chain) == 0 || slices.ContainsFunc(in.Chain, isData) != in.Super.Data {
		return false
	}
	first, super := n.role(in.Chain[0]), n.entry(in.Super)
	switch {
	case in.Super.Data && (len(in.Chain) > 1 || in.Super.Inverse || in.Chain[0].Inverse):
		return false
	case isTransitivity(in, g):
		n.join(super, first, first, g)
	case isSubrole(in, g) && n.entry(in.Chain[0]) != first:
		n.watch(n.entry(in.Chain[0]), reader{action: includeEdge, role: super, grade: g})
		n.watch(first, reader{action: includeEdge, role: n.role(in.Super), grade: g})
	case len(in.Chain) == 1:
		n.watch(first, reader{action: includeEdge, role: super, grade: g})
	default:
		last := len(in.Chain) - 1
		for _, next := range in.Chain[1:last] {
			prefix := n.newProperty(property{name: in.Super.Name, auxiliary: true, stated: none, steps: none})
			n.join(first, n.role(next), prefix, inclusion.Full)
			first = prefix
		}
		n.join(first, n.role(in.Chain[last]), super, g)
	}
	return true
}

// join adds the rule that first and then second give result. A new edge of second is met by reading the path backwards.
func (n *network) join(first, second, result role, g inclusion.Grade) {
	n.watch(first, reader{action: extend, next: n.follow(second), role: result, grade: g})
	n.watch(second.inverse(), reader{action: extend, next: n.follow(first.inverse()), role: result.inverse(), grade: g})
}
