package main

import (
	"errors"
	"fmt"

	"fdlmin/internal/base/phrase"
	"fdlmin/reasoner"
)

func init() {
	register(command{
		name: "expand", operands: "--map FILE [ANSWERS]", job: reducing,
		purpose: "copies a reasoner's answers (stdin) to the dropped names",
		examples: []string{
			"fuzzydl small.fdl | fdl-min expand --map dropped.tsv",
		},
		shared: []*flagGroup{mapFlag},
		define: func(r *run, _ *flagSet) action { return r.expand },
	})
}

func (r *run) expand(paths []string) error {
	switch {
	case r.mapFile == "":
		return errors.New("expand needs the file that reduce --map wrote, as in: fuzzydl small.fdl | fdl-min expand --map dropped.tsv")
	case len(paths) > 1:
		return errors.New("expand takes one file of answers, or stdin; join the files with cat")
	}
	out, err := r.begin()
	if err != nil {
		return err
	}
	standIns, err := r.readStandIns()
	if err != nil {
		return err
	}
	sources, err := r.sources(paths)
	if err != nil {
		return err
	}
	r.progress.Stop() // the reasoner sets the pace, and its lines go to the terminal
	counts, err := reasoner.Expand(r.ctx, out, sources[0].Reader, standIns)
	if err != nil {
		return err
	}
	if counts.Copied == 0 && len(standIns) > 0 {
		r.notify("no line is an answer about a stand-in; docs/reasoners.md lists the forms of answer that are recognized")
	}
	r.summary = []string{fmt.Sprintf("%s about stand-ins; %s added", phrase.Count(counts.Copied, "answer"), phrase.Number(counts.Added))}
	return nil
}
