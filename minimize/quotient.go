package minimize

import (
	"cmp"
	"runtime"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/base/unionfind"
	"fdlmin/internal/model"
)

// A quotient builds the least model for a partition. Each class keeps its first members.
type quotient struct {
	*model.Model
	Mode
	classes classes
	threads int

	kept  []uint32 // of each class, how many
	image []uint32 // of each element: its own number in the result, or its stand-in's
}

func (q *quotient) build() *model.Model {
	q.countKept()
	keep := make([]bool, q.Len())
	for b, n := range q.kept {
		for _, v := range q.classes.of(uint32(b))[:n] {
			keep[v] = true
		}
	}
	result, elements, image := q.Restrict(func(v uint32) uint32 {
		if keep[v] {
			return v
		}
		return q.classes.of(q.classes.Block(v))[0]
	})
	q.image = image
	rows := model.NewRows(len(elements))
	for i, v := range elements {
		rows.Count(uint32(i), len(q.Graph.EdgesOf(v)))
	}
	rows.Allocate()
	parallel.For(q.threads, len(elements), 1<<12, func(lo, hi int) {
		var edges []engine.Edge
		for i := lo; i < hi; i++ {
			if i%lookahead == 0 {
				q.warm(elements[i:min(i+lookahead, hi)])
			}
			if v := elements[i]; q.Counting {
				edges = q.rewire(edges[:0], v, keep)
			} else {
				edges = q.Graph.EdgesOf(v)
			}
			for _, e := range edges {
				rows.Add(uint32(i), engine.Edge{Role: e.Role, To: q.image[e.To], Degree: e.Degree})
			}
		}
	})
	g := rows.Graph(q.threads, model.Strongest)
	result.Graph.EdgeStart, result.Graph.Edges = g.EdgeStart, g.Edges
	return result
}

const lookahead = 128 // elements

// warm brings the images of some elements' successors into the cache, in a loop so short that
// the waits for memory overlap.
func (q *quotient) warm(elements []uint32) {
	var sum uint32
	for _, v := range elements {
		for _, e := range q.Graph.EdgesOf(v) {
			sum += q.image[e.To]
		}
	}
	runtime.KeepAlive(sum)
}

// groups sorts an element's edges into dst, and yields those of each role and class, strongest first.
func (q *quotient) groups(dst []engine.Edge, v uint32, visit func(group []engine.Edge, class uint32)) []engine.Edge {
	block := q.classes.Block
	dst = append(dst, q.Graph.EdgesOf(v)...)
	slices.SortFunc(dst, func(a, b engine.Edge) int {
		return cmp.Or(cmp.Compare(a.Role, b.Role), cmp.Compare(block(a.To), block(b.To)), cmp.Compare(b.Degree, a.Degree), cmp.Compare(a.To, b.To))
	})
	for lo, hi := 0, 0; lo < len(dst); lo = hi {
		for hi < len(dst) && dst[hi].Role == dst[lo].Role && block(dst[hi].To) == block(dst[lo].To) {
			hi++
		}
		visit(dst[lo:hi], block(dst[lo].To))
	}
	return dst
}

func (q *quotient) size(class uint32) uint32 { return uint32(len(q.classes.of(class))) }

// countKept decides how many elements each class keeps. With counting, one is not enough:
// "r min 2 Thing" would fall from 1 to 0 when two like successors merge.
func (q *quotient) countKept() {
	q.kept = slices.Repeat([]uint32{1}, q.classes.Len())
	if !q.Counting {
		return
	}
	components := unionfind.New(len(q.kept))
	var edges []engine.Edge
	for a := range uint32(len(q.kept)) {
		edges = q.groups(edges[:0], q.classes.of(a)[0], func(group []engine.Edge, b uint32) {
			q.kept[b] = max(q.kept[b], uint32(len(group)))
			components.Join(a, b)
		})
	}
	if !q.Inverse {
		return
	}
	// The edges between two classes can be counted from either end, which fixes the ratio of
	// their sizes. So each class of a connected component keeps t parts in g of its members,
	// where g is the greatest common divisor of the sizes and t is as small as the needs above allow.
	g, t := make([]uint32, len(q.kept)), make([]uint32, len(q.kept))
	for b := range uint32(len(q.kept)) {
		c := components.Find(b)
		g[c] = gcd(g[c], q.size(b))
	}
	for b, needed := range q.kept {
		c := components.Find(uint32(b))
		part := q.size(uint32(b)) / g[c]
		t[c] = max(t[c], (needed+part-1)/part)
	}
	for b := range uint32(len(q.kept)) {
		c := components.Find(b)
		q.kept[b] = q.size(b) / g[c] * t[c]
	}
}

func gcd(a, b uint32) uint32 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// rewire returns the edges of a kept element under counting, all to distinct kept elements.
// It changes no edge that can stay, so a part with nothing to drop is left as it was.
func (q *quotient) rewire(dst []engine.Edge, v uint32, keep []bool) []engine.Edge {
	if !slices.ContainsFunc(q.Graph.EdgesOf(v), func(e engine.Edge) bool {
		b := q.classes.Block(e.To)
		return q.kept[b] < q.size(b)
	}) {
		return append(dst, q.Graph.EdgesOf(v)...)
	}
	a := q.classes.Block(v)
	return q.groups(dst, v, func(group []engine.Edge, b uint32) {
		members := q.classes.of(b)
		if q.Inverse {
			// Element i of class A takes the elements of B that are i modulo G, and then shifts
			// by one. Each such run of edges reaches all of B equally often from all of A, and
			// the edges of one degree are a whole number of runs.
			i, _ := slices.BinarySearch(q.classes.of(a), v)
			n, g := int(q.kept[b]), int(gcd(q.kept[a], q.kept[b]))
			for k := range group {
				group[k].To = members[(i+k/(n/g)+k%(n/g)*g)%n]
			}
			return
		}
		var taken []uint32
		for _, e := range group {
			taken = append(taken, e.To)
		}
		slices.Sort(taken)
		for k := range group {
			for !keep[group[k].To] {
				if _, ok := slices.BinarySearch(taken, members[0]); !ok {
					group[k].To = members[0]
				}
				members = members[1:]
			}
		}
	})
}
