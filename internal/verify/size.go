package verify

import (
	"fmt"
	"slices"

	"fdlmin/internal/base/phrase"
)

// checkClasses checks that each class is in both models, and no larger in the result than it must be.
func (c *check) checkClasses() *Fault {
	block := c.history.block
	inOriginal, inResult := make([]bool, len(c.history.blocks)), make([]int, len(c.history.blocks))
	for _, b := range block[:c.offset] {
		inOriginal[b] = true
	}
	for _, b := range block[c.offset:] {
		inResult[b]++
	}
	for v, b := range block {
		switch v := uint32(v); {
		case inResult[b] == 0:
			return &Fault{Name: c.fullName(v), Reason: fmt.Sprintf("The result has no individual like %s.", c.name(v))}
		case !inOriginal[b]:
			return &Fault{Name: c.fullName(v), Reason: fmt.Sprintf("The original has no individual like the result's %s.", c.name(v))}
		}
	}
	var first uint32
	var found bool
	switch {
	case c.Depth == nil:
		first, found = c.oversized(inResult)
	case *c.Depth == 0 || !c.Counting || !c.Inverse:
		first, found = c.oversizedAtDepth(inResult)
	}
	if !found {
		return nil
	}
	var names []string
	for v := first; int(v) < len(block); v++ {
		if block[v] == block[first] {
			names = append(names, c.name(v))
		}
	}
	return &Fault{Name: c.fullName(first), Reason: fmt.Sprintf(
		"The result is not minimal: %s are indiscernible, and fewer of them would do.", phrase.List(names, 4))}
}

// needed returns for each block of a partition the most edges of one role that an element of the result has into it.
// With counting, the block needs that many members, since the edges have distinct ends.
func (c *check) needed(block []uint32) []int {
	needed := make([]int, len(c.history.blocks))
	if !c.Counting {
		return needed
	}
	var ends []uint64
	for _, g := range c.directions() {
		for v := c.offset; int(v) < g.Len(); v++ {
			ends = ends[:0]
			for _, e := range g.EdgesOf(v) {
				ends = append(ends, uint64(e.Role)<<32|uint64(block[e.To]))
			}
			slices.Sort(ends)
			start := 0
			for i, end := range ends {
				if end != ends[start] {
					start = i
				}
				needed[uint32(end)] = max(needed[uint32(end)], i-start+1)
			}
		}
	}
	return needed
}

// oversized returns the first element of the result whose class could do with fewer members, given how many each has.
func (c *check) oversized(size []int) (element uint32, found bool) {
	block, needed := c.history.block, c.needed(c.history.block)
	visited := make([]bool, len(size))
	var group []uint32 // an element of each class that must shrink with the first
	for v := c.offset; int(v) < len(block); v++ {
		if visited[block[v]] {
			continue
		}
		visited[block[v]] = true
		group = append(group[:0], v)
		// With counting and inverses, the sizes of connected classes can only shrink in
		// proportion: by one part in their greatest common divisor, or more.
		parts := size[block[v]]
		for i := 0; i < len(group) && c.Counting && c.Inverse; i++ {
			parts = gcd(parts, size[block[group[i]]])
			for _, g := range c.directions() {
				for _, e := range g.EdgesOf(group[i]) {
					if !visited[block[e.To]] {
						visited[block[e.To]] = true
						group = append(group, e.To)
					}
				}
			}
		}
		isTight := func(w uint32) bool { return needed[block[w]] > size[block[w]]/parts*(parts-1) }
		if parts > 1 && !slices.ContainsFunc(group, isTight) {
			return v, true
		}
	}
	return 0, false
}

// oversizedAtDepth is oversized for a depth K. Concepts of that depth count edges only into the blocks of round K-1,
// so the ends of an element's edges may be spread over all the classes within such a block.
func (c *check) oversizedAtDepth(size []int) (element uint32, found bool) {
	class := c.history.block
	block, needed := class, make([]int, len(size))
	if *c.Depth > 0 && c.Counting {
		block = make([]uint32, len(class))
		for v := range block {
			block[v] = c.history.BlockAt(uint32(v), *c.Depth-1)
		}
		needed = c.needed(block)
	}
	members := make([]int, len(size))
	for _, b := range block[c.offset:] {
		members[b]++
	}
	for v := c.offset; int(v) < len(class); v++ {
		if size[class[v]] > 1 && members[block[v]] > needed[block[v]] {
			return v, true
		}
	}
	return 0, false
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
