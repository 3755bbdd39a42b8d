package turtle

import "fdlmin/owl/internal/rdf"

// statementLine reads a statement of N-Triples or N-Quads.
func (p *parser) statementLine() {
	first := p.tok.line
	if p.accept(tVersion) {
		p.expect(tString, `a version such as "1.2"`)
		return
	}
	t, reified := p.lineTriple(true)
	var graph rdf.Term
	if k := p.tok.kind; k == tIRI || k == tBlank {
		if p.dialect != NQuads {
			p.fail("expected '.' before this; if the file has graphs, read it with Source.Format nq")
		}
		graph = p.lineNode("a graph")
	}
	if p.tok.kind != tDot {
		p.lineExpected("'.'")
	}
	if p.in.Strict && p.tok.line != first {
		p.fail("%s wants a statement on one line; join the lines, or read the file with Source.Format ttl", p.dialect)
	}
	p.in.Line = first
	if p.dialect == NQuads {
		p.sink.Graph(graph)
	}
	if reified.S != 0 {
		p.sink.Reifies(t.S, reified)
	} else {
		p.sink.Triple(t.S, t.P, t.O)
	}
	p.nextStatement()
	if p.tok.kind == tEnd {
		p.sink.Graph(0)
	} else if p.in.Strict && p.tok.line == first {
		p.fail("%s wants one statement a line; break the line here, or read the file with Source.Format ttl", p.dialect)
	}
}

// lineTriple reads three terms. The object of an outermost rdf:reifies is returned in parts.
func (p *parser) lineTriple(outermost bool) (t, reified rdf.Triple) {
	t.S = p.lineNode("a subject")
	if p.tok.kind != tIRI {
		p.lineExpected("a predicate")
	}
	t.P = p.iri("a predicate")
	switch p.tok.kind {
	case tString:
		t.O = p.literal()
	case tOpenTriple:
		p.open()
		inner, _ := p.lineTriple(false)
		p.close(tCloseTriple, "')>>' to close the triple term")
		if outermost && t.P == rdf.Reifies {
			return t, inner
		}
		t.O = p.terms.TripleTerm(inner)
	default:
		t.O = p.lineNode("an object")
	}
	return t, reified
}

func (p *parser) lineNode(what string) rdf.Term {
	if p.tok.kind != tIRI && p.tok.kind != tBlank {
		p.lineExpected(what)
	}
	return p.node(what)
}

func (p *parser) lineExpected(what string) {
	if p.tok.kind == tEnd {
		p.expected(what)
	}
	p.fail("expected %s, found %.40q; if the file is Turtle and not %s, read it with Source.Format ttl",
		what, p.spelling(), p.dialect)
}
