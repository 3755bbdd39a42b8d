package jsonld

import (
	"hash/maphash"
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
	pos     int // in the window
	line    int32
	depth   int
	open    []*element // the items and members so far of the arrays and objects being parsed
	inGraph bool       // upToGraph has stopped at the [ of a @graph
}

// fault returns the error for a place in the window.
func (p *parser) fault(pos int, format string, args ...any) error {
	return p.errorAt(p.offset+pos, format, args...)
}

func (p *parser) expected(what string) error {
	if p.pos == len(p.text) {
		return p.fault(p.pos, "the file ends where %s should follow; check that it is complete", what)
	}
	return p.fault(p.pos, "expected %s; correct the JSON", what)
}

// peek skips white space and returns the next byte, or 0 at the end of the window.
func (p *parser) peek() byte {
	text := p.text
	for i := p.pos; i < len(text); i++ {
		switch c := text[i]; {
		case c == ' ' || c == '\t':
		case c == '\n' || c == '\r' && !strings.HasPrefix(text[i:], "\r\n"):
			p.line++
		case c != '\r':
			p.pos = i
			return c
		}
	}
	p.pos = len(text)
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
	e = p.elements.new(element{at: p.offset + p.pos, line: p.line})
	switch rest := p.text[p.pos:]; {
	case c == '{' || c == '[':
		if p.depth == limits.Depth {
			return nil, p.fault(p.pos, "brackets nest more than %d deep, which is the limit; "+
				"give inner nodes an @id and list them at the top", limits.Depth)
		}
		p.depth, p.pos = p.depth+1, p.pos+1
		if c == '[' {
			e.kind = jsonArray
			err = p.items(e)
		} else {
			e.kind = jsonObject
			err = p.members(e, false)
		}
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

// item reads an item of an array, with the comma before it.
func (p *parser) item(first bool) (*element, error) {
	if !first && !p.accept(',') {
		return nil, p.expected("a , or ]")
	}
	return p.value()
}

// items reads the rest of an array.
func (p *parser) items(array *element) error {
	start := len(p.open)
	for !p.accept(']') {
		item, err := p.item(len(p.open) == start)
		if err != nil {
			return err
		}
		p.open = append(p.open, item)
	}
	p.depth--
	array.items, p.open = p.elementLists.of(p.open[start:]...), p.open[:start]
	return nil
}

// members reads the rest of an object, or if asked up to the [ of a @graph.
func (p *parser) members(object *element, stopAtGraph bool) error {
	start := len(p.open)
	p.open = append(p.open, object.items...)
	for {
		if p.accept('}') {
			p.depth--
			break
		}
		if len(p.open) > start && !p.accept(',') {
			return p.expected("a , or }")
		}
		m, err := p.member(stopAtGraph)
		if err != nil {
			return err
		}
		p.open = append(p.open, m)
		if stopAtGraph && p.inGraph {
			break
		}
	}
	members := p.elementLists.of(p.open[start:]...)
	object.items, p.open = members, p.open[:start]
	slices.SortFunc(members, func(a, b *element) int { return strings.Compare(a.key, b.key) })
	for i := 1; i < len(members); i++ {
		if a, b := members[i-1], members[i]; a.key == b.key {
			return p.errorAt(max(a.keyAt, b.keyAt), "the key %.80q is given twice in one object; give it once, with its values in [ ]",
				a.key)
		}
	}
	return nil
}

func (p *parser) member(stopAtGraph bool) (m *element, err error) {
	if p.peek() != '"' {
		return nil, p.expected("a key in double quotes")
	}
	start := p.offset + p.pos
	key, err := p.quoted()
	if err != nil {
		return nil, err
	}
	if !p.accept(':') {
		return nil, p.expected("a :")
	}
	if stopAtGraph && key == "@graph" && p.peek() == '[' {
		m, p.inGraph = p.elements.new(element{kind: jsonArray, at: p.offset + p.pos, line: p.line}), true
	} else {
		m, err = p.value()
	}
	if err != nil {
		return nil, err
	}
	m.key, m.keyAt, m.keyHash = key, start, uint8(maphash.String(keySeed, key))
	return m, nil
}

var keySeed = maphash.MakeSeed()

// plain marks the bytes that stand for themselves in a string.
var plain = func() (table [256]bool) {
	for c := ' '; c < utf8.RuneSelf; c++ {
		table[c] = c != '"' && c != '\\'
	}
	return table
}()

// quoted reads a string. One without escapes shares the memory of the window.
func (p *parser) quoted() (string, error) {
	text, start, from := p.text, p.pos, p.pos+1
	var decoded []byte // what comes before from
	for i := from; ; {
		for i < len(text) && plain[text[i]] {
			i++
		}
		p.pos = i
		switch {
		case i-start > limits.Token:
			p.pos = start // more text would not help
			return "", p.fault(start, "a string is longer than %d MiB, which is the limit; shorten it", limits.Token>>20)
		case i == len(text):
			return "", p.fault(start, "this string is not closed; check that the file is complete")
		case text[i] == '"':
			p.pos++
			if decoded == nil {
				return text[from:i], nil
			}
			return string(decoded) + text[from:i], nil
		case text[i] < ' ':
			return "", p.fault(i, `a string holds a line break or control character; close its quotes, or write \u%04X`, text[i])
		case text[i] == '\\':
			r, size := escape(text[i:])
			if size == 0 {
				return "", p.fault(i, `this escape stands for no character; write \\ for a backslash`)
			}
			decoded = utf8.AppendRune(append(decoded, text[from:i]...), r)
			i += size
			from = i
		default:
			_, size := utf8.DecodeRuneInString(text[i:])
			if size == 1 {
				return "", p.fault(i, "the byte 0x%02X is not UTF-8; save the file as UTF-8", text[i])
			}
			i += size
		}
	}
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
	r = unit(b)
	if r >= 0 && !utf16.IsSurrogate(r) {
		return r, 6
	}
	if r >= 0 {
		if pair := utf16.DecodeRune(r, unit(b[6:])); pair != utf8.RuneError {
			return pair, 12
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
		return "", p.fault(start, "this number is malformed or out of range; write it as in 0.7, -12 or 1e-3")
	}
	return p.text[start:p.pos], nil
}
