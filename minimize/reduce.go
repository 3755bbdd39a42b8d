package minimize

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"fdlmin/internal/model"
	"fdlmin/internal/reduce"
	"fdlmin/interp"
)

// ReduceOptions say what a reasoner will be asked beyond what the interpretation's files say.
type ReduceOptions struct {
	// Keep names the individuals that further axioms or role queries mention.
	// A name that Minimize or Reduce has dropped is an error.
	Keep []string
	// ExactValues makes every data value count. Otherwise, where no axiom or query of the files
	// reads the values of a property, one value in its range does as well as another.
	ExactValues bool
	// Threads bounds the goroutines. 0 means one a processor. No result depends on it.
	Threads int
}

// A Reduction is some of the individuals of an ABox, with the assertions among them.
type Reduction struct {
	// Interpretation has every name of the input, and its Names method yields each with its stand-in.
	Interpretation *interp.Interpretation
	// Classes is the number of classes of individuals that look alike. At least so many are kept.
	Classes int
	// Pinned counts the individuals that had to stay, the commonest reason first.
	Pinned []Pinned
	// Unread names the data properties whose values were not compared.
	Unread []string
	// Obstacle, if not empty, says why nothing could be dropped.
	Obstacle string
	// Refinement is the time from the input to the choice of individuals.
	Refinement time.Duration
}

// Pinned is a number of individuals that had to stay for one reason.
type Pinned struct {
	// Reason is a phrase for people, such as "a functional role". Its wording may change.
	Reason string
	Count  int
}

// StandIn returns the name whose entailments another has: itself, if it was kept.
func (r *Reduction) StandIn(name string) (string, error) { return r.Interpretation.Element(name) }

// Reduce reads the assertions as lower bounds in an open world, as a reasoner does, and drops
// individuals that others can stand in for. The result is consistent exactly if the input is,
// and each name has the entailed concept degrees of its stand-in. Individuals that queries name
// are kept. docs/reasoners.md states the guarantee and its limits.
//
// For an interpretation from an interp.Builder, this holds under any TBox that names only
// individuals in o.Keep, if two names may denote one element.
func Reduce(ctx context.Context, in *interp.Interpretation, o ReduceOptions) (*Reduction, error) {
	start, m := time.Now(), modelOf(in)
	world := m.ReasonerView(o.ExactValues)
	problem, reasons, err := o.problem(m, world)
	if err != nil {
		return nil, err
	}
	r := &Reduction{Classes: m.Len(), Obstacle: world.Obstacle}
	var standIn []uint32
	if r.Obstacle == "" {
		s, err := problem.Solve(ctx)
		if err != nil {
			return nil, err
		}
		standIn, r.Classes, r.Unread = s.StandIn, s.Blocks, world.Unread
		if s.Feedback > 0 {
			reasons["a cycle"] = s.Feedback
		}
		for _, reason := range slices.Sorted(maps.Keys(reasons)) {
			r.Pinned = append(r.Pinned, Pinned{reason, reasons[reason]})
		}
		slices.SortStableFunc(r.Pinned, func(a, b Pinned) int { return cmp.Compare(b.Count, a.Count) })
	}
	r.Refinement = time.Since(start)
	r.Interpretation = (*interp.Interpretation)(model.Wrap(reduce.Induced(m, standIn)))
	return r, ctx.Err()
}

// problem also counts the elements that must stay, each under its first reason.
func (o ReduceOptions) problem(m *model.Model, world model.OpenWorld) (reduce.Problem, map[string]int, error) {
	p := reduce.For(m, world, o.Threads)
	reasons, stays := map[string]int{}, make([]bool, m.Len())
	add := func(list *[]uint32, name uint32, reason string) {
		if v := m.Element[name]; !stays[v] {
			stays[v], *list = true, append(*list, v)
			reasons[reason]++
		}
	}
	for _, pin := range slices.Concat(m.Pins, world.Pins) {
		add(&p.Pinned, pin.Name, pin.Reason)
	}
	for _, typed := range o.Keep {
		pin, err := keepPin(m, typed)
		if err != nil {
			return p, nil, err
		}
		add(&p.Pinned, pin.Name, pin.Reason)
	}
	for _, name := range m.Queried {
		add(&p.Wanted, name, "a query")
	}
	return p, reasons, nil
}
