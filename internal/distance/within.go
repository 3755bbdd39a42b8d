package distance

import (
	"context"
	"errors"

	"fdlmin/internal/base/fixed"
)

// Whether two states are within a threshold t of each other is a game. One player picks an arc of
// either state whose degree p is above t. The other must answer with an arc of the other state, by
// the same role and of degree p − t or more, and play goes on from the two targets. The states are
// within t exactly if she can always answer, and never comes to two profiles more than t apart.
//
// The game is solved from the root outwards, in the manner of Liu and Smolka's local algorithm for
// fixed points. A pair is taken to be within t until it is refuted. Each of its arcs waits on the
// one pair that answers it, and looks for another answer if that is refuted. A refutation raises the
// pair's lower bound for good. If the work runs out before the root is refuted, the pairs that
// stand answer one another, so t is an upper bound for them all.

// A pair is two states, the lesser first, with what is proved of their distance.
type pair struct {
	states       [2]stateID
	lower, upper fixed.Degree
	lastRaise    uint32 // or 0, if the lower bound is the gap between the profiles

	// These hold only in the search of that number.
	search  uint32
	waiting uint32 // the first of a list of waits, or 0
	queued  bool   // its arcs have been answered, or are about to be
}

type pairID uint32 // 0 is none

// A move is an arc of one state of a pair.
type move struct {
	pair pairID
	side uint8
	arc  uint32
}

// A raise records that no answer to a move is better than a bound. It rests only on earlier raises.
type raise struct {
	move
	bound    fixed.Degree
	previous uint32 // of the same pair, or 0
}

// A wait is a move in the list of those that one pair answers.
type wait struct {
	move
	next uint32
}

// search is the state of one call of within. Only its memory is kept between calls.
type search struct {
	number    uint32
	threshold fixed.Degree
	queue     []pairID // in the order of discovery, so that shallow refutations are found first
	waits     []wait
	orphans   []move // whose answers have been refuted
	answers   []answer
}

type answer struct {
	move
	states [2]stateID
}

// errLimit ends a search that has looked at too many pairs. What it has proved stays true.
var errLimit = errors.New("the limit on pairs is reached")

func ordered(x, y stateID) [2]stateID { return [2]stateID{min(x, y), max(x, y)} }

// firstBounds returns those that the profiles give. No move can win more than its own degree.
func (s *Space) firstBounds(x, y stateID) (lower, upper fixed.Degree) {
	if x == y {
		return 0, 0
	}
	a, b := s.states[x].profile, s.states[y].profile
	lower = gap(a, b)
	return lower, max(lower, s.states[x].strongest, s.states[y].strongest)
}

func (s *Space) pairOf(x, y stateID) pairID {
	key := ordered(x, y)
	id := s.pairID[key]
	if id == 0 {
		lower, upper := s.firstBounds(x, y)
		id = pairID(len(s.pairs))
		s.pairID[key], s.pairs = id, append(s.pairs, pair{states: key, lower: lower, upper: upper})
	}
	return id
}

// within plays the game. Afterwards the root's upper bound is at most t or its lower bound above t.
func (s *Space) within(ctx context.Context, root pairID, t fixed.Degree) error {
	if s.pairs[root].upper <= t {
		return nil
	}
	s.search = search{s.number + 1, t, s.queue[:0], append(s.waits[:0], wait{}), s.orphans[:0], s.answers}
	s.enqueue(root)
	for next, steps := 0, 0; !s.refuted(root); steps++ {
		switch {
		case steps%256 == 0 && ctx.Err() != nil:
			return ctx.Err()
		case s.looks > s.Limit:
			return errLimit
		case len(s.orphans) > 0:
			m := s.orphans[len(s.orphans)-1]
			s.orphans = s.orphans[:len(s.orphans)-1]
			s.answerAgain(m)
		case next < len(s.queue):
			if id := s.queue[next]; id == root || s.isAwaited(id) {
				s.answerAll(id)
			} else {
				s.pairs[id].queued = false
			}
			next++
		default:
			s.conclude()
			return nil
		}
	}
	return nil
}

func (s *Space) refuted(id pairID) bool { return s.pairs[id].lower > s.threshold }

func (s *Space) enqueue(id pairID) {
	p := &s.pairs[id]
	if p.search != s.number {
		p.search, p.waiting, p.queued = s.number, 0, false
	}
	if !p.queued {
		p.queued, s.queue = true, append(s.queue, id)
	}
}

// isAwaited reports whether a pair still answers a move of one that stands.
func (s *Space) isAwaited(id pairID) bool {
	for p := &s.pairs[id]; p.waiting != 0; p.waiting = s.waits[p.waiting].next {
		if !s.refuted(s.waits[p.waiting].pair) {
			return true
		}
	}
	return false
}

func (s *Space) conclude() {
	for _, id := range s.queue {
		if p := &s.pairs[id]; p.queued && !s.refuted(id) {
			p.upper = min(p.upper, s.threshold)
		}
	}
}

// answerAll finds an answer to each move of a pair. It stores the pairs that they lead to only if none is lacking.
func (s *Space) answerAll(id pairID) {
	s.answers = s.answers[:0]
	for side, state := range s.pairs[id].states {
		for i, a := range s.arcsOf(state) {
			if a.degree > s.threshold && !s.findAnswer(move{id, uint8(side), uint32(i)}) {
				return
			}
		}
	}
	s.await()
}

func (s *Space) answerAgain(m move) {
	s.answers = s.answers[:0]
	if !s.refuted(m.pair) && s.findAnswer(m) {
		s.await()
	}
}

func (s *Space) await() {
	for _, a := range s.answers {
		id := s.pairOf(a.states[0], a.states[1])
		s.enqueue(id)
		s.waits = append(s.waits, wait{a.move, s.pairs[id].waiting})
		s.pairs[id].waiting = uint32(len(s.waits) - 1)
	}
}

// options returns the arc of a move, and those of the other state that have its role.
func (s *Space) options(m move) (challenge arc, replies []arc) {
	states := s.pairs[m.pair].states
	challenge = s.arcsOf(states[m.side])[m.arc]
	return challenge, ofRole(s.arcsOf(states[1-m.side]), challenge.role)
}

// shortlist is how many possible answers are compared. The nearest is the likeliest to stand, but
// to look through all would cost two hubs the product of their arcs.
const shortlist = 8

// findAnswer adds an answer to s.answers, unless it finds one that needs no further proof. If there
// is none, it refutes the move's pair.
func (s *Space) findAnswer(m move) bool {
	challenge, replies := s.options(m)
	t, x := s.threshold, challenge.to
	s.looks++
	if i, found := findArc(replies, challenge.role, x); found && challenge.degree-replies[i].degree <= t {
		return true
	}
	// bound is the least that any reply concedes. With no reply at all, that is the whole degree.
	bound, possible := challenge.degree, 0
	var best stateID
	var least fixed.Degree
	for _, reply := range replies {
		shortfall := challenge.degree - reply.degree
		if shortfall > t && shortfall >= bound {
			continue
		}
		s.looks++
		lower, upper := s.firstBounds(x, reply.to)
		underway := false
		if lower < upper && (lower <= t || lower < bound) {
			if id := s.pairID[ordered(x, reply.to)]; id != 0 {
				p := &s.pairs[id]
				lower, upper, underway = p.lower, p.upper, p.search == s.number && p.queued
			}
		}
		bound = min(bound, max(shortfall, lower))
		if shortfall > t || lower > t {
			continue
		}
		if upper <= t {
			return true
		}
		if possible == 0 || lower < least || underway {
			best, least = reply.to, lower
		}
		possible++
		if possible == shortlist || underway {
			break
		}
	}
	if possible == 0 {
		s.refute(m, bound)
		return false
	}
	s.answers = append(s.answers, answer{m, [2]stateID{x, best}})
	return true
}

func (s *Space) refute(m move, bound fixed.Degree) {
	p := &s.pairs[m.pair]
	s.raises = append(s.raises, raise{m, bound, p.lastRaise})
	p.lower, p.lastRaise = bound, uint32(len(s.raises)-1)
	for w := p.waiting; w != 0; w = s.waits[w].next {
		s.orphans = append(s.orphans, s.waits[w].move)
	}
}
