package infer

import (
	"cmp"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
)

// A builder makes the model that a closure describes.
type builder struct {
	*closure
	report *Report
	raised *model.Model
	ranks  []uint32 // by level

	// The data concepts and facts of the properties that rules speak of. They are filled on first use.
	concepts  map[model.Concept]uint32
	dataFacts map[dataFact]uint32
}

type dataFact struct {
	property string
	literal  concrete.Literal
}

// result returns the raised model, and counts its changes. With none, it is the model itself.
func (c *closure) result(report *Report) *model.Model {
	m := c.Model
	raised, vocabulary := *m, *m.Vocabulary
	vocabulary.Concepts, vocabulary.Facts = slices.Clip(m.Concepts), slices.Clip(m.Facts)
	raised.Vocabulary = &vocabulary
	b := &builder{closure: c, report: report, raised: &raised, concepts: map[model.Concept]uint32{}, dataFacts: map[dataFact]uint32{}}
	b.rankDegrees()
	b.buildEdges()
	b.buildFacts()
	if report.Added+report.Raised+report.LeftOut == 0 {
		return m
	}
	raised.Relabel()
	return &raised
}

func (b *builder) isLeftOut(name string) bool {
	_, found := slices.BinarySearch(b.Model.LeftOut, name)
	return found
}

// count notes an assertion that has risen from a rank.
func (b *builder) count(old uint32) {
	if old == 0 {
		b.report.Added++
	} else {
		b.report.Raised++
	}
}

// rankDegrees makes the table of the stated degrees and of those that inferred assertions have.
func (b *builder) rankDegrees() {
	q := &b.queue
	used := make([]bool, len(q.degrees))
	if len(q.computed) > 0 {
		for _, row := range b.cells.rows {
			for _, cell := range row {
				if b.slots[cell.slot].atom != "" {
					used[cell.value] = true
				}
			}
		}
		for _, e := range b.edges.all {
			used[e.level] = true
		}
	}
	b.ranks = make([]uint32, len(q.degrees))
	if !slices.Contains(used[q.ranked:], true) {
		for rank := range q.ranked {
			b.ranks[rank] = uint32(rank)
		}
		return
	}
	texts := slices.Grow(slices.Clone(b.Model.Degrees.Text), len(q.computed))
	for l := q.ranked; l < len(used); l++ {
		text := decimal.Number("0")
		if used[l] {
			text = decimal.Of(q.degrees[l])
		}
		texts = append(texts, text)
	}
	b.raised.Degrees, b.ranks = model.NewDegrees(texts)
}

// inferredEdges gathers by source those of the roles, or of the data properties. The Role of each is its property.
func (b *builder) inferredEdges(data bool, number func(property uint32) uint32) engine.Graph {
	wanted := make([]bool, len(b.properties))
	for i, p := range b.properties {
		wanted[i] = p.data == data && !p.auxiliary && !b.isLeftOut(p.name)
	}
	rows := model.NewRows(b.Model.Len())
	for _, e := range b.edges.all[1:] {
		if wanted[e.index] {
			rows.Count(e.from, 1)
		}
	}
	rows.Allocate()
	for _, e := range b.edges.all[1:] {
		if wanted[e.index] {
			rows.Add(e.from, engine.Edge{Role: number(e.index), To: e.to, Degree: b.ranks[e.level]})
		}
	}
	return rows.Graph(1, model.Strongest)
}

// numberRoles gives the result its roles. It returns their numbers there by the model's role, with none
// for one that is left out, and by property.
func (b *builder) numberRoles() (stated, inferred []uint32) {
	names, seen := slices.Clone(b.Model.Roles), make([]bool, len(b.properties))
	for _, e := range b.edges.all[1:] {
		if p := &b.properties[e.index]; !seen[e.index] && !p.data && !p.auxiliary {
			seen[e.index], names = true, append(names, p.name)
		}
	}
	slices.Sort(names)
	b.raised.Roles = slices.DeleteFunc(slices.Compact(names), b.isLeftOut)
	number := func(name string) uint32 {
		if i, ok := slices.BinarySearch(b.raised.Roles, name); ok {
			return uint32(i)
		}
		return none
	}
	for _, name := range b.Model.Roles {
		stated = append(stated, number(name))
	}
	for _, p := range b.properties {
		inferred = append(inferred, number(p.name))
	}
	return stated, inferred
}

// buildEdges merges the stated and the inferred edges of each element. Both are sorted.
func (b *builder) buildEdges() {
	m, g := b.Model, &b.raised.Graph
	stated, roles := b.numberRoles()
	inferred := b.inferredEdges(false, func(property uint32) uint32 { return roles[property] })
	g.EdgeStart, g.Edges = make([]uint32, m.Len()+1), make([]engine.Edge, 0, len(m.Graph.Edges)+len(inferred.Edges))
	b.report.Added += len(inferred.Edges)
	for v := range uint32(m.Len()) {
		rest := inferred.EdgesOf(v)
		for _, e := range m.Graph.EdgesOf(v) {
			e.Role, e.Degree = stated[e.Role], b.ranks[e.Degree]
			if e.Role == none {
				b.report.LeftOut++
				continue
			}
			for len(rest) > 0 && (rest[0].Role < e.Role || rest[0].Role == e.Role && rest[0].To < e.To) {
				g.Edges, rest = append(g.Edges, rest[0]), rest[1:]
			}
			if len(rest) > 0 && rest[0].Role == e.Role && rest[0].To == e.To {
				e, rest = rest[0], rest[1:]
				b.report.Added--
				b.report.Raised++
			}
			g.Edges = append(g.Edges, e)
		}
		g.Edges = append(g.Edges, rest...)
		g.EdgeStart[v+1] = uint32(len(g.Edges))
	}
}

// buildFacts gives each element its stated facts at their new degrees, and then the inferred ones.
func (b *builder) buildFacts() {
	m := b.Model
	factOf, isFact := make([]uint32, len(b.slots)), make([]bool, len(b.slots))
	for s, info := range b.slots {
		factOf[s], isFact[s] = none, info.atom != "" && !b.isLeftOut(info.atom)
	}
	leftOut := make([]bool, len(m.Facts))
	for i, use := range b.facts {
		if f := &m.Facts[i]; len(m.LeftOut) > 0 && f.Concept != model.NoLabel {
			leftOut[i] = b.isLeftOut(m.Concepts[f.Concept].Name)
		}
		if b.isAtom(uint32(i)) {
			factOf[use.slot] = uint32(i)
		}
	}
	data := b.inferredEdges(true, func(property uint32) uint32 { return property })
	start, all := make([]uint32, m.Len()+1), make([]engine.Label, 0, len(m.Stated)+b.cells.count/2)
	statedAt := make([]uint32, len(b.slots)) // the last element, plus 1, at which a slot's fact was stated
	for v := range uint32(m.Len()) {
		for _, stated := range m.FactsOf(v) {
			if leftOut[stated.Concept] {
				b.report.LeftOut++
				continue
			}
			stated.Degree = b.ranks[stated.Degree]
			if s := b.facts[stated.Concept].slot; b.isAtom(stated.Concept) {
				statedAt[s] = v + 1
				b.lift(&stated, b.ranks[b.cells.get(v, s)])
			}
			all = append(all, stated)
		}
		all = b.addData(all, int(start[v]), data.EdgesOf(v))
		for _, cell := range b.cells.rows[v] {
			if s := cell.slot; isFact[s] && statedAt[s] != v+1 {
				if factOf[s] == none {
					factOf[s] = b.newFact(model.Concept{Name: b.slots[s].atom}, concrete.Literal{})
				}
				all = append(all, engine.Label{Concept: factOf[s], Degree: b.ranks[cell.value]})
				b.report.Added++
			}
		}
		start[v+1] = uint32(len(all))
	}
	b.raised.StatedStart, b.raised.Stated = start, all
}

// isAtom reports whether a fact is of a concept name that rules speak of.
func (b *builder) isAtom(fact uint32) bool {
	s := b.facts[fact].slot
	return s != never && b.Model.Facts[fact].Expression == axiom.None
}

func (b *builder) lift(l *engine.Label, rank uint32) {
	if rank > l.Degree {
		b.count(l.Degree)
		l.Degree = rank
	}
}

// addData merges an element's inferred data assertions into its facts, which are all[first:].
// A value that is there already, in whatever spelling, is raised.
func (b *builder) addData(all []engine.Label, first int, inferred []engine.Edge) []engine.Label {
	if len(inferred) == 0 {
		return all
	}
	places := map[model.Concept]int{}
	for i := first; i < len(all); i++ {
		if f := &b.Model.Facts[all[i].Concept]; f.Literal != (concrete.Literal{}) {
			c := b.Model.Exact(all[i].Concept)
			if j, ok := places[c]; !ok || all[j].Degree < all[i].Degree {
				places[c] = i
			}
		}
	}
	// With the highest first, an assertion is counted once.
	slices.SortStableFunc(inferred, func(x, y engine.Edge) int { return cmp.Compare(y.Degree, x.Degree) })
	for _, e := range inferred {
		literal := b.literal(e.To)
		if literal == (concrete.Literal{}) { // a structure, such as an RDF list, which is not copied
			continue
		}
		c := model.Concept{Name: b.properties[e.Role].name, Value: literal.Value()}
		if _, ok := places[c]; !ok {
			places[c], all = len(all), append(all, engine.Label{Concept: b.dataFact(c, literal)})
		}
		b.lift(&all[places[c]], e.Degree)
	}
	return all
}

// dataFact returns the fact that gives a data property a literal.
func (b *builder) dataFact(c model.Concept, literal concrete.Literal) uint32 {
	if len(b.concepts) == 0 {
		for i, use := range b.facts {
			if f := &b.Model.Facts[i]; use.property != none {
				known := b.Model.Concepts[f.Concept]
				b.concepts[known], b.dataFacts[dataFact{known.Name, f.Literal}] = f.Concept, uint32(i)
			}
		}
	}
	key := dataFact{c.Name, literal}
	if _, ok := b.dataFacts[key]; !ok {
		b.dataFacts[key] = b.newFact(c, literal)
	}
	return b.dataFacts[key]
}

func (b *builder) newFact(c model.Concept, literal concrete.Literal) uint32 {
	v := b.raised.Vocabulary
	number, ok := b.concepts[c]
	if !ok {
		number = uint32(len(v.Concepts))
		v.Concepts = append(v.Concepts, c)
	}
	if c.Value != "" {
		b.concepts[c] = number
	}
	v.Facts = append(v.Facts, model.Fact{Concept: number, Literal: literal})
	return uint32(len(v.Facts) - 1)
}
