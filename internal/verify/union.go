package verify

import (
	"cmp"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/model"
)

// union returns the elements of the original and then those of the result, as one model with
// the names of the original. Roles, concepts and degrees are matched by their text.
func union(original, result *model.Model) *model.Model {
	vocabulary := *original.Vocabulary
	u := &model.Model{Vocabulary: &vocabulary, Element: original.Element, Primary: make([]uint32, original.Len()+result.Len())}
	u.Roles = slices.Compact(slices.Sorted(slices.Values(slices.Concat(original.Roles, result.Roles))))
	u.Concepts = nil
	degrees, ranks := model.NewDegrees(slices.Concat(original.Degrees.Text, result.Degrees.Text))
	u.Degrees = degrees
	g := &u.Graph
	g.EdgeStart, g.LabelStart = []uint32{0}, []uint32{0}
	g.Edges = make([]engine.Edge, 0, len(original.Graph.Edges)+len(result.Graph.Edges))
	concepts := map[model.Concept]uint32{}
	for _, m := range []*model.Model{original, result} {
		offset := uint32(g.Len())
		roles, numbers := make([]uint32, len(m.Roles)), make([]uint32, len(m.Concepts))
		for i, name := range m.Roles {
			role, _ := slices.BinarySearch(u.Roles, name)
			roles[i] = uint32(role)
		}
		for i, c := range m.Concepts {
			if c.Value != "" && original.Fuzzifier != nil {
				c.Value = original.Fuzzifier.Standard(c.Name, c.Value)
			}
			key := c
			key.Expression = "" // depends on the file's prefixes
			if _, ok := concepts[key]; !ok {
				concepts[key], u.Concepts = uint32(len(u.Concepts)), append(u.Concepts, c)
			}
			numbers[i] = concepts[key]
		}
		for v := range uint32(m.Len()) {
			for _, e := range m.Graph.EdgesOf(v) {
				g.Edges = append(g.Edges, engine.Edge{Role: roles[e.Role], To: offset + e.To, Degree: ranks[e.Degree]})
			}
			first := len(g.Labels)
			for _, l := range m.Graph.LabelsOf(v) {
				g.Labels = append(g.Labels, engine.Label{Concept: numbers[l.Concept], Degree: ranks[l.Degree]})
			}
			slices.SortFunc(g.Labels[first:], func(a, b engine.Label) int { return cmp.Compare(a.Concept, b.Concept) })
			g.EdgeStart, g.LabelStart = append(g.EdgeStart, uint32(len(g.Edges))), append(g.LabelStart, uint32(len(g.Labels)))
		}
		ranks = ranks[len(m.Degrees.Text):]
	}
	return u
}

// reverse returns g with each edge turned round, and no labels.
func reverse(g *engine.Graph) *engine.Graph {
	start := make([]uint32, g.Len()+1)
	for _, e := range g.Edges {
		start[e.To+1]++
	}
	for v := range g.Len() {
		start[v+1] += start[v]
	}
	edges, next := make([]engine.Edge, len(g.Edges)), slices.Clone(start)
	for v := range uint32(g.Len()) {
		for _, e := range g.EdgesOf(v) {
			edges[next[e.To]] = engine.Edge{Role: e.Role, To: v, Degree: e.Degree}
			next[e.To]++
		}
	}
	return &engine.Graph{EdgeStart: start, Edges: edges}
}
