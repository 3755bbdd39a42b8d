//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// A sample is what one run of a program shows.
type sample struct {
	seconds, peak float64 // peak memory in bytes
	classes       int
}

// A job runs a program once.
type job func() (sample, error)

// sideBySide runs the jobs in turn, again and again, so that a change in the machine's speed
// falls on all alike. It returns the medians.
func sideBySide(runs int, jobs ...job) ([]sample, error) {
	results := make([]sample, len(jobs))
	seconds, peaks := make([][]float64, len(jobs)), make([][]float64, len(jobs))
	for range runs {
		for i, run := range jobs {
			var err error
			if results[i], err = run(); err != nil {
				return nil, err
			}
			seconds[i], peaks[i] = append(seconds[i], results[i].seconds), append(peaks[i], results[i].peak)
		}
	}
	for i := range results {
		slices.Sort(seconds[i])
		slices.Sort(peaks[i])
		results[i].seconds, results[i].peak = seconds[i][runs/2], peaks[i][runs/2]
	}
	return results, nil
}

// execute runs a program with its stdout to a new file, and returns its stderr.
func (b *bench) execute(args ...string) (s sample, stderr []byte, err error) {
	_ = os.Remove(b.stdout()) // truncating it would count as the program's time
	out, err := os.Create(b.stdout())
	if err != nil {
		return s, nil, err
	}
	defer func() { _ = out.Close() }()
	var messages bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdout, cmd.Stderr = out, &messages
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return s, nil, fmt.Errorf("%s: %w\n%s", cmd, err, &messages)
	}
	s.seconds, s.peak = time.Since(start).Seconds(), float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		s.peak *= 1024
	}
	return s, messages.Bytes(), nil
}

func (b *bench) stdout() string { return b.path("stdout") }

// whole times a program from start to exit.
func (b *bench) whole(args ...string) job {
	return func() (sample, error) {
		s, _, err := b.execute(args...)
		return s, err
	}
}

// phase gives the time that fdl-min reports for a phase of minimizing.
func (b *bench) phase(name string, args ...string) job {
	return func() (sample, error) {
		s, stderr, err := b.execute(append([]string{b.binary, "--quiet", "--json"}, args...)...)
		if err != nil {
			return s, err
		}
		var stats struct {
			Classes int
			Seconds map[string]float64
		}
		err = json.Unmarshal(stderr, &stats)
		s.seconds, s.classes = stats.Seconds[name], stats.Classes
		return s, err
	}
}
