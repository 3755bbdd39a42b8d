package main

import (
	"fmt"

	"fdlmin/owl"
)

func init() {
	register(command{
		name: "convert", operands: "FILE...", job: inspecting,
		purpose: "the same statements in another syntax",
		examples: []string{
			"fdl-min convert hotels.owx -o hotels.ttl",
			"fdl-min convert --degrees fuzzy-owl2 scores.csv -o scores.owl",
		},
		shared: []*flagGroup{inferenceFlags, readingFlags, writingFlags},
		define: func(r *run, _ *flagSet) action { return r.convert },
	})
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
