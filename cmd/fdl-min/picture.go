package main

import (
	"io"
	"path/filepath"
	"strings"

	"fdlmin/interp"
	"fdlmin/picture"
)

// pictureFormat returns dot, svg or html if the output is to be one, and "" otherwise.
func (r *run) pictureFormat() picture.Format {
	if r.to.value != "" {
		return picture.FormatOf("." + r.to.value)
	}
	return picture.FormatOf(r.output)
}

// draw writes the picture of an interpretation's classes, with r.summary.
func (r *run) draw(out io.Writer, paths []string, in *interp.Interpretation) error {
	var files []string // without their folders, since a page is made to be passed on
	for _, path := range paths {
		if path != "-" {
			files = append(files, filepath.Base(path))
		}
	}
	r.progress.phase("drawing", 0)
	notices, err := picture.Write(r.ctx, out, in, r.pictureFormat(), picture.Options{
		Options: r.options(), NoSingletons: r.noSingletons, Title: strings.Join(files, ", "), Summary: r.summary,
	})
	r.notify(notices...)
	return err
}
