package edgelist

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fdlmin/owl/internal/tabular"
)

// sparqlHeader matches the variables that head the results of SPARQL as TSV.
var sparqlHeader = regexp.MustCompile(`^\?[\pL\pN_]+(\t\?[\pL\pN_]+)+\s*$`)

func isSPARQLHeader(r row) bool {
	return strings.HasPrefix(r.at(0), "?") && sparqlHeader.MatchString(strings.Join(r.cells, "\t"))
}

// findLiterals recognizes the results of SPARQL as CSV, which write a literal as its bare text. Read as
// individuals, "red" and "blue" would be indiscernible, and so would what has those colours.
func (g *guesser) findLiterals() {
	l := &g.found
	isBare := func(r row) bool {
		_, kind := g.names.Fork().AppendTerm(nil, []byte(r.at(l.columns[subject])), subject)
		return kind == tabular.BareCell || !strings.Contains(r.at(l.columns[role]), "://")
	}
	switch isResult := slices.Equal(g.titles.cells, tabular.PartNames[:]); { // our own results quote their literals
	case g.Literals != tabular.AsFound:
		l.literals = g.Literals
	case isSPARQLHeader(g.titles):
		l.literals = tabular.Yes
	case g.titles.cells != nil && !isResult && !isSSSOM(g.titles) && !slices.ContainsFunc(g.body, isBare):
		l.literals = tabular.AsFound
	}
}

// reconsider takes a cell that is a bare name, in a table where such a cell may be a literal.
// Its IRI is text[start:], which it replaces if so.
func (r *rowReader) reconsider(text []byte, start int, texts *[parts][]byte, p part) ([]byte, tabular.CellKind, error) {
	l, cell := r.layout, texts[p]
	isGuess := l.literals == tabular.AsFound
	isQuoted := l.quotes == tabular.No && len(cell) > 1 && (cell[0] == '"' || cell[0] == '\'') && cell[len(cell)-1] == cell[0]
	var literal []byte
	switch {
	case isQuoted:
		quotes := 1
		if len(cell) >= 6 && bytes.Count(cell[:3], cell[:1]) == 3 {
			quotes = 3
		}
		literal = append(append(append(r.scratch[degree][:0], '"'), cell[quotes:len(cell)-quotes]...), `"^^xsd:string`...)
	case p == subject && isGuess:
		return nil, 0, r.ask(fmt.Sprintf("the subject %.60q is no IRI, unlike those of the first rows", cell), "write its IRI",
			tabular.Answer{Settings: "literals=no", When: "if every object is an individual"},
			tabular.Answer{Settings: "literals=yes", When: "if objects that are no IRIs are data values"})
	case p != object || isType(texts[role]) || cell[0] == '<' && cell[len(cell)-1] == '>':
		return text, tabular.BareCell, nil
	default:
		literal = tabular.AppendValue(r.scratch[degree][:0], cell, "")
	}
	if isGuess {
		r.note(bareValue)
	}
	r.scratch[degree] = literal // a degree is always read as it stands, so its place is free
	text, kind := r.names.AppendTerm(text[:start], literal, p)
	return text, kind, nil
}

func isType(cell []byte) bool {
	return tabular.MeansType(cell) || bytes.Equal(cell, typeCell) ||
		bytes.HasSuffix(bytes.TrimSuffix(cell, []byte(">")), []byte("-ns#type"))
}
