package ofn

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A kind of token is its first byte, or one of these.
type kind byte

const (
	eof  kind = 0
	word kind = 'w' // a keyword, prefixed name, node ID or number
)

// A lexer reads tokens from a window on the file. A token that the window cuts is lexed again
// in a larger one.
type lexer struct {
	in *rdf.Input

	kind kind
	text []byte // without delimiters; valid until the next token
	line int    // where the token starts

	window     []byte
	start, end int // of the token
	skipped    int // characters of the window's first line that are before it
	ended      bool
	readErr    error
	unescaped  []byte
}

var endsWord = func() (table [256]bool) {
	for c := range ' ' + 1 {
		table[c] = true
	}
	for _, c := range `()<>="@^` {
		table[c] = true
	}
	return table
}()

func (l *lexer) errorf(format string, args ...any) error {
	return rdf.ErrorAt(l.in.Name, l.line, l.window, l.start, l.skipped, fmt.Sprintf(format, args...))
}

// pass moves the token's start forward, and counts the lines ended by LF, CRLF or CR.
func (l *lexer) pass(to int) {
	for i := l.start; i < to; i++ {
		if c := l.window[i]; c == '\r' || c == '\n' && (i == 0 || l.window[i-1] != '\r') {
			l.line++
		}
	}
	l.start = to
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

func (l *lexer) next() error {
	if l.kind != '"' {
		l.start = l.end // no other token spans lines
	}
	for {
		for l.end < len(l.window) && isSpace(l.window[l.end]) {
			l.end++
		}
		l.pass(l.end)
		rest := l.window[l.start:]
		n := length(rest)
		if n >= len(rest) && !l.ended {
			if len(rest) > limits.Token {
				return l.errorf("a name or string is longer than %d MiB, which is the limit; look for a quote that is not closed", limits.Token>>20)
			}
			l.refill()
			continue
		}
		switch {
		case n >= len(rest) && l.readErr != nil:
			return l.readErr
		case len(rest) == 0:
			l.kind, l.text = eof, nil
			return nil
		case n > len(rest) || rest[0] == '<' && rest[n-1] != '>':
			return l.errorf("this %c is not closed; close it, or check that the file is complete", rest[0])
		}
		if l.end += n; rest[0] != '#' {
			return l.classify(rest[:n])
		}
	}
}

// length returns that of the token or comment that starts b: len(b)+1 if b ends within brackets or quotes.
func length(b []byte) int {
	if len(b) == 0 {
		return 0
	}
	n := 1
	switch c := b[0]; {
	case c == '#':
		for n < len(b) && b[n] != '\n' && b[n] != '\r' {
			n++
		}
	case c == '<':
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
	case c == '@' || !endsWord[c]:
		for n < len(b) && !endsWord[b[n]] {
			n++
		}
	}
	return n
}

func (l *lexer) classify(token []byte) error {
	if !utf8.Valid(token) {
		return l.errorf("this is not UTF-8; save the file as UTF-8")
	}
	l.kind, l.text = kind(token[0]), token
	switch c := token[0]; {
	case c == '<':
		l.text = token[1 : len(token)-1]
	case c == '"':
		l.unescape(token[1 : len(token)-1])
	case c == '@':
		l.text = token[1:]
	case !endsWord[c]:
		l.kind = word
	case c != '(' && c != ')' && c != '=' && len(token) == 1:
		return l.errorf("unexpected %q; remove it, or put the name that holds it in <>", c)
	}
	return nil
}

func (l *lexer) unescape(text []byte) {
	l.unescaped = l.unescaped[:0]
	for {
		before, after, found := bytes.Cut(text, []byte{'\\'})
		if l.unescaped = append(l.unescaped, before...); !found {
			break
		}
		if after[0] != '"' && after[0] != '\\' {
			l.in.Line = l.line
			l.in.Notice(`a \ that escapes neither " nor \ is read as it stands`)
			l.unescaped = append(l.unescaped, '\\')
		}
		l.unescaped, text = append(l.unescaped, after[0]), after[1:]
	}
	l.text = l.unescaped
}

// refill drops what is before the token, but for some to show in messages, and reads on.
func (l *lexer) refill() {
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
		n, err := l.in.R.Read(l.window[len(l.window):cap(l.window)])
		l.window = l.window[:len(l.window)+n]
		if l.ended = err != nil; err != io.EOF {
			l.readErr = err
		}
	}
}
