package engine_test

import (
	"context"
	"fmt"
	"log"

	"fdlmin/engine"
)

// The example of Nguyen and Tran's paper has the vertices a to g and one role.
// Its degrees 0.6, 0.7 and 1 are given in tenths.
func ExampleRefine() {
	const a, b, c, d, e, f, g = 0, 1, 2, 3, 4, 5, 6
	graph := &engine.Graph{
		EdgeStart: []uint32{0, 3, 6, 7, 7, 7, 8, 9},
		Edges: []engine.Edge{
			{To: c, Degree: 10}, {To: d, Degree: 7}, {To: e, Degree: 10}, // from a
			{To: e, Degree: 10}, {To: f, Degree: 10}, {To: g, Degree: 6}, // from b
			{To: a, Degree: 10}, // from c
			{To: a, Degree: 10}, // from f
			{To: b, Degree: 10}, // from g
		},
	}
	for _, counting := range []bool{false, true} {
		p, err := engine.Refine(context.Background(), graph, engine.Options{Counting: counting})
		if err != nil {
			log.Fatal(err)
		}
		blocks := make([]string, p.Len())
		for v, name := range "abcdefg" {
			blocks[p.Block(uint32(v))] += string(name)
		}
		fmt.Println(blocks)
	}
	// Output:
	// [ab cfg de]
	// [a b cf de g]
}

func ExamplePartition_Separation() {
	path := &engine.Graph{ // 0 → 1 → 2 → 3
		EdgeStart: []uint32{0, 1, 2, 3, 3},
		Edges:     []engine.Edge{{To: 1, Degree: 1}, {To: 2, Degree: 1}, {To: 3, Degree: 1}},
	}
	p, err := engine.Refine(context.Background(), path, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Separation(0, 1))
	fmt.Println(p.BlockAt(0, 2) == p.BlockAt(1, 2))
	// Output:
	// 3 true
	// true
}
