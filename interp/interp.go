// Package interp holds finite fuzzy interpretations, and evaluates concepts in them.
//
// An interpretation comes from a [Builder], from a file through package owl, or from package
// minimize. It never changes, and is safe to use from many goroutines.
package interp

import (
	"io"
	"iter"

	"fdlmin/internal/mapfile"
	"fdlmin/internal/model"
)

// An Interpretation gives each of its elements a degree in each concept, and each pair of them
// a degree in each role. Each element has one or more names. The zero Interpretation is empty.
//
// A method that takes a name accepts a full IRI with or without <>, a prefixed name, or a local
// name that is unique. Names are returned in full.
type Interpretation model.Handle

// An UnknownNameError reports a name that an interpretation does not have, or a local name that fits
// several. Its field Name is the name as it was given, and Candidates are the full names that were
// perhaps meant. Errors from all packages of this module have it, for errors.As to find as a pointer.
type UnknownNameError = model.UnknownNameError

func (in *Interpretation) model() *model.Model { return (*model.Handle)(in).Model() }

// Len returns the number of elements.
func (in *Interpretation) Len() int { return in.model().Len() }

// Elements yields the first name of each element, in the order of [Interpretation.Names].
func (in *Interpretation) Elements() iter.Seq[string] {
	m := in.model()
	return func(yield func(string) bool) {
		for _, name := range m.Primary {
			if !yield(m.Names[name]) {
				return
			}
		}
	}
}

// Names yields each name with the first name of its element, which is what assertions call it.
// The names ascend by bytes, those of anonymous individuals last.
func (in *Interpretation) Names() iter.Seq2[string, string] {
	m := in.model()
	return func(yield func(string, string) bool) {
		for i, name := range m.Names {
			if !yield(name, m.Name(m.Element[i])) {
				return
			}
		}
	}
}

// Element returns the first name of the element that a name denotes.
// The error is an [*UnknownNameError].
func (in *Interpretation) Element(name string) (string, error) {
	m := in.model()
	i, err := m.Individual(name)
	if err != nil {
		return "", err
	}
	return m.Name(m.Element[i]), nil
}

// WriteMap writes a line name<TAB>stand-in for each name that a result has dropped, which is the
// map file of docs/formats.md.
func (in *Interpretation) WriteMap(w io.Writer) error { return mapfile.Write(w, in.model()) }

// ReadMap returns the stand-in of each name in a map file. The filename is for errors.
func ReadMap(r io.Reader, filename string) (map[string]string, error) {
	entries, err := mapfile.Read(r, filename)
	if err != nil {
		return nil, err
	}
	standIns := make(map[string]string, len(entries))
	for _, e := range entries {
		standIns[e.Name] = e.StandIn
	}
	return standIns, nil
}
