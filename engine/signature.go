package engine

import "math/bits"

// A vertex's signature is a set of (role, block, largest degree), or with counting a multiset
// of (role, block, degree). Its hash is the sum of its members' hashes, so it needs no
// sorting and can be updated one member at a time.

// A hasher is one of a family of hash functions.
type hasher uint64

func (h hasher) of(role, block, degree uint32) uint64 { return h.ofPair(pair(role, block), degree) }

// ofPair mixes twice: sums of a single product collide for members in arithmetic progression.
func (h hasher) ofPair(key uint64, degree uint32) uint64 {
	return mix(mix(key^uint64(h)) + uint64(degree))
}

func mix(x uint64) uint64 {
	hi, lo := bits.Mul64(x, 0x9E3779B97F4A7C15)
	return hi ^ lo
}

func pair(role, block uint32) uint64 { return uint64(role)<<32 | uint64(block) }

func (r *refiner) countingSignature(v uint32) (sum uint64) {
	for _, e := range r.g.EdgesOf(v) {
		sum += r.hash.of(e.Role, r.block[e.To], e.Degree)
	}
	return sum
}

// fewEdges is the most edges for which comparing each with each beats a table.
const fewEdges = 12

func (r *refiner) plainSignature(v uint32, t *tally) (sum uint64) {
	edges, block := r.g.EdgesOf(v), r.block
	if len(edges) == 1 {
		return r.hash.of(edges[0].Role, block[edges[0].To], edges[0].Degree)
	}
	if len(edges) > fewEdges {
		t.largest(edges, block)
		for i := range t.items {
			sum += r.hash.ofPair(t.items[i].key, t.items[i].value)
		}
		return sum
	}
	var keys [fewEdges]uint64
	var degrees [fewEdges]uint32
	n := 0
next:
	for _, e := range edges {
		key := pair(e.Role, block[e.To])
		for i, k := range keys[:n] {
			if k == key {
				degrees[i] = max(degrees[i], e.Degree)
				continue next
			}
		}
		keys[n], degrees[n] = key, e.Degree
		n++
	}
	for i, key := range keys[:n] {
		sum += r.hash.ofPair(key, degrees[i])
	}
	return sum
}
