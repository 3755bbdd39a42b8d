package turtle

import (
	"bytes"
	"encoding/binary"
	"math"

	"fdlmin/owl/internal/rdf"
)

// A recentPrefix saves a look-up in the map. Its key is the prefix and its colon, if they fit.
type recentPrefix struct {
	key uint64
	iri string
}

// A memo is the term of a name. Half the names of a file are a few predicates and classes,
// which are so neither expanded nor hashed again.
type memo struct {
	spelling [3]uint64 // padded with zeros
	term     rdf.Term  // 0 until the parser has interned it
}

const memoBytes = 3 * 8

// memoOf returns the memo of text[:length], which it takes from another name if need be. The text has memoBytes at least.
func (l *lexer) memoOf(text []byte, length int) *memo {
	word := func(i int) uint64 {
		return binary.LittleEndian.Uint64(text[8*i:]) &^ (math.MaxUint64 << (8 * uint(length-8*i)))
	}
	var a, b, c uint64
	a = word(0)
	if length > 8 {
		b = word(1)
	}
	if length > 16 {
		c = word(2)
	}
	m := &l.memos[(a+3*b+5*c)*0x9E3779B97F4A7C15>>56]
	if s := &m.spelling; s[0] != a || s[1] != b || s[2] != c {
		s[0], s[1], s[2], m.term = a, b, c, 0
	}
	return m
}

// plainIRI has the bytes that stand for themselves in an IRI.
var plainIRI = rdf.NewByteSet(func(c byte) bool { return classes[c]&inIRI != 0 })

// next moves to the next token. It has a short cut for those that make up nearly all of a large file: separators, degrees,
// the keyword a, and ASCII names. It gives what general would, at a third of the cost, since none of them can be at fault.
func (l *lexer) next() {
	src, i, safe := l.src, l.pos, len(l.src)-memoBytes
	for ; i < safe && (src[i] == ' ' || src[i] == '\n' || src[i] == '\t'); i++ {
		if src[i] == '\n' {
			l.line++
		}
	}
	t := &l.tok
	k, end := tEnd, i+1
	t.memo = nil
	switch {
	case i >= safe:
	case src[i] == ':' || isLetter(src[i]) && src[end] != ' ':
		k, end = l.commonName(i, safe)
	case punctuation[src[i]] != tEnd:
		k = punctuation[src[i]]
	case src[i] == '.' && (src[end] == '\n' || src[end] == '\r'):
		k = tDot
	case src[i] == 'a':
		k = tA
	case src[i] == '{' && src[end] == '|':
		k, end = tOpenAnnotation, i+2
	case src[i] == '|' && src[end] == '}':
		k, end = tCloseAnnotation, i+2
	case src[i] == '0' && src[end] == '.':
		for end++; end < safe && isDigit(src[end]); {
			end++
		}
		if end > i+2 && end < safe && classes[src[end]]&endsName != 0 {
			k, t.value = tDecimal, src[i:end]
		}
	case src[i] == '<' && isLetter(src[end]):
		n := bytes.IndexByte(src[end:], '>')
		if n > 0 && rdf.HoldsAll(plainIRI, src[end:end+n]) && rdf.HasScheme(src[end:end+n]) {
			k, t.value, end = tIRI, src[end:end+n], end+n+1
			t.namespace = ""
		}
	}
	if k == tEnd {
		l.pos = i
		l.general()
		return
	}
	l.earlier, l.pos = t.kind, end
	t.kind, t.slip, t.from, t.to, t.line = k, 0, i, end, l.line
}

// commonName sets the token's namespace, value and memo if a plain name with a declared prefix starts at i. Otherwise it returns tEnd.
func (l *lexer) commonName(i, safe int) (_ kind, end int) {
	src, previous := l.src, l.tok.kind
	colon := span(src, i, inName)
	if colon >= safe || src[colon] != ':' || src[colon+1] == '-' || previous == tAtPrefix || previous == tPrefix {
		return tEnd, 0
	}
	end = span(src, colon+1, inName)
	if end >= safe || classes[src[end]]&endsName == 0 {
		return tEnd, 0
	}
	if (previous == tSemicolon || previous == tA || previous == tOpenAnnotation) && end-i < memoBytes {
		l.tok.memo = l.memoOf(src[i:], end-i)
		if l.tok.memo.term != 0 {
			return tName, end
		}
	}
	namespace, declared := l.recall(src[i:], colon-i)
	if !declared {
		return tEnd, 0
	}
	l.tok.namespace, l.tok.value = namespace, src[colon+1:end]
	return tName, end
}

// recall returns the namespace of the prefix name[:length]. The name has at least 8 bytes.
func (l *lexer) recall(name []byte, length int) (iri string, declared bool) {
	if length >= 8 {
		iri, declared = l.prefixes[string(name[:length])]
		return iri, declared
	}
	key := binary.LittleEndian.Uint64(name) << (56 - 8*length)
	r := &l.recent[key*0x9E3779B97F4A7C15>>58]
	if r.key != key {
		iri, declared = l.prefixes[string(name[:length])]
		if !declared {
			return "", false
		}
		*r = recentPrefix{key, iri}
	}
	return r.iri, true
}
