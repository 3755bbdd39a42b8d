package edgelist

import (
	"bytes"
	"regexp"
	"slices"

	"fdlmin/owl/internal/tabular"
)

// networkx ends each row with the edge's attributes, as Python prints a dictionary. Its keys are
// read as the headings of further columns.

var dictionaryRow = regexp.MustCompile(`^[^\s,;|{]+([ \t,;|])[^{]+[ \t,;|]\{('.*|".*|)\}\s*$`)

// dictionaryDelimiter returns the delimiter of a text whose first rows end in a dictionary, or 0.
func dictionaryDelimiter(data []byte) (delimiter byte) {
	rows := 0
	for line := range bytes.FieldsFuncSeq(data, isLineBreak) {
		if line[0] == '#' || len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		brace := bytes.IndexByte(line, '{')
		if !dictionaryRow.Match(line) || bytes.EqualFold(bytes.Fields(line)[0], []byte("graph")) { // an empty graph of TriG
			return 0
		}
		delimiter = line[brace-1]
		rows++
		if rows == 3 {
			break
		}
	}
	return delimiter
}

// eachEntry calls use for the entries of a dictionary, and reports whether it is one.
// Strings lose their quotes, and NumPy's numbers the name of their type.
func eachEntry(text []byte, use func(key, value []byte)) bool {
	if len(text) < 2 || text[0] != '{' || text[len(text)-1] != '}' {
		return false
	}
	for text = bytes.TrimSpace(text[1 : len(text)-1]); len(text) > 0; {
		key, rest, hasColon := cutPython(text, ':')
		value, rest, _ := cutPython(rest, ',')
		if !hasColon || len(value) == 0 {
			return false
		}
		use(plainPython(key), plainPython(value))
		text = rest
	}
	return true
}

// cutPython cuts at the first separator that is outside strings and brackets.
func cutPython(text []byte, separator byte) (before, after []byte, found bool) {
	depth, quote := 0, byte(0)
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0 && c == quote:
			quote = 0
		case quote != 0:
		case c == '\'' || c == '"':
			quote = c
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == separator && depth == 0:
			return bytes.TrimSpace(text[:i]), bytes.TrimSpace(text[i+1:]), true
		}
	}
	return bytes.TrimSpace(text), nil, false
}

func plainPython(value []byte) []byte {
	if open := bytes.IndexByte(value, '('); hasPrefix(value, "np.") && open >= 0 && value[len(value)-1] == ')' {
		value = value[open+1 : len(value)-1]
	}
	if len(value) > 1 && (value[0] == '\'' || value[0] == '"') && value[len(value)-1] == value[0] {
		return value[1 : len(value)-1]
	}
	return value
}

// spreadSample gives the sample a header, and a column for each key.
func (g *guesser) spreadSample(t *sample) {
	const mostKeys = 100 // they are searched in turn
	keys := []string{"source", "target"}
	for i, r := range t.rows {
		cells := []string{r.at(0), r.at(1)}
		eachEntry([]byte(r.at(2)), func(key, value []byte) {
			column := columnOfKey(keys, key)
			if column == none && len(keys) < mostKeys {
				column, keys = len(keys), append(keys, string(key))
			}
			if column != none {
				cells = append(cells, make([]string, max(0, column+1-len(cells)))...)
				cells[column] = string(value)
			}
		})
		t.rows[i].cells = cells
	}
	g.titles = row{cells: keys}
	if !g.hasHeading(degree) && g.Names[degree] == "" {
		g.titles.cells = append(keys, "weight") // a later row may have one
	}
	l := &g.found
	g.body, l.keys, l.width = t.rows, g.titles.cells, len(g.titles.cells)
	g.assume(subject, 0)
	g.assume(object, 1)
	if l.defaultDegree == nil {
		l.implied[degree] = []byte("1") // the weight that networkx assumes
	}
}

func columnOfKey(keys []string, key []byte) int {
	if i := slices.IndexFunc(keys[2:], func(k string) bool { return k == string(key) }); i >= 0 {
		return 2 + i
	}
	return none
}

// spreadDictionary returns the cells of a row with the values of its dictionary under their keys.
func (r *rowReader) spreadDictionary(cells [][]byte) ([][]byte, error) {
	keys, isLate := r.layout.keys, false
	r.spread = slices.Grow(r.spread[:0], len(keys))[:len(keys)]
	clear(r.spread)
	ok := len(cells) == 3 && eachEntry(cells[2], func(key, value []byte) {
		if column := columnOfKey(keys, key); column != none {
			r.spread[column] = value
		} else {
			isLate = true
		}
	})
	if !ok {
		return nil, &tabular.Question{
			Fault: r.rowFault("the row is not two names and a dictionary, as the first rows are"),
			Last:  "if names hold blanks, write the file with write_edgelist(G, path, delimiter='\\t')",
		}
	}
	if isLate {
		r.note(lateKey)
	}
	copy(r.spread, cells[:2])
	return r.spread, nil
}
