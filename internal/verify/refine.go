package verify

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"slices"
	"sort"

	"fdlmin/engine"
	"fdlmin/internal/base/parallel"
)

// A history is a partition, and how it came about.
type history struct {
	block  []uint32 // by element
	blocks []block
}

type block struct {
	size, parent uint32
	round        int32 // that split it from its parent
}

// A signer appends to dst a text that two elements of a block share exactly if they are to stay together.
type signer func(dst []byte, element uint32) []byte

// refine is the textbook method: split by whole signatures until nothing changes, or for as many
// rounds as the task's depth. Signatures are sorted as bytes, so no hash is trusted. The one shortcut
// is that an element is looked at again only if a neighbour changed its block.
func (c *check) refine(ctx context.Context) (*history, error) {
	n := c.union.Len()
	h := &history{block: make([]uint32, n), blocks: []block{{size: uint32(n), round: -1}}}
	all := make([]uint32, n)
	for v := range all {
		all[v] = uint32(v)
	}
	threads := parallel.Threads(c.Threads)
	h.split(all, 0, threads, func() signer { return c.appendLabel })

	// An element's signature changes when the far end of one of its edges moves.
	watchers := []*engine.Graph{c.reversed}
	if c.Inverse {
		watchers = append(watchers, &c.union.Graph)
	}
	due, isDue := all, make([]bool, n)
	for round := 1; len(due) > 0 && (c.Depth == nil || round <= *c.Depth); round++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		moved := h.split(due, round, threads, func() signer { return c.edgeSigner(h.block) })
		due = due[:0]
		for _, g := range watchers {
			for _, v := range moved {
				for _, e := range g.EdgesOf(v) {
					if !isDue[e.To] {
						isDue[e.To] = true
						due = append(due, e.To)
					}
				}
			}
		}
		for _, v := range due {
			isDue[v] = false
		}
	}
	return h, nil
}

// directions returns the union's graph and, if inverse roles count, its reverse.
func (c *check) directions() []*engine.Graph {
	if c.Inverse {
		return []*engine.Graph{&c.union.Graph, c.reversed}
	}
	return []*engine.Graph{&c.union.Graph}
}

// edgeSigner spells an element's edges by role, block and degree. Without counting, only the
// strongest edge of a role into a block is spelt.
func (c *check) edgeSigner(block []uint32) signer {
	directions := c.directions()
	var edges []engine.Edge
	return func(dst []byte, v uint32) []byte {
		for _, g := range directions {
			edges = append(edges[:0], g.EdgesOf(v)...)
			for i := range edges {
				edges[i].To = block[edges[i].To]
			}
			slices.SortFunc(edges, strongestFirst)
			if !c.Counting {
				edges = slices.CompactFunc(edges, func(a, b engine.Edge) bool { return a.Role == b.Role && a.To == b.To })
			}
			dst = binary.AppendUvarint(dst, uint64(len(edges)))
			for _, e := range edges {
				dst = binary.AppendUvarint(dst, uint64(e.Role))
				dst = binary.BigEndian.AppendUint32(dst, e.To)
				dst = binary.AppendUvarint(dst, uint64(e.Degree))
			}
		}
		return dst
	}
}

func strongestFirst(a, b engine.Edge) int {
	switch {
	case a.Role != b.Role:
		return cmp.Compare(a.Role, b.Role)
	case a.To != b.To:
		return cmp.Compare(a.To, b.To)
	}
	return cmp.Compare(b.Degree, a.Degree)
}

// A signed element has its block and its signature at hand, for sorting.
type signed struct {
	block, element uint32
	signature      []byte
}

// sign returns the elements with their signatures, ordered by block and then by signature.
func (h *history) sign(elements []uint32, threads int, newSigner func() signer) [][]signed {
	keys := make([]uint64, len(elements))
	for i, v := range elements {
		keys[i] = uint64(h.block[v])<<32 | uint64(v)
	}
	slices.Sort(keys)
	all := make([]signed, len(keys))
	parallel.For(threads, len(all), 1<<12, func(lo, hi int) {
		appendSignature, text := newSigner(), make([]byte, 0, 48*(hi-lo))
		for i := lo; i < hi; i++ {
			start := len(text)
			text = appendSignature(text, uint32(keys[i]))
			all[i] = signed{uint32(keys[i] >> 32), uint32(keys[i]), text[start:]}
		}
	})
	byBlock := runs(nil, all, func(a, b *signed) bool { return a.block == b.block })
	parallel.For(threads, len(byBlock), 1+len(byBlock)/64, func(lo, hi int) {
		for _, members := range byBlock[lo:hi] {
			slices.SortFunc(members, func(a, b signed) int { return bytes.Compare(a.signature, b.signature) })
		}
	})
	return byBlock
}

// runs appends to dst the longest stretches of all whose neighbours are alike.
func runs(dst [][]signed, all []signed, alike func(a, b *signed) bool) [][]signed {
	start := 0
	for i := range all {
		if i+1 == len(all) || !alike(&all[i], &all[i+1]) {
			dst = append(dst, all[start:i+1])
			start = i + 1
		}
	}
	return dst
}

// split gives each signature among the due elements a new block, and returns those that moved.
// An element that is due has an edge into a new block, so it differs from those that are not.
// If all of a block are due, its largest group stays.
func (h *history) split(due []uint32, round, threads int, newSigner func() signer) (moved []uint32) {
	var groups [][]signed
	for _, members := range h.sign(due, threads, newSigner) {
		parent := members[0].block
		groups = runs(groups[:0], members, func(a, b *signed) bool { return bytes.Equal(a.signature, b.signature) })
		var staying *signed
		if len(members) == int(h.blocks[parent].size) {
			staying = &slices.MaxFunc(groups, func(a, b []signed) int { return len(a) - len(b) })[0]
		}
		for _, group := range groups {
			if &group[0] == staying {
				continue
			}
			for _, s := range group {
				h.block[s.element] = uint32(len(h.blocks))
				moved = append(moved, s.element)
			}
			h.blocks[parent].size -= uint32(len(group))
			h.blocks = append(h.blocks, block{uint32(len(group)), parent, int32(round)})
		}
	}
	return moved
}

// BlockAt returns the block that v was in after a round.
func (h *history) BlockAt(v uint32, round int) uint32 {
	b := h.block[v]
	for int(h.blocks[b].round) > round {
		b = h.blocks[b].parent
	}
	return b
}

// Separation returns the first round after which u and v were in different blocks.
func (h *history) Separation(u, v uint32) (round int, separated bool) {
	if h.block[u] == h.block[v] {
		return 0, false
	}
	// Once apart, two elements stay so, and the first such round can be searched for.
	last := int(max(h.blocks[h.block[u]].round, h.blocks[h.block[v]].round))
	return sort.Search(last, func(round int) bool { return h.BlockAt(u, round) != h.BlockAt(v, round) }), true
}
