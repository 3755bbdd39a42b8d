package turtle

import (
	"fmt"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A parser descends the grammar, whose rules the comments name. It stops at the first fault
// by a panic with a failure, which document recovers.
type parser struct {
	in      *rdf.Input
	dialect Dialect
	terms   *rdf.Terms
	sink    rdf.Sink
	refill  func(spent *batch) *batch

	batch   *batch
	index   int // of the token after tok
	tok     *token
	start   uint32 // of its value
	hashed  int    // how many hashes of the batch belong to tok and those before
	memos   [memos]rdf.Term
	depth   int
	lexical []byte
}

type failure struct{ err error }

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
	for p.next(); p.tok.kind != tEnd; {
		switch {
		case p.dialect.lineBased():
			p.line()
		case p.tok.kind >= tAtPrefix && p.tok.kind <= tVersion:
			p.directive()
		default:
			p.block()
		}
	}
	return p.batch.err
}

// next moves to the next token. The text of the one before is then no longer valid.
func (p *parser) next() {
	p.start = p.tok.end
	for p.index == len(p.batch.tokens) {
		p.batch, p.index, p.start, p.hashed = p.refill(p.batch), 0, 0, 0
	}
	p.tok = &p.batch.tokens[p.index]
	if p.index++; p.tok.isHashed(p.start) {
		if p.hashed%rdf.WarmBatch == 0 {
			p.terms.Warm(p.batch.hashes[p.hashed:])
		}
		p.hashed++
	}
}

func (p *parser) text() []byte { return p.batch.text[p.start:p.tok.end] }

func (p *parser) spelling() []byte { return p.batch.source[p.tok.from:][:p.tok.length] }

func (p *parser) tokenLine() int { return p.batch.line + int(p.tok.line) }

func (p *parser) fail(format string, args ...any) {
	if p.tok.kind == tEnd && p.batch.err != nil {
		panic(failure{p.batch.err})
	}
	panic(failure{p.batch.errorAt(p.in.Name, p.tokenLine(), int(p.tok.from), fmt.Sprintf(format, args...))})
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

func (p *parser) expect(k kind, what string) {
	if !p.accept(k) {
		p.expected(what)
	}
}

// open passes an opening bracket, and close the one that matches it.
func (p *parser) open() {
	if p.depth++; p.depth > limits.Depth {
		p.fail("brackets nest deeper than the limit of %d; use labelled blank nodes", limits.Depth)
	}
	p.next()
}

func (p *parser) close(k kind, what string) {
	p.depth--
	p.expect(k, what)
}

func (p *parser) directive() {
	k := p.tok.kind
	p.next()
	switch k {
	case tAtPrefix, tPrefix:
		name := string(p.text())
		p.expect(tPrefixName, "a prefix such as ex:")
		iri := string(p.text())
		p.expect(tIRI, "the prefix's IRI between < and >")
		p.sink.Prefix(name, iri)
	case tAtBase, tBase:
		p.expect(tIRI, "the base IRI between < and >")
	default:
		if !p.accept(tFancyString) {
			p.expect(tString, `a version such as "1.2"`)
		}
	}
	if k <= tAtVersion {
		p.expect(tDot, "'.' after the directive")
	}
}

const endOfStatement = "'.', ';' or ',' after the object before this"

// block reads a statement or, in TriG, a graph.
func (p *parser) block() {
	if p.dialect != TriG {
		if p.tok.kind == tOpenBrace || p.tok.kind == tGraph {
			p.fail("Turtle has no graphs; read the file with --from trig")
		}
		p.triples(p.subject())
		p.expect(tDot, endOfStatement)
		return
	}
	var name rdf.Term
	if p.accept(tGraph) {
		name = p.node("the name of a graph")
	} else if p.tok.kind != tOpenBrace {
		var form subjectForm
		if name, form = p.subject(); form != simple || p.tok.kind != tOpenBrace {
			p.triples(name, form)
			p.expect(tDot, endOfStatement)
			return
		}
	}
	p.expect(tOpenBrace, "'{'")
	p.sink.Graph(name)
	for p.tok.kind != tCloseBrace {
		if p.triples(p.subject()); !p.accept(tDot) {
			break
		}
	}
	p.expect(tCloseBrace, "'}' or "+endOfStatement)
	p.sink.Graph(0)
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

func (p *parser) atVerb() bool { return p.tok.kind == tName || p.tok.kind == tIRI || p.tok.kind == tA }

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
			line := p.tokenLine()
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
	t := p.terms.Literal(p.text(), datatype)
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
	p.in.Line = p.tokenLine()
	p.close(tCloseReified, "'>>' to close the reified triple")
	p.sink.Reifies(reifier, t)
	return reifier
}

// bracketed reads ANON or a blankNodePropertyList.
func (p *parser) bracketed() (rdf.Term, subjectForm) {
	node, form := p.terms.NewBlank(), simple
	if p.open(); p.tok.kind != tCloseBracket {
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
		p.in.Line = p.tokenLine()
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
	case tBlank:
		t := p.terms.Blank(p.text())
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
	if p.tok.kind != tName && p.tok.kind != tIRI {
		p.expected(what)
	}
	if p.tok.slip != 0 {
		p.noteSlip()
	}
	if p.tok.isHashed(p.start) {
		p.memos[p.tok.memo] = p.terms.HashedIRI(p.text(), p.batch.hashes[p.hashed-1])
	}
	t := p.memos[p.tok.memo]
	p.next()
	return t
}

func (p *parser) noteSlip() {
	p.in.Line = p.tokenLine()
	spelling := p.spelling()
	if p.tok.slip == relativeIRI {
		p.in.Notice("%s is relative, which %s does not allow; read as <%s>", spelling, p.dialect, p.text())
	} else {
		p.in.Notice("the prefix of %s is not declared; read as <%s>", spelling, p.text())
	}
}

func (p *parser) literal() rdf.Term {
	p.lexical = append(p.lexical[:0], p.text()...)
	p.next()
	if p.tok.kind == tLang {
		t := p.terms.LangLiteral(p.lexical, p.text())
		p.next()
		return t
	}
	if !p.accept(tCarets) {
		return p.terms.Literal(p.lexical, rdf.XSDString)
	}
	if text := string(p.text()); text == rdf.RDFNS+"langString" || text == rdf.RDFNS+"dirLangString" {
		p.fail(`this datatype needs a language; write "text"@en instead`)
	}
	p.in.Line = p.tokenLine()
	datatype := p.iri("a datatype")
	if name, ok := strings.CutPrefix(p.terms.Text(datatype), "xsd:"); ok && !p.in.Strict {
		p.in.Notice("the datatype <xsd:%s> is read as xsd:%[1]s", name)
		datatype = p.terms.IRIString(rdf.XSDNS + name)
	}
	return p.terms.Literal(p.lexical, datatype)
}
