package load

import (
	"slices"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A Collector is the [rdf.Sink] that gathers the triples of one or more files, 12 bytes each.
//
// Nearly every degree comes as a short run of triples about a blank node: the scaffolding
// that says which triple is meant, and one literal. Such a run is folded into 16 bytes beside
// that triple. A fold loses nothing, and is undone if it turns out to be no degree.
type Collector struct {
	terms    *rdf.Terms
	inputs   []*rdf.Input
	prefixes rdf.Dataset
	chunks   []*chunk
	last     *chunk
	graphs   bool

	run run
	// waiting has the nodes of which only their rdf:reifies is known so far, the earliest first.
	// RDF/XML names the reifiers of an individual's assertions, and gives their degrees after all of those.
	waiting []bareReifier
	origins rdf.Map[origin] // by literal
	// The literals from located.first to located.last were first met under one property. That
	// saves a wait for memory where millions of distinct degrees recur.
	located struct{ property, first, last rdf.Term }
}

// A run is the latest triples, all about one blank node.
type run struct {
	node    rdf.Term
	reified rdf.Triple // of an rdf:reifies
	pairs   [5][2]rdf.Term
	length  int
	waited  bool // reified came from Collector.waiting, and so before all that is still there
}

type bareReifier struct {
	node    rdf.Term
	reified rdf.Triple
}

// An origin says where a literal was met, in case it is a bad degree.
type origin struct {
	property    rdf.Term
	input, line uint32
}

// NewCollector returns a collector of terms in a table.
func NewCollector(terms *rdf.Terms) *Collector {
	c := &Collector{terms: terms, last: new(chunk)}
	c.chunks = []*chunk{c.last}
	return c
}

// Start announces the file that is read next.
func (c *Collector) Start(in *rdf.Input) { c.inputs = append(c.inputs, in) }

// Prefixes returns those declared so far.
func (c *Collector) Prefixes() []rdf.Prefix { return c.prefixes.Prefixes }

// Prefix implements rdf.Sink.
func (c *Collector) Prefix(name, iri string) { c.prefixes.Prefix(name, iri) }

// Graph implements rdf.Sink. Graphs are read as their union.
func (c *Collector) Graph(name rdf.Term) {
	if name != 0 && !c.graphs {
		c.graphs = true
		c.inputs[len(c.inputs)-1].Notice("named graphs are read as their union; only convert keeps them")
	}
}

// ReadsUnion makes c an rdf.UnionSink.
func (c *Collector) ReadsUnion() {}

// Triple implements rdf.Sink.
func (c *Collector) Triple(s, p, o rdf.Term) {
	if c.terms.Kind(o) == rdf.Literal {
		c.locate(p, o)
	}
	if !c.joinsRun(s) {
		c.add(rdf.Triple{S: s, P: p, O: o})
		return
	}
	if c.run.length == len(c.run.pairs) {
		c.spill()
	}
	c.run.pairs[c.run.length] = [2]rdf.Term{p, o}
	c.run.length++
}

// Reifies implements rdf.Sink.
func (c *Collector) Reifies(reifier rdf.Term, t rdf.Triple) {
	if c.joinsRun(reifier) && c.run.reified.S == 0 {
		c.run.reified = t
	} else {
		c.addReifies(reifier, t)
	}
}

func (c *Collector) addReifies(reifier rdf.Term, t rdf.Triple) {
	c.add(rdf.Triple{S: reifier, P: rdf.Reifies, O: c.terms.TripleTerm(t)})
}

func (c *Collector) joinsRun(s rdf.Term) bool {
	if s == c.run.node {
		return true
	}
	if c.run.node != 0 {
		c.foldRun()
	}
	if c.terms.Kind(s) != rdf.Blank {
		return false
	}
	c.run.node = s
	c.run.waited = len(c.waiting) > 0 && c.waiting[0].node == s
	if c.run.waited {
		c.run.reified, c.waiting = c.waiting[0].reified, c.waiting[1:]
	}
	return true
}

func (c *Collector) locate(p, literal rdf.Term) {
	switch known := &c.located; {
	case literal > known.last && p != known.property:
		known.property, known.first, known.last = p, literal, literal
	case literal > known.last:
		known.last = literal
	case p == known.property && literal >= known.first:
		return
	}
	o := c.origins.At(literal)
	if o.property == p {
		return
	}
	if iri := c.terms.Text(p); o.property == 0 || strings.HasSuffix(iri, "egree") || strings.HasSuffix(iri, "yLabel") {
		input := len(c.inputs) - 1
		*o = origin{p, uint32(input), uint32(c.inputs[input].Line)}
	}
}

func (c *Collector) add(t rdf.Triple) {
	switch rows := c.last.rows; {
	case len(rows) == chunkSize:
		c.last = &chunk{rows: make([]rdf.Triple, 0, chunkSize), folds: make([]fold, 0, len(c.last.folds)*65/64)}
		if len(c.chunks)*chunkSize <= limits.Statements { // Load refuses, so later rows need not be kept
			c.chunks = append(c.chunks, c.last)
		}
	case len(rows) == cap(rows) && len(rows) >= chunkSize/64:
		// The first chunk starts small, but growing it by steps would copy it five times.
		c.last.rows = append(make([]rdf.Triple, 0, chunkSize), rows...)
	}
	c.last.rows = append(c.last.rows, t)
}

// addGraded adds a row whose degree needs no unfolding any more.
func (c *Collector) addGraded(t rdf.Triple, degree rdf.Term) {
	c.add(t)
	c.last.folds = append(c.last.folds, fold{value: degree, row: uint16(len(c.last.rows) - 1)})
}

// Assert adds what its syntax shows to be an assertion, such as a row of a table, whatever its predicate.
// The degree is a literal in [0,1], or 0 for degree 1. Unlike a bare triple, which may be no more than
// the target of a degree elsewhere, such an assertion stands by itself.
func (c *Collector) Assert(t rdf.Triple, degree rdf.Term) {
	c.endRun()
	if degree == 0 {
		c.add(t)
	} else {
		c.addGraded(t, degree)
	}
	c.last.markExplicit(len(c.last.rows) - 1)
}

// allRows yields the rows that are still there, for a change in place.
func (c *Collector) allRows(yield func(*rdf.Triple) bool) {
	for _, ch := range c.chunks {
		for i := range ch.rows {
			if ch.rows[i].P != 0 && !yield(&ch.rows[i]) {
				return
			}
		}
	}
}

// endRun adds all that the collector holds back.
func (c *Collector) endRun() {
	if c.run.node != 0 {
		c.foldRun()
	}
	if len(c.waiting) > 0 {
		c.spillWaiting()
	}
}

func (c *Collector) foldRun() {
	if r := &c.run; r.length == 0 && r.reified.S != 0 {
		c.waiting = append(c.waiting, bareReifier{r.node, r.reified})
		r.node, r.reified.S = 0, 0
		return
	}
	t, f, ok := c.run.fold(c.terms)
	if !ok {
		c.spill()
		c.run.node = 0
		return
	}
	row, at := c.last.findAsserted(t)
	f.asserted = row >= 0
	if !f.asserted {
		c.add(t)
		row, at = len(c.last.rows)-1, len(c.last.folds)
	}
	f.row = uint16(row)
	if at == len(c.last.folds) {
		c.last.folds = append(c.last.folds, f)
	} else {
		c.last.folds = slices.Insert(c.last.folds, at, f)
	}
	c.run.node, c.run.reified.S, c.run.length = 0, 0, 0
}

// spill adds the triples of the run as they are.
func (c *Collector) spill() {
	r := &c.run
	if r.reified.S != 0 && r.waited {
		c.addReifies(r.node, r.reified)
	}
	c.spillWaiting()
	if r.reified.S != 0 && !r.waited {
		c.addReifies(r.node, r.reified)
	}
	for _, pair := range r.pairs[:r.length] {
		c.add(rdf.Triple{S: r.node, P: pair[0], O: pair[1]})
	}
	r.reified.S, r.length = 0, 0
}

func (c *Collector) spillWaiting() {
	for _, w := range c.waiting {
		c.addReifies(w.node, w.reified)
	}
	c.waiting = nil
}

// fold returns the triple that the run is about, if it is all scaffolding but for one literal.
func (r *run) fold(terms *rdf.Terms) (t rdf.Triple, f fold, ok bool) {
	f.node = r.node
	if r.reified.S != 0 {
		f.property, f.value = r.pairs[0][0], r.pairs[0][1]
		return r.reified, f, r.length == 1 && terms.Kind(f.value) == rdf.Literal
	}
	if r.length != len(r.pairs) {
		return t, f, false
	}
	for f.style = rdf.AxiomPattern; f.style > rdf.Reifier; f.style-- {
		class, parts := f.style.Scaffold()
		typed := false
		t = rdf.Triple{}
		for _, pair := range r.pairs {
			switch pair[0] {
			case rdf.Type:
				typed = pair[1] == class
			case parts.S:
				t.S = pair[1]
			case parts.P:
				t.P = pair[1]
			case parts.O:
				t.O = pair[1]
			default:
				f.property, f.value = pair[0], pair[1]
			}
		}
		if typed && isTriple(terms, t) && terms.Kind(f.value) == rdf.Literal {
			return t, f, true
		}
	}
	return t, f, false
}

func isTriple(terms *rdf.Terms, t rdf.Triple) bool {
	s := terms.Kind(t.S)
	return (s == rdf.IRI || s == rdf.Blank) && terms.Kind(t.P) == rdf.IRI && t.O != 0
}
