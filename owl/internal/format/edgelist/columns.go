package edgelist

import (
	"slices"
	"strings"
)

const columnsHint = "name them with --columns, as in --columns subject=1,role=2,object=3,degree=4 (role and degree may be none)"

// useHeadings gives each part the column that the user named, or that has its surest heading.
func (g *guesser) useHeadings() error {
	columns := &g.found.columns
	for p, name := range g.names {
		if name != "" {
			columns[p] = indexOfHeading(g.titles, name)
		}
	}
	g.found.negation = indexOfHeading(g.titles, "predicate_modifier")
	for _, p := range []part{subject, object, role, degree} {
		if columns[p] != unset {
			continue
		}
		var surest []int
		var best meaning
		for column, heading := range g.titles.cells {
			m, ok := g.meanings.of(heading)
			if fold(heading) == "value" && columns[object] == unset && g.hasHeading(role) { // entity, attribute, value
				m = meaning{part: object, rank: len(headings[object]) * len(endings)}
			}
			switch {
			case !ok || m.part != p || slices.Contains(columns[:], column) || p == role && m.rank >= len(endings) && g.holdsNoRoles(column):
			case surest == nil || m.rank < best.rank:
				surest, best = []int{column}, m
			case m.rank == best.rank:
				surest = append(surest, column)
			}
		}
		if len(surest) > 1 {
			return g.rivals(p, surest)
		}
		if surest != nil {
			columns[p] = surest[0]
			g.found.concepts = g.found.concepts || best.concepts
		}
	}
	return nil
}

func (g *guesser) hasHeading(p part) bool {
	named, _ := g.meanings.survey(g.titles)
	return named[p]
}

// holdsNoRoles recognizes the columns Label and Type that Gephi writes for every graph.
func (g *guesser) holdsNoRoles(column int) bool {
	for value := range valuesOf(g.body, column) {
		if !isAmong(fold(value), "directed undirected") {
			return false
		}
	}
	return true
}

func (g *guesser) rivals(p part, columns []int) error {
	return g.from.fault(g.firstLine(), "the %s could be in any of the columns %s; choose one with --columns %[1]s=%[3]d", p, g.describe(columns), columns[0]+1)
}

// unused returns the columns that hold something and have no part yet.
func (g *guesser) unused() (columns []int) {
	for column := range g.found.width {
		if !slices.Contains(g.found.columns[:], column) && column != g.found.negation &&
			(g.titles.at(column) != "" || slices.ContainsFunc(g.body, func(r row) bool { return r.at(column) != "" })) {
			columns = append(columns, column)
		}
	}
	return columns
}

// free returns the unused columns that their headings do not rule out for any part.
func (g *guesser) free() []int {
	return slices.DeleteFunc(g.unused(), func(column int) bool {
		heading := g.titles.at(column)
		_, known := g.meanings.of(heading)
		return g.titles.cells != nil && (heading == "" || known || isAmong(fold(heading), "id index row no nr unnamed0"))
	})
}

// findDegree looks for degrees by their values, so that a graded file is not read as crisp.
func (g *guesser) findDegree() error {
	columns := &g.found.columns
	if columns[degree] != unset {
		return nil
	}
	columns[degree] = none
	free, candidates := g.free(), g.unused()
	graded := slices.DeleteFunc(candidates, func(column int) bool { return !profileOf(g.body, column).isGraded() })
	missing := len(g.missingParts())
	switch {
	case len(graded) > 1:
		return g.rivals(degree, graded)
	case columns[subject] >= 0 && columns[object] >= 0 || len(free) == 0:
		if len(graded) == 1 {
			columns[degree] = graded[0]
			g.notice(g.firstLine(), "the column %s was read as the degree; if it is not one, give --columns degree=none", g.describe(graded))
		}
		return nil
	}
	last := free[len(free)-1]
	switch p := profileOf(g.body, last); {
	case len(graded) == 1 && graded[0] != last:
		return g.unclear()
	case p.isFractional() || p.isNumeric() && len(free) > missing:
		columns[degree] = last
	case p.isNumeric() && len(free) == missing && columns[role] == unset:
		return g.from.fault(g.firstLine(), "the whole numbers in column %s could be objects or degrees; say which with --columns degree=none or --columns role=none", g.describe([]int{last}))
	}
	return nil
}

func (g *guesser) missingParts() (missing []part) {
	for _, p := range []part{subject, role, object} {
		if g.found.columns[p] == unset && (p != role || !g.found.concepts) {
			missing = append(missing, p)
		}
	}
	return missing
}

// placeTheRest gives the free columns, in order, to the parts that still lack one.
func (g *guesser) placeTheRest() error {
	columns, free, missing := &g.found.columns, g.free(), g.missingParts()
	if slices.Equal(missing, []part{role}) && g.titles.cells != nil {
		// Under a header, other columns are common. Only one between the ends passes for a role.
		free = slices.DeleteFunc(free, func(column int) bool {
			return column != columns[subject]+1 || column != columns[object]-1 || g.found.width > int(parts) ||
				strings.HasPrefix(fold(g.titles.at(column)), fold(g.titles.at(columns[subject])))
		})
	}
	if len(free) == len(missing)-1 {
		missing = slices.DeleteFunc(missing, func(p part) bool { return p == role })
	}
	if len(free) != len(missing) && len(missing) > 0 {
		return g.unclear()
	}
	for i, p := range missing {
		columns[p] = free[i]
	}
	if g.titles.cells == nil && len(missing) > 0 && g.hasGap() {
		return g.unclear()
	}
	columns[role] = max(columns[role], none)
	if slices.Contains(missing, role) && slices.Contains(missing, object) && g.rolesLookLikeObjects() {
		return g.from.fault(g.firstLine(), "column %d looks like objects and column %d like roles, which is not the usual order; say which is which, as with --columns object=%[1]d,role=%[2]d",
			columns[role]+1, columns[object]+1)
	}
	switch hasDegree := columns[degree] >= 0; {
	case g.titles.cells == nil && !hasDegree && g.header == headerUnknown:
		g.notice(g.firstLine(), "no header was found, so this line was read as data (%s); if it is a header, give --columns header=yes", g.order())
	case len(missing) > 0 && (g.titles.cells != nil || hasDegree && len(missing) < 3 && g.columns[role] == unset):
		g.notice(g.firstLine(), "the columns were read as %s; if that is wrong, name them with --columns", g.order())
	}
	return nil
}

// hasGap reports whether an empty column stands among the others, so that it may be a part
// whose values were lost.
func (g *guesser) hasGap() bool {
	columns := g.found.columns
	for column := columns[subject] + 1; column < slices.Max(columns[:]); column++ {
		if len(valuesOf(g.body, column)) == 0 {
			return columns[role] < 0
		}
	}
	return false
}

// rolesLookLikeObjects catches the order subject, object, role: names recur among subjects
// and objects, while roles are few and do not.
func (g *guesser) rolesLookLikeObjects() bool {
	columns := g.found.columns
	subjects, roles, objects := valuesOf(g.body, columns[subject]), valuesOf(g.body, columns[role]), valuesOf(g.body, columns[object])
	return objects["rdf:type"] && !roles["rdf:type"] || len(objects) < len(roles) && countShared(roles, subjects) > countShared(objects, subjects)
}

func (g *guesser) unclear() error {
	return g.from.fault(g.firstLine(), "cannot tell which of the %d columns hold the subject, role, object and degree; %s", g.found.width, columnsHint)
}

// check refuses what only the user's settings can get wrong.
func (g *guesser) check() error {
	for p, column := range g.found.columns {
		if column >= g.found.width {
			return g.from.fault(g.firstLine(), "--columns puts the %s in column %d, but the table has %d; count from 1", part(p), column+1, g.found.width)
		}
		if first := slices.Index(g.found.columns[:], column); column >= 0 && first < p {
			return g.from.fault(g.firstLine(), "--columns puts both the %s and the %s in column %d; give each its own", part(first), part(p), column+1)
		}
	}
	return nil
}

// noteDoubts tells the user of what is left out, or may be meant otherwise.
func (g *guesser) noteDoubts() {
	columns := g.found.columns
	if ignored := g.unused(); len(ignored) > 0 && !g.givesAll() {
		g.notice(g.firstLine(), "read as %s, ignoring %s; --columns chooses others", g.order(), g.describe(ignored))
	}
	heading := g.titles.at(columns[degree])
	if g.found.percent = strings.Contains(heading, "%") || strings.Contains(strings.ToLower(heading), "percent"); g.found.percent {
		g.notice(g.firstLine(), "the numbers under %q were read as percentages", heading)
	}
	subjects, direction := valuesOf(g.body, columns[subject]), indexOfHeading(g.titles, "type")
	for _, r := range g.body {
		for _, column := range columns[:degree] {
			if strings.Contains(r.at(column), "\u00A0") {
				g.notice(r.line, "the name %.60q has a no-break space, so it differs from one with a plain space or none", r.at(column))
			}
		}
		if name := r.at(columns[role]); meansType(name) && subjects[r.at(columns[object])] {
			g.notice(r.line, "%q was read as rdf:type, so %.60q is a concept though it is also a subject; if it is a role, rename it", name, r.at(columns[object]))
		}
		if strings.EqualFold(r.at(direction), "undirected") {
			g.notice(r.line, "undirected edges were read from subject to object only; add the reverse rows to have both ways")
		}
	}
}

func (g *guesser) givesAll() bool {
	for p := range parts {
		if g.columns[p] == unset && g.names[p] == "" {
			return false
		}
	}
	return true
}
