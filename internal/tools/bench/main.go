//go:build unix

// Command bench measures fdl-min beside other programs, and prints the tables of docs/performance.md.
// Run it from the repository's root, on a machine that is otherwise idle:
//
//	go run ./internal/tools/bench [-runs N] [-largest N] [-page docs/performance.md] [PART...]
//
// With no part named it runs all. The name "targets" stands for those that hold the product to a ratio.
// Refinement is compared with BoA if the variable BOA names its binary, and ask with the fuzzyDL that FUZZYDL names.
//
// A part is a function that prints Markdown. To add one, call register from the init function of a new file.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A bench is one run of the command.
type bench struct {
	folder  string // for temporary files
	binary  string // fdl-min
	runs    int
	largest int
	page    string
}

var parts = map[string]func(*bench) error{}

// register adds a part. Its output belongs between <!-- bench NAME --> and <!-- end --> in the page.
func register(name string, run func(*bench) error) { parts[name] = run }

var targets = []string{"size", "degrees", "syntaxes", "threads", "refine", "verify"}

// folderVariable is set for the process that runs one part. Each part has a process of its own,
// because Linux counts a parent's peak memory as its children's.
const folderVariable = "FDL_MIN_BENCH_FOLDER"

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	b := bench{folder: os.Getenv(folderVariable)}
	flag.IntVar(&b.runs, "runs", 5, "take the median of `N` runs")
	flag.IntVar(&b.largest, "largest", 1e6, "let the part size go up to `N` individuals; ten million need 3 GB of files and 4 GB of memory")
	flag.StringVar(&b.page, "page", "", "also put the tables into the Markdown `FILE`, and the plot of sizes beside it")
	flag.Parse()
	var err error
	switch args := flag.Args(); {
	case b.folder == "":
		err = b.runAll(args)
	case args[0] == generate:
		err = writeInput(args[1], syntax(args[2]), args[3])
	default:
		b.binary = b.path("fdl-min")
		err = parts[args[0]](&b)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func (b *bench) runAll(chosen []string) (err error) {
	all := slices.Sorted(maps.Keys(parts))
	if i := slices.Index(chosen, "targets"); i >= 0 {
		chosen = slices.Concat(chosen[:i], targets, chosen[i+1:])
	}
	if len(chosen) == 0 {
		chosen = all
	}
	if b.runs < 1 || slices.ContainsFunc(chosen, func(name string) bool { return parts[name] == nil }) {
		return fmt.Errorf("give -runs 1 or more, and choose parts from targets, %s", strings.Join(all, ", "))
	}
	b.folder, err = os.MkdirTemp("", "fdl-min-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.folder) }()
	if _, err := b.build(".", "./cmd/fdl-min", "fdl-min"); err != nil {
		return err
	}
	fmt.Printf("%s on %s/%s with %d processors; medians of %d runs\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), b.runs)
	var failed []string
	for _, name := range chosen {
		if err := b.runPart(name); err != nil {
			log.Printf("%s: %v", name, err)
			failed = append(failed, name)
		}
	}
	if failed != nil {
		return fmt.Errorf("these parts failed: %s", strings.Join(failed, ", "))
	}
	return nil
}

func (b *bench) runPart(name string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	fmt.Printf("\n## %s\n\n", name)
	var table bytes.Buffer
	cmd := exec.Command(self, fmt.Sprint("-runs=", b.runs), fmt.Sprint("-largest=", b.largest), "-page="+b.page, name)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), folderVariable+"="+b.folder), io.MultiWriter(os.Stdout, &table), os.Stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return err
	}
	log.Printf("%s took %.0f s", name, time.Since(start).Seconds())
	if b.page == "" {
		return nil
	}
	return replaceTable(b.page, name, table.String())
}

// replaceTable puts a part's output between its marks in a page.
func replaceTable(page, name, table string) error {
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	opening, closing := "<!-- bench "+name+" -->\n", "<!-- end -->"
	before, rest, _ := strings.Cut(string(text), opening)
	_, after, ok := strings.Cut(rest, closing)
	if !ok {
		log.Printf("%s has no place for %s", page, name)
		return nil
	}
	return os.WriteFile(page, []byte(before+opening+"\n"+table+"\n"+closing+after), 0o666)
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
