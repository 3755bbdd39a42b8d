package render

import (
	"cmp"
	"slices"
	"strings"

	"fdlmin/engine"
	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// A Spelling is one of the four ways to write a degree, or the input's.
type Spelling uint8

// The spellings.
const (
	AsRead Spelling = iota
	Annotation
	Statement
	Axiom
	FuzzyOWL2
)

func (r *renderer) chooseNotation() abox.Notation {
	w := r.abox.Notation
	if !slices.Contains([]rdf.Term{rdf.XSDDouble, rdf.XSDFloat, rdf.XSDString}, w.Datatype) || r.Flat || r.Spelling != AsRead {
		w.Datatype = rdf.XSDDecimal
	}
	if r.Spelling == AsRead && !r.Flat && w.Property != 0 {
		return w
	}
	iri := r.Terms.Text(w.Property)
	namespace := cmp.Or(strings.TrimSuffix(iri, rdf.LocalName(iri)), r.namespace())
	w.Label = r.Spelling == FuzzyOWL2 && !r.Flat
	switch {
	case w.Label && !fuzzylabel.IsProperty(iri):
		w.Property = r.Terms.IRIString(namespace + fuzzylabel.Property)
	case !w.Label && (iri == "" || fuzzylabel.IsProperty(iri)):
		w.Property = r.Terms.IRIString(namespace + "degree")
	}
	w.Style = [...]rdf.Style{Statement: rdf.Reification, Axiom: rdf.AxiomPattern, FuzzyOWL2: rdf.AxiomPattern}[r.Spelling]
	return w
}

// namespace returns the input's own.
func (r *renderer) namespace() string {
	if i := slices.IndexFunc(r.abox.Prefixes, func(p rdf.Prefix) bool { return p.Name == "" && p.IRI != rdf.OWLNS }); i >= 0 {
		return r.abox.Prefixes[i].IRI
	}
	return rdf.PlainNS
}

// spellDegrees makes the literals of the degrees in use, which may be millions, or few of millions.
func (r *renderer) spellDegrees() {
	texts := r.result.Degrees.Text
	used := make([]bool, len(texts))
	for _, edges := range [][]engine.Edge{r.result.Graph.Edges, r.result.facts.Edges} {
		for _, e := range edges {
			used[e.Degree] = true
		}
	}
	r.degrees = make([]rdf.Term, len(texts))
	ranks, hashes := make([]uint32, 0, rdf.WarmBatch), make([]uint32, 0, rdf.WarmBatch)
	for next := 1; next < len(texts)-1; {
		for ranks, hashes = ranks[:0], hashes[:0]; next < len(texts)-1 && len(ranks) < cap(ranks); next++ {
			if used[next] {
				ranks = append(ranks, uint32(next))
			}
		}
		for _, rank := range ranks {
			hashes = append(hashes, rdf.Hash([]byte(texts[rank])))
		}
		r.Terms.Warm(hashes)
		for _, rank := range ranks {
			r.degrees[rank] = r.literal(texts[rank])
		}
	}
}

// literal spells a degree in the notation of the output.
func (r *renderer) literal(degree decimal.Number) rdf.Term { return r.spell(degree, r.notation.Label) }

func (r *renderer) spell(text decimal.Number, label bool) rdf.Term {
	switch {
	case label:
		return r.Terms.LiteralString(fuzzylabel.OfDegree(text), rdf.XSDString)
	case r.notation.Label:
		return r.Terms.LiteralString(string(text), rdf.XSDDecimal)
	case text.IsInteger() && r.notation.Datatype == rdf.XSDDecimal:
		return r.Terms.LiteralString(string(text), rdf.XSDInteger)
	}
	return r.Terms.LiteralString(string(text), r.notation.Datatype)
}

func (r *renderer) styleOf(s *abox.Statement) rdf.Style {
	if r.Spelling == AsRead {
		return s.Style
	}
	return r.notation.Style
}

func (r *renderer) renderRemark(node rdf.Term, k abox.Remark) {
	switch {
	case k.Degree == "":
		r.Triple(node, k.Property, k.Value)
	case r.Spelling == AsRead:
		r.Triple(node, k.Property, r.spell(k.Degree, strings.Contains(r.Terms.Text(k.Value), "<")))
	default:
		r.Triple(node, r.notation.Property, r.literal(k.Degree))
	}
}

// passStatement writes a statement that is no note: unchanged, unless degrees are respelled.
func (r *renderer) passStatement(s *abox.Statement) {
	if r.Spelling == AsRead || len(s.Reified) == 0 ||
		slices.ContainsFunc(s.Triples, func(t rdf.Triple) bool { return t.O == rdf.Annotation }) {
		r.Triples = append(r.Triples, s.Triples...)
		return
	}
	node := s.Node
	for i, t := range s.Reified {
		if i > 0 && r.notation.Style != rdf.Reifier { // the other styles need a node for each triple
			node = r.Terms.NewBlank()
		}
		if s.IsGraded() && r.abox.Name.Get(t.S) == 0 {
			r.Triple(t.S, t.P, t.O)
		}
		r.notation.Style.Reify(&r.Dataset, node, t)
		for _, k := range s.Remarks {
			r.renderRemark(node, k)
		}
	}
}

// declarations returns what an OWL 2 tool needs declared, if the output is respelled for one.
func (r *renderer) declarations() (triples []rdf.Triple) {
	if r.Flat || r.Spelling != Axiom && r.Spelling != FuzzyOWL2 {
		return nil
	}
	var done rdf.Map[bool]
	declare := func(t, as rdf.Term) {
		if !done.Get(t) && r.Terms.Kind(t) == rdf.IRI && tbox.Standard(r.Terms, t) == "" && r.abox.Index.Object(t, rdf.Type) == 0 {
			*done.At(t), triples = true, append(triples, rdf.Triple{S: t, P: rdf.Type, O: as})
		}
	}
	if !slices.ContainsFunc(r.abox.Rest, func(t rdf.Triple) bool { return t.P == rdf.Type && t.O == rdf.Ontology }) {
		ontology := r.Terms.IRIString(strings.TrimSuffix(r.namespace(), "#"))
		if r.result.name.Get(ontology) != 0 || r.abox.Name.Get(ontology) != 0 || len(r.abox.Index.About(ontology)) > 0 {
			ontology = r.Terms.NewBlank()
		}
		triples = append(triples, rdf.Triple{S: ontology, P: rdf.Type, O: rdf.Ontology})
	}
	for _, role := range r.result.roles {
		declare(role, rdf.ObjectProperty)
	}
	for _, f := range r.result.facts.Edges {
		if rdf.Term(f.Role) == rdf.Type {
			declare(rdf.Term(f.To), rdf.Class)
		} else {
			declare(rdf.Term(f.Role), rdf.DatatypeProperty)
		}
	}
	declare(r.notation.Property, rdf.AnnotationProperty)
	for _, s := range r.abox.Statements {
		for _, k := range s.Remarks {
			if k.Degree == "" {
				declare(k.Property, rdf.AnnotationProperty)
			}
		}
	}
	return triples
}
