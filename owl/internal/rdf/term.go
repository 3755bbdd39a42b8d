// Package rdf is what the syntaxes share: interned terms, the Sink that a reader feeds,
// the Dataset that a writer takes, and errors with positions. It knows nothing of degrees
// or individuals.
package rdf

import (
	"encoding/binary"
	"strings"
	"unsafe"
)

// A Term stands for an IRI, blank node, literal or triple term of one [Terms] table.
// Two terms are the same RDF term exactly when they are equal. The zero Term is none.
//
// Its top bits say on which shelf of the table it is, and so what kind it is, which is asked
// too often to be looked up. The others number it there, in order of first appearance.
type Term uint32

const indexBits = 29

// The shelves. Those from anonymous on have no entries.
const (
	iris = iota
	labels
	literals
	tripleTerms
)

var (
	kindOnShelf = [8]Kind{IRI, Blank, Literal, TripleTerm, Blank, Blank, Blank, Blank}
	shelfOfKind = [8]Term{IRI: iris, Blank: labels, Literal: literals, TripleTerm: tripleTerms, langLiteral: literals, langTag: labels}
)

func (t Term) shelf() Term { return t >> indexBits }

// Index returns the number of an IRI, literal or triple term among those of its kind.
func (t Term) Index() int { return int(t & (1<<indexBits - 1)) }

// anonymous marks a blank node that has no label. Such a node is only a number, so the
// millions of them that carry degrees take no room in the table.
const anonymous Term = 1 << 31

// A Triple is one statement.
type Triple struct{ S, P, O Term }

// Kind is the sort of a term.
type Kind uint8

// The kinds of term.
const (
	None Kind = iota
	IRI
	Blank
	Literal
	TripleTerm
	// The table stores two more kinds, which callers never see.
	langLiteral
	langTag
)

// A tag holds a term's kind and, in its low bits, what tells it from others of the same
// text: a literal's datatype or language, or a blank node's file.
type tag uint32

func makeTag(k Kind, detail Term) tag { return tag(k)<<indexBits | tag(detail.Index()) }
func (t tag) kind() Kind              { return Kind(t >> indexBits) }
func (t tag) detail() Term            { return Term(t & (1<<indexBits - 1)) }
func (t tag) language() Term          { return labels<<indexBits | t.detail() }

// IRI interns an absolute IRI. Like every method here, it copies the text if it is new.
func (ts *Terms) IRI(text []byte) Term { return ts.HashedIRI(text, Hash(text)) }

// HashedIRI is IRI for a caller that has computed Hash(text) already.
func (ts *Terms) HashedIRI(text []byte, hash uint32) Term {
	return ts.intern(makeTag(IRI, 0), text, hash)
}

// Node is IRI for the two parts of one that the reader only passes on, as it does with most subjects and objects.
// The table of a draft does not look such an IRI up, as the run's table will: it may give one IRI many terms.
func (ts *Terms) Node(namespace string, local []byte) Term {
	if ts.room == 0 {
		ts.scratch = append(append(ts.scratch[:0], namespace...), local...)
		return ts.IRI(ts.scratch)
	}
	t := ts.store(makeTag(IRI, 0), bytesOf(namespace), local)
	if t == 0 {
		return Nil
	}
	return t
}

// IRIString is IRI for a string.
func (ts *Terms) IRIString(text string) Term { return ts.IRI(bytesOf(text)) }

// FindIRI returns the term of an IRI, or 0 if it was never interned.
func (ts *Terms) FindIRI(text string) Term {
	b := bytesOf(text)
	t, _ := ts.find(makeTag(IRI, 0), b, Hash(b))
	return t
}

// Literal interns a literal. A simple literal has the datatype XSDString.
func (ts *Terms) Literal(lexical []byte, datatype Term) Term {
	return ts.intern(makeTag(Literal, datatype), lexical, Hash(lexical))
}

// LiteralString is Literal for a string.
func (ts *Terms) LiteralString(lexical string, datatype Term) Term {
	return ts.Literal(bytesOf(lexical), datatype)
}

// LangLiteral interns a language-tagged string. The tag may end in "--ltr" or "--rtl",
// and is stored in lower case, as RDF compares tags without regard to case.
func (ts *Terms) LangLiteral(lexical, lang []byte) Term {
	ts.scratch = ts.scratch[:0]
	for _, c := range lang {
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		ts.scratch = append(ts.scratch, c)
	}
	language := ts.intern(makeTag(langTag, 0), ts.scratch, Hash(ts.scratch))
	return ts.intern(makeTag(langLiteral, language), lexical, Hash(lexical))
}

// Blank interns the blank node with this label in the current file.
func (ts *Terms) Blank(label []byte) Term {
	return ts.intern(makeTag(Blank, ts.file), label, Hash(label))
}

// NewBlank returns a blank node that no other term equals.
func (ts *Terms) NewBlank() Term { return anonymous | (ts.skipBlanks(1) + 1) }

// skipBlanks takes n numbers for blank nodes, and returns the one before them.
func (ts *Terms) skipBlanks(n Term) (before Term) {
	if ts.blanks+n >= anonymous {
		ts.full = true
		return 0
	}
	ts.blanks += n
	return ts.blanks - n
}

// NextFile starts a new scope for blank node labels.
func (ts *Terms) NextFile() { ts.file++ }

// TripleTerm interns <<( s p o )>>.
func (ts *Terms) TripleTerm(t Triple) Term {
	b := binary.LittleEndian.AppendUint32(ts.scratch[:0], uint32(t.S))
	b = binary.LittleEndian.AppendUint32(b, uint32(t.P))
	ts.scratch = binary.LittleEndian.AppendUint32(b, uint32(t.O))
	return ts.intern(makeTag(TripleTerm, 0), ts.scratch, Hash(ts.scratch))
}

// Kind returns the sort of t.
func (ts *Terms) Kind(t Term) Kind {
	if t == 0 {
		return None
	}
	return kindOnShelf[t.shelf()]
}

// Text returns an IRI, a literal's lexical form, or a blank node's label (empty if it has
// none). It does not allocate.
func (ts *Terms) Text(t Term) string {
	if t >= anonymous {
		return ""
	}
	b := ts.text(ts.entry(t))
	// The bytes of a term never change once stored, so a string may share them.
	return unsafe.String(unsafe.SliceData(b), len(b))
}

// Datatype returns a literal's datatype: LangString or DirLangString if it has a language.
func (ts *Terms) Datatype(literal Term) Term {
	tag := ts.entry(literal).tag
	switch {
	case tag.kind() != langLiteral:
		return tag.detail()
	case strings.Contains(ts.Text(tag.language()), "--"):
		return DirLangString
	}
	return LangString
}

// Lang returns a literal's language tag with its direction, or "".
func (ts *Terms) Lang(literal Term) string {
	if tag := ts.entry(literal).tag; tag.kind() == langLiteral {
		return ts.Text(tag.language())
	}
	return ""
}

// Triple returns the parts of a triple term.
func (ts *Terms) Triple(t Term) Triple {
	b := ts.text(ts.entry(t))
	at := func(i int) Term { return Term(binary.LittleEndian.Uint32(b[4*i:])) }
	return Triple{at(0), at(1), at(2)}
}

// bytesOf views a string as bytes, which the caller must not change.
func bytesOf(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }
