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

// A lexer scans a window as if the file ended there. If a scan comes within lookahead bytes
// of the window's end, its outcome is dropped and it is done again in the next window.
type lexer struct {
	r       io.Reader
	file    string
	dialect Dialect
	strict  bool
	window  int

	base     string
	prefixes map[string]string
	recent   [64]recentPrefix
	memos    [memos]spelling
	declared string // the name in the prefix directive being read

	carried  []byte // what the next window starts with
	resume   int    // where in it scanning goes on
	skipped  int
	line     int
	previous kind
	earlier  kind // the token before that
	scratch  []byte

	// These describe the window, and the scan under way.
	src     []byte
	text    []byte
	reach   int // how far the scan has looked, if beyond its token
	lines   int // line breaks inside the token
	slip    slip
	fault   string
	faultAt int
}

const (
	lookahead = 16  // more than the longest escape
	context   = 200 // bytes kept before a window's first token, for showing its line
)

func newLexer(in *rdf.Input, d Dialect, window int) *lexer {
	l := &lexer{r: in.R, file: in.Name, dialect: d, strict: in.Strict, window: window, base: in.Base, line: 1}
	l.prefixes = map[string]string{}
	return l
}

// fill replaces b with the next window and its tokens, of which there may be none.
func (l *lexer) fill(b *batch) {
	// The parser's core has these in its cache. Clearing takes them back at once, and not line by line.
	clear(b.tokens)
	clear(b.text)
	clear(b.hashes)
	b.tokens, b.line, b.skipped = b.tokens[:0], l.line, l.skipped
	stop := func(err error, at int) {
		b.tokens = append(b.tokens, token{kind: tEnd, end: uint32(len(l.text)), from: uint32(at), line: uint32(l.line - b.line)})
		b.last, b.err = true, err
	}
	defer l.hashTerms(b)
	eof, err := l.load(b)
	if err != nil {
		stop(err, 0)
		return
	}
	src, pos := l.src, l.resume
	safe := len(src) - lookahead
	if eof {
		safe = len(src) + lookahead
	}
	for {
		pos = l.skipSpace(l.common(b, pos, safe), safe)
		if pos == len(src) && eof {
			stop(nil, pos)
			return
		}
		if pos >= safe || src[pos] == '#' {
			break
		}
		start := len(l.text)
		l.reach, l.lines, l.slip, l.fault = 0, 0, 0, ""
		kind, end := l.scan(pos)
		if max(end, l.reach) >= safe {
			break
		}
		if l.fault != "" {
			stop(b.errorAt(l.file, l.line+countLines(src[pos:l.faultAt]), l.faultAt, l.fault), pos)
			return
		}
		t := token{kind, l.slip, 0, shown(end - pos), uint32(len(l.text)), uint32(pos), uint32(l.line - b.line)}
		if l.previous >= tPrefixName && l.previous <= tBase {
			l.direct(kind, l.text[start:])
		}
		b.tokens = append(b.tokens, t)
		pos, l.earlier, l.previous, l.line = end, l.previous, kind, l.line+l.lines
		if len(l.text) > limits.Token { // long namespaces can make a window's text vast
			break
		}
	}
	if len(src)-pos > limits.Token+lookahead && len(b.tokens) == 0 {
		message := fmt.Sprintf("this name, string or comment is longer than the limit of %d MiB; is a closing quote missing?", limits.Token>>20)
		stop(b.errorAt(l.file, l.line, pos, message), pos)
		return
	}
	l.carry(pos)
}

// hashTerms completes a batch. Hashing a text just after it is written would stall on the stores.
func (l *lexer) hashTerms(b *batch) {
	hashes, start := b.hashes[:0], uint32(0)
	for i := range b.tokens {
		t := &b.tokens[i]
		if t.isHashed(start) {
			hashes = append(hashes, rdf.Hash(l.text[start:t.end]))
		}
		start = t.end
	}
	b.text, b.hashes = l.text, hashes
}

// load reads the next window into b. It is twice what is carried, so a long token is
// scanned a constant number of times on average.
func (l *lexer) load(b *batch) (eof bool, err error) {
	size := min(max(l.window, 2*len(l.carried), len(l.carried)+2*lookahead), limits.Token+2*context+l.window)
	src := append(slices.Grow(b.source[:0], size), l.carried...)
	for len(src) < size && err == nil {
		var n int
		n, err = l.r.Read(src[len(src):size])
		src = src[:len(src)+n]
	}
	b.source, l.src, l.text = src, src, b.text[:0]
	if errors.Is(err, io.EOF) {
		return true, nil
	}
	return false, err
}

func (l *lexer) carry(pos int) {
	from := max(0, pos-context)
	for from < pos && !utf8.RuneStart(l.src[from]) {
		from++
	}
	lineStart := bytes.LastIndexAny(l.src[:from], "\r\n") + 1
	if lineStart > 0 {
		l.skipped = 0
	}
	l.skipped += utf8.RuneCount(l.src[lineStart:from])
	l.carried, l.resume = append(l.carried[:0], l.src[from:]...), pos-from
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

func countLines(text []byte) int {
	return bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
}

// direct carries out a directive as its tokens pass. Whether they form one is the parser's concern.
func (l *lexer) direct(k kind, text []byte) {
	switch {
	case k == tPrefixName:
		l.declared = string(text)
	case k == tIRI && l.previous == tPrefixName:
		l.prefixes[l.declared] = string(text)
		clear(l.recent[:])
		clear(l.memos[:])
	case k == tIRI && (l.previous == tAtBase || l.previous == tBase):
		l.base = string(text)
	}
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
		if r, _ := utf8.DecodeRune(l.src[i:]); c == ':' || r != utf8.RuneError && rdf.IsNameStart(r) || bytes.HasPrefix(l.src[i:], []byte("\uFFFD")) {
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
