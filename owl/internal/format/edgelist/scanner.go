package edgelist

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

const (
	// blanks, as a delimiter, stands for any run of spaces and tabs.
	blanks = ' '
	// maxColumns is four times what a spreadsheet holds.
	maxColumns = 1 << 16
	// byteOrderMark starts a row where files have been joined.
	byteOrderMark = "\uFEFF"
)

// The delimiters, in order of preference. A comma comes late as it also occurs in numbers.
var (
	delimiters     = []byte{'\t', ';', ',', '|', blanks}
	delimiterNames = []string{"tab", "semicolon", "comma", "pipe", "blank"}
)

// A source is a window on a file.
type source struct {
	r     io.Reader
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
		if s.atEOF = errors.Is(err, io.EOF); err != nil && !s.atEOF {
			return err
		}
		size += read
	}
	s.data = s.buffer[:size]
	return nil
}

func (s *source) fault(line int, format string, args ...any) error {
	return &rdf.Error{File: s.name, Line: line, Message: fmt.Sprintf(format, args...)}
}

// A scanner cuts a file into rows and cells, by RFC 4180 with these liberties: lines end in
// LF, CRLF or CR; blanks around a cell are padding; and a cell with text after its closing
// quote, such as "42"^^xsd:integer, is taken as it stands.
type scanner struct {
	source
	delimiter byte
	ends      [256]bool // the bytes that end a cell without quotes
	pads      [256]bool

	// The current row, valid until the next call of scan.
	cells   [][]byte
	text    []byte
	line    int  // where it starts
	last    int  // where it ends
	comment bool // it starts with # or "% ", and quotes in it mean nothing

	unquoted []byte // holds the cells that had doubled quotes
}

const chunkSize = 256 << 10

func newScanner(from source, delimiter byte) *scanner {
	s := &scanner{source: from, delimiter: delimiter}
	s.ends['\n'], s.ends['\r'], s.ends[delimiter] = true, true, true
	s.ends['\t'] = delimiter == '\t' || delimiter == blanks
	s.pads[' '], s.pads['\t'] = true, delimiter != '\t'
	return s
}

// errShort says that a row runs past the end of the window.
var errShort = errors.New("the row is not all in the window")

// scan moves to the next row, or returns io.EOF.
func (s *scanner) scan() error {
	for {
		if err := s.scanWindow(); err != errShort {
			return err
		}
		if len(s.data) > limits.Token {
			return s.fault(s.line, "the row is longer than %d MiB, which is the limit; look for a quote that is not closed", limits.Token>>20)
		}
		// The window doubles, so a long row is scanned twice over at most.
		if err := s.fill(min(max(chunkSize, 2*len(s.data)), limits.Token+2)); err != nil {
			return err
		}
	}
}

// scanWindow is scan without reading. It consumes nothing unless it succeeds.
func (s *scanner) scanWindow() error {
	data, i := s.data, 0
	if len(data) == 0 && s.atEOF {
		return io.EOF
	}
	s.line = s.last + 1
	if hasPrefix(data, byteOrderMark) {
		i = len(byteOrderMark)
	}
	i = s.skipPadding(i)
	s.comment = hasPrefix(data[i:], "#") || hasPrefix(data[i:], "% ")
	s.unquoted = s.unquoted[:0]
	cells, breaks := s.cells[:0], 0
	for {
		if i < len(data) && data[i] == '"' && !s.comment {
			cell, end, err := s.quotedCell(i)
			if err != nil {
				return err
			}
			cells, breaks, i = append(cells, cell), breaks+countBreaks(cell), end
		} else {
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
		if len(cells) == maxColumns {
			return s.fault(s.line, "the row has more than %d cells, which is the limit; an edge list has one assertion a line", maxColumns)
		}
		i = s.skipPadding(i + 1)
	}
	if i+1 >= len(data) && !s.atEOF { // a CR may yet be followed by its LF
		return errShort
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
	for end = open + 1; ; end++ {
		i := bytes.IndexByte(data[end:], '"')
		if i < 0 && s.atEOF {
			return nil, 0, s.fault(s.line, "a cell starts with a quote that is never closed"+advice)
		}
		if end += i + 1; i < 0 || end == len(data) && !s.atEOF {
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
	for end < len(data) && !s.ends[data[end]] {
		end++
	}
	return bytes.TrimRight(data[open:end], " \t"), end, nil
}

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
