package lookalike

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"fdlmin/internal/model"
)

func modelOf(names ...string) *model.Model {
	slices.Sort(names)
	m := &model.Model{Vocabulary: &model.Vocabulary{Names: names, Named: len(names)}}
	m.Prefixes = []model.Prefix{{Name: "ex", IRI: "http://e/"}}
	for i := range names {
		m.Element = append(m.Element, uint32(i))
	}
	return m
}

func TestNotices(t *testing.T) {
	joined := modelOf("Tea", "tea")
	joined.Element[1] = 0
	sorts := modelOf("likes")
	sorts.Roles, sorts.Concepts = []string{"LIKES", "likes"}, []model.Concept{{Name: "Likes"}}
	for _, c := range []struct {
		m    *model.Model
		want string
	}{
		{modelOf("ann", "bob", "Cy"), ""},
		{joined, ""},
		{sorts, `"LIKES" and "likes" differ only in case, and stay apart`},
		{modelOf("http://e/Tea", "http://e/tea", "http://e/É", "http://e/é"),
			`"ex:Tea" and "ex:tea" differ only in case, and stay apart (2 such pairs)`},
		{modelOf("Caf\u00e9", "Cafe\u0301"),
			`"Cafe\u0301" and "Caf\u00e9" look the same but differ in Unicode composition, and stay apart`},
		{modelOf("ex:a", "ex:b", "http://e/b"), `the bare name "ex:b" and <http://e/b> are two individuals, ` +
			"for prefixes are expanded only in tables; to join them, first convert the file with the bare name to TSV"},
	} {
		if got := strings.Join(Notices(c.m), "\n"); got != c.want {
			t.Errorf("%q:\ngot  %s\nwant %s", c.m.Names, got, c.want)
		}
	}
}

func TestPairsByDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"e", "E", "\u00e9", "\u00c9", "\u0301", "\u0323", "1"}
	for range 2000 {
		var names []string
		start := pieces[random.IntN(len(pieces))]
		for range random.IntN(12) {
			names = append(names, start+pieces[random.IntN(len(pieces))]+pieces[random.IntN(len(pieces))])
		}
		slices.Sort(names)
		names = slices.Compact(names)
		folded, got := map[string]bool{}, 0
		for _, name := range names {
			folded[norm.NFC.String(strings.ToLower(name))] = true
		}
		eachPair(names, func(_, _ int) { got++ })
		if want := len(names) - len(folded); got != want {
			t.Fatalf("%+q: got %d pairs, want %d", names, got, want)
		}
	}
}

func BenchmarkNotices(b *testing.B) {
	for _, pattern := range []string{"v%d", "Person%d_Name"} {
		var names []string
		for i := range 1_000_000 {
			names = append(names, "http://example.org/KB#"+fmt.Sprintf(pattern, i))
		}
		m := modelOf(names...)
		b.Run(pattern, func(b *testing.B) {
			for b.Loop() {
				Notices(m)
			}
		})
	}
}
