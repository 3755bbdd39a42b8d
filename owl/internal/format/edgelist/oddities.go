package edgelist

import (
	"fmt"

	"fdlmin/internal/base/phrase"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// An oddity is something about a row that the user is told of once, with a count and its first line.
type oddity int

const (
	repeatedHeader oddity = iota
	commentedRow
	negatedRow
	unmappedRow
	literalMapping
	unboundRow
	bareValue
	lateKey
	brokenCell
	strayQuote
	controlCode
	oddityKinds
)

// oddityNotices are formats of the count of rows.
var oddityNotices = [oddityKinds]string{
	repeatedHeader: "the header comes again here, and was skipped (%s)",
	commentedRow:   "rows that start with # were skipped as comments (%s); put a name that starts with # in quotes",
	negatedRow:     "negated rows assert nothing, and were skipped (%s)",
	unmappedRow:    "rows with sssom:NoTermFound map nothing, and were skipped (%s)",
	literalMapping: "mappings of a literal relate no two names, and were skipped (%s)",
	unboundRow:     "rows without an object assert nothing, and only name an individual (%s)",
	bareValue:      "objects that are no IRIs were read as data values, as in the results of SPARQL (%s)",
	lateKey:        "attributes that the first rows lack were ignored (%s)",
	brokenCell:     "a quoted cell runs over several lines, which were read as one row (%s)",
	strayQuote:     "a quote at the start of a cell is not closed within it, and was read as part of its text (%s)",
	controlCode:    "a name holds a NUL or a terminal's escape code, which is read as part of it (%s); if that is wrong, remove it",
}

// otherReadings are the settings that undo a guess.
var otherReadings = map[oddity][]tabular.Answer{
	bareValue:  {{Settings: "literals=no", When: "if they are individuals"}},
	strayQuote: {{Settings: "quotes=yes", When: "if cells hold tabs"}},
}

type oddities [oddityKinds]struct{ rows, firstLine int }

func (all *oddities) count(o oddity, line int) {
	if all[o].rows == 0 {
		all[o].firstLine = line
	}
	all[o].rows++
}

// note records an oddity of the current row.
func (r *rowReader) note(o oddity) { r.record(firstOddity+uint8(o), [4]rdf.Term{}) }

func (t *table) report(all *oddities) {
	for o, found := range all {
		if found.rows > 0 {
			t.notice(found.firstLine, fmt.Sprintf(oddityNotices[o], phrase.Count(found.rows, "row")), otherReadings[oddity(o)]...)
		}
	}
}

// notice tells the user of a line, and of those answers that work.
func (t *table) notice(line int, message string, answers ...tabular.Answer) {
	t.in.Line = line
	t.in.Say(message + t.adviser.Advice(answers...))
}
