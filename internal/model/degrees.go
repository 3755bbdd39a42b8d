package model

import (
	"math"
	"slices"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/order"
)

// Degrees are the distinct degrees of a model, ascending from 0 to 1. A graph holds their ranks.
type Degrees struct {
	Text []decimal.Number
	// Value ascends strictly too. Where two degrees have one nearest float64, the later gets
	// the next, so that no comparison takes them for equal.
	Value []float64
}

// NewDegrees returns the table of some degrees, and the rank of each of them.
func NewDegrees(degrees []decimal.Number) (d Degrees, ranks []uint32) {
	all := slices.Concat([]decimal.Number{"0", "1"}, degrees)
	values := make([]float64, len(all))
	for i, degree := range all {
		values[i] = degree.Float()
	}
	ascending := order.Of(all)
	// Gathering in a loop of its own lets the waits for memory overlap.
	d.Text, d.Value, ranks = make([]decimal.Number, len(all)), make([]float64, len(all)), make([]uint32, len(all))
	for k, i := range ascending {
		d.Text[k], d.Value[k] = all[i], values[i]
	}
	n := 0
	for k, i := range ascending {
		if n == 0 || d.Value[k] != d.Value[n-1] || d.Text[k] != d.Text[n-1] {
			d.Text[n], d.Value[n] = d.Text[k], d.Value[k]
			n++
		}
		ranks[i] = uint32(n - 1)
	}
	d.Text, d.Value = d.Text[:n], d.Value[:n]
	last := len(d.Value) - 1
	for i := 1; i < last; i++ {
		d.Value[i] = max(d.Value[i], math.Nextafter(d.Value[i-1], 2))
	}
	for i := last - 1; i > 0; i-- {
		d.Value[i] = min(d.Value[i], math.Nextafter(d.Value[i+1], 0))
	}
	return d, ranks[2:]
}

// One returns the rank of degree 1.
func (d *Degrees) One() uint32 { return uint32(len(d.Text) - 1) }

// Float returns the value that a number has in comparisons with these degrees.
func (d *Degrees) Float(n decimal.Number) float64 {
	if rank, ok := slices.BinarySearch(d.Text, n); ok {
		return d.Value[rank]
	}
	return n.Float()
}

// Spell is the inverse of Float.
func (d *Degrees) Spell(value float64) decimal.Number {
	if rank, ok := slices.BinarySearch(d.Value, value); ok {
		return d.Text[rank]
	}
	return decimal.Of(value)
}
