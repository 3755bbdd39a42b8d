package advice

import (
	"context"
	"slices"

	"fdlmin/internal/base/fixed"
	"fdlmin/internal/quotient"
)

// A Trial is a change with the size that it gives: see quotient.Partition.Size.
type Trial struct {
	Change
	Size int
}

// A Report is what came of the trials.
type Report struct {
	Size int // without a change
	// Useful has the changes that save enough, the single ones first. Of two depths or tolerances
	// that give about the same, it has only the one that loses less.
	Useful []Trial
	// Futile has the single changes that do not.
	Futile []Trial
}

// A Task says what to try.
type Task struct {
	// SameAssertions rules out the changes to what is read.
	SameAssertions bool
	// Quick asks for what a run can afford on the side: a few changes that save a tenth, and
	// none on a large model. Otherwise a hundredth is enough.
	Quick bool
}

// A trial costs about as much as a refinement, which is a fifth to a half of a whole run. These
// bounds, on the elements and assertions that all trials together go through, keep a quick report
// within a tenth of a second or so. A full one makes fewer trials on a large model.
const (
	quickModel  = 300_000
	quickBudget = 1_000_000
	largeModel  = 1_000_000
)

// The steps that are tried, the mildest first.
var (
	depths     = []int{3, 2, 1}
	tolerances = []fixed.Degree{fixed.One / 100, fixed.One / 20, fixed.One / 10, fixed.One / 5}
)

const usualTolerance = fixed.One / 10

type adviser struct {
	Task
	Report
	survey
	ctx    context.Context
	base   *quotient.Partition
	large  bool
	trials int // that are left
	err    error
}

// Run returns nil if the task is quick and the model too large for it.
func (t Task) Run(ctx context.Context, p *quotient.Partition) (*Report, error) {
	m := p.Model
	work := 1 + m.Len() + len(m.Graph.Edges) + len(m.Graph.Labels)
	if t.Quick && work > quickModel {
		return nil, nil
	}
	a := &adviser{Task: t, Report: Report{Size: p.Size()}, ctx: ctx, base: p, large: work > largeModel, trials: 100}
	if t.Quick {
		a.trials = quickBudget / work
	}
	if !t.SameAssertions {
		a.survey = newSurvey(m)
	}
	// The best of each kind, or the boldest if none is of use alone, goes on to the combinations.
	steps := []Trial{a.tryAssertions(), a.tryModes(), a.tryTolerances()}
	a.tryDepths(Trial{Size: a.Size}, p)
	a.combine(slices.DeleteFunc(steps, func(t Trial) bool { return t.Size == 0 }))
	return &a.Report, a.err
}

// refine returns the partition after a change, or nil if no trial is left.
func (a *adviser) refine(c Change) *quotient.Partition {
	if a.trials == 0 || a.err != nil {
		return nil
	}
	a.trials--
	var p *quotient.Partition
	p, a.err = c.apply(a.base.Asked).Refine(a.ctx)
	return p
}

// saves reports whether one size is enough below another to be worth a mention.
func (a *adviser) saves(size, before int) bool {
	if a.Quick {
		return savesATenth(size, before)
	}
	return size < before && size*100 <= before*99
}

func savesATenth(size, before int) bool { return size < before && size*10 <= before*9 }

// try makes a single change, and files it. It is useful only if it also saves on a rival's size.
// The trial is zero if none was left.
func (a *adviser) try(c Change, rival int) Trial {
	p := a.refine(c)
	if p == nil {
		return Trial{}
	}
	t := Trial{c, p.Size()}
	if !a.saves(t.Size, a.Size) {
		a.Futile = append(a.Futile, t)
	} else if a.saves(t.Size, rival) {
		a.Useful = append(a.Useful, t)
	}
	return t
}

// better returns the trial of the smaller size, or the first of equal ones.
func better(x, y Trial) Trial {
	if x.Size == 0 || y.Size != 0 && y.Size < x.Size {
		return y
	}
	return x
}

// tryAssertions returns the mildest way to treat data values that does about as well as to ignore them all.
func (a *adviser) tryAssertions() Trial {
	var noData, fuzzified Trial
	if a.data {
		noData = a.try(Change{IgnoreData: true}, a.Size)
	}
	if a.fuzzifying {
		fuzzified = a.try(Change{FuzzifyData: true}, a.Size)
	}
	if a.fuzzifying && !a.Quick && a.base.Tolerance < usualTolerance && savesATenth(noData.Size, fuzzified.Size) {
		a.tryTogether(Change{FuzzifyData: true, Tolerance: usualTolerance}, fuzzified.Size)
	}
	for _, t := range []Trial{fuzzified, a.trySymbols(noData)} {
		if t.Size > 0 && a.saves(t.Size, a.Size) && !savesATenth(noData.Size, t.Size) {
			return t
		}
	}
	return noData
}

// tryTogether makes a change of several options, which is useful if it saves a tenth on a rival's size.
func (a *adviser) tryTogether(c Change, rival int) Trial {
	p := a.refine(c)
	if p == nil || !savesATenth(p.Size(), rival) {
		return Trial{}
	}
	a.Useful = append(a.Useful, Trial{c, p.Size()})
	return a.Useful[len(a.Useful)-1]
}

// trySymbols leaves out each heavy symbol, and returns the best way to leave out data properties.
func (a *adviser) trySymbols(noData Trial) (best Trial) {
	most, listed, first := 8, 3, len(a.Useful)
	if a.large || a.Quick {
		most = 3
	}
	var properties []string
	for _, s := range a.heavy {
		if most == 0 || a.Quick && a.trials <= 2 { // which are for the modes
			break
		}
		if s.data && !a.saves(noData.Size, a.Size) { // one data property cannot do more than all
			continue
		}
		most--
		t := a.try(Change{Ignore: []string{s.name}}, a.Size)
		if s.data {
			properties, best = append(properties, s.name), better(best, t)
		}
	}
	slices.SortStableFunc(a.Useful[first:], func(x, y Trial) int { return x.Size - y.Size })
	a.Useful = a.Useful[:min(len(a.Useful), first+listed)]
	// Two properties that each give everyone a value of their own must both go.
	for n := 2; n <= min(3, len(properties)) && !a.large && savesATenth(noData.Size, best.Size); n++ {
		best = better(best, a.tryTogether(Change{Ignore: properties[:n]}, best.Size))
	}
	return best
}

func (a *adviser) tryModes() (best Trial) {
	if a.base.Counting {
		best = a.try(Change{NoCounting: true}, a.Size)
	}
	if a.base.Inverse {
		best = better(best, a.try(Change{NoInverse: true}, a.Size))
	}
	if a.base.Counting && a.base.Inverse {
		both := a.try(Change{NoCounting: true, NoInverse: true}, best.Size)
		if !a.saves(best.Size, a.Size) || a.saves(both.Size, best.Size) {
			return both
		}
	}
	return best
}

func (a *adviser) tryTolerances() (usual Trial) {
	m := a.base.Model
	if len(m.Degrees.Text) == 2 && m.Fuzzifier == nil { // there is nothing to move
		return Trial{}
	}
	rival := a.Size
	for _, tolerance := range tolerances {
		if tolerance <= a.base.Tolerance || (a.large || a.Quick) && tolerance != usualTolerance {
			continue
		}
		t := a.try(Change{Tolerance: tolerance}, rival)
		if t.Size > 0 && a.saves(t.Size, rival) {
			rival = t.Size
		}
		if tolerance == usualTolerance {
			usual = t
		}
	}
	return usual
}

// tryDepths adds a depth to a trial, whose partition has the history of all lesser depths.
func (a *adviser) tryDepths(from Trial, p *quotient.Partition) {
	alone, rival := p == a.base, from.Size
	for _, depth := range depths {
		shallow := p.AtDepth(depth)
		if p.Asked.Depth != quotient.Unbounded && depth >= p.Asked.Depth || p.ForResult && !shallow.CanBoundDepth() {
			continue
		}
		t := Trial{from.with(Change{Depth: depth}), shallow.Size()}
		if alone && a.saves(t.Size, rival) || savesATenth(t.Size, min(rival, a.sizeAtDepth(depth))) {
			a.Useful, rival = append(a.Useful, t), t.Size
		} else if alone && depth == 1 && rival == from.Size {
			a.Futile = append(a.Futile, t)
		}
	}
}

// sizeAtDepth returns the least size so far that gives up no more depth than one.
func (a *adviser) sizeAtDepth(depth int) int {
	size := a.Size
	for _, t := range a.Useful {
		if t.Depth >= depth {
			size = min(size, t.Size)
		}
	}
	return size
}

// combine adds the steps one to another, and keeps each that saves a tenth more than its parts do.
// A step that is futile alone is still tried with the next, since either may hide the other's effect.
func (a *adviser) combine(steps []Trial) {
	if len(steps) == 0 || a.Quick && len(a.Useful) > 0 {
		return
	}
	sum := steps[0]
	var p *quotient.Partition // of sum
	for _, step := range steps[1:] {
		c := sum.with(step.Change)
		both := a.refine(c)
		if both == nil {
			return
		}
		switch t := (Trial{c, both.Size()}); {
		case savesATenth(t.Size, min(sum.Size, step.Size)):
			a.Useful, sum, p = append(a.Useful, t), t, both
		case savesATenth(step.Size, sum.Size):
			sum, p = step, nil
		case !savesATenth(sum.Size, a.Size):
			sum, p = t, both
		}
	}
	if p == nil {
		p = a.refine(sum.Change)
	}
	if p != nil {
		a.tryDepths(sum, p)
	}
}
