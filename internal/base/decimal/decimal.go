// Package decimal handles decimal numbers exactly, as text. Degrees and data values are
// compared through it, since a float64 would take some distinct numbers for one.
package decimal

import (
	"cmp"
	"strconv"
	"strings"
)

// A Number is a decimal in its one shortest spelling without an exponent: "0", "-12", "0.07".
type Number string

// maxExponent bounds the zeros that an exponent can ask for. Every float64 is within it.
const maxExponent = 400

// Parse reads a number with an optional sign, point and exponent.
func Parse(text string) (n Number, ok bool) {
	if fraction, ok := strings.CutPrefix(text, "0."); ok && allDigits(fraction) { // the usual degree needs no new string
		return Number(strings.TrimSuffix(strings.TrimRight(text, "0"), ".")), true
	}
	if text != "" && text[0] != '0' && allDigits(text) { // nor does the usual whole number
		return Number(text), true
	}
	rest, negative := strings.CutPrefix(text, "-")
	if !negative {
		rest = strings.TrimPrefix(rest, "+")
	}
	exponent := 0
	if i := strings.IndexAny(rest, "eE"); i >= 0 {
		var err error
		exponent, err = strconv.Atoi(rest[i+1:])
		if err != nil || exponent < -maxExponent || exponent > maxExponent {
			return "", false
		}
		rest = rest[:i]
	}
	whole, fraction, _ := strings.Cut(rest, ".")
	if len(whole)+len(fraction) == 0 || !allDigits(whole) || !allDigits(fraction) {
		return "", false
	}
	return compose(negative, whole+fraction, len(whole)+exponent), true
}

func allDigits(s string) bool {
	for _, c := range []byte(s) {
		if c < '0' || c > '9' {
			return false
		}
	}
	return true
}

// compose returns the number whose point comes after so many of the digits.
func compose(negative bool, digits string, point int) Number {
	trimmed := strings.TrimLeft(digits, "0")
	point -= len(digits) - len(trimmed)
	digits = strings.TrimRight(trimmed, "0")
	switch {
	case digits == "":
		return "0"
	case point <= 0:
		digits = "0." + strings.Repeat("0", -point) + digits
	case point >= len(digits):
		digits += strings.Repeat("0", point-len(digits))
	default:
		digits = digits[:point] + "." + digits[point:]
	}
	if negative {
		digits = "-" + digits
	}
	return Number(digits)
}

// Of returns the shortest number that reads back as f, which must be finite.
func Of(f float64) Number {
	if f == 0 {
		return "0"
	}
	return Number(strconv.FormatFloat(f, 'f', -1, 64))
}

// Float returns the nearest float64, which is infinite if n is too large.
func (n Number) Float() float64 {
	f, _ := strconv.ParseFloat(string(n), 64) // the only possible error comes with that infinity
	return f
}

func (n Number) parts() (negative bool, whole, fraction string) {
	rest, negative := strings.CutPrefix(string(n), "-")
	whole, fraction, _ = strings.Cut(rest, ".")
	return negative, whole, fraction
}

// Compare orders numbers by value.
func Compare(a, b Number) int {
	aNegative, aWhole, aFraction := a.parts()
	bNegative, bWhole, bFraction := b.parts()
	order := cmp.Or(cmp.Compare(len(aWhole), len(bWhole)), cmp.Compare(aWhole, bWhole), cmp.Compare(aFraction, bFraction))
	switch {
	case aNegative && bNegative:
		return -order
	case aNegative:
		return -1
	case bNegative:
		return 1
	}
	return order
}

// IsDegree reports whether n lies in [0,1]. Such numbers are ordered as their texts are.
func (n Number) IsDegree() bool { return n == "0" || n == "1" || strings.HasPrefix(string(n), "0.") }

// IsInteger reports whether n has no fraction.
func (n Number) IsInteger() bool { return !strings.Contains(string(n), ".") }

// Percent returns n/100.
func (n Number) Percent() Number {
	negative, whole, fraction := n.parts()
	return compose(negative, whole+fraction, len(whole)-2)
}

// Round rounds to so many digits after the point, halves away from zero.
func (n Number) Round(places int) Number {
	negative, whole, fraction := n.parts()
	if len(fraction) <= places {
		return n
	}
	digits := []byte("0" + whole + fraction[:places])
	if fraction[places] >= '5' {
		i := len(digits) - 1
		for ; digits[i] == '9'; i-- {
			digits[i] = '0'
		}
		digits[i]++
	}
	return compose(negative, string(digits), 1+len(whole))
}
