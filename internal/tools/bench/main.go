//go:build unix

// Command bench measures fdl-min beside other programs, and prints the tables of
// docs/performance.md. Run it from the repository's root, on a machine that is otherwise idle:
//
//	go run ./internal/tools/bench [-runs N] [-plot FILE] [refine] [run] [formats] [scale] [start] [paper]
//
// With no part named it runs all, which needs 3 GB of temporary files and 5 GB of memory.
// Refinement is compared with BoA if the variable BOA names its binary.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A bench is one run of the command.
type bench struct {
	folder, binary string
	runs           int
	plot           string
}

var parts = []struct {
	name string
	run  func(*bench) error
}{
	{"refine", (*bench).refinement}, {"run", (*bench).wholeRuns}, {"formats", (*bench).formats},
	{"scale", (*bench).scale}, {"start", (*bench).startUp}, {"paper", (*bench).paper},
}

func main() {
	log.SetFlags(0)
	if len(os.Args) == 5 && os.Args[1] == generate {
		if err := writeInput(os.Args[2], syntax(os.Args[3]), os.Args[4]); err != nil {
			log.Fatal("bench: ", err)
		}
		return
	}
	var b bench
	flag.IntVar(&b.runs, "runs", 5, "take the median of `N` runs")
	flag.StringVar(&b.plot, "plot", "", "write the plot of the part scale to `FILE`, as SVG")
	flag.Parse()
	if err := b.run(flag.Args()); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) run(chosen []string) (err error) {
	var names []string
	for _, part := range parts {
		names = append(names, part.name)
	}
	if b.runs < 1 || slices.ContainsFunc(chosen, func(name string) bool { return !slices.Contains(names, name) }) {
		return fmt.Errorf("give -runs 1 or more, and choose parts from %s", strings.Join(names, ", "))
	}
	if b.folder, err = os.MkdirTemp("", "fdl-min-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.folder) }()
	if b.binary, err = b.build(".", "./cmd/fdl-min", "fdl-min"); err != nil {
		return err
	}
	fmt.Printf("%s on %s/%s with %d processors; medians of %d runs\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), b.runs)
	for _, part := range parts {
		if len(chosen) > 0 && !slices.Contains(chosen, part.name) {
			continue
		}
		fmt.Printf("\n## %s\n\n", part.name)
		if err := part.run(b); err != nil {
			return fmt.Errorf("%s: %w", part.name, err)
		}
	}
	return nil
}

func (b *bench) path(name string) string { return filepath.Join(b.folder, name) }

// build makes a static binary, as the archives have.
func (b *bench) build(module, target, name string) (string, error) {
	cmd := exec.Command("go", "build", "-o", b.path(name), target)
	cmd.Dir, cmd.Env, cmd.Stderr = module, append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	return b.path(name), cmd.Run()
}

func header(titles ...string) {
	fmt.Printf("| %s |\n|%s\n", strings.Join(titles, " | "), strings.Repeat(" --- |", len(titles)))
}
