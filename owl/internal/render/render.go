// Package render writes a model in the place of the assertions of an ABox, with all else passed through.
// [Render] makes triples, for the syntaxes of RDF and OWL and for tables. An [Edition] changes the statements
// of a text where they stand, for fuzzyDL.
package render

import (
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// Options say how a result becomes statements.
type Options struct {
	NoAliases bool
	Spelling  Spelling
	// Flat puts everything in the bulk, with degrees as numbers, for a syntax that has only
	// assertions. FlatAxioms adds to it the other triples that have no blank node.
	Flat, FlatAxioms bool
}

// A Rendering is a result as statements.
type Rendering struct {
	rdf.Dataset
	Assertions int
	NotesGone  int // notes on assertions that the result does not have
	NotCarried int // triples that a flat rendering has no room for
	Complex    int // assertions of complex concepts that have no triples, and are left out
}

type renderer struct {
	Options
	Rendering
	abox     *abox.ABox
	result   *view
	notation abox.Notation // of the output
	degrees  []rdf.Term    // by rank; 0 for degree 1, and for those that the bulk does not use
	// apart holds the assertions that are among the triples, with their notes or expressions,
	// and so not in the bulk.
	apart    map[rdf.Triple]*assertion
	hasApart rdf.Map[bool]
	reached  []bool // by element: it is the object of a statement
	hasForms bool   // some fact is a complex concept of fuzzyDL
}

type assertion struct {
	rdf.Triple
	degree              decimal.Number
	stated, understated bool // a note gives this degree; a lower one
}

// Render returns the statements of an ABox with those of a model for assertions. The model is the ABox's own
// or any other; what is said of the ABox's individuals that it lacks is left out.
func Render(a *abox.ABox, result *model.Model, o Options) *Rendering {
	r := &renderer{abox: a, Options: o, result: newView(a, result), apart: map[rdf.Triple]*assertion{}}
	r.Terms, r.Prefixes = a.Terms, slices.Clone(a.Prefixes)
	r.notation = r.chooseNotation()
	r.spellDegrees()
	r.hasForms = r.Terms.FindIRI(abox.FuzzyDLConcept) != 0
	forms := len(r.result.facts.Edges)
	for v := range uint32(result.Len()) {
		forms -= len(r.factsOf(v))
	}
	r.Assertions, r.Complex = r.result.assertions()-forms, r.result.unspelled+forms
	r.renderTriples()
	r.renderBulk()
	if o.Flat {
		r.flatten()
	}
	return &r.Rendering
}

// factsOf returns those that RDF can hold.
func (r *renderer) factsOf(element uint32) []engine.Edge {
	facts := r.result.facts.EdgesOf(element)
	isForm := func(f engine.Edge) bool { return r.abox.IsFuzzyDLConcept(rdf.Term(f.Role), rdf.Term(f.To)) }
	if r.hasForms && slices.ContainsFunc(facts, isForm) {
		return slices.DeleteFunc(slices.Clone(facts), isForm)
	}
	return facts
}

// isAbsent reports whether the result lacks an individual of the input, and so all that is said of it.
func (r *renderer) isAbsent(t rdf.Term) bool {
	_, ok := r.result.element(t)
	return !ok && r.abox.Name.Get(t) != 0
}

// isDeclared reports whether the input declares an element's primary name an individual, or another name of it.
func (r *renderer) isDeclared(element uint32) bool {
	name := r.result.Primary[element] + 1
	if r.result.name != &r.abox.Name {
		name = r.abox.Name.Get(r.result.term(element))
	}
	return name != 0 && r.abox.Declared[r.abox.Model.Element[name-1]]
}

// renderTriples adds what passes through, and the assertions that the bulk cannot hold.
func (r *renderer) renderTriples() {
	aboutAbsent := func(t rdf.Triple) bool { return r.isAbsent(t.S) }
	r.Triples = slices.DeleteFunc(append(r.declarations(), r.abox.Rest...), aboutAbsent)
	for _, role := range r.abox.ReservedRoles {
		if !r.Flat {
			r.Triple(role, rdf.Type, r.Terms.IRIString(abox.RoleMarker))
		}
	}
	var order []*assertion
	setApart := func(t rdf.Triple, degree decimal.Number) *assertion {
		if r.apart[t] == nil {
			r.apart[t], *r.hasApart.At(t.S) = &assertion{Triple: t, degree: degree}, true
			order = append(order, r.apart[t])
			r.Triple(t.S, t.P, t.O)
		}
		return r.apart[t]
	}
	for i := range r.abox.Statements {
		s := &r.abox.Statements[i]
		if !s.IsNote {
			if !slices.ContainsFunc(s.Reified, aboutAbsent) {
				r.passStatement(s)
			}
			continue
		}
		onlyDegrees := !slices.ContainsFunc(s.Remarks, func(k abox.Remark) bool { return k.Degree == "" })
		switch degree := r.result.find(s.Asserted, isFact(r.abox, s.Asserted)).degree; {
		case onlyDegrees && s.Anonymous && len(s.Remarks) > 0:
		case degree == "0" || s.Degree == "0":
			if !onlyDegrees {
				r.NotesGone++
			}
		case r.Flat:
			r.NotCarried += len(s.Remarks)
		default:
			r.renderNote(s, setApart(s.Asserted, degree))
		}
	}
	for v := 0; v < r.result.Len() && len(r.abox.Expressions) > 0; v++ {
		for _, f := range r.factsOf(uint32(v)) {
			if r.Terms.Kind(rdf.Term(f.To)) == rdf.Blank {
				setApart(rdf.Triple{S: r.result.term(uint32(v)), P: rdf.Term(f.Role), O: rdf.Term(f.To)}, r.result.Degrees.Text[f.Degree])
			}
		}
	}
	for _, a := range order {
		if !a.stated && (a.degree != "1" || a.understated) {
			node := r.Terms.NewBlank()
			r.notation.Style.Reify(&r.Dataset, node, a.Triple)
			r.Triple(node, r.notation.Property, r.literal(a.degree))
		}
	}
	r.dropOrphans()
}

// renderNote writes a note on an assertion of the result. A note keeps a lower degree of its
// own while the assertion's is unchanged.
func (r *renderer) renderNote(s *abox.Statement, a *assertion) {
	r.styleOf(s).Reify(&r.Dataset, s.Node, a.Triple)
	for _, k := range s.Remarks {
		if k.Degree != "" {
			if a.degree != s.Degree {
				k.Degree = a.degree
			}
			a.stated, a.understated = a.stated || k.Degree == a.degree, a.understated || k.Degree != a.degree
		}
		r.renderRemark(s.Node, k)
	}
}

// dropOrphans removes the expressions of the facts that are gone.
func (r *renderer) dropOrphans() {
	if len(r.abox.Expressions) == 0 {
		return
	}
	var orphan rdf.Map[bool]
	spread := func(stack []rdf.Term, value bool) {
		for len(stack) > 0 {
			node := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if r.Terms.Kind(node) != rdf.Blank || r.abox.Name.Get(node) != 0 || orphan.Get(node) == value {
				continue
			}
			*orphan.At(node) = value
			for _, t := range r.abox.Index.About(node) {
				stack = append(stack, t.O)
			}
		}
	}
	spread(slices.Clone(r.abox.Expressions), true)
	var live []rdf.Term
	for _, t := range r.Triples {
		if !orphan.Get(t.S) || tbox.IsAxiom(t.P) {
			for ; r.Terms.Kind(t.O) == rdf.TripleTerm; t = r.Terms.Triple(t.O) {
				live = append(live, t.S)
			}
			live = append(live, t.S, t.O)
		}
	}
	spread(live, false)
	r.Triples = slices.DeleteFunc(r.Triples, func(t rdf.Triple) bool { return orphan.Get(t.S) })
}
