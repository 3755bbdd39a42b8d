package edgelist

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"fdlmin/owl/internal/rdf"
)

// A cellKind is the sort of term that a cell stands for.
type cellKind uint8

const (
	iriCell      cellKind = iota
	blankCell             // the text is the label
	typedCell             // the text is the datatype, a space and the lexical form
	langCell              // the text is the language, a space and the lexical form
	decimalCell           // a degree
	doubleCell            // a degree with an exponent
	repeatedCell          // the term that is remembered; there is no text
	badCell               // the text is a message
)

var standardPrefixes = rdf.StandardPrefixes()

// simple holds the bytes that stand for themselves in a bare name, and need no checking.
var simple = func() (table [256]bool) {
	for c := range byte(utf8.RuneSelf) {
		table[c] = 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '-' || c == '.'
	}
	return table
}()

func isSimple[T string | []byte](text T) bool {
	for i := range len(text) {
		if !simple[text[i]] {
			return false
		}
	}
	return true
}

// meansType reports whether a role is one of the short ways to write rdf:type.
func meansType[T string | []byte](role T) bool { return string(role) == "a" || string(role) == "type" }

// appendTerm appends the text of the term that a cell stands for as part p of a row.
//
// Whatever is not plainly an IRI, a blank node or a literal is a bare name, such as <unk> or
// a URL with a space in it. Mending those could make two cells one name.
func appendTerm(dst, cell []byte, p part, namespace string) ([]byte, cellKind) {
	switch {
	case p == role && meansType(cell):
		return append(dst, rdf.RDFNS+"type"...), iriCell
	case isSimple(cell):
		if p != role {
			return append(append(dst, namespace...), cell...), iriCell
		}
	case !utf8.Valid(cell):
		return append(dst, "is not valid UTF-8, unlike other text in the file; mend the cell, or save the whole file as UTF-8"...), badCell
	case len(cell) > 2 && hasPrefix(cell, "_:"):
		if p == role {
			return append(dst, "is a blank node; give the role a name"...), badCell
		}
		return append(dst, cell[2:]...), blankCell
	case cell[0] == '"':
		if lexical, suffix, ok := cutLiteral(cell); ok {
			if p != object {
				return append(dst, "is a literal, which only an object may be; swap the cells, or write a name"...), badCell
			}
			return appendLiteral(dst, lexical, suffix)
		}
	default:
		if iri, ok := appendIRI(dst, cell); ok {
			return iri, iriCell
		}
	}
	if p == role {
		return rdf.AppendPlainProperty(append(dst, namespace...), cell), iriCell
	}
	return rdf.AppendPlain(append(dst, namespace...), cell), iriCell
}

// appendIRI appends the IRI that cell spells, if it spells one.
func appendIRI(dst, cell []byte) (_ []byte, ok bool) {
	colon := bytes.IndexByte(cell, ':')
	if colon < 0 {
		return dst, false
	}
	if cell[0] == '<' && cell[len(cell)-1] == '>' {
		iri := cell[1 : len(cell)-1]
		if !rdf.HasScheme(iri) || !isIRIText(iri, true) {
			return dst, false
		}
		return appendUnescaped(dst, iri)
	}
	if !isIRIText(cell, false) {
		return dst, false
	}
	for _, prefix := range standardPrefixes {
		if string(cell[:colon]) == prefix.Name {
			return append(append(dst, prefix.IRI...), cell[colon+1:]...), true
		}
	}
	if rdf.HasScheme(cell) && (string(cell[:colon]) == "urn" || bytes.Contains(cell[colon:], []byte("://"))) {
		return append(dst, cell...), true
	}
	return dst, false
}

func isIRIText(text []byte, escapes bool) bool {
	for i, c := range text {
		if !simple[c] && !rdf.IsIRIByte(c) && (!escapes || !hasPrefix(text[i:], `\u`) && !hasPrefix(text[i:], `\U`)) {
			return false
		}
	}
	return true
}

// cutLiteral splits "lexical"@language or "lexical"^^datatype. A literal must have one of
// the two suffixes, since quotes alone are how a table protects any cell.
func cutLiteral(cell []byte) (lexical, suffix []byte, ok bool) {
	end := bytes.LastIndexByte(cell, '"')
	if end == 0 {
		return nil, nil, false
	}
	suffix = cell[end+1:]
	return cell[1:end], suffix, hasPrefix(suffix, "^^") || hasPrefix(suffix, "@") && isLanguage(suffix[1:])
}

func isLanguage(tag []byte) bool {
	return len(tag) > 0 && 'a' <= tag[0]|0x20 && tag[0]|0x20 <= 'z' && tag[len(tag)-1] != '-' && isSimple(tag) && !bytes.ContainsAny(tag, "_.")
}

func appendLiteral(dst, lexical, suffix []byte) ([]byte, cellKind) {
	var ok bool
	text, kind := append(dst, suffix[1:]...), langCell
	if suffix[0] == '^' {
		kind = typedCell
		if text, ok = appendIRI(dst, suffix[2:]); !ok || bytes.IndexByte(text[len(dst):], ' ') >= 0 {
			return append(dst, "has a datatype that is not an IRI; write it in full, or with xsd:"...), badCell
		}
	}
	if text, ok = appendUnescaped(append(text, ' '), lexical); !ok {
		return append(dst, `has a backslash that starts no escape; write it as \\`...), badCell
	}
	return text, kind
}

// The characters that N-Triples escapes by a letter, and those letters.
const escaped, escapeLetters = "\t\b\n\r\f\"\\'", `tbnrf"\'`

// appendUnescaped undoes the escapes of N-Triples.
func appendUnescaped(dst, text []byte) (_ []byte, ok bool) {
	for {
		before, rest, found := bytes.Cut(text, []byte{'\\'})
		if dst = append(dst, before...); !found || len(rest) == 0 {
			return dst, !found
		}
		if i := strings.IndexByte(escapeLetters, rest[0]); i >= 0 {
			dst, text = append(dst, escaped[i]), rest[1:]
			continue
		}
		end := len("uXXXX")
		if rest[0] == 'U' {
			end = len("UXXXXXXXX")
		}
		if rest[0]|0x20 != 'u' || len(rest) < end {
			return dst, false
		}
		r, err := strconv.ParseUint(string(rest[1:end]), 16, 31)
		if err != nil || !utf8.ValidRune(rune(r)) {
			return dst, false
		}
		dst, text = utf8.AppendRune(dst, rune(r)), rest[end:]
	}
}
