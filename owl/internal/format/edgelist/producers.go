package edgelist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fdlmin/owl/internal/tabular"
)

// This file holds what single programs and databases mean by their tables. See also networkx.go,
// nodes.go, sparql.go and sssom.go.

// assume places a part where a producer puts it, unless the user has placed it.
func (g *guesser) assume(p part, column int) {
	if l := &g.found; !g.Gives(p) && l.columns[p] == unset && !slices.Contains(l.columns[:], column) || column == none && !g.Gives(p) {
		l.columns[p] = column
	}
}

// konectHeader matches the first line of a file of KONECT: undirected, directed or bipartite, and its kind of weights.
var konectHeader = regexp.MustCompile(`^% ?(sym|asym|bip) +[a-z]+\s`)

// readKONECT takes the sample of such a file, whose columns are from, to, weight and time.
func (g *guesser) readKONECT(t *sample, kind string) {
	l := &g.found
	g.body, l.width = t.rows, 2
	for _, r := range t.rows {
		l.width = max(l.width, len(r.cells))
	}
	if len(t.rows) > 0 {
		l.skip = t.rows[0].line - 1
	}
	g.assume(subject, 0)
	g.assume(object, 1)
	g.assume(role, none)
	if l.width > 2 {
		g.assume(degree, 2)
	}
	l.undirected = g.Undirected.Or(kind == "sym")
	if kind == "bip" { // each side is numbered from 1
		l.spaces[subject], l.spaces[object] = "left", "right"
	}
}

// useProducer settles the columns that general headings would leave in doubt.
func (g *guesser) useProducer() {
	l, header := &g.found, g.titles
	has := func(headings ...string) bool {
		return !slices.ContainsFunc(headings, func(h string) bool { return indexOfHeading(header, h) < 0 })
	}
	l.isNELL = has("Entity", "Relation", "Value", "Iteration of Promotion")
	if l.isNELL && valuesOf(g.body, indexOfHeading(header, "Relation"))["generalizations"] {
		g.notice(header.line, "NELL's relation generalizations was read as rdf:type")
	}
	// KGX gives Biolink's predicate beside the relation of the source.
	for _, heading := range []string{"predicate", "edge_label"} {
		column := indexOfHeading(header, heading)
		if has("subject", "object", "relation", heading) && strings.Contains(g.body[0].at(column), ":") {
			g.assume(role, column)
		}
	}
	for column, heading := range header.cells {
		values := valuesOf(g.body, column)
		if isAmong(fold(heading), "type direction edgetype") && len(values) > 0 && g.holdsNoRoles(column) { // Gephi
			g.taken = append(g.taken, column)
			g.isGephi = true
			if g.Undirected == tabular.AsFound {
				l.direction = column
			}
		}
	}
	if kind := indexOfHeading(header, "kind"); g.isGephi && len(valuesOf(g.body, kind)) > 0 {
		g.assume(role, kind)
	}
}

// useIDSpaces keeps apart Neo4j's identifiers from different spaces.
func (g *guesser) useIDSpaces() {
	for _, p := range []part{subject, object} {
		if space := parseField(g.titles.at(g.found.columns[p])).Space; space != "" {
			g.found.spaces[p] = space
		}
	}
}

// useSTRING knows that STRING's downloads give scores in thousandths, and that its links have no direction.
func (g *guesser) useSTRING() {
	l := &g.found
	from, to := l.columns[subject], l.columns[object]
	if fold(g.titles.at(l.columns[degree])) != "combinedscore" || !isAmong(fold(g.titles.at(from)), "protein1 node1") {
		return
	}
	if p := profileOf(g.body, l.columns[degree]); !l.scale.Given() && p.fractions == 0 && p.degrees < p.numbers {
		l.scale = tabular.Scale{Min: "0", Max: "1000"}
		g.notice(g.firstLine(), "STRING's scores were divided by 1000")
	}
	links := map[[2]string]bool{}
	for _, r := range g.body {
		if links[[2]string{r.at(to), r.at(from)}] {
			return
		}
		links[[2]string{r.at(from), r.at(to)}] = true
	}
	if fold(g.titles.at(from)) == "node1" { // the downloads, with protein1, list each link both ways
		g.noteOneWay()
	}
}

// noteOneWay is for files that often hold an undirected graph, but do not say so.
func (g *guesser) noteOneWay() {
	if g.Undirected == tabular.AsFound {
		g.notice(g.firstLine(), fmt.Sprintf("each row was read as an edge from %s to %s alone",
			g.describe(g.found.columns[subject]), g.describe(g.found.columns[object])),
			tabular.Answer{Settings: "undirected=yes", When: "if it goes both ways"})
	}
}

// isMatrix reports whether the sample is an adjacency matrix: all numbers, and either headed
// across and down by the same names, or square and unlike any edge list.
func (g *guesser) isMatrix(t *sample) bool {
	rows := t.rows
	if len(rows) < 3 || g.Gives(subject) || g.Gives(object) {
		return false
	}
	width := len(rows[1].cells)
	numbersFrom := func(rows []row, first int) bool {
		return !slices.ContainsFunc(rows, func(r row) bool {
			return slices.ContainsFunc(r.cells[min(first, len(r.cells)):], func(cell string) bool { return cell != "" && !isNumber(cell) })
		})
	}
	isSquare := func(rows, columns int) bool { return rows == columns || !t.isWhole && rows < columns }
	// R leaves out the corner of the header, and other programs leave it empty or name it.
	names := rows[0].cells
	if len(names) > 1 && names[0] != rows[1].at(0) {
		names = names[1:]
	}
	isHeaded := len(names) > 1 && isSquare(len(rows)-1, len(names))
	for i, r := range rows[1:] {
		isHeaded = isHeaded && r.at(0) == names[i]
	}
	if isHeaded && numbersFrom(rows[1:], 1) && (len(names) > 3 || !isNumber(rows[0].at(0))) {
		return true
	}
	if !isSquare(len(rows), width) || !numbersFrom(rows, 0) {
		return false
	}
	for i, r := range rows { // an edge list may be three or four rows of as many numbers
		if width <= int(parts) && (r.at(i) != rows[0].at(0) || profileOf(rows, i).degrees < len(rows)) {
			return false
		}
	}
	return true
}
