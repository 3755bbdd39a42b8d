package load

import (
	"slices"
	"sync/atomic"

	"fdlmin/internal/base/parallel"
	"fdlmin/owl/internal/rdf"
)

// separate leaves only assertions in the chunks, and finds the individuals.
func (l *loader) separate() {
	_, iris := l.terms.Range(rdf.IRI)
	individuals := make(bitSet, iris/64+1) // fits the cache, where traits do not
	rest := make([][]unsifted, len(l.chunks))
	parallel.For(l.Threads, len(l.chunks), 1, func(c, _ int) { rest[c] = l.sift(l.chunks[c], individuals) })
	for c, ch := range l.chunks {
		for _, u := range rest[c] {
			t, degree := &ch.rows[u.row], u.degree
			if degree == 0 && !l.isAssertion(*t) {
				l.refer(t.O)
				l.Rest, t.P = append(l.Rest, *t), 0
				continue
			}
			*l.traits.At(t.S) |= individual
			switch {
			case t.P == rdf.Type && t.O == rdf.NamedIndividual:
				t.P = 0
			case t.P == rdf.Type:
				l.use(t.O, withMembers)
			case l.isValue(t.O):
				l.use(t.P, withValues)
			case t.P == rdf.SameAs && !l.Verbatim:
				*l.traits.At(t.O) |= individual
				l.sameAs, t.P = append(l.sameAs, row{*t, degree}), 0
			default:
				*l.traits.At(t.O) |= individual
				l.use(t.P, withEdges)
			}
		}
	}
	for t := range iris {
		if individuals.has(t) {
			*l.traits.At(t) |= individual
		}
	}
	for _, s := range l.Statements {
		for _, t := range s.Triples {
			l.refer(t.O)
		}
	}
	l.declarePuns()
}

// An unsifted row is one that must be looked at in order.
type unsifted struct {
	row    uint32
	degree rdf.Term
}

// sift settles the rows of a chunk that repeat what an earlier one shows of a role or class, and have plain IRIs for
// individuals. That is nearly all rows of a large file. It changes nothing of l, so that chunks can be sifted at once.
func (l *loader) sift(ch *chunk, individuals bitSet) (rest []unsifted) {
	var plain rdf.Term               // the last subject that is nothing but an individual
	var roles, classes [256]rdf.Term // some of those in an assertion among the rest, by their last bits
	for i, degree := range ch.indexed {
		if i%lookahead == 0 {
			warm(&l.traits, ch, i, false)
		}
		t := &ch.rows[i]
		if t.S != plain && l.terms.Kind(t.S) == rdf.IRI && l.traits.Get(t.S)&(schema|structural) == 0 {
			plain = t.S
		}
		switch {
		case t.S != plain || l.terms.Kind(t.O) != rdf.IRI || t.O == rdf.Nil:
		case t.P == rdf.Type && t.O == rdf.NamedIndividual:
			individuals.add(t.S)
			t.P = 0
			continue
		case t.P == rdf.Type && classes[t.O%256] == t.O:
			individuals.add(t.S)
			continue
		case t.P == rdf.Type:
			if l.types.Get(t.O)&typed != 0 {
				classes[t.O%256] = t.O
			}
		case roles[t.P%256] == t.P:
			individuals.add(t.S)
			individuals.add(t.O)
			continue
		case t.P != rdf.SameAs && l.verbs.Get(t.P) == asserting && l.traits.Get(t.P)&annotationProperty == 0:
			roles[t.P%256] = t.P
		}
		rest = append(rest, unsifted{uint32(i), degree})
	}
	return rest
}

// A bitSet is a set of IRIs, to which goroutines may add at once.
type bitSet []atomic.Uint64

func (s bitSet) has(t rdf.Term) bool { return s[t/64].Load()>>(t%64)&1 != 0 }

func (s bitSet) add(t rdf.Term) {
	if !s.has(t) { // most are there, and to write would take the line from the other cores
		s[t/64].Or(1 << (t % 64))
	}
}

// declarePuns is for a property that was declared an annotation property, but that a syntax used in
// assertions. RDF tells the two uses apart only by declarations, so a result needs one.
func (l *loader) declarePuns() {
	for _, p := range l.symbols {
		traits := l.traits.At(p)
		if *traits&(annotationProperty|objectProperty|dataProperty) != annotationProperty || l.verb(p) != asserting || p == rdf.SameAs {
			continue
		}
		if *traits&withEdges != 0 {
			l.Rest = append(l.Rest, rdf.Triple{S: p, P: rdf.Type, O: rdf.ObjectProperty})
		} else if *traits&withValues != 0 {
			l.Rest = append(l.Rest, rdf.Triple{S: p, P: rdf.Type, O: rdf.DatatypeProperty})
		}
	}
	for _, t := range l.Rest {
		if l.traits.Get(t.P)&(counted|objectProperty) == counted {
			l.notice("%s is a role in a table, and has its usual meaning in another file; a result in RDF cannot keep the two apart",
				l.short(t.P))
			l.ReservedRoles = slices.DeleteFunc(l.ReservedRoles, func(p rdf.Term) bool { return p == t.P })
			*l.traits.At(t.P) &^= counted
		}
	}
}

func (l *loader) refer(t rdf.Term) {
	if l.traits.Get(t)&reifier != 0 {
		*l.traits.At(t) |= referred
	}
}

func (l *loader) use(symbol rdf.Term, as trait) {
	traits := l.traits.At(symbol)
	if *traits&(withMembers|withEdges|withValues) == 0 {
		l.symbols = append(l.symbols, symbol)
	}
	*traits |= as
}
