package interp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"unicode/utf8"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
)

// A Logic gives and, or, implies, some and only their meaning.
// The empty Logic is the one that the interpretation's file declares, or else Godel.
type Logic string

// The logics. In all of them, not C is 1 - C.
const (
	Godel       Logic = "godel"
	Lukasiewicz Logic = "lukasiewicz"
	Product     Logic = "product"
	Zadeh       Logic = "zadeh" // min, max and the implication of Kleene and Dienes
)

// A Concept is an expression over the names of one interpretation. docs/concepts.md has the language.
type Concept struct {
	pool *concept.Pool
	root axiom.ID
	text func() string
}

// A ConceptError is a mistake in the text of a concept.
type ConceptError struct {
	Text    string
	Offset  int    // of the mistake in Text, in bytes from 0
	Message string // with the nearest known name, if one is unknown
}

func (e *ConceptError) Error() string {
	return fmt.Sprintf("concept, column %d: %s", utf8.RuneCountInString(e.Text[:e.Offset])+1, e.Message)
}

// Parse reads a concept. The error is a *ConceptError.
func (in *Interpretation) Parse(text string) (*Concept, error) {
	pool := concept.NewPool(in.model())
	root, err := pool.Parse(text)
	if mistake, ok := errors.AsType[*concept.Error](err); ok {
		return nil, &ConceptError{text, mistake.Offset, mistake.Message}
	}
	return &Concept{pool, root, sync.OnceValue(func() string { return pool.String(root) })}, nil
}

// String returns a text that Parse reads as the same concept. Repeated parts are named with let.
func (c *Concept) String() string { return c.parsed().text() }

// parsed returns c, and panics with a message if it did not come from Parse.
func (c *Concept) parsed() *Concept {
	if c == nil || c.pool == nil {
		panic("interp: a Concept must come from Interpretation.Parse")
	}
	return c
}

// Depth returns how deep roles nest in the concept.
func (c *Concept) Depth() int { return c.parsed().pool.Depth(c.root) }

// A Value is the degree of a name in a concept.
type Value struct {
	Name   string
	Degree float64
}

// Eval returns the names whose degree is above 0, by descending degree and then by name.
// It takes time linear in the interpretation for each distinct subconcept.
func (c *Concept) Eval(ctx context.Context, logic Logic) ([]Value, error) {
	l, err := concept.LogicFor(c.parsed().pool.Model, string(logic))
	if err != nil {
		return nil, err
	}
	degrees, err := c.pool.Evaluator().Everywhere(ctx, c.root, l)
	if err != nil {
		return nil, err
	}
	m := c.pool.Model
	var names []uint32
	for name, element := range m.Element {
		if degrees[element] > 0 {
			names = append(names, uint32(name))
		}
	}
	slices.SortFunc(names, func(a, b uint32) int {
		return cmp.Or(cmp.Compare(degrees[m.Element[b]], degrees[m.Element[a]]), cmp.Compare(a, b))
	})
	values := make([]Value, len(names))
	for i, name := range names {
		values[i] = Value{m.Names[name], degrees[m.Element[name]]}
	}
	return values, nil
}

// At returns the degree of one name. It visits only what the concept can see from there.
func (c *Concept) At(name string, logic Logic) (float64, error) {
	l, err := concept.LogicFor(c.parsed().pool.Model, string(logic))
	if err != nil {
		return 0, err
	}
	i, err := c.pool.Model.Individual(name)
	if err != nil {
		return 0, err
	}
	return c.pool.Evaluator().At(c.root, l, c.pool.Model.Element[i])[0], nil
}
