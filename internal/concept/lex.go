package concept

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

type tokenKind uint8

const (
	end    tokenKind = iota
	word             // a keyword, a number, a variable or a name
	quoted           // a name between ' and ', or < and >
	text             // a string with its language or datatype, as spelled
	symbol
)

type token struct {
	kind   tokenKind
	text   string
	offset int
}

var keywords = []string{
	"Thing", "Nothing", "not", "and", "or", "implies", "delta", "some", "only", "min", "max", "exactly", "inverse", "value", "let", "in",
}

func (t token) is(spelling string) bool {
	return (t.kind == word || t.kind == symbol) && t.text == spelling
}

func (t token) isName() bool {
	return t.kind == quoted || t.kind == word && !slices.Contains(keywords, t.text)
}

func (t token) isRelation() bool { return t.kind == symbol && strings.ContainsAny(t.text, "<>=") }

func endsWord(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`(){}<>=,"`, r) }

func wordAt(s string) string {
	if i := strings.IndexFunc(s, endsWord); i >= 0 {
		return s[:i]
	}
	return s
}

// opensFacets reports whether what follows a [ is a comparison. Elsewhere [ and ] may be part of a name.
func opensFacets(s string) bool {
	return strings.IndexAny(strings.TrimLeftFunc(s, unicode.IsSpace), "<>") == 0
}

// word returns the word that s starts with, without a bracket that opens or closes comparisons.
func (p *parser) word(s string) string {
	w := wordAt(s)
	if p.inFacets {
		w, _, _ = strings.Cut(w, "]")
	} else if opensFacets(s[len(w):]) {
		w = strings.TrimSuffix(w, "[")
	}
	return w
}

// iriAt returns the <...> that s starts with, or "".
func iriAt(s string) string {
	if i := strings.IndexFunc(s, func(r rune) bool { return r == '>' || unicode.IsSpace(r) }); i > 1 && s[0] == '<' && s[i] == '>' {
		return s[:i+1]
	}
	return ""
}

// next moves on by one token.
func (p *parser) next() {
	afterParen := p.tok.is(")")
	rest := strings.TrimLeftFunc(p.source[p.offset:], unicode.IsSpace)
	t := token{offset: len(p.source) - len(rest)}
	length := 0
	switch {
	case rest == "":
	case rest[0] == '\'':
		t.kind = quoted
		t.text, length = p.unquote(rest, t.offset)
	case rest[0] == '"':
		_, length = p.unquote(rest, t.offset)
		if suffix := rest[length:]; strings.HasPrefix(suffix, "^^<") {
			length += 2 + len(iriAt(suffix[2:]))
		} else if strings.HasPrefix(suffix, "^^") || strings.HasPrefix(suffix, "@") {
			length += len(p.word(suffix))
		}
		t.kind, t.text = text, rest[:length]
	case afterParen && strings.IndexByte("+-*[", rest[0]) >= 0, p.inFacets && rest[0] == ']', rest[0] == '[' && opensFacets(rest[1:]):
		t.kind, t.text = symbol, rest[:1]
	case !afterParen && !p.inFacets && iriAt(rest) != "":
		t.kind, t.text = quoted, iriAt(rest)
	case strings.HasPrefix(rest, ">=") || strings.HasPrefix(rest, "<="):
		t.kind, t.text = symbol, rest[:2]
	case wordAt(rest) == "":
		t.kind, t.text = symbol, rest[:1]
	default:
		t.kind, t.text = word, p.word(rest)
	}
	if length == 0 {
		length = len(t.text)
	}
	p.tok, p.offset = t, t.offset+length
}

// unquote reads what s starts with up to the matching quote, with Go's escapes.
func (p *parser) unquote(s string, offset int) (value string, length int) {
	var b strings.Builder
	for rest := s[1:]; rest != ""; {
		if rest[0] == s[0] {
			return b.String(), len(s) - len(rest) + 1
		}
		r, wide, tail, err := strconv.UnquoteChar(rest, s[0])
		switch {
		case err != nil:
			p.failAt(offset+len(s)-len(rest), `this is no valid escape; write \\ for a backslash`)
		case wide:
			b.WriteRune(r)
		default:
			b.WriteByte(byte(r))
		}
		rest = tail
	}
	p.failAt(offset, "this quote is not closed")
	return "", 0
}
