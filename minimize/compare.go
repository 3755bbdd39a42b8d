package minimize

import (
	"context"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/concept"
	"fdlmin/internal/explain"
	"fdlmin/internal/model"
	"fdlmin/interp"
)

// A Difference is a concept with two different values.
type Difference struct {
	// Concept is a text for interp's Parse. It uses only the features that are on, and no
	// concept of less depth tells the two apart.
	Concept string
	Depth   int
	// Values are the concept's, found by evaluating it. They are the same under every logic.
	Values [2]float64
	// Reason says in a plain sentence or two where the two part. Its wording may change.
	Reason string
}

// Compare returns nil if no concept tells two individuals apart, and otherwise one that does.
// The verdict is that of Classes, whatever the explanation.
func Compare(ctx context.Context, in *interp.Interpretation, a, b string, o Options) (*Difference, error) {
	m := modelOf(in)
	var pair [2]uint32
	called := map[uint32]string{}
	for i, typed := range [2]string{a, b} {
		name, err := m.Individual(typed)
		if err != nil {
			return nil, err
		}
		pair[i], called[m.Element[name]] = m.Element[name], m.Names[name]
	}
	pins, err := o.pins(m, false)
	if err != nil {
		return nil, err
	}
	p, err := o.refine(ctx, in, pins)
	if err != nil || p.Block(pair[0]) == p.Block(pair[1]) {
		return nil, err
	}
	pool, mode := concept.NewPool(m), o.Mode(in)
	x, err := explain.Problem{
		Evaluator: &concept.Evaluator{Pool: pool}, History: p, Counting: mode.Counting, Inverse: mode.Inverse, Pins: pins,
		Name: func(v uint32) string {
			name, ok := called[v]
			if !ok {
				name = m.Name(v)
			}
			return phrase.Printable(familiar(m, name))
		},
	}.Explain(ctx, pair[0], pair[1])
	if err != nil {
		return nil, err
	}
	return &Difference{pool.String(x.Concept), pool.Depth(x.Concept), x.Values, x.Reason}, nil
}

// familiar returns what a sentence calls an individual: the local part of its IRI, if no other
// name has that. It reads all names, so it is for a few calls only.
func familiar(m *model.Model, name string) string {
	short, local := m.Short(name), model.Local(name)
	if short != name || strings.Contains(name, "://") {
		if i, err := m.Individual(local); err == nil && m.Names[i] == name {
			return local
		}
	}
	return short
}
