package load

import (
	"fdlmin/engine"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
)

// While edges are gathered, a degree may be unstated, which means 1 unless the same triple has
// a stated one. An edge from a triple with a name that is not primary has been resolved
// already, since its place is shared with other triples.
const (
	resolved = 1 << 31
	unstated = resolved - 1
)

func resolver(one uint32) func([]engine.Edge) uint32 {
	return func(edges []engine.Edge) uint32 {
		var stated, others uint32
		plain, graded := false, false
		for _, e := range edges {
			switch {
			case e.Degree == unstated:
				plain = true
			case e.Degree&resolved != 0:
				others = max(others, e.Degree&^resolved)
			default:
				stated, graded = max(stated, e.Degree), true
			}
		}
		if plain && !graded {
			return one
		}
		return max(stated, others)
	}
}

// buildGraph sorts the assertions into edges, facts and what is left out.
func (l *loader) buildGraph() {
	m, aliased := l.Model, l.placeRows()
	var rows [piles]*model.Rows
	used := rows[edges : facts+1]
	if len(l.Only)+len(l.Ignore) > 0 || l.Data == abox.IgnoreData {
		used = rows[edges:]
	}
	for i := range used {
		used[i] = model.NewRows(m.Len())
	}
	// Each goroutine reads all rows and takes those of its own subjects, so more than a few gain nothing.
	share := max(1<<14, 1+m.Len()/min(l.Threads, 4))
	parallel.For(l.Threads, m.Len(), share, func(lo, hi int) {
		for _, ch := range l.chunks {
			for i, to := range ch.piles {
				if s := int(ch.rows[i].S); to != unplaced && lo <= s && s < hi {
					rows[to].Count(uint32(s), 1)
				}
			}
		}
	})
	for t := range aliased {
		rows[t.pile()].Count(t.subject, 1)
	}
	for _, r := range used {
		r.Allocate()
	}
	parallel.For(l.Threads, m.Len(), share, func(lo, hi int) {
		for _, ch := range l.chunks {
			for i, degree := range ch.indexed {
				if t := &ch.rows[i]; lo <= int(t.S) && int(t.S) < hi {
					rows[ch.piles[i]].Add(uint32(t.S), engine.Edge{Role: uint32(t.P) - 1, To: uint32(t.O), Degree: l.stated(degree)})
				}
			}
		}
	})
	l.chunks, l.last = nil, nil
	resolve := resolver(m.Degrees.One())
	for t, degrees := range aliased { // in any order, as rows are sorted next
		rows[t.pile()].Add(t.subject, engine.Edge{Role: t.role, To: t.target, Degree: resolve(degrees) | resolved})
	}
	m.Graph, l.facts = rows[edges].Graph(l.Threads, resolve), rows[facts].Graph(l.Threads, resolve)
	if rows[edgesLeftOut] != nil {
		l.LeftOut = len(rows[edgesLeftOut].Graph(l.Threads, resolve).Edges) + countFacts(rows[factsLeftOut].Graph(l.Threads, resolve).Edges)
	}
	l.Assertions = len(m.Graph.Edges) + countFacts(l.facts.Edges) + l.LeftOut
}

func (l *loader) stated(literal rdf.Term) uint32 {
	if literal == 0 {
		return unstated
	}
	return l.Rank.Get(literal)
}

// rankAt returns the rank of the assertion at a place, or 0.
func (l *loader) rankAt(p place) uint32 {
	g := &l.Model.Graph
	if p.fact {
		g = &l.facts
	}
	if p.leftOut {
		return 0
	}
	return model.DegreeOf(g.EdgesOf(p.subject), p.role, p.target)
}
