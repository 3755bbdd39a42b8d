package naive

import "fdlmin/engine"

// Distances returns that of each two vertices, in the units of the graph's degrees, where one is
// the degree 1. It applies the defining inequalities to all pairs, round after round, until nothing
// rises. Of the options it takes Inverse, Initial for the nominals, and Rounds, round 0 among them.
func Distances(g *engine.Graph, one int, o engine.Options) [][]int {
	neighbours := neighboursOf(g, o.Inverse)
	d := eachPair(g.Len(), func(u, v int) int {
		if o.Initial != nil && o.Initial[u] != o.Initial[v] {
			return one
		}
		differences, widest := map[uint32]int{}, 0
		for _, l := range g.LabelsOf(uint32(u)) {
			differences[l.Concept] += int(l.Degree)
		}
		for _, l := range g.LabelsOf(uint32(v)) {
			differences[l.Concept] -= int(l.Degree)
		}
		for _, difference := range differences {
			widest = max(widest, difference, -difference)
		}
		return widest
	})
	unanswered := func(ours, theirs []neighbour) (most int) {
		for _, e := range ours {
			least := int(e.degree)
			for _, f := range theirs {
				if f.role == e.role && f.inverse == e.inverse {
					least = min(least, max(int(e.degree)-int(f.degree), d[e.vertex][f.vertex]))
				}
			}
			most = max(most, least)
		}
		return most
	}
	for round, changed := 1, true; changed && round != o.Rounds; round++ {
		changed = false
		d = eachPair(g.Len(), func(u, v int) int {
			next := max(d[u][v], unanswered(neighbours[u], neighbours[v]), unanswered(neighbours[v], neighbours[u]))
			changed = changed || next > d[u][v]
			return next
		})
	}
	return d
}

func eachPair(n int, value func(u, v int) int) [][]int {
	table := make([][]int, n)
	for u := range n {
		for v := range n {
			table[u] = append(table[u], value(u, v))
		}
	}
	return table
}
