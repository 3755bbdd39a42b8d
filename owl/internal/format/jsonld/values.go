package jsonld

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"fdlmin/owl/internal/rdf"
)

// A number is a JSON number as spelt.
type number string

// lexical returns a number's lexical form for a datatype, which may be 0, and the datatype that
// it has by itself. The forms are those of JSON-LD, but that no digit is rounded away, and that
// 0.7 stays so under a datatype such as xsd:decimal, where 7.0E-1 would be ill-typed.
func (n number) lexical(datatype rdf.Term) ([]byte, rdf.Term) {
	unsigned, negative := strings.CutPrefix(string(n), "-")
	mantissa, power, _ := strings.Cut(strings.ToLower(unsigned), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	exponent, _ := strconv.Atoi(power) // the parser has bounded it, and none is 0

	// The value is 0.digits times 10 to the power of point.
	digits := strings.TrimLeft(whole+fraction, "0")
	point := exponent + len(digits) - len(fraction)
	digits = strings.TrimRight(digits, "0")
	if digits == "" {
		digits, point, negative = "0", 1, false
	}
	var b []byte
	if negative {
		b = append(b, '-')
	}
	const plainDigits = 21
	switch double := datatype == rdf.XSDDouble; {
	case !double && point >= len(digits) && (point <= plainDigits || whole == unsigned):
		return append(append(b, digits...), strings.Repeat("0", point-len(digits))...), rdf.XSDInteger
	case !double && datatype != 0 && power == "":
		return []byte(n), rdf.XSDDouble
	case datatype == rdf.XSDDecimal && -400 < point && point <= 0:
		return fmt.Appendf(b, "0.%s%s", strings.Repeat("0", -point), digits), rdf.XSDDouble
	case datatype == rdf.XSDDecimal && 0 < point && point < len(digits):
		return fmt.Appendf(b, "%s.%s", digits[:point], digits[point:]), rdf.XSDDouble
	case len(digits) == 1:
		digits += "0"
	}
	return fmt.Appendf(b, "%s.%sE%d", digits[:1], digits[1:], point-1), rdf.XSDDouble
}

// appendCanonical spells a JSON literal by RFC 8785.
func appendCanonical(dst []byte, e *element) []byte {
	switch e.kind {
	case jsonNull:
		return append(dst, "null"...)
	case jsonString:
		return appendString(dst, e.text)
	case jsonNumber:
		f, _ := strconv.ParseFloat(e.text, 64) // out of range is infinite, which Marshal refuses
		if f == 0 {
			return append(dst, '0') // never -0
		}
		if text, err := json.Marshal(f); err == nil {
			return append(dst, text...)
		}
	case jsonArray:
		dst = append(dst, '[')
		for i, item := range e.items {
			dst = appendCanonical(append(dst, ","[:min(i, 1)]...), item)
		}
		return append(dst, ']')
	case jsonObject:
		units := func(m *element) []uint16 { return utf16.Encode([]rune(m.key)) }
		dst = append(dst, '{')
		for i, m := range slices.SortedFunc(slices.Values(e.items), func(a, b *element) int { return slices.Compare(units(a), units(b)) }) {
			dst = appendString(append(dst, ","[:min(i, 1)]...), m.key)
			dst = appendCanonical(append(dst, ':'), m)
		}
		return append(dst, '}')
	}
	return append(dst, e.text...)
}

func appendString(dst []byte, text string) []byte {
	return append(appendEscaped(append(dst, '"'), text), '"')
}

func appendEscaped(dst []byte, text string) []byte {
	from := 0
	for i := range len(text) {
		c := text[i]
		if c >= ' ' && c != '"' && c != '\\' {
			continue
		}
		dst, from = append(dst, text[from:i]...), i+1
		if j := strings.IndexByte("\"\\\b\f\n\r\t", c); j >= 0 {
			dst = append(dst, '\\', `"\bfnrt`[j])
		} else {
			dst = fmt.Appendf(dst, `\u%04x`, c)
		}
	}
	return append(dst, text[from:]...)
}
