package main

import (
	"fmt"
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

// checkPicture refuses what a picture cannot do, before any input is read.
func (r *run) checkPicture() error {
	extension := strings.ToLower(filepath.Ext(r.output))
	inner := picture.FormatOf(r.output[:len(r.output)-len(extension)])
	if (extension == ".gz" || extension == ".zst") && (r.pictureFormat() != "" || inner != "" && r.to.value == "") {
		return fmt.Errorf("a picture is not compressed; leave out %s", extension)
	}
	return nil
}

// draw writes the picture of an interpretation's classes, with r.summary.
func (r *run) draw(out io.Writer, paths []string, in *interp.Interpretation, o picture.Options) error {
	var files []string // without their folders, since a page is made to be passed on
	for _, path := range paths {
		if path != "-" {
			files = append(files, filepath.Base(path))
		}
	}
	r.progress.Phase("drawing", 0)
	o.Title, o.Summary = strings.Join(files, ", "), r.summary
	notices, err := picture.Write(r.ctx, out, in, r.pictureFormat(), o)
	r.notify(notices...)
	return err
}
