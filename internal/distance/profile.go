package distance

import (
	"cmp"
	"slices"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/model"
)

// A feature is a concept whose value needs no look at another element.
type feature struct {
	kind  kind
	index uint32 // what it is depends on the kind
	name  string // of a data property
	key   string // the crisp profile of a value
}

// The kinds of feature, those that make the plainest witness first.
type kind uint8

const (
	label     kind = iota // the concept or data value index
	member                // "name some D", for the fuzzy datatype index
	nonMember             // "not (name only D)"
	anyValue              // "name some Literal"
	strongest             // "r some Thing", for the role index
	inRange               // a value of name that the crisp data ranges of the axioms see as key
	nominal               // the name index
)

// An entry is a value of a feature, which it gives by number. A profile is the entries above 0, ascending by feature.
type entry struct {
	feature uint32
	degree  fixed.Degree
}

// features numbers them as they are met.
type features struct {
	model  *model.Model
	list   []feature
	number map[feature]uint32
	// ofLabel has for each concept the features that its label gives a value, and the most that each can be.
	ofLabel [][]entry
}

func newFeatures(m *model.Model) features {
	f := features{model: m, number: map[feature]uint32{}, ofLabel: make([][]entry, len(m.Concepts))}
	for r := range uint32(2 * len(m.Roles)) { // so that a role is its own number
		f.list = append(f.list, feature{kind: strongest, index: r})
	}
	return f
}

func (f *features) numberOf(x feature) uint32 {
	n, known := f.number[x]
	if !known {
		n = uint32(len(f.list))
		f.number[x], f.list = n, append(f.list, x)
	}
	return n
}

// givenBy returns the entries that a label of degree 1 gives. A fuzzified value counts by its
// memberships, and so can be near another. Any other label is a feature of its own.
func (f *features) givenBy(concept uint32) []entry {
	if f.ofLabel[concept] != nil {
		return f.ofLabel[concept]
	}
	var entries []entry
	add := func(x feature, degree fixed.Degree) {
		if degree > 0 {
			entries = append(entries, entry{f.numberOf(x), degree})
		}
	}
	if c := f.model.Concepts[concept]; c.Value == "" || f.model.Fuzzifier == nil {
		add(feature{kind: label, index: concept}, fixed.One)
	} else {
		crisp, _ := f.model.Fuzzifier.CrispProfile(c.Name, c.Value)
		add(feature{kind: anyValue, name: c.Name}, fixed.One)
		add(feature{kind: inRange, name: c.Name, key: crisp}, fixed.One)
		for i := range f.model.TBox.Datatypes {
			membership := fixed.Of(decimal.Of(f.model.TBox.Datatypes[i].Degree(c.Value)))
			add(feature{kind: member, name: c.Name, index: uint32(i)}, membership)
			add(feature{kind: nonMember, name: c.Name, index: uint32(i)}, fixed.One-membership)
		}
	}
	f.ofLabel[concept] = entries
	return entries
}

// profile returns an element's. The gap between two profiles is the distance at depth 0, and with
// the roles a lower bound at any greater depth, which rules out most pairs before they are stored.
func (s *Space) profile(v uint32, withRoles bool) []entry {
	var profile []entry
	if withRoles {
		s.eachEdge(v, func(r role, _ uint32, degree fixed.Degree) {
			if last := len(profile) - 1; last >= 0 && profile[last].feature == uint32(r) {
				profile[last].degree = max(profile[last].degree, degree)
			} else {
				profile = append(profile, entry{uint32(r), degree})
			}
		})
	}
	for _, l := range s.Model.Graph.LabelsOf(v) {
		for _, e := range s.features.givenBy(l.Concept) {
			profile = append(profile, entry{e.feature, min(e.degree, s.degrees[l.Degree])})
		}
	}
	if pin, pinned := s.Pins[v]; pinned {
		profile = append(profile, entry{s.features.numberOf(feature{kind: nominal, index: pin.Name}), fixed.One})
	}
	slices.SortFunc(profile, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.feature, b.feature), cmp.Compare(b.degree, a.degree))
	})
	return slices.CompactFunc(profile, func(a, b entry) bool { return a.feature == b.feature })
}

// gap returns the largest difference between two profiles.
func gap(a, b []entry) (widest fixed.Degree) {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].feature < b[0].feature:
			widest, a = max(widest, a[0].degree), a[1:]
		case a[0].feature > b[0].feature:
			widest, b = max(widest, b[0].degree), b[1:]
		default:
			widest, a, b = max(widest, fixed.Gap(a[0].degree, b[0].degree)), a[1:], b[1:]
		}
	}
	for _, e := range a {
		widest = max(widest, e.degree)
	}
	for _, e := range b {
		widest = max(widest, e.degree)
	}
	return widest
}

// valueIn returns that of a feature in a profile.
func valueIn(profile []entry, feature uint32) fixed.Degree {
	i, found := slices.BinarySearchFunc(profile, feature, func(e entry, feature uint32) int { return cmp.Compare(e.feature, feature) })
	if !found {
		return 0
	}
	return profile[i].degree
}
