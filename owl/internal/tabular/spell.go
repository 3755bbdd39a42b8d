package tabular

import (
	"fmt"
	"strings"
	"unicode"

	"fdlmin/owl/internal/rdf"
)

// AppendName appends the plainest cell that reads back as iri: a bare name, a CURIE or the IRI itself.
// It is safe for use by many goroutines.
//
// A name that a spreadsheet would run as a formula is written as its IRI. The usual guard, a
// leading apostrophe, is no use here: it would make the cells '=x and =x one name.
func (s *Speller) AppendName(dst []byte, iri string, p Part) []byte {
	if name, ok := rdf.Plain(iri); ok {
		if cell := append(dst, name...); staysText(name) && s.readsBack(cell[len(dst):], iri, p) {
			return cell
		}
	}
	for _, prefix := range s.longest {
		if local, ok := strings.CutPrefix(iri, prefix.IRI); ok && !strings.HasPrefix(prefix.Name, "-") {
			if cell := append(append(append(dst, prefix.Name...), ':'), local...); s.readsBack(cell[len(dst):], iri, p) {
				return cell
			}
		}
	}
	return s.appendIRI(dst, iri)
}

// ObviouslyBare returns the cell of an IRI if it is a bare name that needs no quotes. That spares
// most names the trial that AppendName makes.
func ObviouslyBare(iri string, p Part) (name string, ok bool) {
	name, ok = strings.CutPrefix(iri, rdf.PlainNS)
	if !ok || name == "" || name[0] == '-' || !isSimple(name) {
		return "", false
	}
	return name, p != Role || rdf.IsNameStart(rune(name[0])) && !MeansType(name)
}

func (s *Speller) readsBack(cell []byte, iri string, p Part) bool {
	var buffer [256]byte
	text, kind := s.names.AppendTerm(buffer[:0], cell, p)
	return (kind == IRICell || kind == BareCell) && string(text) == iri
}

// staysText reports whether a name is safe as a cell: no formula even once trimmed, no
// comment, and all on one line.
func staysText(name string) bool {
	trimmed := strings.TrimSpace(name)
	return trimmed != "" && !strings.Contains("=+-@#", trimmed[:1]) && !strings.HasPrefix(trimmed, "% ") &&
		!strings.HasPrefix(name, "\uFEFF") && !strings.ContainsFunc(name, unicode.IsControl)
}

// appendIRI appends an IRI with a standard prefix, as it is, or in angle brackets.
func (s *Speller) appendIRI(dst []byte, iri string) []byte {
	start := len(dst)
	dst = append(dst, iri...)
	if isIRIText(dst[start:], false) {
		for _, prefix := range standardPrefixes {
			if local, ok := strings.CutPrefix(iri, prefix.IRI); ok {
				return append(append(append(dst[:start], prefix.Name...), ':'), local...)
			}
		}
		if s.readsBack(dst[start:], iri, Object) {
			return dst
		}
	}
	dst = append(dst[:start], '<')
	for _, c := range []byte(iri) {
		if rdf.IsIRIByte(c) {
			dst = append(dst, c)
		} else {
			dst = fmt.Appendf(dst, `\u%04X`, c)
		}
	}
	return append(dst, '>')
}

// AppendLiteral appends the cell of a literal, as N-Triples has it.
func (s *Speller) AppendLiteral(dst []byte, terms *rdf.Terms, literal rdf.Term) []byte {
	dst = AppendString(dst, terms.Text(literal))
	if lang := terms.Lang(literal); lang != "" {
		return append(append(dst, '@'), lang...)
	}
	return s.appendIRI(append(dst, "^^"...), terms.Text(terms.Datatype(literal)))
}

// AppendString appends a text in quotes, with the escapes of N-Triples.
func AppendString[T string | []byte](dst []byte, text T) []byte {
	dst = append(dst, '"')
	for i := range len(text) {
		if c := text[i]; c >= ' ' && c != '"' && c != '\\' {
			dst = append(dst, c)
		} else if i := strings.IndexByte(escaped, c); i >= 0 {
			dst = append(dst, '\\', escapeLetters[i])
		} else {
			dst = fmt.Appendf(dst, `\u%04X`, c)
		}
	}
	return append(dst, '"')
}
