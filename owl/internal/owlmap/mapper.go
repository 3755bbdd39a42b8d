// Package owlmap relates OWL 2 to triples, by the W3C's "Mapping to RDF Graphs", and SWRL rules as
// OWL API does. One table of constructs (constructs.go) drives both directions.
//
// The functional syntax, OWL/XML and Manchester syntax are spellings of one tree, and their readers
// only spell it out to a [Mapper]: Open, operands, Close. The Mapper is a stack machine. Closing a
// construct checks its operands, sends its triples and leaves one operand in their place, so it holds
// no more than the axiom being read. Its errors have no position; the reader adds it.
//
// [Write] goes the other way. It finds the tree of each axiom in a dataset, and hands it to a [Printer].
package owlmap

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/rdf"
)

// A Mapper maps one ontology.
type Mapper struct {
	in       *rdf.Input
	ontology rdf.Term
	prefixes map[string]string
	scratch  []byte

	open     []frame
	operands []operand // of the open constructs
	notes    []operand // the annotations of the construct being closed
	nested   []operand // annotations on annotations, of the current axiom

	entities rdf.Map[usage]
	repeats
}

type frame struct {
	construct *Construct
	line      int
	first     int // where its operands start
	groups    int // the bracketed groups of a HasKey so far
}

type operand struct {
	sorts sort // all that it can be
	term  rdf.Term
	// detail is the property of an annotation, or the class that declares an entity.
	detail   rdf.Term
	from, to int // an annotation's own annotations, in Mapper.nested
}

// usage has the sorts of entity that an IRI is used as, those that it is declared as, and for a property
// those that it has assertions as.
type usage struct{ used, declared, asserts uint8 }

// New returns a Mapper that sends triples to in.Sink.
func New(in *rdf.Input) *Mapper {
	m := &Mapper{in: in, prefixes: map[string]string{}}
	m.asserter, _ = in.Sink.(asserter)
	for _, p := range rdf.StandardPrefixes() {
		m.prefixes[p.Name] = p.IRI
	}
	return m
}

// Prefix declares a prefix, named without its colon.
func (m *Mapper) Prefix(name, iri string) {
	m.prefixes[name] = iri
	// OWL API binds the empty prefix to OWL itself when it has no other use for it.
	if name != "xml" && (name != "" || iri != rdf.OWLNS) && intern.IsPrefixName(name) {
		m.in.Sink.Prefix(name, iri)
	}
}

// HasPrefix reports whether a prefix is declared.
func (m *Mapper) HasPrefix(name string) bool { return m.prefixes[name] != "" }

// Expand returns the IRI of a prefixed name, valid until the next call.
// A name without a colon has the empty prefix.
func (m *Mapper) Expand(name []byte) ([]byte, error) {
	prefix, local, ok := bytes.Cut(name, []byte{':'})
	if !ok {
		prefix, local = nil, name
	}
	space, ok := m.prefixes[string(prefix)]
	if !ok {
		return nil, fmt.Errorf("the prefix of %.80s is not declared; add a Prefix for %.80q at the top of the file",
			name, string(prefix)+":")
	}
	m.scratch = append(append(m.scratch[:0], space...), local...)
	return m.scratch, nil
}

// Begin sends the ontology's header. Either IRI may be 0.
func (m *Mapper) Begin(iri, version rdf.Term) {
	m.ontology = iri
	if iri == 0 {
		m.ontology = m.in.Terms.NewBlank()
	}
	m.in.Sink.Triple(m.ontology, rdf.Type, rdf.Ontology)
	if version != 0 {
		m.in.Sink.Triple(m.ontology, rdf.VersionIRI, version)
	}
}

// End declares the entities that were used without a declaration, as OWL API does when it
// saves. Without that, triples could not tell an annotation from an assertion.
func (m *Mapper) End() {
	m.restateBare()
	for t, u := range m.entities.All {
		missing := sort(u.used &^ u.declared)
		// OWL 2 lets a property be of one sort only. A declared one stands, or else data values decide.
		if sort(u.declared)&properties == annotationProperty {
			missing &^= properties &^ sort(u.asserts) // or its assertions would be read as annotations
		} else if sort(u.declared)&properties != 0 {
			missing &^= properties
		} else if missing&dataProperty != 0 {
			missing &^= objectProperty | annotationProperty
		} else if missing&objectProperty != 0 {
			missing &^= annotationProperty
		}
		if missing == 0 || IsBuiltIn(m.in.Terms.Text(t)) {
			continue
		}
		for i, class := range declaringClasses {
			if missing&(1<<i) != 0 {
				m.in.Sink.Triple(t, rdf.Type, class)
			}
		}
	}
}

// IsDatatype reports whether an IRI is that of a built-in datatype.
func IsDatatype(iri string) bool {
	switch iri {
	case rdf.RDFSNS + "Literal", rdf.OWLNS + "real", rdf.OWLNS + "rational",
		rdf.RDFNS + "PlainLiteral", rdf.RDFNS + "XMLLiteral", rdf.RDFNS + "langString", rdf.RDFNS + "HTML", rdf.RDFNS + "JSON":
		return true
	}
	return strings.HasPrefix(iri, rdf.XSDNS)
}

// IsBuiltIn reports whether an IRI is of the vocabulary that OWL 2 reserves.
func IsBuiltIn(iri string) bool {
	for _, space := range [...]string{rdf.RDFNS, rdf.RDFSNS, rdf.OWLNS, rdf.XSDNS} {
		if strings.HasPrefix(iri, space) {
			return true
		}
	}
	return false
}

// Depth returns the number of open constructs.
func (m *Mapper) Depth() int { return len(m.open) }

// Innermost returns the name and line of the construct opened last. One must be open.
func (m *Mapper) Innermost() (name string, line int) {
	f := m.open[len(m.open)-1]
	return f.construct.name, f.line
}

// Open starts a construct on the input's current line.
func (m *Mapper) Open(c *Construct) error {
	switch depth := len(m.open); {
	case depth == limits.Depth:
		return fmt.Errorf("expressions nest more than %d deep, which is the limit; name some of their parts", limits.Depth)
	case depth == 0 && c.result != axiom && c.result != annotation:
		return fmt.Errorf("%s is not an axiom; put it in one, such as Declaration or SubClassOf", c.name)
	case depth > 0 && c.result == axiom:
		name, line := m.Innermost()
		return fmt.Errorf("%s stands within %s of line %d; close that first", c.name, name, line)
	}
	m.open = append(m.open, frame{construct: c, line: m.in.Line, first: len(m.operands)})
	return nil
}

// OpenGroup starts one of the two nameless groups that HasKey has in the functional syntax.
func (m *Mapper) OpenGroup() error {
	if len(m.open) > 0 {
		if f := &m.open[len(m.open)-1]; f.construct.name == "HasKey" && f.groups < len(keyGroups) {
			f.groups++
			return m.Open(keyGroups[f.groups-1])
		}
	}
	return errors.New("this ( follows no keyword; remove it, or write the keyword")
}

// Term adds an operand to the innermost construct, which must exist: an IRI, which may be any
// entity, an anonymous individual, or a literal.
func (m *Mapper) Term(t rdf.Term) {
	sorts := literal
	switch m.in.Terms.Kind(t) {
	case rdf.IRI:
		sorts = iri | entities
	case rdf.Blank:
		sorts = anonymous
	default:
		m.entities.At(m.in.Terms.Datatype(t)).used |= uint8(datatype)
	}
	m.operands = append(m.operands, operand{sorts: sorts, term: t})
}

// Cardinality adds a number as an operand.
func (m *Mapper) Cardinality(digits []byte) error {
	if len(digits) == 0 || len(bytes.TrimLeft(digits, "0123456789")) > 0 {
		return fmt.Errorf("%.80q is not a cardinality; write a whole number", digits)
	}
	m.operands = append(m.operands, operand{sorts: number, term: m.in.Terms.Literal(digits, rdf.XSDNonNegativeInteger)})
	return nil
}

// Close ends the innermost construct, which must exist.
func (m *Mapper) Close() error {
	f := m.open[len(m.open)-1]
	c, args := f.construct, m.operands[f.first:]
	m.open, m.in.Line = m.open[:len(m.open)-1], f.line
	n := 0
	if c.result == axiom || c.result == annotation {
		n = m.gatherAnnotations(c, args)
	}
	m.notes, args = args[:n], args[n:]
	if err := m.check(f, args); err != nil {
		return err
	}
	if c.build == nil {
		return nil // a group, whose operands are its parent's
	}
	result := c.build(m, args)
	result.sorts = c.result
	m.operands = m.operands[:f.first]
	if len(m.open) > 0 {
		m.operands = append(m.operands, result)
		return nil
	}
	if c.result == annotation {
		m.annotate(m.ontology, []operand{result})
	}
	m.nested = m.nested[:0]
	return nil
}

// Send spells out a whole axiom. After an error the Mapper is ready for another.
func (m *Mapper) Send(n *Node) error {
	err := m.send(n)
	m.open, m.operands = m.open[:0], m.operands[:0]
	return err
}

func (m *Mapper) send(n *Node) error {
	if n.Construct == nil {
		m.Term(n.Term)
		return nil
	}
	if err := m.Open(n.Construct); err != nil {
		return err
	}
	if n.Construct.Counted() {
		m.operands = append(m.operands, operand{sorts: number, term: n.Term})
	} else if n.Term != 0 {
		m.Term(n.Term)
	}
	for i := range n.Operands {
		if err := m.send(&n.Operands[i]); err != nil {
			return err
		}
	}
	return m.Close()
}

// gatherAnnotations moves the annotations among some operands to the front, and counts them.
func (m *Mapper) gatherAnnotations(c *Construct, args []operand) (n int) {
	misplaced := false
	for i := range args {
		if args[i].sorts == annotation {
			misplaced = misplaced || i != n
			n++
		}
	}
	if misplaced {
		m.in.Notice("%s has an annotation after an operand, where OWL 2 has none; it is read as if it came first", c.name)
		slices.SortStableFunc(args, func(a, b operand) int { return int(b.sorts&annotation) - int(a.sorts&annotation) })
	}
	return n
}

// PlainLiteral interns the rdf:PlainLiteral "text@lang" or "text@" as the string that it stands
// for. Files often lack the @, so a text that does not end that way is taken whole.
func PlainLiteral(terms *rdf.Terms, lexical []byte) rdf.Term {
	switch i := bytes.LastIndexByte(lexical, '@'); {
	case i >= 0 && i == len(lexical)-1:
		lexical = lexical[:i]
	case i >= 0 && intern.IsLanguage(lexical[i+1:]):
		return terms.LangLiteral(lexical[:i], lexical[i+1:])
	}
	return terms.Literal(lexical, rdf.XSDString)
}
