// Package distance measures how far apart two elements are: the most by which a concept of Zadeh's
// logic, with shifts and without thresholds, differs at them. By Wild, Schröder, Pattinson and
// König (arXiv 1802.00478), that is the least d with
//
//	d(a,b) ≥ |A(a) − A(b)|                                             for each concept name A
//	d(a,b) ≥ min(p, min over edges r(b,y) = q of max(p − q, d(x,y)))   for each edge r(a,x) = p
//
// and the same with a and b swapped. To solve that for all pairs would take quadratic space, so
// only the pairs that a question needs are looked at: see within.go.
package distance

import (
	"cmp"
	"math"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/model"
)

// Unbounded is the Depth that allows every concept.
const Unbounded = -1

// A History tells which elements no concept of some depth separates. It may tell more apart than
// the distance does, as one with counting will. See engine.Partition.
type History interface {
	BlockAt(v uint32, round int) uint32
}

// A Problem is a refined model, and the concepts that measure it.
type Problem struct {
	Model   *model.Model
	History History // with the rounds up to Depth
	Inverse bool
	Pins    map[uint32]model.Pin // the nominals, by element
	Depth   int                  // the most that roles may nest, or Unbounded
	// Limit is the most pairs to look at. 0 means that of DefaultLimit.
	Limit int
}

// DefaultLimit returns the limit on pairs for a model. It allows a few seconds of work, and grows
// with the model so that a large one can be looked through once.
func DefaultLimit(m *model.Model) int { return 30_000_000 + 10*(m.Len()+len(m.Graph.Edges)) }

// A Space answers questions about distances, and remembers what it has proved. It is for one goroutine.
type Space struct {
	Problem
	degrees  []fixed.Degree // by rank
	reversed *engine.Graph  // nil without inverse roles
	features features

	states  []state
	stateID map[stateKey]stateID

	pairs  []pair
	pairID map[[2]stateID]pairID
	raises []raise
	looks  int // the pairs looked at so far, with repeats
	search
}

// New returns a space that has done no work yet.
func (p Problem) New() *Space {
	s := &Space{
		Problem: p, degrees: fixed.Ascending(p.Model.Degrees.Text), features: newFeatures(p.Model),
		stateID: map[stateKey]stateID{}, pairID: map[[2]stateID]pairID{}, pairs: make([]pair, 1), raises: make([]raise, 1),
	}
	s.Limit = cmp.Or(p.Limit, DefaultLimit(p.Model))
	if p.Inverse {
		s.reversed = p.Model.Reversed()
	}
	return s
}

// A state is a class of the elements that no concept of some depth tells apart. Its arcs lead to
// states of one depth less. So the distance at a depth is the unbounded one between such states,
// and one method serves both. The shallower the depth, the fewer the classes and their arcs.
type state struct {
	element   uint32 // any member
	depth     int    // or Unbounded
	profile   []entry
	strongest fixed.Degree // the largest degree of an arc
	arcs      []arc        // by role and target; nil until they are needed
}

type (
	stateID  uint32
	stateKey struct {
		block uint32
		depth int32
	}
)

// An arc is the strongest edge by a role into a state.
type arc struct {
	role   role
	to     stateID
	degree fixed.Degree
}

// A role is twice the model's number for it, plus 1 if it is inverted.
type role uint32

func (r role) inverse() bool { return r%2 == 1 }

func (s *Space) stateOf(v uint32, depth int) stateID {
	round := math.MaxInt32
	if depth != Unbounded {
		depth = min(depth, round)
		round = depth
	}
	key := stateKey{s.History.BlockAt(v, round), int32(depth)}
	id, known := s.stateID[key]
	if !known {
		id = stateID(len(s.states))
		st := state{element: v, depth: depth, profile: s.profile(v, depth != 0)}
		for _, e := range st.profile {
			if s.features.list[e.feature].kind == strongest {
				st.strongest = max(st.strongest, e.degree)
			}
		}
		s.stateID[key], s.states = id, append(s.states, st)
	}
	return id
}

// successor returns the state that an edge from a state to an element leads to.
func (s *Space) successor(from stateID, to uint32) stateID {
	if depth := s.states[from].depth; depth != Unbounded {
		return s.stateOf(to, depth-1)
	}
	return s.stateOf(to, Unbounded)
}

// eachEdge visits an element's edges, and with inverse roles also those that reach it.
func (s *Space) eachEdge(v uint32, visit func(r role, to uint32, degree fixed.Degree)) {
	for _, e := range s.Model.Graph.EdgesOf(v) {
		visit(role(2*e.Role), e.To, s.degrees[e.Degree])
	}
	if s.reversed != nil {
		for _, e := range s.reversed.EdgesOf(v) {
			visit(role(2*e.Role+1), e.To, s.degrees[e.Degree])
		}
	}
}

func (s *Space) arcsOf(id stateID) []arc {
	if st := &s.states[id]; st.arcs != nil || st.depth == 0 {
		return st.arcs
	}
	arcs := []arc{}
	s.eachEdge(s.states[id].element, func(r role, to uint32, degree fixed.Degree) {
		arcs = append(arcs, arc{r, s.successor(id, to), degree})
	})
	slices.SortFunc(arcs, func(a, b arc) int { return cmp.Or(cmp.Compare(a.key(), b.key()), cmp.Compare(b.degree, a.degree)) })
	s.states[id].arcs = slices.CompactFunc(arcs, func(a, b arc) bool { return a.key() == b.key() })
	return s.states[id].arcs
}

func (a arc) key() uint64 { return uint64(a.role)<<32 | uint64(a.to) }

// findArc returns where an arc with a role and a target is among some, or would be.
func findArc(arcs []arc, r role, to stateID) (index int, found bool) {
	return slices.BinarySearchFunc(arcs, arc{role: r, to: to}.key(), func(a arc, key uint64) int { return cmp.Compare(a.key(), key) })
}

func ofRole(arcs []arc, r role) []arc {
	lo, _ := findArc(arcs, r, 0)
	n, _ := findArc(arcs[lo:], r+1, 0)
	return arcs[lo : lo+n]
}
