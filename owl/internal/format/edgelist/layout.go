package edgelist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fdlmin/owl/internal/tabular"
)

// A layout says how to read the rows of a file.
type layout struct {
	syntax
	skip    int      // the lines up to this one hold no data
	header  []string // nil if there is none
	keys    []string // the headings of a table of dictionaries
	columns [parts]int
	implied [parts][]byte // the cell of a part that has no column, or an empty one; nil if that is an error
	spaces  [parts]string // the ID spaces of the subject and object
	nodes   *nodeLayout   // nil unless some rows describe a node
	skips   []skipRule

	undirected bool
	direction  int            // the column that says which rows are undirected, or none
	literals   tabular.Choice // whether a bare object is a data value; AsFound for a guess that it is
	isNELL     bool

	percent       bool // the header says that degrees are percentages
	scale         tabular.Scale
	defaultDegree []byte // nil if an empty degree is an error
	roleless      bool   // nothing names a role, so every row has tabular.DefaultRole
}

// settings spells some columns as ReadOptions.Columns takes them.
func settings(columns [parts]int) string {
	var all []string
	for p, column := range columns {
		value := "none"
		if column >= 0 {
			value = strconv.Itoa(column + 1)
		}
		all = append(all, part(p).String()+"="+value)
	}
	return strings.Join(all, ",")
}

// crisp returns the settings that read the table as it is, but for its degrees.
func (l *layout) crisp() string {
	if l.header != nil || l.keys != nil {
		return "degree=none"
	}
	columns := l.columns
	columns[degree] = none
	return settings(columns)
}

// A guesser finds a layout. The user's settings come first, then the header's names, and
// last the place and contents of a column. What rests on those gets a notice or a question.
type guesser struct {
	*table
	*tabular.Settings
	from     source
	headings tabular.Headings

	found    layout
	titles   row   // the header; it has no cells if there is none
	body     []row // the sample's data
	taken    []int // columns with a use other than a part
	concepts bool  // without a role column, every row is an rdf:type
	isGephi  bool
}

// findLayout returns nil for a file without rows. It consumes nothing of the source.
func (t *table) findLayout(from source) (*layout, error) {
	s := t.adviser.Settings
	g := &guesser{table: t, Settings: s, from: from, headings: tabular.NewHeadings(), concepts: s.Concepts}
	g.found = layout{
		syntax: syntax{quotes: s.Quotes}, columns: s.Columns, direction: none, undirected: s.Undirected == tabular.Yes,
		literals: tabular.No, scale: s.Scale, defaultDegree: s.Default,
	}
	sample, err := g.findRows()
	switch {
	case err != nil:
		return nil, err
	case len(g.body) > 0:
	case sample.err != nil || from.atEOF:
		if len(sample.comments) > 0 && g.titles.cells == nil {
			g.notice(0, "every line starts with #, so none was read; put a name that starts with # in quotes")
		}
		return nil, sample.err
	default:
		return nil, from.fault(0, "no row of data was found near the start of the file; look for a quote that is not closed")
	}
	if err := g.findNodes(); err != nil {
		return nil, err
	}
	if g.found.columns[subject] != none {
		if err := g.findColumns(); err != nil {
			return nil, err
		}
	}
	return &g.found, nil
}

// findRows finds how rows are cut into cells, the header, and the rows of the sample below it.
func (g *guesser) findRows() (*sample, error) {
	l := &g.found
	if konect := konectHeader.FindSubmatch(g.from.data); konect != nil {
		l.delimiter = cmp.Or(g.Delimiter, blanks)
		t := takeSample(g.from, l.syntax, 0)
		g.readKONECT(t, string(konect[1]))
		return t, nil
	}
	if delimiter := dictionaryDelimiter(g.from.data); delimiter != 0 {
		l.syntax = syntax{delimiter: cmp.Or(g.Delimiter, delimiter), quotes: tabular.No, dictionary: true}
		t := takeSample(g.from, l.syntax, 0)
		g.spreadSample(t)
		return t, nil
	}
	t, certain := g.cut()
	if isSPARQLHeader(g.titles) && l.delimiter == '\t' && l.quotes == tabular.AsFound {
		l.quotes = tabular.No // they belong to literals
		t = takeSample(g.from, l.syntax, l.skip)
	}
	if g.isMatrix(t) {
		return t, g.from.fault(t.rows[0].line,
			"this is an adjacency matrix, which is not read; write it as an edge list, with a row source,target,weight for each cell")
	}
	return t, g.splitOffHeader(t, certain)
}

// cut chooses the delimiter, and finds the header if it is certain.
func (g *guesser) cut() (t *sample, certain bool) {
	candidates := tabular.Delimiters
	declared := declaredDelimiter(g.from.data)
	if declared != 0 {
		g.found.skip = 1
	}
	if given := cmp.Or(g.Delimiter, declared); given != 0 {
		candidates = []byte{given}
	}
	var samples []*sample
	for _, delimiter := range candidates {
		next := takeSample(g.from, syntax{delimiter: delimiter, quotes: g.Quotes}, g.found.skip)
		samples = append(samples, next)
		if header, ok := g.findHeader(next); ok && (t == nil || delimiter != blanks && header.line < g.titles.line) {
			t, g.titles = next, header
		}
	}
	certain = t != nil
	if !certain {
		var rival *sample
		t, rival = chooseSample(samples, g.preferred)
		if rival != nil {
			name := tabular.DelimiterNames[slices.Index(tabular.Delimiters, rival.delimiter)]
			g.notice(0, fmt.Sprintf("cells were cut at %q, though %q would do too", t.delimiter, rival.delimiter),
				tabular.Answer{Settings: "delimiter=" + name, When: "if that is wrong"})
		}
	}
	g.found.delimiter = t.delimiter
	return t, certain
}

func (g *guesser) noteHeader() {
	g.notice(g.titles.line, "this line was taken for a header", tabular.Answer{Settings: "header=no", When: "if it is data"})
}

// splitOffHeader parts the sample into what is above the data, and the data.
func (g *guesser) splitOffHeader(t *sample, certain bool) error {
	switch line := dataAbove(t, g.titles); {
	case certain && line > 0 && g.Header <= 0:
		q := g.ask(line, fmt.Sprintf("this row looks like data but is above the header in line %d", g.titles.line),
			tabular.Answer{Settings: fmt.Sprint("header=", g.titles.line), When: "to skip what is above it"})
		q.First = "move the header up"
		return q
	case certain:
		below := rowsBelow(t.rows, g.titles.line)
		_, known := g.survey(g.titles)
		if g.couldBeData(g.titles, below) &&
			(known < 3 && known < g.titles.countFilled() || hasLetters(g.titles) || recurs(g.titles, below)) {
			g.noteHeader()
		}
	case len(t.rows) == 0 && len(t.comments) == 0:
		return nil
	case g.Header > 0:
		return g.from.fault(g.Header, "no row of several cells starts in this line, among the first %d; give the line of the header",
			sampleRows)
	case g.Names != [parts]string{}:
		return g.missingHeading(t)
	default:
		if header, ok := g.guessHeader(t); ok {
			g.titles = header
			if g.Header == tabular.HeaderUnknown {
				g.noteHeader()
			}
		}
	}
	l := &g.found
	g.body = rowsBelow(t.rows, g.titles.line)
	if g.titles.cells == nil && len(t.rows) > 0 {
		isList := usualWidth(t.rows) < 2
		if isList && (g.As == "" || t.err != nil) {
			q := g.ask(t.rows[0].line, "the rows have one cell each, but an edge list needs a subject and an object",
				tabular.Answer{Settings: "as=" + tabular.NameAfter(g.in.Name), When: "if they list the members of a concept"})
			q.First = "part them by commas, semicolons or tabs"
			return cmp.Or(t.err, error(q))
		}
		for !isList && len(g.body) > 1 && g.body[0].countFilled() == 1 {
			l.skip, g.body = g.body[0].last, g.body[1:]
		}
	}
	if len(t.rows) > 0 && (t.rows[0].line < g.titles.line || t.rows[0].line <= l.skip) && g.Header <= 0 {
		g.notice(t.rows[0].line, "the text above the table was skipped")
	}
	l.skip, l.header, l.width = max(l.skip, g.titles.last), g.titles.cells, len(g.titles.cells)
	usual := usualWidth(g.body)
	for _, r := range g.body {
		// A column may have an empty heading. Without a header, a row that is wider than
		// most is a fault, unless it only adds the degree that others lack.
		n := len(r.cells)
		if n <= g.titles.width || g.titles.cells == nil && (n <= usual || g.givesEnds() || n <= int(parts) && isNumber(r.cells[n-1])) {
			l.width = max(l.width, n)
		}
	}
	return nil
}

func (g *guesser) givesEnds() bool { return g.Columns[subject] >= 0 && g.Columns[object] >= 0 }

func (g *guesser) missingHeading(t *sample) error {
	header, width := row{}, usualWidth(t.rows)
	for _, header = range slices.Concat(t.comments, t.rows) {
		if len(header.cells) >= width {
			break
		}
	}
	for _, name := range g.Names {
		if name != "" && indexOfHeading(header, name) < 0 {
			return g.from.fault(header.line, "no column is named %q, for this line has %.300s; use one of those, or a number",
				name, quoteAll(header.cells))
		}
	}
	return g.ask(header.line, "this line has the names of the columns, but does not head the rows below it",
		tabular.Answer{Settings: fmt.Sprint("header=", header.line), When: "if it is the header"})
}

func (g *guesser) firstLine() int { return cmp.Or(g.titles.line, g.body[0].line) }

// ask returns a question about the layout.
func (g *guesser) ask(line int, cause string, answers ...tabular.Answer) *tabular.Question {
	return &tabular.Question{
		Fault: g.from.fault(line, "%s", cause), Answers: answers,
		Last: "give the table a header that names its subject, role, object and degree",
	}
}

// order says which column holds each part.
func (g *guesser) order() string {
	var settings []string
	for p, column := range g.found.columns {
		if column >= 0 {
			settings = append(settings, fmt.Sprintf("%s=%s", part(p), g.describe(column)))
		}
	}
	return strings.Join(settings, ", ")
}

// describe lists columns by heading, or else by number.
func (g *guesser) describe(columns ...int) string {
	const shown = 12
	var names []string
	for _, column := range columns[:min(len(columns), shown)] {
		name := strconv.Itoa(column + 1)
		if heading := g.titles.at(column); heading != "" {
			name = fmt.Sprintf("%.40q", heading)
		}
		names = append(names, name)
	}
	if len(columns) > shown {
		names = append(names, fmt.Sprintf("and %d more", len(columns)-shown))
	}
	return strings.Join(names, ", ")
}

func quoteAll(cells []string) string { return strings.Trim(fmt.Sprintf("%q", cells), "[]") }
