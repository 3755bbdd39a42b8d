package infer

import (
	"context"
	"iter"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/model"
)

// A closure is the degrees so far, and the events that have not yet reached their readers.
type closure struct {
	*network
	budget budget
	queue  queue
	cells  cells
	edges  edges

	facts     []factUse // by fact
	cause     float64   // the degree of the event that is being taken
	repeats   int
	unsettled bool
	visits    int // of events and edges, to ask the context now and then
	arguments []float64
}

// A factUse is how rules read a fact: through a slot, through a data property, or not at all.
type factUse struct {
	slot     slot
	property uint32
}

func newClosure(n *network, b budget) *closure {
	m := n.Model
	c := &closure{
		network: n, budget: b, queue: newQueue(m.Degrees.Value), cells: cells{rows: make([][]cell, m.Len())}, edges: newEdges(),
		facts: make([]factUse, len(m.Facts)),
	}
	for i := range m.Facts {
		c.facts[i] = factUse{never, none}
		switch f := &m.Facts[i]; {
		case f.Concept == model.NoLabel:
		case f.Expression != axiom.None:
			c.facts[i].slot = n.asserted[f.Expression]
		case m.Concepts[f.Concept].Value == "":
			c.facts[i].slot = n.atoms[m.Concepts[f.Concept].Name]
		default:
			if r, ok := n.named[axiom.Role{Name: m.Concepts[f.Concept].Name, Data: true}]; ok {
				c.facts[i].property = r.property()
			}
		}
	}
	return c
}

// run raises the degrees to the least fixed point of the rules.
func (c *closure) run(ctx context.Context) error {
	m := c.Model
	readers := make([][]uint32, len(m.Roles)) // the properties that start with a role's edges
	for i, p := range c.properties {
		if p.stated != none && len(p.readers[0])+len(p.readers[1]) > 0 {
			readers[p.stated] = append(readers[p.stated], uint32(i))
		}
	}
	var universal []seed
	for _, s := range c.seeds {
		if s.element == everywhere {
			universal = append(universal, s)
		} else {
			c.raise(s.slot, s.element, s.degree)
		}
	}
	for v := range uint32(m.Len()) {
		for _, s := range universal {
			c.raise(s.slot, v, s.degree)
		}
		for _, stated := range m.FactsOf(v) {
			if use := c.facts[stated.Concept]; use.slot != never {
				c.raise(use.slot, v, m.Degrees.Value[stated.Degree])
			} else if use.property != none {
				c.queue.add(level(stated.Degree), event{use.property, v, stated.Concept})
			}
		}
		for _, e := range m.Graph.EdgesOf(v) {
			for _, p := range readers[e.Role] {
				c.queue.add(level(e.Degree), event{p, v, e.To})
			}
		}
		// Nothing is above 1, so those events need not wait for the other elements. Their memory is still in the cache.
		if err := c.drain(ctx, 1); err != nil {
			return err
		}
	}
	return c.drain(ctx, 0)
}

// drain takes the events that have at least a degree, and those that they cause.
func (c *closure) drain(ctx context.Context, least float64) error {
	for {
		if err := c.mayGoOn(ctx); err != nil {
			return err
		}
		e, l, ok := c.queue.take(least)
		switch {
		case !ok:
			return nil
		case e.to != none:
			c.edgeRose(e, c.queue.degrees[l])
		case c.queue.degrees[l] == 1 || level(c.cells.get(e.from, slot(e.index))) == l: // else it has risen again since
			c.slotRose(slot(e.index), e.from, c.queue.degrees[l])
		}
	}
}

func (c *closure) mayGoOn(ctx context.Context) error {
	c.visits++
	switch {
	case len(c.edges.all) > c.budget.edges:
		counts := make([]int, len(c.properties))
		for _, e := range c.edges.all[1:] {
			counts[e.index]++
		}
		return &SizeError{c.budget.edges, c.Model.Short(c.properties[slices.Index(counts, slices.Max(counts))].name)}
	case c.cells.count > c.budget.cells:
		return &SizeError{Limit: c.budget.cells}
	case c.visits > 1<<12:
		c.visits = 0
		return ctx.Err()
	}
	return nil
}

func (c *closure) value(s slot, v uint32) float64 {
	if s == always {
		return 1
	}
	return c.queue.degrees[c.cells.get(v, s)]
}

// raise makes a slot at least a degree at an element.
func (c *closure) raise(s slot, v uint32, degree float64) {
	if degree == 0 {
		return
	}
	held := c.cells.at(v, s)
	if old := c.queue.degrees[*held]; old < degree && c.mayRise(old, degree) {
		l := c.queue.level(degree)
		*held = uint32(l)
		if len(c.slots[s].readers) > 0 {
			c.queue.add(l, event{uint32(s), v, none})
		}
	}
}

// mayRise ends a cycle of rules that gains a little in each round, and might run for 10^15 of them. Such a cycle
// shows as a degree that rises above that of the event which caused it. Once there have been too many, no degree
// that is above 0 may do so again. What is held stays a lower bound.
func (c *closure) mayRise(old, degree float64) bool {
	if old == 0 || degree <= c.cause {
		return true
	}
	c.repeats++
	c.unsettled = c.unsettled || c.repeats > c.budget.repeats+repeatsEach*(c.cells.count+len(c.edges.all))
	return !c.unsettled || degree == 1
}

// raiseEdge makes a role at least a degree from one element to another, or to a data value.
func (c *closure) raiseEdge(r role, from, to uint32, degree float64) {
	if r.isInverse() {
		from, to = to, from
	}
	m, p := c.Model, &c.properties[r.property()]
	if degree == 0 || p.stated != none && m.Degrees.Value[model.DegreeOf(m.Graph.EdgesOf(from), p.stated, to)] >= degree {
		return
	}
	key := event{r.property(), from, to}
	entry := c.edges.entry(key)
	place := *entry
	if place == 0 {
		place = c.edges.add(entry, key)
		for direction, end := range [2]uint32{from, to} {
			if list := p.lists[direction]; list != never {
				first := c.cells.at(end, list)
				c.edges.all[place].next[direction], *first = *first, place
			}
		}
	}
	e := &c.edges.all[place]
	if old := c.queue.degrees[e.level]; old < degree && c.mayRise(old, degree) {
		e.level = c.queue.level(degree)
		if len(p.readers[0])+len(p.readers[1]) > 0 {
			c.queue.add(e.level, key)
		}
	}
}

// neighbours yields where a role leads from v, with the degrees. An edge that was stated and then raised comes twice.
func (c *closure) neighbours(r role, v uint32) iter.Seq2[uint32, float64] {
	return func(yield func(uint32, float64) bool) {
		p := &c.properties[r.property()]
		if p.stated != none {
			for _, e := range model.OfRole(c.Edges(v, r.isInverse()), p.stated) {
				c.visits++
				if !yield(e.To, c.queue.degrees[e.Degree]) {
					return
				}
			}
		}
		for place := c.cells.get(v, p.lists[r&1]); place != 0; {
			e := c.edges.all[place]
			c.visits++
			if !yield([2]uint32{e.to, e.from}[r&1], c.queue.degrees[e.level]) {
				return
			}
			place = e.next[r&1]
		}
	}
}

func (c *closure) slotRose(s slot, x uint32, degree float64) {
	c.cause = degree
	for i := range c.slots[s].readers {
		switch r := &c.slots[s].readers[i]; r.action {
		case conclude:
			c.raise(r.target, x, r.grade.Forces(degree))
		case recombine:
			target := &c.slots[r.target]
			c.arguments = c.arguments[:0]
			for _, argument := range target.arguments {
				c.arguments = append(c.arguments, c.value(argument, x))
			}
			c.raise(r.target, x, c.Combine(target.node, c.logic, c.arguments))
		case toNeighbours:
			for y, strength := range c.neighbours(r.role, x) {
				c.raise(r.target, y, c.logic.And(strength, degree))
			}
		case restrict:
			for y, strength := range c.neighbours(r.role, x) {
				c.raise(r.target, y, c.logic.Detach(strength, degree))
			}
		case assertValue:
			c.raiseEdge(r.role, x, r.object, degree)
		case assertLoop:
			c.raiseEdge(r.role, x, x, degree)
		}
	}
}

func (c *closure) edgeRose(e event, degree float64) {
	if degree < 1 && c.queue.degrees[c.edges.all[*c.edges.entry(e)].level] > degree {
		return // it has risen again since
	}
	c.cause = degree
	readers := &c.properties[e.index].readers
	c.tell(readers[0], e.from, e.to, degree)
	c.tell(readers[1], e.to, e.from, degree)
}

func (c *closure) tell(readers []reader, x, y uint32, degree float64) {
	for i := range readers {
		switch r := &readers[i]; r.action {
		case testFiller:
			c.raise(r.target, x, c.logic.And(degree, c.value(r.other, y)))
		case testValue:
			membership := 1.0
			if r.dataRange != axiom.Top {
				membership = c.Membership(r.dataRange, c.logic, c.literal(y).Value())
			}
			c.raise(r.target, x, c.logic.And(degree, membership))
		case testLoop:
			if x == y {
				c.raise(r.target, x, degree)
			}
		case applyOnly:
			c.raise(r.target, y, c.logic.Detach(degree, c.value(r.other, x)))
		case includeEdge:
			c.raiseEdge(r.role, x, y, r.grade.Forces(degree))
		case extend:
			for z, strength := range c.neighbours(r.next, y) {
				c.raiseEdge(r.role, x, z, r.grade.Forces(c.logic.And(degree, strength)))
			}
		}
	}
}
