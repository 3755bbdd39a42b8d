package picture

import (
	"slices"
	"sort"

	"fdlmin/internal/base/phrase"
)

// The bounds of a page's table, which keep it quick to open and small enough to mail.
const (
	mostRows  = 5_000
	mostNames = 200_000 // in all rows
	// A row has an equal share of this many concepts, and as many links each way.
	mostItems = 100_000
	mostText  = 200 // characters of one name or concept
)

// A table is what a page's script gets, as JSON. All its texts are legible.
type table struct {
	Rows []row `json:"rows"`
	// Roles has the names of those in links, and Beyond the first member of each class that
	// is mentioned and has no row.
	Roles  map[uint32]string `json:"roles"`
	Beyond map[uint32]string `json:"beyond"`
	// Prefixes lets a search for a full IRI find the short name.
	Prefixes [][2]string `json:"prefixes"`

	names int // that are listed
}

// A row is a class. The table's first is class #1, and so on.
type row struct {
	Members list[string]    `json:"members"`
	Facts   list[[2]string] `json:"facts"` // concept and degree
	Out     list[neighbour] `json:"out"`
	In      list[neighbour] `json:"in"`
	Nearest *nearest        `json:"nearest,omitempty"` // nil if there was no time for it
}

// A list has some items, and the number of all.
type list[T any] struct {
	Items []T `json:"items,omitempty"`
	All   int `json:"all"`
}

type neighbour struct {
	Class   uint32 `json:"c"` // from 1
	Role    uint32 `json:"r"`
	Degrees string `json:"d,omitempty"`
}

// newTable lists the largest classes. To count the links that reach them, it visits all edges.
func newTable(q *classGraph) *table {
	t := &table{Rows: make([]row, min(q.visible, mostRows)), Roles: map[uint32]string{},
		Beyond: map[uint32]string{}, Prefixes: [][2]string{}}
	names, items := fairShare(q.members[:len(t.Rows)], mostNames), mostItems/max(1, len(t.Rows))
	clip := func(text string) string { return legible(text, mostText) }
	add := func(to *list[neighbour], l link, other uint32) {
		to.All++
		if to.All > items {
			return
		}
		to.Items = append(to.Items, neighbour{other + 1, l.role, q.degrees(l, clip)})
		if t.Roles[l.role] == "" {
			t.Roles[l.role] = clip(q.short(q.Roles[l.role]))
		}
		t.mention(q, other)
	}
	for c := range t.Rows {
		r, members := &t.Rows[c], q.members[c]
		for _, name := range members[:min(len(members), names)] {
			r.Members.Items = append(r.Members.Items, clip(q.short(name)))
		}
		facts, all := q.facts(uint32(c), items, q.short)
		for _, f := range facts {
			r.Facts.Items = append(r.Facts.Items, [2]string{clip(f.text), q.degree(f.degree, clip)})
		}
		r.Members.All, r.Facts.All, t.names = len(members), all, t.names+len(r.Members.Items)
	}
	for c := range uint32(len(q.members)) {
		links := q.links(c)
		if int(c) < len(t.Rows) {
			slices.SortStableFunc(links, strongerFirst)
		}
		for _, l := range links {
			if int(c) < len(t.Rows) {
				add(&t.Rows[c].Out, l, l.to)
			}
			if int(l.to) < len(t.Rows) {
				add(&t.Rows[l.to].In, l, c)
			}
		}
	}
	for _, p := range q.Prefixes[:min(len(q.Prefixes), mostRows)] {
		t.Prefixes = append(t.Prefixes, [2]string{clip(p.Name), clip(p.IRI)})
	}
	return t
}

// mention lets the page name a class, also one that has no row.
func (t *table) mention(q *classGraph, class uint32) {
	if int(class) >= len(t.Rows) {
		t.Beyond[class+1] = legible(q.short(q.members[class][0]), mostText)
	}
}

// fairShare returns the most names that each class may list, if all together may list so many.
func fairShare(classes [][]string, budget int) int {
	return sort.Search(budget, func(share int) bool {
		listed := 0
		for _, names := range classes {
			listed += min(len(names), share+1)
		}
		return listed > budget
	})
}

// omissions says which classes and members the table lacks.
func (t *table) omissions(q *classGraph) (lines []string) {
	classes, names := make([]uint32, len(t.Rows)), 0
	for c, r := range t.Rows {
		classes[c], names = uint32(c), names+r.Members.All
	}
	if len(classes) < q.visible {
		lines = append(lines, "the table lists only "+q.largest(classes)+"; fdl-min classes lists all")
	}
	if t.names < names {
		lines = append(lines,
			"the table lists, and its search finds, only the first "+phrase.Number(len(t.Rows[0].Members.Items))+" members of a class")
	}
	return lines
}
