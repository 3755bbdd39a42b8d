package render

import (
	"slices"
	"sync"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// An Edition turns the statements of a file into those of a result with few changes.
// The caller offers every statement to Keep, then those that were not kept to Replace, and
// last adds what Remaining yields. Each assertion of the result is then stated.
type Edition struct {
	abox          *abox.ABox
	input, result *view
	// These say what is stated so far, by index among the result's edges, facts and elements.
	edges, facts, elements []bool
}

// Edit starts an edition of a result, which is as for Render.
func Edit(a *abox.ABox, result *model.Model) *Edition {
	e := &Edition{abox: a, result: newView(a, result), elements: make([]bool, result.Len())}
	e.input, e.edges, e.facts = e.result, make([]bool, len(result.Graph.Edges)), make([]bool, len(e.result.facts.Edges))
	if result != a.Model {
		e.input = newView(a, a.Model)
	}
	return e
}

// primary returns a statement with the primary names of the input.
func (e *Edition) primary(t rdf.Triple) rdf.Triple {
	t.S = e.abox.Primary(t.S)
	if !isFact(e.abox, t) {
		t.O = e.abox.Primary(t.O)
	}
	return t
}

// isOmitted reports whether the options leave a statement out.
func (e *Edition) isOmitted(t rdf.Triple) bool {
	if t.P == rdf.Type {
		return e.abox.Omitted.Get(t.O)
	}
	return e.abox.Omitted.Get(t.P) || e.abox.IgnoresData && isFact(e.abox, t)
}

// image returns what the result makes of a statement: the same, but for a stand-in as its object.
// It reports false if the subject is not kept, or the object has no stand-in.
func (e *Edition) image(t rdf.Triple) (image rdf.Triple, at location, ok bool) {
	image, fact := e.primary(t), isFact(e.abox, t)
	subject, ok := e.result.element(image.S)
	if !ok || e.result.term(subject) != image.S || e.isOmitted(t) {
		return image, at, false
	}
	if !fact {
		object, ok := e.result.element(image.O)
		if !ok {
			return image, at, false
		}
		image.O = e.result.term(object)
	}
	return image, e.result.find(image, fact), true
}

// stated returns the mark of an assertion that the result has.
func (e *Edition) stated(at location) *bool {
	if at.fact {
		return &e.facts[at.index]
	}
	return &e.edges[at.index]
}

// Mention records that the output names an individual, which so needs no statement of its own.
func (e *Edition) Mention(t rdf.Term) {
	if element, ok := e.result.element(t); ok {
		e.elements[element] = true
	}
}

func (e *Edition) state(t rdf.Triple, at location) {
	if at.degree != "0" {
		*e.stated(at) = true
	}
	e.Mention(t.S)
	if !at.fact {
		e.Mention(t.O)
	}
}

// Keep reports of each of n statements whether it stays as it is: its assertion is unchanged, and its degree was
// not rounded. Each takes several waits for memory, so they are looked up on many goroutines.
func (e *Edition) Keep(threads, n int, statement func(i int) (t rdf.Triple, degree rdf.Term)) []bool {
	kept := make([]bool, n)
	var marking sync.Mutex
	parallel.For(threads, n, 1<<10, func(lo, hi int) {
		places := make([]location, hi-lo)
		for i := lo; i < hi; i++ {
			places[i-lo], kept[i] = e.stays(statement(i))
		}
		marking.Lock()
		defer marking.Unlock()
		for i := lo; i < hi; i++ {
			if kept[i] {
				t, _ := statement(i)
				e.state(t, places[i-lo])
			}
		}
	})
	return kept
}

func (e *Edition) stays(t rdf.Triple, degree rdf.Term) (location, bool) {
	a := e.abox
	image, at, ok := e.image(t)
	if !ok || image != t || e.input != e.result && at.degree != e.input.find(t, at.fact).degree {
		return at, false
	}
	text := a.Terms.Text(degree)
	return at, text == "1" || text == string(a.Model.Degrees.Text[a.Rank.Get(degree)])
}

// Replace returns the assertion that takes the place of a statement, unless there is none or
// it is stated already. The zero triple has none.
func (e *Edition) Replace(t rdf.Triple) (image rdf.Triple, degree decimal.Number, ok bool) {
	if t.S == 0 {
		return t, "", false
	}
	image, at, ok := e.image(t)
	if !ok || at.degree == "0" || *e.stated(at) {
		return image, "", false
	}
	e.state(image, at)
	return image, at.degree, true
}

// Remaining yields the assertions that are not stated.
func (e *Edition) Remaining(yield func(rdf.Triple, decimal.Number) bool) {
	r := e.result
	g, degrees := &r.Graph, r.Degrees.Text
	for v := range uint32(r.Len()) {
		for i := r.facts.EdgeStart[v]; i < r.facts.EdgeStart[v+1]; i++ {
			f := r.facts.Edges[i]
			if !e.facts[i] && !yield(rdf.Triple{S: r.term(v), P: rdf.Term(f.Role), O: rdf.Term(f.To)}, degrees[f.Degree]) {
				return
			}
		}
		for i := g.EdgeStart[v]; i < g.EdgeStart[v+1]; i++ {
			if f := g.Edges[i]; !e.edges[i] && !yield(rdf.Triple{S: r.term(v), P: r.roles[f.Role], O: r.term(f.To)}, degrees[f.Degree]) {
				return
			}
		}
	}
}

// Unmentioned yields the individuals of the result that the output does not name so far.
func (e *Edition) Unmentioned(yield func(rdf.Term) bool) {
	for v, mentioned := range e.elements {
		if !mentioned && !yield(e.result.term(uint32(v))) {
			return
		}
	}
}

// Assertions counts those of the result. Unspelled of them are yielded by nothing.
func (e *Edition) Assertions() (all, unspelled int) {
	return e.result.assertions() + e.result.unspelled, e.result.unspelled
}

// Annotations counts the triples that only annotate. The labels of Fuzzy OWL 2 and degrees have a meaning, and are none.
func (e *Edition) Annotations() (n int) {
	terms := e.abox.Terms
	annotates := func(p rdf.Term) bool {
		isBuiltIn := slices.Contains([]rdf.Term{rdf.Label, rdf.Comment, rdf.SeeAlso, rdf.IsDefinedBy, rdf.VersionInfo}, p)
		return isBuiltIn || tbox.Standard(terms, p) == "" && !tbox.IsRule(terms, p) && !fuzzylabel.IsProperty(terms.Text(p))
	}
	for _, t := range e.abox.Rest {
		if annotates(t.P) {
			n++
		}
	}
	for _, s := range e.abox.Statements {
		for _, k := range s.Remarks {
			if k.Degree == "" && annotates(k.Property) {
				n++
			}
		}
	}
	return n
}

// StandIn returns the primary name of the element that an individual denotes in the result, or else the individual.
func (e *Edition) StandIn(t rdf.Term) rdf.Term {
	if element, ok := e.result.element(t); ok {
		return e.result.term(element)
	}
	return t
}

// IsIndividual reports whether a term is one, and not a value such as a list.
func (e *Edition) IsIndividual(t rdf.Term) bool { return e.result.name.Get(t) != 0 }
