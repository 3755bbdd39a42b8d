package reasoner

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/bounds"
	"fdlmin/internal/concept"
	"fdlmin/internal/model"
	"fdlmin/interp"
)

// A source is where the queries come from. Each has its own order of answers.
type source uint8

const (
	fromOptions source = iota
	fromDocument
	fromConceptNames
)

// chooseQueries returns a copy of a model with just the queries that are to be asked, and with a pool of its own.
func chooseQueries(input *model.Model, typed []string) (*model.Model, source, error) {
	pool, tbox := concept.NewPool(input), *input.TBox
	from := fromDocument
	askAll := func(id axiom.ID, text string) {
		tbox.Queries = append(tbox.Queries,
			axiom.Query{Kind: axiom.AllInstances, Concepts: []axiom.ID{id}, Head: "all-instances?", Text: text})
	}
	switch {
	case len(typed) > 0:
		from, tbox.Queries = fromOptions, nil
		for _, text := range typed {
			id, err := pool.Parse(text)
			if mistake, ok := errors.AsType[*concept.Error](err); ok {
				return nil, from, &interp.ConceptError{Text: text, Offset: mistake.Offset, Message: mistake.Message}
			}
			askAll(id, text)
		}
	case !slices.ContainsFunc(tbox.Queries, func(q axiom.Query) bool { return q.Kind != axiom.Show }):
		from, tbox.Queries = fromConceptNames, nil
		for _, name := range conceptNames(input) {
			askAll(pool.Add(axiom.Node{Op: axiom.Atom, Name: name}), name)
		}
	}
	tbox.Pool = pool.Pool
	m, vocabulary := *input, *input.Vocabulary
	m.Vocabulary = &vocabulary
	m.SetTBox(&tbox)
	return &m, from, nil
}

func conceptNames(m *model.Model) []string {
	names := map[string]bool{}
	inAxioms, _ := m.TBox.Signature()
	for _, name := range inAxioms {
		names[name] = true
	}
	for _, c := range m.Concepts {
		if c.Value == "" && c.Expression == "" {
			names[c.Name] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// An agenda sorts the queries by how they are answered.
type agenda struct {
	source   source
	requests []request // one for each query, in order, but for show- forms
	topics   []*topic
	// others are the forms of the queries that cannot be bounded, and shows the show- forms.
	others, shows []string
	// pinned are the names that must stay as they are, since a form that is passed on has them.
	pinned []uint32
}

// A request is a query, and where its answer is found.
type request struct {
	kind  axiom.QueryKind // AllInstances, Instance for one name, Satisfiable, or OtherQuery
	text  string          // as in Answer.Query
	index int             // among the topics or the others
	name  uint32          // for an Instance
	// isDegree reports that the answer to an OtherQuery lies between 0 and 1.
	isDegree bool
}

// A topic is the least or the greatest degree in one concept, which several queries may ask for.
type topic struct {
	bounds.Query
	concept axiom.ID
	query   string // the text of the first
	text    string // the concept in the concept language, for a reasoner in Go
	class   string // for Konclude
	// A question in fuzzyDL is head, the name and tail; or just head, for a query on a role.
	head, tail string
}

func (t *topic) formAt(name string) string {
	if t.tail == "" {
		return t.head
	}
	return t.head + spellName(name) + t.tail
}

// newAgenda sorts a model's queries. The texts are what the answers will call them.
// The model's pool must be its own, as it may grow.
func newAgenda(m *model.Model, from source, texts []string) agenda {
	a := agenda{source: from}
	type key struct {
		concept    axiom.ID
		greatest   bool
		head, tail string
	}
	known := map[key]int{}
	// What a show- form prints comes with each answer, and only from the input itself.
	hasShow := slices.ContainsFunc(m.TBox.Queries, func(q axiom.Query) bool { return q.Kind == axiom.Show })
	for i, q := range m.TBox.Queries {
		r := request{kind: q.Kind, text: texts[i]}
		switch {
		case q.Kind == axiom.AllInstances && (m.Named > 0 || from != fromDocument),
			!hasShow && (q.Kind == axiom.Instance || q.Kind == axiom.Related):
			t := a.newTopic(m, q)
			k := key{t.concept, t.Greatest, t.head, t.tail}
			if _, ok := known[k]; !ok {
				known[k], t.query, t.Names = len(a.topics), r.text, []uint32{}
				a.topics = append(a.topics, t)
			}
			r.index = known[k]
			t = a.topics[r.index]
			if q.Kind == axiom.AllInstances {
				t.Names = nil
				break
			}
			r.kind = axiom.Instance
			r.name, _ = m.Find(q.Individuals[0])
			if t.Names != nil {
				t.Names = append(t.Names, r.name)
			}
		case q.Kind == axiom.Satisfiable && !hasShow:
		case q.Kind == axiom.Show:
			a.pin(m, q)
			a.shows = append(a.shows, q.Text)
			continue
		default:
			a.pin(m, q)
			r.kind, r.index, a.others = axiom.OtherQuery, len(a.others), append(a.others, q.Text)
			r.isDegree = !slices.Contains([]string{"bnp?", "min-var?", "max-var?", "defuzzify-lom?", "defuzzify-som?", "defuzzify-mom?"},
				q.Head)
		}
		a.requests = append(a.requests, r)
	}
	return a
}

func (a *agenda) newTopic(m *model.Model, q axiom.Query) *topic {
	t := &topic{Query: bounds.Query{Greatest: q.Upper}}
	if q.Kind == axiom.Related { // r(a,b) is the degree of a in "r value b"
		a.pin(m, q)
		object := m.TBox.Add(axiom.Node{Op: axiom.Nominal, Name: q.Individuals[1]})
		t.concept, t.head = m.TBox.Add(axiom.Node{Op: axiom.AtLeast, Count: 1, Name: q.Roles[0].Name, A: object}), q.Text
		return t
	}
	t.concept = q.Concepts[0]
	if q.Form != 0 {
		t.head, t.tail = "(min-instance? ", " "+conceptOf(q.Text, q.Kind == axiom.Instance)+")"
		if q.Upper {
			t.head = "(max-instance? "
		}
	}
	return t
}

func (a *agenda) pin(m *model.Model, q axiom.Query) {
	for _, individual := range q.Individuals {
		if name, ok := m.Find(individual); ok {
			a.pinned = append(a.pinned, name)
		}
	}
}

// order returns the names in the order in which fuzzyDL goes through them.
func order(m *model.Model) []uint32 {
	rank := make([]int, m.Named)
	for i, name := range m.Appearance {
		rank[name] = i - len(m.Appearance)
	}
	names := make([]uint32, m.Named)
	for i := range names {
		names[i] = uint32(i)
	}
	slices.SortStableFunc(names, func(a, b uint32) int { return cmp.Compare(rank[a], rank[b]) })
	return names
}
