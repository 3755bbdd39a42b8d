// Package unionfind keeps a partition of the numbers from 0 while its sets are joined.
package unionfind

// Sets is a union-find structure in which the least member stands for its set.
type Sets []uint32

// New returns the singletons of 0 to n-1.
func New(n int) Sets {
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
