package reduce

import (
	"context"
	"slices"

	"fdlmin/engine"
)

// fold gives each vertex of the part its stand-in, and returns the feedback vertices that it pinned.
// These, standIn and wanted are by the numbers of the whole graph.
func (p *part) fold(ctx context.Context, standIn []uint32, wanted []bool, threads int) (feedback []uint32, err error) {
	cyclic := p.cyclicBlocks()
	if cyclic == nil {
		newWalker(p).takeAll(standIn, wanted, nil)
		return nil, nil
	}
	rest := p
	if slices.Contains(cyclic, false) {
		newWalker(p).takeAll(standIn, wanted, cyclic)
		rest = p.shared(func(v uint32) bool { return cyclic[p.block[v]] })
	}
	w := newWalker(rest)
	feedback = w.feedbackSet()
	if feedback != nil {
		if err := w.refine(ctx, feedback, threads); err != nil {
			return nil, err
		}
	}
	w.twoColour()
	w.takeAll(standIn, wanted, nil)
	for i, v := range feedback {
		feedback[i] = w.vertex[v]
	}
	return feedback, nil
}

// A walker takes one vertex of each class.
type walker struct {
	*part
	class      []uint32 // twice a block, plus the side of a 2-colouring
	isFeedback []bool
	first      []uint32 // the first feedback vertex of each vertex's component, or none; nil if there is none at all
	taken      []uint32 // by class
	queue      []uint32
}

func newWalker(p *part) *walker {
	w := &walker{part: p, class: make([]uint32, p.Len()), isFeedback: make([]bool, p.Len())}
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

// refine splits the blocks by how their members lie to the feedback vertices.
//
// Each of those is labelled by its number within its component, and not by a label of its own. That
// tells it from the rest of its component just as well. But now two components can have the same
// classes, and then what would be kept of one is isomorphic to what would be kept of the other.
func (w *walker) refine(ctx context.Context, feedback []uint32, threads int) error {
	var number []uint32
	number, w.first = w.numberByComponent(feedback)
	g := &engine.Graph{EdgeStart: w.EdgeStart, Edges: w.Edges, LabelStart: make([]uint32, w.Len()+1)}
	for v, n := range number {
		if n > 0 {
			w.isFeedback[v] = true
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

// twoColour splits the classes of each tree that has an edge within a class by a 2-colouring.
//
// Such an edge is the only cycle that the classes of a forest can have, since along any other one
// could walk for ever without turning back. Every tree with those classes has both ends of it,
// and so every class in both colours. The split is therefore stable, and leaves a tree of classes.
func (w *walker) twoColour() {
	seen := slices.Clone(w.isFeedback)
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
// and so on. Of components with the same classes, it enters only the first that it is asked to.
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
	w.taken[w.class[root]] = root
	if w.isFeedback[root] {
		return
	}
	w.queue = append(w.queue[:0], root)
	for i := 0; i < len(w.queue); i++ {
		for _, e := range w.EdgesOf(w.queue[i]) {
			if w.taken[w.class[e.To]] == none && !w.isFeedback[e.To] {
				w.taken[w.class[e.To]], w.queue = e.To, append(w.queue, e.To)
			}
		}
	}
}
