package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/summary"
	"fdlmin/minimize"
)

func (r *run) classes(paths []string) error {
	if r.to.value != "" && r.pictureFormat() == "" {
		return fmt.Errorf("classes writes a list, or with --to a picture; choose dot, svg or html, and not %s", r.to.value)
	}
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
		return r.draw(out, paths, in, r.options())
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
