// Package engine computes the largest crisp bisimulation of a fuzzy labelled graph, plain or
// counting successors. It knows nothing of description logics or files.
//
// The two notions and their bounds are those of Nguyen and Tran, "Computing Crisp
// Bisimulations for Fuzzy Structures". With n vertices, m edges and l distinct degrees,
// [Refine] takes O((m log l + n) log n) expected time and O(m + n) memory, however many
// roles and concepts there are.
package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// A Graph is a fuzzy labelled graph on the vertices 0 to Len()-1.
//
// Only the order of degrees matters to a bisimulation, so a degree is any positive integer,
// such as its rank. What has degree 0 is left out.
type Graph struct {
	// The edges of vertex v are Edges[EdgeStart[v]:EdgeStart[v+1]], in any order.
	// With counting, each of them counts as a successor, so a role and target should not repeat.
	EdgeStart []uint32
	Edges     []Edge

	// The labels of vertex v are Labels[LabelStart[v]:LabelStart[v+1]], by ascending concept.
	// LabelStart may be nil if there are no labels.
	LabelStart []uint32
	Labels     []Label
}

// An Edge leads to a vertex by a role, which is any number below 1<<31.
type Edge struct{ Role, To, Degree uint32 }

// A Label gives a vertex a degree in a concept.
type Label struct{ Concept, Degree uint32 }

// Len returns the number of vertices.
func (g *Graph) Len() int { return max(0, len(g.EdgeStart)-1) }

// EdgesOf returns the edges that leave v.
func (g *Graph) EdgesOf(v uint32) []Edge { return g.Edges[g.EdgeStart[v]:g.EdgeStart[v+1]] }

// LabelsOf returns the labels of v.
func (g *Graph) LabelsOf(v uint32) []Label {
	if g.LabelStart == nil {
		return nil
	}
	return g.Labels[g.LabelStart[v]:g.LabelStart[v+1]]
}

// reversed marks the role of a reversed edge.
const reversed = 1 << 31

func (g *Graph) validate(threads int) error {
	n := g.Len()
	if n > math.MaxInt32 || len(g.Edges) > math.MaxInt32 {
		return errors.New("engine: the graph has more than 2^31-1 vertices or edges")
	}
	if !delimits(g.EdgeStart, len(g.Edges)) {
		return errors.New("engine: EdgeStart must ascend from 0 to len(Edges)")
	}
	if !delimits(g.LabelStart, len(g.Labels)) || g.LabelStart != nil && len(g.LabelStart) != n+1 {
		return errors.New("engine: LabelStart must be as long as EdgeStart, and ascend from 0 to len(Labels)")
	}
	faults := make([]error, min(threads, 1+len(g.Edges)>>18))
	atOnce(len(faults), func(i int) {
		faults[i] = g.validateEdges(len(g.Edges)*i/len(faults), len(g.Edges)*(i+1)/len(faults))
	})
	if err := cmp.Or(faults...); err != nil {
		return err
	}
	if len(g.Labels) == 0 {
		return nil
	}
	for v := range uint32(n) {
		labels := g.LabelsOf(v)
		for i, l := range labels {
			if l.Degree == 0 || i > 0 && l.Concept <= labels[i-1].Concept {
				return fmt.Errorf("engine: the labels of vertex %d need ascending concepts and degrees above 0", v)
			}
		}
	}
	return nil
}

func (g *Graph) validateEdges(lo, hi int) error {
	n := g.Len()
	for i, e := range g.Edges[lo:hi] {
		if int(e.To) >= n || e.Degree == 0 || e.Role >= reversed {
			return fmt.Errorf("engine: edge %d needs a target below %d, a degree above 0 and a role below 1<<31", lo+i, n)
		}
	}
	return nil
}

func delimits(start []uint32, length int) bool {
	last := uint32(0)
	for _, s := range start {
		if s < last {
			return false
		}
		last = s
	}
	return int(last) == length && (len(start) == 0 || start[0] == 0)
}

// withInverses returns g with each edge also reversed, under a role of its own.
func (g *Graph) withInverses() *Graph {
	n := g.Len()
	start := make([]uint32, n+2) // start[v+1] is v's cursor, and ends as the start of v+1
	for _, e := range g.Edges {
		start[e.To+2]++
	}
	edges := make([]Edge, 2*len(g.Edges))
	at := uint32(0)
	for v := range uint32(n) {
		at += uint32(copy(edges[at:], g.EdgesOf(v)))
		start[v+1], at = at, at+start[v+2]
	}
	for v := range uint32(n) {
		for _, e := range g.EdgesOf(v) {
			edges[start[e.To+1]] = Edge{e.Role | reversed, v, e.Degree}
			start[e.To+1]++
		}
	}
	return &Graph{start[:n+1], edges, g.LabelStart, g.Labels}
}
