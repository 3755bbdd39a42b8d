package abox

import (
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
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
			if t.S == plain && t.P != rdf.SameAs && t.O != rdf.Nil && l.terms.Kind(t.O) == rdf.IRI && l.traits.Get(t.P)&links != 0 {
				objects[t.O/64] |= 1 << (t.O % 64) // nearly every row of a large file ends here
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
	for t := range iris {
		if objects[t/64]>>(t%64)&1 != 0 {
			*l.traits.At(t) |= individual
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
