package infer

import (
	"math/bits"
	"slices"
)

// A cell is an element's number for one slot: a level or, for a list, the place of its first edge.
type cell struct {
	slot  slot
	value uint32
}

// cells has a short row for each element, by ascending slot. A row starts as one cache line,
// so the rules that stay at an element wait for memory once.
type cells struct {
	rows  [][]cell
	spare []cell
	count int
}

const firstRow = 8

func find(row []cell, s slot) (int, bool) {
	lo, hi := 0, len(row)
	for lo < hi {
		if mid := (lo + hi) / 2; row[mid].slot < s {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo, lo < len(row) && row[lo].slot == s
}

// get returns 0 for a cell that is not there.
func (c *cells) get(v uint32, s slot) uint32 {
	if i, ok := find(c.rows[v], s); ok {
		return c.rows[v][i].value
	}
	return 0
}

// at returns a cell's value, valid until the next call, and makes the cell if need be.
func (c *cells) at(v uint32, s slot) *uint32 {
	row := c.rows[v]
	i, ok := find(row, s)
	if ok {
		return &row[i].value
	}
	if len(row) == cap(row) {
		row = append(c.allocate(max(firstRow, 2*len(row))), row...)
	}
	row = slices.Insert(row, i, cell{slot: s})
	c.rows[v] = row
	c.count++
	return &row[i].value
}

// allocate cuts an empty row from a large block, which spares the collector millions of small objects.
func (c *cells) allocate(size int) []cell {
	if len(c.spare) < size {
		c.spare = make([]cell, max(size, min(firstRow*len(c.rows), 1<<16)))
	}
	row := c.spare[:0:size]
	c.spare = c.spare[size:]
	return row
}

// An edge is an inferred role or data assertion.
type edge struct {
	event
	level level
	next  [2]uint32 // the places of the next edges of the property with this source, and with this target
}

// edges is a hash set. An edge keeps its place, which counts from 1, so that lists can run through the set.
type edges struct {
	all   []edge   // all[0] is no edge
	table []uint32 // of places, with linear probing; its length is a power of two
}

func newEdges() edges { return edges{all: make([]edge, 1), table: make([]uint32, 16)} }

// entry returns the entry of the table that has an edge's place, or the empty one where it belongs.
func (s *edges) entry(key event) *uint32 {
	const golden = 0x9E3779B97F4A7C15
	hi, lo := bits.Mul64((uint64(key.from)<<32|uint64(key.to))^uint64(key.index+1)*golden, golden)
	for i := hi ^ lo; ; i++ {
		entry := &s.table[i&uint64(len(s.table)-1)]
		if *entry == 0 || s.all[*entry].event == key {
			return entry
		}
	}
}

// add puts a new edge at its empty entry, and returns its place.
func (s *edges) add(entry *uint32, key event) uint32 {
	place := uint32(len(s.all))
	if len(s.all) == cap(s.all) {
		s.all = slices.Grow(s.all, len(s.all)) // append would grow by a quarter, and copy each edge five times
	}
	*entry, s.all = place, append(s.all, edge{event: key})
	if 2*len(s.all) > len(s.table) {
		s.table = make([]uint32, 4*len(s.table))
		for i := 1; i < len(s.all); i++ {
			*s.entry(s.all[i].event) = uint32(i)
		}
	}
	return place
}
