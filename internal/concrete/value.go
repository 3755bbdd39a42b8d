// Package concrete is the concrete domain: data values, and the fuzzy datatypes over them.
package concrete

import (
	"math"
	"strconv"
	"strings"

	"fdlmin/internal/base/decimal"
)

// A Value is a data value in the one spelling that all equal values have, which is also how
// a concept writes it: 42, 0.5, true, "text", "text"@en, "2020-01-01"^^<iri>.
type Value string

// XSD is the namespace of XML Schema's datatypes.
const XSD = "http://www.w3.org/2001/XMLSchema#"

const (
	rdf          = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	owl          = "http://www.w3.org/2002/07/owl#"
	plainLiteral = rdf + "PlainLiteral"
)

// IsNumeric reports whether a datatype's values are numbers.
func IsNumeric(datatype string) bool {
	name, ok := strings.CutPrefix(datatype, XSD)
	switch name {
	case "decimal", "double", "float", "integer", "long", "int", "short", "byte", "nonNegativeInteger", "positiveInteger",
		"nonPositiveInteger", "negativeInteger", "unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte":
		return ok
	}
	return false
}

// NewValue returns the value of a literal. Numbers are equal by value whatever their datatypes,
// and so are booleans. Anything else, and anything ill-formed, equals only its like.
func NewValue(lexical, datatype, lang string) Value {
	if datatype == plainLiteral {
		datatype = ""
		if i := strings.LastIndexByte(lexical, '@'); i >= 0 && !strings.ContainsAny(lexical[i:], " .") {
			lexical, lang = lexical[:i], lexical[i+1:]
		}
	}
	trimmed := strings.TrimSpace(lexical)
	switch {
	case lang != "":
		return Value(strconv.Quote(lexical) + "@" + strings.ToLower(lang))
	case datatype == "" || datatype == XSD+"string":
		return Value(strconv.Quote(lexical))
	case datatype == XSD+"boolean" && (trimmed == "true" || trimmed == "1"):
		return "true"
	case datatype == XSD+"boolean" && (trimmed == "false" || trimmed == "0"):
		return "false"
	case IsNumeric(datatype):
		if n, ok := decimal.Parse(trimmed); ok {
			return Value(n)
		}
	}
	return Value(strconv.Quote(lexical) + "^^<" + datatype + ">")
}

// Number returns v as a number, if it is one.
func (v Value) Number() (decimal.Number, bool) {
	return decimal.Number(v), v != "" && (v[0] == '-' || '0' <= v[0] && v[0] <= '9')
}

// Float returns v as a float64, or NaN if it is no number. It also knows the infinities and owl:rational.
func (v Value) Float() float64 {
	if n, ok := v.Number(); ok {
		return n.Float()
	}
	switch datatype := v.datatype(); datatype {
	case XSD + "double", XSD + "float":
		if text := v.Literal().Lexical; strings.TrimLeft(text, "+-") == "INF" {
			if x, err := strconv.ParseFloat(text, 64); err == nil {
				return x
			}
		}
	case owl + "rational":
		numerator, denominator, _ := strings.Cut(v.Literal().Lexical, "/")
		x, hasX := decimal.Parse(numerator)
		if y, hasY := decimal.Parse(denominator); hasX && hasY && y != "0" {
			return x.Float() / y.Float()
		}
	}
	return math.NaN()
}

// datatype returns the IRI that v carries. It is empty for a number, a boolean and a string.
func (v Value) datatype() string {
	text, ok := strings.CutSuffix(string(v), ">")
	if i := strings.LastIndex(text, `"^^<`); ok && i >= 0 {
		return text[i+len(`"^^<`):]
	}
	return ""
}

// A Literal is a data value as a file spells it.
type Literal struct {
	Lexical string
	// Datatype is an IRI, or "@" and a language tag.
	Datatype string
}

// Value returns the value that l denotes.
func (l Literal) Value() Value {
	if lang, ok := strings.CutPrefix(l.Datatype, "@"); ok {
		return NewValue(l.Lexical, "", lang)
	}
	return NewValue(l.Lexical, l.Datatype, "")
}

// Literal returns the plainest spelling of v. A number is an xsd:integer or an xsd:decimal.
func (v Value) Literal() Literal {
	switch n, isNumber := v.Number(); {
	case isNumber && n.IsInteger():
		return Literal{string(v), XSD + "integer"}
	case isNumber:
		return Literal{string(v), XSD + "decimal"}
	case v == "true" || v == "false":
		return Literal{string(v), XSD + "boolean"}
	}
	quoted, _ := strconv.QuotedPrefix(string(v)) // every other value starts with a quoted text
	lexical, _ := strconv.Unquote(quoted)
	rest := string(v[len(quoted):])
	switch {
	case rest == "":
		return Literal{lexical, XSD + "string"}
	case rest[0] == '@':
		return Literal{lexical, rest}
	}
	return Literal{lexical, rest[len("^^<") : len(rest)-1]}
}
