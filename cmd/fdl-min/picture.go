package main

import (
	"errors"
	"io"
	"path/filepath"
	"strings"

	"fdlmin/interp"
)

// pictureFormat returns dot, svg or html if the output is to be one, and "" otherwise.
func (r *run) pictureFormat() string {
	format := r.to.value
	if format == "" {
		format = strings.ToLower(strings.TrimPrefix(filepath.Ext(r.output), "."))
	}
	return map[string]string{"dot": "dot", "gv": "dot", "svg": "svg", "html": "html", "htm": "html"}[format]
}

// draw writes the picture of an interpretation's classes, with r.summary.
func (r *run) draw(_ io.Writer, _ []string, _ *interp.Interpretation) error {
	return errors.New("this build draws no pictures")
}
