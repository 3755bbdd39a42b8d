package reduce

import (
	"cmp"
	"encoding/binary"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/parallel"
)

// underlying returns the underlying simple graph of g: one edge from u to v for all the edges
// between the two, either way. The edge's colour, held as its role, is a number for their roles,
// directions and degrees. A homomorphism must carry all of those to one pair of vertices, so they
// are compared as a whole. Every degree is 1, so that refinement tests colours for equality.
// A loop has a colour that no edge between two vertices has.
func underlying(g *engine.Graph, threads int) *engine.Graph {
	n := g.Len()
	start := make([]uint32, n+2) // start[v+1] is v's cursor, and ends as the start of v+1
	var roles, degrees uint64
	for _, e := range g.Edges {
		start[e.To+2]++
		roles, degrees = max(roles, uint64(e.Role)+1), max(degrees, uint64(e.Degree)+1)
	}
	// An arc is an edge as one of its ends sees it. The lowest bit of its role is the direction.
	arcs, at := make([]engine.Edge, 2*len(g.Edges)), uint32(0)
	for v := range uint32(n) {
		for _, e := range g.EdgesOf(v) {
			arcs[at] = engine.Edge{Role: 2 * e.Role, To: e.To, Degree: e.Degree}
			at++
		}
		start[v+1], at = at, at+start[v+2]
	}
	for v := range uint32(n) {
		for _, e := range g.EdgesOf(v) {
			arcs[start[e.To+1]] = engine.Edge{Role: 2*e.Role + 1, To: v, Degree: e.Degree}
			start[e.To+1]++
		}
	}
	simple := &engine.Graph{EdgeStart: start[:n+1], Edges: arcs, LabelStart: g.LabelStart, Labels: g.Labels}
	parallel.For(parallel.Threads(threads), n, 1<<12, func(lo, hi int) {
		for v := lo; v < hi; v++ {
			sortByTarget(simple.EdgesOf(uint32(v)))
		}
	})
	// Most pairs have one arc, whose colour is worked out. The others are looked up.
	const computed = 1 << 30
	numbers := map[string]uint32{}
	var key []byte
	kept, from := uint32(0), uint32(0)
	for v := range uint32(n) {
		for end := start[v+1]; from < end; kept++ {
			first, to := arcs[from], from+1
			for to < end && arcs[to].To == first.To {
				to++
			}
			number := uint64(first.Role) + uint64(first.Degree)*2*roles
			if to > from+1 || 2*roles*degrees > computed {
				key = append(key[:0], 0)
				if first.To == v {
					key[0] = 1
				}
				for _, a := range arcs[from:to] {
					key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(a.Role)), uint64(a.Degree))
				}
				known, ok := numbers[string(key)]
				if !ok {
					known = uint32(len(numbers))
					numbers[string(key)] = known
				}
				number = computed + uint64(known)
			}
			arcs[kept], from = engine.Edge{Role: uint32(number), To: first.To, Degree: 1}, to
		}
		start[v+1] = kept
	}
	simple.Edges = arcs[:kept]
	return simple
}

// sortByTarget sorts the usual short row in line, which is much quicker than a general sort.
func sortByTarget(arcs []engine.Edge) {
	key := func(a engine.Edge) uint64 { return uint64(a.To)<<32 | uint64(a.Role) }
	if len(arcs) > 32 {
		slices.SortFunc(arcs, func(a, b engine.Edge) int { return cmp.Compare(key(a), key(b)) })
		return
	}
	for i := 1; i < len(arcs); i++ {
		a, j := arcs[i], i
		for ; j > 0 && key(arcs[j-1]) > key(a); j-- {
			arcs[j] = arcs[j-1]
		}
		arcs[j] = a
	}
}
