package minimize

import (
	"context"

	"fdlmin/internal/verify"
	"fdlmin/interp"
)

// VerifyOptions say what a result was meant to preserve.
type VerifyOptions struct {
	Options
	// StandIns gives the stand-in of each full name that the result lacks.
	StandIns map[string]string
	// NoAliases lets the result lack other names too, if it has an individual like each.
	// It is implied for a result in fuzzyDL, which has no aliases, unless StandIns are given.
	NoAliases bool
}

// A Fault is why a result is refused.
type Fault struct {
	// Name is an individual that shows it.
	Name string
	// Difference has a concept with its values at Name, in the original and in the result.
	// It has only a Reason if the result lacks an individual or has too many.
	Difference
	// Missing reports that the result lacks the name, and that StandIns or NoAliases might make up for it.
	Missing bool
}

// Verify returns nil if every concept has the same value at every name of the original in the
// result, and no smaller interpretation does that. It shares no algorithm with Minimize. At worst,
// it takes O(n m log m) time.
//
// Under Options.Depth, only the concepts of that depth or less count. Under Options.Tolerance,
// the values of Zadeh's logic may differ by that much, and the result need only have nothing left to merge.
func Verify(ctx context.Context, original, result *interp.Interpretation, o VerifyOptions) (*Fault, error) {
	if result == nil {
		return nil, errNil
	}
	p, err := o.resultProblem(original)
	if err != nil {
		return nil, err
	}
	task := verify.Task{
		Original: p.Model, Result: modelOf(result), Counting: p.Counting, Inverse: p.Inverse, Pins: p.Pins, Depth: o.Depth,
		StandIns: o.StandIns, Unnamed: o.NoAliases || modelOf(result).TBox.UniqueNames && len(o.StandIns) == 0, Threads: o.Threads,
	}
	f, err := task.RunWithin(ctx, p.Tolerance)
	if f == nil {
		return nil, err
	}
	return &Fault{f.Name, Difference{f.Concept, f.Depth, f.Values, f.Reason}, f.Missing}, nil
}
