package explain

import (
	"cmp"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/model"
)

// A step is a difference in edges. The richer element has count edges of at least a degree, by
// one role, into the witness's block. The poorer has fewer, and further such edges to the rivals.
type step struct {
	richer, poorer uint32
	swapped        bool // the richer is the one at which the concept must fail
	role           uint32
	inverse        bool
	degree         uint32
	witness        uint32
	count, matched int
	rivals         []uint32 // those that are the easiest to tell from the witness first
}

// A reach is an edge, with its target's block.
type reach struct {
	engine.Edge
	block uint32
}

// choose returns the difference that has the fewest rivals to rule out.
func (e *explainer) choose(holds, fails uint32, round int) (best step) {
	least := -1
	for _, inverse := range []bool{false, true} {
		if inverse && !e.Inverse {
			break
		}
		var sides [2][]reach
		var degrees [2][]engine.Edge // by role, then descending degree
		for i, v := range [2]uint32{holds, fails} {
			degrees[i] = slices.Clone(e.Evaluator.Edges(v, inverse))
			slices.SortFunc(degrees[i], byStrength)
			for _, edge := range degrees[i] {
				sides[i] = append(sides[i], reach{edge, e.History.BlockAt(edge.To, round-1)})
			}
			slices.SortStableFunc(sides[i], byGroup)
		}
		for side, ours := range sides {
			theirs, count := sides[1-side], 0
			for i, r := range ours {
				count++
				if i > 0 && byGroup(ours[i-1], r) != 0 {
					count = 1
				}
				if count > 1 && !e.Counting {
					continue
				}
				lo, _ := slices.BinarySearchFunc(theirs, r, byGroup)
				matched, _ := slices.BinarySearchFunc(theirs[lo:], r, func(x, r reach) int {
					return cmp.Or(byGroup(x, r), weaker(x.Degree, r.Degree))
				})
				strong, _ := slices.BinarySearchFunc(model.OfRole(degrees[1-side], r.Role), r.Degree, func(x engine.Edge, d uint32) int {
					return weaker(x.Degree, d)
				})
				// So many rivals must go. Of equal costs, "some" beats "min", and the first a negation.
				if cost := 2*max(0, strong-count+1) + min(count-1, 1); matched < count && (least < 0 || cost < least) {
					pair := [2]uint32{holds, fails}
					least, best = cost, step{pair[side], pair[1-side], side == 1, r.Role, inverse, r.Degree, r.To, count, matched, nil}
				}
			}
		}
	}
	e.findRivals(&best, round)
	return best
}

func byStrength(a, b engine.Edge) int {
	return cmp.Or(cmp.Compare(a.Role, b.Role), cmp.Compare(b.Degree, a.Degree), cmp.Compare(a.To, b.To))
}

func byGroup(a, b reach) int {
	return cmp.Or(cmp.Compare(a.Role, b.Role), cmp.Compare(a.block, b.block))
}

// weaker makes a search among descending degrees find the first that is below the bound.
func weaker(degree, bound uint32) int {
	if degree >= bound {
		return -1
	}
	return 1
}

func (e *explainer) findRivals(s *step, round int) {
	type rival struct {
		element uint32
		pairKey
	}
	var rivals []rival
	block := e.History.BlockAt(s.witness, round-1)
	for _, edge := range model.OfRole(e.Evaluator.Edges(s.poorer, s.inverse), s.role) {
		if edge.Degree >= s.degree && e.History.BlockAt(edge.To, round-1) != block {
			rivals = append(rivals, rival{edge.To, e.key(s.witness, edge.To)})
		}
	}
	slices.SortStableFunc(rivals, func(a, b rival) int { return cmp.Or(cmp.Compare(a.round, b.round), cmp.Compare(a.fails, b.fails)) })
	for _, r := range rivals {
		s.rivals = append(s.rivals, r.element)
	}
}

// A difference is a label that two elements have to different degrees.
type difference struct {
	concept uint32
	degrees [2]uint32
}

// differ returns the plainest label in which two elements differ, if there is one.
func (e *explainer) differ(u, v uint32) (best difference, ok bool) {
	degrees := map[uint32][2]uint32{}
	var order []uint32
	for i, element := range [2]uint32{u, v} {
		for _, l := range e.model.Graph.LabelsOf(element) {
			d := degrees[l.Concept]
			d[i] = l.Degree
			degrees[l.Concept], order = d, append(order, l.Concept)
		}
	}
	least := 0
	for _, id := range order {
		c, d := e.model.Concepts[id], degrees[id]
		cost := 0
		for i, awkward := range []bool{d[0] < d[1], e.gradedConcepts[id], c.Value != "", c.Expression != "", c.Repeat > 0} {
			if awkward {
				cost += 1 << i
			}
		}
		if d[0] != d[1] && (!ok || cost < least) {
			best, least, ok = difference{id, d}, cost, true
		}
	}
	return best, ok
}

// atom tells apart two elements that round 0 separated.
func (e *explainer) atom(holds, fails uint32) axiom.ID {
	d, ok := e.differ(holds, fails)
	if !ok {
		if pin, ok := e.Pins[holds]; ok {
			return e.nominal(pin)
		}
		return e.pool.Add(axiom.Node{Op: axiom.Not, A: e.nominal(e.Pins[fails])})
	}
	c := e.model.Concepts[d.concept]
	n := axiom.Node{Op: axiom.Atom, Name: concept.AtomName(c)}
	if c.Value != "" {
		if id := e.byDatatype(c, holds, fails); id != axiom.None {
			return id
		}
		value := e.pool.Add(axiom.Node{Op: axiom.Literal, Value: c.Value})
		n = axiom.Node{Op: axiom.AtLeast, Count: c.Repeat + 1, Name: c.Name, Data: true, A: value}
	}
	return e.threshold(e.pool.Add(n), e.gradedConcepts[d.concept], max(d.degrees[0], d.degrees[1]), d.degrees[0] < d.degrees[1])
}

func (e *explainer) nominal(pin model.Pin) axiom.ID {
	return e.pool.Add(axiom.Node{Op: axiom.Nominal, Name: e.model.Names[pin.Name]})
}

// byDatatype tells two elements apart by a fuzzy datatype, if values count by those and one can.
// It takes the one on which they differ most.
func (e *explainer) byDatatype(c model.Concept, holds, fails uint32) (best axiom.ID) {
	// A graded value would make the concept depend on the logic.
	if e.model.Fuzzifier == nil || e.gradedData[c.Name] {
		return axiom.None
	}
	widest := 0.0
	for _, d := range e.model.TBox.Datatypes {
		if d.Fault != nil {
			continue
		}
		id := e.pool.Some(axiom.Role{Name: c.Name, Data: true}, e.pool.Add(axiom.Node{Op: axiom.Datatype, Name: d.Name}))
		values := e.Evaluator.At(id, concept.Godel, holds, fails)
		n := axiom.Node{Op: axiom.Compare, A: id, Relation: ">=", Number: e.model.Degrees.Spell(slices.Max(values))}
		if values[0] < values[1] {
			n.Relation = "<"
		}
		if gap := slices.Max(values) - slices.Min(values); gap > widest {
			best, widest = e.pool.Add(n), gap
		}
	}
	return best
}
