package concept

import (
	"context"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/model"
)

// An Evaluator finds the values of the concepts of a pool. It is for one goroutine.
type Evaluator struct {
	*Pool
	// Also, if not nil, gives each name a second element, for a model that is the union of two.
	Also []uint32
	// Exact makes every data value of a fuzzified model count as it was stated.
	Exact bool
	// Steps counts the elements and edges visited.
	Steps int

	bindings []*binding // by ID
	reversed *engine.Graph
	scratch  []float64
	data     []Datum
}

// Edges returns those that leave v or, turned round, those that reach it.
func (e *Evaluator) Edges(v uint32, inverse bool) []engine.Edge {
	if !inverse {
		return e.Model.Graph.EdgesOf(v)
	}
	if e.reversed == nil {
		e.reversed = e.Model.Reversed()
	}
	return e.reversed.EdgesOf(v)
}

// A table has a concept's values at some elements, ascending, or at all if elements is nil.
type table struct {
	elements []uint32
	values   []float64
	readers  int // the concepts that still need it
}

func (t *table) at(v uint32) float64 {
	if t.elements == nil {
		return t.values[v]
	}
	i, _ := slices.BinarySearch(t.elements, v)
	return t.values[i]
}

// Everywhere returns a concept's value at each element. It costs O(n + m) for each distinct
// subconcept, and keeps values only while they are needed.
func (e *Evaluator) Everywhere(ctx context.Context, root axiom.ID, logic Logic) ([]float64, error) {
	t, err := e.evaluate(ctx, root, logic, nil)
	if err != nil {
		return nil, err
	}
	return t.values, nil
}

// At returns a concept's values at some elements. It visits only what the concept can see
// from them. It panics unless the concept is Evaluable, as all that Parse returns are.
func (e *Evaluator) At(root axiom.ID, logic Logic, elements ...uint32) []float64 {
	t, err := e.evaluate(context.Background(), root, logic, append([]uint32{}, elements...))
	if err != nil {
		panic("concept: " + err.Error())
	}
	values := make([]float64, len(elements))
	for i, v := range elements {
		values[i] = t.at(v)
	}
	return values
}

// evaluate makes two passes over the parts of a concept. The first, from the root down, finds
// where each is needed. The second, from the leaves up, finds its values there.
func (e *Evaluator) evaluate(ctx context.Context, root axiom.ID, logic Logic, elements []uint32) (*table, error) {
	parts := e.parts(root)
	if err := e.faultIn(parts); err != nil {
		return nil, err
	}
	tables := make([]table, len(parts))
	var operands []*table
	findOperands := func(b *binding) {
		operands = operands[:0]
		for _, id := range b.operands {
			i, _ := slices.BinarySearch(parts, id)
			operands = append(operands, &tables[i])
		}
	}
	result := &tables[len(parts)-1]
	result.elements = elements
	for i, id := range slices.Backward(parts) {
		b := e.bind(id)
		findOperands(b)
		for _, operand := range operands {
			operand.readers++
		}
		if elements != nil {
			e.demand(b, &tables[i], operands)
		}
	}
	for i, id := range parts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		b := e.bind(id)
		findOperands(b)
		e.fill(b, logic, &tables[i], operands)
		for _, operand := range operands {
			operand.readers--
			if operand.readers == 0 {
				*operand = table{}
			}
		}
	}
	return result, nil
}

// demand passes on to a node's operands the elements at which they are needed.
func (e *Evaluator) demand(b *binding, t *table, operands []*table) {
	slices.Sort(t.elements)
	t.elements = slices.Compact(t.elements)
	if t.elements == nil {
		t.elements = []uint32{}
	}
	for _, operand := range operands {
		if !b.FollowsRole() {
			operand.elements = append(operand.elements, t.elements...)
			continue
		}
		for _, v := range t.elements {
			for _, edge := range e.successors(b, v) {
				operand.elements = append(operand.elements, edge.To)
			}
		}
	}
}

func (e *Evaluator) fill(b *binding, logic Logic, t *table, operands []*table) {
	n := len(t.elements)
	if t.elements == nil {
		n = e.Model.Len()
	}
	t.values = make([]float64, n)
	for i := range t.values {
		v := uint32(i)
		if t.elements != nil {
			v = t.elements[i]
		}
		t.values[i] = e.value(b, logic, v, operands)
	}
	e.Steps += n
}

func (e *Evaluator) successors(b *binding, v uint32) []engine.Edge {
	if b.symbol == absent {
		return nil
	}
	edges := model.OfRole(e.Edges(v, b.Inverse), b.symbol)
	e.Steps += len(edges)
	return edges
}

func (e *Evaluator) denotes(name, v uint32) bool {
	return name != absent && (e.Model.Element[name] == v || e.Also != nil && e.Also[name] == v)
}

func (e *Evaluator) value(b *binding, logic Logic, v uint32, operands []*table) float64 {
	m := e.Model
	switch b.Op {
	case axiom.Atom:
		for _, l := range m.Graph.LabelsOf(v) {
			if l.Concept == b.symbol {
				return m.Degrees.Value[l.Degree]
			}
		}
		return 0
	case axiom.Nominal:
		return truth(e.denotes(b.symbol, v))
	case axiom.Self:
		return m.Degrees.Value[model.DegreeOf(m.Graph.EdgesOf(v), b.symbol, v)]
	case axiom.SigmaCount:
		return e.sigmaCount(b, logic, v, operands[0])
	case axiom.AtLeast, axiom.AtMost, axiom.Only:
		return e.restriction(b, logic, v, operands)
	}
	e.scratch = e.scratch[:0]
	for _, operand := range operands {
		e.scratch = append(e.scratch, operand.at(v))
	}
	return b.combine(logic, e.scratch)
}

func (e *Evaluator) restriction(b *binding, logic Logic, v uint32, operands []*table) float64 {
	values := e.scratch[:0]
	combine := logic.And
	if b.Op == axiom.Only {
		combine = logic.Implies
	}
	if b.Data {
		for _, d := range e.dataFor(b, v) {
			values = append(values, combine(d.Degree, e.Membership(b.A, logic, d.Value)))
		}
	} else {
		for _, edge := range e.successors(b, v) {
			values = append(values, combine(e.Model.Degrees.Value[edge.Degree], operands[0].at(edge.To)))
		}
	}
	e.scratch = values
	switch b.Op {
	case axiom.Only:
		return slices.Min(append(values, 1))
	case axiom.AtMost:
		return Not(nthLargest(values, b.Count+1))
	}
	return nthLargest(values, b.Count)
}

// sigmaCount applies the quantifier to the sum of "role and filler" over the listed individuals.
func (e *Evaluator) sigmaCount(b *binding, logic Logic, v uint32, filler *table) float64 {
	sum := 0.0
	for _, edge := range e.successors(b, v) {
		if slices.ContainsFunc(b.summed, func(name uint32) bool { return e.denotes(name, edge.To) }) {
			sum += logic.And(e.Model.Degrees.Value[edge.Degree], filler.at(edge.To))
		}
	}
	// Rounding makes the sum independent of the order of its terms.
	return b.shape.At(decimal.Of(sum).Round(12).Float())
}
