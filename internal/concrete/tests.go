package concrete

import (
	"strconv"
	"strings"

	"fdlmin/internal/base/decimal"
)

// Compare reports whether v stands in a relation, one of >= > <= < =, to a constant.
// Only numbers have an order.
func Compare(v Value, relation string, constant Value) bool {
	x, isNumber := v.Number()
	y, isOrdered := constant.Number()
	if v == constant || !isNumber || !isOrdered {
		return v == constant && strings.HasSuffix(relation, "=")
	}
	return relation[0] == '>' && decimal.Compare(x, y) > 0 || relation[0] == '<' && decimal.Compare(x, y) < 0
}

// Tests are all that some data ranges can ask of a value.
type Tests struct {
	// Exact reports that any two values may be told apart, as by a key, a rule or a pattern.
	Exact       bool
	integers    bool // some range holds only those
	comparisons []comparison
}

type comparison struct {
	relation string
	constant Value
}

// Add adds a comparison with a constant. One that Compare cannot decide makes the tests exact:
// two dates, say, have an order, and may be equal though their texts differ.
func (t *Tests) Add(relation string, constant Value) {
	if _, isNumber := constant.Number(); isNumber || relation == "=" && constant.datatype() == "" {
		t.comparisons = append(t.comparisons, comparison{relation, constant})
	} else {
		t.Exact = true
	}
}

// AddDatatype adds membership in a datatype that no axiom defines.
func (t *Tests) AddDatatype(iri string) {
	name, _ := strings.CutPrefix(iri, XSD)
	limits, isBounded := bounds[name]
	switch {
	case isBounded || name == "integer":
		t.integers = true
		for i, relation := range [2]string{">=", "<="} {
			if limits[i] != "" {
				t.Add(relation, Value(limits[i]))
			}
		}
	case !IsNumeric(iri) && !isToldByDatatype(iri) && iri != owl+"real" && iri != owl+"rational":
		t.Exact = true // as xsd:token, which some strings are in and some not
	}
}

// isToldByDatatype reports whether a datatype's values are just the literals that carry its IRI.
func isToldByDatatype(iri string) bool {
	switch strings.TrimPrefix(iri, XSD) {
	case "string", "boolean", "anyURI", "date", "dateTime", "time", "duration", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay",
		"hexBinary", "base64Binary", plainLiteral, rdf + "langString", rdf + "XMLLiteral", rdf + "HTML", rdf + "JSON":
		return true
	}
	return false
}

// Profile appends to key what the tests and some fuzzy datatypes make of a value. Two values with
// one profile are alike to them. A value that is not understood has a profile of its own.
func (t *Tests) Profile(key []byte, v Value, datatypes []Datatype) []byte {
	n, isNumber := v.Number()
	switch {
	case t.Exact || !isNumber && v.datatype() != "" && !isToldByDatatype(v.datatype()):
		return append(append(key, '='), v...)
	case isNumber:
		key = strconv.AppendBool(append(key, '#'), t.integers && n.IsInteger())
		for i := range datatypes {
			key = strconv.AppendFloat(append(key, ' '), datatypes[i].Degree(v), 'g', -1, 64)
		}
	default: // its language or datatype, or all of a boolean
		key = append(append(key, '"'), v[strings.LastIndexByte(string(v), '"')+1:]...)
	}
	for _, c := range t.comparisons {
		key = strconv.AppendBool(append(key, ' '), Compare(v, c.relation, c.constant))
	}
	return key
}
