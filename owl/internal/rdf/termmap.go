package rdf

import "runtime"

// A Map holds a value for every term, zero at first. It is a paged array: as quick as a
// slice where terms are dense, and small where few are set. The zero Map is ready for use.
type Map[V any] struct {
	pages [8][]*[mapPage]V // by shelf
}

const mapPage = 1 << 10

// Get returns the value of t.
func (m *Map[V]) Get(t Term) (v V) {
	pages, i := m.pages[t.shelf()], t.Index()/mapPage
	if i < len(pages) && pages[i] != nil {
		v = pages[i][t%mapPage]
	}
	return v
}

// At returns the place of t's value, which stays valid as the map grows.
func (m *Map[V]) At(t Term) *V {
	pages, i := m.pages[t.shelf()], t.Index()/mapPage
	if i < len(pages) && pages[i] != nil {
		return &pages[i][t%mapPage]
	}
	return m.add(t)
}

func (m *Map[V]) add(t Term) *V {
	pages, i := &m.pages[t.shelf()], t.Index()/mapPage
	for len(*pages) <= i {
		*pages = append(*pages, nil)
	}
	(*pages)[i] = new([mapPage]V)
	return &(*pages)[i][t%mapPage]
}

// All yields the terms of each page in use with their values, zero ones too, in the order of the terms.
func (m *Map[V]) All(yield func(Term, V) bool) {
	for shelf, pages := range m.pages {
		for i, page := range pages {
			if page == nil {
				continue
			}
			for j := range page {
				if !yield(Term(shelf)<<indexBits|Term(i*mapPage+j), page[j]) {
					return
				}
			}
		}
	}
}

// IsLarge reports whether the values of IRIs are too many to stay in the cache.
func (m *Map[V]) IsLarge() bool { return len(m.pages[iris])*mapPage > 1<<18 }

// Warm brings the values of the IRIs among some terms into the cache, in a loop so short
// that the waits for memory overlap.
func Warm[V ~uint16 | ~uint32](m *Map[V], terms []Term) {
	var sum V
	pages := m.pages[iris]
	for _, t := range terms {
		if int(t/mapPage) < len(pages) && pages[t/mapPage] != nil {
			sum += pages[t/mapPage][t%mapPage]
		}
	}
	runtime.KeepAlive(sum)
}
