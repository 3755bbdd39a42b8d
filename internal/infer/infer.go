// Package infer raises the degrees of a model to what its rule-like axioms force.
//
// Each degree is a lower bound that holds in every model of the knowledge base. A rule takes such bounds
// to another, since its left side is monotone, so no result is above the entailed degree.
//
// The axioms are compiled into a network of conditions (rules.go). A change of one degree is an event,
// which visits only the conditions that read it (closure.go). Events are taken by descending degree. As in
// Dijkstra's algorithm, a degree is then final when its event is taken, unless a rule can give more than
// its premises have, as Łukasiewicz's "or" does. So the time is linear in the derivations.
package infer

import (
	"context"
	"fmt"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/concept"
	"fdlmin/internal/model"
)

// A Report says what inference did.
type Report struct {
	Added, Raised int // assertions that had the degree 0, and that had a lower one
	// Unused quotes the axioms that gave no rule, and Partial those that say more than their rules do.
	// An asserted class expression counts as an axiom.
	Unused, Partial []string
	// Unsettled reports that degrees were still creeping up round a cycle of rules when inference stopped.
	Unsettled bool
	// LeftOut counts the stated assertions that the result lacks, since the model's LeftOut names them.
	LeftOut int
}

// String returns the report as a line of a summary.
func (r Report) String() string {
	var line strings.Builder
	fmt.Fprintf(&line, "inferred: %s added, %s raised; %s not used",
		phrase.Count(r.Added, "assertion"), phrase.Number(r.Raised), phrase.Count(len(r.Unused), "axiom"))
	if len(r.Partial) > 0 {
		fmt.Fprintf(&line, ", %s used in part", phrase.Number(len(r.Partial)))
	}
	if r.Unsettled {
		line.WriteString("; a cycle of axioms was still raising degrees by small steps, so some may be too low")
	}
	return line.String()
}

// A budget bounds what a closure may derive.
type budget struct {
	edges   int // role and data assertions
	cells   int // degrees of concepts, those of subconcepts included
	repeats int // events that raise a degree again, beyond repeatsEach for each degree held
}

// The limits, which docs/axioms.md states. They leave room for any input whose closure is linear in its size.
const (
	edgesAlways, edgesEach = 5_000_000, 4
	cellsAlways, cellsEach = 100_000_000, 20
	repeatsAlways          = 5_000_000
	repeatsEach            = 10
)

func budgetFor(m *model.Model) budget {
	assertions := len(m.Graph.Edges) + len(m.Stated)
	return budget{edgesAlways + edgesEach*assertions, cellsAlways + cellsEach*assertions, repeatsAlways}
}

// A SizeError refuses a closure that is too large to hold.
type SizeError struct {
	Limit int
	// Role has the most inferred assertions. It is empty if concept assertions passed the limit.
	Role string
}

func (e *SizeError) Error() string {
	if e.Role == "" {
		return fmt.Sprintf("the axioms force more than %s concept degrees, the limit for an input of this size", phrase.Number(e.Limit))
	}
	return fmt.Sprintf("the axioms force more than %s role assertions, the limit for an input of this size, and most are of %s; "+
		"drop the axiom that makes it transitive or a chain, or do without inference", phrase.Number(e.Limit), e.Role)
}

// Close returns the model with every degree raised to what the rule-like axioms force, under a logic
// that is named as for concept.LogicFor. What the model's LeftOut names is used, but is not in the result.
func Close(ctx context.Context, m *model.Model, logic string) (*model.Model, Report, error) {
	l, err := concept.LogicFor(m, logic)
	if err != nil {
		return nil, Report{}, err
	}
	return compile(m, l, nil).close(ctx, budgetFor(m))
}

func (n *network) close(ctx context.Context, b budget) (*model.Model, Report, error) {
	c := newClosure(n, b)
	if err := c.run(ctx); err != nil {
		return nil, Report{}, err
	}
	report := Report{Unused: n.unused, Partial: n.partial, Unsettled: c.unsettled}
	return c.result(&report), report, nil
}
