package engine

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"runtime"
)

// Options choose the kind of bisimulation. The zero value asks for the plain one.
type Options struct {
	// Counting requires equal numbers of edges of each degree into a block, and not only
	// equal largest degrees.
	Counting bool
	// Inverse requires of incoming edges what is required of outgoing ones.
	Inverse bool
	// Initial, if not nil, gives each vertex a number. Those that differ are never in one block.
	Initial []uint32
	// Rounds, if above 0, stops refinement after so many rounds, round 0 among them.
	// Each round is then checked by itself, which can cost O(m) a round.
	Rounds int
	// Threads bounds the goroutines. 0 means one a processor. The result does not depend on it.
	Threads int
}

// Refine returns the coarsest partition in which the vertices of a block have equal labels
// and, for each role and block, the same largest degree into that block; with Counting, the
// same number of edges of each degree. It fails if g is malformed or ctx is done.
func Refine(ctx context.Context, g *Graph, o Options) (*Partition, error) {
	p, _, err := refine(ctx, g, o, math.MaxUint64)
	return p, err
}

// effort lets tests count steps where they must not measure time.
type effort struct{ attempts, steps int }

// refine splits blocks by hashes of signatures. Unequal hashes prove unequal signatures, so
// no split is wrong. Equal hashes prove nothing, so the outcome is checked by contents, and
// after a collision the work is done again with other hashes. The first attempt keeps only
// the bits of firstMask, with which tests bring collisions about.
func refine(ctx context.Context, g *Graph, o Options, firstMask uint64) (*Partition, effort, error) {
	var spent effort
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	if err := g.validate(o.Threads); err != nil {
		return nil, spent, err
	}
	if o.Initial != nil && len(o.Initial) != g.Len() {
		return nil, spent, fmt.Errorf("engine: Initial has %d entries for %d vertices", len(o.Initial), g.Len())
	}
	if g.Len() == 0 {
		return &Partition{}, spent, ctx.Err()
	}
	if o.Inverse {
		g = g.withInverses()
	}
	for mask := firstMask; ; mask = math.MaxUint64 {
		spent.attempts++
		r := newRefiner(ctx, g, o, hasher(mix(uint64(spent.attempts))), mask)
		exact := r.run()
		spent.steps += r.steps
		if err := ctx.Err(); err != nil {
			return nil, spent, err
		}
		if exact {
			return r.result(), spent, nil
		}
	}
}

// A refiner is one attempt. Its rounds are synchronous: all signatures of a round are taken
// before any block splits. When a block splits, its largest piece keeps its number and the
// other vertices are said to move, which each does at most log n times.
type refiner struct {
	Options
	ctx  context.Context
	g    *Graph
	hash hasher
	mask uint64

	block     []uint32 // of each vertex
	order     []uint32 // the vertices, those of a block together
	place     []uint32 // of each vertex in order; kept only in sparse rounds
	blocks    []span
	signature []uint64 // of each marked vertex
	before    []uint32 // block as the last round left it; kept only if Rounds is set

	round   int32
	sparse  bool
	touched []uint32 // the blocks with marked vertices
	moved   []uint32 // in the last round, those of one block together
	steps   int

	splitter
	table tally // for work on the main goroutine
}

// A span is a block: order[start:end], of which order[start:mid] are marked.
type span struct {
	start, mid, end uint32
	origin
}

func (s *span) singleton() bool { return s.end-s.start == 1 }

func newRefiner(ctx context.Context, g *Graph, o Options, hash hasher, mask uint64) *refiner {
	n := g.Len()
	r := &refiner{
		Options: o, ctx: ctx, g: g, hash: hash, mask: mask,
		block: make([]uint32, n), order: make([]uint32, n), place: make([]uint32, n),
		blocks: make([]span, 1, n), signature: make([]uint64, n), moved: make([]uint32, 0, n),
	}
	for v := range r.order {
		r.order[v] = uint32(v)
	}
	r.blocks[0] = span{end: uint32(n), origin: origin{round: -1}}
	return r
}

// run reports whether the partition it leaves is exact.
//
// A dense round takes the signature of every vertex that is not yet alone. It runs in
// parallel and needs no index, so it is the fastest way while blocks split widely, and
// O(log n) of them stay within the bound. Sparse rounds do the rest.
func (r *refiner) run() bool {
	active := append([]uint32(nil), r.order...) // ascending, so that edges are read in order
	if !r.labelRound() {
		return false
	}
	for dense := 4 * bits.Len(uint(len(active))); r.goOn(); dense-- {
		active = r.dropSingletons(active)
		if r.round > 1 && (dense == 0 || len(r.moved) < len(active)/16) {
			return r.sparseRounds(active) && r.stable()
		}
		if !r.denseRound(active) {
			return false
		}
	}
	return r.stable()
}

// goOn reports whether another round is due.
func (r *refiner) goOn() bool {
	return (r.round == 1 || len(r.moved) > 0) && int(r.round) != r.Rounds && len(r.blocks) < len(r.order)
}

func (r *refiner) labelRound() bool {
	if len(r.g.Labels) == 0 && r.Initial == nil {
		r.round++
		return true
	}
	r.parallel(len(r.order), func(lo, hi int, _ *tally) bool {
		for v := uint32(lo); v < uint32(hi); v++ {
			var sum uint64
			if r.Initial != nil {
				sum = r.hash.of(1, r.Initial[v], 0)
			}
			for _, l := range r.g.LabelsOf(v) {
				sum += r.hash.of(0, l.Concept, l.Degree)
			}
			r.signature[v] = sum
		}
		return true
	})
	r.markAll()
	return r.splitTouched() && r.labelsAgree()
}

func (r *refiner) dropSingletons(active []uint32) []uint32 {
	if len(r.moved) == 0 {
		return active
	}
	kept := active[:0]
	for _, v := range active {
		if !r.blocks[r.block[v]].singleton() {
			kept = append(kept, v)
		}
	}
	return kept
}

func (r *refiner) denseRound(active []uint32) bool {
	done := r.parallel(len(active), func(lo, hi int, t *tally) bool {
		for i, v := range active[lo:hi] {
			if i%lookahead == 0 && len(r.block) > cachedVertices {
				r.warm(active[lo+i : min(lo+i+lookahead, hi)])
			}
			if r.Counting {
				r.signature[v] = r.countingSignature(v)
			} else {
				r.signature[v] = r.plainSignature(v, t)
			}
		}
		return true
	})
	r.steps += len(r.order) + len(r.g.Edges)
	r.markAll()
	return done && r.splitTouched()
}

const (
	lookahead      = 128     // vertices
	cachedVertices = 1 << 18 // the blocks of so many are in the cache anyway
)

// warm brings the blocks of some vertices' successors into the cache, in a loop so short that
// the waits for memory overlap.
func (r *refiner) warm(vertices []uint32) {
	var sum uint32
	g, block := r.g, r.block
	first, last := vertices[0], vertices[len(vertices)-1]
	if int(last-first) > 2*lookahead { // too few of the edges between them are of use
		return
	}
	for _, e := range g.Edges[g.EdgeStart[first]:g.EdgeStart[last+1]] {
		sum += block[e.To]
	}
	runtime.KeepAlive(sum)
}

func (r *refiner) markAll() {
	for b := range r.blocks {
		if s := &r.blocks[b]; !s.singleton() {
			s.mid = s.end
			r.touched = append(r.touched, uint32(b))
		}
	}
}

// splitTouched ends a round. It reports false if it finds a collision.
func (r *refiner) splitTouched() bool {
	r.moved = r.moved[:0]
	if r.Rounds > 0 && r.round > 0 {
		return r.splitAndCheck()
	}
	for _, b := range r.touched {
		r.split(b)
	}
	r.touched = r.touched[:0]
	r.round++
	return true
}
