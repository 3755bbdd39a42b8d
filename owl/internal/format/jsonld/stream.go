package jsonld

import (
	"cmp"
	"slices"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/rdf"
)

// A reader takes a document through the three stages. A large one goes node by node if its nodes
// stand in a top-level array, or in the @graph of an outermost object.
type reader struct {
	parser    *parser
	expander  *expander
	converter *converter
}

func newReader(in *rdf.Input, pieces *rdf.Pieces, size int) *reader {
	s := &source{in: in, pieces: pieces, window: window{line: 1}, size: size, budget: limits.ExpansionFloor}
	return &reader{&parser{source: s, line: 1}, newExpander(s), &converter{source: s, names: intern.NewInterner(in)}}
}

func (r *reader) document() {
	p := r.parser
	c := &context{base: p.in.Base}
	switch first := p.first(); {
	case p.ended:
		root := p.complete(p.value)
		p.requireEnd()
		r.convert(r.expander.document(c, root))
	case first == '[':
		r.items(c, place{outermost: true}, func() { r.outermost(c, false) })
		p.requireEnd()
	default:
		r.outermost(c, true)
		p.requireEnd()
	}
}

func (r *reader) convert(nodes []*item) {
	r.converter.prefixes(r.expander.prefixes)
	r.expander.prefixes = r.expander.prefixes[:0]
	r.converter.nodes(nodes, 0)
}

// outermost reads the root, or an item of the top-level array.
func (r *reader) outermost(c *context, isRoot bool) {
	p, x := r.parser, r.expander
	e := p.complete(p.upToGraph)
	var held *heldSink
	if p.inGraph {
		p.head = p.window
		held = r.graph(c, e)
	}
	nodes, shape := x.expand(c, e, place{outermost: true})
	switch {
	case isRoot && isDefaultGraph(nodes, shape):
		r.convert(nodes[0].graph)
		held.send(r.converter, 0)
	case held != nil:
		name := r.converter.subject(nodes[0])
		r.converter.describe(name, nodes[0], 0)
		held.send(r.converter, name)
	default:
		r.convert(nodes)
	}
	r.reuse()
}

// graph converts the items of e's @graph one by one, and then parses the rest of e. The name of the
// graph may come last, so its statements are held back, unless the sink has no use for the name.
func (r *reader) graph(c *context, e *element) *heldSink {
	p, x := r.parser, r.expander
	whole := e
	if local := e.member("@context"); local == nil || hasScopedContext(local) {
		// A later @context, or a later @type that brings one, would change what the items mean.
		whole = p.lookAhead(e)
	}
	c, _ = x.within(c, whole, place{outermost: true})
	r.convert(nil)
	r.converter.enter(0)

	held := &heldSink{Sink: p.in.Sink, in: p.in}
	if _, ok := held.Sink.(rdf.UnionSink); !ok {
		p.in.Sink = held
	}
	p.detachElements()
	r.items(c, place{}, func() {
		nodes, _ := x.expand(c, p.complete(p.value), place{})
		r.converter.nodes(nodes, 0)
		r.reuse()
	})
	r.converter.enter(0)
	p.in.Sink = held.Sink
	*e = *p.complete(func() (*element, error) { return p.afterGraph(e) })
	return held
}

// hasScopedContext reports whether a term of a @context has one of its own.
func hasScopedContext(local *element) bool {
	return slices.ContainsFunc(local.each(), func(e *element) bool {
		return slices.ContainsFunc(e.items, func(m *element) bool { return m.member("@context") != nil })
	})
}

// reuse ends the life of all items, and of the elements that were not detached.
func (r *reader) reuse() {
	r.parser.elements.reuse()
	r.parser.elementLists.reuse()
	r.expander.reuse()
}

// A heldSink holds the statements of a graph whose name is not known yet.
type heldSink struct {
	rdf.Sink
	in    *rdf.Input
	graph rdf.Term // 0 for that graph, or the name of one within it
	held  []heldStatement
}

type heldStatement struct {
	rdf.Triple
	graph rdf.Term
	line  int32
}

func (h *heldSink) Graph(name rdf.Term) { h.graph = name }

func (h *heldSink) Triple(s, p, o rdf.Term) {
	h.held = append(h.held, heldStatement{rdf.Triple{S: s, P: p, O: o}, h.graph, int32(h.in.Line)})
}

// send passes on what h holds, if h is not nil.
func (h *heldSink) send(c *converter, name rdf.Term) {
	if h == nil {
		return
	}
	c.enter(name) // which is all that a sink of the union learns of it
	for _, st := range h.held {
		c.emit(st.line, st.S, st.P, st.O, cmp.Or(st.graph, name))
	}
}
