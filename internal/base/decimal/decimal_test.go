package decimal

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestSpellings(t *testing.T) {
	for text, want := range map[string]Number{
		"0.70": "0.7", "7e-1": "0.7", "+.7": "0.7", "01": "1", "1.": "1", "-0.0": "0", "1.5E3": "1500", "-120e-1": "-12",
		"": "", ".": "", "e1": "", "1e": "", "0x1": "", "NaN": "", "1_0": "", "--1": "", "-+1": "", "1e999999": "", "1.2.3": "",
	} {
		if got, ok := Parse(text); got != want || ok != (want != "") {
			t.Errorf("Parse(%q) = %q, %v; want %q", text, got, ok, want)
		}
	}
}

func TestAgainstBigRationals(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	exact := func(text string) *big.Rat {
		r, _ := new(big.Rat).SetString(text)
		return r
	}
	draw := func() (Number, *big.Rat) {
		text := fmt.Sprintf("%s%d.%03de%d", []string{"", "-"}[rng.IntN(2)], rng.IntN(12), rng.IntN(1000), rng.IntN(5)-3)
		n, _ := Parse(text)
		return n, exact(text)
	}
	for range 20_000 {
		a, x := draw()
		b, y := draw()
		places := rng.IntN(4)
		rounded, _ := Parse(x.FloatString(places))
		inUnit := x.Sign() >= 0 && x.Cmp(big.NewRat(1, 1)) <= 0
		if exact(string(a)).Cmp(x) != 0 || Compare(a, b) != x.Cmp(y) || a.Round(places) != rounded || a.IsDegree() != inUnit ||
			exact(string(a.Percent())+"e2").Cmp(x) != 0 {
			t.Fatalf("%s (%v) and %s (%v), %d places", a, x, b, y, places)
		}
	}
}
