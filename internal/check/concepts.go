package check

import (
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/inclusion"
)

// This file has the axioms on concepts and individuals.

func (c *checker) checkConcepts(in inclusion.Concepts) {
	elements, premises := c.positive(in.Sub)
	for i, conclusion := range c.valuesAt(in.Super, elements) {
		if v := elements[i]; c.isWorst(premises[i], conclusion, v) {
			c.worst.why = func() string { return c.whyNotIncluded(in, v, premises[i]) }
		}
	}
}

// checkDisjoint implies 0 from the second largest value at each element, which is that of the worst pair.
func (c *checker) checkDisjoint(concepts []axiom.ID) {
	type membership struct {
		concept axiom.ID
		value   float64
	}
	highest := map[uint32]membership{}
	for _, id := range concepts {
		elements, values := c.positive(id)
		for i, v := range elements {
			other := highest[v]
			if c.isWorst(min(other.value, values[i]), 0, v) {
				c.worst.why = func() string {
					return c.name(v) + " is both " + c.kind(other.concept) + c.to(other.value) +
						" and " + c.kind(id) + c.to(values[i]) + "."
				}
			}
			if values[i] > other.value {
				highest[v] = membership{id, values[i]}
			}
		}
	}
}

func (c *checker) checkDifferent(individuals []string) {
	m := c.Model
	called := map[uint32]string{}
	for _, individual := range individuals {
		name, ok := m.Find(individual)
		if !ok {
			continue
		}
		v := m.Element[name]
		if other, taken := called[v]; taken && c.isWorst(1, 0, v) {
			c.worst.why = func() string { return c.short(other) + " and " + c.short(individual) + " are one individual." }
		}
		called[v] = individual
	}
}

// checkKey looks for two named members of a concept that agree on some object of each role. As in OWL,
// anonymous individuals count neither as members nor as objects.
func (c *checker) checkKey(class axiom.ID, roles []axiom.Role) {
	isNamed := func(v uint32) bool { return int(c.Model.Primary[v]) < c.Model.Named }
	// A tuple of objects is numbered by the number of its beginning and its last object.
	type tuple struct {
		beginning int
		last      object
	}
	type holder struct {
		element uint32
		tuple   int
		degree  float64
	}
	numbers, strongest := map[tuple]int{}, map[int]holder{}
	elements, values := c.positive(class)
	for i, v := range elements {
		if !isNamed(v) || c.ctx.Err() != nil {
			continue
		}
		held := []holder{{v, 0, values[i]}}
		for _, r := range roles {
			var longer []holder
			for _, l := range slices.DeleteFunc(c.links(r, v), func(l link) bool { return !r.Data && !isNamed(l.element) }) {
				for _, h := range held {
					t := tuple{h.tuple, l.object}
					if numbers[t] == 0 {
						numbers[t] = len(numbers) + 1
					}
					longer = append(longer, holder{v, numbers[t], min(h.degree, l.degree)})
				}
			}
			held = longer
		}
		for _, h := range held {
			other := strongest[h.tuple]
			if c.isWorst(min(other.degree, h.degree), 0, other.element) {
				c.worst.why = func() string {
					return c.name(other.element) + " and " + c.name(v) + " have the same " + c.list(roles) + "."
				}
			}
			if h.degree > other.degree {
				strongest[h.tuple] = h
			}
		}
	}
}
