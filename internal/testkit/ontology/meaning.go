package ontology

import (
	"slices"
)

// A World is a finite interpretation.
type World struct {
	Concept [Concepts][]float64
	Role    [Roles]matrix
	Age     []int // 0 for none
}

type matrix [][]float64

func newMatrix(n int) matrix {
	m := make(matrix, n)
	for x := range m {
		m[x] = make([]float64, n)
	}
	return m
}

func newWorld(n int) World {
	w := World{Age: make([]int, n)}
	for c := range w.Concept {
		w.Concept[c] = make([]float64, n)
	}
	for r := range w.Role {
		w.Role[r] = newMatrix(n)
	}
	return w
}

func (w *World) edge(r Role, x, y int) *float64 {
	if r.Inverse {
		x, y = y, x
	}
	return &w.Role[r.Number][x][y]
}

// A Logic is named as for the flag --logic.
type Logic string

// Logics are all of them.
var Logics = []Logic{"godel", "lukasiewicz", "product", "zadeh", "classical"}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func (l Logic) and(x, y float64) float64 {
	switch l {
	case "lukasiewicz":
		return max(0, x+y-1)
	case "product":
		return x * y
	}
	return min(x, y)
}

func (l Logic) or(x, y float64) float64 { return 1 - l.and(1-x, 1-y) }

// sets is the implication of an inclusion of fuzzy sets.
const sets Logic = "sets"

func (l Logic) implies(x, y float64) float64 {
	switch {
	case l == "zadeh":
		return max(1-x, y)
	case x <= y+1e-11:
		return 1
	case l == "lukasiewicz":
		return 1 - x + y
	case l == "product":
		return y / x
	case l == sets:
		return 0
	}
	return y
}

// least returns the least y that x implies to a degree.
func (l Logic) least(x, degree float64) float64 {
	switch l {
	case "zadeh":
		return degree * truth(1-x < degree)
	case sets:
		return x
	}
	return l.and(x, degree)
}

// of returns the logic of an axiom's own implication.
func (l Logic) of(a Axiom) Logic {
	own, ok := map[string]Logic{"g-implies": "godel", "l-implies": "lukasiewicz", "kd-implies": "zadeh"}[a.Form]
	switch {
	case ok:
		return own
	case l == "zadeh" || l == "classical":
		return sets
	}
	return l
}

func (w *World) value(l Logic, t Term, x int) float64 {
	part := func(i int) float64 { return w.value(l, t.Parts[i], x) }
	switch t.Form {
	case "name":
		return w.Concept[t.Number][x]
	case "*top*":
		return 1
	case "young":
		return truth(w.Age[x] > 0) * min(1, max(0, float64(30-w.Age[x])/20))
	case "adult":
		return truth(w.Age[x] >= 18)
	case "self":
		return *w.edge(t.Role, x, x)
	case "b-some":
		return *w.edge(t.Role, x, t.Number)
	case "not":
		return 1 - part(0)
	case "very":
		return max(part(0)/3, 3*part(0)-2)
	case "[>= 0.5]":
		return part(0) * truth(part(0) >= 0.5)
	case "w-sum":
		return part(0)/4 + part(1)/2
	case "and":
		return l.and(part(0), part(1))
	case "or":
		return l.or(part(0), part(1))
	case "g-and":
		return min(part(0), part(1))
	case "l-or":
		return min(1, part(0)+part(1))
	}
	all, ranked := 1.0, []float64{1, 0, 0, 0, 0, 0} // the 0th largest is 1
	for y := range w.Age {
		edge, filler := *w.edge(t.Role, x, y), w.value(l, t.Parts[0], y)
		all, ranked = min(all, l.implies(edge, filler)), append(ranked, l.and(edge, filler))
	}
	slices.Sort(ranked)
	slices.Reverse(ranked)
	return map[string]float64{"all": all, "some": ranked[1], "min": ranked[t.Number], "max": 1 - ranked[t.Number+1]}[t.Form]
}

// path returns the degree of the best path by a chain of roles.
func (w *World) path(l Logic, chain []Role, x, y int) (best float64) {
	if len(chain) == 1 {
		return *w.edge(chain[0], x, y)
	}
	for z := range w.Age {
		best = max(best, l.and(*w.edge(chain[0], x, z), w.path(l, chain[1:], z, y)))
	}
	return best
}

// An instance is an axiom at some individuals: a premise, and a concept at x or a role from x to y that it implies.
// With neither, it implies 0.
type instance struct {
	premise float64
	term    *Term
	role    *Role
	x, y    int
}

// instances returns those of an axiom for a pair of individuals.
func (w *World) instances(l Logic, a Axiom, x, y int) []instance {
	term := func(premise float64, i int) instance { return instance{premise: premise, term: &a.Terms[i], x: x} }
	role := func(premise float64, i int) instance {
		return instance{premise: premise, role: &a.Roles[i], x: x, y: y}
	}
	forth := func(i int) float64 { return *w.edge(a.Roles[i], x, y) }
	back := func(i int) float64 { return *w.edge(a.Roles[i], y, x) }
	switch a.Form {
	case "define-concept":
		return []instance{term(w.value(l, a.Terms[0], x), 1), term(w.value(l, a.Terms[1], x), 0)}
	case "instance":
		return nil
	case "domain":
		return []instance{term(forth(0), 0)}
	case "range":
		return []instance{term(back(0), 0)}
	case "implies-role", "chain":
		last := len(a.Roles) - 1
		return []instance{role(w.path(l, a.Roles[:last], x, y), last)}
	case "inverse":
		return []instance{role(back(0), 1), role(back(1), 0)}
	case "symmetric":
		return []instance{role(back(0), 0)}
	case "transitive":
		return []instance{role(w.path(l, []Role{a.Roles[0], a.Roles[0]}, x, y), 0)}
	case "reflexive":
		return []instance{role(truth(x == y), 0)}
	case "disjoint":
		return []instance{{premise: min(w.value(l, a.Terms[0], x), w.value(l, a.Terms[1], x))}}
	case "functional", "inverse-functional":
		r := Role{a.Roles[0].Number, a.Form != "functional"}
		return []instance{{premise: w.value(l, Term{"min", []Term{{Form: "*top*"}}, r, 2}, x)}}
	case "irreflexive":
		return []instance{{premise: truth(x == y) * forth(0)}}
	case "asymmetric":
		return []instance{{premise: min(forth(0), back(0))}}
	case "disjoint-roles":
		return []instance{{premise: min(forth(0), forth(1))}}
	}
	return []instance{term(w.value(l, a.Terms[0], x), 1)}
}

func (w *World) eachInstance(l Logic, a Axiom, visit func(instance)) {
	for x := range w.Age {
		for y := range w.Age {
			for _, in := range w.instances(l, a, x, y) {
				visit(in)
			}
		}
	}
}

// Truth returns the degree to which an axiom holds.
func (w *World) Truth(l Logic, a Axiom) float64 {
	least := 1.0
	w.eachInstance(l, a, func(in instance) {
		conclusion := 0.0
		if in.term != nil {
			conclusion = w.value(l, *in.term, in.x)
		} else if in.role != nil {
			conclusion = *w.edge(*in.role, in.x, in.y)
		}
		least = min(least, l.of(a).implies(in.premise, conclusion))
	})
	return least
}

// Close raises the degrees of a knowledge base of rules to their least fixed point, by applying every axiom
// to every pair of individuals until nothing rises.
func (kb *KB) Close(l Logic) {
	rose := true
	raise := func(held *float64, degree float64) {
		rose = rose || degree > *held+1e-14
		*held = max(*held, degree)
	}
	var demand func(t Term, x int, degree float64)
	demand = func(t Term, x int, degree float64) {
		switch t.Form {
		case "name":
			raise(&kb.Concept[t.Number][x], degree)
		case "and", "g-and":
			demand(t.Parts[0], x, degree)
			demand(t.Parts[1], x, degree)
		case "all":
			for y := range kb.Age {
				demand(t.Parts[0], y, l.least(*kb.edge(t.Role, x, y), degree))
			}
		case "b-some":
			raise(kb.edge(t.Role, x, t.Number), degree)
		case "self":
			raise(kb.edge(t.Role, x, x), degree)
		}
	}
	for rose {
		rose = false
		for _, a := range kb.Axioms {
			if a.Form == "instance" {
				demand(a.Terms[0], a.Individual, a.Degree)
			}
			kb.eachInstance(l, a, func(in instance) {
				if degree := l.of(a).least(in.premise, a.Degree); in.term != nil {
					demand(*in.term, in.x, degree)
				} else {
					raise(kb.edge(*in.role, in.x, in.y), degree)
				}
			})
		}
	}
}
