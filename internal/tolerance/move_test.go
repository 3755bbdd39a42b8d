package tolerance_test

import (
	"fmt"
	"slices"
	"testing"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/model"
	"fdlmin/internal/tolerance"
	"fdlmin/interp"
)

func TestLevels(t *testing.T) {
	for _, c := range []struct {
		tolerance     decimal.Number
		before, after []float64
	}{
		{"0.1", []float64{0.05, 0.1, 0.11, 0.89, 0.9, 1}, []float64{0, 0, 0.11, 0.89, 1, 1}},
		{"0.1", []float64{0.6, 0.7, 0.8, 0.81}, []float64{0.7, 0.7, 0.7, 0.81}}, // in binary, 0.8 - 0.6 is above 0.2
		{"0.1", []float64{0.251, 0.339}, []float64{0.3, 0.3}},
		{"0.01", []float64{0.123456, 0.5}, []float64{0.123456, 0.5}},
		{"0.6", []float64{0.5, 0.6, 0.7}, []float64{0, 0, 1}},
		{"1", []float64{0.5, 1}, []float64{0, 0}},
	} {
		var b interp.Builder
		for i, degree := range c.before {
			b.Concept(fmt.Sprint(i), "C", degree)
			b.Role(fmt.Sprint(i), "r", "0", degree)
			b.Role(fmt.Sprint(i), "s", "0", degree/2) // which must not change the levels of r
		}
		in, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		m := tolerance.Move((*model.Handle)(in).Model(), fixed.Of(c.tolerance))
		var edges, labels, facts []float64
		for v := range uint32(m.Len()) {
			edges, labels, facts = append(edges, m.Degrees.Value[model.DegreeOf(m.Graph.EdgesOf(v), 0, 0)]),
				append(labels, 0), append(facts, 0)
			for _, l := range m.Graph.LabelsOf(v) {
				labels[v] = m.Degrees.Value[l.Degree]
			}
			for _, f := range m.FactsOf(v) {
				facts[v] = m.Degrees.Value[f.Degree]
			}
		}
		if !slices.Equal(edges, c.after) || !slices.Equal(labels, c.after) || !slices.Equal(facts, c.after) {
			t.Errorf("%+v: got the edges %v, the labels %v and the facts %v", c, edges, labels, facts)
		}
	}
}
