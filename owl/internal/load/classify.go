package load

import (
	"slices"
	"strings"

	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// A trait is something that the triples show a term to be.
type trait uint16

const (
	schema             trait = 1 << iota // a class, property, datatype or part of an axiom
	structural                           // no subject of assertions, whatever else it is: an ontology, a rule, a list
	reifier                              // stands for a triple
	annotationProperty                   // a declared annotation property
	objectProperty                       // a declared object property
	dataProperty                         // a declared data property
	typed                                // declared an individual, or asserted to be in a class
	declared                             // an owl:NamedIndividual
	withMembers                          // a concept with an assertion
	withEdges                            // a role with an assertion
	withValues                           // a data property with an assertion
	individual                           // a subject or object of an assertion
	mentioned                            // occurs in a row; kept only for blank nodes
	referred                             // is an object, or in a triple term; kept only for reifiers
	counted                              // a reserved or annotation property that the options, or a table, make a role or data property
	pinned                               // by what passes through
)

// A verb is what a predicate makes of its triples.
type verb uint8

const (
	asserting  verb = iota + 1
	typing          // rdf:type
	annotating      // says nothing that tells individuals apart
	relating        // two classes or properties
	defining        // its subject, from other things
	building        // a list, a rule or the like
	reifying        // its subject stands for a triple
	naming          // individuals in an axiom
)

func (l *loader) verb(p rdf.Term) verb {
	if v := l.verbs.Get(p); v != 0 {
		return v
	}
	v := verbOf(l.terms, p)
	*l.verbs.At(p) = v
	return v
}

func verbOf(terms *rdf.Terms, p rdf.Term) verb {
	switch p {
	case rdf.Type:
		return typing
	case rdf.SameAs, rdf.RDFValue, rdf.TopObjectProperty, rdf.TopDataProperty, rdf.BottomObjectProperty, rdf.BottomDataProperty:
		return asserting
	case rdf.Label, rdf.Comment, rdf.SeeAlso, rdf.IsDefinedBy, rdf.VersionInfo:
		return annotating
	case rdf.SubClassOf, rdf.SubPropertyOf, rdf.Domain, rdf.Range, rdf.EquivalentClass, rdf.DisjointWith, rdf.EquivalentProperty,
		rdf.PropertyDisjointWith, rdf.InverseOf, rdf.ComplementOf, rdf.SomeValuesFrom, rdf.AllValuesFrom, rdf.OnClass, rdf.OnProperty:
		return relating
	case rdf.Reifies, rdf.Subject, rdf.Predicate, rdf.Object, rdf.AnnotatedSource, rdf.AnnotatedProperty, rdf.AnnotatedTarget:
		return reifying
	case rdf.First, rdf.Rest, rdf.Imports, rdf.VersionIRI, rdf.Members, rdf.DistinctMembers, rdf.SourceIndividual:
		return building
	case rdf.DifferentFrom:
		return naming
	case rdf.OnProperties, rdf.OnDataRange, rdf.OnDatatype, rdf.WithRestrictions, rdf.HasValue,
		rdf.HasSelf, rdf.IntersectionOf, rdf.UnionOf,
		rdf.DatatypeComplementOf, rdf.OneOf, rdf.DisjointUnionOf, rdf.PropertyChainAxiom, rdf.HasKey,
		rdf.AssertionProperty, rdf.TargetIndividual, rdf.TargetValue:
		return defining
	}
	switch name := tbox.Standard(terms, p); {
	case name == "owl:deprecated" || name == "owl:priorVersion" || name == "owl:backwardCompatibleWith" || name == "owl:incompatibleWith",
		fuzzylabel.IsProperty(terms.Text(p)):
		return annotating
	case tbox.IsRule(terms, p):
		return building
	case tbox.IsCardinality(p) || strings.HasPrefix(name, "xsd:") || name == "rdf:langRange":
		return defining
	}
	return asserting
}

// traitOfType returns what rdf:type with a class shows its subject to be. It is typed, or
// typed and declared, for the classes that hold individuals.
func (l *loader) traitOfType(class rdf.Term) trait {
	if t := l.types.Get(class); t != 0 {
		return t
	}
	t := typed
	switch name := tbox.Standard(l.terms, class); {
	case class == rdf.NamedIndividual:
		t |= declared
	case class == rdf.Thing || class == rdf.Nothing || class == rdf.RDFSResource:
	case class == rdf.AnnotationProperty:
		t = schema | annotationProperty
	case class == rdf.ObjectProperty:
		t = schema | objectProperty
	case class == rdf.DatatypeProperty:
		t = schema | dataProperty
	case class == rdf.Axiom || class == rdf.RDFStatement || class == rdf.Annotation:
		t, l.hasReifiers = schema|structural|reifier, true
	case class == rdf.Ontology || class == rdf.RDFList || isAxiomClass(class),
		tbox.IsRule(l.terms, class), alignmentName(l.terms, class) != "":
		t = schema | structural
	case characteristic(name), class == rdf.Class, class == rdf.RDFSClass, class == rdf.RDFSDatatype, class == rdf.RDFProperty,
		class == rdf.Restriction, name == "owl:DataRange", name == "owl:DeprecatedClass":
		t = schema
	}
	*l.types.At(class) = t
	return t
}

// characteristic reports whether a class of the standard vocabularies is one of properties.
func characteristic(name string) bool { return strings.HasSuffix(name, "Property") }

// isAxiomClass reports whether a class is one of the axioms that are nodes.
func isAxiomClass(class rdf.Term) bool {
	return class == rdf.AllDifferent || class == rdf.AllDisjointClasses || class == rdf.AllDisjointProperties ||
		class == rdf.NegativePropertyAssertion
}

// markExplicit is mark for a triple that its syntax shows to be an assertion.
func (l *loader) markExplicit(t rdf.Triple) {
	switch {
	case t.P == rdf.Type && t.O == rdf.NamedIndividual:
		*l.traits.At(t.S) |= declared
	case t.P != rdf.Type && l.traits.Get(t.P)&counted == 0 && l.verb(t.P) != asserting:
		l.ReservedRoles = append(l.ReservedRoles, t.P)
		*l.traits.At(t.P) |= counted
	}
	*l.traits.At(t.S) |= typed | mentioned
	if l.terms.Kind(t.O) == rdf.Blank {
		*l.traits.At(t.O) |= mentioned
	}
}

// findReservedRoles takes out the triples by which a result marks its reserved roles, and lets those assert.
func (l *loader) findReservedRoles() {
	marker := l.terms.FindIRI(abox.RoleMarker)
	if marker == 0 {
		return
	}
	for t := range l.allRows {
		if t.P == rdf.Type && t.O == marker && t.S != rdf.Type && l.traits.Get(t.S)&counted == 0 {
			l.ReservedRoles, t.P = append(l.ReservedRoles, t.S), 0
			*l.traits.At(t.S) |= counted | objectProperty
			*l.verbs.At(t.S) = asserting
		}
	}
}

// countAnnotations lets the annotation properties count that Options.Only names.
func (l *loader) countAnnotations() {
	if len(l.Only) == 0 {
		return
	}
	var all []string
	terms := map[string]rdf.Term{}
	for p, v := range l.verbs.All {
		if v == asserting || v == annotating {
			all, terms[l.PropertyName(p)] = append(all, l.PropertyName(p)), p
		}
	}
	for _, typed := range l.Only {
		// A name that fits no property may be a concept's, and leaveOut reports one that fits nothing.
		name, err := l.Model.Resolve(typed, "property", slices.Values(all))
		if p := terms[name]; err == nil && l.isAnnotation(p) {
			*l.traits.At(p) |= counted | objectProperty
			*l.verbs.At(p) = asserting
		}
	}
}

// mark records what a triple shows of its terms.
func (l *loader) mark(t rdf.Triple) {
	if l.terms.Kind(t.S) == rdf.Blank {
		*l.traits.At(t.S) |= mentioned
	}
	if l.terms.Kind(t.O) == rdf.Blank {
		*l.traits.At(t.O) |= mentioned
	}
	switch l.verb(t.P) {
	case typing:
		*l.traits.At(t.S) |= l.traitOfType(t.O)
	case relating:
		*l.traits.At(t.S) |= schema
		*l.traits.At(t.O) |= schema
	case defining:
		*l.traits.At(t.S) |= schema
	case building:
		*l.traits.At(t.S) |= schema | structural
	case reifying:
		*l.traits.At(t.S) |= schema | structural | reifier
		l.hasReifiers = true
	}
}

// isAssertion reports whether a triple is about an individual. A declaration of one, and
// owl:sameAs, count as assertions here.
//
// A class or property is an individual too if it is declared one, is put in a class, or has a
// declared object or data property. Any other property on it is taken for an annotation,
// as is usual for dc:creator and the like in files that do not declare them.
func (l *loader) isAssertion(t rdf.Triple) bool {
	s, p := l.traits.Get(t.S), l.traits.Get(t.P)
	if s&structural != 0 || s&schema != 0 && l.terms.Kind(t.S) == rdf.Blank {
		return false
	}
	switch l.verb(t.P) {
	case typing:
		return l.traitOfType(t.O)&typed != 0
	case asserting:
		if p&(objectProperty|dataProperty) != 0 || t.P == rdf.SameAs && p&annotationProperty != 0 && s&schema == 0 {
			return true
		}
		return p&annotationProperty == 0 && (s&schema == 0 || s&typed != 0)
	}
	return false
}

func (l *loader) isAnnotation(p rdf.Term) bool {
	declared := l.traits.Get(p) & (annotationProperty | objectProperty | dataProperty)
	return l.verb(p) == annotating || declared == annotationProperty && p != rdf.SameAs
}

// isValue reports whether the object of an assertion is a value and not an individual:
// a literal, or a list, expression or triple term, which is a value by its structure.
func (l *loader) isValue(o rdf.Term) bool {
	switch l.terms.Kind(o) {
	case rdf.IRI:
		return o == rdf.Nil
	case rdf.Blank:
		return l.traits.Get(o)&(schema|reifier) == schema
	}
	return true
}
