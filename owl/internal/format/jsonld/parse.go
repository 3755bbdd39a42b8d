package jsonld

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"fdlmin/internal/base/limits"
)

// A parser reads JSON into elements. Unlike encoding/json it keeps positions, and refuses what
// would lose data: a repeated key, and text that is not Unicode.
type parser struct {
	*source
	pos   int
	line  int32
	depth int
}

func parse(s *source) (*element, error) {
	p := &parser{source: s, line: 1}
	if c := p.peek(); c != '{' && c != '[' {
		return nil, p.expected("the { or [ that starts JSON-LD")
	}
	e, err := p.value()
	if p.peek(); err == nil && p.pos < len(p.text) {
		return nil, p.errorAt(p.pos, "text follows the end of the JSON; put several documents in one [ ], with commas between them")
	}
	return e, err
}

func (p *parser) expected(what string) error {
	if p.pos == len(p.text) {
		return p.errorAt(p.pos, "the file ends where %s should follow; check that it is complete", what)
	}
	return p.errorAt(p.pos, "expected %s; correct the JSON", what)
}

// peek skips white space and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	for ; p.pos < len(p.text); p.pos++ {
		switch c := p.text[p.pos]; c {
		case ' ', '\t':
		case '\n', '\r':
			if !strings.HasPrefix(p.text[p.pos:], "\r\n") {
				p.line++
			}
		default:
			return c
		}
	}
	return 0
}

func (p *parser) accept(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.pos++
	return true
}

func (p *parser) value() (e *element, err error) {
	c := p.peek()
	e = &element{at: p.pos, line: p.line}
	switch rest := p.text[p.pos:]; {
	case c == '{' || c == '[':
		if p.depth == limits.Depth {
			return nil, p.errorAt(p.pos, "brackets nest more than %d deep, which is the limit; give inner nodes an @id and list them at the top", limits.Depth)
		}
		p.depth, p.pos = p.depth+1, p.pos+1
		if c == '[' {
			e.kind = jsonArray
			e.items, err = p.array()
		} else {
			e.kind = jsonObject
			e.items, err = p.object()
		}
		p.depth--
	case c == '"':
		e.kind = jsonString
		e.text, err = p.quoted()
	case c == '-' || '0' <= c && c <= '9':
		e.kind = jsonNumber
		e.text, err = p.number()
	case strings.HasPrefix(rest, "true"):
		e.kind, e.text, p.pos = jsonBool, "true", p.pos+len("true")
	case strings.HasPrefix(rest, "false"):
		e.kind, e.text, p.pos = jsonBool, "false", p.pos+len("false")
	case strings.HasPrefix(rest, "null"):
		p.pos += len("null")
	default:
		err = p.expected("a value")
	}
	return e, err
}

func (p *parser) array() (items []*element, err error) {
	for !p.accept(']') {
		if len(items) > 0 && !p.accept(',') {
			return nil, p.expected("a , or ]")
		}
		item, err := p.value()
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}

func (p *parser) object() (members []*element, err error) {
	for !p.accept('}') {
		if len(members) > 0 && !p.accept(',') {
			return nil, p.expected("a , or }")
		}
		m, err := p.member()
		if err != nil {
			return nil, err
		}
		members = append(members, m)
	}
	slices.SortFunc(members, func(a, b *element) int { return strings.Compare(a.key, b.key) })
	for i := 1; i < len(members); i++ {
		if a, b := members[i-1], members[i]; a.key == b.key {
			return nil, p.errorAt(max(a.keyAt, b.keyAt), "the key %.80q is given twice in one object; give it once, with its values in [ ]", a.key)
		}
	}
	return members, nil
}

func (p *parser) member() (*element, error) {
	if p.peek() != '"' {
		return nil, p.expected("a key in double quotes")
	}
	start := p.pos
	key, err := p.quoted()
	if err != nil {
		return nil, err
	}
	if !p.accept(':') {
		return nil, p.expected("a :")
	}
	m, err := p.value()
	if err != nil {
		return nil, err
	}
	m.key, m.keyAt = key, start
	return m, nil
}

// quoted reads a string. One without escapes shares the memory of the file.
func (p *parser) quoted() (string, error) {
	start, from := p.pos, p.pos+1
	var decoded []byte // what comes before from
	for p.pos++; p.pos < len(p.text); {
		r, size := rune(p.text[p.pos]), 1
		switch {
		case p.pos-start > limits.Token:
			return "", p.errorAt(start, "a string is longer than %d MiB, which is the limit; shorten it", limits.Token>>20)
		case r == '"':
			p.pos++
			return string(decoded) + p.text[from:p.pos-1], nil
		case r < ' ':
			return "", p.errorAt(p.pos, `a string holds a line break or control character; close its quotes, or write \u%04X`, r)
		case r == '\\':
			if r, size = escape(p.text[p.pos:]); size == 0 {
				return "", p.errorAt(p.pos, `this escape stands for no character; write \\ for a backslash`)
			}
			decoded, from = utf8.AppendRune(append(decoded, p.text[from:p.pos]...), r), p.pos+size
		case r >= utf8.RuneSelf:
			if _, size = utf8.DecodeRuneInString(p.text[p.pos:]); size == 1 {
				return "", p.errorAt(p.pos, "the byte 0x%02X is not UTF-8; save the file as UTF-8", p.text[p.pos])
			}
		}
		p.pos += size
	}
	return "", p.errorAt(start, "this string is not closed; check that the file is complete")
}

// escape decodes the escape that starts b. Its size is 0 if it is malformed.
func escape(b string) (r rune, size int) {
	if len(b) >= 2 {
		if i := strings.IndexByte(`"\/bfnrt`, b[1]); i >= 0 {
			return rune("\"\\/\b\f\n\r\t"[i]), 2
		}
	}
	unit := func(b string) rune {
		if len(b) >= 6 && b[0] == '\\' && b[1] == 'u' {
			if v, err := strconv.ParseUint(b[2:6], 16, 16); err == nil {
				return rune(v)
			}
		}
		return -1
	}
	if r = unit(b); r >= 0 && !utf16.IsSurrogate(r) {
		return r, 6
	}
	if r >= 0 {
		if r = utf16.DecodeRune(r, unit(b[6:])); r != utf8.RuneError {
			return r, 12
		}
	}
	return 0, 0
}

func (p *parser) number() (string, error) {
	start := p.pos
	skip := func(set string) bool {
		found := p.pos < len(p.text) && strings.IndexByte(set, p.text[p.pos]) >= 0
		if found {
			p.pos++
		}
		return found
	}
	digits := func() int {
		from := p.pos
		for p.pos < len(p.text) && '0' <= p.text[p.pos] && p.text[p.pos] <= '9' {
			p.pos++
		}
		return p.pos - from
	}
	skip("-")
	n := digits()
	ok := n == 1 || n > 1 && p.text[p.pos-n] != '0'
	if skip(".") {
		ok = digits() > 0 && ok
	}
	if skip("eE") {
		skip("+-")
		n = digits()
		ok = ok && 0 < n && n <= 9
	}
	if !ok || p.pos-start > limits.Token {
		return "", p.errorAt(start, "this number is malformed or out of range; write it as in 0.7, -12 or 1e-3")
	}
	return p.text[start:p.pos], nil
}
