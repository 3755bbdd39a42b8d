package load

import (
	"slices"
	"strings"

	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
)

// markAll finds the traits of all terms.
func (l *loader) markAll() {
	l.findReservedRoles()
	for _, ch := range l.chunks {
		for i, t := range ch.rows {
			if i%lookahead == 0 {
				warm(&l.traits, ch, i, false)
			}
			switch {
			case t.P == 0:
			case ch.isExplicit(i):
				l.markExplicit(t)
			case l.terms.Kind(t.S) == rdf.Blank || l.terms.Kind(t.O) == rdf.Blank || l.verbs.Get(t.P) != asserting: // or it shows nothing
				l.mark(t)
			}
		}
		if l.DegreeProperty == NoDegrees && ch.explicit != nil {
			ch.folds = slices.DeleteFunc(ch.folds, func(f fold) bool { return f.property == 0 })
		}
	}
	l.countAnnotations()
	for t, end := l.terms.Range(rdf.TripleTerm); t < end; t++ {
		parts := l.terms.Triple(t)
		*l.traits.At(parts.S) |= mentioned | referred
		*l.traits.At(parts.O) |= mentioned | referred
	}
	// A fold stands only if its node occurs nowhere else. An unlabelled node occurs in one
	// run at most, so the millions of those need no trait.
	var seen rdf.Map[bool]
	for _, ch := range l.chunks {
		for _, f := range ch.folds {
			if l.terms.Text(f.node) != "" {
				if seen.Get(f.node) {
					*l.traits.At(f.node) |= mentioned
				}
				*seen.At(f.node) = true
			}
		}
	}
	l.unfold(func(f fold, _ rdf.Triple) bool { return l.traits.Get(f.node)&mentioned != 0 })
}

// isAnonymous reports whether a statement's node has no name, or one that only spells its triple.
func (l *loader) isAnonymous(node rdf.Term) bool {
	return l.terms.Kind(node) == rdf.Blank || strings.HasPrefix(l.terms.Text(node), EncodedTriple)
}

// EncodedTriple starts the IRIs by which RDF4J writes triple terms in syntaxes that have none.
const EncodedTriple = "urn:rdf4j:triple:"

// unfold turns the chosen folds back into triples.
func (l *loader) unfold(chosen func(fold, rdf.Triple) bool) {
	scaffolding := rdf.Dataset{Terms: l.terms}
	for _, ch := range l.chunks {
		ch.folds = slices.DeleteFunc(ch.folds, func(f fold) bool {
			row := &ch.rows[f.row]
			if !chosen(f, *row) {
				return false
			}
			f.style.Reify(&scaffolding, f.node, *row)
			scaffolding.Triple(f.node, f.property, f.value)
			if !f.asserted {
				row.P = 0
			}
			return true
		})
	}
	for _, t := range scaffolding.Triples {
		l.mark(t)
		l.add(t)
	}
}

// takeStatements moves the triples about reifiers from some chunks to l.Statements.
func (l *loader) takeStatements(chunks []*chunk) {
	if !l.hasReifiers {
		return
	}
	first := len(l.Statements)
	var index rdf.Map[int32] // 1 + the node's index in l.Statements
	for _, ch := range chunks {
		for row, degree := range ch.indexed {
			t := &ch.rows[row]
			if degree != 0 || l.traits.Get(t.S)&reifier == 0 {
				continue
			}
			i := index.At(t.S)
			if *i == 0 {
				l.Statements = append(l.Statements, abox.Statement{Node: t.S, Anonymous: l.isAnonymous(t.S)})
				*i = int32(len(l.Statements))
			}
			l.Statements[*i-1].Triples = append(l.Statements[*i-1].Triples, *t)
			t.P = 0
		}
	}
	for i := first; i < len(l.Statements); i++ {
		l.parse(&l.Statements[i])
	}
}

func (l *loader) parse(s *abox.Statement) {
	var parts rdf.Triple
	ambiguous := false
	set := func(part *rdf.Term, o rdf.Term, style rdf.Style) {
		ambiguous = ambiguous || *part != 0 && *part != o
		*part, s.Style = o, style
	}
	for _, t := range s.Triples {
		style := rdf.Reification
		if t.P == rdf.AnnotatedSource || t.P == rdf.AnnotatedProperty || t.P == rdf.AnnotatedTarget {
			style = rdf.AxiomPattern
		}
		switch {
		case t.P == rdf.Reifies && l.terms.Kind(t.O) == rdf.TripleTerm:
			s.Reified = append(s.Reified, l.terms.Triple(t.O))
		case t.P == rdf.Subject || t.P == rdf.AnnotatedSource:
			set(&parts.S, t.O, style)
		case t.P == rdf.Predicate || t.P == rdf.AnnotatedProperty:
			set(&parts.P, t.O, style)
		case t.P == rdf.Object || t.P == rdf.AnnotatedTarget:
			set(&parts.O, t.O, style)
		case t.P != rdf.Type || t.O != rdf.Axiom && t.O != rdf.RDFStatement:
			s.Remarks = append(s.Remarks, abox.Remark{Property: t.P, Value: t.O})
		}
	}
	if !ambiguous && isTriple(l.terms, parts) {
		s.Reified = append(s.Reified, parts)
	}
	s.Reified = slices.Compact(s.Reified)
}
