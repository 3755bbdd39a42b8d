// Package picture draws the classes of indiscernible individuals and the edges between them:
// as a Graphviz graph, as SVG, or as a web page that works offline.
//
// The size of the output is bounded whatever the input, and it says what it leaves out.
// docs/pictures.md has the bounds.
package picture

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"fdlmin/interp"
	"fdlmin/minimize"
)

// A Format is a kind of picture.
type Format string

// The formats.
const (
	DOT  Format = "dot"  // the language of Graphviz
	SVG  Format = "svg"  // needs Graphviz's dot on PATH
	HTML Format = "html" // a searchable table, with the drawing if dot is on PATH
)

// FormatOf returns the format that a file's extension suggests, or "".
func FormatOf(filename string) Format {
	switch strings.ToLower(filepath.Ext(filename)) {
	case ".dot", ".gv":
		return DOT
	case ".svg":
		return SVG
	case ".html", ".htm":
		return HTML
	}
	return ""
}

// Options say which classes are shown, and under what heading.
type Options struct {
	// Options choose the classes, as for minimize.Classes.
	minimize.Options
	// Partition, if not nil, has the classes already. Write then uses neither its own interpretation nor those options.
	Partition *minimize.Partition
	// NoSingletons hides the classes that have one name.
	NoSingletons bool
	// Title heads a page, and Summary has the lines below it. By default these give the number
	// of classes and the mode. DOT and SVG use neither.
	Title   string
	Summary []string
}

// Write finds the classes of an interpretation and writes their picture. The notices say what
// was left out, one line each. Without Graphviz, the error for SVG wraps [os/exec.ErrNotFound].
func Write(ctx context.Context, w io.Writer, in *interp.Interpretation, format Format, o Options) (notices []string, err error) {
	if format != DOT && format != SVG && format != HTML {
		return nil, fmt.Errorf("%q is no format of a picture; choose dot, svg or html", format)
	}
	if o.Partition == nil {
		o.Partition, err = minimize.NewPartition(ctx, in, o.Options)
	}
	if err != nil {
		return nil, err
	}
	d := newDrawing(newClassGraph(o))
	var out []byte
	switch format {
	case DOT:
		out, notices = d.dot(d.caption()), d.omissions()
	case SVG:
		out, err = layOut(ctx, d.dot(d.caption()))
		if errors.Is(err, noGraphviz{}) {
			err = fmt.Errorf("%w, or choose the format dot or html", err)
		}
		notices = d.omissions()
	case HTML:
		out, notices, err = page(ctx, d)
	}
	if err != nil {
		return nil, err
	}
	_, err = w.Write(out)
	return notices, err
}
