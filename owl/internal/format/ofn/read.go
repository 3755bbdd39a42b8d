// Package ofn reads and writes the functional-style syntax of OWL 2.
package ofn

import (
	"bytes"

	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/owltext"
	"fdlmin/owl/internal/rdf"
)

type reader struct{ *owltext.Reader }

// Read sends the triples of an ontology to in.Sink, axiom by axiom.
func Read(in *rdf.Input) error { return readSized(in, owltext.Window) }

func readSized(in *rdf.Input, window int) error {
	r := reader{owltext.NewReader(in, "()=", window)}
	if err := r.header(); err != nil {
		return err
	}
	for r.Kind != ')' || r.OWL.Depth() > 0 {
		if err := r.step(); err != nil {
			return err
		}
	}
	line := r.Line
	if err := r.Next(); err != nil {
		return err
	}
	if r.Kind != owltext.EOF {
		return r.Errorf("text follows the ) on line %d that ends the ontology; look for a ) too many", line)
	}
	r.OWL.End()
	return nil
}

func (r reader) isName() bool {
	return r.Kind == '<' || r.Kind == owltext.Word && bytes.IndexByte(r.Text, ':') >= 0
}

func (r reader) header() error {
	err := r.Next()
	for err == nil && r.IsKeyword("Prefix") {
		err = r.prefix()
	}
	if err != nil {
		return err
	}
	if !r.IsKeyword("Ontology") {
		return r.Expected("Prefix( or Ontology(")
	}
	line := r.Line
	err = r.ExpectNext('(', "(")
	if err == nil {
		err = r.Next()
	}
	var iris [2]rdf.Term
	for i := 0; i < len(iris) && err == nil && r.isName(); i++ {
		iris[i], err = r.IRI()
	}
	if err == nil {
		r.In.Line = line
		r.OWL.Begin(iris[0], iris[1])
	}
	return err
}

func (r reader) prefix() error {
	const form = "the form Prefix(name:=<IRI>)"
	var name []byte
	var iri string
	for _, k := range []owltext.Kind{'(', owltext.Word, '=', '<', ')'} {
		if err := r.ExpectNext(k, form); err != nil {
			return err
		}
		r.In.Line = r.Line
		switch k {
		case owltext.Word:
			name = bytes.Clone(r.Text)
			if bytes.IndexByte(name, ':') != len(name)-1 {
				return r.Expected(form)
			}
		case '<':
			resolved, _ := r.Names.Resolve(r.In.Base, r.Text)
			iri = string(resolved)
		}
	}
	r.Prefix(string(name[:len(name)-1]), iri)
	return r.Next()
}

// step consumes a bracket with its keyword, or an operand.
func (r reader) step() error {
	r.In.Line = r.Line
	switch {
	case r.Kind == owltext.EOF && r.OWL.Depth() > 0:
		name, line := r.OWL.Innermost()
		return r.Errorf("the file ends before %s of line %d is closed; check that it is complete", name, line)
	case r.Kind == owltext.EOF:
		return r.Expected("the ) that ends the ontology")
	case r.Kind == ')':
		return r.Advance(r.OWL.Close())
	case r.Kind == '(':
		return r.Advance(r.OWL.OpenGroup())
	case r.Kind == owltext.Word && !r.isName() && r.Text[0] > '9':
		return r.keyword()
	case r.OWL.Depth() == 0:
		return r.Expected("an axiom")
	case r.Kind == owltext.Word && !r.isName():
		return r.Advance(r.OWL.Cardinality(r.Text))
	}
	read := (*owltext.Reader).IRI
	if r.Kind == '"' {
		read = (*owltext.Reader).Literal
	} else if r.IsNodeID() {
		read = (*owltext.Reader).NodeID
	}
	t, err := read(r.Reader)
	if err == nil {
		r.OWL.Term(t)
	}
	return err
}

func (r reader) keyword() error {
	construct := owlmap.Lookup(r.Text)
	if construct == nil {
		return r.Errorf("%v; a name needs a prefix, as in :%.80s", owlmap.Unknown(string(r.Text)), r.Text)
	}
	if err := r.OWL.Open(construct); err != nil {
		return r.Placed(err)
	}
	if err := r.ExpectNext('(', "( after the keyword"); err != nil {
		return err
	}
	return r.Next()
}
