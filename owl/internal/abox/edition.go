package abox

import (
	"cmp"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
)

// An Edition turns the statements of a file into those of a result with few changes.
// The caller offers every statement to Keep, then those that were not kept to Replace, and
// last adds what Remaining yields. Each assertion of the result is then stated.
type Edition struct {
	r *renderer
	// These say what is stated so far: by index among the result's edges, among the
	// input's facts, and by element of the result.
	edges, facts, elements []bool
}

// Edit starts an edition of a result, which is as for Render.
func (a *ABox) Edit(result *model.Model) *Edition {
	return &Edition{
		r:     &renderer{ABox: a, result: result},
		edges: make([]bool, len(result.Graph.Edges)), facts: make([]bool, len(a.facts.Edges)), elements: make([]bool, result.Len()),
	}
}

// placeOfAsserted is placeOf for a triple that was given to Assert. It changes nothing.
func (a *ABox) placeOfAsserted(t rdf.Triple) (p place, ok bool) {
	subject, object := a.name.Get(t.S), a.name.Get(t.O)
	if subject == 0 {
		return p, false
	}
	p = place{subject: a.Model.Element[subject-1], role: uint32(t.P), target: uint32(t.O), fact: true}
	switch {
	case t.P == rdf.Type:
		p.leftOut = a.traits.Get(t.O)&leftOut != 0
	case a.terms.Kind(t.O) == rdf.Literal:
		p.leftOut = a.traits.Get(t.P)&leftOut != 0 || a.ignoresData
	case object == 0:
		return p, false
	default:
		p = place{subject: p.subject, role: a.role.Get(t.P) - 1, target: a.Model.Element[object-1], leftOut: a.traits.Get(t.P)&leftOut != 0}
	}
	return p, true
}

// find returns the index of an edge in a graph with sorted rows.
func find(g *engine.Graph, from, role, to uint32) (int, bool) {
	i, ok := slices.BinarySearchFunc(g.EdgesOf(from), engine.Edge{Role: role, To: to}, func(e, f engine.Edge) int {
		return cmp.Or(cmp.Compare(e.Role, f.Role), cmp.Compare(e.To, f.To))
	})
	return int(g.EdgeStart[from]) + i, ok
}

// image returns what the result makes of the assertion at a place, if its subject is kept:
// the triple, its rank, and the mark that says whether it is stated. The rank may be 0.
func (e *Edition) image(p place) (t rdf.Triple, rank uint32, stated *bool) {
	r := e.r
	s, kept := r.kept(p.subject)
	if !kept || p.leftOut {
		return t, 0, nil
	}
	g, marks, from, to := &r.facts, e.facts, p.subject, p.target
	t = rdf.Triple{S: r.term(s), P: rdf.Term(p.role), O: rdf.Term(p.target)}
	if !p.fact {
		g, marks, from = &r.result.Graph, e.edges, s
		to, _ = r.kept(p.target)
		t.P, t.O = r.roles[p.role], r.term(to)
	}
	if i, ok := find(g, from, p.role, to); ok {
		return t, g.Edges[i].Degree, &marks[i]
	}
	return t, 0, nil
}

// Mention records that the output names an individual, which so needs no statement of its own.
func (e *Edition) Mention(t rdf.Term) {
	if name := e.r.name.Get(t); name != 0 {
		e.elements[e.r.result.Element[name-1]] = true
	}
}

func (e *Edition) state(t rdf.Triple, stated *bool) {
	if stated != nil {
		*stated = true
	}
	if e.Mention(t.S); t.P != rdf.Type {
		e.Mention(t.O)
	}
}

// Keep reports whether a statement stays as it is.
func (e *Edition) Keep(t rdf.Triple, degree rdf.Term) bool {
	r := e.r
	p, ok := r.placeOfAsserted(t)
	if !ok {
		return true
	}
	image, rank, stated := e.image(p)
	if image != t || rank != r.degreeAt(p) || string(r.Model.Degrees.Text[r.rank.Get(degree)]) != r.terms.Text(degree) {
		return false
	}
	e.state(t, stated)
	return true
}

// Replace returns the assertion that takes the place of a statement, unless there is none or
// it is stated already.
func (e *Edition) Replace(t rdf.Triple) (image rdf.Triple, degree decimal.Number, ok bool) {
	p, _ := e.r.placeOfAsserted(t)
	image, rank, stated := e.image(p)
	if rank == 0 || *stated || !p.fact && e.r.isAbsent(t.O) {
		return image, "", false
	}
	e.state(image, stated)
	return image, e.r.Model.Degrees.Text[rank], true
}

// Remaining yields the assertions that are not stated.
func (e *Edition) Remaining(yield func(rdf.Triple, decimal.Number) bool) {
	r := e.r
	g, degrees := &r.result.Graph, r.Model.Degrees.Text
	for v := range uint32(r.result.Len()) {
		from := r.Model.Element[r.result.Primary[v]]
		for i := r.facts.EdgeStart[from]; i < r.facts.EdgeStart[from+1]; i++ {
			if f := r.facts.Edges[i]; !e.facts[i] && !yield(rdf.Triple{S: r.term(v), P: rdf.Term(f.Role), O: rdf.Term(f.To)}, degrees[f.Degree]) {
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
		if !mentioned && !yield(e.r.term(uint32(v))) {
			return
		}
	}
}

// Assertions counts those of the result.
func (e *Edition) Assertions() int {
	n := len(e.r.result.Graph.Edges)
	for v := range uint32(e.r.result.Len()) {
		n += countFacts(e.r.facts.EdgesOf(e.r.Model.Element[e.r.result.Primary[v]]))
	}
	return n
}

// Triples counts those that are no assertions, and so in no edition.
func (e *Edition) Triples() int {
	n := len(e.r.rest)
	for _, s := range e.r.statements {
		if !s.note {
			n += len(s.triples)
			continue
		}
		for _, k := range s.remarks {
			if !k.isDegree {
				n++
			}
		}
	}
	return n
}

// IsIndividual reports whether a term is one, and not a value such as a list.
func (e *Edition) IsIndividual(t rdf.Term) bool { return e.r.name.Get(t) != 0 }
