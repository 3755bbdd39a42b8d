package load

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/phrase"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// A tally counts statements by their property.
type tally map[rdf.Term]int

func (t tally) total() (n int) {
	for _, count := range t {
		n += count
	}
	return n
}

// properties names those of a tally, the commonest first.
func (l *loader) properties(t tally) (names []string) {
	byCount := func(p, q rdf.Term) int { return cmp.Or(cmp.Compare(t[q], t[p]), cmp.Compare(p, q)) }
	for _, p := range slices.SortedFunc(maps.Keys(t), byCount) {
		names = append(names, l.short(p))
	}
	return names
}

// account says where the statements went that are no assertions, if that may surprise: if no individual
// is left, if annotations look like data, or if a degree had nothing to grade.
func (l *loader) account() {
	annotations, likeData, misplaced := tally{}, tally{}, tally{}
	for _, t := range l.Rest {
		isLiteral := l.terms.Kind(t.O) == rdf.Literal
		switch {
		case isLiteral && l.isStrayLabel(t):
			misplaced[t.P]++
		case l.verb(t.P) == asserting && l.traits.Get(t.S)&(schema|structural) == 0 && (len(l.Names) == 0 || l.looksLikeData(t.O)):
			likeData[t.P]++
		}
		if l.verb(t.P) == asserting || l.verb(t.P) == annotating {
			annotations[t.P]++
		}
	}
	graded, unasserted := tally{}, 0
	for _, s := range l.Statements {
		for _, t := range s.Reified {
			switch {
			case l.isAnnotation(t.P) && l.hasNumber(&s):
				graded[t.P]++
			case !s.IsNote && l.isAssertion(t) && !l.canPlace(t):
				unasserted++
			}
		}
	}
	for p, n := range graded {
		likeData[p] = max(likeData[p], n)
	}
	if len(l.Names) == 0 {
		l.accountForAll(annotations, unasserted)
	}
	l.noticeAnnotations(likeData, graded.total())
	if len(misplaced) > 0 {
		l.notice("%s under %s not read: a label of Fuzzy OWL 2 counts under fuzzyLabel or the ReadOptions.DegreeProperty, "+
			"and a degree only on a statement",
			phrase.Count(misplaced.total(), "label"), phrase.List(l.properties(misplaced), 3))
	}
}

// isStrayLabel reports whether a triple holds a label of Fuzzy OWL 2 that nothing has read.
func (l *loader) isStrayLabel(t rdf.Triple) bool {
	text := l.terms.Text(t.O)
	if l.DegreeProperty == NoDegrees || !fuzzylabel.IsLabel(text) {
		return false
	}
	return !l.isLabel(t.P) || len(fuzzylabel.Find(text, "Degree")) > 0 && !isAxiomClass(l.Index.Object(t.S, rdf.Type))
}

// looksLikeData reports whether the object of an annotation is a number or an individual.
func (l *loader) looksLikeData(o rdf.Term) bool {
	if l.terms.Kind(o) != rdf.Literal {
		return l.Name.Get(o) != 0
	}
	_, isNumber := decimal.Parse(l.terms.Text(o))
	return isNumber
}

func (l *loader) noticeAnnotations(t tally, graded int) {
	if len(t) == 0 {
		return
	}
	names, degrees := l.properties(t), ""
	if graded > 0 {
		degrees = fmt.Sprintf(" (%s with a degree)", phrase.Number(graded))
	}
	l.notice("%s%s of %s, which tell no individuals apart and pass through; "+
		"ReadOptions.Only %s makes that property count, and no other but those also named",
		phrase.Count(t.total(), "annotation"), degrees, phrase.List(names, 4), names[0])
}

// accountForAll says where each statement went, when none was an assertion.
func (l *loader) accountForAll(annotations tally, unasserted int) {
	var parts []string
	if n := len(l.Rest) - annotations.total(); n > 0 {
		parts = append(parts, phrase.Count(n, "triple")+" of axioms and declarations")
	}
	if n := annotations.total(); n > 0 {
		parts = append(parts, phrase.Count(n, "annotation")+" ("+phrase.List(l.properties(annotations), 3)+")")
	}
	if unasserted > 0 {
		parts = append(parts, phrase.Count(unasserted, "triple")+" quoted but not asserted")
	}
	if n := len(l.Statements) - unasserted; n > 0 {
		parts = append(parts, phrase.Count(n, "statement")+" about other triples")
	}
	if l.Forms != nil && len(l.Forms.TBox.Axioms)+len(l.Forms.TBox.Queries) > 0 {
		t := l.Forms.TBox
		parts = append(parts, phrase.Count(len(t.Axioms), "axiom")+" and "+phrase.Count(len(t.Queries), "query")+" of fuzzyDL")
	}
	if parts != nil {
		l.notice("no statement is an assertion; the input has %s", phrase.List(parts, len(parts)))
	}
}
