package tbox

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// Datatypes returns the fuzzy datatypes, and a fault for each label of one that cannot be read.
func (b *TBox) Datatypes(name func(rdf.Term) string) (datatypes []concrete.Datatype, faults []error) {
	definitions := map[string]definition{} // by IRI and by local name, as labels refer to them
	var order []definition
	for _, label := range b.labels() {
		d := definition{entity: label.entity}
		if found := fuzzylabel.Find(label.text, "Datatype"); len(found) > 0 {
			d.Element = found[0]
			order = append(order, d)
		} else if found := fuzzylabel.Find(label.text, "Modifier"); len(found) > 0 {
			d.Element, d.modifier = found[0], true
		} else {
			if b.Object(label.entity, rdf.Type) == rdf.RDFSDatatype {
				faults = append(faults, fmt.Errorf("the label of the datatype %s is not in the format of Fuzzy OWL 2", b.short(label.entity)))
			}
			continue
		}
		iri := b.terms.Text(label.entity)
		definitions[iri], definitions[rdf.LocalName(iri)] = d, d
	}
	for _, d := range order {
		datatype := concrete.Datatype{Name: name(d.entity), Min: math.Inf(-1), Max: math.Inf(1)}
		if err := b.define(&datatype, d, definitions, 0); err != nil {
			faults = append(faults, fmt.Errorf("the fuzzy datatype %s cannot be read: %w", b.short(d.entity), err))
		} else {
			datatypes = append(datatypes, datatype)
		}
	}
	return datatypes, faults
}

type definition struct {
	fuzzylabel.Element
	entity   rdf.Term
	modifier bool
}

func (b *TBox) define(datatype *concrete.Datatype, d definition, definitions map[string]definition, depth int) error {
	if !d.modifier {
		b.bound(datatype, d.entity, map[rdf.Term]bool{})
	}
	kind, names := d.Get("type"), []string{"a", "b", "c", "d"}
	if strings.EqualFold(kind, "modified") {
		for _, part := range []string{"base", "modifier"} {
			inner, ok := definitions[strings.Trim(d.Get(part), "<>")]
			if !ok || inner.modifier != (part == "modifier") || d.modifier || depth > 100 {
				return fmt.Errorf("its %s %q is not defined", part, d.Get(part))
			}
			if err := b.define(datatype, inner, definitions, depth+1); err != nil {
				return err
			}
		}
		return nil
	}
	if d.modifier {
		if kind += "-modifier"; strings.EqualFold(kind, "linear-modifier") {
			names = []string{"c"}
		}
	}
	var parameters []float64
	for _, name := range names {
		n, ok := decimal.Parse(strings.Replace(d.Get(name), ",", ".", 1))
		if !ok {
			break
		}
		parameters = append(parameters, n.Float())
	}
	shape, err := concrete.NewShape(kind, parameters)
	datatype.Shapes = append(datatype.Shapes, shape)
	return err
}

// bound narrows a datatype's range by the facets in its OWL definition.
func (b *TBox) bound(d *concrete.Datatype, node rdf.Term, seen map[rdf.Term]bool) {
	if seen[node] || len(seen) > deepestText {
		return
	}
	seen[node] = true
	for _, t := range b.About(node) {
		x := math.NaN()
		if b.terms.Kind(t.O) == rdf.Literal {
			x = Value(b.terms, t.O).Float()
		}
		switch {
		case t.P == rdf.EquivalentClass || t.P == rdf.IntersectionOf || t.P == rdf.WithRestrictions || t.P == rdf.First || t.P == rdf.Rest:
			b.bound(d, t.O, seen)
		case math.IsNaN(x):
		case t.P == rdf.XSDMinInclusive:
			d.Min = max(d.Min, x)
		case t.P == rdf.XSDMaxInclusive:
			d.Max = min(d.Max, x)
		case t.P == rdf.XSDMinExclusive:
			d.Min = max(d.Min, math.Nextafter(x, math.Inf(1)))
		case t.P == rdf.XSDMaxExclusive:
			d.Max = min(d.Max, math.Nextafter(x, math.Inf(-1)))
		}
	}
}

// A DataUse is all that the axioms can find out about the values of a data property.
// Two values that pass the same tests and have one datatype are alike to them.
type DataUse struct {
	Exact   bool // any two values may be told apart, as by a key, a rule or a pattern
	Counted bool // the number of values matters
	Fuzzy   bool // a fuzzy datatype is applied to them
	// Inspected reports a use beyond rdfs:range.
	Inspected bool
	Tests     []Test
}

// A Test compares a value with a constant. Relation is a facet, or rdf.HasValue for equality.
type Test struct {
	Relation rdf.Term
	Value    concrete.Value
}

// Passes reports whether v stands in the relation to the constant.
func (t Test) Passes(v concrete.Value) bool {
	x, ok := v.Number()
	if t.Relation == rdf.HasValue || !ok {
		return v == t.Value
	}
	switch order := decimal.Compare(x, decimal.Number(t.Value)); t.Relation {
	case rdf.XSDMinInclusive, rdf.XSDMaxExclusive: // each is the other's negation, and tells the same values apart
		return order >= 0
	default:
		return order > 0
	}
}

// Profile appends to key what the tests and some fuzzy datatypes make of a value.
func (u *DataUse) Profile(key []byte, v concrete.Value, datatypes []concrete.Datatype) []byte {
	if u.Exact {
		return append(key, v...)
	}
	if n, ok := v.Number(); ok {
		key = append(key, '#')
		if u.Inspected && !u.Fuzzy { // "some xsd:integer"
			key = strconv.AppendBool(key, n.IsInteger())
		}
		for i := range datatypes {
			key = strconv.AppendFloat(append(key, ' '), datatypes[i].Degree(v), 'g', -1, 64)
		}
	} else { // its language or datatype
		key = append(append(key, '"'), v[strings.LastIndexByte(string(v), '"')+1:]...)
	}
	for _, t := range u.Tests {
		key = strconv.AppendBool(append(key, ' '), t.Passes(v))
	}
	return key
}

// DataUses returns a function that gives the use of a property, through its super- and
// equivalent properties too. It costs a pass over the axioms once, and then what it returns.
func (b *TBox) DataUses() func(property rdf.Term) DataUse {
	uses, above, fuzzy := map[rdf.Term][]rdf.Triple{}, map[rdf.Term][]rdf.Term{}, map[rdf.Term]bool{}
	for _, label := range b.labels() {
		fuzzy[label.entity] = true
	}
	use := func(t rdf.Triple, properties ...rdf.Term) {
		for _, p := range properties {
			uses[p] = append(uses[p], t)
		}
	}
	for _, t := range b.triples {
		switch {
		case t.P == rdf.SubPropertyOf:
			above[t.S] = append(above[t.S], t.O)
		case t.P == rdf.EquivalentProperty:
			above[t.S], above[t.O] = append(above[t.S], t.O), append(above[t.O], t.S)
		case t.P == rdf.Range || t.P == rdf.Type && (t.O == rdf.FunctionalProperty || t.O == rdf.InverseFunctionalProperty):
			use(t, t.S)
		case t.P == rdf.PropertyDisjointWith:
			use(t, t.S, t.O)
		case t.P == rdf.HasKey || t.P == rdf.Members || t.P == rdf.OnProperties || t.P == rdf.PropertyChainAxiom:
			members, _ := b.List(t.O)
			use(t, members...)
		case t.P == rdf.OnProperty || t.P == rdf.AssertionProperty || IsRule(b.terms, t.P):
			use(t, t.O)
		}
	}
	return func(property rdf.Term) (u DataUse) {
		seen := map[rdf.Term]bool{}
		for queue := []rdf.Term{property}; len(queue) > 0; queue = queue[1:] {
			if seen[queue[0]] {
				continue
			}
			seen[queue[0]], queue = true, append(queue, above[queue[0]]...)
			for _, t := range uses[queue[0]] {
				switch {
				case t.P == rdf.Range:
					b.collect(&u, t.O, fuzzy, seen)
				case t.O == rdf.FunctionalProperty:
					u.Counted = true
				case t.P == rdf.OnProperty || t.P == rdf.AssertionProperty:
					u.Inspected = true
					b.collect(&u, t.S, fuzzy, seen)
				default:
					u.Inspected, u.Exact = true, true
				}
			}
		}
		return u
	}
}

// bounds gives the range of the datatypes of XML Schema that have one.
var bounds = map[string][2]concrete.Value{
	"nonNegativeInteger": {"0"}, "positiveInteger": {"1"}, "nonPositiveInteger": {1: "0"}, "negativeInteger": {1: "-1"},
	"byte": {"-128", "127"}, "short": {"-32768", "32767"}, "int": {"-2147483648", "2147483647"},
	"long":         {"-9223372036854775808", "9223372036854775807"},
	"unsignedByte": {"0", "255"}, "unsignedShort": {"0", "65535"}, "unsignedInt": {"0", "4294967295"},
	"unsignedLong": {"0", "18446744073709551615"},
}

// collect adds the tests of a restriction or data range.
func (b *TBox) collect(u *DataUse, root rdf.Term, fuzzy, seen map[rdf.Term]bool) {
	for stack := []rdf.Term{root}; len(stack) > 0; {
		node := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[node] {
			continue
		}
		seen[node], u.Fuzzy = true, u.Fuzzy || fuzzy[node]
		if b.terms.Kind(node) == rdf.Literal {
			u.Tests = append(u.Tests, Test{rdf.HasValue, Value(b.terms, node)})
			continue
		}
		for i, limit := range bounds[strings.TrimPrefix(b.terms.Text(node), rdf.XSDNS)] {
			if limit != "" {
				u.Tests = append(u.Tests, Test{[2]rdf.Term{rdf.XSDMinInclusive, rdf.XSDMaxInclusive}[i], limit})
			}
		}
		for _, t := range b.About(node) {
			switch {
			case t.P >= rdf.Cardinality && t.P <= rdf.MaxQualifiedCardinality:
				u.Counted = true
			case strings.HasPrefix(b.terms.Text(t.P), rdf.XSDNS) || b.terms.Text(t.P) == rdf.RDFNS+"langRange":
				limit := concrete.Value("")
				if b.terms.Kind(t.O) == rdf.Literal {
					limit = Value(b.terms, t.O)
				}
				if _, ok := limit.Number(); ok && t.P >= rdf.XSDMinInclusive && t.P <= rdf.XSDMaxExclusive {
					u.Tests = append(u.Tests, Test{t.P, limit})
				} else {
					u.Exact = true
				}
			case slices.Contains(rangeParts, t.P) && (t.P != rdf.EquivalentClass || b.Object(node, rdf.OnProperty) == 0):
				stack = append(stack, t.O)
			}
		}
	}
}

var rangeParts = []rdf.Term{
	rdf.SomeValuesFrom, rdf.AllValuesFrom, rdf.HasValue, rdf.OnDataRange, rdf.TargetValue, rdf.EquivalentClass, rdf.IntersectionOf,
	rdf.UnionOf, rdf.DatatypeComplementOf, rdf.ComplementOf, rdf.OneOf, rdf.OnDatatype, rdf.WithRestrictions, rdf.First, rdf.Rest,
}
