package axiom

import (
	"slices"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
)

// A TBox is all that a knowledge base says beside its assertions: its axioms on concepts, roles and
// individuals, its definitions of datatypes, and its queries. It is not changed once it is read.
type TBox struct {
	*Pool
	Axioms  []Axiom // in the order of the input
	Queries []Query // likewise
	// Asserted are the class expressions that are asserted of individuals.
	Asserted []ID
	// Named are the names in what passes through and is no axiom, such as a statement about a triple.
	Named []Pin

	Datatypes []concrete.Datatype // the fuzzy ones
	Modifiers []concrete.Modifier

	// Logic is that of the files: godel, lukasiewicz, product, zadeh or classical, or an unknown
	// one as it was written. It is empty if they declare none and their syntax has no default.
	Logic string
	// UniqueNames reports that no two names denote one element, as fuzzyDL assumes.
	UniqueNames bool
	// FuzzyDL reports that some file is meant for that reasoner, which takes all names for distinct
	// and every data property for functional.
	FuzzyDL bool
	// Unknown reports that there was no file, so that a reasoner may be given any axioms at all.
	Unknown bool
	// Imports are the ontologies that the files import and do not contain. Their axioms are unknown.
	Imports []string
}

// NewTBox returns an empty TBox.
func NewTBox() *TBox { return &TBox{Pool: NewPool()} }

// State adds an axiom. It doubles the room as needed, since append would copy a large TBox five times as often.
func (t *TBox) State(a Axiom) {
	if len(t.Axioms) == cap(t.Axioms) {
		t.Axioms = slices.Grow(t.Axioms, len(t.Axioms))
	}
	t.Axioms = append(t.Axioms, a)
}

// Datatype returns the last definition of a fuzzy datatype, or nil.
func (t *TBox) Datatype(name string) *concrete.Datatype {
	for i := len(t.Datatypes) - 1; i >= 0; i-- {
		if t.Datatypes[i].Name == name {
			return &t.Datatypes[i]
		}
	}
	return nil
}

// A Role is a role, its inverse, or a data property.
type Role struct {
	Name          string
	Inverse, Data bool
}

// A Kind is a sort of axiom.
type Kind uint8

// The kinds, each with the fields of Axiom that it uses.
const (
	Inclusion     Kind = iota + 1 // Concepts[0] in Concepts[1], to the Degree, under the Implication
	Equivalence                   // Concepts; a definition has its name first
	Disjoint                      // Concepts, pairwise
	DisjointUnion                 // Concepts[0] is the union of the others, which are disjoint
	CrispConcept                  // Concepts have only the degrees 0 and 1

	Domain // of Roles[0] is Concepts[0]
	Range  // likewise; for a data property, it is a data range

	RoleInclusion   // the chain of all Roles but the last is in the last, to the Degree
	RoleEquivalence // Roles; that s is the inverse of r is an equivalence of s and r's Inverse
	DisjointRoles   // Roles, pairwise
	CrispRole       // Roles have only the degrees 0 and 1

	// Characteristics of Roles[0].
	Functional
	InverseFunctional
	Symmetric
	Asymmetric
	Reflexive
	Irreflexive
	Transitive

	Different // Individuals, pairwise
	// NegativeAssertion denies Roles[0] from Individuals[0] to Concepts[0], a Nominal or a Literal.
	// The role's degree there is at most 1 minus the Degree.
	NegativeAssertion
	Key                // Roles identify the named members of Concepts[0]
	DatatypeDefinition // Concepts[0], a Datatype, is the data range Concepts[1]

	// Uninterpreted has a meaning that is not held here: a rule, or an unknown form.
	// Concepts has an Opaque node, and any concepts that were understood inside it.
	Uninterpreted
	// Constraint bounds fuzzyDL's variables, as an assertion with a variable degree does too.
	// Concepts is as for Uninterpreted.
	Constraint
)

// An Axiom is one statement of a TBox.
type Axiom struct {
	Kind        Kind
	Concepts    []ID
	Roles       []Role
	Individuals []string
	// Degree is a lower bound on the axiom's truth. It is 1 unless the file gives another.
	Degree decimal.Number
	// Implication is that of an Inclusion. For Ambient, it is the one that fuzzyDL's "implies" has.
	Implication Logic
	// Text quotes the axiom for a message, in the words of its file.
	Text string
	// Cite is what a message calls this kind of axiom, where it has Individuals.
	Cite string
	// Form counts from 1 the place of the axiom's form among the forms of the fuzzyDL files that are
	// no assertions. One form may give several axioms. It is 0 for an axiom that came as triples.
	Form int
}

// A QueryKind is a sort of query.
type QueryKind uint8

// The kinds, each with the fields of Query that it uses.
const (
	Satisfiable  QueryKind = iota + 1 // the knowledge base
	Instance                          // Individuals[0] in Concepts[0]
	AllInstances                      // each name in Concepts[0]
	Related                           // Roles[0] from Individuals[0] to Individuals[1]
	// OtherQuery is any other, such as subsumption or defuzzification, with all that it names.
	OtherQuery
	// Show asks for no answer of its own, but for parts of the solution with each other answer.
	Show
)

// A Query is a question to a reasoner.
type Query struct {
	Kind        QueryKind
	Concepts    []ID
	Roles       []Role
	Individuals []string
	// Upper asks for the greatest possible degree, and not for the least.
	Upper bool
	// Head is fuzzyDL's keyword, such as "min-instance?".
	Head string
	// Text and Form are as for an Axiom. A query that no file has is one with Form 0.
	Text string
	Form int
}
