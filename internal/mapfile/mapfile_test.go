package mapfile

import (
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/model"
)

// stored is a map file as released. It must always open.
const stored = "b\\tc\\\\t\ta\nhttp://e/#d\ta\n"

func TestTheStoredFormat(t *testing.T) {
	names := []string{"a", "b\tc\\t", "http://e/#d", "_:b1"}
	var b strings.Builder
	err := Write(&b, &model.Model{Vocabulary: &model.Vocabulary{Names: names, Named: 3}, Element: make([]uint32, 4), Primary: []uint32{0}})
	if err != nil || b.String() != stored {
		t.Errorf("wrote %q, error %v", b.String(), err)
	}
	for _, text := range []string{stored, "\uFEFF" + strings.ReplaceAll(stored, "\n", "\r\n\r\n")} {
		if got, err := Read(strings.NewReader(text), "m"); err != nil || !slices.Equal(got, []Entry{{names[1], "a"}, {names[2], "a"}}) {
			t.Errorf("%q: read %q, error %v", text, got, err)
		}
	}
	if _, err := Read(strings.NewReader("a\tb\nc d\n"), "m"); err == nil || !strings.HasPrefix(err.Error(), "m:2: ") {
		t.Errorf("a line without a tab: %v", err)
	}
}
