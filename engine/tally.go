package engine

import "math/bits"

// A tally is a scratch hash table that is emptied in time proportional to its contents.
// Its items keep the order in which they were added.
type tally struct {
	slots []uint32 // 1 + an index into items, or 0; all 0 beyond its length
	shift int
	items []item
}

type item struct {
	key     uint64
	detail  uint32 // a second part of the key
	value   uint32
	slot    uint32
	visitor uint32 // these two are the user's
	visits  uint32
}

// reset empties the table. It starts small, so that it stays in the cache if it can.
func (t *tally) reset() {
	for i := range t.items {
		t.slots[t.items[i].slot] = 0
	}
	t.items = t.items[:0]
	t.resize(256)
}

func (t *tally) resize(n int) {
	if cap(t.slots) < n {
		t.slots = make([]uint32, n)
	}
	t.slots, t.shift = t.slots[:n], 64-bits.TrailingZeros(uint(n))
}

// probe returns the slot that has the key, or the free one where it belongs.
func (t *tally) probe(key uint64, detail uint32) uint32 {
	mask := uint32(len(t.slots) - 1)
	s := uint32((key + uint64(detail)*0xD6E8FEB86659FD93) * 0x9E3779B97F4A7C15 >> (t.shift & 63))
	for ; t.slots[s] != 0; s = (s + 1) & mask {
		if it := &t.items[t.slots[s]-1]; it.key == key && it.detail == detail {
			break
		}
	}
	return s
}

// find returns the item of a key, or nil.
func (t *tally) find(key uint64, detail uint32) *item {
	if i := t.slots[t.probe(key, detail)]; i != 0 {
		return &t.items[i-1]
	}
	return nil
}

// index returns where in items a key is, and adds it if need be.
func (t *tally) index(key uint64, detail uint32) uint32 {
	s := t.probe(key, detail)
	if i := t.slots[s]; i != 0 {
		return i - 1
	}
	t.items = append(t.items, item{key: key, detail: detail, slot: s})
	t.slots[s] = uint32(len(t.items))
	if 4*len(t.items) > len(t.slots) {
		t.grow()
	}
	return uint32(len(t.items) - 1)
}

func (t *tally) grow() {
	clear(t.slots)
	t.resize(4 * len(t.slots))
	for i := range t.items {
		it := &t.items[i]
		it.slot = t.probe(it.key, it.detail)
		t.slots[it.slot] = uint32(i + 1)
	}
}

// largest fills the table with the largest degree for each role and block.
func (t *tally) largest(edges []Edge, block []uint32) {
	t.reset()
	for i := 0; i < len(edges); {
		// Neighbouring edges often lead into one block, and then need one look-up.
		role, b, degree := edges[i].Role, block[edges[i].To], edges[i].Degree
		for i++; i < len(edges) && edges[i].Role == role && block[edges[i].To] == b; i++ {
			degree = max(degree, edges[i].Degree)
		}
		at := t.index(pair(role, b), 0)
		t.items[at].value = max(t.items[at].value, degree)
	}
}

// count fills the table with the number of edges for each role, block and degree.
func (t *tally) count(edges []Edge, block []uint32) {
	t.reset()
	for _, e := range edges {
		at := t.index(pair(e.Role, block[e.To]), e.Degree)
		t.items[at].value++
	}
}
