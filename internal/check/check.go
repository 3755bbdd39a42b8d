// Package check evaluates axioms in a model, which it reads as a closed world.
//
// Every axiom comes down to implications "x implies y", one for each element or tuple of elements. Where
// the axiom only forbids, as a disjointness does, y is 0. The axiom's value is the least of them.
package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/inclusion"
	"fdlmin/internal/model"
)

// A Failure is an axiom that falls short of its degree.
type Failure struct {
	Axiom         string
	Degree, Value float64
	Name          string // of the first individual at which the axiom is worst off
	Reason        string
}

// A Skip is an axiom that cannot be evaluated.
type Skip struct{ Axiom, Reason string }

// A Report has the verdicts on a model's axioms, in their order.
type Report struct {
	Checked  int // the axioms that hold or fail
	Failures []Failure
	Skipped  []Skip
}

// Axioms checks all axioms of a model, under a logic that is named as for concept.LogicFor.
func Axioms(ctx context.Context, m *model.Model, logic string) (report Report, err error) {
	l, err := concept.LogicFor(m, logic)
	if err != nil {
		return Report{}, err
	}
	c := newChecker(ctx, m, l)
	for i := range m.TBox.Axioms {
		a := &m.TBox.Axioms[i]
		if !inclusion.Asserts(a) {
			continue
		}
		if obstacle := c.obstacle(a); obstacle != nil {
			report.Skipped = append(report.Skipped, Skip{a.Text, obstacle.Error()})
			continue
		}
		report.Checked++
		if c.fails(a) {
			report.Failures = append(report.Failures, c.failure(a))
		}
		if err := ctx.Err(); err != nil {
			return Report{}, err
		}
	}
	return report, nil
}

// A checker evaluates one axiom at a time. Once its context is done its verdicts mean nothing, so callers ask the context after each.
type checker struct {
	*concept.Evaluator
	ctx   context.Context
	logic concept.Logic
	index *index // made on first use

	grade inclusion.Grade
	worst violation
}

// A violation is an implication that falls short.
type violation struct {
	value, gap float64 // the gap between premise and conclusion ranks those of one value; it is 0 for no violation
	element    uint32
	why        func() string
}

func newChecker(ctx context.Context, m *model.Model, logic concept.Logic) *checker {
	e := concept.NewPool(m).Evaluator()
	e.Exact = true
	return &checker{Evaluator: e, ctx: ctx, logic: logic}
}

var errLeftOut = errors.New("is left out")

// obstacle returns why an axiom cannot be evaluated, or nil.
func (c *checker) obstacle(a *axiom.Axiom) error {
	if a.Kind == axiom.Uninterpreted || a.Kind == axiom.Constraint {
		return errors.New("axioms of this kind are not evaluated")
	}
	if !inclusion.IsTrivial(a) && slices.ContainsFunc(a.Roles, func(r axiom.Role) bool { return concept.IsUniversal(r.Name) }) {
		return concept.ErrUniversal
	}
	evaluable := c.Evaluable
	if a.Kind == axiom.Range && a.Roles[0].Data {
		evaluable = c.EvaluableRange
	}
	for _, id := range a.Concepts {
		if err := evaluable(id); err != nil {
			return err
		}
	}
	if m := c.Model; len(m.LeftOut) > 0 {
		for _, name := range inclusion.Names(c.Pool.Pool, a.Concepts, a.Roles) {
			if _, leftOut := slices.BinarySearch(m.LeftOut, name); leftOut {
				return fmt.Errorf("%s %w", m.Short(name), errLeftOut)
			}
		}
	}
	return nil
}

// roundingError is by how much a conclusion may fall short where floating-point arithmetic went into it.
const roundingError = 1e-12

// isWorst judges the implication from x to y at an element. If it is the worst violation so far, the
// caller must set c.worst.why.
func (c *checker) isWorst(x, y float64, element uint32) bool {
	shortfall := c.grade.Forces(x) - y
	if shortfall <= 0 || shortfall <= roundingError && y > 0 && c.logic.IsArithmetic() {
		return false
	}
	v := violation{value: c.grade.Value(x, y), gap: shortfall, element: element}
	if w := c.worst; w.gap > 0 && cmp.Or(cmp.Compare(v.value, w.value), cmp.Compare(w.gap, v.gap), cmp.Compare(v.element, w.element)) >= 0 {
		return false
	}
	c.worst = v
	return true
}

// fails reports whether an axiom with no obstacle falls short.
func (c *checker) fails(a *axiom.Axiom) bool {
	c.grade, c.worst = inclusion.GradeOf(c.Pool, a, c.logic), violation{}
	switch a.Kind {
	case axiom.Range:
		c.checkRange(a.Roles[0], a.Concepts[0])
		return c.worst.gap > 0
	case axiom.Disjoint:
		c.checkDisjoint(a.Concepts)
	case axiom.DisjointUnion:
		c.checkDisjoint(a.Concepts[1:])
	case axiom.DisjointRoles:
		for i, r := range a.Roles {
			for _, s := range a.Roles[:i] {
				c.checkDisjointRoles(s, r)
			}
		}
	case axiom.Asymmetric:
		c.checkDisjointRoles(a.Roles[0], inclusion.Inverse(a.Roles[0]))
	case axiom.CrispRole:
		for _, r := range a.Roles {
			c.checkCrispRole(r)
		}
	case axiom.Functional:
		c.checkFunctional(a.Roles[0])
	case axiom.InverseFunctional:
		c.checkInverseFunctional(a.Roles[0])
	case axiom.Irreflexive:
		c.checkIrreflexive(a.Roles[0])
	case axiom.Different:
		c.checkDifferent(a.Individuals)
	case axiom.NegativeAssertion:
		c.checkDenial(a.Roles[0], a.Individuals[0], c.Node(a.Concepts[0]))
	case axiom.Key:
		c.checkKey(a.Concepts[0], a.Roles)
	}
	concepts, roles, _ := inclusion.Of(c.Pool, a)
	for _, in := range concepts {
		c.checkConcepts(in)
	}
	for _, in := range roles {
		c.checkRoles(in)
	}
	return c.worst.gap > 0
}

// failure describes the axiom that has just failed.
func (c *checker) failure(a *axiom.Axiom) Failure {
	return Failure{a.Text, c.grade.Degree, c.worst.value, c.Model.Name(c.worst.element), c.worst.why()}
}
