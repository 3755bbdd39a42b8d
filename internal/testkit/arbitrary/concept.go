package arbitrary

import (
	"fmt"

	"pgregory.net/rapid"

	"fdlmin/engine"
	"fdlmin/internal/testkit/workload"
	"fdlmin/interp"
)

// Name returns what Interpretation calls a vertex. Names sort as their vertices do.
func Name(v int) string { return fmt.Sprintf("v%07d", v) }

// Interpretation returns a graph with the roles r0, r1, ... and the concepts C0, C1, ...
// The first two of each are known even if they have no assertion.
func Interpretation(g *engine.Graph) *interp.Interpretation {
	var b interp.Builder
	for v := range g.Len() {
		b.Individual(Name(v))
		for _, l := range g.LabelsOf(uint32(v)) {
			b.Concept(Name(v), fmt.Sprint("C", l.Concept), float64(l.Degree)/workload.One)
		}
		for _, e := range g.EdgesOf(uint32(v)) {
			b.Role(Name(v), fmt.Sprint("r", e.Role), Name(int(e.To)), float64(e.Degree)/workload.One)
		}
	}
	for i := 0; i < 2 && g.Len() > 0; i++ {
		b.Concept(Name(0), fmt.Sprint("C", i), 0)
		b.Role(Name(0), fmt.Sprint("r", i), Name(0), 0)
	}
	in, err := b.Build()
	if err != nil {
		panic(err) // every degree is in [0,1]
	}
	return in
}

// An Expression is a concept as a tree.
type Expression struct {
	Form    string // the keyword or sign of its constructor
	Parts   []Expression
	Symbol  int // a concept, role or vertex
	Count   int // of a number restriction; for a comparison, the bound in quarters
	Inverse bool
}

// Concept draws a concept that uses only the given features, and the given vertices as nominals.
func Concept(t *rapid.T, size int, o engine.Options, nominals []int) Expression {
	forms := []string{"C", "C", "Thing", "Nothing"}
	if len(nominals) > 0 {
		forms = append(forms, "{}")
	}
	if size > 0 {
		forms = []string{"some", "only", "some", "and", "or", "implies", "not", "delta", ">=", ">", "<=", "<", "=", "let"}
		if o.Counting {
			forms = append([]string{"min", "max"}, forms...)
		}
	}
	e := Expression{Form: rapid.SampledFrom(forms).Draw(t, "form"), Symbol: rapid.IntRange(0, 1).Draw(t, "symbol"),
		Count: rapid.IntRange(0, 4).Draw(t, "count")}
	switch e.Form {
	case "{}":
		e.Symbol = rapid.SampledFrom(nominals).Draw(t, "nominal")
	case "C", "Thing", "Nothing":
	case "and", "or", "implies", "let":
		e.Parts = []Expression{Concept(t, size/2, o, nominals), Concept(t, size-1, o, nominals)}
	default:
		e.Parts, e.Inverse = []Expression{Concept(t, size-1, o, nominals)}, o.Inverse && rapid.Bool().Draw(t, "inverse")
	}
	return e
}

// String spells the concept with every bracket. A let stands for "first and (second or first)".
func (e Expression) String() string {
	role := fmt.Sprint("r", e.Symbol)
	if e.Inverse {
		role = "inverse " + role
	}
	switch e.Form {
	case "C":
		return fmt.Sprint("C", e.Symbol)
	case "{}":
		return "{" + Name(e.Symbol) + "}"
	case "Thing", "Nothing":
		return e.Form
	case "and", "or", "implies":
		return fmt.Sprintf("(%s) %s (%s)", e.Parts[0], e.Form, e.Parts[1])
	case "let":
		return fmt.Sprintf("let X = %s in X and ((%s) or X)", e.Parts[0], e.Parts[1])
	case "not", "delta":
		return fmt.Sprintf("%s (%s)", e.Form, e.Parts[0])
	case "some", "only":
		return fmt.Sprintf("%s %s (%s)", role, e.Form, e.Parts[0])
	case "min", "max":
		return fmt.Sprintf("%s %s %d (%s)", role, e.Form, e.Count, e.Parts[0])
	}
	return fmt.Sprintf("(%s) %s %v", e.Parts[0], e.Form, float64(e.Count)/4)
}
