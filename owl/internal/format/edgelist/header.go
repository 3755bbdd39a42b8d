package edgelist

import (
	"slices"
	"strings"
	"unicode"
)

// headings lists the names that a column of each part goes by, in tiers. A surer tier wins,
// so that beside "subject" a column "source" is taken for provenance.
var headings = [parts][]string{
	subject: {
		"subject subj sub head node1 entity1 ent1 e1 vertex1 protein1 gene1 concept1 term1 word1 item1 id1 nodea entitya",
		"source src from start origin s h u",
		"individual instance entity",
	},
	role: {
		"role relation rel predicate pred property prop relationship relationtype relationshiptype reltype edgetype edgelabel",
		"type label interaction interactiontype linktype edge link verb attribute p r",
	},
	object: {
		"object obj tail node2 entity2 ent2 e2 vertex2 protein2 gene2 concept2 term2 word2 item2 id2 nodeb entityb",
		"target tgt dst dest destination to end o t v",
		conceptHeadings,
	},
	degree: {
		"degree membership membershipdegree truthdegree fuzzydegree",
		"confidence conf confidencescore weight edgeweight score combinedscore probability prob certainty strength truth truthvalue similarity",
		"value grade mu w d",
	},
}

const conceptHeadings = "concept class"

// endings may follow a heading. An identifier is preferred to a label, which may not be unique.
var endings = []string{"id", "nodeid", "iri", "uri", "", "node", "entity", "vertex", "name", "label"}

// fold reduces a heading to its letters and digits in lower case, without a remark in brackets.
func fold(heading string) string {
	if i := strings.IndexAny(heading, "(["); i > 0 {
		heading = heading[:i]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

func isAmong(word, list string) bool {
	for listed := range strings.FieldsSeq(list) {
		if listed == word {
			return true
		}
	}
	return false
}

// A meaning is what a heading says of its column. The lower the rank, the surer it is.
type meaning struct {
	part     part
	rank     int
	concepts bool
}

// meanings maps a folded heading without its ending to what it says. It is built for each
// file, in some microseconds, so that a run on other syntaxes does not pay for it.
type meanings map[string]meaning

func newMeanings() meanings {
	m := meanings{}
	for p, tiers := range headings {
		for tier, names := range tiers {
			for name := range strings.FieldsSeq(names) {
				m[name] = meaning{part(p), tier * len(endings), names == conceptHeadings}
			}
		}
	}
	return m
}

func (m meanings) of(heading string) (meaning, bool) {
	folded := fold(heading)
	for i, ending := range endings {
		// A single letter with an ending is too often a word: "sid", "tid", "oid".
		if stem, ok := strings.CutSuffix(folded, ending); ok && (len(stem) > 1 || ending == "") {
			if found, ok := m[stem]; ok && (found.part != degree || ending == "") {
				found.rank += i
				return found, true
			}
		}
	}
	return meaning{}, false
}

// survey returns the parts that a row names if it is a header, and how many of its cells name one.
func (m meanings) survey(r row) (named [parts]bool, known int) {
	for _, cell := range r.cells {
		if found, ok := m.of(cell); ok {
			named[found.part] = true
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
	if g.names != [parts]string{} {
		return !slices.ContainsFunc(g.names[:], func(name string) bool { return name != "" && indexOfHeading(r, name) < 0 })
	}
	named, _ := g.meanings.survey(r)
	hasObject := named[object] || named[role] && indexOfHeading(r, "value") >= 0
	return named[subject] && hasObject && !slices.ContainsFunc(r.cells, isNumber)
}

// findHeader returns the header of a sample if the user or its names show which it is.
func (g *guesser) findHeader(t *sample) (header row, ok bool) {
	if g.header == headerAbsent {
		return row{}, false
	}
	is := g.namesColumns
	if g.header > 0 {
		is = func(r row) bool { return r.line == g.header && len(r.cells) > 1 }
	}
	for i, r := range t.rows {
		// With blanks for delimiters any sentence has cells, so there the widths must agree.
		if below := t.rows[i+1:]; is(r) && (t.delimiter != blanks || len(below) == 0 || len(r.cells) == usualWidth(below)) {
			// Further down, "head,partOf,tail" is more likely data, as "u,r,v" is where v comes again.
			_, known := g.meanings.survey(r)
			misplaced := known < r.countFilled() && dataAbove(t, r) > 0
			if g.header > 0 || !misplaced && (!g.couldBeData(r, below) || !hasLetters(r) || !recurs(r, below)) {
				return r, true
			}
		}
	}
	for _, r := range slices.Backward(t.comments) {
		if is(r) && (g.header > 0 || len(t.rows) == 0 || usualWidth(t.rows) == len(r.cells) || t.rows[0].width == r.width) {
			return r, true
		}
	}
	return row{}, false
}

// couldBeData reports whether nothing but its names sets a header apart from the rows below:
// the user did not speak of it, and it has no word over a column of numbers.
func (g *guesser) couldBeData(header row, below []row) bool {
	for column := range header.cells {
		if profileOf(below, column).isNumeric() {
			return false
		}
	}
	return g.header == headerUnknown && g.names == [parts]string{}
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
	for _, r := range t.rows[:max(0, len(t.rows)-len(below)-1)] {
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
	if i < 0 || g.header != headerUnknown && g.header != headerPresent {
		return row{}, false
	}
	header, below := t.rows[i], t.rows[i+1:]
	if g.header == headerPresent {
		return header, true
	}
	_, known := g.meanings.survey(header)
	ok = known >= 2 && !hasLetters(header)
	for column, cell := range header.cells {
		if isNumber(cell) || valuesOf(below, column)[cell] {
			return row{}, false
		}
		if p := profileOf(below, column); isWord(cell) && (p.isGraded() || p.numbers == len(below) && len(below) > 0) {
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
