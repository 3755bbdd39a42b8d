package concrete

import (
	"strings"
	"time"

	"fdlmin/internal/base/decimal"
)

// bounds gives the least and the greatest value of the integer datatypes that have one.
var bounds = map[string][2]decimal.Number{
	"nonNegativeInteger": {"0"}, "positiveInteger": {"1"}, "nonPositiveInteger": {1: "0"}, "negativeInteger": {1: "-1"},
	"byte": {"-128", "127"}, "short": {"-32768", "32767"}, "int": {"-2147483648", "2147483647"},
	"long":         {"-9223372036854775808", "9223372036854775807"},
	"unsignedByte": {"0", "255"}, "unsignedShort": {"0", "65535"}, "unsignedInt": {"0", "4294967295"},
	"unsignedLong": {"0", "18446744073709551615"},
}

// IntegerBounds reports whether a datatype is xsd:integer or derived from it, and returns its least
// and greatest values, each empty if there is none.
func IntegerBounds(datatype string) (limits [2]decimal.Number, ok bool) {
	name, isXSD := strings.CutPrefix(datatype, XSD)
	limits, ok = bounds[name]
	return limits, isXSD && (ok || name == "integer")
}

// IsWellFormed reports whether l surely denotes a value of its datatype. An ill-formed literal makes
// an OWL ontology inconsistent, so in doubt the answer is no.
func (l Literal) IsWellFormed() bool {
	text := l.Lexical
	n, isNumber := decimal.Parse(text)
	limits, isInteger := IntegerBounds(l.Datatype)
	switch {
	case l.Datatype == XSD+"string" || strings.HasPrefix(l.Datatype, "@"):
		return !strings.ContainsFunc(text, func(r rune) bool { return r == 0 || r == 0xFFFE || r == 0xFFFF })
	case l.Datatype == XSD+"double" || l.Datatype == XSD+"float":
		return isNumber
	case l.Datatype == XSD+"decimal":
		return isNumber && !strings.ContainsAny(text, "eE")
	case isInteger:
		return isNumber && !strings.ContainsAny(text, ".eE") &&
			(limits[0] == "" || decimal.Compare(n, limits[0]) >= 0) && (limits[1] == "" || decimal.Compare(n, limits[1]) <= 0)
	case l.Datatype == XSD+"date":
		return isTime(time.DateOnly, text)
	case l.Datatype == XSD+"dateTime":
		return isTime(time.RFC3339Nano, text) || isTime("2006-01-02T15:04:05", text)
	}
	return false
}

// isTime accepts only the one spelling, since time.Parse allows some that XML Schema does not.
func isTime(layout, text string) bool {
	t, err := time.Parse(layout, text)
	_, offset := t.Zone()
	return err == nil && t.Format(layout) == text && t.Year() > 0 && max(offset, -offset) <= 14*3600
}
