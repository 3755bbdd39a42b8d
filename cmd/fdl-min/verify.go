package main

import (
	"errors"
	"strings"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

func init() {
	register(command{
		name: "verify", operands: "ORIGINAL... RESULT", job: minimizing,
		purpose: "checks a result of minimize by a second, simple method (exit 1 if wrong)",
		examples: []string{
			"fdl-min verify hotels.ttl small.ttl",
			"fdl-min verify --counting --map dropped.tsv hotels.ttl small.ttl",
			"fdl-min verify --depth 1 --tolerance 0.1 scores.tsv small.ttl",
		},
		shared: []*flagGroup{featureFlags, depthFlag, inferenceFlags, readingFlags, aliasFlag, mapFlag, jsonFlag},
		define: func(r *run, f *flagSet) action {
			return newLossyRun(r, f, "let values differ by up to `E` under Zadeh's logic").verify
		},
	})
}

func (r *lossyRun) verify(paths []string) error {
	if len(paths) < 2 {
		return errors.New("verify needs the original and the result, as in: fdl-min verify hotels.ttl small.ttl")
	}
	out, err := r.begin()
	if err != nil {
		return err
	}
	o := minimize.VerifyOptions{Options: r.options(), NoAliases: r.noAliases}
	if r.mapFile != "" {
		o.StandIns, err = r.readStandIns()
		if err != nil {
			return err
		}
	}
	original, err := r.read(paths[:len(paths)-1])
	if err != nil {
		return err
	}
	// The result has been filtered and rounded already, and may be in another syntax.
	if paths[len(paths)-1] != "-" || !owl.Format(r.from.value).Writable() {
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
	in := original.Interpretation()
	r.summary = []string{summary.Mode(in, o.Options)}
	broken, err := r.noteBroken(in, result.Interpretation(), o.Options)
	if err != nil {
		return err
	}
	if fault != nil {
		r.status = exitNo
		if fault.Missing {
			advice := "; if it was written without aliases, verify with --map or --no-aliases."
			short := in.Short(fault.Name)
			if _, err := result.Interpretation().Element(short); err == nil && strings.Index(short, ":") > 0 {
				advice = ", whose prefix stands for something else or was not expanded; docs/formats.md, under Prefixes, says what to do."
			}
			fault.Reason = strings.TrimSuffix(fault.Reason, ".") + advice
		}
	}
	if r.json {
		report := struct {
			Verified bool    `json:"verified"`
			Name     *string `json:"name"`
			finding
			Broken []string `json:"broken,omitempty"`
		}{Verified: fault == nil, Broken: broken}
		if fault != nil {
			report.Name, report.finding = &fault.Name, findingOf(&fault.Difference)
		}
		return printJSON(out, report)
	}
	return printTo(out, func(put func(...string)) {
		switch {
		case fault == nil:
			put("Verified: ", verified(in, result.Interpretation(), o.Options), ".\n")
			return
		case fault.Concept != "":
			put("Refused: a value at ", phrase.Printable(in.Short(fault.Name)), " has changed.\n")
		default:
			put("Refused. ")
		}
		printDifference(put, in, "concept", &fault.Difference, [2]string{"original", "result"})
	})
}

// verified says what has been shown of a result.
func verified(original, result *interp.Interpretation, o minimize.Options) string {
	values, _, _ := strings.Cut(summary.Promise(o), ";")
	if values == "" {
		values = "every name has the same values in both"
	}
	if mode := o.Mode(original); o.Tolerance > 0 || mode.Counting && mode.Inverse && o.Depth != nil && *o.Depth > 0 {
		return values + ", and nothing is left to merge among " + phrase.Count(result.Len(), "element")
	}
	return values + ", and no fewer than " + phrase.Count(result.Len(), "element") + " will do"
}
