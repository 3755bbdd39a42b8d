package omn

import (
	"bytes"
	"slices"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/owltext"
	"fdlmin/owl/internal/rdf"
)

// A tree is a construct with its operands, or else a term. Class expressions and data ranges are
// parsed alike, to the constructs for classes.
type tree struct {
	construct *owlmap.Construct
	term      rdf.Term
	isNumber  bool // the term is a cardinality
	isSimple  bool // it was written without a prefix
	operands  []tree
}

// build returns a tree that is valid until the statement being read has been stated.
func (r *reader) build(c *owlmap.Construct, notes []tree, operands ...tree) tree {
	start := len(r.scratch)
	r.scratch = append(append(r.scratch, notes...), operands...)
	return tree{construct: c, operands: slices.Clip(r.scratch[start:])}
}

func (r *reader) make(name string, operands ...tree) tree {
	return r.build(owlmap.Named(name), nil, operands...)
}

// keep is append, but allocates nothing for a list of one, as the annotations of a graded assertion are.
func (r *reader) keep(list []tree, t tree) []tree {
	if list == nil {
		return r.build(nil, nil, t).operands
	}
	return append(list, t)
}

func (t tree) clone() tree {
	t.operands = slices.Clone(t.operands)
	for i, operand := range t.operands {
		t.operands[i] = operand.clone()
	}
	return t
}

// operators are the words that are no names.
var operators = map[string]bool{
	"and": true, "or": true, "not": true, "that": true, "inverse": true, "Self": true,
	"some": true, "only": true, "onlysome": true, "value": true, "min": true, "max": true, "exactly": true,
}

// descend consumes a token that opens a level of nesting. The caller lowers r.depth again.
func (r *reader) descend() error {
	r.depth++
	if r.depth > limits.Depth {
		return r.Errorf("expressions nest more than %d deep, which is the limit; name some of their parts", limits.Depth)
	}
	return r.Next()
}

// separated consumes one or more items with one of some words between them.
func (r *reader) separated(item func(*reader) (tree, error), words ...string) (items []tree, err error) {
	for {
		t, err := item(r)
		items = r.keep(items, t)
		if err != nil || !slices.ContainsFunc(words, r.IsKeyword) {
			return items, err
		}
		if err := r.Next(); err != nil {
			return nil, err
		}
	}
}

func (r *reader) junction(name string, item func(*reader) (tree, error), words ...string) (tree, error) {
	items, err := r.separated(item, words...)
	if len(items) == 1 {
		return items[0], err
	}
	return r.make(name, items...), err
}

// description consumes a class expression or a data range.
func (r *reader) description() (tree, error) {
	return r.junction("ObjectUnionOf", (*reader).conjunction, "or")
}

func (r *reader) conjunction() (tree, error) {
	return r.junction("ObjectIntersectionOf", (*reader).primary, "and", "that")
}

// nested consumes the token and then an item, one level deeper.
func (r *reader) nested(item func(*reader) (tree, error)) (t tree, err error) {
	err = r.descend()
	if err == nil {
		t, err = item(r)
	}
	r.depth--
	return t, err
}

// enclosed consumes the token, a list of items, and the token that closes it.
func (r *reader) enclosed(item func(*reader) (tree, error), closing owltext.Kind) (items []tree, err error) {
	err = r.descend()
	if err == nil && r.Kind != closing {
		items, err = r.list(item)
	}
	r.depth--
	if err != nil {
		return nil, err
	}
	return items, r.expect(closing)
}

func (r *reader) bracketed(item func(*reader) (tree, error)) (tree, error) {
	t, err := r.nested(item)
	if err != nil {
		return t, err
	}
	return t, r.expect(')')
}

func (r *reader) primary() (tree, error) {
	switch {
	case r.IsKeyword("not"):
		t, err := r.nested((*reader).primary)
		return r.make("ObjectComplementOf", t), err
	case r.Kind == '(':
		t, err := r.bracketed((*reader).description)
		if err == nil && (t.construct == nil || t.construct == inverseOf) {
			return r.restriction(t)
		}
		return t, err
	case r.Kind == '{':
		members, err := r.enclosed((*reader).value, '}')
		return r.make("ObjectOneOf", members...), err
	}
	t, err := r.role()
	switch {
	case err != nil:
		return t, err
	case r.Kind == '[':
		return r.facets(t)
	}
	return r.restriction(t)
}

var inverseOf = owlmap.Named("ObjectInverseOf")

// role consumes a name, or the inverse of one.
func (r *reader) role() (tree, error) {
	if r.Kind == '(' {
		return r.bracketed((*reader).role)
	}
	if !r.IsKeyword("inverse") {
		return r.name()
	}
	t, err := r.nested((*reader).role)
	if t.construct == inverseOf {
		return t.operands[0], err
	}
	return r.build(inverseOf, nil, t), err
}

var restrictions = map[string]string{
	"some": "ObjectSomeValuesFrom", "only": "ObjectAllValuesFrom",
	"min": "ObjectMinCardinality", "max": "ObjectMaxCardinality", "exactly": "ObjectExactCardinality",
}

// restriction consumes what restricts a property. If nothing does, the name was that of a class.
func (r *reader) restriction(property tree) (tree, error) {
	if r.Kind != owltext.Word || !operators[string(r.Text)] {
		return property, nil
	}
	switch name := restrictions[string(r.Text)]; string(r.Text) {
	case "Self":
		return r.make("ObjectHasSelf", property), r.Next()
	case "value":
		value, err := r.nested((*reader).value)
		return r.make("ObjectHasValue", property, value), err
	case "some", "only":
		return r.nested(func(r *reader) (tree, error) {
			if r.IsKeyword("Self") && name == "ObjectSomeValuesFrom" {
				return r.restriction(property)
			}
			filler, err := r.primary()
			return r.make(name, property, filler), err
		})
	case "min", "max", "exactly":
		return r.nested(func(r *reader) (tree, error) { return r.cardinality(name, property) })
	case "onlysome":
		return r.nested(func(r *reader) (tree, error) { return r.onlySome(property) })
	}
	return property, nil
}

func (r *reader) cardinality(name string, property tree) (tree, error) {
	if r.Kind != owltext.Word || len(bytes.Trim(r.Text, "0123456789")) > 0 {
		return tree{}, r.Expected("a whole number")
	}
	count := tree{term: r.In.Terms.Literal(r.Text, rdf.XSDNonNegativeInteger), isNumber: true}
	if err := r.Next(); err != nil {
		return tree{}, err
	}
	hasFiller := r.Kind == '(' || r.Kind == '{' || r.Kind == '<' || r.IsKeyword("not") || r.IsKeyword("inverse") ||
		r.Kind == owltext.Word && !r.atKeyword() && !operators[string(r.Text)]
	if !hasFiller {
		return r.make(name, count, property), nil
	}
	filler, err := r.primary()
	return r.make(name, count, property, filler), err
}

// onlySome consumes OWL API's short form for some of each of a list, and only of their union.
func (r *reader) onlySome(property tree) (tree, error) {
	if r.Kind != '[' {
		return tree{}, r.Expected("[")
	}
	fillers, err := r.enclosed((*reader).description, ']')
	var all []tree
	for _, filler := range fillers {
		if filler.size() > 1000 { // each is used twice, so nesting would double the size again and again
			return tree{}, r.Errorf("a member of onlysome has more than 1,000 parts, which is the limit; give it a name")
		}
		all = append(all, r.make("ObjectSomeValuesFrom", property, filler.clone()))
	}
	union := r.make("ObjectUnionOf", fillers...)
	if len(fillers) == 1 {
		union = fillers[0]
	}
	return r.make("ObjectIntersectionOf", append(all, r.make("ObjectAllValuesFrom", property, union))...), err
}

func (t tree) size() int {
	n := 1
	for _, operand := range t.operands {
		n += operand.size()
	}
	return n
}

var facets = map[string]string{
	"<": rdf.XSDNS + "maxExclusive", "<=": rdf.XSDNS + "maxInclusive", ">": rdf.XSDNS + "minExclusive", ">=": rdf.XSDNS + "minInclusive",
	"length": rdf.XSDNS + "length", "minLength": rdf.XSDNS + "minLength", "maxLength": rdf.XSDNS + "maxLength",
	"totalDigits": rdf.XSDNS + "totalDigits", "fractionDigits": rdf.XSDNS + "fractionDigits",
	"pattern": rdf.XSDNS + "pattern", "langRange": rdf.RDFNS + "langRange",
}

// facets consumes the brackets after a datatype.
func (r *reader) facets(base tree) (tree, error) {
	operands := []tree{base}
	for len(operands) == 1 || r.Kind == ',' {
		r.Comparing = true
		err := r.Next()
		r.Comparing = false
		if err != nil {
			return tree{}, err
		}
		facet := string(r.Text)
		if facets[facet] == "" || r.Kind == '"' {
			return tree{}, r.Expected("a facet such as >=, < or pattern")
		}
		err = r.Next()
		if err == nil && r.Kind == '=' && len(facet) == 1 {
			facet, err = facet+"=", r.Next()
		}
		if err != nil {
			return tree{}, err
		}
		value, err := r.value()
		if err != nil {
			return tree{}, err
		}
		operands = append(operands, tree{term: r.In.Terms.IRIString(facets[facet])}, value)
	}
	return r.make("DatatypeRestriction", operands...), r.expect(']')
}

// rule consumes the body and the head of a rule, either of which may be empty.
func (r *reader) rule() (parts []tree, err error) {
	var body, head []tree
	if !r.IsKeyword("-") {
		body, err = r.list((*reader).atom)
	}
	if err != nil {
		return nil, err
	}
	if !r.IsKeyword("-") {
		return nil, r.Expected("a comma or ->")
	}
	err = r.ExpectNext('>', "->")
	if err == nil {
		err = r.Next()
	}
	if err == nil && r.Kind != owltext.EOF && !r.atKeyword() {
		head, err = r.list((*reader).atom)
	}
	return []tree{r.make("Body", body...), r.make("Head", head...)}, err
}

const builtIns = "http://www.w3.org/2003/11/swrlb#"

// atom consumes a predicate with its arguments. Which atom it is, settle decides.
func (r *reader) atom() (predicate tree, err error) {
	name := "ClassAtom"
	switch {
	case r.IsKeyword("SameAs") || r.IsKeyword("sameAs"):
		name, err = "SameIndividualAtom", r.Next()
	case r.IsKeyword("DifferentFrom") || r.IsKeyword("differentFrom"):
		name, err = "DifferentIndividualsAtom", r.Next()
	default:
		if bytes.HasPrefix(r.Text, []byte("swrlb:")) && !r.OWL.HasPrefix("swrlb") { // OWL API does not declare it
			r.Prefix("swrlb", builtIns)
		}
		predicate, err = r.primary()
	}
	if err != nil {
		return predicate, err
	}
	if r.Kind != '(' {
		return predicate, r.Expected("( and the arguments of an atom")
	}
	arguments, err := r.enclosed((*reader).argument, ')')
	if name == "ClassAtom" {
		arguments = append([]tree{predicate}, arguments...)
	}
	return r.make(name, arguments...), err
}

func (r *reader) argument() (tree, error) {
	if r.Kind != '?' {
		return r.value()
	}
	if err := r.Next(); err != nil {
		return tree{}, err
	}
	if r.Kind == owltext.Word && bytes.IndexByte(r.Text, ':') < 0 {
		t, err := r.Names.IRI(r.In.Base, append([]byte("urn:swrl:var#"), r.Text...)) // OWL API's namespace
		return r.make("Variable", tree{term: t}), r.Advance(err)
	}
	t, err := r.name()
	return r.make("Variable", t), err
}
