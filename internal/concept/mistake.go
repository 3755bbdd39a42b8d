package concept

import (
	"cmp"
	"slices"
	"strings"

	"fdlmin/internal/base/phrase"
)

// connectives are how other notations write ours.
var connectives = map[string]string{"&": "and", "&&": "and", "⊓": "and", "|": "or", "||": "or", "⊔": "or", "→": "implies"}

// keywordFor returns the keyword that a word differs from only in case or notation, or "".
func keywordFor(t token) string {
	if i := slices.IndexFunc(keywords, func(k string) bool { return strings.EqualFold(k, t.text) }); i >= 0 {
		return keywords[i]
	}
	return connectives[t.text]
}

// expected fails at the current token.
func (p *parser) expected(what string) {
	switch t := p.tok; {
	case t.kind == end:
		p.failAt(t.offset, "expected %s, but the concept ends here", what)
	case t.isRelation():
		p.failAt(t.offset, "expected %s; a comparison needs brackets before it, as in (C) %s 0.7", what, t.text)
	case t.is("some") || t.is("only"):
		p.failAt(t.offset, "expected %s, found %s; the role comes first, as in r %[2]s C", what, t.text)
	case t.kind == word && t.isName() && keywordFor(t) != "":
		p.failAt(t.offset, "expected %s, found %s; did you mean %s?", what, t.text, keywordFor(t))
	default:
		p.failAt(t.offset, "expected %s, found %s", what, t.text)
	}
}

func (p *parser) knows(t token, as sort) bool {
	_, err := p.scope.resolve(t.text, as)
	return err == nil
}

// diagnose is given the name just read, which is no concept. It fails if the name is
// recognizably something else, since the nearest concept would then be a poor hint.
func (p *parser) diagnose(t token) {
	const lacksQuantifier = "expected some, only, min, max or value after %s; did you mean %s?"
	property, err := p.scope.resolve(t.text, aProperty)
	switch next := p.tok; {
	case err == nil && next.is("=") && p.scope.data[property]:
		p.failAt(next.offset, "to ask for one data value, write %s value V", t.text)
	case err == nil && next.isRelation() && p.scope.data[property]:
		p.failAt(next.offset, "to compare data values, write %s some [%s V]", t.text, next.text)
	case err == nil && next.isName() && (p.knows(next, aConcept) || p.knows(next, aDatatype)):
		p.failAt(next.offset, lacksQuantifier, t.text, t.text+" some "+next.text)
	case err == nil && next.isName():
		nearest := phrase.Nearest(next.text, slices.Values(quantifiers), strings.Clone)
		p.failAt(next.offset, lacksQuantifier, t.text, cmp.Or(keywordFor(next), nearest))
	case err == nil:
		p.failAt(t.offset, "%s is a role or data property and no concept; did you mean %[1]s some Thing?", t.text)
	case keywordFor(t) != "":
		p.failAt(t.offset, "no concept is named %s; did you mean %s?", t.text, keywordFor(t))
	case next.isName() && keywordFor(next) == "": // only a property is followed by a word that is no connective
		p.failAt(t.offset, "%v", err)
	}
	if _, err := p.Model.Individual(t.text); err == nil {
		p.failAt(t.offset, "%s is an individual and no concept; did you mean {%[1]s}?", t.text)
	}
}

// unknown fails at a name that is none of its sort.
func (p *parser) unknown(t token, as sort, err error) {
	if as == aProperty && p.knows(t, aConcept) {
		p.failAt(t.offset, "%s is a concept and no role or data property", t.text)
	}
	p.failAt(t.offset, "%v", err)
}
