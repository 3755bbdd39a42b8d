package reduce

import (
	"slices"

	"fdlmin/internal/base/unionfind"
)

// cyclicBlocks marks the blocks that lie in a component of the quotient graph with a cycle, unless
// the input has only isomorphic copies of that component. It returns nil if it marks none.
//
// A search that takes one vertex of each block copies a spanning tree of the quotient. If the
// quotient has a cycle, the vertices taken need not close it: a 6-cycle has the quotient of a
// triangle, and holds none. Two colours of edge between two blocks count as a cycle, and so does
// an edge within a block. But if no component of the input has two vertices of one block, each is
// a copy of the quotient's component, cycles included, and the search takes one of them whole.
func (p *part) cyclicBlocks() []bool {
	type visit struct{ from, colour uint32 }
	components, last := unionfind.New(p.blocks), slices.Repeat([]visit{{from: none}}, p.blocks)
	done := make([]bool, p.blocks)
	var cyclic []uint32
	for v, a := range p.block {
		if done[a] { // all members of a block have edges of the same colours into each block
			continue
		}
		done[a] = true
		for _, e := range p.EdgesOf(uint32(v)) {
			b := p.block[e.To]
			if b < a || last[b] == (visit{a, e.Role}) {
				continue
			}
			last[b] = visit{a, e.Role}
			if components.Find(a) != components.Find(b) {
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
	marked := make([]bool, p.blocks)
	for b := range marked {
		marked[b] = isCyclic[components.Find(uint32(b))]
	}
	inputComponents := unionfind.New(p.Len())
	for v, b := range p.block {
		for _, e := range p.EdgesOf(uint32(v)) {
			if marked[b] && e.To < uint32(v) {
				inputComponents.Join(uint32(v), e.To)
			}
		}
	}
	// A component of the input meets every block of its component of the quotient, since bisimilar
	// vertices have neighbours in the same blocks. So counting shows whether it meets one twice.
	vertices, blocks, copies := make([]int, p.blocks), make([]int, p.blocks), make([]int, p.blocks)
	for v, b := range p.block {
		c := components.Find(b)
		vertices[c]++
		if inputComponents[v] == uint32(v) {
			copies[c]++
		}
	}
	for b := range marked {
		blocks[components.Find(uint32(b))]++
	}
	for b := range marked {
		c := components.Find(uint32(b))
		marked[b] = marked[b] && vertices[c] > copies[c]*blocks[c]
	}
	if !slices.Contains(marked, true) {
		return nil
	}
	return marked
}

// feedbackSet returns a feedback vertex set: without it, the others form a forest. It peels
// leaves, takes a vertex with the most neighbours left, and repeats. Among those it takes one of
// the least block, so that it tends to treat copies of one component alike, whatever their names.
func (p *part) feedbackSet() (feedback []uint32) {
	degree := make([]uint32, p.Len()) // none once a vertex is gone
	var leaves []uint32
	remove := func(v uint32) {
		for leaves = append(leaves, v); len(leaves) > 0; {
			v, leaves = leaves[len(leaves)-1], leaves[:len(leaves)-1]
			degree[v] = none
			for _, e := range p.EdgesOf(v) {
				if degree[e.To] != none {
					degree[e.To]--
					if degree[e.To] == 1 {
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
				feedback = append(feedback, v)
				remove(v)
			default:
				wait(v)
			}
		}
		buckets[d] = nil
	}
	return feedback
}

// numberByComponent numbers the feedback vertices of each component from 1, in their order, and
// gives every vertex the first feedback vertex of its component, or none.
func (p *part) numberByComponent(feedback []uint32) (number, first []uint32) {
	number, first = make([]uint32, p.Len()), slices.Repeat([]uint32{none}, p.Len())
	count := make([]uint32, p.Len()) // at the first feedback vertex
	var queue []uint32
	for _, b := range feedback {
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
