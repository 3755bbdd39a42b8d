// Package intern turns IRIs and language tags, as XML, JSON and OWL files spell them, into terms.
// Those syntaxes let through text that Turtle could not write, so it is mended or refused here.
package intern

import (
	"bytes"
	"fmt"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// An Interner makes the terms of one file. Its errors have no position; the caller adds it.
type Interner struct {
	in            *rdf.Input
	first         rdf.Term          // IRIs below it come from other files
	mended        map[rdf.Term]bool // IRIs in which a character was percent-encoded
	iri, resolved []byte
}

// NewInterner returns an Interner that adds to in.Terms and in.Notices.
func NewInterner(in *rdf.Input) *Interner {
	_, first := in.Terms.Range(rdf.IRI)
	return &Interner{in: in, first: first, mended: map[rdf.Term]bool{}}
}

var iriBytes = rdf.NewByteSet(rdf.IsIRIByte)

// Resolve returns ref as an absolute IRI, valid until the next call. White space around it
// is dropped, and a character that no IRI may hold is percent-encoded; it reports the latter.
func (n *Interner) Resolve(base string, ref []byte) (iri []byte, encoded bool) {
	if !rdf.HoldsAll(iriBytes, ref) {
		ref = bytes.Trim(ref, " \t\r\n")
		n.iri = n.iri[:0]
		for _, c := range ref {
			if rdf.IsIRIByte(c) {
				n.iri = append(n.iri, c)
			} else {
				n.iri, encoded = fmt.Appendf(n.iri, "%%%02X", c), true
			}
		}
		ref = n.iri
		if encoded {
			n.in.Notice("an IRI holds a space or another character that IRIs may not, and is read as <%.200s>", ref)
		} else {
			n.in.Notice("the white space around <%.200s> is ignored", ref)
		}
	}
	if rdf.HasScheme(ref) {
		return ref, encoded
	}
	n.resolved = rdf.AppendResolved(n.resolved[:0], base, ref)
	return n.resolved, encoded
}

// IRI interns what Resolve returns. It fails if mending would make two names of the file one.
func (n *Interner) IRI(base string, ref []byte) (rdf.Term, error) {
	iri, encoded := n.Resolve(base, ref)
	_, known := n.in.Terms.Range(rdf.IRI)
	t := n.in.Terms.IRI(iri)
	if !encoded && len(n.mended) == 0 || t < n.first {
		return t, nil
	}
	if t < known && n.mended[t] != encoded {
		return 0, fmt.Errorf("<%.200s> is written both with and without percent-encoding; "+
			"spell it one way, or rename one if they are two things", iri)
	}
	if encoded {
		n.mended[t] = true
	}
	return t, nil
}

// HasMended reports whether an IRI has been percent-encoded. Every later one must then pass through n.
func (n *Interner) HasMended() bool { return len(n.mended) > 0 }

// Typed interns a literal with a datatype.
func (n *Interner) Typed(lexical []byte, datatype rdf.Term) rdf.Term {
	terms := n.in.Terms
	if datatype == rdf.LangString || datatype == rdf.DirLangString {
		n.in.Notice("an rdf:langString without a language is read as a plain string")
		datatype = rdf.XSDString
	} else if name, ok := strings.CutPrefix(terms.Text(datatype), "xsd:"); ok && !n.in.Strict {
		n.in.Notice("the datatype <xsd:%s> is read as xsd:%[1]s", name)
		datatype = terms.IRIString(rdf.XSDNS + name)
	}
	return terms.Literal(lexical, datatype)
}

// Language checks a tag that is not empty. It mends en_GB to en-GB, in place.
func (n *Interner) Language(tag []byte) error {
	if !IsLanguage(tag) {
		mended := bytes.ReplaceAll(tag, []byte("_"), []byte("-"))
		if !IsLanguage(mended) {
			return fmt.Errorf("%.80q is not a language tag; write one such as en or pt-BR", tag)
		}
		n.in.Notice("the language %s is read as %s", tag, mended)
		copy(tag, mended)
	}
	return nil
}

// IsLanguage reports whether a tag has the form of BCP 47, as Turtle checks it.
func IsLanguage(tag []byte) bool {
	start := 0
	for i, c := range tag {
		switch {
		case c == '-' && i > start:
			start = i + 1
		case i-start < 8 && ('a' <= c|0x20 && c|0x20 <= 'z' || start > 0 && '0' <= c && c <= '9'):
		default:
			return false
		}
	}
	return start < len(tag)
}

// IsPrefixName reports whether Turtle can declare a prefix of this name, which may be empty.
func IsPrefixName(name string) bool {
	for i, r := range name {
		if i == 0 && (r == '_' || !rdf.IsNameStart(r)) || !rdf.IsNameChar(r) && r != '.' {
			return false
		}
	}
	return !strings.HasSuffix(name, ".")
}
