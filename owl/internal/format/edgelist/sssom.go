package edgelist

import (
	"bytes"
	"regexp"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// builtIn are the prefixes that an SSSOM file may use without declaring them, beside those of RDF and OWL.
var builtIn = []rdf.Prefix{
	{Name: "skos", IRI: "http://www.w3.org/2004/02/skos/core#"},
	{Name: "sssom", IRI: "https://w3id.org/sssom/"},
	{Name: "semapv", IRI: "https://w3id.org/semapv/vocab/"},
	{Name: "linkml", IRI: "https://w3id.org/linkml/"},
}

var (
	// mapEntry matches one entry of a mapping in YAML, in a block or between braces.
	mapEntry = regexp.MustCompile(`["']?([\w.-]+)["']?\s*:\s+["']*([^\s"',}]+)`)
	// sssomHeader matches a line with the columns that every mapping has, in any order.
	sssomHeader = regexp.MustCompile(`(?i)\b((subject|predicate|object)[_ ]?id\b.*){3}`)
)

// Prefixes returns those that a table declares, given the start of its text: the curie_map among
// the comments above its header and, if it is SSSOM, the built-in ones.
func Prefixes(head []byte) (declared []rdf.Prefix) {
	const mostTitles = 5
	mapIndent, titles := -1, 0
	for text := range bytes.FieldsFuncSeq(head, isLineBreak) {
		// A spreadsheet pads a comment with empty cells, and may quote it.
		line, isComment := strings.CutPrefix(strings.Trim(string(text), "\",;\t "), "#")
		content := strings.TrimLeft(line, " \t")
		switch indent := len(line) - len(content); {
		case content == "" || content[0] == '#':
		case !isComment && sssomHeader.MatchString(line):
			return append(declared, builtIn...)
		case !isComment && titles == mostTitles:
			return declared
		case !isComment:
			titles, mapIndent = titles+1, -1
		case strings.HasPrefix(content, "curie_map:"):
			mapIndent, declared = indent, appendEntries(declared, content[len("curie_map:"):])
		case mapIndent >= 0 && indent > mapIndent:
			declared = appendEntries(declared, content)
		default:
			mapIndent = -1
		}
	}
	return declared
}

func appendEntries(dst []rdf.Prefix, yaml string) []rdf.Prefix {
	yaml, _, _ = strings.Cut(yaml, " #")
	for _, entry := range mapEntry.FindAllStringSubmatch(yaml, -1) {
		dst = append(dst, rdf.Prefix{Name: entry[1], IRI: entry[2]})
	}
	return dst
}

// appendCurieMap appends the comments that Prefixes reads.
func appendCurieMap(dst []byte, prefixes []rdf.Prefix) []byte {
	if len(prefixes) > 0 {
		dst = append(dst, "#curie_map:\n"...)
	}
	for _, p := range prefixes {
		dst = append(dst, "#  "+p.Name+": "+p.IRI+"\n"...)
	}
	return dst
}

func isSSSOM(header row) bool {
	return indexOfHeading(header, "predicate_id") >= 0 && indexOfHeading(header, "object_id") >= 0
}

// A skipRule leaves out the rows that a cell shows to be no assertion.
type skipRule struct {
	column  int
	applies func(cell []byte) bool
	reason  oddity
}

// findSkips recognizes negated rows, by the columns of SSSOM and KGX, and SSSOM's rows that relate no two names.
func (g *guesser) findSkips() {
	skip := func(heading string, reason oddity, applies func([]byte) bool) {
		if column := indexOfHeading(g.titles, heading); column >= 0 {
			g.found.skips = append(g.found.skips, skipRule{column, applies, reason})
		}
	}
	skip("predicate_modifier", negatedRow, func(cell []byte) bool { return len(cell) > 0 })
	skip("negated", negatedRow, func(cell []byte) bool { return isAmong(strings.ToLower(string(cell)), "true t yes y 1 1.0") })
	if !isSSSOM(g.titles) {
		return
	}
	for _, end := range []string{"subject", "object"} {
		skip(end+"_id", unmappedRow, func(cell []byte) bool {
			return string(cell) == "sssom:NoTermFound" || string(cell) == "https://w3id.org/sssom/NoTermFound"
		})
		skip(end+"_type", literalMapping, func(cell []byte) bool { return string(cell) == "rdfs literal" })
	}
}
