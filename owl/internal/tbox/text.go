package tbox

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// A Text spells a term, or the class expression or list that a blank node starts, much as
// Manchester syntax does.
type Text struct {
	Key   string // with full IRIs; two expressions share it only if they are equal by structure
	Short string // with prefixes
}

const (
	// Shared nodes can make a text exponentially long, so a long one is replaced by its SHA-256.
	longestText = 1 << 14
	// Past this depth, and on a cycle, a node equals only itself.
	deepestText = 500
)

// Text returns the spelling of t.
func (g *Graph) Text(t rdf.Term) Text { return g.text(t, 0) }

func (g *Graph) text(t rdf.Term, depth int) Text {
	text := g.texts.At(t)
	switch kind := g.terms.Kind(t); {
	case text.Key != "":
	case kind == rdf.IRI && Standard(g.terms, t) != "":
		*text = Text{Standard(g.terms, t), Standard(g.terms, t)}
	case kind == rdf.IRI:
		*text = Text{"<" + g.terms.Text(t) + ">", g.short(t)}
	case kind == rdf.Literal:
		value := string(Value(g.terms, t))
		*text = Text{value, value}
	case text.Short != "" || depth >= deepestText: // it contains itself, or lies too deep
		return g.identity(t)
	default:
		text.Short = "being spelled"
		*text = g.structure(t, depth+1)
		if len(text.Key) > longestText {
			sum := fmt.Sprintf("expression-%x", sha256.Sum256([]byte(text.Key)))
			*text = Text{sum, sum}
		}
	}
	return *text
}

// identity returns a text that only this blank node or triple term has.
func (g *Graph) identity(t rdf.Term) Text {
	if g.terms.Kind(t) == rdf.Blank {
		return Text{g.short(t), g.short(t)}
	}
	return Text{fmt.Sprint("_:", t), fmt.Sprint("_:", t)}
}

func join(open, separator, end string, parts ...Text) Text {
	keys, shorts := make([]string, len(parts)), make([]string, len(parts))
	for i, p := range parts {
		keys[i], shorts[i] = p.Key, p.Short
	}
	return Text{open + strings.Join(keys, separator) + end, open + strings.Join(shorts, separator) + end}
}

func asSet(parts []Text) []Text {
	slices.SortFunc(parts, func(x, y Text) int { return strings.Compare(x.Key, y.Key) })
	return slices.Compact(parts)
}

// junctions has what opens each, what stands between its members, and what closes it.
var junctions = map[rdf.Term][3]string{rdf.IntersectionOf: {"(", " and ", ")"}, rdf.UnionOf: {"(", " or ", ")"},
	rdf.OneOf: {"{", ", ", "}"}}

var restrictions = map[rdf.Term]string{
	rdf.SomeValuesFrom: " some ", rdf.AllValuesFrom: " only ", rdf.HasValue: " value ", rdf.HasSelf: " self ",
	rdf.MinCardinality: " min ", rdf.MaxCardinality: " max ", rdf.Cardinality: " exactly ",
}

func (g *Graph) structure(node rdf.Term, depth int) Text {
	texts := func(terms ...rdf.Term) (parts []Text) {
		for _, t := range terms {
			parts = append(parts, g.text(t, depth))
		}
		return parts
	}
	if g.terms.Kind(node) == rdf.TripleTerm {
		t := g.terms.Triple(node)
		return join("<<( ", " ", " )>>", texts(t.S, t.P, t.O)...)
	}
	if members, ok := g.List(node); ok {
		return join("( ", " ", " )", texts(members...)...)
	}
	var parts []rdf.Triple
	for _, t := range g.About(node) {
		if t.P != rdf.Type && !IsAxiom(t.P) && isStandard(g.terms, t.P) && t.P != rdf.Label && t.P != rdf.Comment {
			parts = append(parts, t)
		}
	}
	switch {
	case len(parts) == 0:
		return g.identity(node)
	case len(parts) == 2 && parts[0].P == rdf.OnProperty && restrictions[parts[1].P] != "":
		return join("(", restrictions[parts[1].P], ")", texts(parts[0].O, parts[1].O)...)
	case len(parts) > 1:
	case parts[0].P == rdf.ComplementOf:
		return join("(not ", "", ")", texts(parts[0].O)...)
	case parts[0].P == rdf.IntersectionOf || parts[0].P == rdf.UnionOf || parts[0].P == rdf.OneOf:
		if members, ok := g.List(parts[0].O); ok && len(members) > 0 {
			form := junctions[parts[0].P]
			return join(form[0], form[1], form[2], asSet(texts(members...))...)
		}
	}
	var pairs []Text
	for _, t := range parts {
		pairs = append(pairs, join("", " ", "", texts(t.P, t.O)...))
	}
	return join("[ ", " ; ", " ]", asSet(pairs)...)
}

// IsAxiom reports whether a predicate states something of a class, as opposed to building it.
func IsAxiom(p rdf.Term) bool {
	return p == rdf.SubClassOf || p == rdf.EquivalentClass || p == rdf.DisjointWith || p == rdf.HasKey
}
