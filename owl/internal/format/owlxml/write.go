package owlxml

import (
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/xmlscan"
)

// Write writes a dataset as one ontology. It gives notice of what OWL 2 has no room for.
func Write(w io.Writer, d *rdf.Dataset, threads int, notice func(string)) error {
	return owlmap.Write(w, d, &printer{Names: owlmap.NewNames(d)}, threads, notice)
}

type printer struct {
	*owlmap.Names
	fault atomic.Pointer[error] // a text that XML cannot hold
}

func (p *printer) Begin(dst []byte, iri, version string) []byte {
	dst = append(dst, `<?xml version="1.0" encoding="UTF-8"?>`+"\n"+`<Ontology xmlns="`+rdf.OWLNS+`"`...)
	if iri != "" {
		dst = p.attribute(dst, "ontologyIRI", iri)
	}
	if version != "" {
		dst = p.attribute(dst, "versionIRI", version)
	}
	dst = append(dst, ">\n"...)
	for _, prefix := range p.Prefixes {
		dst = append(p.attribute(fmt.Appendf(dst, `  <Prefix name="%s"`, prefix.Name), "IRI", prefix.IRI), "/>\n"...)
	}
	return dst
}

func (p *printer) Axiom(dst []byte, n *owlmap.Node) []byte { return p.element(dst, n, 1) }

func (p *printer) End(dst []byte) ([]byte, error) {
	if fault := p.fault.Load(); fault != nil {
		return dst, *fault
	}
	return append(dst, "</Ontology>\n"...), nil
}

func indent(dst []byte, depth int) []byte {
	const spaces = "                                                                                "
	return append(dst, spaces[:min(2*depth, len(spaces))]...)
}

func (p *printer) element(dst []byte, n *owlmap.Node, depth int) []byte {
	dst = indent(dst, depth)
	if n.Construct == nil {
		return p.term(dst, n.Term)
	}
	name := n.Construct.Name()
	dst = append(append(dst, '<'), name...)
	switch {
	case n.Term == 0:
	case n.Construct.IsEntity():
		dst = p.name(dst, p.Text(n.Term))
	case n.Construct.Counted():
		dst = p.attribute(dst, "cardinality", p.Text(n.Term))
	case name == "Import":
		return append(p.iri(append(dst, '>'), p.Text(n.Term)), "</Import>\n"...)
	case name == "FacetRestriction":
		dst = p.attribute(dst, "facet", p.Text(n.Term))
	default:
		dst = p.attribute(dst, "IRI", p.Text(n.Term))
	}
	if len(n.Operands) == 0 {
		return append(dst, "/>\n"...)
	}
	dst = append(dst, ">\n"...)
	operands := n.Operands
	if name == "HasKey" {
		operands = dataLast(operands)
	}
	for i := range operands {
		dst = p.element(dst, &operands[i], depth+1)
	}
	return append(append(append(indent(dst, depth), "</"...), name...), ">\n"...)
}

// dataLast orders the operands of a key as the schema wants them.
func dataLast(operands []owlmap.Node) []owlmap.Node {
	var others, data []owlmap.Node
	for _, n := range operands {
		if n.Construct.Name() == "DataProperty" {
			data = append(data, n)
		} else {
			others = append(others, n)
		}
	}
	return append(others, data...)
}

// name appends the attribute that names an entity.
func (p *printer) name(dst []byte, iri string) []byte {
	prefix, local, ok := p.Abbreviate(iri)
	if !ok {
		return p.attribute(dst, "IRI", iri)
	}
	dst = append(append(append(dst, ` abbreviatedIRI="`...), prefix...), ':')
	return append(append(dst, local...), '"')
}

func (p *printer) attribute(dst []byte, name, iri string) []byte {
	dst = append(append(append(dst, ' '), name...), `="`...)
	return append(p.iri(dst, iri), '"')
}

func (p *printer) iri(dst []byte, iri string) []byte {
	start := len(dst)
	dst = owlmap.AppendIRI(dst, iri)
	if strings.ContainsAny(iri, "&\uFFFE\uFFFF") {
		return p.text(dst[:start], string(dst[start:]))
	}
	return dst
}

// term appends the element of a bare term.
func (p *printer) term(dst []byte, t rdf.Term) []byte {
	switch p.Kind(t) {
	case rdf.Blank:
		return append(append(append(dst, `<AnonymousIndividual nodeID="`...), p.Labels.Of(t)...), "\"/>\n"...)
	case rdf.IRI:
		return append(p.iri(append(dst, "<IRI>"...), p.Text(t)), "</IRI>\n"...)
	}
	dst = append(dst, "<Literal"...)
	switch datatype := p.Datatype(t); datatype {
	case rdf.XSDString:
	case rdf.LangString:
		dst = p.attribute(dst, "xml:lang", p.Lang(t))
	default:
		dst = p.attribute(dst, "datatypeIRI", p.Text(datatype))
	}
	return append(p.text(append(dst, '>'), p.Text(t)), "</Literal>\n"...)
}

// A carriage return is escaped since a reader would make a line feed of it.
var escapes = [256]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '\r': "&#13;"}

func (p *printer) text(dst []byte, text string) []byte {
	start := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c > '>' && c != 0xEF:
		case escapes[c] != "":
			dst, start = append(append(dst, text[start:i]...), escapes[c]...), i+1
		case c < ' ' || c == 0xEF: // beyond ASCII only U+FFFE and U+FFFF are forbidden, and both start with this byte
			if r, _ := utf8.DecodeRuneInString(text[i:]); !xmlscan.IsChar(r) {
				err := fmt.Errorf("XML cannot hold the character %U in %.80q; write functional syntax or Turtle instead", r, text)
				p.fault.CompareAndSwap(nil, &err)
			}
		}
	}
	return append(dst, text[start:]...)
}
