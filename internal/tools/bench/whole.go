//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"

	"fdlmin/internal/base/phrase"
)

func init() {
	register("size", (*bench).sizes)
	register("degrees", (*bench).degrees)
	register("verify", (*bench).verification)
	register("start", (*bench).startUp)
}

// Each individual of a random graph has a declaration, six edges and half a label.
const triplesEach = 7.5

func random(individuals, degrees int) string {
	return fmt.Sprint("random 1 ", individuals, 6*individuals, individuals/2, degrees, 1, 2)
}

// sizes reads, minimizes and writes crisp Turtle, beside serdi, which only copies it.
func (b *bench) sizes() error {
	header("Individuals", "Triples", "fdl-min", "`serdi`", "Ratio", "Peak memory", "Bytes a triple")
	ours, theirs := series{name: "fdl-min minimizes"}, series{name: "serdi copies"}
	for n := 10_000; n <= b.largest; n *= 10 {
		file, _, err := b.input(random(n, 1), annotations)
		if err != nil {
			return err
		}
		s, err := sideBySide(b.runs, b.whole(b.binary, file), b.whole("serdi", "-i", "turtle", "-o", "turtle", file))
		if err != nil {
			return err
		}
		triples := triplesEach * float64(n)
		ours.points, theirs.points = append(ours.points, point{triples, s[0].seconds}), append(theirs.points, point{triples, s[1].seconds})
		fmt.Printf("| %s | %s | %.3f s | %.3f s | %.2f | %.0f MB | %.0f |\n", phrase.Number(n), phrase.Number(int(triples)),
			s[0].seconds, s[1].seconds, s[0].seconds/s[1].seconds, s[0].peak/1e6, s[0].peak/triples)
	}
	if b.page == "" {
		return nil
	}
	return os.WriteFile(filepath.Join(filepath.Dir(b.page), "scale.svg"), plot("triples", "seconds", ours, theirs), 0o666)
}

// degrees does the same for graded Turtle, with few degrees and with millions.
func (b *bench) degrees() error {
	const individuals = 1_000_000
	header("Input", "Triples", "Size", "Time", "Peak memory", "Bytes a triple")
	for _, in := range []struct {
		name, family string
		syntax
		triples float64
	}{
		{"Three degrees, as annotations", random(individuals, 3), annotations, triplesEach * individuals},
		{"Three degrees, as `owl:Axiom`", random(individuals, 3), axioms, triplesEach * individuals},
		{"A million degrees", random(individuals, 1e6), annotations, triplesEach * individuals},
		{"The paper's test 1, nearly every degree another", "layers 100 0 0", annotations, 7_920_000 + 2*20_000},
	} {
		file, size, err := b.input(in.family, in.syntax)
		if err != nil {
			return err
		}
		s, err := sideBySide(b.runs, b.whole(b.binary, file))
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %s | %.0f MB | %.2f s | %.0f MB | %.0f |\n",
			in.name, phrase.Number(int(in.triples)), size/1e6, s[0].seconds, s[0].peak/1e6, s[0].peak/in.triples)
	}
	return nil
}

// verification compares verify with minimize on one file.
func (b *bench) verification() error {
	file, _, err := b.input(random(200_000, 3), annotations)
	if err != nil {
		return err
	}
	header("Mode", "`verify` against `minimize`")
	for _, mode := range []struct{ name, counting, inverse string }{
		{"Plain", "--counting=false", "--inverse=false"}, {"Counting and inverse roles", "--counting", "--inverse"},
	} {
		result := b.path("result.ttl")
		s, err := sideBySide(b.runs,
			b.whole(b.binary, "minimize", mode.counting, mode.inverse, file, "-o", result),
			b.whole(b.binary, "verify", mode.counting, mode.inverse, file, result))
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.1f times as long |\n", mode.name, s[1].seconds/s[0].seconds)
	}
	return nil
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
	if err != nil {
		return err
	}
	fmt.Printf("Minimizing `testdata/tasting.ttl` takes %.1f ms from start to exit. An empty Go program takes %.1f ms.\n",
		1000*s[0].seconds, 1000*s[1].seconds)
	return nil
}
