package interp

import (
	"context"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/check"
	"fdlmin/internal/concept"
	"fdlmin/internal/inclusion"
	"fdlmin/internal/infer"
	"fdlmin/internal/model"
)

// An Inference says what [Interpretation.Infer] did.
type Inference struct {
	Added, Raised int // assertions that had the degree 0, and that had a lower one
	// Unused quotes the axioms that are no rules, and Partial those of which only a part is one.
	// An asserted class expression counts as an axiom.
	Unused, Partial []string
	// Unsettled reports that a cycle of axioms was still raising degrees by small steps when inference
	// stopped. The degrees are entailed all the same, but some may be lower than the rules force.
	Unsettled bool
}

// String returns a line for a summary. Its wording may change.
func (i Inference) String() string {
	return infer.Report{Added: i.Added, Raised: i.Raised, Unused: i.Unused, Partial: i.Partial, Unsettled: i.Unsettled}.String()
}

// Infer returns the interpretation with each degree raised to what the rule-like axioms of its files force.
// No degree is above the entailed one, and no individual is added. It refuses a result that would be
// far larger than the input. docs/axioms.md has the rules and the limits.
func (in *Interpretation) Infer(ctx context.Context, logic Logic) (*Interpretation, Inference, error) {
	raised, r, err := infer.Close(ctx, in.model(), string(logic))
	if err != nil {
		return nil, Inference{}, err
	}
	return (*Interpretation)(model.Wrap(raised)), Inference{r.Added, r.Raised, r.Unused, r.Partial, r.Unsettled}, nil
}

// InferenceNotice returns a line for the user if the concept has other values after [Interpretation.Infer], or
// if too much follows from the axioms to find that out quickly. Otherwise it returns "".
func (c *Concept) InferenceNotice(ctx context.Context, logic Logic) (string, error) {
	m := c.parsed().pool.Model
	l, err := concept.LogicFor(m, string(logic))
	names := inclusion.Names(c.pool.Pool, []axiom.ID{c.root}, nil)
	if err != nil || names == nil {
		return "", err
	}
	return infer.Preview(ctx, m, string(logic), names, func(raised *model.Model) (bool, error) {
		before, err := c.pool.Evaluator().Everywhere(ctx, c.root, l)
		if err != nil {
			return false, err
		}
		after, err := c.pool.In(raised).Evaluator().Everywhere(ctx, c.root, l)
		return !slices.Equal(before, after), err
	})
}

// A Verdict says how far an interpretation is a model of its axioms.
type Verdict struct {
	Checked  int       // the axioms that were evaluated, the failures among them
	Failures []Failure // in the order of the input
	Skipped  []Skip    // likewise
	// Expressions counts the distinct class expressions that are asserted of individuals.
	// They are assertions and no axioms, and are not evaluated.
	Expressions int
}

// Holds reports whether no axiom that was evaluated falls short.
func (v Verdict) Holds() bool { return len(v.Failures) == 0 }

// A Failure is an axiom that falls short of its degree.
type Failure struct {
	Axiom         string // in the words of its file
	Degree, Value float64
	Name          string // of the individual at which the axiom has that value
	Reason        string // a plain sentence, whose wording may change
}

// A Skip is an axiom that cannot be evaluated, such as a SWRL rule.
type Skip struct {
	Axiom, Reason string
}

// Check evaluates the axioms of the interpretation's files in it, where what is not asserted is 0.
func (in *Interpretation) Check(ctx context.Context, logic Logic) (Verdict, error) {
	m := in.model()
	report, err := check.Axioms(ctx, m, string(logic))
	if err != nil {
		return Verdict{}, err
	}
	v := Verdict{Checked: report.Checked, Expressions: len(m.TBox.Asserted)}
	for _, f := range report.Failures {
		v.Failures = append(v.Failures, Failure(f))
	}
	for _, s := range report.Skipped {
		v.Skipped = append(v.Skipped, Skip(s))
	}
	return v, nil
}
