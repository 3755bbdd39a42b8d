package main

import (
	"bytes"
	"errors"

	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
)

func init() {
	register(command{
		name: "eval", operands: "CONCEPT FILE...", job: inspecting,
		purpose: "name and value of each individual with a value above 0",
		examples: []string{
			"fdl-min eval 'likes some Wine' kb.ttl",
			"fdl-min eval --logic product '(Cook and likes min 2 Thing) >= 0.5' kb.ttl",
			"fdl-min eval --infer 'Hotel and price some [<= 100]' hotels.owl",
		},
		shared:    []*flagGroup{inferenceFlags, readingFlags, jsonFlag},
		tolerated: []*flagGroup{featureFlags},
		define:    func(r *run, _ *flagSet) action { return r.eval },
	})
}

func (r *run) eval(operands []string) error {
	if len(operands) == 0 || len(operands) == 1 && !piped(r.stdin) {
		return errors.New("eval needs a concept and a file, as in: fdl-min eval 'likes some Wine' kb.ttl")
	}
	out, err := r.begin()
	if err != nil {
		return err
	}
	doc, err := r.read(operands[1:])
	if err != nil {
		return err
	}
	r.progress.Phase("evaluating", 0)
	in := doc.Interpretation()
	concept, err := in.Parse(operands[0])
	if err != nil {
		return err
	}
	values, err := concept.Eval(r.ctx, interp.Logic(r.logic.value))
	if err != nil {
		return err
	}
	if len(values) == 0 && r.infer {
		r.notify("the concept is 0 at every name")
	} else if len(values) == 0 {
		r.notify("the concept is 0 at every name; values come from the assertions alone, and nothing is inferred")
	}
	if !r.infer && !r.quiet {
		notice, err := concept.InferenceNotice(r.ctx, interp.Logic(r.logic.value))
		if err != nil {
			return err
		}
		if notice != "" {
			r.notify(notice)
		}
	}
	return printTo(out, func(put func(...string)) {
		if !r.json {
			for _, v := range values {
				put(phrase.Printable(in.Short(v.Name)), "\t", in.Decimal(v.Degree), "\n")
			}
			return
		}
		// A map would lose the order, and a float64 some digits.
		put(`{"values":{`)
		var name bytes.Buffer
		for i, v := range values {
			name.Reset()
			if i > 0 {
				put(",")
			}
			_ = printJSON(&name, v.Name) // a string into a buffer cannot fail
			put(string(bytes.TrimSpace(name.Bytes())), ":", in.Decimal(v.Degree))
		}
		put("}}\n")
	})
}
