package rdf

import "slices"

// A Prefix is a short name for a namespace.
type Prefix struct{ Name, IRI string }

// A UnionSink is a [Sink] that reads all graphs as their union. A reader that learns the name of a graph
// only after its statements may send those at once, and the name later.
type UnionSink interface {
	Sink
	ReadsUnion()
}

// A Dataset is what a writer writes. It is also the plainest [Sink].
type Dataset struct {
	Terms    *Terms
	Prefixes []Prefix // with distinct names
	Triples  []Triple // may hold repeats
	Graphs   []Term   // the graph of each triple, or nil if all are in the default graph

	// Bulk, if not nil, holds further statements of the default graph.
	Bulk *Bulk
	// Threads bounds the goroutines that a writer uses. 0 and 1 mean the caller's alone.
	Threads int

	current Term
}

// Bulk is the ABox of a result. Its statements are made on demand, since as triples they
// and their degrees would take many times the memory of the interpretation.
type Bulk struct {
	// Subjects are distinct, and may have more statements in Dataset.Triples.
	// Every blank node that Describe yields is among them.
	Subjects []Term
	// Describe appends the statements about Subjects[i], those of one predicate together.
	// It is safe to call from many goroutines.
	Describe func(dst []Statement, i int) []Statement

	// Labels are those that blank nodes have been shown under, and so must keep.
	Labels []Labelled

	// Style and Property say how a Statement's degree is written.
	Style    Style
	Property Term
}

// Labelled is a blank node with its label.
type Labelled struct {
	Node Term
	Text string
}

// A Statement is a predicate and an object, with the literal that gives their degree or 0.
type Statement struct{ P, O, Degree Term }

// Style is a way to say something about a triple.
type Style uint8

// The styles.
const (
	Reifier      Style = iota // RDF 1.2: rdf:reifies and a triple term
	Reification               // an rdf:Statement
	AxiomPattern              // an owl:Axiom
)

// Scaffold returns the class of the style's node and its three properties, for the subject,
// predicate and object. They are zero for Reifier.
func (s Style) Scaffold() (class Term, parts Triple) {
	switch s {
	case Reification:
		return RDFStatement, Triple{Subject, Predicate, Object}
	case AxiomPattern:
		return Axiom, Triple{AnnotatedSource, AnnotatedProperty, AnnotatedTarget}
	}
	return 0, Triple{}
}

// Reify sends to a sink the triples by which node stands for t in this style.
func (s Style) Reify(sink Sink, node Term, t Triple) {
	if s == Reifier {
		sink.Reifies(node, t)
		return
	}
	class, parts := s.Scaffold()
	sink.Triple(node, Type, class)
	sink.Triple(node, parts.S, t.S)
	sink.Triple(node, parts.P, t.P)
	sink.Triple(node, parts.O, t.O)
}

// Triple implements Sink.
func (d *Dataset) Triple(s, p, o Term) {
	if d.current != 0 && d.Graphs == nil {
		d.Graphs = make([]Term, len(d.Triples), len(d.Triples)+1)
	}
	d.Triples = append(d.Triples, Triple{s, p, o})
	if d.Graphs != nil {
		d.Graphs = append(d.Graphs, d.current)
	}
}

// Reifies implements Sink.
func (d *Dataset) Reifies(reifier Term, t Triple) {
	d.Triple(reifier, Reifies, d.Terms.TripleTerm(t))
}

// Graph implements Sink.
func (d *Dataset) Graph(name Term) { d.current = name }

// maxPrefixes bounds the prefixes that are remembered for output, as they are searched in turn.
const maxPrefixes = 4096

// Prefix implements Sink. The first declaration of a name stands.
func (d *Dataset) Prefix(name, iri string) {
	if len(d.Prefixes) < maxPrefixes && !slices.ContainsFunc(d.Prefixes, func(p Prefix) bool { return p.Name == name }) {
		d.Prefixes = append(d.Prefixes, Prefix{name, iri})
	}
}

// GraphOf returns the graph of Triples[i].
func (d *Dataset) GraphOf(i int) Term {
	if d.Graphs == nil {
		return 0
	}
	return d.Graphs[i]
}

// Flatten moves the statements of Bulk to Triples, for a writer that needs them all at once.
func (d *Dataset) Flatten() {
	bulk := d.Bulk
	if bulk == nil {
		return
	}
	d.Bulk, d.current = nil, 0
	var statements []Statement
	for i, s := range bulk.Subjects {
		statements = bulk.Describe(statements[:0], i)
		for _, st := range statements {
			d.Triple(s, st.P, st.O)
			if st.Degree != 0 {
				node := d.Terms.NewBlank()
				bulk.Style.Reify(d, node, Triple{s, st.P, st.O})
				d.Triple(node, bulk.Property, st.Degree)
			}
		}
	}
}
