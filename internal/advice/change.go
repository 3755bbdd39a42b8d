// Package advice tries the options that could let more elements merge, and reports what each gives.
// Nothing is estimated: every figure comes from a refinement of the model as the option would leave it.
package advice

import (
	"cmp"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/model"
	"fdlmin/internal/quotient"
)

// A Change is some options, on top of those in force. The zero Change changes nothing.
type Change struct {
	Ignore                  []string // full names of concepts, roles and data properties
	IgnoreData, FuzzifyData bool
	NoCounting, NoInverse   bool
	Depth                   int // if above 0
	Tolerance               fixed.Degree
}

// with returns both changes.
func (c Change) with(d Change) Change {
	return Change{
		slices.Concat(c.Ignore, d.Ignore), c.IgnoreData || d.IgnoreData, c.FuzzifyData || d.FuzzifyData,
		c.NoCounting || d.NoCounting, c.NoInverse || d.NoInverse, cmp.Or(d.Depth, c.Depth), max(c.Tolerance, d.Tolerance),
	}
}

func (c Change) apply(p quotient.Problem) quotient.Problem {
	if c.FuzzifyData {
		p.Model = p.Model.Fuzzified()
	}
	if c.IgnoreData || len(c.Ignore) > 0 {
		p.Model = c.filter(p.Model)
	}
	p.Counting, p.Inverse = p.Counting && !c.NoCounting, p.Inverse && !c.NoInverse
	p.Depth, p.Tolerance = cmp.Or(c.Depth, p.Depth), max(c.Tolerance, p.Tolerance)
	return p
}

// filter returns the model without the assertions that are ignored. Their individuals stay, as
// they do when a file is read with the option.
func (c Change) filter(m *model.Model) *model.Model {
	roles, concepts := make([]bool, len(m.Roles)), make([]bool, len(m.Concepts))
	for i, name := range m.Roles {
		roles[i] = slices.Contains(c.Ignore, name)
	}
	for i, x := range m.Concepts {
		concepts[i] = c.IgnoreData && x.Value != "" || slices.Contains(c.Ignore, x.Name)
	}
	result := *m
	g := &result.Graph
	if slices.Contains(roles, true) {
		g.EdgeStart, g.Edges = model.Without(g.EdgeStart, g.Edges, func(e engine.Edge) bool { return roles[e.Role] })
	}
	if slices.Contains(concepts, true) {
		g.LabelStart, g.Labels = model.Without(g.LabelStart, g.Labels, func(l engine.Label) bool { return concepts[l.Concept] })
		result.StatedStart, result.Stated = model.Without(m.StatedStart, m.Stated, func(s engine.Label) bool {
			label := m.Facts[s.Concept].Concept
			return label != model.NoLabel && concepts[label]
		})
	}
	return &result
}

// A survey is what a model has that an option could act on.
type survey struct {
	// heavy has the concepts, roles and data properties that are likeliest to keep elements apart, in that order.
	heavy            []symbol
	data, fuzzifying bool // it has data values; and fuzzy datatypes that they do not yet count by
}

type symbol struct {
	name   string
	data   bool
	weight int
}

// newSurvey weighs a concept or data property by how many different labels it gives, and a role by
// how many elements it leaves. The only role or concept of a model is no candidate, since nothing would be left.
func newSurvey(m *model.Model) survey {
	var s survey
	bySymbol := map[string]*symbol{}
	add := func(name string, data bool, weight int) {
		if bySymbol[name] == nil {
			bySymbol[name] = &symbol{name: name, data: data}
		}
		bySymbol[name].weight += weight
	}
	sources := make([]int, len(m.Roles))
	for v := range uint32(m.Len()) {
		for i, e := range m.Graph.EdgesOf(v) {
			if i == 0 || e.Role != m.Graph.EdgesOf(v)[i-1].Role {
				sources[e.Role]++
			}
		}
	}
	for role, n := range sources {
		add(m.Roles[role], false, (n+1)/2) // a role tells apart only those whose successors differ
	}
	seen, labels := map[engine.Label]bool{}, make([]int, len(m.Concepts))
	for _, l := range m.Graph.Labels {
		if labels[l.Concept] == 0 || l.Degree != m.Degrees.One() && !seen[l] {
			labels[l.Concept]++
		}
		if l.Degree != m.Degrees.One() {
			seen[l] = true
		}
	}
	for i, c := range m.Concepts {
		if c.Expression == "" && labels[i] > 0 {
			add(c.Name, c.Value != "", labels[i])
			s.data = s.data || c.Value != ""
		}
	}
	for _, x := range bySymbol {
		if x.weight > 1 && (x.data || len(bySymbol) > 1) {
			s.heavy = append(s.heavy, *x)
		}
	}
	slices.SortFunc(s.heavy, func(a, b symbol) int { return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.name, b.name)) })
	s.fuzzifying = s.data && m.Fuzzifier == nil && len(m.TBox.Datatypes) > 0
	for _, d := range m.TBox.Datatypes {
		s.fuzzifying = s.fuzzifying && d.Fault == nil
	}
	return s
}
