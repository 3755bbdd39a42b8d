// Package bounds gets a reasoner's answers on a large ABox from its answers on small ones.
//
// If one ABox maps into another, with pinned names fixed and no degree lowered, it entails no more.
// So a tree unravelled from the input gives a lower bound on the degree at its root, and a quotient
// of the input gives an upper bound on every degree. Where they meet, that is the answer. Nothing
// need be known of the TBox but the pins, fact kinds and obstacles that a reduction uses too.
// docs/reasoners.md has the argument.
//
// [Solve] reduces the input, and then asks (stages.go):
//
//  1. about the summary, which merges all individuals with the same facts;
//  2. for each depth in turn, about trees of that depth (trees.go) and about windows, which are
//     quotients that are fine near the open individuals (quotient.go);
//  3. about the input itself, for what is still open.
//
// Every choice of sizes, batches and depths (schedule.go) bears on time alone, never on an answer.
package bounds

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"fdlmin/internal/base/parallel"
	"fdlmin/internal/model"
)

// A Problem is an ABox, and what is to be found out about it.
type Problem struct {
	// Model has a TBox with just the queries that will be asked, as they bear on the pins.
	Model   *model.Model
	Queries []Query
	// Others reports further queries, which cannot be bounded. One file is marked for them.
	Others bool
	// Pinned are names that must be in every quotient as themselves, beside those that the axioms pin.
	Pinned []uint32
	// Unbounded has the reduced input asked at once, in a single run.
	Unbounded bool

	// Run is the reasoner. It is called from up to Threads goroutines at once.
	Run     func(context.Context, *File) (Verdict, error)
	Threads int
	// AllAtOnce reports a reasoner that takes no longer for many questions on a file than for one.
	AllAtOnce bool
	// Deadline, if not zero, ends the runs. The result then has the bounds so far.
	Deadline time.Time
	// Progress, if not nil, is called after each run, from the goroutine that called Solve.
	Progress func(Statistics)
}

// A Query is a degree that can only rise with the ABox, or only fall, at some names.
type Query struct {
	// Greatest reports the greatest degree over all models, which falls as the ABox grows.
	Greatest bool
	// Names is nil for all that are not anonymous.
	Names []uint32
}

// A Side is how a file lies to the input.
type Side uint8

// The sides.
const (
	Below Side = iota // it maps into the input
	Above             // the input maps into it
	Equal             // both
)

// A File is an ABox for the reasoner. Where no axiom can link connected components, the input
// that it is compared with may be only some of them.
type File struct {
	Model     *model.Model
	Side      Side
	Questions []Question
	// Others has the queries asked that cannot be bounded.
	Others bool
	// Consistent reports that the reasoner need not check that again.
	Consistent bool
	// Size is the number of assertions.
	Size int

	groups []*group // for each question, whom it is about
}

// A Question is a query at one element of a file.
type Question struct {
	Query   int
	Element uint32
}

// A Verdict is what the reasoner says of a file: that it is inconsistent, or a degree for each question.
type Verdict struct {
	Inconsistent bool
	Degrees      []float64
}

// Statistics say how far the work has come.
type Statistics struct {
	Runs int
	// Answers counts the pairs of a query and a name, Settled those whose bounds have met, and
	// Bounded those of them that needed no run on the input itself.
	Answers, Settled, Bounded int
	// Depth is that of the deepest tree or window so far.
	Depth int
	// Assertions counts those of the input, and Largest those of the largest file.
	Assertions, Largest int
}

// A Result holds the bounds.
type Result struct {
	Statistics
	// Consistent and Inconsistent are both false while that is open. The bounds are those of a consistent input.
	Consistent, Inconsistent bool
	// Obstacle, if not empty, says why nothing could be bounded.
	Obstacle string

	element []uint32 // by name
	cellOf  []*cell  // by element
}

// Bounds returns the least and the greatest value that the answer to a query at one of its names can have.
func (r *Result) Bounds(query int, name uint32) (lower, upper float64) {
	g := r.cellOf[r.element[name]].goal(query)
	return g.lower, g.upper
}

// A Fault is a run that failed, or answers that cannot all be right.
type Fault struct {
	Files []*File
	Err   error
}

func (f *Fault) Error() string { return f.Err.Error() }
func (f *Fault) Unwrap() error { return f.Err }

func contradiction(a, b *File, format string, args ...any) *Fault {
	return &Fault{slices.Compact([]*File{a, b}), fmt.Errorf("the reasoner contradicts itself: "+format, args...)}
}

// errInconsistent ends the work early, as the input then entails everything.
var errInconsistent = errors.New("the input is inconsistent")

// Solve asks the reasoner until all bounds meet. What the reasoner is to blame for is a *Fault.
func Solve(ctx context.Context, p Problem) (*Result, error) {
	p.Threads = parallel.Threads(p.Threads)
	in, err := newInput(ctx, &p)
	if err != nil {
		return nil, err
	}
	s, runs := newSolver(&p, in), ctx
	if !p.Deadline.IsZero() {
		var cancel context.CancelFunc
		runs, cancel = context.WithDeadline(ctx, p.Deadline)
		defer cancel()
	}
	if err := s.solve(runs); err != nil && (ctx.Err() != nil || !errors.Is(err, runs.Err())) {
		return nil, err
	}
	return s.result(), nil
}

func (s *solver) result() *Result {
	r := &Result{Statistics: s.Statistics, Inconsistent: s.inconsistent, Obstacle: s.in.obstacle, element: s.in.Element}
	r.Consistent = !s.inconsistent && !slices.Contains(s.witness, nil)
	r.cellOf = make([]*cell, s.in.Len())
	for _, c := range s.cells {
		for _, v := range c.members {
			r.cellOf[v] = c
		}
	}
	return r
}
