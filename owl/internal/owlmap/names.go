package owlmap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// Names shortens the IRIs of a dataset, and labels its blank nodes. Many goroutines may use it at once,
// but for the label of a node that is no bulk subject.
type Names struct {
	*rdf.Terms
	Labels *rdf.Labels
	// Prefixes are those to declare.
	Prefixes []rdf.Prefix

	byNamespace map[string]string
	lengths     []int // of the namespaces, descending
}

// NewNames keeps the dataset's prefixes, but for those that OWL 2 reserves or that not every tool reads.
func NewNames(d *rdf.Dataset) *Names {
	n := &Names{Terms: d.Terms, Labels: rdf.NewLabels(d), byNamespace: map[string]string{}}
	standard := rdf.StandardPrefixes()
	for _, p := range d.Prefixes {
		isReserved := slices.ContainsFunc(standard, func(s rdf.Prefix) bool { return s.Name == p.Name || s.IRI == p.IRI })
		if !isReserved && rdf.HasScheme(p.IRI) && (p.Name == "" || isPlainName(p.Name) && p.Name[0] != '_') {
			n.Prefixes = append(n.Prefixes, p)
		}
	}
	n.Prefixes = append(n.Prefixes, standard...)
	for _, p := range slices.Backward(n.Prefixes) {
		n.byNamespace[p.IRI] = p.Name
		n.lengths = append(n.lengths, len(p.IRI))
	}
	slices.SortFunc(n.lengths, func(a, b int) int { return cmp.Compare(b, a) })
	n.lengths = slices.Compact(n.lengths)
	return n
}

// isPlainName errs towards no, since the readers of these syntaxes differ in what they take for a name.
func isPlainName(name string) bool {
	for i := range len(name) {
		switch c := name[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z', c == '_':
		case i > 0 && ('0' <= c && c <= '9' || c == '-' || c == '.' && i+1 < len(name)):
		default:
			return false
		}
	}
	return name != ""
}

// Abbreviate splits an IRI into the name of a prefix and the rest, if it can.
func (n *Names) Abbreviate(iri string) (prefix, local string, ok bool) {
	for _, length := range n.lengths {
		if length >= len(iri) || !isPlainName(iri[length:]) {
			continue
		}
		if name, ok := n.byNamespace[iri[:length]]; ok {
			return name, iri[length:], true
		}
	}
	return "", "", false
}

// quote returns a term for a message.
func (n *Names) quote(t rdf.Term) string {
	text := n.Text(t)
	switch n.Kind(t) {
	case rdf.Blank:
		return "[]"
	case rdf.TripleTerm:
		return "<<( ... )>>"
	case rdf.Literal:
		return fmt.Sprintf("%.60q", strings.TrimSpace(text))
	}
	if prefix, local, ok := n.Abbreviate(text); ok {
		return prefix + ":" + local
	}
	return fmt.Sprintf("<%.200s>", text)
}

// AppendIRI appends an IRI, and percent-encodes what none may hold, which laxer syntaxes let through.
func AppendIRI(dst []byte, iri string) []byte {
	start := 0
	for i := range len(iri) {
		if !rdf.IsIRIByte(iri[i]) {
			dst, start = fmt.Appendf(append(dst, iri[start:i]...), "%%%02X", iri[i]), i+1
		}
	}
	return append(dst, iri[start:]...)
}
