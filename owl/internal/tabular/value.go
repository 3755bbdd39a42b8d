package tabular

import (
	"bytes"
	"strings"
)

// AppendValue appends the cell of the literal that a bare text stands for. Its type is the one
// that GraphML or Neo4j declares for the attribute. If that is empty, the text shows it, as in Turtle.
func AppendValue(dst, text []byte, declared string) []byte {
	datatype := datatypeOf(text)
	declared = strings.ToLower(declared)
	switch {
	case declared == "":
	case declared == "boolean" && (bytes.EqualFold(text, []byte("true")) || string(text) == "1"): // networkx writes True
		text, datatype = []byte("true"), "boolean"
	case declared == "boolean" && (bytes.EqualFold(text, []byte("false")) || string(text) == "0"):
		text, datatype = []byte("false"), "boolean"
	case !IsAmong(declared, "int integer long short byte float double"):
		datatype = "string"
	case datatype == "string" && isZeroPadded(text):
		datatype = "integer"
	}
	return append(append(AppendString(dst, text), "^^xsd:"...), datatype...)
}

// datatypeOf returns the local name of a datatype of XML Schema.
func datatypeOf(text []byte) string {
	_, unsigned := cutSign(text)
	whole, rest := cutDigits(unsigned)
	var fraction []byte
	hasPoint := hasPrefix(rest, ".")
	if hasPoint {
		fraction, rest = cutDigits(rest[1:])
	}
	_, isExponent := parseExponent(rest)
	switch {
	case string(text) == "true" || string(text) == "false":
		return "boolean"
	case !isExponent || len(whole)+len(fraction) == 0 || isZeroPadded(text):
		return "string"
	case len(rest) > 0:
		return "double"
	case hasPoint:
		return "decimal"
	}
	return "integer"
}

// isZeroPadded reports whether a text is digits with a needless zero in front, as codes are and numbers are not.
func isZeroPadded(text []byte) bool {
	_, rest := cutDigits(text)
	return len(rest) == 0 && len(text) > 1 && text[0] == '0'
}

// IsCode reports whether a cell is written as an identifier, though it is all digits.
func IsCode(cell string) bool { return isZeroPadded([]byte(cell)) }

// IsPresentation reports whether an attribute of nodes only says how to show them, by the names
// that Gephi, yEd and networkx give to a caption, a place, a size and a colour's channels.
func IsPresentation(attribute string) bool {
	return IsAmong(strings.ToLower(attribute), "label timeset x y z size r g b")
}

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}
