package turtle

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A lexer scans a window as if the file ended there. If a scan comes so near the window's end that
// more text could change its outcome, it is done again in the next window.
type lexer struct {
	in *rdf.Input
	state
	tok     token
	earlier kind // of the token before tok
	between bool // tok ends a statement, all of which the sink has

	pieces  *rdf.Pieces // nil in a guess, whose one window is its piece
	offered bool
	window  int // the least size of one
	src     []byte
	ended   bool // with src
	safe    int  // a scan must end before this
	pos     int
	line    int // of pos
	skipped int // the characters of src's first line that came before it

	recent [64]recentPrefix
	memos  [256]memo

	// These describe the scan under way.
	text, scratch []byte
	reach         int // how far it has looked, if beyond its token
	lines         int // line breaks inside the token
	slip          slip
	fault         string
	faultAt       int
}

const (
	lookahead = 16  // more than the longest escape
	context   = 200 // bytes kept before a window's first token, for showing its line
)

// A failure is the first fault, on its way up to parser.document.
type failure struct{ err error }

func (l *lexer) refuse(line, offset int, message string) {
	panic(failure{rdf.ErrorAt(l.in.Name, line, l.src, offset, l.skipped, message)})
}

func (l *lexer) setText(src []byte, ended bool) {
	l.src, l.ended = src, ended
	switch {
	case ended:
		l.safe = len(src) + lookahead
	case bytes.HasSuffix(src, []byte("\n")): // only a long string looks past a line's end
		l.safe = len(src)
	default:
		l.safe = len(src) - lookahead
	}
}

// general reads any token.
func (l *lexer) general() {
	for ; ; l.refill() {
		pos := l.skipSpace(l.pos, l.safe)
		l.pos = pos
		if pos == len(l.src) && l.ended {
			l.earlier, l.tok = l.tok.kind, token{kind: tEnd, from: pos, to: pos, line: l.line}
			return
		}
		if pos >= l.safe || l.src[pos] == '#' {
			continue
		}
		l.text, l.reach, l.lines, l.slip, l.fault = l.text[:0], 0, 0, 0, ""
		kind, end := l.scan(pos)
		if max(end, l.reach) >= l.safe {
			continue
		}
		if l.fault != "" {
			l.refuse(l.line+rdf.CountLines(l.src[pos:l.faultAt]), l.faultAt, l.fault)
		}
		l.earlier, l.tok = l.tok.kind, token{kind: kind, slip: l.slip, from: pos, to: end, line: l.line, value: l.text}
		l.pos, l.line = end, l.line+l.lines
		return
	}
}

// refill moves the window on to pos. It at least doubles what is left, so that a long token is
// scanned a constant number of times on average.
func (l *lexer) refill() {
	if len(l.src)-l.pos > limits.Token+lookahead {
		l.refuse(l.line, l.pos, fmt.Sprintf(
			"this name, string or comment is longer than the limit of %d MiB; is a closing quote missing?", limits.Token>>20))
	}
	if len(l.src) > 0 && (!l.offered || l.between) {
		l.offer()
	}
	if l.between && l.pos == len(l.src) {
		l.line += l.pieces.Leap(l.line).Lines
	}
	from := max(0, l.pos-context)
	for from < l.pos && !utf8.RuneStart(l.src[from]) {
		from++
	}
	lineStart := bytes.LastIndexAny(l.src[:from], "\r\n") + 1
	if lineStart > 0 {
		l.skipped = 0
	}
	l.skipped += utf8.RuneCount(l.src[lineStart:from])
	l.pos -= from
	kept := l.src[:copy(l.src, l.src[from:])]
	src, err := l.pieces.Fill(slices.Grow(kept, min(max(l.window, len(kept)), limits.Token/4)))
	if err != nil && !errors.Is(err, io.EOF) {
		panic(failure{err})
	}
	l.setText(src, err != nil)
}

// skipSpace passes white space and comments. It stops at the '#' of a comment that may go
// on in the next window.
func (l *lexer) skipSpace(i, safe int) int {
	src := l.src
	for end := min(safe, len(src)); i < end; i++ {
		switch src[i] {
		case ' ', '\t':
		case '\n':
			l.line++
		case '\r':
			if l.at(i+1) != '\n' {
				l.line++
			}
		case '#':
			j := i
			for j < len(src) && src[j] != '\n' && src[j] != '\r' {
				j++
			}
			if j >= safe {
				return i
			}
			i = j - 1
		default:
			return i
		}
	}
	return i
}

// at returns the byte at i, or 0 past the window.
func (l *lexer) at(i int) byte {
	if i < len(l.src) {
		return l.src[i]
	}
	return 0
}

func (l *lexer) fail(at int, format string, args ...any) (kind, int) {
	l.fault, l.faultAt = fmt.Sprintf(format, args...), at
	return tEnd, at
}

var punctuation = [256]kind{
	',': tComma, ';': tSemicolon, '~': tTilde, '[': tOpenBracket, ']': tCloseBracket, '(': tOpenParen, '}': tCloseBrace,
}

// scan reads the token at i, appends its value to l.text, and returns where it ends.
func (l *lexer) scan(i int) (kind, int) {
	c, next := l.src[i], l.at(i+1)
	if k := punctuation[c]; k != 0 {
		return k, i + 1
	}
	switch c {
	case '<':
		if next != '<' {
			return l.iri(i)
		}
		if l.at(i+2) == '(' {
			return tOpenTriple, i + 3
		}
		return tOpenReified, i + 2
	case '>':
		if next == '>' {
			return tCloseReified, i + 2
		}
	case ')':
		if next == '>' && l.at(i+2) == '>' {
			return tCloseTriple, i + 3
		}
		return tCloseParen, i + 1
	case '{':
		if next == '|' {
			return tOpenAnnotation, i + 2
		}
		return tOpenBrace, i + 1
	case '|':
		if next == '}' {
			return tCloseAnnotation, i + 2
		}
	case '^':
		if next == '^' {
			return tCarets, i + 2
		}
	case '"', '\'':
		return l.quoted(i)
	case '@':
		return l.atWord(i)
	case '_':
		return l.blank(i)
	case '.':
		if !isDigit(next) {
			return tDot, i + 1
		}
		return l.number(i)
	case '+', '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return l.number(i)
	default:
		if r, size := l.wide(i); c == ':' || isLetter(c) || size > 0 && rdf.IsNameStart(r) {
			return l.name(i)
		}
	}
	return l.unexpected(i)
}

const notUTF8 = "these bytes are not UTF-8; save the file as UTF-8"

func (l *lexer) unexpected(i int) (kind, int) {
	switch r, size := utf8.DecodeRune(l.src[i:]); {
	case r == utf8.RuneError && size == 1:
		return l.fail(i, notUTF8)
	case r == '“' || r == '”' || r == '‘' || r == '’':
		return l.fail(i, "%q is a typographic quote; write a plain \" instead", r)
	default:
		return l.fail(i, "%s has no use for %q here; remove it, or put the text in quotes", l.dialect, r)
	}
}
