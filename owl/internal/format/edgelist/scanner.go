package edgelist

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// byteOrderMark starts a row where files have been joined.
const byteOrderMark = "\uFEFF"

// A source is a window on a file.
type source struct {
	r     io.Reader // nil if the window cannot move
	name  string
	data  []byte // what has been read and not consumed; the end of buffer
	atEOF bool

	buffer []byte
}

// fill reads until data has n bytes or the file ends. So what is done with data does not
// depend on the pieces in which the reader gives it.
func (s *source) fill(n int) error {
	if len(s.buffer) < n {
		s.buffer = make([]byte, n)
	}
	size := copy(s.buffer, s.data)
	for size < n && !s.atEOF {
		read, err := s.r.Read(s.buffer[size:n])
		s.atEOF = errors.Is(err, io.EOF)
		if err != nil && !s.atEOF {
			return err
		}
		size += read
	}
	s.data = s.buffer[:size]
	return nil
}

// head returns a copy of the window, which ends at its last whole row.
func (s *source) head() source {
	return source{name: s.name, data: bytes.Clone(s.data), atEOF: s.atEOF}
}

func (s *source) fault(line int, format string, args ...any) *rdf.Error {
	return &rdf.Error{File: s.name, Line: line, Message: fmt.Sprintf(format, args...)}
}

// A syntax says how a line is cut into cells.
type syntax struct {
	delimiter  byte
	quotes     tabular.Choice // whether they protect a cell
	dictionary bool           // a third cell that starts with { runs to the end of the line
	width      int            // of the table, or 0 if unknown; a cell beyond it must be empty
}

// A scanner cuts a file into rows and cells, by RFC 4180 with these liberties: lines end in
// LF, CRLF or CR; blanks around a cell are padding; and a cell with text after its closing
// quote, such as "42"^^xsd:integer, is taken as it stands.
//
// Many programs write tabs with no quoting at all, so there a quote may just be text. It is taken for
// text if it would swallow both a tab and a line break, or leave a line of the right width too short.
type scanner struct {
	source
	syntax
	ends [256]bool // the bytes that end a cell without quotes
	pads [256]bool

	// The current row, valid until the next call of scan.
	cells   [][]byte
	text    []byte
	line    int  // where it starts
	last    int  // where it ends
	comment bool // it starts with # or "% ", and quotes in it mean nothing
	stray   bool // a quote that starts a cell was taken for text

	unquoted []byte // holds the cells that had doubled quotes
}

const chunkSize = 256 << 10

func newScanner(from source, syntax syntax) *scanner {
	s, delimiter := &scanner{source: from, syntax: syntax}, syntax.delimiter
	s.ends['\n'], s.ends['\r'], s.ends[delimiter] = true, true, true
	s.ends['\t'] = delimiter == '\t' || delimiter == blanks
	s.pads[' '], s.pads['\t'] = true, delimiter != '\t'
	return s
}

// errShort says that a row runs past the end of the window.
var errShort = errors.New("the row is not all in the window")

// scan moves to the next row, or returns io.EOF or errShort. It consumes nothing unless it succeeds.
func (s *scanner) scan() error {
	if len(s.data) == 0 && s.atEOF {
		return io.EOF
	}
	s.line, s.stray = s.last+1, false
	return s.cutRow(s.quotes != tabular.No)
}

func (s *scanner) mayBeStray() bool { return s.delimiter == '\t' && s.quotes == tabular.AsFound }

func (s *scanner) cutRow(quotes bool) error {
	data, i := s.data, 0
	if hasPrefix(data, byteOrderMark) {
		i = len(byteOrderMark)
	}
	i = s.skipPadding(i)
	s.comment = hasPrefix(data[i:], "#") || hasPrefix(data[i:], "% ")
	s.unquoted = s.unquoted[:0]
	cells, breaks, quoted := s.cells[:0], 0, false
	for {
		switch {
		case i < len(data) && data[i] == '"' && quotes && !s.comment:
			cell, end, err := s.quotedCell(i)
			if err != nil {
				return err
			}
			cells, breaks, i = append(cells, cell), breaks+countBreaks(cell), end
			quoted = true
		case s.dictionary && len(cells) == 2 && hasPrefix(data[i:], "{"):
			start := i
			for i < len(data) && !isLineBreak(rune(data[i])) {
				i++
			}
			cells = append(cells, bytes.TrimRight(data[start:i], " \t"))
		default:
			start := i
			for i < len(data) && !s.ends[data[i]] {
				i++
			}
			end := i
			for end > start && s.pads[data[end-1]] {
				end--
			}
			cells = append(cells, data[start:end])
		}
		if i == len(data) || data[i] == '\n' || data[i] == '\r' {
			break
		}
		if len(cells) == tabular.MaxColumns {
			return s.fault(s.line, "the row has more than %d cells, which is the limit; an edge list has one assertion a line",
				tabular.MaxColumns)
		}
		i = s.skipPadding(i + 1)
	}
	if !s.atEOF && (i == len(data) || i+1 == len(data) && data[i] == '\r') { // a CR may yet be followed by its LF
		return errShort
	}
	if quoted && breaks == 0 && len(cells) < s.width && s.mayBeStray() && bytes.Count(data[:i], []byte{'\t'})+1 == s.width {
		s.stray = true
		return s.cutRow(false)
	}
	s.cells, s.text, s.last = cells, data[:i], s.line+breaks
	if hasPrefix(data[i:], "\r\n") {
		i++
	}
	s.data = data[min(i+1, len(data)):]
	return nil
}

func (s *scanner) skipPadding(i int) int {
	for i < len(s.data) && s.pads[s.data[i]] {
		i++
	}
	return i
}

// quotedCell reads the cell whose opening quote is data[open], and returns where it ends.
func (s *scanner) quotedCell(open int) (cell []byte, end int, err error) {
	const advice = `; close it, or write a quote in a name as "" within a quoted cell`
	data, doubled := s.data, false
	hasTab, hasBreak := false, false
	for end = open + 1; ; end++ {
		inside, _, closed := bytes.Cut(data[end:], []byte{'"'})
		if s.mayBeStray() {
			hasTab, hasBreak = hasTab || bytes.IndexByte(inside, '\t') >= 0, hasBreak || bytes.ContainsAny(inside, "\r\n")
			if hasTab && hasBreak || !closed && s.atEOF {
				s.stray = true
				return s.plainCell(open, open)
			}
		}
		if !closed && s.atEOF {
			return nil, 0, s.fault(s.line, "a cell starts with a quote that is never closed"+advice)
		}
		end += len(inside) + 1
		if !closed || end == len(data) && !s.atEOF {
			return nil, 0, errShort
		}
		if end == len(data) || data[end] != '"' {
			break
		}
		doubled = true
	}
	cell = data[open+1 : end-1]
	next := end
	if s.delimiter != blanks {
		next = s.skipPadding(end)
	}
	switch {
	case next == len(data) || s.ends[data[next]]:
		if doubled {
			cell = s.undouble(cell)
		}
		return cell, next, nil
	case countBreaks(cell) > 0:
		return nil, 0, s.fault(s.line, "a cell starts with a quote that is not closed where a cell ends"+advice)
	}
	return s.plainCell(open, end)
}

// plainCell takes a cell as it stands, up to the first delimiter from a given place on.
func (s *scanner) plainCell(start, from int) (cell []byte, end int, _ error) {
	end = from
	for end < len(s.data) && !s.ends[s.data[end]] {
		end++
	}
	return bytes.TrimRight(s.data[start:end], " \t"), end, nil
}

func isLineBreak(r rune) bool { return r == '\n' || r == '\r' }

func (s *scanner) undouble(cell []byte) []byte {
	start := len(s.unquoted)
	for i := 0; i < len(cell); i++ {
		s.unquoted = append(s.unquoted, cell[i])
		if cell[i] == '"' {
			i++
		}
	}
	return s.unquoted[start:]
}

func countBreaks(text []byte) (n int) {
	for i, c := range text {
		if c == '\r' || c == '\n' && (i == 0 || text[i-1] != '\r') {
			n++
		}
	}
	return n
}

// filled returns the current row without the empty cells at its end. A rule, such as
// ---,--- or the second line of a Markdown table, counts as empty.
func (s *scanner) filled() [][]byte {
	cells := s.cells
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	for _, cell := range cells {
		if len(cell) > 0 && (len(cell) < 3 || cell[1] != '-' && cell[1] != '=' || len(bytes.Trim(cell, "-=:")) > 0) {
			return cells
		}
	}
	return nil
}

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}
