// Package fixed adds and subtracts degrees as whole numbers, so that 0.8 - 0.6 is 0.2 and not a
// float64 beside it.
package fixed

import (
	"fmt"

	"fdlmin/internal/base/decimal"
)

// A Degree is a number between -9 and 9, in units of 10^-18.
type Degree int64

// Places is the number of digits after the point that a Degree holds.
const Places = 18

// One is the degree 1.
const One Degree = 1e18

// Of returns a number in [0,1], cut after Places digits.
func Of(n decimal.Number) Degree {
	if n == "1" {
		return One
	}
	var d Degree
	for i := len("0."); i < len("0.")+Places; i++ {
		d *= 10
		if i < len(n) {
			d += Degree(n[i] - '0')
		}
	}
	return d
}

// Ascending converts numbers that ascend strictly from 0 to 1, and keeps them so: where two agree
// in all Places, one gives way by a unit.
func Ascending(numbers []decimal.Number) []Degree {
	degrees := make([]Degree, len(numbers))
	for i := 1; i < len(numbers); i++ {
		room := One - Degree(len(numbers)-1-i)
		degrees[i] = min(room, max(Of(numbers[i]), degrees[i-1]+1))
	}
	return degrees
}

// Number returns d as a decimal.
func (d Degree) Number() decimal.Number {
	n, _ := decimal.Parse(fmt.Sprintf("%de-%d", int64(d), Places)) // which is a number
	return n
}

// Float returns the nearest float64.
func (d Degree) Float() float64 { return d.Number().Float() }

// Gap returns how far apart two degrees are.
func Gap(a, b Degree) Degree { return max(a-b, b-a) }

// Shortest returns the degree in [lo, hi] that has the fewest digits, and of those the one nearest the middle.
func Shortest(lo, hi Degree) Degree {
	middle := lo + (hi-lo)/2
	for step := One; ; step /= 10 {
		rounded := (middle + step/2) / step * step
		if lo <= rounded && rounded <= hi {
			return rounded
		}
	}
}
