// Package fuzzydl reads and writes the language of the fuzzyDL reasoner, in the dialects of its
// Java original and its Python port. docs/fuzzydl.md is the reference.
//
// A [KB] keeps the text of its files. Assertions go to a load.Collector like those of any
// syntax, and are remembered with their places in the text (read.go). All other forms become
// axioms and queries (forms.go, concepts.go, definitions.go). A result is written as the same
// text, with only its assertions edited (write.go).
package fuzzydl

import (
	"cmp"
	"io"
	"strings"
	"unsafe"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/load"
	"fdlmin/owl/internal/rdf"
)

// A KB is the fuzzyDL files of one run. What one defines holds in those that follow.
type KB struct {
	terms       *rdf.Terms
	collector   *load.Collector
	namespace   string
	files       []*file
	spelling    rdf.Map[string] // of each name, as it first occurred
	scratch     []byte
	one         rdf.Term
	conceptType rdf.Term // the datatype of the literals that spell complex concepts
	theory
}

type file struct {
	text       string
	assertions []assertion
	queries    []query
}

// A query is the place of one in the text.
type query struct{ form, start, end int }

// An assertion is a form instance or related whose degree is a number.
type assertion struct {
	rdf.Triple
	degree           rdf.Term
	start, body, end int // in the text; body is the end of what comes before the degree
}

// New returns an empty KB whose assertions go to a collector.
func New(terms *rdf.Terms, collector *load.Collector) *KB {
	return &KB{terms: terms, collector: collector, namespace: rdf.PlainNS, theory: newTheory()}
}

// A reader reads one file.
type reader struct {
	*KB
	scanner
	file *file
	// doubt is why the concept being read may not mean the same wherever it is asserted.
	doubt string

	recentNames, recentDegrees rdf.Recent
}

// Read adds a file.
func (kb *KB) Read(in *rdf.Input) error {
	content, err := io.ReadAll(in.R)
	if err != nil {
		return err
	}
	text := unsafe.String(unsafe.SliceData(content), len(content)) // nothing else refers to content
	kb.namespace = cmp.Or(in.Namespace, rdf.PlainNS)
	kb.one, kb.conceptType = kb.terms.LiteralString("1", rdf.XSDDecimal), kb.terms.IRIString(abox.FuzzyDLConcept)
	in.Sink.Prefix("", kb.namespace)
	r := &reader{KB: kb, scanner: scanner{in: in, text: text}, file: &file{text: text}}
	r.file.assertions = make([]assertion, 0, strings.Count(r.text, "(instance ")+strings.Count(r.text, "(related "))
	kb.files = append(kb.files, r.file)
	for {
		more, err := r.next()
		if !more {
			return err
		}
		parts, head := r.parts(0), ""
		if len(parts) > 0 {
			head = r.keyword(parts[0])
		}
		r.doubt = ""
		switch head {
		case "instance":
			err = r.instance(parts[1:])
		case "related":
			err = r.related(parts[1:])
		default:
			r.form(head, parts)
		}
		if err != nil {
			return err
		}
	}
}

// iri returns the IRI of a name, valid until the next call.
func (kb *KB) iri(name string, mint func(dst, name []byte) []byte) []byte {
	kb.scratch = append(append(kb.scratch[:0], name...), kb.namespace...)
	kb.scratch = mint(kb.scratch, kb.scratch[:len(name)])
	return kb.scratch[len(name):]
}

// find returns the term of an individual or concept, or 0 if no file has the name.
func (kb *KB) find(name string) rdf.Term {
	return kb.terms.FindIRI(string(kb.iri(name, rdf.AppendPlain)))
}

func (r *reader) term(i int, mint func(dst, name []byte) []byte) rdf.Term {
	t := r.terms.IRI(r.iri(r.content(i), mint))
	if spelling := r.spelling.At(t); *spelling == "" {
		*spelling = r.source(i)
	}
	return t
}

func (r *reader) name(i int) rdf.Term {
	known := r.recentNames.AtString(r.content(i))
	if *known == 0 {
		*known = r.term(i, rdf.AppendPlain)
	}
	return *known
}

func (r *reader) iriOf(i int) string { return r.terms.Text(r.name(i)) }

// individual returns the IRI of one that a form names outside an assertion. To name it is to create it.
func (r *reader) individual(i int) string {
	t := r.appear(r.name(i))
	r.collector.Triple(t, rdf.Type, rdf.NamedIndividual)
	r.mentioned = append(r.mentioned, t)
	return r.terms.Text(t)
}

// appear notes that a term is used as an individual.
func (r *reader) appear(t rdf.Term) rdf.Term {
	if seen := r.appeared.At(t); !*seen {
		*seen, r.Appearance = true, append(r.Appearance, t)
	}
	return t
}

// expectNames checks that a form has so many operands at least, of which the first are names.
func (r *reader) expectNames(operands []int, least, names int, usage string) error {
	if len(operands) < least {
		return r.errorAt(r.nodes[0].end-1, "the form ends too soon; write %s", usage)
	}
	for _, i := range operands[:names] {
		if !r.isName(i) {
			return r.errorAt(r.nodes[i].start, "%.60s is no name; write %s", r.spell(i), usage)
		}
	}
	return nil
}

func (r *reader) instance(operands []int) error {
	const usage = "(instance INDIVIDUAL CONCEPT DEGREE), where the degree may be left out"
	if err := r.expectNames(operands, 2, 1, usage); err != nil {
		return err
	}
	t, c := rdf.Triple{S: r.name(operands[0]), P: rdf.Type}, operands[1]
	switch {
	case r.isName(c):
		t.O = r.conceptName(c)
	case r.nodes[c].kind != round:
		return r.errorAt(r.nodes[c].start, "%.60s is no concept; write %s", r.spell(c), usage)
	case r.dataValue(c, &t):
	default:
		id := r.concept(c)
		t.O = r.terms.LiteralString(r.spell(c), r.conceptType)
		if r.Expressions[t.O] == axiom.None {
			r.Expressions[t.O], r.TBox.Asserted = id, append(r.TBox.Asserted, id)
		}
		r.complex = append(r.complex, t.S)
		if r.doubt != "" {
			r.pin(t.S, r.doubt)
		}
	}
	r.appear(t.S) // after those in the concept, as fuzzyDL builds that first
	return r.assert(t, operands[:1], c, operands[2:], usage)
}

func (r *reader) related(operands []int) error {
	const usage = "(related INDIVIDUAL INDIVIDUAL ROLE DEGREE), where the degree may be left out"
	if err := r.expectNames(operands, 3, 3, usage); err != nil {
		return err
	}
	role := r.role(operands[2])
	role.related = true
	t := rdf.Triple{S: r.appear(r.name(operands[0])), P: role.term, O: r.appear(r.name(operands[1]))}
	return r.assert(t, operands[:2], operands[2], operands[3:], usage)
}

// dataValue reads (= FEATURE CONSTANT) into t, and reports whether the concept is one such.
// A name is a constant only if the feature holds strings; otherwise it is a variable.
func (r *reader) dataValue(c int, t *rdf.Triple) bool {
	parts := r.parts(c)
	if len(parts) != 3 || r.keyword(parts[0]) != "=" || !r.isName(parts[1]) {
		return false
	}
	feature := r.role(parts[1])
	value := r.constant(feature, parts[2])
	if value != 0 {
		t.P, t.O, feature.valued = feature.term, value, true
	}
	return value != 0
}

// constant returns the literal for a value of a feature, or 0.
func (r *reader) constant(feature *role, i int) rdf.Term {
	switch kind, keyword := r.nodes[i].kind, r.keyword(i); {
	case kind == number && r.number(i).IsInteger():
		return r.terms.LiteralString(string(r.number(i)), rdf.XSDInteger)
	case kind == number:
		return r.terms.LiteralString(string(r.number(i)), rdf.XSDDecimal)
	case kind >= round:
	case feature.holds == texts, feature.holds == "" && kind == quoted:
		return r.terms.LiteralString(r.content(i), rdf.XSDString)
	case (feature.holds == booleans || feature.holds == "") && (keyword == "true" || keyword == "false"):
		return r.terms.LiteralString(keyword, rdf.XSDBoolean)
	}
	return 0
}

// assert reads the degree of an assertion, which follows the node last. One with a variable for
// a degree stays text, and pins its individuals.
func (r *reader) assert(t rdf.Triple, individuals []int, last int, degree []int, usage string) error {
	a := assertion{t, r.one, r.nodes[0].start, r.nodes[last].end, r.nodes[0].end}
	if len(degree) > 0 {
		n, isConstant := r.numeric(degree)
		switch at := r.nodes[degree[0]].start; {
		case isConstant && !n.IsDegree():
			return r.errorAt(at, "the degree %.40s is not in [0,1]; correct it", n)
		case isConstant:
			a.degree = r.degree(n)
		case !r.isExpression(degree):
			return r.errorAt(at, "this is no degree; write %s", usage)
		default:
			r.notice(at, "the degree %.60s is no number or truth constant, and so a variable; "+
				"such assertions pass through, have no value here, "+
				"and pin their individuals", r.text[at:r.nodes[degree[len(degree)-1]].end])
			var names []axiom.ID
			for _, i := range individuals {
				names = append(names, r.nominal(i, "a variable degree"))
			}
			r.forms++
			r.constraint(append(names, r.variables(degree...)...))
			return nil
		}
	}
	if len(individuals) == 2 {
		r.Relations++
	}
	if a.degree == r.one { // which takes less room without its literal
		r.collector.Assert(t, 0)
	} else {
		r.collector.Assert(t, a.degree)
	}
	r.file.assertions = append(r.file.assertions, a)
	return nil
}

// degree returns the literal of one.
func (r *reader) degree(n decimal.Number) rdf.Term {
	known := r.recentDegrees.AtString(string(n))
	if *known == 0 {
		*known = r.terms.LiteralString(string(n), rdf.XSDDecimal)
	}
	return *known
}

// numeric returns the value of a number or truth constant.
func (r *reader) numeric(degree []int) (n decimal.Number, ok bool) {
	switch i := degree[0]; {
	case len(degree) > 1:
	case r.nodes[i].kind == number:
		return r.number(i), true
	case r.isName(i):
		n, ok = r.constants[r.content(i)]
	}
	return n, ok
}

// isExpression reports whether some nodes may be a linear expression: one with no two operands
// in a row, as the mistakes "0,5" and "(instance a A B 1)" have.
func (r *reader) isExpression(nodes []int) bool {
	for k, i := range nodes {
		if r.nodes[i].kind > round {
			return false
		}
		if k == 0 {
			continue
		}
		if before := r.source(nodes[k-1]); !strings.ContainsAny(before[len(before)-1:]+r.source(i)[:1], "+-*") {
			return false
		}
	}
	return true
}
