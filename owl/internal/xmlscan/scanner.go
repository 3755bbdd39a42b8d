// Package xmlscan is a streaming tokenizer for XML 1.0 with namespaces. It expands the
// entities of an internal DOCTYPE, within the bounds of package limits, and opens nothing.
//
// A token is lexed in place in a window on the file. If the window ends first, it is refilled
// and the token lexed again; it doubles when one token fills half of it, so the cost stays
// linear. Names are cached, so a token allocates nothing.
package xmlscan

import (
	"bytes"
	"errors"
	"fmt"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// Kind is the sort of a token.
type Kind uint8

// The kinds of token.
const (
	EOF         Kind = iota
	Start            // a start tag; an empty-element tag is a Start and an End
	End              // an end tag, which matches its Start
	Text             // character data; one run of it may come in many pieces
	Comment          // within the root element only
	Instruction      // a processing instruction, within the root element only
)

// An Attr is an attribute other than a namespace declaration. Its value is decoded.
type Attr struct {
	Name  *Name
	Value []byte
}

// A Scanner reads the tokens of one document. Its exported fields describe the last token,
// and their slices are valid until the next. It sets the input's Line at each start tag.
type Scanner struct {
	Name     *Name        // of a Start or End
	Attrs    []Attr       // of a Start
	Declared []rdf.Prefix // the namespaces that a Start declares; the default one is named ""
	Data     []byte       // of a Text, Comment or Instruction

	in   *rdf.Input
	file window
	namespaces
	doctype
	guesser *guesser // nil unless the scanner leaps
	mayLeap func() bool

	// The text being read is file.text, or the value of the innermost entity in frames.
	text       []byte
	start, pos int // of the last token and the next
	frames     []frame

	open       []element
	closeNext  bool // the last token was an empty-element tag
	rootSeen   bool
	raw        []rawAttr
	values     []byte // attribute values that had to be decoded, or a character reference
	characters []byte // what Content returns
}

type element struct {
	name     *Name
	line     int
	shadowed int // len(namespaces.shadowed) before its declarations
}

// errShort means that the text ended within a token.
var errShort = errors.New("incomplete token")

// New returns a scanner of in.R.
func New(in *rdf.Input) *Scanner { return NewSized(in, PieceSize) }

// PieceSize is how much text New's scanner takes for a piece.
const PieceSize = 512 << 10

// NewSized is New with another size of pieces, for tests.
func NewSized(in *rdf.Input, size int) *Scanner {
	file := window{pieces: rdf.NewPieces(in, size), text: make([]byte, 0, min(size, 64<<10)), line: 1}
	return &Scanner{in: in, file: file, namespaces: newNamespaces()}
}

// Next reads a token. The first is the root's Start, and EOF follows the root's End.
// After an error the scanner must not be used.
func (s *Scanner) Next() (Kind, error) {
	if s.closeNext {
		s.closeNext = false
		return s.closeElement(), nil
	}
	for {
		if len(s.open) == 0 {
			s.pos = skipSpace(s.text, s.pos)
		}
		s.start = s.pos
		kind, err := s.token()
		switch {
		case err == nil && kind != EOF && (kind <= End || len(s.open) > 0):
			return kind, nil
		case err == nil:
			continue
		case err != errShort:
			return EOF, err
		}
		if done, err := s.refill(); done || err != nil {
			return EOF, err
		}
	}
}

// NextTag reads up to the next Start, End or EOF. Text on the way must be white space.
func (s *Scanner) NextTag() (Kind, error) {
	for {
		if !s.closeNext {
			s.pos = skipSpace(s.text, s.pos)
		}
		kind, err := s.Next()
		if kind <= End {
			return kind, err
		}
		if kind == Text && !IsSpace(s.Data) {
			return EOF, s.errorAt(skipSpace(s.text, s.start),
				"text stands in <%s>, where only elements may; remove it, or check the tags around it", s.open[len(s.open)-1].name.Raw)
		}
	}
}

// Content reads up to the next Start or End, and returns all the text on the way.
// The text is valid until the next call.
func (s *Scanner) Content() ([]byte, Kind, error) {
	s.characters = s.characters[:0]
	for {
		kind, err := s.Next()
		if kind <= End {
			return s.characters, kind, err
		}
		if kind == Text {
			if len(s.characters)+len(s.Data) > limits.Token {
				return nil, EOF, s.TooLong()
			}
			s.characters = append(s.characters, s.Data...)
		}
	}
}

// Errorf returns an [rdf.Error] that points at the last token.
func (s *Scanner) Errorf(format string, args ...any) error {
	return s.errorAt(s.start, format, args...)
}

// TooLong returns the error for a text that passes limits.Token at the last token.
func (s *Scanner) TooLong() error {
	return s.Errorf("a tag or text is longer than %d MiB, which is the limit; look for a quote or tag that is not closed", limits.Token>>20)
}

// errorAt points at s.text[offset] or, within an entity, at the reference to it in the file.
func (s *Scanner) errorAt(offset int, format string, args ...any) error {
	offset = s.fileOffset(offset)
	return rdf.ErrorAt(s.in.Name, s.file.lineAt(offset), s.file.text, offset, s.file.skipped, fmt.Sprintf(format, args...))
}

func (s *Scanner) fileOffset(offset int) int {
	if len(s.frames) > 0 {
		return s.frames[0].start
	}
	return offset
}

func (s *Scanner) notice(format string, args ...any) {
	s.in.Line = s.file.lineAt(s.fileOffset(s.start))
	s.in.Notice(format, args...)
}

// refill finds more text after errShort. It reports whether the document has ended well.
func (s *Scanner) refill() (done bool, err error) {
	if len(s.frames) > 0 {
		return false, s.leaveEntity()
	}
	if len(s.text)-s.start > limits.Token {
		return false, s.TooLong()
	}
	if !s.file.ended {
		s.leap()
		s.start -= s.file.advance(s.start)
		s.text, s.pos = s.file.text, s.start
		return false, nil
	}
	switch {
	case s.file.fault != "":
		return false, s.errorAt(len(s.text), "%s", s.file.fault)
	case s.file.err != nil:
		return false, s.file.err
	case s.start < len(s.text):
		return false, s.Errorf("the file ends within this markup; look for a quote that is not closed, or check that the file is complete")
	case len(s.open) > 0:
		last := s.open[len(s.open)-1]
		return false, s.Errorf("the file ends before <%s> of line %d is closed; check that the file is complete", last.name.Raw, last.line)
	case !s.rootSeen:
		return false, s.Errorf("the file has no XML element; check that it is complete, or name its syntax with Source.Format")
	}
	return true, nil
}

// token lexes at s.pos, and moves on unless it fails. It returns EOF for markup that yields no token.
func (s *Scanner) token() (Kind, error) {
	rest := s.text[s.pos:]
	switch {
	case len(rest) == 0:
		return EOF, errShort
	case rest[0] != '<' && len(s.open) == 0:
		return EOF, s.Errorf("text stands outside the root element; remove it, or name the file's syntax with Source.Format")
	case rest[0] == '&':
		return s.contentReference()
	case rest[0] != '<':
		n := 1
		for n < len(rest) && rest[n] != '<' && rest[n] != '&' {
			n++
		}
		s.Data, s.pos = rest[:n], s.pos+n
		return Text, nil
	case len(rest) == 1:
		return EOF, errShort
	case rest[1] == '/':
		return s.endTag()
	case rest[1] == '?':
		return Instruction, s.delimited("<?", "?>")
	case rest[1] != '!':
		return Start, s.startTag()
	case hasPrefix(rest, "<!--"):
		return Comment, s.delimited("<!--", "-->")
	case len(rest) < len("<![CDATA["):
		return EOF, errShort
	case hasPrefix(rest, "<![CDATA[") && len(s.open) > 0:
		return Text, s.delimited("<![CDATA[", "]]>")
	case hasPrefix(rest, "<!DOCTYPE") && !s.rootSeen && s.entities == nil:
		return EOF, s.readDoctype()
	}
	return EOF, s.Errorf(
		"this <! starts nothing that XML allows here; a comment is <!-- ... -->, and one DOCTYPE may come before the root element")
}

func (s *Scanner) delimited(opener, closer string) error {
	rest := s.text[s.pos+len(opener):]
	n := bytes.Index(rest, []byte(closer))
	if n < 0 {
		return errShort
	}
	s.Data, s.pos = rest[:n], s.pos+len(opener)+n+len(closer)
	return nil
}

func hasPrefix(b []byte, prefix string) bool {
	return len(b) >= len(prefix) && string(b[:len(prefix)]) == prefix
}

// skipSpace relies on the text having no control characters but white space.
func skipSpace(b []byte, i int) int {
	for i < len(b) && b[i] <= ' ' {
		i++
	}
	return i
}

// IsSpace reports whether a text from the scanner is all white space.
func IsSpace(text []byte) bool { return skipSpace(text, 0) == len(text) }
