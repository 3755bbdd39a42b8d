package bounds

import (
	"slices"

	"fdlmin/internal/base/unionfind"
)

// A class is a set of elements whose labels have one shape. A pinned element is alone in its class.
type class [3]uint32

// quotient merges the elements of some components by class, and keeps the largest degrees.
// It leaves the node of each element in nodeOf, and takes time linear in the components.
func (in *input) quotient(components []uint32, classOf func(v uint32) class) *sketch {
	k, elements := &sketch{}, in.elementsOf(components)
	nodes := newTable()
	for _, v := range elements {
		c, l := classOf(v), &in.labels[in.labelOf[v]]
		i, isNew := nodes.number(c, len(k.nodes))
		in.nodeOf[v] = i
		if isNew {
			k.nodes = append(k.nodes, node{v, in.FactsOf(v), l.anonymous})
			continue
		}
		n := &k.nodes[i]
		if n.element != none {
			n.element, n.facts = none, slices.Clone(in.labels[in.labelOf[n.element]].facts)
		}
		for j, f := range l.facts { // labels of one shape have facts of the same kinds in the same places
			n.facts[j].Degree = max(n.facts[j].Degree, f.Degree)
		}
	}
	// Only an edge with a merged end can repeat.
	places := newTable()
	for _, v := range elements {
		for _, e := range in.Graph.EdgesOf(v) {
			from, to := in.nodeOf[v], in.nodeOf[e.To]
			if k.nodes[from].element == none || k.nodes[to].element == none {
				if i, isNew := places.number([3]uint32{from, e.Role, to}, len(k.edges)); !isNew {
					k.edges[i].degree = max(k.edges[i].degree, e.Degree)
					continue
				}
			}
			k.edges = append(k.edges, edge{from, e.Role, to, e.Degree})
		}
	}
	return k
}

// A table numbers keys. Millions of elements and edges fall on the few keys of a quotient, so a
// small cache in front of the map answers nearly every time, and several times as fast.
type table struct {
	numbers map[[3]uint32]uint32
	recent  [1 << 9]struct {
		key  [3]uint32
		next uint32 // the key's number plus 1, or 0
	}
}

func newTable() *table { return &table{numbers: map[[3]uint32]uint32{}} }

// number returns that of a key, which is fresh if the key is new.
func (t *table) number(key [3]uint32, fresh int) (n uint32, isNew bool) {
	slot := &t.recent[(key[0]*0x9E3779B1+key[1]*0x85EBCA6B+key[2]*0xC2B2AE35)>>23]
	if slot.key == key && slot.next > 0 {
		return slot.next - 1, false
	}
	n, known := t.numbers[key]
	if !known {
		n, t.numbers[key] = uint32(fresh), uint32(fresh)
	}
	slot.key, slot.next = key, n+1
	return n, !known
}

// itself is the class of an element that is merged with no other.
func itself(v uint32) class { return class{v} }

// A piece is a connected component of a quotient.
type piece struct {
	components []uint32 // of the input, which map into it
	size       int
}

// pieces cuts a quotient of some components into the parts that can be asked apart. It returns
// the piece of each of those components too.
func (in *input) pieces(components []uint32, classOf func(v uint32) class) (pieces []piece, pieceOf map[uint32]int) {
	k := in.quotient(components, classOf)
	if !in.separable || len(k.nodes) == 0 {
		return []piece{{components, k.size()}}, map[uint32]int{0: 0}
	}
	sets := unionfind.New(len(k.nodes))
	for _, e := range k.edges {
		sets.Join(e.from, e.to)
	}
	pieceOfNode := make([]int, len(k.nodes))
	for i, n := range k.nodes {
		if first := int(sets.Find(uint32(i))); first < i {
			pieceOfNode[i] = pieceOfNode[first]
		} else {
			pieceOfNode[i], pieces = len(pieces), append(pieces, piece{})
		}
		pieces[pieceOfNode[i]].size += weigh(len(n.facts))
	}
	for _, e := range k.edges {
		pieces[pieceOfNode[e.from]].size++
	}
	pieceOf = make(map[uint32]int, len(components))
	for _, c := range components {
		i := pieceOfNode[in.nodeOf[in.components[c].elements[0]]]
		pieceOf[c], pieces[i].components = i, append(pieces[i].components, c)
	}
	return pieces, pieceOf
}

// distances returns how far each element is from the nearest root, or limit if it is no nearer.
func (in *input) distances(roots []uint32, limit int) []uint8 {
	distance := slices.Repeat([]uint8{uint8(limit)}, in.Len())
	for _, v := range roots {
		distance[v] = 0
	}
	for d, layer := uint8(1), roots; int(d) < limit; d++ {
		var next []uint32
		for _, v := range layer {
			for _, w := range in.arcs(v) {
				if distance[w] > d {
					distance[w], next = d, append(next, w)
				}
			}
		}
		layer = next
	}
	return distance
}
