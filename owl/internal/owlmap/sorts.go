package owlmap

import (
	"strings"

	"fdlmin/internal/base/unionfind"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// Triples do not say whether a property links individuals, gives values or annotates, and many files do
// not declare it. This file finds what each term is: from declarations first, then from its uses.

// These are what a term can be beside an entity or a variable. They borrow the bits of sorts that no term has.
const (
	structure = complexClass // a blank node that is part of an axiom, and so no individual
	reifier   = annotation   // stands for a triple
	header    = axiom        // an ontology
	declared  = entity       // a property whose sort is not inferred
	property  = chain        // of whatever sort
)

// standard returns the name of a term of RDF, RDFS, OWL or XML Schema, such as "owl:real", or "".
func (u *unmapper) standard(t rdf.Term) string {
	if iri := u.terms.Text(t); u.terms.Kind(t) == rdf.IRI && strings.HasPrefix(iri, "http://www.w3.org/") {
		for _, p := range rdf.StandardPrefixes() {
			if local, ok := strings.CutPrefix(iri, p.IRI); ok {
				return p.Name + ":" + local
			}
		}
	}
	return ""
}

// builtInSort returns what a term is without a declaration.
func (u *unmapper) builtInSort(t rdf.Term) sort {
	switch u.standard(t) {
	case "owl:Thing", "owl:Nothing":
		return class
	case "owl:topObjectProperty", "owl:bottomObjectProperty":
		return objectProperty | declared
	case "owl:topDataProperty", "owl:bottomDataProperty":
		return dataProperty | declared
	case "rdfs:label", "rdfs:comment", "rdfs:seeAlso", "rdfs:isDefinedBy",
		"owl:versionInfo", "owl:deprecated", "owl:priorVersion", "owl:backwardCompatibleWith", "owl:incompatibleWith":
		return annotationProperty | declared
	}
	if IsDatatype(u.terms.Text(t)) {
		return datatype
	}
	if fuzzylabel.IsProperty(u.terms.Text(t)) {
		return annotationProperty | declared
	}
	return 0
}

// isReserved reports whether a predicate or class is one that the mapping itself uses.
func (u *unmapper) isReserved(t rdf.Term) bool {
	switch t {
	case rdf.Thing, rdf.Nothing, rdf.RDFSResource, rdf.RDFValue:
		return false
	}
	if u.sorts.Get(t)&declared != 0 && u.standard(t) != "" && u.builtInSort(t) != 0 {
		return false
	}
	return t <= rdf.XSDMaxExclusive || u.terms.Kind(t) == rdf.IRI && u.sorts.Get(t)&reservedWord != 0
}

// reservedWord marks the terms of SWRL, OWL and XML Schema that have no fixed number.
const reservedWord = atom

// sortOfType returns what rdf:type with a class shows its subject to be.
func (u *unmapper) sortOfType(t rdf.Term) sort {
	for i, declaring := range declaringClasses {
		if t == declaring && sort(1<<i)&properties != 0 {
			return 1<<i | declared
		} else if t == declaring {
			return 1 << i
		}
	}
	if !u.isReserved(t) {
		return namedIndividual
	}
	switch t {
	case rdf.RDFSClass, rdf.Restriction:
		return class
	case rdf.Ontology:
		return header
	case rdf.Axiom, rdf.Annotation, rdf.RDFStatement:
		return reifier
	case rdf.RDFProperty, rdf.FunctionalProperty:
		return property
	case rdf.InverseFunctionalProperty, rdf.SymmetricProperty, rdf.AsymmetricProperty,
		rdf.ReflexiveProperty, rdf.IrreflexiveProperty, rdf.TransitiveProperty:
		return property | objectProperty
	case u.variable:
		return variable
	}
	switch u.standard(t) {
	case "owl:DataRange":
		return datatype
	case "owl:DeprecatedClass":
		return class
	case "owl:DeprecatedProperty":
		return property
	case "owl:OntologyProperty":
		return annotationProperty | declared
	}
	return structure
}

// infer notes a use of a term. A declaration overrules the uses of a property.
func (u *unmapper) infer(t rdf.Term, as sort) {
	s := u.sorts.At(t)
	if *s&declared != 0 {
		as &^= properties
	}
	if u.terms.Kind(t) == rdf.Blank && as&^namedIndividual != 0 {
		as |= structure
	}
	*s |= as
}

// findSorts fills u.sorts.
func (u *unmapper) findSorts(statements func(yield func(rdf.Triple) bool), bulk *rdf.Bulk) {
	for t, end := u.terms.Range(rdf.IRI); t < end; t++ {
		s := u.builtInSort(t)
		if name := u.standard(t); s&properties == 0 && (strings.HasPrefix(name, "owl:") || strings.HasPrefix(name, "xsd:")) ||
			strings.HasPrefix(u.terms.Text(t), rdf.SWRLNS) {
			s |= reservedWord
		}
		if s != 0 {
			*u.sorts.At(t) = s
		}
	}
	for t := range statements {
		if t.P == rdf.Type && u.sortOfType(t.O)&declared != 0 {
			*u.sorts.At(t.S) |= u.sortOfType(t.O)
		}
	}
	for t := range statements {
		u.inferFromVocabulary(t)
	}
	if bulk != nil {
		for _, s := range bulk.Subjects {
			*u.sorts.At(s) |= namedIndividual
		}
	}
	var alike [][2]rdf.Term
	for t := range statements {
		switch t.P {
		case rdf.SubPropertyOf, rdf.EquivalentProperty, rdf.PropertyDisjointWith:
			alike = append(alike, [2]rdf.Term{t.S, t.O})
		default:
			u.inferFromValue(t)
		}
	}
	u.inferFromBulk(bulk)
	u.spread(alike)
}

func (u *unmapper) inferFromVocabulary(t rdf.Triple) {
	var subject, object sort
	switch t.P {
	case rdf.Type:
		subject = u.sortOfType(t.O)
	case rdf.SubClassOf, rdf.DisjointWith, rdf.ComplementOf:
		subject, object = class, class
	case rdf.DisjointUnionOf, rdf.HasKey:
		subject = class
	case rdf.OnDatatype, rdf.DatatypeComplementOf:
		subject, object = datatype, datatype
	case rdf.SubPropertyOf, rdf.EquivalentProperty, rdf.PropertyDisjointWith:
		subject, object = property, property
	case rdf.InverseOf:
		subject, object = property|objectProperty, property|objectProperty
	case rdf.PropertyChainAxiom:
		subject = property | objectProperty
	case rdf.Domain, rdf.Range:
		subject = property
	case rdf.OnProperty:
		subject, object = class, property
	case rdf.Imports, rdf.VersionIRI:
		subject = header
	case rdf.Reifies, rdf.Subject, rdf.AnnotatedSource:
		subject = reifier
	case rdf.EquivalentClass:
		subject, object = structure, structure
	case rdf.SameAs, rdf.DifferentFrom:
		return
	default:
		if !u.isReserved(t.P) {
			return
		}
		subject = structure
	}
	u.infer(t.S, subject)
	if object != 0 {
		u.infer(t.O, object)
	}
}

// sortOfValues returns the sort of a property that has some values, which are a literal, a class or the like.
func (u *unmapper) sortOfValues(values rdf.Term) sort {
	if u.terms.Kind(values) == rdf.Literal || u.sorts.Get(values)&(class|datatype) == datatype {
		return dataProperty
	}
	return objectProperty
}

func (u *unmapper) inferFromValue(t rdf.Triple) {
	switch t.P {
	case rdf.Range:
		u.infer(t.S, u.sortOfValues(t.O))
	case rdf.SomeValuesFrom, rdf.AllValuesFrom, rdf.HasValue, rdf.OnClass, rdf.OnDataRange:
		if p := u.object(t.S, rdf.OnProperty); p != 0 {
			u.infer(p, u.sortOfValues(t.O))
		}
	default:
		if u.sorts.Get(t.P)&declared == 0 && !u.isReserved(t.P) && u.isIndividual(t.S) {
			u.infer(t.P, u.sortOfValues(t.O))
		}
	}
}

// isIndividual reports whether an undeclared property asserts something of a subject, or else annotates
// it. Package abox draws the same line, so that a file means the same in whatever syntax it is written.
func (u *unmapper) isIndividual(t rdf.Term) bool {
	s := u.sorts.Get(t)
	return s&(header|reifier|variable) == 0 && (s == 0 || s&namedIndividual != 0)
}

// inferFromBulk goes through the assertions, if some axiom has a property that only they can tell the sort of.
func (u *unmapper) inferFromBulk(bulk *rdf.Bulk) {
	open := false
	for _, s := range u.sorts.All {
		open = open || s&property != 0 && s&properties == 0
	}
	if bulk == nil || !open {
		return
	}
	var statements []rdf.Statement
	for i := range bulk.Subjects {
		statements = bulk.Describe(statements[:0], i)
		for _, st := range statements {
			if u.sorts.Get(st.P)&property != 0 {
				u.infer(st.P, u.sortOfValues(st.O))
			}
		}
	}
}

// spread gives a property of unknown sort that of the properties which axioms relate it to.
func (u *unmapper) spread(alike [][2]rdf.Term) {
	var terms []rdf.Term
	number := map[rdf.Term]uint32{}
	for _, pair := range alike {
		for _, t := range pair {
			if _, ok := number[t]; !ok {
				number[t], terms = uint32(len(terms)), append(terms, t)
			}
		}
	}
	groups := unionfind.New(len(terms))
	for _, pair := range alike {
		groups.Join(number[pair[0]], number[pair[1]])
	}
	known := make([]sort, len(terms))
	for i, t := range terms {
		known[groups.Find(uint32(i))] |= u.sorts.Get(t) & properties
	}
	for i, t := range terms {
		if u.sorts.Get(t)&properties == 0 {
			u.infer(t, known[groups.Find(uint32(i))])
		}
	}
}
