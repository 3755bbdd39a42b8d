package format

import "strings"

// refusal describes a text that users may bring but that is not read, or returns "".
func (o *opening) refusal() string {
	const resave = "; in Protégé, choose File > Save as and RDF/XML or Turtle"
	switch text := o.text; {
	case strings.HasPrefix(text, "version https://git-lfs."):
		return "this is a Git LFS pointer, not the data; run git lfs pull to get the file"
	case strings.HasPrefix(text, "/annex/objects/"):
		return "this is a git-annex pointer, not the data; run git annex get to get the file"
	case o.isManchester():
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
	case strings.EqualFold(o.root, "html"), hasPrefixFold(text, "<!DOCTYPE html"):
		return "this is a web page (HTML), not the data; download the raw file instead"
	case o.root == "graphml", o.root == "gexf":
		return "this is a graph in GraphML or GEXF, which is not read; export it as a CSV edge list"
	case o.root == "Workbook":
		return "this is an Excel workbook saved as XML; save the sheet as CSV (UTF-8) and give that file"
	case strings.EqualFold(o.root, "TriX"):
		return "this is TriX, which is not read; save it as TriG or N-Quads"
	}
	return ""
}
