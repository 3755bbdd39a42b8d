// Package tabular holds what the readers of edge lists and GraphML share: the user's settings,
// the terms that cells stand for, weights and their scale, and advice that has been tried.
package tabular

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"fdlmin/internal/base/phrase"
	"fdlmin/owl/internal/decode"
)

// DefaultRole is that of an edge for which neither the file nor the user names one.
const DefaultRole = "edge"

// A Reading is what the tables of one document share. The zero Reading has no settings.
type Reading struct {
	CURIEs CURIEs

	layouts  []*Settings // one for each ReadOptions.Columns
	files    []string    // the tables
	round    *int
	roleless []string // the tables whose rows got DefaultRole
}

// NewReading parses the values of ReadOptions.Columns for some tables. Round is as in Settings.
func NewReading(columns, files []string, round *int) (*Reading, error) {
	r := &Reading{files: files, round: round}
	for _, text := range columns {
		s, err := Parse(text)
		if err != nil {
			return nil, err
		}
		if s.file != "" && !slices.ContainsFunc(files, s.isFor) {
			return nil, fmt.Errorf("ReadOptions.Columns file=%s: no edge list or GraphML among the inputs has that name%s",
				s.file, r.nearest(s.file))
		}
		r.layouts = append(r.layouts, s)
	}
	return r, nil
}

func (r *Reading) nearest(file string) string {
	if len(r.files) == 0 {
		return "; leave the flag out"
	}
	return "; did you mean " + phrase.Nearest(filepath.Base(file), slices.Values(r.files), filepath.Base) + "?"
}

// isFor reports whether file= names a file, by its path or its base name.
func (s *Settings) isFor(path string) bool {
	absolute := func(name string) string {
		if abs, err := filepath.Abs(name); err == nil {
			return abs
		}
		return name
	}
	return s.file == filepath.Base(path) || s.file != filepath.Base(s.file) && absolute(s.file) == absolute(path)
}

// Settings returns those of a table: the general ones, and over them its own.
func (r *Reading) Settings(path string) (*Settings, error) {
	s, _ := build(nil) // no setting, so no mistake
	s.Round, s.Shared = r.round, len(r.files) > 1
	if s.Shared {
		s.file = r.label(path)
	}
	for _, own := range []bool{false, true} {
		for _, layout := range r.layouts {
			if own != (layout.file != "") || own && !layout.isFor(path) {
				continue
			}
			var err error
			s, err = s.overlay(layout)
			if err != nil {
				return nil, err
			}
			s.Shared = s.Shared && !own
		}
	}
	return s, nil
}

// label returns the shortest value of file= that names one table alone.
func (r *Reading) label(path string) string {
	base := filepath.Base(path)
	switch {
	case !slices.ContainsFunc(r.files, func(other string) bool { return other != path && filepath.Base(other) == base }):
		return base
	case path == base:
		return "." + string(filepath.Separator) + base
	}
	return path
}

// NoteDefaultRole records that the rows of a table got DefaultRole.
func (r *Reading) NoteDefaultRole(path string) {
	if !slices.Contains(r.roleless, path) {
		r.roleless = append(r.roleless, path)
	}
}

// Notices returns what the user should be told of the tables together, once all are read.
func (r *Reading) Notices() []string {
	if len(r.roleless) < 2 {
		return nil
	}
	var flags []string
	taken := map[string]int{}
	for _, path := range r.roleless {
		role := NameAfter(path)
		taken[role]++
		if taken[role] > 1 {
			role += fmt.Sprint("-", taken[role])
		}
		flags = append(flags, option("file="+r.label(path)+",as="+role))
	}
	return []string{fmt.Sprintf("%s name no role, so they share the role %s; add %s to give each its own",
		phrase.List(r.roleless, 3), DefaultRole, strings.Join(flags, " "))}
}

// NameAfter returns a name for the one role or concept of a file: the file's own, without extensions.
func NameAfter(path string) string {
	base := filepath.Base(decode.TrimExtension(path))
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return '_'
	}, strings.TrimSuffix(base, filepath.Ext(base)))
	if name == "" || MeansType(name) {
		return "file_" + name
	}
	return name
}
