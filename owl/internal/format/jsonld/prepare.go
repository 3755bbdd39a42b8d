package jsonld

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/rdf"
)

const otherFormats = "write Turtle (WriteOptions.Format ttl) or TriG instead"

// withoutTripleTerms returns a copy of d in which each reifier is an rdf:Statement.
func withoutTripleTerms(d *rdf.Dataset) (*rdf.Dataset, error) {
	out := &rdf.Dataset{Terms: d.Terms, Prefixes: d.Prefixes, Bulk: d.Bulk, Threads: d.Threads}
	isTripleTerm := func(t rdf.Triple) bool { return d.Terms.Kind(t.O) == rdf.TripleTerm }
	if !slices.ContainsFunc(d.Triples, isTripleTerm) {
		out.Triples, out.Graphs = slices.Clip(d.Triples), slices.Clip(d.Graphs)
		return out, nil
	}
	var reified rdf.Map[rdf.Term]
	for i, t := range d.Triples {
		out.Graph(d.GraphOf(i))
		if !isTripleTerm(t) {
			out.Triple(t.S, t.P, t.O)
			continue
		}
		parts, earlier := d.Terms.Triple(t.O), reified.At(t.S)
		switch {
		case t.P != rdf.Reifies || isTripleTerm(parts):
			return nil, tripleTermError(d.Terms, t.P)
		case *earlier != 0 && *earlier != t.O:
			return nil, fmt.Errorf("JSON-LD cannot express one reifier of several triples, such as one with <%s>; %s",
				d.Terms.Text(parts.P), otherFormats)
		}
		*earlier = t.O
		rdf.Reification.Reify(out, t.S, parts)
	}
	return out, nil
}

func tripleTermError(terms *rdf.Terms, property rdf.Term) error {
	return fmt.Errorf("JSON-LD cannot express the triple term in a value of <%s>; %s", terms.Text(property), otherFormats)
}

// usablePrefixes returns the prefixes that a context can declare without changing what any IRI
// means. The empty one gets a name, since JSON-LD has no such term.
func usablePrefixes(d *rdf.Dataset) []rdf.Prefix {
	// With a prefix named urn, the IRI urn:x would be read as a compact one.
	taken := map[string]bool{}
	reserveScheme := func(iri string) {
		if scheme, rest, _ := strings.Cut(iri, ":"); !strings.HasPrefix(rest, "//") {
			taken[scheme] = true
		}
	}
	for t, end := d.Terms.Range(rdf.IRI); t < end; t++ {
		reserveScheme(d.Terms.Text(t))
	}
	for _, p := range d.Prefixes {
		reserveScheme(p.IRI)
	}
	var usable []rdf.Prefix
	declared := map[string]bool{}
	declare := func(p rdf.Prefix) {
		if !taken[p.Name] && !declared[p.IRI] && intern.IsPrefixName(p.Name) && rdf.LocalName(p.IRI) == "" && rdf.HasScheme(p.IRI) {
			usable, taken[p.Name], declared[p.IRI] = append(usable, p), true, true
		}
	}
	for _, p := range append(slices.Clip(d.Prefixes), rdf.StandardPrefixes()...) {
		if p.Name != "" {
			declare(p)
		}
	}
	for _, p := range d.Prefixes {
		if p.Name == "" {
			p.Name = "ns"
			for n := 2; taken[p.Name]; n++ {
				p.Name = "ns" + strconv.Itoa(n)
			}
			declare(p)
		}
	}
	return usable
}
