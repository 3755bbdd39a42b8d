package format

import (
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
		text = text[i:]
		switch {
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

// findRoot notes whether the text is XML, and its root element.
func (o *opening) findRoot() {
	o.isXML = startsXML(o.text)
	if o.isXML {
		name, attributes := startTag(skipProlog(o.text))
		o.root, o.attributes = name[strings.IndexByte(name, ':')+1:], attributes
	}
}

func (o *opening) isOWLXML() bool {
	if o.isXML && o.root == "" {
		return o.named.Name == "owlxml" || strings.Contains(o.text, "<!DOCTYPE Ontology")
	}
	return o.root == "Ontology" && !strings.Contains(o.attributes, ":about") && !strings.Contains(o.attributes, ":ID")
}

func (o *opening) isGraphML() bool {
	return o.root == "graphml" || o.isXML && o.root == "" && o.named.Name == "graphml"
}

// isRDFXML is wary, since RDF/XML may have any root and so other XML would be misread as it.
// A root other than rdf:RDF needs the RDF namespace, or an extension that vouches for it.
func (o *opening) isRDFXML() bool {
	if !o.isXML || o.isOWLXML() || o.isGraphML() {
		return false
	}
	vouched := o.named.Name == "rdfxml" && extension(o.filename) != ".xml"
	return o.root == "" || o.root == "RDF" || vouched ||
		strings.Contains(o.attributes, rdf.RDFNS) || strings.Contains(o.attributes, "xmlns:rdf=")
}
