package model

// Without returns new rows of edges, labels or facts that lack some items. Row v is items[start[v]:start[v+1]].
func Without[T any](start []uint32, items []T, dropped func(T) bool) (newStart []uint32, kept []T) {
	if start == nil {
		return nil, nil
	}
	newStart, kept = make([]uint32, len(start)), make([]T, 0, len(items))
	for v := 1; v < len(start); v++ {
		for _, item := range items[start[v-1]:start[v]] {
			if !dropped(item) {
				kept = append(kept, item)
			}
		}
		newStart[v] = uint32(len(kept))
	}
	return newStart, kept
}
