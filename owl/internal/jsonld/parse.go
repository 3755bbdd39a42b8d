package jsonld

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/piprate/json-gold/ld"

	"fdlmin/internal/limits"
	"fdlmin/owl/internal/rdf"
)

// maxTerms bounds one context, as json-gold recurses along terms that are defined by others.
const maxTerms = 50_000

// A number is a JSON number as spelt. json-gold passes it through untouched.
type number string

// A parser reads JSON into the tree that json-gold takes, with every string masked. Unlike
// encoding/json it refuses what would lose data: a repeated key, and text that is not Unicode.
type parser struct {
	in      *rdf.Input
	text    []byte
	pos     int
	depth   int
	scratch []byte
	keys    map[string]string // so that objects share them

	contexts     []map[string]any // those at the top, where prefixes are declared
	clearsVocab  bool             // a context holds a null
	extendsVocab bool             // a context has a relative @vocab
}

// A place is where a value stands, as far as that changes how it is parsed.
type place uint8

const (
	inData place = iota
	inContext
	inValue
)

func (p *parser) lineAt(offset int) int {
	before := p.text[:offset]
	return 1 + bytes.Count(before, []byte("\n")) + bytes.Count(before, []byte("\r")) - bytes.Count(before, []byte("\r\n"))
}

func (p *parser) errorAt(offset int, format string, args ...any) error {
	return rdf.ErrorAt(p.in.Name, p.lineAt(offset), p.text, offset, 0, fmt.Sprintf(format, args...))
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
		if c := p.text[p.pos]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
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

func (p *parser) document() (any, error) {
	if c := p.peek(); c != '{' && c != '[' {
		return nil, p.expected("the { or [ that starts JSON-LD")
	}
	v, err := p.value(inData)
	if p.peek(); err == nil && p.pos < len(p.text) {
		return nil, p.errorAt(p.pos, "text follows the end of the JSON; put several documents in one [ ], with commas between them")
	}
	return v, err
}

func (p *parser) value(at place) (any, error) {
	switch c := p.peek(); {
	case c == '{' || c == '[':
		if p.depth == limits.Depth {
			return nil, p.errorAt(p.pos, "brackets nest more than %d deep, which is the limit; give inner nodes an @id and list them at the top", limits.Depth)
		}
		p.depth, p.pos = p.depth+1, p.pos+1
		defer func() { p.depth-- }()
		if c == '[' {
			return p.array(at)
		}
		return p.object(at)
	case c == '"':
		text, err := p.quoted()
		if bytes.HasSuffix(text, []byte("#")) && !rdf.HasScheme(text) {
			return string(text) + emptyMask, err
		}
		return string(text), err
	case c == '-' || '0' <= c && c <= '9':
		n, err := p.number()
		if at == inContext && err == nil {
			f, _ := strconv.ParseFloat(string(n), 64) // json-gold wants @version so; one out of range is no version
			return f, nil
		}
		return n, err
	}
	for _, literal := range [...]struct {
		word  string
		value any
	}{{"true", true}, {"false", false}, {"null", nil}} {
		if bytes.HasPrefix(p.text[p.pos:], []byte(literal.word)) {
			p.pos += len(literal.word)
			p.clearsVocab = p.clearsVocab || at == inContext && literal.value == nil
			return literal.value, nil
		}
	}
	return nil, p.expected("a value")
}

func (p *parser) array(at place) (any, error) {
	items := []any{}
	for !p.accept(']') {
		if len(items) > 0 && !p.accept(',') {
			return nil, p.expected("a , or ]")
		}
		item, err := p.value(at)
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}

func (p *parser) object(at place) (any, error) {
	members := map[string]any{}
	for !p.accept('}') {
		if len(members) > 0 && !p.accept(',') {
			return nil, p.expected("a , or }")
		}
		key, err := p.key(members, at)
		if err != nil {
			return nil, err
		}
		inner := at
		if at == inData && key == "@context" {
			inner = inContext
		} else if at == inData && key == "@value" {
			inner = inValue
		}
		if members[key], err = p.value(inner); err != nil {
			return nil, err
		}
		if vocab, ok := members[key].(string); ok && key == "@vocab" && !rdf.HasScheme(vocab) {
			p.extendsVocab = true
		}
		if inner == inContext && at == inData && p.depth <= 2 {
			for _, context := range ld.Arrayify(members[key]) {
				if context, ok := context.(map[string]any); ok {
					p.contexts = append(p.contexts, context)
				}
			}
		}
	}
	// json-gold would ignore that context, and so give other properties than were meant.
	if _, scoped := members["@context"]; scoped && at == inContext && members["@id"] == "@nest" {
		return nil, p.errorAt(p.pos-1, "a @context on an alias of @nest is not supported; define its terms in the outer context")
	}
	// A @set is the same as its array, and json-gold passes over errors within one.
	if set, ok := members["@set"].([]any); ok && len(members) == 1 && at == inData {
		return set, nil
	}
	return members, nil
}

// key reads a key of an object, and its colon.
func (p *parser) key(members map[string]any, at place) (string, error) {
	if p.peek() != '"' {
		return "", p.expected("a key in double quotes")
	}
	start := p.pos
	text, err := p.quoted()
	if err != nil {
		return "", err
	}
	key, known := p.keys[string(text)]
	if !known {
		key = string(text)
		p.keys[key] = key
	}
	_, repeated := members[key]
	switch {
	case repeated:
		return "", p.errorAt(start, "the key %.80q is given twice in one object; give it once, with its values in [ ]", unmask(key))
	case at == inContext && len(members) == maxTerms:
		return "", p.errorAt(start, "a context has more than %d terms, which is the limit; remove those not in use", maxTerms)
	case at == inData && key == "@annotation":
		return "", p.errorAt(start, "@annotation is not part of JSON-LD 1.1, and its degrees would be lost; write an rdf:Statement, or use Turtle")
	case at == inData && !known && strings.HasPrefix(key, "@") && !ld.IsKeyword(key):
		p.in.Notice("%.80q is not a keyword of JSON-LD, and may be ignored with its values", unmask(key))
	}
	if !p.accept(':') {
		return "", p.expected("a :")
	}
	return key, nil
}

// quoted reads a string. It returns it masked, and valid until the next call.
func (p *parser) quoted() ([]byte, error) {
	start := p.pos
	p.scratch = p.scratch[:0]
	for p.pos++; p.pos < len(p.text); {
		r, size := rune(p.text[p.pos]), 1
		switch {
		case p.pos-start > limits.Token:
			return nil, p.errorAt(start, "a string is longer than %d MiB, which is the limit; shorten it", limits.Token>>20)
		case r == '"':
			p.pos++
			return p.scratch, nil
		case r < ' ':
			return nil, p.errorAt(p.pos, `a string holds a line break or control character; close its quotes, or write \u%04X`, r)
		case r == '\\':
			if r, size = escape(p.text[p.pos:]); size == 0 {
				return nil, p.errorAt(p.pos, `this escape stands for no character; write \\ for a backslash`)
			}
		case r >= utf8.RuneSelf:
			if r, size = utf8.DecodeRune(p.text[p.pos:]); size == 1 {
				return nil, p.errorAt(p.pos, "the byte 0x%02X is not UTF-8; save the file as UTF-8", p.text[p.pos])
			}
		}
		p.scratch, p.pos = appendMasked(p.scratch, r), p.pos+size
	}
	return nil, p.errorAt(start, "this string is not closed; check that the file is complete")
}

// escape decodes the escape that starts b. Its size is 0 if it is malformed.
func escape(b []byte) (r rune, size int) {
	if len(b) >= 2 {
		if i := strings.IndexByte(`"\/bfnrt`, b[1]); i >= 0 {
			return rune("\"\\/\b\f\n\r\t"[i]), 2
		}
	}
	unit := func(b []byte) rune {
		if len(b) >= 6 && b[0] == '\\' && b[1] == 'u' {
			if v, err := strconv.ParseUint(string(b[2:6]), 16, 16); err == nil {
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

func (p *parser) number() (number, error) {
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
	return number(p.text[start:p.pos]), nil
}
