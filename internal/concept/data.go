package concept

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
)

const (
	rdfNS  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	rdfsNS = "http://www.w3.org/2000/01/rdf-schema#"
	owlNS  = "http://www.w3.org/2002/07/owl#"
)

// Membership returns the degree of a value in a data range, which must pass EvaluableRange.
func (e *Evaluator) Membership(id axiom.ID, logic Logic, value concrete.Value) float64 {
	b := e.bind(id)
	switch {
	case b.contains != nil:
		return truth(b.contains(value))
	case b.Op == axiom.Datatype && b.shape != nil:
		return b.shape.Degree(value)
	case b.Op == axiom.Datatype:
		return e.Membership(e.names().definitions[b.Name], logic, value)
	}
	x := make([]float64, 0, 2)
	for _, operand := range b.operands {
		x = append(x, e.Membership(operand, logic, value))
	}
	return b.combine(logic, x)
}

func (e *Evaluator) lookUpRange(b *binding) (err error) {
	switch {
	case b.Op == axiom.Literal || b.Op == axiom.Facet && b.Relation == "=":
		b.contains = func(v concrete.Value) bool { return v == b.Value }
		return nil
	case b.Op == axiom.Facet:
		if _, ordered := compareValues(b.Value, b.Value); !ordered {
			return fmt.Errorf("only numbers and dates are compared by size, and %s is neither", e.Model.ShortValue(b.Value))
		}
		b.contains = func(v concrete.Value) bool {
			sign, ordered := compareValues(v, b.Value)
			return ordered && relates(b.Relation, sign)
		}
		return nil
	}
	s := e.names()
	if fuzzy := s.fuzzy[b.Name]; fuzzy != nil {
		b.shape = fuzzy
		if fuzzy.Fault != nil {
			return fmt.Errorf("the fuzzy datatype %s has no values: %w", s.Short(b.Name), fuzzy.Fault)
		}
		return nil
	}
	b.contains = builtIn(b.Name)
	definition, defined := s.definitions[b.Name]
	switch {
	case b.contains != nil:
		return nil
	case !defined:
		return e.unknownDatatype(b.Name)
	}
	// This is what a definition finds if it leads back here.
	b.fault = fmt.Errorf("the datatype %s is defined by itself", s.Short(b.Name))
	return e.EvaluableRange(definition)
}

// compareValues orders two numbers, or two points in time.
func compareValues(a, b concrete.Value) (sign int, ordered bool) {
	if x, ok := a.Number(); ok {
		y, ok := b.Number()
		return decimal.Compare(x, y), ok
	}
	x, isTime := timeOf(a)
	y, alsoTime := timeOf(b)
	return x.Compare(y), isTime && alsoTime
}

// timeOf reads an xsd:date or xsd:dateTime. One without a time zone is taken as UTC.
func timeOf(v concrete.Value) (time.Time, bool) {
	literal := v.Literal()
	layout := "2006-01-02T15:04:05"
	switch literal.Datatype {
	case concrete.XSD + "date":
		layout = time.DateOnly
	case concrete.XSD + "dateTime", concrete.XSD + "dateTimeStamp":
	default:
		return time.Time{}, false
	}
	t, err := time.Parse(layout+"Z07:00", literal.Lexical)
	if err != nil {
		t, err = time.Parse(layout, literal.Lexical)
	}
	return t, err == nil
}

// integers has the least and the greatest value of each datatype of integers, where there is one.
var integers = map[string][2]decimal.Number{
	"integer": {}, "nonNegativeInteger": {"0"}, "positiveInteger": {"1"}, "nonPositiveInteger": {1: "0"}, "negativeInteger": {1: "-1"},
	"byte": {"-128", "127"}, "short": {"-32768", "32767"}, "int": {"-2147483648", "2147483647"},
	"long":         {"-9223372036854775808", "9223372036854775807"},
	"unsignedByte": {"0", "255"}, "unsignedShort": {"0", "65535"}, "unsignedInt": {"0", "4294967295"},
	"unsignedLong": {"0", "18446744073709551615"},
}

// restrictedStrings are the datatypes of XML Schema that hold some of the strings.
var restrictedStrings = []string{"normalizedString", "token", "language", "Name", "NCName", "NMTOKEN"}

// builtIn returns the test for a datatype of XML Schema, RDF or OWL, or nil if there is none. Numbers
// are equal by value, so 1.0 is an xsd:integer and every number is an xsd:double.
func builtIn(datatype string) func(concrete.Value) bool {
	name, inXSD := strings.CutPrefix(datatype, concrete.XSD)
	hasType := func(v concrete.Value, names ...string) bool {
		return slices.Contains(names, strings.TrimPrefix(v.Literal().Datatype, concrete.XSD))
	}
	isString := func(v concrete.Value) bool { return hasType(v, "string") || hasType(v, restrictedStrings...) }
	isTagged := func(v concrete.Value) bool { return strings.HasPrefix(v.Literal().Datatype, "@") }
	bounds, isInteger := integers[name]
	switch {
	case datatype == rdfsNS+"Literal" || inXSD && (name == "anyType" || name == "anySimpleType"):
		return func(concrete.Value) bool { return true }
	case inXSD && isInteger:
		return func(v concrete.Value) bool {
			n, ok := v.Number()
			return ok && n.IsInteger() && decimal.Compare(cmp.Or(bounds[0], n), n) <= 0 && decimal.Compare(n, cmp.Or(bounds[1], n)) <= 0
		}
	case concrete.IsNumeric(datatype) || datatype == owlNS+"real" || datatype == owlNS+"rational":
		return func(v concrete.Value) bool {
			_, ok := v.Number()
			return ok || concrete.IsNumeric(datatype) && v.Literal().Datatype == datatype // such as "INF"
		}
	case datatype == rdfNS+"PlainLiteral":
		return func(v concrete.Value) bool { return isString(v) || isTagged(v) }
	case datatype == rdfNS+"langString":
		return isTagged
	case inXSD && name == "string":
		return isString
	case inXSD && name == "dateTime":
		return func(v concrete.Value) bool { return hasType(v, name, "dateTimeStamp") }
	case inXSD && !slices.Contains(restrictedStrings, name) || strings.HasPrefix(datatype, rdfNS):
		return func(v concrete.Value) bool { return v.Literal().Datatype == datatype }
	}
	return nil
}

// A Datum is a data value with the degree to which an element has it.
type Datum struct {
	Value  concrete.Value
	Degree float64
}

// Data appends an element's distinct values of a data property, as they were stated.
func (e *Evaluator) Data(data []Datum, v uint32, property string) []Datum {
	m := e.Model
	if m.Fuzzifier == nil {
		return e.labelledData(data, v, property)
	}
	first := len(data)
	for _, stated := range m.FactsOf(v) {
		fact := &m.Facts[stated.Concept]
		if fact.Literal != (concrete.Literal{}) && m.Concepts[fact.Concept].Name == property {
			data = append(data, Datum{fact.Literal.Value(), m.Degrees.Value[stated.Degree]})
		}
	}
	// Two spellings of one value count once, with the larger degree.
	own := data[first:]
	slices.SortFunc(own, func(a, b Datum) int { return cmp.Or(cmp.Compare(a.Value, b.Value), cmp.Compare(b.Degree, a.Degree)) })
	return data[:first+len(slices.CompactFunc(own, func(a, b Datum) bool { return a.Value == b.Value }))]
}

// labelledData is like Data, but in a fuzzified model it gives the values that stand for the stated ones.
func (e *Evaluator) labelledData(data []Datum, v uint32, property string) []Datum {
	m := e.Model
	for _, l := range m.Graph.LabelsOf(v) {
		if c := &m.Concepts[l.Concept]; c.Value != "" && c.Name == property {
			data = append(data, Datum{c.Value, m.Degrees.Value[l.Degree]})
		}
	}
	return data
}

// dataFor returns the values that a restriction sees. A fuzzified model's labels do for any value, one value
// and a fuzzy datatype. Other ranges may tell a value from the one that stands for it.
func (e *Evaluator) dataFor(b *binding, v uint32) []Datum {
	filler := e.bind(b.A)
	if !e.Exact && (b.A == axiom.Top || filler.Op == axiom.Literal || filler.Op == axiom.Datatype && filler.shape != nil) {
		e.data = e.labelledData(e.data[:0], v, b.Name)
	} else {
		e.data = e.Data(e.data[:0], v, b.Name)
	}
	return e.data
}
