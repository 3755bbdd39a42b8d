package jsonld

import (
	"maps"
	"strconv"

	"fdlmin/owl/internal/rdf"
)

// A context is the definitions in force at some place in a document. It never changes once built.
type context struct {
	terms     *layer
	protected int  // how many of the terms are
	hasScoped bool // false only if no term has a context of its own

	base, vocab, language, direction string // empty if there is none

	// outer, if not nil, comes back in force in the next node down, which a context that does
	// not propagate must not reach.
	outer *context
}

// A layer holds terms that hide those of the same name below it; a nil one undefines the name.
// Layers spare each small context a copy of the large one that it extends.
type layer struct {
	terms map[string]*term
	below *layer
}

// A scope is how a @context comes to apply.
type scope uint8

const (
	embedded   scope = iota // it stands in the node, or belongs to the key of a type map
	byProperty              // it may redefine protected terms
	byType                  // it does not propagate, unless it says so
)

// An application is the key under which the result of a scoped context is remembered.
type application struct {
	to    *context
	local *element
	scope scope
}

const (
	smallLayer = 32   // a layer up to this size is copied, which keeps the stack of them low
	maxApplied = 4096 // bounds the memory of remembered applications
	entryCost  = 256  // what a term or a context counts for against the budget
	lookupCost = 32   // the same for a search of one layer
)

// lookup returns the definition of a name that e holds, or nil.
func (x *expander) lookup(c *context, name string, e *element) *term {
	for l := c.terms; l != nil; l = l.below {
		x.spend(e, lookupCost+len(name))
		if t, ok := l.terms[name]; ok {
			return t
		}
	}
	return nil
}

// scoped returns c extended by the context that a term carries, if there is such a term and context.
func (x *expander) scoped(c *context, t *term, how scope) *context {
	if t == nil || t.context == nil {
		return c
	}
	key := application{c, t.context, how}
	result := x.applied[key]
	if result == nil {
		result = x.extend(c, t.context, how)
		if len(x.applied) == maxApplied {
			clear(x.applied)
		}
		x.applied[key] = result
	}
	return result
}

// extend returns the context that results from the value of a @context.
func (x *expander) extend(active *context, local *element, how scope) *context {
	// The context holds on to its elements and to names that it joins, and may outlive its node in a cache.
	x.detachElements()
	defer x.texts.detach()
	c := *active
	propagates := how != byType
	if m := local.member("@propagate"); m != nil {
		propagates = x.boolOf(m)
	}
	if !propagates && c.outer == nil {
		c.outer = active
	}
	for _, e := range local.each() {
		x.spend(e, entryCost)
		switch e.kind {
		case jsonNull:
			if c.protected > 0 && how != byProperty {
				x.refuse(e.at, "a null context would clear protected terms; remove it, or their @protected")
			}
			c = context{base: x.in.Base, outer: c.outer}
			if propagates {
				c.outer = nil
			}
		case jsonString:
			x.refuseRemote(e)
		case jsonObject:
			x.settings(&c, e)
			if c.terms == active.terms || c.terms == nil {
				c.terms = x.writable(c.terms, e)
			}
			x.defineAll(&c, e, how)
		default:
			x.refuse(e.at, "this is not a context; write an object of terms, or null")
		}
	}
	return &c
}

// writable returns a new layer that shows the same terms as l.
func (x *expander) writable(l *layer, e *element) *layer {
	if l == nil || len(l.terms) > smallLayer {
		return &layer{terms: map[string]*term{}, below: l}
	}
	x.spend(e, lookupCost*len(l.terms))
	return &layer{terms: maps.Clone(l.terms), below: l.below}
}

func (x *expander) refuseRemote(e *element) {
	address := rdf.AppendResolved(nil, x.in.Base, []byte(e.text))
	x.refuse(e.at, "the context %.200q is in another document, and nothing is ever fetched; put its definitions in this file's @context",
		address)
}

// isSetting reports whether a key of a context is something else than a term.
func isSetting(key string) bool {
	switch key {
	case "@base", "@direction", "@import", "@language", "@propagate", "@protected", "@version", "@vocab":
		return true
	}
	return false
}

// settings applies the keys of a context that are not terms. They come in sorted order, so
// a relative @vocab sees the new @base.
func (x *expander) settings(c *context, local *element) {
	for _, m := range local.items {
		switch m.key {
		case "@base":
			c.base = x.baseOf(c, m)
		case "@direction":
			c.direction = x.directionOf(m)
		case "@import":
			x.stringOf(m)
			x.refuseRemote(m)
		case "@language":
			c.language = x.languageOf(m)
		case "@propagate":
			x.boolOf(m)
		case "@version":
			x.spend(m, len(m.text))
			if v, _ := strconv.ParseFloat(m.text, 64); m.kind != jsonNumber || v != 1.1 {
				x.refuse(m.at, "this @version is not known; write the number 1.1, without quotes")
			}
		case "@vocab":
			c.vocab = x.vocabOf(c, m)
		}
	}
}

func (x *expander) baseOf(c *context, m *element) string {
	if m.kind == jsonNull {
		return ""
	}
	if !rdf.HasScheme(x.stringOf(m)) && c.base == "" {
		x.refuse(m.at, "a relative @base follows a null one; write it as a full IRI")
	}
	return x.resolve(c, m)
}

func (x *expander) vocabOf(c *context, m *element) string {
	if m.kind == jsonNull {
		return ""
	}
	x.stringOf(m)
	return x.identifier(c, m, true)
}
