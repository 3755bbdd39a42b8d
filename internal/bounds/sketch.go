package bounds

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fdlmin/engine"
	"fdlmin/internal/base/unionfind"
	"fdlmin/internal/model"
)

// A sketch is a small ABox whose individuals have no names yet.
type sketch struct {
	nodes []node
	edges []edge
}

type node struct {
	// element is the one of the input that the node is, with its name; or none for a copy or a merger.
	element   uint32
	facts     []engine.Label
	anonymous bool
}

type edge struct{ from, role, to, degree uint32 }

func (k *sketch) size() int {
	size := len(k.edges)
	for _, n := range k.nodes {
		size += weigh(len(n.facts))
	}
	return size
}

// freshPrefix returns a run of n's that is longer than any that starts a name or its local part.
// With a number after it, it is a new name, whatever namespace a writer puts it in.
func freshPrefix(names []string) string {
	longest := 0
	for _, name := range names {
		local := model.Local(name)
		longest = max(longest, len(local)-len(strings.TrimLeft(local, "n")))
	}
	return strings.Repeat("n", longest+1)
}

// invented matches the names that fuzzyDL gives to the individuals that it creates. It silently takes
// an individual of the file that has such a name for its own.
var invented = regexp.MustCompile(`^i[0-9]+$`)

// IsInvented reports whether fuzzyDL may mistake a name for one of its own. Files have such a name only if it is pinned.
func IsInvented(name string) bool { return strings.HasPrefix(name, "i") && invented.MatchString(name) }

// model names the nodes. It also returns the element that each has become.
func (in *input) model(k *sketch) (m *model.Model, elementOf []uint32) {
	type name struct {
		anonymous bool
		text      string
		node      uint32
	}
	names := make([]name, 0, len(k.nodes))
	for i, n := range k.nodes {
		switch {
		case n.element != none && in.isPinned(n.element):
			for _, own := range in.namesOf[n.element] {
				names = append(names, name{int(own) >= in.Named, in.Names[own], uint32(i)})
			}
		case n.element != none && !IsInvented(in.Name(n.element)):
			names = append(names, name{n.anonymous, in.Name(n.element), uint32(i)})
		case n.anonymous:
			names = append(names, name{true, "_:" + in.fresh + strconv.Itoa(i), uint32(i)})
		default:
			names = append(names, name{false, in.fresh + strconv.Itoa(i), uint32(i)})
		}
	}
	slices.SortFunc(names, func(a, b name) int {
		switch {
		case a.anonymous == b.anonymous:
			return cmp.Compare(a.text, b.text)
		case a.anonymous:
			return 1
		}
		return -1
	})
	vocabulary := *in.Vocabulary
	vocabulary.Names, vocabulary.Named = make([]string, len(names)), 0
	vocabulary.Pins, vocabulary.ReasonerPins, vocabulary.Queried, vocabulary.Appearance = nil, nil, nil, nil // they count by the old names
	sameNode, firstName := unionfind.New(len(names)), slices.Repeat([]uint32{none}, len(k.nodes))
	for i, n := range names {
		vocabulary.Names[i], firstName[n.node] = n.text, min(firstName[n.node], uint32(i))
		sameNode.Join(uint32(i), firstName[n.node])
		if !n.anonymous {
			vocabulary.Named++
		}
	}
	m = &model.Model{Vocabulary: &vocabulary, StatedStart: []uint32{0}}
	m.SetElements(sameNode)
	elementOf = make([]uint32, len(k.nodes))
	for v, primary := range m.Primary {
		elementOf[names[primary].node] = uint32(v)
		m.Stated = append(m.Stated, k.nodes[names[primary].node].facts...)
		m.StatedStart = append(m.StatedStart, uint32(len(m.Stated)))
	}
	rows := model.NewRows(m.Len())
	for _, e := range k.edges {
		rows.Count(elementOf[e.from], 1)
	}
	rows.Allocate()
	for _, e := range k.edges {
		rows.Add(elementOf[e.from], engine.Edge{Role: e.role, To: elementOf[e.to], Degree: e.degree})
	}
	m.Graph = rows.Graph(1, model.Strongest)
	m.Relabel()
	return m, elementOf
}
