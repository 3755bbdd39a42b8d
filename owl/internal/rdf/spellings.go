package rdf

import (
	"runtime"
	"slices"

	"fdlmin/internal/base/parallel"
)

// Spellings holds how a syntax spells each IRI and literal, where that is short. In a large graph each
// object is a cache miss, and this makes it one miss instead of three. The zero value holds none.
type Spellings struct {
	short [8][]shortText // by shelf and index
}

type shortText struct {
	text   [15]byte
	length uint8 // 0 if the spelling does not fit
}

// NewSpellings calls spell, on so many goroutines, for every IRI and every short literal.
func NewSpellings(terms *Terms, threads int, spell func(dst []byte, t Term) []byte) Spellings {
	var s Spellings
	for _, kind := range []Kind{IRI, Literal} {
		first, end := terms.Range(kind)
		short := make([]shortText, end.Index())
		parallel.For(threads, int(end-first), 1<<14, func(lo, hi int) {
			var b []byte
			for t := first + Term(lo); t < first+Term(hi); t++ {
				at := &short[t.Index()]
				if kind == Literal && len(terms.Text(t)) >= len(at.text) {
					continue
				}
				b = spell(b[:0], t)
				if len(b) <= len(at.text) {
					at.length = uint8(copy(at.text[:], b))
				}
			}
		})
		s.short[first.shelf()] = short
	}
	return s
}

// Append appends the spelling of t, and reports whether s has it.
func (s *Spellings) Append(dst []byte, t Term) ([]byte, bool) {
	short := s.short[t.shelf()]
	if t.Index() >= len(short) || short[t.Index()].length == 0 {
		return dst, false
	}
	// To copy the whole array takes two moves, where a copy of its length would take a call.
	at, n := &short[t.Index()], len(dst)
	dst = slices.Grow(dst, len(at.text))
	*(*[len(at.text)]byte)(dst[n : n+len(at.text)]) = at.text
	return dst[:n+int(at.length)], true
}

// Prefetch is [Batch.Prefetch] for a writer that uses s.
func (s *Spellings) Prefetch(b *Batch) {
	var sum uint8
	touch := func(t Term) {
		if short := s.short[t.shelf()]; t.Index() < len(short) {
			sum += short[t.Index()].length
		}
	}
	for _, t := range b.Subjects {
		touch(t)
	}
	for _, st := range b.Statements {
		touch(st.O)
		touch(st.Degree)
	}
	runtime.KeepAlive(sum)
}
