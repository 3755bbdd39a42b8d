// Package summary words what a run did, and what kept it from doing more.
package summary

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/minimize"
)

// A Run is a refinement of a model.
type Run struct {
	Model   *model.Model
	Options minimize.Options
	Mode    minimize.Mode
	Classes int
}

// Individuals returns "10 individuals in 4 classes".
func (r Run) Individuals() string {
	text := phrase.Count(r.Model.Len(), "individual")
	if names := len(r.Model.Names); names > r.Model.Len() {
		text += " (" + phrase.Count(names, "name") + ")"
	}
	return text + " in " + phrase.Count(r.Classes, "class")
}

// Assertions returns a line on the assertions before and after.
func Assertions(before, after, leftOut, notesDropped int) string {
	text := fmt.Sprintf("assertions: %s before, %s after", phrase.Number(before), phrase.Number(after))
	if leftOut > 0 {
		text += "; " + phrase.Number(leftOut) + " left out by the options"
	}
	if notesDropped > 0 {
		text += "; " + phrase.Count(notesDropped, "note") + " went with dropped assertions"
	}
	return text
}

// ModeLine names the features in force, and why they are.
func (r Run) ModeLine() string {
	var on, off []string
	for _, f := range []struct {
		name, flag, axiom string
		choice            minimize.Switch
	}{{"counting", "--counting", r.Model.Counting, r.Options.Counting}, {"inverse roles", "--inverse", r.Model.Inverse, r.Options.Inverse}} {
		switch {
		case f.choice == minimize.On:
			on = append(on, fmt.Sprintf("%s (%s)", f.name, f.flag))
		case f.choice == minimize.Auto && f.axiom != "":
			on = append(on, fmt.Sprintf("%s (the TBox has %s)", f.name, clip(f.axiom)))
		case f.axiom != "":
			off = append(off, fmt.Sprintf("%s=false overrules %s", f.flag, clip(f.axiom)))
		}
	}
	switch {
	case len(on)+len(off) == 0:
		return "mode: plain (no axiom counts successors or inverts a role)"
	case len(on) == 0:
		on = []string{"plain"}
	}
	return "mode: " + strings.Join(append([]string{strings.Join(on, " and ")}, off...), "; ")
}

func clip(axiom string) string {
	if runes := []rune(axiom); len(runes) > 160 {
		return string(runes[:160]) + "..."
	}
	return axiom
}

// Caveat names the axioms that may not hold in a result where elements merged, or is empty.
func (r Run) Caveat() string {
	var axioms []string
	for _, c := range r.Model.Caveats {
		if !c.WithCounting || r.Mode.Counting {
			axioms = append(axioms, clip(c.Axiom))
		}
	}
	if axioms = slices.Compact(axioms); len(axioms) == 0 {
		return ""
	}
	return "the values of concepts do not cover these axioms, which may not hold in the result: " + phrase.List(axioms, 8)
}

// Obstacles says what stands in the way if little merges, the likeliest cause first.
func (r Run) Obstacles() []string {
	m, n := r.Model, r.Model.Len()
	if n < 2 || r.Classes*5 < n*4 {
		return nil
	}
	var found []string
	pinned := map[string]int{}
	for _, pin := range m.Pins {
		pinned[pin.Reason]++
	}
	for _, reason := range slices.Sorted(maps.Keys(pinned)) {
		if pinned[reason] > 1 && pinned[reason]*4 >= n {
			found = append(found, fmt.Sprintf("%s of them are named by %s, and so kept apart", phrase.Number(pinned[reason]), reason))
		}
	}
	found = append(found, r.distinctValues()...)
	if degrees := len(m.Degrees.Text) - 1; degrees > 11 && degrees*20 >= n {
		found = append(found, fmt.Sprintf("there are %s; try --round 1", phrase.Count(degrees, "distinct degree")))
	}
	if len(found) == 0 && n >= 20 && len(m.Roles) > 0 {
		hint := "; --only and --ignore choose what counts, and compare shows why two differ"
		if r.Mode.Inverse {
			hint = ", which inverse roles follow both ways" + hint
		}
		found = append(found, "the individuals differ in their edges"+hint)
	}
	for i := range found {
		found[i] = "little merges: " + found[i]
	}
	return found
}

// distinctValues finds the data properties that give many individuals a value of their own.
func (r Run) distinctValues() (found []string) {
	m := r.Model
	values := map[string]int{}
	for _, c := range m.Concepts {
		if c.Value != "" {
			values[c.Name]++
		}
	}
	properties := slices.SortedFunc(maps.Keys(values), func(a, b string) int { return cmp.Or(cmp.Compare(values[b], values[a]), cmp.Compare(a, b)) })
	for _, p := range properties[:min(3, len(properties))] {
		name := m.Short(p)
		switch {
		case values[p] >= m.Len():
			found = append(found, fmt.Sprintf("each individual has its own %s; try --ignore %[1]s", name))
		case values[p] > 1 && values[p]*20 >= m.Len():
			found = append(found, fmt.Sprintf("%s has %s; try --ignore %[1]s", name, phrase.Count(values[p], "distinct value")))
		}
	}
	if len(found) > 0 && len(m.Datatypes) > 0 && m.Standard == nil {
		found[0] += ", or --data fuzzify"
	} else if len(found) > 1 {
		found[0] += ", or --data ignore"
	}
	return found
}
