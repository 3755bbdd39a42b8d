//go:build unix

package main

import (
	"fmt"
	"os"
	"runtime"
)

func init() {
	register("syntaxes", (*bench).syntaxes)
	register("threads", (*bench).threads)
}

// converted writes a file again in the syntax of a name, and returns the new file and its size.
func (b *bench) converted(file, to string) (path string, size float64, err error) {
	path = b.path("converted." + to)
	if _, _, err := b.execute(b.binary, "convert", file, "--to", to, "-o", path); err != nil {
		return "", 0, err
	}
	return sized(path)
}

// syntaxes minimizes the same graded assertions in each syntax, and writes the result in it too if it can.
func (b *bench) syntaxes() error {
	family := random(200_000, 3)
	turtle, size, err := b.input(family, annotations)
	if err != nil {
		return err
	}
	names, sizes, jobs := []string{"Turtle"}, []float64{size}, []job{b.whole(b.binary, turtle)}
	for _, s := range []struct {
		name, to  string
		generated syntax // if the product does not write it
	}{
		{name: "N-Triples", to: "nt"}, {name: "RDF/XML 1.2", to: "rdfxml"}, {name: "JSON-LD", to: "jsonld"},
		{name: "OWL/XML", to: "owlxml"}, {name: "Functional syntax", to: "ofn"}, {"Manchester syntax, to Turtle", "ttl", manchester},
		{name: "fuzzyDL", to: "fuzzydl"}, {name: "Edge list", to: "tsv"}, {"GraphML, to Turtle", "ttl", graphML},
	} {
		var file string
		if s.generated != "" {
			file, size, err = b.input(family, s.generated)
		} else {
			file, size, err = b.converted(turtle, s.to)
		}
		if err != nil {
			return err
		}
		defer func() { _ = os.Remove(file) }()
		names, sizes, jobs = append(names, s.name), append(sizes, size), append(jobs, b.whole(b.binary, file, "--to", s.to))
	}
	s, err := sideBySide(b.runs, jobs...)
	if err != nil {
		return err
	}
	header("Syntax", "Size", "Time", "A byte, against Turtle", "Peak memory", "Against Turtle")
	for i, name := range names {
		fmt.Printf("| %s | %.0f MB | %.2f s | %.2f | %.0f MB | %.1f |\n",
			name, sizes[i]/1e6, s[i].seconds, s[i].seconds/sizes[i]/(s[0].seconds/sizes[0]), s[i].peak/1e6, s[i].peak/s[0].peak)
	}
	return nil
}

// threads compares reading and writing on every processor with the same on one.
func (b *bench) threads() error {
	turtle, _, err := b.input(random(400_000, 3), annotations)
	if err != nil {
		return err
	}
	n := runtime.NumCPU()
	header("Syntax", "Phase", "One thread", fmt.Sprint(n, " threads"), "Times as fast", "Serial share")
	for _, s := range []struct{ name, to string }{{"Turtle", "ttl"}, {"N-Triples", "nt"}, {"Edge list", "tsv"}} {
		file, _, err := b.converted(turtle, s.to)
		if err != nil {
			return err
		}
		samples, err := sideBySide(b.runs, b.phases("--threads=1", file), b.phases(file))
		if err != nil {
			return err
		}
		for _, phase := range []struct {
			name     string
			one, all float64
		}{{"Reading", samples[0].read, samples[1].read}, {"Writing", samples[0].write, samples[1].write}} {
			// By Amdahl's law, all/one = share + (1-share)/n.
			share := (float64(n)*phase.all/phase.one - 1) / float64(max(1, n-1))
			fmt.Printf("| %s | %s | %.2f s | %.2f s | %.2f | %.0f%% |\n", s.name, phase.name, phase.one,
				phase.all, phase.one/phase.all, 100*share)
		}
		if err := os.Remove(file); err != nil {
			return err
		}
	}
	return nil
}
