package bounds

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/base/unionfind"
	"fdlmin/internal/model"
	"fdlmin/internal/reduce"
)

// An input is the reduced ABox, indexed for the making of files.
type input struct {
	*model.Model
	obstacle string
	pins     []uint32            // the pinned elements, ascending
	namesOf  map[uint32][]uint32 // of each pinned element, as an axiom may use any of them
	incoming *engine.Graph       // the edges, turned round

	labels  []label
	labelOf []uint32

	// separable reports that no axiom can link connected components. A disjoint union of models is
	// then a model, so each component can be asked alone. Otherwise all elements count as one component.
	separable   bool
	components  []component
	componentOf []uint32

	fresh  string   // no name of the input starts so
	nodeOf []uint32 // scratch for quotient
}

// A label is all that a reasoner can see of an element but its edges to others.
type label struct {
	// facts are those of some element with this label, in the order of their kinds and degrees.
	facts []engine.Label
	kinds []uint32 // of each fact
	loops []engine.Edge
	// shape is equal for labels that differ in degrees alone.
	shape     uint32
	anonymous bool
	pin       uint32 // the element, if it is pinned and so has a label of its own; else none
}

const none = ^uint32(0)

// A component is a connected one. Its size counts its assertions: see weigh.
type component struct {
	elements []uint32
	size     int
}

func newInput(ctx context.Context, p *Problem) (*input, error) {
	view := p.Model.ReasonerView(false)
	in := &input{Model: p.Model, obstacle: view.Obstacle, namesOf: map[uint32][]uint32{}}
	pinned := slices.Clone(p.Pinned)
	for _, pin := range slices.Concat(p.Model.Pins, view.Pins) {
		pinned = append(pinned, pin.Name)
	}
	if in.obstacle == "" {
		problem := reduce.For(p.Model, view, p.Threads)
		for _, name := range pinned {
			problem.Pinned = append(problem.Pinned, p.Model.Element[name])
		}
		solution, err := problem.Solve(ctx)
		if err != nil {
			return nil, err
		}
		in.Model = reduce.Induced(p.Model, solution.StandIn)
	}
	for _, name := range pinned {
		in.pins, in.namesOf[in.Element[name]] = append(in.pins, in.Element[name]), nil
	}
	slices.Sort(in.pins)
	in.pins = slices.Compact(in.pins)
	for name, v := range in.Element {
		if names, ok := in.namesOf[v]; ok {
			in.namesOf[v] = append(names, uint32(name))
		}
	}
	in.separable = len(p.Pinned) == 0 && isSeparable(p.Model)
	in.incoming, in.nodeOf, in.fresh = in.Reversed(), make([]uint32, in.Len()), freshPrefix(in.Names)
	in.findLabels()
	in.findComponents()
	return in, ctx.Err()
}

// isSeparable errs towards false. Components are linked by whatever names an individual, compares
// values across individuals, shares a variable, or relates all elements.
func isSeparable(m *model.Model) bool {
	const topRole = "http://www.w3.org/2002/07/owl#topObjectProperty"
	if len(m.Pins)+len(m.ReasonerPins) > 0 {
		return false
	}
	for id := axiom.Top; id < m.TBox.Len(); id++ {
		if n := m.TBox.Node(id); n.Op == axiom.Nominal || n.Op == axiom.Opaque || n.Op == axiom.SigmaCount || n.Name == topRole {
			return false
		}
	}
	hasValues := map[string]bool{}
	for _, c := range m.Concepts {
		hasValues[c.Name] = hasValues[c.Name] || c.Value != ""
	}
	return !slices.ContainsFunc(m.TBox.Axioms, func(a axiom.Axiom) bool {
		return len(a.Individuals) > 0 || a.Kind == axiom.Key ||
			a.Kind == axiom.InverseFunctional && (a.Roles[0].Data || hasValues[a.Roles[0].Name]) ||
			slices.ContainsFunc(a.Roles, func(r axiom.Role) bool { return r.Name == topRole })
	})
}

func (in *input) isPinned(v uint32) bool { return in.labels[in.labelOf[v]].pin != none }

func (in *input) findLabels() {
	type fact struct {
		kind uint32
		engine.Label
	}
	kindsOf, pins := in.FactKinds(false), in.pins
	labels, shapes := map[string]uint32{}, map[string]uint32{}
	in.labelOf = make([]uint32, in.Len())
	var kinds []uint32
	var facts []fact
	var key, degrees []byte
	for v := range uint32(in.Len()) {
		l := label{pin: none, anonymous: int(in.Primary[v]) >= in.Named}
		if len(pins) > 0 && pins[0] == v {
			l.pin, pins = v, pins[1:]
		}
		kinds, facts = kindsOf(kinds[:0], v), facts[:0]
		for i, stated := range in.FactsOf(v) {
			if kinds[i] != 0 {
				facts = append(facts, fact{kinds[i], stated})
			}
		}
		slices.SortFunc(facts, func(a, b fact) int { return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.Degree, b.Degree)) })

		key, degrees = appendNumbers(key[:0], l.pin, uint32(len(facts)), 0), degrees[:0]
		if l.anonymous {
			key[len(key)-1] = 1
		}
		for _, f := range facts {
			key, degrees = appendNumbers(key, f.kind), appendNumbers(degrees, f.Degree)
		}
		for _, e := range in.Graph.EdgesOf(v) {
			if e.To == v {
				key, degrees, l.loops = appendNumbers(key, e.Role), appendNumbers(degrees, e.Degree), append(l.loops, e)
			}
		}
		key = append(key, degrees...)
		in.labelOf[v] = number(labels, key)
		if int(in.labelOf[v]) < len(in.labels) {
			continue
		}
		l.shape = number(shapes, key[:len(key)-len(degrees)])
		for _, f := range facts {
			l.facts, l.kinds = append(l.facts, f.Label), append(l.kinds, f.kind)
		}
		in.labels = append(in.labels, l)
	}
}

func appendNumbers(key []byte, numbers ...uint32) []byte {
	for _, n := range numbers {
		key = binary.LittleEndian.AppendUint32(key, n)
	}
	return key
}

// number counts distinct keys from 0.
func number(numbers map[string]uint32, key []byte) uint32 {
	n, ok := numbers[string(key)]
	if !ok {
		n = uint32(len(numbers))
		numbers[string(key)] = n
	}
	return n
}

// mapsTo reports whether an element with label l can be sent to one with another label.
func (l *label) mapsTo(other *label) bool {
	if l.pin != none || l.anonymous != other.anonymous {
		return l == other
	}
	for i, kind := range l.kinds {
		end, _ := slices.BinarySearch(other.kinds, kind+1) // the last of a kind has the largest degree
		if end == 0 || other.kinds[end-1] != kind || other.facts[end-1].Degree < l.facts[i].Degree {
			return false
		}
	}
	return !slices.ContainsFunc(l.loops, func(e engine.Edge) bool {
		return !slices.ContainsFunc(other.loops, func(f engine.Edge) bool { return f.Role == e.Role && f.Degree >= e.Degree })
	})
}

// findComponents makes at least one, since axioms alone can be inconsistent.
func (in *input) findComponents() {
	in.componentOf, in.components = make([]uint32, in.Len()), make([]component, 1)
	if in.separable {
		sets := unionfind.New(in.Len())
		for v := range uint32(in.Len()) {
			for _, e := range in.Graph.EdgesOf(v) {
				sets.Join(v, e.To)
			}
		}
		for v := uint32(1); int(v) < in.Len(); v++ {
			if first := sets.Find(v); first < v {
				in.componentOf[v] = in.componentOf[first]
			} else {
				in.componentOf[v], in.components = uint32(len(in.components)), append(in.components, component{})
			}
		}
	}
	for v := range uint32(in.Len()) {
		c := &in.components[in.componentOf[v]]
		c.elements = append(c.elements, v)
		c.size += weigh(len(in.labels[in.labelOf[v]].facts)) + len(in.Graph.EdgesOf(v))
	}
}

// weigh returns the size of an element with so many facts. Without any, it still has to be introduced.
func weigh(facts int) int { return max(1, facts) }

// componentsOf returns those in which some elements lie, ascending.
func (in *input) componentsOf(elements []uint32) (components []uint32) {
	for _, v := range elements {
		if c := in.componentOf[v]; len(components) == 0 || components[len(components)-1] != c {
			components = append(components, c)
		}
	}
	slices.Sort(components)
	return slices.Compact(components)
}

func (in *input) sizeOf(components []uint32) (size int) {
	for _, c := range components {
		size += in.components[c].size
	}
	return size
}

func (in *input) elementsOf(components []uint32) []uint32 {
	if len(components) == 1 {
		return in.components[components[0]].elements
	}
	var elements []uint32
	for _, c := range components {
		elements = append(elements, in.components[c].elements...)
	}
	return elements
}
