package main

import (
	"errors"
	"slices"
	"time"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/summary"
	"fdlmin/minimize"
	"fdlmin/picture"
)

func init() {
	register(command{
		name: "classes", operands: "FILE...", job: comparing,
		purpose: "one line a class of indiscernible individuals, the largest first",
		examples: []string{
			"fdl-min classes --no-singletons hotels.ttl",
			"fdl-min classes --depth 1 --json hotels.ttl",
		},
		shared: []*flagGroup{featureFlags, depthFlag, inferenceFlags, readingFlags, jsonFlag, statsFlag},
		define: func(r *run, f *flagSet) action {
			c := &classesCommand{run: r}
			f.BoolVar(&c.noSingletons, "no-singletons", false, "hide the classes that have one name")
			f.choice(&r.to, "to", pictureFormats, "draw a picture in this `FORMAT`")
			return c.do
		},
	})
}

type classesCommand struct {
	*run
	noSingletons bool
}

func (r *classesCommand) do(paths []string) error {
	if r.json && r.pictureFormat() != "" {
		return errors.New("classes writes JSON or a picture, but not both; for the figures, use --stats FILE")
	}
	out, err := r.begin()
	if err != nil {
		return err
	}
	doc, err := r.read(paths)
	if err != nil {
		return err
	}
	in, start := doc.Interpretation(), time.Now()
	classes, err := minimize.Classes(r.ctx, in, r.options())
	if err != nil {
		return err
	}
	r.stats.Classes, r.stats.Seconds.Refine, start = len(classes), time.Since(start).Seconds(), time.Now()
	defer func() { r.stats.Seconds.Write = time.Since(start).Seconds() }()
	m := modelOf(in)
	s := summary.Run{Model: m, Options: r.options(), Mode: r.options().Mode(in), Classes: len(classes)}
	r.summary = append([]string{s.Individuals(), s.ModeLine()}, s.Obstacles()...)
	if r.pictureFormat() != "" {
		return r.draw(out, paths, in, picture.Options{Options: r.options(), NoSingletons: r.noSingletons})
	}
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
				put(separator, phrase.Printable(m.Short(name)))
				separator = "\t"
			}
			put("\n")
		}
	})
}
