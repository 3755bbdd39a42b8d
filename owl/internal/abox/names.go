package abox

import (
	"strings"

	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// NameOf returns the name that users know an individual or a concept by: its IRI, unless that was
// made for a bare name.
func (a *ABox) NameOf(t rdf.Term) string {
	iri := a.Terms.Text(t)
	if name, ok := rdf.Plain(iri); ok && len(name) == len(iri)-len(rdf.PlainNS) { // nothing is escaped
		return name
	}
	return a.bare(iri, rdf.AppendPlain)
}

// PropertyName is NameOf for a role or a data property.
func (a *ABox) PropertyName(t rdf.Term) string {
	return a.bare(a.Terms.Text(t), rdf.AppendPlainProperty)
}

// bare returns the bare name that mint made an IRI for, or else the IRI. A bare name that could be
// taken for another IRI of the input is not used.
func (a *ABox) bare(iri string, mint func(dst, name []byte) []byte) string {
	name, ok := rdf.Plain(iri)
	if !ok || strings.Contains(name, ":") && a.Terms.FindIRI(name) != 0 {
		return iri
	}
	var buffer [64]byte
	if string(mint(buffer[:0], []byte(name))) != iri[len(rdf.PlainNS):] {
		return iri
	}
	return name
}

// TermOf undoes NameOf. It adds a term for a name that the input does not have.
func (a *ABox) TermOf(name string) rdf.Term { return a.termOf(name, rdf.AppendPlain) }

// PropertyOf undoes PropertyName in the same way.
func (a *ABox) PropertyOf(name string) rdf.Term { return a.termOf(name, rdf.AppendPlainProperty) }

func (a *ABox) termOf(name string, mint func(dst, name []byte) []byte) rdf.Term {
	if t := a.Terms.FindIRI(name); t != 0 {
		return t
	}
	plain := mint([]byte(rdf.PlainNS), []byte(name))
	if a.Terms.FindIRI(string(plain)) == 0 && looksLikeIRI(name) {
		return a.Terms.IRIString(name)
	}
	return a.Terms.IRI(plain)
}

// looksLikeIRI does not accept every scheme, as MP:1 is more likely a bare name.
func looksLikeIRI(name string) bool {
	forbidden := func(r rune) bool { return r < 0x80 && !rdf.IsIRIByte(byte(r)) }
	return rdf.HasScheme(name) && (strings.Contains(name, "://") || strings.HasPrefix(name, "urn:")) &&
		!strings.ContainsFunc(name, forbidden)
}

// NamesDegree reports whether a property's name says that it holds degrees.
func NamesDegree(iri string) bool {
	return fuzzylabel.IsProperty(iri) || strings.EqualFold(rdf.LocalName(iri), "degree")
}
