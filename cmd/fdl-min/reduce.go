package main

import (
	"errors"
	"fmt"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/minimize"
	"fdlmin/owl"
)

func init() {
	register(command{
		name: "reduce", operands: "FILE...", job: reducing,
		purpose: "drops the individuals that an open-world reasoner does not need",
		examples: []string{
			"fdl-min reduce kb.fdl -o small.fdl --map dropped.tsv",
			"fdl-min reduce --keep :ann --data keep tbox.owl abox.ttl -o small.owl",
		},
		shared:    []*flagGroup{keepFlag, readingFlags, writingFlags, mapFlag, jsonFlag, statsFlag},
		tolerated: []*flagGroup{featureFlags, aliasFlag},
		define:    func(r *run, _ *flagSet) action { return r.reduce },
	})
}

func (r *run) reduce(paths []string) error {
	if format := r.pictureFormat(); format != "" {
		return fmt.Errorf("reduce draws no pictures; use fdl-min classes --to %s", format)
	}
	data := owl.Data(r.data.value)
	if data == owl.FuzzifyData {
		return errors.New(
			"reduce cannot fuzzify data values, since a reasoner may tell them apart; leave --data out, or choose keep or ignore")
	}
	r.inPlace = true
	out, mapOut, err := r.beginResult()
	if err != nil {
		return err
	}
	doc, err := r.read(paths)
	if err != nil {
		return err
	}
	in := doc.Interpretation()
	result, err := minimize.Reduce(r.ctx, in, minimize.ReduceOptions{Keep: r.keep, ExactValues: data == owl.KeepData, Threads: r.threads})
	if err != nil {
		return err
	}
	// A reduction suits every TBox, and so has no mode.
	r.stats.Classes, r.stats.Seconds.Refine, r.stats.Counting, r.stats.Inverse = result.Classes, result.Refinement.Seconds(), false, false
	assertions, err := r.writeResult(out, mapOut, doc, result.Interpretation, r.writeOptions())
	if err != nil {
		return err
	}
	head, details := summary.Reduction(in, result)
	r.summary = append([]string{head, assertions}, details...)
	if mapOut == nil && result.Interpretation.Len() < in.Len() {
		r.summary = append(r.summary, "for answers about the dropped names, write --map FILE and use fdl-min expand")
	}
	if r.json && result.Obstacle != "" {
		r.notify(details...)
	}
	return r.summaryAsJSON()
}
