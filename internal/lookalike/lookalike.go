// Package lookalike finds names that a reader would take for one, but that are two. They stay
// apart, since merging them could be wrong, and the user is told.
package lookalike

import (
	"bytes"
	"fmt"
	"hash/maphash"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
)

// Notices returns a line for each way in which names of a model look alike: in case, in Unicode
// composition, or as a prefixed name and its IRI. It takes time linear in the length of the names.
func Notices(m *model.Model) (notices []string) {
	var byCase, byComposition [][2]string
	note := func(a, b string) {
		if pair := [2]string{m.Short(a), m.Short(b)}; norm.NFC.String(a) == norm.NFC.String(b) {
			byComposition = append(byComposition, pair)
		} else {
			byCase = append(byCase, pair)
		}
	}
	eachPair(m.Names[:m.Named], func(i, j int) {
		if m.Element[i] != m.Element[j] { // else owl:sameAs has joined them
			note(m.Names[i], m.Names[j])
		}
	})
	// A concept Likes beside a role likes is usual, so each sort is compared with itself.
	var concepts []string
	for _, c := range m.Concepts {
		if c.Value == "" && c.Expression == "" {
			concepts = append(concepts, c.Name)
		}
	}
	slices.Sort(concepts)
	for _, names := range [][]string{m.Roles, slices.Compact(concepts)} {
		eachPair(names, func(i, j int) { note(names[i], names[j]) })
	}
	if byCase != nil {
		notices = append(notices, fmt.Sprintf("%.80q and %.80q differ only in case, and stay apart%s",
			byCase[0][0], byCase[0][1], more(len(byCase))))
	}
	if byComposition != nil {
		notices = append(notices, fmt.Sprintf("%+.80q and %+.80q look the same but differ in Unicode composition, and stay apart%s",
			byComposition[0][0], byComposition[0][1], more(len(byComposition))))
	}
	return append(notices, unexpanded(m)...)
}

func more(pairs int) string {
	if pairs == 1 {
		return ""
	}
	return " (" + phrase.Count(pairs, "such pair") + ")"
}

// eachPair calls found for each name that folds to the same text as an earlier one. The names are
// distinct and sorted.
func eachPair(names []string, found func(earlier, later int)) {
	if len(names) < 2 {
		return
	}
	// What the first and last name share, all do. That is mostly a namespace, which need not be folded.
	first, last, shared := names[0], names[len(names)-1], 0
	for shared < min(len(first), len(last)) && first[shared] == last[shared] && first[shared] < utf8.RuneSelf {
		shared++
	}
	shared = max(0, shared-1) // an accent may follow, and combine with, the last letter
	if !slices.ContainsFunc(names, func(name string) bool { return mayFold(name[shared:]) }) {
		return
	}
	// Hashing in one loop and probing in another lets the cache misses of the probes overlap.
	seed, hashes := maphash.MakeSeed(), make([]uint64, len(names))
	var a, b []byte
	for i, name := range names {
		a = fold(a[:0], name[shared:])
		hashes[i] = maphash.Bytes(seed, a)
	}
	slots := make([]uint64, 2<<bits.Len(uint(len(names)))) // the top of a hash, and an index from 1
	for i, hash := range hashes {
		for at := int(hash) & (len(slots) - 1); ; at = (at + 1) & (len(slots) - 1) {
			if slots[at] == 0 {
				slots[at] = hash>>32<<32 | uint64(i+1)
				break
			}
			if slots[at]>>32 != hash>>32 {
				continue
			}
			earlier := int(uint32(slots[at])) - 1
			a, b = fold(a[:0], names[earlier][shared:]), fold(b[:0], names[i][shared:])
			if bytes.Equal(a, b) {
				found(earlier, i)
				break
			}
		}
	}
}

func mayFold(name string) bool {
	for i := range len(name) {
		if c := name[i]; c >= utf8.RuneSelf || 'A' <= c && c <= 'Z' {
			return true
		}
	}
	return false
}

// fold appends a name in lower case and composed form to an empty buffer.
func fold(dst []byte, name string) []byte {
	for i := range len(name) {
		switch c := name[i]; {
		case c >= utf8.RuneSelf:
			return norm.NFC.AppendString(dst[:0], strings.ToLower(name))
		case 'A' <= c && c <= 'Z':
			dst = append(dst, c+'a'-'A')
		default:
			dst = append(dst, c)
		}
	}
	return dst
}

// unexpanded finds a bare name such as MP:1 beside the IRI that its prefix would make of it. Version 1
// expanded no prefix in a table, so its results in RDF have such names.
func unexpanded(m *model.Model) []string {
	names := m.Names[:m.Named]
	for _, p := range m.Prefixes {
		start, _ := slices.BinarySearch(names, p.Name+":")
		for i := start; i < len(names) && strings.HasPrefix(names[i], p.Name+":"); i++ {
			iri := p.IRI + names[i][len(p.Name)+1:]
			if j, ok := slices.BinarySearch(names, iri); ok && m.Element[i] != m.Element[j] {
				return []string{fmt.Sprintf("the bare name %.80q and <%s> are two individuals, for prefixes are expanded only in tables; "+
					"to join them, first convert the file with the bare name to TSV", names[i], phrase.Printable(iri))}
			}
		}
	}
	return nil
}
