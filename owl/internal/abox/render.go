package abox

import (
	"cmp"
	"runtime"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// RenderOptions say how a result becomes statements.
type RenderOptions struct {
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
	Foreign    int // assertions of fuzzyDL's complex concepts, which are left out
}

type renderer struct {
	*ABox
	RenderOptions
	Rendering
	result  *model.Model
	way     way        // of the output
	degrees []rdf.Term // by rank; 0 for degree 1, and for those that the bulk does not use
	// apart holds the assertions that are among the triples, with their notes or expressions,
	// and so not in the bulk.
	apart    map[rdf.Triple]*assertion
	hasApart rdf.Map[bool]
	reached  []bool // by element: it is the object of a statement
}

type assertion struct {
	rdf.Triple
	rank                uint32
	stated, understated bool // a note gives this degree; a lower one
}

// Render returns the statements of a model that shares its vocabulary with a.Model, and whose
// elements are some of a.Model's. Each keeps its own concept and data assertions.
func (a *ABox) Render(result *model.Model, o RenderOptions) *Rendering {
	r := &renderer{ABox: a, RenderOptions: o, result: result, apart: map[rdf.Triple]*assertion{}}
	r.Terms, r.Prefixes = a.terms, slices.Clone(a.prefixes)
	r.way = r.chooseWay()
	r.spellDegrees()
	r.Rendering.Assertions = len(result.Graph.Edges)
	for v := range uint32(result.Len()) {
		facts := r.factsOf(v)
		r.Rendering.Assertions += countFacts(facts)
		r.Foreign += len(r.facts.EdgesOf(r.Model.Element[result.Primary[v]])) - len(facts)
	}
	r.renderTriples()
	r.renderBulk()
	if o.Flat {
		r.flatten()
	}
	return &r.Rendering
}

func (r *renderer) term(element uint32) rdf.Term { return r.names[r.result.Primary[element]] }

// factsOf returns those that RDF can hold.
func (r *renderer) factsOf(element uint32) []engine.Edge {
	facts := r.facts.EdgesOf(r.Model.Element[r.result.Primary[element]])
	isForeign := func(f engine.Edge) bool { return r.isForeignConcept(rdf.Term(f.Role), rdf.Term(f.To)) }
	if r.foreign != nil && slices.ContainsFunc(facts, isForeign) {
		return slices.DeleteFunc(slices.Clone(facts), isForeign)
	}
	return facts
}

// isAbsent reports whether a reduction has dropped a name, and so all that is said of it.
func (r *renderer) isAbsent(t rdf.Term) bool {
	return r.result.Absent != nil && r.name.Get(t) != 0 && r.result.Absent[r.name.Get(t)-1]
}

// kept returns the result's element for one of the input, if it has the same name.
func (r *renderer) kept(element uint32) (uint32, bool) {
	name := r.Model.Primary[element]
	return r.result.Element[name], r.result.Primary[r.result.Element[name]] == name
}

// survivor returns the assertion at a place of the input, and its rank in the result, or 0.
func (r *renderer) survivor(p place) (t rdf.Triple, rank uint32) {
	s, ok := r.kept(p.subject)
	if !ok || r.degreeAt(p) == 0 {
		return t, 0
	}
	if p.fact {
		return rdf.Triple{S: r.term(s), P: rdf.Term(p.role), O: rdf.Term(p.target)}, r.degreeAt(p)
	}
	o, ok := r.kept(p.target)
	if !ok {
		return t, 0
	}
	return rdf.Triple{S: r.term(s), P: r.roles[p.role], O: r.term(o)}, model.DegreeOf(r.result.Graph.EdgesOf(s), p.role, o)
}

// renderTriples adds what passes through, and the assertions that the bulk cannot hold.
func (r *renderer) renderTriples() {
	aboutAbsent := func(t rdf.Triple) bool { return r.isAbsent(t.S) }
	r.Triples = slices.DeleteFunc(append(r.declarations(), r.rest...), aboutAbsent)
	var order []*assertion
	setApart := func(t rdf.Triple, rank uint32) *assertion {
		if r.apart[t] == nil {
			r.apart[t], *r.hasApart.At(t.S) = &assertion{Triple: t, rank: rank}, true
			order = append(order, r.apart[t])
			r.Triple(t.S, t.P, t.O)
		}
		return r.apart[t]
	}
	for i := range r.statements {
		s := &r.statements[i]
		if !s.note {
			if !slices.ContainsFunc(s.reified, aboutAbsent) {
				r.passStatement(s)
			}
			continue
		}
		onlyDegrees := !slices.ContainsFunc(s.remarks, func(k remark) bool { return !k.isDegree })
		switch t, rank := r.survivor(s.at); {
		case onlyDegrees && r.terms.Kind(s.node) == rdf.Blank && len(s.remarks) > 0:
		case rank == 0:
			if !onlyDegrees {
				r.NotesGone++
			}
		case r.Flat:
			r.NotCarried += len(s.remarks)
		default:
			r.renderNote(s, setApart(t, rank))
		}
	}
	for v := 0; v < r.result.Len() && len(r.expressions) > 0; v++ {
		for _, f := range r.factsOf(uint32(v)) {
			if r.terms.Kind(rdf.Term(f.To)) == rdf.Blank {
				setApart(rdf.Triple{S: r.term(uint32(v)), P: rdf.Term(f.Role), O: rdf.Term(f.To)}, f.Degree)
			}
		}
	}
	for _, a := range order {
		if !a.stated && (a.rank != r.Model.Degrees.One() || a.understated) {
			node := r.terms.NewBlank()
			r.way.style.Reify(&r.Dataset, node, a.Triple)
			r.Triple(node, r.way.property, r.literal(a.rank))
		}
	}
	r.dropOrphans()
}

// renderNote writes a note on an assertion of the result. A note keeps a lower degree of its
// own while the assertion's is unchanged.
func (r *renderer) renderNote(s *statement, a *assertion) {
	r.styleOf(s).Reify(&r.Dataset, s.node, a.Triple)
	for _, k := range s.remarks {
		if k.isDegree {
			if a.rank != r.degreeAt(s.at) {
				k.rank = a.rank
			}
			a.stated, a.understated = a.stated || k.rank == a.rank, a.understated || k.rank != a.rank
		}
		r.renderRemark(s.node, k)
	}
}

// dropOrphans removes the expressions of the facts that are gone.
func (r *renderer) dropOrphans() {
	if len(r.expressions) == 0 {
		return
	}
	var orphan rdf.Map[bool]
	spread := func(stack []rdf.Term, value bool) {
		for len(stack) > 0 {
			node := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if r.terms.Kind(node) != rdf.Blank || r.traits.Get(node)&individual != 0 || orphan.Get(node) == value {
				continue
			}
			*orphan.At(node) = value
			for _, t := range r.tbox.About(node) {
				stack = append(stack, t.O)
			}
		}
	}
	spread(slices.Clone(r.expressions), true)
	var live []rdf.Term
	for _, t := range r.Triples {
		if !orphan.Get(t.S) || tbox.IsAxiom(t.P) {
			for ; r.terms.Kind(t.O) == rdf.TripleTerm; t = r.terms.Triple(t.O) {
				live = append(live, t.S)
			}
			live = append(live, t.S, t.O)
		}
	}
	spread(live, false)
	r.Triples = slices.DeleteFunc(r.Triples, func(t rdf.Triple) bool { return orphan.Get(t.S) })
}

// renderBulk lists the elements, and then the other names with the elements that they denote.
func (r *renderer) renderBulk() {
	result := r.result
	subjects := make([]rdf.Term, result.Len(), len(r.names))
	for v := range subjects {
		subjects[v] = r.term(uint32(v))
	}
	r.reached = make([]bool, result.Len())
	for _, e := range result.Graph.Edges {
		r.reached[e.To] = true
	}
	var needed rdf.Map[bool] // a name that the triples use would mean nothing without its alias
	if result.Len() < len(r.names) {
		for _, t := range r.Triples {
			for _, term := range [2]rdf.Term{t.S, t.O} {
				if r.terms.Kind(term) == rdf.Blank {
					*needed.At(term) = true
				}
			}
		}
	}
	var standIns []uint32
	for name, element := range result.Element {
		t := r.names[name]
		wanted := name < result.Named && (!r.NoAliases || result.Absent != nil) // a reduction has only the input's aliases
		if int(result.Primary[element]) != name && !r.isAbsent(t) && (wanted || needed.Get(t) || r.traits.Get(t)&pinned != 0) {
			subjects, standIns, r.reached[element] = append(subjects, t), append(standIns, element), true
		}
	}
	r.Bulk = &rdf.Bulk{Subjects: subjects, Style: r.way.style, Property: r.way.property}
	for i, name := range result.Names[result.Named:] {
		r.Bulk.Labels = append(r.Bulk.Labels, rdf.Labelled{Node: r.names[result.Named+i], Text: name[len("_:"):]})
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

// describe orders an element's statements by their text, so that the order of the input does
// not show and a second run gives the same bytes.
func (r *renderer) describe(dst []rdf.Statement, v uint32, subjects []rdf.Term) []rdf.Statement {
	facts, edges := r.factsOf(v), r.result.Graph.EdgesOf(v)
	carried := func(f engine.Edge) bool {
		kind := r.terms.Kind(rdf.Term(f.To))
		return !r.Flat || kind == rdf.IRI || kind == rdf.Literal
	}
	named := int(r.result.Primary[v]) < r.result.Named
	if r.declared[r.Model.Element[r.result.Primary[v]]] && !r.Flat || named && r.Spelling == FuzzyOWL2 {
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
		dst = append(dst, rdf.Statement{P: r.roles[e.Role], O: subjects[e.To], Degree: r.degrees[e.Degree]})
	}
	if !onlyTypes {
		slices.SortStableFunc(dst[start:], r.byPredicate)
	}
	if r.hasApart.Get(subjects[v]) {
		kept := slices.DeleteFunc(dst[start:], func(st rdf.Statement) bool { return r.apart[rdf.Triple{S: subjects[v], P: st.P, O: st.O}] != nil })
		dst = dst[:start+len(kept)]
	}
	return dst
}

func (r *renderer) byPredicate(a, b rdf.Statement) int {
	if a.P == b.P || a.P == rdf.Type || b.P == rdf.Type {
		return cmp.Compare(a.P, b.P)
	}
	return cmp.Compare(r.terms.Text(a.P), r.terms.Text(b.P))
}

func (r *renderer) byText(a, b rdf.Term) int {
	order := cmp.Or(cmp.Compare(r.terms.Kind(a), r.terms.Kind(b)), cmp.Compare(r.terms.Text(a), r.terms.Text(b)))
	if order != 0 || r.terms.Kind(a) != rdf.Literal {
		return order
	}
	return cmp.Or(cmp.Compare(r.terms.Lang(a), r.terms.Lang(b)), r.byText(r.terms.Datatype(a), r.terms.Datatype(b)))
}
