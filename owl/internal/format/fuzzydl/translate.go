package fuzzydl

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
)

// A translation is what a model's TBox has from other syntaxes, in fuzzyDL. docs/axioms.md lists
// what becomes of each axiom.
type translation struct {
	*printer
	losses axiom.Losses
	// forms are in the order that fuzzyDL needs, with each name defined before its use.
	forms, queries []string
}

// outputLogic returns the logic under which the output is read, and whether it must be declared.
func (w *writer) outputLogic(t *axiom.TBox) (logic string, declare bool) {
	switch {
	case slices.Contains([]string{"zadeh", "lukasiewicz", "classical"}, t.Logic):
		return t.Logic, len(w.files) == 0
	case t.Logic == "godel" && len(w.files) == 0: // it has the same "and", "or" and "some"
		return "zadeh", true
	}
	return "lukasiewicz", false
}

// translate fails if a query cannot be asked. To ask another in its place would give wrong answers.
func (w *writer) translate(result *model.Model) (*translation, error) {
	t := &translation{printer: &printer{
		TBox: result.TBox, abox: w.abox, edition: w.edition, names: w.names, features: newFeatures(),
		inverses: map[string]string{}, ranges: map[string]axiom.ID{}, expanding: map[string]bool{},
	}}
	logic, declare := w.outputLogic(t.TBox)
	t.logic = logic
	foreign := slices.DeleteFunc(slices.Clone(t.Axioms), func(a axiom.Axiom) bool { return a.Form != 0 })
	for _, a := range foreign {
		if a.Kind == axiom.DatatypeDefinition {
			t.ranges[t.Node(a.Concepts[0]).Name] = a.Concepts[1]
		}
	}
	parts := t.Parts(w.roots(result, foreign)...)
	w.surveyFeatures(t.printer, foreign, parts)
	w.reserveNames(t, foreign, parts)

	var axioms []string
	for i := range foreign {
		axioms = append(axioms, t.carry(&foreign[i])...)
	}
	for _, q := range t.Queries {
		if q.Form != 0 {
			continue
		}
		form, obstacle := try(t.printer, func() string { return t.query(q) })
		if obstacle != "" {
			return nil, fmt.Errorf("fuzzyDL has no query %s, such as %.200s; ask for another concept", obstacle, q.Text)
		}
		t.queries = append(t.queries, form)
	}
	w.spellExpressions(t, result)

	if declare {
		t.forms = append(t.forms, list("define-fuzzy-logic", logic))
	}
	t.defineDatatypes(w.KB)
	for _, f := range t.features.undeclared() {
		t.forms = append(t.forms, list("functional", w.names.of(f.term)), list("range", w.names.of(f.term), f.spellRange()))
	}
	t.forms = slices.Concat(t.forms, t.definitions, axioms)
	t.countOtherLosses(result)
	return t, nil
}

// roots returns the concepts that are to be printed.
func (w *writer) roots(result *model.Model, foreign []axiom.Axiom) (roots []axiom.ID) {
	for _, a := range foreign {
		roots = append(roots, a.Concepts...)
	}
	for _, q := range result.TBox.Queries {
		if q.Form == 0 {
			roots = append(roots, q.Concepts...)
		}
	}
	for _, f := range result.Facts {
		if w.terms.Kind(rdf.Term(f.Source[1])) == rdf.Blank {
			roots = append(roots, f.Expression)
		}
	}
	return roots
}

// reserveNames lets all that can keep their own names do so, before any other is changed into one of those.
func (w *writer) reserveNames(t *translation, foreign []axiom.Axiom, parts []axiom.ID) {
	for triple := range w.edition.Remaining {
		w.names.reserve(triple.S, triple.P, triple.O)
	}
	for term := range w.edition.Unmentioned {
		w.names.reserve(term)
	}
	for _, id := range parts {
		switch n := t.Node(id); {
		case n.Op == axiom.Atom:
			w.names.reserve(w.abox.TermOf(n.Name))
		case n.IsRestriction():
			w.names.reserve(w.abox.PropertyOf(n.Name))
		}
	}
	for _, a := range foreign {
		for _, r := range a.Roles {
			w.names.reserve(w.abox.PropertyOf(r.Name))
		}
	}
}

// An expression is a class expression that is asserted, in fuzzyDL, or else the obstacle.
type expression struct{ text, obstacle string }

func (w *writer) spellExpressions(t *translation, result *model.Model) {
	for _, f := range result.Facts {
		node := rdf.Term(f.Source[1])
		if w.terms.Kind(node) == rdf.Blank && f.Expression != axiom.None {
			text, obstacle := try(t.printer, func() string { return t.concept(f.Expression) })
			w.expressions[node] = expression{text, obstacle}
		}
	}
}

func (t *translation) countOtherLosses(result *model.Model) {
	switch {
	case t.Logic == "godel" && t.logic == "zadeh" && t.negates:
		t.losses.Add("logic", "other than its three", "godel is written as zadeh, whose not and all differ")
	case t.Logic != "" && t.Logic != t.logic && (t.Logic != "godel" || t.logic != "zadeh"):
		t.losses.Add("logic", "other than its three", t.Logic+", so its default lukasiewicz holds")
	}
	for _, iri := range t.Imports {
		t.losses.Add("import", "that no input contains", iri)
	}
	if !slices.ContainsFunc(t.Axioms, func(a axiom.Axiom) bool { return a.Form == 0 }) {
		return
	}
	for _, a := range result.SharedFunctionalRoles() {
		t.losses.Add("clash", "of unique names with a functional role, where fuzzyDL finds a contradiction", a.Text)
	}
}

// carry returns the forms of an axiom. If there are none, it counts the loss and returns what can be said of its consequences.
func (t *translation) carry(a *axiom.Axiom) []string {
	forms, obstacle := try(t.printer, func() []string { return t.axiom(a) })
	if obstacle == "" {
		return forms
	}
	t.losses.Add("axiom", obstacle, a.Text)
	switch a.Kind {
	case axiom.Inclusion:
		return t.consequences(a, a.Concepts[0], a.Concepts[1])
	case axiom.Equivalence:
		return append(t.consequences(a, a.Concepts[0], a.Concepts[1]), t.consequences(a, a.Concepts[1], a.Concepts[0])...)
	}
	return nil
}

// consequences returns the inclusion of sub in those conjuncts of super that can be said. Under any t-norm a
// conjunction is at most each of its parts, so that follows.
func (t *translation) consequences(a *axiom.Axiom, sub, super axiom.ID) []string {
	conjuncts := []axiom.ID{super}
	if t.Node(super).Op == axiom.And {
		conjuncts = t.Operands(super)
	}
	var said []string
	for _, id := range conjuncts {
		if text, obstacle := try(t.printer, func() string { return t.concept(id) }); obstacle == "" && text != top {
			said = append(said, text)
		}
	}
	forms, obstacle := try(t.printer, func() []string {
		if said == nil {
			return nil
		}
		return t.inclusion(a, sub, t.join(axiom.And, t.Node(super).Logic, said...))
	})
	if obstacle != "" {
		return nil
	}
	return forms
}

// inclusion has the degree and the implication of an axiom.
func (t *translation) inclusion(a *axiom.Axiom, sub axiom.ID, super string) []string {
	if names := t.nominals(sub); names != nil && a.Degree == "1" {
		return each(names, func(name string) string { return list("instance", t.individual(name), super, "1") })
	}
	if t.Node(sub).Op == axiom.Atom && a.Degree == "1" && a.Implication == axiom.Ambient {
		return []string{list("define-primitive-concept", t.concept(sub), super)}
	}
	return []string{t.implies(a, t.concept(sub), super)}
}

func (t *translation) implies(a *axiom.Axiom, sub, super string) string {
	implication := a.Implication
	if implication == axiom.Ambient && t.Logic == "godel" && a.Degree != "1" {
		implication = axiom.Godel
	}
	return list(t.word(axiom.Implies, implication), sub, super, string(a.Degree))
}

var roleWords = map[axiom.Kind]string{
	axiom.Functional: "functional", axiom.InverseFunctional: "inverse-functional",
	axiom.Symmetric: "symmetric", axiom.Reflexive: "reflexive", axiom.Transitive: "transitive",
}

var unsayable = map[axiom.Kind]string{
	axiom.DisjointRoles: "of disjoint roles", axiom.Asymmetric: "of an asymmetric role",
	axiom.Irreflexive: "of an irreflexive role", axiom.Key: "of a key",
	axiom.Uninterpreted: "with a rule, or a part that is not understood",
}

// axiom returns the forms that together say what an axiom does.
func (t *translation) axiom(a *axiom.Axiom) []string {
	c, isCrisp := a.Concepts, a.Degree == "1"
	switch {
	case a.Degree == "0" || a.Kind == axiom.DatatypeDefinition: // that is spelled out where it is used
		return nil
	case unsayable[a.Kind] != "":
		return []string{t.fail(unsayable[a.Kind])}
	case a.Kind == axiom.Inclusion:
		return t.inclusion(a, c[0], t.concept(c[1]))
	case a.Kind == axiom.Equivalence && !isCrisp:
		return append(t.inclusion(a, c[0], t.concept(c[1])), t.inclusion(a, c[1], t.concept(c[0]))...)
	case a.Kind == axiom.Equivalence && t.Node(c[0]).Op == axiom.Atom:
		return []string{list("define-concept", t.concept(c[0]), t.concept(c[1]))}
	case a.Kind == axiom.Equivalence:
		return []string{list("equivalent-concepts", t.concept(c[0]), t.concept(c[1]))}
	case a.Kind == axiom.NegativeAssertion:
		return []string{list("instance", t.individual(a.Individuals[0]), t.not(t.some(a.Roles[0], c[0])), string(a.Degree))}
	case a.Kind == axiom.Different:
		names := slices.Sorted(slices.Values(each(a.Individuals, t.individual)))
		if len(slices.Compact(names)) < len(a.Individuals) {
			t.fail("by which two names of one individual differ")
		}
		return nil // fuzzyDL takes that for granted
	case a.Roles != nil:
		return t.roleAxiom(a)
	case !isCrisp:
		return []string{t.fail("with a degree that fuzzyDL has no place for")}
	case a.Kind == axiom.Disjoint:
		return []string{list(append([]string{"disjoint"}, each(c, t.concept)...)...)}
	case a.Kind == axiom.DisjointUnion && len(c) > 2:
		members := each(c[1:], t.concept)
		return []string{
			list("define-concept", t.concept(c[0]), t.join(axiom.Or, axiom.Godel, members...)),
			list(append([]string{"disjoint"}, members...)...),
		}
	}
	return []string{t.fail(unsayable[axiom.Uninterpreted])}
}

func (t *translation) roleAxiom(a *axiom.Axiom) []string {
	r, isCrisp := a.Roles, a.Degree == "1"
	isData := slices.ContainsFunc(r, func(r axiom.Role) bool { return r.Data })
	switch {
	case a.Kind == axiom.RoleInclusion && isUniversal(r[len(r)-1].Name): // Protégé adds many of these, which say nothing
		return nil
	case a.Kind == axiom.Domain && isCrisp:
		return []string{list("domain", t.role(r[0]), t.concept(a.Concepts[0]))}
	case a.Kind == axiom.Domain:
		return []string{t.implies(a, t.some(r[0], axiom.Top), t.concept(a.Concepts[0]))}
	case isData && a.Kind == axiom.Functional: // every feature is
		t.role(r[0])
		return nil
	case isData && a.Kind == axiom.Range:
		return t.featureRange(a)
	case isData:
		return []string{t.fail("on two data properties")}
	case a.Kind == axiom.Range && isCrisp:
		return []string{list("range", t.role(r[0]), t.concept(a.Concepts[0]))}
	case a.Kind == axiom.Range:
		return []string{t.implies(a, t.some(axiom.Role{Name: r[0].Name, Inverse: !r[0].Inverse}, axiom.Top), t.concept(a.Concepts[0]))}
	case a.Kind == axiom.RoleInclusion && len(r) == 2:
		return []string{list("implies-role", t.role(r[0]), t.role(r[1]), string(a.Degree))}
	case a.Kind == axiom.RoleInclusion && (len(r) != 3 || r[0] != r[1] || r[1] != r[2]):
		return []string{t.fail("with a chain of roles")}
	case !isCrisp || a.Kind == axiom.RoleEquivalence && len(r) != 2:
		return []string{t.fail("with a degree that fuzzyDL has no place for")}
	case a.Kind == axiom.RoleInclusion:
		return []string{list("transitive", t.role(r[0]))}
	case a.Kind == axiom.RoleEquivalence && r[0].Inverse != r[1].Inverse:
		return []string{list("inverse", t.role(axiom.Role{Name: r[0].Name}), t.role(axiom.Role{Name: r[1].Name}))}
	case a.Kind == axiom.RoleEquivalence:
		return []string{list("implies-role", t.role(r[0]), t.role(r[1]), "1"), list("implies-role", t.role(r[1]), t.role(r[0]), "1")}
	case roleWords[a.Kind] == "":
		return []string{t.fail(unsayable[axiom.Uninterpreted])}
	}
	return []string{list(roleWords[a.Kind], t.role(r[0]))}
}

// featureRange returns nothing for a range that the declaration of the feature says in full.
func (t *translation) featureRange(a *axiom.Axiom) []string {
	f := t.feature(a.Roles[0].Name)
	if holds, _, isExact := t.describeRange(a.Concepts[0], 0); isExact && a.Degree == "1" && !f.declared &&
		(holds == f.holds || holds != integers) {
		return nil
	}
	return []string{t.implies(a, t.hasValue(f), t.someValue(f, a.Concepts[0]))}
}

func (t *translation) query(q axiom.Query) string {
	bound := map[bool]string{false: "min-", true: "max-"}[q.Upper]
	switch q.Kind {
	case axiom.Satisfiable:
		return "(sat?)"
	case axiom.AllInstances:
		return list("all-instances?", t.concept(q.Concepts[0]))
	case axiom.Instance:
		return list(bound+"instance?", t.individual(q.Individuals[0]), t.concept(q.Concepts[0]))
	case axiom.Related:
		return list(bound+"related?", t.individual(q.Individuals[0]), t.individual(q.Individuals[1]), t.role(q.Roles[0]))
	}
	return t.fail("of this kind")
}

func numbers(xs ...float64) string {
	return "(" + strings.Join(each(xs, func(x float64) string { return string(decimal.Of(x)) }), ", ") + ")"
}

// defineDatatypes adds the modifiers and fuzzy datatypes that no file in fuzzyDL defines.
func (t *translation) defineDatatypes(kb *KB) {
	done := map[string]bool{}
	for name := range kb.modifiers {
		done[name] = true
	}
	for name := range kb.datatypes {
		done[name] = true
	}
	for _, m := range slices.Backward(t.Modifiers) { // the last definition of a name holds
		if name := t.name(m.Name); !done[name] {
			shape := strings.TrimSuffix(m.Shape.Kind, "modifier") + "-modifier"
			done[name], t.forms = true, append(t.forms, list("define-modifier", name, shape+numbers(m.Shape.Parameters...)))
		}
	}
	var define func(d *concrete.Datatype)
	define = func(d *concrete.Datatype) {
		name := t.name(d.Name)
		if done[name] {
			return
		}
		done[name] = true
		switch {
		case d.Fault != nil:
			t.losses.Add("fuzzy datatype", "that cannot be read", name)
		case d.Base != "":
			define(t.Datatype(d.Base))
			t.forms = append(t.forms, list("define-fuzzy-concept", name, "modified("+t.name(d.Modifier)+", "+t.name(d.Base)+")"))
		default:
			shape := strings.Replace(d.Shapes[0].Kind, "shoulder", "-shoulder", 1)
			t.forms = append(t.forms, list("define-fuzzy-concept", name, shape+numbers(append(t.span(d), d.Shapes[0].Parameters...)...)))
		}
	}
	for _, d := range t.Datatypes {
		define(t.Datatype(d.Name))
	}
}

// span returns the least and the greatest value of a datatype. fuzzyDL needs both, and all parameters between them.
// Where OWL has none, those of the features that the datatype is used on will do.
func (t *translation) span(d *concrete.Datatype) []float64 {
	shape := d.Shapes[0]
	if shape.Linear {
		return []float64{shape.C, shape.D}
	}
	least, greatest := slices.Min(shape.Parameters), slices.Max(shape.Parameters)
	if least < d.Min || greatest > d.Max {
		t.losses.Add("range", "of a fuzzy datatype that leaves out one of its parameters", t.name(d.Name))
	}
	users := t.features.users[d.Name]
	if users == nil {
		users = []*feature{{}}
	}
	wide := [2]float64{least, greatest}
	for _, f := range users {
		wide = [2]float64{min(wide[0], f.bounds()[0].Float()), max(wide[1], f.bounds()[1].Float())}
	}
	for i, bound := range [2]float64{min(least, d.Min), max(greatest, d.Max)} {
		if !math.IsInf(bound, 0) {
			wide[i] = bound
		}
	}
	return wide[:]
}
