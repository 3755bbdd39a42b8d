package phrase

import (
	"slices"
	"strings"
	"testing"
)

func TestWording(t *testing.T) {
	words := slices.Values([]string{"Vine", "Wine", "likes", "lies"})
	for _, c := range [][2]string{
		{Nearest("wnie", words, strings.Clone), "Wine"},
		{Nearest("LIKE", words, strings.Clone), "likes"},
		{Count(1, "class"), "1 class"},
		{Count(1234567, "class"), "1,234,567 classes"},
		{Count(100, "name"), "100 names"},
		{List([]string{"a", "b", "c"}, 3), "a, b and c"},
		{List([]string{"a", "b", "c"}, 1), "a and 2 more"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
