package engine

import (
	"cmp"
	"slices"
)

// hubs keeps plain signatures within the bound.
//
// Scanning a vertex's edges whenever it is marked is the fastest way, and costs O(1) for each
// departed edge if the vertex has few. A vertex with many edges that is marked again and
// again becomes a hub: its edges of one role into one block form a cell, a list by descending
// degree. An edge then departs in O(1), and finds its place in the new cell in O(log l),
// since sorting costs that much for each key when there are l distinct ones.
type hubs struct {
	*refiner
	state    []uint32 // of each vertex: its scans so far, or maxScans + its index in all
	all      []hub
	links    []link // links[0] and cells[0] stand for none
	cells    []cell
	arriving []uint32 // of each vertex: the last link that has it for a target
	free     []uint32 // cells
	departed []uint32 // links
}

const (
	lightEdges = 32
	maxScans   = 4
)

type hub struct {
	signature uint64
	vertex    uint32
}

// A link is an edge of a hub.
type link struct {
	previous, next, cell, degree uint32
	sameTarget                   uint32 // the link before it with its target
}

type cell struct {
	hub, role, block uint32
	head             uint32
	sibling          uint32 // the cell that edges last departed to
}

// signature returns the hash of a marked vertex's plain signature.
func (h *hubs) signature(v uint32) uint64 {
	edges := int(h.g.EdgeStart[v+1] - h.g.EdgeStart[v])
	if edges > lightEdges {
		return h.heavySignature(v, edges)
	}
	h.steps += edges
	return h.plainSignature(v, &h.table)
}

func (h *hubs) heavySignature(v uint32, edges int) uint64 {
	if h.state == nil {
		h.state, h.links, h.cells = make([]uint32, h.g.Len()), make([]link, 1), make([]cell, 1)
	}
	if h.state[v] >= maxScans {
		return h.all[h.state[v]-maxScans].signature
	}
	h.steps += edges
	h.state[v]++
	if h.state[v] < maxScans {
		return h.plainSignature(v, &h.table)
	}
	index := uint32(len(h.all))
	h.state[v] += index
	h.all = append(h.all, hub{vertex: v})
	if h.arriving == nil {
		h.arriving = make([]uint32, h.g.Len())
	}
	h.table.reset()
	for _, e := range h.g.EdgesOf(v) {
		at := h.table.index(pair(e.Role, h.block[e.To]), 0)
		it := &h.table.items[at]
		if it.value == 0 {
			it.value = h.newCell(cell{hub: index, role: e.Role, block: h.block[e.To]})
		}
		h.departed = append(h.departed, uint32(len(h.links)))
		h.links = append(h.links, link{cell: it.value, degree: e.Degree, sameTarget: h.arriving[e.To]})
		h.arriving[e.To] = uint32(len(h.links) - 1)
	}
	for _, l := range h.ascending() {
		h.push(l, h.links[l].cell)
	}
	return h.all[index].signature
}

// depart notes that a vertex has moved to the block that arrive is called with next.
func (h *hubs) depart(target uint32) {
	for l := h.arriving[target]; l != 0; l = h.links[l].sameTarget {
		h.steps++
		if source := h.all[h.cells[h.links[l].cell].hub].vertex; !h.blocks[h.block[source]].singleton() {
			h.departed = append(h.departed, l)
		}
	}
}

// arrive moves the departed edges to cells for a new block.
func (h *hubs) arrive(block uint32) {
	for _, l := range h.ascending() {
		from := h.links[l].cell
		// A stale sibling may have been reused, so it is known by its contents.
		c := h.cells[from]
		if s := &h.cells[c.sibling]; c.sibling == 0 || s.block != block || s.hub != c.hub || s.role != c.role {
			c.sibling = h.newCell(cell{hub: c.hub, role: c.role, block: block})
			h.cells[from].sibling = c.sibling
		}
		h.unlink(l)
		h.push(l, c.sibling)
	}
}

// ascending empties departed, and returns it by ascending degree.
func (h *hubs) ascending() []uint32 {
	links := h.departed
	h.departed = links[:0]
	slices.SortFunc(links, func(a, b uint32) int { return cmp.Compare(h.links[a].degree, h.links[b].degree) })
	return links
}

func (h *hubs) newCell(c cell) uint32 {
	if n := len(h.free); n > 0 {
		i := h.free[n-1]
		h.free, h.cells[i] = h.free[:n-1], c
		return i
	}
	h.cells = append(h.cells, c)
	return uint32(len(h.cells) - 1)
}

// push puts a link first in a cell, none of whose degrees is larger.
func (h *hubs) push(l, to uint32) {
	c := &h.cells[to]
	h.links[l].previous, h.links[l].next, h.links[l].cell = 0, c.head, to
	h.links[c.head].previous = l
	h.setHead(c, l)
}

func (h *hubs) unlink(l uint32) {
	link := h.links[l]
	h.links[link.next].previous = link.previous
	if link.previous != 0 {
		h.links[link.previous].next = link.next
		return
	}
	h.setHead(&h.cells[link.cell], link.next)
	if link.next == 0 {
		h.free = append(h.free, link.cell)
	}
}

// setHead keeps a hub's signature the sum over the heads of its cells.
func (h *hubs) setHead(c *cell, head uint32) {
	signature := &h.all[c.hub].signature
	if c.head != 0 {
		*signature -= h.hash.of(c.role, c.block, h.links[c.head].degree)
	}
	c.head = head
	if head != 0 {
		*signature += h.hash.of(c.role, c.block, h.links[head].degree)
	}
}
