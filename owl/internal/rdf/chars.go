package rdf

// IsNameStart reports whether r may start an XML name without a colon, which is also
// Turtle's PN_CHARS_U.
func IsNameStart(r rune) bool {
	if r < 0x80 {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || r == '_'
	}
	return 0xC0 <= r && r <= 0x2FF && r != 0xD7 && r != 0xF7 ||
		0x370 <= r && r <= 0x1FFF && r != 0x37E ||
		r == 0x200C || r == 0x200D ||
		0x2070 <= r && r <= 0x218F ||
		0x2C00 <= r && r <= 0x2FEF ||
		0x3001 <= r && r <= 0xD7FF ||
		0xF900 <= r && r <= 0xFDCF ||
		0xFDF0 <= r && r <= 0xFFFD ||
		0x10000 <= r && r <= 0xEFFFF
}

// IsNameChar reports whether r is in Turtle's PN_CHARS. An XML name may also hold '.'.
func IsNameChar(r rune) bool {
	return IsNameStart(r) || '0' <= r && r <= '9' || r == '-' ||
		r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}

// A ByteSet has 1 at each of its members.
type ByteSet [256]byte

// NewByteSet returns the set of the bytes that have a property.
func NewByteSet(has func(c byte) bool) *ByteSet {
	var set ByteSet
	for c := range set {
		if has(byte(c)) {
			set[c] = 1
		}
	}
	return &set
}

// HoldsAll reports whether every byte of a text is in a set. It has no branch on what it finds,
// and so takes a third of the time of a loop that stops at the first stranger.
func HoldsAll[T string | []byte](set *ByteSet, text T) bool {
	all := byte(1)
	for ; len(text) >= 8; text = text[8:] {
		all &= set[text[0]] & set[text[1]] & set[text[2]] & set[text[3]] & set[text[4]] & set[text[5]] & set[text[6]] & set[text[7]]
	}
	for i := range len(text) {
		all &= set[text[i]]
	}
	return all == 1
}
