// Package inclusion says what axioms mean, by rewriting them as graded inclusions between concepts
// and between roles. Inference and checking both start here, so they agree on every axiom.
//
// The meanings are fuzzyDL's (Bobillo and Straccia, "The fuzzy ontology reasoner fuzzyDL").
package inclusion

import (
	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
)

// A Grade is the implication of an inclusion, and the degree that it must reach.
type Grade struct {
	Degree float64
	logic  concept.Logic
	crisp  bool // the implication is 1 if x <= y, and else 0
}

// GradeOf returns the grade of an axiom. Under Zadeh's logic and the classical one, an inclusion is one
// of fuzzy sets, so any degree above 0 asks for as much as 1 does.
func GradeOf(p *concept.Pool, a *axiom.Axiom, logic concept.Logic) Grade {
	if a.Kind == axiom.NegativeAssertion { // it is "not r", and 1 - x is what x implies of 0 under Kleene and Dienes
		return Grade{Degree: p.Model.Degrees.Float(a.Degree), logic: concept.Zadeh}
	}
	return Grade{
		Degree: p.Model.Degrees.Float(a.Degree),
		logic:  logic.For(a.Implication),
		crisp:  a.Implication == axiom.ZadehSet || a.Implication == axiom.Ambient && (logic == concept.Zadeh || logic == concept.Classical),
	}
}

// Full is the grade of x <= y.
var Full = Grade{Degree: 1, crisp: true}

// IsFull reports whether g asks for just what Full does.
func (g Grade) IsFull() bool {
	return g.crisp && g.Degree > 0 || g.Degree == 1 && g.logic != concept.Zadeh
}

// Value returns the degree to which x implies y.
func (g Grade) Value(x, y float64) float64 {
	switch {
	case !g.crisp:
		return g.logic.Implies(x, y)
	case x <= y:
		return 1
	}
	return 0
}

// Forces returns the least y for which Value(x, y) reaches the Degree.
func (g Grade) Forces(x float64) float64 {
	if g.IsFull() {
		return x
	}
	return g.logic.Detach(x, g.Degree)
}

// Concepts is the inclusion of one concept in another.
type Concepts struct{ Sub, Super axiom.ID }

// Roles is the inclusion of a chain of one or more roles in a role.
type Roles struct {
	Chain []axiom.Role
	Super axiom.Role
}

// Inverse returns the role that has r's edges turned round.
func Inverse(r axiom.Role) axiom.Role {
	r.Inverse = !r.Inverse
	return r
}

// Of returns the inclusions that an axiom states, and whether they are all that it states.
// An axiom that only forbids, such as a disjointness, has none.
func Of(p *concept.Pool, a *axiom.Axiom) (concepts []Concepts, roles []Roles, whole bool) {
	c, r := a.Concepts, a.Roles
	switch a.Kind {
	case axiom.Inclusion:
		concepts = []Concepts{{c[0], c[1]}}
	case axiom.Equivalence:
		pairs(c, func(x, y axiom.ID) { concepts = append(concepts, Concepts{x, y}) })
	case axiom.DisjointUnion:
		union := p.Join(axiom.Or, axiom.Godel, c[1:]...)
		return []Concepts{{union, c[0]}, {c[0], union}}, nil, false
	case axiom.CrispConcept:
		for _, id := range c {
			concepts = append(concepts, Concepts{p.Add(axiom.Node{Op: axiom.Compare, A: id, Relation: ">", Number: "0"}), id})
		}
	case axiom.Domain:
		concepts = []Concepts{{p.Some(r[0], axiom.Top), c[0]}}
	case axiom.Range:
		if r[0].Data {
			return nil, nil, false
		}
		concepts = []Concepts{{p.Some(Inverse(r[0]), axiom.Top), c[0]}}
	case axiom.Reflexive:
		concepts = []Concepts{{axiom.Top, p.Add(axiom.Node{Op: axiom.Self, Name: r[0].Name})}}
	case axiom.RoleInclusion:
		if !IsTrivial(a) {
			roles = []Roles{{r[:len(r)-1], r[len(r)-1]}}
		}
	case axiom.RoleEquivalence:
		pairs(r, func(x, y axiom.Role) { roles = append(roles, Roles{[]axiom.Role{x}, y}) })
	case axiom.Symmetric:
		roles = []Roles{{r[:1], Inverse(r[0])}}
	case axiom.Transitive:
		roles = []Roles{{[]axiom.Role{r[0], r[0]}, r[0]}}
	default:
		return nil, nil, false
	}
	return concepts, roles, true
}

func pairs[T any](items []T, visit func(x, y T)) {
	for i, x := range items {
		for j, y := range items {
			if i != j {
				visit(x, y)
			}
		}
	}
}

// IsTrivial reports whether an axiom puts a role below the universal one, as Protégé often writes.
func IsTrivial(a *axiom.Axiom) bool {
	return a.Kind == axiom.RoleInclusion && concept.IsUniversal(a.Roles[len(a.Roles)-1].Name)
}

// Asserts reports whether an axiom can be true or false, and does not just define a name.
func Asserts(a *axiom.Axiom) bool { return a.Kind != axiom.DatatypeDefinition }

// Names returns the concepts, roles and data properties that some concepts and roles speak of, with repeats.
func Names(p *axiom.Pool, concepts []axiom.ID, roles []axiom.Role) (names []string) {
	for _, r := range roles {
		names = append(names, r.Name)
	}
	for _, id := range p.Parts(concepts...) {
		if n := p.Node(id); n.Op == axiom.Atom || n.Op == axiom.Self || n.Op == axiom.SigmaCount || n.IsRestriction() {
			names = append(names, n.Name)
		}
	}
	return names
}
