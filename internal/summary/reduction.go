// Package summary words what a reduction did.
package summary

import (
	"fmt"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/minimize"
)

// Reduction returns the first line on a reduction of m, and those that follow the line on assertions.
func Reduction(m *model.Model, r *minimize.Reduction) (head string, details []string) {
	kept := r.Interpretation.Len()
	head = fmt.Sprintf("%s: %s kept, %s dropped", phrase.Count(m.Len(), "individual"), phrase.Number(kept), phrase.Number(m.Len()-kept))
	if r.Obstacle != "" {
		return head, []string{"nothing is dropped: names are unique, and " + r.Obstacle}
	}
	pinned := []string{"none"}
	for i, p := range r.Pinned {
		pinned = append(pinned[:i], phrase.Number(p.Count)+" by "+p.Reason)
	}
	details = []string{"pinned: " + strings.Join(pinned, ", ")}
	if len(r.Unread) > 0 && kept < m.Len() {
		var names []string
		for _, name := range r.Unread {
			names = append(names, m.Short(name))
		}
		details = append(details, fmt.Sprintf("no axiom or query reads the values of %s, so they were not compared; --data keep compares them", phrase.List(names, 4)))
	}
	return head, details
}
