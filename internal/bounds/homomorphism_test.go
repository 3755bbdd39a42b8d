package bounds

import (
	"slices"
	"strings"

	"fdlmin/internal/model"
)

// An abox is a model by its names, as the definitions of homomorphism and of entailment see it.
type abox struct {
	names     [][]string // of each element
	anonymous []bool
	facts     []map[string]float64 // a concept, or property=value
	edges     map[link]float64
}

type link struct {
	from int
	role string
	to   int
}

// aboxOf leaves out the values of the property "note", which no axiom of these tests reads.
func aboxOf(m *model.Model) *abox {
	a := &abox{names: make([][]string, m.Len()), edges: map[link]float64{}}
	for name, v := range m.Element {
		a.names[v] = append(a.names[v], model.Local(m.Names[name]))
	}
	for v := range uint32(m.Len()) {
		facts := map[string]float64{}
		for _, l := range m.Graph.LabelsOf(v) {
			c := m.Concepts[l.Concept]
			text := model.Local(c.Name)
			if c.Value != "" && text != "note" {
				text += "=" + string(c.Value)
			}
			facts[text] = max(facts[text], m.Degrees.Value[l.Degree])
		}
		a.facts, a.anonymous = append(a.facts, facts), append(a.anonymous, strings.HasPrefix(m.Name(v), "_:"))
		for _, e := range m.Graph.EdgesOf(v) {
			a.edges[link{int(v), model.Local(m.Roles[e.Role]), int(e.To)}] = m.Degrees.Value[e.Degree]
		}
	}
	return a
}

func (a *abox) find(name string) int {
	return slices.IndexFunc(a.names, func(names []string) bool { return slices.Contains(names, name) })
}

// around marks the connected component of an element.
func (a *abox) around(v int) []bool {
	reached := make([]bool, len(a.names))
	reached[v] = true
	for grown := true; grown; {
		grown = false
		for l := range a.edges {
			if reached[l.from] != reached[l.to] {
				reached[l.from], reached[l.to], grown = true, true, true
			}
		}
	}
	return reached
}

// mapsInto searches for a homomorphism from the marked elements of a (all, if that is nil) into b.
// It must fix the pinned names, send named individuals to named ones, lower no degree, and extend sent.
func (a *abox) mapsInto(b *abox, marked []bool, pinned []string, sent map[int]int) bool {
	images := make([][]int, len(a.names))
	for v := range images {
		for w := range b.names {
			fits := a.anonymous[v] || !b.anonymous[w]
			for fact, degree := range a.facts[v] {
				fits = fits && b.facts[w][fact] >= degree
			}
			for _, name := range a.names[v] {
				fits = fits && (!slices.Contains(pinned, name) || slices.Contains(b.names[w], name))
			}
			if to, ok := sent[v]; fits && (!ok || to == w) {
				images[v] = append(images[v], w)
			}
		}
		if marked != nil && !marked[v] {
			images[v] = []int{-1}
		}
	}
	var edges []link
	for l := range a.edges {
		if marked == nil || marked[l.from] {
			edges = append(edges, l)
		}
	}
	return search(edges, images, func(l link, x, y int) bool {
		return b.edges[link{x, l.role, y}] >= a.edges[l] && (l.from != l.to || x == y)
	})
}

// search backtracks over the images of each element, and after each choice drops those that no edge supports.
func search(edges []link, images [][]int, holds func(l link, x, y int) bool) bool {
	for shrunk := true; shrunk; {
		shrunk = false
		for _, l := range edges {
			before := len(images[l.from]) + len(images[l.to])
			images[l.from] = slices.DeleteFunc(slices.Clone(images[l.from]), func(x int) bool {
				return !slices.ContainsFunc(images[l.to], func(y int) bool { return holds(l, x, y) })
			})
			images[l.to] = slices.DeleteFunc(slices.Clone(images[l.to]), func(y int) bool {
				return !slices.ContainsFunc(images[l.from], func(x int) bool { return holds(l, x, y) })
			})
			shrunk = shrunk || len(images[l.from])+len(images[l.to]) < before
		}
	}
	if slices.ContainsFunc(images, func(choices []int) bool { return len(choices) == 0 }) {
		return false
	}
	v := slices.IndexFunc(images, func(choices []int) bool { return len(choices) > 1 })
	return v < 0 || slices.ContainsFunc(images[v], func(w int) bool {
		chosen := slices.Clone(images)
		chosen[v] = []int{w}
		return search(edges, chosen, holds)
	})
}
