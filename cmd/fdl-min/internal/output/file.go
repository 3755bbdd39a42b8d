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
	"syscall"
)

// A File is one output. A stream (a pipe, a device, or a descriptor that the caller has opened)
// is written directly. Anything else is written to a temporary file first.
type File struct {
	name      string      // as the user gave it
	target    string      // name with its links followed; empty for a stream
	old       fs.FileInfo // of what is there already, or nil
	file      *os.File
	temporary string // the path of file, as long as it is to be removed on failure
	// overwrite says that the target must get a copy of the contents, since a file renamed over it
	// would lack its other names or its owner, or its folder takes no new file.
	overwrite bool
}

// Write reports an error under the name that the user gave.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.blame(err)
}

// Stat describes what Write writes to.
func (f *File) Stat() (fs.FileInfo, error) { return f.file.Stat() }

func (f *File) isStream() bool { return f.target == "" }

func (f *File) blame(err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: "write", Path: f.name, Err: cmp.Or(errors.Unwrap(err), err)}
}

// locate finds the target, or opens the stream.
func (f *File) locate() error {
	path, err := followLinks(f.name)
	if err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil {
		f.old = info
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	switch {
	case isDescriptor(path):
		f.file, err = openDescriptor(path)
	case f.old != nil && !f.old.Mode().IsRegular():
		f.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	default:
		f.target = path
	}
	return err
}

// followLinks returns the path that opening name would reach, whether or not a file is there.
// It stops at a descriptor, which looks like a link to its file but also has a position in it.
// It never cleans a path before resolving it, since "link/.." need not be ".".
func followLinks(name string) (string, error) {
	const mostLinks = 40 // as on Linux
	for range mostLinks {
		folder, base := filepath.Split(name)
		folder, err := filepath.EvalSymlinks(cmp.Or(folder, "."))
		if err != nil {
			return "", err
		}
		path := filepath.Join(folder, base)
		name, err = os.Readlink(path)
		if err != nil || isDescriptor(path) {
			return path, nil
		}
		if !filepath.IsAbs(name) {
			name = folder + string(filepath.Separator) + name
		}
	}
	return "", syscall.ELOOP
}

// collides reports whether one of two outputs would undo the other. Two streams do not.
func (f *File) collides(g *File) bool {
	if f.old != nil || g.old != nil {
		return os.SameFile(f.old, g.old) && (!f.isStream() || !g.isStream())
	}
	a, _ := os.Stat(filepath.Dir(f.target)) // nil is the same as no file
	b, _ := os.Stat(filepath.Dir(g.target))
	return os.SameFile(a, b) && filepath.Base(f.target) == filepath.Base(g.target)
}

// createTemporary creates the file beside the target, so that renaming it is atomic.
func (f *File) createTemporary() (err error) {
	mode := fs.FileMode(0o666)
	if f.old != nil {
		mode = 0o600 // private until it has the old file's owner and mode
	}
	path := filepath.Join(filepath.Dir(f.target), fmt.Sprintf(".fdl-min-%x.tmp", rand.Uint64()))
	f.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	switch {
	case f.old == nil:
	case err == nil:
		ownerKept := copyOwner(f.file, f.old)
		_ = f.file.Chmod(f.old.Mode().Perm()) // not every file system has modes
		f.overwrite = (!ownerKept || hasOtherNames(f.old)) && isWritable(f.target)
	case isWritable(f.target):
		f.overwrite = true
		f.file, err = os.CreateTemp("", "fdl-min-*.tmp")
	}
	if err == nil {
		f.temporary = f.file.Name()
	}
	return err
}

func isWritable(path string) bool {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	return err == nil && file.Close() == nil
}

func (f *File) close() (err error) {
	if f.old != nil && !f.isStream() { // or a crash could leave neither the old contents nor the new
		err = f.file.Sync()
	}
	return cmp.Or(err, f.file.Close())
}

// install puts the complete contents in the target's place.
func (f *File) install() error {
	if f.isStream() {
		return nil
	}
	if !f.overwrite {
		err := os.Rename(f.temporary, f.target)
		if err == nil {
			f.temporary = ""
		}
		if err == nil || !isWritable(f.target) { // a file that is a mount point can only be overwritten
			return f.blame(err)
		}
	}
	complete := f.temporary
	f.temporary = "" // a copy can fail halfway, and then this is the only whole file
	if err := copyFile(f.target, complete); err != nil {
		return fmt.Errorf("cannot write %s: %v; the whole output is in %s", f.name, cmp.Or(errors.Unwrap(err), err), complete)
	}
	return os.Remove(complete)
}

func copyFile(to, from string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }() // it was only read
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return cmp.Or(err, target.Sync(), target.Close())
}
