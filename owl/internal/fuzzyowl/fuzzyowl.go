// Package fuzzyowl writes axioms that came from fuzzyDL, or from no file, as Fuzzy OWL 2.
// docs/axioms.md lists what becomes of each.
//
// Each axiom is built as a tree of OWL 2's constructs, which package owlmap turns into triples. What OWL 2 has no
// construct for is defined by the label of a named class or datatype (labels.go). Package tbox reads both back.
package fuzzyowl

import (
	"cmp"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/rdf"
)

// A Translation says what Add did.
type Translation struct {
	Assertions int // of complex concepts
	Losses     axiom.Losses
	Notices    []string // on all else
}

type translator struct {
	Translation
	*axiom.TBox
	abox   *abox.ABox
	result *model.Model
	out    *rdf.Dataset
	mapper *owlmap.Mapper

	namespace string   // of the names that are made up
	label     rdf.Term // the property
	labelled  map[rdf.Term]bool
	named     map[axiom.ID]rdf.Term // the concepts that have been given a name
	made      int
	taken     map[string]bool // the names of concepts and roles, once one is made up

	// An axiom is first built on trial, when no name is made up, to see whether an obstacle turns up.
	trial    bool
	obstacle string
}

// Add completes the rendering of a result with the axioms and the assertions of complex concepts that have no triples
// in its document. Their degrees are written like those of the bulk. HasForms says that the document has forms of fuzzyDL
// beside its assertions.
func Add(out *rdf.Dataset, a *abox.ABox, result *model.Model, hasForms bool) Translation {
	t := &translator{
		TBox: result.TBox, abox: a, result: result, out: out, namespace: rdf.PlainNS,
		labelled: map[rdf.Term]bool{}, named: map[axiom.ID]rdf.Term{},
	}
	if i := slices.IndexFunc(a.Prefixes, func(p rdf.Prefix) bool { return p.Name == "" && p.IRI != rdf.OWLNS }); i >= 0 {
		t.namespace = a.Prefixes[i].IRI
	}
	t.mapper = owlmap.New(&rdf.Input{Terms: out.Terms, Sink: out})
	if hasForms || slices.ContainsFunc(result.Facts, t.isUntranslated) {
		t.findLabels()
		t.addLogic()
		t.addDatatypes()
	}
	for i := range t.Axioms {
		if t.Axioms[i].Form != 0 || i >= len(a.Model.TBox.Axioms) {
			t.addAxiom(&t.Axioms[i])
		}
	}
	t.addAssertions()
	t.checkUniqueNames()
	declared := len(out.Triples)
	t.mapper.End()
	kept := slices.DeleteFunc(out.Triples[declared:], func(d rdf.Triple) bool { return d.O == rdf.NamedIndividual }) // the bulk has those
	out.Triples = out.Triples[:declared+len(kept)]
	if len(t.Queries) > 0 {
		t.Notices = []string{"OWL has no queries, so the output leaves out " + phrase.Count(len(t.Queries), "query form")}
	}
	return t.Translation
}

func (t *translator) isUntranslated(f model.Fact) bool {
	return f.Expression != axiom.None && (f.Source[0] == 0 || t.abox.IsFuzzyDLConcept(rdf.Term(f.Source[0]), rdf.Term(f.Source[1])))
}

func (t *translator) addAssertions() {
	m := t.result
	if !slices.ContainsFunc(m.Facts, t.isUntranslated) {
		return
	}
	for element := range uint32(m.Len()) {
		for _, stated := range m.FactsOf(element) {
			fact, name := m.Facts[stated.Concept], m.Names[m.Primary[element]]
			if !t.isUntranslated(fact) {
				continue
			}
			ok := t.try(func() {
				t.state(node("ClassAssertion", t.class(fact.Expression), t.individual(name)), m.Degrees.Text[stated.Degree])
			})
			if ok {
				t.Assertions++
			} else {
				t.Losses.Add("assertion", t.obstacle, "(instance "+name+" "+cmp.Or(t.out.Terms.Text(rdf.Term(fact.Source[1])), "...")+")")
			}
		}
	}
}

// checkUniqueNames tells of the one way in which fuzzyDL's unique names bear on what was translated. To list them all in
// an owl:AllDifferent would pin them all.
func (t *translator) checkUniqueNames() {
	if !t.UniqueNames || slices.ContainsFunc(t.Axioms, func(a axiom.Axiom) bool { return a.Kind == axiom.Different }) {
		return
	}
	for _, a := range t.result.SharedFunctionalRoles() {
		t.Losses.Add("clash", "of unique names with a functional role, where OWL takes two names for one individual", a.Text)
	}
}

// try runs add on trial, and then for good if there was no obstacle.
func (t *translator) try(add func()) bool {
	t.trial, t.obstacle = true, ""
	add()
	t.trial = false
	if t.obstacle == "" {
		add()
	}
	return t.obstacle == ""
}

// fail notes an obstacle, and returns a node in the place of what has it.
func (t *translator) fail(obstacle string) owlmap.Node {
	t.obstacle = cmp.Or(t.obstacle, obstacle)
	return owlmap.Node{}
}

func node(name string, operands ...owlmap.Node) owlmap.Node {
	return owlmap.Node{Construct: owlmap.Named(name), Operands: operands}
}

// state adds an axiom with a degree.
func (t *translator) state(n owlmap.Node, degree decimal.Number) {
	if t.trial {
		return
	}
	if err := t.mapper.Send(&n); err != nil {
		t.fail("with a name that is used as two sorts of thing")
		return
	}
	if degree == "1" || degree == "" {
		return
	}
	// The mapper sends the main triple last. An axiom that is a node of its own never has a degree here.
	main, bulk, terms := t.out.Triples[len(t.out.Triples)-1], t.out.Bulk, t.out.Terms
	value := terms.LiteralString(string(degree), rdf.XSDDecimal)
	if fuzzylabel.IsProperty(terms.Text(bulk.Property)) {
		value = terms.LiteralString(fuzzylabel.OfDegree(degree), rdf.XSDString)
	}
	reifier := terms.NewBlank()
	bulk.Style.Reify(t.out, reifier, main)
	t.out.Triple(reifier, bulk.Property, value)
}

func (t *translator) addAxiom(a *axiom.Axiom) {
	ok := t.try(func() {
		for _, n := range t.axioms(a) {
			t.state(n, a.Degree)
		}
	})
	if !ok {
		t.Losses.Add("axiom", t.obstacle, a.Text)
	}
}

var characteristics = map[axiom.Kind]string{
	axiom.Functional: "Functional", axiom.InverseFunctional: "InverseFunctional", axiom.Symmetric: "Symmetric",
	axiom.Reflexive: "Reflexive", axiom.Transitive: "Transitive",
}

// axioms returns those of OWL that together say what one does.
func (t *translator) axioms(a *axiom.Axiom) []owlmap.Node {
	one := func(name string, operands ...owlmap.Node) []owlmap.Node {
		return []owlmap.Node{node(name, operands...)}
	}
	sort := "Object"
	if slices.ContainsFunc(a.Roles, func(r axiom.Role) bool { return r.Data }) {
		sort = "Data"
	}
	roles := each(a.Roles, t.role)
	switch a.Kind {
	case axiom.Inclusion:
		return []owlmap.Node{t.inclusion(a)}
	case axiom.Equivalence:
		if t.defineByLabel(a.Concepts[0], a.Concepts[1]) {
			return nil
		}
		return one("EquivalentClasses", each(a.Concepts, t.class)...)
	case axiom.Disjoint:
		if len(a.Concepts) < 2 {
			return nil
		}
		return one("DisjointClasses", each(a.Concepts, t.class)...)
	case axiom.DisjointUnion:
		if len(a.Concepts) < 3 {
			return one("EquivalentClasses", each(a.Concepts, t.class)...)
		}
		return one("DisjointUnion", append([]owlmap.Node{{Term: t.nameOf(a.Concepts[0])}}, each(a.Concepts[1:], t.class)...)...)
	case axiom.Domain:
		return one(sort+"PropertyDomain", roles[0], t.class(a.Concepts[0]))
	case axiom.Range:
		return one(sort+"PropertyRange", roles[0], t.filler(a.Concepts[0], a.Roles[0].Data))
	case axiom.RoleInclusion:
		return one("Sub"+sort+"PropertyOf", roles...)
	case axiom.RoleEquivalence:
		if a.Roles[1].Inverse {
			return one("InverseObjectProperties", roles[0], roles[1].Operands[0])
		}
		return one("Equivalent"+sort+"Properties", roles...)
	case axiom.Different:
		if len(a.Individuals) < 2 {
			return nil
		}
		return one("DifferentIndividuals", each(a.Individuals, t.individual)...)
	case axiom.CrispConcept, axiom.CrispRole:
		if t.Logic != "classical" {
			t.fail("of a crisp concept or role")
		}
		return nil
	}
	name := characteristics[a.Kind] + sort + "Property"
	switch {
	case characteristics[a.Kind] == "":
		t.fail("on variables, fuzzy numbers or what is not understood")
	case owlmap.Named(name) == nil:
		t.fail("with a name that is used as two sorts of thing")
	}
	return one(name, roles...)
}

// inclusion returns a SubClassOf, which has the implication of the ontology's logic.
func (t *translator) inclusion(a *axiom.Axiom) owlmap.Node {
	sub, super := a.Concepts[0], a.Concepts[1]
	isLukasiewicz := t.logic() == axiom.Lukasiewicz
	switch {
	case a.Implication == axiom.Ambient || t.Logic == "classical" || a.Implication == axiom.Lukasiewicz && isLukasiewicz:
	case a.Implication != axiom.KleeneDienes && a.Degree == "1": // each of these then asks that sub be at most super
	case a.Implication == axiom.KleeneDienes && (a.Degree == "1" || isLukasiewicz):
		return node("SubClassOf", t.class(axiom.Top), t.implication(axiom.KleeneDienes, sub, super))
	default:
		return t.fail("with the implication of another logic")
	}
	return node("SubClassOf", t.class(sub), t.class(super))
}

func each[T any](items []T, build func(T) owlmap.Node) []owlmap.Node {
	nodes := make([]owlmap.Node, len(items))
	for i, item := range items {
		nodes[i] = build(item)
	}
	return nodes
}
