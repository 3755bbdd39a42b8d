package edgelist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// A layout says how to read the rows of a file.
type layout struct {
	delimiter byte
	skip      int      // the lines up to this one hold no data
	header    []string // nil if there is none
	width     int      // a cell beyond it must be empty
	columns   [parts]int
	negation  int  // the column of SSSOM's predicate_modifier, or none
	concepts  bool // without a role column, every row is an rdf:type
	percent   bool // the header says that degrees are percentages

	defaultDegree []byte // nil if an empty degree is an error
}

// A guesser finds a layout. The user's settings come first, then the header's names, and
// last the place and contents of a column. What rests on those gets a notice or an error.
type guesser struct {
	*settings
	in       *rdf.Input
	from     *source
	meanings meanings

	found  layout
	titles row   // the header; it has no cells if there is none
	body   []row // the sample's data
}

// findLayout returns nil for a file without rows. It consumes nothing of the source.
func findLayout(in *rdf.Input, from *source, s *settings, preferred byte) (*layout, error) {
	if err := fillForSample(from); err != nil {
		return nil, err
	}
	g := &guesser{settings: s, in: in, from: from, meanings: newMeanings()}
	g.found = layout{columns: s.columns, negation: none, concepts: s.concepts, defaultDegree: s.defaultDegree}
	t, certain := g.cut(preferred)
	if len(t.rows) == 0 && t.err == nil && from.atEOF && len(t.comments) == 0 {
		return nil, nil
	}
	if err := g.splitOffHeader(t, certain); err != nil {
		return nil, err
	}
	if len(g.body) == 0 {
		if t.err != nil || from.atEOF {
			if len(t.comments) > 0 && g.titles.cells == nil {
				in.Notice("every line starts with #, so none was read; put a name that starts with # in quotes")
			}
			return nil, t.err
		}
		return nil, from.fault(0, "no row of data was found near the start of the file; look for a quote that is not closed")
	}
	for _, step := range []func() error{g.useHeadings, g.findDegree, g.placeTheRest, g.check} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	g.noteDoubts()
	return &g.found, nil
}

// cut chooses the delimiter, and finds the header if it is certain.
func (g *guesser) cut(preferred byte) (t *sample, certain bool) {
	candidates := delimiters
	declared := declaredDelimiter(g.from.data)
	if declared != 0 {
		g.found.skip = 1
	}
	if given := cmp.Or(g.delimiter, declared); given != 0 {
		candidates = []byte{given}
	}
	var samples []*sample
	for _, delimiter := range candidates {
		next := takeSample(*g.from, delimiter, g.found.skip)
		samples = append(samples, next)
		if header, ok := g.findHeader(next); ok && (t == nil || delimiter != blanks && header.line < g.titles.line) {
			t, g.titles = next, header
		}
	}
	if certain = t != nil; !certain {
		var rival *sample
		if t, rival = chooseSample(samples, preferred); rival != nil {
			g.in.Notice("cells were cut at %q, though %q would do too; if that is wrong, give --columns delimiter=%s",
				t.delimiter, rival.delimiter, delimiterNames[slices.Index(delimiters, rival.delimiter)])
		}
	}
	g.found.delimiter = t.delimiter
	return t, certain
}

const takenForHeader = "this line was taken for a header; if it is data, give --columns header=no"

// splitOffHeader parts the sample into what is above the data, and the data.
func (g *guesser) splitOffHeader(t *sample, certain bool) error {
	switch line := dataAbove(t, g.titles); {
	case certain && line > 0 && g.header <= 0:
		return g.from.fault(line, "this row looks like data but is above the header in line %d; move the header up, or give --columns header=%[1]d to skip what is above it", g.titles.line)
	case certain:
		below := rowsBelow(t.rows, g.titles.line)
		_, known := g.meanings.survey(g.titles)
		if g.couldBeData(g.titles, below) && (known < g.titles.countFilled() || hasLetters(g.titles) || recurs(g.titles, below)) {
			g.notice(g.titles.line, takenForHeader)
		}
	case g.header > 0:
		return g.from.fault(g.header, "--columns puts the header in this line, but no row of several cells starts here, among the first %d", sampleRows)
	case g.names != [parts]string{}:
		return g.missingHeading(t)
	default:
		if header, ok := g.guessHeader(t); ok {
			g.titles = header
			if g.header == headerUnknown {
				g.notice(header.line, takenForHeader)
			}
		}
	}
	g.body = rowsBelow(t.rows, g.titles.line)
	if g.titles.cells == nil && len(t.rows) > 0 {
		if usualWidth(t.rows) < 2 {
			return cmp.Or(t.err, g.from.fault(t.rows[0].line, "the rows have one cell each, but an edge list needs a subject and an object; part them by commas, semicolons or tabs"))
		}
		for len(g.body) > 1 && g.body[0].countFilled() == 1 {
			g.found.skip, g.body = g.body[0].last, g.body[1:]
		}
	}
	if len(t.rows) > 0 && (t.rows[0].line < g.titles.line || t.rows[0].line <= g.found.skip) && g.header <= 0 {
		g.notice(t.rows[0].line, "the text above the table was skipped")
	}
	g.found.skip, g.found.header, g.found.width = max(g.found.skip, g.titles.last), g.titles.cells, len(g.titles.cells)
	for _, r := range g.body {
		// A column may have an empty heading. Without a header, a row that is wider than
		// most is a fault, unless it only adds the degree that others lack.
		if n := len(r.cells); n <= g.titles.width || g.titles.cells == nil && (n <= usualWidth(g.body) || g.givesEnds() || n <= int(parts) && isNumber(r.cells[n-1])) {
			g.found.width = max(g.found.width, n)
		}
	}
	return nil
}

func (g *guesser) givesEnds() bool { return g.columns[subject] >= 0 && g.columns[object] >= 0 }

func (g *guesser) missingHeading(t *sample) error {
	header, width := row{}, usualWidth(t.rows)
	for _, r := range append(slices.Clone(t.comments), t.rows...) {
		if header = r; len(r.cells) >= width {
			break
		}
	}
	for _, name := range g.names {
		if name != "" && indexOfHeading(header, name) < 0 {
			return g.from.fault(header.line, "--columns names the column %q, but this line has %.300s; use one of those, or a number", name, quoteAll(header.cells))
		}
	}
	return g.from.fault(header.line, "this line has the names given to --columns, but does not head the rows below it; give --columns header=%d", header.line)
}

func (g *guesser) firstLine() int { return cmp.Or(g.titles.line, g.body[0].line) }

func (g *guesser) notice(line int, format string, args ...any) {
	g.in.Line = line
	g.in.Notice(format, args...)
}

// order spells the columns as --columns would.
func (g *guesser) order() string {
	var settings []string
	for p, column := range g.found.columns {
		if column >= 0 {
			settings = append(settings, fmt.Sprintf("%s=%s", part(p), g.describe([]int{column})))
		}
	}
	return strings.Join(settings, ", ")
}

// describe lists columns by heading, or else by number.
func (g *guesser) describe(columns []int) string {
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
