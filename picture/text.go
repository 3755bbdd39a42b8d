package picture

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
)

// legible returns a user's text in at most so many characters, all of which XML allows and none
// of which reorders its neighbours. A long text loses its middle, since names differ at their ends.
func legible(text string, most int) string {
	var b strings.Builder
	for _, r := range phrase.Printable(text) { // ranging makes U+FFFD of what is not UTF-8
		if r == 0xFFFE || r == 0xFFFF || unicode.Is(unicode.Bidi_Control, r) {
			fmt.Fprintf(&b, `\u%04X`, r)
		} else {
			b.WriteRune(r)
		}
	}
	if utf8.RuneCountInString(b.String()) <= most {
		return b.String()
	}
	runes := []rune(b.String())
	return string(runes[:most/2]) + "…" + string(runes[len(runes)-(most-1)/2:])
}

// brief cuts a degree after its third significant digit, and shows that it did.
func brief(degree string) string {
	digits := strings.TrimLeft(degree, "0.")
	if len(digits) <= 4 {
		return legible(degree, 12)
	}
	return legible(degree[:len(degree)-len(digits)+3]+"…", 12)
}

// localNames abbreviates each of some names to its local part, unless two of them share that.
func (q *classGraph) localNames(names []string) func(name string) string {
	owner := map[string]string{} // of a local part; empty if it has several
	for _, name := range names {
		local := model.Local(name)
		if other, taken := owner[local]; taken && other != name {
			name = ""
		}
		owner[local] = name
	}
	return func(name string) string {
		// What follows a slash or colon in a bare name, such as "AC/DC", is no local part.
		if local := model.Local(name); owner[local] == name && (strings.Contains(name, "://") || q.Short(name) != name) {
			return local
		}
		return q.short(name)
	}
}
