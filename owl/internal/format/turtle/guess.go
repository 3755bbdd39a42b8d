package turtle

import (
	"bytes"
	"maps"

	"fdlmin/owl/internal/rdf"
)

// A state is all that a parser knows between two statements. It is the [rdf.Guesser] of pieces that begin in it.
type state struct {
	dialect Dialect
	*directives
	inGraph bool // between the braces of TriG; which graph is the sink's concern
}

// directives are the base and the prefixes in force.
type directives struct {
	base     string
	prefixes map[string]string
	shared   bool // with other goroutines, and so never changed again
}

// Cut guesses that a statement ends with a line that ends in a dot. Outside the graphs of TriG it prefers a closing brace.
func (s state) Cut(text []byte) int {
	afterDot := 0
	for end := bytes.LastIndexByte(text, '\n'); end > 0; end = bytes.LastIndexByte(text[:end], '\n') {
		line := bytes.TrimRight(text[:end], " \t\r")
		wantsBrace := s.dialect == TriG && !s.inGraph
		switch {
		case wantsBrace && bytes.HasSuffix(line, []byte("}")) && !bytes.HasSuffix(line, []byte("|}")):
			return end + 1
		case !bytes.HasSuffix(line, []byte(".")):
		case !wantsBrace:
			return end + 1
		case afterDot == 0:
			afterDot = end + 1
		}
	}
	return afterDot
}

// Guess parses a piece as if the file ended with it.
func (s state) Guess(d *rdf.Draft, text []byte) bool {
	if d.Kept == nil {
		d.Kept = new(parser)
	}
	p := d.Kept.(*parser)
	p.begin(d.In, s)
	p.setText(text, true)
	return p.document() == nil && p.state == s
}

// change returns the directives for the parser to alter.
func (l *lexer) change() *directives {
	if l.shared {
		l.directives = &directives{base: l.base, prefixes: maps.Clone(l.prefixes)}
	}
	clear(l.recent[:])
	clear(l.memos[:])
	return l.directives
}

// offer has the pieces to come guessed in the present state.
func (l *lexer) offer() {
	if !l.shared { // others may be reading it if it is
		l.shared = true
	}
	l.offered = true
	l.pieces.Offer(l.state)
}
