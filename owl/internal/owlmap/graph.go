package owlmap

import (
	"cmp"
	"slices"

	"fdlmin/owl/internal/rdf"
)

// A graph is a set of triples that remembers which of them have found a place in an axiom.
type graph struct {
	// triples are grouped by subject, in the order of first appearance, and sorted within a group.
	triples  []rdf.Triple
	subjects []rdf.Term
	spans    rdf.Map[span]

	used []bool
	// taken are the triples of the axiom being matched. They count as used only if all of it fits.
	taken []int
}

// A span is the triples from one index up to another.
type span struct{ from, to uint32 }

// newGraph groups by a counting sort, so it costs O(t log k) for t triples and at most k of one subject.
func newGraph(triples []rdf.Triple) *graph {
	g := &graph{triples: make([]rdf.Triple, len(triples))}
	for _, t := range triples {
		s := g.spans.At(t.S)
		if s.to == 0 {
			g.subjects = append(g.subjects, t.S)
		}
		s.to++
	}
	next := uint32(0)
	for _, subject := range g.subjects {
		s := g.spans.At(subject)
		*s, next = span{next, next}, next+s.to
	}
	for _, t := range triples {
		s := g.spans.At(t.S)
		g.triples[s.to] = t
		s.to++
	}
	distinct := g.triples[:0]
	for _, subject := range g.subjects {
		s := g.spans.At(subject)
		group := g.triples[s.from:s.to]
		slices.SortFunc(group, byPredicateAndObject)
		s.from = uint32(len(distinct))
		distinct = append(distinct, slices.Compact(group)...)
		s.to = uint32(len(distinct))
	}
	g.triples, g.used = distinct, make([]bool, len(distinct))
	return g
}

func byPredicateAndObject(a, b rdf.Triple) int {
	return cmp.Compare(uint64(a.P)<<32|uint64(a.O), uint64(b.P)<<32|uint64(b.O))
}

// about yields the triples of a subject with their indices.
func (g *graph) about(s rdf.Term) func(yield func(int, rdf.Triple) bool) {
	return func(yield func(int, rdf.Triple) bool) {
		at := g.spans.Get(s)
		for i := int(at.from); i < int(at.to); i++ {
			if !yield(i, g.triples[i]) {
				return
			}
		}
	}
}

// find returns the index of a triple, or -1. The object 0 stands for any.
func (g *graph) find(s, p, o rdf.Term) int {
	at := g.spans.Get(s)
	group := g.triples[at.from:at.to]
	i, found := slices.BinarySearchFunc(group, rdf.Triple{P: p, O: o}, byPredicateAndObject)
	if found || o == 0 && i < len(group) && group[i].P == p {
		return int(at.from) + i
	}
	return -1
}

// object returns a value of a subject's property, or 0.
func (g *graph) object(s, p rdf.Term) rdf.Term {
	if i := g.find(s, p, 0); i >= 0 {
		return g.triples[i].O
	}
	return 0
}

// take adds a triple to those taken, and returns its object, or 0 if there is none such.
func (g *graph) take(s, p, o rdf.Term) rdf.Term {
	i := g.find(s, p, o)
	if i < 0 {
		return 0
	}
	g.taken = append(g.taken, i)
	return g.triples[i].O
}

// takeList appends the members of a list, and reports whether it is well-formed.
func (g *graph) takeList(dst []rdf.Term, cell rdf.Term) ([]rdf.Term, bool) {
	for steps := 0; cell != rdf.Nil; steps++ {
		g.take(cell, rdf.Type, 0)
		first := g.take(cell, rdf.First, 0)
		if first == 0 || steps > len(g.subjects) { // it has run in a circle
			return dst, false
		}
		dst, cell = append(dst, first), g.take(cell, rdf.Rest, 0)
	}
	return dst, true
}

// commit counts the triples taken as used.
func (g *graph) commit() {
	for _, i := range g.taken {
		g.used[i] = true
	}
	g.taken = g.taken[:0]
}
