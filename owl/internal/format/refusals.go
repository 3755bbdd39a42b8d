package format

import (
	"regexp"
	"strings"
	"sync"
)

const (
	resave       = "; in Protégé, choose File > Save as and RDF/XML or Turtle"
	exportGraph  = ", which is not read; export the graph as GraphML or as a CSV edge list"
	exportResult = ", which are not read; ask the endpoint for TSV, or use CONSTRUCT and Turtle"
)

// A foreign syntax is one that users may bring but that is not read.
type foreign struct {
	opening string // a regular expression for the text after blanks and comments
	message string
}

var foreigners = []foreign{
	{`version https://git-lfs\.`, "this is a Git LFS pointer, not the data; run git lfs pull to get the file"},
	{`/annex/objects/`, "this is a git-annex pointer, not the data; run git annex get to get the file"},
	{`format-version:|\[Term\]`, "this is an OBO file, which is not read" + resave},
	{`\{\\rtf`, "this is a rich text (RTF) document; save it as plain text"},
	{"```", "this is a Markdown code block; delete the lines of ``` around the data"},
	{`(?i:<!DOCTYPE html)`, webPage},
	{`%%MatrixMarket`, "this is a Matrix Market file" + exportGraph},
	{`(strict )?digraph\b[^\n,;\t]*\{|(strict )?graph\b[^\n,;\t:<]*\{[^}]* -- `, "this is a Graphviz graph" + exportGraph},
	{`(Creator\s.*\s+)?(Version\s.*\s+)?graph\s*\[\s`, "this is a graph in GML" + exportGraph},
	{`(%.*\s+)*(?i:\*(vertices|network)\s)`, "this is a Pajek network" + exportGraph},
	{`nodedef>`, "this is a graph in GDF" + exportGraph},
	{`\{\s*"head"\s*:\s*\{[^}]*"vars"`, "these are SPARQL results in JSON" + exportResult},
	{`des\s*\(\s*\d+\s*,\s*\d+\s*,\s*\d+\s*\)`,
		"this is a transition system in the Aldebaran format, which is not read; write each transition as a CSV row from,label,to"},
	// A directive, or a first clause with or without a probability, after any comments.
	{`(%.*\s+|(?s:/\*.*?\*/)\s*)*(:-\s*[a-z]|([\d.]+(/\d+)?\s*::\s*)?[a-z]\w*\(.*\)` +
		`\s*(\.|:-.*)[ \t]*(%.*)?(\r?\n|\r|$)|[\d.]+\s*::\s*[a-z])`,
		"this is a Prolog or ProbLog program, which is not read; write each fact as a CSV row subject,role,object,degree"},
}

// foreignOpenings is compiled at first use, which spares the commands that read nothing.
var foreignOpenings = sync.OnceValue(func() (compiled []*regexp.Regexp) {
	for _, f := range foreigners {
		compiled = append(compiled, regexp.MustCompile(`^(?:`+f.opening+`)`))
	}
	return compiled
})

const webPage = "this is a web page (HTML), not the data; download the raw file instead"

// foreignRoots are by the local name of the root element, in lower case.
var foreignRoots = map[string]string{
	"html":     webPage,
	"gexf":     "this is a graph in GEXF" + exportGraph,
	"workbook": "this is an Excel workbook saved as XML; save the sheet as CSV (UTF-8) and give that file",
	"trix":     "this is TriX, which is not read; save it as TriG or N-Quads",
	"sparql":   "these are SPARQL results in XML" + exportResult,
}

// refusal says what a foreign text is and what to do with it, or returns "".
func (o *opening) refusal() string {
	for i, opening := range foreignOpenings() {
		if opening.MatchString(o.text) {
			return foreigners[i].message
		}
	}
	return foreignRoots[strings.ToLower(o.root)]
}
