package picture

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fdlmin/internal/base/phrase"
)

// What a box has room for.
const (
	boxMembers = 3
	boxFacts   = 5
	boxWidth   = 44 // characters
	boxLine    = 30 // bytes of members that share a line
)

// Packing the components would save room, but with it Graphviz 2.43 loses the labels of edges.
const dotHead = `digraph classes {
  graph [rankdir=LR, nodesep=0.22, ranksep=0.5, pad=0.2, fontname="Helvetica,Arial,sans-serif", fontsize=11, fontcolor="#57606a"];
  node [shape=none, margin=0.02, width=0, height=0, fontname="Helvetica,Arial,sans-serif", fontsize=11, fontcolor="#1f2328"];
  edge [color="#6e7b8b", arrowsize=0.6, fontname="Helvetica,Arial,sans-serif", fontsize=10, fontcolor="#3d4752"];
`

// dot returns the drawing in Graphviz's language. Users' text appears only in HTML-like labels,
// by way of dotText. The ids, c1 for a box and c1-c2-0 for an arrow, are what a page's script finds.
func (d *drawing) dot(caption []string) []byte {
	b := bytes.NewBufferString(dotHead)
	if len(caption) > 0 {
		fmt.Fprintf(b, "  label=<<br/>%s>;\n", dotLines(caption))
	}
	individuals, vocabulary := []string(nil), slices.Clone(d.Roles)
	for _, c := range d.boxes {
		individuals = append(individuals, d.members[c][:min(len(d.members[c]), boxMembers)]...)
		for _, l := range d.Graph.LabelsOf(d.first[c]) {
			vocabulary = append(vocabulary, d.Concepts[l.Concept].Name)
		}
	}
	individual, word := d.localNames(individuals), d.localNames(vocabulary)
	for _, c := range d.boxes {
		fmt.Fprintf(b, "  %d [id=c%[1]d, label=<%s>];\n", c+1, d.box(c, individual, word))
	}
	// Where all degrees are 1, none is written and no arrow need stand out.
	graded := slices.ContainsFunc(d.arrows, func(l link) bool { return l.degree() != d.Degrees.One() })
	for i, l := range d.arrows {
		degrees, width := d.degrees(l, brief), 1.2
		if graded {
			degrees, width = cmp.Or(degrees, "1"), 0.4+2.4*d.Degrees.Value[l.degree()]
		}
		label := strings.TrimSpace(legible(word(d.Roles[l.role]), boxWidth) + " " + degrees)
		fmt.Fprintf(b, "  %d -> %d [id=\"c%[1]d-c%[2]d-%d\", penwidth=%.2f, label=<%s>];\n",
			l.from+1, l.to+1, i, width, dotText(label))
	}
	b.WriteString("}\n")
	return b.Bytes()
}

// box returns the label of a class: its size, its first members, its concepts, and what it lacks.
func (d *drawing) box(c uint32, individual, word func(string) string) string {
	var b strings.Builder
	row := func(attributes, format, content string) {
		fmt.Fprintf(&b, `<tr><td align="left" balign="left"%s>`+format+`</td></tr>`, attributes, content)
	}
	names := d.members[c]
	b.WriteString(`<table border="1" color="#8c99a8" bgcolor="white" cellborder="0" cellspacing="0" cellpadding="5">`)
	row(` bgcolor="`+shade(len(names))+`"`, "<b>%s</b>", fmt.Sprintf("#%d · %s", c+1, phrase.Count(len(names), "member")))

	var lines []string
	for _, name := range names[:min(len(names), boxMembers)] {
		lines = append(lines, legible(individual(name), boxWidth))
	}
	if len(names) > boxMembers {
		lines = append(lines, "…")
	}
	if joined := strings.Join(lines, ", "); len(joined) <= boxLine {
		lines = []string{joined}
	} else if len(names) > boxMembers {
		lines = append(lines[:boxMembers-2], lines[boxMembers-2]+", …")
	}
	row("", "%s", dotLines(lines))

	facts, all := d.facts(c, boxFacts, word)
	lines = nil
	for _, f := range facts {
		lines = append(lines, strings.TrimSpace(legible(f.text, boxWidth)+" "+d.degree(f.degree, brief)))
	}
	if all > len(facts) {
		lines = append(lines, "and "+phrase.Number(all-len(facts))+" more")
	}
	if all > 0 {
		b.WriteString("<hr/>")
		row("", `<font color="#0b5c8e">%s</font>`, dotLines(lines))
	}
	if n := d.undrawn[c]; n > 0 {
		row("", `<font color="#8a5a00" point-size="9">%s not drawn</font>`, phrase.Count(n, "edge"))
	}
	return b.String() + "</table>"
}

// shade returns the colour of a box's head, which is the deeper the more it merges.
func shade(members int) string {
	switch {
	case members == 1:
		return "#eef1f4"
	case members < 10:
		return "#d6e8f7"
	case members < 100:
		return "#aed2f0"
	}
	return "#82b9e8"
}

func dotLines(lines []string) string {
	var escaped []string
	for _, line := range lines {
		escaped = append(escaped, dotText(line))
	}
	return strings.Join(escaped, "<br/>")
}

// dotText escapes legible text for an HTML-like label. Graphviz reads it as XML and then replaces
// \N and its like, so backslashes are doubled. It takes blanks alone, or a bare ], for a syntax error.
func dotText(text string) string {
	if strings.TrimSpace(text) == "" {
		return "&#160;"
	}
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", `\`, `\\`, "]", "&#93;").Replace(text)
}
