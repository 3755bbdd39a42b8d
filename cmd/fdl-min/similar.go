package main

import (
	"errors"
	"fmt"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
	"fdlmin/minimize"
)

func init() {
	register(command{
		name: "similar", operands: "NAME FILE...", job: comparing,
		purpose: "the individuals nearest to one, with their distances",
		details: "The distance is the most by which a concept of Zadeh's logic differs at two individuals, from 0\n" +
			"to 1. If the limit on pairs is reached, a distance is printed as LOWER..UPPER and the exit status is 3.",
		examples: []string{
			"fdl-min similar ann kb.ttl",
			"fdl-min similar --depth 2 --top 20 P53 proteins.tsv",
			"fdl-min similar --data fuzzify --ignore hasName :Barolo wines.owl",
		},
		shared: []*flagGroup{featureFlags, depthFlag, inferenceFlags, readingFlags, jsonFlag},
		define: func(r *run, f *flagSet) action {
			c := &similarCommand{run: r}
			f.IntVar(&c.top, "top", 10, "list the `N` nearest")
			return c.do
		},
	})
}

type similarCommand struct {
	*run
	top int
}

// distanceKeys are a distance as JSON has it. If only bounds are known, the distance is null.
type distanceKeys struct {
	Distance *float64    `json:"distance"`
	Bounds   *[2]float64 `json:"bounds,omitempty"`
}

func distanceKeysOf(d minimize.Distance) distanceKeys {
	if d.Exact() {
		return distanceKeys{Distance: &d.Lower}
	}
	return distanceKeys{Bounds: &[2]float64{d.Lower, d.Upper}}
}

func spellDistance(d minimize.Distance) string {
	if d.Exact() {
		return summary.Number(d.Lower)
	}
	return summary.Number(d.Lower) + ".." + summary.Number(d.Upper)
}

// noteCounting says that the distance does not count, if the mode does.
func (r *run) noteCounting(in *interp.Interpretation) {
	if r.options().Mode(in).Counting {
		r.notify("the distance does not count successors, so number restrictions may differ by more")
	}
}

func (r *run) noteBounds() {
	advice := "--depth 2"
	if r.set.Changed("depth") && r.depth <= 2 {
		advice = fmt.Sprint("--depth ", max(0, r.depth-1))
	}
	r.notify("the limit on pairs was reached, so there are only bounds; " + advice + " takes less work")
}

func (r *similarCommand) do(operands []string) error {
	if len(operands) == 0 || len(operands) == 1 && !piped(r.stdin) {
		return errors.New("similar needs an individual and a file, as in: fdl-min similar ann kb.ttl")
	}
	out, doc, err := r.beginReading(operands[1:])
	if err != nil {
		return err
	}
	in, o := doc.Interpretation(), r.options()
	o.Counting = minimize.Off // which would only split classes at distance 0
	p, err := minimize.NewPartition(r.ctx, in, o)
	if err != nil {
		return err
	}
	r.progress.Phase("measuring", 0)
	neighbours, err := p.Similar(r.ctx, operands[0], r.top)
	if err != nil {
		return err
	}
	r.noteCounting(in)
	r.summary = []string{summary.Mode(in, r.options())}
	type entry struct {
		Name string `json:"name"`
		distanceKeys
	}
	entries := []entry{}
	for _, n := range neighbours {
		entries = append(entries, entry{n.Name, distanceKeysOf(n.Distance)})
		if !n.Exact() {
			r.status = exitBounds
		}
	}
	if r.status == exitBounds {
		r.noteBounds()
	}
	if len(neighbours) > 0 && neighbours[0].Lower == 1 {
		r.notify("every other individual is at distance 1, so this list is only in the order of names; " +
			"a crisp difference counts in full, " +
			"and fdl-min compare --all shows those of a pair, which --ignore, --data or --depth can leave out")
	}
	if r.json {
		return printJSON(out, map[string][]entry{"similar": entries})
	}
	return printTo(out, func(put func(...string)) {
		for _, n := range neighbours {
			put(phrase.Printable(in.Short(n.Name)), "\t", spellDistance(n.Distance), "\n")
		}
	})
}
