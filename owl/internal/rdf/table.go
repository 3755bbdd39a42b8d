package rdf

import (
	"bytes"
	"fmt"
	"hash/maphash"

	"fdlmin/internal/limits"
)

// Terms interns terms. It is a hash table with open addressing over pages of text, and
// holds one pointer a page, so the collector has next to nothing to scan. Terms are
// numbered in order of first appearance, whatever their hashes.
//
// Interning is not safe beside any other use. Reading is safe from many goroutines.
type Terms struct {
	slots   []slot // a power of two of them, at most half in use
	entries []entry
	kinds   []Kind // apart from entries, since it is asked for most and then fits the cache
	pages   [][]byte
	file    Term // the scope of blank node labels
	blanks  Term // the anonymous blank nodes so far
	full    bool
	scratch []byte
	warmth  uint32 // keeps the loads of Warm from being optimized away
}

type slot struct {
	hash uint32
	term Term
}

type entry struct {
	page, start, length uint32
	tag                 tag
}

const maxPage = 1 << 20

var seed = maphash.MakeSeed()

// Hash returns the hash that HashedIRI and Warm take.
func Hash(text []byte) uint32 { return uint32(maphash.Bytes(seed, text)) }

// NewTerms returns a table that holds the vocabulary of this package and nothing else.
func NewTerms() *Terms {
	ts := &Terms{
		slots:   make([]slot, 1024),
		entries: make([]entry, 1, 512),
		kinds:   make([]Kind, 1, 512),
		pages:   [][]byte{make([]byte, 0, 16<<10)},
	}
	for _, iri := range vocabulary[1:] {
		ts.IRIString(iri)
	}
	return ts
}

// Len returns a bound on the terms: all but anonymous blank nodes are below it.
func (ts *Terms) Len() int { return len(ts.entries) }

// Err reports whether the table has overflowed, after which its terms mean nothing.
// Whoever runs a reader checks it at the end.
func (ts *Terms) Err() error {
	if ts.full {
		return fmt.Errorf("more than %d distinct names and values, which is the limit; split the input", limits.Terms)
	}
	return nil
}

func (ts *Terms) text(e *entry) []byte { return ts.pages[e.page][e.start : e.start+e.length] }

// salted spreads terms of one text and many tags, such as _:b1 in a thousand files.
// It leaves an IRI's hash as it is.
func salted(hash uint32, tag tag) uint32 { return hash ^ uint32(tag.detail())*0x9E3779B1 }

// find returns the term, or 0 and the free slot where it belongs.
func (ts *Terms) find(tag tag, text []byte, hash uint32) (Term, *slot) {
	hash = salted(hash, tag)
	mask := uint32(len(ts.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		s := &ts.slots[i]
		if s.term == 0 {
			return 0, s
		}
		if s.hash == hash {
			if e := &ts.entries[s.term]; e.tag == tag && bytes.Equal(ts.text(e), text) {
				return s.term, s
			}
		}
	}
}

func (ts *Terms) intern(tag tag, text []byte, hash uint32) Term {
	t, free := ts.find(tag, text, hash)
	if t != 0 {
		return t
	}
	if len(ts.entries) > limits.Terms {
		ts.full = true
		return Nil
	}
	last := len(ts.pages) - 1
	if page := ts.pages[last]; cap(page)-len(page) < len(text) {
		ts.pages = append(ts.pages, make([]byte, 0, max(len(text), min(2*cap(page), maxPage))))
		last++
	}
	t = Term(len(ts.entries))
	ts.entries = append(doubled(ts.entries), entry{uint32(last), uint32(len(ts.pages[last])), uint32(len(text)), tag})
	ts.pages[last] = append(ts.pages[last], text...)
	kind := tag.kind()
	if kind == langLiteral {
		kind = Literal
	}
	ts.kinds = append(doubled(ts.kinds), kind)
	*free = slot{salted(hash, tag), t}
	if 2*len(ts.entries) > len(ts.slots) {
		ts.grow()
	}
	return t
}

// doubled makes room for one more element. Append grows a large slice by a quarter,
// which copies each element five times; pages not yet written cost no memory.
func doubled[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, 2*len(s)), s...)
}

func (ts *Terms) grow() {
	slots := make([]slot, 2*len(ts.slots))
	mask := uint32(len(slots) - 1)
	for _, s := range ts.slots {
		if s.term == 0 {
			continue
		}
		i := s.hash & mask
		for slots[i].term != 0 {
			i = (i + 1) & mask
		}
		slots[i] = s
	}
	ts.slots = slots
}

// WarmBatch is how many hashes are best given to Warm at a time.
const WarmBatch = 128

// Warm brings into the cache what interning the IRIs with these hashes will touch.
//
// A look-up in a large table waits for memory three times in a row: slot, entry, text.
// Here each step is taken for the whole batch, so the waits overlap.
func (ts *Terms) Warm(hashes []uint32) {
	if len(ts.entries) < 1<<14 {
		return
	}
	var found [WarmBatch]Term
	hashes = hashes[:min(len(hashes), WarmBatch)]
	mask, sum := uint32(len(ts.slots)-1), uint32(0)
	for _, h := range hashes {
		sum += ts.slots[h&mask].hash
	}
	for k, h := range hashes {
		i := h & mask
		for ts.slots[i].hash != h && ts.slots[i].term != 0 {
			i = (i + 1) & mask
		}
		found[k] = ts.slots[i].term
	}
	for _, t := range found[:len(hashes)] {
		sum += ts.entries[t].length
	}
	for _, t := range found[:len(hashes)] {
		if b := ts.text(&ts.entries[t]); len(b) > 0 {
			sum += uint32(b[0]) + uint32(b[len(b)-1])
		}
	}
	ts.warmth += sum
}
