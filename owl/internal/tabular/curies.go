package tabular

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// An Origin says who declared a prefix. A table's own curie_map overrules them all.
type Origin uint8

// The origins.
const (
	ByUser     Origin = iota
	ByRDF             // an input that is no table
	ByCurieMap        // or by SSSOM itself
)

type prefix struct {
	rdf.Prefix
	origin Origin
}

// CURIEs are the prefixes that the cells of a document's tables are expanded by, so that a name
// is one individual in every input. They remember which were used, and a result is written with those.
// The zero value has none.
type CURIEs struct {
	shared map[string]*prefix
	used   []*prefix // in order of the tables, and then of names
}

// Declare makes a prefix known to every table, unless an earlier origin, or the same one, declared it before.
func (c *CURIEs) Declare(p rdf.Prefix, origin Origin) {
	if c.shared == nil {
		c.shared = map[string]*prefix{}
	}
	if before := c.shared[p.Name]; isExpandable(p) && (before == nil || origin < before.origin) {
		c.shared[p.Name] = &prefix{Prefix: p, origin: origin}
	}
}

// isExpandable leaves out the prefixes that would change what a cell has always meant in a result:
// a blank node, a URN, or a name of the standard vocabulary.
func isExpandable(p rdf.Prefix) bool {
	isStandard := slices.ContainsFunc(standardPrefixes, func(s rdf.Prefix) bool { return s.Name == p.Name })
	return !isStandard && p.Name != "_" && p.Name != "urn" && isSimple(p.Name) && IsAbsoluteIRI(p.IRI)
}

// IsAbsoluteIRI reports whether a text is an IRI with a scheme, that needs no escapes.
func IsAbsoluteIRI(text string) bool { return rdf.HasScheme(text) && isIRIText([]byte(text), false) }

// IsPrefixName reports whether the user may declare a prefix of this name.
func IsPrefixName(name string) bool { return isExpandable(rdf.Prefix{Name: name, IRI: rdf.PlainNS}) }

// IsStandardPrefix reports whether a declaration only repeats one that always holds.
func IsStandardPrefix(name, iri string) bool {
	return slices.Contains(standardPrefixes, rdf.Prefix{Name: name, IRI: iri})
}

// Shared returns the prefixes that every table knows. A result is read back with them.
func (c *CURIEs) Shared() map[string]string {
	shared := map[string]string{}
	for name, p := range c.shared {
		shared[name] = p.IRI
	}
	return shared
}

// Names says what the cells of one table stand for.
type Names struct {
	namespace string // of bare names
	prefixes  map[string]*prefix
	used      map[string]bool // the names of the prefixes that cells have had; nil if that is not noted
	last      *prefix         // the latest of them, which spares most cells the maps
}

// Fork returns the same names with no prefix used yet, for a trial or for another goroutine.
func (n *Names) Fork() *Names {
	return &Names{namespace: n.namespace, prefixes: n.prefixes, used: map[string]bool{}}
}

// expansion returns the prefix of a name, or nil, and notes that it is used.
func (n *Names) expansion(name []byte) *prefix {
	if n.last != nil && n.last.Name == string(name) {
		return n.last
	}
	p := n.prefixes[string(name)]
	if p != nil && n.used != nil {
		n.last, n.used[p.Name] = p, true
	}
	return p
}

// Use notes that a fork has used a prefix.
func (n *Names) Use(name string) { n.used[name] = true }

// Used returns the prefixes that cells have had, in order of their names.
func (n *Names) Used() (used []rdf.Prefix) {
	for _, name := range slices.Sorted(maps.Keys(n.used)) {
		used = append(used, n.prefixes[name].Prefix)
	}
	return used
}

// Names returns those of a table that declares some prefixes of its own.
func (c *CURIEs) Names(in *rdf.Input, own []rdf.Prefix) *Names {
	n := &Names{namespace: cmp.Or(in.Namespace, rdf.PlainNS), prefixes: map[string]*prefix{}, used: map[string]bool{}}
	maps.Copy(n.prefixes, c.shared)
	for _, p := range slices.Backward(own) { // the first declaration stands
		if isExpandable(p) {
			n.prefixes[p.Name] = &prefix{Prefix: p, origin: ByCurieMap}
		}
	}
	return n
}

// Namespace returns that of bare names.
func (n *Names) Namespace() string { return n.namespace }

// Finish follows the last row of a table. It sends the namespace and the prefixes that were used to the sink.
func (c *CURIEs) Finish(in *rdf.Input, n *Names) {
	in.Line = 0
	in.Sink.Prefix("", n.namespace)
	var borrowed []string
	for _, name := range slices.Sorted(maps.Keys(n.used)) {
		p := n.prefixes[name]
		if slices.Contains(c.used, p) {
			continue
		}
		c.used = append(c.used, p)
		in.Sink.Prefix(p.Name, p.IRI)
		if p.origin == ByRDF {
			borrowed = append(borrowed, p.Name+": as <"+p.IRI+">")
		}
		if other := c.shared[name]; other != nil && other.IRI != p.IRI {
			in.Notice("%s: was read as <%s>, as this file declares it, and not as <%s>", p.Name, p.IRI, other.IRI)
		}
	}
	if borrowed != nil {
		in.Notice("prefixes were read as another input declares them: %s", strings.Join(borrowed, ", "))
	}
}

// A Speller gives the cells of a result the prefixes that those of the input had.
type Speller struct {
	// Declared are the prefixes that came in a curie_map, and that the result must declare in one.
	Declared []rdf.Prefix

	names   *Names       // by which the result will be read
	longest []rdf.Prefix // the prefixes to write with, the longest IRI first
}

// Speller returns that of a result. The CURIEs may be nil.
func (c *CURIEs) Speller() *Speller {
	if c == nil {
		c = new(CURIEs)
	}
	s := new(Speller)
	for _, p := range c.used {
		if slices.ContainsFunc(s.longest, func(q rdf.Prefix) bool { return q.Name == p.Name }) {
			continue
		}
		s.longest = append(s.longest, p.Prefix)
		if p.origin == ByCurieMap {
			s.Declared = append(s.Declared, p.Prefix)
		}
	}
	slices.SortFunc(s.Declared, func(a, b rdf.Prefix) int { return cmp.Compare(a.Name, b.Name) })
	slices.SortFunc(s.longest, func(a, b rdf.Prefix) int { return cmp.Or(len(b.IRI)-len(a.IRI), cmp.Compare(a.Name, b.Name)) })
	s.names = &Names{namespace: rdf.PlainNS, prefixes: map[string]*prefix{}}
	maps.Copy(s.names.prefixes, c.shared)
	for _, p := range s.Declared {
		s.names.prefixes[p.Name] = &prefix{Prefix: p}
	}
	return s
}
