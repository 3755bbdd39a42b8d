package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// outputs are the files being written. Each is a temporary file beside its target until all
// are complete, so that an error or an interrupt leaves the old ones as they were.
type outputs struct {
	mu        sync.Mutex // an interrupt abandons them from another goroutine
	files     []*output
	abandoned bool
}

type output struct {
	name, path string // as given, and with links followed
	file       *os.File
	temporary  bool
	replaces   bool
}

// Write reports an error under the name that the user gave.
func (o *output) Write(p []byte) (int, error) {
	n, err := o.file.Write(p)
	return n, o.blame(err)
}

func (o *output) blame(err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		return &fs.PathError{Op: "write", Path: o.name, Err: cause}
	}
	return err
}

func (s *outputs) create(name string) (io.Writer, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	o := &output{name: name, path: name}
	if target, err := filepath.EvalSymlinks(name); err == nil {
		o.path = target
	}
	if abs, err := filepath.Abs(o.path); err == nil {
		o.path = abs
	}
	info, err := os.Stat(name)
	switch {
	case s.abandoned:
		return nil, errors.New("interrupted")
	case err == nil && !info.Mode().IsRegular(), name == "/dev/stdout", name == "/dev/stderr": // it cannot be replaced
		o.file, err = os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
	default:
		for _, other := range s.files {
			if other.path == o.path {
				return nil, fmt.Errorf("%s is named for two outputs; give each its own file", name)
			}
		}
		o.temporary, o.replaces = true, err == nil
		o.file, err = os.OpenFile(filepath.Join(filepath.Dir(o.path), fmt.Sprintf(".fdl-min-%x.tmp", rand.Uint64())), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil && o.replaces {
			_ = o.file.Chmod(info.Mode().Perm()) // not every file system has modes
		}
	}
	if err != nil {
		return nil, o.blame(err)
	}
	s.files = append(s.files, o)
	return o, nil
}

func (s *outputs) commit() error {
	for _, o := range s.files {
		var err error
		if o.replaces { // or a crash could leave neither the old contents nor the new
			err = o.file.Sync()
		}
		if err := cmp.Or(err, o.file.Close()); err != nil {
			return o.blame(err)
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, o := range s.files {
		if !o.temporary {
			continue
		}
		if err := os.Rename(o.file.Name(), o.path); err != nil {
			return o.blame(err)
		}
		o.temporary = false
	}
	return nil
}

// abandon removes what has not been committed, as far as it can.
func (s *outputs) abandon() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.abandoned = true
	for _, o := range s.files {
		if o.temporary {
			if os.Remove(o.file.Name()) != nil { // Windows removes no open file
				_ = o.file.Close()
				_ = os.Remove(o.file.Name())
			}
		}
	}
}

// create opens an output before any work is done, so that a bad path fails at once.
func (r *run) create(name string) (io.Writer, error) {
	if name == "" || name == "-" {
		return r.progress.yieldTo(r.stdout), nil
	}
	return r.outputs.create(name)
}

// begin opens the outputs that every command may have, and returns the main one.
func (r *run) begin() (out io.Writer, err error) {
	if r.statsFile != "" {
		if r.statsOut, err = r.create(r.statsFile); err != nil {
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
