package main

import (
	"errors"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/summary"
	"fdlmin/minimize"
)

func init() {
	register(command{
		name: "verify", operands: "ORIGINAL... RESULT", job: minimizing,
		purpose: "checks a result of minimize by a second, simple method (exit 1 if wrong)",
		examples: []string{
			"fdl-min verify hotels.ttl small.ttl",
			"fdl-min verify --counting --map dropped.tsv hotels.ttl small.ttl",
		},
		shared: []*flagGroup{featureFlags, inferenceFlags, readingFlags, aliasFlag, mapFlag, jsonFlag},
		define: func(r *run, _ *flagSet) action { return r.verify },
	})
}

func (r *run) verify(paths []string) error {
	if len(paths) < 2 {
		return errors.New("verify needs the original and the result, as in: fdl-min verify hotels.ttl small.ttl")
	}
	out, err := r.begin()
	if err != nil {
		return err
	}
	o := minimize.VerifyOptions{Options: r.options(), NoAliases: r.noAliases, StandIns: map[string]string{}}
	if r.mapFile != "" {
		entries, err := readMap(r.mapFile)
		if err != nil {
			return err
		}
		for _, e := range entries {
			o.StandIns[e.Name] = e.StandIn
		}
	}
	original, err := r.read(paths[:len(paths)-1])
	if err != nil {
		return err
	}
	// The result has been filtered and rounded already, and may be in another syntax.
	if last := paths[len(paths)-1]; last != "-" {
		r.from.value = ""
	}
	result, err := r.readWith(original.ResultOptions(), paths[len(paths)-1:])
	if err != nil {
		return err
	}
	r.progress.Phase("verifying", 0)
	fault, err := minimize.Verify(r.ctx, original.Interpretation(), result.Interpretation(), o)
	if err != nil {
		return err
	}
	m := modelOf(original.Interpretation())
	r.summary = []string{summary.Run{Model: m, Options: o.Options}.ModeLine()}
	if fault != nil {
		r.status = exitNo
		if fault.Missing {
			fault.Reason = strings.TrimSuffix(fault.Reason, ".") + "; if it was written without aliases, verify with --map or --no-aliases."
		}
	}
	if r.json {
		report := struct {
			Verified bool    `json:"verified"`
			Name     *string `json:"name"`
			finding
		}{Verified: fault == nil}
		if fault != nil {
			report.Name, report.finding = &fault.Name, findingOf(&fault.Difference)
		}
		return printJSON(out, report)
	}
	return printTo(out, func(put func(...string)) {
		switch {
		case fault == nil:
			put("Verified: every name has the same values in both, and no fewer than ", phrase.Count(result.Interpretation().Len(), "element"), " will do.\n")
			return
		case fault.Concept != "":
			put("Refused: a value at ", phrase.Printable(m.Short(fault.Name)), " has changed.\n")
		default:
			put("Refused. ")
		}
		printDifference(put, m, &fault.Difference, [2]string{"original", "result"})
	})
}
