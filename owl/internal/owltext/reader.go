package owltext

import (
	"bytes"

	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/rdf"
)

// A Reader makes terms of tokens. In every method, the lexer's token is the first one not consumed yet.
type Reader struct {
	Lexer
	OWL     *owlmap.Mapper
	Names   *intern.Interner
	lexical []byte
	recent  rdf.Recent // of the names that are words
}

// NewReader returns a reader that stands before the first token. Each byte of punctuation is a token by itself.
func NewReader(in *rdf.Input, punctuation string, window int) *Reader {
	return &Reader{Lexer: newLexer(in, punctuation, window), OWL: owlmap.New(in), Names: intern.NewInterner(in)}
}

// Prefix declares a prefix, and forgets the recent names, which it may give another meaning.
func (r *Reader) Prefix(name, iri string) {
	r.OWL.Prefix(name, iri)
	r.recent = rdf.Recent{}
}

// NodeID consumes the token, for which IsNodeID holds.
func (r *Reader) NodeID() (rdf.Term, error) {
	t := r.In.Terms.Blank(r.Text[len("_:"):])
	return t, r.Next()
}

// Placed gives an error the position of the token.
func (r *Reader) Placed(err error) error {
	if err != nil {
		return r.Errorf("%v", err)
	}
	return nil
}

// Advance goes on to the next token, unless this one has given an error.
func (r *Reader) Advance(err error) error {
	if err != nil {
		return r.Placed(err)
	}
	return r.Next()
}

// Expected returns the error for a token that is not what should follow.
func (r *Reader) Expected(what string) error {
	if r.Kind == EOF {
		return r.Errorf("the file ends where %s should follow; check that it is complete", what)
	}
	return r.Errorf("expected %s; correct it, or name the file's syntax with Source.Format", what)
}

// ExpectNext moves to the next token, which must be of a kind.
func (r *Reader) ExpectNext(k Kind, what string) error {
	if err := r.Next(); err != nil || r.Kind == k {
		return err
	}
	return r.Expected(what)
}

// IsKeyword reports whether the token is a word.
func (r *Reader) IsKeyword(name string) bool { return r.Kind == Word && string(r.Text) == name }

// IsNodeID reports whether the token names an anonymous individual.
func (r *Reader) IsNodeID() bool { return r.Kind == Word && bytes.HasPrefix(r.Text, []byte("_:")) }

// IRI consumes a full IRI or a name. A name without a colon has the empty prefix.
func (r *Reader) IRI() (t rdf.Term, err error) {
	if r.Kind != '<' && (r.Kind != Word || r.IsNodeID()) {
		return 0, r.Expected("a name")
	}
	r.In.Line = r.Line
	if r.Kind == Word {
		t, err = r.expand(r.Text)
	} else {
		t, err = r.Names.IRI(r.In.Base, r.Text)
	}
	return t, r.Advance(err)
}

func (r *Reader) expand(name []byte) (rdf.Term, error) {
	known := r.recent.At(name)
	if *known != 0 {
		return *known, nil
	}
	ref, err := r.OWL.Expand(name)
	if err == nil {
		*known, err = r.Names.IRI(r.In.Base, ref)
	}
	return *known, err
}

// Literal consumes a quoted string with its language or datatype.
func (r *Reader) Literal() (rdf.Term, error) {
	r.lexical = append(r.lexical[:0], r.Text...)
	if err := r.Next(); err != nil {
		return 0, err
	}
	switch r.Kind {
	case '@':
		if err := r.Names.Language(r.Text); err != nil {
			return 0, r.Placed(err)
		}
		t := r.In.Terms.LangLiteral(r.lexical, r.Text)
		return t, r.Next()
	case '^':
		if err := r.Next(); err != nil {
			return 0, err
		}
		datatype, err := r.IRI()
		if err != nil {
			return 0, err
		}
		if datatype == rdf.PlainLiteral {
			return owlmap.PlainLiteral(r.In.Terms, r.lexical), nil
		}
		return r.Names.Typed(r.lexical, datatype), nil
	}
	return r.In.Terms.Literal(r.lexical, rdf.XSDString), nil
}
