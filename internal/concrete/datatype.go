package concrete

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"fdlmin/internal/base/decimal"
)

// A Datatype is a fuzzy set of numbers.
type Datatype struct {
	Name     string
	Min, Max float64 // outside this range the degree is 0
	// Shapes are applied in turn: the first to the value, and each modifier to the degree so far.
	Shapes []Shape
	// Base and Modifier name the parts of a modified datatype, and are empty for any other.
	Base, Modifier string
	// Fault, if not nil, is why the definition cannot be read. The datatype then has no Shapes.
	Fault error
	// Digits, if not nil, rounds memberships to so many after the point.
	Digits *int
}

// Define gives d its membership function, as NewShape makes one. A linear one spans d's range, or [0,1]
// if that is unbounded.
func (d *Datatype) Define(name string, parameters []float64) error {
	least, greatest := d.Min, d.Max
	if math.IsInf(greatest-least, 0) {
		least, greatest = 0, 1
	}
	s, err := newShape(name, parameters, least, greatest)
	if err == nil {
		d.Shapes = []Shape{s}
	}
	return err
}

// A Modifier is a named function of degrees, such as "very".
type Modifier struct {
	Name  string
	Shape Shape
}

// Degree returns the membership of a value. It is 0 for what is no number, but 1 for a literal whose
// datatype is d itself: fuzzyDL's converters read that as some value in d.
func (d *Datatype) Degree(v Value) float64 {
	x := v.Float()
	if math.IsNaN(x) && v.datatype() == d.Name && d.Name != "" {
		return 1
	}
	return d.At(x)
}

// At returns the membership of a number.
func (d *Datatype) At(x float64) float64 {
	if !(d.Min <= x && x <= d.Max) || d.Fault != nil {
		return 0
	}
	for _, s := range d.Shapes {
		x = s.At(x)
	}
	if d.Digits != nil {
		return decimal.Of(math.Round(x*1e12) / 1e12).Round(*d.Digits).Float()
	}
	// Twelve places hide the rounding errors, so that equal degrees compare as equal. They
	// must not make 0 or 1 of what is not.
	if rounded := math.Round(x*1e12) / 1e12; rounded > 0 && rounded < 1 {
		return rounded
	}
	return x
}

// A Shape is a membership function: a trapezoid that rises from A to B and falls from C to D,
// or the line from (C,0) through (A,B) to (D,1).
type Shape struct {
	Linear     bool
	A, B, C, D float64
	// Kind and Parameters define the shape. Kind is its name in lower case and without hyphens, such
	// as "leftshoulder" or "linearmodifier".
	Kind       string
	Parameters []float64
}

// NewShape returns a function of Fuzzy OWL 2 or fuzzyDL by its name, in any case, with or without
// hyphens. Further parameters are ignored, since some programs write four for any shape.
func NewShape(name string, p []float64) (Shape, error) { return newShape(name, p, 0, 1) }

func newShape(name string, p []float64, least, greatest float64) (Shape, error) {
	inf := math.Inf(1)
	q := append(slices.Clone(p), 0, 0, 0, 0)
	var s Shape
	needed := 2
	kind := strings.ToLower(strings.ReplaceAll(name, "-", ""))
	switch kind {
	case "leftshoulder":
		s = Shape{A: -inf, B: -inf, C: q[0], D: q[1]}
	case "rightshoulder":
		s = Shape{A: q[0], B: q[1], C: inf, D: inf}
	case "crisp":
		s = Shape{A: q[0], B: q[0], C: q[1], D: q[1]}
	case "triangular", "triangularmodifier":
		s, needed = Shape{A: q[0], B: q[1], C: q[1], D: q[2]}, 3
	case "trapezoidal":
		s, needed = Shape{A: q[0], B: q[1], C: q[2], D: q[3]}, 4
	case "linear":
		s = Shape{Linear: true, A: q[0], B: q[1], C: least, D: greatest}
	case "linearmodifier":
		s, needed = Shape{Linear: true, A: q[0] / (q[0] + 1), B: 1 / (q[0] + 1), D: 1}, 1
	default:
		return s, fmt.Errorf("%q is no known membership function", name)
	}
	switch {
	case len(p) < needed:
		return s, fmt.Errorf("%s needs %d parameters", name, needed)
	case s.Linear && !(s.C <= s.A && s.A <= s.D && 0 <= s.B && s.B <= 1):
		return s, fmt.Errorf("the bend of %s must lie in [%v,%v] and have a degree in [0,1]", name, s.C, s.D)
	case !s.Linear && !(s.A <= s.B && s.B <= s.C && s.C <= s.D):
		return s, fmt.Errorf("the parameters of %s do not ascend", name)
	}
	s.Kind, s.Parameters = kind, q[:needed]
	return s, nil
}

// At returns the degree of x. It divides only where the divisor is above 0, so a shoulder with a = b is 1 at a.
func (s Shape) At(x float64) float64 {
	if s.Linear {
		switch {
		case x <= s.C:
			return 0
		case x >= s.D:
			return 1
		case x <= s.A:
			return s.B * (x - s.C) / (s.A - s.C)
		}
		return s.B + (1-s.B)*(x-s.A)/(s.D-s.A)
	}
	switch {
	case s.B <= x && x <= s.C:
		return 1
	case x <= s.A || x >= s.D:
		return 0
	case x < s.B:
		return (x - s.A) / (s.B - s.A)
	}
	return (s.D - x) / (s.D - s.C)
}
