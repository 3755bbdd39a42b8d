// Package explain builds, from the history of a refinement, a concept that tells two elements apart.
//
// Two elements that round k separates differ in their edges into some block of round k-1.
// One of them has a witness there that the other's successors, the rivals, cannot match. The
// filler is a conjunction of concepts that hold of the witness and each rule out some rivals.
// These have depth k-1 at most, and no concept of less than depth k can do, so the result has
// the least depth. Every part has only the values 0 and 1, on which all logics agree.
package explain

import (
	"context"
	"errors"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/model"
)

// A History tells when a refinement separated elements. See engine.Partition.
type History interface {
	BlockAt(v uint32, round int) uint32
	Separation(u, v uint32) (round int, separated bool)
}

// A Problem is a refined model.
type Problem struct {
	Evaluator         *concept.Evaluator
	History           History
	Counting, Inverse bool
	// Pins are the nominals by element.
	Pins map[uint32]model.Pin
	// Name returns what sentences call an element.
	Name func(element uint32) string
}

// An Explanation tells two elements apart.
type Explanation struct {
	Concept axiom.ID
	Values  [2]float64 // the same under every logic
	Reason  string
}

type explainer struct {
	Problem
	pool  *concept.Pool
	model *model.Model
	known map[pairKey]axiom.ID
	// A role or concept that has only the degree 1 needs no threshold.
	gradedRoles, gradedConcepts []bool
	gradedData                  map[string]bool
}

// A pairKey stands for all pairs from two blocks of the round that separates them, since a
// concept of that depth has one value on such a block.
type pairKey struct {
	holds, fails uint32
	round        int
}

// Explain tells apart two elements that the refinement separated. The concept has been evaluated.
func (p Problem) Explain(ctx context.Context, u, v uint32) (Explanation, error) {
	m := p.Evaluator.Model
	e := &explainer{Problem: p, pool: p.Evaluator.Pool, model: m, known: map[pairKey]axiom.ID{}, gradedData: map[string]bool{}}
	e.gradedRoles, e.gradedConcepts = make([]bool, len(m.Roles)), make([]bool, len(m.Concepts))
	for _, edge := range m.Graph.Edges {
		e.gradedRoles[edge.Role] = e.gradedRoles[edge.Role] || edge.Degree != m.Degrees.One()
	}
	for _, l := range m.Graph.Labels {
		if l.Degree != m.Degrees.One() && !e.gradedConcepts[l.Concept] {
			e.gradedConcepts[l.Concept], e.gradedData[m.Concepts[l.Concept].Name] = true, true
		}
	}
	root, err := e.build(ctx, u, v)
	if err != nil {
		return Explanation{}, err
	}
	// At the top, the degrees themselves say more than whether they pass a threshold.
	if n := e.pool.Node(root); n.Op == axiom.Not || n.Op == axiom.Compare {
		root = n.A
	}
	x := Explanation{Concept: e.simplified(root, u, v)}
	x.Values = [2]float64(p.Evaluator.At(x.Concept, concept.Godel, u, v))
	if x.Values[0] == x.Values[1] {
		return Explanation{},
			errors.New("the concept that was found does not tell the two apart; this is a bug in fdl-min, so please report it")
	}
	x.Reason = e.reason(u, v, root)
	return x, nil
}

func (e *explainer) key(holds, fails uint32) pairKey {
	round, _ := e.History.Separation(holds, fails)
	return pairKey{e.History.BlockAt(holds, round), e.History.BlockAt(fails, round), round}
}

// A frame is a concept under construction. The frames are a stack of our own, since they
// nest as deep as the data.
type frame struct {
	key pairKey
	step
	conjuncts []axiom.ID
	excluded  [][]uint32 // the rivals that each conjunct rules out
}

// build returns a concept that is 1 at one element and 0 at the other.
func (e *explainer) build(ctx context.Context, holds, fails uint32) (axiom.ID, error) {
	var stack []*frame
	need := func(holds, fails uint32) axiom.ID {
		key := e.key(holds, fails)
		if e.known[key] == axiom.None && key.round == 0 {
			e.known[key] = e.atom(holds, fails)
		} else if e.known[key] == axiom.None {
			stack = append(stack, &frame{key: key, step: e.choose(holds, fails, key.round)})
		}
		return e.known[key]
	}
	for need(holds, fails); len(stack) > 0; {
		if err := ctx.Err(); err != nil {
			return axiom.None, err
		}
		f := stack[len(stack)-1]
		if f.matched+len(f.rivals) < f.count {
			e.known[f.key], stack = e.finish(f), stack[:len(stack)-1]
		} else if conjunct := need(f.witness, f.rivals[0]); conjunct != axiom.None {
			e.exclude(f, conjunct)
		}
	}
	return e.known[e.key(holds, fails)], nil
}

// Shortening by evaluation is for concepts that a person might read, and within a budget of steps.
const (
	readable = 200
	budget   = 3_000_000
)

func (e *explainer) canEvaluate(id axiom.ID) bool {
	return e.pool.Size(id) <= readable && e.Evaluator.Steps < budget
}

// exclude adds a conjunct, and drops the rivals that fail it: at least those like the first.
func (e *explainer) exclude(f *frame, conjunct axiom.ID) {
	var values []float64
	if len(f.rivals) > 1 && e.canEvaluate(conjunct) {
		values = e.Evaluator.At(conjunct, concept.Godel, f.rivals...)
	}
	key := e.key(f.witness, f.rivals[0])
	var gone []uint32
	if values == nil { // rivals of one block are together
		n := 1
		for n < len(f.rivals) && e.History.BlockAt(f.rivals[n], key.round) == key.fails {
			n++
		}
		gone, f.rivals = f.rivals[:n], f.rivals[n:]
	} else {
		var left []uint32
		for i, rival := range f.rivals {
			if values[i] == 0 {
				gone = append(gone, rival)
			} else {
				left = append(left, rival)
			}
		}
		f.rivals = left
	}
	f.conjuncts, f.excluded = append(f.conjuncts, conjunct), append(f.excluded, gone)
}

func (e *explainer) conjunction(conjuncts []axiom.ID) axiom.ID {
	return e.pool.Join(axiom.And, axiom.Ambient, conjuncts...)
}

func (e *explainer) finish(f *frame) axiom.ID {
	// A later conjunct may rule out all that an earlier one did. The last is always needed.
	for i := len(f.conjuncts) - 2; i >= 0 && len(f.conjuncts) < readable; i-- {
		later := e.conjunction(f.conjuncts[i+1:])
		if e.canEvaluate(later) && slices.Max(e.Evaluator.At(later, concept.Godel, f.excluded[i]...)) == 0 {
			f.conjuncts = slices.Delete(f.conjuncts, i, i+1)
		}
	}
	id := e.pool.Add(axiom.Node{
		Op: axiom.AtLeast, Count: f.matched + len(f.rivals) + 1, Inverse: f.inverse,
		Name: e.model.Roles[f.role], A: e.conjunction(f.conjuncts),
	})
	return e.threshold(id, e.gradedRoles[f.role], f.degree, f.swapped)
}

// threshold returns the concept "id is at least this degree", or its negation.
func (e *explainer) threshold(id axiom.ID, graded bool, degree uint32, negated bool) axiom.ID {
	switch n := (axiom.Node{Op: axiom.Compare, A: id, Relation: ">=", Number: e.model.Degrees.Text[degree]}); {
	case graded && negated:
		n.Relation = "<"
		return e.pool.Add(n)
	case graded:
		return e.pool.Add(n)
	case negated:
		return e.pool.Add(axiom.Node{Op: axiom.Not, A: id})
	}
	return id
}

// simplified returns the concept without its lower bounds, if it then still tells the two
// apart and has the same values under every logic.
func (e *explainer) simplified(root axiom.ID, u, v uint32) axiom.ID {
	if !e.canEvaluate(root) {
		return root
	}
	bare := map[axiom.ID]axiom.ID{}
	for _, id := range e.pool.Parts(root) {
		n := *e.pool.Node(id)
		n.A, n.B = bare[n.A], bare[n.B]
		if n.Op == axiom.Compare && n.Relation == ">=" {
			bare[id] = n.A
		} else {
			bare[id] = e.pool.Add(n)
		}
	}
	values := e.Evaluator.At(bare[root], concept.Godel, u, v)
	for _, logic := range []concept.Logic{concept.Lukasiewicz, concept.Product, concept.Zadeh} {
		if values[0] == values[1] || !slices.Equal(values, e.Evaluator.At(bare[root], logic, u, v)) {
			return root
		}
	}
	return bare[root]
}
