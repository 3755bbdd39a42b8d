package engine

import "context"

// RefineCounted is Refine with the hash bits of its first attempt masked. It also returns
// the attempts and steps taken.
func RefineCounted(g *Graph, o Options, mask uint64) (p *Partition, attempts, steps int, err error) {
	p, spent, err := refine(context.Background(), g, o, mask)
	return p, spent.attempts, spent.steps, err
}
