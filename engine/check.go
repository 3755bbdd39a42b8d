package engine

import "slices"

// The checks here compare contents, and so make the result exact. Each costs O(m + n).

// labelsAgree checks round 0.
func (r *refiner) labelsAgree() bool {
	return r.parallel(len(r.order), func(lo, hi int, _ *tally) bool {
		for v := uint32(lo); v < uint32(hi); v++ {
			first := r.order[r.blocks[r.block[v]].start]
			if r.Initial != nil && r.Initial[v] != r.Initial[first] || !slices.Equal(r.g.LabelsOf(v), r.g.LabelsOf(first)) {
				return false
			}
		}
		return true
	})
}

// stable checks that the partition is a bisimulation. No split was wrong, so it is then the largest.
func (r *refiner) stable() bool {
	if r.Rounds > 0 {
		return true // each round has been checked
	}
	return r.parallel(len(r.order), func(lo, hi int, t *tally) bool {
		return r.agree(r.order[max(0, lo-1):hi], r.block, t)
	})
}

// splitAndCheck ends a round whose partition may be the result without being stable.
func (r *refiner) splitAndCheck() bool {
	if r.before == nil {
		r.before = slices.Clone(r.block)
	}
	for _, b := range r.touched {
		marked := r.order[r.blocks[b].start:r.blocks[b].mid]
		r.split(b)
		if !r.agree(marked, r.before, &r.table) {
			return false
		}
	}
	for _, v := range r.moved {
		r.before[v] = r.block[v]
	}
	r.touched = r.touched[:0]
	r.round++
	return true
}

// agree reports whether neighbours in vertices that share a block have equal signatures,
// when targets are in the blocks given.
func (r *refiner) agree(vertices, block []uint32, t *tally) bool {
	for len(vertices) > 1 {
		first, n := vertices[0], 1
		for n < len(vertices) && r.block[vertices[n]] == r.block[first] {
			n++
		}
		model, others := r.g.EdgesOf(first), vertices[1:n]
		vertices = vertices[n:]
		if len(others) == 0 {
			continue
		}
		matches := t.hasLargest
		if r.Counting {
			t.count(model, block)
			matches = t.hasCounts
		} else {
			t.largest(model, block)
		}
		for _, v := range others {
			if edges := r.g.EdgesOf(v); r.Counting && len(edges) != len(model) || !matches(edges, block, v+1) {
				return false
			}
		}
	}
	return true
}

// hasLargest reports whether the edges reach each largest degree in the table and pass none.
// The visitor is any number but 0 that is new to the table.
func (t *tally) hasLargest(edges []Edge, block []uint32, visitor uint32) bool {
	reached := 0
	var it *item
	for _, e := range edges {
		if key := pair(e.Role, block[e.To]); it == nil || it.key != key {
			it = t.find(key, 0)
		}
		if it == nil || e.Degree > it.value {
			return false
		}
		if e.Degree == it.value && it.visitor != visitor {
			it.visitor = visitor
			reached++
		}
	}
	return reached == len(t.items)
}

// hasCounts reports whether the edges pass no count in the table. If they are as many as
// were counted, they then reach each.
func (t *tally) hasCounts(edges []Edge, block []uint32, visitor uint32) bool {
	var it *item
	for _, e := range edges {
		if key := pair(e.Role, block[e.To]); it == nil || it.key != key || it.detail != e.Degree {
			it = t.find(key, e.Degree)
			if it == nil {
				return false
			}
		}
		if it.visitor != visitor {
			it.visitor, it.visits = visitor, 0
		}
		it.visits++
		if it.visits > it.value {
			return false
		}
	}
	return true
}
