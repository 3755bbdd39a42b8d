// Package owlxml reads OWL/XML, the XML serialization of OWL 2.
package owlxml

import (
	"bytes"
	"strings"

	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/xmlscan"
)

type reader struct {
	in    *rdf.Input
	xml   *xmlscan.Scanner
	owl   *owlmap.Mapper
	names *intern.Interner

	base     string   // the xml:base in force, or ""
	bases    []string // the one around each open construct
	prefixed bool     // the base has been offered as the empty prefix
	scratch  []byte
}

// Read sends the triples of an ontology to in.Sink, axiom by axiom.
func Read(in *rdf.Input) error {
	r := &reader{in: in, xml: xmlscan.New(in), owl: owlmap.New(in), names: intern.NewInterner(in)}
	if err := r.header(); err != nil {
		return err
	}
	for {
		kind, err := r.xml.NextTag()
		switch {
		case err != nil:
		case kind == xmlscan.EOF:
			r.owl.End()
			return nil
		case kind == xmlscan.Start:
			err = r.element()
		case r.owl.Depth() > 0:
			r.base, r.bases = r.bases[len(r.bases)-1], r.bases[:len(r.bases)-1]
			err = r.placed(r.owl.Close())
		}
		if err != nil {
			return err
		}
	}
}

// placed gives an error the position of the last tag.
func (r *reader) placed(err error) error {
	if err != nil {
		return r.xml.Errorf("%v", err)
	}
	return nil
}

func (r *reader) attribute(name string) (value []byte, ok bool) {
	for _, a := range r.xml.Attrs {
		if a.Name.Raw == name {
			return a.Value, true
		}
	}
	return nil, false
}

func (r *reader) required(name string) ([]byte, error) {
	value, ok := r.attribute(name)
	if !ok {
		return nil, r.xml.Errorf(`<%s> lacks an attribute; add %s="..."`, r.xml.Name.Raw, name)
	}
	return value, nil
}

// optionalIRI returns 0 if the tag lacks the attribute.
func (r *reader) optionalIRI(name string) (rdf.Term, error) {
	if ref, ok := r.attribute(name); ok {
		return r.iri(ref)
	}
	return 0, nil
}

// enter checks the tag's namespace, and takes its xml:base.
func (r *reader) enter() error {
	if name := r.xml.Name; name.Space != rdf.OWLNS && name.Space != "" {
		return r.xml.Errorf(
			"<%s> is not in the namespace of OWL 2; save the file again from Protégé, or name its syntax with Source.Format", name.Raw)
	}
	if ref, ok := r.attribute("xml:base"); ok {
		base, _ := r.names.Resolve(r.currentBase(), ref)
		r.base = string(base)
	}
	return nil
}

func (r *reader) currentBase() string {
	if r.base == "" {
		return r.in.Base
	}
	return r.base
}

func (r *reader) header() error {
	if _, err := r.xml.NextTag(); err != nil {
		return err
	}
	if r.xml.Name.Local != "Ontology" {
		return r.xml.Errorf("the root element of OWL/XML is <Ontology>, not <%s>; name the file's syntax with Source.Format",
			r.xml.Name.Raw)
	}
	if err := r.enter(); err != nil {
		return err
	}
	iri, err := r.optionalIRI("ontologyIRI")
	if err != nil {
		return err
	}
	version, err := r.optionalIRI("versionIRI")
	if err == nil {
		r.owl.Begin(iri, version)
	}
	return err
}

// iri resolves a reference as OWL API does, which wrote nearly all OWL/XML: it cuts xml:base
// off the front of an IRI, wherever that ends, and so puts it back by joining the two.
// What it would not have written, "../a" or a second '#', is resolved by the standard.
func (r *reader) iri(ref []byte) (rdf.Term, error) {
	base := r.currentBase()
	switch trimmed := bytes.TrimSpace(ref); {
	case r.base == "" || len(trimmed) == 0 || rdf.HasScheme(trimmed) || trimmed[0] == '.':
	case trimmed[0] == '#':
		if !r.prefixed {
			r.prefixed = true
			document, _, _ := strings.Cut(base, "#")
			r.in.Sink.Prefix("", document+"#")
		}
	default:
		r.scratch = append(append(r.scratch[:0], base...), trimmed...)
		if standard, _ := r.names.Resolve(base, trimmed); !bytes.Equal(standard, r.scratch) {
			r.in.Notice("the IRI %.80q is read as <%.200s>, joined to xml:base as Protégé does", trimmed, r.scratch)
		}
		ref = r.scratch
	}
	t, err := r.names.IRI(base, ref)
	return t, r.placed(err)
}

func (r *reader) abbreviatedIRI(name []byte) (rdf.Term, error) {
	iri, err := r.owl.Expand(bytes.TrimSpace(name))
	if err != nil {
		return 0, r.placed(err)
	}
	return r.iri(iri)
}

// element consumes a start tag, and the whole element if it cannot hold others.
func (r *reader) element() error {
	outer := r.base
	if err := r.enter(); err != nil {
		return err
	}
	var err error
	switch name := r.xml.Name.Local; name {
	case "Prefix":
		err = r.prefix()
	case "Import":
		err = r.placed(r.owl.Open(owlmap.Named(name)))
		if err == nil {
			err = r.operand(name)
		}
		if err == nil {
			err = r.placed(r.owl.Close())
		}
	case "IRI", "AbbreviatedIRI", "Literal", "AnonymousIndividual":
		err = r.operand(name)
	default:
		r.bases = append(r.bases, outer)
		return r.construct(name)
	}
	r.base = outer
	return err
}

func (r *reader) construct(name string) error {
	r.scratch = append(r.scratch[:0], name...)
	c := owlmap.Lookup(r.scratch)
	if c == nil {
		return r.placed(owlmap.Unknown(name))
	}
	if err := r.owl.Open(c); err != nil {
		return r.placed(err)
	}
	if c.Counted() {
		digits, err := r.required("cardinality")
		if err != nil {
			return err
		}
		return r.placed(r.owl.Cardinality(bytes.TrimSpace(digits)))
	}
	if !c.HasIRI() {
		return nil
	}
	t, err := r.name()
	if err == nil {
		r.owl.Term(t)
	}
	return err
}

// name returns the IRI that the tag's attributes give.
func (r *reader) name() (rdf.Term, error) {
	attribute := "IRI"
	if r.xml.Name.Local == "FacetRestriction" {
		attribute = "facet"
	}
	if abbreviated, ok := r.attribute("abbreviatedIRI"); ok {
		if _, both := r.attribute(attribute); both {
			return 0, r.xml.Errorf("<%s> has two names; keep %s or abbreviatedIRI", r.xml.Name.Raw, attribute)
		}
		return r.abbreviatedIRI(abbreviated)
	}
	ref, err := r.required(attribute)
	if err != nil {
		return 0, err
	}
	return r.iri(ref)
}

// text reads up to the end of an element that holds no others.
func (r *reader) text() ([]byte, error) {
	name := r.xml.Name.Raw
	text, kind, err := r.xml.Content()
	if kind == xmlscan.Start {
		return nil, r.xml.Errorf("<%s> stands in <%s>, which holds only text; write its < as &lt;", r.xml.Name.Raw, name)
	}
	return text, err
}

func (r *reader) prefix() error {
	name, err := r.required("name")
	if err != nil {
		return err
	}
	ref, err := r.required("IRI")
	if err != nil {
		return err
	}
	iri, _ := r.names.Resolve(r.currentBase(), ref)
	r.owl.Prefix(strings.TrimSuffix(string(name), ":"), string(iri))
	_, err = r.text()
	return err
}

func (r *reader) operand(name string) (err error) {
	if r.owl.Depth() == 0 {
		return r.xml.Errorf("<%s> is not an axiom; put it in one", r.xml.Name.Raw)
	}
	var t rdf.Term
	var text []byte
	switch name {
	case "Literal":
		t, err = r.literal()
	case "AnonymousIndividual":
		text, err = r.required("nodeID")
		if err == nil {
			t = r.in.Terms.Blank(bytes.TrimPrefix(text, []byte("_:")))
			_, err = r.text()
		}
	case "AbbreviatedIRI":
		text, err = r.text()
		if err == nil {
			t, err = r.abbreviatedIRI(text)
		}
	default:
		text, err = r.text()
		if err == nil {
			t, err = r.iri(bytes.TrimSpace(text))
		}
	}
	if err == nil {
		r.owl.Term(t)
	}
	return err
}

// literal reads an rdf:PlainLiteral as a string with the language of xml:lang. Unlike in the
// functional syntax, its text has no "@lang" at the end.
func (r *reader) literal() (rdf.Term, error) {
	datatype, err := r.optionalIRI("datatypeIRI")
	if err != nil {
		return 0, err
	}
	lang, _ := r.attribute("xml:lang")
	r.scratch = append(r.scratch[:0], lang...)
	if len(lang) > 0 {
		if err := r.names.Language(r.scratch); err != nil {
			return 0, r.placed(err)
		}
	}
	text, err := r.text()
	switch isText := datatype == 0 || datatype == rdf.PlainLiteral || datatype == rdf.XSDString; {
	case err != nil:
		return 0, err
	case len(r.scratch) > 0 && (isText || datatype == rdf.LangString):
		return r.in.Terms.LangLiteral(text, r.scratch), nil
	case isText:
		return r.in.Terms.Literal(text, rdf.XSDString), nil
	}
	return r.names.Typed(text, datatype), nil
}
