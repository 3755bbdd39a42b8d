package jsonld

import (
	"slices"
	"strings"

	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/rdf"
)

// A converter turns items into statements: nodes in the order of the file, and each node's
// properties by IRI. It recurses as deep as the JSON nests.
type converter struct {
	*source
	names   *intern.Interner
	graph   rdf.Term // the sink's current one
	stated  bool
	scratch []byte
}

// An inner node is described after the one that holds it, whose statements so stay together.
type inner struct {
	term rdf.Term
	node *item
}

func (c *converter) prefixes(prefixes []rdf.Prefix) {
	c.in.Line = 0
	for _, p := range prefixes {
		if intern.IsPrefixName(p.Name) && rdf.HasScheme(p.IRI) {
			resolved, _ := c.names.Resolve(c.in.Base, c.bytes(p.IRI))
			c.in.Sink.Prefix(strings.Clone(p.Name), string(resolved))
		}
	}
}

// bytes returns a copy that is valid until the next call.
func (c *converter) bytes(text string) []byte {
	c.scratch = append(c.scratch[:0], text...)
	return c.scratch
}

func (c *converter) enter(graph rdf.Term) {
	if graph != c.graph {
		c.graph = graph
		c.in.Sink.Graph(graph)
	}
}

func (c *converter) emit(line int32, s, p, o, graph rdf.Term) {
	c.enter(graph)
	c.in.Line = int(line)
	c.in.Sink.Triple(s, p, o)
	c.stated = true
}

func (c *converter) intern(r reference) rdf.Term {
	if label, ok := strings.CutPrefix(r.iri, "_:"); ok {
		return c.in.Terms.Blank(c.bytes(label))
	}
	c.in.Line = int(r.from.line)
	t, err := c.names.IRI(c.in.Base, c.bytes(r.iri))
	if err != nil {
		c.refuse(r.from.at, "%v", err)
	}
	return t
}

func (c *converter) subject(node *item) rdf.Term {
	if node.id == "" {
		return c.in.Terms.NewBlank()
	}
	return c.intern(reference{node.id, node.from})
}

func (c *converter) nodes(items []*item, graph rdf.Term) {
	for _, it := range items {
		if it.form == nodeForm {
			c.describe(c.subject(it), it, graph)
		} else {
			c.notice(it.from, "a literal or list that is the value of no property is left out")
		}
	}
}

func (c *converter) describe(s rdf.Term, node *item, graph rdf.Term) {
	for _, class := range node.types {
		c.emit(class.from.line, s, rdf.Type, c.intern(class), graph)
	}
	slices.SortStableFunc(node.properties, func(a, b property) int { return strings.Compare(a.iri, b.iri) })
	var later []inner
	for _, reverse := range [...]bool{false, true} {
		for _, p := range node.properties {
			if p.reverse == reverse {
				c.property(s, p, graph, &later)
			}
		}
	}
	for _, n := range later {
		c.describe(n.term, n.node, graph)
	}
	c.nodes(node.included, graph)
	c.nodes(node.graph, s)
}

func (c *converter) property(s rdf.Term, p property, graph rdf.Term, later *[]inner) {
	if !rdf.HasScheme(p.iri) {
		c.notice(p.from, "the property %.80q is not an IRI, so its values are left out", p.iri)
		for _, it := range p.values {
			if it.form == nodeForm {
				c.value(it, graph, later) // what is said of the node still holds
			}
		}
		return
	}
	predicate := c.intern(p.reference)
	for _, it := range p.values {
		if o := c.value(it, graph, later); p.reverse {
			c.emit(it.from.line, o, predicate, s, graph)
		} else {
			c.emit(it.from.line, s, predicate, o, graph)
		}
	}
}

func (c *converter) value(it *item, graph rdf.Term, later *[]inner) rdf.Term {
	switch it.form {
	case literalForm:
		return c.literal(it)
	case nodeForm:
		t := c.subject(it)
		if len(it.types)+len(it.properties)+len(it.included)+len(it.graph) > 0 {
			*later = append(*later, inner{t, it})
		}
		return t
	}
	rest := rdf.Nil
	for _, member := range slices.Backward(it.members) {
		first := c.value(member, graph, later)
		cell := c.in.Terms.NewBlank()
		c.emit(member.from.line, cell, rdf.First, first, graph)
		c.emit(member.from.line, cell, rdf.Rest, rest, graph)
		rest = cell
	}
	return rest
}

func (c *converter) literal(it *item) rdf.Term {
	e := it.from
	c.in.Line = int(e.line)
	c.spend(e, len(it.datatype)+len(it.language))
	switch {
	case it.datatype == "@json":
		return c.in.Terms.Literal(appendCanonical(nil, e), rdf.RDFJSON)
	case it.language != "":
		tag := []byte(it.language)
		if err := c.names.Language(tag); err != nil {
			c.refuse(e.at, "%v", err)
		}
		if it.direction != "" {
			tag = append(append(tag, "--"...), it.direction...)
		}
		return c.in.Terms.LangLiteral(c.bytes(e.text), tag)
	}
	var datatype rdf.Term
	if it.datatype != "" {
		datatype = c.intern(reference{it.datatype, e})
	}
	lexical, natural := c.bytes(e.text), rdf.XSDString
	switch e.kind {
	case jsonBool:
		natural = rdf.XSDBoolean
	case jsonNumber:
		lexical, natural = number(e.text).lexical(datatype)
	}
	if datatype == 0 {
		datatype = natural
	}
	return c.names.Typed(lexical, datatype)
}
