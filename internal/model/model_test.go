package model

import (
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/base/decimal"
)

func TestDegreesCloserThanFloatsStayApart(t *testing.T) {
	texts := []decimal.Number{"0.99999999999999999999", "0.1", "0.10000000000000000001", "0.1",
		decimal.Number("0." + strings.Repeat("0", 350) + "1")}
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
	v := Vocabulary{Names: []string{"bare", "http://e/#ann", "http://e/#bob", "http://f/bob"}, Named: 4,
		Prefixes: []Prefix{{"", "http://e/#"}}}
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
