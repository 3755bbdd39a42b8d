package main

import (
	"bufio"
	"encoding/json"
	"io"
)

// create opens an output before any work is done, so that a bad path fails at once.
func (r *run) create(name string) (io.Writer, error) {
	if name == "" || name == "-" {
		return r.progress.YieldTo(r.stdout), nil
	}
	f, err := r.outputs.Create(name)
	if err != nil {
		return nil, err
	}
	return r.progress.YieldTo(f), nil
}

// begin opens the outputs that every command may have, and returns the main one.
func (r *run) begin() (out io.Writer, err error) {
	if r.statsFile != "" {
		r.statsOut, err = r.create(r.statsFile)
		if err != nil {
			return nil, err
		}
	}
	return r.create(r.output)
}

// printTo buffers what print writes, and returns the first error in writing it.
func printTo(w io.Writer, print func(put func(texts ...string))) error {
	b := bufio.NewWriterSize(w, 64<<10)
	print(func(texts ...string) {
		for _, text := range texts {
			_, _ = b.WriteString(text) // Flush reports the error
		}
	})
	return b.Flush()
}

func printJSON(w io.Writer, value any) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	return e.Encode(value)
}

type stats struct {
	Individuals   int  `json:"individuals"`
	Classes       int  `json:"classes"`
	Kept          int  `json:"kept"`
	AssertionsIn  int  `json:"assertions_in"`
	AssertionsOut int  `json:"assertions_out"`
	Counting      bool `json:"counting"`
	Inverse       bool `json:"inverse"`
	Seconds       struct {
		Read   float64 `json:"read"`
		Refine float64 `json:"refine"`
		Write  float64 `json:"write"`
	} `json:"seconds"`
}

func (r *run) writeStats() error {
	if r.statsOut == nil {
		return nil
	}
	return printJSON(r.statsOut, r.stats)
}
