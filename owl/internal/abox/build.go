package abox

import (
	"fdlmin/engine"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// separate leaves only assertions in the chunks, and finds the individuals.
func (l *loader) separate() {
	for _, ch := range l.chunks {
		for t, degree := range ch.all {
			if !l.isAssertion(*t) {
				l.refer(t.O)
				l.rest, t.P = append(l.rest, *t), 0
				continue
			}
			*l.traits.At(t.S) |= individual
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

// placeOf returns where an assertion belongs. Its individuals must have names.
func (l *loader) placeOf(t rdf.Triple) place {
	element := l.Model.Element
	p := place{subject: element[l.name.Get(t.S)-1], role: uint32(t.P), target: uint32(t.O), fact: true}
	switch {
	case t.P == rdf.Type:
		p.leftOut = l.traits.Get(t.O)&leftOut != 0
	case l.isValue(t.O):
		p.leftOut = l.traits.Get(t.P)&leftOut != 0 || l.Data == IgnoreData
	default:
		p.fact, p.target = false, element[l.name.Get(t.O)-1]
		if p.leftOut = l.traits.Get(t.P)&leftOut != 0; !p.leftOut {
			p.role = l.role.Get(t.P)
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

// buildGraph sorts the assertions into edges, facts and what is left out.
func (l *loader) buildGraph() {
	m := l.Model
	const edges, facts, edgesLeftOut, factsLeftOut = 0, 1, 2, 3
	var rows [4]*model.Rows
	for i := range rows {
		if i <= facts || len(l.Only)+len(l.Ignore) > 0 || l.Data == IgnoreData {
			rows[i] = model.NewRows(m.Len())
		}
	}
	// The first pass rewrites each row as its place, so that terms are looked up once.
	kinds := make([][]uint8, len(l.chunks))
	aliased := map[aliasedTriple][]engine.Edge{}
	kindOf := func(p place) (kind uint8) {
		if p.fact {
			kind = facts
		}
		if p.leftOut {
			kind += edgesLeftOut
		}
		return kind
	}
	for i, ch := range l.chunks {
		kinds[i] = make([]uint8, 0, len(ch.rows))
		for t, degree := range ch.all {
			p := l.placeOf(*t)
			if m.Len() < len(m.Names) && (l.names[m.Primary[p.subject]] != t.S || !p.fact && l.names[m.Primary[p.target]] != t.O) {
				key := aliasedTriple{p, t.S, t.O}
				if p.fact {
					key.object = 0
				}
				if aliased[key] == nil {
					rows[kindOf(p)].Count(p.subject, 1)
				}
				aliased[key], t.P = append(aliased[key], engine.Edge{Degree: l.stated(degree)}), 0
				continue
			}
			rows[kindOf(p)].Count(p.subject, 1)
			kinds[i] = append(kinds[i], kindOf(p))
			*t = rdf.Triple{S: rdf.Term(p.subject), P: rdf.Term(p.role + 1), O: rdf.Term(p.target)}
		}
	}
	for _, r := range rows {
		if r != nil {
			r.Allocate()
		}
	}
	for i, ch := range l.chunks {
		kind := kinds[i]
		for t, degree := range ch.all {
			rows[kind[0]].Add(uint32(t.S), engine.Edge{Role: uint32(t.P) - 1, To: uint32(t.O), Degree: l.stated(degree)})
			kind = kind[1:]
		}
		*ch, kinds[i] = chunk{}, nil
	}
	resolve := resolver(m.Degrees.One())
	for t, degrees := range aliased { // in any order, as rows are sorted next
		rows[kindOf(t.place)].Add(t.subject, engine.Edge{Role: t.role, To: t.target, Degree: resolve(degrees) | resolved})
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
