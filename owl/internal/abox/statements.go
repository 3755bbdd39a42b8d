package abox

import (
	"slices"

	"fdlmin/owl/internal/rdf"
)

// A statement is a node that stands for triples, and all that is said of it. It is the general
// form of what a fold holds.
type statement struct {
	node    rdf.Term
	style   rdf.Style
	reified []rdf.Triple // none if the scaffolding is incomplete
	triples []rdf.Triple // all about the node
	// remarks are those of the triples that are no scaffolding.
	remarks []remark
	// A note is about one assertion and nothing refers to it, so it goes if the assertion does.
	// Any other statement passes through.
	note bool
	at   place // of a note's assertion
}

type remark struct {
	property, value rdf.Term
	isDegree        bool
	rank            uint32 // of the degree
}

func (s *statement) graded() bool {
	return slices.ContainsFunc(s.remarks, func(r remark) bool { return r.isDegree })
}

// markAll finds the traits of all terms.
func (l *loader) markAll() {
	for _, ch := range l.chunks {
		for i, t := range ch.rows {
			if i%lookahead == 0 {
				warm(&l.traits, ch, i, false)
			}
			if l.terms.Kind(t.S) == rdf.Blank || l.terms.Kind(t.O) == rdf.Blank || l.verbs.Get(t.P) != asserting { // or it shows nothing
				l.mark(t)
			}
		}
	}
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

// takeStatements moves the triples about reifiers from some chunks to l.statements.
func (l *loader) takeStatements(chunks []*chunk) {
	if !l.hasReifiers {
		return
	}
	first := len(l.statements)
	var index rdf.Map[int32] // 1 + the node's index in l.statements
	for _, ch := range chunks {
		for row, degree := range ch.indexed {
			t := &ch.rows[row]
			if degree != 0 || l.traits.Get(t.S)&reifier == 0 {
				continue
			}
			i := index.At(t.S)
			if *i == 0 {
				l.statements = append(l.statements, statement{node: t.S})
				*i = int32(len(l.statements))
			}
			l.statements[*i-1].triples = append(l.statements[*i-1].triples, *t)
			t.P = 0
		}
	}
	for i := first; i < len(l.statements); i++ {
		l.parse(&l.statements[i])
	}
}

func (l *loader) parse(s *statement) {
	var parts rdf.Triple
	ambiguous := false
	set := func(part *rdf.Term, o rdf.Term, style rdf.Style) {
		ambiguous = ambiguous || *part != 0 && *part != o
		*part, s.style = o, style
	}
	for _, t := range s.triples {
		style := rdf.Reification
		if t.P >= rdf.AnnotatedSource {
			style = rdf.AxiomPattern
		}
		switch {
		case t.P == rdf.Reifies && l.terms.Kind(t.O) == rdf.TripleTerm:
			s.reified = append(s.reified, l.terms.Triple(t.O))
		case t.P == rdf.Subject || t.P == rdf.AnnotatedSource:
			set(&parts.S, t.O, style)
		case t.P == rdf.Predicate || t.P == rdf.AnnotatedProperty:
			set(&parts.P, t.O, style)
		case t.P == rdf.Object || t.P == rdf.AnnotatedTarget:
			set(&parts.O, t.O, style)
		case t.P != rdf.Type || t.O != rdf.Axiom && t.O != rdf.RDFStatement:
			s.remarks = append(s.remarks, remark{property: t.P, value: t.O})
		}
	}
	if !ambiguous && isTriple(l.terms, parts) {
		s.reified = append(s.reified, parts)
	}
	s.reified = slices.Compact(s.reified)
}
