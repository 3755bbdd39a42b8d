package interp

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/order"
	"fdlmin/internal/base/unionfind"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
)

// A Builder makes an interpretation in memory. The zero Builder is empty and ready for use.
//
// Names are any non-empty strings; individuals, concepts and roles do not share them. Of several
// degrees for one assertion the largest counts. The first mistake is reported by Build.
type Builder struct {
	individuals, roles numbering[string]
	concepts           numbering[model.Concept]
	degrees            numbering[decimal.Number]
	edges, labels      []assertion
	same               [][2]uint32
	err                error
}

type assertion struct {
	subject uint32
	engine.Edge
}

type numbering[T comparable] struct {
	numbers map[T]uint32
	items   []T
}

func (n *numbering[T]) of(item T) uint32 {
	number, ok := n.numbers[item]
	if !ok {
		if n.numbers == nil {
			n.numbers = map[T]uint32{}
		}
		number = uint32(len(n.items))
		n.numbers[item], n.items = number, append(n.items, item)
	}
	return number
}

func (b *Builder) fail(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf("interp: "+format, args...)
	}
}

func (b *Builder) named(name string) string {
	if name == "" {
		b.fail("a name is empty")
	}
	return name
}

func (b *Builder) individual(name string) uint32 { return b.individuals.of(b.named(name)) }

func (b *Builder) degree(degree float64, predicate, subject string) uint32 {
	if !(0 <= degree && degree <= 1) {
		b.fail("the degree %v of %s at %s is not in [0,1]", degree, predicate, subject)
		degree = 0
	}
	return b.degrees.of(decimal.Of(degree))
}

// Individual adds an individual, which is needed only if it has no assertion.
func (b *Builder) Individual(name string) { b.individual(name) }

// Concept asserts that an individual is in a concept to a degree.
func (b *Builder) Concept(individual, concept string, degree float64) {
	b.label(individual, model.Concept{Name: b.named(concept)}, degree)
}

func (b *Builder) label(individual string, c model.Concept, degree float64) {
	b.labels = append(b.labels,
		assertion{b.individual(individual), engine.Edge{To: b.concepts.of(c), Degree: b.degree(degree, c.Name, individual)}})
}

// Role asserts that a role leads from a subject to an object to a degree.
func (b *Builder) Role(subject, role, object string, degree float64) {
	edge := engine.Edge{Role: b.roles.of(b.named(role)), To: b.individual(object), Degree: b.degree(degree, role, subject)}
	b.edges = append(b.edges, assertion{b.individual(subject), edge})
}

// Data asserts that an individual has a value of a data property. The value is a string,
// a bool, an int, an int64 or a finite float64. Numbers are equal by value.
func (b *Builder) Data(individual, property string, value any) {
	c := model.Concept{Name: b.named(property)}
	switch v := value.(type) {
	case string:
		c.Value = concrete.Value(strconv.Quote(v))
	case bool, int, int64:
		c.Value = concrete.Value(fmt.Sprint(v))
	case float64:
		if !math.IsNaN(v) && !math.IsInf(v, 0) {
			c.Value = concrete.Value(decimal.Of(v))
		}
	}
	if c.Value == "" {
		b.fail("the value %v of %s at %s is not a string, a bool, an int, an int64 or a finite float64", value, property, individual)
	}
	b.label(individual, c, 1)
}

// Same makes two names denote one element.
func (b *Builder) Same(name, other string) {
	b.same = append(b.same, [2]uint32{b.individual(name), b.individual(other)})
}

// Build returns the interpretation so far. The Builder stays usable.
func (b *Builder) Build() (*Interpretation, error) {
	if b.err != nil {
		return nil, b.err
	}
	tbox := axiom.NewTBox()
	tbox.Unknown = true
	m := &model.Model{Vocabulary: &model.Vocabulary{
		TBox: tbox, Concepts: slices.Clone(b.concepts.items), Named: len(b.individuals.items), Built: true,
	}}
	var names, roles, ranks []uint32
	m.Names, names = sorted(b.individuals.items)
	m.IndexNames()
	m.Roles, roles = sorted(b.roles.items)
	m.Degrees, ranks = model.NewDegrees(b.degrees.items)
	sets := unionfind.New(len(names))
	for _, pair := range b.same {
		sets.Join(names[pair[0]], names[pair[1]])
	}
	m.SetElements(sets)
	gather := func(assertions []assertion, renumber func(engine.Edge) engine.Edge) engine.Graph {
		rows := model.NewRows(m.Len())
		for _, a := range assertions {
			rows.Count(m.Element[names[a.subject]], 1)
		}
		rows.Allocate()
		for _, a := range assertions {
			a.Degree = ranks[a.Degree]
			rows.Add(m.Element[names[a.subject]], renumber(a.Edge))
		}
		return rows.Graph(1, model.Strongest)
	}
	m.Graph = gather(b.edges, func(e engine.Edge) engine.Edge {
		return engine.Edge{Role: roles[e.Role], To: m.Element[names[e.To]], Degree: e.Degree}
	})
	for i, c := range m.Concepts {
		m.Facts = append(m.Facts, model.Fact{Concept: uint32(i)})
		if c.Value != "" {
			m.Facts[i].Literal = c.Value.Literal()
		}
	}
	m.SetFacts(gather(b.labels, func(e engine.Edge) engine.Edge { return e }))
	return (*Interpretation)(model.Wrap(m)), nil
}

// sorted returns the texts in order, and the place of each.
func sorted(texts []string) (ordered []string, place []uint32) {
	place = make([]uint32, len(texts))
	for _, i := range order.Of(texts) {
		place[i], ordered = uint32(len(ordered)), append(ordered, texts[i])
	}
	return ordered, place
}
