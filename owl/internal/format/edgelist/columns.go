package edgelist

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"fdlmin/owl/internal/tabular"
)

// findColumns gives each part of an edge its column.
func (g *guesser) findColumns() error {
	for p, name := range g.Names {
		if name != "" {
			g.found.columns[p] = indexOfHeading(g.titles, name)
		}
	}
	if g.Columns[object] == none {
		g.assume(role, none)
	}
	g.findSkips()
	g.useProducer()
	for _, step := range []func() error{g.useHeadings, g.findDegree, g.placeTheRest, g.check} {
		if err := step(); err != nil {
			return err
		}
	}
	g.imply()
	g.useIDSpaces()
	g.findLiterals()
	g.noteDoubts()
	g.useSTRING()
	return nil
}

// A candidate is a column whose heading names a part.
type candidate struct {
	column int
	tabular.Meaning
}

// candidates returns the unused columns whose headings name a part, the surest first.
func (g *guesser) candidates(p part) (found []candidate) {
	hasRole := g.hasHeading(role)
	for _, column := range g.unused() {
		heading := g.titles.at(column)
		m, ok := g.headings.Of(heading)
		if fold(heading) == "value" && g.found.columns[object] == unset && hasRole { // entity, attribute, value
			m = tabular.Meaning{Part: object, Tier: tabular.EntityTier, Ending: math.MaxInt8}
		}
		if ok && m.Part == p && (p != role || m.Tier <= 0 || !g.holdsNoRoles(column)) {
			found = append(found, candidate{column, m})
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return a.Compare(b.Meaning) })
	return found
}

// useHeadings gives each part the column that has its surest heading.
func (g *guesser) useHeadings() error {
	columns := &g.found.columns
	for _, p := range []part{subject, object, role, degree} {
		found := g.candidates(p)
		if columns[p] != unset || found == nil {
			continue
		}
		if p == subject || p == object {
			found = g.pairEnds(p, found)
		} else {
			found = surest(found)
		}
		if len(found) > 1 {
			var rivals []int
			for _, c := range found {
				rivals = append(rivals, c.column)
			}
			return g.rivals(p, rivals)
		}
		columns[p] = found[0].column
		g.concepts = g.concepts || found[0].Concepts
	}
	return nil
}

func surest(sorted []candidate) []candidate {
	return slices.DeleteFunc(slices.Clone(sorted), func(c candidate) bool { return c.Compare(sorted[0].Meaning) != 0 })
}

// pairEnds narrows the candidates for one end of an edge by the headings of the other end, since
// headings come in pairs: subject and object, source and target, entity and value. It leaves several
// if they are equally plausible. So a "source" beside "entity" and "value" says where a row came from,
// but a "subject" beside "source" and "target" may be that of a letter.
func (g *guesser) pairEnds(p part, found []candidate) []candidate {
	other := subject + object - p
	partners := g.candidates(other)
	if column := g.found.columns[other]; column >= 0 {
		m, _ := g.headings.Of(g.titles.at(column))
		partners = []candidate{{column, m}}
	}
	best := found[0]
	paired := slices.DeleteFunc(slices.Clone(found), func(c candidate) bool {
		return !slices.ContainsFunc(partners, func(partner candidate) bool { return partner.Tier == c.Tier })
	})
	switch last := found[len(found)-1]; {
	case len(paired) == 0 && best.Tier == tabular.SourceTier && last.Tier == tabular.EntityTier && p == subject:
		return []candidate{best, last}
	case len(paired) == 0 || paired[0].Tier == best.Tier || best.Tier < 0:
		return surest(found)
	case best.Tier == tabular.SourceTier && p == subject:
		return surest(paired)
	case paired[0].Tier == tabular.SourceTier:
		return []candidate{paired[0], best}
	}
	return surest(found)
}

func (g *guesser) hasHeading(p part) bool {
	named, _ := g.survey(g.titles)
	return named[p]
}

// holdsNoRoles recognizes the columns Label and Type that Gephi writes for every graph.
func (g *guesser) holdsNoRoles(column int) bool {
	for value := range valuesOf(g.body, column) {
		if !isAmong(fold(value), "directed undirected mutual") {
			return false
		}
	}
	return true
}

func (g *guesser) rivals(p part, columns []int) error {
	const offered = 3
	var answers []tabular.Answer
	for _, column := range columns[:min(len(columns), offered)] {
		answers = append(answers, tabular.Answer{Settings: fmt.Sprintf("%s=%d", p, column+1), When: "for " + g.describe(column)})
	}
	return g.ask(g.firstLine(), fmt.Sprintf("the %s could be in any of the columns %s", p, g.describe(columns...)), answers...)
}

// unused returns the columns that hold something and have no use yet.
func (g *guesser) unused() (columns []int) {
	l := &g.found
	for column := range l.width {
		isUsed := slices.Contains(l.columns[:], column) || slices.Contains(g.taken, column) ||
			slices.ContainsFunc(l.skips, func(rule skipRule) bool { return rule.column == column && rule.reason != unmappedRow })
		if !isUsed && (g.titles.at(column) != "" || slices.ContainsFunc(g.body, func(r row) bool { return r.at(column) != "" })) {
			columns = append(columns, column)
		}
	}
	return columns
}

// free returns the unused columns that their headings do not rule out for any part.
func (g *guesser) free() []int {
	return slices.DeleteFunc(g.unused(), func(column int) bool {
		heading := g.titles.at(column)
		_, known := g.headings.Of(heading)
		return g.titles.cells != nil && (heading == "" || known || isAmong(fold(heading), "id index row no nr unnamed0") ||
			parseField(heading).Kind == "ignore")
	})
}

// profile counts a literal of SPARQL as its lexical form. In other tables it is a data value.
func (g *guesser) profile(column int) profile {
	if !isSPARQLHeader(g.titles) {
		return profileOf(g.body, column)
	}
	var lexical []row
	for _, r := range g.body {
		lexical = append(lexical, row{cells: []string{string(tabular.Lexical([]byte(r.at(column))))}})
	}
	return profileOf(lexical, 0)
}

func (g *guesser) where(columns []int, holds func(profile) bool) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return !holds(g.profile(column)) })
}

// findDegree looks for degrees by their values, so that a graded file is not read as crisp.
func (g *guesser) findDegree() error {
	columns := &g.found.columns
	if columns[degree] != unset {
		return nil
	}
	free, graded := g.free(), g.where(g.unused(), profile.isGraded)
	if len(graded) > 1 {
		return g.rivals(degree, graded)
	}
	if columns[subject] >= 0 && columns[object] >= 0 || len(free) == 0 {
		return g.findDegreeBesideEnds(graded, free)
	}
	last, missing := free[len(free)-1], len(g.missingParts())
	p := g.profile(last)
	switch isWhole := p.isNumeric() && !p.isFractional(); {
	case len(graded) == 1 && graded[0] != last:
		return g.unclear()
	case isWhole && p.degrees < p.numbers && len(free) > 3 && columns[role] == unset && g.profile(free[len(free)-2]).isNumeric():
		return g.unclear() // a rating and a time, or three identifiers and a count
	case p.isFractional() || isWhole && len(free) > missing:
		columns[degree] = last
	case !isWhole || len(free) != missing || columns[role] != unset || len(free) == 3 && g.holdsIdentifiers(free):
		columns[degree] = none
	case g.Scale.Given() || g.As != "":
		columns[degree] = last
	default:
		return g.ask(g.firstLine(), fmt.Sprintf("the whole numbers in column %s could be objects or degrees", g.describe(last)),
			g.readings()...)
	}
	return nil
}

func (g *guesser) findDegreeBesideEnds(graded, free []int) error {
	if len(graded) == 0 && g.Scale.Given() {
		graded = g.where(free, profile.isNumeric)
	}
	switch len(graded) {
	case 0:
		g.found.columns[degree] = none
	case 1:
		g.found.columns[degree] = graded[0]
		g.notice(g.firstLine(), fmt.Sprintf("the column %s was read as the degree", g.describe(graded...)),
			tabular.Answer{Settings: "degree=none", When: "if it is not one"})
	default:
		return g.rivals(degree, graded)
	}
	return nil
}

// holdsIdentifiers reports whether three columns are numbered entities with a named role between them.
func (g *guesser) holdsIdentifiers(columns []int) bool {
	first := g.profile(columns[0])
	return first.numbers+first.codes == first.filled && g.profile(columns[1]).isWords()
}

func (g *guesser) missingParts() (missing []part) {
	for _, p := range []part{subject, role, object} {
		if g.found.columns[p] == unset && (p != role || !g.concepts) {
			missing = append(missing, p)
		}
	}
	return missing
}

// placeTheRest gives the free columns, in order, to the parts that still lack one.
func (g *guesser) placeTheRest() error {
	columns, free, missing := &g.found.columns, g.free(), g.missingParts()
	if slices.Equal(missing, []part{role}) && (g.titles.cells != nil || g.As != "") {
		// Under a header, other columns are common. Only one between the ends passes for a role.
		free = slices.DeleteFunc(free, func(column int) bool {
			return column != columns[subject]+1 || column != columns[object]-1 || g.found.width > int(parts) ||
				strings.HasPrefix(fold(g.titles.at(column)), fold(g.titles.at(columns[subject])))
		})
	}
	if len(free) == len(missing)-2 && g.As != "" && slices.Contains(missing, object) { // a predicate of one argument
		columns[role], columns[object] = none, none
		missing = g.missingParts()
	}
	if len(free) == len(missing)-1 {
		missing = slices.DeleteFunc(missing, func(p part) bool { return p == role })
	}
	if len(free) != len(missing) && len(missing) > 0 {
		return g.unclear()
	}
	before := *columns
	for i, p := range missing {
		columns[p] = free[i]
	}
	if g.titles.cells == nil && len(missing) > 0 && g.hasGap() {
		*columns = before
		return g.unclear()
	}
	columns[role] = max(columns[role], none)
	if slices.Contains(missing, role) && slices.Contains(missing, object) && g.rolesLookLikeObjects() {
		swapped := *columns
		swapped[role], swapped[object] = columns[object], columns[role]
		return g.ask(g.firstLine(), fmt.Sprintf("column %d looks like objects and column %d like roles, which is not the usual order",
			columns[role]+1, columns[object]+1),
			tabular.Answer{Settings: settings(swapped), When: "if that is so"}, tabular.Answer{Settings: settings(*columns),
				When: "if not"})
	}
	switch hasDegree := columns[degree] >= 0; {
	case len(missing) == 0:
	case g.titles.cells == nil && !hasDegree && g.Header == tabular.HeaderUnknown:
		g.notice(g.firstLine(), fmt.Sprintf("no header was found, so this line was read as data (%s)", g.order()),
			tabular.Answer{Settings: "header=yes", When: "if it is a header"})
	case g.titles.cells != nil || hasDegree && len(missing) < 3 && !g.Gives(role) && g.As == "":
		g.notice(g.firstLine(), "the columns were read as "+g.order())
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
	return objects["rdf:type"] && !roles["rdf:type"] ||
		len(objects) < len(roles) && countShared(roles, subjects) > countShared(objects, subjects)
}

func (g *guesser) unclear() error {
	return g.ask(g.firstLine(), fmt.Sprintf("cannot tell which of the %d columns hold the subject, role, object and degree", g.found.width),
		g.readings()...)
}

// readings returns the usual layouts that fit the sample, the likelier first: the free columns in
// order, with or without a role, and then the first that could be a degree.
func (g *guesser) readings() (answers []tabular.Answer) {
	known := g.found.columns
	if !g.Gives(degree) && !g.hasHeading(degree) {
		g.found.columns[degree], known[degree] = unset, unset
	}
	free := g.free()
	for _, absent := range [][]part{{role}, {}, {role, object}} {
		columns, rest := known, free
		fits := true
		for _, p := range []part{subject, role, object} {
			switch {
			case columns[p] != unset:
				fits = fits && (columns[p] == none || !slices.Contains(absent, p))
			case slices.Contains(absent, p):
				columns[p] = none
			case len(rest) == 0 || !g.profile(rest[0]).couldBeNames():
				fits = false
			default:
				columns[p], rest = rest[0], rest[1:]
			}
		}
		if columns[degree] == unset {
			columns[degree] = slices.Concat(g.where(rest, profile.isGraded), g.where(rest, profile.isNumeric), []int{none})[0]
		}
		a := tabular.Answer{Settings: settings(columns)}
		switch {
		case !fits || columns[object] == none && answers != nil:
			continue
		case columns[object] == none:
			a.Settings, a.When = a.Settings+",as="+cmp.Or(g.As, tabular.NameAfter(g.in.Name)), "if the rows list the members of a concept"
		case columns[role] >= 0:
			a.When = fmt.Sprintf("if column %s holds roles", g.describe(columns[role]))
		default:
			a.When = fmt.Sprintf("if column %s holds objects", g.describe(columns[object]))
		}
		if columns[role] >= 0 && g.profile(columns[object]).isWords() {
			answers = slices.Insert(answers, 0, a)
		} else {
			answers = append(answers, a)
		}
	}
	return answers
}

// check refuses what only the user's settings can get wrong.
func (g *guesser) check() error {
	columns := g.found.columns
	for p, column := range columns {
		if column >= g.found.width {
			return g.from.fault(g.firstLine(), "the %s is said to be in column %d, but the table has %d; count from 1",
				part(p), column+1, g.found.width)
		}
		if first := slices.Index(columns[:], column); column >= 0 && first < p {
			return g.from.fault(g.firstLine(), "both the %s and the %s are said to be in column %d; give each its own",
				part(first), part(p), column+1)
		}
	}
	if columns[object] == none && (g.As == "" || columns[role] != none) {
		return g.ask(g.firstLine(), "rows without an object list the members of one concept, which needs a name",
			tabular.Answer{Settings: "role=none,as=" + tabular.NameAfter(g.in.Name), When: "to name it after the file"})
	}
	return nil
}

// imply fills in the cells that rows lack.
func (g *guesser) imply() {
	l := &g.found
	switch {
	case l.columns[object] == none:
		l.implied[role], l.implied[object] = typeCell, []byte(g.As)
	case g.concepts && l.columns[role] == none:
		l.implied[role] = typeCell
	case g.As != "":
		l.implied[role] = []byte(g.As)
	case l.columns[role] == none || g.isGephi || l.dictionary:
		l.implied[role], l.roleless = []byte(tabular.DefaultRole), l.columns[role] == none
	}
}
