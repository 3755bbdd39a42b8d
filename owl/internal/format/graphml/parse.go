package graphml

import (
	"bytes"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/xmlscan"
)

const namespace = "http://graphml.graphdrawing.org/xmlns"

// A graph is what a file says, before it is given a meaning. Nested graphs are flattened into it.
type graph struct {
	nodes, edges items
	graphs       int // at the top level
	nested       int // the line of the first graph within a node, or 0
}

// items are the nodes or the edges, with their attributes in columns.
type items struct {
	list    []item
	columns []*column
	byKey   map[string]*column
}

type item struct {
	source, target text // a node has only a source, which is its id
	line           int
	undirected     bool
}

// A column is one attribute of all nodes or all edges.
type column struct {
	name, datatype string
	fallback       text // the key's default
	values         []value
}

type value struct {
	item int32
	text text
}

// A text is a string in the parser's table; 0 is none. Numbers keep a graph of millions of edges small.
type text = rdf.Term

type parser struct {
	*xmlscan.Scanner
	in *rdf.Input
	graph
	texts   *rdf.Terms
	content []byte
}

func (p *parser) intern(b []byte) text {
	if len(b) == 0 {
		return 0
	}
	return p.texts.Literal(b, rdf.XSDString)
}

// attr returns an attribute of the current start tag, or nil.
func (p *parser) attr(name string) []byte {
	for _, a := range p.Attrs {
		if a.Name.Raw == name {
			return a.Value
		}
	}
	return nil
}

// children calls element for each child of the current element, with its local name. That must
// read to the child's end. Elements of other vocabularies, and text, are passed over.
// The scanner bounds the depth of this recursion.
func (p *parser) children(element func(name string) error) error {
	for {
		_, kind, err := p.Content()
		if err != nil || kind != xmlscan.Start {
			return err
		}
		if space := p.Name.Space; space == "" || strings.HasPrefix(space, namespace) {
			err = element(p.Name.Local)
		} else {
			err = p.skip()
		}
		if err != nil {
			return err
		}
	}
}

func (p *parser) skip() error {
	_, _, err := p.value()
	return err
}

// value reads to the end of the current element, and returns its text. If it has markup, as yEd's
// graphics do, the text is that of the first label in it.
func (p *parser) value() (content []byte, hasMarkup bool, err error) {
	p.content = p.content[:0]
	for depth, inLabel := 1, false; depth > 0; {
		run, kind, err := p.Content()
		if err != nil {
			return nil, false, err
		}
		if len(p.content) == 0 && (inLabel || !hasMarkup && kind == xmlscan.End) {
			p.content = append(p.content, bytes.TrimSpace(run)...)
		}
		inLabel = kind == xmlscan.Start && isLabel(p.Name.Local)
		if kind == xmlscan.Start {
			depth, hasMarkup = depth+1, true
		} else {
			depth--
		}
		if inLabel && len(p.content) == 0 { // yFiles for HTML has the text in an attribute
			p.content = append(p.content, bytes.TrimSpace(p.attr("Text"))...)
		}
	}
	return p.content, hasMarkup, nil
}

func isLabel(element string) bool {
	return element == "NodeLabel" || element == "EdgeLabel" || element == "Label" || element == "Label.Text"
}

func (p *parser) document() error {
	if _, err := p.Next(); err != nil {
		return err
	}
	if p.Name.Local != "graphml" {
		return p.Errorf("the root element is %.60q, not graphml; give the file's own format", p.Name.Raw)
	}
	err := p.children(func(name string) error {
		switch name {
		case "key":
			return p.key()
		case "graph":
			p.graphs++
			return p.subgraph()
		}
		return p.other(name)
	})
	if err == nil {
		_, err = p.NextTag()
	}
	return err
}

// other passes over what says nothing of individuals, and refuses what would be lost.
func (p *parser) other(name string) error {
	switch name {
	case "desc", "data", "port":
		return p.skip()
	case "hyperedge":
		return p.Errorf("a hyperedge is no assertion of a role; write it as a node with an edge to each of its ends")
	case "locator":
		return p.Errorf("the graph is in another file, which is never fetched; give that file")
	}
	return p.Errorf("GraphML has no element %.60q in this place; move or remove it", name)
}

func (p *parser) key() error {
	id, domain := string(p.attr("id")), string(p.attr("for"))
	declared := column{name: strings.TrimSpace(string(p.attr("attr.name"))), datatype: string(p.attr("attr.type"))}
	if declared.name == "" {
		declared.name = id
	}
	if p.attr("attr.list") != nil { // Neo4j's arrays are one text
		declared.datatype = "string"
	}
	err := p.children(func(name string) error {
		if name != "default" {
			return p.other(name)
		}
		content, hasMarkup, err := p.value()
		if !hasMarkup {
			declared.fallback = p.intern(content)
		}
		return err
	})
	if domain == "node" || domain == "all" || domain == "" {
		p.nodes.declare(id, declared)
	}
	if domain == "edge" || domain == "all" || domain == "" {
		p.edges.declare(id, declared)
	}
	return err
}

// declare gives a key its column. networkx declares one attribute twice if its values are of two
// types, so keys of one name share a column.
func (s *items) declare(key string, declared column) *column {
	if s.byKey == nil {
		s.byKey = map[string]*column{}
	}
	const nameMark = "\x00" // which no key has, as XML forbids it
	c := s.byKey[nameMark+declared.name]
	switch {
	case c == nil:
		c = &declared
		s.columns, s.byKey[nameMark+c.name] = append(s.columns, c), c
	case c.datatype != declared.datatype:
		c.datatype = ""
	}
	if c.fallback == 0 {
		c.fallback = declared.fallback
	}
	s.byKey[key] = c
	return c
}

// column returns that of a key. Neo4j may declare none, and then a key is its own name.
func (s *items) column(key []byte) *column {
	if c := s.byKey[string(key)]; c != nil {
		return c
	}
	return s.declare(string(key), column{name: string(key)})
}

// set gives an attribute a value, unless it is empty or repeats the last.
func (c *column) set(item int, t text) {
	if v := (value{int32(item), t}); t != 0 && (len(c.values) == 0 || c.values[len(c.values)-1] != v) {
		c.values = append(c.values, v)
	}
}

func (p *parser) subgraph() error {
	var undirected bool
	switch edges := string(p.attr("edgedefault")); strings.ToLower(strings.TrimSpace(edges)) {
	case "undirected":
		undirected = true
	case "directed", "":
	default:
		return p.Errorf("edgedefault is %.60q; write directed or undirected", edges)
	}
	return p.children(func(name string) error {
		switch name {
		case "node":
			return p.item(&p.nodes, item{source: p.intern(p.attr("id"))}, "labels")
		case "edge":
			return p.edge(undirected)
		}
		return p.other(name)
	})
}

func (p *parser) edge(undirected bool) error {
	switch directed := p.attr("directed"); strings.ToLower(string(bytes.TrimSpace(directed))) {
	case "":
	case "true", "1":
		undirected = false
	case "false", "0":
		undirected = true
	default:
		return p.Errorf("directed is %.60q; write true or false", directed)
	}
	e := item{source: p.intern(p.attr("source")), target: p.intern(p.attr("target")), undirected: undirected}
	if e.source == 0 || e.target == 0 {
		return p.Errorf("the edge lacks its source or target; give it both")
	}
	return p.item(&p.edges, e, "label")
}

// item reads the data of a node or an edge. Neo4j writes one attribute in the tag itself.
func (p *parser) item(s *items, it item, inline string) error {
	index := len(s.list)
	switch {
	case it.source == 0:
		return p.Errorf("the node has no id; give it one")
	case index == limits.Statements:
		return p.Errorf("there are more than %d nodes or edges, which is the limit; split the graph", limits.Statements)
	}
	it.line = p.in.Line
	s.list = append(s.list, it)
	if text := p.attr(inline); len(text) > 0 {
		s.declare("\x01"+inline, column{name: inline, datatype: "string"}).set(index, p.intern(text))
	}
	return p.children(func(name string) error {
		switch name {
		case "data":
			return p.data(s, index)
		case "graph":
			if p.nested == 0 {
				p.nested = p.in.Line
			}
			return p.subgraph()
		}
		return p.other(name)
	})
}

func (p *parser) data(s *items, index int) error {
	if len(p.attr("key")) == 0 {
		return p.Errorf("the data has no key; give it the id of a key")
	}
	c := s.column(p.attr("key"))
	content, hasMarkup, err := p.value()
	if hasMarkup {
		c = s.declare("\x01graphics", column{name: "label", datatype: "string"})
	}
	c.set(index, p.intern(content))
	return err
}
