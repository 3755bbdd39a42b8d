// Package axiom holds concepts, axioms and queries as data, apart from any syntax and any
// interpretation.
//
// A concept or data range is a node of a [Pool]. The readers of OWL and of fuzzyDL each fill a
// [TBox] with such nodes, and the concept language is parsed into the same ones, so one evaluator
// and one printer serve all three. What the axioms ask of a minimizer, such as the individuals to
// keep apart, is found by plain functions of a TBox.
//
// All names are full names, spelled as model.Vocabulary has them.
package axiom

import (
	"cmp"
	"hash/maphash"
	"slices"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
)

// An ID is a node of a pool. None is no node.
type ID int32

// The nodes that every pool has. As a data range, Top is any value.
const (
	None ID = iota
	Top
	Bottom
)

// An Op is a way to build a concept or a data range.
type Op uint8

// The constructors, each with the fields of Node that it uses.
const (
	Thing Op = iota + 1
	Nothing
	Atom    // the concept Name
	Nominal // the individual Name; {a, b} is an Or of two

	// The connectives build data ranges too.
	Not     // A
	Delta   // A
	And     // A and B, under Logic
	Or      // likewise
	Implies // likewise

	Compare   // 1 if A stands in the Relation to Number, else 0
	Threshold // A's own value if it stands in the Relation to Number, else 0
	Shift     // A plus Number, which may be negative, cut off at 0 and 1
	Weighted  // Number times A
	Modified  // the modifier Name, one of TBox.Modifiers, applied to A
	// Aggregate combines the concepts of the list A, each with the weight of its cell. Name is one of
	// the aggregation operators. For QOWA, B is the Datatype that gives the weights.
	Aggregate

	// A restriction is on the role Name, or on its Inverse, with the filler A. If Data is set, Name
	// is a data property and A is a data range.
	AtLeast // also Count; "some" is at least 1, and "value" is some Nominal or Literal
	AtMost  // also Count; "exactly" is an And of both
	Only
	Self // the degree of the role Name from an element to itself
	// SigmaCount is fuzzyDL's: the role Name, the concept A, and a list B of the Datatype that
	// quantifies and then the Nominals that are summed over.
	SigmaCount

	Literal  // the data range that holds just Value; Name is its datatype as it was written, or empty
	Facet    // the values that stand in the Relation to Value; Name as for Literal
	Datatype // the data range Name: a fuzzy one, one that an axiom defines, or a built-in IRI

	// Opaque is what a reader does not understand, and so may mean anything for the names in it.
	// Name is its text. The list A has a Nominal for each name that may be an individual, and a
	// Property for each that may be a role or a data property.
	Opaque
	// Property is the role or data property Name. With Data, only its values are read. With Inverse, it
	// is the record of an inverse role's being written, which restrictions and axioms then use.
	Property

	Cell // of a list: the member A with the weight Number, if it has one, and the rest B
)

// The aggregation operators, by their names in Fuzzy OWL 2.
const (
	WeightedSum     = "weightedSum"
	WeightedSumZero = "weightedSumZero"
	WeightedMinimum = "weightedMinimum"
	WeightedMaximum = "weightedMaximum"
	OWA             = "owa"
	QOWA            = "qowa"
	Choquet         = "choquet"
	Sugeno          = "sugeno"
	QuasiSugeno     = "quasisugeno"
)

// A Logic fixes the meaning of one connective, whatever the logic of the knowledge base.
type Logic uint8

// The logics of a connective. The last two are for implications alone.
const (
	Ambient Logic = iota // that of the knowledge base
	Godel
	Lukasiewicz
	KleeneDienes // max(1 - x, y)
	ZadehSet     // 1 if x <= y, else 0
)

// A Node is one constructor with its arguments.
type Node struct {
	Op       Op
	Logic    Logic
	Inverse  bool
	Data     bool
	A, B     ID
	Count    int
	Name     string
	Value    concrete.Value
	Relation string // one of >= > <= < =
	Number   decimal.Number
	// Cite is what a message calls this constructor, in the words of the file that it came from,
	// such as "owl:hasValue". It has no bearing on the meaning.
	Cite string
}

// IsRestriction reports whether n is an AtLeast, AtMost or Only.
func (n *Node) IsRestriction() bool { return n.Op == AtLeast || n.Op == AtMost || n.Op == Only }

// FollowsRole reports whether n's filler is evaluated at the successors of an element.
func (n *Node) FollowsRole() bool { return n.IsRestriction() && !n.Data || n.Op == SigmaCount }

// A Pool holds nodes. Equal nodes are one, and a node comes after its parts. So a pass over the
// nodes in order does for recursion, however deep they nest.
type Pool struct {
	nodes    []Node
	measures []measure
	// index is a hash table with open addressing, at most half full. A map would hold each node twice.
	index    []ID
	original *Pool // of a clone
}

type measure struct {
	depth, size int32
	hash        uint32
}

var seed = maphash.MakeSeed()

// NewPool returns a pool with Top and Bottom.
func NewPool() *Pool {
	p := &Pool{nodes: make([]Node, 1), measures: make([]measure, 1), index: make([]ID, 16)}
	p.Add(Node{Op: Thing})
	p.Add(Node{Op: Nothing})
	return p
}

// Clone returns a pool with the same nodes under the same IDs, which can grow by itself.
func (p *Pool) Clone() *Pool {
	return &Pool{nodes: slices.Clip(p.nodes), measures: slices.Clip(p.measures), index: slices.Clone(p.index),
		original: cmp.Or(p.original, p)}
}

// Extends reports whether p is another pool, or comes from it by Clone.
func (p *Pool) Extends(other *Pool) bool { return p == other || p.original == other }

// Add returns the node's ID, which is new unless an equal node is there.
func (p *Pool) Add(n Node) ID {
	hash := uint32(maphash.Comparable(seed, n))
	slot := p.slot(hash, &n)
	if *slot != None {
		return *slot
	}
	a, b := p.measures[n.A], p.measures[n.B]
	m := measure{max(a.depth, b.depth), int32(min(1+int64(a.size)+int64(b.size), 1<<30)), hash}
	if n.FollowsRole() {
		m.depth++
	}
	id := p.Len()
	*slot, p.nodes, p.measures = id, append(p.nodes, n), append(p.measures, m)
	if 2*len(p.nodes) >= len(p.index) {
		p.grow()
	}
	return id
}

// slot returns the place in the index that has a node, or that is free for it.
func (p *Pool) slot(hash uint32, n *Node) *ID {
	for i := hash; ; i++ {
		slot := &p.index[i&uint32(len(p.index)-1)]
		if *slot == None || p.measures[*slot].hash == hash && p.nodes[*slot] == *n {
			return slot
		}
	}
}

// grow doubles the room, where append would copy a large pool five times as often.
func (p *Pool) grow() {
	p.index, p.nodes = make([]ID, 2*len(p.index)), slices.Grow(p.nodes, len(p.nodes))
	for id := Top; id < p.Len(); id++ {
		*p.slot(p.measures[id].hash, &p.nodes[id]) = id
	}
}

// Len returns the least ID that is not in use.
func (p *Pool) Len() ID { return ID(len(p.nodes)) }

// Node returns what an ID stands for. The caller must not change it.
func (p *Pool) Node(id ID) *Node { return &p.nodes[id] }

// Depth returns how deep roles nest in a concept.
func (p *Pool) Depth(id ID) int { return int(p.measures[id].depth) }

// Size returns the number of constructors in a concept written out without let, up to 2^30.
func (p *Pool) Size(id ID) int { return int(p.measures[id].size) }

// Parts returns the distinct nodes that some roots are built from, themselves included, ascending.
func (p *Pool) Parts(roots ...ID) []ID {
	var parts []ID
	seen := map[ID]bool{None: true}
	add := func(ids ...ID) {
		for _, id := range ids {
			if !seen[id] {
				seen[id], parts = true, append(parts, id)
			}
		}
	}
	add(roots...)
	for i := 0; i < len(parts); i++ {
		add(p.nodes[parts[i]].A, p.nodes[parts[i]].B)
	}
	slices.Sort(parts)
	return parts
}

// Join returns the And or the Or of any number of concepts, grouped to the left.
func (p *Pool) Join(op Op, logic Logic, operands ...ID) ID {
	switch {
	case len(operands) == 0 && op == And:
		return Top
	case len(operands) == 0:
		return Bottom
	}
	id := operands[0]
	for _, next := range operands[1:] {
		id = p.Add(Node{Op: op, Logic: logic, A: id, B: next})
	}
	return id
}

// Operands undoes Join for the root's own connective and logic.
func (p *Pool) Operands(root ID) []ID {
	var operands []ID
	top := &p.nodes[root]
	for n := top; (n.Op == And || n.Op == Or) && n.Op == top.Op && n.Logic == top.Logic; n = &p.nodes[root] {
		operands, root = append(operands, n.B), n.A
	}
	operands = append(operands, root)
	slices.Reverse(operands)
	return operands
}

// List returns the first Cell of a list, or None if it is empty. The weights may be nil.
func (p *Pool) List(members []ID, weights []decimal.Number) ID {
	rest := None
	for i, member := range slices.Backward(members) {
		cell := Node{Op: Cell, A: member, B: rest}
		if weights != nil {
			cell.Number = weights[i]
		}
		rest = p.Add(cell)
	}
	return rest
}

// Members undoes List.
func (p *Pool) Members(cell ID) (members []ID, weights []decimal.Number) {
	for ; cell != None; cell = p.nodes[cell].B {
		members, weights = append(members, p.nodes[cell].A), append(weights, p.nodes[cell].Number)
	}
	return members, weights
}
