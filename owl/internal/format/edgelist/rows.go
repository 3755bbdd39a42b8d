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

// addRow adds the assertions of the scanner's current row.
func (r *batcher) addRow() error {
	l, cells := r.layout, r.filled()
	switch {
	case len(cells) == 0 || r.line <= l.skip:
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
		if cells, err = r.spreadDictionary(cells); err != nil {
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

func (r *batcher) checkShape(cells [][]byte) error {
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
func (r *batcher) isRowsByItself() bool {
	for line := range bytes.FieldsFuncSeq(r.text, isLineBreak) {
		if bytes.Count(line, []byte{r.delimiter})+1 != r.layout.width {
			return false
		}
	}
	return true
}

func (r *batcher) addEdge(cells [][]byte) error {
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
	bothWays := l.undirected || l.direction != none && isUndirected(at(cells, l.direction))
	return r.add(&texts, l.columns[degree] == none, bothWays)
}

func isUndirected(cell []byte) bool {
	return bytes.EqualFold(cell, []byte("undirected")) || bytes.EqualFold(cell, []byte("mutual"))
}

// inSpace returns the name of an identifier that is unique only within its ID space.
func (r *batcher) inSpace(p part, space string, id []byte) []byte {
	r.scratch[p] = append(append(append(r.scratch[p][:0], space...), ':'), id...)
	return r.scratch[p]
}

// declare makes a name an individual, though nothing is asserted of it.
func (r *batcher) declare(name []byte) error {
	return r.add(&[parts][]byte{name, typeCell, individualCell}, true, false)
}

// appendTerm appends the text of one part of an assertion.
func (r *batcher) appendTerm(dst []byte, texts *[parts][]byte, p part) ([]byte, tabular.CellKind, error) {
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
		if text, kind, err = r.reconsider(text, len(dst), texts, p); err != nil {
			return dst, 0, err
		}
	}
	switch escaped := len(text)-len(dst) > len(r.names.Namespace())+len(cell); {
	case kind == tabular.BadCell:
		return dst, 0, r.rowFault(fmt.Sprintf("the %s %.60q %s", p, cell, text[len(dst):]))
	case kind == tabular.BareCell && escaped && bytes.ContainsAny(cell, "\x00\x1b"):
		r.note(controlCode)
	}
	return text, kind, nil
}

func (r *batcher) appendDegree(dst, cell []byte) ([]byte, tabular.CellKind, error) {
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
func (r *batcher) isHeader(cells [][]byte) bool {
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
func (r *batcher) rowFault(message string) *rdf.Error {
	err := rdf.ErrorAt(r.name, r.line, r.text, 0, 0, message)
	err.Column = 0
	return err
}

// ask returns a question about the current row. Last is the advice if no answer works.
func (r *batcher) ask(cause, last string, answers ...tabular.Answer) *tabular.Question {
	return &tabular.Question{Fault: r.rowFault(cause), Answers: answers, Last: last}
}
