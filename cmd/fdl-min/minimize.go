package main

import (
	"fmt"
	"io"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/summary"
	"fdlmin/minimize"
	"fdlmin/picture"
)

func init() {
	register(command{
		name: "minimize", operands: "FILE...", job: minimizing,
		purpose: "the smallest interpretation that no concept tells from the input",
		examples: []string{
			"fdl-min hotels.ttl -o small.ttl",
			"fdl-min --counting --ignore :email people.owl -o small.owl --map dropped.tsv",
			"fdl-min --round 1 scores.tsv.gz -o classes.html",
		},
		shared: []*flagGroup{featureFlags, inferenceFlags, readingFlags, writingFlags, aliasFlag, mapFlag, jsonFlag, statsFlag},
		define: func(r *run, _ *flagSet) action { return r.minimize },
	})
}

func (r *run) minimize(paths []string) error {
	r.inPlace = r.pictureFormat() == ""
	out, mapOut, err := r.beginResult()
	if err != nil {
		return err
	}
	doc, err := r.read(paths)
	if err != nil {
		return err
	}
	in := doc.Interpretation()
	result, err := minimize.Minimize(r.ctx, in, r.options())
	if err != nil {
		return err
	}
	kept := result.Interpretation.Len()
	r.stats.Classes, r.stats.Seconds.Refine = result.Classes, result.Refinement.Seconds()
	s := summary.Run{Model: modelOf(in), Options: r.options(), Mode: result.Mode, Classes: result.Classes}
	head := fmt.Sprintf("%s; %s kept", s.Individuals(), phrase.Count(kept, "element"))
	to := out
	if r.pictureFormat() != "" {
		to = io.Discard // the result is written only to be counted
	}
	assertions, err := r.writeResult(to, mapOut, doc, result.Interpretation, r.writeOptions())
	if err != nil {
		return err
	}
	if kept < in.Len() {
		r.notify(s.Caveat())
	}
	if s.Model.Axioms {
		r.notify("a reasoner reads an ABox in an open world, where merging can change its answers; for a reasoner, use fdl-min reduce")
	}
	r.summary = append([]string{head, assertions, s.ModeLine()}, s.Obstacles()...)
	if r.pictureFormat() != "" {
		o := r.options()
		for _, name := range s.Model.Queried { // as Minimize has kept them
			o.Keep = append(o.Keep, s.Model.Names[name])
		}
		if err := r.draw(out, paths, in, picture.Options{Options: o}); err != nil {
			return err
		}
	}
	return r.summaryAsJSON()
}
