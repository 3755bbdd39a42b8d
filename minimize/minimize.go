package minimize

import (
	"context"
	"errors"
	"time"

	"fdlmin/internal/base/parallel"
	"fdlmin/internal/model"
	"fdlmin/interp"
)

// A Result is a smaller interpretation.
type Result struct {
	// Interpretation has every name of the input. Its elements are some of the input's, and
	// its Names method yields each name with its stand-in.
	Interpretation *interp.Interpretation
	Mode           Mode
	// Classes is the number of classes of indiscernible elements.
	Classes int
	// Refinement is the time from the input to the finished partition.
	Refinement time.Duration
}

// StandIn returns the name that stands for another in the result: itself, if it was kept.
func (r *Result) StandIn(name string) (string, error) { return r.Interpretation.Element(name) }

var errDepth = errors.New("a depth is only for listing and comparing classes")

// Minimize returns an interpretation in which every concept has the same value at every name,
// under any t-norm, and which has as few elements as any such can. A class is represented by
// its first members by name; without counting, by one.
func Minimize(ctx context.Context, in *interp.Interpretation, o Options) (*Result, error) {
	if o.Depth != nil {
		return nil, errDepth
	}
	start, m := time.Now(), modelOf(in)
	pins, err := o.pins(m, true)
	if err != nil {
		return nil, err
	}
	p, err := o.refine(ctx, in, pins)
	if err != nil {
		return nil, err
	}
	r := &Result{Interpretation: in, Mode: o.Mode(in), Classes: p.Len(), Refinement: time.Since(start)}
	if p.Len() < m.Len() {
		q := &quotient{Model: m, classes: newClasses(p, m.Len()), Mode: r.Mode, threads: parallel.Threads(o.Threads)}
		r.Interpretation = (*interp.Interpretation)(model.Wrap(q.build()))
	}
	return r, ctx.Err()
}
