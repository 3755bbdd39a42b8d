package abox

import (
	"fdlmin/engine"
	"fdlmin/internal/model"
	"fdlmin/internal/parallel"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// separate leaves only assertions in the chunks, and finds the individuals.
func (l *loader) separate() {
	for _, ch := range l.chunks {
		var plain rdf.Term // the last subject, if it is an individual and nothing else
		for i, degree := range ch.indexed {
			t := &ch.rows[i]
			if t.S == plain && t.P != rdf.SameAs && t.O != rdf.Nil && l.terms.Kind(t.O) == rdf.IRI && l.traits.Get(t.P)&links != 0 {
				*l.traits.At(t.O) |= individual // nearly every row of a large file ends here
				continue
			}
			if !l.isAssertion(*t) {
				l.refer(t.O)
				l.rest, t.P = append(l.rest, *t), 0
				continue
			}
			s := l.traits.At(t.S)
			if *s |= individual; *s&(schema|machinery) == 0 {
				plain = t.S
			}
			switch {
			case t.P == rdf.Type && t.O == rdf.NamedIndividual:
				t.P = 0
			case t.P == rdf.Type:
				l.use(t.O, classifies)
			case l.isValue(t.O):
				l.use(t.P, describes)
			case t.P == rdf.SameAs && !l.Verbatim:
				*l.traits.At(t.O) |= individual
				l.sameAs, t.P = append(l.sameAs, row{*t, degree}), 0
			default:
				*l.traits.At(t.O) |= individual
				l.use(t.P, links)
			}
		}
	}
	for _, s := range l.statements {
		for _, t := range s.triples {
			l.refer(t.O)
		}
	}
	l.indexTBox()
}

func (l *loader) refer(t rdf.Term) {
	if l.traits.Get(t)&reifier != 0 {
		*l.traits.At(t) |= referred
	}
}

func (l *loader) use(symbol rdf.Term, as trait) {
	traits := l.traits.At(symbol)
	if *traits&(classifies|links|describes) == 0 {
		l.symbols = append(l.symbols, symbol)
	}
	*traits |= as
}

// indexTBox leaves out the annotations of individuals and assertions, which can be millions.
func (l *loader) indexTBox() {
	var axioms []rdf.Triple
	for _, t := range l.rest {
		if l.traits.Get(t.S)&schema != 0 || l.terms.Kind(t.S) == rdf.Blank || !l.isAnnotation(t.P) || l.isDegreeName(t.P) {
			axioms = append(axioms, t)
		}
	}
	for _, s := range l.statements {
		if len(s.reified) != 1 || l.isAssertion(s.reified[0]) {
			continue
		}
		if axioms = append(axioms, s.triples...); s.graded() {
			axioms = append(axioms, s.reified[0])
		}
	}
	l.tbox = tbox.New(l.terms, axioms, l.short)
}

// While edges are gathered, a degree may be unstated, which means 1 unless the same triple has
// a stated one. An edge from a triple with a name that is not primary has been resolved
// already, since its place is shared with other triples.
const (
	resolved = 1 << 31
	unstated = resolved - 1
)

func resolver(one uint32) func([]engine.Edge) uint32 {
	return func(edges []engine.Edge) uint32 {
		var stated, others uint32
		plain, graded := false, false
		for _, e := range edges {
			switch {
			case e.Degree == unstated:
				plain = true
			case e.Degree&resolved != 0:
				others = max(others, e.Degree&^resolved)
			default:
				stated, graded = max(stated, e.Degree), true
			}
		}
		if plain && !graded {
			return one
		}
		return max(stated, others)
	}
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

func (l *loader) hasAliases() bool { return l.Model.Len() < len(l.names) }

func (l *loader) element(individual rdf.Term) uint32 {
	name := l.name.Get(individual) - 1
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
		p.leftOut = l.traits.Get(t.O)&leftOut != 0
	case l.isValue(t.O):
		p.leftOut = l.traits.Get(t.P)&leftOut != 0 || l.Data == IgnoreData
	default:
		p.fact, p.target = false, l.element(t.O)
		if p.leftOut = l.traits.Get(t.P)&leftOut != 0; !p.leftOut {
			p.role = l.role.Get(t.P) - 1
		}
		return p
	}
	if l.terms.Kind(t.O) == rdf.Blank {
		key := twinKey{t.S, t.P, l.tbox.Text(t.O).Key}
		if l.twins[key] == 0 {
			l.twins[key] = t.O
		}
		p.target = uint32(l.twins[key])
		l.expressions = append(l.expressions, t.O)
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
		return l.hasAliases() && (l.names[primary[p.subject]] != t.S || !p.fact && l.names[primary[p.target]] != t.O)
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

// placeEdges places the usual rows, in a loop so short that its waits for memory overlap.
func (l *loader) placeEdges(ch *chunk) {
	for i, t := range ch.rows {
		if role := l.role.Get(t.P); role != 0 && t.O != rdf.Nil && l.terms.Kind(t.O) == rdf.IRI {
			ch.rows[i], ch.piles[i] = place{subject: l.name.Get(t.S) - 1, role: role - 1, target: l.name.Get(t.O) - 1}.asRow(), edges
		}
	}
}

// buildGraph sorts the assertions into edges, facts and what is left out.
func (l *loader) buildGraph() {
	m, aliased := l.Model, l.placeRows()
	var rows [piles]*model.Rows
	used := rows[edges : facts+1]
	if len(l.Only)+len(l.Ignore) > 0 || l.Data == IgnoreData {
		used = rows[edges:]
	}
	for i := range used {
		used[i] = model.NewRows(m.Len())
	}
	// Each goroutine reads all rows and takes those of its own subjects, so more than a few gain nothing.
	share := max(1<<14, 1+m.Len()/min(l.Threads, 4))
	parallel.For(l.Threads, m.Len(), share, func(lo, hi int) {
		for _, ch := range l.chunks {
			for i, to := range ch.piles {
				if s := int(ch.rows[i].S); to != unplaced && lo <= s && s < hi {
					rows[to].Count(uint32(s), 1)
				}
			}
		}
	})
	for t := range aliased {
		rows[t.pile()].Count(t.subject, 1)
	}
	for _, r := range used {
		r.Allocate()
	}
	parallel.For(l.Threads, m.Len(), share, func(lo, hi int) {
		for _, ch := range l.chunks {
			for i, degree := range ch.indexed {
				if t := &ch.rows[i]; lo <= int(t.S) && int(t.S) < hi {
					rows[ch.piles[i]].Add(uint32(t.S), engine.Edge{Role: uint32(t.P) - 1, To: uint32(t.O), Degree: l.stated(degree)})
				}
			}
		}
	})
	l.chunks, l.last = nil, nil
	resolve := resolver(m.Degrees.One())
	for t, degrees := range aliased { // in any order, as rows are sorted next
		rows[t.pile()].Add(t.subject, engine.Edge{Role: t.role, To: t.target, Degree: resolve(degrees) | resolved})
	}
	m.Graph, l.facts = rows[edges].Graph(l.Threads, resolve), rows[facts].Graph(l.Threads, resolve)
	if rows[edgesLeftOut] != nil {
		l.LeftOut = len(rows[edgesLeftOut].Graph(l.Threads, resolve).Edges) + countFacts(rows[factsLeftOut].Graph(l.Threads, resolve).Edges)
	}
	l.Assertions = len(m.Graph.Edges) + countFacts(l.facts.Edges) + l.LeftOut
}

func (l *loader) stated(literal rdf.Term) uint32 {
	if literal == 0 {
		return unstated
	}
	return l.rank.Get(literal)
}

// isThing reports whether a fact only introduces its individual.
func isThing(fact engine.Edge) bool {
	return rdf.Term(fact.Role) == rdf.Type && rdf.Term(fact.To) == rdf.Thing
}

func countFacts(facts []engine.Edge) (n int) {
	for _, f := range facts {
		if !isThing(f) {
			n++
		}
	}
	return n
}

// degreeAt returns the rank of the assertion at a place, or 0.
func (a *ABox) degreeAt(p place) uint32 {
	g := &a.Model.Graph
	if p.fact {
		g = &a.facts
	}
	if p.leftOut {
		return 0
	}
	return model.DegreeOf(g.EdgesOf(p.subject), p.role, p.target)
}
