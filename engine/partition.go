package engine

// A Partition divides the vertices of a graph into blocks, and remembers how it came about.
//
// Round 0 of refinement splits by labels and the initial partition. Round k splits by the
// edges into the blocks of round k-1, so it separates what a concept k roles deep can.
type Partition struct {
	block   []uint32
	origins []origin
}

// An origin says when a block split off, and from which. A block is at most half the one it
// leaves, so a chain of parents has at most log n links. The root has round -1.
type origin struct {
	parent uint32
	round  int32
}

// Len returns the number of blocks.
func (p *Partition) Len() int { return len(p.origins) }

// Block returns the block of v. Blocks are numbered from 0 in the order of their least vertices.
func (p *Partition) Block(v uint32) uint32 { return p.block[v] }

// BlockAt returns a number that two vertices share exactly when they were in one block after
// the given round. It costs O(log n).
func (p *Partition) BlockAt(v uint32, round int) uint32 {
	b := p.block[v]
	for int(p.origins[b].round) > max(round, -1) {
		b = p.origins[b].parent
	}
	return b
}

// Separation returns the round that separated two vertices, if one did. It costs O(log n).
func (p *Partition) Separation(u, v uint32) (round int, separated bool) {
	a, b := p.block[u], p.block[v]
	for separated = a != b; a != b; a = p.origins[a].parent {
		if p.origins[a].round < p.origins[b].round {
			a, b = b, a
		}
		round = int(p.origins[a].round)
	}
	return round, separated
}

// result renumbers the blocks. It uses up the refiner.
func (r *refiner) result() *Partition {
	p := &Partition{block: r.block, origins: make([]origin, len(r.blocks))}
	number, next := r.place[:len(r.blocks)], uint32(0) // 1 + the new number, or 0
	clear(number)
	for v, b := range p.block {
		if number[b] == 0 {
			next++
			number[b] = next
		}
		p.block[v] = number[b] - 1
	}
	for b := range r.blocks {
		o := r.blocks[b].origin
		p.origins[number[b]-1] = origin{number[o.parent] - 1, o.round}
	}
	return p
}
