package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"golang.org/x/term"

	"fdlmin/interp"
	"fdlmin/owl"
)

// sources opens the input files, so that progress can follow them. With none, a pipe is read.
// They stay open until the program ends.
func (r *run) sources(paths []string) ([]owl.Source, error) {
	if len(paths) == 0 {
		if !piped(r.stdin) {
			return nil, errors.New("there is no input; name a file, or - for stdin (fdl-min --help has examples)")
		}
		paths = []string{"-"}
	}
	var sources []owl.Source
	var total int64
	for i, path := range paths {
		source := owl.Source{Name: "stdin", Reader: r.stdin, Format: owl.Format(r.from.value)}
		if path == "-" && slices.Contains(paths[:i], "-") {
			return nil, errors.New("stdin can be read only once; name a file")
		}
		if path != "-" {
			f, size, err := r.open(path)
			if err != nil {
				return nil, err
			}
			source.Name, source.Reader, total = path, f, total+size
		} else if err := r.protectStdin(); err != nil {
			return nil, err
		}
		source.Reader = r.progress.Follow(source.Reader)
		sources = append(sources, source)
	}
	reserveHeap(4 * total)
	r.progress.Phase("reading", total)
	return sources, nil
}

// open opens an input file that no output is to overwrite.
func (r *run) open(path string) (f *os.File, size int64, err error) {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return nil, 0, fmt.Errorf("%s is a folder; name the files in it", path)
	}
	if err == nil {
		size = info.Size()
		if err := r.protect(path, info); err != nil {
			return nil, 0, err
		}
	}
	f, err = os.Open(path)
	return f, size, err
}

// piped reports whether stdin is a pipe or a file with something in it.
func piped(stdin io.Reader) bool {
	f, ok := stdin.(*os.File)
	if !ok || term.IsTerminal(int(f.Fd())) {
		return !ok
	}
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice == 0
}

// protect refuses to overwrite an input with anything but a knowledge base.
func (r *run) protect(path string, input os.FileInfo) error {
	for _, name := range r.outputs.Names(input) {
		if name != r.output || !r.inPlace {
			return fmt.Errorf("%s is an input, and would be overwritten; choose another name for the output", path)
		}
	}
	return nil
}

// protectStdin protects the file that the shell has opened as stdin, if any.
func (r *run) protectStdin() error {
	if f, ok := r.stdin.(*os.File); ok {
		if info, err := f.Stat(); err == nil {
			return r.protect("the file on stdin", info)
		}
	}
	return nil
}

// read reads the input files as one document.
func (r *run) read(paths []string) (*owl.Document, error) {
	return r.readWith(r.readOptions(), paths)
}

func (r *run) readWith(o owl.ReadOptions, paths []string) (*owl.Document, error) {
	start := time.Now()
	sources, err := r.sources(paths)
	if err != nil {
		return nil, err
	}
	doc, err := owl.Read(r.ctx, o, sources...)
	if err != nil {
		return nil, err
	}
	r.notify(doc.Notices()...)
	in := doc.Interpretation()
	if in.Len() == 0 {
		r.notify("the input has no individuals")
	}
	mode := r.options().Mode(in)
	all, _ := doc.Assertions()
	r.stats = stats{
		Individuals: in.Len(), Kept: in.Len(), AssertionsIn: all, AssertionsOut: all, Counting: mode.Counting, Inverse: mode.Inverse,
	}
	tidyHeap(all)
	r.stats.Seconds.Read = time.Since(start).Seconds()
	r.progress.Phase("refining", 0)
	return doc, nil
}

// readStandIns reads the file of --map, which no output may then replace. Open the outputs first.
func (r *run) readStandIns() (map[string]string, error) {
	f, _, err := r.open(r.mapFile)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // it was only read
	return interp.ReadMap(f, r.mapFile)
}
