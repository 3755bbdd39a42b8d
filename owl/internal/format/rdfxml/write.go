package rdfxml

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"fdlmin/owl/internal/rdf"
)

type writer struct {
	w      io.Writer
	out    []byte
	err    error // the first; nothing is written after it
	terms  *rdf.Terms
	bulk   *rdf.Bulk
	layout *rdf.Layout
	labels *rdf.Labels
	names  *vocabulary

	lists    []rdf.Term // nested lists that parseType="Collection" cannot write, still to be described
	reifiers []string   // the labels given to the graded statements of the current bulk subject
}

// Write writes d as RDF/XML, and named graphs as their union. The output is RDF 1.1 unless d has
// triple terms, directions of text, or degrees in the Reifier style.
func Write(w io.Writer, d *rdf.Dataset) error {
	union := *d
	union.Graphs = nil
	v, err := newVocabulary(&union)
	if err != nil {
		return err
	}
	x := &writer{w: w, terms: d.Terms, bulk: d.Bulk, layout: rdf.NewLayout(&union), labels: rdf.NewLabels(&union), names: v}
	x.header()
	for _, root := range x.layout.Roots {
		x.print("\n")
		x.node(1, root.Subject, !x.layout.Unused(root.Subject), root.Triples, nil)
		x.pendingLists()
	}
	if d.Bulk != nil {
		var statements []rdf.Statement
		for i := 0; i < len(d.Bulk.Subjects) && x.err == nil; i++ {
			statements = d.Bulk.Describe(statements[:0], i)
			x.bulkSubject(d.Bulk.Subjects[i], statements)
		}
	}
	x.print("\n</rdf:RDF>\n")
	x.flush()
	return x.err
}

func (x *writer) print(text string) { x.out = append(x.out, text...) }

func (x *writer) flush() {
	if x.err == nil {
		_, x.err = x.w.Write(x.out)
	}
	x.out = x.out[:0]
}

// checked returns a text, and fails the writer if XML cannot hold it.
func (x *writer) checked(text string) string {
	if r := firstForbidden(text); r >= 0 && x.err == nil {
		x.err = fmt.Errorf("XML cannot hold the character %U in %.80q; %s", r, text, otherFormats)
	}
	return text
}

func (x *writer) attribute(name, value string) {
	x.out = appendAttribute(x.out, name, x.checked(value))
}

func (x *writer) indent(depth int) {
	const spaces = "                                                                                "
	if len(x.out) >= 64<<10 {
		x.flush()
	}
	x.print(spaces[:min(2*depth, len(spaces))])
}

// open starts a tag, and leaves it open for attributes.
func (x *writer) open(depth int, name string) {
	x.indent(depth)
	x.out = append(append(x.out, '<'), name...)
}

func (x *writer) close(depth int, name string) {
	x.indent(depth)
	x.out = append(append(append(x.out, "</"...), name...), ">\n"...)
}

func (x *writer) header() {
	x.print("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF")
	for _, p := range x.names.prefixes {
		x.out = appendDeclaration(append(x.out, "\n    "...), p.Name, p.IRI)
	}
	if x.names.its {
		x.print("\n    xmlns:its=\"" + itsNS + `" its:version="2.0"`)
	}
	if x.names.rdf12 {
		x.print("\n    rdf:version=\"1.2\"")
	}
	x.print(">\n")
}

// reference writes the attribute that names a node: the given one for an IRI.
func (x *writer) reference(attribute string, t rdf.Term) {
	if x.terms.Kind(t) == rdf.Blank {
		x.attribute("rdf:nodeID", x.labels.Of(t))
	} else {
		x.attribute(attribute, x.terms.Text(t))
	}
}

// node writes a node element. Its first class that can be an element name becomes that.
func (x *writer) node(depth int, s rdf.Term, named bool, triples []rdf.Triple, statements []rdf.Statement) {
	triples = rdf.ClassLast(s, triples)
	element, class := "rdf:Description", rdf.Term(0)
	consider := func(p, o rdf.Term) {
		if class == 0 && p == rdf.Type && x.names.elements.Get(o) != "" {
			element, class = x.names.elements.Get(o), o
		}
	}
	for _, t := range triples {
		consider(t.P, t.O)
	}
	for _, st := range statements {
		if st.Degree == 0 {
			consider(st.P, st.O)
		}
	}
	x.open(depth, element)
	if named {
		x.reference("rdf:about", s)
	}
	if count := len(triples) + len(statements); count == 0 || count == 1 && class != 0 {
		x.print("/>\n")
		return
	}
	x.print(">\n")
	for _, t := range triples {
		if t.P != rdf.Type || t.O != class {
			x.property(depth+1, t.P, t.O, "")
		}
	}
	for _, st := range statements {
		reifier := ""
		if st.Degree != 0 && x.bulk.Style == rdf.Reifier {
			reifier = x.labels.Fresh()
			x.reifiers = append(x.reifiers, reifier)
		}
		if st.P != rdf.Type || st.O != class || st.Degree != 0 {
			x.property(depth+1, st.P, st.O, reifier)
		}
	}
	x.close(depth, element)
}

// property writes a property element. It recurses as deep as the layout nests blank nodes,
// and as triple terms nest, which every reader bounds.
func (x *writer) property(depth int, p, o rdf.Term, reifier string) {
	element := x.names.elements.Get(p)
	x.open(depth, element)
	if reifier != "" {
		x.attribute("rdf:annotationNodeID", reifier)
	}
	switch kind := x.terms.Kind(o); {
	case kind == rdf.Literal:
		x.literal(o)
		x.close(0, element)
		return
	case kind == rdf.TripleTerm:
		t := x.terms.Triple(o)
		x.print(" rdf:parseType=\"Triple\">\n")
		x.node(depth+1, t.S, true, []rdf.Triple{t}, nil)
	case kind == rdf.IRI || !x.layout.Nested(o):
		x.reference("rdf:resource", o)
		x.print("/>\n")
		return
	default:
		x.nested(depth+1, o)
	}
	x.close(depth, element)
}

func (x *writer) literal(t rdf.Term) {
	if tag := x.terms.Lang(t); tag != "" {
		lang, direction, directed := strings.Cut(tag, "--")
		if x.attribute("xml:lang", lang); directed {
			x.attribute("its:dir", direction)
		}
	} else if datatype := x.terms.Datatype(t); datatype != rdf.XSDString {
		x.attribute("rdf:datatype", x.terms.Text(datatype))
	}
	x.out = appendText(append(x.out, '>'), x.checked(x.terms.Text(t)))
}

// nested ends a property's start tag and writes the blank node or list in it.
func (x *writer) nested(depth int, t rdf.Term) {
	members := x.layout.List(t)
	isNoNode := func(m rdf.Term) bool { return x.terms.Kind(m) != rdf.IRI && x.terms.Kind(m) != rdf.Blank }
	if members == nil || slices.ContainsFunc(members, isNoNode) {
		x.print(">\n")
		x.member(depth, t)
		return
	}
	x.print(" rdf:parseType=\"Collection\">\n")
	for _, m := range members {
		x.member(depth, m)
	}
}

func (x *writer) member(depth int, t rdf.Term) {
	switch {
	case !x.layout.Nested(t):
		x.node(depth, t, true, nil, nil)
	case x.layout.List(t) != nil:
		x.lists = append(x.lists, t)
		x.node(depth, t, true, nil, nil)
	default:
		x.node(depth, t, false, x.layout.Of(t), nil)
	}
}

// pendingLists writes lists cell by cell. To nest the cells would pass any reader's depth limit.
func (x *writer) pendingLists() {
	for i := 0; i < len(x.lists); i++ {
		for cell := x.lists[i]; cell != rdf.Nil; {
			x.open(1, "rdf:Description")
			x.reference("rdf:about", cell)
			x.print(">\n")
			for _, t := range x.layout.Of(cell) {
				if t.P == rdf.First {
					x.property(2, t.P, t.O, "")
					continue
				}
				cell = t.O
				x.open(2, x.names.elements.Get(rdf.Rest))
				x.reference("rdf:resource", cell)
				x.print("/>\n")
			}
			x.close(1, "rdf:Description")
		}
	}
	x.lists = x.lists[:0]
}

// bulkSubject writes a subject, and then a node for each degree of its statements.
func (x *writer) bulkSubject(s rdf.Term, statements []rdf.Statement) {
	triples := x.layout.Of(s)
	if len(triples)+len(statements) == 0 {
		return
	}
	x.print("\n")
	x.reifiers = x.reifiers[:0]
	x.node(1, s, true, triples, statements)
	class, parts := x.bulk.Style.Scaffold()
	reifiers := x.reifiers
	for _, st := range statements {
		if st.Degree == 0 {
			continue
		}
		element := "rdf:Description"
		if class == 0 {
			x.open(1, element)
			x.attribute("rdf:nodeID", reifiers[0])
			x.print(">\n")
			reifiers = reifiers[1:]
		} else {
			element = x.names.elements.Get(class)
			x.open(1, element)
			x.print(">\n")
			x.property(2, parts.S, s, "")
			x.property(2, parts.P, st.P, "")
			x.property(2, parts.O, st.O, "")
		}
		x.property(2, x.bulk.Property, st.Degree, "")
		x.close(1, element)
	}
	x.pendingLists()
}
