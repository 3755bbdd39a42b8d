package render

import (
	"cmp"
	"slices"
	"strings"

	"fdlmin/engine"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
)

// A view spells a model in the terms of an ABox. The model is the ABox's own, or any that was made
// from it: it may have other names, roles, facts and degrees. Terms are added for what is new.
type view struct {
	*model.Model
	names, roles []rdf.Term       // of Model.Names and Model.Roles
	name, role   *rdf.Map[uint32] // their inverses, plus 1
	// facts has edges whose role is the predicate and whose target is the object, sorted by those terms.
	facts engine.Graph
	// unspelled counts the assertions that are not among the facts: those of class expressions from another document.
	unspelled int
}

func sameArray(a, b []string) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

func newView(a *abox.ABox, m *model.Model) *view {
	v := &view{Model: m, names: a.Names, roles: a.Roles, name: &a.Name, role: &a.Role}
	if !sameArray(m.Names, a.Model.Names) {
		v.names, v.name = spellAll(m.Names, func(i int, name string) rdf.Term {
			switch known, ok := a.Model.Find(name); {
			case ok:
				return a.Names[known]
			case i >= m.Named:
				return a.Terms.NewBlank()
			}
			return a.TermOf(name)
		})
	}
	if !sameArray(m.Roles, a.Model.Roles) {
		v.roles, v.role = spellAll(m.Roles, func(_ int, name string) rdf.Term { return a.PropertyOf(name) })
	}
	v.spellFacts(a)
	return v
}

func spellAll(names []string, spell func(int, string) rdf.Term) ([]rdf.Term, *rdf.Map[uint32]) {
	terms, index := make([]rdf.Term, len(names)), new(rdf.Map[uint32])
	for i, name := range names {
		terms[i] = spell(i, name)
		*index.At(terms[i]) = uint32(i) + 1
	}
	return terms, index
}

func (v *view) spellFacts(a *abox.ABox) {
	isOwn := v.TBox.Extends(a.Model.TBox.Pool)
	made := map[uint32][2]uint32{}
	rows := model.NewRows(v.Len())
	for element := range uint32(v.Len()) {
		rows.Count(element, len(v.FactsOf(element)))
	}
	rows.Allocate()
	for element := range uint32(v.Len()) {
		for _, s := range v.FactsOf(element) {
			source := v.Facts[s.Concept].Source
			if source[0] == 0 || !isOwn {
				if made[s.Concept][0] == 0 {
					made[s.Concept] = v.spellFact(a, s.Concept)
				}
				source = made[s.Concept]
			}
			if source[0] == 0 {
				s.Degree = 0 // which leaves it out
				v.unspelled++
			}
			rows.Add(element, engine.Edge{Role: source[0], To: source[1], Degree: s.Degree})
		}
	}
	v.facts = rows.Graph(1, model.Strongest)
}

// spellFact returns the predicate and object of a fact that the ABox did not read, or zeros if it is a structure.
func (v *view) spellFact(a *abox.ABox, fact uint32) [2]uint32 {
	if v.Facts[fact].Concept == model.NoLabel {
		return [2]uint32{uint32(rdf.Type), uint32(rdf.Thing)}
	}
	c, literal := v.Exact(fact), v.Facts[fact].Literal
	if literal.Datatype == "" && c.Value != "" {
		literal = c.Value.Literal()
	}
	var object rdf.Term
	switch lang, hasLang := strings.CutPrefix(literal.Datatype, "@"); {
	case c.Value == "" && c.Expression == "":
		return [2]uint32{uint32(rdf.Type), uint32(a.TermOf(c.Name))}
	case hasLang:
		object = a.Terms.LangLiteral([]byte(literal.Lexical), []byte(lang))
	case rdf.HasScheme(literal.Datatype):
		object = a.Terms.LiteralString(literal.Lexical, a.Terms.IRIString(literal.Datatype))
	default:
		return [2]uint32{}
	}
	return [2]uint32{uint32(a.PropertyOf(c.Name)), uint32(object)}
}

// term returns the primary name of an element.
func (v *view) term(element uint32) rdf.Term { return v.names[v.Primary[element]] }

// element returns the one that a term denotes. A name that a reduction dropped denotes none.
func (v *view) element(t rdf.Term) (element uint32, ok bool) {
	name := v.name.Get(t)
	if name == 0 || v.Absent != nil && v.Absent[name-1] {
		return 0, false
	}
	return v.Element[name-1], true
}

// A location is where a view has an assertion: an index among the edges of its graph or of its facts.
type location struct {
	index int
	fact  bool
	// degree is 0 if the view does not have the assertion, and the index then means nothing.
	degree decimal.Number
}

// find looks for an assertion, all of whose individuals must have their primary names.
func (v *view) find(t rdf.Triple, isFact bool) location {
	at := location{fact: isFact, degree: "0"}
	subject, ok := v.element(t.S)
	if !ok || v.term(subject) != t.S {
		return at
	}
	g, wanted := &v.facts, engine.Edge{Role: uint32(t.P), To: uint32(t.O)}
	if !isFact {
		object, ok := v.element(t.O)
		if !ok || v.term(object) != t.O || v.role.Get(t.P) == 0 {
			return at
		}
		g, wanted = &v.Graph, engine.Edge{Role: v.role.Get(t.P) - 1, To: object}
	}
	i, found := slices.BinarySearchFunc(g.EdgesOf(subject), wanted, func(e, f engine.Edge) int {
		return cmp.Or(cmp.Compare(e.Role, f.Role), cmp.Compare(e.To, f.To))
	})
	if found {
		at.index = int(g.EdgeStart[subject]) + i
		at.degree = v.Degrees.Text[g.Edges[at.index].Degree]
	}
	return at
}

// isFact reports whether an assertion of an ABox is one of a concept or a data value.
func isFact(a *abox.ABox, t rdf.Triple) bool { return t.P == rdf.Type || a.Name.Get(t.O) == 0 }

// assertions counts the concept, role and data assertions that the view spells.
func (v *view) assertions() int {
	n := len(v.Graph.Edges)
	for _, f := range v.facts.Edges {
		if rdf.Term(f.Role) != rdf.Type || rdf.Term(f.To) != rdf.Thing {
			n++
		}
	}
	return n
}
