package quotient

import (
	"cmp"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/unionfind"
)

// A Plan says which elements the least model keeps.
type Plan struct {
	// Classes and Kept are the numbers of classes and of the elements that stay.
	Classes, Kept int

	*Partition
	counts  bool // the number of edges matters, and not only the strongest
	classes *Groups
	// An edge may move between the members of one of the targets. Under a depth K, a concept sees
	// only K - 1 roles deep from the end of an edge, so these are the classes at that depth.
	targets *Groups
	quota   []uint32 // of each target, how many members stay; only if counts
	keep    []bool   // of each element
}

// Plan chooses the elements to keep: the first of each class, and with counting as many more as
// the edges need. The partition must satisfy CanBoundDepth.
func (p *Partition) Plan() *Plan {
	classes := p.Groups()
	q := &Plan{
		Classes: classes.Len(), Kept: classes.Len(), Partition: p, counts: p.Counting && p.Depth != 0,
		classes: classes, targets: classes, keep: make([]bool, p.Model.Len()),
	}
	for class := range uint32(q.Classes) {
		q.keep[classes.Members(class)[0]] = true
	}
	if !q.counts || q.Classes == p.Model.Len() {
		return q
	}
	if p.Depth != Unbounded {
		q.targets = p.groupsAt(p.Depth - 1)
	}
	q.setQuotas()
	kept := make([]uint32, q.targets.Len())
	for class := range uint32(q.Classes) {
		kept[q.targets.Of[classes.Members(class)[0]]]++
	}
	for v, target := range q.targets.Of {
		if !q.keep[v] && kept[target] < q.quota[target] {
			q.keep[v] = true
			kept[target]++
			q.Kept++
		}
	}
	q.quota = kept
	return q
}

// setQuotas finds how many members each target needs. With counting, one is not enough:
// "r min 2 Thing" would fall from 1 to 0 when two like successors merge.
func (q *Plan) setQuotas() {
	q.quota = slices.Repeat([]uint32{1}, q.targets.Len())
	components := unionfind.New(len(q.quota))
	var edges []engine.Edge
	for class := range uint32(q.Classes) {
		v := q.classes.Members(class)[0]
		edges = q.bundles(edges[:0], v, func(bundle []engine.Edge, target uint32) {
			q.quota[target] = max(q.quota[target], uint32(len(bundle)))
			components.Join(q.targets.Of[v], target)
		})
	}
	if !q.Inverse {
		return
	}
	// The edges between two classes can be counted from either end, which fixes the ratio of
	// their sizes. So each class of a connected component keeps t parts in g of its members,
	// where g is the greatest common divisor of the sizes and t is as small as the needs above allow.
	g, t := make([]uint32, len(q.quota)), make([]uint32, len(q.quota))
	for b := range uint32(len(q.quota)) {
		c := components.Find(b)
		g[c] = gcd(g[c], q.targets.size(b))
	}
	for b, needed := range q.quota {
		c := components.Find(uint32(b))
		part := q.targets.size(uint32(b)) / g[c]
		t[c] = max(t[c], (needed+part-1)/part)
	}
	for b := range uint32(len(q.quota)) {
		c := components.Find(b)
		q.quota[b] = q.targets.size(b) / g[c] * t[c]
	}
}

// bundles sorts an element's edges into dst, and visits those of each role and target, strongest first.
func (q *Plan) bundles(dst []engine.Edge, v uint32, visit func(bundle []engine.Edge, target uint32)) []engine.Edge {
	target := q.targets.Of
	dst = append(dst, q.Moved.Graph.EdgesOf(v)...)
	slices.SortFunc(dst, func(a, b engine.Edge) int {
		return cmp.Or(cmp.Compare(a.Role, b.Role), cmp.Compare(target[a.To], target[b.To]),
			cmp.Compare(b.Degree, a.Degree), cmp.Compare(a.To, b.To))
	})
	for lo, hi := 0, 0; lo < len(dst); lo = hi {
		for hi < len(dst) && dst[hi].Role == dst[lo].Role && target[dst[hi].To] == target[dst[lo].To] {
			hi++
		}
		visit(dst[lo:hi], target[dst[lo].To])
	}
	return dst
}

// standIn returns the element that answers for v: itself, if it stays.
func (q *Plan) standIn(v uint32) uint32 {
	if q.keep[v] {
		return v
	}
	return q.classes.Members(q.classes.Of[v])[0]
}

func gcd(a, b uint32) uint32 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
