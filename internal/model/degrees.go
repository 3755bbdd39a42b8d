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
	ascending := order.Of(degrees)
	// Gathering in a loop of its own lets the waits for memory overlap. Place 0 is for degree 0.
	d.Text, ranks = make([]decimal.Number, len(degrees)+2), make([]uint32, len(degrees))
	for k, i := range ascending {
		d.Text[k+1] = degrees[i]
	}
	d.Text[0] = "0"
	n := 1
	for k, i := range ascending {
		if d.Text[k+1] != d.Text[n-1] {
			d.Text[n] = d.Text[k+1]
			n++
		}
		ranks[i] = uint32(n - 1)
	}
	d.Text = d.Text[:n]
	if d.Text[n-1] != "1" {
		d.Text = append(d.Text, "1")
	}
	d.Value = make([]float64, len(d.Text))
	for i, degree := range degrees { // in the order in which their texts lie in memory
		d.Value[ranks[i]] = degree.Float()
	}
	last := len(d.Value) - 1
	d.Value[last] = 1
	for i := 1; i < last; i++ {
		d.Value[i] = max(d.Value[i], math.Nextafter(d.Value[i-1], 2))
	}
	for i := last - 1; i > 0; i-- {
		d.Value[i] = min(d.Value[i], math.Nextafter(d.Value[i+1], 0))
	}
	return d, ranks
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
