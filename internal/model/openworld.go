package model

import "fdlmin/internal/axiom"

// OpenWorld is what a reasoner can find out about individuals beyond their labels, edges and
// Theory.Pins. Only a reduction needs it.
type OpenWorld struct {
	// Pins are further names that no other can stand in for.
	Pins []Pin
	// Obstacle, if not empty, says why no individual at all can be dropped.
	Obstacle string
	// Profile, if not nil, replaces the labels. Two names have one number if no axiom can tell
	// the concept and data assertions of their elements apart.
	Profile []uint32
	// Unread names the data properties whose values Profile does not compare.
	Unread []string
}

// ReasonerView works out what a reasoner sees. With exactValues, it takes every data value to be
// read by some query. It costs a pass over the assertions.
func (m *Model) ReasonerView(exactValues bool) (w OpenWorld) {
	pinned := make([]bool, len(m.Names))
	pin := func(name uint32, reason string) {
		if !pinned[name] {
			pinned[name], w.Pins = true, append(w.Pins, Pin{name, reason})
		}
	}
	for _, q := range m.TBox.Queries {
		for _, individual := range q.Individuals {
			// A name in a query about concepts alone may stand for others.
			if name, ok := m.Find(individual); ok && (q.Kind == axiom.Show || len(q.Roles) > 0) {
				pin(name, "a query")
			}
		}
	}
	if m.TBox.FuzzyDL {
		w.Obstacle = m.pinCountedRoles(pin)
	}
	for _, p := range m.ReasonerPins {
		pin(p.Name, p.Reason)
	}
	w.Profile, w.Unread = m.profiles(exactValues)
	return w
}

// pinCountedRoles pins both ends of each edge whose role is counted under unique names.
func (m *Model) pinCountedRoles(pin func(name uint32, reason string)) (obstacle string) {
	counted, obstacle := m.TBox.CountedRoles(m.Short)
	reasons := make([]string, len(m.Roles))
	for i, role := range m.Roles {
		reasons[i] = counted[role]
	}
	for v := range uint32(m.Len()) {
		for _, e := range m.Graph.EdgesOf(v) {
			if reason := reasons[e.Role]; reason != "" {
				pin(m.Primary[v], reason)
				pin(m.Primary[e.To], reason)
			}
		}
	}
	return obstacle
}
