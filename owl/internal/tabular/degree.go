package tabular

import "bytes"

// A NumberKind says whether a cell is fit for a degree.
type NumberKind uint8

// The kinds of cell.
const (
	NotNumber NumberKind = iota
	OutOfRange
	InRange
)

// AppendDegree appends the number in cell as the text of an xsd:decimal or, if it has an
// exponent, an xsd:double. A decimal comma becomes a point, and a percentage is shifted by two
// digits; with percent, every number is one. No step rounds. Unless the number is in range,
// dst comes back as it was.
func AppendDegree(dst, cell []byte, percent bool) ([]byte, NumberKind) {
	if !percent && isPlainDegree(cell) {
		return append(dst, cell...), InRange
	}
	cell = bytes.TrimSpace(cell)
	if number, ok := bytes.CutSuffix(cell, []byte("%")); ok {
		cell, percent = bytes.TrimSpace(number), true
	}
	negative, cell := cutSign(cell)
	whole, rest := cutDigits(cell)
	var fraction []byte
	if len(rest) > 0 && (rest[0] == '.' || rest[0] == ',') {
		fraction, rest = cutDigits(rest[1:])
	}
	exponent, ok := parseExponent(rest)
	if !ok || len(whole)+len(fraction) == 0 {
		return dst, NotNumber
	}

	// Lay out the digits after enough zeros that the point, once shifted, has one before it.
	start := len(dst)
	dst = append(append(append(dst, "000"...), whole...), fraction...)
	digits, point := dst[start:], len("000")+len(whole)
	if percent {
		point -= 2
	}
	if significant := bytes.TrimLeft(digits, "0"); len(significant) > 0 {
		magnitude := point - (len(digits) - len(significant)) + exponent // the number is 0.significant × 10^magnitude
		if negative || magnitude > 1 || magnitude == 1 && string(bytes.TrimRight(significant, "0")) != "1" {
			return dst[:start], OutOfRange
		}
	}
	whole, fraction = digits[:point], digits[point:]
	for len(whole) > 1 && whole[0] == '0' {
		whole = whole[1:]
	}
	if percent {
		fraction = bytes.TrimRight(fraction, "0")
	}
	// The text is built after the digits, and then moved over them.
	end := len(dst)
	dst = append(dst, whole...)
	if len(fraction) > 0 {
		dst = append(append(dst, '.'), fraction...)
	}
	dst = append(dst[:start], dst[end:]...)
	return append(dst, rest...), InRange
}

// isPlainDegree reports whether cell is 0, 1 or 0.digits, as nearly all degrees are.
func isPlainDegree(cell []byte) bool {
	if len(cell) < 3 {
		return len(cell) == 1 && cell[0]|1 == '1'
	}
	_, rest := cutDigits(cell[2:])
	return cell[0] == '0' && cell[1] == '.' && len(rest) == 0
}

// parseExponent reads all of text, which may be empty, as in "e-3".
func parseExponent(text []byte) (exponent int, ok bool) {
	if len(text) == 0 {
		return 0, true
	}
	negative, unsigned := cutSign(text[1:])
	digits, rest := cutDigits(unsigned)
	if text[0]|0x20 != 'e' || len(digits) == 0 || len(digits) > 4 || len(rest) > 0 {
		return 0, false
	}
	for _, c := range digits {
		exponent = 10*exponent + int(c-'0')
	}
	if negative {
		return -exponent, true
	}
	return exponent, true
}

func cutSign(text []byte) (negative bool, rest []byte) {
	if len(text) > 0 && (text[0] == '+' || text[0] == '-') {
		return text[0] == '-', text[1:]
	}
	return false, text
}

func cutDigits(text []byte) (digits, rest []byte) {
	i := 0
	for i < len(text) && text[i]-'0' <= 9 {
		i++
	}
	return text[:i], text[i:]
}
