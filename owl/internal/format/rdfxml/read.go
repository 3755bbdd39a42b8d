package rdfxml

import (
	"strconv"

	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/xmlscan"
)

type reader struct {
	in    *rdf.Input
	xml   *xmlscan.Scanner
	names *intern.Interner

	ids        rdf.Map[bool] // what rdf:ID has named
	hasIDs     bool
	inPiece    bool
	languages  map[string]string
	properties []rdf.Triple // the property attributes of the last tag, without a subject
	held       []heldTriple // of the open nodes that hold theirs, innermost last
	quoted     *quotation   // set within parseType="Triple"
	scratch    []byte
	markup     canonicalizer
}

// A node is an open node element. One that may stand for a statement holds its triples until
// it ends, so that those of nodes nested in it do not come between them.
type node struct {
	term    rdf.Term
	holds   bool
	members int // rdf:li so far
}

type heldTriple struct {
	rdf.Triple
	reified rdf.Triple // in place of the object of an rdf:reifies
	line    int
}

// A quotation takes the triples that would otherwise be asserted.
type quotation struct {
	last  rdf.Triple
	count int
}

// Read sends the triples of an RDF/XML document to in.Sink, and its namespaces as prefixes.
// The triples of an owl:Axiom or rdf:Statement element come one after another.
func Read(in *rdf.Input) error { return newReader(in, xmlscan.PieceSize).document() }

func newReader(in *rdf.Input, pieceSize int) *reader {
	return &reader{in: in, xml: xmlscan.NewSized(in, pieceSize), names: intern.NewInterner(in), languages: map[string]string{"": ""}}
}

func (r *reader) document() error {
	defer r.xml.Close()
	if _, err := r.xml.NextTag(); err != nil {
		return err
	}
	if err := r.root(); err != nil {
		return err
	}
	_, err := r.xml.NextTag()
	return err
}

// readPiece reads a piece of a file, and reports whether what it says holds whatever came before.
// An rdf:ID or a mended IRI could clash with an earlier one.
func readPiece(in *rdf.Input) bool {
	r := newReader(in, xmlscan.PieceSize)
	r.inPiece = true
	return r.document() == nil && !r.hasIDs && !r.names.HasMended()
}

func (r *reader) root() error {
	a := attributes{scope: scope{base: r.in.Base}}
	if elementRole(r.xml.Name) != rdfRDF {
		if r.xml.Name.Local == "RDF" {
			return r.xml.Errorf("<%s> is not in the RDF namespace; declare that as %q", r.xml.Name.Raw, rdf.RDFNS)
		}
		_, err := r.nodeElement(&a.scope)
		return err
	}
	if err := r.readAttributes(&a, inherited|1<<ordinary|1<<unqualified); err != nil {
		return err
	}
	if a.given&^inherited != 0 {
		r.in.Notice("attributes of rdf:RDF state nothing, and are ignored")
	}
	if !r.inPiece {
		r.xml.LeapWith(readPiece, func() bool { return !r.names.HasMended() })
	}
	for {
		if kind, err := r.xml.NextTag(); kind != xmlscan.Start {
			return err
		}
		if _, err := r.nodeElement(&a.scope); err != nil {
			return err
		}
	}
}

func (r *reader) emit(s, p, o rdf.Term) {
	if q := r.quoted; q != nil {
		q.last = rdf.Triple{S: s, P: p, O: o}
		q.count++
		return
	}
	r.in.Sink.Triple(s, p, o)
}

func (r *reader) say(n *node, p, o rdf.Term) {
	if n.holds {
		r.held = append(r.held, heldTriple{Triple: rdf.Triple{S: n.term, P: p, O: o}, line: r.in.Line})
		return
	}
	r.emit(n.term, p, o)
	n.holds = p == rdf.Type && (o == rdf.Axiom || o == rdf.RDFStatement)
}

// checkElement refuses a name that is neither ordinary nor the one reserved name allowed here.
func (r *reader) checkElement(allowed role, as string) error {
	switch name := r.xml.Name; elementRole(name) {
	case ordinary, allowed:
		return nil
	case unqualified:
		return r.xml.Errorf(`<%s> has no namespace; give it a prefix or declare xmlns="...", `+
			`or if it is part of a label, add rdf:parseType="Literal" to the property around it`, name.Raw)
	default:
		return r.xml.Errorf("<%s> cannot stand for a %s; nodes and properties alternate, so check the nesting", name.Raw, as)
	}
}

// nodeElement reads from the current start tag to its end, and returns the node.
func (r *reader) nodeElement(outer *scope) (rdf.Term, error) {
	a := attributes{scope: *outer}
	if err := r.checkElement(rdfDescription, "node"); err != nil {
		return 0, err
	}
	if err := r.readAttributes(&a, ofNodes); err != nil {
		return 0, err
	}
	n := node{term: a.node | a.id}
	switch {
	case a.node != 0 && a.id != 0:
		return 0, r.xml.Errorf("rdf:ID names a node that has a name already; keep one of them")
	case n.term == 0:
		n.term = r.in.Terms.NewBlank()
	}
	n.holds = r.in.Terms.Kind(n.term) == rdf.Blank
	mark := len(r.held)
	if elementRole(r.xml.Name) == ordinary {
		class, err := r.nameTerm(r.xml.Name, a.base)
		if err != nil {
			return 0, err
		}
		n.holds = n.holds || class == rdf.Axiom || class == rdf.RDFStatement
		r.say(&n, rdf.Type, class)
	}
	for _, t := range r.properties {
		r.say(&n, t.P, t.O)
	}
	return n.term, r.propertyElements(&n, &a.scope, mark)
}

// propertyElements reads up to the end of a node, and then sends what is held from mark on.
func (r *reader) propertyElements(n *node, s *scope, mark int) error {
	for {
		kind, err := r.xml.NextTag()
		if kind == xmlscan.Start {
			err = r.propertyElement(n, s)
		}
		if err != nil {
			return err
		}
		if kind != xmlscan.Start {
			break
		}
	}
	for _, t := range r.held[mark:] {
		r.in.Line = t.line
		if t.O == 0 {
			r.in.Sink.Reifies(t.S, t.reified)
		} else {
			r.emit(t.S, t.P, t.O)
		}
	}
	r.held = r.held[:mark]
	return nil
}

func (r *reader) propertyElement(n *node, outer *scope) (err error) {
	a, name, line := attributes{scope: *outer}, r.xml.Name, r.in.Line
	if err := r.checkElement(rdfLi, "property"); err != nil {
		return err
	}
	if err := r.readAttributes(&a, ofProperties); err != nil {
		return err
	}
	t := rdf.Triple{S: n.term}
	if elementRole(name) == rdfLi {
		n.members++
		r.scratch = strconv.AppendInt(append(r.scratch[:0], rdf.RDFNS+"_"...), int64(n.members), 10)
		t.P = r.in.Terms.IRI(r.scratch)
	} else {
		t.P, err = r.nameTerm(name, a.base)
		if err != nil {
			return err
		}
	}
	if t.P == rdf.Reifies && a.given == 1<<rdfParseType && a.parseType == parseTriple && n.holds && r.quoted == nil {
		// This may carry a degree, and millions of triple terms are not worth interning.
		reified, err := r.quotedTriple(&a.scope)
		if reified.S != 0 {
			r.in.Line = line
			r.held = append(r.held, heldTriple{t, reified, line})
		}
		return err
	}
	t.O, err = r.object(&a)
	if t.O == 0 || err != nil {
		return err
	}
	r.in.Line = line
	if a.id == 0 && a.reifier == 0 {
		r.say(n, t.P, t.O)
		return nil
	}
	if r.quoted != nil {
		return r.xml.Errorf("a triple term cannot be annotated; annotate the property that holds it")
	}
	r.emit(t.S, t.P, t.O)
	if a.reifier != 0 {
		r.in.Sink.Reifies(a.reifier, t)
	}
	if a.id != 0 {
		rdf.Reification.Reify(r.in.Sink, a.id, t)
	}
	return nil
}

// object reads the rest of a property element. It returns 0 if that states nothing.
func (r *reader) object(a *attributes) (rdf.Term, error) {
	hasNode, hasDatatype := a.given&namingAnObject != 0, a.datatype != 0
	if hasNode && hasDatatype || a.parseType != parseDefault && (hasNode || hasDatatype) {
		return 0, r.xml.Errorf("the attributes of <%s> conflict; keep one of rdf:parseType, "+
			"rdf:datatype, and rdf:resource or property attributes", r.xml.Name.Raw)
	}
	switch a.parseType {
	case parseLiteral:
		text, err := r.markup.read(r.xml)
		return r.in.Terms.Literal(text, rdf.XMLLiteral), err
	case parseResource:
		n := node{term: r.in.Terms.NewBlank(), holds: true}
		return n.term, r.propertyElements(&n, &a.scope, len(r.held))
	case parseCollection:
		return r.collection(&a.scope)
	case parseTriple:
		t, err := r.quotedTriple(&a.scope)
		if t.S == 0 {
			return 0, err
		}
		return r.in.Terms.TripleTerm(t), nil
	}
	property := r.xml.Name.Raw
	text, kind, err := r.xml.Content()
	switch {
	case err != nil:
		return 0, err
	case hasNode && (kind == xmlscan.Start || !xmlscan.IsSpace(text)):
		return 0, r.xml.Errorf("<%s> has both content and attributes that give its value; keep one of them", property)
	case hasNode:
		if a.node == 0 {
			a.node = r.in.Terms.NewBlank()
		}
		for _, t := range r.properties {
			r.emit(a.node, t.P, t.O)
		}
		return a.node, nil
	case kind == xmlscan.End && hasDatatype && (a.datatype != rdf.LangString || a.lang == ""):
		return r.names.Typed(text, a.datatype), nil
	case kind == xmlscan.End:
		return r.literal(text, &a.scope), nil
	case hasDatatype || !xmlscan.IsSpace(text) || isFuzzyLabel(r.xml.Name):
		return 0, r.xml.Errorf(`<%s> stands in the text of <%s>; write its < as &lt;, or give <%[2]s> rdf:parseType="Literal" and no datatype`,
			r.xml.Name.Raw, property)
	}
	o, err := r.nodeElement(&a.scope)
	if err != nil {
		return 0, err
	}
	kind, err = r.xml.NextTag()
	if kind == xmlscan.Start {
		return 0, r.xml.Errorf(`<%s> holds a second node; repeat the property for each, or give it rdf:parseType="Collection"`, property)
	}
	return o, err
}

// isFuzzyLabel spots a Fuzzy OWL 2 label pasted in unescaped. It can pass for a node element,
// and its degree would then be lost in silence.
func isFuzzyLabel(n *xmlscan.Name) bool { return n.Local == "fuzzyOwl2" || n.Local == "fuzzyOWL2" }

func (r *reader) collection(s *scope) (rdf.Term, error) {
	head, last := rdf.Nil, rdf.Term(0)
	for {
		kind, err := r.xml.NextTag()
		if err != nil {
			return 0, err
		}
		if kind != xmlscan.Start {
			break
		}
		member, err := r.nodeElement(s)
		if err != nil {
			return 0, err
		}
		cell := r.in.Terms.NewBlank()
		if last == 0 {
			head = cell
		} else {
			r.emit(last, rdf.Rest, cell)
		}
		r.emit(cell, rdf.First, member)
		last = cell
	}
	if last != 0 {
		r.emit(last, rdf.Rest, rdf.Nil)
	}
	return head, nil
}

// quotedTriple reads the content of parseType="Triple". It returns the zero triple if that states nothing.
func (r *reader) quotedTriple(s *scope) (rdf.Triple, error) {
	if !s.rdf12 && r.in.Strict {
		r.in.Notice(`rdf:parseType="Triple" is ignored without rdf:version="1.2"`)
		_, err := r.markup.read(r.xml)
		return rdf.Triple{}, err
	}
	if !s.rdf12 {
		r.in.Notice(`rdf:parseType="Triple" is read although the file lacks rdf:version="1.2"`)
	}
	outer, q := r.quoted, &quotation{}
	r.quoted = q
	kind, err := r.xml.NextTag()
	if kind == xmlscan.Start {
		_, err = r.nodeElement(s)
		if err == nil {
			kind, err = r.xml.NextTag()
		}
	}
	if err != nil {
		return rdf.Triple{}, err
	}
	if kind != xmlscan.End || q.count != 1 {
		return rdf.Triple{}, r.xml.Errorf(`rdf:parseType="Triple" must hold one triple; write one node with one property`)
	}
	r.quoted = outer
	return q.last, nil
}
