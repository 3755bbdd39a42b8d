package jsonld

// A slab hands out values that are all taken back at once. The nodes of a large file are read one
// after another in the same memory, which stays in the cache and leaves the collector nothing to do.
type slab[T any] struct{ block []T }

// take returns room for n values, which may still hold earlier ones. Appending past it moves to the heap.
func (s *slab[T]) take(n int) []T {
	used := len(s.block)
	if used+n > cap(s.block) {
		s.block, used = make([]T, 0, max(n, min(2*cap(s.block), 1<<12), 16)), 0
	}
	s.block = s.block[:used+n]
	return s.block[used : used+n : used+n]
}

// new returns a copy of v.
func (s *slab[T]) new(v T) *T {
	p := &s.take(1)[0]
	*p = v
	return p
}

// of returns a copy of some values.
func (s *slab[T]) of(values ...T) []T { return append(s.take(len(values))[:0], values...) }

// reuse takes back all that was handed out since detach.
func (s *slab[T]) reuse() { s.block = s.block[:0] }

// detach leaves what has been handed out to its holders for good.
func (s *slab[T]) detach() { s.block = s.block[len(s.block):] }
