package tbox

import (
	"cmp"
	"strings"

	"fdlmin/internal/model"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// Theory returns what the axioms call for, but for their pins: see Mentions.
// Counting the values of a data property does not call for counting successors.
func (b *TBox) Theory(isData func(property rdf.Term) bool) (th model.Theory) {
	for _, t := range b.triples {
		quote := func() string {
			if t.P == rdf.Type {
				return b.Text(t.S).Short + " a " + Standard(b.terms, t.O)
			}
			return b.Text(t.S).Short + " " + Standard(b.terms, t.P) + " " + b.Text(t.O).Short
		}
		need := func(feature *string) {
			if *feature == "" {
				*feature = quote()
			}
		}
		caveat := func(axiom string, withCounting bool) {
			th.Caveats = append(th.Caveats, model.Caveat{Axiom: axiom, WithCounting: withCounting})
		}
		construct := t.P
		if t.P == rdf.Type {
			construct = t.O
		}
		switch construct {
		case rdf.FunctionalProperty:
			if !isData(t.S) {
				need(&th.Counting)
			}
		case rdf.InverseFunctionalProperty:
			need(&th.Counting)
			need(&th.Inverse)
		case rdf.SymmetricProperty:
			need(&th.Inverse)
		case rdf.InverseOf:
			if b.terms.Kind(t.S) == rdf.Blank {
				th.Inverse = cmp.Or(th.Inverse, "owl:inverseOf "+b.Text(t.O).Short)
			}
			need(&th.Inverse)
		case rdf.Cardinality, rdf.MinCardinality, rdf.MaxCardinality, rdf.QualifiedCardinality, rdf.MinQualifiedCardinality, rdf.MaxQualifiedCardinality:
			if p := b.Object(t.S, rdf.OnProperty); th.Counting == "" && p != 0 && !isData(p) && b.Object(t.S, rdf.OnDataRange) == 0 {
				th.Counting = Standard(b.terms, t.P) + " " + b.Text(t.O).Short + " on " + b.Text(p).Short
			}
		case rdf.IrreflexiveProperty, rdf.AsymmetricProperty, rdf.PropertyDisjointWith, rdf.HasKey:
			caveat(quote(), false)
		case rdf.AllDisjointProperties:
			caveat("owl:AllDisjointProperties "+b.Text(cmp.Or(b.Object(t.S, rdf.Members), rdf.Nil)).Short, false)
		case rdf.HasSelf:
			caveat("owl:hasSelf on "+b.Text(cmp.Or(b.Object(t.S, rdf.OnProperty), t.S)).Short, false)
		case rdf.TransitiveProperty, rdf.PropertyChainAxiom, rdf.ReflexiveProperty:
			caveat(quote(), true)
		case rdf.SubClassOf, rdf.SubPropertyOf, rdf.EquivalentClass, rdf.DisjointWith, rdf.Domain, rdf.Range, rdf.Restriction:
		default:
			if b.terms.Text(construct) != rdf.SWRLNS+"Imp" {
				continue
			}
			caveat("a SWRL rule", false)
		}
		th.Axioms = true
	}
	for _, label := range b.labels() {
		for _, e := range fuzzylabel.Find(label.text, "FuzzyLogic") {
			th.Logic = strings.ToLower(e.Get("logic"))
		}
	}
	return th
}

// A label is a Fuzzy OWL 2 label, and the entity that it is about.
type label struct {
	entity rdf.Term
	text   string
}

func (b *TBox) labels() (labels []label) {
	for _, t := range b.triples {
		if b.terms.Kind(t.O) == rdf.Literal && fuzzylabel.IsProperty(b.terms.Text(t.P)) {
			// Some programs put a datatype's label on the axiom that defines it.
			labels = append(labels, label{cmp.Or(b.Object(t.S, rdf.AnnotatedSource), t.S), b.terms.Text(t.O)})
		}
	}
	return labels
}

// FuzzyNominals returns the individuals that labels name, spelled as the labels do.
func (b *TBox) FuzzyNominals() (names []string) {
	for _, label := range b.labels() {
		for _, e := range fuzzylabel.Find(label.text, "Concept") {
			if name := e.Get("individual"); name != "" {
				names = append(names, strings.Trim(name, "<>"))
			}
		}
	}
	return names
}

// Mentions calls visit for each term that an axiom names, and says what kind of axiom it is.
// The triples for which skip holds are no axioms.
func (b *TBox) Mentions(skip func(rdf.Triple) bool, visit func(t rdf.Term, reason string)) {
	listed := map[rdf.Term]bool{}
	mention := func(t rdf.Term, reason string) {
		for b.terms.Kind(t) == rdf.TripleTerm {
			visit(b.terms.Triple(t).S, reason)
			t = b.terms.Triple(t).O
		}
		visit(t, reason)
	}
	for _, t := range b.triples {
		if t.P == rdf.First || t.P == rdf.Rest || skip(t) {
			continue
		}
		reason := b.reason(t.P)
		mention(t.S, reason)
		mention(t.O, reason)
		for cell := t.O; !listed[cell] && b.Object(cell, rdf.First) != 0; cell = b.Object(cell, rdf.Rest) {
			listed[cell] = true
			mention(b.Object(cell, rdf.First), reason)
		}
	}
	for _, t := range b.triples {
		if t.P == rdf.First || t.P == rdf.Rest {
			mention(t.S, "a list")
			mention(t.O, "a list")
		}
	}
}

func (b *TBox) reason(p rdf.Term) string {
	switch {
	case p == rdf.Members || p == rdf.DistinctMembers:
		return "owl:AllDifferent"
	case p == rdf.SourceIndividual || p == rdf.TargetIndividual:
		return "a negative assertion"
	case p == rdf.OneOf || p == rdf.HasValue || p == rdf.DifferentFrom:
		return Standard(b.terms, p)
	case IsRule(b.terms, p):
		return "a rule"
	}
	return "an axiom"
}
