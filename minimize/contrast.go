package minimize

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/model"
	"fdlmin/internal/quotient"
	"fdlmin/interp"
)

// A Contrast is one respect in which two individuals differ.
type Contrast struct {
	Kind interp.Kind
	// Text says for people what is compared: "Wine", "age = 42", "likes rioja". Its wording may change.
	Text string
	// Degrees are those of the two individuals.
	Degrees [2]float64
}

// Contrasts lists every concept, data value and role in which two individuals differ, in that
// order. An edge counts by the class of its end, so two edges of one degree to indiscernible
// individuals are no difference. Without a tolerance, the list is empty exactly within a class.
func (p *Partition) Contrasts(ctx context.Context, a, b string) ([]Contrast, error) {
	two, err := pairOf(p.inside().Model, a, b)
	if err != nil {
		return nil, err
	}
	q, err := p.handle().Exact(ctx)
	if err != nil {
		return nil, err
	}
	c := &contraster{Partition: q, elements: two.elements, evaluator: concept.NewPool(q.Model).Evaluator()}
	c.addNominals()
	c.addLabels()
	slices.SortStableFunc(c.found, func(x, y Contrast) int { return cmp.Or(cmp.Compare(x.Kind, y.Kind), cmp.Compare(x.Text, y.Text)) })
	if q.Depth != 0 {
		c.addEdges(false)
	}
	if q.Depth != 0 && q.Inverse {
		c.addEdges(true)
	}
	return c.found, nil
}

type contraster struct {
	*quotient.Partition
	elements  [2]uint32
	evaluator *concept.Evaluator
	found     []Contrast
}

// add takes the degrees by rank, and notes them if they differ.
func (c *contraster) add(kind interp.Kind, ranks [2]uint32, text string) {
	if values := c.Model.Degrees.Value; ranks[0] != ranks[1] {
		c.found = append(c.found, Contrast{kind, text, [2]float64{values[ranks[0]], values[ranks[1]]}})
	}
}

func (c *contraster) addNominals() {
	for side, v := range c.elements {
		if pin, pinned := c.Pins[v]; pinned && c.elements[0] != c.elements[1] {
			var ranks [2]uint32
			ranks[side] = c.Model.Degrees.One()
			c.add(interp.ConceptAssertion, ranks, "{"+c.Model.Short(c.Model.Names[pin.Name])+"}")
		}
	}
}

func (c *contraster) addLabels() {
	m, labels := c.Model, map[uint32][2]uint32{}
	for side, v := range c.elements {
		for _, l := range m.Graph.LabelsOf(v) {
			ranks := labels[l.Concept]
			ranks[side] = l.Degree
			labels[l.Concept] = ranks
		}
	}
	properties := map[string]bool{} // whose fuzzified values differ
	for label, ranks := range labels {
		switch x := m.Concepts[label]; {
		case x.Value == "":
			c.add(interp.ConceptAssertion, ranks, m.Describe(x))
		case m.Fuzzifier == nil:
			c.add(interp.DataAssertion, ranks, m.Short(x.Name)+" = "+m.ShortValue(x.Value))
		case ranks[0] != ranks[1]:
			c.add(interp.DataAssertion, ranks, m.Short(x.Name)+" like "+m.ShortValue(x.Value)+ordinal(x.Repeat))
			properties[x.Name] = true
		}
	}
	for property := range properties {
		for _, d := range m.TBox.Datatypes {
			id := c.evaluator.Some(axiom.Role{Name: property, Data: true}, c.evaluator.Add(axiom.Node{Op: axiom.Datatype, Name: d.Name}))
			if values := c.evaluator.At(id, concept.Zadeh, c.elements[:]...); values[0] != values[1] {
				c.found = append(c.found,
					Contrast{interp.DataAssertion, m.Short(property) + " some " + m.Short(d.Name), [2]float64(values)})
			}
		}
	}
}

// ordinal marks all but the first of several things of one kind, counted from 0.
func ordinal(i int) string {
	if i == 0 {
		return ""
	}
	return fmt.Sprintf(" (no. %d)", i+1)
}

// addEdges compares the strongest edges by each role into each class; with counting, also the
// second strongest, and so on. Under a depth, the classes are those of one less.
func (c *contraster) addEdges(inverse bool) {
	m, classes := c.Model, c.AtDepth(max(c.Depth-1, quotient.Unbounded)).Groups()
	bundles := map[[2]uint32][2][]engine.Edge{} // by role and class
	for side, v := range c.elements {
		for _, e := range c.evaluator.Edges(v, inverse) {
			key := [2]uint32{e.Role, classes.Of[e.To]}
			sides := bundles[key]
			sides[side] = append(sides[side], e)
			bundles[key] = sides
		}
	}
	for _, key := range slices.SortedFunc(maps.Keys(bundles), func(x, y [2]uint32) int { return slices.Compare(x[:], y[:]) }) {
		sides, compared := bundles[key], 1
		for _, edges := range sides {
			slices.SortStableFunc(edges, func(x, y engine.Edge) int { return cmp.Compare(y.Degree, x.Degree) })
			if c.Counting {
				compared = max(compared, len(edges))
			}
		}
		for i := range compared {
			var ranks [2]uint32
			var stronger engine.Edge
			for side, edges := range sides {
				if i < len(edges) {
					ranks[side] = edges[i].Degree
				}
				if ranks[side] > stronger.Degree {
					stronger = edges[i]
				}
			}
			c.add(interp.RoleAssertion, ranks, edgeText(m, stronger, inverse, len(classes.Members(key[1])) > 1)+ordinal(i))
		}
	}
}

func edgeText(m *model.Model, e engine.Edge, inverse, hasPeers bool) string {
	text := m.Short(m.Roles[e.Role]) + " " + m.Short(m.Name(e.To))
	if inverse {
		text = "inverse " + text
	}
	if hasPeers {
		text += " or its like"
	}
	return text
}
