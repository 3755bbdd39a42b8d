package abox

import (
	"cmp"
	"iter"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/tbox"
)

// standards lets the first value of each profile stand for the others. A profile is what the
// fuzzy datatypes, and the data ranges in the axioms, make of a value of a property.
type standards struct {
	datatypes []concrete.Datatype
	uses      map[string]tbox.DataUse // by property
	first     map[[2]string]concrete.Value
}

func (l *loader) newStandards() *standards {
	s := &standards{l.Model.Datatypes, map[string]tbox.DataUse{}, map[[2]string]concrete.Value{}}
	useOf := l.tbox.DataUses()
	for _, t := range l.symbols {
		if l.traits.Get(t)&describes == 0 {
			continue
		}
		use := useOf(t)
		if l.foreign != nil {
			f := l.foreign.Features[t]
			use.Exact, use.Counted, use.Tests = use.Exact || f.Exact, use.Counted || f.Counted, append(use.Tests, f.Tests...)
		}
		s.uses[l.propertyName(t)] = use
	}
	return s
}

func (s *standards) key(property string, v concrete.Value) [2]string {
	use := s.uses[property]
	return [2]string{property, string(use.Profile(nil, v, s.datatypes))}
}

func (s *standards) find(property string, v concrete.Value) concrete.Value {
	return cmp.Or(s.first[s.key(property, v)], v)
}

// labels yields the labels for an element's facts. Where the axioms count values, distinct
// values of one profile stay distinct labels, numbered by descending degree.
func (s *standards) labels(facts []engine.Edge, concept func(engine.Edge) model.Concept) iter.Seq2[model.Concept, uint32] {
	return func(yield func(model.Concept, uint32) bool) {
		facts = slices.Clone(facts)
		slices.SortStableFunc(facts, func(a, b engine.Edge) int { return cmp.Compare(b.Degree, a.Degree) })
		seen, repeats := map[model.Concept]bool{}, map[model.Concept]int{}
		for _, f := range facts {
			c := concept(f)
			if isThing(f) || seen[c] {
				continue
			}
			if seen[c] = true; c.Value != "" {
				key := s.key(c.Name, c.Value)
				c.Value = cmp.Or(s.first[key], c.Value)
				if s.first[key] = c.Value; s.uses[c.Name].Counted {
					repeats[c]++
					c.Repeat = repeats[c] - 1
				}
			}
			if !yield(c, f.Degree) {
				return
			}
		}
	}
}
