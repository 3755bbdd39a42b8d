package rdfxml

import (
	"cmp"
	"slices"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/xmlscan"
)

// A canonicalizer spells the content of a parseType="Literal" element as Exclusive XML
// Canonicalization does, with comments. A namespace is declared where it is first used.
type canonicalizer struct {
	text     []byte
	inForce  map[string]string // the namespaces that text has declared, by prefix
	replaced []rdf.Prefix      // what the open elements took out of inForce
	marks    []int             // for each open element, len(replaced) before it
}

// read consumes the current element's content and end tag. The text is valid until the next call.
func (c *canonicalizer) read(xml *xmlscan.Scanner) ([]byte, error) {
	if c.inForce == nil {
		c.inForce = map[string]string{}
	}
	c.text = c.text[:0]
	for len(c.text) <= limits.Token {
		kind, err := xml.Next()
		switch kind {
		case xmlscan.EOF:
			return nil, err
		case xmlscan.Start:
			c.startTag(xml)
		case xmlscan.End:
			if len(c.marks) == 0 {
				return c.text, nil
			}
			c.endTag(xml.Name)
		case xmlscan.Text:
			c.text = appendText(c.text, xml.Data)
		case xmlscan.Comment:
			c.text = append(append(append(c.text, "<!--"...), xml.Data...), "-->"...)
		case xmlscan.Instruction:
			c.text = append(append(append(c.text, "<?"...), xml.Data...), "?>"...)
		}
	}
	return nil, xml.TooLong()
}

func (c *canonicalizer) startTag(xml *xmlscan.Scanner) {
	mark := len(c.replaced)
	c.marks = append(c.marks, mark)
	c.use(xml.Name)
	for _, a := range xml.Attrs {
		if a.Name.Prefix != "" {
			c.use(a.Name)
		}
	}
	declared := c.replaced[mark:]
	slices.SortFunc(declared, func(a, b rdf.Prefix) int { return cmp.Compare(a.Name, b.Name) })
	slices.SortFunc(xml.Attrs, func(a, b xmlscan.Attr) int {
		return cmp.Or(cmp.Compare(a.Name.Space, b.Name.Space), cmp.Compare(a.Name.Local, b.Name.Local))
	})
	c.text = append(append(c.text, '<'), xml.Name.Raw...)
	for _, p := range declared {
		c.text = appendDeclaration(append(c.text, ' '), p.Name, c.inForce[p.Name])
	}
	for _, a := range xml.Attrs {
		c.text = appendAttribute(c.text, a.Name.Raw, a.Value)
	}
	c.text = append(c.text, '>')
}

func (c *canonicalizer) use(n *xmlscan.Name) {
	if old := c.inForce[n.Prefix]; old != n.Space && n.Prefix != "xml" {
		c.replaced = append(c.replaced, rdf.Prefix{Name: n.Prefix, IRI: old})
		c.inForce[n.Prefix] = n.Space
	}
}

func (c *canonicalizer) endTag(n *xmlscan.Name) {
	mark := c.marks[len(c.marks)-1]
	for _, p := range c.replaced[mark:] {
		c.inForce[p.Name] = p.IRI
	}
	c.marks, c.replaced = c.marks[:len(c.marks)-1], c.replaced[:mark]
	c.text = append(append(append(c.text, "</"...), n.Raw...), '>')
}

var (
	textEscapes  = [256]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '\r': "&#xD;"}
	valueEscapes = [256]string{'&': "&amp;", '<': "&lt;", '"': "&quot;", '\r': "&#xD;", '\n': "&#xA;", '\t': "&#x9;"}
)

func appendEscaped[T string | []byte](dst []byte, text T, escapes *[256]string) []byte {
	from := 0
	for i := range len(text) {
		if escape := escapes[text[i]]; escape != "" {
			dst, from = append(append(dst, text[from:i]...), escape...), i+1
		}
	}
	return append(dst, text[from:]...)
}

func appendText[T string | []byte](dst []byte, text T) []byte {
	return appendEscaped(dst, text, &textEscapes)
}

func appendValue[T string | []byte](dst []byte, value T) []byte {
	return append(appendEscaped(append(dst, `="`...), value, &valueEscapes), '"')
}

func appendAttribute[T string | []byte](dst []byte, name string, value T) []byte {
	return appendValue(append(append(dst, ' '), name...), value)
}

func appendDeclaration(dst []byte, prefix, space string) []byte {
	dst = append(dst, "xmlns"...)
	if prefix != "" {
		dst = append(append(dst, ':'), prefix...)
	}
	return appendValue(dst, space)
}
