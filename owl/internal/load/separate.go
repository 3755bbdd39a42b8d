package load

import (
	"slices"

	"fdlmin/owl/internal/rdf"
)

// separate leaves only assertions in the chunks, and finds the individuals.
func (l *loader) separate() {
	_, iris := l.terms.Range(rdf.IRI)
	objects := make([]uint64, iris/64+1) // a bit for each IRI, which fits the cache where traits do not
	for _, ch := range l.chunks {
		var plain rdf.Term // the last subject, if it is an individual and nothing else
		for i, degree := range ch.indexed {
			if i%lookahead == 0 {
				warm(&l.traits, ch, i, false)
			}
			t := &ch.rows[i]
			if t.S == plain && t.P != rdf.SameAs && t.O != rdf.Nil && l.terms.Kind(t.O) == rdf.IRI && l.traits.Get(t.P)&withEdges != 0 &&
				(degree != 0 || l.traits.Get(t.P)&(annotationProperty|counted) == 0) {
				objects[t.O/64] |= 1 << (t.O % 64) // nearly every row of a large file ends here
				continue
			}
			if degree == 0 && !l.isAssertion(*t) {
				l.refer(t.O)
				l.Rest, t.P = append(l.Rest, *t), 0
				continue
			}
			s := l.traits.At(t.S)
			*s |= individual
			if *s&(schema|structural) == 0 {
				plain = t.S
			}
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
		if objects[t/64]>>(t%64)&1 != 0 {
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
			l.notice("%s is a role in a table, and has its usual meaning in another file; a result in RDF cannot keep the two apart", l.short(t.P))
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
