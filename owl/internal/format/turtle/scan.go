package turtle

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"fdlmin/owl/internal/rdf"
)

// The classes of ASCII bytes that the inner loops pass over.
const (
	inIRI = 1 << iota
	inName
	inString
	endsName
)

var classes = func() (table [256]uint8) {
	for c := range byte(utf8.RuneSelf) {
		if rdf.IsIRIByte(c) {
			table[c] |= inIRI
		}
		if rdf.IsNameChar(rune(c)) {
			table[c] |= inName
		}
		if !strings.ContainsRune("\"'\\\r\n", rune(c)) {
			table[c] |= inString
		}
		if strings.ContainsRune(" \t\r\n,;", rune(c)) {
			table[c] |= endsName
		}
	}
	return table
}()

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isHex(c byte) bool    { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }

// span returns the end of the run of a class that starts at i.
func span(src []byte, i int, class uint8) int {
	for i < len(src) && classes[src[i]]&class != 0 {
		i++
	}
	return i
}

// wide returns the character of several bytes at i, or a size of 0 if there is none.
func (l *lexer) wide(i int) (rune, int) {
	if r, size := utf8.DecodeRune(l.src[i:]); size > 1 {
		return r, size
	}
	return 0, 0
}

// iri scans IRIREF.
func (l *lexer) iri(open int) (kind, int) {
	i := open + 1
	for {
		j := span(l.src, i, inIRI)
		l.text, i = append(l.text, l.src[i:j]...), j
		c := l.at(i)
		if c == '>' {
			break
		}
		r, size := l.wide(i)
		switch {
		case c == '\\':
			r, size = l.codePoint(i)
			if size == 0 || r < utf8.RuneSelf && !rdf.IsIRIByte(byte(r)) {
				return l.fail(i, `this escape is not allowed in an IRI; write the character percent-encoded, as in %%5C for \`)
			}
		case i == len(l.src) || c == '\n' || c == '\r':
			l.reach = i
			return l.fail(open, "this IRI is not closed; add a '>'")
		case c < utf8.RuneSelf:
			return l.fail(i, "an IRI cannot hold %q; write %%%02X instead, or add the missing '>'", c, c)
		case size == 0:
			return l.fail(i, notUTF8)
		}
		l.text, i = utf8.AppendRune(l.text, r), i+size
	}
	if !rdf.HasScheme(l.text) {
		if l.dialect.lineBased() {
			if l.in.Strict {
				l.reach = i
				return l.fail(open, "%s allows only absolute IRIs; write it in full, or read the file with Source.Format ttl", l.dialect)
			}
			l.slip = relativeIRI
		}
		l.scratch = append(l.scratch[:0], l.text...)
		l.text = rdf.AppendResolved(l.text[:0], l.base, l.scratch)
	}
	return tIRI, i + 1
}

// codePoint decodes the UCHAR at i. The size is 0 if it is none, or no Unicode scalar value.
func (l *lexer) codePoint(i int) (r rune, size int) {
	switch l.at(i + 1) {
	case 'u':
		size = 6
	case 'U':
		size = 10
	default:
		return 0, 0
	}
	var v uint32
	for j := i + 2; j < i+size; j++ {
		c := l.at(j)
		if !isHex(c) {
			return 0, 0
		}
		v = v<<4 | uint32(c&15+9*(c>>6))
	}
	if v > utf8.MaxRune || !utf8.ValidRune(rune(v)) {
		return 0, 0
	}
	return rune(v), size
}

// escape decodes the ECHAR or UCHAR at i. The size is 0 if it is neither.
func (l *lexer) escape(i int) (r rune, size int) {
	if e := strings.IndexByte(`tbnrf"'\`, l.at(i+1)); e >= 0 {
		return rune("\t\b\n\r\f\"'\\"[e]), 2
	}
	return l.codePoint(i)
}

// quoted scans the four kinds of string.
func (l *lexer) quoted(open int) (kind, int) {
	quote, k, i := l.src[open], tString, open+1
	switch {
	case l.at(open+1) == quote && l.at(open+2) == quote:
		k, i = tLongString, open+3
	case quote == '\'':
		k = tFancyString
	}
	for {
		j := span(l.src, i, inString)
		l.text, i = append(l.text, l.src[i:j]...), j
		c := l.at(i)
		r, size := rune(c), 1
		switch {
		case i == len(l.src) || k != tLongString && (c == '\n' || c == '\r'):
			l.reach = i
			return l.fail(open, "this string is not closed; add the closing quote, or write a line break as \\n")
		case c == quote && k != tLongString:
			return k, i + 1
		case c == quote && l.at(i+1) == quote && l.at(i+2) == quote:
			l.lines = rdf.CountLines(l.src[open:i])
			return k, i + 3
		case c == '\\':
			r, size = l.escape(i)
			if size == 0 {
				return l.fail(i, `this is no valid escape; write \\ for a backslash, and \uXXXX or \UXXXXXXXX for a whole character`)
			}
		case c >= utf8.RuneSelf:
			r, size = l.wide(i)
			if size == 0 {
				return l.fail(i, notUTF8)
			}
		}
		l.text, i = utf8.AppendRune(l.text, r), i+size
	}
}

// atWord scans a language tag after a string, and a directive elsewhere.
func (l *lexer) atWord(at int) (kind, int) {
	end := span(l.src, at+1, inName)
	word := l.src[at+1 : end]
	l.reach = end
	if l.tok.kind.isString() && l.earlier != tVersion {
		if !wellFormedLang(word) {
			return l.fail(at, "@%s is not a language tag; write one like @en, @pt-BR or @ar--rtl", word)
		}
		l.text = append(l.text, word...)
		return tLang, end
	}
	switch string(word) {
	case "prefix":
		return tAtPrefix, end
	case "base":
		return tAtBase, end
	case "version":
		return tAtVersion, end
	}
	return l.fail(at, "@%s is not a directive; write @prefix, @base or @version, in lower case", word)
}

func wellFormedLang(word []byte) bool {
	tag, direction, directed := bytes.Cut(word, []byte("--"))
	if directed && string(direction) != "ltr" && string(direction) != "rtl" {
		return false
	}
	run, first := 0, true
	for _, c := range tag {
		switch {
		case c == '-' && run > 0:
			run, first = 0, false
		case run < 8 && (isLetter(c) || !first && isDigit(c)):
			run++
		default:
			return false
		}
	}
	return run > 0
}

func (l *lexer) digits(i int) int {
	for isDigit(l.at(i)) {
		i++
	}
	return i
}

// exponent returns the end of the EXPONENT at i, or i if there is none.
func (l *lexer) exponent(i int) int {
	if l.at(i)|0x20 != 'e' {
		return i
	}
	j := i + 1
	if c := l.at(j); c == '+' || c == '-' {
		j++
	}
	if end := l.digits(j); end > j {
		return end
	}
	return i
}

// number scans INTEGER, DECIMAL and DOUBLE.
func (l *lexer) number(start int) (kind, int) {
	first := start
	if c := l.src[start]; c == '+' || c == '-' {
		first++
	}
	k, end := tInteger, l.digits(first)
	if l.at(end) == '.' && (isDigit(l.at(end+1)) || end > first && l.exponent(end+1) > end+1) {
		k, end = tDecimal, l.digits(end+1)
	}
	if end == first {
		return l.unexpected(start)
	}
	if e := l.exponent(end); e > end {
		k, end = tDouble, e
	}
	l.text = append(l.text, l.src[start:end]...)
	return k, end
}

// dotted returns the end of the run of PN_CHARS and inner dots that starts at i.
func (l *lexer) dotted(i int) (end int) {
	for end = i; ; {
		if j := span(l.src, i, inName); j > i {
			i, end = j, j
		}
		if c := l.at(i); c == '.' {
			i++
		} else if c < utf8.RuneSelf {
			break
		} else if r, size := l.wide(i); size > 0 && rdf.IsNameChar(r) {
			i += size
			end = i
		} else {
			break
		}
	}
	l.reach = i
	return end
}

// startsLocal reports whether the character at i may start a local name or a label.
func (l *lexer) startsLocal(i int) bool {
	if c := l.at(i); c < utf8.RuneSelf {
		return classes[c]&inName != 0 && c != '-'
	}
	r, size := l.wide(i)
	return size > 0 && rdf.IsNameStart(r)
}

// blank scans BLANK_NODE_LABEL.
func (l *lexer) blank(start int) (kind, int) {
	if l.at(start+1) != ':' || !l.startsLocal(start+2) {
		return l.fail(start, "this is not a blank node; write one like _:b1")
	}
	end := l.dotted(start + 2)
	l.text = append(l.text, l.src[start+2:end]...)
	return tBlank, end
}

// name scans a prefixed name or a keyword.
func (l *lexer) name(start int) (kind, int) {
	colon := start
	if l.src[start] != ':' {
		colon = l.dotted(start)
	}
	prefix := l.src[start:colon]
	if l.at(colon) != ':' {
		return l.keyword(start, colon)
	}
	if l.tok.kind == tAtPrefix || l.tok.kind == tPrefix {
		l.text = append(l.text, prefix...)
		return tPrefixName, colon + 1
	}
	iri, ok := l.namespace(prefix)
	if !ok && l.dialect.lineBased() {
		return l.fail(start, "%s has no prefixed names; write the IRI in full, or read the file with Source.Format ttl", l.dialect)
	}
	if !ok {
		return l.fail(start, "the prefix %s: is not declared; add a line like  @prefix %[1]s: <http://example.org/ns#> .  above", prefix)
	}
	l.text = append(l.text, iri...)
	return l.local(colon + 1)
}

func (l *lexer) namespace(prefix []byte) (iri string, ok bool) {
	if iri, ok := l.prefixes[string(prefix)]; ok {
		return iri, true
	}
	for _, p := range rdf.StandardPrefixes() {
		if p.Name == string(prefix) && !l.dialect.lineBased() {
			l.slip = undeclaredPrefix
			return p.IRI, true
		}
	}
	return "", false
}

// local scans PN_LOCAL, which may be empty.
func (l *lexer) local(i int) (kind, int) {
	if c := l.at(i); !l.startsLocal(i) && c != ':' && c != '%' && c != '\\' {
		return tName, i
	}
	for {
		// Dots after the run belong to the name only if more of the name follows them.
		end := l.dotted(i)
		next := l.reach
		c := l.at(next)
		if c != ':' && c != '%' && c != '\\' {
			l.text = append(l.text, l.src[i:end]...)
			return tName, end
		}
		l.text = append(l.text, l.src[i:next]...)
		switch escaped := l.at(next + 1); {
		case c == ':':
			l.text, i = append(l.text, c), next+1
		case c == '%' && isHex(escaped) && isHex(l.at(next+2)):
			l.text, i = append(l.text, l.src[next:next+3]...), next+3
		case c == '\\' && strings.IndexByte("_~.-!$&'()*+,;=/?#@%", escaped) >= 0:
			l.text, i = append(l.text, escaped), next+2
		default:
			return l.fail(next, "this escape is not allowed in a prefixed name; write the whole IRI between < and >")
		}
	}
}

// keywords may be written in any case.
var keywords = [...]string{tPrefix: "prefix", tBase: "base", tVersion: "version", tGraph: "graph"}

func (l *lexer) keyword(start, end int) (kind, int) {
	word := l.src[start:end]
	switch string(word) {
	case "a":
		return tA, end
	case "true", "false":
		l.text = append(l.text, word...)
		return tBoolean, end
	}
	for k, directive := range keywords {
		if len(word) == len(directive) && strings.EqualFold(string(word), directive) {
			return kind(k), end
		}
	}
	return l.fail(start, "%.40q has no prefix; write :%.40[1]s for a name, or put text in quotes", word)
}
