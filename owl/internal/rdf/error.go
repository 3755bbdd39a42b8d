package rdf

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An Error is a fault at a known place in a file.
type Error struct {
	File    string
	Line    int    // from 1; 0 if the fault has no one line
	Column  int    // in characters, from 1; 0 if unknown
	Message string // the cause and, after a semicolon, what to do
	Source  string // the line, or the part of a long one around the fault; may be empty
	Caret   int    // how many characters of Source come before the fault
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return fmt.Sprintf("%s: %s", e.File, e.Message)
	case e.Column == 0:
		return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}

// ErrorAt returns the error for the fault at text[offset], on the given line of a file.
// The text is any part of the file around the fault. If it starts within that line,
// skipped is the number of the line's characters that come before it.
func ErrorAt(file string, line int, text []byte, offset, skipped int, message string) *Error {
	const shown = 80 // bytes on each side of the fault
	offset = min(offset, len(text))
	start := bytes.LastIndexAny(text[:offset], "\r\n") + 1
	if start > 0 {
		skipped = 0
	}
	end := len(text)
	if i := bytes.IndexAny(text[offset:], "\r\n"); i >= 0 {
		end = offset + i
	}
	from, to := max(start, offset-shown), min(end, offset+shown)
	for from < offset && !utf8.RuneStart(text[from]) {
		from++
	}
	for to < end && !utf8.RuneStart(text[to]) {
		to++
	}
	before, after := printable(text[from:offset]), printable(text[offset:to])
	if from > start || skipped > 0 {
		before = "..." + before
	}
	if to < end {
		after += "..."
	}
	return &Error{
		File: file, Line: line, Column: skipped + utf8.RuneCount(text[start:offset]) + 1,
		Message: message, Source: before + after, Caret: utf8.RuneCountInString(before),
	}
}

// printable blanks control characters, which would move the caret or command the terminal.
func printable(text []byte) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, string(text))
}
