package rdf

// Recent remembers the terms of some spellings that a reader met lately. Most names of a file are a few
// properties and the subject of the statement before, which are so not expanded, checked and looked up again.
// The zero Recent is empty.
type Recent struct {
	slots [256]struct {
		spelling []byte
		term     Term
	}
}

// longestRecent bounds the memory that is kept, and the cost of a miss.
const longestRecent = 128

// At returns the place of a spelling's term, which holds 0 until the caller sets it.
// The place is valid until the next call.
func (r *Recent) At(spelling []byte) *Term {
	if len(spelling) > longestRecent {
		return new(Term)
	}
	s := &r.slots[uint8(Hash(spelling))]
	if string(s.spelling) != string(spelling) {
		s.spelling, s.term = append(s.spelling[:0], spelling...), 0
	}
	return &s.term
}

// AtString is At for a string.
func (r *Recent) AtString(spelling string) *Term { return r.At(bytesOf(spelling)) }
