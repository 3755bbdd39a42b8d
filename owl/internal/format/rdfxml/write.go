package rdfxml

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"fdlmin/owl/internal/rdf"
)

type writer struct {
	w      io.Writer // nil while out gathers a batch
	out    []byte
	err    error // the first; nothing is written after it
	terms  *rdf.Terms
	bulk   *rdf.Bulk
	layout *rdf.Layout
	labels *rdf.Labels
	names  *vocabulary

	lists []rdf.Term // nested lists that parseType="Collection" cannot write, still to be described

	// The nodes that carry a bulk subject's degrees are labelled in turn: reifiers has their labels so far, and next gives the next.
	reifiers []rdf.Serial
	next     func() rdf.Serial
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
		x.individuals(d.Threads)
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
	if !rdf.HoldsAll(plain, value) {
		x.out = appendAttribute(x.out, name, x.checked(value))
		return
	}
	x.out = append(append(append(append(append(x.out, ' '), name...), `="`...), value...), '"')
}

// label writes an attribute that names a reifier.
func (x *writer) label(name string, reifier rdf.Serial) {
	x.out = append(reifier.Append(append(append(append(x.out, ' '), name...), `="`...)), '"')
}

// plain has the bytes that an attribute need neither escape nor refuse.
var plain = rdf.NewByteSet(func(c byte) bool { return ' ' <= c && c < utf8.RuneSelf && valueEscapes[c] == "" })

func (x *writer) indent(depth int) {
	const spaces = "                                                                                "
	if len(x.out) >= 64<<10 && x.w != nil {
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
			x.property(depth+1, t.P, t.O, 0)
		}
	}
	for _, st := range statements {
		var reifier rdf.Serial
		if st.Degree != 0 && x.bulk.Style == rdf.Reifier {
			reifier = x.next()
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
func (x *writer) property(depth int, p, o rdf.Term, reifier rdf.Serial) {
	element := x.names.elements.Get(p)
	x.open(depth, element)
	if reifier != 0 {
		x.label("rdf:annotationNodeID", reifier)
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
		x.attribute("xml:lang", lang)
		if directed {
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
					x.property(2, t.P, t.O, 0)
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

// individuals writes the bulk. Labels are numbered in the order of the output, so those of each subject are set aside first.
func (x *writer) individuals(threads int) {
	x.flush()
	if x.err != nil {
		return
	}
	before := make([]rdf.Serial, len(x.bulk.Subjects))
	rehearsal := *x
	rehearsal.w, rehearsal.next = nil, func() rdf.Serial { return x.labels.After(x.labels.Skip(1)) }
	for i, s := range x.bulk.Subjects {
		before[i] = x.labels.Skip(0)
		if x.layout.HoldsBlank(s) {
			rehearsal.out = rehearsal.out[:0]
			rehearsal.bulkSubject(s, x.bulk.Describe(nil, i))
		} else if x.bulk.Style == rdf.Reifier {
			x.labels.Skip(int(x.names.graded[i]))
		}
	}
	x.err = x.bulk.Write(x.w, threads, func(dst []byte, batch *rdf.Batch) ([]byte, error) {
		part, last := *x, before[batch.First]
		part.w, part.out, part.lists = nil, dst, nil
		part.next = func() rdf.Serial {
			last = x.labels.After(last)
			return last
		}
		batch.Prefetch(x.terms)
		for i, statements := range batch.All() {
			part.bulkSubject(x.bulk.Subjects[i], statements)
		}
		return part.out, part.err
	})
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
			x.label("rdf:nodeID", reifiers[0])
			x.print(">\n")
			reifiers = reifiers[1:]
		} else {
			element = x.names.elements.Get(class)
			x.open(1, element)
			x.print(">\n")
			x.property(2, parts.S, s, 0)
			x.property(2, parts.P, st.P, 0)
			x.property(2, parts.O, st.O, 0)
		}
		x.property(2, x.bulk.Property, st.Degree, 0)
		x.close(1, element)
	}
	x.pendingLists()
}
