package summary

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
	"fdlmin/minimize"
)

// A Run is a refinement whose outcome may need explaining.
type Run struct {
	Input     *interp.Interpretation
	Options   minimize.Options
	Partition *minimize.Partition
	Kept      int  // by minimize, or 0 if only the classes were found
	Inferred  bool // some assertions of the input are
}

// Hints explains an outcome that may surprise: that little merges, that more elements stay than
// there are classes, or that nearly all merges. An option is named only if it was tried.
func (r Run) Hints(ctx context.Context) ([]string, error) {
	n, classes := r.Input.Len(), r.Partition.Len()
	little, surplus := n > 1 && classes*5 >= n*4, r.Kept*10 > classes*11
	if !little && !surplus {
		return r.Collapse(ctx)
	}
	advice, err := r.Partition.Advise(ctx, minimize.AdviceOptions{Quick: true, SameAssertions: r.Inferred || !little})
	if err != nil {
		return nil, err
	}
	if little {
		return r.littleMerges(advice), nil
	}
	text := "more elements than classes: with counting, like successors of one element must stay apart"
	if r.Options.Mode(r.Input).Inverse {
		text += ", and connected classes keep their proportions"
	}
	if advice != nil {
		for _, t := range advice.Useful {
			if slices.Equal(Flags(r.Input, t), []string{"--counting=false"}) {
				text += "; " + r.outcome(t)
			}
		}
	}
	return []string{text}, nil
}

func (r Run) littleMerges(advice *minimize.Advice) (lines []string) {
	const head = "little merges: "
	for _, p := range r.Partition.Pinned() {
		if p.Count > 1 && p.Count*4 >= r.Input.Len() {
			lines = append(lines, fmt.Sprintf("%s%s of them are named by %s, and so kept apart", head, phrase.Number(p.Count), p.Reason))
		}
	}
	if advice == nil {
		return append(lines, head+"fdl-min advise measures what each option would change")
	}
	// Among a few individuals, a depth nearly always merges two, and is not worth a line.
	few := r.Input.Len() < 20
	var outcomes []string
	for _, t := range boldest(slices.DeleteFunc(advice.Useful, func(t minimize.Trial) bool { return few && t.Options.Depth != nil })) {
		outcomes = append(outcomes, r.outcome(t))
	}
	switch {
	case len(outcomes) > 0:
		return append(lines, head+strings.Join(outcomes, "; ")+"; fdl-min advise says what is lost")
	case !few && len(lines) == 0:
		return []string{head + "fdl-min compare shows why two differ, and fdl-min advise tries more options"}
	}
	return lines
}

// boldest returns the three trials that keep the fewest, the mildest first. Only one of them leaves
// assertions out, and of two that do so equally well, it is the one that names a property.
func boldest(trials []minimize.Trial) (chosen []minimize.Trial) {
	slices.SortStableFunc(trials, func(a, b minimize.Trial) int { return cmp.Or(a.Kept-b.Kept, len(b.Ignore)-len(a.Ignore)) })
	leavesOut := func(t minimize.Trial) bool { return len(t.Ignore) > 0 || t.Data == "ignore" }
	for _, t := range trials {
		if len(chosen) < 3 && (!leavesOut(t) || !slices.ContainsFunc(chosen, leavesOut)) {
			chosen = append(chosen, t)
		}
	}
	slices.Reverse(chosen)
	return chosen
}

func (r Run) outcome(t minimize.Trial) string {
	if r.Kept == 0 {
		return Typed(Flags(r.Input, t)) + " gives " + phrase.Count(t.Kept, "class")
	}
	return Typed(Flags(r.Input, t)) + " keeps " + phrase.Number(t.Kept)
}

// The bounds of a collapse: a handful of classes for many individuals. Beyond smallInput
// assertions, a second refinement would be a noticeable part of the run.
const (
	handful    = 5
	many       = 100
	smallInput = 300_000
)

// Collapse explains why many individuals fall into a handful of classes, if they do.
func (r Run) Collapse(ctx context.Context) ([]string, error) {
	mode, classes := r.Options.Mode(r.Input), r.Partition.Len()
	if classes > handful || r.Input.Len() < many || mode.Counting && mode.Inverse || r.Options.Depth != nil && *r.Options.Depth == 0 {
		return nil, nil
	}
	size, edges := r.Input.Len(), false
	for a := range r.Input.Assertions() {
		size, edges = size+1, edges || a.Kind == interp.RoleAssertion
		if size > smallInput && (edges || size > 2*smallInput) {
			break
		}
	}
	if !edges {
		return nil, nil
	}
	var blind, flags []string
	if !mode.Counting {
		blind, flags = append(blind, "how many edges an individual has"), append(flags, "--counting")
	}
	if !mode.Inverse {
		blind, flags = append(blind, "which edges reach it"), append(flags, "--inverse")
	}
	text := "nearly all merges: concepts of this mode see no names, nor " + strings.Join(blind, ", nor ")
	if size > smallInput {
		return []string{text}, nil
	}
	o := r.Options
	o.Counting, o.Inverse = minimize.On, minimize.On
	p, err := minimize.NewPartition(ctx, r.Input, o)
	if err != nil || p.Len() <= 2*classes {
		return nil, err
	}
	return []string{fmt.Sprintf("%s; %s gives %s", text, Typed(flags), phrase.Count(p.Len(), "class"))}, nil
}

// Flags returns the arguments that make a trial, after those of the run.
func Flags(in *interp.Interpretation, t minimize.Trial) (flags []string) {
	for _, name := range t.Ignore {
		flags = append(flags, "--ignore", in.Short(name))
	}
	if t.Data != "" {
		flags = append(flags, "--data", t.Data)
	}
	if t.Options.Counting == minimize.Off {
		flags = append(flags, "--counting=false")
	}
	if t.Options.Inverse == minimize.Off {
		flags = append(flags, "--inverse=false")
	}
	if t.Options.Depth != nil {
		flags = append(flags, "--depth", fmt.Sprint(*t.Options.Depth))
	}
	if t.Options.Tolerance > 0 {
		flags = append(flags, "--tolerance", Number(t.Options.Tolerance))
	}
	return flags
}

var plainWord = regexp.MustCompile(`^[\pL\pN_.:/=@%+-][\pL\pN_.:/=@%+#-]*$`)

// Typed returns arguments as they are typed in a shell.
func Typed(arguments []string) string {
	var words []string
	for _, word := range arguments {
		if !plainWord.MatchString(word) {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}
