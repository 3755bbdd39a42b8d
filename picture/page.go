package picture

import (
	"bytes"
	"cmp"
	"context"
	_ "embed" // for the parts of the page
	"encoding/json"
	"html"
	"slices"
	"strings"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
	//go:embed page.js
	pageJS string
)

// page returns a web page of one file, and what it leaves out. A failure of Graphviz costs it
// only the drawing.
func page(ctx context.Context, d *drawing) (out []byte, notices []string, err error) {
	var svg []byte
	pictureNotes := d.omissions()
	if len(d.boxes) > 0 {
		svg, err = layOut(ctx, d.dot(nil))
		switch {
		case ctx.Err() != nil:
			return nil, nil, ctx.Err()
		case err != nil:
			pictureNotes = []string{"the page has no picture: " + err.Error()}
		default:
			svg = svg[bytes.Index(svg, []byte("<svg")):] // HTML has no use for the XML prolog
		}
	}
	t := newTable(d.classGraph)
	tableNotes := t.omissions(d.classGraph)
	if err := t.addNearest(ctx, d.classGraph); err != nil {
		return nil, nil, err
	}
	sizes, err := newPlot(ctx, d.partition)
	if err != nil {
		return nil, nil, err
	}
	data, err := json.Marshal(t) // which escapes <, so that no text can end the script element
	if err != nil {
		return nil, nil, err
	}
	lines := d.options.Summary
	if lines == nil {
		lines = []string{d.headline()}
	}
	// A replacer makes one pass, so a user's text that looks like a slot stays as it is.
	text := strings.NewReplacer(
		"{{title}}", html.EscapeString(legible(cmp.Or(d.options.Title, "Classes of indiscernible individuals"), mostText)),
		"{{summary}}", paragraphs("", slices.Concat(lines, d.conditions())),
		"{{picture notes}}", paragraphs(` class="note"`, pictureNotes),
		"{{table notes}}", paragraphs(` class="note"`, tableNotes),
		"{{svg}}", string(svg), "{{plot}}", sizes.html(), "{{data}}", string(data), "{{style}}", pageCSS, "{{script}}", pageJS,
	).Replace(pageHTML)
	return []byte(text), slices.Concat(pictureNotes, tableNotes), nil
}

func paragraphs(attributes string, lines []string) string {
	var b strings.Builder
	for _, line := range lines {
		if line != "" {
			b.WriteString("<p" + attributes + ">" + html.EscapeString(legible(line, 5*mostText)) + "</p>")
		}
	}
	return b.String()
}
