package fuzzydl

import (
	"slices"
	"strings"
	"unicode"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// A feature is a data property of another syntax, on its way into fuzzyDL.
type feature struct {
	term     rdf.Term
	holds    valueType
	declared bool // by a fuzzyDL file
	// unfit reports two values at one individual, which would make the KB inconsistent, values of
	// two types, or a use as a role.
	unfit   bool
	subject rdf.Term // the last one seen
	digits  int      // the most before the point
}

type features struct {
	byTerm map[rdf.Term]*feature
	order  []*feature
}

// spellValue returns a literal in fuzzyDL and its type, which is empty if it has no spelling.
// Strings have no escapes, so one that could end early, or break a line, has none.
func spellValue(terms *rdf.Terms, literal rdf.Term) (string, valueType) {
	value, text := tbox.Value(terms, literal), terms.Text(literal)
	switch n, isNumber := value.Number(); {
	case isNumber && n.IsInteger():
		return string(n), integers
	case isNumber:
		return string(n), reals
	case value == "true" || value == "false":
		return string(value), booleans
	case terms.Datatype(literal) == rdf.PlainLiteral && strings.HasSuffix(text, "@"):
		text = text[:len(text)-1]
	case terms.Datatype(literal) != rdf.XSDString:
		return "", ""
	}
	if strings.ContainsFunc(text, func(c rune) bool { return c == '"' || unicode.IsControl(c) }) {
		return "", ""
	}
	return `"` + text + `"`, texts
}

// surveyFeatures finds the type of each data property among the remaining assertions.
func (w *writer) surveyFeatures() features {
	fs := features{byTerm: map[rdf.Term]*feature{}}
	for _, q := range w.roles {
		fs.byTerm[q.term] = &feature{term: q.term, holds: q.holds, declared: q.holds != "", unfit: q.related}
	}
	for t := range w.edition.Remaining {
		if t.P == rdf.Type {
			continue
		}
		f := fs.byTerm[t.P]
		if f == nil {
			f = &feature{term: t.P}
			fs.byTerm[t.P] = f
		}
		if w.terms.Kind(t.O) != rdf.Literal {
			f.unfit = true
			continue
		}
		text, holds := spellValue(w.terms, t.O)
		if holds == "" {
			continue
		}
		if f.subject == 0 {
			fs.order = append(fs.order, f)
		}
		switch {
		case f.subject == t.S:
			f.unfit = true
		case f.holds == "", f.holds == integers && holds == reals && !f.declared:
			f.holds = holds
		case f.holds != holds && (f.holds != reals || holds != integers):
			f.unfit = true
		}
		whole, _, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
		f.subject, f.digits = t.S, max(f.digits, len(whole))
	}
	return fs
}

func (fs features) carries(terms *rdf.Terms, t rdf.Triple) bool {
	_, holds := spellValue(terms, t.O)
	return holds != "" && !fs.byTerm[t.P].unfit
}

func (fs features) undeclared() []*feature {
	return slices.DeleteFunc(slices.Clone(fs.order), func(f *feature) bool { return f.unfit || f.declared })
}

// spellRange returns the type of a feature. Numbers must have bounds, which are set wide.
func (f *feature) spellRange() string {
	if f.holds != integers && f.holds != reals {
		return string(f.holds)
	}
	bound := "1" + strings.Repeat("0", max(6, f.digits))
	return string(f.holds) + " -" + bound + " " + bound
}
