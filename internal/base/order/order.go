// Package order sorts many strings that share long prefixes, as IRIs do.
package order

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Of returns the indices of texts in the order of their bytes.
//
// It sorts by seven bytes at a time, held beside the index. Comparing whole IRIs would read
// their common start again and again, and miss the cache each time.
func Of[T ~string](texts []T) []uint32 {
	type task struct{ lo, hi, depth int }
	items := make([]keyed, len(texts))
	for i := range items {
		items[i].index = uint32(i)
	}
	var spare []keyed
	for tasks := []task{{0, len(items), 0}}; len(tasks) > 0; {
		t := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		part := items[t.lo:t.hi]
		t.depth += commonPrefix(texts, part, t.depth)
		for i := range part {
			// The last byte is the length, so that a text comes before its extensions.
			var key [8]byte
			key[7] = byte(copy(key[:7], texts[part[i].index][t.depth:]))
			part[i].high, part[i].low = binary.BigEndian.Uint32(key[:]), binary.BigEndian.Uint32(key[4:])
		}
		if len(part) < 512 {
			slices.SortFunc(part, func(a, b keyed) int { return cmp.Compare(a.key(), b.key()) })
		} else {
			spare = slices.Grow(spare[:0], len(part))
			radixSort(part, spare[:len(part)])
		}
		for lo, hi := 0, 0; lo < len(part); lo = hi {
			for hi < len(part) && part[hi].key() == part[lo].key() {
				hi++
			}
			if hi-lo > 1 && byte(part[lo].key()) == 7 {
				tasks = append(tasks, task{t.lo + lo, t.lo + hi, t.depth + 7})
			}
		}
	}
	order := make([]uint32, len(items))
	for i, item := range items {
		order[i] = item.index
	}
	return order
}

type keyed struct {
	high, low, index uint32 // a uint64 would be padded, and take a third more memory
}

func (k keyed) key() uint64 { return uint64(k.high)<<32 | uint64(k.low) }

// commonPrefix returns how many bytes after the first depth the items' texts all share.
func commonPrefix[T ~string](texts []T, items []keyed, depth int) int {
	if len(items) == 0 {
		return 0
	}
	common := texts[items[0].index][depth:]
	for i := 1; i < len(items) && common != ""; i++ {
		text := texts[items[i].index][depth:]
		if len(text) >= len(common) && text[:len(common)] == common {
			continue
		}
		n := 0
		for n < len(text) && text[n] == common[n] {
			n++
		}
		common = common[:n]
	}
	return len(common)
}

func radixSort(items, spare []keyed) {
	var counts [8][256]int
	for _, item := range items {
		for b := range counts {
			counts[b][byte(item.key()>>(8*b))]++
		}
	}
	from, to := items, spare
	for b := range counts {
		cursors, shift := &counts[b], 8*b
		if cursors[byte(from[0].key()>>shift)] == len(items) {
			continue
		}
		at := 0
		for digit, n := range cursors {
			cursors[digit], at = at, at+n
		}
		for _, item := range from {
			cursor := &cursors[byte(item.key()>>shift)]
			to[*cursor] = item
			*cursor++
		}
		from, to = to, from
	}
	copy(items, from)
}
