// Package minimize finds the individuals of a fuzzy interpretation that no concept can tell
// apart. It makes the smallest equivalent interpretation, explains why two individuals differ,
// and checks a result. It needs no file: see package interp for building an interpretation,
// and package owl for reading one.
//
// docs/guarantees.md says exactly what is preserved.
package minimize

import (
	"context"
	"fmt"

	"fdlmin/engine"
	"fdlmin/internal/model"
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
	Keep []string
	// Depth, if not nil, allows only concepts whose roles nest at most so deep.
	// It is for Classes and Compare alone.
	Depth *int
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

func modelOf(in *interp.Interpretation) *model.Model { return (*model.Handle)(in).Model() }

// pins returns the nominals by element. Those in queries are among them if they must stay.
func (o Options) pins(m *model.Model, queried bool) (map[uint32]model.Pin, error) {
	pins := map[uint32]model.Pin{}
	add := func(pin model.Pin) {
		if _, ok := pins[m.Element[pin.Name]]; !ok {
			pins[m.Element[pin.Name]] = pin
		}
	}
	for _, pin := range m.Pins {
		add(pin)
	}
	for _, typed := range o.Keep {
		name, err := m.Individual(typed)
		if err != nil {
			return nil, fmt.Errorf("--keep: %w", err)
		}
		add(model.Pin{Name: name, Reason: "--keep"})
	}
	for _, name := range m.Queried {
		if queried {
			add(model.Pin{Name: name, Reason: "a query"})
		}
	}
	return pins, nil
}

func (o Options) refine(ctx context.Context, in *interp.Interpretation, pins map[uint32]model.Pin) (*engine.Partition, error) {
	m, mode := modelOf(in), o.Mode(in)
	eo := engine.Options{Counting: mode.Counting, Inverse: mode.Inverse, Threads: o.Threads}
	if o.Depth != nil {
		if *o.Depth < 0 {
			return nil, fmt.Errorf("the depth %d is negative; give 0 or more", *o.Depth)
		}
		if *o.Depth < m.Len() { // no partition needs more rounds
			eo.Rounds = *o.Depth + 1
		}
	}
	if len(pins) > 0 {
		eo.Initial = make([]uint32, m.Len())
		for element := range pins {
			eo.Initial[element] = element + 1
		}
	}
	return engine.Refine(ctx, &m.Graph, eo)
}
