package edgelist

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// Write writes a header and then a row for each statement of d.Bulk. A table cannot hold
// d.Triples, which are left out. Read gives the same statements back, under the same CURIEs.
func Write(w io.Writer, d *rdf.Dataset, delimiter byte, curies *tabular.CURIEs) error {
	speller, labels := curies.Speller(), rdf.NewLabels(d)
	header := append(appendCurieMap(nil, speller.Declared), strings.Join(tabular.PartNames[:], string(delimiter))+"\n"...)
	if _, err := w.Write(header); err != nil {
		return err
	}
	return d.Bulk.Write(w, d.Threads, func(dst []byte, batch *rdf.Batch) ([]byte, error) {
		t := &writer{terms: d.Terms, labels: labels, speller: speller, delimiter: delimiter}
		batch.Prefetch(d.Terms)
		for i, statements := range batch.All() {
			described := slices.ContainsFunc(statements, func(st rdf.Statement) bool { return !isDeclaration(st) })
			for _, st := range statements {
				if !described || !isDeclaration(st) {
					dst = t.appendRow(dst, [parts]rdf.Term{d.Bulk.Subjects[i], st.P, st.O, st.Degree})
				}
			}
		}
		return dst, t.err
	})
}

func isDeclaration(st rdf.Statement) bool {
	return st == rdf.Statement{P: rdf.Type, O: rdf.NamedIndividual}
}

// A writer spells the rows of one batch.
type writer struct {
	terms     *rdf.Terms
	labels    *rdf.Labels
	speller   *tabular.Speller
	delimiter byte

	last  [parts]rdf.Term // the row before, whose cells are often needed again
	cells [parts][]byte
	text  []byte
	err   error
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
	switch t.terms.Kind(term) {
	case rdf.IRI:
		iri := t.terms.Text(term)
		if name, ok := tabular.ObviouslyBare(iri, p); ok {
			return append(dst, name...)
		}
		t.text = t.speller.AppendName(t.text[:0], iri, p)
	case rdf.Blank:
		return append(append(dst, "_:"...), t.labels.Of(term)...)
	case rdf.Literal:
		t.text = t.speller.AppendLiteral(t.text[:0], t.terms, term)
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
	dst, kind := tabular.AppendDegree(dst, t.text, false)
	if kind != tabular.InRange {
		t.err = fmt.Errorf("the degree %q is not a number from 0 to 1", t.text)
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
		dst = append(dst, c)
		if c == '"' {
			dst = append(dst, c)
		}
	}
	return append(dst, '"')
}
