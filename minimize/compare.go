package minimize

import (
	"context"
	"slices"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/concept"
	"fdlmin/internal/explain"
	"fdlmin/internal/model"
	"fdlmin/interp"
)

// A Difference is a concept with two different values.
type Difference struct {
	// Concept is a text for interp's Parse. It uses only the features that are on. From Compare,
	// no concept of less depth tells the two apart.
	Concept string
	Depth   int
	// Values are the concept's, found by evaluating it. They are the same under every logic, but
	// for the witness of a distance they are those of Zadeh's.
	Values [2]float64
	// Reason says in a plain sentence or two where the two part. Its wording may change.
	Reason string
}

// Compare returns nil if no concept tells two individuals apart, and otherwise one that does.
// To compare many pairs, make one [Partition].
func Compare(ctx context.Context, in *interp.Interpretation, a, b string, o Options) (*Difference, error) {
	if in != nil { // a mistyped name should not wait for the refinement
		if _, err := pairOf(modelOf(in), a, b); err != nil {
			return nil, err
		}
	}
	p, err := NewPartition(ctx, in, o)
	if err != nil {
		return nil, err
	}
	return p.Compare(ctx, a, b)
}

// Compare returns nil if two individuals are in one class, and otherwise a concept that tells them
// apart. Under a tolerance, the concept and its values are those of the degrees as they were given.
func (p *Partition) Compare(ctx context.Context, a, b string) (*Difference, error) {
	q := p.inside()
	two, err := pairOf(q.Model, a, b)
	if err != nil {
		return nil, err
	}
	if _, separated := q.History.Separation(two.elements[0], two.elements[1]); !separated {
		return nil, nil
	}
	q, err = p.handle().Exact(ctx)
	if err != nil {
		return nil, err
	}
	pool := concept.NewPool(q.Model)
	x, err := explain.Problem{
		Evaluator: pool.Evaluator(), History: q.History, Counting: q.Counting, Inverse: q.Inverse, Pins: q.Pins, Name: two.call,
	}.Explain(ctx, two.elements[0], two.elements[1])
	if err != nil {
		return nil, err
	}
	return &Difference{pool.String(x.Concept), pool.Depth(x.Concept), x.Values, x.Reason}, nil
}

// A pair is two individuals that a user has named.
type pair struct {
	model           *model.Model
	names, elements [2]uint32
}

func pairOf(m *model.Model, a, b string) (pair, error) {
	p := pair{model: m}
	for i, typed := range [2]string{a, b} {
		name, err := m.Individual(typed)
		if err != nil {
			return p, err
		}
		p.names[i], p.elements[i] = name, m.Element[name]
	}
	return p, nil
}

// call returns what a sentence about the pair calls an element: for the two, the names that the user chose.
func (p pair) call(element uint32) string {
	name := p.model.Name(element)
	if i := slices.Index(p.elements[:], element); i >= 0 {
		name = p.model.Names[p.names[i]]
	}
	return phrase.Printable(familiar(p.model, name))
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
