package minimize_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

// Wines have prices, and people like wines. The distance of two wines is the largest gap between their
// memberships, or 1 if the axiom's crisp range holds only one of the prices.
func TestFuzzifiedValuesCountByTheirMemberships(t *testing.T) {
	const wines, all = 8, 12
	concepts := []string{"price some Low", "price some High", "price only Low", "likes some (price some High)",
		"likes only (price some Low)"}
	gained := 0
	for seed := range uint64(150) {
		r, prices := rand.New(rand.NewPCG(seed, 0)), make([]float64, wines)
		text := `(functional price) (range price *real* 0 200)
			(define-fuzzy-concept Low left-shoulder(0, 200, 10, 50)) (define-fuzzy-concept High right-shoulder(0, 200, 20, 120))
			(define-concept Taxed (>= price 45))`
		for v := range all {
			if v < wines {
				prices[v] = float64(r.IntN(70))
				text += fmt.Sprintf("(instance %s (= price %v))\n", arbitrary.Name(v), prices[v])
			} else {
				text += fmt.Sprintf("(related %s %s likes 0.%d)\n", arbitrary.Name(v), arbitrary.Name(r.IntN(wines)), 5+r.IntN(5))
			}
		}
		source := owl.Source{Name: "wines.fdl", Reader: strings.NewReader(text)}
		in := must(owl.Read(t.Context(), owl.ReadOptions{Data: owl.FuzzifyData}, source)).Interpretation()
		p := must(minimize.NewPartition(t.Context(), in, minimize.Options{}))
		low := func(price float64) float64 { return min(1, max(0, (50-price)/40)) }
		high := func(price float64) float64 { return max(0, (price-20)/100) }
		for v := 1; v < all; v++ {
			d, w, err := p.Distance(t.Context(), arbitrary.Name(v-1), arbitrary.Name(v))
			if err != nil || w != nil && math.Abs(math.Abs(w.Values[0]-w.Values[1])-d.Lower) > rounding {
				t.Fatalf("%s: at %d, got %v, %+v, %v", text, v, d, w, err)
			}
			if v >= wines {
				continue
			}
			x, y := prices[v-1], prices[v]
			want := max(math.Abs(low(x)-low(y)), math.Abs(high(x)-high(y)))
			if (x >= 45) != (y >= 45) {
				want = 1
			}
			if math.Abs(d.Lower-want) > rounding {
				t.Fatalf("the prices %v and %v are at %v, want %v", x, y, d, want)
			}
		}

		o := minimize.Options{Tolerance: 0.15, Counting: minimize.Switch(seed % 2)}
		result := must(minimize.Minimize(t.Context(), in, o))
		gained += p.Len() - result.Classes
		for _, concept := range append(concepts, "price some [>= 45]") {
			before, after := values(t, in, all, concept, interp.Zadeh), values(t, result.Interpretation, all, concept, interp.Zadeh)
			for v := range all {
				if math.Abs(before[v]-after[v]) > o.Tolerance+rounding {
					t.Fatalf("%s: %s went from %v to %v at %d", text, concept, before[v], after[v], v)
				}
			}
		}
		if fault := must(minimize.Verify(t.Context(), in, result.Interpretation, minimize.VerifyOptions{Options: o})); fault != nil {
			t.Fatalf("%s: Verify gives %+v", text, fault)
		}
	}
	if gained < 150 {
		t.Errorf("the tolerance saved only %d classes", gained)
	}
}
