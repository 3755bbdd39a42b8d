//go:build unix

package main

import (
	"bytes"
	"cmp"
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
	read, write   float64 // the seconds of those phases, if fdl-min was asked for them
	classes       int
}

// A job runs a program once.
type job func() (sample, error)

// sideBySide runs the jobs in turn, again and again, so that a change in the machine's speed
// falls on all alike. It returns the medians.
func sideBySide(runs int, jobs ...job) ([]sample, error) {
	samples := make([][]sample, len(jobs))
	for range runs {
		for i, run := range jobs {
			s, err := run()
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], s)
		}
	}
	medians := make([]sample, len(jobs))
	for i, all := range samples {
		median := func(figure func(sample) float64) float64 {
			slices.SortFunc(all, func(a, b sample) int { return cmp.Compare(figure(a), figure(b)) })
			return figure(all[runs/2])
		}
		medians[i] = sample{
			seconds: median(func(s sample) float64 { return s.seconds }), peak: median(func(s sample) float64 { return s.peak }),
			read: median(func(s sample) float64 { return s.read }), write: median(func(s sample) float64 { return s.write }),
			classes: all[0].classes,
		}
	}
	return medians, nil
}

// execute runs a program with its stdout to a new file, and returns its time and its stderr, even if it fails.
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
	err = cmd.Run()
	s.seconds = time.Since(start).Seconds()
	if err != nil {
		return s, messages.Bytes(), fmt.Errorf("%s: %w\n%s", cmd, err, &messages)
	}
	s.peak = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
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

// phases minimizes, and adds the times that fdl-min reports for reading and writing.
func (b *bench) phases(args ...string) job {
	return func() (sample, error) {
		s, stderr, err := b.execute(append([]string{b.binary, "--quiet", "--json"}, args...)...)
		if err != nil {
			return s, err
		}
		var stats struct{ Seconds struct{ Read, Write float64 } }
		err = json.Unmarshal(stderr, &stats)
		s.read, s.write = stats.Seconds.Read, stats.Seconds.Write
		return s, err
	}
}
