package jsonld

import "strings"

// These methods parse a document in parts, and move the window on between them.

// complete calls parse on ever larger windows, until the end of the window has no bearing on its outcome.
func (p *parser) complete(parse func() (*element, error)) *element {
	const lookahead = len(`\ud83d\ude00`)
	start, line, depth := p.pos, p.line, p.depth
	for {
		e, err := parse()
		switch {
		case (err != nil || e.kind == jsonNumber) && p.pos+lookahead > len(p.text) && !p.ended:
			start -= p.advance(start)
			p.pos, p.line, p.depth, p.open = start, line, depth, p.open[:0]
		case err != nil:
			panic(refusal{err})
		default:
			return e
		}
	}
}

// next is peek between the parts of a document, where the window may end.
func (p *parser) next() byte {
	for !p.ended {
		p.peek()
		if p.pos < len(p.text) {
			break
		}
		if strings.HasSuffix(p.text, "\r") { // which has been counted, but may be half of a line end
			p.pos, p.line = p.pos-1, p.line-1
		}
		p.pos -= p.advance(p.pos)
	}
	return p.peek()
}

func (p *parser) first() byte {
	c := p.next()
	if c != '{' && c != '[' {
		panic(refusal{p.expected("the { or [ that starts JSON-LD")})
	}
	return c
}

func (p *parser) requireEnd() {
	p.next()
	if p.pos < len(p.text) {
		p.refuse(p.offset+p.pos, "text follows the end of the JSON; put several documents in one [ ], with commas between them")
	}
}

// upToGraph is value, but within an object it stops at the [ of a @graph, and takes that for empty.
func (p *parser) upToGraph() (*element, error) {
	p.inGraph = false
	if p.peek() != '{' {
		return p.value()
	}
	e := p.elements.new(element{kind: jsonObject, at: p.offset + p.pos, line: p.line})
	p.depth++
	p.pos++
	return e, p.members(e, true)
}

// afterGraph returns the object that upToGraph began, with the members that follow its @graph.
func (p *parser) afterGraph(begun *element) (*element, error) {
	e := p.elements.new(*begun)
	return e, p.members(e, false)
}

// lookAhead returns what afterGraph will, and leaves the parser at the [ of the @graph.
// The window grows to hold all that it passes, but the elements of the items are not kept.
func (p *parser) lookAhead(begun *element) *element {
	p.detachElements()
	start, line, depth := p.offset+p.pos, p.line, p.depth
	e := p.complete(func() (*element, error) {
		p.depth++
		p.pos++
		for first := true; !p.accept(']'); first = false {
			if _, err := p.item(first); err != nil {
				return nil, err
			}
			p.elements.reuse()
			p.elementLists.reuse()
		}
		p.depth--
		return p.afterGraph(begun)
	})
	p.pos, p.line, p.depth = start-p.offset, line, depth
	return e
}
