package jsonld

import (
	"fmt"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A source is the file being read, as every stage sees it: where to report, and how much more
// work it may cause.
type source struct {
	in     *rdf.Input
	text   string
	budget int64 // in bytes made or examined
}

func newSource(in *rdf.Input, text string) *source {
	return &source{in: in, text: text, budget: limits.ExpansionFloor + limits.ExpansionRatio*int64(len(text))}
}

func (s *source) errorAt(offset int, format string, args ...any) *rdf.Error {
	before := s.text[:offset]
	line := 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return rdf.ErrorAt(s.in.Name, line, []byte(s.text), offset, 0, fmt.Sprintf(format, args...))
}

// A refusal carries the first fault up to Read. Nearly every step of expansion can fail and none
// can go on after it, so error results would only bury the rules.
type refusal struct{ err *rdf.Error }

// refuse ends the reading with an error at a byte offset.
func (s *source) refuse(offset int, format string, args ...any) {
	panic(refusal{s.errorAt(offset, format, args...)})
}

// catchRefusal, when deferred, turns a refusal into an error.
func catchRefusal(err *error) {
	switch r := recover().(type) {
	case nil:
	case refusal:
		*err = r.err
	default:
		panic(r)
	}
}

func (s *source) notice(e *element, format string, args ...any) {
	s.in.Line = int(e.line)
	s.in.Notice(format, args...)
}

// spend accounts for work that the size of the file does not bound: a long prefix can be used
// often, and a large scoped context applied in many surroundings.
func (s *source) spend(e *element, bytes int) {
	if s.budget -= int64(bytes); s.budget < 0 {
		s.refuse(e.at, "the contexts expand this file to more than %d times its size, which is the limit; use shorter IRIs or fewer scoped contexts", limits.ExpansionRatio)
	}
}

// stringOf returns the value of a keyword that takes a string.
func (s *source) stringOf(m *element) string {
	if m.kind != jsonString {
		s.refuse(m.at, "the value of %.80q is not a string; give one, in double quotes", m.key)
	}
	return m.text
}

// boolOf returns the value of a keyword that takes a boolean.
func (s *source) boolOf(m *element) bool {
	if m.kind != jsonBool {
		s.refuse(m.at, "the value of %s is not a boolean; write true or false, without quotes", m.key)
	}
	return m.text == "true"
}

// languageOf returns a @language in a context, where null stands for none.
func (s *source) languageOf(m *element) string {
	if m.kind == jsonNull {
		return ""
	}
	return s.stringOf(m)
}

// directionOf returns a @direction, where null stands for none.
func (s *source) directionOf(m *element) string {
	if m.kind != jsonNull && m.text != "ltr" && m.text != "rtl" {
		s.refuse(m.at, `this is not a direction; write "ltr" or "rtl"`)
	}
	return m.text
}
