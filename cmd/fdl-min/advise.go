package main

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/internal/base/phrase"
	"fdlmin/minimize"
)

func init() {
	register(command{
		name: "advise", operands: "FILE...", job: minimizing,
		purpose: "what each option would merge, and what it would give up",
		details: "Each row has been tried: minimize keeps that many elements when it is given the row's flags\n" +
			"after those of this run.",
		examples: []string{
			"fdl-min advise hotels.ttl",
			"fdl-min advise --data ignore --json hotels.ttl",
		},
		shared: []*flagGroup{featureFlags, depthFlag, inferenceFlags, readingFlags, jsonFlag},
		define: func(r *run, f *flagSet) action { return newLossyRun(r, f, movesDegrees).advise },
	})
}

// An option is a row of the advice, as JSON has it.
type option struct {
	Flags []string `json:"flags"`
	Kept  int      `json:"kept"`
	Loses string   `json:"loses"`
}

func (r *lossyRun) advise(paths []string) error {
	out, doc, err := r.beginReading(paths)
	if err != nil {
		return err
	}
	in := doc.Interpretation()
	result, err := minimize.Minimize(r.ctx, in, r.options())
	if err != nil {
		return err
	}
	r.progress.Phase("trying options", 0)
	advice, err := result.Partition.Advise(r.ctx, minimize.AdviceOptions{SameAssertions: r.infer})
	if err != nil {
		return err
	}
	collapse, err := summary.Run{Input: in, Options: r.options(), Partition: result.Partition}.Collapse(r.ctx)
	if err != nil {
		return err
	}
	r.summary = append([]string{summary.Individuals(in, result.Classes), summary.Mode(in, r.options())}, collapse...)
	var futile []string
	for _, t := range advice.Futile {
		futile = append(futile, summary.Typed(summary.Flags(in, t)))
	}
	if len(futile) > 0 {
		r.summary = append(r.summary, "tried alone, and saving less than 1 in 100: "+phrase.List(futile, 12))
	}
	if r.infer {
		r.notify("--ignore and --data were not tried, since they would change what --infer adds")
	}
	options := []option{}
	for _, t := range advice.Useful {
		options = append(options, option{summary.Flags(in, t), t.Kept, t.Loses})
	}
	slices.SortStableFunc(options, func(a, b option) int { return b.Kept - a.Kept })
	if r.json {
		return printJSON(out, struct {
			Kept    int      `json:"kept"`
			Options []option `json:"options"`
		}{advice.Kept, options})
	}
	width := len(phrase.Number(max(advice.Kept, 1000)))
	rows := [][]string{{"flags", fmt.Sprintf("%*s", width, "kept"), "loses"}}
	for _, o := range slices.Insert(options, 0, option{Kept: advice.Kept, Loses: "nothing more"}) {
		flags := summary.Typed(o.Flags)
		if flags == "" {
			flags = "(as given)"
		}
		rows = append(rows, []string{flags, fmt.Sprintf("%*s", width, phrase.Number(o.Kept)), o.Loses})
	}
	return printTo(out, func(put func(...string)) { printColumns(put, "", rows) })
}

// printColumns prints rows of equally many cells, aligned. A very long cell juts out, and does not widen its column.
func printColumns(put func(...string), indent string, rows [][]string) {
	const widest = 64
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i := range row {
			row[i] = phrase.Printable(row[i])
			widths[i] = max(widths[i], min(widest, utf8.RuneCountInString(row[i])))
		}
	}
	for _, row := range rows {
		put(indent)
		for i, cell := range row[:len(row)-1] {
			put(fmt.Sprintf("%-*s  ", widths[i], cell))
		}
		put(row[len(row)-1], "\n")
	}
}
