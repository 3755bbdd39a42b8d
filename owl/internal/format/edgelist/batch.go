package edgelist

import (
	"bytes"
	"fmt"
	"io"

	"fdlmin/owl/internal/rdf"
)

// batchRows makes the hand-over between goroutines rare, while a batch stays in the cache.
const batchRows = 4096

// A batch is a run of rows, checked and hashed. All that is left is to intern them.
type batch struct {
	rows     []assertion
	text     []byte        // of the cells
	oddities [oddities]int // the first line of each, or 0
	err      error         // what comes after the rows: nil, io.EOF or a fault
}

type assertion struct {
	cells [parts]cell
	line  int
}

type cell struct {
	end  uint32 // of its text in batch.text, which starts where that of the cell before ends
	hash uint32
	kind cellKind
	memo uint8 // where its term is remembered
}

// memos is how many cells of a column are remembered. Most files have few roles, and few degrees.
const memos = 64

// memoOf spreads roles and degrees over the places. A subject is only compared with the last.
func memoOf(p part, text []byte) uint8 {
	n := len(text)
	if p == subject || p == object || n == 0 {
		return 0
	}
	return (text[n-1] + 7*text[n/2] + 13*uint8(n)) % memos
}

// An oddity is something about a row that the user is told of, where it first occurs.
type oddity int

const (
	repeatedHeader oddity = iota
	commentedRow
	negatedRow
	brokenCell
	controlCode
	oddities // how many there are
)

func (o oddity) report(in *rdf.Input) {
	switch o {
	case repeatedHeader:
		in.Notice("the header comes again here, and was skipped")
	case commentedRow:
		in.Notice("rows that start with # were skipped as comments; put a name that starts with # in quotes")
	case negatedRow:
		in.Notice("rows negated by predicate_modifier assert nothing, and were skipped")
	case controlCode:
		in.Notice("a name holds a NUL or a terminal's escape code, which is read as part of it; if that is wrong, remove it")
	default:
		in.Notice("a quoted cell runs over several lines, which were read as one row")
	}
}

// A batcher turns rows into batches. It touches neither the terms nor the sink, so it can
// run beside the goroutine that does.
type batcher struct {
	*scanner
	layout    *layout
	namespace string
	recent    [parts][memos][]byte // empty at first
}

// fillBatch reuses b for the next rows.
func (r *batcher) fillBatch(b *batch) {
	clear(b.rows) // this takes them back from the cache of the other core at once
	clear(b.text)
	*b = batch{rows: b.rows[:0], text: b.text[:0]}
	for b.err == nil && len(b.rows) < batchRows && len(b.text) < 4*chunkSize {
		if b.err = r.scan(); b.err == nil {
			b.err = r.addRow(b)
		}
	}
	// Hashing a text just after it is written would stall on the stores.
	start := uint32(0)
	for i := range b.rows {
		for p := range b.rows[i].cells {
			if c := &b.rows[i].cells[p]; c.kind != repeatedCell {
				c.hash, start = rdf.Hash(b.text[start:c.end]), c.end
			}
		}
	}
}

func (r *batcher) addRow(b *batch) error {
	l, cells := r.layout, r.filled()
	switch {
	case len(cells) == 0 || r.line <= l.skip:
		return nil
	case r.isHeader(cells):
		b.note(repeatedHeader, r.line)
		return nil
	case r.comment:
		if len(cells) == l.width && (l.columns[degree] == none && l.delimiter != blanks || isNumber(string(at(cells, l.columns[degree])))) {
			b.note(commentedRow, r.line)
		}
		return nil
	case len(cells) > l.width || len(cells) < l.width && l.delimiter == blanks && l.defaultDegree == nil:
		return r.rowFault("the row has %d cells, but the table has %d columns; put a cell that holds a delimiter in quotes, or mend the row", len(cells), l.width)
	case len(at(cells, l.negation)) > 0:
		b.note(negatedRow, r.line)
		return nil
	case r.last > r.line:
		b.note(brokenCell, r.line)
	}
	a := assertion{line: r.line}
	for p, column := range l.columns {
		text := at(cells, column)
		a.cells[p].memo = memoOf(part(p), text)
		recent := &r.recent[p][a.cells[p].memo]
		if column == none || len(text) > 0 && part(p) != object && string(text) == string(*recent) {
			a.cells[p].kind = repeatedCell
			continue
		}
		var err error
		if part(p) == degree {
			err = r.addDegree(b, &a.cells[p], text)
		} else {
			err = r.addTerm(b, &a.cells[p], text, part(p))
		}
		if err != nil {
			return err
		}
		if a.cells[p].end = uint32(len(b.text)); part(p) != object {
			*recent = append((*recent)[:0], text...)
		}
	}
	b.rows = append(b.rows, a)
	return nil
}

func (r *batcher) addTerm(b *batch, c *cell, text []byte, p part) error {
	if len(text) == 0 {
		return r.rowFault("the %s (column %d) is empty; fill it in, or delete the row", p, r.layout.columns[p]+1)
	}
	start := len(b.text)
	if b.text, c.kind = appendTerm(b.text, text, p, r.namespace); c.kind == badCell {
		return r.rowFault("the %s %.60q %s", p, text, b.text[start:])
	}
	if escaped := len(b.text)-start > len(r.namespace)+len(text); escaped && c.kind == iriCell && bytes.ContainsAny(text, "\x00\x1b") {
		b.note(controlCode, r.line)
	}
	return nil
}

func (r *batcher) addDegree(b *batch, c *cell, text []byte) error {
	const crisp = "or read every row as crisp with --columns degree=none"
	start, kind := len(b.text), inRange
	switch {
	case len(text) > 0:
		b.text, kind = appendDegree(b.text, text, r.layout.percent)
	case r.layout.defaultDegree != nil:
		b.text = append(b.text, r.layout.defaultDegree...)
	default:
		return r.rowFault("the degree (column %d) is empty; fill it in, or say what empty stands for with --columns default=1 (0 leaves such rows out)", r.layout.columns[degree]+1)
	}
	switch kind {
	case notNumber:
		return r.rowFault("the degree %.60q is not a number; write one from 0 to 1, such as 0.7 or 70%%, "+crisp, text)
	case outOfRange:
		return r.rowFault("the degree %.60s is not between 0 and 1; scale the column or write %% after percentages, "+crisp, text)
	}
	c.kind = decimalCell
	for _, digit := range b.text[start:] {
		if digit > '9' {
			c.kind = doubleCell
		}
	}
	return nil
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

func (b *batch) note(o oddity, line int) {
	if b.oddities[o] == 0 {
		b.oddities[o] = line
	}
}

// rowFault shows the start of the current row with a message about all of it.
func (r *batcher) rowFault(format string, args ...any) error {
	err := rdf.ErrorAt(r.name, r.line, r.text, 0, 0, fmt.Sprintf(format, args...))
	err.Column = 0
	return err
}

// isLast reports whether no batch follows b, and the fault if one is the reason.
func (b *batch) isLast() (bool, error) {
	if b.err == io.EOF {
		return true, nil
	}
	return b.err != nil, b.err
}
