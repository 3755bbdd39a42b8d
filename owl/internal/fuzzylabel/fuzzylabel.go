// Package fuzzylabel reads the small XML documents that Fuzzy OWL 2 keeps in annotations.
// Real labels vary in case and are not always well-formed, so this is no XML parser: it finds
// elements and their attributes wherever they stand.
package fuzzylabel

import (
	"html"
	"strings"

	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/rdf"
)

// Property is the local name of the annotation property that holds labels.
const Property = "fuzzyLabel"

// IsProperty reports whether an IRI names that property, which has no fixed namespace.
func IsProperty(iri string) bool { return strings.EqualFold(rdf.LocalName(iri), Property) }

// OfDegree returns the label that gives an axiom a degree.
func OfDegree(degree decimal.Number) string {
	return `<fuzzyOwl2 fuzzyType="axiom"><Degree value="` + string(degree) + `"/></fuzzyOwl2>`
}

// IsLabel reports whether a text looks like a label, whatever property holds it.
func IsLabel(text string) bool {
	return strings.HasPrefix(strings.TrimLeft(text, space), "<") && len(Find(text, "fuzzyOwl2")) > 0
}

// An Element is a start tag.
type Element struct {
	// Text is what follows the tag up to the next, without the blanks around it.
	Text string

	name       string
	attributes [][2]string
}

// Get returns the value of an attribute, or "".
func (e Element) Get(name string) string {
	for _, a := range e.attributes {
		if strings.EqualFold(a[0], name) {
			return a[1]
		}
	}
	return ""
}

// Find returns the elements of a label that have a name, in any case and with any prefix.
// Every element has the empty name.
func Find(label, name string) (found []Element) {
	for {
		_, rest, ok := strings.Cut(label, "<")
		if !ok {
			return found
		}
		if comment, ok := strings.CutPrefix(rest, "!--"); ok {
			_, label, _ = strings.Cut(comment, "-->")
			continue
		}
		var e Element
		e, label = startTag(rest)
		if name == "" && e.name != "" || strings.EqualFold(e.name[strings.IndexByte(e.name, ':')+1:], name) {
			if content, ok := strings.CutPrefix(label, ">"); ok {
				content, _, _ = strings.Cut(content, "<")
				e.Text = strings.TrimSpace(html.UnescapeString(content))
			}
			found = append(found, e)
		}
	}
}

const space = " \t\r\n"

func startTag(text string) (e Element, rest string) {
	e.name, text = cutAny(text, space+"/><")
	for {
		var name, value string
		name, text = cutAny(strings.TrimLeft(text, space), space+"=/><")
		after, ok := strings.CutPrefix(strings.TrimLeft(text, space), "=")
		if !ok {
			return e, text
		}
		text = strings.TrimLeft(after, space)
		if text != "" && (text[0] == '"' || text[0] == '\'') {
			value, text, _ = strings.Cut(text[1:], text[:1])
		} else {
			value, text = cutAny(text, space+"/><")
		}
		e.attributes = append(e.attributes, [2]string{name, strings.TrimSpace(html.UnescapeString(value))})
	}
}

func cutAny(text, delimiters string) (before, rest string) {
	if i := strings.IndexAny(text, delimiters); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}
