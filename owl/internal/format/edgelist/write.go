package edgelist

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// Write writes a header and then a row for each statement of d.Bulk. A table cannot hold
// d.Triples, which are left out. Read gives the same statements back.
//
// A name in rdf.PlainNS is written bare unless it would be read as something else, or a
// spreadsheet would run it as a formula. Then it is written as its IRI. The usual guard, a
// leading apostrophe, is no use here: it would make the cells '=x and =x one name.
func Write(w io.Writer, d *rdf.Dataset, delimiter byte, _ *tabular.CURIEs) error {
	t := &writer{terms: d.Terms, labels: rdf.NewLabels(d), delimiter: delimiter}
	t.out = append(t.out, strings.Join(partNames[:], string(t.delimiter))+"\n"...)
	var subjects []rdf.Term
	if d.Bulk != nil {
		subjects = d.Bulk.Subjects
	}
	var statements []rdf.Statement
	for i, s := range subjects {
		statements = d.Bulk.Describe(statements[:0], i)
		described := slices.ContainsFunc(statements, func(st rdf.Statement) bool { return !isDeclaration(st) })
		for _, st := range statements {
			if described && isDeclaration(st) {
				continue
			}
			if t.queue = append(t.queue, [parts]rdf.Term{s, st.P, st.O, st.Degree}); len(t.queue) == queueSize {
				if err := t.flush(w, flushSize); err != nil {
					return err
				}
			}
		}
	}
	return t.flush(w, 0)
}

const (
	queueSize = 128
	flushSize = 64 << 10
)

func isDeclaration(st rdf.Statement) bool {
	return st == rdf.Statement{P: rdf.Type, O: rdf.NamedIndividual}
}

type writer struct {
	terms     *rdf.Terms
	labels    *rdf.Labels
	delimiter byte

	queue  [][parts]rdf.Term
	warmth byte // keeps the loads of warm from being optimized away
	out    []byte

	last          [parts]rdf.Term // the row before, whose cells are often needed again
	cells         [parts][]byte
	text, scratch []byte
	err           error
}

// flush spells the queued rows, and writes all that is spelled if that is at least size bytes.
func (t *writer) flush(w io.Writer, size int) error {
	t.warm()
	for _, row := range t.queue {
		t.out = t.appendRow(t.out, row)
	}
	if t.queue = t.queue[:0]; t.err == nil && len(t.out) >= size {
		_, t.err = w.Write(t.out)
		t.out = t.out[:0]
	}
	return t.err
}

// warm brings the queued objects into the cache. They lie all over memory, and in loops this
// tight the waits for them overlap.
func (t *writer) warm() {
	var texts [queueSize]string
	sum := t.warmth
	for i, row := range t.queue {
		texts[i] = t.terms.Text(row[object])
		sum += byte(t.terms.Kind(row[object]))
	}
	for _, text := range texts[:len(t.queue)] {
		if text != "" {
			sum += text[0] + text[len(text)-1]
		}
	}
	t.warmth = sum
}

func (t *writer) appendRow(dst []byte, terms [parts]rdf.Term) []byte {
	for p, term := range terms {
		if term != t.last[p] || t.cells[p] == nil {
			t.last[p], t.cells[p] = term, t.appendCell(t.cells[p][:0], term, part(p))
		}
		dst = append(append(dst, t.cells[p]...), t.delimiter)
	}
	dst[len(dst)-1] = '\n'
	return dst
}

func (t *writer) appendCell(dst []byte, term rdf.Term, p part) []byte {
	if p == degree {
		return t.appendDegree(dst, term)
	}
	text := t.terms.Text(term)
	switch t.terms.Kind(term) {
	case rdf.IRI:
		if name, ok := strings.CutPrefix(text, rdf.PlainNS); ok && isObviouslyBare(name, p) {
			return append(dst, name...)
		}
		t.text = t.appendName(t.text[:0], text, p)
	case rdf.Blank:
		return append(append(dst, "_:"...), t.labels.Of(term)...)
	case rdf.Literal:
		t.text = append(appendEscaped(append(t.text[:0], '"'), text), '"')
		if lang := t.terms.Lang(term); lang != "" {
			t.text = append(append(t.text, '@'), lang...)
		} else {
			t.text = appendIRICell(append(t.text, "^^"...), t.terms.Text(t.terms.Datatype(term)))
		}
	default:
		t.err = fmt.Errorf("a table cannot hold a triple term as the %s of a row; write Turtle instead", p)
	}
	return appendQuoted(dst, t.text)
}

func (t *writer) appendDegree(dst []byte, literal rdf.Term) []byte {
	if literal == 0 {
		return append(dst, '1')
	}
	t.text = append(t.text[:0], t.terms.Text(literal)...)
	dst, kind := appendDegree(dst, t.text, false)
	if kind != inRange {
		t.err = fmt.Errorf("the degree %q is not a number from 0 to 1", t.text)
	}
	return dst
}

// isObviouslyBare spares most names the trial that appendName makes.
func isObviouslyBare(name string, p part) bool {
	if name == "" || name[0] == '-' || !isSimple(name) {
		return false
	}
	return p != role || rdf.IsNameStart(rune(name[0])) && !meansType(name)
}

// appendName appends the plainest cell that reads back as iri.
func (t *writer) appendName(dst []byte, iri string, p part) []byte {
	if name, ok := rdf.Plain(iri); ok && staysText(name) {
		cell := append(dst, name...)
		var kind cellKind
		if t.scratch, kind = appendTerm(t.scratch[:0], cell[len(dst):], p, rdf.PlainNS); kind == iriCell && string(t.scratch) == iri {
			return cell
		}
	}
	return appendIRICell(dst, iri)
}

// staysText reports whether a name is safe as a cell: no formula even once trimmed, no
// comment, and all on one line.
func staysText(name string) bool {
	trimmed := strings.TrimSpace(name)
	return trimmed != "" && !strings.Contains("=+-@#", trimmed[:1]) && !strings.HasPrefix(trimmed, "% ") &&
		!strings.HasPrefix(name, byteOrderMark) && !strings.ContainsFunc(name, unicode.IsControl)
}

// appendIRICell appends an IRI with a standard prefix, as it is, or in angle brackets.
func appendIRICell(dst []byte, iri string) []byte {
	start := len(dst)
	if dst = append(dst, iri...); isIRIText(dst[start:], false) {
		scheme, _, _ := strings.Cut(iri, ":")
		for _, prefix := range standardPrefixes {
			if local, ok := strings.CutPrefix(iri, prefix.IRI); ok {
				return append(append(append(dst[:start], prefix.Name...), ':'), local...)
			}
			if scheme == prefix.Name {
				return append(append(append(dst[:start], '<'), iri...), '>')
			}
		}
		if scheme == "urn" || strings.Contains(iri, "://") {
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

// appendEscaped appends the inside of an N-Triples string.
func appendEscaped(dst []byte, text string) []byte {
	for _, c := range []byte(text) {
		if c >= ' ' && c != '"' && c != '\\' {
			dst = append(dst, c)
		} else if i := strings.IndexByte(escaped, c); i >= 0 {
			dst = append(dst, '\\', escapeLetters[i])
		} else {
			dst = fmt.Appendf(dst, `\u%04X`, c)
		}
	}
	return dst
}

// appendQuoted puts a cell in quotes if it needs them. It does so for commas and semicolons
// in either format, since a spreadsheet may cut at those and run what follows as a formula.
func appendQuoted(dst, cell []byte) []byte {
	if !bytes.ContainsAny(cell, `",;`) && len(bytes.Trim(cell, " ")) == len(cell) {
		return append(dst, cell...)
	}
	dst = append(dst, '"')
	for _, c := range cell {
		if dst = append(dst, c); c == '"' {
			dst = append(dst, c)
		}
	}
	return append(dst, '"')
}
