package edgelist

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/tabular"
)

// sampleRows is how many rows, other than comments, the layout is found from.
const sampleRows = 300

// titleRows is how many rows may stand above a header that is written as a comment.
const titleRows = 10

// A row is a line of a sample that is not empty.
type row struct {
	cells      []string // without the empty ones at the end
	width      int      // with them
	line, last int
}

// at returns a cell, which is empty if the row ends before it.
func (r row) at(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r row) countFilled() (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// A sample is the start of a file as one delimiter cuts it.
type sample struct {
	delimiter byte
	comments  []row // those above the first rows, which may be a title
	rows      []row
	isWhole   bool  // the file has no more rows
	err       error // what ended it early
}

// fillForSample widens the window until it holds rows, however many comments come first.
func fillForSample(from *source) error {
	for size := chunkSize; ; size *= 4 {
		if err := from.fill(size); err != nil {
			return err
		}
		if from.atEOF || size >= limits.Token {
			return nil
		}
		rows := 0
		for line := range bytes.FieldsFuncSeq(from.data, isLineBreak) {
			if line[0] != '#' && len(bytes.TrimSpace(line)) > 0 {
				rows++
			}
			if rows > titleRows {
				return nil
			}
		}
	}
}

// takeSample reads rows below a given line from the window, and leaves it as it is.
func takeSample(from source, syntax syntax, below int) *sample {
	t, s := &sample{delimiter: syntax.delimiter}, newScanner(from, syntax)
	for size := 0; len(t.rows) < sampleRows && size < chunkSize && len(s.data) > 0; {
		if err := s.scan(); err != nil {
			if !errors.Is(err, errShort) {
				t.err = err
			}
			break
		}
		cells := s.filled()
		if len(cells) == 0 || s.line <= below || s.comment && len(t.rows) > titleRows {
			continue
		}
		r := row{width: len(s.cells), line: s.line, last: s.last}
		for _, cell := range cells {
			r.cells = append(r.cells, string(cell))
		}
		if !s.comment {
			t.rows, size = append(t.rows, r), size+len(cells)
			s.width = max(s.width, r.width) // the best guess so far
			continue
		}
		r.cells[0] = strings.TrimLeft(r.cells[0], "#% ")
		if r.cells[0] == "" && t.delimiter == blanks {
			r.cells, r.width = r.cells[1:], r.width-1
		}
		const keptComments = 8 // a header is among the last before the rows
		if len(t.rows) == 0 {
			t.comments = t.comments[max(0, len(t.comments)+1-keptComments):]
		}
		if len(t.comments) < 2*keptComments {
			t.comments = append(t.comments, r)
		}
	}
	t.isWhole = s.atEOF && len(s.data) == 0
	return t
}

// declaredDelimiter returns the delimiter of a first line such as sep=; which Excel obeys, or 0.
func declaredDelimiter(data []byte) byte {
	line := data[:min(len(data), 64)]
	if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	line = bytes.TrimPrefix(line, []byte(`"`))
	if len(line) < 5 || !bytes.EqualFold(line[:4], []byte("sep=")) ||
		len(bytes.Trim(line[5:], "\",;\t ")) > 0 || line[4] == '"' || line[4] >= 0x80 {
		return 0
	}
	return line[4]
}

// usualWidth returns the commonest number of cells in a row; the largest, if several are.
func usualWidth(rows []row) (width int) {
	counts := map[int]int{}
	for _, r := range rows {
		n := len(r.cells)
		counts[n]++
		if counts[n] > counts[width] || counts[n] == counts[width] && n > width {
			width = n
		}
	}
	return width
}

// A profile counts the sorts of cell in a column.
type profile struct {
	filled, numbers, degrees int
	fractions                int // numbers not written as integers, which ids and counts are
	negatives                int
	codes                    int // digits with a zero in front, which are not counted as numbers
}

func profileOf(rows []row, column int) (p profile) {
	var scratch []byte
	for _, r := range rows {
		cell := r.at(column)
		if cell == "" {
			continue
		}
		p.filled++
		if tabular.IsCode(cell) {
			p.codes++
			continue
		}
		var kind tabular.NumberKind
		scratch, kind = tabular.AppendDegree(scratch[:0], []byte(cell), false)
		if kind == tabular.NotNumber {
			continue
		}
		p.numbers++
		if cell[0] == '-' {
			p.negatives++
		}
		if kind == tabular.InRange {
			p.degrees++
		}
		if strings.ContainsAny(cell, ".,%") || kind == tabular.InRange && strings.Contains(cell, "-") {
			p.fractions++
		}
	}
	return p
}

// These allow for some bad cells, which are then reported with their lines.
func (p profile) isNumeric() bool    { return p.numbers > 0 && 2*p.numbers >= p.filled }
func (p profile) isFractional() bool { return p.isNumeric() && p.fractions > 0 }
func (p profile) isGraded() bool     { return p.isFractional() && 2*p.degrees >= p.numbers }

func (p profile) isWords() bool      { return p.filled > 0 && p.numbers+p.codes == 0 }
func (p profile) couldBeNames() bool { return !p.isNumeric() || p.fractions+p.negatives == 0 }

func isNumber(cell string) bool {
	_, kind := tabular.AppendDegree(nil, []byte(cell), false)
	return kind != tabular.NotNumber
}

// valuesOf returns the set of a column's cells.
func valuesOf(rows []row, column int) map[string]bool {
	values := map[string]bool{}
	for _, r := range rows {
		if cell := r.at(column); cell != "" {
			values[cell] = true
		}
	}
	return values
}

func countShared(a, b map[string]bool) (n int) {
	for value := range a {
		if b[value] {
			n++
		}
	}
	return n
}

// chooseSample picks among the cuts of a file whose header, if it has one, is not known.
// A cut that ends its rows in degrees is right. Failing that, tabs are, since names seldom
// hold one, and then the widest cut. The rival is another that would make a table too.
func chooseSample(samples []*sample, preferred byte) (best, rival *sample) {
	var tables []*sample
	for _, t := range samples {
		width := usualWidth(t.rows)
		graded := width > 2 && profileOf(t.rows, width-1).isFractional()
		if width < 2 || t.delimiter == blanks && len(tables) > 0 && (!graded || tables[0].delimiter == '\t' || t.hasPunctuatedNames()) {
			continue
		}
		if graded {
			return t, nil
		}
		tables = append(tables, t)
	}
	switch {
	case len(tables) == 0:
		return samples[max(0, slices.IndexFunc(samples, func(t *sample) bool { return t.delimiter == preferred }))], nil
	case len(tables) == 1 || tables[0].delimiter == '\t':
		return tables[0], nil
	}
	slices.SortStableFunc(tables, func(a, b *sample) int { return usualWidth(b.rows) - usualWidth(a.rows) })
	return tables[0], tables[1]
}

// hasPunctuatedNames reports whether a cell before the last holds another delimiter.
func (t *sample) hasPunctuatedNames() bool {
	last := t.rows[len(t.rows)-1].cells
	return strings.ContainsAny(strings.Join(last[:len(last)-1], ""), ",;|")
}
