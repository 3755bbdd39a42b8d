package xmlscan

import (
	"bytes"
	"io"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// A guesser makes a document of each piece, by putting it between the file's prologue and the root's end tag.
type guesser struct {
	read           func(*rdf.Input) bool
	prologue, tail string
	opener         []byte // of a line on which a child of the root starts
}

// LeapWith has the children of the root element parsed in parallel pieces: see [rdf.Pieces]. The last token must be
// the root's Start. The reader must have sent all that a child says to the sink before it asks for the next.
//
// The function read reads a whole document, and reports whether that has no fault and its children mean the same
// whatever came before them. Once may returns false, the scanner leaps no more. The caller must Close it.
func (s *Scanner) LeapWith(read func(*rdf.Input) bool, may func() bool) {
	if s.file.dropped == 0 && !s.file.ended && s.pos <= PieceSize/8 { // a longer prologue costs too much to parse for each piece
		s.guesser, s.mayLeap = &guesser{read: read, prologue: string(s.text[:s.pos]), tail: "</" + s.Name.Raw + ">"}, may
	}
}

// Close waits until no goroutine reads the input any more.
func (s *Scanner) Close() { s.file.pieces.Close() }

// noteIndent learns from a child of the root that starts a line how to tell the others.
func (s *Scanner) noteIndent() {
	if s.guesser == nil || s.guesser.opener != nil || len(s.frames) > 0 {
		return
	}
	if line := bytes.LastIndexByte(s.text[:s.start], '\n'); line >= 0 && IsSpace(s.text[line:s.start]) {
		s.guesser.opener = bytes.Clone(s.text[line : s.start+1])
	}
}

// leap is called whenever the window is about to move on.
func (s *Scanner) leap() {
	if s.guesser == nil || s.guesser.opener == nil || !s.mayLeap() {
		return
	}
	s.file.pieces.Offer(s.guesser)
	if len(s.open) == 1 && s.start == len(s.text) {
		passed := s.file.pieces.Leap(s.file.lineAt(s.start))
		s.file.line += passed.Lines
		s.file.dropped += int64(passed.Bytes)
	}
}

// Cut guesses that a child of the root starts wherever a tag has the indent of the first.
func (g *guesser) Cut(text []byte) int {
	for end := len(text) - 1; end > 0; {
		end = bytes.LastIndex(text[:end], g.opener)
		if end >= 0 && text[end+len(g.opener)] != '/' {
			return end + 1
		}
	}
	return 0
}

// Guess succeeds only if the piece closes all that it opens, since the tail closes the root and nothing else.
func (g *guesser) Guess(d *rdf.Draft, text []byte) bool {
	d.Preamble = strings.Count(g.prologue, "\n")
	d.In.R = io.MultiReader(strings.NewReader(g.prologue), bytes.NewReader(text), strings.NewReader(g.tail))
	return g.read(d.In)
}
