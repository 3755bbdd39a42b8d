package concept

import (
	"cmp"
	"math"
	"slices"

	"fdlmin/internal/axiom"
)

// Combine returns the value of a node that follows no role, from the values of its Arguments at
// the same element. It may reorder them.
func (e *Evaluator) Combine(id axiom.ID, logic Logic, arguments []float64) float64 {
	return e.bind(id).combine(logic, arguments)
}

func (b *binding) combine(logic Logic, x []float64) float64 {
	switch b.Op {
	case axiom.Thing:
		return 1
	case axiom.Not:
		return Not(x[0])
	case axiom.Delta:
		return truth(x[0] == 1)
	case axiom.And:
		return logic.For(b.Logic).And(x[0], x[1])
	case axiom.Or:
		return logic.For(b.Logic).Or(x[0], x[1])
	case axiom.Implies:
		if b.Logic == axiom.ZadehSet {
			return truth(x[0] <= x[1])
		}
		return logic.For(b.Logic).Implies(x[0], x[1])
	case axiom.Compare:
		return truth(relates(b.Relation, cmp.Compare(x[0], b.number)))
	case axiom.Threshold:
		return x[0] * truth(relates(b.Relation, cmp.Compare(x[0], b.number)))
	case axiom.Shift:
		return linear(0, x[0], math.Copysign(1, b.number), math.Abs(b.number))
	case axiom.Weighted:
		return times(b.weights[0], x[0])
	case axiom.Modified:
		return b.shape.At(x[0])
	case axiom.Aggregate:
		return aggregate(b.Name, b.weights, x)
	}
	return 0
}

var aggregates = []string{
	axiom.WeightedSum, axiom.WeightedSumZero, axiom.WeightedMinimum, axiom.WeightedMaximum,
	axiom.OWA, axiom.QOWA, axiom.Choquet, axiom.Sugeno, axiom.QuasiSugeno,
}

// aggregate applies an operator as fuzzyDL computes it. Sums are cut off at 1.
func aggregate(operator string, weights, x []float64) (result float64) {
	plus := Lukasiewicz.Or
	switch operator {
	case axiom.WeightedMinimum:
		result = 1
		for i, w := range weights {
			result = min(result, max(Not(w), x[i]))
		}
		return result
	case axiom.WeightedMaximum:
		for i, w := range weights {
			result = max(result, min(w, x[i]))
		}
		return result
	case axiom.Sugeno, axiom.QuasiSugeno:
		return sugeno(operator, weights, x)
	case axiom.WeightedSumZero:
		if slices.Contains(x, 0) {
			return 0
		}
	case axiom.OWA, axiom.QOWA, axiom.Choquet: // the weights go by rank
		slices.Sort(x)
		slices.Reverse(x)
	}
	for i, w := range weights {
		term := x[i]
		if operator == axiom.Choquet && i+1 < len(x) {
			term = linear(0, x[i], -1, x[i+1])
		}
		result = plus(result, times(w, term))
	}
	return result
}

// sugeno returns the best conjunction of a value with the total weight of the values that reach it.
func sugeno(operator string, weights, x []float64) (result float64) {
	logic := Godel
	if operator == axiom.QuasiSugeno {
		logic = Lukasiewicz
	}
	for _, level := range x {
		measure := 0.0
		for i, w := range weights {
			if x[i] >= level {
				measure = Lukasiewicz.Or(measure, w)
			}
		}
		result = max(result, logic.And(level, measure))
	}
	return result
}

// IsMonotone reports whether an evaluable node follows no role, and never falls when one of its Arguments rises.
func (e *Evaluator) IsMonotone(id axiom.ID) bool {
	switch b := e.bind(id); b.Op {
	case axiom.And, axiom.Or, axiom.Delta, axiom.Shift, axiom.Weighted:
		return true
	case axiom.Compare, axiom.Threshold:
		return b.Relation[0] == '>'
	case axiom.Modified:
		shape := b.shape.Shapes[0]
		return shape.Linear || shape.C >= 1
	case axiom.Aggregate:
		return b.Name != axiom.Choquet || slices.IsSorted(b.weights)
	}
	return false
}
