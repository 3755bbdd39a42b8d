package main

import (
	"errors"
	"io"
	"strconv"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/minimize"
	"fdlmin/owl"
)

// A lossyRun is the run of a command that takes --tolerance.
type lossyRun struct {
	*run
	tolerance degreeValue
}

const movesDegrees = "first move degrees to the fewest levels, none by more than `E`"

func newLossyRun(r *run, f *flagSet, usage string) *lossyRun {
	l := &lossyRun{run: r}
	f.Var(&l.tolerance, "tolerance", usage)
	return l
}

func (r *lossyRun) options() minimize.Options {
	o := r.run.options()
	o.Tolerance = float64(r.tolerance)
	return o
}

// A degreeValue is the value of a flag that takes a number from 0 to 1.
type degreeValue float64

func (d *degreeValue) String() string { return summary.Number(float64(*d)) }
func (d *degreeValue) Type() string   { return "float64" }

func (d *degreeValue) Set(text string) error {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !(0 <= x && x <= 1) {
		return errors.New("give a number from 0 to 1, such as 0.1")
	}
	*d = degreeValue(x)
	return nil
}

// beginReading opens the output of a command that prints an answer, and reads its input.
func (r *run) beginReading(paths []string) (io.Writer, *owl.Document, error) {
	out, err := r.begin()
	if err != nil {
		return nil, nil, err
	}
	doc, err := r.read(paths)
	return out, doc, err
}

// addHints adds to the summary what explains its figures, unless nobody will see it.
func (r *run) addHints(s summary.Run) error {
	if (r.quiet || r.json && s.Kept > 0) && r.pictureFormat() == "" {
		return nil
	}
	s.Inferred = r.infer
	hints, err := s.Hints(r.ctx)
	r.summary = append(r.summary, hints...)
	return err
}
