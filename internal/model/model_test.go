package model

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/decimal"
)

func TestOrderIsThatOfBytes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{0, 1, 50, 20_000} {
		texts := make([]string, n)
		for i := range texts {
			for range rng.IntN(8) {
				texts[i] += []string{"\x00", "a", "http://e/", "\xff"}[rng.IntN(4)]
			}
		}
		var got []string
		for _, i := range Order(texts) {
			got = append(got, texts[i])
		}
		if !slices.Equal(got, slices.Sorted(slices.Values(texts))) {
			t.Errorf("%d texts are out of order", n)
		}
	}
}

func TestDegreesCloserThanFloatsStayApart(t *testing.T) {
	texts := []decimal.Number{"0.99999999999999999999", "0.1", "0.10000000000000000001", "0.1", decimal.Number("0." + strings.Repeat("0", 350) + "1")}
	d, ranks := NewDegrees(texts)
	if want := []uint32{4, 2, 3, 2, 1}; !slices.Equal(ranks, want) || len(slices.Compact(slices.Clone(d.Value))) != 6 || d.Value[5] != 1 {
		t.Fatalf("ranks %v, want %v; values %v", ranks, want, d.Value)
	}
	for _, text := range texts {
		if got := d.Spell(d.Float(text)); got != text {
			t.Errorf("%s comes back as %s", text, got)
		}
	}
}

func TestResolve(t *testing.T) {
	v := Vocabulary{Names: []string{"bare", "http://e/#ann", "http://e/#bob", "http://f/bob"}, Named: 4, Prefixes: []Prefix{{"", "http://e/#"}}}
	for typed, want := range map[string]string{
		"ann": "http://e/#ann", ":bob": "http://e/#bob", "<http://f/bob>": "http://f/bob", "http://f/bob": "http://f/bob", "bare": "bare",
		"bob":   "bob is ambiguous between :bob and http://f/bob; write one of those",
		":anne": "no individual is named :anne; did you mean :ann?",
	} {
		i, err := v.Individual(typed)
		got := v.Names[min(i, 3)]
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestShapes(t *testing.T) {
	for _, c := range []struct {
		name       string
		parameters []float64
		degrees    map[Value]float64
	}{
		{"leftshoulder", []float64{10, 20, 0, 0}, map[Value]float64{"-101": 0, "0": 1, "10": 1, "17": 0.3, "20": 0, `"5"`: 0}},
		{"right-shoulder", []float64{5, 5}, map[Value]float64{"4.9": 0, "5": 1, "100": 1, "101": 0}},
		{"triangular", []float64{0, 4, 6}, map[Value]float64{"1": 0.25, "4": 1, "5": 0.5}},
		{"trapezoidal", []float64{0, 2, 4, 8}, map[Value]float64{"1": 0.5, "3": 1, "7": 0.25}},
		{"crisp", []float64{1, 2}, map[Value]float64{"0.9": 0, "1": 1, "2": 1, "2.1": 0}},
		{"linear-modifier", []float64{3}, map[Value]float64{"0": 0, "0.75": 0.25, "0.875": 0.625, "1": 1}},
	} {
		s, err := NewShape(c.name, c.parameters)
		d := Datatype{Min: -100, Max: 100, Shapes: []Shape{s}}
		for value, want := range c.degrees {
			if got := d.Degree(value); got != want || err != nil {
				t.Errorf("%s%v at %s is %v, want %v (error %v)", c.name, c.parameters, value, got, want, err)
			}
		}
	}
}
