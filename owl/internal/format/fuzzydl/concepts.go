package fuzzydl

import (
	"slices"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

var connectives = map[string]axiom.Node{
	"and": {Op: axiom.And}, "g-and": {Op: axiom.And, Logic: axiom.Godel}, "l-and": {Op: axiom.And, Logic: axiom.Lukasiewicz},
	"or": {Op: axiom.Or}, "g-or": {Op: axiom.Or, Logic: axiom.Godel}, "l-or": {Op: axiom.Or, Logic: axiom.Lukasiewicz},
	"implies": {Op: axiom.Implies}, "g-implies": {Op: axiom.Implies, Logic: axiom.Godel},
	"l-implies": {Op: axiom.Implies, Logic: axiom.Lukasiewicz}, "kd-implies": {Op: axiom.Implies, Logic: axiom.KleeneDienes},
	"z-implies": {Op: axiom.Implies, Logic: axiom.ZadehSet},
}

// quantifiers gives the restrictions of each word, the innermost first. The approximations of
// rough sets are upper or lower, and also tight or loose.
var quantifiers = map[string][]axiom.Op{
	"some": {axiom.AtLeast}, "all": {axiom.Only}, "ua": {axiom.AtLeast}, "la": {axiom.Only},
	"tua": {axiom.AtLeast, axiom.Only}, "tla": {axiom.Only, axiom.Only},
	"lua": {axiom.AtLeast, axiom.AtLeast}, "lla": {axiom.Only, axiom.AtLeast},
}

var aggregations = map[string]string{
	"w-sum": axiom.WeightedSum, "w-sum-zero": axiom.WeightedSumZero, "w-max": axiom.WeightedMaximum, "w-min": axiom.WeightedMinimum,
	"owa": axiom.OWA, "q-owa": axiom.QOWA, "choquet": axiom.Choquet, "sugeno": axiom.Sugeno, "q-sugeno": axiom.QuasiSugeno,
}

// conceptSignature returns that of a constructor (see formSignature), or "" for any other word.
func conceptSignature(head string) string {
	switch {
	case head == "not":
		return "C"
	case connectives[head].Op == axiom.Implies:
		return "CC"
	case connectives[head].Op != 0, aggregations[head] != "" && strings.HasPrefix(head, "w-"):
		return "C*"
	case quantifiers[head] != nil:
		return "RC"
	case head == "b-some":
		return "Ri"
	case head == "self":
		return "R"
	case head == "q-owa":
		return "NC*"
	case aggregations[head] != "":
		return "WL"
	case head == "sigma-count":
		return "RC" // and then its individuals and its membership function
	}
	return ""
}

func isComparison(word string) bool { return word == "=" || word == "<=" || word == ">=" }

func (r *reader) conceptName(i int) rdf.Term {
	if text := r.content(i); text[0] == '*' && strings.EqualFold(text, "*top*") {
		return rdf.Thing
	} else if text[0] == '*' && strings.EqualFold(text, "*bottom*") {
		return rdf.Nothing
	}
	return r.name(i)
}

// concept reads one, or a data range. It recurses, to the depth that the scanner allows.
func (r *reader) concept(i int) axiom.ID {
	if !r.isName(i) {
		if id := r.construct(i); id != axiom.None {
			return id
		}
		return r.unknown(i)
	}
	switch t := r.conceptName(i); {
	case t == rdf.Thing:
		return axiom.Top
	case t == rdf.Nothing:
		return axiom.Bottom
	case r.datatypes[r.content(i)].Name != "":
		return r.TBox.Add(axiom.Node{Op: axiom.Datatype, Name: r.terms.Text(t)})
	default:
		return r.TBox.Add(axiom.Node{Op: axiom.Atom, Name: r.terms.Text(t)})
	}
}

// construct returns None if a node is no concept.
func (r *reader) construct(i int) axiom.ID {
	parts := r.parts(i)
	if r.nodes[i].kind != round || len(parts) == 0 {
		return axiom.None
	}
	head, nodes := r.keyword(parts[0]), parts[1:]
	switch {
	case isComparison(head) && len(nodes) >= 2:
		return r.comparison(head, nodes[0], nodes[1:])
	case isComparison(head):
		return axiom.None
	case head == "sigma-count":
		return r.sigmaCount(i, nodes)
	case head == "some" && len(nodes) == 2 && r.nodes[nodes[1]].kind > round:
		return r.bracketed(nodes[0], nodes[1])
	case conceptSignature(head) == "":
		return r.modified(i, parts[0], nodes)
	}
	o, ok := r.match(conceptSignature(head), nodes)
	switch connective := connectives[head]; {
	case !ok:
		return axiom.None
	case head == "not":
		return r.TBox.Add(axiom.Node{Op: axiom.Not, A: o.concepts[0]})
	case connective.Op != 0:
		return r.TBox.Join(connective.Op, connective.Logic, o.concepts...)
	case head == "b-some":
		return r.restrict(axiom.AtLeast, nodes[0], r.nominal(nodes[1], hasValue))
	case head == "self":
		return r.TBox.Add(axiom.Node{Op: axiom.Self, Name: o.roles[0].Name, Cite: r.spell(i)})
	case aggregations[head] != "":
		return r.aggregate(i, aggregations[head], nodes, o)
	}
	id := o.concepts[0]
	for _, op := range quantifiers[head] {
		id = r.restrict(op, nodes[0], id)
	}
	return id
}

const hasValue = "a has-value"

func (r *reader) nominal(i int, cite string) axiom.ID {
	return r.TBox.Add(axiom.Node{Op: axiom.Nominal, Name: r.individual(i), Cite: cite})
}

// restrict returns "some" or "all". It is on data if its filler is a membership function, perhaps modified or negated.
func (r *reader) restrict(op axiom.Op, role int, filler axiom.ID) axiom.ID {
	leaf := r.TBox.Node(filler)
	for leaf.Op == axiom.Not || leaf.Op == axiom.Modified {
		leaf = r.TBox.Node(leaf.A)
	}
	n := axiom.Node{Op: op, Name: r.role(role).iri, A: filler, Data: leaf.Op == axiom.Datatype}
	if op == axiom.AtLeast {
		n.Count = 1
	}
	return r.TBox.Add(n)
}

// modified reads a concept under a modifier, a weight or a threshold.
func (r *reader) modified(i, head int, nodes []int) axiom.ID {
	kind := r.nodes[head].kind
	if kind == round || kind == curly {
		return axiom.None
	}
	o, ok := r.match("C", nodes)
	if !ok {
		return axiom.None
	}
	n := axiom.Node{A: o.concepts[0]}
	weight, isWeight := r.numeric([]int{head})
	switch threshold := strings.Trim(r.spell(head), "[] "); {
	case isWeight:
		n.Op, n.Number = axiom.Weighted, weight
	case r.isName(head):
		n.Op, n.Name = axiom.Modified, r.iriOf(head)
	case kind == square && len(threshold) > 2 && isComparison(threshold[:2]):
		n.Op, n.Relation = axiom.Threshold, threshold[:2]
		n.Number, _ = decimal.Parse(strings.TrimSpace(threshold[2:]))
	}
	if n.Op == axiom.Modified || n.Number.IsDegree() {
		return r.TBox.Add(n)
	}
	r.doubt = aVariable
	return r.opaque(i, aVariable, append(r.variables(head), n.A))
}

// aggregate reads one whose operands fit its signature.
func (r *reader) aggregate(i int, operator string, nodes []int, o operands) axiom.ID {
	n := axiom.Node{Op: axiom.Aggregate, Name: operator}
	members, weights := slices.Clone(o.concepts), make([]decimal.Number, len(o.concepts))
	switch {
	case operator == axiom.QOWA:
		n.B = r.concept(nodes[0])
	case strings.HasPrefix(operator, "weighted"):
		for k, member := range members {
			if weighted := r.TBox.Node(member); weighted.Op == axiom.Weighted {
				members[k], weights[k] = weighted.A, weighted.Number
			}
		}
	case len(r.parts(nodes[0])) == len(members):
		for k, weight := range r.parts(nodes[0]) {
			weights[k], _ = r.numeric([]int{weight})
		}
	}
	isWeighted := !slices.ContainsFunc(weights, func(w decimal.Number) bool { return !w.IsDegree() })
	if len(members) == 0 || !isWeighted && r.TBox.Node(n.B).Op != axiom.Datatype {
		return r.opaque(i, aVariable, append(o.names, o.concepts...))
	}
	n.A = r.TBox.List(members, weights)
	return r.TBox.Add(n)
}

// comparison reads a restriction on the value of a feature.
func (r *reader) comparison(relation string, feature int, value []int) axiom.ID {
	if !r.isName(feature) {
		return axiom.None
	}
	f := r.role(feature)
	f.valued = true
	n := axiom.Node{Op: axiom.AtLeast, Count: 1, Name: f.iri, Data: true}
	if literal := r.constant(f, value[0]); literal != 0 && len(value) == 1 {
		filler := axiom.Node{Op: axiom.Literal, Value: tbox.Value(r.terms, literal)}
		if relation != "=" {
			filler.Op, filler.Relation = axiom.Facet, relation
		}
		n.A = r.TBox.Add(filler)
		return r.TBox.Add(n)
	}
	if i := value[0]; len(value) == 1 && r.isName(i) && !r.fuzzyNumbers[r.content(i)] {
		r.doubt = aVariable
	}
	text := relation + " " + r.text[r.nodes[value[0]].start:r.nodes[value[len(value)-1]].end]
	n.A = r.TBox.Add(axiom.Node{Op: axiom.Opaque, Name: text, A: r.TBox.List(r.variables(value...), nil), Cite: aVariable})
	return r.TBox.Add(n)
}

// bracketed reads Java's (some ROLE {a}), (some FEATURE {v}) and (some FEATURE [>= v]).
func (r *reader) bracketed(role, bracket int) axiom.ID {
	parts := r.parts(bracket)
	switch {
	case !r.isName(role) || len(parts) == 0:
		return axiom.None
	case r.nodes[bracket].kind == square && len(parts) >= 2 && isComparison(r.keyword(parts[0])):
		return r.comparison(r.keyword(parts[0]), role, parts[1:])
	case r.nodes[bracket].kind == square:
		return axiom.None
	case r.role(role).holds != "" || !r.isName(parts[0]):
		return r.comparison("=", role, parts)
	}
	nominals, ok := r.nominals(parts, hasValue)
	if !ok {
		return axiom.None
	}
	return r.restrict(axiom.AtLeast, role, r.TBox.Join(axiom.Or, axiom.Godel, nominals...))
}

func (r *reader) nominals(nodes []int, cite string) (ids []axiom.ID, ok bool) {
	if _, ok := r.match("N*", nodes); !ok {
		return nil, false
	}
	for _, i := range nodes {
		ids = append(ids, r.nominal(i, cite))
	}
	return ids, true
}

// sigmaCount reads ROLE CONCEPT {INDIVIDUALS} FUNCTION, where Java needs no braces.
func (r *reader) sigmaCount(i int, nodes []int) axiom.ID {
	if len(nodes) < 3 || !r.isName(nodes[len(nodes)-1]) {
		return axiom.None
	}
	individuals := nodes[2 : len(nodes)-1]
	if len(individuals) == 1 && r.nodes[individuals[0]].kind == curly {
		individuals = r.parts(individuals[0])
	}
	o, ok := r.match("RC", nodes[:2])
	nominals, areNames := r.nominals(individuals, "a sigma-count")
	if !ok || !areNames {
		return axiom.None
	}
	quantifier := r.TBox.Add(axiom.Node{Op: axiom.Datatype, Name: r.iriOf(nodes[len(nodes)-1])})
	list := r.TBox.List(append([]axiom.ID{quantifier}, nominals...), nil)
	return r.TBox.Add(axiom.Node{Op: axiom.SigmaCount, Name: o.roles[0].Name, A: o.concepts[0], B: list, Cite: r.spell(i)})
}
