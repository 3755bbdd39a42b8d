//go:build unix

package main

import (
	"cmp"
	"fmt"
	"os"

	"fdlmin/internal/base/phrase"
)

// Each individual of a random graph has a declaration, six edges and half a label.
const triplesEach = 7.5

func random(individuals, degrees int) string {
	return fmt.Sprint("random 1 ", individuals, 6*individuals, individuals/2, degrees, 1, 2)
}

func (b *bench) serdi(file string) job { return b.whole("serdi", "-i", "turtle", "-o", "turtle", file) }

// wholeRuns reads, minimizes and writes a million individuals, crisp and graded.
func (b *bench) wholeRuns() error {
	const individuals = 1_000_000
	inputs := []struct {
		name    string
		degrees int
		syntax
		size float64
	}{
		{name: "Crisp", degrees: 1, syntax: annotations},
		{name: "Three degrees, as annotations", degrees: 3, syntax: annotations},
		{name: "Three degrees, as `owl:Axiom`", degrees: 3, syntax: axioms},
		{name: "A million degrees, as annotations", degrees: 1e6, syntax: annotations},
	}
	var jobs []job
	for i := range inputs {
		in, file := &inputs[i], b.path(fmt.Sprint(i, ".ttl"))
		written, size, err := b.input(random(individuals, in.degrees), in.syntax)
		if err := cmp.Or(err, os.Rename(written, file)); err != nil {
			return err
		}
		defer func() { _ = os.Remove(file) }()
		in.size, jobs = size, append(jobs, b.whole(b.binary, file))
	}
	s, err := sideBySide(b.runs, append(jobs, b.serdi(b.path("0.ttl")))...)
	if err != nil {
		return err
	}
	header("Input", "Size", "Time", "Time a byte, against crisp", "Peak memory", "Bytes a triple")
	for i, in := range inputs {
		fmt.Printf("| %s | %.0f MB | %.2f s | %.2f | %.0f MB | %.0f |\n", in.name, in.size/1e6, s[i].seconds,
			s[i].seconds/in.size/(s[0].seconds/inputs[0].size), s[i].peak/1e6, s[i].peak/individuals/triplesEach)
	}
	copied := s[len(inputs)].seconds
	fmt.Printf("\n`serdi` copies the crisp file in %.2f s, so fdl-min takes %.2f times as long.\n", copied, s[0].seconds/copied)
	return nil
}

// formats compares the readers. The time of fdl-min includes building the interpretation.
func (b *bench) formats() error {
	const individuals = 200_000
	crisp, _, err := b.input(random(individuals, 1), annotations)
	if err != nil {
		return err
	}
	xml := b.path("crisp.rdf")
	if _, _, err := b.execute(b.binary, "convert", crisp, "-o", xml); err != nil {
		return err
	}
	turtle, _, err := b.input(random(individuals, 3), annotations)
	if err != nil {
		return err
	}
	edges, _, err := b.input(random(individuals, 3), edgeList)
	if err != nil {
		return err
	}
	s, err := sideBySide(b.runs, b.phase("read", xml), b.whole("rapper", "-q", "-c", "-i", "rdfxml", xml), b.phase("read", edges), b.phase("read", turtle))
	if err != nil {
		return err
	}
	header("Reading 200,000 individuals", "Time", "Against", "Time")
	fmt.Printf("| RDF/XML, crisp | %.2f s | `rapper`, counting triples | %.2f s |\n", s[0].seconds, s[1].seconds)
	fmt.Printf("| Edge list, graded | %.2f s | The same as Turtle | %.2f s |\n", s[2].seconds, s[3].seconds)
	return nil
}

// scale repeats the crisp run at several sizes.
func (b *bench) scale() error {
	header("Individuals", "Triples", "fdl-min", "`serdi`", "Peak memory")
	ours, theirs := series{name: "fdl-min minimizes"}, series{name: "serdi copies"}
	bySize := map[int]sample{}
	for _, n := range []int{1e4, 1e5, 1e6, 1e7} {
		file, _, err := b.input(random(n, 1), annotations)
		if err != nil {
			return err
		}
		s, err := sideBySide(b.runs, b.whole(b.binary, file), b.serdi(file))
		if err != nil {
			return err
		}
		triples := triplesEach * float64(n)
		ours.points, theirs.points = append(ours.points, point{triples, s[0].seconds}), append(theirs.points, point{triples, s[1].seconds})
		bySize[n] = s[0]
		fmt.Printf("| %s | %s | %.3f s | %.3f s | %.0f MB |\n", phrase.Number(n), phrase.Number(int(triples)), s[0].seconds, s[1].seconds, s[0].peak/1e6)
	}
	fmt.Printf("\nFrom one million individuals to ten, time grows %.1f times and memory %.1f times.\n",
		bySize[1e7].seconds/bySize[1e6].seconds, bySize[1e7].peak/bySize[1e6].peak)
	if b.plot == "" {
		return nil
	}
	return os.WriteFile(b.plot, plot("triples", "seconds", ours, theirs), 0o666)
}

// startUp minimizes the example, beside a Go program that does nothing.
func (b *bench) startUp() error {
	if err := os.WriteFile(b.path("empty.go"), []byte("package main\n\nfunc main() {}\n"), 0o666); err != nil {
		return err
	}
	empty, err := b.build(b.folder, "empty.go", "empty")
	if err != nil {
		return err
	}
	s, err := sideBySide(100*b.runs, b.whole(b.binary, "testdata/tasting.ttl"), b.whole(empty))
	if err == nil {
		fmt.Printf("Minimizing `testdata/tasting.ttl` takes %.1f ms from start to exit. An empty Go program takes %.1f ms.\n", 1000*s[0].seconds, 1000*s[1].seconds)
	}
	return err
}
