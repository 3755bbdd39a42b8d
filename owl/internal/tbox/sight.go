package tbox

import (
	"slices"
	"strings"
	"time"

	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// A Sight is what a reasoner can see of the values of a data property. It is stricter than
// DataUse, which need only keep the values of concepts in one interpretation.
type Sight struct {
	// Inspected reports an axiom, other than a range or functionality, that may read the values.
	Inspected  bool
	Functional bool
	// Compared reports that functionality could set a value against one of another property, or
	// of another name: with r functional, r(a,x) and r(a,y) give x and y the same values.
	Compared bool
	ranges   []rdf.Term
}

// Sight returns a function that gives the sight of a property. It costs a pass over the axioms.
func (b *TBox) Sight() func(property rdf.Term) Sight {
	useOf := b.DataUses()
	blind, equates := true, false
	above, related := map[rdf.Term][]rdf.Term{}, map[rdf.Term]bool{}
	for _, t := range b.triples {
		switch {
		case t.P == rdf.Imports:
			blind = blind && b.Object(t.O, rdf.Type) == rdf.Ontology // or its axioms are unknown
		case t.P == rdf.EquivalentProperty:
			above[t.O] = append(above[t.O], t.S)
			fallthrough
		case t.P == rdf.SubPropertyOf && t.O != rdf.TopDataProperty:
			above[t.S], related[t.S], related[t.O] = append(above[t.S], t.O), true, true
		case t.P == rdf.Type && t.O == rdf.FunctionalProperty:
			equates = equates || !slices.Contains(b.About(t.S), rdf.Triple{S: t.S, P: rdf.Type, O: rdf.DatatypeProperty})
		case t.P == rdf.OneOf, t.P == rdf.HasKey, t.O == rdf.InverseFunctionalProperty, IsRule(b.terms, t.P),
			t.P >= rdf.Cardinality && t.P <= rdf.MaxQualifiedCardinality:
			equates = true
		}
	}
	for _, label := range b.labels() { // a modified role is defined by its label alone
		blind = blind && len(fuzzylabel.Find(label.text, "Role")) == 0
	}
	blind = blind && !useOf(rdf.TopDataProperty).Inspected
	return func(property rdf.Term) Sight {
		use := useOf(property)
		s := Sight{Inspected: use.Inspected, Functional: use.Counted, Compared: equates || related[property]}
		seen := map[rdf.Term]bool{}
		for queue := []rdf.Term{property, rdf.TopDataProperty}; len(queue) > 0; queue = queue[1:] {
			if p := queue[0]; !seen[p] {
				seen[p], queue = true, append(queue, above[p]...)
				for _, t := range b.About(p) {
					if t.P == rdf.Range {
						s.ranges = append(s.ranges, t.O)
					}
				}
			}
		}
		if !blind {
			s.ranges = append(s.ranges, rdf.Nothing) // which admits no value
		}
		return s
	}
}

// Admits reports whether a literal is surely well-formed and in every range of the property.
func (s *Sight) Admits(terms *rdf.Terms, literal rdf.Term) bool {
	datatype := terms.Datatype(literal)
	for _, r := range s.ranges {
		if r != datatype && r != rdf.RDFSLiteral && (r != rdf.XSDDecimal || datatype != rdf.XSDInteger) {
			return false
		}
	}
	text := terms.Text(literal)
	if datatype == rdf.XSDString || datatype == rdf.LangString {
		return !strings.ContainsFunc(text, func(r rune) bool { return r == 0 || r == 0xFFFE || r == 0xFFFF })
	}
	name, ok := strings.CutPrefix(terms.Text(datatype), rdf.XSDNS)
	if !ok {
		return false
	}
	limits, bounded := bounds[name]
	n, isNumber := decimal.Parse(text)
	switch {
	case name == "double" || name == "float":
		return isNumber
	case name == "decimal":
		return isNumber && !strings.ContainsAny(text, "eE")
	case name == "integer" || bounded:
		return isNumber && !strings.ContainsAny(text, ".eE") &&
			(limits[0] == "" || decimal.Compare(n, decimal.Number(limits[0])) >= 0) && (limits[1] == "" || decimal.Compare(n, decimal.Number(limits[1])) <= 0)
	case name == "date":
		return isTime(time.DateOnly, text)
	case name == "dateTime":
		return isTime(time.RFC3339Nano, text) || isTime("2006-01-02T15:04:05", text)
	}
	return false
}

// isTime accepts only the one spelling, since time.Parse allows some that XML Schema does not.
func isTime(layout, text string) bool {
	t, err := time.Parse(layout, text)
	_, offset := t.Zone()
	return err == nil && t.Format(layout) == text && t.Year() > 0 && max(offset, -offset) <= 14*3600
}

// HasFloat reports whether an expression holds a floating-point literal. Its Text then does
// not tell it from one with the same number as a decimal, which to OWL is another value.
func (b *TBox) HasFloat(node rdf.Term) bool {
	seen := map[rdf.Term]bool{}
	for stack := []rdf.Term{node}; len(stack) > 0; {
		node, stack = stack[len(stack)-1], stack[:len(stack)-1]
		switch kind := b.terms.Kind(node); {
		case kind == rdf.Literal && (b.terms.Datatype(node) == rdf.XSDDouble || b.terms.Datatype(node) == rdf.XSDFloat):
			return true
		case kind == rdf.Blank && !seen[node]:
			seen[node] = true
			for _, t := range b.About(node) {
				stack = append(stack, t.O)
			}
		}
	}
	return false
}
