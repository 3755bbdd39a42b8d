package bounds

import (
	"cmp"
	"iter"
	"slices"
)

// An arc is an edge as one of its ends sees it.
type arc struct {
	role   uint32 // twice the role, plus 1 if the edge comes in
	degree uint32
}

func (a arc) reversed() arc { return arc{a.role ^ 1, a.degree} }

// covers reports whether an edge that is seen as b can be sent to one that is seen as a.
func (a arc) covers(b arc) bool { return a.role == b.role && a.degree >= b.degree }

// arcs yields the edges between v and other elements, each with its other end.
func (in *input) arcs(v uint32) iter.Seq2[arc, uint32] {
	return func(yield func(arc, uint32) bool) {
		for _, e := range in.Graph.EdgesOf(v) {
			if e.To != v && !yield(arc{2 * e.Role, e.Degree}, e.To) {
				return
			}
		}
		for _, e := range in.incoming.EdgesOf(v) {
			if e.To != v && !yield(arc{2*e.Role + 1, e.Degree}, e.To) {
				return
			}
		}
	}
}

// A tree is part of the unravelling of the input from some elements, and so maps into the input
// with its root at any of them. That holds whichever branches are left out, so the pruning below
// can cost time or depth, but never make a bound wrong.
type tree struct {
	label    uint32
	branches []branch // ascending
}

type branch struct {
	arc
	tree uint32
}

// A forest holds the tree of each element at each depth. Equal trees are one.
type forest struct {
	*input
	trees   []tree
	byDepth [][]uint32
	numbers map[string]uint32
	maps    map[[2]uint32]bool
	effort  int // comparisons left; pruning is quadratic at a hub, and stops when they are used up
}

// newForest gives the tree without branches the number of its label.
func newForest(in *input) *forest {
	f := &forest{input: in, byDepth: [][]uint32{in.labelOf}, numbers: map[string]uint32{}, maps: map[[2]uint32]bool{}}
	for l := range in.labels {
		f.trees = append(f.trees, tree{label: uint32(l)})
	}
	return f
}

// at returns the tree of each element at a depth. A new depth takes O(m log m) time.
func (f *forest) at(depth int) []uint32 {
	for len(f.byDepth) <= depth {
		f.byDepth = append(f.byDepth, f.grow(f.byDepth[len(f.byDepth)-1]))
	}
	return f.byDepth[depth]
}

func (f *forest) grow(below []uint32) []uint32 {
	f.effort = 1<<20 + 2*len(f.Graph.Edges)
	grown := make([]uint32, len(below))
	var branches []branch
	var key []byte
	for v := range uint32(len(below)) {
		branches = branches[:0]
		for a, w := range f.arcs(v) {
			if b := (branch{a, below[w]}); len(branches) == 0 || branches[len(branches)-1] != b {
				branches = append(branches, b)
			}
		}
		slices.SortFunc(branches, func(a, b branch) int {
			return cmp.Or(cmp.Compare(a.role, b.role), cmp.Compare(a.degree, b.degree), cmp.Compare(a.tree, b.tree))
		})
		t := tree{f.labelOf[v], slices.Compact(branches)}
		key = t.appendKey(key[:0])
		id, ok := f.numbers[string(key)]
		if !ok { // the unpruned tree gets the number of the pruned one, so that each is pruned once
			id = f.intern(tree{t.label, f.prune(t.branches)})
			f.numbers[string(key)] = id
		}
		grown[v] = id
	}
	return grown
}

func (t tree) appendKey(key []byte) []byte {
	key = appendNumbers(key, t.label)
	for _, b := range t.branches {
		key = appendNumbers(key, b.role, b.degree, b.tree)
	}
	return key
}

func (f *forest) intern(t tree) uint32 {
	if len(t.branches) == 0 {
		return t.label
	}
	key := string(t.appendKey(nil))
	id, ok := f.numbers[key]
	if !ok {
		id = uint32(len(f.trees))
		f.numbers[key], f.trees = id, append(f.trees, t)
	}
	return id
}

// prune returns the branches that map into no other.
func (f *forest) prune(branches []branch) (kept []branch) {
	first := 0 // of the kept ones with the role at hand
	for _, b := range branches {
		if first < len(kept) && kept[first].role != b.role {
			first = len(kept)
		}
		rivals := kept[first:]
		if f.effort > 0 {
			if slices.ContainsFunc(rivals, func(c branch) bool { return f.dominates(c, b) }) {
				continue
			}
			rivals = slices.DeleteFunc(rivals, func(c branch) bool { return f.dominates(b, c) })
		}
		kept = append(kept[:first+len(rivals)], b)
	}
	return kept
}

func (f *forest) dominates(a, b branch) bool {
	f.effort--
	return a.covers(b.arc) && f.mapsInto(b.tree, a.tree)
}

// mapsInto reports whether one tree maps into another, root to root and child to child.
func (f *forest) mapsInto(from, to uint32) bool {
	if from == to {
		return true
	}
	maps, ok := f.maps[[2]uint32{from, to}]
	if ok || f.effort <= 0 {
		return maps
	}
	a, b := f.trees[from], f.trees[to]
	maps = f.labels[a.label].mapsTo(&f.labels[b.label]) && !slices.ContainsFunc(a.branches, func(x branch) bool {
		return f.effort <= 0 || !slices.ContainsFunc(b.branches, func(y branch) bool { return f.dominates(y, x) })
	})
	f.maps[[2]uint32{from, to}] = maps
	return maps
}

// unfold lays some trees out side by side, and returns the node of each root. It returns nil if
// the sketch would be larger than limit.
//
// A pinned element is never copied: all trees share one node for it. So an edge of a functional
// role, whose ends are pinned under unique names, is never there twice.
func (f *forest) unfold(trees []uint32, limit int) (k *sketch, roots []uint32) {
	type visit struct {
		node, tree uint32
		parent     branch // the way back; its degree is 0 at a root
	}
	k, size := &sketch{}, 0
	var queue []visit
	pinned := map[uint32]uint32{}
	add := func(tree uint32, parent branch) uint32 {
		l, i := &f.labels[f.trees[tree].label], uint32(len(k.nodes))
		if l.pin != none {
			if known, ok := pinned[l.pin]; ok { // the search is breadth first, so it came with a tree at least as deep
				return known
			}
			pinned[l.pin] = i
		}
		k.nodes, queue = append(k.nodes, node{l.pin, l.facts, l.anonymous}), append(queue, visit{i, tree, parent})
		for _, e := range l.loops {
			k.edges = append(k.edges, edge{i, e.Role, i, e.Degree})
		}
		size += weigh(len(l.facts)) + len(l.loops)
		return i
	}
	for _, tree := range trees {
		roots = append(roots, add(tree, branch{}))
	}
	f.effort = 1 << 20
	for ; len(queue) > 0 && size <= limit; queue = queue[1:] {
		at := queue[0]
		for _, b := range f.trees[at.tree].branches {
			if f.dominates(at.parent, b) { // as the branch that goes back to the parent is
				continue
			}
			e := edge{at.node, b.role / 2, add(b.tree, branch{b.reversed(), at.tree}), b.degree}
			if b.role%2 == 1 {
				e.from, e.to = e.to, e.from
			}
			k.edges = append(k.edges, e)
			size++
		}
	}
	if size > limit {
		return nil, nil
	}
	return k, roots
}
