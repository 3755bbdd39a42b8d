// Package tbox reads what passes through a run unchanged, for what it implies about the
// assertions: which features the axioms use, whom they name, and how they look at data.
package tbox

import (
	"cmp"
	"slices"
	"strings"

	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/rdf"
)

// A TBox is a set of triples, indexed by subject.
type TBox struct {
	terms   *rdf.Terms
	short   func(rdf.Term) string
	triples []rdf.Triple // in the order of the input
	sorted  []rdf.Triple
	texts   map[rdf.Term]Text
}

// New indexes the triples. The function short spells an IRI or a blank node for users.
func New(terms *rdf.Terms, triples []rdf.Triple, short func(rdf.Term) string) *TBox {
	b := &TBox{terms: terms, short: short, triples: triples, sorted: slices.Clone(triples), texts: map[rdf.Term]Text{}}
	slices.SortFunc(b.sorted, func(x, y rdf.Triple) int {
		return cmp.Or(cmp.Compare(x.S, y.S), cmp.Compare(x.P, y.P), cmp.Compare(x.O, y.O))
	})
	b.sorted = slices.Compact(b.sorted)
	return b
}

// About returns the triples with a subject.
func (b *TBox) About(s rdf.Term) []rdf.Triple {
	bySubject := func(t rdf.Triple, s rdf.Term) int { return cmp.Compare(t.S, s) }
	lo, _ := slices.BinarySearchFunc(b.sorted, s, bySubject)
	n, _ := slices.BinarySearchFunc(b.sorted[lo:], s+1, bySubject)
	return b.sorted[lo : lo+n]
}

// Object returns an object of a subject and predicate, or 0.
func (b *TBox) Object(s, p rdf.Term) rdf.Term {
	about := b.About(s)
	if i, ok := slices.BinarySearchFunc(about, p, func(t rdf.Triple, p rdf.Term) int { return cmp.Compare(t.P, p) }); ok {
		return about[i].O
	}
	return 0
}

// List returns the members of a list, and whether it is well-formed.
func (b *TBox) List(cell rdf.Term) (members []rdf.Term, ok bool) {
	for ; cell != rdf.Nil; cell = b.Object(cell, rdf.Rest) {
		first := b.Object(cell, rdf.First)
		if first == 0 || len(members) > len(b.sorted) {
			return nil, false
		}
		members = append(members, first)
	}
	return members, true
}

// Value returns the value of a literal.
func Value(terms *rdf.Terms, literal rdf.Term) concrete.Value {
	return concrete.NewValue(terms.Text(literal), terms.Text(terms.Datatype(literal)), terms.Lang(literal))
}

// Standard returns the usual prefixed name of a term of RDF, RDFS, OWL or XML Schema, or "".
func Standard(terms *rdf.Terms, t rdf.Term) string {
	for _, p := range rdf.StandardPrefixes() {
		if local, ok := strings.CutPrefix(terms.Text(t), p.IRI); ok && terms.Kind(t) == rdf.IRI {
			return p.Name + ":" + local
		}
	}
	return ""
}

// IsRule reports whether a term belongs to the vocabulary of SWRL rules.
func IsRule(terms *rdf.Terms, t rdf.Term) bool { return strings.HasPrefix(terms.Text(t), rdf.SWRLNS) }
