package fuzzydl

import (
	"strings"

	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// conceptSignature returns that of a constructor (see formSignature), or "" for any other word.
func conceptSignature(head string) string {
	switch head {
	case "not":
		return "C"
	case "and", "g-and", "l-and", "or", "g-or", "l-or", "w-sum", "w-sum-zero", "w-max", "w-min":
		return "C*"
	case "implies", "g-implies", "l-implies", "kd-implies", "z-implies":
		return "CC"
	case "some", "all", "ua", "la", "tua", "tla", "lua", "lla":
		return "RC"
	case "b-some":
		return "Fv"
	case "self":
		return "F"
	case "owa", "choquet", "sugeno", "q-sugeno":
		return "WL"
	case "q-owa":
		return "NC*"
	case "sigma-count":
		return "FC" // and then its individuals and its membership function
	}
	return ""
}

func isComparison(word string) bool { return word == "=" || word == "<=" || word == ">=" }

func (r *reader) conceptName(i int) rdf.Term {
	if text := r.content(i); text[0] == '*' && strings.EqualFold(text, "*top*") {
		return rdf.Thing
	} else if text[0] == '*' && strings.EqualFold(text, "*bottom*") {
		return rdf.Nothing
	}
	t := r.name(i)
	if known := r.isKnown.At(t); !*known {
		*known, r.Known = true, append(r.Known, t)
	}
	return t
}

// concept reads one for the names in it. It recurses, to the depth that the scanner allows.
func (r *reader) concept(i int) {
	if r.isName(i) {
		r.conceptName(i)
	} else if r.nodes[i].kind != round || !r.construct(i, r.parts(i)) {
		r.unknown(i)
	}
}

// construct reports whether a bracket is a concept.
func (r *reader) construct(i int, parts []int) bool {
	if len(parts) == 0 {
		return false
	}
	head, operands := r.keyword(parts[0]), parts[1:]
	switch signature := conceptSignature(head); {
	case isComparison(head):
		return len(operands) >= 2 && r.comparison(head, operands[0], operands[1:])
	case head == "sigma-count":
		return r.sigmaCount(i, operands)
	case head == "some" && len(operands) == 2 && r.nodes[operands[1]].kind > round:
		return r.bracketed(operands[0], operands[1])
	case signature == "": // a modifier, a weight or a threshold
		if r.nodes[parts[0]].kind == square && r.hasVariable(parts[0]) {
			r.variables(parts[0])
			r.doubt = aVariable
		}
		return r.nodes[parts[0]].kind != round && r.nodes[parts[0]].kind != curly && r.match("C", operands)
	case !r.match(signature, operands):
		return false
	case signature == "RC":
		if q := r.role(operands[0]); r.isShape(operands[1]) {
			q.Inspected = true
		} else {
			q.readExactly()
		}
	case head == "b-some":
		r.hasValue(operands[0])
	case head == "self":
		r.role(operands[0]).turns = true
		r.Caveats = append(r.Caveats, model.Caveat{Axiom: r.spell(i)})
	}
	return true
}

// isShape reports whether a concept is a membership function, perhaps modified or negated.
func (r *reader) isShape(i int) bool {
	if parts := r.parts(i); len(parts) == 2 && r.isName(parts[0]) {
		i = parts[1]
	}
	_, ok := r.shapes[r.content(i)]
	return ok && r.isName(i)
}

// hasVariable reports whether the bracket of a threshold has anything but >= or <= and a number.
func (r *reader) hasVariable(bracket int) bool {
	text := strings.Trim(r.spell(bracket), "[]<>= ")
	return text == "" || !isNumber(text)
}

func (r *reader) hasValue(role int) {
	if q := r.role(role); q.hasValue == "" {
		q.hasValue = r.source(role)
	}
}

// comparison reads a restriction on the value of a feature.
func (r *reader) comparison(relation string, feature int, value []int) bool {
	if !r.isName(feature) {
		return false
	}
	f := r.role(feature)
	f.Inspected, f.valued = true, true
	if literal := r.constant(f, value[0]); literal != 0 && len(value) == 1 {
		test := tbox.Test{Relation: rdf.HasValue, Value: tbox.Value(r.terms, literal)}
		switch {
		case relation == "=":
		case r.nodes[value[0]].kind != number: // strings have an order too
			f.readExactly()
		case relation == ">=":
			test.Relation = rdf.XSDMinInclusive
		default:
			test.Relation = rdf.XSDMaxInclusive
		}
		f.Tests = append(f.Tests, test)
		return true
	}
	f.readExactly()
	r.variables(value...)
	if i := value[0]; len(value) == 1 && r.isName(i) && !r.fuzzyNumbers[r.content(i)] {
		r.doubt = aVariable
	}
	return true
}

// bracketed reads Java's (some ROLE {a}), (some FEATURE {v}) and (some FEATURE [>= v]).
func (r *reader) bracketed(role, bracket int) bool {
	parts := r.parts(bracket)
	switch {
	case !r.isName(role) || len(parts) == 0:
		return false
	case r.nodes[bracket].kind == square:
		return len(parts) >= 2 && isComparison(r.keyword(parts[0])) && r.comparison(r.keyword(parts[0]), role, parts[1:])
	case r.role(role).holds != "" || !r.isName(parts[0]):
		return r.comparison("=", role, parts)
	}
	r.role(role).readExactly()
	r.hasValue(role)
	return r.match("v*", parts)
}

// sigmaCount reads ROLE CONCEPT {INDIVIDUALS} FUNCTION, where Java needs no braces.
func (r *reader) sigmaCount(i int, operands []int) bool {
	if len(operands) < 3 || !r.match("FC", operands[:2]) {
		return false
	}
	individuals := operands[2 : len(operands)-1]
	if len(individuals) == 1 && r.nodes[individuals[0]].kind == curly {
		individuals = r.parts(individuals[0])
	}
	if !r.match("N*", individuals) || !r.isName(operands[len(operands)-1]) {
		return false
	}
	const reason = "a sigma-count"
	for _, j := range individuals {
		r.Nominals = append(r.Nominals, abox.Mention{Term: r.individual(j), Reason: reason})
	}
	r.hasValue(operands[0]) // it too looks for edges to given names
	r.role(operands[0]).listed = reason
	if r.Counting == "" {
		r.Counting = r.spell(i)
	}
	return true
}
