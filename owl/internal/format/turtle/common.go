package turtle

import (
	"encoding/binary"
	"math"

	"fdlmin/internal/base/limits"
)

// A recentPrefix saves a look-up in the map. Its key is the prefix and its colon, if they fit.
type recentPrefix struct {
	key uint64
	iri string
}

// A spelling is the bytes of a name, padded with zeros. Half the names of a file are a few
// predicates and classes, so the lexer remembers their spellings, and the parser their terms.
type spelling [3]uint64

// memos bounds the spellings that are remembered. The first place is not used.
const memos = 256

// spellingOf returns that of text[:length], and its place. The text is as long as a spelling.
func spellingOf(text []byte, length int) (s spelling, memo uint8) {
	for i := range s {
		s[i] = binary.LittleEndian.Uint64(text[8*i:]) &^ (math.MaxUint64 << (8 * max(0, length-8*i)))
	}
	return s, max(1, uint8((s[0]+3*s[1]+5*s[2])*0x9E3779B97F4A7C15>>56))
}

// common passes over the tokens that make up nearly all of a large file, and returns where it
// met something else: separators, degrees, the keyword a, and ASCII names with a declared prefix.
// It gives the tokens that scan would, at a third of the cost, since none of them can be at fault.
func (l *lexer) common(b *batch, i, safe int) int {
	if l.previous >= tPrefixName && l.previous <= tBase {
		return i
	}
	src, tokens, text, line := l.src, b.tokens, l.text, l.line
	previous, earlier := l.previous, l.earlier
scan:
	for safe = min(safe, len(src)-lookahead); i < safe; {
		k, end, memo := tName, i+1, uint8(0)
		switch c := src[i]; {
		case c == ' ' || c == '\t':
			i++
			continue
		case c == '\n':
			i, line = i+1, line+1
			continue
		case c == ';':
			k = tSemicolon
		case c == ',':
			k = tComma
		case c == '.' && src[end] == '\n':
			k = tDot
		case c == '{' && src[end] == '|':
			k, end = tOpenAnnotation, i+2
		case c == '|' && src[end] == '}':
			k, end = tCloseAnnotation, i+2
		case c == '0' && src[end] == '.':
			for end++; end < safe && isDigit(src[end]); {
				end++
			}
			if end == i+2 || end >= safe || classes[src[end]]&endsName == 0 {
				break scan
			}
			k, text = tDecimal, append(text, src[i:end]...)
		case c == 'a' && src[end] == ' ':
			k = tA
		case c == ':' || isLetter(c):
			colon := span(src, i, inName)
			if colon >= safe || src[colon] != ':' || src[colon+1] == '-' || len(text) > limits.Token {
				break scan
			}
			if end = span(src, colon+1, inName); end >= safe || classes[src[end]]&endsName == 0 {
				break scan
			}
			var name spelling
			if (previous == tSemicolon || previous == tA || previous == tOpenAnnotation) && end-i < len(name)*8 && i+len(name)*8 <= len(src) {
				if name, memo = spellingOf(src[i:], end-i); l.memos[memo] == name {
					break
				}
			}
			iri, declared := l.recall(src[i:], colon-i)
			if !declared {
				break scan
			}
			text, l.memos[memo] = append(append(text, iri...), src[colon+1:end]...), name
		default:
			break scan
		}
		tokens = append(tokens, token{})
		t := &tokens[len(tokens)-1]
		t.kind, t.memo, t.length, t.end, t.from, t.line = k, memo, shown(end-i), uint32(len(text)), uint32(i), uint32(line-b.line)
		i, previous, earlier = end, k, previous
	}
	b.tokens, l.text, l.line, l.previous, l.earlier = tokens, text, line, previous, earlier
	return i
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
		if iri, declared = l.prefixes[string(name[:length])]; !declared {
			return "", false
		}
		*r = recentPrefix{key, iri}
	}
	return r.iri, true
}
