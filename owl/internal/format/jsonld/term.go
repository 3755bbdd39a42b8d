package jsonld

import (
	"slices"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A term is what a context says of one name.
type term struct {
	meaning
	context   *element // the scoped one, or nil
	protected bool
}

// A meaning is the part of a term that == can compare.
type meaning struct {
	iri       string // or a keyword or blank node; empty for a term defined as null
	coercion  string // a datatype, or @id, @vocab, @json or @none
	container container
	index     string // the property that the keys of an index map are values of
	nest      string
	reverse   bool
	prefix    bool

	// An empty language or direction that is set hides the default one.
	language, direction       string
	setLanguage, setDirection bool
}

// A container is a set of the keywords that @container takes.
type container uint8

const (
	inGraph container = 1 << iota
	inID
	inIndex
	inLanguage
	inList
	inSet
	inType
)

// containerNames is in the order of the bits.
var containerNames = [...]string{"@graph", "@id", "@index", "@language", "@list", "@set", "@type"}

func (c container) has(some container) bool { return c&some != 0 }

// A definer adds the terms of one JSON object to a context, each after those that it mentions.
type definer struct {
	*expander
	c         *context
	local     *element
	how       scope
	protected bool              // the default for its terms
	done      map[*element]bool // false while a term is being defined
	depth     int
}

// defineAll adds terms to c, whose top layer must be its own.
func (x *expander) defineAll(c *context, local *element, how scope) {
	d := &definer{expander: x, c: c, local: local, how: how, done: make(map[*element]bool, len(local.items))}
	if m := local.member("@protected"); m != nil {
		d.protected = x.boolOf(m)
	}
	for _, m := range local.items {
		d.define(m)
	}
	// A faulty scoped context is an error even if it is never used. Each is tried only once.
	for _, m := range local.items {
		if scoped := m.member("@context"); scoped != nil && !isReserved(m.key) && !x.tried[scoped] {
			x.tried[scoped] = true
			x.extend(c, scoped, byProperty)
		}
	}
}

// define defines a member of the context, unless it is nil, a setting or defined already.
func (d *definer) define(m *element) {
	if m == nil || isSetting(m.key) {
		return
	}
	switch done, begun := d.done[m]; {
	case done:
		return
	case begun:
		d.refuse(m.keyAt, "the term %.80q is defined by way of itself; give it a full IRI", m.key)
	case d.depth == limits.Depth:
		d.refuse(m.keyAt, "terms are defined by other terms more than %d deep, which is the limit; give them full IRIs", limits.Depth)
	}
	d.spend(m, entryCost+len(m.key))
	d.checkName(m)
	earlier := d.lookup(d.c, m.key, m)
	d.c.terms.terms[m.key] = nil
	d.done[m] = false
	d.depth++
	t := d.build(m)
	d.depth--
	d.done[m] = true

	if earlier != nil && earlier.protected {
		if d.how != byProperty {
			if t == nil || t.meaning != earlier.meaning || !d.sameJSON(t.context, earlier.context) {
				d.refuse(m.keyAt, "the term %.80q is protected, and this would change it; use another name, or remove its @protected",
					m.key)
			}
			t = earlier
		}
		d.c.protected--
	}
	if t != nil && t.protected {
		d.c.protected++
	}
	d.c.hasScoped = d.c.hasScoped || t != nil && t.context != nil
	d.c.terms.terms[m.key] = t
}

func (d *definer) checkName(m *element) {
	switch {
	case m.key == "":
		d.refuse(m.keyAt, "a term is empty; give it a name, or use @vocab")
	case m.key == "@type":
		isOther := func(e *element) bool { return e.key != "@protected" && (e.key != "@container" || e.text != "@set") }
		if m.kind != jsonObject || len(m.items) == 0 || slices.ContainsFunc(m.items, isOther) {
			d.refuse(m.keyAt, `@type cannot be redefined; give it only "@container": "@set" or @protected`)
		}
	case isKeyword(m.key):
		d.refuse(m.keyAt, "the keyword %s cannot be defined in a context; remove it", m.key)
	}
}

// sameJSON reports whether two values, which may be nil, are equal.
func (d *definer) sameJSON(a, b *element) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	d.spend(a, lookupCost+len(a.key)+len(a.text))
	return a.kind == b.kind && a.key == b.key && a.text == b.text && slices.EqualFunc(a.items, b.items, d.sameJSON)
}

// expand expands a name in a definition, once the terms that it may depend on are defined.
func (d *definer) expand(name string, e *element) string {
	d.spend(e, len(name))
	if isKeyword(name) {
		return name
	}
	d.define(d.local.member(name))
	if prefix, _, ok := splitCompact(name); ok && d.lookup(d.c, name, e) == nil {
		d.define(d.local.member(prefix))
	}
	if iri, ok := d.expandName(d.c, name, e, true); ok {
		return iri
	}
	return ""
}

// build returns the term that a member defines, or nil if JSON-LD has it ignored.
func (d *definer) build(m *element) *term {
	id, reverse := m.member("@id"), m.member("@reverse")
	if m.kind == jsonNull || m.kind == jsonString {
		id = m
	}
	if reverse != nil {
		if d.stringOf(reverse); id != nil || m.member("@nest") != nil {
			d.refuse(reverse.keyAt, "a term with @reverse cannot have @id or @nest; remove one")
		}
		id = reverse
	}
	if id != nil {
		d.spend(id, len(id.text))
	}
	if isReserved(m.key) || id != nil && isReserved(id.text) {
		d.notice(m, "the definition of %.80q is ignored, as JSON-LD reserves names of @ and letters", m.key)
		return nil
	}
	if id == nil && m.kind != jsonObject {
		d.refuse(m.at, "this does not define the term %.80q; give an IRI, an object or null", m.key)
	}
	t := &term{protected: d.protected}
	switch {
	case reverse != nil:
		t.iri, t.reverse = d.expand(id.text, id), true
		if !isAbsolute(t.iri) {
			d.refuse(id.at, "the @reverse of %.80q is not an IRI; write it in full", m.key)
		}
	case id != nil && id.kind == jsonNull:
	case id != nil && d.stringOf(id) != m.key:
		t.iri = d.givenIRI(m, id)
		endsPart := isBlank(t.iri) || t.iri != "" && strings.ContainsAny(t.iri[len(t.iri)-1:], ":/?#[]@")
		t.prefix = id == m && endsPart && !strings.ContainsAny(m.key, ":/")
	default:
		t.iri = d.impliedIRI(m)
	}
	d.options(t, m)
	return t
}

// givenIRI returns what a term with an @id stands for.
func (d *definer) givenIRI(m, id *element) string {
	iri := d.expand(id.text, id)
	if iri == "@context" || !isKeyword(iri) && !isAbsolute(iri) {
		d.refuse(id.at, "the term %.80q cannot stand for %.80q; give it a full IRI, or set a @vocab", m.key, id.text)
	}
	if name := m.key; strings.Contains(name, "/") || len(name) > 2 && strings.Contains(name[1:len(name)-1], ":") {
		d.done[m] = true // so that the name expands as if it were no term
		if d.expand(name, m) != iri {
			d.refuse(m.keyAt, "the term %.80q is itself an IRI, and cannot stand for another; name it without : and /", name)
		}
	}
	return iri
}

// impliedIRI returns what a term without an @id stands for.
func (d *definer) impliedIRI(m *element) string {
	if prefix, suffix, ok := splitCompact(m.key); ok {
		d.define(d.local.member(prefix))
		if t := d.lookup(d.c, prefix, m); t != nil && isAbsolute(t.iri) {
			return d.join(t.iri, suffix, m)
		}
	}
	if m.key == "@type" || strings.Contains(m.key[1:], ":") {
		return m.key
	}
	if d.c.vocab == "" {
		d.refuse(m.keyAt, "the term %.80q has no IRI; give it an @id, or set a @vocab", m.key)
	}
	return d.join(d.c.vocab, m.key, m)
}

// options applies the keys of a definition, other than those that give its IRI. They come in
// sorted order, so @container is known to those that depend on it.
func (d *definer) options(t *term, m *element) {
	typed := m.member("@type") != nil
	for _, e := range m.items {
		d.spend(e, len(e.text))
		switch e.key {
		case "@id", "@reverse":
		case "@container":
			t.container = d.containerOf(e, t.reverse)
			if t.container.has(inType) {
				t.coercion = "@id"
			}
		case "@context":
			t.context = e
		case "@direction":
			if !typed {
				t.direction, t.setDirection = d.directionOf(e), true
			}
		case "@index":
			t.index = d.stringOf(e)
			if !t.container.has(inIndex) || !rdf.HasScheme(d.expand(t.index, e)) {
				d.refuse(e.at, `this @index cannot be used; name a property, and give the term "@container": "@index"`)
			}
		case "@language":
			if !typed {
				t.language, t.setLanguage = d.languageOf(e), true
			}
		case "@nest":
			t.nest = d.stringOf(e)
			if t.nest != "@nest" && isKeyword(t.nest) {
				d.refuse(e.at, `a term cannot be nested under %s; write "@nest" or an alias of it`, t.nest)
			}
		case "@prefix":
			t.prefix = d.boolOf(e)
			if strings.ContainsAny(m.key, ":/") || t.prefix && isKeyword(t.iri) {
				d.refuse(e.keyAt, "%.80q holds : or / or stands for a keyword, so it cannot be a prefix; remove @prefix", m.key)
			}
		case "@protected":
			t.protected = d.boolOf(e)
		case "@type":
			t.coercion = d.coercionOf(e, t.container)
		default:
			d.refuse(e.keyAt, "%.80q has no meaning in the definition of a term; remove it, or correct its spelling", e.key)
		}
	}
}

func (d *definer) coercionOf(e *element, c container) string {
	iri := d.expand(d.stringOf(e), e)
	switch {
	case iri == "@id" || iri == "@vocab":
	case c.has(inType):
		d.refuse(e.at, `a type map holds only nodes; make this @type "@id" or "@vocab"`)
	case iri != "@json" && iri != "@none" && !rdf.HasScheme(iri):
		d.refuse(e.at, "%.80q is not a type for a term; give the IRI of a datatype, or @id, @vocab, @json or @none", e.text)
	}
	return iri
}

func (d *definer) containerOf(e *element, reverse bool) (c container) {
	if reverse && e.kind == jsonNull {
		return 0
	}
	for _, name := range e.each() {
		i := slices.Index(containerNames[:], name.text)
		if i < 0 || c.has(1<<i) {
			d.refuse(name.at, "this container is unknown or repeated; choose from %s", strings.Join(containerNames[:], ", "))
		}
		c |= 1 << i
	}
	rest := c &^ inSet
	switch single := rest&(rest-1) == 0; {
	case reverse && rest != 0 && rest != inIndex:
		d.refuse(e.at, "a term with @reverse cannot have this container; use @set or @index")
	case c == 0 || c == inList|inSet || !single && rest != inGraph|inID && rest != inGraph|inIndex:
		d.refuse(e.at, "these containers do not go together; give one, or @graph with @id or @index, and add @set to any but @list")
	}
	return c
}
