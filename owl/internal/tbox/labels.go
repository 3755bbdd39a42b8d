package tbox

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// A label is a Fuzzy OWL 2 label, and the entity that it is about.
type label struct {
	rdf.Triple
	entity rdf.Term
	text   string
}

func (l label) find(element string) []fuzzylabel.Element { return fuzzylabel.Find(l.text, element) }

func (l label) definesDatatype() bool { return len(l.find("Datatype")) > 0 }

func (r *Reader) labels() (labels []label) {
	seen := map[rdf.Triple]bool{}
	for _, t := range r.triples {
		if r.terms.Kind(t.O) == rdf.Literal && r.IsLabel(t.P) && !seen[t] {
			// Some programs put a datatype's label on the axiom that defines it.
			seen[t], labels = true, append(labels, label{t, cmp.Or(r.Object(t.S, rdf.AnnotatedSource), t.S), r.terms.Text(t.O)})
		}
	}
	return labels
}

func (r *Reader) notice(format string, args ...any) {
	const most = 5 // a program that writes one label wrong writes them all so
	if len(r.Notices) < most {
		r.Notices = append(r.Notices, fmt.Sprintf(format, args...))
	}
}

// readLabels adds the logic, and the definitions of fuzzy datatypes, concepts and roles.
func (r *Reader) readLabels(labels []label) {
	names := r.resolve(labels)
	r.readDatatypes(labels, names)
	for _, l := range labels {
		for _, e := range l.find("FuzzyLogic") {
			r.TBox.Logic = strings.NewReplacer("goedel", "godel", "ö", "o", "ł", "l").Replace(strings.ToLower(e.Get("logic")))
		}
		if len(l.find("Concept")) > 0 {
			r.defineConcept(l, names)
		}
		for _, e := range l.find("Role") {
			r.undefined(l, append([]rdf.Term{l.entity}, names.of(e.Get("base"))...))
		}
	}
}

// references holds the IRIs that each name in a label may stand for. Labels name entities by text,
// which no OWL parser sees, so every spelling occurs: a local name, #name, a prefixed name, an IRI.
type references map[string][]rdf.Term

func trimReference(text string) string { return strings.TrimLeft(strings.Trim(text, "<> "), "#:") }

func (refs references) of(text string) []rdf.Term { return refs[trimReference(text)] }

// resolve costs a pass over all IRIs, if any label refers to one.
func (r *Reader) resolve(labels []label) references {
	refs := references{}
	for _, l := range labels {
		for _, e := range fuzzylabel.Find(l.text, "") {
			for _, text := range [...]string{e.Get("base"), e.Get("modifier"), e.Get("quantifier"), e.Get("individual"), e.Text} {
				if text != "" {
					refs[trimReference(text)] = nil
				}
			}
		}
	}
	if len(refs) == 0 {
		return nil
	}
	for text := range refs {
		if t := r.terms.FindIRI(r.Expand(text)); t != 0 {
			refs[text] = []rdf.Term{t}
		}
	}
	for t, end := r.terms.Range(rdf.IRI); t < end; t++ {
		iri := r.terms.Text(t)
		for _, local := range [...]string{iri[strings.IndexByte(iri, '#')+1:], iri[strings.LastIndexByte(iri, '/')+1:],
			rdf.LocalName(iri), r.Concept(t)} {
			if found, ok := refs[local]; ok && t != 0 && !slices.Contains(found, t) {
				refs[local] = append(found, t)
			}
		}
	}
	return refs
}

// one returns the entity of some sort that a label means: the only one of that name, or else
// the one in the namespace of the label's own entity. It returns 0 if there is none.
func (r *Reader) one(l label, candidates []rdf.Term, fits func(rdf.Term) bool) rdf.Term {
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(t rdf.Term) bool { return !fits(t) })
	if len(candidates) > 1 {
		namespace := func(t rdf.Term) string { return strings.TrimSuffix(r.terms.Text(t), rdf.LocalName(r.terms.Text(t))) }
		candidates = slices.DeleteFunc(candidates, func(t rdf.Term) bool { return namespace(t) != namespace(l.entity) })
	}
	if len(candidates) != 1 {
		return 0
	}
	return candidates[0]
}

// undefined adds a definition that is not understood, and that names some entities.
func (r *Reader) undefined(l label, entities []rdf.Term) {
	var names []axiom.ID
	for _, t := range entities {
		names = append(names, r.TBox.Add(axiom.Node{Op: axiom.Property, Name: r.Property(t), Data: r.IsData(t), Cite: "a label"}))
	}
	text := "the label that defines " + r.Text(l.entity).Short
	opaque := r.TBox.Add(axiom.Node{Op: axiom.Opaque, Name: text, A: r.TBox.List(names, nil), Cite: "a label"})
	r.add(l.Triple, axiom.Axiom{Kind: axiom.Uninterpreted, Concepts: []axiom.ID{opaque}, Text: text})
}

// A conceptLabel reads the label that defines a concept. Its methods clear ok at what they cannot read.
type conceptLabel struct {
	*Reader
	label
	names references
	ok    bool
}

func (r *Reader) defineConcept(l label, names references) {
	c := &conceptLabel{r, l, names, true}
	elements := l.find("Concept")
	for _, e := range elements { // whatever else is wrong with the label
		c.pinNominal(e.Get("individual"))
	}
	definition := c.concept(elements[0], elements[1:])
	if !c.ok {
		r.undefined(l, nil)
		return
	}
	text := fmt.Sprintf("the %s concept %s", elements[0].Get("type"), r.Text(l.entity).Short)
	r.add(l.Triple, axiom.Axiom{Kind: axiom.Equivalence, Concepts: []axiom.ID{r.Expression(l.entity), definition}, Text: text})
}

const fuzzyNominal = "a fuzzy nominal"

func (c *conceptLabel) pinNominal(name string) {
	if name == "" {
		return
	}
	if !slices.ContainsFunc(c.names.of(name), c.IsIndividual) {
		c.notice("the fuzzy nominal %s names %.80q, who is no individual of the input", c.Text(c.entity).Short, name)
	}
	c.name(fuzzyNominal, c.names.of(name)...)
}

var aggregations = []string{
	axiom.WeightedSum, axiom.WeightedSumZero, axiom.WeightedMinimum, axiom.WeightedMaximum,
	axiom.OWA, axiom.QOWA, axiom.Choquet, axiom.Sugeno, axiom.QuasiSugeno,
}

func (c *conceptLabel) concept(e fuzzylabel.Element, inner []fuzzylabel.Element) axiom.ID {
	kind := strings.ToLower(e.Get("type"))
	switch kind {
	case "modified":
		modifier := c.entityNamed(e.Get("modifier"), c.isModifier)
		return c.TBox.Add(axiom.Node{Op: axiom.Modified, Name: c.Concept(modifier), A: c.base(e.Get("base"))})
	case "weighted":
		return c.TBox.Add(axiom.Node{Op: axiom.Weighted, Number: c.weight(e.Get("value")), A: c.base(e.Get("base"))})
	case "nominal":
		individual := c.singleton(c.entityNamed(e.Get("individual"), c.IsIndividual), fuzzyNominal)
		return c.TBox.Add(axiom.Node{Op: axiom.Weighted, Number: c.weight(e.Get("value")), A: individual})
	}
	var members []axiom.ID
	var weights []decimal.Number
	for _, part := range inner {
		members, weights = append(members, c.base(part.Get("base"))), append(weights, c.weight(part.Get("value")))
	}
	for _, name := range c.find("Name") {
		members = append(members, c.base(name.Text))
	}
	for _, weight := range c.find("Weight") {
		weights = append(weights, c.weight(weight.Text))
	}
	n := axiom.Node{Op: axiom.Aggregate}
	if i := slices.IndexFunc(aggregations, func(name string) bool { return strings.EqualFold(name, kind) }); i >= 0 {
		n.Name = aggregations[i]
	}
	if n.Name == axiom.QOWA {
		n.B, weights = c.Expression(c.entityNamed(e.Get("quantifier"), c.isDatatype)), make([]decimal.Number, len(members))
	}
	if n.Name == "" || len(members) == 0 || len(members) != len(weights) {
		c.ok = false
		return axiom.Bottom
	}
	n.A = c.TBox.List(members, weights)
	return c.TBox.Add(n)
}

func (c *conceptLabel) isModifier(t rdf.Term) bool {
	for _, m := range c.TBox.Modifiers {
		if m.Name == c.Concept(t) {
			return true
		}
	}
	return false
}

func (c *conceptLabel) entityNamed(name string, fits func(rdf.Term) bool) rdf.Term {
	t := c.one(c.label, c.names.of(name), fits)
	c.ok = c.ok && t != 0
	return cmp.Or(t, rdf.Nothing)
}

func (c *conceptLabel) base(name string) axiom.ID {
	return c.Expression(c.entityNamed(name, func(t rdf.Term) bool { return !c.isDatatype(t) }))
}

func (c *conceptLabel) weight(text string) decimal.Number {
	n, ok := parseNumber(text)
	c.ok = c.ok && ok && n.IsDegree()
	return n
}

func parseNumber(text string) (decimal.Number, bool) {
	return decimal.Parse(strings.Replace(text, ",", ".", 1))
}
