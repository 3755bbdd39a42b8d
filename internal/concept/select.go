package concept

import "slices"

// nthLargest selects in expected linear time, by quickselect with a three-way partition. It reorders the values.
func nthLargest(values []float64, n int) float64 {
	switch {
	case n == 0:
		return 1
	case n > len(values):
		return 0
	case n == 1:
		return slices.Max(values)
	}
	for seed := uint64(len(values)); ; {
		seed = seed*6364136223846793005 + 1442695040888963407
		pivot := values[(seed>>33)%uint64(len(values))]
		above, below := 0, len(values)
		for i := 0; i < below; {
			switch x := values[i]; {
			case x > pivot:
				values[i], values[above] = values[above], x
				above, i = above+1, i+1
			case x < pivot:
				below--
				values[i], values[below] = values[below], x
			default:
				i++
			}
		}
		switch {
		case n <= above:
			values = values[:above]
		case n <= below:
			return pivot
		default:
			values, n = values[below:], n-below
		}
	}
}
