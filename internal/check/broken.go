package check

import (
	"context"
	"errors"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/inclusion"
	"fdlmin/internal/model"
)

// A Mode is the features of the concepts that have the same values, at any depth, in two models.
type Mode struct{ Counting, Inverse bool }

// Broken returns the axioms of the original that hold there and fail in the result, with their failures
// in the result. The result may be a file of its own, with other axioms or none.
//
// If kept is not nil, the axioms that its concepts can state are passed over, since they cannot have changed.
// What is left is mostly role axioms, so an ontology without those costs nothing.
func Broken(ctx context.Context, original, result *model.Model, logic string, kept *Mode) (broken []Failure, err error) {
	var atRisk []*axiom.Axiom
	for i := range original.TBox.Axioms {
		if a := &original.TBox.Axioms[i]; inclusion.Asserts(a) && (kept == nil || !kept.covers(original.TBox.Pool, a)) {
			atRisk = append(atRisk, a)
		}
	}
	if len(atRisk) == 0 {
		return nil, nil
	}
	l, err := concept.LogicFor(original, logic)
	if err != nil {
		return nil, err
	}
	judged, vocabulary := *result, *result.Vocabulary
	judged.Vocabulary, vocabulary.TBox = &vocabulary, original.TBox
	before, after := newChecker(ctx, original, l), newChecker(ctx, &judged, l)
	for _, a := range atRisk {
		if before.obstacle(a) == nil && after.fails(a) && !before.fails(a) {
			broken = append(broken, after.failure(a))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return broken, nil
}

// covers reports whether an axiom is an inclusion between concepts of the mode, or a set of those.
func (m Mode) covers(p *axiom.Pool, a *axiom.Axiom) bool {
	switch a.Kind {
	case axiom.Inclusion, axiom.Equivalence, axiom.Disjoint, axiom.DisjointUnion, axiom.CrispConcept:
	case axiom.Different, axiom.NegativeAssertion: // their individuals are nominals
	case axiom.Domain, axiom.Range: // the domain of an inverse role is a range, which needs no inverse
	case axiom.Functional, axiom.InverseFunctional:
		r := a.Roles[0]
		backwards := r.Inverse != (a.Kind == axiom.InverseFunctional)
		return r.Data && !backwards || !r.Data && m.Counting && (m.Inverse || !backwards)
	default:
		return false
	}
	return !slices.ContainsFunc(p.Parts(a.Concepts...), func(id axiom.ID) bool {
		n := p.Node(id)
		counts := n.Op == axiom.AtLeast && n.Count > 1 || n.Op == axiom.AtMost && n.Count > 0
		return n.Op == axiom.Self || n.Op == axiom.SigmaCount || n.FollowsRole() && (counts && !m.Counting || n.Inverse && !m.Inverse)
	})
}

// Unsure quotes the axioms that merging may break and that Broken cannot judge, such as SWRL rules.
func Unsure(ctx context.Context, original *model.Model, kept Mode) (axioms []string) {
	var c *checker
	for i := range original.TBox.Axioms {
		a := &original.TBox.Axioms[i]
		if !inclusion.Asserts(a) || a.Kind == axiom.Constraint || kept.covers(original.TBox.Pool, a) {
			continue
		}
		if c == nil {
			c = newChecker(ctx, original, concept.Godel) // the logic has no bearing on obstacles
		}
		if err := c.obstacle(a); err != nil && !errors.Is(err, errLeftOut) {
			axioms = append(axioms, a.Text)
		}
	}
	return axioms
}
