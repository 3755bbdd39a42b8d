package concept

import (
	"errors"
	"fmt"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/concrete"
)

// absent is the index of a name that has no assertion.
const absent = ^uint32(0)

// A binding is a node with its names and numbers looked up in the model, which is done once.
type binding struct {
	*axiom.Node
	// operands are the concepts that the node's value is made from. A data restriction has none,
	// since its filler is evaluated at values and not at elements.
	operands []axiom.ID
	symbol   uint32 // of the concept, role or individual, or absent
	number   float64
	weights  []float64
	// shape is the node's fuzzy datatype, modifier or quantifier.
	shape *concrete.Datatype
	// contains is the test of a data range that is crisp and has no parts.
	contains func(concrete.Value) bool
	summed   []uint32 // the names that a sigma-count is over
	// fault is why the node has no value. It does not cover the operands.
	fault error
}

func (e *Evaluator) bind(id axiom.ID) *binding {
	if missing := int(e.Len()) - len(e.bindings); missing > 0 {
		e.bindings = append(e.bindings, make([]*binding, missing)...)
	}
	if e.bindings[id] == nil {
		b := &binding{Node: e.Node(id), symbol: absent}
		e.bindings[id] = b
		b.fault = e.lookUp(b)
	}
	return e.bindings[id]
}

func (e *Evaluator) lookUp(b *binding) (err error) {
	m := e.Model
	switch b.Op {
	case axiom.Thing, axiom.Nothing:
	case axiom.Atom:
		if symbol, ok := e.names().concepts[b.Name]; ok {
			b.symbol = symbol
		}
	case axiom.Nominal:
		if name, ok := m.Find(b.Name); ok {
			b.symbol = name
		}
	case axiom.And, axiom.Or, axiom.Implies:
		b.operands = []axiom.ID{b.A, b.B}
	case axiom.Not, axiom.Delta:
		b.operands = []axiom.ID{b.A}
	case axiom.Compare, axiom.Threshold:
		b.operands, b.number = []axiom.ID{b.A}, m.Degrees.Float(b.Number)
	case axiom.Shift:
		b.operands, b.number = []axiom.ID{b.A}, b.Number.Float()
	case axiom.Weighted:
		b.operands = []axiom.ID{b.A}
		b.weights, err = weightsOf(b.Number)
	case axiom.Modified:
		b.operands = []axiom.ID{b.A}
		b.shape, err = e.modifier(b.Name)
	case axiom.Aggregate:
		err = e.lookUpAggregate(b)
	case axiom.AtLeast, axiom.AtMost, axiom.Only, axiom.Self, axiom.SigmaCount:
		err = e.lookUpRestriction(b)
	case axiom.Literal, axiom.Facet, axiom.Datatype:
		err = e.lookUpRange(b)
	default:
		err = fmt.Errorf("%s is not understood", phrase.Printable(b.Name))
	}
	return err
}

func weightsOf(numbers ...decimal.Number) ([]float64, error) {
	weights := make([]float64, len(numbers))
	for i, n := range numbers {
		if !n.IsDegree() {
			return nil, fmt.Errorf("the weight %q is not from 0 to 1", n)
		}
		weights[i] = n.Float()
	}
	return weights, nil
}

func (e *Evaluator) modifier(name string) (*concrete.Datatype, error) {
	for _, modifier := range e.Model.TBox.Modifiers {
		if modifier.Name == name {
			return &concrete.Datatype{Max: 1, Shapes: []concrete.Shape{modifier.Shape}}, nil
		}
	}
	return nil, fmt.Errorf("the modifier %s is not defined", e.Model.Short(name))
}

// quantifier returns the fuzzy datatype that a node names.
func (e *Evaluator) quantifier(id axiom.ID) (*concrete.Datatype, error) {
	b := e.bind(id)
	if b.fault == nil && b.shape == nil {
		return nil, fmt.Errorf("the quantifier %s is no fuzzy datatype", e.Model.Short(b.Name))
	}
	return b.shape, b.fault
}

func (e *Evaluator) lookUpAggregate(b *binding) (err error) {
	members, numbers := e.Members(b.A)
	b.operands = members
	switch {
	case !slices.Contains(aggregates, b.Name) || len(members) == 0:
		return fmt.Errorf("the aggregation %s of %s is not understood", b.Name, phrase.Count(len(members), "concept"))
	case b.Name != axiom.QOWA:
		b.weights, err = weightsOf(numbers...)
		return err
	}
	q, err := e.quantifier(b.B)
	if err != nil {
		return err
	}
	// Yager's weights: the ith is what the quantifier gains from (i-1)/n to i/n.
	n := float64(len(members))
	for i := range members {
		before, after := q.At(float64(i)/n), q.At(float64(i+1)/n)
		if after < before {
			return fmt.Errorf("the quantifier %s falls, and so gives a negative weight", e.Model.Short(q.Name))
		}
		b.weights = append(b.weights, linear(0, after, -1, before))
	}
	return nil
}

// IsUniversal reports whether a name is that of OWL's property that relates everything to everything.
func IsUniversal(name string) bool {
	return name == owlNS+"topObjectProperty" || name == owlNS+"topDataProperty"
}

// ErrUniversal is the fault of whatever reads such a property.
var ErrUniversal = errors.New("the universal property has no assertions to evaluate")

func (e *Evaluator) lookUpRestriction(b *binding) (err error) {
	if IsUniversal(b.Name) {
		return ErrUniversal
	}
	if b.Data {
		return e.EvaluableRange(b.A)
	}
	if role, ok := slices.BinarySearch(e.Model.Roles, b.Name); ok {
		b.symbol = uint32(role)
	}
	if b.Op != axiom.Self {
		b.operands = []axiom.ID{b.A}
	}
	if b.Op == axiom.SigmaCount {
		members, _ := e.Members(b.B)
		for _, nominal := range members[1:] {
			if name := e.bind(nominal).symbol; name != absent {
				b.summed = append(b.summed, name)
			}
		}
		b.shape, err = e.quantifier(members[0])
	}
	return err
}

// parts returns the distinct concepts that a root's value is made from, ascending, so with itself last.
func (e *Evaluator) parts(root axiom.ID) []axiom.ID {
	parts, seen := []axiom.ID{root}, map[axiom.ID]bool{root: true}
	for i := 0; i < len(parts); i++ {
		for _, part := range e.bind(parts[i]).operands {
			if !seen[part] {
				seen[part], parts = true, append(parts, part)
			}
		}
	}
	slices.Sort(parts)
	return parts
}

// Evaluable returns nil if a concept has a value, and otherwise says what in it has none.
func (e *Evaluator) Evaluable(root axiom.ID) error { return e.faultIn(e.parts(root)) }

// EvaluableRange is Evaluable for a data range. A file may have a concept where one belongs, such as
// a datatype that it does not declare.
func (e *Evaluator) EvaluableRange(root axiom.ID) error {
	parts := e.parts(root)
	for _, id := range parts {
		switch n := e.Node(id); {
		case n.Op == axiom.Atom:
			return e.unknownDatatype(n.Name)
		case n.Op == axiom.Nominal || n.Op == axiom.Self || n.Op == axiom.SigmaCount || n.IsRestriction():
			return errors.New("a concept stands where a data range belongs")
		}
	}
	return e.faultIn(parts)
}

func (e *Evaluator) unknownDatatype(name string) error {
	return fmt.Errorf("the values of the datatype %s are not known", e.Model.Short(name))
}

func (e *Evaluator) faultIn(parts []axiom.ID) error {
	for _, id := range parts {
		if fault := e.bind(id).fault; fault != nil {
			return fault
		}
	}
	return nil
}

// Arguments returns the nodes that a node's value is made from, in the order that Combine takes their values.
func (e *Evaluator) Arguments(id axiom.ID) []axiom.ID { return e.bind(id).operands }

// Fault is like Evaluable, but does not look into the node's Arguments.
func (e *Evaluator) Fault(id axiom.ID) error { return e.bind(id).fault }
