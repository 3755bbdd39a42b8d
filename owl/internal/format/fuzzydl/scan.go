package fuzzydl

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A node is a token, or a bracket with all that it holds.
type node struct {
	kind       kind
	start, end int // in the text, with brackets or quotes
	next       int // the index of the node after this one and its parts
}

type kind uint8

const (
	word kind = iota
	number
	quoted
	round
	square
	curly
)

const noBreakSpace = "\u00A0" // as text copied from a web page has it

const opening, closing = "([{", ")]}"

// A scanner cuts a file into top-level forms. The two dialects differ in their tokens, and it
// takes the wider reading each time: a name may hold # and +, as in Java's, and a comma is
// a blank, a line may break anywhere and a string holds anything, as in Python's.
type scanner struct {
	in   *rdf.Input
	text string

	at    int
	nodes []node // of the current form, which is nodes[0], in the order in which they start
	open  []int
	lists []int // the room for parts
	// line is that of text[counted]. Lines are counted only when a message needs one.
	line, counted int
}

func isBlank(c byte) bool { return c <= ' ' || c == ',' }

func endsWord(c byte) bool {
	switch c {
	case '(', ')', '[', ']', '{', '}', '"', '%':
		return true
	}
	return isBlank(c)
}

// isUsual marks the bytes of which a word needs no check.
var isUsual = func() (marks [256]bool) {
	for c := range byte(utf8.RuneSelf) {
		marks[c] = !endsWord(c) && c != '#' && c != '\''
	}
	return marks
}()

// next reads the next form into s.nodes, and reports whether there is one.
func (s *scanner) next() (bool, error) {
	s.nodes, s.open, s.lists = s.nodes[:0], s.open[:0], s.lists[:0]
	for s.at < len(s.text) {
		switch c := s.text[s.at]; {
		case isBlank(c):
			s.at++
		case c == '#' || c == '%':
			for s.at < len(s.text) && s.text[s.at] != '\n' && s.text[s.at] != '\r' {
				s.at++
			}
		case len(s.open) == 0 && c == ')':
			return false, s.errorAt(s.at, "this ) closes nothing; remove it, or add the ( that is missing")
		case len(s.open) == 0 && c != '(':
			return false, s.errorAt(s.at, "expected a form in parentheses; start a comment with # or %%")
		case c == '(' || c == '[' || c == '{':
			if len(s.open) == limits.Depth {
				return false, s.errorAt(s.at, "brackets nest more than %d deep, which is the limit; define names for the parts",
					limits.Depth)
			}
			s.open = append(s.open, len(s.nodes))
			s.nodes = append(s.nodes, node{kind: round + kind(strings.IndexByte(opening, c)), start: s.at})
			s.at++
		case c == ')' || c == ']' || c == '}':
			n := &s.nodes[s.open[len(s.open)-1]]
			if want := closing[n.kind-round]; c != want {
				return false, s.errorAt(s.at, "expected %c and not %c; match the brackets", want, c)
			}
			s.at++
			n.end, n.next, s.open = s.at, len(s.nodes), s.open[:len(s.open)-1]
			if len(s.open) == 0 {
				return true, nil
			}
		case s.usualToken():
		default:
			if err := s.token(); err != nil {
				return false, err
			}
		}
	}
	if len(s.open) > 0 {
		return false, s.errorAt(s.nodes[0].start, "this form is never closed; add the ) that is missing")
	}
	return false, nil
}

// usualToken is a short cut for token, for a word that needs none of its checks. It reports whether it has read one.
func (s *scanner) usualToken() bool {
	rest, n := s.text[s.at:], 0
	for n < len(rest) && isUsual[rest[n]] {
		n++
	}
	if n == 0 || n > limits.Token || n < len(rest) && !endsWord(rest[n]) {
		return false
	}
	k := word
	if isNumber(rest[:n]) {
		k = number
	}
	s.add(k, n)
	return true
}

// add moves past a token.
func (s *scanner) add(k kind, length int) {
	s.nodes = append(s.nodes, node{k, s.at, s.at + length, len(s.nodes) + 1})
	s.at += length
}

func (s *scanner) token() error {
	rest := s.text[s.at:]
	k, n := word, 1
	switch length := apostrophized(rest); {
	case rest[0] == '"':
		k, n = quoted, 2+strings.IndexByte(rest[1:], '"')
		if n == 1 {
			return s.errorAt(s.at, `this string is never closed; add the " that is missing`)
		}
	case length > 0:
		k, n = quoted, length
	default:
		for n < len(rest) && !endsWord(rest[n]) {
			n++
		}
		if isNumber(rest[:n]) {
			k = number
		} else if i := strings.IndexByte(rest[:n], '#'); i > 0 && isNumber(rest[:i]) { // a comment follows at once
			k, n = number, i
		} else if i > 0 {
			s.notice(s.at, "%.60s is read as one name, as the Java fuzzyDL does; the Python one takes # for the start of a comment",
				rest[:n])
		}
	}
	switch {
	case n > limits.Token:
		return s.errorAt(s.at, "this token is longer than %d bytes, which is the limit; shorten it", limits.Token)
	case !utf8.ValidString(rest[:n]):
		return s.errorAt(s.at, "this token is not valid UTF-8; save the file in one encoding")
	case k == word && strings.Contains(rest[:n], noBreakSpace):
		return s.errorAt(s.at+strings.Index(rest[:n], noBreakSpace),
			"this is a no-break space, which separates nothing; replace it with a plain one")
	}
	s.add(k, n)
	return nil
}

// apostrophized returns the length of a string in single quotes at the start of text, or 0.
// To Java an apostrophe is a letter, so the string must end on its line, where a token can.
func apostrophized(text string) int {
	if text[0] != '\'' {
		return 0
	}
	n := 2 + strings.IndexAny(text[1:], "'\r\n")
	if n == 1 || text[n-1] != '\'' || n < len(text) && !endsWord(text[n]) {
		return 0
	}
	return n
}

func isNumber(text string) bool {
	if c := text[0]; c > '9' || c < '+' {
		return false
	}
	_, ok := decimal.Parse(text)
	return ok
}

// parts returns the nodes directly within a bracket. They are valid until the next form.
func (s *scanner) parts(i int) []int {
	from := len(s.lists)
	for j := i + 1; j < s.nodes[i].next; j = s.nodes[j].next {
		s.lists = append(s.lists, j)
	}
	return s.lists[from:len(s.lists):len(s.lists)]
}

// source returns a node as the file has it.
func (s *scanner) source(i int) string { return s.text[s.nodes[i].start:s.nodes[i].end] }

// content returns a token without its quotes.
func (s *scanner) content(i int) string {
	if text := s.source(i); s.nodes[i].kind == quoted {
		return text[1 : len(text)-1]
	}
	return s.source(i)
}

func (s *scanner) isName(i int) bool {
	return s.nodes[i].kind == word || s.nodes[i].kind == quoted && s.content(i) != ""
}

// keyword returns a word in lower case, and "" for any other node.
func (s *scanner) keyword(i int) string {
	if s.nodes[i].kind != word {
		return ""
	}
	return strings.ToLower(s.source(i))
}

func (s *scanner) number(i int) decimal.Number {
	n, _ := decimal.Parse(s.source(i))
	return n
}

// spell returns a node in the one spelling that all which differ from it only in blanks,
// comments, the case of keywords and the spelling of numbers have.
func (s *scanner) spell(i int) string {
	var b strings.Builder
	var open []node
	for j := i; j < s.nodes[i].next; j++ {
		n := s.nodes[j]
		first := j == i || s.nodes[j-1].kind >= round && s.nodes[j-1].next > j
		if !first {
			b.WriteByte(' ')
		}
		switch {
		case n.kind >= round:
			b.WriteByte(opening[n.kind-round])
			open = append(open, n)
		case n.kind == number:
			b.WriteString(string(s.number(j)))
		case first && j > i && s.nodes[j-1].kind == round && conceptSignature(s.keyword(j)) != "":
			b.WriteString(s.keyword(j))
		default:
			b.WriteString(s.source(j))
		}
		for ; len(open) > 0 && open[len(open)-1].next == j+1; open = open[:len(open)-1] {
			b.WriteByte(closing[open[len(open)-1].kind-round])
		}
	}
	return b.String()
}

// lineAt costs the distance from the last offset that it was asked for.
func (s *scanner) lineAt(offset int) int {
	breaks := func(i int) bool {
		return s.text[i] == '\n' || s.text[i] == '\r' && !strings.HasPrefix(s.text[i+1:], "\n")
	}
	for ; s.counted < offset; s.counted++ {
		if breaks(s.counted) {
			s.line++
		}
	}
	for ; s.counted > offset; s.counted-- {
		if breaks(s.counted - 1) {
			s.line--
		}
	}
	return s.line + 1
}

func (s *scanner) notice(offset int, format string, args ...any) {
	s.in.Line = s.lineAt(offset)
	s.in.Notice(format, args...)
}

func (s *scanner) errorAt(offset int, format string, args ...any) error {
	from := strings.LastIndexAny(s.text[:offset], "\r\n") + 1
	around := s.text[from:min(len(s.text), offset+200)]
	return rdf.ErrorAt(s.in.Name, s.lineAt(offset), []byte(around), offset-from, 0, fmt.Sprintf(format, args...))
}
