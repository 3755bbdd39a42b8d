// Package answers reads what reasoners print, and copies what they say about stand-ins to the names
// that those stand for.
//
// Only concept answers carry over, and a concept may be spelled like an individual. So a name
// counts only in the place where a known form of answer has its individual.
package answers

import (
	"bufio"
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
)

// Counts says how many answers were about stand-ins, and how many copies were added.
type Counts struct{ Copied, Added int }

// ExpandLines copies r to w. Each answer about a stand-in is followed by one for each of its names.
// It holds one answer at a time, and flushes whenever it must wait for more.
func ExpandLines(w io.Writer, r io.Reader, standIns map[string]string) (c Counts, err error) {
	names := newIndex(standIns)
	in, out := bufio.NewReaderSize(r, 64<<10), bufio.NewWriterSize(w, 64<<10)
	put := func(texts ...string) {
		for _, text := range texts {
			_, _ = out.WriteString(text) // Flush reports the error
		}
	}
	for err == nil {
		var answer string
		answer, err = next(in)
		put(answer)
		from, to, form := locate(answer)
		others := names.others(answer[from:to], form)
		if len(others) > 0 {
			c.Copied, c.Added = c.Copied+1, c.Added+len(others)
		}
		for _, name := range others {
			if !strings.HasSuffix(answer, "\n") {
				put("\n")
			}
			put(answer[:from], name, answer[to:])
		}
		if in.Buffered() == 0 {
			err = cmp.Or(out.Flush(), err)
		}
	}
	if err == io.EOF {
		err = out.Flush()
	}
	return c, err
}

// next reads a line, or all the lines of a ClassAssertion in OWL/XML.
func next(in *bufio.Reader) (string, error) {
	line, err := in.ReadString('\n')
	if !strings.HasPrefix(strings.TrimSpace(line), "<ClassAssertion>") {
		return line, err
	}
	var element strings.Builder
	element.WriteString(line)
	for err == nil && !strings.Contains(line, "</ClassAssertion>") {
		line, err = in.ReadString('\n')
		element.WriteString(line)
	}
	return element.String(), err
}

var (
	escapeXML   = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")
	unescapeXML = strings.NewReplacer("&amp;", "&", "&lt;", "<", "&gt;", ">", "&quot;", `"`, "&apos;", "'")
)

// A form is how an answer spells names.
type form uint8

const (
	plain form = iota
	xml
	csv
)

// locate returns where an answer has its individual. The range is empty if it has none.
func locate(answer string) (from, to int, f form) {
	text := strings.TrimLeft(answer, " \t\uFEFF")
	stamp := logPrefix.FindString(text)
	text = text[len(stamp):]
	from, text = len(answer)-len(text), strings.TrimRight(text, " \r\n")
	fields := strings.Fields(text)
	switch {
	case len(fields) == 0, isFuzzyDLRemark(text, fields), stamp != "" && fields[0] != "Is":
	case strings.HasPrefix(text, "Is "): // fuzzyDL
		if n := strings.Index(text[3:], " instance of "); n > 0 {
			return from + 3, from + 3 + n, plain
		}
	case strings.HasPrefix(text, "<ClassAssertion>"):
		i := strings.LastIndex(text, "<NamedIndividual ")
		if _, value, ok := strings.Cut(text[max(i, 0):], `IRI="`); ok && i >= 0 && strings.Contains(value, `"`) {
			from += len(text) - len(value)
			return from, from + strings.IndexByte(value, '"'), xml
		}
	case strings.HasPrefix(text, "ClassAssertion("):
		text = strings.TrimRight(strings.TrimSuffix(text, ")"), " ")
		return from + strings.LastIndexAny(text, " )") + 1, from + len(text), plain
	case len(fields) >= 4 && fields[len(fields)-1] == ".": // a triple
		if p := fields[1]; p == "a" || p == "rdf:type" || p == "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>" {
			return from, from + len(fields[0]), plain
		}
	case strings.Contains(text, "\t"):
		return from, from + strings.IndexByte(text, '\t'), plain
	case strings.Contains(fields[0], ",") && text[0] != '<':
		return from, from + strings.IndexByte(text, ','), csv
	default:
		return from, from + len(fields[0]), plain
	}
	return 0, 0, plain
}

// An index finds the names that a stand-in stands for.
type index struct {
	names map[string][]string
	// byLocal has the stand-in with each local name, or "" if a name in another namespace has it too.
	byLocal map[string]string
}

func newIndex(standIns map[string]string) index {
	x := index{map[string][]string{}, map[string]string{}}
	for _, name := range slices.Sorted(maps.Keys(standIns)) {
		standIn := standIns[name]
		x.names[standIn] = append(x.names[standIn], name)
		if local := model.Local(standIn); isIRI(standIn) {
			if other, ok := x.byLocal[local]; !ok {
				x.byLocal[local] = standIn
			} else if other != standIn {
				x.byLocal[local] = ""
			}
		}
	}
	return x
}

func isIRI(name string) bool {
	return strings.Contains(name, "://") && name[0] != '<' || strings.HasPrefix(name, "urn:")
}

// others returns the names that a spelling stands for, spelled in the same way.
func (x index) others(spelling string, f form) (names []string) {
	if f == xml {
		spelling = unescapeXML.Replace(spelling)
	}
	standIn, respell := spelling, func(name string) string { return name }
	switch local := model.Local(spelling); {
	case x.names[spelling] != nil:
	case len(spelling) > 2 && spelling[0] == '<' && spelling[len(spelling)-1] == '>':
		standIn, respell = spelling[1:len(spelling)-1], func(name string) string { return "<" + name + ">" }
	case spelling == local || spelling == ":"+local || spelling == "#"+local:
		standIn = x.byLocal[local]
		namespace, prefix := strings.TrimSuffix(standIn, local), strings.TrimSuffix(spelling, local)
		respell = func(name string) string {
			if name == namespace+model.Local(name) {
				return prefix + model.Local(name)
			}
			if f == xml || prefix == "" {
				return name
			}
			return "<" + name + ">"
		}
	}
	for _, name := range x.names[standIn] {
		name = phrase.Printable(respell(name))
		switch {
		case f == xml:
			name = escapeXML.Replace(name)
		case f == csv && strings.ContainsAny(name, `,"`):
			name = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
		names = append(names, name)
	}
	return names
}
