package check

import (
	"cmp"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/inclusion"
)

// This file has the axioms on roles and data properties.

// checkRange blames the subject of an edge. Unlike the object, it is the same individual after minimizing in any mode.
func (c *checker) checkRange(r axiom.Role, filler axiom.ID) {
	var objects []uint32
	var values []float64
	if !r.Data {
		objects = c.subjects(inclusion.Inverse(r))
		values = c.valuesAt(filler, objects)
	}
	for _, v := range c.subjects(r) {
		for _, l := range c.links(r, v) {
			var value float64
			if r.Data {
				value = c.Membership(filler, c.logic, l.value)
			} else {
				i, _ := slices.BinarySearch(objects, l.element)
				value = values[i]
			}
			if c.isWorst(l.degree, value, v) {
				c.worst.why = func() string {
					return c.edge(r, v, l) + ", but " + c.object(l.object) + " " + c.lacks(filler, r.Data, value) + "."
				}
			}
		}
	}
}

func (c *checker) checkRoles(in inclusion.Roles) {
	for _, v := range c.subjects(in.Chain[0]) {
		if c.ctx.Err() != nil {
			return
		}
		direct := c.links(in.Super, v)
		for _, l := range c.reach(in.Chain, v) {
			degree := degreeTo(direct, l.object)
			if c.isWorst(l.degree, degree, v) {
				c.worst.why = func() string {
					return c.path(in.Chain, v, l) + ", but " + c.weakEdge(in.Super, v, link{l.object, degree}) + "."
				}
			}
		}
	}
}

// reach returns where a chain of roles leads from v, with the degree of the best path.
func (c *checker) reach(chain []axiom.Role, v uint32) []link {
	ends := c.links(chain[0], v)
	for _, r := range chain[1:] {
		best := map[object]float64{}
		for _, end := range ends {
			if end.value != "" { // nothing leads on from a data value
				continue
			}
			for _, l := range c.links(r, end.element) {
				best[l.object] = max(best[l.object], c.logic.And(end.degree, l.degree))
			}
		}
		ends = ends[:0]
		for o, degree := range best {
			ends = append(ends, link{o, degree})
		}
		slices.SortFunc(ends, byObject)
	}
	return ends
}

func (c *checker) checkDisjointRoles(r, s axiom.Role) {
	for _, v := range c.subjects(r) {
		others := c.links(s, v)
		for _, l := range c.links(r, v) {
			other := link{l.object, degreeTo(others, l.object)}
			if c.isWorst(min(l.degree, other.degree), 0, v) {
				c.worst.why = func() string { return c.edge(r, v, l) + ", and " + c.edge(s, v, other) + "." }
			}
		}
	}
}

func (c *checker) checkCrispRole(r axiom.Role) {
	for _, v := range c.subjects(r) {
		for _, l := range c.links(r, v) {
			if c.isWorst(1, l.degree, v) {
				c.worst.why = func() string { return c.edge(r, v, l) + ", which is neither 0 nor 1." }
			}
		}
	}
}

// checkFunctional allows one link above 0, as fuzzyDL does.
func (c *checker) checkFunctional(r axiom.Role) {
	for _, v := range c.subjects(r) {
		links := c.links(r, v)
		slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(b.degree, a.degree) })
		if len(links) > 1 && c.isWorst(links[1].degree, 0, v) {
			c.worst.why = func() string { return c.edge(r, v, links[0]) + ", and also " + c.edge(r, v, links[1]) + "." }
		}
	}
}

func (c *checker) checkInverseFunctional(r axiom.Role) {
	if r.Data { // RDF has these, and means a key
		c.checkKey(axiom.Top, []axiom.Role{r})
	} else {
		c.checkFunctional(inclusion.Inverse(r))
	}
}

func (c *checker) checkIrreflexive(r axiom.Role) {
	for _, v := range c.subjects(r) {
		loop := link{object: object{element: v}}
		loop.degree = degreeTo(c.links(r, v), loop.object)
		if c.isWorst(loop.degree, 0, v) {
			c.worst.why = func() string { return c.edge(r, v, loop) + "." }
		}
	}
}

// checkDenial checks a negative assertion, whose object is a Nominal or a Literal.
func (c *checker) checkDenial(r axiom.Role, subject string, denied *axiom.Node) {
	m := c.Model
	name, hasSubject := m.Find(subject)
	other, hasObject := m.Find(denied.Name)
	if !hasSubject || denied.Op == axiom.Nominal && !hasObject {
		return
	}
	v, l := m.Element[name], link{object: object{value: denied.Value}}
	if denied.Op == axiom.Nominal {
		l.element = m.Element[other]
	}
	l.degree = degreeTo(c.links(r, v), l.object)
	if c.isWorst(l.degree, 0, v) {
		c.worst.why = func() string { return c.edge(r, v, l) + "." }
	}
}
