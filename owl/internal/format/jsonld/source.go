package jsonld

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
	"unsafe"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A source is the file being read, as every stage sees it: where to report, and how much more
// work it may cause.
type source struct {
	in      *rdf.Input
	pieces  *rdf.Pieces // nil in a guess, whose one window is its piece
	windows int         // so far
	window
	size   int    // that a window has at least
	ended  bool   // the window reaches the end of the file
	head   window // holds the start of the outermost object, whose @graph is being streamed
	budget int64  // in bytes made or examined

	elements     slab[element]
	elementLists slab[*element]
}

// A window is a part of the file. Its text never changes, so elements can share it.
type window struct {
	text    string
	offset  int // of text in the file
	line    int // of the start of text, from 1
	skipped int // the characters of that line that come before text
}

// advance drops the text before text[keep], but for some to show in messages, and reads on. It at least
// doubles a long rest, so that to parse that again is linear in all. It returns how many bytes it dropped.
func (s *source) advance(keep int) (dropped int) {
	const context = 100
	dropped = max(0, keep-context)
	for dropped > 0 && (!utf8.RuneStart(s.text[dropped]) || s.text[dropped-1] == '\r') {
		dropped--
	}
	s.drop(dropped)
	text, err := s.pieces.Fill(append(make([]byte, 0, max(s.size, 2*len(s.text))), s.text...))
	if err != nil && err != io.EOF {
		panic(refusal{err})
	}
	s.budget += limits.ExpansionRatio * int64(len(text)-len(s.text))
	s.text, s.ended = unsafe.String(unsafe.SliceData(text), len(text)), err != nil
	s.windows++
	return dropped
}

// drop takes n bytes off the start of the window.
func (s *source) drop(n int) {
	gone := s.text[:n]
	s.text = s.text[n:]
	s.pass(rdf.Extent{Bytes: n, Lines: countLines(gone), Columns: utf8.RuneCountInString(gone[strings.LastIndexAny(gone, "\r\n")+1:])})
}

// skip empties the window, and moves it past some text that follows.
func (s *source) skip(passed rdf.Extent) {
	s.drop(len(s.text))
	s.pass(passed)
	s.budget += limits.ExpansionRatio * int64(passed.Bytes)
}

func (w *window) pass(passed rdf.Extent) {
	if passed.Lines > 0 {
		w.skipped = 0
	}
	w.offset, w.line, w.skipped = w.offset+passed.Bytes, w.line+passed.Lines, w.skipped+passed.Columns
}

// detachElements keeps the elements so far from being reused.
func (s *source) detachElements() {
	s.elements.detach()
	s.elementLists.detach()
}

// windowAt returns the window that holds an element which is still in use.
func (s *source) windowAt(offset int) window {
	if offset < s.offset {
		return s.head
	}
	return s.window
}

func countLines(text string) int {
	return rdf.CountLines(unsafe.Slice(unsafe.StringData(text), len(text)))
}

// errorAt points at an offset in the file.
func (s *source) errorAt(offset int, format string, args ...any) *rdf.Error {
	if s.pieces == nil {
		return new(rdf.Error) // the fault may lie in a context outside the piece, and will be found again
	}
	w := s.windowAt(offset)
	at := offset - w.offset
	return rdf.ErrorAt(s.in.Name, w.line+countLines(w.text[:at]), []byte(w.text), at, w.skipped, fmt.Sprintf(format, args...))
}

// A refusal carries the first fault up to Read. Nearly every step of expansion can fail and none
// can go on after it, so error results would only bury the rules.
type refusal struct{ err error }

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
	s.budget -= int64(bytes)
	if s.budget < 0 {
		s.overspent(e)
	}
}

func (s *source) overspent(e *element) {
	s.refuse(e.at, "the contexts expand this file to more than %d times its size, which is the limit; "+
		"use shorter IRIs or fewer scoped contexts", limits.ExpansionRatio)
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
