package reduce

import (
	"fdlmin/engine"
	"fdlmin/internal/model"
)

// For returns the problem of a model as a reasoner sees it. The caller adds what must stay.
func For(m *model.Model, view model.OpenWorld, threads int) Problem {
	graph := m.Graph
	p := Problem{Graph: &graph, Kind: make([]uint32, m.Len()), Threads: threads}
	if view.Profile != nil {
		graph.LabelStart, graph.Labels = nil, nil
	}
	for v, name := range m.Primary {
		if view.Profile != nil {
			p.Kind[v] = 2 * view.Profile[name]
		}
		if int(name) >= m.Named { // keys and rules apply only to named individuals
			p.Kind[v]++
		}
	}
	return p
}

// Induced returns the elements that are their own stand-ins, with the edges among them.
// With no stand-ins, it returns all.
func Induced(m *model.Model, standIns []uint32) *model.Model {
	standIn := func(v uint32) uint32 {
		if standIns == nil {
			return v
		}
		return standIns[v]
	}
	result, kept, image := m.Restrict(standIn)
	result.Absent = result.Dropped // also those of an earlier minimization, which are no aliases either
	g := &result.Graph
	if len(kept) == m.Len() {
		g.EdgeStart, g.Edges = m.Graph.EdgeStart, m.Graph.Edges
		return result
	}
	edges := 0
	for _, v := range kept {
		edges += len(m.Graph.EdgesOf(v))
	}
	g.EdgeStart, g.Edges = make([]uint32, len(kept)+1), make([]engine.Edge, 0, edges)
	for i, v := range kept {
		for _, e := range m.Graph.EdgesOf(v) {
			if standIn(e.To) == e.To {
				g.Edges = append(g.Edges, engine.Edge{Role: e.Role, To: image[e.To], Degree: e.Degree})
			}
		}
		g.EdgeStart[i+1] = uint32(len(g.Edges))
	}
	return result
}
