package reduce

import (
	"context"
	"slices"

	"fdlmin/engine"
)

// fold gives each vertex of the part its stand-in, and returns the vertices that it pinned.
// These, standIn and wanted are by the numbers of the whole graph.
func (p *part) fold(ctx context.Context, standIn []uint32, wanted []bool, threads int) (breakers []uint32, err error) {
	knotted := p.knots()
	if knotted == nil {
		newWalker(p).takeAll(standIn, wanted, nil)
		return nil, nil
	}
	rest := p
	if slices.Contains(knotted, false) {
		newWalker(p).takeAll(standIn, wanted, knotted)
		rest = p.shared(func(v uint32) bool { return knotted[p.block[v]] })
	}
	w := newWalker(rest)
	if breakers = w.breakCycles(); breakers != nil {
		if err := w.refine(ctx, breakers, threads); err != nil {
			return nil, err
		}
	}
	w.colour()
	w.takeAll(standIn, wanted, nil)
	for i, v := range breakers {
		breakers[i] = w.vertex[v]
	}
	return breakers, nil
}

// A walker takes one vertex of each class.
type walker struct {
	*part
	class     []uint32 // twice a block, plus a colour
	isBreaker []bool
	first     []uint32 // the first breaker of each vertex's piece, or none; nil if there are no breakers
	taken     []uint32 // by class
	queue     []uint32
}

func newWalker(p *part) *walker {
	w := &walker{part: p, class: make([]uint32, p.Len()), isBreaker: make([]bool, p.Len())}
	for v, b := range p.block {
		w.class[v] = 2 * b
	}
	return w
}

// takeAll walks from the wanted vertices and then from the others, but not in the blocks to skip.
func (w *walker) takeAll(standIn []uint32, wanted, skip []bool) {
	w.taken = slices.Repeat([]uint32{none}, int(slices.Max(w.class))+1)
	for _, onlyWanted := range [2]bool{true, false} {
		for v, original := range w.vertex {
			if (wanted[original] || !onlyWanted) && (skip == nil || !skip[w.block[v]]) {
				w.walk(uint32(v))
			}
		}
	}
	for v, class := range w.class {
		if to := w.taken[class]; to != none {
			standIn[w.vertex[v]] = w.vertex[to]
		}
	}
}

// refine splits the blocks by how their members lie to the breakers.
//
// A breaker is labelled by its number within its piece, and not by a label of its own. That
// tells it from the rest of its piece just as well. But now two pieces can have the same
// classes, and then what would be kept of one is isomorphic to what would be kept of the other.
func (w *walker) refine(ctx context.Context, breakers []uint32, threads int) error {
	var number []uint32
	number, w.first = w.pieces(breakers)
	g := &engine.Graph{EdgeStart: w.EdgeStart, Edges: w.Edges, LabelStart: make([]uint32, w.Len()+1)}
	for v, n := range number {
		if w.isBreaker[v] = n > 0; n > 0 {
			g.Labels = append(g.Labels, engine.Label{Degree: n})
		}
		g.LabelStart[v+1] = uint32(len(g.Labels))
	}
	partition, err := engine.Refine(ctx, g, engine.Options{Initial: w.block, Threads: threads})
	if err != nil {
		return err
	}
	for v := range w.class {
		w.class[v] = 2 * partition.Block(uint32(v))
	}
	return nil
}

// colour splits the classes of each tree that has a tie within a class by a 2-colouring.
//
// Such a tie is the only cycle that the classes of a forest can have, since along any other one
// could walk for ever without turning back. Every tree with those classes has both ends of it,
// and so every class in both colours. The split is therefore stable, and leaves a tree of classes.
func (w *walker) colour() {
	seen := slices.Clone(w.isBreaker)
	odd := make([]bool, w.Len())
	for root := range uint32(w.Len()) {
		if seen[root] {
			continue
		}
		looped := false
		seen[root], w.queue = true, append(w.queue[:0], root)
		for i := 0; i < len(w.queue); i++ {
			v := w.queue[i]
			for _, e := range w.EdgesOf(v) {
				if !seen[e.To] {
					looped = looped || w.class[e.To] == w.class[v]
					seen[e.To], odd[e.To], w.queue = true, !odd[v], append(w.queue, e.To)
				}
			}
		}
		for _, v := range w.queue {
			if looped && odd[v] {
				w.class[v]++
			}
		}
	}
}

// walk takes a vertex, unless its class is met, and then a neighbour from each class not met yet,
// and so on. Of pieces with the same classes, it enters only the first that it is asked to.
func (w *walker) walk(root uint32) {
	if w.first != nil && w.first[root] != none {
		first := w.first[root]
		if taken := &w.taken[w.class[first]]; *taken == none {
			*taken = first
		} else if *taken != first {
			return
		}
	}
	if w.taken[w.class[root]] != none {
		return
	}
	if w.taken[w.class[root]] = root; w.isBreaker[root] {
		return
	}
	w.queue = append(w.queue[:0], root)
	for i := 0; i < len(w.queue); i++ {
		for _, e := range w.EdgesOf(w.queue[i]) {
			if w.taken[w.class[e.To]] == none && !w.isBreaker[e.To] {
				w.taken[w.class[e.To]], w.queue = e.To, append(w.queue, e.To)
			}
		}
	}
}
