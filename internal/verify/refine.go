package verify

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"
)

// An arc is an edge or, turned round, its inverse.
type arc struct {
	role          uint32
	inverse       bool
	other, degree uint32
}

// A history is a partition, and how it came about.
type history struct {
	block  []uint32
	blocks []block
}

type block struct {
	size, parent uint32
	round        int
}

// refine is the textbook method: split by whole signatures, compared as strings, until nothing
// changes. The one shortcut is that an element is looked at again only if a neighbour changed
// its block. It uses no hash of its own and no code of the engine.
func refine(ctx context.Context, arcs [][]arc, label func(v uint32) string, counting, inverse bool) (*history, error) {
	h := &history{block: make([]uint32, len(arcs)), blocks: []block{{size: uint32(len(arcs)), round: -1}}}
	var seen []arc
	signature := func(v uint32) string {
		seen = seen[:0]
		for _, a := range arcs[v] {
			if !a.inverse || inverse {
				seen = append(seen, arc{a.role, a.inverse, h.block[a.other], a.degree})
			}
		}
		slices.SortFunc(seen, func(a, b arc) int {
			return cmp.Or(cmp.Compare(a.directedRole(), b.directedRole()), cmp.Compare(a.other, b.other), cmp.Compare(b.degree, a.degree))
		})
		var key []byte
		for i, a := range seen {
			if counting || i == 0 || a.directedRole() != seen[i-1].directedRole() || a.other != seen[i-1].other {
				key = binary.AppendUvarint(binary.AppendUvarint(binary.AppendUvarint(key, a.directedRole()), uint64(a.other)), uint64(a.degree))
			}
		}
		return string(key)
	}
	due := make([]uint32, len(arcs))
	for v := range due {
		due[v] = uint32(v)
	}
	h.split(due, label, 0)
	for round := 1; len(due) > 0; round++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		moved := h.split(due, signature, round)
		due = due[:0]
		for _, v := range moved {
			for _, a := range arcs[v] {
				if (a.inverse || inverse) && h.blocks[h.block[a.other]].size > 1 {
					due = append(due, a.other)
				}
			}
		}
		slices.Sort(due)
		due = slices.Compact(due)
	}
	return h, nil
}

func (a arc) directedRole() uint64 {
	if a.inverse {
		return 2*uint64(a.role) + 1
	}
	return 2 * uint64(a.role)
}

// split gives each signature among some elements a new block, and returns those that moved.
// An element that is due has an edge into a new block, so it differs from those that are not.
// If all of a block are due, its largest group stays.
func (h *history) split(due []uint32, signature func(uint32) string, round int) (moved []uint32) {
	type key struct {
		block     uint32
		signature string
	}
	index := map[key]int{}
	var groups [][]uint32
	count, largest := map[uint32]uint32{}, map[uint32]int{}
	for _, v := range due {
		k := key{h.block[v], signature(v)}
		i, ok := index[k]
		if !ok {
			i = len(groups)
			index[k], groups = i, append(groups, nil)
		}
		groups[i] = append(groups[i], v)
		if count[k.block]++; count[k.block] == 1 || len(groups[i]) > len(groups[largest[k.block]]) {
			largest[k.block] = i
		}
	}
	for b, n := range count {
		if n == h.blocks[b].size {
			groups[largest[b]] = nil
		}
	}
	for _, group := range groups {
		if group == nil {
			continue
		}
		parent := h.block[group[0]]
		for _, v := range group {
			h.block[v] = uint32(len(h.blocks))
		}
		h.blocks[parent].size -= uint32(len(group))
		h.blocks, moved = append(h.blocks, block{uint32(len(group)), parent, round}), append(moved, group...)
	}
	return moved
}

func (h *history) BlockAt(v uint32, round int) uint32 {
	b := h.block[v]
	for h.blocks[b].round > round {
		b = h.blocks[b].parent
	}
	return b
}

func (h *history) Separation(u, v uint32) (round int, separated bool) {
	if h.block[u] == h.block[v] {
		return 0, false
	}
	// Once apart, two elements stay so, and the first such round can be searched for.
	lo, hi := 0, max(h.blocks[h.block[u]].round, h.blocks[h.block[v]].round)
	for lo < hi {
		if mid := (lo + hi) / 2; h.BlockAt(u, mid) == h.BlockAt(v, mid) {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo, true
}
