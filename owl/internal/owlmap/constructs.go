package owlmap

import (
	"sync"

	"fdlmin/owl/internal/rdf"
)

// A table has the constructs of OWL 2, each with its triples.
type table struct {
	byName map[string]*Construct
	// Where triples fit several constructs, the earliest is meant: object before data before annotation.
	inOrder []*Construct
}

func (t *table) add(name string, result sort, how mapping, params ...sort) {
	c := newConstruct(name, result, how, params...)
	t.byName[name], t.inOrder = c, append(t.inOrder, c)
}

// constructs is built on first use, so a run that reads no OWL syntax does not pay for it.
var constructs = sync.OnceValue(func() *table {
	t := &table{byName: map[string]*Construct{}}
	t.addExpressions()
	t.addAxioms()
	t.addRules()
	return t
})

var keyGroups = [...]*Construct{
	newConstruct("the first group of HasKey", 0, mapping{}, role|several),
	newConstruct("the second group of HasKey", 0, mapping{}, dataProperty|several),
}

// addExpressions lets lists be shorter than OWL 2 does, since OWL API saves them so once it
// has dropped repeated operands.
func (t *table) addExpressions() {
	for i, name := range []string{"Class", "Datatype", "ObjectProperty", "DataProperty", "AnnotationProperty", "NamedIndividual"} {
		t.add(name, entity|1<<i, mapping{build: func(m *Mapper, args []operand) operand {
			m.entities.At(args[0].term).used |= 1 << i
			return operand{term: args[0].term, detail: declaringClasses[i]}
		}}, iri)
	}
	t.add("Annotation", annotation, mapping{build: buildAnnotation}, annotationProperty, iri|anonymous|literal)
	t.add("ObjectInverseOf", inverse, inverseOf(), objectProperty)
	t.add("ObjectPropertyChain", chain, sequence(word{}), role|some)

	t.add("DataIntersectionOf", complexRange, listed(rdf.RDFSDatatype, rdf.IntersectionOf), dataRange|some)
	t.add("DataUnionOf", complexRange, listed(rdf.RDFSDatatype, rdf.UnionOf), dataRange|some)
	t.add("DataComplementOf", complexRange, described(rdf.RDFSDatatype, rdf.DatatypeComplementOf), dataRange)
	t.add("DataOneOf", complexRange, listed(rdf.RDFSDatatype, rdf.OneOf), literal|several)
	t.add("DatatypeRestriction", complexRange, datatypeRestriction(), datatype, iri|literal|several)
	t.add("FacetRestriction", 0, mapping{}, iri, literal)

	t.add("ObjectIntersectionOf", complexClass, listed(rdf.Class, rdf.IntersectionOf), classExpression|several)
	t.add("ObjectUnionOf", complexClass, listed(rdf.Class, rdf.UnionOf), classExpression|several)
	t.add("ObjectComplementOf", complexClass, described(rdf.Class, rdf.ComplementOf), classExpression)
	t.add("ObjectOneOf", complexClass, listed(rdf.Class, rdf.OneOf), individual|several)
	t.add("ObjectSomeValuesFrom", complexClass, restriction(rdf.SomeValuesFrom), role, classExpression)
	t.add("ObjectAllValuesFrom", complexClass, restriction(rdf.AllValuesFrom), role, classExpression)
	t.add("ObjectHasValue", complexClass, restriction(rdf.HasValue), role, individual)
	t.add("ObjectHasSelf", complexClass, hasSelf(), role)
	t.add("DataSomeValuesFrom", complexClass, restriction(rdf.SomeValuesFrom), dataProperty|some, dataRange)
	t.add("DataAllValuesFrom", complexClass, restriction(rdf.AllValuesFrom), dataProperty|some, dataRange)
	t.add("DataHasValue", complexClass, restriction(rdf.HasValue), dataProperty, literal)
	for name, p := range map[string][2]rdf.Term{
		"MinCardinality":   {rdf.MinCardinality, rdf.MinQualifiedCardinality},
		"MaxCardinality":   {rdf.MaxCardinality, rdf.MaxQualifiedCardinality},
		"ExactCardinality": {rdf.Cardinality, rdf.QualifiedCardinality},
	} {
		t.add("Object"+name, complexClass, cardinality(p[0], p[1], rdf.OnClass), number, role, classExpression|optional)
		t.add("Data"+name, complexClass, cardinality(p[0], p[1], rdf.OnDataRange), number, dataProperty, dataRange|optional)
	}
}

func (t *table) addAxioms() {
	t.add("Import", axiom, mapping{build: buildImport}, iri)
	t.add("Declaration", axiom, mapping{build: buildDeclaration}, entity)

	t.add("SubClassOf", axiom, binary(rdf.SubClassOf), classExpression, classExpression)
	t.add("EquivalentClasses", axiom, chained(rdf.EquivalentClass), classExpression|some)
	t.add("DisjointClasses", axiom, pairwise(rdf.DisjointWith, rdf.AllDisjointClasses), classExpression|some)
	t.add("DisjointUnion", axiom, withList(rdf.DisjointUnionOf), class, classExpression|some)
	t.add("HasKey", axiom, withList(rdf.HasKey), classExpression, role|dataProperty|several)
	t.add("DatatypeDefinition", axiom, binary(rdf.EquivalentClass), datatype, dataRange)

	t.add("SubObjectPropertyOf", axiom, subObjectProperty(), role|chain, role)
	t.add("SubDataPropertyOf", axiom, binary(rdf.SubPropertyOf), dataProperty, dataProperty)
	t.add("InverseObjectProperties", axiom, binary(rdf.InverseOf), role, role)
	for i, s := range [][2]sort{{role, classExpression}, {dataProperty, dataRange}} {
		kind := []string{"Object", "Data"}[i]
		t.add("Equivalent"+kind+"Properties", axiom, chained(rdf.EquivalentProperty), s[0]|some)
		t.add("Disjoint"+kind+"Properties", axiom, pairwise(rdf.PropertyDisjointWith, rdf.AllDisjointProperties), s[0]|some)
		t.add(kind+"PropertyDomain", axiom, binary(rdf.Domain), s[0], classExpression)
		t.add(kind+"PropertyRange", axiom, binary(rdf.Range), s[0], s[1])
		t.add("Functional"+kind+"Property", axiom, characteristic(rdf.FunctionalProperty), s[0])
	}
	for name, class := range map[string]rdf.Term{
		"InverseFunctional": rdf.InverseFunctionalProperty, "Transitive": rdf.TransitiveProperty,
		"Reflexive": rdf.ReflexiveProperty, "Irreflexive": rdf.IrreflexiveProperty,
		"Symmetric": rdf.SymmetricProperty, "Asymmetric": rdf.AsymmetricProperty,
	} {
		t.add(name+"ObjectProperty", axiom, characteristic(class), role)
	}

	t.add("SameIndividual", axiom, chained(rdf.SameAs), individual|some)
	t.add("DifferentIndividuals", axiom, pairwise(rdf.DifferentFrom, rdf.AllDifferent), individual|some)
	t.add("ClassAssertion", axiom, mapping{build: buildClassAssertion}, classExpression, individual)
	t.add("ObjectPropertyAssertion", axiom, assertion(objectProperty), role, individual, individual)
	t.add("DataPropertyAssertion", axiom, assertion(dataProperty), dataProperty, individual, literal)
	t.add("NegativeObjectPropertyAssertion", axiom, negative(rdf.TargetIndividual), role, individual, individual)
	t.add("NegativeDataPropertyAssertion", axiom, negative(rdf.TargetValue), dataProperty, individual, literal)

	t.add("AnnotationAssertion", axiom, assertion(annotationProperty), annotationProperty, iri|anonymous, iri|anonymous|literal)
	t.add("SubAnnotationPropertyOf", axiom, binary(rdf.SubPropertyOf), annotationProperty, annotationProperty)
	t.add("AnnotationPropertyDomain", axiom, binary(rdf.Domain), annotationProperty, iri)
	t.add("AnnotationPropertyRange", axiom, binary(rdf.Range), annotationProperty, iri)
}

func (t *table) addRules() {
	const object, value = individual | variable, literal | variable
	atoms := sequence(swrl("AtomList"))
	t.add("DLSafeRule", axiom, swrlNode("Imp", "body", "head"), body, head)
	t.add("Body", body, atoms, atom|several)
	t.add("Head", head, atoms, atom|several)
	t.add("Variable", variable, mapping{build: buildVariable}, iri)
	t.add("ClassAtom", atom, swrlNode("ClassAtom", "classPredicate", "argument1"), classExpression, object)
	t.add("DataRangeAtom", atom, swrlNode("DataRangeAtom", "dataRange", "argument1"), dataRange, value)
	t.add("ObjectPropertyAtom", atom, swrlNode("IndividualPropertyAtom", "propertyPredicate", "argument1", "argument2"),
		role, object, object)
	t.add("DataPropertyAtom", atom, swrlNode("DatavaluedPropertyAtom", "propertyPredicate", "argument1", "argument2"),
		dataProperty, object, value)
	t.add("BuiltInAtom", atom, builtIn(), iri, value|several)
	t.add("SameIndividualAtom", atom, swrlNode("SameIndividualAtom", "argument1", "argument2"), object, object)
	t.add("DifferentIndividualsAtom", atom, swrlNode("DifferentIndividualsAtom", "argument1", "argument2"), object, object)
}
