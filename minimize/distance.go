package minimize

import (
	"context"
	"fmt"
	"slices"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/concept"
	"fdlmin/internal/distance"
)

// A Distance is the most by which a concept of Zadeh's logic differs at two individuals, if it may
// use shifts, but no thresholds and no counting. It is 0 within a class, and at most 1.
//
// The work on one question is limited, as docs/concepts.md says. If the limit is reached, Lower is
// less than Upper, and the distance lies between them. A small Options.Depth avoids that.
type Distance struct{ Lower, Upper float64 }

// Exact reports whether the two bounds are the distance.
func (d Distance) Exact() bool { return d.Lower == d.Upper }

func distanceOf(b distance.Bounds) Distance { return Distance{b.Lower.Float(), b.Upper.Float()} }

// space measures the degrees as they were given, whatever the partition's tolerance.
func (p *Partition) space(ctx context.Context) (*distance.Space, error) {
	q, err := p.handle().Exact(ctx)
	if err != nil {
		return nil, err
	}
	return distance.Problem{Model: q.Model, History: q.History, Inverse: q.Inverse, Pins: q.Pins, Depth: q.Depth}.New(), nil
}

// Distance returns that of two individuals, under the partition's depth, nominals and inverse roles.
// Unless its lower bound is 0, it also returns a witness: a concept whose two values under Zadeh's
// logic differ by that much.
func (p *Partition) Distance(ctx context.Context, a, b string) (Distance, *Difference, error) {
	two, err := pairOf(p.inside().Model, a, b)
	if err != nil {
		return Distance{}, nil, err
	}
	space, err := p.space(ctx)
	if err != nil {
		return Distance{}, nil, err
	}
	u, v := two.elements[0], two.elements[1]
	bounds, err := space.Between(ctx, u, v)
	if err != nil || bounds.Lower == 0 {
		return distanceOf(bounds), nil, err
	}
	pool := concept.NewPool(space.Model)
	w, err := space.Witness(ctx, u, v, bounds, distance.Wording{Evaluator: pool.Evaluator(), Name: two.call})
	if err != nil {
		return Distance{}, nil, err
	}
	return distanceOf(bounds), &Difference{pool.String(w.Concept), pool.Depth(w.Concept), w.Values, w.Reason}, nil
}

// Within reports whether the distance of two individuals is at most a tolerance. That takes less
// work than the distance itself. If it still reaches the limit, there is an error.
func (p *Partition) Within(ctx context.Context, a, b string, tolerance float64) (bool, error) {
	threshold, err := toleranceOf(tolerance)
	if err != nil {
		return false, err
	}
	two, err := pairOf(p.inside().Model, a, b)
	if err != nil {
		return false, err
	}
	space, err := p.space(ctx)
	if err != nil {
		return false, err
	}
	bounds, err := space.Decide(ctx, two.elements[0], two.elements[1], threshold)
	if err == nil && bounds.Lower <= threshold && threshold < bounds.Upper {
		err = fmt.Errorf("%s of individuals do not show whether %s and %s are within %v; try Options.Depth 2",
			phrase.Count(space.Limit, "pair"), a, b, tolerance)
	}
	return bounds.Upper <= threshold, err
}

// A Neighbour is a name with its distance from another.
type Neighbour struct {
	Name string
	Distance
}

// Similar returns so many other names as are nearest to one, by ascending distance and then by name.
// If the limit on work is reached, the list goes on with those of the least lower bounds.
func (p *Partition) Similar(ctx context.Context, name string, count int) ([]Neighbour, error) {
	if count < 0 {
		return nil, fmt.Errorf("cannot list %d names; give 0 or more", count)
	}
	m := p.inside().Model
	own, err := m.Individual(name)
	if err != nil {
		return nil, err
	}
	space, err := p.space(ctx)
	if err != nil {
		return nil, err
	}
	others := slices.Delete(slices.Clone(m.Element), int(own), int(own)+1)
	nearest, err := space.Nearest(ctx, m.Element[own], others, count)
	var neighbours []Neighbour
	for _, n := range nearest {
		if n.Index >= int(own) {
			n.Index++
		}
		neighbours = append(neighbours, Neighbour{m.Names[n.Index], distanceOf(n.Bounds)})
	}
	return neighbours, err
}
