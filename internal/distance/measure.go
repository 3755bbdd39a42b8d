package distance

import (
	"cmp"
	"container/heap"
	"context"
	"errors"

	"fdlmin/internal/base/fixed"
)

// Bounds enclose a distance. They are equal unless the limit on pairs was reached.
type Bounds struct {
	Lower, Upper fixed.Degree
	proof        pairID // whose lower bound is Lower, or 0 if the profiles show it
}

// A question is the distance of two elements, as far as it is known.
//
// Their distance at a small depth is a lower bound, and cheap: few states are left near the end of
// such a game, and its pairs recur. So a question moves to a greater depth only when the lesser one
// can raise its bound no more. That also makes its witness as shallow as can be.
type question struct {
	Bounds
	u, v   uint32
	depth  int
	probes int // at that depth
}

// shallowDepths is the last depth that is tried before the space's own.
const shallowDepths = 5

func (s *Space) ask(u, v uint32) question {
	q := question{u: u, v: v, depth: s.deeper(0)}
	q.Lower, q.Upper = s.firstBounds(s.stateOf(u, s.Depth), s.stateOf(v, s.Depth))
	return q
}

func (s *Space) deeper(depth int) int {
	if depth == shallowDepths || depth == s.Depth {
		return s.Depth
	}
	return depth + 1
}

// probe plays one game for a question, and so raises its lower bound above the threshold, or lowers
// its upper bound to that, or moves it to a greater depth.
func (s *Space) probe(ctx context.Context, q *question, threshold fixed.Degree) error {
	id := s.pairOf(s.stateOf(q.u, q.depth), s.stateOf(q.v, q.depth))
	err := s.within(ctx, id, threshold)
	p := &s.pairs[id]
	if p.lower > q.Lower {
		q.Lower, q.proof = p.lower, id
	}
	q.probes++
	if q.depth == s.Depth {
		q.Upper = min(q.Upper, p.upper)
	} else if p.upper <= threshold {
		q.depth, q.probes = s.deeper(q.depth), 0
	}
	return err
}

// narrow brings a question nearer its answer. A lower bound is always a value that some concept
// attains, so it is tried as the distance. But it may rise by very small steps, so after a few tries
// every other one halves the range.
func (s *Space) narrow(ctx context.Context, q *question) error {
	const patience = 4
	if q.depth == s.Depth && q.probes > patience && q.probes%2 == 1 {
		return s.probe(ctx, q, q.Lower+(q.Upper-q.Lower)/2)
	}
	return s.probe(ctx, q, q.Lower)
}

// Looks returns how many pairs the space has looked at, with repeats.
func (s *Space) Looks() int { return s.looks }

// unlessLimit drops the error of the limit on pairs, which the bounds show.
func unlessLimit(err error) error {
	if errors.Is(err, errLimit) {
		return nil
	}
	return err
}

// Decide returns bounds on the distance of two elements that lie on one side of a threshold: the
// upper one at most it, or the lower one above it. Only the limit on pairs can prevent that.
func (s *Space) Decide(ctx context.Context, u, v uint32, threshold fixed.Degree) (Bounds, error) {
	q := s.ask(u, v)
	var err error
	for err == nil && q.Lower <= threshold && threshold < q.Upper {
		err = s.probe(ctx, &q, threshold)
	}
	return q.Bounds, unlessLimit(err)
}

// Between returns the distance of two elements.
func (s *Space) Between(ctx context.Context, u, v uint32) (Bounds, error) {
	q := s.ask(u, v)
	var err error
	for err == nil && q.Lower < q.Upper {
		err = s.narrow(ctx, &q)
	}
	return q.Bounds, unlessLimit(err)
}

// A Neighbour is a candidate of Nearest, by its index, with its distance.
type Neighbour struct {
	Index int
	Bounds
}

// Nearest returns so many of some candidate elements as are nearest to one, in that order. Of equally
// near ones the earlier comes first. If the limit on pairs is reached, the rest are those with the
// least lower bounds.
//
// It works only on the candidate with the least lower bound, so most are ruled out by their profiles.
func (s *Space) Nearest(ctx context.Context, u uint32, candidates []uint32, count int) ([]Neighbour, error) {
	s.looks += len(candidates)
	var open contenders
	of := map[stateID]*contender{}
	for i, v := range candidates {
		state := s.stateOf(v, s.Depth)
		c := of[state]
		if c == nil {
			c = &contender{question: s.ask(u, v)}
			of[state], open = c, append(open, c)
		}
		if len(c.members) <= count {
			c.members = append(c.members, i)
		}
	}
	heap.Init(&open)
	var nearest []Neighbour
	var err error
	for len(nearest) < count && len(open) > 0 && unlessLimit(err) == nil {
		c := open[0]
		if c.Lower < c.Upper && err == nil {
			err = s.narrow(ctx, &c.question)
		} else {
			nearest, c.members = append(nearest, Neighbour{c.members[0], c.Bounds}), c.members[1:]
		}
		if len(c.members) == 0 {
			heap.Pop(&open)
		} else {
			heap.Fix(&open, 0)
		}
	}
	return nearest, unlessLimit(err)
}

// A contender is the candidates of one state that have not been listed yet.
type contender struct {
	question
	members []int
}

// contenders are a heap, with the least lower bound first, and then the first member.
type contenders []*contender

func (h contenders) Len() int      { return len(h) }
func (h contenders) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *contenders) Push(c any)   { *h = append(*h, c.(*contender)) }

func (h contenders) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(h[i].Lower, h[j].Lower), cmp.Compare(h[i].members[0], h[j].members[0])) < 0
}

func (h *contenders) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
