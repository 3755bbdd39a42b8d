package rdf

// The namespaces of the standard vocabularies.
const (
	RDFNS  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFSNS = "http://www.w3.org/2000/01/rdf-schema#"
	OWLNS  = "http://www.w3.org/2002/07/owl#"
	XSDNS  = "http://www.w3.org/2001/XMLSchema#"
	SWRLNS = "http://www.w3.org/2003/11/swrl#"
)

// StandardPrefixes returns the prefixes that every reader of RDF knows.
func StandardPrefixes() []Prefix {
	return []Prefix{{"rdf", RDFNS}, {"rdfs", RDFSNS}, {"owl", OWLNS}, {"xsd", XSDNS}}
}

// These terms have the same number in every table, so that code can switch on them.
const (
	_ Term = iota
	Type
	First
	Rest
	Nil
	RDFList
	RDFStatement
	Subject
	Predicate
	Object
	Reifies
	RDFProperty
	LangString
	DirLangString
	XMLLiteral
	PlainLiteral
	RDFJSON
	RDFValue
	SubClassOf
	SubPropertyOf
	Domain
	Range
	Label
	Comment
	SeeAlso
	IsDefinedBy
	RDFSClass
	RDFSDatatype
	RDFSLiteral
	RDFSResource
	Ontology
	Imports
	VersionIRI
	VersionInfo
	Class
	Thing
	Nothing
	NamedIndividual
	ObjectProperty
	DatatypeProperty
	AnnotationProperty
	FunctionalProperty
	InverseFunctionalProperty
	SymmetricProperty
	AsymmetricProperty
	ReflexiveProperty
	IrreflexiveProperty
	TransitiveProperty
	Restriction
	OnProperty
	OnProperties
	OnClass
	OnDataRange
	OnDatatype
	WithRestrictions
	SomeValuesFrom
	AllValuesFrom
	HasValue
	HasSelf
	Cardinality
	MinCardinality
	MaxCardinality
	QualifiedCardinality
	MinQualifiedCardinality
	MaxQualifiedCardinality
	IntersectionOf
	UnionOf
	ComplementOf
	DatatypeComplementOf
	OneOf
	EquivalentClass
	DisjointWith
	DisjointUnionOf
	EquivalentProperty
	PropertyDisjointWith
	InverseOf
	PropertyChainAxiom
	HasKey
	SameAs
	DifferentFrom
	AllDifferent
	AllDisjointClasses
	AllDisjointProperties
	Members
	DistinctMembers
	NegativePropertyAssertion
	SourceIndividual
	AssertionProperty
	TargetIndividual
	TargetValue
	Axiom
	Annotation
	AnnotatedSource
	AnnotatedProperty
	AnnotatedTarget
	TopObjectProperty
	BottomObjectProperty
	TopDataProperty
	BottomDataProperty
	XSDString
	XSDBoolean
	XSDInteger
	XSDDecimal
	XSDDouble
	XSDFloat
	XSDNonNegativeInteger
	XSDMinInclusive
	XSDMaxInclusive
	XSDMinExclusive
	XSDMaxExclusive
)

var vocabulary = [...]string{
	Type:                      RDFNS + "type",
	First:                     RDFNS + "first",
	Rest:                      RDFNS + "rest",
	Nil:                       RDFNS + "nil",
	RDFList:                   RDFNS + "List",
	RDFStatement:              RDFNS + "Statement",
	Subject:                   RDFNS + "subject",
	Predicate:                 RDFNS + "predicate",
	Object:                    RDFNS + "object",
	Reifies:                   RDFNS + "reifies",
	RDFProperty:               RDFNS + "Property",
	LangString:                RDFNS + "langString",
	DirLangString:             RDFNS + "dirLangString",
	XMLLiteral:                RDFNS + "XMLLiteral",
	PlainLiteral:              RDFNS + "PlainLiteral",
	RDFJSON:                   RDFNS + "JSON",
	RDFValue:                  RDFNS + "value",
	SubClassOf:                RDFSNS + "subClassOf",
	SubPropertyOf:             RDFSNS + "subPropertyOf",
	Domain:                    RDFSNS + "domain",
	Range:                     RDFSNS + "range",
	Label:                     RDFSNS + "label",
	Comment:                   RDFSNS + "comment",
	SeeAlso:                   RDFSNS + "seeAlso",
	IsDefinedBy:               RDFSNS + "isDefinedBy",
	RDFSClass:                 RDFSNS + "Class",
	RDFSDatatype:              RDFSNS + "Datatype",
	RDFSLiteral:               RDFSNS + "Literal",
	RDFSResource:              RDFSNS + "Resource",
	Ontology:                  OWLNS + "Ontology",
	Imports:                   OWLNS + "imports",
	VersionIRI:                OWLNS + "versionIRI",
	VersionInfo:               OWLNS + "versionInfo",
	Class:                     OWLNS + "Class",
	Thing:                     OWLNS + "Thing",
	Nothing:                   OWLNS + "Nothing",
	NamedIndividual:           OWLNS + "NamedIndividual",
	ObjectProperty:            OWLNS + "ObjectProperty",
	DatatypeProperty:          OWLNS + "DatatypeProperty",
	AnnotationProperty:        OWLNS + "AnnotationProperty",
	FunctionalProperty:        OWLNS + "FunctionalProperty",
	InverseFunctionalProperty: OWLNS + "InverseFunctionalProperty",
	SymmetricProperty:         OWLNS + "SymmetricProperty",
	AsymmetricProperty:        OWLNS + "AsymmetricProperty",
	ReflexiveProperty:         OWLNS + "ReflexiveProperty",
	IrreflexiveProperty:       OWLNS + "IrreflexiveProperty",
	TransitiveProperty:        OWLNS + "TransitiveProperty",
	Restriction:               OWLNS + "Restriction",
	OnProperty:                OWLNS + "onProperty",
	OnProperties:              OWLNS + "onProperties",
	OnClass:                   OWLNS + "onClass",
	OnDataRange:               OWLNS + "onDataRange",
	OnDatatype:                OWLNS + "onDatatype",
	WithRestrictions:          OWLNS + "withRestrictions",
	SomeValuesFrom:            OWLNS + "someValuesFrom",
	AllValuesFrom:             OWLNS + "allValuesFrom",
	HasValue:                  OWLNS + "hasValue",
	HasSelf:                   OWLNS + "hasSelf",
	Cardinality:               OWLNS + "cardinality",
	MinCardinality:            OWLNS + "minCardinality",
	MaxCardinality:            OWLNS + "maxCardinality",
	QualifiedCardinality:      OWLNS + "qualifiedCardinality",
	MinQualifiedCardinality:   OWLNS + "minQualifiedCardinality",
	MaxQualifiedCardinality:   OWLNS + "maxQualifiedCardinality",
	IntersectionOf:            OWLNS + "intersectionOf",
	UnionOf:                   OWLNS + "unionOf",
	ComplementOf:              OWLNS + "complementOf",
	DatatypeComplementOf:      OWLNS + "datatypeComplementOf",
	OneOf:                     OWLNS + "oneOf",
	EquivalentClass:           OWLNS + "equivalentClass",
	DisjointWith:              OWLNS + "disjointWith",
	DisjointUnionOf:           OWLNS + "disjointUnionOf",
	EquivalentProperty:        OWLNS + "equivalentProperty",
	PropertyDisjointWith:      OWLNS + "propertyDisjointWith",
	InverseOf:                 OWLNS + "inverseOf",
	PropertyChainAxiom:        OWLNS + "propertyChainAxiom",
	HasKey:                    OWLNS + "hasKey",
	SameAs:                    OWLNS + "sameAs",
	DifferentFrom:             OWLNS + "differentFrom",
	AllDifferent:              OWLNS + "AllDifferent",
	AllDisjointClasses:        OWLNS + "AllDisjointClasses",
	AllDisjointProperties:     OWLNS + "AllDisjointProperties",
	Members:                   OWLNS + "members",
	DistinctMembers:           OWLNS + "distinctMembers",
	NegativePropertyAssertion: OWLNS + "NegativePropertyAssertion",
	SourceIndividual:          OWLNS + "sourceIndividual",
	AssertionProperty:         OWLNS + "assertionProperty",
	TargetIndividual:          OWLNS + "targetIndividual",
	TargetValue:               OWLNS + "targetValue",
	Axiom:                     OWLNS + "Axiom",
	Annotation:                OWLNS + "Annotation",
	AnnotatedSource:           OWLNS + "annotatedSource",
	AnnotatedProperty:         OWLNS + "annotatedProperty",
	AnnotatedTarget:           OWLNS + "annotatedTarget",
	TopObjectProperty:         OWLNS + "topObjectProperty",
	BottomObjectProperty:      OWLNS + "bottomObjectProperty",
	TopDataProperty:           OWLNS + "topDataProperty",
	BottomDataProperty:        OWLNS + "bottomDataProperty",
	XSDString:                 XSDNS + "string",
	XSDBoolean:                XSDNS + "boolean",
	XSDInteger:                XSDNS + "integer",
	XSDDecimal:                XSDNS + "decimal",
	XSDDouble:                 XSDNS + "double",
	XSDFloat:                  XSDNS + "float",
	XSDNonNegativeInteger:     XSDNS + "nonNegativeInteger",
	XSDMinInclusive:           XSDNS + "minInclusive",
	XSDMaxInclusive:           XSDNS + "maxInclusive",
	XSDMinExclusive:           XSDNS + "minExclusive",
	XSDMaxExclusive:           XSDNS + "maxExclusive",
}
