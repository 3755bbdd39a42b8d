// Package summary words what a run did, and what kept it from doing more.
package summary

import (
	"fmt"
	"strconv"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
	"fdlmin/minimize"
)

// Individuals returns "10 individuals in 4 classes".
func Individuals(in *interp.Interpretation, classes int) string {
	text, names := phrase.Count(in.Len(), "individual"), 0
	for range in.Names() {
		names++
	}
	if names > in.Len() {
		text += " (" + phrase.Count(names, "name") + ")"
	}
	return text + " in " + phrase.Count(classes, "class")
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

// Mode names the features in force, and why they are.
func Mode(in *interp.Interpretation, o minimize.Options) string {
	var on, off []string
	counting, inverse := minimize.ModeAxioms(in)
	for _, f := range []struct {
		name, flag, axiom string
		choice            minimize.Switch
	}{{"counting", "--counting", counting, o.Counting}, {"inverse roles", "--inverse", inverse, o.Inverse}} {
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

// Axioms lists some, each cut to a readable length.
func Axioms(axioms []string) string {
	var clipped []string
	for _, axiom := range axioms {
		clipped = append(clipped, clip(axiom))
	}
	return phrase.List(clipped, 8)
}

// Number spells a distance or a tolerance.
func Number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Promise says what a result keeps under a depth or a tolerance. It is empty without either.
func Promise(o minimize.Options) string {
	concepts := "concepts"
	if o.Depth != nil {
		concepts = fmt.Sprint("concepts of depth ", *o.Depth)
	}
	switch {
	case o.Tolerance > 0:
		return fmt.Sprintf("%s keep their values to within %s, under Zadeh's logic and without thresholds", concepts, Number(o.Tolerance))
	case o.Depth != nil:
		return concepts + " keep their values; deeper ones may not"
	}
	return ""
}

// Reduction returns the first line on a reduction, and those that follow the line on assertions.
func Reduction(in *interp.Interpretation, r *minimize.Reduction) (head string, details []string) {
	kept := r.Interpretation.Len()
	head = fmt.Sprintf("%s: %s kept, %s dropped", phrase.Count(in.Len(), "individual"), phrase.Number(kept), phrase.Number(in.Len()-kept))
	if r.Obstacle != "" {
		return head, []string{"nothing is dropped: names are unique, and " + r.Obstacle}
	}
	reasons, pinned := []string{"none"}, 0
	for i, p := range r.Pinned {
		reasons, pinned = append(reasons[:i], phrase.Number(p.Count)+" by "+p.Reason), pinned+p.Count
	}
	details = []string{"pinned: " + strings.Join(reasons, ", ")}
	if len(r.Unread) > 0 && kept < in.Len() {
		var names []string
		for _, name := range r.Unread {
			names = append(names, in.Short(name))
		}
		details = append(details,
			fmt.Sprintf("no axiom or query reads the values of %s, so they were not compared; --data keep compares them",
				phrase.List(names, 4)))
	}
	if in.Len() > 1 && (in.Len()-kept)*20 < in.Len() {
		details = append(details, whyLittleIsDropped(in.Len(), kept, pinned, r.Classes))
	}
	return head, details
}

func whyLittleIsDropped(all, kept, pinned, classes int) string {
	text := "little is dropped: "
	if kept == all {
		text = "nothing is dropped: "
	}
	switch {
	case pinned == all:
		return text + "every individual is pinned"
	case classes == all:
		text += "no two individuals look alike to every possible TBox, which may follow edges both ways and to any depth"
	case (all-classes)*20 < all:
		text += "few individuals look alike to every possible TBox, which may follow edges both ways and to any depth"
	default:
		text += "the individuals fall into " + phrase.Count(classes, "class") + ", but those that stay need their neighbours"
	}
	return text + "; for given queries, fdl-min ask can use smaller files"
}
