package tabular

import (
	"fmt"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/phrase"
	"fdlmin/owl/internal/rdf"
)

// A Sink is the rdf.Sink that the input of a table must have.
type Sink interface {
	rdf.Sink
	// Assert receives what is an assertion whatever its predicate, with the literal of a degree
	// in [0,1], or with 0 for degree 1.
	Assert(t rdf.Triple, degree rdf.Term)
}

// A Row is an assertion as a table has it.
type Row struct {
	rdf.Triple
	// Number is the literal of a degree, or 0 for degree 1. If IsWeight, it is instead the literal
	// of a result of ParseWeight, which has yet to be scaled or checked.
	Number   rdf.Term
	IsWeight bool
	BothWays bool
}

// A Grader sends rows to the sink, and turns their weights into degrees.
//
// A weight out of range does not stop it. It reads on, so that its advice fits the whole file.
type Grader struct {
	in    *rdf.Input
	sink  Sink
	scale Scale
	round *int

	held    []Row             // until the largest weight is known
	seen    rdf.Map[bool]     // by weight
	degrees rdf.Map[rdf.Term] // by weight
	weights rdf.Map[rdf.Term] // by degree

	least, most decimal.Number // of the weights; empty at first
	hasDegrees  bool           // some rows had no weight to check, so theirs may be anywhere in [0,1]
	outside     *rdf.Error     // the first weight out of range
	collision   error
	floored     int // rows that the scale gave degree 0
}

// NewGrader returns a grader of the rows of in.
func NewGrader(in *rdf.Input, scale Scale, round *int) *Grader {
	return &Grader{in: in, sink: in.Sink.(Sink), scale: scale, round: round}
}

// Add receives the row at in.Line.
func (g *Grader) Add(r Row) {
	if !r.IsWeight {
		g.hasDegrees = true
		g.assert(r, r.Number)
		return
	}
	if seen := g.seen.At(r.Number); !*seen {
		*seen = true
		g.check(g.number(r.Number))
	}
	switch {
	case g.outside != nil:
	case g.scale.Given() && g.scale.Max == "":
		g.held = append(g.held, r)
	default:
		g.assert(r, g.degreeOf(r.Number))
	}
}

func (g *Grader) assert(r Row, degree rdf.Term) {
	g.sink.Assert(r.Triple, degree)
	if r.BothWays && r.S != r.O && r.P != rdf.Type && g.in.Terms.Kind(r.O) != rdf.Literal {
		g.sink.Assert(rdf.Triple{S: r.O, P: r.P, O: r.S}, degree)
	}
}

func (g *Grader) number(literal rdf.Term) decimal.Number {
	return decimal.Number(g.in.Terms.Text(literal))
}

func (g *Grader) check(weight decimal.Number) {
	if g.least == "" || decimal.Compare(weight, g.least) < 0 {
		g.least = weight
	}
	if g.most == "" || decimal.Compare(weight, g.most) > 0 {
		g.most = weight
	}
	var problem string
	switch s := g.scale; {
	case g.outside != nil:
	case !s.Given() && !g.rounded(weight).IsDegree():
		problem = fmt.Sprintf("the degree %.60s is not between 0 and 1", weight)
	case s.Given() && (decimal.Compare(weight, s.Min) < 0 || s.Max != "" && decimal.Compare(weight, s.Max) > 0):
		problem = fmt.Sprintf("the weight %.60s is outside the scale", weight)
	}
	if problem != "" {
		g.outside = &rdf.Error{File: g.in.Name, Line: g.in.Line, Message: problem}
	}
}

func (g *Grader) rounded(n decimal.Number) decimal.Number {
	if g.round == nil {
		return n
	}
	return n.Round(*g.round)
}

// degreeOf takes a weight that has passed check.
func (g *Grader) degreeOf(weight rdf.Term) rdf.Term {
	degree := g.degrees.At(weight)
	if *degree == 0 {
		n := g.number(weight)
		if g.scale.Given() {
			n = g.scale.apply(n)
		}
		*degree = g.in.Terms.LiteralString(string(g.rounded(n)), rdf.XSDDecimal)
		if other := g.weights.Get(*degree); other != 0 && g.round == nil {
			g.collision = &rdf.Error{File: g.in.Name, Message: fmt.Sprintf(
				"the weights %.60s and %.60s are too close to be told apart once scaled; give ReadOptions.Round %d to take such for equal",
				g.number(other), g.number(weight), scaledDigits)}
		}
		*g.weights.At(*degree) = weight
	}
	if g.scale.Given() && g.number(weight) == g.scale.Min {
		g.floored++
	}
	return *degree
}

// Finish follows the last row. Crisp holds the settings that read the table without its weights.
func (g *Grader) Finish(crisp string) error {
	if g.outside != nil {
		return g.question(crisp)
	}
	g.in.Line = 0
	if g.held != nil {
		g.scale.Max = g.most
		g.in.Notice("the weights were scaled from %s to the largest, %s, which has degree 1", g.scale.Min, g.most)
	}
	for _, r := range g.held {
		g.assert(r, g.degreeOf(r.Number))
	}
	if g.floored > 0 && g.scale.Min != "0" {
		g.in.Notice("the weight %s has degree 0, so there is no assertion for %s", g.scale.Min, phrase.Count(g.floored, "row"))
	}
	return g.collision
}

func (g *Grader) question(crisp string) *Question {
	q := &Question{Fault: g.outside, Last: "mend the cell"}
	least, most := g.least, g.most
	if g.hasDegrees && decimal.Compare(most, "1") < 0 {
		most = "1"
	}
	scale := Answer{"scale=max", fmt.Sprintf("to divide the weights by the largest, %.60s", most)}
	if least[0] == '-' {
		if most[0] == '-' {
			most = "0"
		}
		if decimal.Compare(least, "-1") > 0 && decimal.Compare(most, "1") <= 0 { // correlations or cosines
			least, most = "-1", "1"
		}
		scale = Answer{fmt.Sprintf("scale=%s:%s", least, most), "to map the weights onto the degrees from 0 to 1"}
	}
	q.Answers = []Answer{scale, {crisp, "to read every row as crisp"}}
	// Floating-point sums miss the range by a hair, which rounding mends without moving the rest.
	for digits := 12; digits >= 2 && !g.scale.Given(); digits-- {
		if g.least.Round(digits).IsDegree() && g.most.Round(digits).IsDegree() {
			q.First = fmt.Sprintf("give ReadOptions.Round %d if that is an error of arithmetic", digits)
			break
		}
	}
	return q
}
