// Package tolerance moves the degrees of a model to fewer levels, so that more elements are alike.
//
// The connectives of Zadeh's logic are min, max and 1 - x, and none of them widens a difference.
// So if no degree moves by more than the tolerance, no value of a concept built from them does.
package tolerance

import (
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/model"
)

// Move returns a model with the same elements, in which each concept, role and data property has
// the fewest distinct degrees that moving none by more than the tolerance can give. An assertion
// that moves to 0 is left out. It takes time linear in the model.
func Move(m *model.Model, tolerance fixed.Degree) *model.Model {
	moved, vocabulary := *m, *m.Vocabulary
	moved.Vocabulary = &vocabulary
	g := &moved.Graph
	g.Edges, g.Labels, moved.Stated = slices.Clone(g.Edges), slices.Clone(g.Labels), slices.Clone(m.Stated)

	// A counting sort lists the symbol of every assertion by ascending degree.
	cursor := make([]uint32, len(m.Degrees.Text)+1)
	eachDegree(&moved, func(_ uint32, rank *uint32) { cursor[*rank+1]++ })
	for rank := range m.Degrees.Text {
		cursor[rank+1] += cursor[rank]
	}
	start, sorted := slices.Clone(cursor), make([]uint32, cursor[len(cursor)-1])
	eachDegree(&moved, func(symbol uint32, rank *uint32) {
		sorted[cursor[*rank]] = symbol
		cursor[*rank]++
	})

	// Each symbol in the list gives way to the number of its level.
	c := newCover(len(m.Roles)+len(m.Concepts)+1, tolerance)
	for rank, degree := range fixed.Ascending(m.Degrees.Text) {
		for i := start[rank]; i < start[rank+1]; i++ {
			sorted[i] = c.add(sorted[i], degree, m.Degrees.Text[rank])
		}
	}
	var ranks []uint32
	vocabulary.Degrees, ranks = model.NewDegrees(c.levels())
	copy(cursor, start)
	eachDegree(&moved, func(_ uint32, rank *uint32) {
		level := sorted[cursor[*rank]]
		cursor[*rank]++
		*rank = ranks[level]
	})

	isZero := func(l engine.Label) bool { return l.Degree == 0 }
	g.EdgeStart, g.Edges = model.Without(g.EdgeStart, g.Edges, func(e engine.Edge) bool { return e.Degree == 0 })
	g.LabelStart, g.Labels = model.Without(g.LabelStart, g.Labels, isZero)
	moved.StatedStart, moved.Stated = model.Without(moved.StatedStart, moved.Stated, isZero)
	return &moved
}

// eachDegree visits the degree of every edge, label and fact, always in the same order, with a
// number for its role, concept or data property.
func eachDegree(m *model.Model, visit func(symbol uint32, rank *uint32)) {
	for i := range m.Graph.Edges {
		visit(m.Graph.Edges[i].Role, &m.Graph.Edges[i].Degree)
	}
	symbols, properties := make([]uint32, len(m.Concepts)), map[string]uint32{}
	for i, c := range m.Concepts {
		symbols[i] = uint32(len(m.Roles) + i)
		if c.Value == "" {
			continue
		}
		if _, known := properties[c.Name]; !known {
			properties[c.Name] = symbols[i]
		}
		symbols[i] = properties[c.Name]
	}
	for i := range m.Graph.Labels {
		visit(symbols[m.Graph.Labels[i].Concept], &m.Graph.Labels[i].Degree)
	}
	for i := range m.Stated {
		symbol := uint32(len(m.Roles) + len(m.Concepts)) // that of owl:Thing
		if label := m.Facts[m.Stated[i].Concept].Concept; label != model.NoLabel {
			symbol = symbols[label]
		}
		visit(symbol, &m.Stated[i].Degree)
	}
}

// A cover puts the degrees of each symbol into intervals twice the tolerance wide. Each interval
// starts at the least degree that is not yet covered, which is the way that needs the fewest.
type cover struct {
	tolerance fixed.Degree
	intervals []interval // the first two are those of the levels 0 and 1
	last      []uint32   // of each symbol, its highest interval so far, or 0
}

type interval struct {
	lo, hi fixed.Degree
	text   decimal.Number // of lo
}

func newCover(symbols int, tolerance fixed.Degree) *cover {
	return &cover{tolerance, []interval{{0, 0, "0"}, {fixed.One, fixed.One, "1"}}, make([]uint32, symbols)}
}

// add returns the interval of a degree. Degrees must come in ascending order.
func (c *cover) add(symbol uint32, degree fixed.Degree, text decimal.Number) uint32 {
	switch last := c.last[symbol]; {
	case degree <= c.tolerance:
		return 0
	case degree >= fixed.One-c.tolerance:
		return 1
	case last == 0 || degree-c.intervals[last].lo > 2*c.tolerance:
		c.last[symbol] = uint32(len(c.intervals))
		c.intervals = append(c.intervals, interval{lo: degree, text: text})
	}
	c.intervals[c.last[symbol]].hi = degree
	return c.last[symbol]
}

// levels returns where the degrees of each interval go. A level lies between its interval's least
// and largest degree, so a degree that is alone stays, and no two change their order.
func (c *cover) levels() []decimal.Number {
	levels := make([]decimal.Number, len(c.intervals))
	for i, x := range c.intervals {
		levels[i] = x.text
		if x.lo < x.hi {
			levels[i] = fixed.Shortest(max(x.lo, x.hi-c.tolerance), min(x.hi, x.lo+c.tolerance)).Number()
		}
	}
	return levels
}
