package main

import (
	"errors"
	"fmt"
	"time"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
	"fdlmin/minimize"
)

func init() {
	register(command{
		name: "compare", operands: "A B FILE...", job: comparing,
		purpose: "indiscernible (exit 0) or not (exit 1); if not, a concept that shows it",
		examples: []string{
			"fdl-min compare ann bob kb.ttl",
			"fdl-min compare --distance --all ann bob kb.ttl",
			"fdl-min compare --inverse a:x b:x first.ttl second.ttl",
		},
		shared: []*flagGroup{featureFlags, depthFlag, inferenceFlags, readingFlags, jsonFlag, statsFlag},
		define: func(r *run, f *flagSet) action {
			c := &compareCommand{run: r}
			f.BoolVar(&c.distance, "distance", false, "add the distance, and a concept that attains it under Zadeh's logic")
			f.Var(&c.tolerance, "tolerance", "as --distance, but exit 0 if the distance is at most `E`")
			f.BoolVar(&c.all, "all", false, "list every concept, value and role in which the two differ")
			return c.do
		},
	})
}

type compareCommand struct {
	*run
	distance, all bool
	tolerance     degreeValue
}

// A comparison is all that compare has found.
type comparison struct {
	difference *minimize.Difference
	distance   *minimize.Distance // nil unless it was asked for
	witness    *minimize.Difference
	within     *bool // of the tolerance, if one was given
	contrasts  []minimize.Contrast
}

func (r *compareCommand) do(operands []string) error {
	if len(operands) < 2 || len(operands) == 2 && !piped(r.stdin) {
		return errors.New("compare needs two individuals and a file, as in: fdl-min compare ann bob kb.ttl")
	}
	out, doc, err := r.beginReading(operands[2:])
	if err != nil {
		return err
	}
	in, start := doc.Interpretation(), time.Now()
	p, err := minimize.NewPartition(r.ctx, in, r.options())
	if err != nil {
		return err
	}
	c, err := r.compare(p, operands[0], operands[1])
	if err != nil {
		return err
	}
	r.stats.Classes, r.stats.Seconds.Refine = p.Len(), time.Since(start).Seconds()
	r.summary = []string{summary.Mode(in, r.options())}
	if c.within != nil && !*c.within || c.within == nil && c.difference != nil {
		r.status = exitNo
	}
	if !r.infer && !r.quiet {
		notice, err := p.InferenceNotice(r.ctx, operands[0], operands[1], interp.Logic(r.logic.value))
		if err != nil {
			return err
		}
		r.notify(notice)
	}
	if c.distance != nil {
		r.noteCounting(in)
	}
	if c.distance != nil && !c.distance.Exact() {
		r.noteBounds()
	}
	if r.json {
		return printJSON(out, c.report())
	}
	return printTo(out, func(put func(...string)) { r.print(put, in, c, [2]string(operands)) })
}

func (r *compareCommand) compare(p *minimize.Partition, a, b string) (c comparison, err error) {
	c.difference, err = p.Compare(r.ctx, a, b)
	if err == nil && r.all {
		c.contrasts, err = p.Contrasts(r.ctx, a, b)
		c.contrasts = append([]minimize.Contrast{}, c.contrasts...)
	}
	if err != nil || !r.distance && !r.set.Changed("tolerance") {
		return c, err
	}
	r.progress.Phase("measuring", 0)
	c.distance = new(minimize.Distance)
	*c.distance, c.witness, err = p.Distance(r.ctx, a, b)
	if err != nil || !r.set.Changed("tolerance") {
		return c, err
	}
	tolerance := float64(r.tolerance)
	c.within = new(c.distance.Upper <= tolerance)
	if c.distance.Lower <= tolerance && !*c.within {
		*c.within, err = p.Within(r.ctx, a, b, tolerance)
	}
	return c, err
}

func (r *compareCommand) print(put func(...string), in *interp.Interpretation, c comparison, names [2]string) {
	upTo := ""
	if r.set.Changed("depth") {
		upTo = fmt.Sprint(" up to depth ", r.depth)
	}
	put(phrase.Printable(names[0]), " and ", phrase.Printable(names[1]))
	switch {
	case c.difference == nil:
		put(" are indiscernible", upTo, ".\n")
	case c.within == nil:
		put(" differ.\n")
	case *c.within:
		put(" differ, but by at most ", r.tolerance.String(), upTo, ".\n")
	default:
		put(" differ by more than ", r.tolerance.String(), ".\n")
	}
	// Where the witness is the same concept, it is printed once.
	if c.difference != nil && (c.witness == nil || c.witness.Concept != c.difference.Concept) {
		printDifference(put, in, "concept", c.difference, names)
	}
	if c.distance != nil {
		put("distance", upTo, ": ", spellDistance(*c.distance), "\n")
	}
	if c.witness != nil {
		printDifference(put, in, "witness", c.witness, names)
	}
	if len(c.contrasts) > 0 {
		rows := [][]string{{"", names[0], names[1]}}
		for _, x := range c.contrasts {
			rows = append(rows, []string{x.Text, in.Decimal(x.Degrees[0]), in.Decimal(x.Degrees[1])})
		}
		put(phrase.Count(len(c.contrasts), "difference"), ":\n")
		printColumns(put, "  ", rows)
	}
}

// printDifference prints a concept and its two values, each under a heading.
func printDifference(put func(...string), in *interp.Interpretation, title string, d *minimize.Difference, headings [2]string) {
	if d.Concept != "" {
		put(fmt.Sprintf("%s (depth %d): ", title, d.Depth), d.Concept, "\n")
		printColumns(put, "  ", [][]string{{headings[0], in.Decimal(d.Values[0])}, {headings[1], in.Decimal(d.Values[1])}})
	}
	put(phrase.Printable(d.Reason), "\n")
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

// report returns a comparison as JSON has it. The keys of a flag are there only if it was given.
func (c comparison) report() any {
	type witnessed struct {
		distanceKeys
		Witness *string     `json:"witness"`
		Values  *[2]float64 `json:"witness_values"`
		Reason  *string     `json:"witness_reason"`
		Within  *bool       `json:"within,omitempty"`
	}
	type contrast struct {
		Kind   string     `json:"kind"`
		Text   string     `json:"text"`
		Values [2]float64 `json:"values"`
	}
	report := struct {
		Indiscernible bool `json:"indiscernible"`
		finding
		*witnessed
		Differences []contrast `json:"differences,omitzero"`
	}{Indiscernible: c.difference == nil, finding: findingOf(c.difference)}
	if c.distance != nil {
		w := findingOf(c.witness)
		report.witnessed = &witnessed{distanceKeysOf(*c.distance), w.Concept, w.Values, w.Reason, c.within}
	}
	if c.contrasts != nil {
		report.Differences = []contrast{}
	}
	kinds := map[interp.Kind]string{interp.ConceptAssertion: "concept", interp.DataAssertion: "value", interp.RoleAssertion: "role"}
	for _, x := range c.contrasts {
		report.Differences = append(report.Differences, contrast{kinds[x.Kind], x.Text, x.Degrees})
	}
	return report
}
