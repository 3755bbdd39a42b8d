package bounds

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"
)

// A solver is the state of Solve. Only the calls of the reasoner run on other goroutines.
type solver struct {
	*Problem
	*goals
	in     *input
	forest *forest
	pace   pace

	// witness has, for each component, a file that it maps into and that is consistent; or nil.
	witness      []*File
	inconsistent bool
	// undecided are the components for which a summary may yet be a witness.
	undecided []uint32
	// background gives each element its class in that summary. Windows refine it, and so are consistent too.
	background []uint32

	round  int   // of the summary
	failed int   // the size of the last summary that was inconsistent
	depths []int // still to be tried
	spent  int   // work, so far
}

func newSolver(p *Problem, in *input) *solver {
	s := &solver{
		Problem: p, goals: newGoals(in, p.Queries), in: in, forest: newForest(in), pace: newPace(len(in.TBox.Axioms)),
		witness: make([]*File, len(in.components)), background: make([]uint32, in.Len()), depths: []int{0, 1, 2, 3, 4, 6, 9, 13, 20},
	}
	s.undecided, s.Assertions = s.allComponents(), p.Model.CountFacts()+len(p.Model.Graph.Edges)
	return s
}

func (s *solver) allComponents() []uint32 {
	all := make([]uint32, len(s.in.components))
	for c := range all {
		all[c] = uint32(c)
	}
	return all
}

func anyCell(*cell) bool { return true }

func (s *solver) solve(ctx context.Context) error {
	all, questions := s.allComponents(), 0
	for _, c := range s.cells {
		questions += len(c.members) * len(c.goals)
	}
	// Bounds take three runs or more, which a small input does not repay.
	if s.Unbounded || max(1, questions)*s.in.sizeOf(all) <= 3*s.pace.overhead {
		whole := s.wholeInput()
		whole.others, whole.undivided = s.Others, true
		return s.noteInconsistency(s.run(ctx, whole))
	}
	err := s.noteInconsistency(s.settle(ctx))
	if err != nil || !s.Others {
		return err
	}
	rest := &stage{side: Equal, parts: []*part{{components: all}}, classOf: itself, others: true, decided: true}
	return s.run(ctx, rest)
}

func (s *solver) noteInconsistency(err error) error {
	if errors.Is(err, errInconsistent) {
		s.inconsistent = true
		return nil
	}
	return err
}

// settle decides consistency and closes every goal.
//
// A small file is not always an easy one: a quotient has cycles that the input lacks, and a tableau can lose
// itself in them. A reasoner may even hang on a component that it solves among the rest. So if a run on a small
// file takes far too long, the components get as much time, then the whole input, and then the small files get
// four times as much. Whichever way ends first is missed by a constant factor.
func (s *solver) settle(ctx context.Context) error {
	otherWays := []func(context.Context) error{s.askComponents, s.askWhole}
	if len(s.in.components) == 1 { // then they are the same
		otherWays = otherWays[1:]
	}
	for {
		var err error
		if s.in.obstacle == "" {
			err = s.bound(ctx)
		}
		if err == nil {
			err = s.askComponents(ctx)
		}
		slow, isSlow := errors.AsType[slowRun](err)
		if !isSlow {
			return err
		}
		for _, ask := range otherWays {
			limited, cancel := context.WithTimeout(ctx, time.Duration(slow))
			err = ask(limited)
			cancel()
			ranOut := errors.Is(err, context.DeadlineExceeded) || errors.As(err, new(slowRun)) // of this time, or of one run's
			if !ranOut || ctx.Err() != nil {
				return err
			}
		}
		s.pace.patience *= 4
		// The input has been a witness for some components, and their summaries may not be consistent.
		for _, c := range s.cells {
			c.exact = c.exact || s.witness[s.in.componentOf[c.members[0]]].isInput()
		}
		s.undecided = slices.DeleteFunc(s.undecided, func(c uint32) bool { return s.witness[c] != nil })
	}
}

func (f *File) isInput() bool { return f != nil && f.Side == Equal }

// bound goes on from where it was stopped.
func (s *solver) bound(ctx context.Context) error {
	for ; len(s.undecided) > 0; s.round++ {
		if err := s.askSummary(ctx); err != nil {
			return err
		}
	}
	for ; len(s.depths) > 0; s.depths = s.depths[1:] {
		depth, spent, before := s.depths[0], s.spent, s.Answers-s.Settled
		// Often one of the bounds is right already. If the first trees raise nothing, windows may spare the rest.
		err := s.askTrees(ctx, depth, depth > 0)
		if err == nil && depth > 0 {
			err = s.askWindows(ctx, depth)
		}
		if err == nil && depth > 0 {
			err = s.askTrees(ctx, depth, false)
		}
		if err != nil {
			return err
		}
		// The next depth has fewer questions, on files that are perhaps twice as large.
		next := 2 * float64(s.spent-spent) * float64(s.Answers-s.Settled) / float64(max(1, before))
		if s.exactWork() <= max(int(next), s.pace.overhead) {
			break
		}
	}
	return nil
}

// exactWork returns what it would cost to ask the input about the goals that bounds may still close.
func (s *solver) exactWork() (work int) {
	questions := map[uint32]int{}
	for _, c := range s.cells {
		open := 0
		for _, g := range c.goals {
			if g.isOpen() && !c.exact {
				open++
			}
		}
		for i := 0; open > 0 && i < len(c.members); i++ {
			questions[s.in.componentOf[c.members[i]]] += open
		}
	}
	for c, n := range questions {
		work += s.work(n, s.in.components[c].size)
	}
	return work
}

// isNear reports whether a file is too large to be worth asking in place of some components.
func (s *solver) isNear(size int, components []uint32) bool { return 2*size > s.in.sizeOf(components) }

const lastRound = 5

// askSummary looks for a consistent quotient of the undecided components. Round 0 merges by the
// shapes of labels. An inconsistent quotient says nothing, so round r merges by the trees of depth r-1.
func (s *solver) askSummary(ctx context.Context) error {
	classOf := func(v uint32) class { return class{s.in.labels[s.in.labelOf[v]].shape} }
	if s.round > 0 {
		if err := s.refute(ctx, s.round-1); err != nil {
			return err
		}
		trees := s.forest.at(s.round - 1)
		classOf = func(v uint32) class { return class{trees[v]} }
	}
	pieces, pieceOf := s.in.pieces(s.undecided, classOf)
	parts := make([]*part, len(pieces))
	for i, p := range pieces {
		parts[i] = &part{components: p.components, size: p.size}
	}
	isUndecided := func(c *cell) bool { return !c.exact && s.witness[s.in.componentOf[c.members[0]]] == nil }
	for _, g := range s.group(isUndecided, classOf) {
		p := parts[pieceOf[s.in.componentOf[g.first()]]]
		p.groups = append(p.groups, g)
	}
	parts = slices.DeleteFunc(parts, func(p *part) bool {
		giveUp := s.round > lastRound || s.isNear(p.size, p.components)
		if giveUp {
			markExact(p.groups)
		}
		return giveUp
	})
	s.undecided = nil
	for _, p := range parts {
		s.undecided = append(s.undecided, p.components...)
	}
	for _, v := range s.in.elementsOf(s.undecided) {
		s.background[v] = classOf(v)[0]*(lastRound+1) + uint32(s.round)
	}
	size := sizeOfAll(parts)
	if size == s.failed && size > 0 { // this round has split nothing
		return nil
	}
	err := s.run(ctx, &stage{side: Above, parts: parts, classOf: classOf})
	s.undecided = slices.DeleteFunc(s.undecided, func(c uint32) bool { return s.witness[c] != nil })
	if err == nil {
		s.failed = size
	}
	return err
}

func markExact(groups []*group) {
	for _, g := range groups {
		for _, c := range g.cells {
			c.exact = true
		}
	}
}

// refute asks whether a tree of the undecided components is inconsistent, unless they are too large.
func (s *solver) refute(ctx context.Context, depth int) error {
	trees, room := s.forest.at(depth), s.in.sizeOf(s.undecided)/2
	var parts []*part
	seen := map[uint32]bool{}
	for _, v := range s.in.elementsOf(s.undecided) {
		if seen[trees[v]] {
			continue
		}
		seen[trees[v]] = true
		k, _ := s.forest.unfold(trees[v:v+1], room)
		if k == nil {
			return nil
		}
		room -= k.size()
		parts = append(parts, &part{tree: trees[v], size: k.size(), components: s.in.componentOf[v : v+1]})
	}
	return s.run(ctx, &stage{side: Below, parts: parts, depth: depth})
}

// askTrees gets lower bounds. If it is a trial, it stops once the trees seem to raise none.
func (s *solver) askTrees(ctx context.Context, depth int, isTrial bool) error {
	if !slices.ContainsFunc(s.cells, func(c *cell) bool { return !c.exact && c.isOpen() }) {
		return nil
	}
	trees := s.forest.at(depth)
	var parts []*part
	for _, g := range s.group(func(c *cell) bool { return !c.exact }, func(v uint32) class { return class{trees[v]} }) {
		tree := trees[g.first()]
		g.cells = slices.DeleteFunc(g.cells, func(c *cell) bool { return c.tree == tree })
		if len(g.cells) == 0 {
			continue
		}
		// A tree is asked once for all its roots, so it may be as large as a component if there are several.
		members := membersOf(g)
		components := s.in.componentsOf(members)
		limit := min(s.in.sizeOf(components), len(members)*s.in.components[components[0]].size/2)
		if k, _ := s.forest.unfold([]uint32{tree}, limit); k != nil {
			parts = append(parts, &part{groups: []*group{g}, components: components[:1], tree: tree, size: k.size()})
		}
	}
	if s.AllAtOnce && sizeOfAll(parts) > s.exactWork() {
		return nil
	}
	return s.run(ctx, &stage{side: Below, parts: parts, depth: depth, isTrial: isTrial})
}

// unfoldBatch lays out the trees of a batch. Where axioms name individuals, a root can depend on them
// without any edge that leads there, so their trees come too.
func (s *solver) unfoldBatch(batch []*part, depth int) (*sketch, []uint32) {
	var trees []uint32
	for _, p := range batch {
		trees = append(trees, p.tree)
	}
	if !s.in.separable {
		for _, v := range s.in.pins {
			trees = append(trees, s.forest.at(max(0, depth-1))[v])
		}
	}
	return s.forest.unfold(trees, math.MaxInt)
}

// askWindows gets upper bounds.
func (s *solver) askWindows(ctx context.Context, depth int) error {
	chosen := func(c *cell) bool { return !c.exact && c.window < depth }
	if !slices.ContainsFunc(s.cells, func(c *cell) bool { return chosen(c) && c.isOpen() }) {
		return nil
	}
	trees := s.forest.at(depth)
	var parts []*part
	for _, g := range s.group(chosen, func(v uint32) class { return class{s.background[v], trees[v]} }) {
		// A root adds to a window about as much as its tree has.
		p := &part{groups: []*group{g}, components: s.in.componentsOf(membersOf(g))}
		p.size = s.in.sizeOf(p.components)
		if k, _ := s.forest.unfold([]uint32{trees[g.first()]}, p.size); k != nil {
			p.size = k.size()
		}
		parts = append(parts, p)
	}
	return s.run(ctx, &stage{side: Above, parts: parts, depth: depth})
}

// window returns the classes of the window around some roots. An element at a distance j below
// the depth is merged only with those of that distance and of its tree of depth - j.
func (s *solver) window(roots []uint32, depth int) func(v uint32) class {
	distance := s.in.distances(roots, depth)
	return func(v uint32) class {
		if left := depth - int(distance[v]); left > 0 {
			return class{s.background[v], s.forest.at(left)[v], uint32(left)}
		}
		return class{s.background[v]}
	}
}

// wholeInput returns the stage that has the input in one file, as if the reasoner were run alone.
func (s *solver) wholeInput() *stage {
	whole := &part{groups: s.group(anyCell, itself), components: s.allComponents()}
	return &stage{side: Equal, parts: []*part{whole}, classOf: itself}
}

func (s *solver) askWhole(ctx context.Context) error { return s.run(ctx, s.wholeInput()) }

// askComponents asks the components themselves, those with an open goal or without a witness.
func (s *solver) askComponents(ctx context.Context) error {
	parts := make([]*part, len(s.in.components))
	need := func(c uint32) *part {
		if parts[c] == nil {
			parts[c] = &part{components: []uint32{c}, size: s.in.components[c].size}
		}
		return parts[c]
	}
	for _, g := range s.group(anyCell, itself) {
		p := need(s.in.componentOf[g.first()])
		p.groups = append(p.groups, g)
	}
	for c, w := range s.witness {
		if w == nil {
			need(uint32(c))
		}
	}
	parts = slices.DeleteFunc(parts, func(p *part) bool { return p == nil })
	return s.run(ctx, &stage{side: Equal, parts: parts, classOf: itself})
}
