// Package output writes files so that a failure leaves the old ones as they were.
package output

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// A Set is the files being written. Each is a temporary file beside its target until all
// are complete, so that an error or an interrupt leaves the old ones as they were.
type Set struct {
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

// Create opens an output.
func (s *Set) Create(name string) (io.Writer, error) {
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

// Commit puts the files in place.
func (s *Set) Commit() error {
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

// Abandon removes what has not been committed, as far as it can.
func (s *Set) Abandon() {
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

// Names returns the names of the outputs, as they were given.
func (s *Set) Names() (names []string) {
	for _, o := range s.files {
		names = append(names, o.name)
	}
	return names
}
