package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/internal/base/phrase"
	"fdlmin/minimize"
	"fdlmin/picture"
)

func init() {
	register(command{
		name: "classes", operands: "FILE...", job: comparing,
		purpose: "one line a class of indiscernible individuals, the largest first",
		examples: []string{
			"fdl-min classes --no-singletons hotels.ttl",
			"fdl-min classes --depth 1 --tolerance 0.1 --json hotels.ttl",
		},
		shared: []*flagGroup{featureFlags, depthFlag, inferenceFlags, readingFlags, jsonFlag, statsFlag},
		define: func(r *run, f *flagSet) action {
			c := &classesCommand{lossyRun: newLossyRun(r, f, movesDegrees)}
			f.BoolVar(&c.noSingletons, "no-singletons", false, "hide the classes that have one name")
			f.choice(&r.to, "to", pictureFormats, "draw a picture in this `FORMAT`")
			return c.do
		},
	})
}

type classesCommand struct {
	*lossyRun
	noSingletons bool
}

func (r *classesCommand) do(paths []string) error {
	if r.json && r.pictureFormat() != "" {
		return errors.New("classes writes JSON or a picture, but not both; for the figures, use --stats FILE")
	}
	out, doc, err := r.beginReading(paths)
	if err != nil {
		return err
	}
	in, o, start := doc.Interpretation(), r.options(), time.Now()
	p, err := minimize.NewPartition(r.ctx, in, o)
	if err != nil {
		return err
	}
	r.stats.Classes, r.stats.Seconds.Refine = p.Len(), time.Since(start).Seconds()
	r.summary = []string{summary.Individuals(in, p.Len()), summary.Mode(in, o)}
	if o.Tolerance > 0 {
		r.summary = append(r.summary, fmt.Sprintf("degrees have moved by up to %s, so members of a class are within %s of each other",
			summary.Number(o.Tolerance), summary.Number(min(1, 2*o.Tolerance))))
	}
	if err := r.addHints(summary.Run{Input: in, Options: o, Partition: p}); err != nil {
		return err
	}
	start = time.Now()
	defer func() { r.stats.Seconds.Write = time.Since(start).Seconds() }()
	if r.pictureFormat() != "" {
		return r.draw(out, paths, in, picture.Options{Partition: p, NoSingletons: r.noSingletons})
	}
	classes := p.Classes()
	if r.noSingletons {
		classes = slices.DeleteFunc(classes, func(class []string) bool { return len(class) == 1 })
	}
	if r.json {
		return printJSON(out, map[string][][]string{"classes": classes})
	}
	return printTo(out, func(put func(...string)) {
		for _, class := range classes {
			separator := ""
			for _, name := range class {
				put(separator, phrase.Printable(in.Short(name)))
				separator = "\t"
			}
			put("\n")
		}
	})
}
