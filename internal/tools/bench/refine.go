//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"time"

	"fdlmin/engine"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/testkit/workload"
)

func init() {
	register("refine", (*bench).refinement)
	register("paper", (*bench).paper)
}

var modeNames = map[bool]string{false: "plain", true: "counting"}

// refinement compares the time from a graph in memory to its partition with a peer's.
func (b *bench) refinement() error {
	peer, name, baseline := b.boa, "BoA", ""
	if os.Getenv("BOA") == "" {
		var err error
		baseline, err = b.build(shared+"workload", ".", "workload")
		if err != nil {
			return errors.New("there is nothing to compare with; set BOA, or provide ../shared/workload")
		}
		peer, name = func(t workload.Test) (job, error) { return b.baseline(baseline, t), nil }, "Baseline"
	}
	tests := workload.Headline()
	if baseline != "" { // it is quadratic on the chain, which has no number
		tests = slices.DeleteFunc(tests, func(t workload.Test) bool { return t.Number == 0 })
	}
	header("Test", "Family", "Mode", name, "fdl-min", "Ratio", "One thread", "Ratio")
	var logs [2]float64
	for _, t := range tests {
		theirs, err := peer(t)
		if err != nil {
			return err
		}
		g := t.Graph()
		s, err := sideBySide(b.runs, theirs, refine(g, t.Counting, 0), refine(g, t.Counting, 1))
		if err != nil {
			return err
		}
		if baseline == "" && s[0].classes != s[1].classes || s[1].classes != s[2].classes {
			return fmt.Errorf("%s: the runs disagree on the classes: %+v", t.Family, s)
		}
		ratios := [2]float64{s[0].seconds / s[1].seconds, s[0].seconds / s[2].seconds}
		logs = [2]float64{logs[0] + math.Log(ratios[0]), logs[1] + math.Log(ratios[1])}
		number := ""
		if t.Number > 0 {
			number = strconv.Itoa(t.Number)
		}
		fmt.Printf("| %s | `%s` | %s | %.2f s | %.3f s | %.1f | %.3f s | %.1f |\n",
			number, t.Family, modeNames[t.Counting], s[0].seconds, s[1].seconds, ratios[0], s[2].seconds, ratios[1])
	}
	n := float64(len(tests))
	fmt.Printf("| | Geometric mean | | | | **%.1f** | | **%.1f** |\n", math.Exp(logs[0]/n), math.Exp(logs[1]/n))
	return nil
}

// refine times the engine. Like a new process, it has to get its memory from the system.
func refine(g *engine.Graph, counting bool, threads int) job {
	return func() (sample, error) {
		debug.FreeOSMemory()
		start := time.Now()
		p, err := engine.Refine(context.Background(), g, engine.Options{Counting: counting, Threads: threads})
		if err != nil {
			return sample{}, err
		}
		return sample{seconds: time.Since(start).Seconds(), classes: p.Len()}, nil
	}
}

// boa gives BoA the same graph, and takes its own figure, which leaves out reading.
func (b *bench) boa(t workload.Test) (job, error) {
	file, _, err := b.input(t.Family, map[bool]syntax{false: boaPlain, true: boaCounting}[t.Counting])
	if err == nil {
		_, _, err = b.execute(os.Getenv("BOA"), "convert", file)
	}
	return func() (sample, error) {
		s, _, err := b.execute(os.Getenv("BOA"), "nlogn", strings.TrimSuffix(file, ".txt"))
		if err != nil {
			return s, err
		}
		printed, err := os.ReadFile(b.stdout())
		return s, errors.Join(err, scanAfter(printed, "selfreport_time_s:", &s.seconds), scanAfter(printed, "n_states_min:", &s.classes))
	}, err
}

// baseline runs a simple exact refinement, on its own instance of the family.
func (b *bench) baseline(program string, t workload.Test) job {
	return func() (sample, error) {
		verb := map[bool]string{false: "classes", true: "classes-counting"}[t.Counting]
		s, printed, err := b.execute(append([]string{program, verb}, strings.Fields(t.Family)...)...)
		if err != nil {
			return s, err
		}
		return s, scanAfter(printed, "", &s.seconds)
	}
}

func scanAfter(printed []byte, label string, value any) error {
	_, rest, _ := strings.Cut(string(printed), label)
	if _, err := fmt.Sscan(rest, value); err != nil {
		return fmt.Errorf("no figure after %q in %q", label, printed)
	}
	return nil
}

// paper reruns the table of Nguyen and Tran, on the engine alone. It leaves out the times that refinement gives.
func (b *bench) paper() error {
	header("Test", "Family", "Mode", "Vertices", "Edges", "Classes in the paper", "Classes", "Time")
	for _, t := range workload.Table() {
		g := t.Graph()
		s, err := sideBySide(b.runs, refine(g, t.Counting, 0))
		if err != nil {
			return err
		}
		took := fmt.Sprintf("%.1f ms", 1000*s[0].seconds)
		if slices.ContainsFunc(workload.Headline(), func(h workload.Test) bool { return h.Number == t.Number }) {
			took = "[above](#refinement)"
		}
		fmt.Printf("| %d | `%s` | %s | %s | %s | %s | %s | %s |\n", t.Number, t.Family, modeNames[t.Counting],
			phrase.Number(g.Len()), phrase.Number(len(g.Edges)), phrase.Number(t.Classes), phrase.Number(s[0].classes), took)
	}
	return nil
}
