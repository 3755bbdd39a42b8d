package order

import (
	"math/rand/v2"
	"slices"
	"testing"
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
		for _, i := range Of(texts) {
			got = append(got, texts[i])
		}
		if !slices.Equal(got, slices.Sorted(slices.Values(texts))) {
			t.Errorf("%d texts are out of order", n)
		}
	}
}
