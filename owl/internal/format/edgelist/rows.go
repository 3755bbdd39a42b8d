package edgelist

import (
	"bytes"
	"fmt"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// Cells that a table implies.
var (
	typeCell       = []byte("rdf:type")
	individualCell = []byte("owl:NamedIndividual")
)

// A rowReader turns rows into records.
type rowReader struct {
	*scanner
	layout *layout
	names  *tabular.Names
	in     *rdf.Input
	skip   int // the lines up to this one hold no data
	record func(kind uint8, terms [4]rdf.Term)

	recent   [parts][memos]memo
	termText []byte        // the text of the term being made
	scratch  [parts][]byte // for cells that are not read as they stand
	spread   [][]byte      // the cells of a row with a dictionary
}

// A memo is a recent cell with its term. Most files have few roles and few degrees, and runs of one subject.
type memo struct {
	cell []byte // empty at first
	term rdf.Term
	kind tabular.CellKind
}

const memos = 64

// memoOf spreads roles and degrees over the places. A subject is only compared with the last.
func (r *rowReader) memoOf(p part, cell []byte) *memo {
	if n := len(cell); n > 0 && (p == role || p == degree) {
		return &r.recent[p][(cell[n-1]+7*cell[n/2]+13*uint8(n))%memos]
	}
	return &r.recent[p][0]
}

// forget is for a change of r.in.Terms.
func (r *rowReader) forget() {
	for p := range r.recent {
		for i := range r.recent[p] {
			r.recent[p][i].cell = r.recent[p][i].cell[:0]
		}
	}
}

// add records the assertion that some cells spell. A crisp one has no cell for its degree.
func (r *rowReader) add(cells *[parts][]byte, crisp bool, kind uint8) (err error) {
	var terms [parts]rdf.Term
	for p := range parts {
		if p == degree && crisp {
			break
		}
		m := r.memoOf(p, cells[p])
		if len(cells[p]) == 0 || string(cells[p]) != string(m.cell) {
			if p == degree {
				r.termText, m.kind, err = r.appendDegree(r.termText[:0], cells[p])
			} else {
				r.termText, m.kind, err = r.appendTerm(r.termText[:0], cells, p)
			}
			if err != nil {
				return err
			}
			m.term = tabular.Intern(r.in.Terms, r.termText, m.kind)
			m.cell = m.cell[:0]
			switch escaped := len(r.termText) > len(r.names.Namespace())+len(cells[p]); {
			case escaped && m.kind == tabular.BareCell && bytes.ContainsAny(cells[p], "\x00\x1b"):
				r.note(controlCode)
			case p != object: // objects seldom recur at once, and what one stands for may depend on its role
				m.cell = append(m.cell, cells[p]...)
			}
		}
		terms[p] = m.term
		if m.kind == tabular.WeightCell {
			kind |= isWeight
		}
	}
	r.record(kind, terms)
	return nil
}

// addRow adds the assertions of the scanner's current row.
func (r *rowReader) addRow() error {
	l, cells := r.layout, r.filled()
	switch {
	case len(cells) == 0 || r.line <= r.skip:
		return nil
	case r.isHeader(cells):
		r.note(repeatedHeader)
		return nil
	case r.comment:
		if len(cells) == l.width && (l.columns[degree] == none && l.delimiter != blanks || isNumber(string(at(cells, l.columns[degree])))) {
			r.note(commentedRow)
		}
		return nil
	case l.dictionary:
		var err error
		cells, err = r.spreadDictionary(cells)
		if err != nil {
			return err
		}
	}
	if err := r.checkShape(cells); err != nil {
		return err
	}
	for _, rule := range l.skips {
		if rule.applies(at(cells, rule.column)) {
			r.note(rule.reason)
			return nil
		}
	}
	if l.nodes != nil && (l.columns[subject] == none || len(at(cells, l.columns[subject])) == 0) {
		return r.addNode(cells)
	}
	return r.addEdge(cells)
}

func (r *rowReader) checkShape(cells [][]byte) error {
	l := r.layout
	switch {
	case len(cells) > l.width || len(cells) < l.width && l.delimiter == blanks && l.defaultDegree == nil:
		cause := fmt.Sprintf("the row has %d cells, but the table has %d columns", len(cells), l.width)
		if len(cells) == l.columns[degree] && len(cells) == l.width-1 {
			return r.ask(cause, "mend the row", tabular.Answer{Settings: "default=1", When: "if a row without a degree is crisp"})
		}
		return r.ask(cause, "put a cell that holds a delimiter in quotes, or mend the row")
	case r.stray:
		r.note(strayQuote)
	case r.last > r.line && l.quotes == tabular.AsFound && r.isRowsByItself():
		return r.ask("a quoted cell runs over several lines, but each of them looks like a row", "mend the quotes",
			tabular.Answer{Settings: "quotes=no", When: "if quotes are part of the text"},
			tabular.Answer{Settings: "quotes=yes", When: "if they are one row"})
	case r.last > r.line:
		r.note(brokenCell)
	}
	return nil
}

// isRowsByItself reports whether each line of the current row has the width of the table.
func (r *rowReader) isRowsByItself() bool {
	for line := range bytes.FieldsFuncSeq(r.text, isLineBreak) {
		if bytes.Count(line, []byte{r.delimiter})+1 != r.layout.width {
			return false
		}
	}
	return true
}

func (r *rowReader) addEdge(cells [][]byte) error {
	l := r.layout
	var texts [parts][]byte
	for p, column := range l.columns {
		texts[p] = at(cells, column)
		if len(texts[p]) == 0 {
			texts[p] = l.implied[p]
		} else if l.spaces[p] != "" {
			texts[p] = r.inSpace(part(p), l.spaces[p], texts[p])
		}
	}
	if l.isNELL && string(texts[role]) == "generalizations" {
		texts[role] = typeCell
	}
	if l.literals != tabular.No && len(texts[subject]) > 0 && len(texts[object]) == 0 {
		r.note(unboundRow)
		return r.declare(texts[subject])
	}
	var kind uint8
	if l.undirected || l.direction != none && isUndirected(at(cells, l.direction)) {
		kind = bothWays
	}
	return r.add(&texts, l.columns[degree] == none, kind)
}

func isUndirected(cell []byte) bool {
	return bytes.EqualFold(cell, []byte("undirected")) || bytes.EqualFold(cell, []byte("mutual"))
}

// inSpace returns the name of an identifier that is unique only within its ID space.
func (r *rowReader) inSpace(p part, space string, id []byte) []byte {
	r.scratch[p] = append(append(append(r.scratch[p][:0], space...), ':'), id...)
	return r.scratch[p]
}

// declare makes a name an individual, though nothing is asserted of it.
func (r *rowReader) declare(name []byte) error {
	return r.add(&[parts][]byte{name, typeCell, individualCell}, true, 0)
}

// appendTerm appends the text of one part of an assertion.
func (r *rowReader) appendTerm(dst []byte, texts *[parts][]byte, p part) ([]byte, tabular.CellKind, error) {
	l, cell := r.layout, texts[p]
	if len(cell) == 0 {
		cause := fmt.Sprintf("the %s (column %d) is empty", p, l.columns[p]+1)
		if p == role {
			return dst, 0, r.ask(cause, "fill it in", tabular.Answer{Settings: "as=edge", When: "to give such rows the role edge"})
		}
		return dst, 0, r.ask(cause, "fill it in, or delete the row")
	}
	text, kind := r.names.AppendTerm(dst, cell, p)
	if kind == tabular.BareCell && l.literals != tabular.No {
		var err error
		text, kind, err = r.reconsider(text, len(dst), texts, p)
		if err != nil {
			return dst, 0, err
		}
	}
	if kind == tabular.BadCell {
		return dst, 0, r.rowFault(fmt.Sprintf("the %s %.60q %s", p, cell, text[len(dst):]))
	}
	return text, kind, nil
}

func (r *rowReader) appendDegree(dst, cell []byte) ([]byte, tabular.CellKind, error) {
	l := r.layout
	if len(cell) == 0 && l.defaultDegree == nil {
		return dst, 0, r.ask(fmt.Sprintf("the degree (column %d) is empty", l.columns[degree]+1), "fill it in",
			tabular.Answer{Settings: "default=1", When: "if such rows are crisp"},
			tabular.Answer{Settings: "default=0", When: "to leave them out"})
	}
	if len(cell) == 0 {
		text, kind := tabular.AppendNumber(dst, l.defaultDegree, false, false)
		return text, kind, nil
	}
	text, kind := tabular.AppendNumber(dst, cell, l.percent, l.scale.Given())
	if kind == tabular.BadCell {
		q := r.ask(fmt.Sprintf("the degree %.60q %s", cell, text[len(dst):]), "",
			tabular.Answer{Settings: l.crisp(), When: "to read every row as crisp"})
		q.First = "write one such as 0.7 or 70%"
		return dst, 0, q
	}
	return text, kind, nil
}

// isHeader reports whether cells repeat the header, as they do where files have been joined.
func (r *rowReader) isHeader(cells [][]byte) bool {
	header := r.layout.header
	if len(cells) != len(header) {
		return false
	}
	for i := len(cells) - 1; i > 0; i-- {
		if string(cells[i]) != header[i] {
			return false
		}
	}
	return string(bytes.TrimLeft(cells[0], "#% ")) == header[0]
}

func at(cells [][]byte, column int) []byte {
	if column < 0 || column >= len(cells) {
		return nil
	}
	return cells[column]
}

// rowFault shows the start of the current row with a message about all of it.
func (r *rowReader) rowFault(message string) *rdf.Error {
	err := rdf.ErrorAt(r.name, r.line, r.text, 0, 0, message)
	err.Column = 0
	return err
}

// ask returns a question about the current row. Last is the advice if no answer works.
func (r *rowReader) ask(cause, last string, answers ...tabular.Answer) *tabular.Question {
	return &tabular.Question{Fault: r.rowFault(cause), Answers: answers, Last: last}
}
