// Package minimize finds the individuals of a fuzzy interpretation that no concept can tell
// apart. It makes the smallest equivalent interpretation, explains why and by how much two
// individuals differ, and checks a result. It needs no file: see package interp for building an
// interpretation, and package owl for reading one.
//
// docs/guarantees.md says exactly what is preserved.
package minimize

import (
	"errors"
	"fmt"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/model"
	"fdlmin/internal/quotient"
	"fdlmin/interp"
)

// A Switch turns a feature of the concept language on or off.
type Switch uint8

// The positions of a switch.
const (
	Auto Switch = iota // on if an axiom of the interpretation's file uses the feature
	On
	Off
)

// Options say which concepts may tell individuals apart.
type Options struct {
	// Counting adds number restrictions, and Inverse adds inverse roles.
	Counting, Inverse Switch
	// Keep names individuals to treat as nominals, beside those that axioms name.
	// A name that Minimize or Reduce has dropped is an error.
	Keep []string
	// Depth, if not nil, allows only concepts whose roles nest at most so deep.
	Depth *int
	// Tolerance, from 0 to 1, lets the degrees of each concept and role first move to the fewest
	// levels, none by more than this. Under Zadeh's logic, no concept without thresholds then moves by more.
	Tolerance float64
	// Threads bounds the goroutines. 0 means one a processor. No result depends on it.
	Threads int
}

// A Mode is the features that were in force.
type Mode struct {
	Counting, Inverse bool
}

// Mode returns the features that the options turn on for an interpretation.
func (o Options) Mode(in *interp.Interpretation) Mode {
	m := modelOf(in)
	return Mode{
		Counting: o.Counting == On || o.Counting == Auto && m.Counting != "",
		Inverse:  o.Inverse == On || o.Inverse == Auto && m.Inverse != "",
	}
}

// ModeAxioms quotes an axiom of the interpretation's file that counts successors, and one that
// inverts a role. They are what turns a feature on under Auto. Each is empty if there is none.
func ModeAxioms(in *interp.Interpretation) (counting, inverse string) {
	return modelOf(in).Counting, modelOf(in).Inverse
}

// modelOf takes a nil interpretation for an empty one.
func modelOf(in *interp.Interpretation) *model.Model {
	if in == nil {
		in = new(interp.Interpretation)
	}
	return (*model.Handle)(in).Model()
}

func interpretationOf(m *model.Model) *interp.Interpretation {
	return (*interp.Interpretation)(model.Wrap(m))
}

var errNil = errors.New("the interpretation is nil; make one with an interp.Builder or owl.Read")

func (o Options) validate() error {
	switch {
	case o.Counting > Off || o.Inverse > Off:
		return fmt.Errorf("%d is no position of a Switch; choose Auto, On or Off", max(o.Counting, o.Inverse))
	case o.Depth != nil && *o.Depth < 0:
		return fmt.Errorf("the depth %d is negative; give 0 or more", *o.Depth)
	}
	_, err := toleranceOf(o.Tolerance)
	return err
}

func toleranceOf(tolerance float64) (fixed.Degree, error) {
	if !(0 <= tolerance && tolerance <= 1) { // which NaN fails too
		return 0, fmt.Errorf("the tolerance %v is no degree; give a number from 0 to 1", tolerance)
	}
	return fixed.Of(decimal.Of(tolerance)), nil
}

// problem checks the options, and resolves them for an interpretation.
func (o Options) problem(in *interp.Interpretation) (quotient.Problem, error) {
	if in == nil {
		return quotient.Problem{}, errNil
	}
	if err := o.validate(); err != nil {
		return quotient.Problem{}, err
	}
	m, mode := modelOf(in), o.Mode(in)
	p := quotient.Problem{
		Model: m, Counting: mode.Counting, Inverse: mode.Inverse, Pins: map[uint32]model.Pin{},
		Depth: quotient.Unbounded, Threads: o.Threads,
	}
	p.Tolerance, _ = toleranceOf(o.Tolerance) // validate has tried it
	if o.Depth != nil {
		p.Depth = *o.Depth
	}
	for _, pin := range m.Pins {
		p.Pin(pin)
	}
	for _, typed := range o.Keep {
		pin, err := keepPin(m, typed)
		if err != nil {
			return p, err
		}
		p.Pin(pin)
	}
	return p, nil
}

// resultProblem is problem for a result that will be written. It must still have the names that
// its queries mention, so they are nominals too.
func (o Options) resultProblem(in *interp.Interpretation) (quotient.Problem, error) {
	p, err := o.problem(in)
	if err != nil {
		return p, err
	}
	p.ForResult = true
	for _, name := range p.Model.Queried {
		p.Pin(model.Pin{Name: name, Reason: "a query"})
	}
	return p, nil
}

// keepPin resolves one of the names to keep.
func keepPin(m *model.Model, typed string) (model.Pin, error) {
	const option = "Options.Keep"
	name, err := m.Individual(typed)
	if err != nil {
		return model.Pin{}, fmt.Errorf("%s: %w", option, err)
	}
	if m.Dropped != nil && m.Dropped[name] {
		return model.Pin{}, fmt.Errorf("%s: %s has been dropped for %s; start from the original interpretation",
			option, typed, m.Short(m.Name(m.Element[name])))
	}
	return model.Pin{Name: name, Reason: option}, nil
}
