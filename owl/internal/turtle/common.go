package turtle

import (
	"encoding/binary"

	"fdlmin/internal/limits"
)

// A recentPrefix saves a look-up in the map. Its key is the prefix and its colon, if they fit.
type recentPrefix struct {
	key uint64
	iri string
}

// common passes over the tokens that make up nearly all of a large file, and returns where it
// met something else: separators, degrees, the keyword a, and ASCII names with a declared prefix.
// It gives the tokens that scan would, at a third of the cost, since none of them can be at fault.
func (l *lexer) common(b *batch, i, safe int) int {
	if l.previous >= tPrefixName && l.previous <= tBase {
		return i
	}
	src, tokens, text, line := l.src, b.tokens, l.text, l.line
	first := len(tokens)
scan:
	for safe = min(safe, len(src)-lookahead); i < safe; {
		k, end, start := tName, i+1, len(text)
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
			iri, declared := l.recall(src[i:], colon-i)
			if !declared {
				break scan
			}
			text = append(append(text, iri...), src[colon+1:end]...)
		default:
			break scan
		}
		tokens = append(tokens, token{})
		t := &tokens[len(tokens)-1]
		t.kind, t.start, t.end, t.from, t.to, t.line = k, uint32(start), uint32(len(text)), uint32(i), uint32(end), line
		i = end
	}
	for _, t := range tokens[max(first, len(tokens)-2):] {
		l.earlier, l.previous = l.previous, t.kind
	}
	b.tokens, l.text, l.line = tokens, text, line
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
