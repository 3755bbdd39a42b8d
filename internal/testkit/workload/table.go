package workload

import (
	"fmt"

	"fdlmin/engine"
)

// A Test is a row of the table of results in the paper.
type Test struct {
	Number   int // in the paper; 0 for the chain, which it does not have
	Family   string
	Counting bool
	Classes  int // that the paper reports, for its own random instance
	Graph    func() *engine.Graph
}

// Table returns the paper's 34 tests.
func Table() []Test {
	var tests []Test
	add := func(family string, classes int, graph func() *engine.Graph) {
		tests = append(tests, Test{len(tests) + 1, family, len(tests) >= 17, classes, graph})
	}
	random := func(classes, k, n, m, p, l, concepts, roles int) {
		add(fmt.Sprint("random ", k, n, m, p, l, concepts, roles), classes, Random{k, n, m, p, l, concepts, roles}.Graph)
	}
	// Each half of the table runs six shapes of ten vertices, as 100 and as 100,000 parts.
	type shape struct{ edges, labels, degrees, concepts, roles, small, large int }
	for half, shapes := range [2][]shape{{
		{20, 0, 3, 0, 2, 852, 791_236}, {20, 10, 10, 1, 2, 890, 841_240}, {50, 0, 3, 0, 1, 804, 833_080},
		{50, 5, 5, 1, 1, 1000, 998_672}, {60, 0, 3, 0, 2, 1000, 998_816}, {60, 10, 10, 1, 2, 1000, 999_191},
	}, {
		{20, 0, 3, 0, 2, 835, 792_680}, {20, 10, 3, 1, 2, 868, 812_089}, {50, 0, 3, 0, 1, 1000, 998_609},
		{50, 5, 3, 1, 1, 1000, 998_656}, {60, 0, 3, 0, 2, 999, 998_896}, {60, 10, 3, 1, 2, 1000, 998_907},
	}} {
		for cyclic := range 2 {
			add(fmt.Sprint("layers 100 ", cyclic, half), 200, func() *engine.Graph { return Layers(100, cyclic == 1, half == 1) })
		}
		add(fmt.Sprint("rings 100 ", half), 100, func() *engine.Graph { return Rings(100, half == 1) })
		for _, s := range shapes {
			random(s.small, 100, 10, s.edges, s.labels, s.degrees, s.concepts, s.roles)
		}
		for _, s := range shapes {
			random(s.large, 1e5, 10, s.edges, s.labels, s.degrees, s.concepts, s.roles)
		}
		random(1e6, 1e5, 10, 60, 10, 1e6, 1, 2)
		random([2]int{997_487, 997_574}[half], 1, 1e6, 6e6, 5e5, 3, 1, 2)
	}
	return tests
}

// Headline returns the nine tests on which refinement is compared with other programs.
func Headline() []Test {
	var tests []Test
	for _, number := range []int{1, 3, 10, 14, 17, 18, 28, 34} {
		tests = append(tests, Table()[number-1])
	}
	return append(tests, Test{Family: "chain 1000000", Classes: 1e6, Graph: func() *engine.Graph { return Chain(1e6) }})
}
