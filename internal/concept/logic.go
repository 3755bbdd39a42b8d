package concept

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/model"
)

// A Logic gives the connectives their meaning.
type Logic uint8

// The logics.
const (
	Godel Logic = iota
	Lukasiewicz
	Product
	Zadeh
	// Classical has Gödel's connectives, which are classical on 0 and 1. It differs in what a graded axiom means.
	Classical
)

// LogicNames are the names of the logics.
var LogicNames = []string{Godel: "godel", Lukasiewicz: "lukasiewicz", Product: "product", Zadeh: "zadeh", Classical: "classical"}

// otherSpellings are those of Fuzzy OWL 2 and fuzzyDL.
var otherSpellings = strings.NewReplacer("goedel", "godel", "gödel", "godel", "ł", "l")

// LogicFor returns the logic with a name. The empty name stands for the logic that the model's
// file declares, or else Gödel's.
func LogicFor(m *model.Model, name string) (Logic, error) {
	name = cmp.Or(name, m.TBox.Logic, LogicNames[Godel])
	i := slices.Index(LogicNames, otherSpellings.Replace(strings.ToLower(name)))
	if i < 0 {
		return 0, fmt.Errorf("%q is no known logic; choose %s", name, strings.Join(LogicNames[:Classical], ", "))
	}
	return Logic(i), nil
}

// IsArithmetic reports whether the logic's conjunction computes new degrees, and does not just choose one.
func (l Logic) IsArithmetic() bool { return l == Lukasiewicz || l == Product }

// For returns the logic of a connective that may name its own. Zadeh's implication is that of Kleene and Dienes.
func (l Logic) For(own axiom.Logic) Logic {
	switch own {
	case axiom.Godel:
		return Godel
	case axiom.Lukasiewicz:
		return Lukasiewicz
	case axiom.KleeneDienes:
		return Zadeh
	}
	return l
}

// Degrees are decimals, and in binary 1 - 0.9 is less than 0.1. So arithmetic is done in
// whole numbers of 10^-15 when both operands are such, and yields the float nearest to the
// true decimal. Other operands get floating-point arithmetic.
const unit = 1e15

func units(x float64) (n uint64, exact bool) {
	f := math.Round(x * unit)
	return uint64(f), f/unit == x
}

// linear returns constant + x + sign*y, clamped to [0,1].
func linear(constant, x, sign, y float64) float64 {
	a, exactX := units(x)
	b, exactY := units(y)
	sum := constant + x + sign*y
	if exactX && exactY {
		sum = (constant*unit + float64(a) + sign*float64(b)) / unit
	}
	return min(1, max(0, sum))
}

// Not returns 1 - x.
func Not(x float64) float64 { return linear(1, 0, -1, x) }

func times(x, y float64) float64 {
	a, exactX := units(x)
	b, exactY := units(y)
	hi, lo := bits.Mul64(a, b)
	q, rest := bits.Div64(hi, lo, unit)
	if exactX && exactY && rest == 0 {
		return float64(q) / unit
	}
	return x * y
}

// And returns the t-norm of two degrees.
func (l Logic) And(x, y float64) float64 {
	switch {
	case !l.IsArithmetic() || x == 1 || y == 1 || x == 0 || y == 0:
		return min(x, y)
	case l == Lukasiewicz:
		return linear(-1, x, 1, y)
	}
	return times(x, y)
}

// Or returns the t-conorm of two degrees.
func (l Logic) Or(x, y float64) float64 {
	switch {
	case !l.IsArithmetic() || x == 1 || y == 1 || x == 0 || y == 0:
		return max(x, y)
	case l == Lukasiewicz:
		return linear(0, x, 1, y)
	}
	return Not(times(Not(x), Not(y)))
}

// Implies returns the degree to which x implies y.
func (l Logic) Implies(x, y float64) float64 {
	switch {
	case l == Zadeh:
		return max(Not(x), y)
	case x <= y:
		return 1
	case !l.IsArithmetic() || x == 1:
		return y
	case l == Lukasiewicz:
		return linear(1, y, -1, x)
	}
	a, exactX := units(x)
	if b, exactY := units(y); exactX && exactY {
		return float64(b) / float64(a)
	}
	return y / x
}

// Detach returns the least y for which x implies y to a degree: what modus ponens gives.
func (l Logic) Detach(x, degree float64) float64 {
	switch {
	case l != Zadeh:
		return l.And(x, degree)
	case Not(x) >= degree:
		return 0
	}
	return degree
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// relates reports whether a relation such as ">=" holds of two things that compare with this sign.
func relates(relation string, sign int) bool {
	return sign == 0 && relation[len(relation)-1] == '=' || sign > 0 && relation[0] == '>' || sign < 0 && relation[0] == '<'
}
