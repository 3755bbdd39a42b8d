package owlmap

import (
	"fmt"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// A sort is a set of things that an operand can be, or that a construct takes.
type sort uint32

const (
	// The entities come first, in the order of declaringClasses.
	class sort = 1 << iota
	datatype
	objectProperty
	dataProperty
	annotationProperty
	namedIndividual

	iri
	entity // an IRI wrapped in its sort, as in Class(:A)
	anonymous
	literal
	number
	complexClass
	complexRange
	inverse
	chain
	annotation
	axiom
	variable
	atom
	body
	head

	entities        = iri - 1
	classExpression = class | complexClass
	dataRange       = datatype | complexRange
	role            = objectProperty | inverse
	individual      = namedIndividual | anonymous
	properties      = objectProperty | dataProperty | annotationProperty
)

var declaringClasses = [...]rdf.Term{
	rdf.Class, rdf.RDFSDatatype, rdf.ObjectProperty, rdf.DatatypeProperty, rdf.AnnotationProperty, rdf.NamedIndividual,
}

func (s sort) String() string {
	var names []string
	for _, n := range []struct {
		sorts sort
		name  string
	}{
		{iri, "an IRI"}, {classExpression, "a class"}, {dataRange, "a datatype"}, {role, "an object property"},
		{dataProperty, "a data property"}, {annotationProperty, "an annotation property"}, {individual, "an individual"},
		{literal, "a literal"}, {number, "a cardinality"}, {chain, "a property chain"}, {annotation, "an annotation"},
		{variable, "a variable"}, {atom, "an atom"}, {body, "a Body"}, {head, "a Head"},
	} {
		if s&n.sorts != 0 {
			names = append(names, n.name)
		}
	}
	switch s {
	case entity:
		return "an entity such as Class(...)"
	case iri | entities:
		return names[0]
	case class, datatype, objectProperty:
		return names[0] + " by name"
	}
	return strings.Join(names, " or ")
}

// These mark a parameter that is not there exactly once. A construct has at most one such.
const (
	optional sort = 1 << 30
	repeated sort = 1 << 31

	some    = repeated
	several = repeated | optional
)

// A Construct is a keyword of the functional syntax, which is also an element of OWL/XML.
type Construct struct {
	name   string
	result sort
	params []sort
	mapping

	marks    sort // optional and repeated, if a parameter has them
	variadic int  // that parameter
}

func newConstruct(name string, result sort, how mapping, params ...sort) *Construct {
	c := &Construct{name: name, result: result, params: params, mapping: how}
	for i, p := range params {
		if p&several != 0 {
			c.marks, c.variadic = p&several, i
		}
	}
	return c
}

// Name returns the keyword.
func (c *Construct) Name() string { return c.name }

// IsEntity reports whether the construct only says of an IRI what sort of entity it is.
func (c *Construct) IsEntity() bool { return c.result&entity != 0 }

// Lookup returns the construct of a name, or nil.
func Lookup(name []byte) *Construct { return constructs().byName[string(name)] }

// Named returns the construct of a name that is known to have one.
func Named(name string) *Construct { return constructs().byName[name] }

// Unknown returns the error for a name that Lookup does not know.
func Unknown(name string) error {
	for known := range constructs().byName {
		if strings.EqualFold(known, name) {
			return fmt.Errorf("%s is not part of OWL 2; write %s", name, known)
		}
	}
	return fmt.Errorf("%.80s is not part of OWL 2; check its spelling, or save the file again from Protégé", name)
}

// HasIRI reports whether the construct's first operand is a bare IRI, which OWL/XML gives as an attribute.
func (c *Construct) HasIRI() bool { return c.params[0] == iri }

// Counted reports whether the construct's first operand is a cardinality.
func (c *Construct) Counted() bool { return c.params[0] == number }

// takes reports whether the construct can have n operands.
func (c *Construct) takes(n int) bool {
	extra := n - len(c.params)
	if extra == 0 {
		return true
	}
	return extra == -1 && c.marks&optional != 0 || extra > 0 && c.marks&repeated != 0
}

// param returns what the construct wants as operand i of n, which it takes.
func (c *Construct) param(i, n int) sort {
	if n != len(c.params) && i >= c.variadic {
		i = max(c.variadic, i+len(c.params)-n)
	}
	return c.params[i] &^ several
}

// check fits operands to parameters, and notes what each named entity is used as.
// It also gives each inverse property its node, but for an assertion, which needs none.
func (m *Mapper) check(f frame, args []operand) error {
	c := f.construct
	if !c.takes(len(args)) {
		return fmt.Errorf("%s of line %d has %d operands; give it %s", c.name, f.line, len(args), c.signature())
	}
	for i := range args {
		arg, want := &args[i], c.param(i, len(args))
		if want == iri|literal { // the facets of a DatatypeRestriction, each with its value
			want = [2]sort{literal, iri}[i%2]
			if want == iri && i+1 == len(args) {
				return fmt.Errorf("%s of line %d has a facet without a value; give it a literal", c.name, f.line)
			}
		}
		fit := arg.sorts & want
		if fit == 0 {
			return fmt.Errorf("operand %d of %s of line %d is %s; give it %s", i+1, c.name, f.line, arg.sorts&^entity, want)
		}
		if as := fit & entities; as != 0 && as&(as-1) == 0 {
			m.entities.At(arg.term).used |= uint8(as)
		}
		if fit == inverse && c.name != "ObjectPropertyAssertion" && c.build != nil {
			node := m.in.Terms.NewBlank()
			m.in.Sink.Triple(node, rdf.InverseOf, arg.term)
			arg.term = node
		}
	}
	return nil
}

func (c *Construct) signature() string {
	var parts []string
	for _, p := range c.params {
		text := (p &^ several).String()
		if p&repeated != 0 {
			text += " (or several)"
		} else if p&optional != 0 {
			text = "perhaps " + text
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, ", then ")
}
