// Package reduce finds individuals that an open-world reasoner does not need.
//
// It chooses vertices to keep, and a stand-in among them for every other vertex, such that
//
//   - sending each vertex to its stand-in is a homomorphism onto the graph of the kept ones, and
//   - for each vertex v, some homomorphism from that graph into the input sends v's stand-in to v.
//
// Both leave pinned vertices in place, and keep labels and degrees exactly. A model of either
// graph then gives a model of the other, under any TBox. docs/reasoners.md has the proofs.
//
// All edges between two vertices are taken as one coloured edge (underlying.go), and that graph is
// refined into blocks of bisimilar vertices. A vertex alone in its block stays, and is set aside.
// Where the other blocks form a tree, or the input has only isomorphic copies of them, one copy is
// picked out of the input (fold.go). Elsewhere, a feedback vertex set is pinned first (cycles.go).
package reduce

import (
	"context"
	"slices"

	"fdlmin/engine"
)

// A Problem is a graph, and what must stay of it.
type Problem struct {
	// Graph has its edges sorted by role and target, without repeats.
	Graph *engine.Graph
	// Kind, if not nil, gives each vertex a number. Those that differ cannot stand for each other.
	Kind []uint32
	// Pinned vertices stay, and stand only for themselves. Wanted ones stay, and may stand for others.
	Pinned, Wanted []uint32
	Threads        int
}

// A Solution says what stays.
type Solution struct {
	// StandIn gives each vertex the one that answers for it: itself, if it is kept.
	StandIn []uint32
	// Blocks counts the classes of vertices that look alike. No fewer vertices can be kept.
	Blocks int
	// Feedback counts the vertices that were pinned to break cycles, and that look like another kept one.
	Feedback int
}

// Solve takes O(m log² n) time at worst, and the time of one refinement unless there are cycles
// among vertices that look alike.
func (p Problem) Solve(ctx context.Context) (*Solution, error) {
	simple, pinned := underlying(p.Graph, p.Threads), slices.Clip(p.Pinned)
	for attempt := 0; ; attempt++ {
		s, err := p.attempt(ctx, simple, pinned)
		if err != nil {
			return nil, err
		}
		// Two wanted vertices may compete for one place. The losers are pinned, and should
		// that not settle it, all are.
		lost := slices.DeleteFunc(slices.Clone(p.Wanted), func(v uint32) bool { return s.StandIn[v] == v })
		if len(lost) == 0 {
			return s, nil
		}
		if attempt > 0 {
			lost = p.Wanted
		}
		pinned = append(pinned, lost...)
	}
}

func (p Problem) attempt(ctx context.Context, simple *engine.Graph, pinned []uint32) (*Solution, error) {
	n := simple.Len()
	initial := make([]uint32, n) // even for a kind, odd for a pin
	for v, kind := range p.Kind {
		initial[v] = 2 * kind
	}
	for _, v := range pinned {
		initial[v] = 2*v + 1
	}
	partition, err := engine.Refine(ctx, simple, engine.Options{Initial: initial, Threads: p.Threads})
	if err != nil {
		return nil, err
	}
	s := &Solution{StandIn: make([]uint32, n), Blocks: partition.Len()}
	rest := &part{Graph: simple, block: initial, blocks: partition.Len(), vertex: make([]uint32, n)}
	wanted := make([]bool, n)
	for _, v := range p.Wanted {
		wanted[v] = true
	}
	for v := range uint32(n) {
		s.StandIn[v], rest.vertex[v], rest.block[v] = v, v, partition.Block(v)
	}
	// What is kept has the blocks of the input, so a further round needs no new refinement. It
	// can gain where a round has left a vertex alone in its block, which so breaks cycles for free.
	// Each round has at most three quarters of the vertices of the one before.
	for rest = rest.shared(func(uint32) bool { return true }); rest.Len() > 0; {
		feedback, err := rest.fold(ctx, s.StandIn, wanted, p.Threads)
		if err != nil {
			return nil, err
		}
		next := rest.shared(func(v uint32) bool { return s.StandIn[rest.vertex[v]] == rest.vertex[v] })
		s.Feedback = 0
		for _, v := range feedback {
			if _, ok := slices.BinarySearch(next.vertex, v); ok {
				s.Feedback++
			}
		}
		if len(feedback) == 0 || next.Len()*4 > rest.Len()*3 {
			break
		}
		rest = next
	}
	for v, to := range s.StandIn { // a chain has a link for each round at most
		for s.StandIn[to] != to {
			to = s.StandIn[to]
		}
		s.StandIn[v] = to
	}
	return s, ctx.Err()
}

// A part is some vertices and the edges among them. Its blocks are those of the whole graph, so
// they account for labels, loops and edges to the vertices that are set aside.
type part struct {
	*engine.Graph
	vertex []uint32 // the number of each in the whole graph, ascending
	block  []uint32 // ordered as the blocks of the whole graph are
	blocks int
}

const none = ^uint32(0)

// shared returns the chosen vertices that share a block with another chosen one, without loops.
func (p *part) shared(chosen func(v uint32) bool) *part {
	size := make([]uint32, p.blocks)
	for v, b := range p.block {
		if chosen(uint32(v)) {
			size[b]++
		}
	}
	q := &part{Graph: &engine.Graph{}}
	number, vertices := make([]uint32, p.blocks), 0
	for b, n := range size {
		if n > 1 {
			number[b] = uint32(q.blocks)
			q.blocks, vertices = q.blocks+1, vertices+int(n)
		}
	}
	q.vertex, q.block, q.EdgeStart = make([]uint32, 0, vertices), make([]uint32, 0, vertices), make([]uint32, 1, vertices+1)
	image, edges := make([]uint32, p.Len()), 0
	for v, b := range p.block {
		image[v] = none
		if size[b] > 1 && chosen(uint32(v)) {
			image[v], edges = uint32(len(q.vertex)), edges+len(p.EdgesOf(uint32(v)))
			q.vertex, q.block = append(q.vertex, p.vertex[v]), append(q.block, number[b])
		}
	}
	q.Edges = make([]engine.Edge, 0, edges)
	for v, from := range image {
		if from == none {
			continue
		}
		for _, e := range p.EdgesOf(uint32(v)) {
			e.To = image[e.To]
			if e.To != none && e.To != from {
				q.Edges = append(q.Edges, e)
			}
		}
		q.EdgeStart = append(q.EdgeStart, uint32(len(q.Edges)))
	}
	return q
}
