package fuzzydl

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
)

// A namer gives the terms of other syntaxes names that both dialects read, and never two terms one.
type namer struct {
	*KB
	given   rdf.Map[string]
	taken   map[string]bool
	tries   map[string]int // by stem
	changed int
	example string
}

func newNamer(kb *KB) *namer {
	return &namer{KB: kb, taken: map[string]bool{}, tries: map[string]int{}}
}

// reserved are the words, beside the heads of forms and concepts, that are no names to Java.
const reserved = " instance related lukasiewicz zadeh classical linear-modifier triangular-modifier crisp left-shoulder right-shoulder" +
	" triangular trapezoidal linear modified true false f- define-concrete-feature "

// isInvented reports whether a name is one such as i1, which fuzzyDL gives to an individual that it invents. It takes
// one of that name in the file for its own, without a word.
func isInvented(name string) bool {
	return len(name) > 1 && name[0] == 'i' && name[1] != '0' && strings.Trim(name[1:], "0123456789") == ""
}

func isReserved(name string) bool {
	if isInvented(name) {
		return true
	}
	name = strings.ToLower(name)
	return formSignature(name) != "" || conceptSignature(name) != "" || strings.Contains(reserved, " "+name+" ")
}

// local returns what a term is best called.
func (n *namer) local(t rdf.Term) string {
	iri := n.terms.Text(t)
	if n.terms.Kind(t) == rdf.Blank {
		return "_" + iri
	}
	if name, ok := rdf.Plain(iri); ok {
		return name
	}
	name := model.Local(iri)
	if decoded, err := url.PathUnescape(name); err == nil && strings.HasPrefix(iri, n.namespace) {
		return decoded
	}
	return name
}

// portable returns the nearest name that both dialects read.
func portable(name string) string {
	var b strings.Builder
	for i, c := range name {
		switch {
		case 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', c == '_':
		case '0' <= c && c <= '9', c == '-', c == '.':
			if i == 0 {
				b.WriteByte('_')
			}
		case c > '~':
			fmt.Fprintf(&b, "_%04X", c)
			continue
		default:
			c = '_'
		}
		b.WriteRune(c)
	}
	if name == "" || isReserved(b.String()) {
		b.WriteByte('_')
	}
	return b.String()
}

func (n *namer) isFree(name string) bool {
	return !n.taken[name] && (len(n.files) == 0 || n.spelling.Get(n.find(name)) == "")
}

// reserve gives terms their own names where those will do, before any other can be changed into them.
func (n *namer) reserve(terms ...rdf.Term) {
	for _, t := range terms {
		if n.terms.Kind(t) != rdf.IRI || t == rdf.Type || n.known(t) != "" {
			continue
		}
		if name := n.local(t); portable(name) == name && n.isFree(name) {
			*n.given.At(t), n.taken[name] = name, true
		}
	}
}

func (n *namer) known(t rdf.Term) string {
	switch {
	case t == rdf.Thing:
		return "*top*"
	case t == rdf.Nothing:
		return "*bottom*"
	case n.spelling.Get(t) != "":
		return n.spelling.Get(t)
	}
	return n.given.Get(t)
}

// of returns the name of a term.
func (n *namer) of(t rdf.Term) string {
	if name := n.known(t); name != "" {
		return name
	}
	name := n.fresh(portable(n.local(t)))
	*n.given.At(t) = name
	if name != n.local(t) && n.terms.Kind(t) == rdf.IRI {
		n.changed++
		if n.changed == 1 {
			n.example = fmt.Sprintf("%.80q is written %.80s", n.local(t), name)
		}
	}
	return name
}

// fresh takes a free name that starts with a stem.
func (n *namer) fresh(stem string) string {
	name := stem
	for !n.isFree(name) {
		n.tries[stem]++
		name = stem + "_" + strconv.Itoa(n.tries[stem]+1)
	}
	n.taken[name] = true
	return name
}

func (n *namer) notices() []string {
	if n.changed == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s changed to suit fuzzyDL or to stay distinct: %s; for a map with the new names, convert first",
		phrase.Count(n.changed, "name"), n.example)}
}
