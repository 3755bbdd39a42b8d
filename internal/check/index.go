package check

import (
	"cmp"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
)

// An index has the elements that each name is asserted of, ascending. With it, an axiom costs what its own
// names have, and not a pass over the model, which matters when there are thousands of axioms.
type index struct {
	members  map[string][]uint32 // by concept
	subjects map[axiom.Role][]uint32
	targets  map[string][]uint32 // by role, in no order; they become the subjects of its inverse on first use
}

func (c *checker) indexed() *index {
	if c.index == nil {
		c.index = newIndex(c.Model)
	}
	return c.index
}

func newIndex(m *model.Model) *index {
	// A data property has a concept for each value, and they share one list.
	type key struct {
		name string
		data bool
	}
	numbers, listOf := map[key]int{}, make([]int, len(m.Concepts))
	for i, c := range m.Concepts {
		k := key{concept.AtomName(c), c.Value != ""}
		if _, ok := numbers[k]; !ok {
			numbers[k] = len(numbers)
		}
		listOf[i] = numbers[k]
	}
	lists, sources, targets := make([][]uint32, len(numbers)), make([][]uint32, len(m.Roles)), make([][]uint32, len(m.Roles))
	add := func(list *[]uint32, v uint32) {
		if n := len(*list); n == 0 || (*list)[n-1] != v {
			*list = append(*list, v)
		}
	}
	for v := range uint32(m.Len()) {
		for _, l := range m.Graph.LabelsOf(v) {
			add(&lists[listOf[l.Concept]], v)
		}
		for _, e := range m.Graph.EdgesOf(v) {
			add(&sources[e.Role], v)
			add(&targets[e.Role], e.To)
		}
	}
	x := &index{members: map[string][]uint32{}, subjects: map[axiom.Role][]uint32{}, targets: map[string][]uint32{}}
	for k, i := range numbers {
		if k.data {
			x.subjects[axiom.Role{Name: k.name, Data: true}] = lists[i]
		} else {
			x.members[k.name] = lists[i]
		}
	}
	for i, name := range m.Roles {
		x.subjects[axiom.Role{Name: name}], x.targets[name] = sources[i], targets[i]
	}
	return x
}

// subjects returns the elements at which a role starts, ascending.
func (c *checker) subjects(r axiom.Role) []uint32 {
	x := c.indexed()
	if _, sorted := x.subjects[r]; !sorted && r.Inverse && !r.Data {
		slices.Sort(x.targets[r.Name])
		x.subjects[r] = slices.Compact(x.targets[r.Name])
	}
	return x.subjects[r]
}

// support returns some elements, ascending, outside which a concept is 0. It fails where a glance finds none.
func (c *checker) support(id axiom.ID) (elements []uint32, ok bool) {
	switch n := c.Node(id); {
	case n.Op == axiom.Atom:
		return c.indexed().members[n.Name], true
	case n.Op == axiom.Self || n.Op == axiom.AtLeast && n.Count > 0:
		return c.subjects(concept.RoleOf(n)), true
	case n.Op == axiom.And:
		for _, conjunct := range c.Operands(id) {
			if some, found := c.support(conjunct); found && (!ok || len(some) < len(elements)) {
				elements, ok = some, true
			}
		}
		return elements, ok
	case n.Op == axiom.Or:
		for _, disjunct := range c.Operands(id) {
			some, found := c.support(disjunct)
			if !found {
				return nil, false
			}
			elements = append(elements, some...)
		}
		slices.Sort(elements)
		return slices.Compact(elements), true
	}
	return nil, false
}

// positive returns the elements at which a concept is above 0, ascending, and its values there.
func (c *checker) positive(id axiom.ID) (elements []uint32, values []float64) {
	candidates, ok := c.support(id)
	if !ok {
		candidates = make([]uint32, c.Model.Len())
		for v := range candidates {
			candidates[v] = uint32(v)
		}
	}
	for i, value := range c.valuesAt(id, candidates) {
		if value > 0 {
			elements, values = append(elements, candidates[i]), append(values, value)
		}
	}
	return elements, values
}

// valuesAt returns a concept's values at some elements. For many, it is quicker to evaluate it everywhere.
func (c *checker) valuesAt(id axiom.ID, elements []uint32) []float64 {
	if len(elements) <= c.Model.Len()/16 {
		return c.At(id, c.logic, elements...)
	}
	values := make([]float64, len(elements))
	if all, err := c.Everywhere(c.ctx, id, c.logic); err == nil { // else the context is done
		for i, v := range elements {
			values[i] = all[v]
		}
	}
	return values
}

// An object is an element or, if it has one, a data value.
type object struct {
	element uint32
	value   concrete.Value
}

// A link is an edge of a role or of a data property.
type link struct {
	object
	degree float64
}

func byObject(a, b link) int {
	return cmp.Or(cmp.Compare(a.element, b.element), cmp.Compare(a.value, b.value))
}

// links returns where a role or a data property leads from v, sorted by object.
func (c *checker) links(r axiom.Role, v uint32) (links []link) {
	m := c.Model
	if r.Data {
		for _, d := range c.Data(nil, v, r.Name) {
			links = append(links, link{object{value: d.Value}, d.Degree})
		}
		slices.SortFunc(links, byObject)
	} else if role, ok := slices.BinarySearch(m.Roles, r.Name); ok {
		for _, e := range model.OfRole(c.Edges(v, r.Inverse), uint32(role)) {
			links = append(links, link{object{element: e.To}, m.Degrees.Value[e.Degree]})
		}
	}
	return links
}

// degreeTo returns the degree of the link to an object, or 0 if there is none.
func degreeTo(links []link, o object) float64 {
	if i, ok := slices.BinarySearchFunc(links, link{object: o}, byObject); ok {
		return links[i].degree
	}
	return 0
}
