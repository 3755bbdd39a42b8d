package distance

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/concept"
)

// A Witness is a concept that shows two elements to be some distance apart.
type Witness struct {
	Concept axiom.ID
	Values  [2]float64 // under Zadeh's logic
	Reason  string
}

// A Wording is what a witness is written with.
type Wording struct {
	Evaluator *concept.Evaluator
	// Name returns what sentences call an element.
	Name func(element uint32) string
}

// A witness is read off the refutations. If the move r(a,x) = p refutes a pair by d, every reply
// r(b,y) = q has q ≤ p − d, or a concept that is higher by d at x than at y. Shifted to be p at x,
// each of those is at most p − d at its y. So "r some" of their conjunction is at least p at a, and at most p − d at b.
type builder struct {
	*Space
	Wording
	pool     *concept.Pool
	distance fixed.Degree
	known    map[[2]stateID]separator
}

// A separator is a concept that is at least high at one state, and at most low at another.
type separator struct {
	concept   axiom.ID
	higher    stateID
	high, low fixed.Degree
}

// Witness returns a concept whose values at two elements differ by the lower bound that Between
// gave for them, or by more. That bound must be above 0. The concept has been evaluated.
func (s *Space) Witness(ctx context.Context, u, v uint32, bounds Bounds, w Wording) (Witness, error) {
	root := s.pairs[bounds.proof].states
	if bounds.proof == 0 {
		root = ordered(s.stateOf(u, s.Depth), s.stateOf(v, s.Depth))
	}
	b := &builder{s, w, w.Evaluator.Pool, bounds.Lower, map[[2]stateID]separator{}}
	found, err := b.build(ctx, root)
	if err != nil {
		return Witness{}, err
	}
	values := [2]float64(w.Evaluator.At(found.concept, concept.Zadeh, u, v))
	const rounding = 1e-9 // beyond 15 places, concepts are evaluated in floating point
	if math.Abs(values[0]-values[1]) < bounds.Lower.Float()-rounding {
		return Witness{},
			errors.New("the concept that was found does not attain the distance; this is a bug in fdl-min, so please report it")
	}
	return Witness{found.concept, values, b.reason(u, v, s.states[root[0]].depth)}, nil
}

// refutation returns the earliest move that put two states the distance apart. The moves that it
// rests on are earlier still, so following them ends. There is none if their profiles do it.
func (b *builder) refutation(states [2]stateID) (m move, found bool) {
	if gap(b.states[states[0]].profile, b.states[states[1]].profile) >= b.distance {
		return move{}, false
	}
	for r := b.pairs[b.pairID[states]].lastRaise; r != 0 && b.raises[r].bound >= b.distance; r = b.raises[r].previous {
		m = b.raises[r].move
	}
	return m, true
}

// rivals returns the arc of a move, and the replies that are too strong to be ruled out by their degrees.
func (b *builder) rivals(m move) (challenge arc, rivals []arc) {
	challenge, replies := b.options(m)
	return challenge, slices.DeleteFunc(slices.Clone(replies), func(reply arc) bool { return challenge.degree-reply.degree >= b.distance })
}

// A frame is a separator under construction. The frames are a stack of our own, since they nest as deep as the data.
type frame struct {
	move
	challenge arc
	rivals    []arc // those still to be ruled out
	conjuncts []conjunct
}

type conjunct struct {
	concept axiom.ID
	shift   fixed.Degree
}

func (b *builder) build(ctx context.Context, root [2]stateID) (separator, error) {
	var stack []*frame
	need := func(states [2]stateID) (x separator, ready bool) {
		x, ready = b.known[states]
		if ready {
			return x, true
		}
		m, found := b.refutation(states)
		if !found {
			b.known[states] = b.byProfile(states)
			return b.known[states], true
		}
		f := &frame{move: m}
		f.challenge, f.rivals = b.rivals(m)
		stack = append(stack, f)
		return separator{}, false
	}
	for need(root); len(stack) > 0; {
		if err := ctx.Err(); err != nil {
			return separator{}, err
		}
		f := stack[len(stack)-1]
		if len(f.rivals) == 0 {
			b.known[b.pairs[f.pair].states], stack = b.finish(f), stack[:len(stack)-1]
		} else if x, ready := need(ordered(f.challenge.to, f.rivals[0].to)); ready {
			b.exclude(f, x)
		}
	}
	return b.known[root], nil
}

// exclude adds a conjunct that rules out the first rival, and drops all that it rules out.
func (b *builder) exclude(f *frame, x separator) {
	if x.higher != f.challenge.to {
		x = separator{concept: b.not(x.concept), high: fixed.One - x.low, low: fixed.One - x.high}
	}
	// Any shift in this range leaves the challenge's target at its degree or more, and the rival low enough.
	ceiling := f.challenge.degree - b.distance
	least, most := f.challenge.degree-x.high, ceiling-x.low
	c := conjunct{concept: x.concept}
	if least > 0 {
		c.shift = fixed.Shortest(least, most)
	} else if most < 0 {
		c.shift = -fixed.Shortest(-most, -least)
	}
	// Of two shifts of one concept, the lower rules out all that the other does.
	if i := slices.IndexFunc(f.conjuncts, func(d conjunct) bool { return d.concept == c.concept }); i >= 0 {
		f.conjuncts[i].shift = min(f.conjuncts[i].shift, c.shift)
	} else {
		f.conjuncts = append(f.conjuncts, c)
	}
	f.rivals = f.rivals[1:]

	// Shortening by evaluation is for concepts that a person might read, and within a budget of steps.
	const readable, budget = 200, 3_000_000
	if len(f.rivals) == 0 || b.pool.Size(c.concept) > readable || b.Evaluator.Steps > budget {
		return
	}
	var elements []uint32
	for _, rival := range f.rivals {
		elements = append(elements, b.states[rival.to].element)
	}
	var left []arc
	highest := ceiling.Float()
	for i, value := range b.Evaluator.At(b.shifted(c), concept.Zadeh, elements...) {
		if value > highest {
			left = append(left, f.rivals[i])
		}
	}
	f.rivals = left
}

func (b *builder) finish(f *frame) separator {
	var conjuncts []axiom.ID
	for _, c := range f.conjuncts {
		conjuncts = append(conjuncts, b.shifted(c))
	}
	return separator{
		concept: b.pool.Some(b.roleOf(f.challenge.role), b.pool.Join(axiom.And, axiom.Ambient, conjuncts...)),
		higher:  b.pairs[f.pair].states[f.side], high: f.challenge.degree, low: f.challenge.degree - b.distance,
	}
}

func (b *builder) shifted(c conjunct) axiom.ID {
	if c.shift == 0 {
		return c.concept
	}
	return b.pool.Add(axiom.Node{Op: axiom.Shift, A: c.concept, Number: c.shift.Number()})
}

func (b *builder) not(id axiom.ID) axiom.ID {
	if n := b.pool.Node(id); n.Op == axiom.Not {
		return n.A
	}
	return b.pool.Add(axiom.Node{Op: axiom.Not, A: id})
}

func (b *builder) roleOf(r role) axiom.Role {
	return axiom.Role{Name: b.Model.Roles[r/2], Inverse: r.inverse()}
}

// A contrast is a feature with its values at two states, the higher first.
type contrast struct {
	feature
	number    uint32
	states    [2]stateID
	high, low fixed.Degree
}

// plainest returns the feature that best shows two profiles to be the distance apart.
func (b *builder) plainest(states [2]stateID) contrast {
	var all []contrast
	for _, sides := range [][2]stateID{states, {states[1], states[0]}} {
		for _, e := range b.states[sides[0]].profile {
			if low := valueIn(b.states[sides[1]].profile, e.feature); e.degree-low >= b.distance {
				all = append(all, contrast{b.features.list[e.feature], e.feature, sides, e.degree, low})
			}
		}
	}
	awkwardness := func(c contrast) int {
		if c.kind != label {
			return 0
		}
		x := b.Model.Concepts[c.index]
		return min(len(x.Value), 1) + 2*min(len(x.Expression), 1)
	}
	return slices.MinFunc(all, func(x, y contrast) int {
		return cmp.Or(cmp.Compare(awkwardness(x), awkwardness(y)), cmp.Compare(x.kind, y.kind), cmp.Compare(y.high-y.low, x.high-x.low),
			cmp.Compare(x.name, y.name), cmp.Compare(x.index, y.index))
	})
}

func (b *builder) byProfile(states [2]stateID) separator {
	c := b.plainest(states)
	return separator{b.conceptOf(c), c.states[0], c.high, c.low}
}

func (b *builder) conceptOf(c contrast) axiom.ID {
	m, data := b.Model, axiom.Role{Name: c.name, Data: true}
	switch c.kind {
	case strongest:
		return b.pool.Some(b.roleOf(role(c.index)), axiom.Top)
	case nominal:
		return b.pool.Add(axiom.Node{Op: axiom.Nominal, Name: m.Names[c.index]})
	case anyValue:
		return b.pool.Some(data, axiom.Top)
	case member, nonMember:
		datatype := b.pool.Add(axiom.Node{Op: axiom.Datatype, Name: m.TBox.Datatypes[c.index].Name})
		if c.kind == member {
			return b.pool.Some(data, datatype)
		}
		return b.not(b.pool.Add(axiom.Node{Op: axiom.Only, Name: c.name, Data: true, A: datatype}))
	}
	x := m.Concepts[b.labelOf(c)]
	if x.Value == "" {
		return b.pool.Atom(x)
	}
	return b.pool.Some(axiom.Role{Name: x.Name, Data: true}, b.pool.Add(axiom.Node{Op: axiom.Literal, Value: x.Value}))
}

// labelOf returns the concept of the label that gives a label or inRange feature its higher value.
func (b *builder) labelOf(c contrast) uint32 {
	labels := b.Model.Graph.LabelsOf(b.states[c.states[0]].element)
	return labels[slices.IndexFunc(labels, func(l engine.Label) bool {
		return b.degrees[l.Degree] == c.high && slices.Contains(b.features.givenBy(l.Concept), entry{c.number, fixed.One})
	})].Concept
}
