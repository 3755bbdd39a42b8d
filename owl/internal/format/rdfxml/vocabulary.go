package rdfxml

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/xmlscan"
)

const otherFormats = "write Turtle (WriteOptions.Format ttl) or N-Triples instead"

// A vocabulary gives element names to the properties and classes of a dataset. All must be
// known before the first is written, since the root element declares their namespaces.
type vocabulary struct {
	terms    *rdf.Terms
	prefixes []rdf.Prefix      // to declare
	prefixOf map[string]string // by namespace
	taken    map[string]bool   // names of prefixes
	elements rdf.Map[string]   // "" for a class that has no element name
	noted    rdf.Map[bool]     // classes already tried
	rdf12    bool
	its      bool     // a literal has a direction
	graded   []uint32 // how many statements of each bulk subject have a degree
	err      error
}

// newVocabulary goes through all of d, bulk included, and fails if RDF/XML cannot express it.
func newVocabulary(d *rdf.Dataset) (*vocabulary, error) {
	v := &vocabulary{terms: d.Terms, prefixOf: map[string]string{}, taken: map[string]bool{"its": true}}
	v.declare(rdf.Prefix{Name: "rdf", IRI: rdf.RDFNS})
	for _, p := range d.Prefixes {
		usable := p.Name == "" || xmlscan.IsNCName(p.Name) && isPortable(p.Name) && !startsWithXML(p.Name)
		if usable && !v.taken[p.Name] && isNamespace(p.IRI) {
			v.declare(p)
		}
	}
	for _, t := range d.Triples {
		v.note(t)
	}
	if bulk := d.Bulk; bulk != nil {
		var statements []rdf.Statement
		graded := false
		v.graded = make([]uint32, len(bulk.Subjects))
		for i, s := range bulk.Subjects {
			statements = bulk.Describe(statements[:0], i)
			for _, st := range statements {
				v.note(rdf.Triple{S: s, P: st.P, O: st.O})
				if st.Degree != 0 {
					v.note(rdf.Triple{S: s, P: bulk.Property, O: st.Degree})
					v.graded[i]++
					graded = true
				}
			}
		}
		if class, parts := bulk.Style.Scaffold(); graded && class != 0 {
			for _, t := range []rdf.Term{class, parts.S, parts.P, parts.O} {
				v.name(t, true)
			}
		} else if graded {
			v.rdf12 = true
		}
	}
	return v, v.err
}

func isNamespace(iri string) bool {
	// A namespace that extends RDF's is forbidden, and parsers warn of it.
	return rdf.HasScheme(iri) && iri != xmlscan.XMLNS && iri != "http://www.w3.org/2000/xmlns/" &&
		(iri == rdf.RDFNS || !strings.HasPrefix(iri, rdf.RDFNS)) && firstForbidden(iri) < 0
}

func (v *vocabulary) declare(p rdf.Prefix) {
	v.prefixes, v.taken[p.Name] = append(v.prefixes, p), true
	if _, ok := v.prefixOf[p.IRI]; !ok {
		v.prefixOf[p.IRI] = p.Name
	}
}

func (v *vocabulary) note(t rdf.Triple) {
	for {
		if v.elements.Get(t.P) == "" && !v.name(t.P, true) && v.err == nil {
			v.err = fmt.Errorf("RDF/XML cannot express the property <%s>, which does not end in an XML name that it may use; %s",
				v.terms.Text(t.P), otherFormats)
		}
		if v.terms.Kind(t.O) != rdf.TripleTerm {
			break
		}
		t, v.rdf12 = v.terms.Triple(t.O), true
	}
	switch kind := v.terms.Kind(t.O); {
	case kind == rdf.Literal && v.terms.Datatype(t.O) == rdf.DirLangString:
		v.rdf12, v.its = true, true
	case kind == rdf.IRI && t.P == rdf.Type && !v.noted.Get(t.O):
		*v.noted.At(t.O) = true
		v.name(t.O, false)
	}
}

// name finds an element name for t. Only if it must have one is a prefix made up for it.
func (v *vocabulary) name(t rdf.Term, must bool) bool {
	iri := v.terms.Text(t)
	if v.terms.Kind(t) != rdf.IRI || iriRole(iri) != ordinary {
		return false
	}
	cuts := nameStarts(iri, isPortableRune)
	if len(cuts) == 0 && must {
		cuts = nameStarts(iri, xmlscan.IsChar)
	}
	if len(cuts) == 0 {
		return false
	}
	i := slices.IndexFunc(cuts, func(cut int) bool { _, ok := v.prefixOf[iri[:cut]]; return ok })
	if i < 0 {
		i = len(cuts) - 1
		if !v.invent(iri[:cuts[i]], must) {
			return false
		}
	}
	name := iri[cuts[i]:]
	if prefix := v.prefixOf[iri[:cuts[i]]]; prefix != "" {
		name = prefix + ":" + name
	}
	if !must && strings.EqualFold(iri[cuts[i]:], "fuzzyOwl2") {
		return false // the reader would take it for a label
	}
	*v.elements.At(t) = name
	return true
}

func (v *vocabulary) invent(space string, must bool) bool {
	for _, p := range rdf.StandardPrefixes() {
		if p.IRI == space && !v.taken[p.Name] {
			v.declare(p)
			return true
		}
	}
	if !must || !isNamespace(space) {
		return false
	}
	for n := len(v.prefixes); ; n++ {
		if name := "ns" + strconv.Itoa(n); !v.taken[name] {
			v.declare(rdf.Prefix{Name: name, IRI: space})
			return true
		}
	}
}

// nameStarts returns the offsets from which the rest of an IRI is an XML name, last first.
// None cuts a percent-encoded byte, unless there is no other.
func nameStarts(iri string, allowed func(rune) bool) []int {
	var cuts []int
	for i := len(iri); i > 0; {
		r, size := utf8.DecodeLastRuneInString(iri[:i])
		if !allowed(r) || !rdf.IsNameChar(r) && r != '.' {
			break
		}
		i -= size
		if rdf.IsNameStart(r) && (len(cuts) == 0 || !strings.Contains(iri[max(0, i-2):i], "%")) {
			cuts = append(cuts, i)
		}
	}
	return cuts
}

// isPortableRune errs towards no. Java's XML parser, and so Protégé, has the name characters of
// XML 1.0's fourth edition, which are fewer: here are Latin, Greek, Cyrillic, kana, Han and Hangul.
func isPortableRune(r rune) bool {
	return r < 0x132 || 0x141 <= r && r <= 0x17E && r != 0x149 || 0x3AC <= r && r <= 0x3CE ||
		0x391 <= r && r <= 0x3A9 && r != 0x3A2 || 0x410 <= r && r <= 0x44F ||
		0x3041 <= r && r <= 0x3094 || 0x30A1 <= r && r <= 0x30FA ||
		0x4E00 <= r && r <= 0x9FA5 || 0xAC00 <= r && r <= 0xD7A3
}

func isPortable(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return !isPortableRune(r) })
}

// firstForbidden returns the first character of a text that XML cannot hold, or -1.
func firstForbidden(text string) rune {
	for i := range len(text) {
		// Beyond ASCII only U+FFFE and U+FFFF are forbidden, and both start with this byte.
		if c := text[i]; c < ' ' || c == 0xEF {
			if r, _ := utf8.DecodeRuneInString(text[i:]); !xmlscan.IsChar(r) {
				return r
			}
		}
	}
	return -1
}
