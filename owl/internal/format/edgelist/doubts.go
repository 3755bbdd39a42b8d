package edgelist

import (
	"fmt"
	"slices"
	"strings"

	"fdlmin/owl/internal/tabular"
)

// noteDoubts tells the user of what is left out, or may be meant otherwise.
func (g *guesser) noteDoubts() {
	l, line := &g.found, g.firstLine()
	g.noteIgnored()
	heading := g.titles.at(l.columns[degree])
	l.percent = !l.scale.Given() && (strings.Contains(heading, "%") || strings.Contains(strings.ToLower(heading), "percent"))
	if l.percent {
		g.notice(line, fmt.Sprintf("the numbers under %q were read as percentages", heading))
	}
	if l.scale.Given() && l.columns[degree] == none && !g.Shared && !g.Gives(degree) {
		g.notice(line, "no column holds weights, so there was nothing to scale")
	}
	if g.As != "" && l.columns[role] >= 0 && !g.Shared && g.profile(l.columns[role]).filled == len(g.body) {
		g.notice(line, fmt.Sprintf("column %s holds the roles, so %s is only that of rows without one", g.describe(l.columns[role]), g.As))
	}
	if l.dictionary {
		g.noteOneWay()
	}
	g.noteNames()
}

// noteIgnored lists the unused columns, unless the user has placed every part. Those that look like
// degrees are mentioned in any case, unless the user has said that there are none or where they are.
func (g *guesser) noteIgnored() {
	ignored := g.unused()
	if len(ignored) == 0 || g.Gives(subject) && g.Gives(role) && g.Gives(object) && g.Gives(degree) {
		return
	}
	var answers []tabular.Answer
	if g.found.columns[degree] == none && !g.Gives(degree) {
		for _, column := range g.where(g.free(), profile.isNumeric) {
			if len(answers) < 2 && !isTime(g.titles.at(column)) {
				answers = append(answers, tabular.Answer{
					Settings: fmt.Sprint("degree=", column+1), When: fmt.Sprintf("if the numbers in %s are weights", g.describe(column)),
				})
			}
		}
	}
	g.notice(g.firstLine(), fmt.Sprintf("read as %s, ignoring %s", g.order(), g.describe(ignored...)), answers...)
}

func isTime(heading string) bool {
	folded := fold(heading)
	return strings.Contains(folded, "time") || strings.Contains(folded, "date") || isAmong(folded, "year since")
}

// noteNames points out the first name of each kind that may be meant otherwise.
func (g *guesser) noteNames() {
	columns := g.found.columns
	first := func(holds func(row) bool) (row, bool) {
		i := slices.IndexFunc(g.body, holds)
		return g.body[max(i, 0)], i >= 0
	}
	for _, column := range columns[:degree] {
		if r, ok := first(func(r row) bool { return strings.Contains(r.at(column), "\u00A0") }); ok {
			g.notice(r.line,
				fmt.Sprintf("the name %.60q has a no-break space, so it differs from one with a plain space or none", r.at(column)))
			break
		}
	}
	subjects := valuesOf(g.body, columns[subject])
	if r, ok := first(func(r row) bool { return tabular.MeansType(r.at(columns[role])) && subjects[r.at(columns[object])] }); ok {
		g.notice(r.line,
			fmt.Sprintf("%q was read as rdf:type, so %.60q is a concept though it is also a subject; if it is a role, rename it",
				r.at(columns[role]), r.at(columns[object])))
	}
}
