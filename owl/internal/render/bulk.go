package render

import (
	"cmp"
	"runtime"
	"slices"
	"strings"

	"fdlmin/engine"
	"fdlmin/owl/internal/rdf"
)

// lookahead is how many elements have their targets fetched at a time.
const lookahead = 256

// renderBulk lists the elements, and then the other names with the elements that they denote.
func (r *renderer) renderBulk() {
	result := r.result
	subjects := make([]rdf.Term, result.Len(), len(r.result.names))
	for v := range subjects {
		subjects[v] = r.result.term(uint32(v))
	}
	r.reached = make([]bool, result.Len())
	for _, e := range result.Graph.Edges {
		r.reached[e.To] = true
	}
	var standIns []uint32
	for name, t := range r.aliases {
		element := result.Element[name]
		subjects, standIns, r.reached[element] = append(subjects, t), append(standIns, element), true
	}
	r.Bulk = &rdf.Bulk{Subjects: subjects, Style: r.notation.Style, Property: r.notation.Property}
	for i, name := range result.Names[result.Named:] {
		r.Bulk.Labels = append(r.Bulk.Labels, rdf.Labelled{Node: r.result.names[result.Named+i], Text: strings.TrimPrefix(name, "_:")})
	}
	r.Bulk.Describe = func(dst []rdf.Statement, i int) []rdf.Statement {
		if i >= result.Len() {
			return append(dst, rdf.Statement{P: rdf.SameAs, O: subjects[standIns[i-result.Len()]]})
		}
		if g := &result.Graph; i%lookahead == 0 { // writers go in order, and here the waits for memory overlap
			var sum rdf.Term
			for _, e := range g.Edges[g.EdgeStart[i]:g.EdgeStart[min(i+lookahead, g.Len())]] {
				sum += subjects[e.To]
			}
			runtime.KeepAlive(sum)
		}
		return r.describe(dst, uint32(i), subjects)
	}
}

// aliases yields the names that are written as owl:sameAs their elements, with their terms.
func (r *renderer) aliases(yield func(int, rdf.Term) bool) {
	result := r.result
	if result.Len() == len(result.names) {
		return
	}
	var needed rdf.Map[bool] // a name that passes through would mean nothing without its alias
	for _, t := range r.Triples {
		for _, term := range [2]rdf.Term{t.S, t.O} {
			if r.Terms.Kind(term) == rdf.Blank {
				*needed.At(term) = true
			}
		}
	}
	for _, pin := range r.abox.Model.Pins {
		*needed.At(r.abox.Names[pin.Name]) = true
	}
	for name, element := range result.Element {
		t, wanted := result.names[name], !r.NoAliases
		if result.Absent != nil { // a reduction has only the input's aliases
			wanted = result.Dropped == nil || !result.Dropped[name]
		}
		if int(result.Primary[element]) != name && !r.isAbsent(t) && (wanted && name < result.Named || needed.Get(t)) && !yield(name, t) {
			return
		}
	}
}

// describe orders an element's statements by their text, so that the order of the input does
// not show and a second run gives the same bytes.
func (r *renderer) describe(dst []rdf.Statement, v uint32, subjects []rdf.Term) []rdf.Statement {
	facts, edges := r.factsOf(v), r.result.Graph.EdgesOf(v)
	carried := func(f engine.Edge) bool {
		kind := r.Terms.Kind(rdf.Term(f.To))
		return !r.Flat || kind == rdf.IRI || kind == rdf.Literal
	}
	named := int(r.result.Primary[v]) < r.result.Named
	if r.isDeclared(v) && !r.Flat || named && r.Spelling == FuzzyOWL2 {
		dst = append(dst, rdf.Statement{P: rdf.Type, O: rdf.NamedIndividual})
	} else if len(edges) == 0 && !r.reached[v] && !slices.ContainsFunc(facts, carried) { // or it would vanish
		dst = append(dst, rdf.Statement{P: rdf.Type, O: map[bool]rdf.Term{true: rdf.NamedIndividual, false: rdf.Thing}[named]})
	}
	start, onlyTypes := len(dst), true
	for _, f := range facts {
		if carried(f) {
			dst = append(dst, rdf.Statement{P: rdf.Term(f.Role), O: rdf.Term(f.To), Degree: r.degrees[f.Degree]})
			onlyTypes = onlyTypes && rdf.Term(f.Role) == rdf.Type
		}
	}
	if len(dst)-start > 1 {
		slices.SortFunc(dst[start:], func(a, b rdf.Statement) int { return cmp.Or(r.byPredicate(a, b), r.byText(a.O, b.O)) })
	}
	for _, e := range edges {
		dst = append(dst, rdf.Statement{P: r.result.roles[e.Role], O: subjects[e.To], Degree: r.degrees[e.Degree]})
	}
	if !onlyTypes {
		slices.SortStableFunc(dst[start:], r.byPredicate)
	}
	if r.hasApart.Get(subjects[v]) {
		isApart := func(st rdf.Statement) bool { return r.apart[rdf.Triple{S: subjects[v], P: st.P, O: st.O}] != nil }
		kept := slices.DeleteFunc(dst[start:], isApart)
		dst = dst[:start+len(kept)]
	}
	return dst
}

func (r *renderer) byPredicate(a, b rdf.Statement) int {
	if a.P == b.P || a.P == rdf.Type || b.P == rdf.Type {
		return cmp.Compare(a.P, b.P)
	}
	return cmp.Compare(r.Terms.Text(a.P), r.Terms.Text(b.P))
}

func (r *renderer) byText(a, b rdf.Term) int {
	order := cmp.Or(cmp.Compare(r.Terms.Kind(a), r.Terms.Kind(b)), cmp.Compare(r.Terms.Text(a), r.Terms.Text(b)))
	if order != 0 || r.Terms.Kind(a) != rdf.Literal {
		return order
	}
	return cmp.Or(cmp.Compare(r.Terms.Lang(a), r.Terms.Lang(b)), r.byText(r.Terms.Datatype(a), r.Terms.Datatype(b)))
}
