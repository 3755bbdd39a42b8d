package interp_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fdlmin/engine"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/workload"
	"fdlmin/interp"
)

var logics = []interp.Logic{interp.Godel, interp.Lukasiewicz, interp.Product, interp.Zadeh}

var zero, one = new(big.Rat), big.NewRat(1, 1)

func extreme(sign int, x, y *big.Rat) *big.Rat {
	if x.Cmp(y) == sign {
		return x
	}
	return y
}

func not(x *big.Rat) *big.Rat { return new(big.Rat).Sub(one, x) }

func and(logic interp.Logic, x, y *big.Rat) *big.Rat {
	switch logic {
	case interp.Lukasiewicz:
		return extreme(1, zero, new(big.Rat).Sub(x, not(y)))
	case interp.Product:
		return new(big.Rat).Mul(x, y)
	}
	return extreme(-1, x, y)
}

func implies(logic interp.Logic, x, y *big.Rat) *big.Rat {
	switch {
	case logic == interp.Zadeh:
		return extreme(1, not(x), y)
	case x.Cmp(y) <= 0:
		return one
	case logic == interp.Lukasiewicz:
		return new(big.Rat).Add(not(x), y)
	case logic == interp.Product:
		return new(big.Rat).Quo(y, x)
	}
	return y
}

func truth(holds bool) *big.Rat { return map[bool]*big.Rat{false: zero, true: one}[holds] }

// definition evaluates a concept by recursion, in exact fractions.
func definition(g *engine.Graph, logic interp.Logic, e arbitrary.Expression, v uint32) *big.Rat {
	part := func(i int) *big.Rat { return definition(g, logic, e.Parts[i], v) }
	or := func(x, y *big.Rat) *big.Rat { return not(and(logic, not(x), not(y))) }
	switch e.Form {
	case "C":
		for _, l := range g.LabelsOf(v) {
			if int(l.Concept) == e.Symbol {
				return big.NewRat(int64(l.Degree), workload.One)
			}
		}
		return zero
	case "Thing", "Nothing", "{}":
		return truth(e.Form == "Thing" || e.Form == "{}" && int(v) == e.Symbol)
	case "not":
		return not(part(0))
	case "delta":
		return truth(part(0).Cmp(one) == 0)
	case "and":
		return and(logic, part(0), part(1))
	case "or":
		return or(part(0), part(1))
	case "implies":
		return implies(logic, part(0), part(1))
	case "let":
		return and(logic, part(0), or(part(1), part(0)))
	case ">=", ">", "<=", "<", "=":
		return truth(strings.Contains(e.Form, string("<=>"[1+part(0).Cmp(big.NewRat(int64(e.Count), 4))])))
	}
	least, values := one, []*big.Rat{one} // the 0th largest is 1
	for from := range uint32(g.Len()) {
		for _, edge := range g.EdgesOf(from) {
			x, y := from, edge.To
			if e.Inverse {
				x, y = y, x
			}
			if x == v && int(edge.Role) == e.Symbol {
				degree, filler := big.NewRat(int64(edge.Degree), workload.One), definition(g, logic, e.Parts[0], y)
				least, values = extreme(-1, least, implies(logic, degree, filler)), append(values, and(logic, degree, filler))
			}
		}
	}
	slices.SortFunc(values, func(x, y *big.Rat) int { return y.Cmp(x) })
	values = append(values, slices.Repeat([]*big.Rat{zero}, e.Count+2)...)
	return map[string]*big.Rat{"some": values[1], "only": least, "min": values[e.Count], "max": not(values[e.Count+1])}[e.Form]
}

func TestValuesFollowTheDefinition(t *testing.T) {
	arbitrary.Check(t, 1500, func(t *rapid.T) {
		g, logic := arbitrary.Graph(t), rapid.SampledFrom(logics).Draw(t, "logic")
		e := arbitrary.Concept(t, rapid.IntRange(0, 4).Draw(t, "size"), engine.Options{Counting: true, Inverse: true}, []int{0})
		in := arbitrary.Interpretation(g)
		parsed, err := in.Parse(e.String())
		if err != nil {
			t.Fatalf("%s: %v", e, err)
		}
		// Evaluating what was printed checks the printer too.
		c, err := in.Parse(parsed.String())
		if err != nil || c.Depth() != parsed.Depth() {
			t.Fatalf("%s is printed as %s: %v", e, parsed, err)
		}
		values, _ := c.Eval(t.Context(), logic)
		all := map[string]float64{}
		for i, v := range values {
			all[v.Name] = v.Degree
			if v.Degree == 0 || i > 0 && v.Degree > values[i-1].Degree {
				t.Fatalf("%s: the values %v do not descend to above 0", c, values)
			}
		}
		for v := range g.Len() {
			want, _ := definition(g, logic, e, uint32(v)).Float64()
			if got, err := c.At(arbitrary.Name(v), logic); err != nil || math.Abs(got-want) > 1e-12 || got != all[arbitrary.Name(v)] {
				t.Fatalf("%s under %s at %d: At gives %v, Eval %v, want %v (error %v)", c, logic, v, got, all[arbitrary.Name(v)], want, err)
			}
		}
	})
}

func sample(t testing.TB) *interp.Interpretation {
	var b interp.Builder
	b.Concept("ann", "http://e/#Cook", 0.9)
	b.Concept("ann", "Head chef", 0.2)
	b.Concept("ann", "some", 0.7)
	b.Concept("ann", "X1", 0.3)
	b.Role("ann", "likes", "dell'Orto", 0.8)
	b.Role("ann", "7", "8", 1)
	b.Data("ann", "age", 42)
	b.Data("ann", "motto", `say "hi"`)
	in, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestSpellings(t *testing.T) {
	in := sample(t)
	for _, c := range []struct {
		text, printed string
		value         float64
	}{
		{"(not Cook) >= 0.1", "", 1}, // in binary, 1 - 0.9 < 0.1
		{"<http://e/#Cook> and 'Head chef'", "Cook and 'Head chef'", 0.1},
		{"'some' or X1", "'some' or 'X1'", 1},
		{"likes value dell'Orto", "likes some {dell'Orto}", 0.8},
		{"7 exactly 1", "7 some Thing and 7 max 1 Thing", 1},
		{"7 some {8, ann}", "7 some ({8} or {ann})", 1},
		{"age value 042.0", "age value 42", 1},
		{`motto value "say \"hi\"" and not age max 0 Literal`, `motto value "say \"hi\"" and not (age max 0 Literal)`, 1},
		{"Nothing implies Nothing implies Nothing", "", 1},
		{"let A = likes some (not (not Thing) or Cook) in A and (A or Cook)",
			"let X1 = likes some (not not Thing or Cook) in X1 and (X1 or Cook)", 0.8},
	} {
		concept, err := in.Parse(c.text)
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
			continue
		}
		if c.printed == "" {
			c.printed = c.text
		}
		if value, err := concept.At("ann", interp.Lukasiewicz); concept.String() != c.printed || value != c.value {
			t.Errorf("%s: printed as %s, value %v, error %v", c.text, concept, value, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	in := sample(t)
	for text, want := range map[string]string{
		"likes some Coko":            "column 12: no concept is named Coko; did you mean http://e/#Cook?",
		"like some Thing":            "column 1: no role or data property is named like; did you mean likes?",
		"likes soem Thing":           "column 7: expected some, only, min, max or value after likes; did you mean some?",
		"likes":                      "column 1: likes is a role or data property and no concept; did you mean likes some Thing?",
		"likes some thing":           "column 12: no concept is named thing; did you mean Thing?",
		"likes Cook":                 "column 7: expected some, only, min, max or value after likes; did you mean likes some Cook?",
		"lieks som Cook":             "column 1: no role or data property is named lieks; did you mean likes?",
		"likes some ann":             "column 12: ann is an individual and no concept; did you mean {ann}?",
		"Cook some Thing":            "column 1: Cook is a concept and no role or data property",
		"Cook AND Cook":              "column 6: expected and, or, implies or the end, found AND; did you mean and?",
		"Cook || Cook":               "column 6: expected and, or, implies or the end, found ||; did you mean or?",
		"(some likes Cook)":          "column 2: expected a concept, found some; the role comes first, as in r some C",
		"age > 40":                   "column 5: to compare data values, write age some [> V]",
		"age some Old":               "column 10: no fuzzy datatype is named Old",
		"Cook >= 0.5":                "column 6: expected and, or, implies or the end; a comparison needs brackets",
		"(Cook) >= 2":                "column 11: expected a degree from 0 to 1, found 2",
		"(Cook and":                  "column 10: expected a concept, but the concept ends here",
		"likes min -1 Thing":         "column 11: expected a whole number",
		"{anne}":                     "column 2: no individual is named anne; did you mean ann?",
		"age value old":              "column 11: expected a value",
		"'open":                      "column 1: this quote is not closed",
		"(let A = Cook in A) and A":  "column 25: no concept is named A",
		strings.Repeat("(", 100_000): "nests deeper than the limit",
	} {
		_, err := in.Parse(text)
		if _, ok := errors.AsType[*interp.ConceptError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %s", text, err, want)
		}
	}
}

func TestBuilderRefusesMistakes(t *testing.T) {
	for want, mistake := range map[string]func(*interp.Builder){
		"not in [0,1]":  func(b *interp.Builder) { b.Concept("a", "C", math.NaN()) },
		"1.5 of r at a": func(b *interp.Builder) { b.Role("a", "r", "b", 1.5) },
		"name is empty": func(b *interp.Builder) { b.Individual("") },
		"not a string":  func(b *interp.Builder) { b.Data("a", "p", math.Inf(1)) },
	} {
		var b interp.Builder
		mistake(&b)
		if _, err := b.Build(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`let A = inverse likes min 2 ({ann} or 'Head chef') in (delta A) <= 0.5 implies motto value "x"@en and age only {1e1}`)
	in := sample(f)
	f.Fuzz(func(t *testing.T, text string) {
		c, err := in.Parse(text)
		if err != nil {
			_ = err.Error()
			return
		}
		again, err := in.Parse(c.String())
		if err != nil {
			t.Fatalf("%q is printed as %q: %v", text, c, err)
		}
		want, _ := c.Eval(t.Context(), interp.Product)
		if got, _ := again.Eval(t.Context(), interp.Product); !slices.Equal(got, want) {
			t.Fatalf("%q has the values %v, but %q has %v", text, want, c, got)
		}
	})
}
