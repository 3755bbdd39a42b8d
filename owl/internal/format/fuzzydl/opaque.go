package fuzzydl

import (
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/owl/internal/rdf"
)

// words calls visit for each name that a node may hold. The dialects cut tokens apart in
// different places, and Python calls the degree of a in A "a:A", so all pieces are tried.
func (r *reader) words(i int, visit func(string)) {
	for j := i; j < r.nodes[i].next; j++ {
		if !r.isName(j) {
			continue
		}
		text := r.content(j)
		visit(text)
		for piece := range strings.FieldsFuncSeq(text, func(c rune) bool { return strings.ContainsRune("*+=(), ", c) }) {
			visit(piece)
			visit(strings.Trim(piece, "<>-"))
			for k, colons := 0, 0; k < len(piece) && colons < 16; k++ {
				if piece[k] == ':' {
					visit(piece[:k])
					colons++
				}
			}
		}
	}
}

// Reasons for a pin.
const (
	unknownForm = "an unknown form"
	aVariable   = "a variable"
)

// opaque returns a node for a form or concept that is not held as a tree, with some names in it.
func (r *reader) opaque(i int, cite string, names []axiom.ID) axiom.ID {
	return r.TBox.Add(axiom.Node{Op: axiom.Opaque, Name: r.spell(i), A: r.TBox.List(names, nil), Cite: cite})
}

// possibleNames returns a node for each thing that the words of a node may name. Whether anything
// has such a name is known only once all files are read, so no term is made for it.
func (r *reader) possibleNames(i int, cite string, individuals, onlyValues bool) (names []axiom.ID) {
	seen := map[string]bool{"": true}
	r.words(i, func(word string) {
		if seen[word] {
			return
		}
		seen[word] = true
		if individuals {
			names = append(names, r.TBox.Add(axiom.Node{Op: axiom.Nominal, Name: string(r.iri(word, rdf.AppendPlain)), Cite: cite}))
		}
		property := string(r.iri(word, rdf.AppendPlainProperty))
		names = append(names, r.TBox.Add(axiom.Node{Op: axiom.Property, Name: property, Data: onlyValues, Cite: cite}))
	})
	return names
}

// variables reads parts of an expression. It may hold features, and variables that stand for
// the degree of an individual.
func (r *reader) variables(nodes ...int) (names []axiom.ID) {
	for _, i := range nodes {
		for j := i; j < r.nodes[i].next; j++ {
			if r.isName(j) {
				names = append(names, r.possibleNames(j, aVariable, strings.Contains(r.content(j), ":"), true)...)
			}
		}
	}
	return names
}

// unknown passes over a form or concept that neither dialect has. It may mean anything for
// the individuals, roles and features that it names.
func (r *reader) unknown(i int) axiom.ID {
	r.doubt = unknownForm
	r.unknowns++
	if r.unknowns == 1 {
		r.notice(r.nodes[i].start, "the form %.80s is unknown; such forms pass through, and pin the individuals that they name", r.spell(i))
	}
	return r.opaque(i, unknownForm, r.possibleNames(i, unknownForm, true, false))
}
