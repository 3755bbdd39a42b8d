package jsonld

import (
	"slices"

	"fdlmin/owl/internal/rdf"
)

// An expander turns elements into items. It recurses as deep as the JSON nests.
type expander struct {
	*source
	applied map[application]*context
	tried   map[*element]bool // the scoped contexts that have been checked

	keys [256]keyMeaning // by the hash of the key

	items      slab[item]
	lists      slab[*item]
	properties slab[property]
	references slab[reference]
	texts      slab[byte]

	prefixes  []rdf.Prefix // those that the outermost objects declare
	undefined undefinedKeys
}

func newExpander(s *source) *expander {
	return &expander{
		source: s, applied: map[application]*context{}, tried: map[*element]bool{}, undefined: undefinedKeys{keys: map[string]bool{}},
	}
}

// reuse ends the life of all items.
func (x *expander) reuse() {
	x.items.reuse()
	x.lists.reuse()
	x.properties.reuse()
	x.references.reuse()
	x.texts.reuse()
}

// A place is where a value stands, as far as that changes its expansion.
type place struct {
	key       string // of the property that has the value; empty if there is none
	term      *term  // the key's definition, or nil
	inMap     bool   // the value is in an id, type or index map, which has chosen its context
	outermost bool
}

// A shape tells apart what a slice of items cannot. For a term that holds a list, null is no
// list and [] an empty one, and an array within an array is a list within the list.
type shape uint8

const (
	nothing shape = iota
	single
	several
)

// document returns the items of the default graph.
func (x *expander) document(c *context, root *element) []*item {
	items, shape := x.expand(c, root, place{outermost: true})
	if isDefaultGraph(items, shape) {
		return items[0].graph
	}
	return items
}

// isDefaultGraph reports whether the root is only a wrapper of its @graph.
func isDefaultGraph(root []*item, s shape) bool {
	return s == single && root[0].onlyGraph && root[0].id == ""
}

func (x *expander) expand(c *context, e *element, at place) ([]*item, shape) {
	switch e.kind {
	case jsonNull:
		return nil, nothing
	case jsonArray:
		return x.array(c, e.items, at), several
	case jsonObject:
		return x.object(c, e, at)
	}
	t := at.term
	if t != nil && t.context != nil {
		c = x.scoped(c, t, byProperty)
		t = x.lookup(c, at.key, e)
	}
	return x.lists.of(x.scalar(c, e, t)), single
}

func (x *expander) array(c *context, elements []*element, at place) []*item {
	items := x.lists.take(len(elements))[:0]
	for _, e := range elements {
		if inner, shape := x.expand(c, e, at); shape == several && at.term != nil && at.term.container.has(inList) {
			items = append(items, listOf(e, inner))
		} else {
			x.spend(e, len(inner)) // each level of nested arrays copies them again
			items = append(items, inner...)
		}
	}
	return items
}

// scalar expands a string, number or boolean by the term that it is a value of, which may be nil.
func (x *expander) scalar(c *context, e *element, t *term) *item {
	if t == nil {
		t = &term{}
	}
	literal := item{from: e, form: literalForm}
	switch t.coercion {
	case "@id", "@vocab":
		if e.kind == jsonString {
			return x.items.new(item{from: e, id: x.identifier(c, e, t.coercion == "@vocab")})
		}
	case "", "@none":
		if e.kind == jsonString {
			literal.language, literal.direction = t.languageIn(c), t.directionIn(c)
		}
	default:
		literal.datatype = t.coercion
	}
	return x.items.new(literal)
}

func (t *term) languageIn(c *context) string {
	if t.setLanguage {
		return t.language
	}
	return c.language
}

func (t *term) directionIn(c *context) string {
	if t.setDirection {
		return t.direction
	}
	return c.direction
}

func (x *expander) object(c *context, e *element, at place) ([]*item, shape) {
	o := object{expander: x, item: x.items.new(item{from: e})}
	c, o.untyped = x.within(c, e, at)
	o.gather(c, e)
	return o.finish(c, at)
}

// within returns the context within an object, with and without what its types add.
func (x *expander) within(outer *context, e *element, at place) (c, untyped *context) {
	untyped = x.contextOf(outer, e, at)
	c = untyped
	if !c.hasScoped {
		return c, untyped
	}
	for _, m := range e.items {
		if x.keyword(untyped, m) == "@type" {
			c = x.withTypes(c, untyped, m)
		}
	}
	return c, untyped
}

// contextOf returns the context within an object, but for what its types add.
func (x *expander) contextOf(c *context, e *element, at place) *context {
	if c.outer != nil && !at.inMap && x.startsNode(c, e) {
		c = c.outer
	}
	c = x.scoped(c, at.term, byProperty)
	if local := e.member("@context"); local != nil {
		c = x.extend(c, local, embedded)
		if at.outermost {
			x.notePrefixes(c, local)
		}
	}
	return c
}

// startsNode reports whether an object is more than a literal or a mention of a node.
func (x *expander) startsNode(c *context, e *element) bool {
	return !slices.ContainsFunc(e.items, func(m *element) bool {
		keyword := x.keyword(c, m)
		return keyword == "@value" || keyword == "@id" && len(e.items) == 1
	})
}

// withTypes adds to c the contexts that some types carry in untyped, in the order of their names.
func (x *expander) withTypes(c, untyped *context, types *element) *context {
	var names []string
	for _, e := range types.each() {
		if t := x.lookup(untyped, e.text, e); t != nil && t.context != nil {
			names = append(names, e.text)
		}
	}
	slices.Sort(names)
	for _, name := range names {
		c = x.scoped(c, x.lookup(untyped, name, types), byType)
	}
	return c
}

// notePrefixes records the prefixes among the terms that made c, and its @vocab as the empty one.
func (x *expander) notePrefixes(c *context, local *element) {
	for _, e := range local.each() {
		for _, m := range e.items {
			if m.key == "@vocab" {
				x.spend(m, len(c.vocab))
				x.prefixes = append(x.prefixes, rdf.Prefix{IRI: c.vocab})
			} else if t := x.lookup(c, m.key, m); t != nil && t.prefix {
				x.spend(m, len(t.iri))
				x.prefixes = append(x.prefixes, rdf.Prefix{Name: m.key, IRI: t.iri})
			}
		}
	}
}
