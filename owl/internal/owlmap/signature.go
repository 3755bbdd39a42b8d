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
)

var declaringClasses = [...]rdf.Term{rdf.Class, rdf.RDFSDatatype, rdf.ObjectProperty, rdf.DatatypeProperty, rdf.AnnotationProperty, rdf.NamedIndividual}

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
	// build sends the construct's triples, given operands that fit params.
	build func(m *Mapper, args []operand) operand
}

// Lookup returns the construct of a name, or nil.
func Lookup(name []byte) *Construct { return constructs()[string(name)] }

// Unknown returns the error for a name that Lookup does not know.
func Unknown(name string) error {
	for known := range constructs() {
		if strings.EqualFold(known, name) {
			return fmt.Errorf("%s is not part of OWL 2; write %s", name, known)
		}
	}
	return fmt.Errorf("%.80s is not part of OWL 2; check its spelling, or save the file again from Protégé", name)
}

// Named reports whether the construct's first operand is a bare IRI, which OWL/XML gives as an attribute.
func (c *Construct) Named() bool { return c.params[0] == iri }

// Counted reports whether the construct's first operand is a cardinality.
func (c *Construct) Counted() bool { return c.params[0] == number }

// check fits operands to parameters, and notes what each named entity is used as.
// It also gives each inverse property its node, but for an assertion, which needs none.
func (m *Mapper) check(f frame, args []operand) error {
	c := f.construct
	variadic, least, most := len(c.params), len(c.params), len(c.params)
	for i, p := range c.params {
		if p&optional != 0 {
			variadic, least = i, least-1
		}
		if p&repeated != 0 {
			variadic, most = i, len(args)
		}
	}
	if len(args) < least || len(args) > most {
		return fmt.Errorf("%s of line %d has %d operands; give it %s", c.name, f.line, len(args), c.signature())
	}
	for i := range args {
		param := i
		if i >= variadic {
			param = max(variadic, i+len(c.params)-len(args))
		}
		arg, want := &args[i], c.params[param]&^several
		if c.name == "DatatypeRestriction" && i > 0 {
			if want = literal; i%2 == 1 && i+1 < len(args) {
				want = iri
			} else if i%2 == 1 {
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
