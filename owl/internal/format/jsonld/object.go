package jsonld

import (
	"cmp"
	"slices"
)

// An object is a JSON object under expansion. Whether it is a node, a literal, a list or a set
// shows only when all its members, and those nested in it, have been gathered.
type object struct {
	*expander
	item    *item
	untyped *context // the one before the types added theirs, in which the types are expanded

	// The members that stand for keywords, or nil.
	id, typ, value, language, direction, index, list, set, graph, reverse *element

	ofNode *element // a member, other than @graph, that only a node may have
}

// gather takes in the members of e, which is the object or is nested in it.
func (o *object) gather(c *context, e *element) {
	var nests []*element
	for _, m := range e.items {
		switch keyword := o.keyword(c, m); keyword {
		case "":
			if p, ok := o.property(c, m); ok {
				o.add(o.item, p)
				o.ofNode = m
			}
		case "@context":
		case "@nest":
			nests = append(nests, m)
		default:
			o.takeKeyword(c, keyword, m)
		}
	}
	for _, m := range nests {
		inner := o.scoped(c, o.lookup(c, m.key, m), byProperty)
		for _, nested := range m.each() {
			isValue := func(m *element) bool { return o.keyword(inner, m) == "@value" }
			if nested.kind != jsonObject || slices.ContainsFunc(nested.items, isValue) {
				o.refuse(nested.at, "%.80q groups properties, and cannot hold a value; give it an object of properties", m.key)
			}
			if local := nested.member("@context"); local != nil {
				o.notice(local, "JSON-LD ignores a @context directly within @nest; move it to the node, or to the definition of %.80q",
					m.key)
			}
			o.gather(inner, nested)
		}
	}
}

func (o *object) takeKeyword(c *context, keyword string, m *element) {
	once := func(slot **element) {
		if *slot != nil {
			o.refuse(max(m.keyAt, (*slot).keyAt), "%.80q and %.80q both give the %s of one object; keep one", (*slot).key, m.key, keyword)
		}
		*slot = m
	}
	switch keyword {
	case "@id":
		once(&o.id)
		o.stringOf(m)
		o.item.id = o.identifier(c, m, false)
	case "@type":
		o.typ = m
		o.takeTypes(m)
	case "@value":
		once(&o.value)
	case "@language":
		once(&o.language)
		o.stringOf(m)
	case "@direction":
		once(&o.direction)
		o.directionOf(m)
	case "@index":
		once(&o.index)
		o.stringOf(m)
	case "@list":
		once(&o.list)
	case "@set":
		once(&o.set)
	case "@graph":
		once(&o.graph)
		o.item.graph, _ = o.expand(c, m, place{})
	case "@included":
		o.ofNode = m
		nodes, _ := o.expand(c, m, place{})
		o.requireNodes(nodes, m.key)
		o.item.included = append(o.item.included, nodes...)
	case "@reverse":
		once(&o.reverse)
		o.ofNode = m
		o.takeReverse(c, m)
	default:
		o.notice(m, "%s has no meaning as a key outside a @context, and is ignored", keyword)
	}
}

func (o *object) takeTypes(m *element) {
	if o.item.types == nil {
		o.item.types = o.references.take(len(m.each()))[:0]
	}
	for _, e := range m.each() {
		if e.kind != jsonString {
			o.refuse(e.at, "a @type is not a string; give the name of a class or datatype, in double quotes")
		}
		iri := "@json"
		if t := o.lookup(o.untyped, e.text, e); e.text != iri && (t == nil || t.iri != iri) {
			iri = o.identifier(o.untyped, e, true)
		}
		o.item.types = append(o.item.types, reference{iri, e})
	}
}

func (o *object) takeReverse(c *context, e *element) {
	if e.kind != jsonObject {
		o.refuse(e.at, "the value of @reverse is not an object; give one with properties as its keys")
	}
	c = o.contextOf(c, e, place{})
	for _, m := range e.items {
		if keyword := o.keyword(c, m); keyword == "" {
			if p, ok := o.property(c, m); ok {
				p.reverse = !p.reverse
				o.add(o.item, p)
			}
		} else if keyword != "@context" {
			o.refuse(m.keyAt, "%s cannot be reversed; put only properties in @reverse", keyword)
		}
	}
}

// finish returns what the gathered members amount to.
func (o *object) finish(c *context, at place) ([]*item, shape) {
	switch {
	case o.value != nil:
		return o.finishLiteral()
	case o.list != nil || o.set != nil:
		return o.finishCollection(c, at)
	}
	if tag := cmp.Or(o.language, o.direction); tag != nil {
		o.notice(tag, "a @language or @direction without a @value is ignored; to set a default, put it in the @context")
		if cmp.Or(o.ofNode, o.id, o.typ, o.graph, o.index, o.direction) == nil {
			return nil, nothing
		}
	}
	for _, class := range o.item.types {
		if class.iri == "@json" {
			o.refuse(class.from.at, "@json is the type of a literal; add a @value")
		}
	}
	o.item.onlyGraph = o.graph != nil && cmp.Or(o.ofNode, o.typ) == nil
	return o.lists.of(o.item), single
}

func (o *object) finishLiteral() ([]*item, shape) {
	if m := cmp.Or(o.ofNode, o.id, o.graph, o.list, o.set); m != nil {
		o.refuse(m.keyAt, "an object with a @value cannot have %.80q; remove one of the two", m.key)
	}
	if o.typ != nil && cmp.Or(o.language, o.direction) != nil {
		o.refuse(o.typ.keyAt, "a @value cannot have both a @type and a @language or @direction; remove one")
	}
	types, literal := o.item.types, o.item
	*literal = item{from: o.value, form: literalForm}
	if len(types) > 0 {
		literal.datatype = types[0].iri
	}
	switch kind := o.value.kind; {
	case literal.datatype != "@json" && kind == jsonNull:
		return nil, nothing
	case literal.datatype != "@json" && (kind == jsonArray || kind == jsonObject):
		o.refuse(o.value.at, `a @value cannot be an array or object; give a string, number or boolean, or add "@type": "@json"`)
	case o.typ != nil && (o.typ.kind != jsonString || len(types) > 1 || isBlank(literal.datatype)):
		o.refuse(o.typ.at, "this is not a datatype; give one IRI, without [ ]")
	case o.language != nil && kind != jsonString:
		o.refuse(o.value.at, "only a string can have a @language; put the value in double quotes")
	}
	if o.language != nil {
		literal.language = o.language.text
	}
	if o.direction != nil {
		literal.direction = o.direction.text
	}
	return o.lists.of(literal), single
}

func (o *object) finishCollection(c *context, at place) ([]*item, shape) {
	content := cmp.Or(o.list, o.set)
	if m := cmp.Or(o.ofNode, o.id, o.typ, o.graph, o.language, o.direction, o.set); m != nil && m != content {
		o.refuse(m.keyAt, "an object with %.80q cannot have %.80q; remove one of the two", content.key, m.key)
	}
	items, shape := o.expand(c, content, place{key: at.key, term: o.lookup(c, at.key, content)})
	if o.list != nil {
		return []*item{listOf(o.item.from, items)}, single
	}
	return items, shape
}
