package minimize

import (
	"context"

	"fdlmin/internal/check"
	"fdlmin/internal/concept"
	"fdlmin/internal/infer"
	"fdlmin/internal/model"
	"fdlmin/interp"
)

// BrokenAxioms returns the axioms of the original's files that hold there and fail in a result that
// was made with the options. The values of concepts do not cover all axioms: a role may stop being
// irreflexive when its two ends merge, and any axiom may fail under a depth or a tolerance.
func BrokenAxioms(ctx context.Context, original, result *interp.Interpretation, o Options, logic interp.Logic) ([]interp.Failure, error) {
	if original == nil || result == nil {
		return nil, errNil
	}
	var kept *check.Mode
	if o.Depth == nil && o.Tolerance == 0 {
		kept = new(check.Mode(o.Mode(original)))
	}
	// A logic that the file misspells must not keep it from being minimized, which needs none.
	if _, err := concept.LogicFor(modelOf(original), ""); err != nil && logic == "" {
		logic = interp.Godel
	}
	broken, err := check.Broken(ctx, modelOf(original), modelOf(result), string(logic), kept)
	var failures []interp.Failure
	for _, f := range broken {
		failures = append(failures, interp.Failure(f))
	}
	return failures, err
}

// Caveats quotes the axioms that merging may have broken and that [BrokenAxioms] cannot evaluate,
// such as SWRL rules. It is empty if the result is the input.
func (r *Result) Caveats() []string {
	if r == nil || r.Interpretation == nil || modelOf(r.Interpretation) == r.Partition.inside().Model {
		return nil
	}
	return check.Unsure(context.Background(), r.Partition.inside().Model, check.Mode(r.Mode))
}

// InferenceNotice returns a line for the user if Compare would answer otherwise after
// [interp.Interpretation.Infer], or if too much follows from the axioms to find that out quickly.
// Otherwise it returns "".
func (p *Partition) InferenceNotice(ctx context.Context, a, b string, logic interp.Logic) (string, error) {
	problem := p.inside().Problem
	two, err := pairOf(problem.Model, a, b)
	if err != nil {
		return "", err
	}
	if _, err := concept.LogicFor(problem.Model, string(logic)); err != nil && logic == "" {
		return "", nil // nothing can be inferred under a logic that the file misspells
	}
	return infer.Preview(ctx, problem.Model, string(logic), nil, func(raised *model.Model) (bool, error) {
		before, err := p.Compare(ctx, a, b)
		if err != nil {
			return false, err
		}
		if before != nil && !hasValues(interpretationOf(raised), before, two) {
			return true, nil
		}
		problem.Model = raised
		after, err := problem.Refine(ctx)
		if err != nil {
			return false, err
		}
		_, separated := after.History.Separation(two.elements[0], two.elements[1])
		return separated != (before != nil), nil
	})
}

// hasValues reports whether a difference's concept has its values in another interpretation of the same names.
func hasValues(in *interp.Interpretation, d *Difference, two pair) bool {
	c, err := in.Parse(d.Concept)
	if err != nil { // a short name in it has become ambiguous, which changes no value
		return true
	}
	for i, name := range two.names {
		if value, err := c.At(two.model.Names[name], interp.Godel); err != nil || value != d.Values[i] {
			return false
		}
	}
	return true
}
