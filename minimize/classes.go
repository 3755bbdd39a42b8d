package minimize

import (
	"cmp"
	"context"
	"slices"

	"fdlmin/engine"
	"fdlmin/interp"
)

// Classes returns the classes of indiscernible individuals: the largest first, and then by
// their first names. Each lists its names in order, so its stand-in comes first.
func Classes(ctx context.Context, in *interp.Interpretation, o Options) ([][]string, error) {
	m := modelOf(in)
	pins, err := o.pins(m, false)
	if err != nil {
		return nil, err
	}
	p, err := o.refine(ctx, in, pins)
	if err != nil {
		return nil, err
	}
	sizes := make([]int, p.Len())
	for _, element := range m.Element {
		sizes[p.Block(element)]++
	}
	// All lists are cut from one array. Most are of one name, and need no sorting.
	names, classes := make([]string, len(m.Names)), make([][]string, p.Len())
	for b, size := range sizes {
		classes[b], names = names[:0:size], names[size:]
	}
	for name, element := range m.Element {
		classes[p.Block(element)] = append(classes[p.Block(element)], m.Names[name])
	}
	var large [][]string
	singletons := slices.DeleteFunc(classes, func(class []string) bool {
		if len(class) > 1 {
			large = append(large, class)
		}
		return len(class) > 1
	})
	slices.SortStableFunc(large, func(a, b []string) int { return cmp.Compare(len(b), len(a)) })
	return slices.Insert(singletons, 0, large...), nil
}

// classes lists the members of each block of a partition, in order.
type classes struct {
	*engine.Partition
	start, members []uint32
}

func newClasses(p *engine.Partition, n int) classes {
	start := make([]uint32, p.Len()+2) // start[b+1] is b's cursor, and ends as the start of b+1
	for v := range uint32(n) {
		start[p.Block(v)+2]++
	}
	for b := 2; b < len(start); b++ {
		start[b] += start[b-1]
	}
	members := make([]uint32, n)
	for v := range uint32(n) {
		members[start[p.Block(v)+1]] = v
		start[p.Block(v)+1]++
	}
	return classes{p, start, members}
}

func (c *classes) of(b uint32) []uint32 { return c.members[c.start[b]:c.start[b+1]] }
