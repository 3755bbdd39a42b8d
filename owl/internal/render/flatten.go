package render

import (
	"slices"

	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/rdf"
)

// flatten empties r.Triples. If the options ask, those that fit a row of a table move to the bulk.
func (r *renderer) flatten() {
	triples := r.Triples
	r.Triples = nil
	if !r.FlatAxioms {
		r.NotCarried += len(triples)
		return
	}
	degrees, isStatement := map[rdf.Triple]decimal.Number{}, map[rdf.Term]bool{}
	for _, s := range r.abox.Statements {
		isStatement[s.Node] = true
		for _, k := range s.Remarks {
			if k.Degree != "" && !s.IsNote {
				degrees[s.Reified[0]] = max(degrees[s.Reified[0]], k.Degree) // degrees ascend as their texts do
			}
		}
	}
	extra := map[rdf.Term][]rdf.Statement{}
	var order []rdf.Term
	seen := map[rdf.Triple]bool{}
	for _, t := range triples {
		switch {
		case seen[t] || degrees[t] == "0" || isStatement[t.S]:
		case r.Terms.Kind(t.O) == rdf.TripleTerm:
			r.NotCarried++
		default:
			seen[t] = true
			if extra[t.S] == nil {
				order = append(order, t.S)
			}
			row := rdf.Statement{P: t.P, O: t.O}
			if degrees[t] != "" && degrees[t] != "1" {
				row.Degree = r.literal(degrees[t])
			}
			extra[t.S] = append(extra[t.S], row)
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
