package edgelist

import (
	"slices"
	"unicode"

	"fdlmin/owl/internal/tabular"
)

// Short names for what tabular knows of headings.
var (
	fold       = tabular.Fold
	parseField = tabular.ParseField
)

func isAmong(word, list string) bool { return tabular.IsAmong(word, list) }

// survey returns the parts that a row names if it is a header, and how many of its cells name one.
func (g *guesser) survey(r row) (named [parts]bool, known int) {
	for _, cell := range r.cells {
		if found, ok := g.headings.Of(cell); ok {
			named[found.Part] = true
			known++
		}
	}
	return named, known
}

// indexOfHeading returns the column that the user means by name, or none.
func indexOfHeading(header row, name string) int {
	if i := slices.Index(header.cells, name); i >= 0 || fold(name) == "" {
		return i
	}
	return slices.IndexFunc(header.cells, func(cell string) bool { return fold(cell) == fold(name) })
}

// namesColumns reports whether r is a header beyond doubt: it has the names that the user
// gave or, if there are none, known names for a subject and an object and no number.
func (g *guesser) namesColumns(r row) bool {
	if g.nodeHeader(r) != nil {
		return true
	}
	if g.Names != [parts]string{} {
		return !slices.ContainsFunc(g.Names[:], func(name string) bool { return name != "" && indexOfHeading(r, name) < 0 })
	}
	named, _ := g.survey(r)
	hasObject := named[object] || named[role] && indexOfHeading(r, "value") >= 0
	return named[subject] && hasObject && !slices.ContainsFunc(r.cells, isNumber) || isSPARQLHeader(r)
}

// findHeader returns the header of a sample if the user or its names show which it is.
func (g *guesser) findHeader(t *sample) (header row, ok bool) {
	if g.Header == tabular.HeaderAbsent {
		return row{}, false
	}
	is := g.namesColumns
	if g.Header > 0 {
		is = func(r row) bool { return r.line == g.Header && len(r.cells) > 1 }
	}
	for i, r := range t.rows {
		// With blanks for delimiters any sentence has cells, so there the widths must agree.
		if below := t.rows[i+1:]; is(r) && (t.delimiter != blanks || len(below) == 0 || len(r.cells) == usualWidth(below)) {
			// Further down, "head,partOf,tail" is more likely data, as "u,r,v" is where v comes again.
			_, known := g.survey(r)
			misplaced := known < r.countFilled() && dataAbove(t, r) > 0
			if g.Header > 0 || !misplaced && (!g.couldBeData(r, below) || !hasLetters(r) || !recurs(r, below)) {
				return r, true
			}
		}
	}
	for _, r := range slices.Backward(t.comments) {
		below := rowsBelow(t.rows, r.line)
		heads := len(t.rows) == 0 || len(below) > 0 && (usualWidth(below) == len(r.cells) || below[0].width == r.width)
		if is(r) && (g.Header > 0 || heads && !hasFullRowAbove(t, r)) {
			return r, true
		}
	}
	return row{}, false
}

// couldBeData reports whether nothing but its names sets a header apart from the rows below:
// the user did not speak of it, no producer is known by it, and it has no word over a column of numbers.
func (g *guesser) couldBeData(header row, below []row) bool {
	if isSPARQLHeader(header) || g.nodeHeader(header) != nil {
		return false
	}
	for column := range header.cells {
		if p := profileOf(below, column); p.isNumeric() || p.codes > 0 {
			return false
		}
	}
	return g.Header == tabular.HeaderUnknown && g.Names == [parts]string{}
}

// hasLetters reports whether a row has a cell of one letter, as both headers and examples do.
func hasLetters(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return len(cell) == 1 })
}

// recurs reports whether a cell of r comes again in a row below that is not the same as r.
func recurs(r row, below []row) bool {
	cells := map[string]bool{}
	for _, cell := range r.cells {
		cells[cell] = cell != ""
	}
	return slices.ContainsFunc(below, func(other row) bool {
		return !slices.Equal(r.cells, other.cells) && slices.ContainsFunc(other.cells, func(cell string) bool { return cells[cell] })
	})
}

// dataAbove returns the line of a row above the header that is too full for a title, or 0.
func dataAbove(t *sample, header row) int {
	below := rowsBelow(t.rows, header.line)
	for _, r := range t.rows {
		if r.line >= header.line {
			break
		}
		fits := len(r.cells) == len(header.cells) && r.countFilled() >= header.countFilled()
		for column := 0; fits && column < len(r.cells); column++ {
			fits = isNumber(r.cells[column]) || !profileOf(below, column).isGraded()
		}
		if fits {
			return r.line
		}
	}
	return 0
}

// hasFullRowAbove tells a comment among the data from a header under a title.
func hasFullRowAbove(t *sample, comment row) bool {
	return slices.ContainsFunc(t.rows, func(r row) bool { return r.line < comment.line && r.countFilled() >= comment.countFilled() })
}

func rowsBelow(rows []row, line int) []row {
	for len(rows) > 0 && rows[0].line <= line {
		rows = rows[1:]
	}
	return rows
}

// guessHeader returns the first full row if it is unlike those below it: it has a word over
// a column of numbers, or two known names, and none of its cells comes again.
func (g *guesser) guessHeader(t *sample) (header row, ok bool) {
	width := usualWidth(t.rows)
	i := slices.IndexFunc(t.rows, func(r row) bool { return len(r.cells) >= width })
	if i < 0 || g.Header != tabular.HeaderUnknown && g.Header != tabular.HeaderPresent {
		return row{}, false
	}
	header, below := t.rows[i], t.rows[i+1:]
	if g.Header == tabular.HeaderPresent {
		return header, true
	}
	_, known := g.survey(header)
	ok = known >= 2 && !hasLetters(header)
	for column, cell := range header.cells {
		if isNumber(cell) || valuesOf(below, column)[cell] {
			return row{}, false
		}
		if p := profileOf(below, column); isWord(cell) && (p.isGraded() || p.numbers+p.codes == len(below) && len(below) > 0) {
			ok = true
		}
	}
	return header, ok
}

// isWord tells a heading from a mistyped or missing number.
func isWord(cell string) bool {
	folded := fold(cell)
	return folded != "" && !unicode.IsDigit([]rune(folded)[0]) && cell[0] != '#' &&
		!isAmong(folded, "na nan null none nil inf infinity true false yes no unknown")
}
