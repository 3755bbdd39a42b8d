// Package rdfxml reads and writes RDF/XML, as of RDF 1.2.
//
// The reader descends through the grammar's two productions, node elements and property
// elements. Its depth is that of the XML, which the scanner bounds.
package rdfxml

import (
	"strings"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/xmlscan"
)

const itsNS = "http://www.w3.org/2005/11/its"

// A role is what a name means to the grammar. It is kept in xmlscan.Name.Code.
type role int

const (
	ordinary role = iota + 1 // a class or property
	unqualified
	ignored

	// These are attributes that hold for all that an element contains.
	xmlBase
	xmlLang
	itsDir
	rdfVersion

	rdfRDF
	rdfDescription
	rdfLi
	rdfID
	rdfAbout
	rdfNodeID
	rdfResource
	rdfDatatype
	rdfParseType
	rdfAnnotation
	rdfAnnotationNodeID
	rdfBagID
	rdfAboutEach
)

// reserved returns the role of a name in the RDF namespace.
func reserved(local string) role {
	switch local {
	case "RDF":
		return rdfRDF
	case "Description":
		return rdfDescription
	case "li":
		return rdfLi
	case "ID":
		return rdfID
	case "about":
		return rdfAbout
	case "nodeID":
		return rdfNodeID
	case "resource":
		return rdfResource
	case "datatype":
		return rdfDatatype
	case "parseType":
		return rdfParseType
	case "annotation":
		return rdfAnnotation
	case "annotationNodeID":
		return rdfAnnotationNodeID
	case "version":
		return rdfVersion
	case "bagID":
		return rdfBagID
	case "aboutEach", "aboutEachPrefix":
		return rdfAboutEach
	}
	return ordinary
}

// iriRole returns the role of an element whose name stands for this IRI.
func iriRole(iri string) role {
	if local, ok := strings.CutPrefix(iri, rdf.RDFNS); ok {
		if r := reserved(local); r != rdfVersion {
			return r
		}
	}
	return ordinary
}

func elementRole(n *xmlscan.Name) role {
	if n.Code == 0 {
		n.Code = int(iriRole(n.Space + n.Local))
		if n.Space == "" {
			n.Code = int(unqualified)
		}
	}
	return role(n.Code)
}

func attributeRole(n *xmlscan.Name) role {
	if n.Code == 0 {
		n.Code = int(classifyAttribute(n))
	}
	return role(n.Code)
}

func classifyAttribute(n *xmlscan.Name) role {
	switch {
	case n.Raw == "xml:base":
		return xmlBase
	case n.Raw == "xml:lang":
		return xmlLang
	case n.Space == itsNS && n.Local == "dir":
		return itsDir
	case startsWithXML(n.Raw), n.Space == itsNS && n.Local == "version", n.Space == "http://www.w3.org/2001/XMLSchema-instance":
		return ignored
	case n.Space == rdf.RDFNS:
		return reserved(n.Local)
	case n.Space != "":
		return iriRole(n.Space + n.Local)
	}
	// Early RDF/XML left the prefix off these.
	switch n.Local {
	case "ID", "about", "resource", "parseType", "nodeID", "datatype":
		return reserved(n.Local)
	case "type":
		n.Term = rdf.Type
		return ordinary
	}
	return unqualified
}

// startsWithXML reports whether XML reserves a name.
func startsWithXML(name string) bool { return len(name) >= 3 && strings.EqualFold(name[:3], "xml") }
