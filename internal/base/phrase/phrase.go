// Package phrase finds what a mistyped word was meant to be, and words counts and lists.
package phrase

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode"
)

// Nearest returns the candidate that is fewest edits from word, without regard to case.
// Each is compared by its key. The first of equally near ones wins.
func Nearest(word string, candidates iter.Seq[string], key func(string) string) (nearest string) {
	const longest = 100 // bytes compared, which bounds the cost of a candidate
	word = strings.ToLower(word[:min(len(word), longest)])
	least := 2*longest + 1
	rows := [3][]int{make([]int, len(word)+1), make([]int, len(word)+1), make([]int, len(word)+1)}
	for c := range candidates {
		k := key(c)
		k = k[:min(len(k), longest)]
		if max(len(k)-len(word), len(word)-len(k)) >= least {
			continue
		}
		if d := distance(word, strings.ToLower(k), rows); d < least {
			least, nearest = d, c
		}
	}
	return nearest
}

// distance counts insertions, deletions, changes and swaps of neighbours.
func distance(a, b string, rows [3][]int) int {
	older, above, row := rows[0], rows[1], rows[2]
	for i := range above {
		above[i] = i
	}
	for j := range len(b) {
		row[0] = j + 1
		for i := range len(a) {
			change := above[i]
			if a[i] != b[j] {
				change++
			}
			row[i+1] = min(change, above[i+1]+1, row[i]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[i+1] = min(row[i+1], older[i-1]+1)
			}
		}
		older, above, row = above, row, older
	}
	return above[len(a)]
}

// Number writes n with commas between thousands.
func Number(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Count writes "1 class" or "1,424 classes".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return Number(n) + " " + noun
}

// List writes "a, b and c", or "a, b and 7 more" if there are more than most.
func List(items []string, most int) string {
	switch n := len(items); {
	case n > most:
		return strings.Join(items[:most], ", ") + " and " + Number(n-most) + " more"
	case n > 1:
		return strings.Join(items[:n-1], ", ") + " and " + items[n-1]
	}
	return strings.Join(items, "")
}

// Printable escapes what would break a line or a column of output, or command a terminal.
func Printable(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if i := strings.IndexRune("\t\n\r", r); i >= 0 {
			b.WriteString(`\` + "tnr"[i:i+1])
		} else if unicode.IsControl(r) {
			fmt.Fprintf(&b, `\u%04X`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
