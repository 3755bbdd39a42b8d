package model

import (
	"cmp"
	"slices"
	"sync/atomic"

	"fdlmin/engine"
	"fdlmin/internal/base/parallel"
)

// Rows gathers edges by their source in two passes: Count for each, Allocate, then Add for each.
type Rows struct {
	start []uint32 // start[v+2] counts; then start[v+1] is v's cursor, and ends as the start of v+1
	edges []engine.Edge
}

// NewRows returns rows for n sources.
func NewRows(n int) *Rows { return &Rows{start: make([]uint32, n+2)} }

// Count announces so many edges from v.
func (r *Rows) Count(v uint32, edges int) { r.start[v+2] += uint32(edges) }

// Allocate ends the first pass.
func (r *Rows) Allocate() {
	for i := 2; i < len(r.start); i++ {
		r.start[i] += r.start[i-1]
	}
	r.edges = make([]engine.Edge, r.start[len(r.start)-1])
}

// Add adds an announced edge. Goroutines may add at once, for distinct sources.
func (r *Rows) Add(v uint32, e engine.Edge) {
	r.edges[r.start[v+1]] = e
	r.start[v+1]++
}

// Strongest returns the largest degree of some edges.
func Strongest(edges []engine.Edge) (degree uint32) {
	for _, e := range edges {
		degree = max(degree, e.Degree)
	}
	return degree
}

// Graph sorts each row by role and target. Edges that share both become one, with the degree
// that merge gives them; it is left out if that is 0.
func (r *Rows) Graph(threads int, merge func([]engine.Edge) uint32) engine.Graph {
	g := engine.Graph{EdgeStart: r.start[:len(r.start)-1], Edges: r.edges}
	var gaps atomic.Bool
	parallel.For(threads, g.Len(), 1<<12, func(lo, hi int) {
		for v := lo; v < hi; v++ {
			edges := g.EdgesOf(uint32(v))
			sortEdges(edges)
			for i, j := 0, 0; i < len(edges); i = j {
				for j++; j < len(edges) && key(edges[j]) == key(edges[i]); {
					j++
				}
				edges[i].Degree = merge(edges[i:j])
				if (edges[i].Degree == 0 || j > i+1) && !gaps.Load() {
					gaps.Store(true)
				}
				for k := i + 1; k < j; k++ {
					edges[k].Degree = 0
				}
			}
		}
	})
	if !gaps.Load() {
		return g
	}
	kept, from := uint32(0), uint32(0)
	for v := 1; v < len(g.EdgeStart); v++ {
		for _, e := range g.Edges[from:g.EdgeStart[v]] {
			if e.Degree != 0 {
				g.Edges[kept] = e
				kept++
			}
		}
		from, g.EdgeStart[v] = g.EdgeStart[v], kept
	}
	g.Edges = g.Edges[:kept]
	if int(kept) < len(r.edges)*3/4 {
		g.Edges = slices.Clone(g.Edges)
	}
	return g
}

func key(e engine.Edge) uint64 { return uint64(e.Role)<<32 | uint64(e.To) }

// sortEdges sorts the usual short row in line, which takes a third of the time of a general sort.
func sortEdges(edges []engine.Edge) {
	if len(edges) > 24 {
		slices.SortFunc(edges, func(a, b engine.Edge) int { return cmp.Compare(key(a), key(b)) })
		return
	}
	for i := 1; i < len(edges); i++ {
		e, j := edges[i], i
		for ; j > 0 && key(edges[j-1]) > key(e); j-- {
			edges[j] = edges[j-1]
		}
		edges[j] = e
	}
}

// SetLabels gives m the labels that were gathered as edges, with the concept for a target.
func (m *Model) SetLabels(g engine.Graph) {
	m.Graph.LabelStart, m.Graph.Labels = g.EdgeStart, asLabels(g.Edges)
}

func asLabels(edges []engine.Edge) []engine.Label {
	labels := make([]engine.Label, len(edges))
	for i, e := range edges {
		labels[i] = engine.Label{Concept: e.To, Degree: e.Degree}
	}
	return labels
}

// DegreeOf returns the degree of one of some sorted edges, or 0 if it is not among them.
func DegreeOf(edges []engine.Edge, role, to uint32) uint32 {
	i, ok := slices.BinarySearchFunc(edges, key(engine.Edge{Role: role, To: to}), func(e engine.Edge, k uint64) int {
		return cmp.Compare(key(e), k)
	})
	if !ok {
		return 0
	}
	return edges[i].Degree
}

// Reversed returns the graph with each edge turned round, sorted as m.Graph is.
func (m *Model) Reversed() *engine.Graph {
	rows := NewRows(m.Len())
	for _, e := range m.Graph.Edges {
		rows.Count(e.To, 1)
	}
	rows.Allocate()
	for v := range uint32(m.Len()) {
		for _, e := range m.Graph.EdgesOf(v) {
			rows.Add(e.To, engine.Edge{Role: e.Role, To: v, Degree: e.Degree})
		}
	}
	g := rows.Graph(1, Strongest)
	return &g
}

// OfRole returns those of some sorted edges that have a role.
func OfRole(edges []engine.Edge, role uint32) []engine.Edge {
	byRole := func(e engine.Edge, role uint32) int { return cmp.Compare(e.Role, role) }
	lo, _ := slices.BinarySearchFunc(edges, role, byRole)
	n, _ := slices.BinarySearchFunc(edges[lo:], role+1, byRole)
	return edges[lo : lo+n]
}
