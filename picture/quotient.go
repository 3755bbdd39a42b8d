package picture

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"fdlmin/engine"
	"fdlmin/internal/model"
	"fdlmin/internal/summary"
	"fdlmin/interp"
	"fdlmin/minimize"
)

// A quotient is the graph of an interpretation's classes. A class is an index into members, and
// users know it by that index plus 1, which is its line in the output of fdl-min classes.
// Links and facts are worked out on demand, since few of a million classes are shown.
type quotient struct {
	*model.Model
	options Options
	run     summary.Run

	members [][]string // full names; the largest class first
	visible int        // the classes from here on are hidden singletons
	classOf []uint32   // by element
	first   []uint32   // each class's first element
	pins    map[uint32]uint32
}

func newQuotient(ctx context.Context, in *interp.Interpretation, o Options) (*quotient, error) {
	members, err := minimize.Classes(ctx, in, o.Options)
	if err != nil {
		return nil, err
	}
	m := (*model.Handle)(in).Model()
	q := &quotient{
		Model: m, options: o, run: summary.Run{Model: m, Options: o.Options, Mode: o.Mode(in), Classes: len(members)},
		members: members, classOf: make([]uint32, m.Len()), first: make([]uint32, len(members)), pins: map[uint32]uint32{},
	}
	for c, names := range members {
		for _, name := range slices.Backward(names) {
			i, _ := m.Find(name)
			q.classOf[m.Element[i]], q.first[c] = uint32(c), m.Element[i]
		}
		if len(names) > 1 || !o.NoSingletons {
			q.visible++
		}
	}
	for _, pin := range m.Pins {
		q.pins[m.Element[pin.Name]] = pin.Name
	}
	for _, typed := range o.Keep {
		name, _ := m.Individual(typed) // Classes has found it
		q.pins[m.Element[name]] = name
	}
	return q, ctx.Err()
}

// A link is the edges by one role from a member of a class into a class.
type link struct {
	from, to, role uint32
	// edges has the strongest first. Where edges are not counted, it has that one alone.
	edges []engine.Edge
}

func (l link) degree() uint32 { return l.edges[0].Degree }

func strongerFirst(a, b link) int { return cmp.Compare(b.degree(), a.degree()) }

// links returns those that leave a class, by role and target. It sorts the edges of one member,
// since all have the same. Under a limit on depth they need not, so it takes the strongest of all.
func (q *quotient) links(c uint32) (links []link) {
	edges := slices.Clone(q.Graph.EdgesOf(q.first[c]))
	if q.options.Depth != nil {
		for _, name := range q.members[c][1:] {
			if i, _ := q.Find(name); q.Primary[q.Element[i]] == i {
				edges = append(edges, q.Graph.EdgesOf(q.Element[i])...)
			}
		}
	}
	for i := range edges {
		edges[i].To = q.classOf[edges[i].To]
	}
	slices.SortFunc(edges, func(a, b engine.Edge) int {
		return cmp.Or(cmp.Compare(a.Role, b.Role), cmp.Compare(a.To, b.To), cmp.Compare(b.Degree, a.Degree))
	})
	for lo, hi := 0, 0; lo < len(edges); lo = hi {
		for hi < len(edges) && edges[hi].Role == edges[lo].Role && edges[hi].To == edges[lo].To {
			hi++
		}
		l := link{c, edges[lo].To, edges[lo].Role, edges[lo:hi]}
		if !q.counted() {
			l.edges = l.edges[:1]
		}
		links = append(links, l)
	}
	return links
}

// counted reports whether all members of a class have the same number of edges of each degree.
func (q *quotient) counted() bool { return q.run.Mode.Counting && q.options.Depth == nil }

// degree spells a degree, or is empty for 1, which in most files is all that there is.
func (q *quotient) degree(rank uint32, spell func(string) string) string {
	if rank == q.Degrees.One() {
		return ""
	}
	return spell(string(q.Degrees.Text[rank]))
}

// degrees spells those of a link: "0.8", or under counting "×3" or "0.8 ×2, 0.5".
func (q *quotient) degrees(l link, spell func(string) string) string {
	const most = 4
	var runs []string
	for lo, hi := 0, 0; lo < len(l.edges); lo = hi {
		if len(runs) == most {
			runs = append(runs, "and "+strconv.Itoa(len(l.edges)-lo)+" weaker")
			break
		}
		for hi < len(l.edges) && l.edges[hi].Degree == l.edges[lo].Degree {
			hi++
		}
		text := q.degree(l.edges[lo].Degree, spell)
		if text == "" && hi < len(l.edges) {
			text = "1"
		}
		if hi-lo > 1 {
			text = strings.TrimSpace(text + " ×" + strconv.Itoa(hi-lo))
		}
		runs = append(runs, text)
	}
	return strings.Join(runs, ", ")
}

// A fact is a concept that the members of a class are in.
type fact struct {
	text   string
	degree uint32
}

// facts returns at most so many of a class, and their number. Its nominal comes first, then the
// concepts by descending degree, the data values and the class expressions. The function spell
// abbreviates a name.
func (q *quotient) facts(c uint32, most int, spell func(name string) string) (facts []fact, all int) {
	if name, ok := q.pins[q.first[c]]; ok {
		facts = append(facts, fact{"{" + q.short(q.Names[name]) + "}", q.Degrees.One()})
	}
	rank := func(c *model.Concept) int { return min(len(c.Value), 1) + 2*min(len(c.Expression), 1) }
	labels := slices.Clone(q.Graph.LabelsOf(q.first[c]))
	slices.SortFunc(labels, func(a, b engine.Label) int {
		x, y := &q.Concepts[a.Concept], &q.Concepts[b.Concept]
		return cmp.Or(cmp.Compare(rank(x), rank(y)), cmp.Compare(b.Degree, a.Degree),
			cmp.Compare(x.Name, y.Name), cmp.Compare(x.Value, y.Value), cmp.Compare(x.Repeat, y.Repeat))
	})
	all = len(facts) + len(labels)
	for _, l := range labels[:min(len(labels), most-len(facts))] {
		var text string
		switch concept := q.Concepts[l.Concept]; {
		case concept.Expression != "":
			text = concept.Expression
		case concept.Value == "":
			text = spell(concept.Name)
		case q.Standard != nil: // the value only stands for those of the members
			text = spell(concept.Name) + " like " + q.ShortValue(concept.Value)
		default:
			text = spell(concept.Name) + " = " + q.ShortValue(concept.Value)
		}
		facts = append(facts, fact{text, l.Degree})
	}
	return facts, all
}

// short returns a name with a prefix of the input, and without the colon of the empty prefix.
func (q *quotient) short(name string) string {
	if short := q.Short(name); short != name {
		return strings.TrimPrefix(short, ":")
	}
	return name
}
