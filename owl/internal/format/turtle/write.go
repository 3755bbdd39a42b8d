package turtle

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"fdlmin/internal/base/parallel"
	"fdlmin/owl/internal/rdf"
)

// grain is how many subjects are formatted at a time.
const grain = 1 << 10

// Write writes a dataset. A dialect without graphs gets their union. The bytes do not depend
// on the number of threads.
func Write(w io.Writer, d *rdf.Dataset, dialect Dialect, threads int) error {
	if !dialect.hasGraphs() {
		union := *d
		union.Graphs = nil
		d = &union
	}
	s := speller{terms: d.Terms, labels: rdf.NewLabels(d)}
	if dialect.lineBased() {
		return writeLines(w, d, &s, threads)
	}
	t := &terse{speller: s, layout: rdf.NewLayout(d), bulk: d.Bulk}
	prefixes := choosePrefixes(d)
	t.usePrefixes(prefixes)
	t.short = rdf.NewSpellings(d.Terms, threads, t.term)
	roots := t.attachAnnotations(d)
	t.labelNodes(d)

	var head []byte
	for _, p := range prefixes {
		head = append(append(append(head, "@prefix "...), p.Name...), ": "...)
		head = append(appendIRI(head, p.IRI), " .\n"...)
	}
	if _, err := w.Write(head); err != nil {
		return err
	}
	err := parallel.Write(w, threads, len(roots), grain, func(dst []byte, lo, hi int) []byte {
		for i := lo; i < hi; i++ {
			dst = t.root(dst, roots, i)
		}
		return dst
	})
	if err != nil {
		return err
	}
	return d.Bulk.Write(w, threads, func(dst []byte, batch *rdf.Batch) ([]byte, error) {
		t.short.Prefetch(batch)
		for i, statements := range batch.All() {
			dst = t.individual(dst, d.Bulk.Subjects[i], statements)
		}
		return dst, nil
	})
}

// choosePrefixes returns the input's prefixes, and those of the standard ones that are of use.
func choosePrefixes(d *rdf.Dataset) []rdf.Prefix {
	prefixes := slices.DeleteFunc(slices.Clone(d.Prefixes), func(p rdf.Prefix) bool {
		return !isPrefixName(p.Name) || !rdf.HasScheme(p.IRI)
	})
	var seen rdf.Map[bool]
	missing := slices.DeleteFunc(rdf.StandardPrefixes(), func(standard rdf.Prefix) bool {
		return slices.ContainsFunc(prefixes, func(p rdf.Prefix) bool { return p.Name == standard.Name })
	})
	see := func(terms ...rdf.Term) {
		for _, t := range terms {
			if d.Terms.Kind(t) == rdf.Literal && d.Terms.Lang(t) == "" && !isBare(d.Terms.Text(t), d.Terms.Datatype(t)) {
				t = d.Terms.Datatype(t)
			}
			if t == rdf.Type || t == rdf.XSDString || t == rdf.First || t == rdf.Rest || t == rdf.Nil || t == rdf.Reifies ||
				d.Terms.Kind(t) != rdf.IRI || seen.Get(t) {
				continue
			}
			*seen.At(t) = true
			if i := slices.IndexFunc(missing, func(p rdf.Prefix) bool { return strings.HasPrefix(d.Terms.Text(t), p.IRI) }); i >= 0 {
				prefixes, missing = append(prefixes, missing[i]), slices.Delete(missing, i, i+1)
			}
		}
	}
	// A sample will do: what has no prefix is written in full.
	const sample = 10_000
	for _, t := range d.Triples[:min(len(d.Triples), 10*sample)] {
		see(t.P, t.O)
	}
	if bulk := d.Bulk; bulk != nil {
		class, _ := bulk.Style.Scaffold()
		var statements []rdf.Statement
		for i := 0; i < len(bulk.Subjects); i += 1 + len(bulk.Subjects)/sample {
			statements = bulk.Describe(statements[:0], i)
			for _, st := range statements {
				if see(st.P, st.O); st.Degree != 0 {
					see(st.Degree, class)
				}
			}
		}
	}
	return prefixes
}

// terse writes Turtle and TriG.
type terse struct {
	speller
	layout      *rdf.Layout
	bulk        *rdf.Bulk
	annotations map[quad][]*rdf.Description
}

type quad struct {
	rdf.Triple
	graph rdf.Term
}

// reified returns the triple that a description is a note on, if that is all its node is.
func (t *terse) reified(d *rdf.Description) (reified rdf.Triple, ok bool) {
	if len(d.Triples) < 2 || !t.layout.Unused(d.Subject) {
		return reified, false
	}
	for _, triple := range d.Triples {
		if triple.P != rdf.Reifies {
			continue
		}
		if ok || t.terms.Kind(triple.O) != rdf.TripleTerm {
			return reified, false
		}
		reified, ok = t.terms.Triple(triple.O), true
	}
	return reified, ok
}

// attachAnnotations finds the notes that can follow their triple as {| |}, and returns the other roots.
func (t *terse) attachAnnotations(d *rdf.Dataset) []*rdf.Description {
	asserted := map[quad]bool{}
	for _, root := range t.layout.Roots {
		if triple, ok := t.reified(root); ok {
			asserted[quad{triple, root.Graph}] = false
		}
	}
	if len(asserted) == 0 {
		return t.layout.Roots
	}
	for i, triple := range d.Triples {
		q := quad{triple, d.GraphOf(i)}
		if _, ok := asserted[q]; ok {
			asserted[q] = true
		}
	}
	t.annotations = map[quad][]*rdf.Description{}
	var roots []*rdf.Description
	for _, root := range t.layout.Roots {
		triple, ok := t.reified(root)
		if q := (quad{triple, root.Graph}); ok && asserted[q] {
			t.annotations[q] = append(t.annotations[q], root)
		} else {
			roots = append(roots, root)
		}
	}
	return roots
}

// labelNodes gives labels in a fixed order, before goroutines ask for them.
func (t *terse) labelNodes(d *rdf.Dataset) {
	eachBlank(d, func(node rdf.Term) {
		if !t.layout.Nested(node) && !t.layout.Unused(node) {
			t.labels.Of(node)
		}
	})
}

func eachBlank(d *rdf.Dataset, visit func(rdf.Term)) {
	check := func(t rdf.Term) {
		if d.Terms.Kind(t) == rdf.Blank {
			visit(t)
		}
	}
	for i, t := range d.Triples {
		check(d.GraphOf(i))
		for check(t.S); d.Terms.Kind(t.O) == rdf.TripleTerm; check(t.S) {
			t = d.Terms.Triple(t.O)
		}
		check(t.O)
	}
}

func newline(dst []byte, depth int) []byte {
	dst = append(dst, '\n')
	for range depth {
		dst = append(dst, "    "...)
	}
	return dst
}

func (t *terse) root(dst []byte, roots []*rdf.Description, i int) []byte {
	d, depth := roots[i], 0
	if d.Graph != 0 {
		depth = 1
		if i == 0 || roots[i-1].Graph != d.Graph {
			dst = append(t.term(append(dst, '\n'), d.Graph), " {"...)
		}
	}
	dst = newline(dst, depth)
	reified, isNote := t.reified(d)
	switch {
	case isNote:
		dst = append(t.term(append(dst, "<< "...), reified.S), ' ')
		dst = append(t.term(append(t.verb(dst, reified.P), ' '), reified.O), " >>"...)
	case t.layout.Unused(d.Subject):
		dst = append(dst, "[]"...)
	default:
		dst = t.term(dst, d.Subject)
	}
	dst = append(t.predicates(append(dst, ' '), rdf.ClassLast(d.Subject, d.Triples), d.Graph, isNote, 0, depth+1), " .\n"...)
	if d.Graph != 0 && (i+1 == len(roots) || roots[i+1].Graph != d.Graph) {
		dst = append(dst, "}\n"...)
	}
	return dst
}

// lead appends what comes before an object, given the predicate before it, or 0.
func (t *terse) lead(dst []byte, previous, predicate rdf.Term, depth int) []byte {
	if previous == predicate {
		// A long list of objects goes on in the next line. Only the line's end is searched.
		const width = 72
		if len(dst) > width && bytes.IndexByte(dst[len(dst)-width:], '\n') < 0 {
			return newline(append(dst, ','), depth+1)
		}
		return append(dst, ", "...)
	}
	if previous != 0 {
		dst = newline(append(dst, " ;"...), depth)
	}
	return append(t.verb(dst, predicate), ' ')
}

// predicates appends a predicateObjectList. In a note, the rdf:reifies is implied.
func (t *terse) predicates(dst []byte, triples []rdf.Triple, graph rdf.Term, isNote bool, previous rdf.Term, depth int) []byte {
	for _, triple := range triples {
		if isNote && triple.P == rdf.Reifies {
			continue
		}
		dst = t.object(t.lead(dst, previous, triple.P, depth), triple.O, graph, depth)
		previous = triple.P
		for _, note := range t.annotations[quad{triple, graph}] {
			dst = append(t.predicates(append(dst, " {| "...), note.Triples, graph, true, 0, depth+1), " |}"...)
		}
	}
	return dst
}

func (t *terse) object(dst []byte, o, graph rdf.Term, depth int) []byte {
	if o == rdf.Nil {
		return append(dst, "()"...)
	}
	if t.terms.Kind(o) != rdf.Blank || !t.layout.Nested(o) {
		return t.term(dst, o)
	}
	if members := t.layout.List(o); members != nil {
		dst = append(dst, '(')
		for _, member := range members {
			if len(members) > 6 {
				dst = t.object(newline(dst, depth+1), member, graph, depth+1)
			} else {
				dst = t.object(append(dst, ' '), member, graph, depth)
			}
		}
		return append(dst, " )"...)
	}
	switch triples := t.layout.Of(o); len(triples) {
	case 0:
		return append(dst, "[]"...)
	case 1:
		return append(t.predicates(append(dst, "[ "...), triples, graph, false, 0, depth), " ]"...)
	default:
		dst = t.predicates(newline(append(dst, '['), depth+1), triples, graph, false, 0, depth+1)
		return append(newline(dst, depth), ']')
	}
}

func (t *terse) individual(dst []byte, s rdf.Term, statements []rdf.Statement) []byte {
	class, parts := t.bulk.Style.Scaffold()
	others := t.layout.Of(s)
	if len(statements)+len(others) == 0 {
		return dst
	}
	dst = append(t.term(append(dst, '\n'), s), ' ')
	var previous rdf.Term
	for _, st := range statements {
		dst = t.term(t.lead(dst, previous, st.P, 1), st.O)
		previous = st.P
		if st.Degree != 0 && class == 0 {
			dst = append(t.term(append(dst, " {| "...), t.bulk.Property), ' ')
			dst = append(t.term(dst, st.Degree), " |}"...)
		}
	}
	dst = append(t.predicates(dst, others, 0, false, previous, 1), " .\n"...)
	if class == 0 {
		return dst
	}
	for _, st := range statements {
		if st.Degree == 0 {
			continue
		}
		dst = t.term(append(dst, "[] a "...), class)
		for _, pair := range [...][2]rdf.Term{{parts.S, s}, {parts.P, st.P}, {parts.O, st.O}, {t.bulk.Property, st.Degree}} {
			dst = t.term(t.lead(dst, rdf.Type, pair[0], 1), pair[1])
		}
		dst = append(dst, " .\n"...)
	}
	return dst
}
