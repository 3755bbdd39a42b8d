package infer

import (
	"context"
	"errors"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/inclusion"
	"fdlmin/internal/model"
)

// previewLimit keeps a preview cheap beside the reading of a file that can reach it.
const previewLimit = 250_000

// Preview returns a notice if inference would change an answer that was found without it, and else "".
// The answer depends on the concepts, roles and data properties that are named, or on all if names is nil.
// If the axioms raise any of them, changes is asked whether the answer is another in the raised model.
//
// Where too much follows to try that cheaply, the notice says just that.
func Preview(ctx context.Context, m *model.Model, logic string, names []string, changes func(*model.Model) (bool, error)) (string, error) {
	l, err := concept.LogicFor(m, logic)
	if err != nil || len(m.TBox.Axioms)+len(m.TBox.Asserted) == 0 {
		return "", nil // an unknown logic is no fault in a command that needs none
	}
	n := compile(m, l, names)
	if len(n.slots) == int(always)+1 && len(n.properties) == 0 {
		return "", nil
	}
	raised, _, err := n.close(ctx, budget{edges: previewLimit, cells: 4*previewLimit + 2*len(m.Stated), repeats: previewLimit})
	if _, ok := errors.AsType[*SizeError](err); ok {
		return "the axioms were not applied, and too much follows from them to see here whether that matters; " +
			"ReadOptions.Infer applies them", nil
	}
	if err != nil || raised == m {
		return "", err
	}
	if changed, err := changes(raised); err != nil || !changed {
		return "", err
	}
	return "the axioms would change this answer; ReadOptions.Infer applies them", nil
}

// bearingOn returns the rules that can raise one of some names, directly or through others.
func (n *network) bearingOn(names []string, rules []rule) (found []rule) {
	raising := map[string][]int{}
	premises := make([][]string, len(rules))
	for i, r := range rules {
		heads, bodies := []axiom.ID{r.expression}, []axiom.ID{r.expression}
		var superRoles, subRoles []axiom.Role
		for _, c := range r.concepts {
			heads, bodies = append(heads, c.Super), append(bodies, c.Sub, c.Super) // "r only C" on the right reads r
		}
		for _, in := range r.roles {
			superRoles, subRoles = append(superRoles, in.Super), append(subRoles, in.Chain...)
		}
		premises[i] = inclusion.Names(n.Pool.Pool, bodies, subRoles)
		for _, name := range inclusion.Names(n.Pool.Pool, heads, superRoles) {
			raising[name] = append(raising[name], i)
		}
	}
	taken := make([]bool, len(rules))
	for pending := append([]string{}, names...); len(pending) > 0; pending = pending[1:] {
		for _, i := range raising[pending[0]] {
			if !taken[i] {
				taken[i], found, pending = true, append(found, rules[i]), append(pending, premises[i]...)
			}
		}
		delete(raising, pending[0])
	}
	return found
}
