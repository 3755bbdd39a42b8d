package abox

import (
	"strings"

	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// A trait is something that the triples show a term to be.
type trait uint16

const (
	schema     trait = 1 << iota // a class, property, datatype or part of an axiom
	machinery                    // no subject of assertions, whatever else it is: an ontology, a rule, a list
	reifier                      // stands for a triple
	annotates                    // a declared annotation property
	relates                      // a declared object property
	measures                     // a declared data property
	typed                        // declared an individual, or asserted to be in a class
	declared                     // an owl:NamedIndividual
	classifies                   // a concept with an assertion
	links                        // a role with an assertion
	describes                    // a data property with an assertion
	individual                   // a subject or object of an assertion
	mentioned                    // occurs in a row; kept only for blank nodes
	referred                     // is an object, or in a triple term; kept only for reifiers
	leftOut                      // by the options
	pinned                       // by an axiom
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
	}
	switch name := tbox.Standard(terms, p); {
	case name == "owl:deprecated" || name == "owl:priorVersion" || name == "owl:backwardCompatibleWith" || name == "owl:incompatibleWith",
		fuzzylabel.IsProperty(terms.Text(p)):
		return annotating
	case tbox.IsRule(terms, p):
		return building
	case p <= rdf.XSDMaxExclusive || strings.HasPrefix(name, "xsd:") || name == "rdf:langRange":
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
		t = schema | annotates
	case class == rdf.ObjectProperty:
		t = schema | relates
	case class == rdf.DatatypeProperty:
		t = schema | measures
	case class == rdf.Axiom || class == rdf.RDFStatement || class == rdf.Annotation:
		t, l.hasReifiers = schema|machinery|reifier, true
	case class == rdf.Ontology || class == rdf.RDFList || class >= rdf.AllDifferent && class <= rdf.NegativePropertyAssertion,
		tbox.IsRule(l.terms, class):
		t = schema | machinery
	case class <= rdf.XSDMaxExclusive, name == "owl:DataRange", name == "owl:DeprecatedClass", name == "owl:DeprecatedProperty",
		name == "owl:OntologyProperty", name == "rdfs:ContainerMembershipProperty":
		t = schema
	}
	*l.types.At(class) = t
	return t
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
		*l.traits.At(t.S) |= schema | machinery
	case reifying:
		*l.traits.At(t.S) |= schema | machinery | reifier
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
	if s&machinery != 0 || s&schema != 0 && l.terms.Kind(t.S) == rdf.Blank {
		return false
	}
	switch l.verb(t.P) {
	case typing:
		return l.traitOfType(t.O)&typed != 0
	case asserting:
		if p&(relates|measures) != 0 {
			return true
		}
		return p&annotates == 0 && (s&schema == 0 || s&typed != 0)
	}
	return false
}

func (l *loader) isAnnotation(p rdf.Term) bool {
	return l.verb(p) == annotating || l.traits.Get(p)&(annotates|relates|measures) == annotates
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
