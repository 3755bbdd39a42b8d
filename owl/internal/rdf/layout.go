package rdf

import (
	"cmp"
	"slices"
)

// A Layout arranges Dataset.Triples for the syntaxes that group statements by subject and
// nest blank nodes. Everything keeps the order of its first appearance, and repeats are dropped.
// It is safe to read from many goroutines.
type Layout struct {
	// Roots are the descriptions to write at the top level, those of one graph together and
	// the default graph first. Those of bulk subjects are not among them: see Of.
	Roots []*Description

	terms *Terms
	nodes Map[node]
	all   []Description
}

// A Description is all that one graph says of one subject, the triples of a predicate together.
type Description struct {
	Graph, Subject Term
	Triples        []Triple
}

type node struct {
	description uint32 // 1 + its index in all; the last, if there are many
	graph       Term   // where it is an object
	uses        uint8  // as an object; many stands for any use that needs a label
	state       state
}

const many = 2

type state uint8

const (
	unplaced state = iota
	notList        // unplaced, and known not to start a well-formed list
	root
	bulk
	nested
	listCell
)

// maxNesting keeps output readable, and the writers' recursion shallow.
const maxNesting = 24

// NewLayout costs O(t log t) for t triples. It does not change d.
func NewLayout(d *Dataset) *Layout {
	l := &Layout{terms: d.Terms}
	l.group(d)
	if d.Bulk != nil && len(l.all) > 0 {
		for _, s := range d.Bulk.Subjects {
			if n := l.nodes.Get(s); n.description != 0 || l.terms.Kind(s) == Blank {
				*l.nodes.At(s) = node{description: n.description, uses: many, state: bulk}
			}
		}
	}
	l.countUses()
	isRoot := make([]bool, len(l.all))
	// The first pass starts from subjects that cannot nest. What it leaves lies on a
	// cycle of blank nodes, or too deep, and the second pass starts from that.
	for pass := range 2 {
		for i := range l.all {
			description := &l.all[i]
			n := l.nodes.At(description.Subject)
			if pass == 0 && (n.state >= nested || l.canNest(description.Subject)) || pass == 1 && n.state > notList {
				continue
			}
			if n.state != bulk {
				n.state, isRoot[i] = root, true
			}
			l.nest(description.Triples, 0)
		}
	}
	for i := range l.all {
		if isRoot[i] {
			l.Roots = append(l.Roots, &l.all[i])
		}
	}
	return l
}

// group sorts the triples by graph and subject, and cuts them into descriptions.
func (l *Layout) group(d *Dataset) {
	type place struct{ graph, subject, index uint32 }
	var graphRank, subjectRank Map[uint32]
	rank := func(m *Map[uint32], t Term, i int) uint32 {
		r := m.At(t)
		if *r == 0 && t != 0 {
			*r = uint32(i) + 1
		}
		return *r
	}
	places := make([]place, len(d.Triples))
	for i, t := range d.Triples {
		places[i] = place{rank(&graphRank, d.GraphOf(i), i), rank(&subjectRank, t.S, i), uint32(i)}
	}
	slices.SortFunc(places, func(a, b place) int {
		return cmp.Or(cmp.Compare(a.graph, b.graph), cmp.Compare(a.subject, b.subject), cmp.Compare(a.index, b.index))
	})
	triples := make([]Triple, len(places))
	var tidier tidier
	start := 0
	for i, p := range places {
		triples[i] = d.Triples[p.index]
		if i+1 < len(places) && places[i+1].graph == p.graph && places[i+1].subject == p.subject {
			continue
		}
		l.all = append(l.all, Description{d.GraphOf(int(p.index)), triples[i].S, tidier.tidy(triples[start : i+1])})
		n := l.nodes.At(triples[i].S)
		if n.description != 0 {
			n.uses = many // described in two graphs
		}
		n.description, start = uint32(len(l.all)), i+1
	}
}

// A tidier orders the triples of one subject. Its maps are all zero between calls.
type tidier struct{ rank, seen Map[uint32] }

// tidy brings each predicate's triples together, rdf:type first, and drops repeats.
func (t *tidier) tidy(triples []Triple) []Triple {
	for i, triple := range triples {
		if r := t.rank.At(triple.P); *r == 0 && triple.P != Type {
			*r = uint32(i) + 1
		}
	}
	slices.SortStableFunc(triples, func(a, b Triple) int { return cmp.Compare(t.rank.Get(a.P), t.rank.Get(b.P)) })
	kept := triples[:0]
	for _, triple := range triples {
		if last := t.seen.At(triple.O); *last != uint32(triple.P) {
			*last = uint32(triple.P)
			kept = append(kept, triple)
		}
	}
	for _, triple := range kept {
		*t.rank.At(triple.P), *t.seen.At(triple.O) = 0, 0
	}
	return kept
}

func (l *Layout) countUses() {
	label := func(t Term) {
		if l.terms.Kind(t) == Blank {
			l.nodes.At(t).uses = many
		}
	}
	for _, description := range l.all {
		label(description.Graph)
		for _, t := range description.Triples {
			if l.terms.Kind(t.O) == Blank {
				n := l.nodes.At(t.O)
				n.uses, n.graph = min(n.uses+1, many), description.Graph
			}
			for l.terms.Kind(t.O) == TripleTerm {
				t = l.terms.Triple(t.O)
				label(t.S)
				label(t.O)
			}
		}
	}
}

// canNest reports whether t is a blank node with one use, in the graph that describes it.
func (l *Layout) canNest(t Term) bool {
	n := l.nodes.Get(t)
	return n.uses == 1 && n.state <= notList && (n.description == 0 || l.all[n.description-1].Graph == n.graph)
}

func (l *Layout) nest(triples []Triple, depth int) {
	for _, t := range triples {
		l.place(t.O, depth)
	}
}

func (l *Layout) place(t Term, depth int) {
	if depth >= maxNesting || !l.canNest(t) {
		return
	}
	if !l.startsList(t) {
		l.nodes.At(t).state = nested
		l.nest(l.Of(t), depth+1)
		return
	}
	for t != Nil {
		l.nodes.At(t).state = listCell
		first, rest := l.cell(t)
		l.place(first, depth+1)
		t = rest
	}
}

// startsList walks a list once: it marks the cells as it goes, so a broken list is not walked
// again from each of them.
func (l *Layout) startsList(t Term) bool {
	for t != Nil {
		if !l.canNest(t) || l.nodes.Get(t).state == notList {
			return false
		}
		l.nodes.At(t).state = notList
		_, t = l.cell(t)
		if t == 0 {
			return false
		}
	}
	return true
}

// cell returns the rdf:first and rdf:rest of a node that has just those, or zeros.
func (l *Layout) cell(t Term) (first, rest Term) {
	switch ts := l.Of(t); {
	case len(ts) == 2 && ts[0].P == First && ts[1].P == Rest:
		return ts[0].O, ts[1].O
	case len(ts) == 2 && ts[0].P == Rest && ts[1].P == First:
		return ts[1].O, ts[0].O
	}
	return 0, 0
}

// Of returns the triples about a nested blank node or a bulk subject.
func (l *Layout) Of(t Term) []Triple {
	if i := l.nodes.Get(t).description; i != 0 {
		return l.all[i-1].Triples
	}
	return nil
}

// HoldsBlank reports whether a blank node may be among the objects of Of(t), so that to write them may give out labels.
func (l *Layout) HoldsBlank(t Term) bool {
	return slices.ContainsFunc(l.Of(t), func(t Triple) bool { return l.terms.Kind(t.O) == Blank || l.terms.Kind(t.O) == TripleTerm })
}

// Nested reports whether t is a blank node to be described where it is used, without a label.
func (l *Layout) Nested(t Term) bool { return l.nodes.Get(t).state >= nested }

// List returns the members of the list that the nested node t starts, or nil if it starts none.
// A writer that cannot use its list syntax for them labels the cells and writes Of each.
func (l *Layout) List(t Term) []Term {
	if l.nodes.Get(t).state != listCell {
		return nil
	}
	var members []Term
	for t != Nil {
		var first Term
		first, t = l.cell(t)
		members = append(members, first)
	}
	return members
}

// Unused reports whether t is a blank node that needs no label, as nothing refers to it.
func (l *Layout) Unused(t Term) bool {
	n := l.nodes.Get(t)
	return n.uses == 0 && n.state == root && l.terms.Kind(t) == Blank
}

// ClassLast reorders the triples of a name that is both a datatype and a class, as fuzzy
// datatypes can be. OWL API loses its definition if it meets owl:Class before that.
func ClassLast(s Term, triples []Triple) []Triple {
	asClass := Triple{s, Type, Class}
	i := slices.Index(triples, asClass)
	if i < 0 || !slices.Contains(triples, Triple{s, Type, RDFSDatatype}) {
		return triples
	}
	return append(slices.Concat(triples[:i], triples[i+1:]), asClass)
}
