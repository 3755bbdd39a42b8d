package main

import (
	"encoding/json"
	"fmt"

	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
)

func init() {
	register(command{
		name: "check", operands: "FILE...", job: inspecting,
		purpose: "which axioms the assertions satisfy, and to what degree (exit 1 if one falls short)",
		details: "What is not asserted is 0, so an axiom such as a subclass fails unless its consequences are asserted\n" +
			"too. With --infer they are added first, and what still fails is a conflict or a gap in the data.",
		examples:  []string{"fdl-min check kb.ttl", "fdl-min check --infer --json hotels.owl"},
		shared:    []*flagGroup{inferenceFlags, readingFlags, jsonFlag},
		tolerated: []*flagGroup{featureFlags},
		define:    func(r *run, _ *flagSet) action { return r.check },
	})
}

func (r *run) check(paths []string) error {
	out, err := r.begin()
	if err != nil {
		return err
	}
	doc, err := r.read(paths)
	if err != nil {
		return err
	}
	r.progress.Phase("checking", 0)
	in := doc.Interpretation()
	verdict, err := in.Check(r.ctx, interp.Logic(r.logic.value))
	if err != nil {
		return err
	}
	if !verdict.Holds() {
		r.status = exitNo
	}
	r.notify(uncheckedIn(verdict)...)
	if r.json {
		return printJSON(out, checkReportOf(in, verdict))
	}
	return printTo(out, func(put func(...string)) {
		for _, f := range verdict.Failures {
			put(phrase.Printable(f.Axiom), "\n  holds to ", in.Decimal(f.Value), " at ", phrase.Printable(in.Short(f.Name)),
				", and should to ", in.Decimal(f.Degree), "\n  ", f.Reason, "\n")
		}
		put(tally(verdict), "\n")
	})
}

// uncheckedIn returns notices of what a verdict does not cover.
func uncheckedIn(v interp.Verdict) (notices []string) {
	const shown = 5
	for _, s := range v.Skipped[:min(shown, len(v.Skipped))] {
		notices = append(notices, phrase.Printable(fmt.Sprintf("not evaluated: %s (%s)", s.Axiom, s.Reason)))
	}
	if more := len(v.Skipped) - shown; more > 0 {
		notices = append(notices, "not evaluated: "+phrase.Count(more, "more axiom"))
	}
	if v.Expressions > 0 {
		notices = append(notices, "not evaluated: "+phrase.Count(v.Expressions, "class expression")+" asserted of individuals")
	}
	return notices
}

func tally(v interp.Verdict) string {
	if v.Checked+len(v.Skipped) == 0 {
		return "The input has no axioms."
	}
	return fmt.Sprintf("%s: %s satisfied, %s not satisfied, %s not evaluated.", phrase.Count(v.Checked+len(v.Skipped), "axiom"),
		phrase.Number(v.Checked-len(v.Failures)), phrase.Number(len(v.Failures)), phrase.Number(len(v.Skipped)))
}

type checkReport struct {
	Holds    bool           `json:"holds"`
	Checked  int            `json:"checked"`
	Skipped  int            `json:"skipped"`
	Failures []axiomFailure `json:"failures"`
}

type axiomFailure struct {
	Axiom  string      `json:"axiom"`
	Degree json.Number `json:"degree"`
	Value  json.Number `json:"value"`
	Name   string      `json:"name"`
	Reason string      `json:"reason"`
}

func checkReportOf(in *interp.Interpretation, v interp.Verdict) checkReport {
	report := checkReport{v.Holds(), v.Checked, len(v.Skipped), []axiomFailure{}}
	for _, f := range v.Failures {
		degree, value := json.Number(in.Decimal(f.Degree)), json.Number(in.Decimal(f.Value))
		report.Failures = append(report.Failures, axiomFailure{f.Axiom, degree, value, f.Name, f.Reason})
	}
	return report
}
