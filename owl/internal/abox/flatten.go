package abox

import (
	"slices"

	"fdlmin/owl/internal/rdf"
)

// flatten empties r.Triples. If the options ask, those that fit a row of a table move to the bulk.
func (r *renderer) flatten() {
	triples := r.Triples
	if r.Triples = nil; !r.FlatAxioms {
		r.NotCarried += len(triples)
		return
	}
	ranks := map[rdf.Triple]uint32{}
	for _, s := range r.statements {
		for _, k := range s.remarks {
			if k.isDegree && !s.note {
				ranks[s.reified[0]] = max(ranks[s.reified[0]], k.rank)
			}
		}
	}
	extra := map[rdf.Term][]rdf.Statement{}
	var order []rdf.Term
	seen := map[rdf.Triple]bool{}
	for _, t := range triples {
		rank, graded := ranks[t]
		switch {
		case seen[t] || graded && rank == 0 || r.traits.Get(t.S)&reifier != 0:
		case r.terms.Kind(t.O) == rdf.TripleTerm:
			r.NotCarried++
		default:
			if seen[t] = true; extra[t.S] == nil {
				order = append(order, t.S)
			}
			extra[t.S] = append(extra[t.S], rdf.Statement{P: t.P, O: t.O, Degree: r.degrees[rank]})
		}
	}
	bulk, described := r.Bulk, r.Bulk.Describe
	n := len(bulk.Subjects)
	var listed rdf.Map[bool]
	for _, s := range bulk.Subjects {
		*listed.At(s) = true
	}
	bulk.Subjects = append(bulk.Subjects[:n:n], slices.DeleteFunc(order, listed.Get)...)
	bulk.Describe = func(dst []rdf.Statement, i int) []rdf.Statement {
		if i < n {
			dst = described(dst, i)
		}
		return append(dst, extra[bulk.Subjects[i]]...)
	}
}
