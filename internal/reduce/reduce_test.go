package reduce

import (
	"slices"
	"strings"
	"testing"

	"fdlmin/engine"
)

// graph reads edges such as "ab", from vertex a to vertex b. A third character is the role.
func graph(edges string) *engine.Graph {
	var rows [26][]engine.Edge
	n := 0
	for e := range strings.FieldsSeq(edges) {
		from, to := int(e[0]-'a'), int(e[1]-'a')
		rows[from] = append(rows[from], engine.Edge{Role: uint32((e + "0")[2] - '0'), To: uint32(to), Degree: 1})
		n = max(n, from+1, to+1)
	}
	g := &engine.Graph{EdgeStart: []uint32{0}}
	for _, row := range rows[:n] {
		g.Edges = append(g.Edges, row...)
		g.EdgeStart = append(g.EdgeStart, uint32(len(g.Edges)))
	}
	return g
}

func letters(vertices []uint32) (text string) {
	for _, v := range vertices {
		text += string(rune('a' + v))
	}
	return text
}

func TestSolve(t *testing.T) {
	for _, c := range []struct {
		name, edges    string
		kind           []uint32
		pinned, wanted []uint32
		standIns       string
		blocks         int
	}{
		{name: "copies of an edge", edges: "ab cd ef", standIns: "ababab", blocks: 2},
		{name: "leaves of a star", edges: "ab ac ad", standIns: "abbb", blocks: 2},
		{name: "two roles to one leaf are not one to each", edges: "ab ab1 cd ce1", standIns: "abcde", blocks: 5},
		{name: "kinds keep apart", edges: "ab ac ad", kind: []uint32{0, 0, 1, 1}, standIns: "abcc", blocks: 3},
		{name: "a pin stands for no other", edges: "ab ac ad", pinned: []uint32{1}, standIns: "abcc", blocks: 3},
		{name: "a wanted vertex does", edges: "ab ac ad", wanted: []uint32{3}, standIns: "addd", blocks: 2},
		{name: "a cycle stays whole", edges: "ab bc cd da", standIns: "abcd", blocks: 1},
		{name: "one of two triangles", edges: "ab bc ca de ef fd", standIns: "abcabc", blocks: 1},
		{name: "a symmetric path folds onto an edge", edges: "ab ba bc cb cd dc", standIns: "abab", blocks: 1},
	} {
		s, err := Problem{Graph: graph(c.edges), Kind: c.kind, Pinned: c.pinned, Wanted: c.wanted}.Solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if got := letters(s.StandIn); got != c.standIns || s.Blocks != c.blocks {
			t.Errorf("%s: stand-ins %s in %d blocks, want %s in %d", c.name, got, s.Blocks, c.standIns, c.blocks)
		}
	}
}

func TestFeedbackSet(t *testing.T) {
	for edges, want := range map[string]string{
		"ab bc bd":             "",
		"ab ba":                "", // one edge of the simple graph
		"ab bc ca":             "a",
		"ab bc ca cd de ec":    "c",
		"ab bc ca de ef fd":    "ad",
		"ab ac ad bc bd cd de": "ab",
	} {
		g := underlying(graph(edges), 1)
		if got := letters((&part{Graph: g, block: make([]uint32, g.Len())}).feedbackSet()); got != want {
			t.Errorf("%s: got %q, want %q", edges, got, want)
		}
	}
}

func TestUnderlyingColours(t *testing.T) {
	for edges, alike := range map[string]bool{ // whether a's first edge has the colour of c's
		"ab cd":         true,
		"ab dc":         false,
		"ab cd1":        false,
		"ab ba cd dc":   true,
		"ab ab1 cd":     false,
		"ab ab1 cd cd1": true,
		"aa cd dc":      false,
	} {
		g := underlying(graph(edges), 1)
		if got := g.EdgesOf(0)[0].Role == g.EdgesOf(2)[0].Role; got != alike {
			t.Errorf("%s: equal colours is %v", edges, got)
		}
		for _, e := range g.EdgesOf(0) {
			if !slices.ContainsFunc(g.EdgesOf(e.To), func(back engine.Edge) bool { return back.To == 0 }) {
				t.Errorf("%s: no edge back from %d", edges, e.To)
			}
		}
	}
}
