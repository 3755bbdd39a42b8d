package minimize

import (
	"context"
	"fmt"
	"strings"

	"fdlmin/internal/advice"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
)

// AdviceOptions say what Advise may try.
type AdviceOptions struct {
	// SameAssertions rules out the options for reading a file. Set it if the interpretation has
	// inferred assertions, since those would change with what is read.
	SameAssertions bool
	// Quick makes only the few trials that take a moment, and reports only what saves a tenth.
	// On a large interpretation it makes none.
	Quick bool
}

// Advice is what other options would give. Every figure has been measured.
type Advice struct {
	// Kept is the size under the partition's own options. For the partition of a Result, a size is
	// the number of elements that Minimize keeps; for any other, the number of classes.
	Kept int
	// Useful has the trials that save at least one element in a hundred, and Futile those of
	// single options that do not. Which are made may change.
	Useful, Futile []Trial
}

// A Trial is some options to add to the partition's, and the size that they give.
type Trial struct {
	// Ignore and Data are for owl.ReadOptions. Data is empty, "ignore" or "fuzzify".
	Ignore []string
	Data   string
	// Options has those that change: Counting and Inverse are Auto or Off.
	Options Options
	Kept    int
	// Loses says what is given up. Its wording may change.
	Loses string
}

// Advise tries the options that could let more individuals merge: leaving out a property, data
// values, the mode, a depth, a tolerance, and a few of them together. It takes up to about
// twenty refinements. The advice is nil if o.Quick made no trials.
func (p *Partition) Advise(ctx context.Context, o AdviceOptions) (*Advice, error) {
	report, err := advice.Task(o).Run(ctx, p.inside())
	if report == nil || err != nil {
		return nil, err
	}
	a := &Advice{Kept: report.Size}
	for _, t := range report.Useful {
		a.Useful = append(a.Useful, trialOf(p.inside().Model, t))
	}
	for _, t := range report.Futile {
		a.Futile = append(a.Futile, trialOf(p.inside().Model, t))
	}
	return a, nil
}

func trialOf(m *model.Model, t advice.Trial) Trial {
	trial := Trial{Ignore: t.Ignore, Kept: t.Size, Options: Options{Tolerance: t.Tolerance.Float()}}
	var loses, names []string
	for _, name := range t.Ignore {
		names = append(names, m.Short(name))
	}
	if len(names) > 0 {
		loses = append(loses, "all that is said with "+phrase.List(names, len(names)))
	}
	if t.IgnoreData {
		trial.Data, loses = "ignore", append(loses, "all data values")
	}
	if t.FuzzifyData {
		trial.Data, loses = "fuzzify", append(loses, "exact data values, but not their fuzzy memberships")
	}
	if t.NoCounting {
		trial.Options.Counting, loses = Off, append(loses, "number restrictions")
	}
	if t.NoInverse {
		trial.Options.Inverse, loses = Off, append(loses, "inverse roles")
	}
	if t.Depth > 0 {
		trial.Options.Depth, loses = new(t.Depth), append(loses, fmt.Sprint("concepts deeper than ", t.Depth))
	}
	if t.Tolerance > 0 {
		loses = append(loses, fmt.Sprintf("up to %s of each degree", t.Tolerance.Number()))
	}
	trial.Loses = strings.Join(loses, "; ")
	return trial
}
