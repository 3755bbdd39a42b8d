package turtle

import (
	"fmt"
	"math"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A parser descends the grammar, whose rules the comments name. It stops at the first fault
// by a panic with a failure, which document recovers.
type parser struct {
	lexer
	terms   *rdf.Terms
	sink    rdf.Sink
	depth   int
	lexical []byte
}

// begin makes p a parser that stands at the start of a text.
func (p *parser) begin(in *rdf.Input, s state) {
	*p = parser{lexer: lexer{in: in, state: s, line: 1, safe: -1, text: p.text}, terms: in.Terms, sink: in.Sink, lexical: p.lexical}
}

func (p *parser) document() (err error) {
	defer func() {
		if r := recover(); r != nil {
			f, ok := r.(failure)
			if !ok {
				panic(r)
			}
			err = f.err
		}
	}()
	// A piece may end within a graph, but a file may not.
	for p.next(); p.tok.kind != tEnd || p.inGraph && p.pieces != nil; {
		switch k := p.tok.kind; {
		case p.dialect.lineBased():
			p.statementLine()
		case p.inGraph:
			p.withinGraph()
		case k == tAtPrefix || k == tAtBase || k == tAtVersion:
			p.directive()
			p.endStatement("'.' after the directive")
		case k == tPrefix || k == tBase || k == tVersion:
			p.directive()
		default:
			p.block()
		}
	}
	return nil
}

// endStatement passes the dot after a statement.
func (p *parser) endStatement(what string) {
	p.require(tDot, what)
	p.nextStatement()
}

// nextStatement is next for a token that ends a statement. The lexer may then leap over later ones.
func (p *parser) nextStatement() {
	p.between = true
	p.next()
	p.between = false
}

func (p *parser) spelling() []byte { return p.src[p.tok.from:min(p.tok.to, p.tok.from+math.MaxUint8)] }

func (p *parser) fail(format string, args ...any) {
	p.refuse(p.tok.line, p.tok.from, fmt.Sprintf(format, args...))
}

func (p *parser) expected(what string) {
	if p.tok.kind == tEnd {
		p.fail("expected %s, but the file ends here; is it cut short?", what)
	}
	p.fail("expected %s, found %.40q", what, p.spelling())
}

func (p *parser) accept(k kind) bool {
	if p.tok.kind != k {
		return false
	}
	p.next()
	return true
}

func (p *parser) require(k kind, what string) {
	if p.tok.kind != k {
		p.expected(what)
	}
}

func (p *parser) expect(k kind, what string) {
	p.require(k, what)
	p.next()
}

// open passes an opening bracket, and close the one that matches it.
func (p *parser) open() {
	p.depth++
	if p.depth > limits.Depth {
		p.fail("brackets nest deeper than the limit of %d; use labelled blank nodes", limits.Depth)
	}
	p.next()
}

func (p *parser) close(k kind, what string) {
	p.depth--
	p.expect(k, what)
}

// directive reads one up to its dot. It takes effect before the next token is read.
func (p *parser) directive() {
	k := p.tok.kind
	p.next()
	switch k {
	case tAtPrefix, tPrefix:
		name := string(p.tok.value)
		p.expect(tPrefixName, "a prefix such as ex:")
		p.require(tIRI, "the prefix's IRI between < and >")
		iri := string(p.tok.value)
		if known, declared := p.prefixes[name]; !declared || known != iri {
			p.change().prefixes[name] = iri
		}
		p.sink.Prefix(name, iri)
	case tAtBase, tBase:
		p.require(tIRI, "the base IRI between < and >")
		if p.base != string(p.tok.value) {
			p.change().base = string(p.tok.value)
		}
	default:
		if p.tok.kind != tFancyString {
			p.require(tString, `a version such as "1.2"`)
		}
	}
	p.next()
}

const endOfStatement = "'.', ';' or ',' after the object before this"

// block reads a statement or, in TriG, the start of a graph.
func (p *parser) block() {
	if p.dialect != TriG {
		if p.tok.kind == tOpenBrace || p.tok.kind == tGraph {
			p.fail("Turtle has no graphs; read the file with Source.Format trig")
		}
		p.triples(p.subject())
		p.endStatement(endOfStatement)
		return
	}
	var name rdf.Term
	if p.accept(tGraph) {
		name = p.node("the name of a graph")
	} else if p.tok.kind != tOpenBrace {
		var form subjectForm
		name, form = p.subject()
		if form != simple || p.tok.kind != tOpenBrace {
			p.triples(name, form)
			p.endStatement(endOfStatement)
			return
		}
	}
	p.expect(tOpenBrace, "'{'")
	p.sink.Graph(name)
	p.inGraph = true
}

// withinGraph reads a statement between braces, or the closing one.
func (p *parser) withinGraph() {
	if p.tok.kind != tCloseBrace {
		p.triples(p.subject())
	}
	if p.tok.kind != tDot {
		p.require(tCloseBrace, "'}' or "+endOfStatement)
		p.sink.Graph(0)
		p.inGraph = false
	}
	p.nextStatement()
}

type subjectForm uint8

const (
	simple    subjectForm = iota // could name a graph
	list                         // needs predicates, like simple
	described                    // is a statement by itself
)

func (p *parser) subject() (rdf.Term, subjectForm) {
	switch p.tok.kind {
	case tOpenBracket:
		return p.bracketed()
	case tOpenParen:
		return p.collection(), list
	case tOpenReified:
		return p.reifiedTriple(), described
	}
	return p.node("a subject"), simple
}

func (p *parser) triples(s rdf.Term, form subjectForm) {
	if form != described || p.atVerb() {
		p.predicateObjectList(s)
	}
}

func (p *parser) atIRI() bool { return p.tok.kind == tName || p.tok.kind == tIRI }

func (p *parser) atVerb() bool { return p.atIRI() || p.tok.kind == tA }

func (p *parser) verb() rdf.Term {
	if p.accept(tA) {
		return rdf.Type
	}
	return p.iri("a predicate")
}

func (p *parser) predicateObjectList(s rdf.Term) {
	for {
		predicate := p.verb()
		for {
			line := p.tok.line
			o := p.object()
			p.in.Line = line
			p.sink.Triple(s, predicate, o)
			if k := p.tok.kind; k == tOpenAnnotation || k == tTilde {
				p.annotation(rdf.Triple{S: s, P: predicate, O: o})
			}
			if !p.accept(tComma) {
				break
			}
		}
		if p.tok.kind != tSemicolon {
			return
		}
		for p.accept(tSemicolon) {
		}
		if !p.atVerb() {
			return
		}
	}
}

// annotation ::= (reifier | annotationBlock)*. A block describes the reifier before it.
func (p *parser) annotation(t rdf.Triple) {
	var reifier rdf.Term
	for {
		switch p.tok.kind {
		case tTilde:
			reifier = p.reifier()
			p.sink.Reifies(reifier, t)
		case tOpenAnnotation:
			if reifier == 0 {
				reifier = p.terms.NewBlank()
				p.sink.Reifies(reifier, t)
			}
			p.open()
			p.predicateObjectList(reifier)
			p.close(tCloseAnnotation, "'|}' to close the annotation")
			reifier = 0
		default:
			return
		}
	}
}

// reifier ::= '~' (iri | BlankNode)?, or nothing, which also makes a new node.
func (p *parser) reifier() rdf.Term {
	if p.accept(tTilde) {
		if k := p.tok.kind; k == tIRI || k == tName || k == tBlank || k == tOpenBracket {
			return p.node("a reifier")
		}
	}
	return p.terms.NewBlank()
}

func (p *parser) object() rdf.Term {
	switch p.tok.kind {
	case tOpenBracket:
		node, _ := p.bracketed()
		return node
	case tOpenParen:
		return p.collection()
	case tOpenReified:
		return p.reifiedTriple()
	}
	return p.quotedObject()
}

// quotedObject is ttObject: an object that makes no statement.
func (p *parser) quotedObject() rdf.Term {
	var datatype rdf.Term
	switch p.tok.kind {
	case tString, tFancyString, tLongString:
		return p.literal()
	case tOpenTriple:
		p.open()
		t := rdf.Triple{S: p.node("a subject"), P: p.verb(), O: p.quotedObject()}
		p.close(tCloseTriple, "')>>' to close the triple term")
		return p.terms.TripleTerm(t)
	case tInteger:
		datatype = rdf.XSDInteger
	case tDecimal:
		datatype = rdf.XSDDecimal
	case tDouble:
		datatype = rdf.XSDDouble
	case tBoolean:
		datatype = rdf.XSDBoolean
	default:
		return p.node("an object")
	}
	t := p.terms.Literal(p.tok.value, datatype)
	p.next()
	return t
}

func (p *parser) reifiedTriple() rdf.Term {
	p.open()
	var t rdf.Triple
	if p.tok.kind == tOpenReified {
		t.S = p.reifiedTriple()
	} else {
		t.S = p.node("a subject")
	}
	t.P = p.verb()
	if p.tok.kind == tOpenReified {
		t.O = p.reifiedTriple()
	} else {
		t.O = p.quotedObject()
	}
	reifier := p.reifier()
	p.in.Line = p.tok.line
	p.close(tCloseReified, "'>>' to close the reified triple")
	p.sink.Reifies(reifier, t)
	return reifier
}

// bracketed reads ANON or a blankNodePropertyList.
func (p *parser) bracketed() (rdf.Term, subjectForm) {
	node, form := p.terms.NewBlank(), simple
	p.open()
	if p.tok.kind != tCloseBracket {
		p.predicateObjectList(node)
		form = described
	}
	p.close(tCloseBracket, "']' or ';'")
	return node, form
}

func (p *parser) collection() rdf.Term {
	head, tail := rdf.Nil, rdf.Term(0)
	for p.open(); p.tok.kind != tCloseParen; {
		cell := p.terms.NewBlank()
		p.in.Line = p.tok.line
		if tail == 0 {
			head = cell
		} else {
			p.sink.Triple(tail, rdf.Rest, cell)
		}
		p.sink.Triple(cell, rdf.First, p.object())
		tail = cell
	}
	if tail != 0 {
		p.sink.Triple(tail, rdf.Rest, rdf.Nil)
	}
	p.close(tCloseParen, "')'")
	return head
}

// node reads iri | BlankNode.
func (p *parser) node(what string) rdf.Term {
	switch p.tok.kind {
	case tName:
		if p.tok.memo == nil && p.tok.slip == 0 {
			t := p.terms.Node(p.tok.namespace, p.tok.value)
			p.next()
			return t
		}
	case tBlank:
		t := p.terms.Blank(p.tok.value)
		p.next()
		return t
	case tOpenBracket:
		p.next()
		p.expect(tCloseBracket, "']', since a node cannot be described here")
		return p.terms.NewBlank()
	}
	return p.iri(what)
}

func (p *parser) iri(what string) rdf.Term {
	if !p.atIRI() {
		p.expected(what)
	}
	if p.tok.slip != 0 {
		p.noteSlip()
	}
	m := p.tok.memo
	if m == nil {
		m = new(memo)
	}
	if m.term == 0 {
		m.term = p.terms.IRI(p.fullIRI())
	}
	t := m.term
	p.next()
	return t
}

// fullIRI returns that of a token which has no term in a memo.
func (p *parser) fullIRI() []byte {
	if p.tok.namespace == "" {
		return p.tok.value
	}
	p.scratch = append(append(p.scratch[:0], p.tok.namespace...), p.tok.value...)
	return p.scratch
}

func (p *parser) noteSlip() {
	p.in.Line = p.tok.line
	spelling := p.spelling()
	if p.tok.slip == relativeIRI {
		p.in.Notice("%s is relative, which %s does not allow; read as <%s>", spelling, p.dialect, p.tok.value)
	} else {
		p.in.Notice("the prefix of %s is not declared; read as <%s>", spelling, p.tok.value)
	}
}

func (p *parser) literal() rdf.Term {
	p.lexical = append(p.lexical[:0], p.tok.value...)
	p.next()
	if p.tok.kind == tLang {
		t := p.terms.LangLiteral(p.lexical, p.tok.value)
		p.next()
		return t
	}
	if !p.accept(tCarets) {
		return p.terms.Literal(p.lexical, rdf.XSDString)
	}
	if p.atIRI() && (string(p.fullIRI()) == rdf.RDFNS+"langString" || string(p.fullIRI()) == rdf.RDFNS+"dirLangString") {
		p.fail(`this datatype needs a language; write "text"@en instead`)
	}
	p.in.Line = p.tok.line
	datatype := p.iri("a datatype")
	if name, ok := strings.CutPrefix(p.terms.Text(datatype), "xsd:"); ok && !p.in.Strict {
		p.in.Notice("the datatype <xsd:%s> is read as xsd:%[1]s", name)
		datatype = p.terms.IRIString(rdf.XSDNS + name)
	}
	return p.terms.Literal(p.lexical, datatype)
}
