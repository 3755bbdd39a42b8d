// Package owltext reads the tokens, names and literals that OWL 2's functional syntax and Manchester syntax share.
package owltext

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A Kind of token is its first byte, or one of these.
type Kind byte

// The kinds that are no punctuation. The others are '<' for an IRI, '"', '@' for a language, and '^' for "^^".
const (
	EOF      Kind = 0
	Word     Kind = 'w' // a keyword, name, node ID or number
	LessThan Kind = 'l'
)

// A Lexer reads tokens from a window on the file. A token that the window cuts is lexed again
// in a larger one.
type Lexer struct {
	In *rdf.Input

	Kind Kind
	Text []byte // without delimiters; valid until the next token
	Line int    // where the token starts
	// Comparing makes the next '<' a LessThan, and not the start of an IRI.
	Comparing bool

	punctuation, endsWord [256]bool

	window     []byte
	start, end int // of the token
	skipped    int // characters of the window's first line that are before it
	ended      bool
	readErr    error
	unescaped  []byte
}

// Window is the size of a window that suits files.
const Window = 64 << 10

func newLexer(in *rdf.Input, punctuation string, window int) Lexer {
	l := Lexer{In: in, Line: 1, window: make([]byte, 0, window)}
	for c := range ' ' + 1 {
		l.endsWord[c] = true
	}
	for _, c := range punctuation + `<>"@^` {
		l.endsWord[c] = true
	}
	for _, c := range punctuation {
		l.punctuation[c] = true
	}
	return l
}

// Errorf returns an error at the token.
func (l *Lexer) Errorf(format string, args ...any) error {
	return rdf.ErrorAt(l.In.Name, l.Line, l.window, l.start, l.skipped, fmt.Sprintf(format, args...))
}

// pass moves the token's start forward, and counts the lines ended by LF, CRLF or CR.
func (l *Lexer) pass(to int) {
	for i := l.start; i < to; i++ {
		if c := l.window[i]; c == '\r' || c == '\n' && (i == 0 || l.window[i-1] != '\r') {
			l.Line++
		}
	}
	l.start = to
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// Next moves to the next token.
func (l *Lexer) Next() error {
	if l.Kind != '"' {
		l.start = l.end // no other token spans lines
	}
	for {
		for l.end < len(l.window) && isSpace(l.window[l.end]) {
			l.end++
		}
		l.pass(l.end)
		rest := l.window[l.start:]
		n := l.length(rest)
		if n >= len(rest) && !l.ended {
			if len(rest) > limits.Token {
				return l.Errorf("a name or string is longer than %d MiB, which is the limit; look for a quote that is not closed",
					limits.Token>>20)
			}
			l.refill()
			continue
		}
		switch {
		case n >= len(rest) && l.readErr != nil:
			return l.readErr
		case len(rest) == 0:
			l.Kind, l.Text = EOF, nil
			return nil
		case n > len(rest) || rest[0] == '<' && !l.Comparing && rest[n-1] != '>':
			return l.Errorf("this %c is not closed; close it, or check that the file is complete", rest[0])
		}
		l.end += n
		if rest[0] != '#' {
			return l.classify(rest[:n])
		}
	}
}

// length returns that of the token or comment that starts b: len(b)+1 if b ends within brackets or quotes.
func (l *Lexer) length(b []byte) int {
	if len(b) == 0 {
		return 0
	}
	n := 1
	switch c := b[0]; {
	case c == '#':
		for n < len(b) && b[n] != '\n' && b[n] != '\r' {
			n++
		}
	case c == '<' && !l.Comparing:
		for n < len(b) && b[n] != '>' && b[n] != '<' && b[n] >= ' ' {
			n++
		}
		n++
	case c == '"':
		for ; n < len(b) && b[n] != '"'; n++ {
			if b[n] == '\\' {
				n++
			}
		}
		n++
	case c == '^' && len(b) > 1 && b[1] == '^':
		n++
	case c == '@' || !l.endsWord[c]:
		for n < len(b) && !l.endsWord[b[n]] {
			n++
		}
	}
	return n
}

func (l *Lexer) classify(token []byte) error {
	if !utf8.Valid(token) {
		return l.Errorf("this is not UTF-8; save the file as UTF-8")
	}
	l.Kind, l.Text = Kind(token[0]), token
	switch c := token[0]; {
	case c == '<' && l.Comparing:
		l.Kind = LessThan
	case c == '<':
		l.Text = token[1 : len(token)-1]
	case c == '"':
		l.unescape(token[1 : len(token)-1])
	case c == '@':
		l.Text = token[1:]
	case !l.endsWord[c]:
		l.Kind = Word
	case !l.punctuation[c] && len(token) == 1:
		return l.Errorf("unexpected %q; remove it, or put the name that holds it in <>", c)
	}
	return nil
}

func (l *Lexer) unescape(text []byte) {
	l.unescaped = l.unescaped[:0]
	for {
		before, after, found := bytes.Cut(text, []byte{'\\'})
		l.unescaped = append(l.unescaped, before...)
		if !found {
			break
		}
		if after[0] != '"' && after[0] != '\\' {
			l.In.Line = l.Line
			l.In.Notice(`a \ that escapes neither " nor \ is read as it stands`)
			l.unescaped = append(l.unescaped, '\\')
		}
		l.unescaped, text = append(l.unescaped, after[0]), after[1:]
	}
	l.Text = l.unescaped
}

// refill drops what is before the token, but for some to show in messages, and reads on.
func (l *Lexer) refill() {
	const context = 100
	drop := max(0, l.start-context)
	for i := 1; i < utf8.UTFMax && drop > 0 && !utf8.RuneStart(l.window[drop]); i++ {
		drop--
	}
	lineStart := bytes.LastIndexAny(l.window[:drop], "\r\n") + 1
	if lineStart > 0 {
		l.skipped = 0
	}
	l.skipped += utf8.RuneCount(l.window[lineStart:drop])
	l.start, l.end = l.start-drop, l.end-drop
	l.window = l.window[:copy(l.window, l.window[drop:])]
	l.window = slices.Grow(l.window, min(len(l.window), limits.Token/4)+1)
	for len(l.window) < cap(l.window) && !l.ended {
		n, err := l.In.R.Read(l.window[len(l.window):cap(l.window)])
		l.window = l.window[:len(l.window)+n]
		l.ended = err != nil
		if err != io.EOF {
			l.readErr = err
		}
	}
}
