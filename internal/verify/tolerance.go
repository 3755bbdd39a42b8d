package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fdlmin/engine"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/concept"
	"fdlmin/internal/distance"
	"fdlmin/internal/model"
	"fdlmin/internal/tolerance"
)

// RunWithin is Run for a result whose values may be off by a tolerance, which may be 0. Where no
// least size is known, the result need only have nothing left to merge.
//
// The usual result is the least model of the original with its degrees moved. So that is tried
// first, which takes one refinement and trusts nothing: each move is checked. Any other result is
// judged by the distance between the two elements of each name.
func (t Task) RunWithin(ctx context.Context, limit fixed.Degree) (*Fault, error) {
	moved := t
	if limit > 0 {
		bins, original := tolerance.NewBins(t.Original, limit), tolerance.Move(t.Original, limit)
		if !movedWithin(t.Original, original, limit) {
			return nil, errors.New("a degree was moved by more than the tolerance; this is a bug in fdl-min, so please report it")
		}
		moved.Original, moved.Result = bins.Relabel(original), bins.Relabel(t.Result)
	}
	c, fault, err := moved.refined(ctx)
	if c == nil {
		return fault, err
	}
	suspect, changed := c.changedName()
	if !changed {
		fault = c.checkClasses()
	}
	switch {
	case !changed && fault == nil && t.Depth != nil && t.Counting && t.Inverse:
		return c.checkAlone(ctx)
	case !changed && fault == nil:
		return nil, nil
	case limit == 0 && changed:
		return c.explain(ctx, suspect)
	case limit == 0:
		return fault, nil
	}
	asGiven, _, err := t.refined(ctx) // the names have been matched once
	if err != nil {
		return nil, err
	}
	if far, err := asGiven.checkDistances(ctx, suspect, limit); far != nil || err != nil {
		return far, err
	}
	// The distance does not count successors, so it vouches for no number restriction.
	_, inexact := asGiven.changedName()
	if t.Counting && (t.Depth == nil || *t.Depth > 0) && (inexact || asGiven.checkClasses() != nil) {
		if changed {
			fault, err = c.explain(ctx, suspect)
		}
		if fault != nil {
			fault.Reason += " With counting, the result is held to the original as this tolerance moves its degrees."
		}
		return fault, err
	}
	return asGiven.checkAlone(ctx)
}

// movedWithin reports whether no degree of an edge or label differs between two models by more than a limit.
// The second may lack assertions, but has no new ones.
func movedWithin(before, after *model.Model, limit fixed.Degree) bool {
	was, is := fixed.Ascending(before.Degrees.Text), fixed.Ascending(after.Degrees.Text)
	rowWithin := func(old, moved []engine.Edge) bool {
		for _, e := range old {
			degree := fixed.Degree(0)
			if len(moved) > 0 && moved[0].Role == e.Role && moved[0].To == e.To {
				degree, moved = is[moved[0].Degree], moved[1:]
			}
			if fixed.Gap(was[e.Degree], degree) > limit {
				return false
			}
		}
		return len(moved) == 0
	}
	var labels [2][]engine.Edge
	for v := range uint32(before.Len()) {
		for i, m := range [2]*model.Model{before, after} {
			labels[i] = labels[i][:0]
			for _, l := range m.Graph.LabelsOf(v) {
				labels[i] = append(labels[i], engine.Edge{To: l.Concept, Degree: l.Degree})
			}
		}
		if !rowWithin(before.Graph.EdgesOf(v), after.Graph.EdgesOf(v)) || !rowWithin(labels[0], labels[1]) {
			return false
		}
	}
	return true
}

// checkAlone checks that the result is its own least model.
func (c *check) checkAlone(ctx context.Context) (*Fault, error) {
	t := Task{Original: c.Result, Result: c.Result, Counting: c.Counting, Inverse: c.Inverse,
		Pins: map[uint32]model.Pin{}, Threads: c.Threads}
	if c.Depth != nil && (*c.Depth == 0 || !c.Counting || !c.Inverse) {
		t.Depth = c.Depth
	}
	for v, pin := range c.Pins {
		if v >= c.offset {
			t.Pins[v-c.offset] = model.Pin{Name: c.Result.Primary[v-c.offset], Reason: pin.Reason}
		}
	}
	return t.Run(ctx)
}

var errUndecided = errors.New("the result is not the one that this tolerance gives, and there are too many pairs of individuals " +
	"to tell whether it is as near; verify with the tolerance that made it, or to a small depth")

// checkDistances checks that the two elements of each name are within a limit, a suspect first, and
// that every other element is that near to some element of the other model.
func (c *check) checkDistances(ctx context.Context, suspect uint32, limit fixed.Degree) (*Fault, error) {
	problem := distance.Problem{Model: c.union, History: c.history, Inverse: c.Inverse, Pins: c.Pins, Depth: distance.Unbounded}
	if c.Depth != nil {
		problem.Depth = *c.Depth
	}
	space, matched := problem.New(), make([]bool, c.union.Len())
	near := func(u, v uint32) (bool, error) {
		b, err := space.Decide(ctx, u, v, limit)
		if err == nil && b.Lower <= limit && limit < b.Upper {
			err = errUndecided
		}
		if b.Upper <= limit {
			matched[u], matched[v] = true, true
		}
		return b.Upper <= limit, err
	}
	for i := range c.twin {
		name := (suspect + uint32(i)) % uint32(len(c.twin))
		if c.twin[name] == missing {
			continue
		}
		ok, err := near(c.Original.Element[name], c.twin[name])
		if err != nil {
			return nil, err
		}
		if !ok {
			return c.tooFar(ctx, space, name)
		}
	}
	for v := slices.Index(matched, false); v >= 0 && v < len(matched); v++ {
		others, end, lacking := c.offset, uint32(len(matched)), "The result has no individual within %s of %s."
		if uint32(v) >= c.offset {
			others, end, lacking = 0, c.offset, "The original has no individual within %s of the result's %s."
		}
		for ; !matched[v] && others < end; others++ {
			if _, err := near(uint32(v), others); err != nil {
				return nil, err
			}
		}
		if !matched[v] {
			return &Fault{Name: c.fullName(uint32(v)), Reason: fmt.Sprintf(lacking, limit.Number(), c.name(uint32(v)))}, nil
		}
	}
	return nil, nil
}

func (c *check) tooFar(ctx context.Context, space *distance.Space, name uint32) (*Fault, error) {
	u, v := c.Original.Element[name], c.twin[name]
	b, err := space.Between(ctx, u, v)
	if err != nil {
		return nil, err
	}
	pool := concept.NewPool(c.union)
	evaluator := pool.Evaluator()
	evaluator.Also = c.twin
	w, err := space.Witness(ctx, u, v, b, distance.Wording{Evaluator: evaluator, Name: c.caller(name)})
	if err != nil {
		return nil, err
	}
	return &Fault{
		Name: c.Original.Names[name], Concept: pool.String(w.Concept), Values: w.Values, Depth: pool.Depth(w.Concept),
		Reason: strings.ToUpper(w.Reason[:1]) + w.Reason[1:],
	}, nil
}
