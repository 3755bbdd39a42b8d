package abox

import (
	"slices"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
)

// readTheory finds what the axioms call for, whom they name, and which statements are notes.
func (l *loader) readTheory() {
	m := l.Model
	m.Theory = l.tbox.Theory(func(p rdf.Term) bool {
		traits := l.traits.Get(p)
		return traits&(measures|describes) != 0 && traits&(relates|links) == 0
	})
	l.addForeignTheory()
	l.tbox.Mentions(func(t rdf.Triple) bool {
		return l.isAnnotation(t.P) || l.traits.Get(t.S)&reifier != 0 || l.traits.Get(t.S)&machinery != 0 && l.verb(t.P) == asserting
	}, l.pin)
	for _, f := range l.facts.Edges {
		for t := rdf.Term(f.To); l.terms.Kind(t) == rdf.TripleTerm; t = l.terms.Triple(t).O {
			l.pin(l.terms.Triple(t).S, quotation)
			l.pin(l.terms.Triple(t).O, quotation)
		}
	}
	for _, t := range l.names {
		if traits := l.traits.Get(t); traits&classifies != 0 && !m.UniqueNames {
			l.pin(t, "a use as a class")
		} else if traits&schema != 0 {
			l.pin(t, "a use as a class or property")
		}
	}
	if nominals := l.tbox.FuzzyNominals(); len(nominals) > 0 {
		slices.Sort(nominals)
		for i, name := range m.Names[:m.Named] {
			for _, spelt := range []string{name, model.Local(name), m.Short(name)} {
				if _, ok := slices.BinarySearch(nominals, spelt); ok {
					l.pin(l.names[i], "a fuzzy nominal")
				}
			}
		}
	}
	for i := range l.statements {
		l.placeStatement(&l.statements[i])
	}
	var imports []string
	for _, t := range l.rest {
		if t.P == rdf.Imports && l.tbox.Object(t.O, rdf.Type) != rdf.Ontology {
			imports = append(imports, "<"+l.terms.Text(t.O)+">")
		}
	}
	if len(imports) > 0 {
		l.notice("owl:imports %s is passed through and not opened; if its axioms matter, name its file too", phrase.List(imports, 3))
	}
}

const quotation = "a statement about a triple"

func (l *loader) pin(t rdf.Term, reason string) {
	if traits := l.traits.Get(t); traits&(individual|pinned) == individual {
		*l.traits.At(t) |= pinned
		l.Model.Pins = append(l.Model.Pins, model.Pin{Name: l.name.Get(t) - 1, Reason: reason})
	}
}

// placeStatement makes a statement a note, or else pins those whom it is about.
func (l *loader) placeStatement(s *statement) {
	for _, t := range s.reified {
		switch {
		case l.isAnnotation(t.P):
			continue
		case t.P == rdf.SameAs && !l.Verbatim && l.traits.Get(t.P)&links == 0, t.P == rdf.Type && t.O == rdf.NamedIndividual:
			// The model has no such assertion to hang the statement on, so the triple passes through with it.
			if l.name.Get(t.S) != 0 && (t.P == rdf.Type || l.sameElement(t.S, t.O)) {
				l.rest = append(l.rest, t)
			}
			continue
		case len(s.reified) == 1 && l.traits.Get(s.node)&(referred|individual) == 0 && l.canPlace(t):
			s.at = l.placeOf(t)
			if s.note = s.graded() || s.at.leftOut || l.degreeAt(s.at) > 0; s.note {
				return
			}
		}
		for ; l.terms.Kind(t.O) == rdf.TripleTerm; t = l.terms.Triple(t.O) {
			l.pin(t.S, quotation)
		}
		l.pin(t.S, quotation)
		l.pin(t.O, quotation)
	}
}

func (l *loader) sameElement(x, y rdf.Term) bool {
	return l.name.Get(y) != 0 && l.Model.Element[l.name.Get(x)-1] == l.Model.Element[l.name.Get(y)-1]
}

func (l *loader) canPlace(t rdf.Triple) bool {
	return l.isAssertion(t) && l.name.Get(t.S) != 0 &&
		(t.P == rdf.Type || l.isValue(t.O) || l.name.Get(t.O) != 0 && l.traits.Get(t.P)&links != 0)
}
