// Package naive follows the definitions of bisimulation and distance word for word. It is the
// reference that tests hold the engine to, and takes up to O(n^2 (n + m)^2) time.
package naive

import (
	"slices"

	"fdlmin/engine"
)

// Never stands for two vertices that no round separates.
const Never = -1

// Separations returns, for each two vertices, the round that separates them, or Never.
// It starts from the relation that holds everywhere and removes the pairs that break a condition.
func Separations(g *engine.Graph, o engine.Options) [][]int {
	n, neighbours := g.Len(), neighboursOf(g, o.Inverse)
	separation := eachPair(n, func(u, v int) int {
		if slices.Equal(g.LabelsOf(uint32(u)), g.LabelsOf(uint32(v))) && (o.Initial == nil || o.Initial[u] == o.Initial[v]) {
			return Never
		}
		return 0
	})
	for round, changed := 1, true; changed && round != o.Rounds; round++ {
		changed = false
		related := func(x, y int) bool { return separation[x][y] == Never || separation[x][y] == round }
		for u := range n {
			for v := range u {
				if separation[u][v] != Never {
					continue
				}
				if !answers(neighbours[u], neighbours[v], related, o.Counting) ||
					!answers(neighbours[v], neighbours[u], related, o.Counting) {
					separation[u][v], separation[v][u], changed = round, round, true
				}
			}
		}
	}
	return separation
}

type neighbour struct {
	role    uint32
	inverse bool
	vertex  int
	degree  uint32
}

func neighboursOf(g *engine.Graph, inverse bool) [][]neighbour {
	neighbours := make([][]neighbour, g.Len())
	for v := range neighbours {
		for _, e := range g.EdgesOf(uint32(v)) {
			neighbours[v] = append(neighbours[v], neighbour{e.Role, false, int(e.To), e.Degree})
			if inverse {
				neighbours[e.To] = append(neighbours[e.To], neighbour{e.Role, true, v, e.Degree})
			}
		}
	}
	return neighbours
}

// answers reports whether each edge of ours is answered by one of theirs that is as strong and
// leads to a related vertex; with counting, whether they have as many such as we do.
func answers(ours, theirs []neighbour, related func(x, y int) bool, counting bool) bool {
	for _, e := range ours {
		count := func(edges []neighbour) (n int) {
			for _, f := range edges {
				if f.role == e.role && f.inverse == e.inverse && f.degree >= e.degree && related(e.vertex, f.vertex) {
					n++
				}
			}
			return n
		}
		if n := count(theirs); n == 0 || counting && n < count(ours) {
			return false
		}
	}
	return true
}

// Classes returns how many classes the separations leave.
func Classes(separation [][]int) (n int) {
	for u, row := range separation {
		if slices.Index(row, Never) == u {
			n++
		}
	}
	return n
}
