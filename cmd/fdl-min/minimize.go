package main

import (
	"fmt"
	"io"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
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
			"fdl-min --depth 1 --tolerance 0.1 scores.tsv.gz -o classes.html",
		},
		shared: []*flagGroup{featureFlags, depthFlag, inferenceFlags, readingFlags, writingFlags, aliasFlag, mapFlag, jsonFlag, statsFlag},
		define: func(r *run, f *flagSet) action { return newLossyRun(r, f, movesDegrees).minimize },
	})
}

func (r *lossyRun) minimize(paths []string) error {
	r.inPlace = r.pictureFormat() == ""
	out, mapOut, err := r.beginResult()
	if err != nil {
		return err
	}
	doc, err := r.read(paths)
	if err != nil {
		return err
	}
	in, o := doc.Interpretation(), r.options()
	result, err := minimize.Minimize(r.ctx, in, o)
	if err != nil {
		return err
	}
	kept := result.Interpretation.Len()
	r.stats.Classes, r.stats.Seconds.Refine = result.Classes, result.Refinement.Seconds()
	to := out
	if r.pictureFormat() != "" {
		to = io.Discard // the result is written only to be counted
	}
	assertions, err := r.writeResult(to, mapOut, doc, result.Interpretation, r.writeOptions())
	if err != nil {
		return err
	}
	promised := o
	if result.DepthIgnored {
		promised.Depth = nil
		r.notify("with both counting and inverse roles, --depth is ignored and every concept counts; " +
			"give --counting=false or --inverse=false to use it")
	}
	if !r.quiet && result.Interpretation != in {
		if _, err := r.noteBroken(in, result.Interpretation, promised); err != nil {
			return err
		}
		if caveats := result.Caveats(); len(caveats) > 0 {
			r.notify("these axioms cannot be evaluated, and may not hold in the result: " + summary.Axioms(caveats))
		}
	}
	if in.HasAxioms() {
		r.notify("a reasoner reads an ABox in an open world, where merging can change its answers; for a reasoner, use fdl-min reduce")
	}
	head := fmt.Sprintf("%s; %s kept", summary.Individuals(in, result.Classes), phrase.Count(kept, "element"))
	r.summary = []string{head, assertions, summary.Mode(in, o), summary.Promise(promised)}
	if err := r.addHints(summary.Run{Input: in, Options: o, Partition: result.Partition, Kept: kept}); err != nil {
		return err
	}
	if r.pictureFormat() != "" {
		if err := r.draw(out, paths, in, picture.Options{Partition: result.Partition}); err != nil {
			return err
		}
	}
	return r.summaryAsJSON()
}

// noteBroken names the axioms that held in an original and fail in its result, and returns them.
func (r *run) noteBroken(original, result *interp.Interpretation, o minimize.Options) ([]string, error) {
	failures, err := minimize.BrokenAxioms(r.ctx, original, result, o, interp.Logic(r.logic.value))
	var axioms []string
	for _, f := range failures {
		axioms = append(axioms, f.Axiom)
	}
	if len(axioms) > 0 {
		r.notify("these axioms held in the input, and do not hold in the result: " + summary.Axioms(axioms))
	}
	return axioms, err
}
