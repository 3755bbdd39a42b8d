package minimize

import (
	"context"
	"errors"
	"time"

	"fdlmin/internal/quotient"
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
	// Partition has the classes of the input. An individual that a query of its file names is a class of its own.
	Partition *Partition
	// DepthIgnored reports that the result keeps the concepts of every depth, though Options.Depth
	// asked for fewer. That happens with counting and inverse roles together.
	DepthIgnored bool
}

// StandIn returns the name that stands for another in the result: itself, if it was kept.
func (r *Result) StandIn(name string) (string, error) {
	if r == nil || r.Interpretation == nil {
		return "", errors.New("the Result is empty; get one from Minimize")
	}
	return r.Interpretation.Element(name)
}

// Minimize returns an interpretation in which every concept has the same value at every name,
// under any t-norm, and which has as few elements as any such can. A class is represented by
// its first members by name; without counting, by one.
//
// Under Options.Depth, that holds of the concepts of that depth or less. Under Options.Tolerance,
// it holds of the input with its degrees moved.
func Minimize(ctx context.Context, in *interp.Interpretation, o Options) (*Result, error) {
	start := time.Now()
	problem, err := o.resultProblem(in)
	if err != nil {
		return nil, err
	}
	r := &Result{Interpretation: in, Mode: o.Mode(in), DepthIgnored: !problem.CanBoundDepth()}
	p, err := problem.Refine(ctx)
	if err != nil {
		return nil, err
	}
	r.Partition, r.Classes, r.Refinement = (*Partition)(quotient.Wrap(p)), p.History.Len(), time.Since(start)
	if r.Classes < in.Len() || p.Tolerance > 0 {
		r.Interpretation = interpretationOf(p.Plan().Build())
	}
	return r, ctx.Err()
}
