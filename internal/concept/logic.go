package concept

import (
	"math"
	"math/bits"
)

// A Logic gives the connectives their meaning.
type Logic uint8

// The logics.
const (
	Godel Logic = iota
	Lukasiewicz
	Product
	Zadeh
)

// LogicNames are the names of the logics, in their order.
var LogicNames = []string{"godel", "lukasiewicz", "product", "zadeh"}

// Degrees are decimals, and in binary 1 - 0.9 is less than 0.1. So arithmetic is done in
// whole numbers of 10^-15 when both operands are such, and yields the float nearest to the
// true decimal. Other operands get floating-point arithmetic.
const unit = 1e15

func units(x float64) (n uint64, exact bool) {
	f := math.Round(x * unit)
	return uint64(f), f/unit == x
}

// linear returns constant + x + sign*y, clamped to [0,1].
func linear(constant, x, sign, y float64) float64 {
	a, exactX := units(x)
	b, exactY := units(y)
	sum := constant + x + sign*y
	if exactX && exactY {
		sum = (constant*unit + float64(a) + sign*float64(b)) / unit
	}
	return min(1, max(0, sum))
}

func not(x float64) float64 { return linear(1, 0, -1, x) }

func times(x, y float64) float64 {
	a, exactX := units(x)
	b, exactY := units(y)
	hi, lo := bits.Mul64(a, b)
	if q, rest := bits.Div64(hi, lo, unit); exactX && exactY && rest == 0 {
		return float64(q) / unit
	}
	return x * y
}

func (l Logic) and(x, y float64) float64 {
	switch {
	case l == Godel || l == Zadeh || x == 1 || y == 1 || x == 0 || y == 0:
		return min(x, y)
	case l == Lukasiewicz:
		return linear(-1, x, 1, y)
	}
	return times(x, y)
}

func (l Logic) or(x, y float64) float64 {
	switch {
	case l == Godel || l == Zadeh || x == 1 || y == 1 || x == 0 || y == 0:
		return max(x, y)
	case l == Lukasiewicz:
		return linear(0, x, 1, y)
	}
	return not(times(not(x), not(y)))
}

func (l Logic) implies(x, y float64) float64 {
	switch {
	case l == Zadeh:
		return max(not(x), y)
	case x <= y:
		return 1
	case l == Godel || x == 1:
		return y
	case l == Lukasiewicz:
		return linear(1, y, -1, x)
	}
	a, exactX := units(x)
	if b, exactY := units(y); exactX && exactY {
		return float64(b) / float64(a)
	}
	return y / x
}
