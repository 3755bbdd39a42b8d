package tbox

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/rdf"
)

// A Graph is a set of triples, indexed by subject.
type Graph struct {
	terms   *rdf.Terms
	short   func(rdf.Term) string
	triples []rdf.Triple // in the order of the input
	sorted  []rdf.Triple
	first   rdf.Map[int32] // by subject: 1 + the index in sorted of its first triple
	texts   rdf.Map[Text]
}

// NewGraph indexes the triples. The function short spells an IRI or a blank node for users.
func NewGraph(terms *rdf.Terms, triples []rdf.Triple, short func(rdf.Term) string) *Graph {
	g := &Graph{terms: terms, short: short, triples: triples, sorted: slices.Clone(triples)}
	slices.SortFunc(g.sorted, compare)
	g.sorted = slices.Compact(g.sorted)
	for i, t := range slices.Backward(g.sorted) {
		*g.first.At(t.S) = int32(i + 1)
	}
	return g
}

func compare(x, y rdf.Triple) int {
	if x.S != y.S {
		return cmp.Compare(x.S, y.S)
	}
	return cmp.Compare(uint64(x.P)<<32|uint64(x.O), uint64(y.P)<<32|uint64(y.O))
}

// distinct yields the triples in the order of the input, without repeats.
func (g *Graph) distinct(yield func(rdf.Triple) bool) {
	seen := make([]bool, len(g.sorted))
	for _, t := range g.triples {
		i, _ := slices.BinarySearchFunc(g.About(t.S), t, compare)
		i += int(g.first.Get(t.S)) - 1
		if !seen[i] && !yield(t) {
			return
		}
		seen[i] = true
	}
}

// About returns the triples with a subject.
func (g *Graph) About(s rdf.Term) []rdf.Triple {
	if g.first.Get(s) == 0 {
		return nil
	}
	// A subject has few triples, so their end is looked for in steps that double.
	rest, bound := g.sorted[g.first.Get(s)-1:], 4
	for bound < len(rest) && rest[bound].S == s {
		bound *= 2
	}
	return rest[:sort.Search(min(bound, len(rest)), func(i int) bool { return rest[i].S != s })]
}

// Object returns an object of a subject and predicate, or 0.
func (g *Graph) Object(s, p rdf.Term) rdf.Term {
	about := g.About(s)
	if i, ok := slices.BinarySearchFunc(about, p, func(t rdf.Triple, p rdf.Term) int { return cmp.Compare(t.P, p) }); ok {
		return about[i].O
	}
	return 0
}

// Only returns the one object of a subject and predicate, or 0 if they have none or several.
func (g *Graph) Only(s, p rdf.Term) (object rdf.Term) {
	for _, t := range g.About(s) {
		if t.P == p && object != 0 {
			return 0
		} else if t.P == p {
			object = t.O
		}
	}
	return object
}

// Has reports whether t is in the graph.
func (g *Graph) Has(t rdf.Triple) bool {
	_, found := slices.BinarySearchFunc(g.About(t.S), t, compare)
	return found
}

// List returns the members of a list, and whether it is well-formed.
func (g *Graph) List(cell rdf.Term) (members []rdf.Term, ok bool) {
	for ; cell != rdf.Nil; cell = g.Object(cell, rdf.Rest) {
		first := g.Only(cell, rdf.First)
		if first == 0 || g.Only(cell, rdf.Rest) == 0 || len(members) > len(g.sorted) {
			return nil, false
		}
		members = append(members, first)
	}
	return members, true
}

// Literal returns a literal as the input spells it.
func Literal(terms *rdf.Terms, literal rdf.Term) concrete.Literal {
	if lang := terms.Lang(literal); lang != "" {
		return concrete.Literal{Lexical: terms.Text(literal), Datatype: "@" + lang}
	}
	return concrete.Literal{Lexical: terms.Text(literal), Datatype: terms.Text(terms.Datatype(literal))}
}

// Value returns the value of a literal.
func Value(terms *rdf.Terms, literal rdf.Term) concrete.Value { return Literal(terms, literal).Value() }

// Standard returns the usual prefixed name of a term of RDF, RDFS, OWL or XML Schema, or "".
func Standard(terms *rdf.Terms, t rdf.Term) string {
	for _, p := range rdf.StandardPrefixes() {
		if local, ok := strings.CutPrefix(terms.Text(t), p.IRI); ok && terms.Kind(t) == rdf.IRI {
			return p.Name + ":" + local
		}
	}
	return ""
}

func isStandard(terms *rdf.Terms, t rdf.Term) bool {
	inNamespace := func(p rdf.Prefix) bool { return strings.HasPrefix(terms.Text(t), p.IRI) }
	return terms.Kind(t) == rdf.IRI && slices.ContainsFunc(rdf.StandardPrefixes(), inNamespace)
}

// IsRule reports whether a term belongs to the vocabulary of SWRL rules.
func IsRule(terms *rdf.Terms, t rdf.Term) bool { return strings.HasPrefix(terms.Text(t), rdf.SWRLNS) }
