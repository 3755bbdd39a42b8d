package bounds

import (
	"cmp"
	"slices"
)

// A goal is the answer to one query, between its bounds.
type goal struct {
	query        int
	lower, upper float64
	// The files that gave the bounds, to be named if they cross.
	lowerFrom, upperFrom *File
}

func (g *goal) isOpen() bool { return g.lower < g.upper }

// A cell is elements that every file so far has treated alike, so that they share their goals.
// A million elements with forty queries thus need bounds for a few thousand cells only.
type cell struct {
	members []uint32
	goals   []goal // by ascending query
	// tree is the last that was asked about, and window the depth of the last window.
	tree   uint32
	window int
	// exact reports that only the input itself is worth asking.
	exact bool
}

// goal returns nil if the query is not about the cell.
func (c *cell) goal(query int) *goal {
	i, ok := slices.BinarySearchFunc(c.goals, query, func(g goal, query int) int { return cmp.Compare(g.query, query) })
	if !ok {
		return nil
	}
	return &c.goals[i]
}

func (c *cell) isOpen() bool {
	return slices.ContainsFunc(c.goals, func(g goal) bool { return g.isOpen() })
}

// A group is the cells that have one node in a file.
type group struct {
	cells   []*cell
	queries []int // that are open in any of them, ascending
}

// first returns an element that stands for the group.
func (g *group) first() uint32 { return g.cells[0].members[0] }

func membersOf(groups ...*group) (members []uint32) {
	for _, g := range groups {
		for _, c := range g.cells {
			members = append(members, c.members...)
		}
	}
	return members
}

// goals holds the bounds of all answers.
type goals struct {
	Statistics
	queries []Query
	cells   []*cell
	names   []int // by element: how many it answers for
}

// newGoals gives a cell of its own to each element that a query singles out, and one to all others.
func newGoals(in *input, queries []Query) *goals {
	s := &goals{queries: queries, names: make([]int, in.Len())}
	for _, v := range in.Element[:in.Named] {
		s.names[v]++
	}
	common, singled := &cell{tree: none}, map[uint32]*cell{}
	for _, q := range queries {
		for _, name := range q.Names {
			if v := in.Element[name]; singled[v] == nil {
				singled[v] = &cell{members: []uint32{v}, tree: none}
				s.cells = append(s.cells, singled[v])
			}
		}
	}
	for v, n := range s.names {
		if n > 0 && singled[uint32(v)] == nil {
			common.members = append(common.members, uint32(v))
		}
	}
	if common.members != nil {
		s.cells = append(s.cells, common)
	}
	for i, q := range queries {
		cells := s.cells
		if q.Names != nil {
			cells = nil
			for _, name := range q.Names {
				cells = append(cells, singled[in.Element[name]])
			}
		}
		for _, c := range cells {
			if len(c.goals) == 0 || c.goals[len(c.goals)-1].query != i {
				c.goals = append(c.goals, goal{query: i, upper: 1})
				s.Answers += s.answers(c, i)
			}
		}
	}
	return s
}

// answers returns how many answers a goal of a cell gives.
func (s *goals) answers(c *cell, query int) (n int) {
	if s.queries[query].Names != nil {
		return 1
	}
	for _, v := range c.members {
		n += s.names[v]
	}
	return n
}

// group splits the chosen open cells by the classes of their members, and gathers them by class.
func (s *goals) group(chosen func(*cell) bool, classOf func(v uint32) class) (groups []*group) {
	byClass := map[class]*group{}
	for _, whole := range s.cells { // those that the loop adds are not visited
		if !whole.isOpen() || !chosen(whole) {
			continue
		}
		members, parts := whole.members, map[class]*cell{}
		whole.members = members[:0] // its first part, which is never ahead of the loop
		for _, v := range members {
			key := classOf(v)
			c := parts[key]
			if c == nil {
				c = whole
				if len(parts) > 0 {
					c = &cell{goals: slices.Clone(whole.goals), tree: whole.tree, window: whole.window, exact: whole.exact}
					s.cells = append(s.cells, c)
				}
				if byClass[key] == nil {
					byClass[key] = &group{}
					groups = append(groups, byClass[key])
				}
				parts[key], byClass[key].cells = c, append(byClass[key].cells, c)
			}
			c.members = append(c.members, v)
		}
	}
	for _, g := range groups {
		for _, c := range g.cells {
			for _, goal := range c.goals {
				if goal.isOpen() {
					g.queries = append(g.queries, goal.query)
				}
			}
		}
		slices.Sort(g.queries)
		g.queries = slices.Compact(g.queries)
	}
	return groups
}

// slack is how far bounds may cross and still count as met. It is the precision that fuzzyDL asks of its solver.
const slack = 1e-3

// learn narrows the bounds by the degrees that the reasoner found in a file, and reports whether any moved.
func (s *goals) learn(in *input, f *File, degrees []float64) (moved bool, err error) {
	for i, q := range f.Questions {
		greatest := s.queries[q.Query].Greatest
		isLower, isUpper := f.Side == Equal || (f.Side == Below) != greatest, f.Side == Equal || (f.Side == Above) != greatest
		for _, c := range f.groups[i].cells {
			g, d := c.goal(q.Query), degrees[i]
			const crossed = "for %s it gives at least %v on the first file and at most %v on the second"
			switch {
			case g == nil:
				continue
			case isLower && d > g.upper+slack:
				return false, contradiction(f, g.upperFrom, crossed, in.Short(in.Name(c.members[0])), d, g.upper)
			case isUpper && d < g.lower-slack:
				return false, contradiction(g.lowerFrom, f, crossed, in.Short(in.Name(c.members[0])), g.lower, d)
			case !g.isOpen():
				continue
			}
			d = min(max(d, g.lower), g.upper)
			if isLower && d > g.lower {
				g.lower, g.lowerFrom, moved = d, f, true
			}
			if isUpper && d < g.upper {
				g.upper, g.upperFrom, moved = d, f, true
			}
			if !g.isOpen() {
				n := s.answers(c, q.Query)
				s.Settled += n
				if f.Side != Equal {
					s.Bounded += n
				}
			}
		}
	}
	return moved, nil
}
