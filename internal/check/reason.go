package check

import (
	"cmp"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/concept"
	"fdlmin/internal/explain"
	"fdlmin/internal/inclusion"
)

// This file words why an axiom fails. As in package explain, a role serves as a verb.

func (c *checker) short(name string) string { return phrase.Printable(c.Model.Short(name)) }

func (c *checker) name(v uint32) string { return c.short(c.Model.Name(v)) }

func (c *checker) role(r axiom.Role) string { return phrase.Printable(c.PropertyName(r.Name)) }

func (c *checker) object(o object) string {
	if o.value != "" {
		return phrase.Printable(c.Model.ShortValue(o.value))
	}
	return c.name(o.element)
}

func (c *checker) list(roles []axiom.Role) string {
	var names []string
	for _, r := range roles {
		if r.Inverse {
			names = append(names, "inverse "+c.role(r))
		} else {
			names = append(names, c.role(r))
		}
	}
	return phrase.List(names, len(names))
}

// to returns " to 0.7", or nothing for 1.
func (c *checker) to(degree float64) string {
	if degree == 1 {
		return ""
	}
	return " to " + string(c.Model.Degrees.Spell(degree))
}

// kind returns what follows "is": "a Wine" or "[likes some Wine]".
func (c *checker) kind(id axiom.ID) string {
	if n := c.Node(id); n.Op == axiom.Atom {
		return explain.Article(phrase.Printable(c.ConceptName(n.Name)))
	}
	return "[" + phrase.Printable(c.String(id)) + "]"
}

// lacks says that something is too little in a concept or a data range.
func (c *checker) lacks(id axiom.ID, isRange bool, value float64) string {
	var kind string
	if isRange {
		kind = "in " + phrase.Printable(c.RangeString(id))
	} else {
		kind = c.kind(id)
	}
	if value == 0 {
		return "is not " + kind
	}
	return "is " + kind + " only" + c.to(value)
}

// ends returns the subject and the object of a link, as the role is asserted.
func (c *checker) ends(r axiom.Role, v uint32, l link) (subject, object string) {
	if r.Inverse {
		return c.object(l.object), c.name(v)
	}
	return c.name(v), c.object(l.object)
}

func (c *checker) edge(r axiom.Role, v uint32, l link) string {
	subject, object := c.ends(r, v, l)
	if r.Data {
		return subject + " has the value " + object + " for " + c.role(r) + c.to(l.degree)
	}
	return subject + " " + c.role(r) + " " + object + c.to(l.degree)
}

// weakEdge says that a link is missing or too low.
func (c *checker) weakEdge(r axiom.Role, v uint32, l link) string {
	subject, object := c.ends(r, v, l)
	if l.degree == 0 {
		return "there is no " + c.role(r) + " from " + subject + " to " + object
	}
	return c.edge(r, v, link{l.object, 1}) + " only" + c.to(l.degree)
}

// path words the best path by a chain from v to the end of a link.
func (c *checker) path(chain []axiom.Role, v uint32, l link) string {
	last := len(chain) - 1
	if last == 0 {
		return c.edge(chain[0], v, l)
	}
	var before, final link
	for _, end := range c.reach(chain[:last], v) {
		step := link{l.object, degreeTo(c.links(chain[last], end.element), l.object)}
		if c.logic.And(end.degree, step.degree) > c.logic.And(before.degree, final.degree) {
			before, final = end, step
		}
	}
	return c.path(chain[:last], v, before) + " and " + c.edge(chain[last], before.element, final)
}

// whyNotIncluded says what an element is, and what it then fails to be.
func (c *checker) whyNotIncluded(in inclusion.Concepts, v uint32, premise float64) string {
	fault, isPredicate := c.shortfall(in.Super, v, c.grade.Forces(premise))
	subject := c.name(v) + " "
	switch sub := c.Node(in.Sub); {
	case in.Super == axiom.Bottom:
		return subject + "is " + c.kind(in.Sub) + c.to(premise) + ", which nothing may be."
	case in.Sub == axiom.Top && isPredicate:
		return subject + fault + "."
	case in.Sub == axiom.Top:
		return fault + "."
	case sub.Op == axiom.AtLeast && sub.Count == 1 && sub.A == axiom.Top:
		r := concept.RoleOf(sub)
		strongest := slices.MaxFunc(c.links(r, v), func(a, b link) int { return cmp.Compare(a.degree, b.degree) })
		if isPredicate {
			fault = subject + fault
		}
		return c.edge(r, v, strongest) + ", but " + fault + "."
	}
	return subject + "is " + c.kind(in.Sub) + c.to(premise) + ", but " + fault + "."
}

// shortfall words why a concept is below a degree at v. It goes into a conjunction, and along an "only",
// as long as one part is to blame. The words are a clause, or a predicate whose subject is v.
func (c *checker) shortfall(id axiom.ID, v uint32, needed float64) (words string, isPredicate bool) {
	switch n := c.Node(id); n.Op {
	case axiom.And:
		for _, conjunct := range c.Operands(id) {
			if c.At(conjunct, c.logic, v)[0] < needed {
				return c.shortfall(conjunct, v, needed)
			}
		}
	case axiom.Only:
		r := concept.RoleOf(n)
		for _, l := range c.links(r, v) {
			var value float64
			if r.Data {
				value = c.Membership(n.A, c.logic, l.value)
			} else {
				value = c.At(n.A, c.logic, l.element)[0]
			}
			if c.logic.Implies(l.degree, value) < needed {
				return c.edge(r, v, l) + ", and " + c.object(l.object) + " " + c.lacks(n.A, r.Data, value), false
			}
		}
	}
	return c.lacks(id, false, c.At(id, c.logic, v)[0]), true
}
