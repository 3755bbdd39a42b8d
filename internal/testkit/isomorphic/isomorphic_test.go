package isomorphic

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestSmall(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"", "\n", true},
		{"<s> <p> <o> .\n<s> <p> <o> .", "<s> <p> <o> .", true},
		{"<s> <p> <o> .", "<s> <p> <o> <g> .", false},
		{"_:a <p> _:b _:a .", "_:y <p> _:x _:y .", true},
		{"_:a <p> _:b _:a .", "_:y <p> _:x _:x .", false},
		{`<s> <p> "\" _:a x" .`, `<s> <p> "\" _:b x" .`, false},
		{"_:a <p> <<( _:a <p> _:b )>> .", "_:b <p> <<( _:b <p> _:a )>> .", true},
		{"_:a <p> <<( _:a <p> _:b )>> .", "_:b <p> <<( _:a <p> _:b )>> .", false},
		{"_:a <p> <o> .\n_:b <p> <o> .", "_:a <p> <o> .", false},
	} {
		if got := NQuads(c.a, c.b); got != c.want {
			t.Errorf("NQuads(%q, %q) = %v", c.a, c.b, got)
		}
	}
}

// text writes edges among n blank nodes, with names and order shuffled.
func text(r *rand.Rand, n int, edges [][2]int) string {
	var b strings.Builder
	name := r.Perm(n)
	for _, i := range r.Perm(len(edges)) {
		fmt.Fprintf(&b, "_:n%d <p> _:n%d .\n", name[edges[i][0]], name[edges[i][1]])
	}
	return b.String()
}

// Refinement cannot tell one ring from two of half the length, with a hub over them or not.
func TestRingsUnderAHub(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	rings := func(length int) string {
		var edges [][2]int
		for i := range 12 {
			edges = append(edges, [2]int{12, i}, [2]int{i, i - i%length + (i+1)%length})
		}
		return text(r, 13, edges)
	}
	for _, a := range []int{3, 4, 6, 12} {
		for _, b := range []int{3, 4, 6, 12} {
			if got := NQuads(rings(a), rings(b)); got != (a == b) {
				t.Errorf("rings of %d and of %d: got %v", a, b, got)
			}
		}
	}
}

func TestThousandsOfLikeNodes(t *testing.T) {
	const n = 20_000
	r := rand.New(rand.NewPCG(3, 4))
	for name, edge := range map[string]func(int) [2]int{
		"pairs": func(i int) [2]int { return [2]int{i, n + i} },
		"star":  func(i int) [2]int { return [2]int{n, i} },
		"chain": func(i int) [2]int { return [2]int{i, i + 1} },
	} {
		var edges [][2]int
		for i := range n {
			edges = append(edges, edge(i))
		}
		a := text(r, 2*n, edges)
		if !NQuads(a, text(r, 2*n, edges)) {
			t.Errorf("%s: a renaming was not found", name)
		}
		edges[n/2][1] = edges[n/2][0]
		if NQuads(a, text(r, 2*n, edges)) {
			t.Errorf("%s: a changed edge went unseen", name)
		}
	}
}
