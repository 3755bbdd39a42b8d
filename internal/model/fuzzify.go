package model

import (
	"cmp"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/concrete"
)

// A Fuzzifier lets the first value of each profile stand for the others. A profile is what the fuzzy
// datatypes, and the data ranges in the axioms, make of a value of a property.
type Fuzzifier struct {
	datatypes []concrete.Datatype
	uses      map[string]*axiom.DataUse // of the properties that have values
	first     map[profile]concrete.Value
}

type profile struct{ property, key string }

func (f *Fuzzifier) profile(property string, v concrete.Value) profile {
	return profile{property, string(f.uses[property].Profile(nil, v, f.datatypes))}
}

// Standard returns the value that stands for v in the labels, or v if none does.
func (f *Fuzzifier) Standard(property string, v concrete.Value) concrete.Value {
	if f.uses[property] == nil {
		return v
	}
	return cmp.Or(f.first[f.profile(property, v)], v)
}

// CrispProfile returns what the axioms make of a value of a property, apart from the fuzzy datatypes,
// and whether they count the property's values. The property must have some value in the model.
func (f *Fuzzifier) CrispProfile(property string, v concrete.Value) (profile string, counted bool) {
	return string(f.uses[property].Profile(nil, v, nil)), f.uses[property].Counted
}

// Fuzzified returns the model with labels that tell data values apart only by their profiles.
// The facts keep their own values.
func (m *Model) Fuzzified() *Model {
	result := *m
	result.fuzzify()
	return &result
}

// fuzzify gives m a vocabulary of its own, with new concepts. Where the axioms count values, an element's
// distinct values of one profile stay distinct labels, numbered by descending degree.
func (m *Model) fuzzify() {
	old, vocabulary := m.Vocabulary, *m.Vocabulary
	f := &Fuzzifier{m.TBox.Datatypes, map[string]*axiom.DataUse{}, map[profile]concrete.Value{}}
	m.Vocabulary = &vocabulary
	m.Fuzzifier, m.Concepts, m.Facts = f, nil, slices.Clone(old.Facts)
	uses, numbers := m.TBox.DataUses(), map[Concept]uint32{}
	standard := func(c Concept) Concept {
		if c.Value == "" {
			return c
		}
		if f.uses[c.Name] == nil {
			f.uses[c.Name] = new(uses.Of(c.Name))
		}
		p := f.profile(c.Name, c.Value)
		c.Value = cmp.Or(f.first[p], c.Value)
		f.first[p] = c.Value
		return c
	}
	number := func(c Concept) uint32 {
		n, ok := numbers[c]
		if !ok {
			n = uint32(len(m.Concepts))
			numbers[c], m.Concepts = n, append(m.Concepts, c)
		}
		return n
	}
	var stated []engine.Label
	seen, repeats := map[Concept]bool{}, map[Concept]int{}
	m.setLabels(func(v uint32, add func(concept, degree uint32)) {
		stated = append(stated[:0], m.FactsOf(v)...)
		slices.SortStableFunc(stated, func(a, b engine.Label) int { return cmp.Compare(b.Degree, a.Degree) })
		if len(seen) > 64 { // to clear a map costs its largest size
			seen, repeats = map[Concept]bool{}, map[Concept]int{}
		}
		clear(seen)
		clear(repeats)
		for _, s := range stated {
			if old.Facts[s.Concept].Concept == NoLabel {
				continue
			}
			exact := old.Exact(s.Concept)
			if seen[exact] {
				continue
			}
			seen[exact] = true
			c := standard(exact)
			if c.Value != "" && f.uses[c.Name].Counted {
				repeats[c]++
				c.Repeat = repeats[c] - 1
			}
			add(number(c), s.Degree)
		}
	})
	for i := range m.Facts {
		if m.Facts[i].Concept != NoLabel {
			m.Facts[i].Concept = number(standard(old.Exact(uint32(i))))
		}
	}
}
