package ofn

import (
	"fmt"
	"io"

	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/rdf"
)

// Write writes a dataset as one ontology, an axiom a line. It gives notice of what OWL 2 has no room for.
func Write(w io.Writer, d *rdf.Dataset, threads int, notice func(string)) error {
	return owlmap.Write(w, d, printer{owlmap.NewNames(d)}, threads, notice)
}

type printer struct{ *owlmap.Names }

func (p printer) Begin(dst []byte, iri, version string) []byte {
	for _, prefix := range p.Prefixes {
		dst = append(appendFullIRI(fmt.Appendf(dst, "Prefix(%s:=", prefix.Name), prefix.IRI), ")\n"...)
	}
	dst = append(dst, "\nOntology("...)
	if iri != "" {
		dst = appendFullIRI(dst, iri)
	}
	if version != "" {
		dst = appendFullIRI(append(dst, ' '), version)
	}
	return append(dst, '\n')
}

func (p printer) Axiom(dst []byte, n *owlmap.Node) []byte { return append(p.call(dst, n), '\n') }

func (printer) End(dst []byte) ([]byte, error) { return append(dst, ")\n"...), nil }

// call appends a keyword and its operands.
func (p printer) call(dst []byte, n *owlmap.Node) []byte {
	name := n.Construct.Name()
	dst = append(append(dst, name...), '(')
	switch {
	case n.Construct.Counted():
		dst = append(append(dst, p.Text(n.Term)...), ' ')
	case name == "Import":
		dst = append(appendFullIRI(dst, p.Text(n.Term)), ' ')
	case n.Term != 0:
		dst = append(p.term(dst, n.Term), ' ')
	}
	switch last := len(n.Operands) - 1; name {
	case "Declaration":
		dst = p.call(p.operands(dst, n.Operands[:last]), &n.Operands[last])
	case "HasKey":
		dst = p.key(dst, n.Operands)
	default:
		dst = p.operands(dst, n.Operands)
	}
	return closeBracket(dst)
}

// closeBracket ends a list in which each member is followed by a space.
func closeBracket(dst []byte) []byte {
	if dst[len(dst)-1] == ' ' {
		dst = dst[:len(dst)-1]
	}
	return append(dst, ')')
}

func (p printer) operands(dst []byte, operands []owlmap.Node) []byte {
	for i := range operands {
		switch n := &operands[i]; {
		case n.Construct == nil || n.Construct.IsEntity():
			dst = p.term(dst, n.Term)
		case n.Construct.Name() == "FacetRestriction":
			dst = p.term(append(p.term(dst, n.Term), ' '), n.Operands[0].Term)
		default:
			dst = p.call(dst, n)
		}
		dst = append(dst, ' ')
	}
	return dst
}

// key appends the operands of HasKey, whose object and data properties stand in two groups.
func (p printer) key(dst []byte, operands []owlmap.Node) []byte {
	var others, roles, data []owlmap.Node
	for _, n := range operands {
		switch n.Construct.Name() {
		case "ObjectProperty", "ObjectInverseOf":
			roles = append(roles, n)
		case "DataProperty":
			data = append(data, n)
		default:
			others = append(others, n)
		}
	}
	dst = closeBracket(p.operands(append(p.operands(dst, others), '('), roles))
	return closeBracket(p.operands(append(dst, " ("...), data))
}

func (p printer) term(dst []byte, t rdf.Term) []byte {
	switch p.Kind(t) {
	case rdf.Blank:
		return append(append(dst, "_:"...), p.Labels.Of(t)...)
	case rdf.Literal:
		return p.literal(dst, t)
	}
	iri := p.Text(t)
	if prefix, local, ok := p.Abbreviate(iri); ok {
		return append(append(append(dst, prefix...), ':'), local...)
	}
	return appendFullIRI(dst, iri)
}

func appendFullIRI(dst []byte, iri string) []byte {
	return append(owlmap.AppendIRI(append(dst, '<'), iri), '>')
}

func (p printer) literal(dst []byte, t rdf.Term) []byte {
	text, start := p.Text(t), 0
	dst = append(dst, '"')
	for i := range len(text) {
		if text[i] == '"' || text[i] == '\\' {
			dst, start = append(append(dst, text[start:i]...), '\\'), i
		}
	}
	dst = append(append(dst, text[start:]...), '"')
	switch datatype := p.Datatype(t); datatype {
	case rdf.XSDString:
		return dst
	case rdf.LangString:
		return append(append(dst, '@'), p.Lang(t)...)
	default:
		return p.term(append(dst, "^^"...), datatype)
	}
}
