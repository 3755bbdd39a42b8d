package jsonld

import (
	"strings"
	"unsafe"

	"fdlmin/owl/internal/rdf"
)

func isKeyword(name string) bool {
	switch name {
	case "@container", "@context", "@graph", "@id", "@included", "@index", "@json", "@list", "@nest",
		"@none", "@prefix", "@reverse", "@set", "@type", "@value":
		return true
	}
	return isSetting(name)
}

// isReserved reports whether a name is no keyword, but is kept for future ones: @ and letters.
func isReserved(name string) bool {
	if len(name) < 2 || name[0] != '@' {
		return false
	}
	return !isKeyword(name) && !strings.ContainsFunc(name[1:], func(r rune) bool { return r|0x20 < 'a' || r|0x20 > 'z' })
}

func isBlank(name string) bool { return strings.HasPrefix(name, "_:") }

// isAbsolute reports whether a name can stand for a node as it is.
func isAbsolute(name string) bool { return rdf.HasScheme(name) || isBlank(name) }

// splitCompact splits a name that has the form of a compact IRI.
func splitCompact(name string) (prefix, suffix string, ok bool) {
	prefix, suffix, ok = strings.Cut(name, ":")
	return prefix, suffix, ok && prefix != "" && prefix != "_" && !strings.HasPrefix(suffix, "//")
}

// expandName returns the keyword, IRI or blank node that a name in e stands for, or the name itself
// if it is relative. Terms and the @vocab count only if vocab is set. It reports false for a name
// that stands for nothing: a reserved one, or a term defined as null.
func (x *expander) expandName(c *context, name string, e *element, vocab bool) (iri string, ok bool) {
	if isKeyword(name) || isReserved(name) {
		return name, isKeyword(name)
	}
	if vocab {
		if t := x.lookup(c, name, e); t != nil {
			x.spend(e, len(t.iri))
			return t.iri, t.iri != ""
		}
	}
	if prefix, suffix, ok := splitCompact(name); ok {
		if t := x.lookup(c, prefix, e); t != nil && t.prefix && t.iri != "" {
			return x.join(t.iri, suffix, e), true
		}
	}
	if vocab && c.vocab != "" && !isAbsolute(name) {
		return x.join(c.vocab, name, e), true
	}
	return name, true
}

// join returns a text that is valid as long as the items are.
func (x *expander) join(namespace, local string, e *element) string {
	x.spend(e, len(namespace)+len(local))
	text := append(append(x.texts.take(len(namespace) + len(local))[:0], namespace...), local...)
	return unsafe.String(unsafe.SliceData(text), len(text))
}

// A keyMeaning is what a key stands for in a context.
type keyMeaning struct {
	context *context
	key     string

	keyword string // or ""
	iri     string
	defined bool
	term    *term
}

// key returns the meaning of a member's key, which is valid until the next call. Nearly every key of
// a large file recurs in one context, so the latest meanings are cached.
func (x *expander) key(c *context, m *element) *keyMeaning {
	k := &x.keys[m.keyHash]
	if k.context == c && k.key == m.key {
		return k
	}
	*k = keyMeaning{context: c, key: strings.Clone(m.key), term: x.lookup(c, m.key, m)}
	k.iri, k.defined = x.expandName(c, k.key, m, true)
	k.iri = strings.Clone(k.iri)
	if isKeyword(k.iri) {
		k.keyword = k.iri
	}
	return k
}

// keyword returns the keyword that a member's key is or stands for, or "".
func (x *expander) keyword(c *context, m *element) string { return x.key(c, m).keyword }

// identifier returns the IRI or blank node that a string names. One that names nothing is
// refused, since to drop its statements would make unlike individuals look alike.
func (x *expander) identifier(c *context, e *element, vocab bool) string {
	iri, ok := x.expandName(c, e.text, e, vocab)
	if !ok || isKeyword(iri) {
		x.refuse(e.at, "%.80q names nothing, as JSON-LD reserves it or the @context makes it null or a keyword; write a full IRI", e.text)
	}
	if isAbsolute(iri) {
		return iri
	}
	return x.resolve(c, e)
}

// resolve returns a string as an IRI, resolved against the base.
func (x *expander) resolve(c *context, e *element) string {
	base := c.base
	if base == "" && !rdf.HasScheme(e.text) {
		base = x.in.Base
		x.notice(e, "%.80q is relative and @base is null, so it is resolved against the file's own IRI", e.text)
	}
	x.spend(e, len(base)+len(e.text))
	return string(rdf.AppendResolved(nil, base, []byte(e.text)))
}
