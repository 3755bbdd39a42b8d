package model

import (
	"slices"

	"fdlmin/internal/axiom"
)

// SharedFunctionalRoles returns the axioms of functional and inverse functional roles under which one element has two
// neighbours. With unique names that is a contradiction, and without them it makes the two one. It costs a pass over the
// edges for each such axiom.
func (m *Model) SharedFunctionalRoles() (axioms []axiom.Axiom) {
	for _, a := range m.TBox.Axioms {
		if a.Kind != axiom.Functional && a.Kind != axiom.InverseFunctional {
			continue
		}
		role := slices.Index(m.Roles, a.Roles[0].Name)
		if role >= 0 && m.hasTwoNeighbours(uint32(role), (a.Kind == axiom.InverseFunctional) != a.Roles[0].Inverse) {
			axioms = append(axioms, a)
		}
	}
	return axioms
}

func (m *Model) hasTwoNeighbours(role uint32, backwards bool) bool {
	hasOne := make([]bool, m.Len())
	for v := range uint32(m.Len()) {
		for _, e := range m.Graph.EdgesOf(v) {
			end := v
			if backwards {
				end = e.To
			}
			if e.Role == role && hasOne[end] {
				return true
			}
			hasOne[end] = hasOne[end] || e.Role == role
		}
	}
	return false
}
