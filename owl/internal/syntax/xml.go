package syntax

import (
	"fmt"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// startsXML tells markup from an IRI in angle brackets, which cannot hold a blank.
func startsXML(text string) bool {
	for _, opening := range []string{"<?xml", "<!--", "<!DOCTYPE", "<html>", "<rdf:RDF>", "<Ontology>"} {
		if hasPrefixFold(text, opening) {
			return true
		}
	}
	name, attributes := startTag(text)
	key, value, ok := strings.Cut(attributes, "=")
	return ok && isXMLName(name) && isXMLName(strings.Trim(key, space)) && (startsWith(value, `"`) || startsWith(value, "'"))
}

func isXMLName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool { return !rdf.IsNameChar(r) && r != ':' && r != '.' })
}

// startTag splits the tag that text starts with. The name is empty if there is none, or if
// text ends within the name.
func startTag(text string) (name, attributes string) {
	end := strings.IndexAny(text, space+"/>")
	if end < 0 || text[0] != '<' {
		return "", ""
	}
	attributes, _, _ = strings.Cut(text[end:], ">")
	return text[1:end], attributes
}

// skipProlog returns text from its root element on, or "" if that does not start in text.
func skipProlog(text string) string {
	for {
		i := strings.IndexAny(text, `<"'`)
		if i < 0 {
			return ""
		}
		switch text = text[i:]; {
		case text[0] != '<': // a quoted value in the DOCTYPE, which may hold tags
			_, text, _ = strings.Cut(text[1:], text[:1])
		case strings.HasPrefix(text, "<!--"):
			_, text, _ = strings.Cut(text, "-->")
		case strings.HasPrefix(text, "<?"):
			_, text, _ = strings.Cut(text, "?>")
		case strings.HasPrefix(text, "<!"):
			text = text[2:]
		default:
			return text
		}
	}
}

// xmlFormat tells XML formats by their root element. RDF/XML may have any root, so other XML
// would be misread as it: such a root needs the RDF namespace, or an extension that vouches for it.
func xmlFormat(text string, vouched bool, named Format) (format Format, problem string) {
	name, attributes := startTag(skipProlog(text))
	local := name[strings.IndexByte(name, ':')+1:]
	switch {
	case strings.EqualFold(local, "html"), hasPrefixFold(text, "<!DOCTYPE html"):
		return "", "this is a web page (HTML), not the data; download the raw file instead"
	case name == "" && named == OWLXML, name == "" && strings.Contains(text, "<!DOCTYPE Ontology"):
		return OWLXML, ""
	case local == "Ontology" && !strings.Contains(attributes, ":about") && !strings.Contains(attributes, ":ID"):
		return OWLXML, ""
	case local == "graphml", local == "gexf":
		return "", "this is a graph in GraphML or GEXF, which is not read; export it as a CSV edge list"
	case local == "Workbook":
		return "", "this is an Excel workbook saved as XML; save the sheet as CSV (UTF-8) and give that file"
	case strings.EqualFold(local, "TriX"):
		return "", "this is TriX, which is not read; save it as TriG or N-Quads"
	case name == "", local == "RDF", vouched, strings.Contains(attributes, rdf.RDFNS), strings.Contains(attributes, "xmlns:rdf="):
		return RDFXML, ""
	}
	return "", fmt.Sprintf("this is XML with the root element %.60q, not RDF/XML or OWL/XML; save it as one of those, or insist with --from rdfxml", name)
}
