package owlmap

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"fdlmin/internal/base/phrase"
	"fdlmin/owl/internal/rdf"
)

// A Printer spells OWL 2 in one syntax. Each method appends to dst.
type Printer interface {
	// Begin opens an ontology. Either IRI may be empty, but a version needs the first.
	Begin(dst []byte, iri, version string) []byte
	// Axiom spells an axiom, or an import or annotation of the ontology. Many goroutines call it at once.
	Axiom(dst []byte, n *Node) []byte
	// End closes the ontology, and reports a text that the syntax could not hold.
	End(dst []byte) ([]byte, error)
}

// writer holds what Write has to say at the end.
type writer struct {
	*unmapper
	printer Printer
	notice  func(string)

	mutex     sync.Mutex
	lost      int
	firstLost rdf.Triple
	lostAt    int // the place of firstLost, so that the example does not depend on the threads
}

// Write writes a dataset as one ontology, and named graphs as their union. The degree of a bulk statement
// becomes an annotation of its axiom. Triples that stand for nothing in OWL 2 are counted in a notice.
func Write(out io.Writer, d *rdf.Dataset, p Printer, threads int, notice func(string)) error {
	w := &writer{unmapper: newUnmapper(d), printer: p, notice: notice}
	implied := w.findReifiers()
	w.findSorts(func(yield func(rdf.Triple) bool) {
		for _, triples := range [][]rdf.Triple{w.triples, implied} {
			if slices.ContainsFunc(triples, func(t rdf.Triple) bool { return !yield(t) }) {
				return
			}
		}
	}, d.Bulk)
	text := w.header()
	flush := func() error {
		_, err := out.Write(text)
		text = text[:0]
		return err
	}
	for n := range w.axioms(implied) {
		text = p.Axiom(text, n)
		if len(text) < 64<<10 {
			continue
		}
		if err := flush(); err != nil {
			return err
		}
	}
	if w.steps < 0 {
		return errors.New("expressions share so many parts that written out they would be too large; name some of them, or write Turtle")
	}
	w.countUnused()
	if err := flush(); err != nil {
		return err
	}
	err := d.Bulk.Write(out, threads, func(dst []byte, batch *rdf.Batch) ([]byte, error) {
		return w.appendBatch(dst, batch, d.Bulk.Property), nil
	})
	if err != nil {
		return err
	}
	text, err = p.End(text)
	if err != nil {
		return err
	}
	if w.lost > 0 {
		names := NewNames(d)
		t := w.firstLost
		w.notice(fmt.Sprintf("%s not carried, for which OWL 2 has no axiom, such as %s %s %s; the RDF syntaxes keep them",
			phrase.Count(w.lost, "triple"), names.quote(t.S), names.quote(t.P), names.quote(t.O)))
	}
	return flush()
}

// header begins the ontology. Several inputs make one, under the name of the first that none of them imports.
func (w *writer) header() []byte {
	var ontologies, imports []rdf.Term
	contained := map[rdf.Term]bool{}
	for _, s := range w.subjects {
		if w.sorts.Get(s)&header == 0 {
			continue
		}
		ontologies = append(ontologies, s)
		w.take(s, rdf.Type, rdf.Ontology)
		contained[s], contained[w.take(s, rdf.VersionIRI, 0)] = true, true
		for i, t := range w.about(s) {
			if t.P == rdf.Imports && w.terms.Kind(t.O) == rdf.IRI {
				imports, w.taken = append(imports, t.O), append(w.taken, i)
			}
		}
	}
	var iri, version string
	named := slices.DeleteFunc(slices.Clone(ontologies), func(t rdf.Term) bool { return w.terms.Kind(t) != rdf.IRI })
	if len(named) > 0 {
		first := named[max(0, slices.IndexFunc(named, func(t rdf.Term) bool { return !slices.Contains(imports, t) }))]
		iri = w.terms.Text(first)
		if v := w.object(first, rdf.VersionIRI); w.terms.Kind(v) == rdf.IRI {
			version = w.terms.Text(v)
		}
	}
	if len(named) > 1 {
		w.notice(fmt.Sprintf("%s ontologies are written as one, <%.200s>", phrase.Number(len(named)), iri))
	}
	text := w.printer.Begin(nil, iri, version)
	for _, t := range imports {
		if !contained[t] {
			contained[t] = true
			text = w.printer.Axiom(text, &Node{Construct: Named("Import"), Term: t})
		}
	}
	for _, s := range ontologies {
		for _, n := range w.annotations(s) {
			text = w.printer.Axiom(text, &n)
		}
	}
	w.commit()
	return text
}

func (w *writer) lose(t rdf.Triple, place int) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.lost == 0 || place < w.lostAt {
		w.firstLost, w.lostAt = t, place
	}
	w.lost++
}

// countUnused counts the triples that no axiom took, but for those which say no more than that something
// is a property or a variable.
func (w *writer) countUnused() {
	for i, t := range w.triples {
		if w.used[i] || t.P == rdf.Type && (t.O == w.variable || t.O == rdf.RDFProperty && w.sorts.Get(t.S)&properties != 0) {
			continue
		}
		place := -1
		if w.terms.Kind(t.S) == rdf.IRI { // it makes a better example
			place = -2
		}
		w.lose(w.triples[i], place)
	}
}

// appendBatch spells some statements of the bulk, with their degrees under a property.
func (w *writer) appendBatch(dst []byte, batch *rdf.Batch, property rdf.Term) []byte {
	batch.Prefetch(w.terms)
	var n Node
	degree := Node{Construct: w.annotation, Operands: []Node{entityNode(annotationProperty, property), {}}}
	for i, statements := range batch.All() {
		for _, st := range statements {
			t := rdf.Triple{S: batch.Subjects[i-batch.First], P: st.P, O: st.O}
			n.Operands = n.Operands[:0]
			if st.Degree != 0 {
				degree.Operands[1].Term = st.Degree
				n.Operands = append(n.Operands, degree)
			}
			n.Operands, n.Construct = w.bulkAssertion(n.Operands, t)
			if n.Construct == nil {
				w.lose(t, i)
				continue
			}
			dst = w.printer.Axiom(dst, &n)
		}
	}
	return dst
}

// bulkAssertion is like assertion, for any statement of the bulk.
func (w *writer) bulkAssertion(dst []Node, t rdf.Triple) ([]Node, *Construct) {
	if t.P != rdf.Type && t.P != rdf.SameAs {
		return w.assertion(dst, t, true)
	}
	subject, _ := w.name(t.S, individual)
	object, ok := w.name(t.O, individual)
	switch {
	case t.P == rdf.SameAs && ok:
		return append(dst, subject, object), Named("SameIndividual")
	case t.P == rdf.SameAs || w.terms.Kind(t.O) != rdf.IRI:
		return dst, nil
	case t.O == rdf.NamedIndividual && subject.Construct != nil:
		return append(dst, subject), w.declare
	case t.O == rdf.NamedIndividual:
		t.O = rdf.Thing
	}
	return append(dst, entityNode(class, t.O), subject), w.classAssertion
}
