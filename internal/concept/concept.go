// Package concept parses, prints and evaluates the concepts of docs/concepts.md.
//
// A concept is a node of a [Pool], in which equal subconcepts are one node and a node comes
// after its parts. So a pass over the nodes in order does for recursion, however deep they nest.
package concept

import (
	"slices"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
)

// An ID is a node of a pool. None is no node.
type ID int32

// The nodes that every pool has.
const (
	None ID = iota
	Top
	Bottom
)

// An Op is a way to build a concept.
type Op uint8

// The ways, and the fields of Node that they use.
const (
	Thing Op = iota + 1
	Nothing
	Atom    // Name, and Symbol, which is its concept or Absent
	Nominal // Symbol, a name
	Not     // A
	Delta   // A
	And     // A, B
	Or      // A, B
	Implies // A, B
	Compare // A, Relation, Bound

	// A restriction is on the role Name, which is Symbol or Absent, with the filler A. If A is
	// None, it is on the data property Name, and the filler is Value, else the fuzzy datatype
	// Symbol, else any value.
	AtLeast // also Count; "some" is at least 1
	AtMost  // also Count
	Only
)

// Absent is the symbol of a name that has no assertion.
const Absent = ^uint32(0)

// A Node is one constructor with its arguments.
type Node struct {
	Op       Op
	Inverse  bool
	A, B     ID
	Symbol   uint32
	Count    int
	Name     string
	Value    concrete.Value
	Relation string // one of >= > <= < =
	Bound    decimal.Number
}

func (n *Node) onRole() bool { return n.Op >= AtLeast && n.A != None }

// A Pool holds concepts over the vocabulary of one model.
type Pool struct {
	Model *model.Model
	nodes []Node
	index map[Node]ID
	sizes []measure
	scope *scope
}

type measure struct{ depth, size int }

// NewPool returns a pool with Top and Bottom.
func NewPool(m *model.Model) *Pool {
	p := &Pool{Model: m, nodes: make([]Node, 1), sizes: make([]measure, 1), index: map[Node]ID{}}
	p.Add(Node{Op: Thing})
	p.Add(Node{Op: Nothing})
	return p
}

// Add returns the node's ID, which is new unless an equal node is there.
func (p *Pool) Add(n Node) ID {
	id, ok := p.index[n]
	if !ok {
		a, b := p.sizes[n.A], p.sizes[n.B]
		m := measure{max(a.depth, b.depth), min(1+a.size+b.size, 1<<30)}
		if n.onRole() {
			m.depth++
		}
		id = ID(len(p.nodes))
		p.nodes, p.sizes, p.index[n] = append(p.nodes, n), append(p.sizes, m), id
	}
	return id
}

// Node returns what an ID stands for.
func (p *Pool) Node(id ID) Node { return p.nodes[id] }

// Depth returns how deep roles nest in a concept.
func (p *Pool) Depth(id ID) int { return p.sizes[id].depth }

// Size returns the number of constructors in a concept written out without let, up to 2^30.
func (p *Pool) Size(id ID) int { return p.sizes[id].size }

// Parts returns a concept's distinct subconcepts, ascending, so with itself last.
func (p *Pool) Parts(root ID) []ID {
	parts, seen := []ID{root}, map[ID]bool{None: true}
	for i := 0; i < len(parts); i++ {
		for _, part := range [2]ID{p.nodes[parts[i]].A, p.nodes[parts[i]].B} {
			if !seen[part] {
				seen[part], parts = true, append(parts, part)
			}
		}
	}
	slices.Sort(parts)
	return parts
}
