package rdfxml

import (
	"unsafe"

	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/xmlscan"
)

// A scope is what an element inherits.
type scope struct {
	base      string
	lang      string
	direction string // "", "--ltr" or "--rtl"
	rdf12     bool
}

type parseType uint8

const (
	parseDefault parseType = iota
	parseLiteral
	parseResource
	parseCollection
	parseTriple
)

// attributes is what a start tag says. Its property attributes go to reader.properties.
type attributes struct {
	scope
	given     roles
	id        rdf.Term
	node      rdf.Term // by rdf:about, rdf:resource or rdf:nodeID
	datatype  rdf.Term
	reifier   rdf.Term
	parseType parseType
}

// roles is a set of them.
type roles uint32

const (
	inherited    roles = 1<<ignored | 1<<xmlBase | 1<<xmlLang | 1<<itsDir | 1<<rdfVersion
	ofNodes            = inherited | 1<<ordinary | 1<<rdfID | 1<<rdfAbout | 1<<rdfNodeID | 1<<rdfBagID
	ofProperties       = ofNodes&^(1<<rdfAbout) | 1<<rdfResource | 1<<rdfDatatype | 1<<rdfParseType |
		1<<rdfAnnotation | 1<<rdfAnnotationNodeID
	namingAnObject roles = 1<<ordinary | 1<<rdfResource | 1<<rdfNodeID
)

// readAttributes fills a, whose scope is the parent's, from the current start tag.
func (r *reader) readAttributes(a *attributes, allowed roles) error {
	r.properties = r.properties[:0]
	for _, attr := range r.xml.Attrs {
		role := attributeRole(attr.Name)
		if allowed&(1<<role) == 0 {
			return r.misplaced(attr.Name, role, allowed)
		}
		a.given |= 1 << role
	}
	// The scope comes first, as it holds for attributes written before it too.
	if a.given&inherited != 0 {
		if err := r.readScope(&a.scope); err != nil {
			return err
		}
	}
	for _, p := range r.xml.Declared {
		if p.Name != "xml" && p.IRI != "" && p.IRI != itsNS && intern.IsPrefixName(p.Name) {
			r.scratch = append(r.scratch[:0], p.IRI...)
			if iri, _ := r.names.Resolve(a.base, r.scratch); string(iri) != p.IRI {
				p.IRI = string(iri)
			}
			r.in.Sink.Prefix(p.Name, p.IRI)
		}
	}
	for _, attr := range r.xml.Attrs {
		if err := r.readAttribute(a, attr); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) misplaced(n *xmlscan.Name, role role, allowed roles) error {
	advice := "remove it"
	switch {
	case role == unqualified:
		return r.xml.Errorf("the attribute %s has no namespace; give it a prefix", n.Raw)
	case role == rdfAboutEach:
		return r.xml.Errorf("%s was withdrawn from RDF; describe each member by itself", n.Raw)
	case role == rdfAbout && allowed == ofProperties:
		advice = "this element is a property, so write rdf:resource, or check the nesting"
	case allowed == ofNodes && ofProperties&(1<<role) != 0:
		advice = "this element is a node, which rdf:about names, so check the nesting"
	}
	return r.xml.Errorf("<%s> cannot have the attribute %s; %s", r.xml.Name.Raw, n.Raw, advice)
}

func (r *reader) readScope(s *scope) error {
	for _, attr := range r.xml.Attrs {
		switch attributeRole(attr.Name) {
		case xmlBase:
			if base, _ := r.names.Resolve(s.base, attr.Value); string(base) != s.base {
				s.base = string(base)
			}
		case xmlLang:
			lang, ok := r.languages[string(attr.Value)]
			if !ok {
				r.scratch = append(r.scratch[:0], attr.Value...)
				if err := r.names.Language(r.scratch); err != nil {
					return r.xml.Errorf("%v", err)
				}
				lang = string(r.scratch)
				r.languages[string(attr.Value)] = lang
			}
			s.lang = lang
		case itsDir:
			switch string(attr.Value) {
			case "":
				s.direction = ""
			case "ltr":
				s.direction = "--ltr"
			case "rtl":
				s.direction = "--rtl"
			default:
				return r.xml.Errorf("%.80q is not a direction; write ltr or rtl", attr.Value)
			}
		case rdfVersion:
			s.rdf12 = string(attr.Value) != "1.1"
		}
	}
	return nil
}

func (r *reader) readAttribute(a *attributes, attr xmlscan.Attr) (err error) {
	role := attributeRole(attr.Name)
	var t rdf.Term
	switch role {
	case ordinary:
		return r.readPropertyAttribute(&a.scope, attr)
	case rdfAbout, rdfResource, rdfDatatype, rdfAnnotation:
		t, err = r.iri(a.base, attr.Value)
	case rdfNodeID, rdfAnnotationNodeID:
		t, err = r.in.Terms.Blank(attr.Value), r.checkName(attr)
	case rdfID:
		t, err = r.readID(a.base, attr)
	case rdfParseType:
		a.parseType, err = r.readParseType(attr.Value)
		return err
	case rdfBagID:
		if r.in.Strict {
			return r.xml.Errorf("rdf:bagID was withdrawn from RDF; remove it")
		}
		r.in.Notice("rdf:bagID was withdrawn from RDF, and is ignored")
		return nil
	default:
		return nil
	}
	place := &a.node
	switch role {
	case rdfID:
		place = &a.id
	case rdfDatatype:
		place = &a.datatype
	case rdfAnnotation, rdfAnnotationNodeID:
		place = &a.reifier
	}
	if err == nil && *place != 0 {
		return r.xml.Errorf("%s conflicts with an attribute before it; keep one of them", attr.Name.Raw)
	}
	*place = t
	return err
}

func (r *reader) readPropertyAttribute(s *scope, attr xmlscan.Attr) error {
	p, err := r.nameTerm(attr.Name, s.base)
	if err != nil {
		return err
	}
	var o rdf.Term
	if p == rdf.Type {
		o, err = r.iri(s.base, attr.Value)
	} else {
		o = r.literal(attr.Value, s)
	}
	r.properties = append(r.properties, rdf.Triple{P: p, O: o})
	return err
}

func (r *reader) readParseType(value []byte) (parseType, error) {
	switch string(value) {
	case "Literal":
		return parseLiteral, nil
	case "Resource":
		return parseResource, nil
	case "Collection":
		return parseCollection, nil
	case "Triple":
		return parseTriple, nil
	}
	// The standard takes any other for Literal, which would turn a mistyped list into text.
	if !r.in.Strict {
		return 0, r.xml.Errorf("rdf:parseType=%.80q is unknown; write Literal, Resource, Collection or Triple", value)
	}
	r.in.Notice("rdf:parseType=%.80q is unknown, and is read as Literal", value)
	return parseLiteral, nil
}

func (r *reader) checkName(attr xmlscan.Attr) error {
	if xmlscan.IsNCName(unsafe.String(unsafe.SliceData(attr.Value), len(attr.Value))) {
		return nil
	}
	if r.in.Strict || len(attr.Value) == 0 {
		return r.xml.Errorf("%s=%.80q is not an XML name; start it with a letter or _, and use only those, digits, - and .",
			attr.Name.Raw, attr.Value)
	}
	r.in.Notice("%s=%.80q is not an XML name, but is read as it stands", attr.Name.Raw, attr.Value)
	return nil
}

func (r *reader) readID(base string, attr xmlscan.Attr) (rdf.Term, error) {
	if err := r.checkName(attr); err != nil {
		return 0, err
	}
	r.scratch = append(append(r.scratch[:0], '#'), attr.Value...)
	t, err := r.iri(base, r.scratch)
	if err != nil {
		return 0, err
	}
	seen := r.ids.At(t)
	if *seen && r.in.Strict {
		return 0, r.xml.Errorf(`rdf:ID=%.80q is used twice; write rdf:about="#%.80[1]s" to say more of the same thing`, attr.Value)
	}
	if *seen {
		r.in.Notice("rdf:ID=%.80q is used twice, and is read as one thing", attr.Value)
	}
	*seen, r.hasIDs = true, true
	return t, nil
}

func (r *reader) iri(base string, ref []byte) (rdf.Term, error) {
	t, err := r.names.IRI(base, ref)
	if err != nil {
		return 0, r.xml.Errorf("%v", err)
	}
	return t, nil
}

// nameTerm returns the IRI that an ordinary name stands for.
func (r *reader) nameTerm(n *xmlscan.Name, base string) (rdf.Term, error) {
	if n.Term != 0 {
		return n.Term, nil
	}
	r.scratch = append(append(r.scratch[:0], n.Space...), n.Local...)
	t, err := r.iri(base, r.scratch)
	if rdf.HasScheme(n.Space) {
		n.Term = t
	} else {
		r.in.Notice("the namespace %.80q is relative, and is resolved against the base", n.Space)
	}
	return t, err
}

func (r *reader) literal(text []byte, s *scope) rdf.Term {
	if s.lang == "" {
		return r.in.Terms.Literal(text, rdf.XSDString)
	}
	r.scratch = append(r.scratch[:0], s.lang...)
	if s.rdf12 {
		r.scratch = append(r.scratch, s.direction...)
	} else if s.direction != "" {
		r.in.Notice(`its:dir is ignored without rdf:version="1.2"`)
	}
	return r.in.Terms.LangLiteral(text, r.scratch)
}
