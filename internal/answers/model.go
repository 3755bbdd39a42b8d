package answers

import (
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/unionfind"
	"fdlmin/internal/model"
)

// ExpandModel returns m with each dropped name in the concepts of its stand-in.
// Roles and data values are no concept answers, and are not copied.
func ExpandModel(m *model.Model, standIns map[string]string) (*model.Model, Counts) {
	named, namesOf := slices.Clone(m.Names[:m.Named]), map[uint32][]string{}
	for name, standIn := range standIns {
		if i, ok := m.Find(standIn); ok {
			named, namesOf[m.Element[i]] = append(named, name), append(namesOf[m.Element[i]], name)
		}
	}
	slices.Sort(named)
	named = slices.Compact(named)
	vocabulary := *m.Vocabulary
	vocabulary.Names, vocabulary.Named = append(named, m.Names[m.Named:]...), len(named)
	vocabulary.ReasonerPins, vocabulary.Appearance = nil, nil // they count by the old names
	vocabulary.SetTBox(m.TBox)
	result := &model.Model{Vocabulary: &vocabulary}
	find := func(name string) uint32 {
		i, _ := result.Find(name)
		return i
	}
	aliases := unionfind.New(len(result.Names))
	for name, v := range m.Element {
		aliases.Join(find(m.Names[name]), find(m.Name(v)))
	}
	result.SetElements(aliases)

	var counts Counts
	facts, edges := make([][]engine.Edge, result.Len()), make([][]engine.Edge, result.Len())
	add := func(rows [][]engine.Edge, name string, e engine.Edge) {
		v := result.Element[find(name)]
		rows[v] = append(rows[v], e)
	}
	for v := range uint32(m.Len()) {
		for _, e := range m.Graph.EdgesOf(v) {
			e.To = result.Element[find(m.Name(e.To))]
			add(edges, m.Name(v), e)
		}
		for _, stated := range m.FactsOf(v) {
			fact := engine.Edge{To: stated.Concept, Degree: stated.Degree}
			add(facts, m.Name(v), fact)
			if m.Facts[stated.Concept].Literal.Datatype != "" || namesOf[v] == nil {
				continue
			}
			counts.Copied, counts.Added = counts.Copied+1, counts.Added+len(namesOf[v])
			for _, name := range namesOf[v] {
				add(facts, name, fact)
			}
		}
	}
	result.Graph = graphOf(edges)
	result.SetFacts(graphOf(facts))
	return result, counts
}

func graphOf(edges [][]engine.Edge) engine.Graph {
	rows := model.NewRows(len(edges))
	for v, row := range edges {
		rows.Count(uint32(v), len(row))
	}
	rows.Allocate()
	for v, row := range edges {
		for _, e := range row {
			rows.Add(uint32(v), e)
		}
	}
	return rows.Graph(1, model.Strongest)
}
