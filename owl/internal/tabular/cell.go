package tabular

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"fdlmin/owl/internal/rdf"
)

// A CellKind is the sort of term that a cell stands for.
type CellKind uint8

// The kinds of cell. Each has a text, from which Intern makes the term.
const (
	IRICell     CellKind = iota
	BareCell             // a name without a namespace; the text is the IRI that it gets
	BlankCell            // the text is the label
	TypedCell            // the text is the datatype, a space and the lexical form
	LangCell             // the text is the language, a space and the lexical form
	DecimalCell          // a degree
	DoubleCell           // a degree with an exponent
	WeightCell           // a number that has yet to be scaled, or is out of range
	BadCell              // the text says what is wrong with the cell
)

// Intern returns the term of a cell that is not bad.
func Intern(terms *rdf.Terms, text []byte, kind CellKind) rdf.Term {
	switch kind {
	case IRICell, BareCell:
		return terms.IRI(text)
	case DecimalCell, WeightCell:
		return terms.Literal(text, rdf.XSDDecimal)
	case DoubleCell:
		return terms.Literal(text, rdf.XSDDouble)
	case BlankCell:
		return terms.Blank(text)
	}
	tag, lexical, _ := bytes.Cut(text, []byte{' '})
	if kind == LangCell {
		return terms.LangLiteral(lexical, tag)
	}
	return terms.Literal(lexical, terms.IRI(tag))
}

// AppendNumber appends the text of the number in a cell: a degree or, if it is to be scaled or is
// out of range, a weight. A typed literal, as SPARQL writes numbers, stands for its lexical form.
func AppendNumber(dst, cell []byte, percent, scaled bool) ([]byte, CellKind) {
	if cell[0] == '"' {
		cell = Lexical(cell)
	}
	if !scaled {
		if text, kind := AppendDegree(dst, cell, percent); kind == InRange {
			for _, digit := range text[len(dst):] {
				if digit > '9' {
					return text, DoubleCell
				}
			}
			return text, DecimalCell
		}
	}
	weight, problem := ParseWeight(cell, percent)
	if problem != "" {
		return append(dst, problem...), BadCell
	}
	return append(dst, weight...), WeightCell
}

// Lexical returns what is between the quotes of a literal, or any other cell as it is.
func Lexical(cell []byte) []byte {
	if end := bytes.LastIndexByte(cell, '"'); end > 0 && cell[0] == '"' {
		return cell[1:end]
	}
	return cell
}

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

// MeansType reports whether a role is one of the short ways to write rdf:type.
func MeansType[T string | []byte](role T) bool { return string(role) == "a" || string(role) == "type" }

// AppendTerm appends the text of the term that a cell stands for as part p of a row.
//
// Whatever is not plainly an IRI, a blank node or a literal is a bare name, such as <unk> or
// a URL with a space in it. Mending those could make two cells one name.
func (n *Names) AppendTerm(dst, cell []byte, p Part) ([]byte, CellKind) {
	switch {
	case p == Role && MeansType(cell):
		return append(dst, rdf.RDFNS+"type"...), IRICell
	case isSimple(cell):
		if p != Role {
			return append(append(dst, n.namespace...), cell...), BareCell
		}
	case !utf8.Valid(cell):
		return append(dst, "is not valid UTF-8, unlike other text in the file; mend the cell, or save the whole file as UTF-8"...), BadCell
	case len(cell) > 2 && hasPrefix(cell, "_:"):
		if p == Role {
			return append(dst, "is a blank node; give the role a name"...), BadCell
		}
		return append(dst, cell[2:]...), BlankCell
	case cell[0] == '"':
		if lexical, suffix, ok := cutLiteral(cell); ok {
			if p != Object {
				return append(dst, "is a literal, which only an object may be; swap the cells, or write a name"...), BadCell
			}
			return n.appendLiteral(dst, lexical, suffix)
		}
	default:
		if iri, ok := n.appendIRI(dst, cell); ok {
			return iri, IRICell
		}
	}
	if p == Role {
		return rdf.AppendPlainProperty(append(dst, n.namespace...), cell), BareCell
	}
	return rdf.AppendPlain(append(dst, n.namespace...), cell), BareCell
}

// appendIRI appends the IRI that cell spells, if it spells one.
func (n *Names) appendIRI(dst, cell []byte) (_ []byte, ok bool) {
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
	if !hasPrefix(cell[colon:], "://") {
		if p := n.expansion(cell[:colon]); p != nil {
			return append(append(dst, p.IRI...), cell[colon+1:]...), true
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
	return len(tag) > 0 && 'a' <= tag[0]|0x20 && tag[0]|0x20 <= 'z' && tag[len(tag)-1] != '-' &&
		isSimple(tag) && !bytes.ContainsAny(tag, "_.")
}

func (n *Names) appendLiteral(dst, lexical, suffix []byte) ([]byte, CellKind) {
	var ok bool
	text, kind := append(dst, suffix[1:]...), LangCell
	if suffix[0] == '^' {
		kind = TypedCell
		text, ok = n.appendIRI(dst, suffix[2:])
		if !ok || bytes.IndexByte(text[len(dst):], ' ') >= 0 {
			return append(dst, "has a datatype that is not an IRI; write it in full, or with xsd:"...), BadCell
		}
	}
	text, ok = appendUnescaped(append(text, ' '), lexical)
	if !ok {
		return append(dst, `has a backslash that starts no escape; write it as \\`...), BadCell
	}
	return text, kind
}

// The characters that N-Triples escapes by a letter, and those letters.
const escaped, escapeLetters = "\t\b\n\r\f\"\\'", `tbnrf"\'`

// appendUnescaped undoes the escapes of N-Triples.
func appendUnescaped(dst, text []byte) (_ []byte, ok bool) {
	for {
		before, rest, found := bytes.Cut(text, []byte{'\\'})
		dst = append(dst, before...)
		if !found || len(rest) == 0 {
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
