package picture

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fdlmin/engine"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/internal/quotient"
)

// A classGraph has the classes of a partition for its vertices. A class is an index into members,
// and users know it by that index plus 1, which is its line in the output of fdl-min classes.
// Links and facts are worked out on demand, since few of a million classes are shown.
type classGraph struct {
	*model.Model // with its degrees moved, if there is a tolerance
	options      Options
	handle       *quotient.Handle
	partition    *quotient.Partition

	members [][]string // full names; the largest class first
	visible int        // the classes from here on are hidden singletons
	classOf []uint32   // by element
	first   []uint32   // each class's first element
}

func newClassGraph(o Options) *classGraph {
	handle, members := (*quotient.Handle)(o.Partition), o.Partition.Classes()
	m, groups := handle.Partition().Moved, handle.Groups()
	q := &classGraph{
		Model: m, options: o, handle: handle, partition: handle.Partition(),
		members: members, classOf: make([]uint32, m.Len()), first: make([]uint32, len(members)),
	}
	for c, names := range members {
		name, _ := m.Find(names[0]) // which is one of the model's
		q.first[c] = m.Element[name]
		for _, v := range groups.Members(groups.Of[q.first[c]]) {
			q.classOf[v] = uint32(c)
		}
		if len(names) > 1 || !o.NoSingletons {
			q.visible++
		}
	}
	return q
}

// headline returns "10 individuals in 4 classes, with counting".
func (q *classGraph) headline() string {
	text := phrase.Count(q.Len(), "individual")
	if len(q.Names) > q.Len() {
		text += " (" + phrase.Count(len(q.Names), "name") + ")"
	}
	text += " in " + phrase.Count(len(q.members), "class")
	switch p := q.partition; {
	case p.Counting && p.Inverse:
		text += ", with counting and inverse roles"
	case p.Counting:
		text += ", with counting"
	case p.Inverse:
		text += ", with inverse roles"
	}
	return text
}

func (q *classGraph) bounded() bool { return q.partition.Depth != quotient.Unbounded }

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
func (q *classGraph) links(c uint32) (links []link) {
	edges := slices.Clone(q.Graph.EdgesOf(q.first[c]))
	if q.bounded() {
		groups := q.handle.Groups()
		for _, v := range groups.Members(groups.Of[q.first[c]])[1:] {
			edges = append(edges, q.Graph.EdgesOf(v)...)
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
func (q *classGraph) counted() bool { return q.partition.Counting && !q.bounded() }

// degree spells a degree, or is empty for 1, which in most files is all that there is.
func (q *classGraph) degree(rank uint32, spell func(string) string) string {
	if rank == q.Degrees.One() {
		return ""
	}
	return spell(string(q.Degrees.Text[rank]))
}

// degrees spells those of a link: "0.8", or under counting "×3" or "0.8 ×2, 0.5".
func (q *classGraph) degrees(l link, spell func(string) string) string {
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
func (q *classGraph) facts(c uint32, most int, spell func(name string) string) (facts []fact, all int) {
	if pin, ok := q.partition.Pins[q.first[c]]; ok {
		facts = append(facts, fact{"{" + q.short(q.Names[pin.Name]) + "}", q.Degrees.One()})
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
		case q.Fuzzifier != nil: // the value only stands for those of the members
			text = spell(concept.Name) + " like " + q.ShortValue(concept.Value)
		default:
			text = spell(concept.Name) + " = " + q.ShortValue(concept.Value)
		}
		facts = append(facts, fact{text, l.Degree})
	}
	return facts, all
}

// short returns a name with a prefix of the input, and without the colon of the empty prefix.
func (q *classGraph) short(name string) string {
	if short := q.Short(name); short != name {
		return strings.TrimPrefix(short, ":")
	}
	return name
}
