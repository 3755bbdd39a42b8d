// Package concept parses, prints and evaluates the concepts of docs/concepts.md, and the concepts
// and data ranges of axioms. All are nodes of package axiom.
package concept

import (
	"fdlmin/internal/axiom"
	"fdlmin/internal/model"
)

// A Pool holds concepts over the vocabulary of one model. It starts with the nodes of the model's
// axioms, under the same IDs.
type Pool struct {
	*axiom.Pool
	Model *model.Model
	scope *scope // made on first use
}

// NewPool returns a pool that can grow without changing the model.
func NewPool(m *model.Model) *Pool {
	return &Pool{Pool: m.TBox.Clone(), Model: m}
}

// Evaluator returns a new evaluator for the pool's concepts, also those that are added later.
func (p *Pool) Evaluator() *Evaluator { return &Evaluator{Pool: p} }

// Atom returns the node for a concept of the model that has no data value.
func (p *Pool) Atom(c model.Concept) axiom.ID {
	return p.Add(axiom.Node{Op: axiom.Atom, Name: AtomName(c)})
}

// AtomName returns the Name of the atom for a concept. An asserted class expression is named by its text.
func AtomName(c model.Concept) string {
	if c.Expression != "" {
		return c.Expression
	}
	return c.Name
}

// Some returns the node for "role some filler".
func (p *Pool) Some(role axiom.Role, filler axiom.ID) axiom.ID {
	return p.Add(axiom.Node{Op: axiom.AtLeast, Count: 1, Name: role.Name, Inverse: role.Inverse, Data: role.Data, A: filler})
}

// RoleOf returns the role of a restriction.
func RoleOf(n *axiom.Node) axiom.Role {
	return axiom.Role{Name: n.Name, Inverse: n.Inverse, Data: n.Data}
}

// In returns the same concepts over another model that has the same axioms.
func (p *Pool) In(m *model.Model) *Pool { return &Pool{Pool: p.Pool, Model: m} }
