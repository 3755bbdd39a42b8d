// Package ontology draws small knowledge bases for property tests, writes them as files, and gives them
// their meaning by the definitions alone. It shares no code with what it tests.
package ontology

import (
	"math/rand/v2"
	"slices"
)

// Every knowledge base has the concepts C0, C1, ..., the roles r0, r1, ... and the data property age.
const (
	Concepts = 4
	Roles    = 3
)

// A KB is a knowledge base. Its individuals are a0, a1, ...
type KB struct {
	World
	Axioms []Axiom
	syntax Syntax
}

// A Syntax is a file format, which decides what a knowledge base can say.
type Syntax string

// The syntaxes, by their extensions.
const (
	FuzzyDL    Syntax = "fdl"
	Functional Syntax = "ofn"
)

// A Role is a role or its inverse.
type Role struct {
	Number  int
	Inverse bool
}

// A Term is a concept.
type Term struct {
	Form   string // as in fuzzyDL, where it has the form
	Parts  []Term
	Role   Role
	Number int // a concept, an individual or a count
}

// An Axiom is an axiom, or a class expression that is asserted of an individual.
type Axiom struct {
	Form       string // as in fuzzyDL, where it has the form
	Terms      []Term
	Roles      []Role
	Individual int
	Degree     float64
}

// Options say what to draw.
type Options struct {
	Syntax Syntax
	Crisp  bool
	// Any allows axioms that are no rules.
	Any bool
	// Copies repeats the assertions so many times on further individuals, so that there is much to merge.
	Copies int
	// Without lists the forms of terms and axioms to avoid.
	Without []string
}

type drawer struct {
	*rand.Rand
	Options
	size int // the individuals of one copy
}

// Draw returns the knowledge base for a seed. Its degrees are quarters, on which most arithmetic is exact.
func Draw(seed int, o Options) *KB {
	d := drawer{Rand: rand.New(rand.NewPCG(uint64(seed), 11)), Options: o}
	d.size = 2 + d.IntN(4)
	kb := &KB{World: d.world(), syntax: o.Syntax}
	for range 1 + d.IntN(7) {
		kb.Axioms = append(kb.Axioms, d.axiom())
	}
	return kb
}

func (d drawer) degree() float64 {
	if d.Crisp {
		return 1
	}
	return []float64{1, 1, 0.75, 0.75, 0.5, 0.25}[d.IntN(6)]
}

func (d drawer) world() World {
	copies := 1 + d.Copies
	w := newWorld(d.size * copies)
	for range 1 + d.IntN(2*d.size) {
		concept, x, degree := d.IntN(Concepts), d.IntN(d.size), d.degree()
		for c := range copies {
			w.Concept[concept][x+c*d.size] = degree
		}
	}
	for range 1 + d.IntN(2*d.size) {
		role, x, y, degree := d.IntN(Roles), d.IntN(d.size), d.IntN(d.size), d.degree()
		shift, fan := d.IntN(copies), 1+d.IntN(copies)*d.IntN(2)
		for c := range copies {
			for k := range fan {
				w.Role[role][x+c*d.size][y+(c+shift+k)%copies*d.size] = degree
			}
		}
	}
	for x := range d.size {
		age := []int{0, 0, 10, 15, 25, 40}[d.IntN(6)]
		for c := range copies {
			w.Age[x+c*d.size] = age
		}
	}
	return w
}

// form picks from the forms that both syntaxes have, and those of the one in use.
func (d drawer) form(both, fuzzyDL, functional []string) string {
	forms := slices.Concat(both, map[Syntax][]string{FuzzyDL: fuzzyDL, Functional: functional}[d.Syntax])
	forms = slices.DeleteFunc(forms, func(f string) bool { return slices.Contains(d.Without, f) })
	return forms[d.IntN(len(forms))]
}

func (d drawer) role() Role { return Role{d.IntN(Roles), d.Syntax == Functional && d.IntN(4) == 0} }

func (d drawer) term(form string, part func() Term) Term {
	t := Term{Form: form, Role: d.role(), Number: d.IntN(Concepts)}
	switch form {
	case "name", "*top*", "young", "adult", "self":
	case "b-some":
		t.Number = d.IntN(d.size)
	case "some", "all", "not", "very", "[>= 0.5]", "min", "max":
		t.Parts = []Term{part()}
	default:
		t.Parts = []Term{part(), part()}
	}
	return t
}

// left draws a monotone concept.
func (d drawer) left(depth int) Term {
	form := d.form([]string{"name", "name", "name", "name", "name", "name", "*top*", "b-some", "adult", "self"}, []string{"young"}, nil)
	if depth > 0 && d.IntN(4) > 0 {
		form = d.form([]string{"and", "or", "some", "some"}, []string{"g-and", "l-or", "very", "w-sum", "[>= 0.5]"}, nil)
	}
	return d.term(form, func() Term { return d.left(depth - 1) })
}

// right draws a concept that can be made true by raising degrees.
func (d drawer) right(depth int) Term {
	form := "name"
	if depth > 0 && d.IntN(2) > 0 {
		form = d.form([]string{"and", "and", "all", "all", "all", "b-some", "self"}, nil, nil)
	}
	return d.term(form, func() Term { return d.right(depth - 1) })
}

// anyTerm draws a concept of any kind.
func (d drawer) anyTerm(depth int) Term {
	if depth == 0 || d.IntN(3) == 0 {
		return d.left(depth)
	}
	form := d.form([]string{"and", "or", "some", "all", "not"}, nil, []string{"min", "max"})
	return d.term(form, func() Term { return d.anyTerm(depth - 1) })
}

func (d drawer) axiom() Axiom {
	both := []string{
		"implies", "implies", "implies", "implies", "define-concept", "instance", "domain", "range",
		"implies-role", "inverse", "symmetric", "transitive", "transitive", "reflexive",
	}
	functional := []string{"chain"}
	left, right := d.left, d.right
	if d.Any {
		both = append(both, "disjoint", "functional", "inverse-functional")
		functional = append(functional, "irreflexive", "asymmetric", "disjoint-roles")
		left, right = d.anyTerm, d.anyTerm
	}
	a := Axiom{Form: d.form(both, []string{"g-implies", "l-implies", "kd-implies"}, functional), Degree: 1}
	named := Role{Number: d.IntN(Roles)}
	other := Role{Number: (named.Number + 1 + d.IntN(Roles-1)) % Roles}
	switch a.Form {
	case "implies", "g-implies", "l-implies", "kd-implies":
		a.Terms, a.Degree = []Term{left(2), right(2)}, d.degree()
	case "define-concept":
		a.Terms = []Term{d.right(0), left(2)}
	case "disjoint":
		first := d.right(0)
		a.Terms = []Term{first, {Form: "name", Number: (first.Number + 1 + d.IntN(Concepts-1)) % Concepts}}
	case "instance":
		a.Terms, a.Individual, a.Degree = []Term{d.term("all", func() Term { return d.right(1) })}, d.IntN(d.size), d.degree()
	case "domain", "range":
		a.Roles, a.Terms = []Role{named}, []Term{right(1)}
	case "implies-role":
		named.Inverse = d.role().Inverse
		a.Roles, a.Degree = []Role{named, other}, d.degree()
	case "inverse", "disjoint-roles":
		a.Roles = []Role{named, other}
	case "chain":
		for range 2 + d.IntN(2) {
			a.Roles = append(a.Roles, d.role())
		}
		a.Roles, a.Degree = append(a.Roles, named), d.degree()
	default:
		a.Roles = []Role{named}
	}
	return a
}
