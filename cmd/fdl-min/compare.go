package main

import (
	"errors"
	"fmt"
	"time"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/internal/summary"
	"fdlmin/minimize"
)

func init() {
	register(command{
		name: "compare", operands: "A B FILE...", job: comparing,
		purpose: "indiscernible (exit 0) or not (exit 1); if not, a concept that shows it",
		examples: []string{
			"fdl-min compare ann bob kb.ttl",
			"fdl-min compare --inverse a:x b:x first.ttl second.ttl",
		},
		shared: []*flagGroup{featureFlags, depthFlag, inferenceFlags, readingFlags, jsonFlag, statsFlag},
		define: func(r *run, _ *flagSet) action { return r.compare },
	})
}

// A finding is a difference as JSON has it. Its fields are null if there is none.
type finding struct {
	Concept *string     `json:"concept"`
	Depth   *int        `json:"depth"`
	Values  *[2]float64 `json:"values"`
	Reason  *string     `json:"reason"`
}

func findingOf(d *minimize.Difference) finding {
	switch {
	case d == nil:
		return finding{}
	case d.Concept == "":
		return finding{Reason: &d.Reason}
	}
	return finding{&d.Concept, &d.Depth, &d.Values, &d.Reason}
}

// printDifference prints a concept and its two values, each under a heading.
func printDifference(put func(...string), m *model.Model, d *minimize.Difference, headings [2]string) {
	if d.Concept != "" {
		put(fmt.Sprintf("concept (depth %d): ", d.Depth), d.Concept, "\n")
		width := max(len([]rune(headings[0])), len([]rune(headings[1])))
		for i, heading := range headings {
			put(fmt.Sprintf("  %-*s  %s\n", width, heading, m.Degrees.Spell(d.Values[i])))
		}
	}
	put(phrase.Printable(d.Reason), "\n")
}

func (r *run) compare(operands []string) error {
	if len(operands) < 2 || len(operands) == 2 && !piped(r.stdin) {
		return errors.New("compare needs two individuals and a file, as in: fdl-min compare ann bob kb.ttl")
	}
	out, err := r.begin()
	if err != nil {
		return err
	}
	doc, err := r.read(operands[2:])
	if err != nil {
		return err
	}
	in, start := doc.Interpretation(), time.Now()
	d, err := minimize.Compare(r.ctx, in, operands[0], operands[1], r.options())
	if err != nil {
		return err
	}
	r.stats.Seconds.Refine = time.Since(start).Seconds()
	if d != nil {
		r.status = exitNo
	}
	if r.statsOut != nil {
		classes, err := minimize.Classes(r.ctx, in, r.options())
		if r.stats.Classes = len(classes); err != nil {
			return err
		}
	}
	m := modelOf(in)
	r.summary = []string{summary.Run{Model: m, Options: r.options()}.ModeLine()}
	if r.json {
		return printJSON(out, struct {
			Indiscernible bool `json:"indiscernible"`
			finding
		}{d == nil, findingOf(d)})
	}
	names := [2]string{phrase.Printable(operands[0]), phrase.Printable(operands[1])}
	return printTo(out, func(put func(...string)) {
		switch put(names[0], " and ", names[1]); {
		case d != nil:
			put(" differ.\n")
			printDifference(put, m, d, names)
		case r.set.Changed("depth"):
			put(fmt.Sprintf(" are indiscernible up to depth %d.\n", r.depth))
		default:
			put(" are indiscernible.\n")
		}
	})
}
