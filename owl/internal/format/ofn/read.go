// Package ofn reads the functional-style syntax of OWL 2.
package ofn

import (
	"bytes"

	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/rdf"
)

// In every method, the lexer's token is the first one not consumed yet.
type reader struct {
	lexer
	owl     *owlmap.Mapper
	names   *intern.Interner
	lexical []byte
}

// Read sends the triples of an ontology to in.Sink, axiom by axiom.
func Read(in *rdf.Input) error { return readSized(in, 64<<10) }

func readSized(in *rdf.Input, window int) error {
	r := &reader{lexer: lexer{in: in, line: 1, window: make([]byte, 0, window)}, owl: owlmap.New(in), names: intern.NewInterner(in)}
	if err := r.header(); err != nil {
		return err
	}
	for r.kind != ')' || r.owl.Depth() > 0 {
		if err := r.step(); err != nil {
			return err
		}
	}
	line := r.line
	if err := r.next(); err != nil {
		return err
	}
	if r.kind != eof {
		return r.errorf("text follows the ) on line %d that ends the ontology; look for a ) too many", line)
	}
	r.owl.End()
	return nil
}

// placed gives an error the position of the token.
func (r *reader) placed(err error) error {
	if err != nil {
		return r.errorf("%v", err)
	}
	return nil
}

// advance goes on to the next token, unless this one has given an error.
func (r *reader) advance(err error) error {
	if err != nil {
		return r.placed(err)
	}
	return r.next()
}

func (r *reader) expected(what string) error {
	if r.kind == eof {
		return r.errorf("the file ends where %s should follow; check that it is complete", what)
	}
	return r.errorf("expected %s; correct it, or name the file's syntax with --from", what)
}

// expectNext moves to the next token, which must be of a kind.
func (r *reader) expectNext(k kind, what string) error {
	if err := r.next(); err != nil || r.kind == k {
		return err
	}
	return r.expected(what)
}

func (r *reader) isKeyword(name string) bool { return r.kind == word && string(r.text) == name }

func (r *reader) isName() bool {
	return r.kind == '<' || r.kind == word && bytes.IndexByte(r.text, ':') >= 0
}

func (r *reader) isNodeID() bool { return r.kind == word && bytes.HasPrefix(r.text, []byte("_:")) }

func (r *reader) header() error {
	err := r.next()
	for err == nil && r.isKeyword("Prefix") {
		err = r.prefix()
	}
	if err != nil {
		return err
	}
	if !r.isKeyword("Ontology") {
		return r.expected("Prefix( or Ontology(")
	}
	line := r.line
	if err = r.expectNext('(', "("); err == nil {
		err = r.next()
	}
	var iris [2]rdf.Term
	for i := 0; i < len(iris) && err == nil && r.isName(); i++ {
		iris[i], err = r.iri()
	}
	if err == nil {
		r.in.Line = line
		r.owl.Begin(iris[0], iris[1])
	}
	return err
}

func (r *reader) prefix() error {
	const form = "the form Prefix(name:=<IRI>)"
	var name []byte
	var iri string
	for _, k := range []kind{'(', word, '=', '<', ')'} {
		if err := r.expectNext(k, form); err != nil {
			return err
		}
		switch r.in.Line = r.line; k {
		case word:
			if name = bytes.Clone(r.text); bytes.IndexByte(name, ':') != len(name)-1 {
				return r.expected(form)
			}
		case '<':
			resolved, _ := r.names.Resolve(r.in.Base, r.text)
			iri = string(resolved)
		}
	}
	r.owl.Prefix(string(name[:len(name)-1]), iri)
	return r.next()
}

// step consumes a bracket with its keyword, or an operand.
func (r *reader) step() error {
	r.in.Line = r.line
	switch {
	case r.kind == eof && r.owl.Depth() > 0:
		name, line := r.owl.Innermost()
		return r.errorf("the file ends before %s of line %d is closed; check that it is complete", name, line)
	case r.kind == eof:
		return r.expected("the ) that ends the ontology")
	case r.kind == ')':
		return r.advance(r.owl.Close())
	case r.kind == '(':
		return r.advance(r.owl.OpenGroup())
	case r.kind == word && !r.isName() && r.text[0] > '9':
		return r.keyword()
	case r.owl.Depth() == 0:
		return r.expected("an axiom")
	case r.isNodeID():
		r.owl.Term(r.in.Terms.Blank(r.text[len("_:"):]))
		return r.next()
	case r.kind == word && !r.isName():
		return r.advance(r.owl.Cardinality(r.text))
	}
	read := (*reader).iri
	if r.kind == '"' {
		read = (*reader).literal
	}
	t, err := read(r)
	if err == nil {
		r.owl.Term(t)
	}
	return err
}

func (r *reader) keyword() error {
	construct := owlmap.Lookup(r.text)
	if construct == nil {
		return r.errorf("%v; a name needs a prefix, as in :%.80s", owlmap.Unknown(string(r.text)), r.text)
	}
	if err := r.owl.Open(construct); err != nil {
		return r.placed(err)
	}
	if err := r.expectNext('(', "( after the keyword"); err != nil {
		return err
	}
	return r.next()
}

func (r *reader) iri() (t rdf.Term, err error) {
	if !r.isName() {
		return 0, r.expected("a name")
	}
	r.in.Line = r.line
	ref := r.text
	if r.kind == word {
		ref, err = r.owl.Expand(ref)
	}
	if err == nil {
		t, err = r.names.IRI(r.in.Base, ref)
	}
	return t, r.advance(err)
}

func (r *reader) literal() (rdf.Term, error) {
	r.lexical = append(r.lexical[:0], r.text...)
	if err := r.next(); err != nil {
		return 0, err
	}
	switch r.kind {
	case '@':
		if err := r.names.Language(r.text); err != nil {
			return 0, r.placed(err)
		}
		t := r.in.Terms.LangLiteral(r.lexical, r.text)
		return t, r.next()
	case '^':
		if err := r.next(); err != nil {
			return 0, err
		}
		datatype, err := r.iri()
		if err != nil {
			return 0, err
		}
		if datatype == rdf.PlainLiteral {
			return owlmap.PlainLiteral(r.in.Terms, r.lexical), nil
		}
		return r.names.Typed(r.lexical, datatype), nil
	}
	return r.in.Terms.Literal(r.lexical, rdf.XSDString), nil
}
