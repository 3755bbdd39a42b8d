package syntax

import (
	"cmp"
	"strings"

	"fdlmin/owl/internal/rdf"
)

const space = " \t\r\n"

// Detect returns the format of a file, given its name and the start of its text.
//
// Content overrules the extension only when it is plainly in another syntax, so that a file
// with a mistake in it still gets the error of the parser that its author had in mind.
// A file that is in none of the formats gives an *rdf.Error that says what it is.
func Detect(filename string, head []byte) (Format, error) {
	format, problem := detect(filename, string(head))
	if problem != "" {
		return "", &rdf.Error{File: filename, Message: problem}
	}
	return format, nil
}

func detect(filename, head string) (format Format, problem string) {
	named := ByExtension(filename)
	text := skipComments(head, "#")
	if problem := foreign(text); problem != "" {
		return "", problem
	}
	switch {
	case startsXML(text):
		return xmlFormat(text, named == RDFXML && extension(filename) != ".xml", named)
	case startsWith(text, "{", `"`), startsWith(text, "[", "{"):
		return JSONLD, ""
	case startsWith(text, "Prefix", "("), startsWith(text, "Ontology", "(", "<"), startsWith(text, "Ontology", "(") && named != CSV && named != TSV:
		return Functional, ""
	case startsFuzzyDL(skipComments(text, "#%"), named):
		return FuzzyDL, ""
	case text == "":
		return cmp.Or(named, Turtle), ""
	}
	shape := surveyTurtle(text)
	switch {
	case shape.opensWithDirective || shape.isLineBased():
		return shape.format(named), ""
	case named == CSV || named == TSV:
		return named, ""
	}
	table := tableFormat(text, named != "")
	switch {
	case table != "" && !shape.isPunctuated():
		return table, ""
	case named.inTurtleFamily(), shape.opensWithTerm && (named == "" || shape.isPunctuated()):
		return shape.format(named), ""
	case shape.isPunctuated() && strings.Contains(text[:tokenLength(text)], ":"):
		return shape.format(named), ""
	case table != "" || named != "":
		return cmp.Or(table, named), ""
	case skipComments(text, "#%") == "":
		return FuzzyDL, ""
	}
	return "", "cannot tell what syntax this is; name it with --from (ttl, nt, trig, nq, rdfxml, owlxml, ofn, jsonld, fuzzydl, csv or tsv)"
}

// foreign describes a text that users may bring but that is not read, or returns "".
func foreign(text string) string {
	const resave = "; in Protégé, choose File > Save as and RDF/XML or Turtle"
	switch {
	case strings.HasPrefix(text, "version https://git-lfs."):
		return "this is a Git LFS pointer, not the data; run git lfs pull to get the file"
	case strings.HasPrefix(text, "/annex/objects/"):
		return "this is a git-annex pointer, not the data; run git annex get to get the file"
	case startsManchester(text):
		return "this is OWL Manchester syntax, which is not read" + resave
	case strings.HasPrefix(text, "format-version:"), strings.HasPrefix(text, "[Term]"):
		return "this is an OBO file, which is not read" + resave
	case strings.HasPrefix(text, `{\rtf`):
		return "this is a rich text (RTF) document; save it as plain text"
	case strings.HasPrefix(text, "```"):
		return "this is a Markdown code block; delete the lines of ``` around the data"
	case strings.HasPrefix(text, "%%MatrixMarket"):
		return "this is a Matrix Market file, which is not read; export the graph as a CSV edge list"
	case startsWith(text, "digraph ") && strings.Contains(firstLine(text), "{"):
		return "this is a Graphviz graph, which is not read; export it as a CSV edge list"
	}
	return ""
}

func startsManchester(text string) bool {
	line := firstLine(text)
	keyword, rest, ok := strings.Cut(line, ":")
	switch {
	case !ok:
		return false
	case keyword == "Prefix", keyword == "Ontology":
		return strings.Contains(rest, "<") || strings.Trim(rest, space) == ""
	case keyword == "Class", keyword == "Individual", keyword == "ObjectProperty", keyword == "DataProperty":
		return strings.HasPrefix(rest, " ") && !strings.ContainsAny(rest, ",;\t")
	}
	return false
}

// startsFuzzyDL reports whether text opens with a form. A Turtle collection cannot start
// with a bare word, but the title of a table might, so there the word must be a keyword.
func startsFuzzyDL(text string, named Format) bool {
	form, ok := strings.CutPrefix(text, "(")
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
	return named != CSV && named != TSV && len(word) > 1 && word != "true" && word != "false" &&
		strings.Trim(word, "abcdefghijklmnopqrstuvwxyz-?") == ""
}

// tableFormat returns the format of text if its last lines have the same number of
// delimiters, since a title may come first. To be sure, it wants two such lines, and does
// not take blanks for delimiters. Otherwise a mere majority of lines with a delimiter will do.
func tableFormat(text string, sure bool) Format {
	var lines []string
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = strings.Trim(line, " "); line != "" && line[0] != '#' && line[0] != '%' {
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
				if n = len(strings.Fields(line)) - 1; n > 3 || sure {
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
				return TSV
			}
			return CSV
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
		if text, ok = strings.CutPrefix(strings.TrimLeft(text, space), token); !ok {
			return false
		}
	}
	return true
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
