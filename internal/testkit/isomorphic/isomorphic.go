// Package isomorphic tells tests whether two RDF datasets differ only in the names of their
// blank nodes. It shares no code with the readers and writers that it judges.
//
// A dataset falls into components, each a set of statements that blank nodes tie together.
// Isomorphism is an equivalence, so components can be paired greedily, and thousands of like
// ones cost no search. Within a pair, colour refinement proposes a renaming and backtracking
// settles what it leaves open. Hashes only propose: a renaming is checked on the statements.
package isomorphic

import (
	"cmp"
	"slices"
)

// NQuads reports whether two texts in canonical N-Quads or N-Triples 1.2 hold the same
// dataset, up to the names of blank nodes. Repeated statements count once.
func NQuads(a, b string) bool {
	ground := map[string]int{}
	as, bs := components(parse(a, ground)), components(parse(b, ground))
	if len(as) != len(bs) {
		return false
	}
	unpaired := map[uint64][]*component{}
	for _, c := range bs {
		key := c.signature(c.colours)
		unpaired[key] = append(unpaired[key], c)
	}
	for _, c := range as {
		key := c.signature(c.colours)
		like := unpaired[key]
		i := slices.IndexFunc(like, func(d *component) bool { return match(c, d, c.colours, d.colours) })
		if i < 0 {
			return false
		}
		like[i] = like[0]
		unpaired[key] = like[1:]
	}
	return true
}

// A component holds statements whose blank nodes are numbered from 0.
type component struct {
	statements []statement // sorted
	colours    []uint64    // of each blank node, refined
}

func mix(a, b uint64) uint64 {
	h := (a ^ b*0x9E3779B97F4A7C15 + 1) * 0xBF58476D1CE4E5B9
	h = (h ^ h>>29) * 0x94D049BB133111EB
	return h ^ h>>32
}

func (s statement) hash(colours []uint64) (h uint64) {
	for _, token := range s {
		if token < 0 {
			h = mix(^h, colours[^token])
		} else {
			h = mix(h, uint64(token))
		}
	}
	return h
}

// signature is the same for isomorphic coloured components.
func (c *component) signature(colours []uint64) (sum uint64) {
	for _, s := range c.statements {
		sum += s.hash(colours)
	}
	return sum
}

// refine splits colours by the statements that a node is in, until they are stable or the
// rounds are spent. A list of n like members would take n rounds; the search ends it sooner.
func (c *component) refine(colours []uint64) []uint64 {
	const rounds = 32
	classes := 0
	for range rounds {
		next := slices.Clone(colours)
		for _, s := range c.statements {
			h := s.hash(colours)
			for i, token := range s {
				if token < 0 {
					next[^token] += mix(h, uint64(i))
				}
			}
		}
		colours = next
		n := len(slices.Compact(slices.Sorted(slices.Values(colours))))
		if n == classes || n == len(colours) {
			break
		}
		classes = n
	}
	return colours
}

func byColour(colours []uint64) []int {
	nodes := make([]int, len(colours))
	for i := range nodes {
		nodes[i] = i
	}
	slices.SortStableFunc(nodes, func(x, y int) int { return cmp.Compare(colours[x], colours[y]) })
	return nodes
}

// match reports whether a renaming that keeps colours takes a to b.
func match(a, b *component, ca, cb []uint64) bool {
	if len(a.statements) != len(b.statements) || len(ca) != len(cb) || a.signature(ca) != b.signature(cb) {
		return false
	}
	// Nodes of one colour are most often interchangeable, so try them in order first.
	na, nb := byColour(ca), byColour(cb)
	rename := make([]int, len(na))
	for i, x := range na {
		rename[x] = nb[i]
	}
	if a.mapsInto(b, rename) {
		return true
	}
	for i := 0; i+1 < len(na); i++ {
		colour := ca[na[i]]
		if colour != ca[na[i+1]] {
			continue
		}
		single := func(c *component, colours []uint64, node int) []uint64 {
			colours = slices.Clone(colours)
			colours[node] = mix(colour, uint64(i))
			return c.refine(colours)
		}
		refined := single(a, ca, na[i])
		return slices.ContainsFunc(nb, func(y int) bool {
			return cb[y] == colour && match(a, b, refined, single(b, cb, y))
		})
	}
	return false
}

func (c *component) mapsInto(d *component, rename []int) bool {
	var image statement
	for _, s := range c.statements {
		image = image[:0]
		for _, token := range s {
			if token < 0 {
				token = ^rename[^token]
			}
			image = append(image, token)
		}
		if _, ok := slices.BinarySearchFunc(d.statements, image, slices.Compare); !ok {
			return false
		}
	}
	return true
}
