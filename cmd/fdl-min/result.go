package main

import (
	"io"
	"slices"
	"time"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/interp"
	"fdlmin/owl"
)

// beginResult opens the outputs of a command that writes a knowledge base.
func (r *run) beginResult() (out, mapOut io.Writer, err error) {
	out, err = r.begin()
	if err == nil && r.mapFile != "" {
		mapOut, err = r.create(r.mapFile)
	}
	return out, mapOut, err
}

// writeResult writes a result and its map, and returns the summary's line on assertions.
func (r *run) writeResult(out, mapOut io.Writer, doc *owl.Document, result *interp.Interpretation, o owl.WriteOptions) (string, error) {
	start := time.Now()
	r.progress.Phase("writing", 0)
	if r.pictureFormat() != "" {
		o = owl.WriteOptions{Format: owl.Turtle}
	}
	report, err := doc.Write(r.ctx, out, result, o)
	if err == nil && mapOut != nil {
		err = result.WriteMap(mapOut)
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
	r.progress.Stop()
	if slices.Contains([]string{"", "-", "/dev/stdout", "/dev/fd/1"}, r.output) {
		return printJSON(r.stderr, r.stats)
	}
	return printJSON(r.stdout, r.stats)
}
