// Package quotient finds the classes of a model, and builds the least model that has the same ones.
package quotient

import (
	"context"

	"fdlmin/engine"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/model"
	"fdlmin/internal/tolerance"
)

// Unbounded is the Depth that allows every concept.
const Unbounded = -1

// A Problem is a model, and the concepts that may tell its elements apart.
type Problem struct {
	Model             *model.Model
	Counting, Inverse bool
	Pins              map[uint32]model.Pin // the nominals, by element
	Depth             int                  // the most that roles may nest, or Unbounded
	Tolerance         fixed.Degree
	Threads           int
	// ForResult says that a least model is to be built, so that Depth counts only if CanBoundDepth.
	ForResult bool
}

// Pin makes a name's element a nominal. Of several reasons, the first stays.
func (p Problem) Pin(pin model.Pin) {
	if _, pinned := p.Pins[p.Model.Element[pin.Name]]; !pinned {
		p.Pins[p.Model.Element[pin.Name]] = pin
	}
}

// CanBoundDepth reports whether a least model is known for the problem's depth. With counting and
// inverse roles it would have to meet the counts at both ends of every edge with fewer elements
// than the proportions of the full classes allow, and no construction for that is known here.
func (p Problem) CanBoundDepth() bool { return !p.Counting || !p.Inverse || p.Depth <= 0 }

// A Partition is the classes of a problem. They are numbered in the order of their first elements.
type Partition struct {
	Problem
	// Asked is the problem as it was given. It differs only in a depth that had to be ignored.
	Asked Problem
	// Moved is the model after the tolerance has moved its degrees; without one, the model itself.
	Moved *model.Model
	// History has the rounds up to Depth, and perhaps more.
	History *engine.Partition
}

// Refine finds the classes.
func (p Problem) Refine(ctx context.Context) (*Partition, error) {
	asked := p
	if p.ForResult && !p.CanBoundDepth() {
		p.Depth = Unbounded
	}
	result := &Partition{Problem: p, Asked: asked, Moved: p.Model}
	graph := &p.Model.Graph
	if p.Tolerance > 0 {
		result.Moved = tolerance.Move(p.Model, p.Tolerance)
		graph = &tolerance.NewBins(p.Model, p.Tolerance).Relabel(result.Moved).Graph
	}
	o := engine.Options{Counting: p.Counting, Inverse: p.Inverse, Threads: p.Threads}
	if p.Depth != Unbounded && p.Depth < p.Model.Len() { // no partition needs more rounds than it has elements
		o.Rounds = p.Depth + 1
	}
	if len(p.Pins) > 0 {
		o.Initial = make([]uint32, p.Model.Len())
		for element := range p.Pins {
			o.Initial[element] = element + 1
		}
	}
	var err error
	result.History, err = engine.Refine(ctx, graph, o)
	if err != nil {
		return nil, err
	}
	return result, nil
}

// AtDepth returns the classes at a depth that is no greater than p's. It does not refine again.
func (p *Partition) AtDepth(depth int) *Partition {
	shallow := *p
	shallow.Depth, shallow.Asked.Depth = depth, depth
	return &shallow
}

// Size returns the number of elements of the least model, or without ForResult the number of classes.
func (p *Partition) Size() int {
	if p.ForResult && p.Counting {
		return p.Plan().Kept
	}
	seen, classes := make([]bool, p.History.Len()), 0
	for v := range uint32(p.Model.Len()) {
		if block := p.blockAt(v, p.Depth); !seen[block] {
			seen[block] = true
			classes++
		}
	}
	return classes
}

func (p *Partition) blockAt(v uint32, depth int) uint32 {
	if depth == Unbounded {
		return p.History.Block(v)
	}
	return p.History.BlockAt(v, depth)
}

// Groups lists the classes. It costs O(n), or O(n log n) under a depth.
func (p *Partition) Groups() *Groups { return p.groupsAt(p.Depth) }

// Groups divide the elements, or the names. They are numbered in the order of their first members.
type Groups struct {
	Of             []uint32 // each member's group
	start, members []uint32
}

// Len returns the number of groups.
func (g *Groups) Len() int { return len(g.start) - 1 }

// Members returns those of a group, ascending.
func (g *Groups) Members(group uint32) []uint32 { return g.members[g.start[group]:g.start[group+1]] }

func (g *Groups) size(group uint32) uint32 { return g.start[group+1] - g.start[group] }

func (p *Partition) groupsAt(depth int) *Groups {
	of, count := make([]uint32, p.Model.Len()), uint32(0)
	number := make([]uint32, p.History.Len()) // of a block: 1 + its group, or 0
	for v := range uint32(len(of)) {
		block := p.blockAt(v, depth)
		if number[block] == 0 {
			count++
			number[block] = count
		}
		of[v] = number[block] - 1
	}
	return newGroups(of, int(count))
}

func newGroups(of []uint32, count int) *Groups {
	start := make([]uint32, count+2) // start[g+1] is g's cursor, and ends as the start of g+1
	for _, group := range of {
		start[group+2]++
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	members := make([]uint32, len(of))
	for v, group := range of {
		members[start[group+1]] = uint32(v)
		start[group+1]++
	}
	return &Groups{of, start[:count+1], members}
}
