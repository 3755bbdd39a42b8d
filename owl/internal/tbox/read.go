// Package tbox reads the triples that are no assertions as axioms, by the W3C mapping from RDF to
// OWL 2 and the labels of Fuzzy OWL 2.
//
// It never refuses. What it does not understand becomes an opaque node that lists the names in it,
// so that nothing which a triple may mean is broken by merging those.
package tbox

import (
	"slices"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/rdf"
)

// A Signature is what the loader has found out about terms.
type Signature interface {
	// Individual, Concept and Property return a term's name in the model, as one of that sort.
	Individual(rdf.Term) string
	Concept(rdf.Term) string
	Property(rdf.Term) string
	// IsIndividual reports whether a term is one of the model's.
	IsIndividual(rdf.Term) bool
	// IsData reports whether a property has only values, and IsAnnotation whether it has no meaning.
	IsData(property rdf.Term) bool
	IsAnnotation(property rdf.Term) bool
	// IsLabel reports whether a property holds the labels of Fuzzy OWL 2.
	IsLabel(property rdf.Term) bool
	// IsStatement reports whether a node stands for a triple.
	IsStatement(node rdf.Term) bool
	// Expand returns the IRI that a prefixed name stands for, or else the name.
	Expand(name string) string
}

// A Reader fills a TBox.
type Reader struct {
	*Graph
	Signature
	TBox *axiom.TBox
	// Notices holds what the user should be told.
	Notices []string

	degrees  map[[3]string]decimal.Number // of axioms, by the keys of their triples
	nodes    rdf.Map[axiom.ID]            // of the terms read so far, or reading
	consumed map[rdf.Term]bool            // the nodes whose triples were read as parts of something
	listed   map[rdf.Term]bool            // those of them that an opaque node has listed
	labelled map[rdf.Term]bool            // the fuzzy datatypes
	stated   map[[3]string]bool           // the graded axioms read so far
}

// NewReader returns a reader of a graph, with an empty TBox.
func NewReader(g *Graph, s Signature) *Reader {
	return &Reader{
		Graph: g, Signature: s, TBox: axiom.NewTBox(), degrees: map[[3]string]decimal.Number{}, stated: map[[3]string]bool{},
		consumed: map[rdf.Term]bool{}, listed: map[rdf.Term]bool{}, labelled: map[rdf.Term]bool{},
	}
}

// Grade gives the axiom of a triple a degree, unless it has a higher one. OWL API repeats a class
// expression where it annotates an axiom, so triples are matched by structure. An axiom that is a
// node of its own, such as a negative assertion, is graded by the triple that gives its type.
func (r *Reader) Grade(t rdf.Triple, degree decimal.Number) {
	if old, ok := r.degrees[r.key(t)]; !ok || decimal.Compare(old, degree) < 0 {
		r.degrees[r.key(t)] = degree
	}
}

func (r *Reader) key(t rdf.Triple) [3]string {
	return [3]string{r.Text(t.S).Key, r.Text(t.P).Key, r.Text(t.O).Key}
}

// Read reads all triples, in their order.
func (r *Reader) Read() {
	labels := r.labels()
	for _, l := range labels {
		r.labelled[l.entity] = r.labelled[l.entity] || l.definesDatatype()
	}
	for t := range r.distinct {
		if !r.IsStatement(t.S) {
			r.triple(t)
		}
	}
	for _, t := range r.triples {
		if (t.P == rdf.First || t.P == rdf.Rest) && !r.consumed[t.S] {
			r.name("a list", t.S, t.O)
		}
	}
	r.readLabels(labels)
}

func (r *Reader) triple(t rdf.Triple) {
	switch {
	case t.P == rdf.First, t.P == rdf.Rest, r.IsAnnotation(t.P):
	case t.P == rdf.Type:
		r.typing(t)
	case t.P == rdf.Imports:
		if r.Object(t.O, rdf.Type) != rdf.Ontology {
			r.TBox.Imports = append(r.TBox.Imports, r.terms.Text(t.O))
		}
	case r.relation(t):
	case isConstructor(r.terms, t.P):
		r.construction(t)
	case r.consumed[t.S] && (isStandard(r.terms, t.P) || IsRule(r.terms, t.P)):
	case IsRule(r.terms, t.P):
		r.name("a rule", t.S, t.O)
	default:
		r.name("an axiom", t.S, t.O)
	}
}

// name records the individuals among some terms, and in the triple terms among them.
func (r *Reader) name(reason string, terms ...rdf.Term) {
	for _, t := range terms {
		for r.terms.Kind(t) == rdf.TripleTerm {
			parts := r.terms.Triple(t)
			r.name(reason, parts.S, parts.P)
			t = parts.O
		}
		if r.IsIndividual(t) {
			r.TBox.Named = append(r.TBox.Named, axiom.Pin{Name: r.Individual(t), Reason: reason})
		}
	}
}

// add adds the axiom that a triple states.
func (r *Reader) add(t rdf.Triple, a axiom.Axiom) {
	a.Degree = "1"
	if len(r.degrees) > 0 {
		key := r.key(t)
		if r.stated[key] {
			return
		}
		if degree, ok := r.degrees[key]; ok {
			a.Degree, r.stated[key] = degree, true
		}
	}
	switch {
	case a.Text != "":
	case t.P == rdf.Type:
		a.Text = r.Text(t.S).Short + " a " + r.Text(t.O).Short
	default:
		a.Text = r.Text(t.S).Short + " " + r.Text(t.P).Short + " " + r.Text(t.O).Short
	}
	r.TBox.State(a)
}

// uninterpreted adds an axiom that may mean anything for what can be reached from a triple.
func (r *Reader) uninterpreted(t rdf.Triple, text, cite string) {
	r.add(t, axiom.Axiom{Kind: axiom.Uninterpreted, Text: text, Concepts: []axiom.ID{r.opaque(cite, t.S, t.O)}})
}

var characteristics = map[rdf.Term]axiom.Kind{
	rdf.FunctionalProperty: axiom.Functional, rdf.InverseFunctionalProperty: axiom.InverseFunctional,
	rdf.SymmetricProperty: axiom.Symmetric, rdf.AsymmetricProperty: axiom.Asymmetric, rdf.TransitiveProperty: axiom.Transitive,
	rdf.ReflexiveProperty: axiom.Reflexive, rdf.IrreflexiveProperty: axiom.Irreflexive,
}

// typing reads a declaration, a characteristic of a role, or an axiom that is a node of its own.
func (r *Reader) typing(t rdf.Triple) {
	switch kind := characteristics[t.O]; {
	case kind != 0:
		r.addWithRoles(t, axiom.Axiom{Kind: kind}, t.S)
	case t.O == rdf.AllDifferent, t.O == rdf.AllDisjointClasses, t.O == rdf.AllDisjointProperties:
		r.group(t)
	case t.O == rdf.NegativePropertyAssertion:
		r.negativeAssertion(t)
	case r.terms.Text(t.O) == rdf.SWRLNS+"Imp":
		r.uninterpreted(t, "a SWRL rule", "a rule")
	default:
		r.name("an axiom", t.O)
	}
}

// addWithRoles adds an axiom on some properties, unless one of them is ill-formed.
func (r *Reader) addWithRoles(t rdf.Triple, a axiom.Axiom, properties ...rdf.Term) {
	isData := false
	for _, p := range properties {
		role, ok := r.role(p)
		if !ok {
			r.uninterpreted(t, a.Text, "an axiom")
			return
		}
		a.Roles, isData = append(a.Roles, role), isData || role.Data
	}
	if a.Kind == axiom.RoleInclusion && len(a.Roles) == 2 && isData { // one may have no values of its own, and no declaration
		a.Roles[1].Data = a.Roles[1].Data || a.Roles[0].Data
	}
	if t.P == rdf.InverseOf {
		a.Roles[1].Inverse = !a.Roles[1].Inverse
	}
	if a.Kind == axiom.Range && r.isDataRange(a.Concepts[0]) {
		a.Roles[0].Data = true
	}
	r.add(t, a)
}

// relation reads an axiom that is one triple, and reports whether t is one.
func (r *Reader) relation(t rdf.Triple) bool {
	concepts := func(terms ...rdf.Term) (ids []axiom.ID) {
		for _, term := range terms {
			ids = append(ids, r.Expression(term))
		}
		return ids
	}
	switch t.P {
	case rdf.SubClassOf:
		r.add(t, axiom.Axiom{Kind: axiom.Inclusion, Concepts: concepts(t.S, t.O)})
	case rdf.EquivalentClass:
		r.equivalence(t, r.Expression(t.S), r.Expression(t.O))
	case rdf.DisjointWith:
		r.add(t, axiom.Axiom{Kind: axiom.Disjoint, Concepts: concepts(t.S, t.O)})
	case rdf.DifferentFrom:
		r.add(t, axiom.Axiom{Kind: axiom.Different, Individuals: []string{r.Individual(t.S), r.Individual(t.O)}, Cite: "owl:differentFrom"})
	case rdf.Domain:
		r.addWithRoles(t, axiom.Axiom{Kind: axiom.Domain, Concepts: concepts(t.O)}, t.S)
	case rdf.Range:
		r.addWithRoles(t, axiom.Axiom{Kind: axiom.Range, Concepts: concepts(t.O)}, t.S)
	case rdf.SubPropertyOf:
		r.addWithRoles(t, axiom.Axiom{Kind: axiom.RoleInclusion}, t.S, t.O)
	case rdf.EquivalentProperty:
		r.addWithRoles(t, axiom.Axiom{Kind: axiom.RoleEquivalence}, t.S, t.O)
	case rdf.PropertyDisjointWith:
		r.addWithRoles(t, axiom.Axiom{Kind: axiom.DisjointRoles}, t.S, t.O)
	case rdf.InverseOf:
		if r.terms.Kind(t.S) == rdf.Blank { // no axiom, but an inverse role
			r.role(t.S)
		} else {
			r.addWithRoles(t, axiom.Axiom{Kind: axiom.RoleEquivalence}, t.S, t.O)
		}
	case rdf.DisjointUnionOf, rdf.PropertyChainAxiom, rdf.HasKey:
		members, ok := r.members(t.O)
		switch {
		case !ok || len(members) == 0:
			r.uninterpreted(t, "", "an axiom")
		case t.P == rdf.DisjointUnionOf:
			r.add(t, axiom.Axiom{Kind: axiom.DisjointUnion, Concepts: concepts(slices.Insert(members, 0, t.S)...)})
		case t.P == rdf.HasKey:
			r.addWithRoles(t, axiom.Axiom{Kind: axiom.Key, Concepts: concepts(t.S)}, members...)
		default:
			r.addWithRoles(t, axiom.Axiom{Kind: axiom.RoleInclusion}, append(members, t.S)...)
		}
	default:
		return false
	}
	return true
}

func (r *Reader) equivalence(t rdf.Triple, left, right axiom.ID) {
	isName := func(id axiom.ID) bool { op := r.TBox.Node(id).Op; return op == axiom.Atom || op == axiom.Datatype }
	if !isName(left) && isName(right) {
		left, right = right, left
	}
	kind := axiom.Equivalence
	if isName(left) && (r.isDataRange(left) || r.isDataRange(right)) {
		kind, left = axiom.DatatypeDefinition, r.TBox.Add(axiom.Node{Op: axiom.Datatype, Name: r.TBox.Node(left).Name})
	}
	r.add(t, axiom.Axiom{Kind: kind, Concepts: []axiom.ID{left, right}})
}

// construction reads a triple that builds an expression. On a name, as OWL 1 has it, that is a definition.
func (r *Reader) construction(t rdf.Triple) {
	if r.terms.Kind(t.S) == rdf.Blank {
		if !r.consumed[t.S] {
			r.Expression(t.S)
		}
		return
	}
	if r.consumed[t.S] {
		return
	}
	r.consumed[t.S] = true
	parts, ok := r.constructors(t.S, 0)
	if !ok {
		r.uninterpreted(t, "", "an axiom")
		return
	}
	for _, part := range parts {
		r.equivalence(t, r.Expression(t.S), part)
	}
}

// group reads owl:AllDifferent and its like.
func (r *Reader) group(t rdf.Triple) {
	r.consumed[t.S] = true
	for _, about := range r.About(t.S) {
		if about.P != rdf.Members && about.P != rdf.DistinctMembers {
			continue
		}
		members, ok := r.members(about.O)
		a := axiom.Axiom{Text: r.Text(t.O).Short + " " + r.Text(about.O).Short}
		switch {
		case !ok:
			r.uninterpreted(about, a.Text, r.Text(t.O).Short)
		case len(members) < 2:
		case t.O == rdf.AllDisjointProperties:
			a.Kind = axiom.DisjointRoles
			r.addWithRoles(t, a, members...)
		case t.O == rdf.AllDifferent:
			a.Kind, a.Cite = axiom.Different, "owl:AllDifferent"
			for _, m := range members {
				a.Individuals = append(a.Individuals, r.Individual(m))
			}
			r.add(t, a)
		default:
			a.Kind = axiom.Disjoint
			for _, m := range members {
				a.Concepts = append(a.Concepts, r.Expression(m))
			}
			r.add(t, a)
		}
		r.name(r.Text(t.O).Short, members...) // of any number, and of any sort
	}
}

func (r *Reader) negativeAssertion(t rdf.Triple) {
	const cite = "a negative assertion"
	var parts [3][]rdf.Term
	for _, about := range r.About(t.S) {
		if i := slices.Index([]rdf.Term{rdf.SourceIndividual, rdf.AssertionProperty, rdf.TargetIndividual, rdf.TargetValue},
			about.P); i >= 0 {
			parts[min(i, 2)] = append(parts[min(i, 2)], about.O)
		}
	}
	if len(parts[0]) != 1 || len(parts[1]) != 1 || len(parts[2]) != 1 {
		r.uninterpreted(t, cite, cite)
		return
	}
	r.consumed[t.S] = true
	source, property, target := parts[0][0], parts[1][0], parts[2][0]
	text := strings.Join([]string{"not", r.Text(source).Short, r.Text(property).Short, r.Text(target).Short}, " ")
	r.addWithRoles(t, axiom.Axiom{
		Kind: axiom.NegativeAssertion, Individuals: []string{r.Individual(source)}, Concepts: []axiom.ID{r.singleton(target, cite)},
		Text: text, Cite: cite,
	}, property)
	if last := &r.TBox.Axioms[len(r.TBox.Axioms)-1]; last.Kind == axiom.NegativeAssertion && r.terms.Kind(target) == rdf.Literal {
		last.Roles[0].Data = true
	}
}
