package reduce

import (
	"slices"

	"fdlmin/internal/base/unionfind"
)

// knots reports for each block whether a walk cannot be trusted with it. It returns nil if
// there is no such block.
//
// A walk goes right in a component of blocks that is a tree, where two kinds of tie between two
// blocks count as a cycle, and so does a tie within a block. It also goes right if no connected
// piece of the component has two vertices of one block, since each piece is then a copy of it.
func (p *part) knots() []bool {
	type visit struct{ from, tie uint32 }
	components, last := unionfind.New(p.blocks), slices.Repeat([]visit{{from: none}}, p.blocks)
	done := make([]bool, p.blocks)
	var cyclic []uint32
	for v, a := range p.block {
		if done[a] { // all members of a block have the same kinds of tie
			continue
		}
		done[a] = true
		for _, e := range p.EdgesOf(uint32(v)) {
			b := p.block[e.To]
			if b < a || last[b] == (visit{a, e.Role}) {
				continue
			}
			if last[b] = (visit{a, e.Role}); components.Find(a) != components.Find(b) {
				components.Join(a, b)
			} else if len(cyclic) == 0 || cyclic[len(cyclic)-1] != a {
				cyclic = append(cyclic, a)
			}
		}
	}
	if cyclic == nil {
		return nil
	}
	isCyclic := make([]bool, p.blocks)
	for _, b := range cyclic {
		isCyclic[components.Find(b)] = true
	}
	knotted := make([]bool, p.blocks)
	for b := range knotted {
		knotted[b] = isCyclic[components.Find(uint32(b))]
	}
	pieces := unionfind.New(p.Len())
	for v, b := range p.block {
		for _, e := range p.EdgesOf(uint32(v)) {
			if knotted[b] && e.To < uint32(v) {
				pieces.Join(uint32(v), e.To)
			}
		}
	}
	// Every piece meets every block of its component, so it is enough to count.
	vertices, blocks, copies := make([]int, p.blocks), make([]int, p.blocks), make([]int, p.blocks)
	for v, b := range p.block {
		c := components.Find(b)
		if vertices[c]++; pieces[v] == uint32(v) {
			copies[c]++
		}
	}
	for b := range knotted {
		blocks[components.Find(uint32(b))]++
	}
	for b := range knotted {
		c := components.Find(uint32(b))
		knotted[b] = knotted[b] && vertices[c] > copies[c]*blocks[c]
	}
	if !slices.Contains(knotted, true) {
		return nil
	}
	return knotted
}

// breakCycles returns some vertices without which the others form a forest. It peels
// leaves, takes a vertex with the most neighbours left, and repeats. Among those it takes one of
// the least block, so that it tends to treat copies of one piece alike, whatever their names.
func (p *part) breakCycles() (breakers []uint32) {
	degree := make([]uint32, p.Len()) // none once a vertex is gone
	var leaves []uint32
	remove := func(v uint32) {
		for leaves = append(leaves, v); len(leaves) > 0; {
			v, leaves = leaves[len(leaves)-1], leaves[:len(leaves)-1]
			degree[v] = none
			for _, e := range p.EdgesOf(v) {
				if degree[e.To] != none {
					if degree[e.To]--; degree[e.To] == 1 {
						leaves = append(leaves, e.To)
					}
				}
			}
		}
	}
	for v := range degree {
		degree[v] = uint32(len(p.EdgesOf(uint32(v))))
	}
	for v := range degree {
		if degree[v] <= 1 {
			remove(uint32(v))
		}
	}
	// A vertex waits in the bucket of a degree that it had, and moves down when that is reached.
	var buckets [][]uint64
	wait := func(v uint32) {
		for len(buckets) <= int(degree[v]) {
			buckets = append(buckets, nil)
		}
		buckets[degree[v]] = append(buckets[degree[v]], uint64(p.block[v])<<32|uint64(v))
	}
	for v, d := range degree {
		if d != none {
			wait(uint32(v))
		}
	}
	for d := len(buckets) - 1; d >= 2; d-- {
		waiting := slices.DeleteFunc(buckets[d], func(key uint64) bool { return degree[uint32(key)] == none })
		slices.Sort(waiting)
		for _, key := range waiting {
			switch v := uint32(key); degree[v] {
			case none:
			case uint32(d):
				breakers = append(breakers, v)
				remove(v)
			default:
				wait(v)
			}
		}
		buckets[d] = nil
	}
	return breakers
}

// pieces numbers the breakers of each connected piece from 1, in their order, and gives every
// vertex the first breaker of its piece, or none.
func (p *part) pieces(breakers []uint32) (number, first []uint32) {
	number, first = make([]uint32, p.Len()), slices.Repeat([]uint32{none}, p.Len())
	count := make([]uint32, p.Len()) // at the first breaker
	var queue []uint32
	for _, b := range breakers {
		if first[b] == none {
			first[b], queue = b, append(queue[:0], b)
			for i := 0; i < len(queue); i++ {
				for _, e := range p.EdgesOf(queue[i]) {
					if first[e.To] == none {
						first[e.To], queue = b, append(queue, e.To)
					}
				}
			}
		}
		count[first[b]]++
		number[b] = count[first[b]]
	}
	return number, first
}
