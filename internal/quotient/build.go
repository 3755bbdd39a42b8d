package quotient

import (
	"runtime"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/model"
)

// Build returns the least model. Each name denotes its stand-in there.
func (q *Plan) Build() *model.Model {
	m, threads := q.Moved, parallel.Threads(q.Threads)
	if q.Kept == m.Len() {
		return m
	}
	result, elements, image := m.Restrict(q.standIn)
	rows := model.NewRows(len(elements))
	for i := range elements {
		for _, v := range q.sources(elements, i) {
			rows.Count(uint32(i), len(m.Graph.EdgesOf(v)))
		}
	}
	rows.Allocate()
	var staying [][]uint32
	if q.counts {
		staying = q.staying()
	}
	parallel.For(threads, len(elements), 1<<12, func(lo, hi int) {
		var scratch []engine.Edge
		for i := lo; i < hi; i++ {
			if i%lookahead == 0 {
				warm(&m.Graph, image, elements[i:min(i+lookahead, hi)])
			}
			for _, v := range q.sources(elements, i) {
				edges := m.Graph.EdgesOf(v)
				if q.counts {
					scratch = q.rewire(scratch[:0], v, staying)
					edges = scratch
				}
				for _, e := range edges {
					rows.Add(uint32(i), engine.Edge{Role: e.Role, To: image[e.To], Degree: e.Degree})
				}
			}
		}
	})
	g := rows.Graph(threads, model.Strongest)
	result.Graph.EdgeStart, result.Graph.Edges = g.EdgeStart, g.Edges
	return result
}

// sources returns the elements whose edges the ith kept one takes. Its own are enough where all
// members of a class reach the same classes. Under a depth they need not, and with inverse roles
// an edge that is left out would be missed at its other end.
func (q *Plan) sources(kept []uint32, i int) []uint32 {
	if q.Depth == Unbounded || q.counts {
		return kept[i : i+1]
	}
	return q.classes.Members(q.classes.Of[kept[i]])
}

// staying lists the members of each target that are kept, ascending.
func (q *Plan) staying() [][]uint32 {
	all, lists := make([]uint32, 0, q.Kept), make([][]uint32, q.targets.Len())
	for target := range lists {
		for _, v := range q.targets.Members(uint32(target)) {
			if q.keep[v] {
				all = append(all, v)
			}
		}
		lists[target] = all[len(all)-int(q.quota[target]):]
	}
	return lists
}

const lookahead = 128 // elements

// warm brings the images of some elements' successors into the cache, in a loop so short that
// the waits for memory overlap.
func warm(g *engine.Graph, image, elements []uint32) {
	var sum uint32
	for _, v := range elements {
		for _, e := range g.EdgesOf(v) {
			sum += image[e.To]
		}
	}
	runtime.KeepAlive(sum)
}

// rewire returns the edges of a kept element under counting, all to distinct kept elements.
// It changes no edge that can stay, so a part with nothing to drop is left as it was.
func (q *Plan) rewire(dst []engine.Edge, v uint32, staying [][]uint32) []engine.Edge {
	edges := q.Moved.Graph.EdgesOf(v)
	shrinks := func(e engine.Edge) bool { return q.quota[q.targets.Of[e.To]] < q.targets.size(q.targets.Of[e.To]) }
	if !slices.ContainsFunc(edges, shrinks) {
		return append(dst, edges...)
	}
	return q.bundles(dst, v, func(bundle []engine.Edge, target uint32) {
		if q.Inverse {
			deal(bundle, v, staying[q.targets.Of[v]], staying[target])
			return
		}
		if q.Depth != Unbounded {
			q.moveToStandIns(bundle)
		}
		q.moveToFree(bundle, staying[target])
	})
}

// deal gives a bundle of v's edges new ends, so that all of one class reach all of another
// equally often. Element i of the sources takes the ends that are i modulo the gcd of the two
// sizes, and then shifts by one. Each such run of edges is even over both classes, and the edges
// of one degree are a whole number of runs.
func deal(bundle []engine.Edge, v uint32, sources, ends []uint32) {
	i, _ := slices.BinarySearch(sources, v)
	n, g := len(ends), int(gcd(uint32(len(sources)), uint32(len(ends))))
	for k := range bundle {
		bundle[k].To = ends[(i+k/(n/g)+k%(n/g)*g)%n]
	}
}

// moveToStandIns moves each edge to the stand-in of its end, if no other edge leads there. Any
// member of the target would give the same values, but this is the one that a reader expects.
func (q *Plan) moveToStandIns(bundle []engine.Edge) {
	taken := map[uint32]bool{}
	for _, e := range bundle {
		taken[e.To] = true
	}
	for k, e := range bundle {
		if standIn := q.standIn(e.To); !taken[standIn] {
			bundle[k].To, taken[standIn] = standIn, true
		}
	}
}

// moveToFree moves the edges that end at a dropped element to the first ends that no edge has.
func (q *Plan) moveToFree(bundle []engine.Edge, ends []uint32) {
	var taken []uint32
	for _, e := range bundle {
		taken = append(taken, e.To)
	}
	slices.Sort(taken)
	for k := range bundle {
		for ; !q.keep[bundle[k].To]; ends = ends[1:] {
			if _, found := slices.BinarySearch(taken, ends[0]); !found {
				bundle[k].To = ends[0]
			}
		}
	}
}
