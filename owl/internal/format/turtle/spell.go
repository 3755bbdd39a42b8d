package turtle

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"fdlmin/owl/internal/rdf"
)

// A speller appends terms. Once every blank node has its label, it is safe for many goroutines.
type speller struct {
	terms  *rdf.Terms
	labels *rdf.Labels
	terse  bool // Turtle's spelling, and not the canonical one of N-Triples

	prefixes map[string]string // by namespace
	lengths  []int             // of the namespaces, descending
	short    rdf.Spellings
}

func (s *speller) usePrefixes(prefixes []rdf.Prefix) {
	s.terse, s.prefixes = true, map[string]string{}
	for _, p := range prefixes {
		if known, ok := s.prefixes[p.IRI]; !ok || len(p.Name) < len(known) && p.Name != "" || known == "" && isStandard(p) {
			s.prefixes[p.IRI] = p.Name
			s.lengths = append(s.lengths, len(p.IRI))
		}
	}
	slices.SortFunc(s.lengths, func(a, b int) int { return cmp.Compare(b, a) })
	s.lengths = slices.Compact(s.lengths)
}

func isStandard(p rdf.Prefix) bool { return slices.Contains(rdf.StandardPrefixes(), p) }

func (s *speller) term(dst []byte, t rdf.Term) []byte {
	dst, done := s.short.Append(dst, t)
	if done {
		return dst
	}
	// Triple terms nest only in the object, so a loop does for recursion.
	nesting := 0
	for ; s.terms.Kind(t) == rdf.TripleTerm; nesting++ {
		parts := s.terms.Triple(t)
		dst = append(s.term(append(dst, "<<( "...), parts.S), ' ')
		dst, t = append(s.verb(dst, parts.P), ' '), parts.O
	}
	switch s.terms.Kind(t) {
	case rdf.IRI:
		dst = s.iri(dst, s.terms.Text(t))
	case rdf.Blank:
		dst = append(append(dst, "_:"...), s.labels.Of(t)...)
	default:
		dst = s.literal(dst, t)
	}
	for range nesting {
		dst = append(dst, " )>>"...)
	}
	return dst
}

func (s *speller) verb(dst []byte, t rdf.Term) []byte {
	if t == rdf.Type && s.terse {
		return append(dst, 'a')
	}
	return s.term(dst, t)
}

func (s *speller) iri(dst []byte, iri string) []byte {
	for _, n := range s.lengths {
		if n > len(iri) {
			continue
		}
		if name, ok := s.prefixes[iri[:n]]; ok && isLocal(iri[n:]) {
			return append(append(append(dst, name...), ':'), iri[n:]...)
		}
	}
	return appendIRI(dst, iri)
}

// appendIRI percent-encodes what no IRI may hold, which laxer syntaxes let through.
func appendIRI(dst []byte, iri string) []byte {
	dst = append(dst, '<')
	start := 0
	for i := range len(iri) {
		if c := iri[i]; classes[c]&inIRI == 0 && c < utf8.RuneSelf {
			dst, start = fmt.Appendf(append(dst, iri[start:i]...), "%%%02X", c), i+1
		}
	}
	return append(append(dst, iri[start:]...), '>')
}

var alphanumeric = rdf.NewByteSet(func(c byte) bool { return isLetter(c) || isDigit(c) })

// isLocal reports whether a name is PN_LOCAL with no need of backslashes or colons, which
// some readers mistake.
func isLocal(name string) bool {
	if rdf.HoldsAll(alphanumeric, name) {
		return true
	}
	for i, r := range name {
		switch {
		case rdf.IsNameStart(r) || '0' <= r && r <= '9':
		case r == '%' && i+2 < len(name) && isHex(name[i+1]) && isHex(name[i+2]):
		case i > 0 && (rdf.IsNameChar(r) || r == '.' && i+1 < len(name)):
		default:
			return false
		}
	}
	return true
}

func isPrefixName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return name == "" || rdf.IsNameStart(first) && first != '_' && isLocal(name) && !strings.Contains(name, "%")
}

func (s *speller) literal(dst []byte, t rdf.Term) []byte {
	text, datatype := s.terms.Text(t), s.terms.Datatype(t)
	if s.terse && isBare(text, datatype) {
		return append(dst, text...)
	}
	if s.terse && strings.Contains(text, "\n") {
		dst = append(appendEscaped(append(dst, `"""`...), text, true), `"""`...)
	} else {
		dst = append(appendEscaped(append(dst, '"'), text, false), '"')
	}
	switch lang := s.terms.Lang(t); {
	case lang != "":
		return append(append(dst, '@'), lang...)
	case datatype != rdf.XSDString:
		return s.term(append(dst, "^^"...), datatype)
	}
	return dst
}

// bareTypes has the datatype of each token that is a literal without quotes.
var bareTypes = [...]rdf.Term{tInteger: rdf.XSDInteger, tDecimal: rdf.XSDDecimal, tDouble: rdf.XSDDouble, tBoolean: rdf.XSDBoolean}

// isBare reports whether a literal reads back the same without quotes.
func isBare(text string, datatype rdf.Term) bool {
	if datatype == rdf.XSDBoolean {
		return text == "true" || text == "false"
	}
	if datatype != rdf.XSDInteger && datatype != rdf.XSDDecimal && datatype != rdf.XSDDouble || text == "" {
		return false
	}
	digits, isFraction := strings.CutPrefix(text, "0.")
	if datatype == rdf.XSDDecimal && isFraction && digits != "" && strings.Trim(digits, "0123456789") == "" {
		return true // the usual degree needs no lexer
	}
	l := lexer{src: []byte(text)}
	k, end := l.number(0)
	return end == len(text) && bareTypes[k] == datatype
}

// appendEscaped escapes as canonical N-Triples does, but a long string keeps its lines and tabs.
func appendEscaped(dst []byte, text string, long bool) []byte {
	for _, r := range text {
		switch e := strings.IndexRune("\"\\\n\t\r\b\f", r); {
		case long && (r == '\n' || r == '\t'):
			dst = append(dst, byte(r))
		case e >= 0:
			dst = append(dst, '\\', `"\ntrbf`[e])
		case r < ' ' || r == 0x7F || r == 0xFFFE || r == 0xFFFF:
			dst = fmt.Appendf(dst, `\u%04X`, r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}
