package bounds

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"
)

// A stage is a round of runs on files of one kind.
type stage struct {
	side  Side
	parts []*part
	depth int
	// classOf is that of a summary or of the input. It is nil for trees and windows.
	classOf func(v uint32) class

	isTrial   bool // stop once the runs seem to move no bound
	undivided bool // put all questions on a file in one run
	others    bool // as in File
	decided   bool // consistency is not in question
}

// A part is what must be in one file. Several parts can share a file.
type part struct {
	groups     []*group
	components []uint32 // that the part is about; for a tree, one that it maps into
	tree       uint32
	size       int // that it adds to a file, roughly
}

func (p *part) questions() (n int) {
	for _, g := range p.groups {
		n += len(g.queries)
	}
	return n
}

func sizeOfAll(parts []*part) (size int) {
	for _, p := range parts {
		size += p.size
	}
	return size
}

// work is the measure of a run's cost beyond its start. fuzzyDL solves the whole file anew for each question.
func (s *solver) work(questions, size int) int {
	if s.AllAtOnce {
		return size
	}
	return max(1, questions) * size
}

// A pace learns from the times of the runs how much to put in one.
//
// If a run takes a + b*work, then n parts in one file cost a/n + b*n*size each, which is least when
// both terms are equal. So a batch should have the work a/b, and take twice as long as an empty run.
type pace struct {
	// overhead is a guess at a/b, for the choices that are made before any run.
	overhead       int
	limit, largest int           // of the work in a batch
	start, slowest time.Duration // the shortest run, which stands for a, and the longest
	extra, work    float64       // the times beyond start and the work, summed with more weight on the recent runs
	patience       time.Duration
}

// leastLimit is the work of the first batch. That is little, so that its time is mostly the start.
const leastLimit = 32

func newPace(axioms int) pace {
	return pace{overhead: 150 + axioms/2, limit: leastLimit, start: math.MaxInt64, patience: 4 * time.Second}
}

func (p *pace) record(work int, took time.Duration) {
	const memory = 0.8
	isFirst := p.largest == 0
	p.start, p.slowest, p.largest = min(p.start, took), max(p.slowest, took), max(p.largest, work, 1)
	p.extra, p.work = memory*p.extra+(took-p.start).Seconds(), memory*p.work+float64(work)
	if !isFirst { // one time cannot tell a from b
		best := p.start.Seconds() * p.work / max(p.extra, 1e-9)
		p.limit = max(leastLimit, int(min(best, float64(4*p.limit), float64(4*p.largest))))
	}
}

// allowance returns how long a run on a small file may take before the input gets its turn.
func (p *pace) allowance(work int) time.Duration {
	return p.patience + p.patience/1000*time.Duration(min(work, 1e6)) + 10*p.slowest
}

// A slowRun is a run on a small file that was stopped after so long.
type slowRun time.Duration

func (d slowRun) Error() string { return fmt.Sprint("a run took over ", time.Duration(d)) }

// A job is one run.
type job struct {
	*File
	batch      []*part
	components []uint32
	// refuted is shared by the jobs on one ABox, and holds the first that found it inconsistent.
	refuted **File

	verdict Verdict
	err     error
	took    time.Duration
}

// run asks the reasoner about all parts of a stage. It returns only when no run is left.
func (s *solver) run(ctx context.Context, st *stage) (err error) {
	runs, cancel := context.WithCancel(ctx)
	defer cancel()
	done := make(chan *job)
	var waiting []*job
	running, fruitless := 0, 0
	for {
		for err == nil && ctx.Err() == nil && running < s.Threads {
			if len(waiting) > 0 {
				go s.start(runs, waiting[0], done, s.pace.allowance(s.work(len(waiting[0].Questions), waiting[0].Size)))
				waiting, running = waiting[1:], running+1
			} else if len(st.parts) > 0 && (!st.isTrial || fruitless < 2) {
				waiting = s.jobs(st, s.nextBatch(st))
			} else {
				break
			}
		}
		if running == 0 {
			if err == nil && len(waiting)+len(st.parts) > 0 {
				err = ctx.Err()
			}
			return err
		}
		j := <-done
		running--
		if err != nil {
			continue
		}
		var moved bool
		moved, err = s.finish(ctx, st, j)
		fruitless++
		if moved {
			fruitless = 0
		}
		if err != nil {
			cancel()
		}
	}
}

// nextBatch takes parts off a stage while their work is within the limit.
func (s *solver) nextBatch(st *stage) []*part {
	n, questions, size := 0, 0, 0
	for ; n < len(st.parts); n++ {
		questions, size = questions+st.parts[n].questions(), size+st.parts[n].size
		if n > 0 && !s.AllAtOnce && s.work(questions, size) > s.pace.limit {
			break
		}
	}
	batch := st.parts[:n]
	st.parts = st.parts[n:]
	return batch
}

// jobs makes the file for a batch. If it has many questions, several runs share them.
func (s *solver) jobs(st *stage, batch []*part) (jobs []*job) {
	var groups []*group
	var components []uint32
	for _, p := range batch {
		groups, components = append(groups, p.groups...), append(components, p.components...)
	}
	slices.Sort(components)
	components = slices.Compact(components)

	var k *sketch
	var nodes []uint32 // of the groups
	if st.side == Below {
		k, nodes = s.unfoldBatch(batch, st.depth)
	} else {
		classOf := st.classOf
		if classOf == nil {
			classOf = s.window(membersOf(groups...), st.depth)
		}
		k = s.in.quotient(components, classOf)
		if st.classOf == nil && s.isNear(k.size(), components) {
			markExact(groups)
			return nil
		}
		for _, g := range groups {
			nodes = append(nodes, s.in.nodeOf[g.first()])
		}
	}
	m, elementOf := s.in.model(k)
	whole := File{Model: m, Side: st.side, Others: st.others, Consistent: st.decided, Size: m.CountFacts() + len(m.Graph.Edges)}
	for i, g := range groups {
		for _, q := range g.queries {
			whole.Questions, whole.groups = append(whole.Questions, Question{q, elementOf[nodes[i]]}), append(whole.groups, g)
		}
	}
	refuted, from := new(*File), 0
	for _, share := range s.shares(st, batch, len(whole.Questions), whole.Size) {
		f := whole
		f.Questions, f.groups = whole.Questions[from:from+share], whole.groups[from:from+share]
		jobs, from = append(jobs, &job{File: &f, batch: batch, components: components, refuted: refuted}), from+share
	}
	return jobs
}

// shares divides the questions on one file among runs. The first shares are small, so that a time-out
// finds some answers. Then they double, so that the file is read only O(log questions) times a thread.
func (s *solver) shares(st *stage, batch []*part, questions, size int) (shares []int) {
	if s.AllAtOnce || st.undivided || len(batch) > 1 || questions == 0 || s.work(questions, size) <= 4*max(s.pace.limit, s.pace.overhead) {
		return []int{questions}
	}
	// Reading the file again costs a run about as much as one more question.
	for share := max(16, 8*s.pace.limit/max(1, size)); questions > 0; share *= 2 {
		if questions < 2*share*s.Threads { // the last round
			share = (questions + s.Threads - 1) / s.Threads
		}
		for i := 0; i < s.Threads && questions > 0; i++ {
			shares, questions = append(shares, min(share, questions)), questions-min(share, questions)
		}
	}
	return shares
}

// start runs the reasoner, on a goroutine of its own. A file that is most of the input has no limit on its time.
func (s *solver) start(ctx context.Context, j *job, done chan<- *job, allowance time.Duration) {
	if j.Side != Equal || len(j.components) < len(s.in.components) && 2*j.Size <= s.Assertions {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, allowance, slowRun(allowance))
		defer cancel()
	}
	began := time.Now()
	j.verdict, j.err = s.Run(ctx, j.File)
	j.took = time.Since(began)
	if j.err != nil && ctx.Err() != nil {
		j.err = context.Cause(ctx)
	}
	done <- j
}

// finish draws the conclusions from a run, and reports whether it moved a bound.
func (s *solver) finish(ctx context.Context, st *stage, j *job) (moved bool, err error) {
	s.Runs++
	if _, isSlow := errors.AsType[slowRun](j.err); isSlow {
		return false, j.err
	}
	switch {
	case j.err != nil && ctx.Err() != nil:
		return false, ctx.Err()
	case j.err != nil:
		return false, &Fault{[]*File{j.File}, j.err}
	}
	work := s.work(len(j.Questions), j.Size)
	s.pace.record(work, j.took)
	s.spent, s.Largest, s.Depth = s.spent+work+s.pace.overhead, max(s.Largest, j.Size), max(s.Depth, st.depth)
	if s.Progress != nil {
		defer func() { s.Progress(s.Statistics) }()
	}
	if st.decided {
		return false, nil
	}
	if err := s.judgeConsistency(j); err != nil || j.verdict.Inconsistent {
		return false, err
	}
	if err := checkDegrees(j); err != nil {
		return false, &Fault{[]*File{j.File}, err}
	}
	for _, p := range j.batch {
		for _, g := range p.groups {
			for _, c := range g.cells {
				if st.side == Below {
					c.tree = p.tree
				} else {
					c.window = st.depth
				}
			}
		}
	}
	return s.learn(s.in, j.File, j.verdict.Degrees)
}

func checkDegrees(j *job) error {
	if len(j.verdict.Degrees) != len(j.Questions) {
		return fmt.Errorf("the reasoner gave %d answers to %d questions", len(j.verdict.Degrees), len(j.Questions))
	}
	for _, d := range j.verdict.Degrees {
		if !(d >= -slack && d <= 1+slack) { // NaN fails both
			return fmt.Errorf("the reasoner gave the degree %v, which is not between 0 and 1", d)
		}
	}
	return nil
}

// judgeConsistency returns errInconsistent if the file shows that of the input.
func (s *solver) judgeConsistency(j *job) error {
	const both = "it finds the first file inconsistent and the second consistent, though the first maps into the second"
	switch {
	case !j.verdict.Inconsistent && *j.refuted != nil:
		return contradiction(*j.refuted, j.File, both)
	case !j.verdict.Inconsistent:
		for _, c := range j.components {
			if j.Side != Below && s.witness[c] == nil {
				s.witness[c] = j.File
			}
		}
		return nil
	case !slices.ContainsFunc(j.components, func(c uint32) bool { return s.witness[c] == nil }):
		return contradiction(j.File, s.witness[j.components[0]], both)
	case j.Side == Above:
		*j.refuted = j.File
		return nil
	}
	return errInconsistent
}
