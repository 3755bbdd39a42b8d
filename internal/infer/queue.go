package infer

import (
	"container/heap"
	"slices"
)

// A level is the number of a degree. Those of the model's own degrees are their ranks.
type level uint32

// An event is a degree that has risen: that of a slot at an element, or that of an edge.
type event struct {
	index    uint32 // of the slot or the property
	from, to uint32 // to is none for a slot
}

// A queue numbers degrees, and holds events by their degree. Only the distinct degrees are in a heap,
// so with few of them an event costs a push and a pop on a stack.
type queue struct {
	degrees  []float64 // by level
	ranked   int       // the degrees of the model, which ascend
	computed map[float64]level
	events   [][]event // by level
	waiting  []level   // a heap of the levels that have events, the highest degree on top
}

func newQueue(degrees []float64) queue {
	return queue{degrees: slices.Clip(degrees), ranked: len(degrees), computed: map[float64]level{}, events: make([][]event, len(degrees))}
}

func (q *queue) level(degree float64) level {
	if degree == 1 {
		return level(q.ranked - 1)
	}
	if rank, ok := slices.BinarySearch(q.degrees[:q.ranked], degree); ok {
		return level(rank)
	}
	l, ok := q.computed[degree]
	if !ok {
		l = level(len(q.degrees))
		q.computed[degree], q.degrees, q.events = l, append(q.degrees, degree), append(q.events, nil)
	}
	return l
}

func (q *queue) add(l level, e event) {
	if q.events[l] == nil {
		heap.Push(q, l)
	}
	q.events[l] = append(q.events[l], e)
}

// take removes an event of the highest degree, if there is one that is at least so high.
func (q *queue) take(least float64) (event, level, bool) {
	for len(q.waiting) > 0 && q.degrees[q.waiting[0]] >= least {
		l := q.waiting[0]
		events := q.events[l]
		if last := len(events) - 1; last >= 0 {
			q.events[l] = events[:last]
			return events[last], l, true
		}
		if q.degrees[l] == least { // it stays on top, with its memory, for the next events of that degree
			break
		}
		q.events[l] = nil
		heap.Pop(q)
	}
	return event{}, 0, false
}

// These are for container/heap.

func (q *queue) Len() int           { return len(q.waiting) }
func (q *queue) Less(i, j int) bool { return q.degrees[q.waiting[i]] > q.degrees[q.waiting[j]] }
func (q *queue) Swap(i, j int)      { q.waiting[i], q.waiting[j] = q.waiting[j], q.waiting[i] }
func (q *queue) Push(l any)         { q.waiting = append(q.waiting, l.(level)) }

func (q *queue) Pop() any {
	q.waiting = q.waiting[:len(q.waiting)-1]
	return nil // take has read the top already
}
