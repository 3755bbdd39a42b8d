package abox

import (
	"cmp"
	"slices"
	"strings"

	"fdlmin/engine"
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

func (r *renderer) chooseWay() way {
	w := r.ABox.way
	if !slices.Contains([]rdf.Term{rdf.XSDDouble, rdf.XSDFloat, rdf.XSDString}, w.datatype) || r.Flat || r.Spelling != AsRead {
		w.datatype = rdf.XSDDecimal
	}
	if r.Spelling == AsRead && !r.Flat && (w.property != 0 || r.foreign == nil) {
		return w
	}
	iri := r.terms.Text(w.property)
	namespace := cmp.Or(strings.TrimSuffix(iri, rdf.LocalName(iri)), r.namespace())
	switch w.label = r.Spelling == FuzzyOWL2 && !r.Flat; {
	case w.label && !fuzzylabel.IsProperty(iri):
		w.property = r.terms.IRIString(namespace + fuzzylabel.Property)
	case !w.label && (iri == "" || fuzzylabel.IsProperty(iri)):
		w.property = r.terms.IRIString(namespace + "degree")
	}
	w.style = [...]rdf.Style{Statement: rdf.Reification, Axiom: rdf.AxiomPattern, FuzzyOWL2: rdf.AxiomPattern}[r.Spelling]
	return w
}

// namespace returns the input's own.
func (r *renderer) namespace() string {
	if i := slices.IndexFunc(r.prefixes, func(p rdf.Prefix) bool { return p.Name == "" && p.IRI != rdf.OWLNS }); i >= 0 {
		return r.prefixes[i].IRI
	}
	return rdf.PlainNS
}

// spellDegrees makes the literals of the degrees in use, which may be millions, or few of millions.
func (r *renderer) spellDegrees() {
	texts := r.Model.Degrees.Text
	used := make([]bool, len(texts))
	for _, edges := range [][]engine.Edge{r.result.Graph.Edges, r.facts.Edges} {
		for _, e := range edges {
			used[e.Degree] = true
		}
	}
	r.degrees = make([]rdf.Term, len(texts))
	ranks, hashes := make([]uint32, 0, rdf.WarmBatch), make([]uint32, 0, rdf.WarmBatch)
	for next := 1; next < len(texts)-1; {
		for ranks, hashes = ranks[:0], hashes[:0]; next < len(texts)-1 && len(ranks) < cap(ranks); next++ {
			if used[next] || r.FlatAxioms {
				ranks = append(ranks, uint32(next))
			}
		}
		for _, rank := range ranks {
			hashes = append(hashes, rdf.Hash([]byte(texts[rank])))
		}
		r.terms.Warm(hashes)
		for _, rank := range ranks {
			r.degrees[rank] = r.literal(rank)
		}
	}
}

// literal spells a degree in the way of the output.
func (r *renderer) literal(rank uint32) rdf.Term { return r.spell(rank, r.way.label) }

func (r *renderer) spell(rank uint32, label bool) rdf.Term {
	text := r.Model.Degrees.Text[rank]
	switch {
	case label:
		return r.terms.LiteralString(fuzzylabel.OfDegree(text), rdf.XSDString)
	case r.way.label:
		return r.terms.LiteralString(string(text), rdf.XSDDecimal)
	case text.IsInteger() && r.way.datatype == rdf.XSDDecimal:
		return r.terms.LiteralString(string(text), rdf.XSDInteger)
	}
	return r.terms.LiteralString(string(text), r.way.datatype)
}

func (r *renderer) styleOf(s *statement) rdf.Style {
	if r.Spelling == AsRead {
		return s.style
	}
	return r.way.style
}

func (r *renderer) renderRemark(node rdf.Term, k remark) {
	switch {
	case !k.isDegree:
		r.Triple(node, k.property, k.value)
	case r.Spelling == AsRead:
		r.Triple(node, k.property, r.spell(k.rank, strings.Contains(r.terms.Text(k.value), "<")))
	default:
		r.Triple(node, r.way.property, r.literal(k.rank))
	}
}

// passStatement writes a statement that is no note: unchanged, unless degrees are respelled.
func (r *renderer) passStatement(s *statement) {
	if r.Spelling == AsRead || len(s.reified) == 0 || slices.ContainsFunc(s.triples, func(t rdf.Triple) bool { return t.O == rdf.Annotation }) {
		r.Triples = append(r.Triples, s.triples...)
		return
	}
	node := s.node
	for i, t := range s.reified {
		if i > 0 && r.way.style != rdf.Reifier { // the other styles need a node for each triple
			node = r.terms.NewBlank()
		}
		if s.graded() && r.traits.Get(t.S)&individual == 0 {
			r.Triple(t.S, t.P, t.O)
		}
		r.way.style.Reify(&r.Dataset, node, t)
		for _, k := range s.remarks {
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
		if !done.Get(t) && r.terms.Kind(t) == rdf.IRI && tbox.Standard(r.terms, t) == "" && r.tbox.Object(t, rdf.Type) == 0 {
			*done.At(t), triples = true, append(triples, rdf.Triple{S: t, P: rdf.Type, O: as})
		}
	}
	if !slices.ContainsFunc(r.rest, func(t rdf.Triple) bool { return t.P == rdf.Type && t.O == rdf.Ontology }) {
		ontology := r.terms.IRIString(strings.TrimSuffix(r.namespace(), "#"))
		if r.traits.Get(ontology) != 0 {
			ontology = r.terms.NewBlank()
		}
		triples = append(triples, rdf.Triple{S: ontology, P: rdf.Type, O: rdf.Ontology})
	}
	for _, role := range r.roles {
		declare(role, rdf.ObjectProperty)
	}
	for _, f := range r.facts.Edges {
		if rdf.Term(f.Role) == rdf.Type {
			declare(rdf.Term(f.To), rdf.Class)
		} else {
			declare(rdf.Term(f.Role), rdf.DatatypeProperty)
		}
	}
	declare(r.way.property, rdf.AnnotationProperty)
	for _, s := range r.statements {
		for _, k := range s.remarks {
			if !k.isDegree {
				declare(k.property, rdf.AnnotationProperty)
			}
		}
	}
	return triples
}
