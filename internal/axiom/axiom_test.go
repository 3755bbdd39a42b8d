package axiom

import (
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/base/decimal"
)

func atom(p *Pool, name string) ID { return p.Add(Node{Op: Atom, Name: name}) }

func TestPool(t *testing.T) {
	p := NewPool()
	a, b, c := atom(p, "A"), atom(p, "B"), atom(p, "C")
	all := p.Join(And, Ambient, a, b, c)
	some := p.Add(Node{Op: AtLeast, Count: 1, Name: "r", A: p.Add(Node{Op: Only, Name: "d", Data: true, A: Top})})
	if atom(p, "A") != a || !slices.Equal(p.Operands(all), []ID{a, b, c}) || p.Size(all) != 5 || p.Depth(some) != 1 {
		t.Errorf("operands %v, size %d, depth %d", p.Operands(all), p.Size(all), p.Depth(some))
	}
	if got := p.Operands(p.Join(And, Godel, all, c)); !slices.Equal(got, []ID{all, c}) {
		t.Errorf("connectives of two logics were flattened to %v", got)
	}
	if members, weights := p.Members(p.List([]ID{b, a}, []decimal.Number{"0.4", "0.6"})); members[0] != b || weights[1] != "0.6" {
		t.Errorf("a list came back as %v with %v", members, weights)
	}
	clone := p.Clone().Clone()
	if d := atom(clone, "D"); d != p.Len() || atom(p, "E") != d || clone.Node(d).Name != "D" || !clone.Extends(p) || p.Extends(clone) {
		t.Error("a clone does not grow by itself")
	}
}

func TestTheory(t *testing.T) {
	r, d := Role{Name: "r"}, Role{Name: "d", Data: true}
	for _, c := range []struct {
		node  Node
		axiom Axiom
		want  string
	}{
		{node: Node{Op: AtLeast, Count: 1, Name: "r", A: Top}, want: ""},
		{node: Node{Op: AtLeast, Count: 2, Name: "r", A: Top}, want: "counting"},
		{node: Node{Op: AtMost, Count: 1, Name: "d", Data: true, A: Top}, want: ""},
		{node: Node{Op: Only, Name: "r", Inverse: true, A: Top}, want: "inverse"},
		{node: Node{Op: Self, Name: "r"}, want: "caveat"},
		{axiom: Axiom{Kind: Functional, Roles: []Role{r}}, want: "counting"},
		{axiom: Axiom{Kind: Functional, Roles: []Role{d}}, want: ""},
		{axiom: Axiom{Kind: InverseFunctional, Roles: []Role{r}}, want: "counting inverse"},
		{axiom: Axiom{Kind: Symmetric, Roles: []Role{r}}, want: "inverse caveat-with-counting"},
		{axiom: Axiom{Kind: RoleInclusion, Roles: []Role{r, {Name: "s"}}}, want: "caveat-with-counting"},
		{axiom: Axiom{Kind: RoleInclusion, Roles: []Role{r, {Name: topObjectProperty}}}, want: ""},
		{axiom: Axiom{Kind: Irreflexive, Roles: []Role{r}}, want: "caveat"},
	} {
		tbox := NewTBox()
		if c.node.Op != 0 {
			tbox.Add(c.node)
		} else {
			c.axiom.Text = "the axiom"
			tbox.Axioms = []Axiom{c.axiom}
		}
		var got []string
		counting, inverse := tbox.Features()
		if counting != "" {
			got = append(got, "counting")
		}
		if inverse != "" {
			got = append(got, "inverse")
		}
		for _, caveat := range tbox.Caveats() {
			got = append(got, map[bool]string{false: "caveat", true: "caveat-with-counting"}[caveat.WithCounting])
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%+v %+v: got %q, want %q", c.node, c.axiom, got, c.want)
		}
	}
}

func TestOnlySharedNameSpacesPinConcepts(t *testing.T) {
	tbox := NewTBox()
	tbox.Axioms = []Axiom{{Kind: Inclusion, Concepts: []ID{atom(tbox.Pool, "A"), tbox.Add(Node{Op: Nominal, Name: "a", Cite: "a list"})}}}
	if got, want := tbox.Pins(), []Pin{{"A", "an axiom"}, {"a", "a list"}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	tbox.UniqueNames = true
	if got, want := tbox.Pins(), []Pin{{"a", "a list"}}; !slices.Equal(got, want) {
		t.Errorf("under unique names got %v, want %v", got, want)
	}
}
