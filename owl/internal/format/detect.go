package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fdlmin/owl/internal/format/edgelist"
	"fdlmin/owl/internal/rdf"
)

const space = " \t\r\n"

// An opening is what there is to tell a file's syntax by.
type opening struct {
	filename string
	named    *Syntax // by the extension
	text     string  // the start of the file, after blanks and comments

	isXML            bool
	root, attributes string // the local name of the root element, if it starts within text, and the rest of its tag
}

// Detect returns the syntax of a file, given its name and the start of its text.
//
// Content overrules the extension only when it is plainly in another syntax, so that a file
// with a mistake in it still gets the error of the parser that its author had in mind.
// A file that is in none of the syntaxes gives an *rdf.Error that says what it is.
func Detect(filename string, head []byte) (*Syntax, error) {
	o := &opening{filename: filename, named: ByExtension(filename), text: skipComments(string(head), "#")}
	o.findRoot()
	if problem := o.refusal(); problem != "" {
		return unknown, &rdf.Error{File: filename, Message: problem}
	}
	if s := find(func(s *Syntax) bool { return s.recognize != nil && s.recognize(o) }); s != unknown {
		return s, nil
	}
	if o.isXML {
		return unknown, &rdf.Error{File: filename, Message: fmt.Sprintf(
			"this is XML with the root element %.60q, not RDF/XML, OWL/XML or GraphML; "+
				"save it as one of those, or insist with Source.Format rdfxml", o.root)}
	}
	if name := o.turtleOrTable(); name != "" {
		return Named(name), nil
	}
	var names []string
	for _, s := range Table {
		names = append(names, s.Name)
	}
	return unknown, &rdf.Error{File: filename,
		Message: "cannot tell what syntax this is; name it with Source.Format (" + strings.Join(names, ", ") + ")"}
}

// turtleOrTable names the syntax of a text that has no telling first token, or returns "".
func (o *opening) turtleOrTable() string {
	text, named := o.text, o.named
	if text == "" {
		return cmp.Or(named.Name, "ttl")
	}
	shape := surveyTurtle(text)
	switch {
	case shape.opensWithDirective || shape.isLineBased():
		return shape.dialect(named)
	case o.isNamedEdgeList():
		return named.Name
	}
	table := tableFormat(text, named != unknown)
	switch {
	case table != "" && !shape.isPunctuated():
		return table
	case named.Dialect, shape.opensWithTerm && (named == unknown || shape.isPunctuated()):
		return shape.dialect(named)
	case shape.isPunctuated() && strings.Contains(text[:tokenLength(text)], ":"):
		return shape.dialect(named)
	case table != "" || named != unknown:
		return cmp.Or(table, named.Name)
	case skipComments(text, "#%") == "":
		return "fuzzydl"
	}
	return ""
}

func (o *opening) isNamedEdgeList() bool { return o.named.Name == "csv" || o.named.Name == "tsv" }

func (o *opening) isEdgeList() bool { return o.named.Name != "csv" && edgelist.Recognize(o.text) }

func (o *opening) isJSON() bool { return startsWith(o.text, "{", `"`) || startsWith(o.text, "[", "{") }

func (o *opening) isFunctional() bool {
	return startsWith(o.text, "Prefix", "(") || startsWith(o.text, "Ontology", "(", "<") ||
		startsWith(o.text, "Ontology", "(") && !o.isNamedEdgeList()
}

func (o *opening) isManchester() bool {
	line := firstLine(o.text)
	keyword, rest, ok := strings.Cut(line, ":")
	switch {
	case !ok:
		return false
	case keyword == "Prefix", keyword == "Ontology":
		return strings.Contains(rest, "<") || strings.Trim(rest, space) == ""
	case slices.Contains([]string{"Class", "Individual", "ObjectProperty", "DataProperty", "AnnotationProperty", "Datatype"}, keyword):
		return strings.HasPrefix(rest, " ") && !strings.ContainsAny(rest, ",;\t")
	}
	return false
}

// isFuzzyDL reports whether the text opens with a form. A Turtle collection cannot start
// with a bare word, but the title of a table might, so there the word must be a keyword.
func (o *opening) isFuzzyDL() bool {
	form, ok := strings.CutPrefix(skipComments(o.text, "#%"), "(")
	if !ok {
		return false
	}
	form = strings.TrimLeft(form, space)
	end := strings.IndexAny(form, space+"()")
	if end <= 0 {
		return false
	}
	word := strings.ToLower(form[:end])
	if strings.HasPrefix(word, "define-") || word == "instance" || word == "related" {
		return true
	}
	return !o.isNamedEdgeList() && len(word) > 1 && word != "true" && word != "false" &&
		strings.Trim(word, "abcdefghijklmnopqrstuvwxyz-?") == ""
}

// tableFormat names the syntax of text if its last lines have the same number of
// delimiters, since a title may come first. To be sure, it wants two such lines, and does
// not take blanks for delimiters. Otherwise a mere majority of lines with a delimiter will do.
func tableFormat(text string, sure bool) string {
	var lines []string
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = strings.Trim(line, " ")
		if line != "" && line[0] != '#' && line[0] != '%' {
			lines = append(lines, line)
		}
		if len(lines) == 50 {
			break
		}
	}
	for _, delimiter := range []string{"\t", ",", ";", "|", " "} {
		rows, counts, commonest := 0, map[int]int{}, 0
		for _, line := range lines {
			n := strings.Count(strings.TrimLeft(line, "\t"), delimiter)
			if delimiter == " " {
				n = len(strings.Fields(line)) - 1
				if n > 3 || sure {
					continue
				}
			}
			if n > 0 {
				rows++
				counts[n]++
				commonest = max(commonest, counts[n])
			}
		}
		if sure && commonest >= 2 && 4*commonest >= 3*len(lines) || !sure && 2*rows > len(lines) {
			if delimiter == "\t" || delimiter == " " {
				return "tsv"
			}
			return "csv"
		}
	}
	return ""
}

// skipComments drops the blanks, and the lines that start with one of marks, before a text.
func skipComments(text, marks string) string {
	for {
		text = strings.TrimLeft(text, space)
		if text == "" || !strings.Contains(marks, text[:1]) {
			return text
		}
		text = text[len(firstLine(text)):]
	}
}

func firstLine(text string) string {
	if i := strings.IndexAny(text, "\r\n"); i >= 0 {
		return text[:i]
	}
	return text
}

// startsWith reports whether text starts with these tokens, with any blanks between them.
func startsWith(text string, tokens ...string) bool {
	for _, token := range tokens {
		var ok bool
		text, ok = strings.CutPrefix(strings.TrimLeft(text, space), token)
		if !ok {
			return false
		}
	}
	return true
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
