package main

import (
	"fmt"
	"io"
	"time"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/mapfile"
	"fdlmin/internal/summary"
	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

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
		if err := r.draw(out, paths, in, o); err != nil {
			return err
		}
	}
	return r.summaryAsJSON()
}

// beginResult opens the outputs of a command that writes a knowledge base.
func (r *run) beginResult() (out, mapOut io.Writer, err error) {
	if out, err = r.begin(); err == nil && r.mapFile != "" {
		mapOut, err = r.create(r.mapFile)
	}
	return out, mapOut, err
}

// writeResult writes a result and its map, and returns the summary's line on assertions.
func (r *run) writeResult(out, mapOut io.Writer, doc *owl.Document, result *interp.Interpretation, o owl.WriteOptions) (string, error) {
	start := time.Now()
	r.progress.phase("writing", 0)
	if r.pictureFormat() != "" {
		o = owl.WriteOptions{Format: owl.Turtle}
	}
	report, err := doc.Write(r.ctx, out, result, o)
	if err == nil && mapOut != nil {
		err = mapfile.Write(mapOut, modelOf(result))
	}
	r.notify(report.Notices...)
	r.stats.Kept, r.stats.AssertionsOut, r.stats.Seconds.Write = result.Len(), report.Assertions, time.Since(start).Seconds()
	all, leftOut := doc.Assertions()
	return summary.Assertions(all, report.Assertions, leftOut, report.NotesDropped), err
}

// summaryAsJSON prints the figures in place of the summary if --json asks: to stdout, unless
// the result goes there.
func (r *run) summaryAsJSON() error {
	if !r.json {
		return nil
	}
	r.summary = nil
	r.progress.stop()
	if r.output == "" || r.output == "-" {
		return printJSON(r.stderr, r.stats)
	}
	return printJSON(r.stdout, r.stats)
}

func (r *run) convert(paths []string) error {
	if format := r.pictureFormat(); format != "" {
		return fmt.Errorf("convert draws no pictures; use fdl-min classes --to %s", format)
	}
	r.inPlace = true
	out, err := r.begin()
	if err != nil {
		return err
	}
	sources, err := r.sources(paths)
	if err != nil {
		return err
	}
	report, err := owl.Convert(r.ctx, out, r.readOptions(), r.writeOptions(), sources...)
	r.notify(report.Notices...)
	return err
}
