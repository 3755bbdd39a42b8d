package rdf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/maphash"
	"runtime"
	"slices"
	"sync/atomic"

	"fdlmin/internal/base/limits"
)

// Terms interns terms. It is a hash table with open addressing over pages of text, and
// holds one pointer a page, so the collector has next to nothing to scan.
//
// Interning is not safe beside any other use. Reading is safe from many goroutines, and a snapshot can be
// searched while the table grows.
type Terms struct {
	slots   []slot // a power of two of them, at most two thirds in use
	stored  int
	shelves [4]shelf
	pages   [][]byte
	file    Term // the scope of blank node labels
	blanks  Term // the anonymous blank nodes so far
	full    bool
	scratch []byte
	stems   []Term // by the hash of a stem, the last term that brought one; nil in a small table

	// Only the table of a draft has these.
	log  []logged // the terms beyond the vocabulary, as they came
	room int      // for how many more bytes of text; 0 in any other table
}

// A slot holds the last bytes of a term's text, and names a term that has the same tag, length
// and stem, which is the rest. The names of a large graph mostly differ in a final number, so the
// stems are few and stay in the cache: a look-up then waits for memory once, and not three times.
type slot struct {
	hash, ending uint32
	term, like   Term
}

// load returns the slot's term, or 0 if it is free. A slot is written once, its term last,
// so whoever sees the term may read the rest, even while another goroutine interns.
func (s *slot) load() Term { return Term(atomic.LoadUint32((*uint32)(&s.term))) }

const (
	endingBytes = 4
	largeTable  = 1 << 14 // terms; a smaller table fits the cache anyway
)

func cut(text []byte) (stem []byte, ending uint32) {
	n := len(text) - endingBytes
	if n < 0 {
		return text, 0
	}
	return text[:n], binary.LittleEndian.Uint32(text[n:])
}

// isLike reports whether t has a tag, and a text of some length that starts with a stem.
func (ts *Terms) isLike(t Term, tag tag, length int, stem []byte) bool {
	e := ts.entry(t)
	return e.tag == tag && int(e.length) == length && bytes.Equal(ts.pages[e.page][e.start:int(e.start)+len(stem)], stem)
}

// representative returns a term that is like the new term t, and was met lately, or else t.
func (ts *Terms) representative(t Term, tag tag, length int, stem []byte) Term {
	if ts.stored < largeTable {
		return t
	}
	if ts.stems == nil {
		ts.stems = make([]Term, 1<<16)
	}
	known := &ts.stems[uint16(salted(Hash(stem), tag))]
	if *known == 0 || !ts.isLike(*known, tag, length, stem) {
		*known = t
	}
	return *known
}

type entry struct {
	page, start, length uint32
	tag                 tag
}

// A shelf is a list of entries in blocks, so that it grows without being copied.
type shelf struct {
	blocks [][]entry
	length int
}

const blockSize = 1 << 18

func (s *shelf) add() *entry {
	if s.length == len(s.blocks)*blockSize {
		s.blocks = append(s.blocks, make([]entry, 0, min(max(s.length, 256), blockSize)))
	}
	last := &s.blocks[len(s.blocks)-1]
	*last = append(*last, entry{})
	s.length++
	return &(*last)[len(*last)-1]
}

func (s *shelf) empty() {
	s.blocks, s.length = s.blocks[:min(1, len(s.blocks))], 0
	if len(s.blocks) > 0 {
		s.blocks[0] = s.blocks[0][:0]
	}
}

const maxPage = 8 << 20 // large, so that the memory freed between pages is of use to large arrays

var seed = maphash.MakeSeed()

// Hash returns the hash that HashedIRI and Warm take.
func Hash(text []byte) uint32 { return uint32(maphash.Bytes(seed, text)) }

// NewTerms returns a table that holds the vocabulary of this package and nothing else.
func NewTerms() *Terms {
	ts := &Terms{slots: make([]slot, 1024), pages: [][]byte{make([]byte, 0, 16<<10)}}
	ts.addVocabulary()
	return ts
}

func (ts *Terms) addVocabulary() {
	ts.shelves[iris].add() // for the zero Term
	for _, iri := range vocabulary[1:] {
		ts.IRIString(iri)
	}
}

// restart makes ts the table of a draft, with only the vocabulary and room for so many bytes. It keeps its memory.
func (ts *Terms) restart(room int) {
	clear(ts.slots)
	page := ts.pages[len(ts.pages)-1][:0]
	*ts = Terms{slots: ts.slots, shelves: ts.shelves, pages: append(ts.pages[:0], page), log: ts.log[:0]}
	for i := range ts.shelves {
		ts.shelves[i].empty()
	}
	ts.addVocabulary()
	ts.room = room
}

// snapshot returns a table in which to find the terms so far, and some later ones, while ts goes on interning.
// The two share their slots, entries and text, none of which changes once it is written.
func (ts *Terms) snapshot() *Terms {
	s := &Terms{slots: ts.slots, stored: ts.stored, pages: slices.Clone(ts.pages), file: ts.file}
	for i, sh := range ts.shelves {
		s.shelves[i] = shelf{slices.Clone(sh.blocks), sh.length}
	}
	return s
}

// has reports whether a term has its entry, which a snapshot lacks for later terms.
func (ts *Terms) has(t Term) bool { return t.Index() < ts.shelves[t.shelf()&3].length }

// Range returns the first IRI, literal or triple term, and the one that will be interned next.
// All between are of that kind.
func (ts *Terms) Range(k Kind) (first, next Term) {
	shelf := shelfOfKind[k]
	return max(1, shelf<<indexBits), shelf<<indexBits | Term(ts.shelves[shelf].length)
}

func (ts *Terms) entry(t Term) *entry {
	return &ts.shelves[t.shelf()&3].blocks[t.Index()/blockSize][t%blockSize]
}

// Err reports whether the table has overflowed, after which its terms mean nothing.
// Whoever runs a reader checks it at the end.
func (ts *Terms) Err() error {
	if ts.full {
		return fmt.Errorf("more than %d distinct names and values, which is the limit; split the input", limits.Terms)
	}
	return nil
}

func (ts *Terms) text(e *entry) []byte { return ts.pages[e.page][e.start : e.start+e.length] }

// salted spreads terms of one text and many tags, such as _:b1 in a thousand files. It leaves
// the hash as it is for the few tags that nearly all terms have, so that Warm needs only texts.
func salted(hash uint32, tag tag) uint32 {
	if tag.kind() == Literal && int(tag.detail()) < len(vocabulary) || tag.detail() <= 1 {
		return hash
	}
	return hash ^ uint32(tag.detail())*0x9E3779B1
}

// find returns the term, or 0 and the free slot where it belongs.
func (ts *Terms) find(tag tag, text []byte, hash uint32) (Term, *slot) {
	hash = salted(hash, tag)
	stem, ending := cut(text)
	mask := uint32(len(ts.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		s := &ts.slots[i]
		t := s.load()
		if t == 0 || s.hash == hash && s.ending == ending && ts.has(s.like) && ts.isLike(s.like, tag, len(text), stem) {
			return t, s
		}
	}
}

func (ts *Terms) intern(tag tag, text []byte, hash uint32) Term {
	t, free := ts.find(tag, text, hash)
	if t != 0 {
		return t
	}
	t = ts.store(tag, nil, text)
	if t == 0 {
		return Nil
	}
	stem, ending := cut(text)
	free.hash, free.ending = salted(hash, tag), ending
	if ts.room > 0 { // no other goroutine sees a draft's table
		free.like, free.term = t, t
	} else {
		free.like = ts.representative(t, tag, len(text), stem)
		atomic.StoreUint32((*uint32)(&free.term), uint32(t))
	}
	ts.stored++
	if 3*ts.stored > 2*len(ts.slots) {
		ts.grow()
	}
	return t
}

// store adds the entry of a term, whose text comes in two parts, but no slot. It returns 0 if the table is full.
func (ts *Terms) store(tag tag, head, tail []byte) Term {
	length := len(head) + len(tail)
	if ts.stored >= limits.Terms || ts.room > 0 && ts.room <= length {
		ts.full = true
		return 0
	}
	last := len(ts.pages) - 1
	if page := ts.pages[last]; cap(page)-len(page) < length {
		ts.pages = append(ts.pages, make([]byte, 0, max(length, min(2*cap(page), maxPage))))
		last++
	}
	shelf, page := shelfOfKind[tag.kind()], &ts.pages[last]
	t := shelf<<indexBits | Term(ts.shelves[shelf&3].length)
	e := ts.shelves[shelf&3].add()
	e.page, e.start, e.length, e.tag = uint32(last), uint32(len(*page)), uint32(length), tag
	*page = append(append(*page, head...), tail...)
	if ts.room > 0 {
		ts.log, ts.room = append(ts.log, logged{term: t}), ts.room-length
	}
	return t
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

// Warm brings into the cache what interning the texts with these hashes will touch.
//
// A look-up in a large table can wait for memory three times in a row: slot, entry, text.
// Here each step is taken for the whole batch, so the waits overlap.
func (ts *Terms) Warm(hashes []uint32) {
	if ts.stored < largeTable {
		return
	}
	var found [WarmBatch]Term
	hashes = hashes[:min(len(hashes), WarmBatch)]
	mask, sum := uint32(len(ts.slots)-1), uint32(0)
	for _, h := range hashes {
		sum += uint32(ts.slots[h&mask].load())
	}
	for k, h := range hashes {
		i := h & mask
		for s := &ts.slots[i]; s.load() != 0; s = &ts.slots[i] {
			if s.hash == h && ts.has(s.like) {
				found[k] = s.like
				break
			}
			i = (i + 1) & mask
		}
	}
	for _, t := range found[:len(hashes)] {
		sum += ts.entry(t).length
	}
	for _, t := range found[:len(hashes)] {
		if b := ts.text(ts.entry(t)); len(b) > 0 {
			sum += uint32(b[0]) + uint32(b[len(b)-1])
		}
	}
	runtime.KeepAlive(sum)
}
