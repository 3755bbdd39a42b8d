package model

// Sets is a union-find structure in which the least member stands for its set.
type Sets []uint32

// NewSets returns the singletons of 0 to n-1.
func NewSets(n int) Sets {
	s := make(Sets, n)
	for i := range s {
		s[i] = uint32(i)
	}
	return s
}

// Find returns the least member of x's set, in O(log n) amortized.
func (s Sets) Find(x uint32) uint32 {
	for s[x] != x {
		s[x] = s[s[x]]
		x = s[x]
	}
	return x
}

// Join unites two sets.
func (s Sets) Join(x, y uint32) {
	x, y = s.Find(x), s.Find(y)
	s[max(x, y)] = min(x, y)
}

// SetElements makes an element of each set of names. It uses up the sets.
func (m *Model) SetElements(names Sets) {
	m.Element, m.Primary = names, make([]uint32, 0, len(names))
	for name, parent := range names { // a parent is less, and so has its element by now
		if int(parent) == name {
			m.Element[name], m.Primary = uint32(len(m.Primary)), append(m.Primary, uint32(name))
		} else {
			m.Element[name] = m.Element[parent]
		}
	}
}
