package xmlscan

import (
	"bytes"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// XMLNS is the namespace of xml:base and xml:lang.
const XMLNS = "http://www.w3.org/XML/1998/namespace"

// A Name is the name of an element or attribute. The scanner hands out the same one again and
// again, so what a caller derives from it can be kept in it.
type Name struct {
	Raw           string // as spelt
	Prefix, Local string
	Space         string // the namespace, or ""

	// Code and Term are the caller's, and zero at first.
	Code int
	Term rdf.Term

	binding *binding
	lastTag *int // the last tag to have this attribute, under any prefix
}

// A binding is what a prefix stands for now.
type binding struct {
	space   string
	lastTag int // the last tag to declare it
}

type shadow struct {
	binding *binding
	space   string
}

type pair struct{ space, name string }

type namespaces struct {
	prefixes         map[string]*binding
	unprefixed, none binding  // the default namespace, and that of unprefixed attributes
	shadowed         []shadow // what open elements have redeclared
	tags             int      // start tags so far

	// These are caches. The first two go by spelling, and their entries are checked against
	// the bindings; spelt holds every meaning that a spelling has had.
	elements, attributes map[string]*Name
	spelt                map[spelling]*Name
	lastTags             map[pair]*int
	texts                map[string]string
}

type spelling struct {
	pair
	attribute bool
}

func newNamespaces() namespaces {
	return namespaces{
		prefixes: map[string]*binding{"xml": {space: XMLNS}},
		elements: map[string]*Name{}, attributes: map[string]*Name{},
		spelt: map[spelling]*Name{}, lastTags: map[pair]*int{}, texts: map[string]string{},
	}
}

// trimCache keeps a file of ever new names, such as rdf:_1, rdf:_2, from filling memory.
func (ns *namespaces) trimCache() {
	if len(ns.spelt)+len(ns.texts) > 1<<17 {
		clear(ns.elements)
		clear(ns.attributes)
		clear(ns.spelt)
		clear(ns.lastTags)
		clear(ns.texts)
	}
}

func (ns *namespaces) intern(b []byte) string {
	text, ok := ns.texts[string(b)]
	if !ok {
		text = string(b)
		ns.texts[text] = text
	}
	return text
}

func (ns *namespaces) bindingOf(prefix string) *binding {
	b := ns.prefixes[prefix]
	if b == nil {
		b = &binding{}
		ns.prefixes[prefix] = b
	}
	return b
}

func (ns *namespaces) restore(length int) {
	for i := len(ns.shadowed) - 1; i >= length; i-- {
		ns.shadowed[i].binding.space = ns.shadowed[i].space
	}
	ns.shadowed = ns.shadowed[:length]
}

func isDeclaration(name []byte) bool {
	return hasPrefix(name, "xmlns") && (len(name) == len("xmlns") || name[len("xmlns")] == ':')
}

func (s *Scanner) declare(attr *rawAttr) error {
	b, declared := &s.unprefixed, rdf.Prefix{IRI: s.intern(attr.value)}
	if _, prefix, ok := bytes.Cut(attr.name, []byte{':'}); ok {
		declared.Name = s.intern(prefix)
		if !IsNCName(declared.Name) || declared.Name == "xmlns" || declared.Name == "xml" && declared.IRI != XMLNS {
			return s.errorAt(attr.offset, "%.80q cannot be declared as a prefix; choose another name", prefix)
		}
		b = s.bindingOf(declared.Name)
	}
	if b.lastTag == s.tags+1 {
		return s.repeated(attr)
	}
	s.shadowed = append(s.shadowed, shadow{b, b.space})
	b.space, b.lastTag = declared.IRI, s.tags+1
	s.Declared = append(s.Declared, declared)
	return nil
}

// resolve finds the name that raw spells under the current bindings.
func (s *Scanner) resolve(cache map[string]*Name, raw []byte, unprefixed *binding, offset int) (*Name, error) {
	if n := cache[string(raw)]; n != nil && n.Space == n.binding.space {
		return n, nil
	}
	text := s.intern(raw)
	prefix, local, prefixed := strings.Cut(text, ":")
	if !IsNCName(prefix) || prefixed && !IsNCName(local) {
		return nil, s.errorAt(offset, "%.80q is not an XML name; a name starts with a letter or _ and has at most one colon", raw)
	}
	b := unprefixed
	if prefixed {
		b = s.bindingOf(prefix)
	} else {
		prefix, local = "", text
	}
	if prefixed && b.space == "" {
		b.space = standardNamespace(prefix)
		if b.space == "" {
			return nil, s.errorAt(offset, `the prefix %.80s: is not declared; add xmlns:%.80[1]s="..." to the root element`, prefix)
		}
		s.notice("the prefix %s: is not declared, and is read as the standard one", prefix)
	}
	key := spelling{pair{b.space, text}, unprefixed == &s.none}
	n := s.spelt[key]
	if n == nil {
		expanded := pair{b.space, local}
		if s.lastTags[expanded] == nil {
			s.lastTags[expanded] = new(int)
		}
		n = &Name{Raw: text, Prefix: prefix, Local: local, Space: b.space, binding: b, lastTag: s.lastTags[expanded]}
		s.spelt[key] = n
	}
	cache[text] = n
	return n, nil
}

func standardNamespace(prefix string) string {
	for _, p := range rdf.StandardPrefixes() {
		if p.Name == prefix {
			return p.IRI
		}
	}
	return ""
}

// IsNCName reports whether a text is an XML name without a colon.
func IsNCName(text string) bool {
	for i, r := range text {
		if !rdf.IsNameStart(r) && (i == 0 || !rdf.IsNameChar(r) && r != '.') {
			return false
		}
	}
	return text != ""
}
