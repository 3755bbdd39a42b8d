package jsonld

import (
	"slices"
	"strings"
)

// property expands a member whose key is no keyword. It reports false if the member is dropped.
func (x *expander) property(c *context, m *element) (p property, ok bool) {
	key := x.key(c, m)
	x.spend(m, len(key.iri))
	switch {
	case m.key == "@annotation":
		x.refuse(m.keyAt, "@annotation is not part of JSON-LD 1.1, and its degrees would be lost; write an rdf:Statement, or use Turtle")
	case isReserved(m.key):
		x.notice(m, "%.80q is not a keyword of JSON-LD, and is ignored with its values", m.key)
		return p, false
	case !key.defined:
		return p, false // a term defined as null asks for just this
	case !strings.Contains(key.iri, ":"):
		x.undefined.add(x.source, m)
		return p, false
	}
	iri, t := key.iri, key.term // the values may bring other contexts, and with them other meanings of the key
	values, shape := x.values(c, m, t)
	return property{reference{iri, m}, t != nil && t.reverse, values}, shape != nothing
}

// add gives a node a property.
func (x *expander) add(node *item, p property) {
	if p.reverse {
		x.requireNodes(p.values, p.from.key)
	}
	if node.properties == nil {
		node.properties = x.properties.take(min(len(node.from.items), 16))[:0]
	}
	node.properties, node.onlyGraph = append(node.properties, p), false
}

func (x *expander) requireNodes(items []*item, key string) {
	for _, it := range items {
		if it.form != nodeForm {
			x.refuse(it.from.at, `%.80q can hold only nodes here, not literals or lists; write {"@id": ...}`, key)
		}
	}
}

// values expands a member's value as its term, which may be nil, directs.
func (x *expander) values(c *context, m *element, t *term) (items []*item, s shape) {
	switch {
	case t == nil:
		return x.expand(c, m, place{key: m.key})
	case t.coercion == "@json":
		items, s = []*item{{from: m, form: literalForm, datatype: "@json"}}, single
	case m.kind == jsonObject && t.container.has(inLanguage):
		items, s = x.languageMap(c, m, t), several
	case m.kind == jsonObject && t.container.has(inID|inIndex|inType):
		items, s = x.nodeMap(c, m, t), several
	default:
		items, s = x.expand(c, m, place{key: m.key, term: t})
	}
	switch {
	case s == nothing:
	case t.container == inList && (s == several || items[0].form != listForm):
		items = []*item{listOf(m, items)}
	case t.container&^inSet == inGraph:
		for i, it := range items {
			items[i] = graphOf(it)
		}
	}
	return items, s
}

func (x *expander) languageMap(c *context, m *element, t *term) (items []*item) {
	for _, entry := range m.items {
		language := entry.key
		if x.keyword(c, entry) == "@none" {
			language = ""
		}
		for _, e := range entry.each() {
			if e.kind == jsonNull {
				continue
			}
			if e.kind != jsonString {
				x.refuse(e.at, "the language map %.80q can hold only strings; put the value in double quotes", m.key)
			}
			items = append(items, &item{from: e, form: literalForm, language: language, direction: t.directionIn(c)})
		}
	}
	return items
}

// nodeMap expands an object whose keys are the ids, types or indexes of its values.
func (x *expander) nodeMap(c *context, m *element, t *term) (items []*item) {
	around := c
	if c.outer != nil && t.container.has(inID|inType) {
		around = c.outer
	}
	for _, entry := range m.items {
		inner := around
		if t.container.has(inType) {
			inner = x.scoped(around, x.lookup(around, entry.key, entry), embedded)
		}
		keyed := x.keyword(c, entry) != "@none" && (t.container.has(inID|inType) || t.index != "")
		for _, it := range x.array(inner, entry.each(), place{key: m.key, term: x.lookup(inner, m.key, m), inMap: true}) {
			if t.container.has(inGraph) && !it.onlyGraph {
				it = graphOf(it)
			}
			if keyed {
				x.requireNodes([]*item{it}, m.key)
				x.applyKey(c, t, entry.keyString(), it)
			}
			items = append(items, it)
		}
	}
	return items
}

// applyKey gives a node what the key that it stands under says of it.
func (x *expander) applyKey(c *context, t *term, key *element, node *item) {
	switch {
	case t.container.has(inType):
		node.types = slices.Insert(node.types, 0, reference{x.identifier(c, key, true), key})
	case t.container.has(inIndex):
		iri, ok := x.expandName(c, t.index, key, true)
		if !ok || !isAbsolute(iri) {
			x.refuse(key.at, "the @index %.80q is no longer a property here; give it as a full IRI", t.index)
		}
		value := x.scalar(c, key, x.lookup(c, t.index, key))
		x.add(node, property{reference: reference{iri, key}, values: []*item{value}})
	case node.id == "":
		node.id = x.identifier(c, key, false)
	}
}
