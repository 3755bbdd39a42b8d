package load

import (
	"fdlmin/engine"
	"fdlmin/internal/base/parallel"
	"fdlmin/owl/internal/rdf"
)

// A place is where an assertion is in the model: an edge of its graph, or of the facts.
type place struct {
	subject, role, target uint32
	fact, leftOut         bool
}

// A twinKey is an assertion with an expression as object. OWL API writes the expression of a
// graded assertion twice, and both are one assertion.
type twinKey struct {
	subject, predicate rdf.Term
	object             string
}

// An aliasedTriple has a name that is not primary.
type aliasedTriple struct {
	place
	name, object rdf.Term
}

func (l *loader) hasAliases() bool { return l.Model.Len() < len(l.Names) }

func (l *loader) element(individual rdf.Term) uint32 {
	name := l.Name.Get(individual) - 1
	if l.hasAliases() {
		return l.Model.Element[name]
	}
	return name
}

// placeOf returns where an assertion belongs. Its individuals must have names.
// It changes the loader only if the object is an expression.
func (l *loader) placeOf(t rdf.Triple) place {
	p := place{subject: l.element(t.S), role: uint32(t.P), target: uint32(t.O), fact: true}
	switch {
	case t.P == rdf.Type:
		p.leftOut = l.Omitted.Get(t.O)
	case l.isValue(t.O):
		p.leftOut = l.Omitted.Get(t.P) || l.IgnoresData
	default:
		p.fact, p.target = false, l.element(t.O)
		p.leftOut = l.Omitted.Get(t.P)
		if !p.leftOut {
			p.role = l.Role.Get(t.P) - 1
		}
		return p
	}
	if l.terms.Kind(t.O) == rdf.Blank {
		key := twinKey{t.S, t.P, l.Index.Text(t.O).Key}
		if l.twins[key] == 0 {
			l.twins[key] = t.O
		}
		p.target = uint32(l.twins[key])
		l.Expressions = append(l.Expressions, t.O)
	}
	return p
}

// A pile is one of the graphs that assertions are sorted into.
type pile uint8

const (
	unplaced pile = iota
	edges
	facts
	edgesLeftOut
	factsLeftOut
	piles
)

func (p place) pile() pile {
	to := edges
	if p.fact {
		to = facts
	}
	if p.leftOut {
		to += edgesLeftOut - edges
	}
	return to
}

// asRow returns a place in the form that a chunk holds, where a row's predicate is never 0.
func (p place) asRow() rdf.Triple {
	return rdf.Triple{S: rdf.Term(p.subject), P: rdf.Term(p.role + 1), O: rdf.Term(p.target)}
}

// placeRows rewrites each row as its place, so that terms are looked up once, and notes its pile.
// The rows with a name that is not primary are taken out and returned with their degrees.
func (l *loader) placeRows() map[aliasedTriple][]engine.Edge {
	isAliased := func(t rdf.Triple, p place) bool {
		primary := l.Model.Primary
		return l.hasAliases() && (l.Names[primary[p.subject]] != t.S || !p.fact && l.Names[primary[p.target]] != t.O)
	}
	unfinished := make([]bool, len(l.chunks))
	parallel.For(l.Threads, len(l.chunks), 1, func(c, _ int) {
		ch := l.chunks[c]
		ch.piles = make([]pile, len(ch.rows))
		if !l.hasAliases() {
			l.placeEdges(ch)
		}
		for i, t := range ch.rows {
			if t.P == 0 || ch.piles[i] != unplaced {
				continue
			}
			if l.terms.Kind(t.O) == rdf.Blank && (t.P == rdf.Type || l.isValue(t.O)) {
				unfinished[c] = true
			} else if p := l.placeOf(t); isAliased(t, p) {
				unfinished[c] = true
			} else {
				ch.rows[i], ch.piles[i] = p.asRow(), p.pile()
			}
		}
	})
	aliased := map[aliasedTriple][]engine.Edge{}
	for c, ch := range l.chunks {
		if !unfinished[c] {
			continue
		}
		for i, degree := range ch.indexed {
			if ch.piles[i] != unplaced {
				continue
			}
			t := ch.rows[i]
			p := l.placeOf(t)
			if !isAliased(t, p) {
				ch.rows[i], ch.piles[i] = p.asRow(), p.pile()
				continue
			}
			key := aliasedTriple{p, t.S, t.O}
			if p.fact {
				key.object = 0
			}
			aliased[key], ch.rows[i].P = append(aliased[key], engine.Edge{Degree: l.stated(degree)}), 0
		}
	}
	return aliased
}

// placeEdges places the usual rows, at a fraction of the cost of placeOf.
func (l *loader) placeEdges(ch *chunk) {
	for i, t := range ch.rows {
		if i%lookahead == 0 {
			warm(&l.Name, ch, i, true)
		}
		if role := l.Role.Get(t.P); role != 0 && t.O != rdf.Nil && l.terms.Kind(t.O) == rdf.IRI {
			ch.rows[i], ch.piles[i] = place{subject: l.Name.Get(t.S) - 1, role: role - 1, target: l.Name.Get(t.O) - 1}.asRow(), edges
		}
	}
}
