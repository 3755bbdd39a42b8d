package concept

import (
	"context"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
)

// An Evaluator finds the values of the concepts of a pool.
type Evaluator struct {
	*Pool
	// Also, if not nil, gives each name a second element, for a model that is the union of two.
	Also []uint32
	// Steps counts the elements and edges visited.
	Steps int

	reversed *engine.Graph
	scratch  []float64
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
func (e *Evaluator) Everywhere(ctx context.Context, root ID, logic Logic) ([]float64, error) {
	t, err := e.evaluate(ctx, root, logic, nil)
	if err != nil {
		return nil, err
	}
	return t.values, nil
}

// At returns a concept's values at some elements. It visits only what the concept can see
// from them.
func (e *Evaluator) At(root ID, logic Logic, elements ...uint32) []float64 {
	t, _ := e.evaluate(context.Background(), root, logic, append([]uint32{}, elements...)) // fails only with its context
	values := make([]float64, len(elements))
	for i, v := range elements {
		values[i] = t.at(v)
	}
	return values
}

func (e *Evaluator) evaluate(ctx context.Context, root ID, logic Logic, elements []uint32) (*table, error) {
	parts := e.Parts(root)
	tables := make([]table, len(parts)+1) // the last is that of None
	tableOf := func(id ID) *table {
		if i, ok := slices.BinarySearch(parts, id); ok {
			return &tables[i]
		}
		return &tables[len(parts)]
	}
	tableOf(root).elements = elements
	for i, id := range slices.Backward(parts) {
		n, t := &e.nodes[id], &tables[i]
		a, b := tableOf(n.A), tableOf(n.B)
		a.readers++
		b.readers++
		if elements != nil {
			e.demand(n, t, a, b)
		}
	}
	for i, id := range parts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		n, t := &e.nodes[id], &tables[i]
		a, b := tableOf(n.A), tableOf(n.B)
		if t.values = make([]float64, len(t.elements)); elements == nil {
			t.values = make([]float64, e.Model.Len())
		}
		bound := e.Model.Degrees.Float(n.Bound)
		for j := range t.values {
			v := uint32(j)
			if elements != nil {
				v = t.elements[j]
			}
			t.values[j] = e.value(n, logic, v, a, b, bound)
		}
		e.Steps += len(t.values)
		for _, part := range [2]*table{a, b} {
			if part.readers--; part.readers == 0 {
				*part = table{}
			}
		}
	}
	return tableOf(root), nil
}

// demand passes on to a node's parts the elements at which they are needed.
func (e *Evaluator) demand(n *Node, t, a, b *table) {
	slices.Sort(t.elements)
	if t.elements = slices.Compact(t.elements); t.elements == nil {
		t.elements = []uint32{}
	}
	switch {
	case n.onRole():
		for _, v := range t.elements {
			for _, edge := range e.successors(n, v) {
				a.elements = append(a.elements, edge.To)
			}
		}
	case n.B != None:
		b.elements = append(b.elements, t.elements...)
		fallthrough
	case n.A != None:
		a.elements = append(a.elements, t.elements...)
	}
}

func (e *Evaluator) successors(n *Node, v uint32) []engine.Edge {
	if n.Symbol == Absent {
		return nil
	}
	edges := model.OfRole(e.Edges(v, n.Inverse), n.Symbol)
	e.Steps += len(edges)
	return edges
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func (e *Evaluator) value(n *Node, logic Logic, v uint32, a, b *table, bound float64) float64 {
	m := e.Model
	switch n.Op {
	case Thing, Nothing:
		return truth(n.Op == Thing)
	case Atom:
		for _, l := range m.Graph.LabelsOf(v) {
			if l.Concept == n.Symbol {
				return m.Degrees.Value[l.Degree]
			}
		}
		return 0
	case Nominal:
		return truth(m.Element[n.Symbol] == v || e.Also != nil && e.Also[n.Symbol] == v)
	case Not:
		return not(a.at(v))
	case Delta:
		return truth(a.at(v) == 1)
	case And:
		return logic.and(a.at(v), b.at(v))
	case Or:
		return logic.or(a.at(v), b.at(v))
	case Implies:
		return logic.implies(a.at(v), b.at(v))
	case Compare:
		x := a.at(v)
		return truth(x == bound && n.Relation[len(n.Relation)-1] == '=' || x > bound && n.Relation[0] == '>' || x < bound && n.Relation[0] == '<')
	}
	return e.restriction(n, logic, v, a)
}

func (e *Evaluator) restriction(n *Node, logic Logic, v uint32, filler *table) float64 {
	m, values := e.Model, e.scratch[:0]
	combine := logic.and
	if n.Op == Only {
		combine = logic.implies
	}
	if n.onRole() {
		for _, edge := range e.successors(n, v) {
			values = append(values, combine(m.Degrees.Value[edge.Degree], filler.at(edge.To)))
		}
	} else {
		for _, l := range m.Graph.LabelsOf(v) {
			if c := &m.Concepts[l.Concept]; c.Value != "" && c.Name == n.Name {
				values = append(values, combine(m.Degrees.Value[l.Degree], e.membership(n, c.Value)))
			}
		}
	}
	e.scratch = values
	switch n.Op {
	case Only:
		return slices.Min(append(values, 1))
	case AtMost:
		return not(nthLargest(values, n.Count+1))
	}
	return nthLargest(values, n.Count)
}

func (e *Evaluator) membership(n *Node, value concrete.Value) float64 {
	switch {
	case n.Value != "":
		return truth(value == n.Value)
	case n.Symbol != Absent:
		return e.Model.Datatypes[n.Symbol].Degree(value)
	}
	return 1
}

// nthLargest selects in expected linear time. It reorders the values.
func nthLargest(values []float64, n int) float64 {
	switch {
	case n == 0:
		return 1
	case n > len(values):
		return 0
	case n == 1:
		return slices.Max(values)
	}
	for seed := uint64(len(values)); ; {
		seed = seed*6364136223846793005 + 1442695040888963407
		pivot := values[(seed>>33)%uint64(len(values))]
		above, below := 0, len(values)
		for i := 0; i < below; {
			switch x := values[i]; {
			case x > pivot:
				values[i], values[above] = values[above], x
				above, i = above+1, i+1
			case x < pivot:
				below--
				values[i], values[below] = values[below], x
			default:
				i++
			}
		}
		switch {
		case n <= above:
			values = values[:above]
		case n <= below:
			return pivot
		default:
			values, n = values[below:], n-below
		}
	}
}
