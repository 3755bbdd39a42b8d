package picture

import (
	"context"
	"slices"

	"fdlmin/internal/base/fixed"
	"fdlmin/internal/distance"
	"fdlmin/internal/quotient"
)

// The bounds on the search for nearest classes, which keep it to about a second.
const (
	mostNearest  = 5
	nearestPairs = 2_500_000 // for all rows together; the largest classes come first
	// Among more classes than this, only a depth makes the search quick enough.
	fewClasses = 200
)

// nearest has the classes nearest to one, if they are at less than distance 1.
type nearest struct {
	Depth *int   `json:"depth,omitempty"`
	Items []near `json:"items,omitempty"`
}

type near struct {
	Class    uint32 `json:"c"` // from 1
	Distance string `json:"d"`
}

// addNearest measures from the first member of each class to those of the others, until the pairs are used up.
// In crisp data all classes are at distance 1, so it goes to lesser depths until some are nearer.
func (t *table) addNearest(ctx context.Context, q *classGraph) error {
	if len(q.first) > nearestPairs/20 { // not even a screenful of rows would get theirs
		return nil
	}
	exact, err := q.handle.Exact(ctx)
	if err != nil {
		return err
	}
	var spaces []*distance.Space
	for _, depth := range nearestDepths(exact.Depth, len(q.first)) {
		spaces = append(spaces, distance.Problem{
			Model: exact.Model, History: exact.History, Inverse: exact.Inverse, Pins: exact.Pins, Depth: depth, Limit: nearestPairs,
		}.New())
	}
	for c := range t.Rows {
		for _, space := range spaces {
			found, err := space.Nearest(ctx, q.first[c], q.first, mostNearest+1)
			if err != nil || slices.ContainsFunc(found, func(n distance.Neighbour) bool { return n.Lower < n.Upper }) {
				return err
			}
			t.Rows[c].Nearest = t.nearestOf(q, c, found, space.Depth)
			if space.Looks() > nearestPairs {
				return nil
			}
			if len(t.Rows[c].Nearest.Items) > 0 {
				break
			}
		}
	}
	return nil
}

// nearestDepths returns those to try in turn, for a partition of some depth and size.
func nearestDepths(depth, classes int) []int {
	switch {
	case depth == 0 || depth == 1:
		return []int{depth}
	case depth == 2 || classes > fewClasses:
		return []int{2, 1}
	}
	return []int{depth, 2, 1}
}

func (t *table) nearestOf(q *classGraph, class int, found []distance.Neighbour, depth int) *nearest {
	result := new(nearest)
	if depth != quotient.Unbounded {
		result.Depth = &depth
	}
	for _, n := range found {
		if n.Index != class && n.Lower < fixed.One && len(result.Items) < mostNearest {
			result.Items = append(result.Items, near{uint32(n.Index) + 1, brief(string(n.Lower.Number()))})
			t.mention(q, uint32(n.Index))
		}
	}
	return result
}
