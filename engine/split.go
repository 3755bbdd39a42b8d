package engine

import (
	"math/bits"
	"slices"
)

// A splitter is the scratch space of split.
type splitter struct {
	ends     []uint32 // of the pieces, as places in order
	piece    []uint32
	slots    []uint32 // 1 + the index of the first vertex with a signature, or 0
	vertices []uint32
}

// split cuts a block into its unmarked vertices and one piece for each signature of the
// marked, and unmarks them. It costs O(marked vertices): if the unmarked ones move, they are
// no more than a marked piece.
func (r *refiner) split(b uint32) {
	s := &r.blocks[b]
	start, mid, end := s.start, s.mid, s.end
	s.mid = start
	ends := r.group(start, mid)
	if mid < end {
		ends = append(ends, end)
	}
	r.ends = ends
	if len(ends) == 1 {
		return
	}
	from := start
	s.end = start
	for _, to := range ends {
		if to-from > s.end-s.start {
			s.start, s.mid, s.end = from, from, to
		}
		from = to
	}
	from = start
	for _, to := range ends {
		if from != s.start {
			fresh := uint32(len(r.blocks))
			r.blocks = append(r.blocks, span{from, from, to, origin{b, r.round}}) // within capacity, so s stays valid
			for _, v := range r.order[from:to] {
				r.block[v] = fresh
				r.moved = append(r.moved, v)
			}
		}
		from = to
	}
}

// group brings together the vertices of order[start:end] that have equal signatures, and
// returns where the groups end.
func (r *refiner) group(start, end uint32) []uint32 {
	vertices, ends := r.order[start:end], r.ends[:0]
	same, first := 1, r.signature[vertices[0]]&r.mask
	for same < len(vertices) && r.signature[vertices[same]]&r.mask == first {
		same++
	}
	switch {
	case same == len(vertices):
		return append(ends, end)
	case len(vertices) <= 16:
		ends = r.groupFew(vertices, start)
	default:
		ends = r.groupMany(vertices, start)
	}
	if r.sparse {
		for i, v := range vertices {
			r.place[v] = start + uint32(i)
		}
	}
	return ends
}

func (r *refiner) groupFew(vertices []uint32, start uint32) []uint32 {
	var signatures [16]uint64
	for i, v := range vertices {
		signatures[i] = r.signature[v] & r.mask
	}
	ends := r.ends[:0]
	for i := 0; i < len(vertices); {
		first := signatures[i]
		i++
		for j := i; j < len(vertices); j++ {
			if signatures[j] == first {
				vertices[i], vertices[j], signatures[j] = vertices[j], vertices[i], signatures[i]
				i++
			}
		}
		ends = append(ends, start+uint32(i))
	}
	return ends
}

// groupMany is a counting sort on the order in which signatures first appear.
func (r *refiner) groupMany(vertices []uint32, start uint32) []uint32 {
	size := 1 << bits.Len(uint(len(vertices)+len(vertices)/2))
	r.slots = slices.Grow(r.slots[:0], size)[:size]
	clear(r.slots)
	r.vertices = append(r.vertices[:0], vertices...)
	r.piece = slices.Grow(r.piece[:0], len(vertices))[:len(vertices)]
	cursors, last := slices.Grow(r.ends[:0], len(vertices)+1), uint64(size-1)
	for i, v := range vertices {
		signature := r.signature[v] & r.mask
		at := mix(signature) & last
		for r.slots[at] != 0 && r.signature[vertices[r.slots[at]-1]]&r.mask != signature {
			at = (at + 1) & last
		}
		if first := r.slots[at]; first != 0 {
			r.piece[i] = r.piece[first-1]
		} else {
			r.slots[at], r.piece[i], cursors = uint32(i+1), uint32(len(cursors)), append(cursors, 0)
		}
		cursors[r.piece[i]]++
	}
	for piece, size := range cursors {
		cursors[piece], start = start, start+size
	}
	for i, v := range r.vertices {
		r.order[cursors[r.piece[i]]] = v
		cursors[r.piece[i]]++
	}
	return cursors
}
