// Package output writes files where a shell's redirection would, but so that an error or an
// interrupt leaves the old contents as they were.
package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
)

// A Set is the outputs of one run. None replaces its target until all are complete.
// The zero Set is empty.
type Set struct {
	mu        sync.Mutex // an interrupt abandons the files from another goroutine
	files     []*File
	abandoned bool
}

// Create opens an output.
func (s *Set) Create(name string) (*File, error) {
	f := &File{name: name}
	// Opening a named pipe waits for its reader, so the lock that Abandon needs is not yet held.
	if err := f.locate(); err != nil {
		return nil, f.blame(err)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.abandoned {
		return nil, errors.New("interrupted")
	}
	for _, other := range s.files {
		if f.collides(other) {
			return nil, fmt.Errorf("%s is named for two outputs; give each its own file", name)
		}
	}
	if !f.isStream() {
		if err := f.createTemporary(); err != nil {
			return nil, f.blame(err)
		}
	}
	s.files = append(s.files, f)
	return f, nil
}

// Names returns the names of the outputs that will change a regular file.
func (s *Set) Names(file fs.FileInfo) (names []string) {
	for _, f := range s.files {
		if file.Mode().IsRegular() && os.SameFile(f.old, file) {
			names = append(names, f.name)
		}
	}
	return names
}

// Commit completes all outputs, and then puts them in place.
func (s *Set) Commit() error {
	for _, f := range s.files {
		if err := f.close(); err != nil {
			return f.blame(err)
		}
	}
	s.mu.Lock() // so an interrupt comes before all are in place, or after
	defer s.mu.Unlock()
	if s.abandoned {
		return errors.New("interrupted")
	}
	for _, f := range s.files {
		if err := f.install(); err != nil {
			return err
		}
	}
	return nil
}

// Abandon removes what has not been committed, as far as it can.
func (s *Set) Abandon() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.abandoned = true
	for _, f := range s.files {
		if f.temporary != "" && os.Remove(f.temporary) != nil { // Windows removes no open file
			_ = f.file.Close()
			_ = os.Remove(f.temporary)
		}
	}
}
