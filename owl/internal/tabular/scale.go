package tabular

import (
	"bytes"
	"math/big"
	"regexp"
	"strings"

	"fdlmin/internal/base/decimal"
)

// A Scale maps the weights from Min to Max linearly onto [0,1]. The zero Scale is none: the
// weights are degrees already.
type Scale struct {
	Min, Max decimal.Number // Max is empty for the largest weight in the file
}

// Given reports whether there is a scale.
func (s Scale) Given() bool { return s.Min != "" }

func (s *Scale) parse(text string) (problem string) {
	low, high, ranged := strings.Cut(text, ":")
	if !ranged {
		low, high = "0", text
	}
	var minOK, maxOK bool
	s.Min, minOK = decimal.Parse(low)
	s.Max, maxOK = decimal.Parse(high)
	switch {
	case !minOK || !maxOK && high != "max":
		return "write the largest weight, the least and the largest as in -10:10, or max for the largest in the file"
	case !maxOK:
		s.Max = ""
	case decimal.Compare(s.Min, s.Max) >= 0:
		return "the largest weight must be above the least, which is 0 unless given"
	}
	return ""
}

// scaledDigits is how many significant digits a scaled weight keeps. A float64 prints with 17 at
// most, so one more keeps any two apart when they are divided by the same number.
const scaledDigits = 18

// apply returns the degree of a weight within the scale. Rounding never reverses two weights.
func (s Scale) apply(weight decimal.Number) decimal.Number {
	low := exact(s.Min)
	q := exact(weight)
	span := exact(s.Max)
	if q.Sub(q, low).Sign() == 0 {
		return "0"
	}
	q.Quo(q, span.Sub(span, low))
	// The quotient has as many zeros after its point as its inverse has digits, less one.
	zeros := len(new(big.Int).Quo(q.Denom(), q.Num()).String()) - 1
	degree, _ := decimal.Parse(q.FloatString(scaledDigits + zeros)) // FloatString writes a number
	return degree
}

func exact(n decimal.Number) *big.Rat {
	r, _ := new(big.Rat).SetString(string(n)) // a Number is one
	return r
}

// maxWeightLength bounds the cost of exact division. A float64 in full takes 330 characters at most.
const maxWeightLength = 400

var groupedThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)

// ParseWeight reads a number of any size, in the spellings that AppendDegree reads.
// If it cannot, it says what is wrong with the cell.
func ParseWeight(cell []byte, percent bool) (weight decimal.Number, problem string) {
	cell = bytes.TrimSpace(cell)
	if number, ok := bytes.CutSuffix(cell, []byte("%")); ok {
		cell, percent = bytes.TrimSpace(number), true
	}
	if bytes.IndexByte(cell, ',') >= 0 && groupedThousands.Match(cell) {
		return "", "has a comma that may mark thousands or a fraction"
	}
	weight, ok := decimal.Parse(strings.Replace(string(cell), ",", ".", 1))
	switch {
	case !ok:
		return "", "is not a number"
	case len(weight) > maxWeightLength:
		return "", "has too many digits"
	case percent:
		return weight.Percent(), ""
	}
	return weight, ""
}
