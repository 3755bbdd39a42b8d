package xmlscan

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// A window is the part of a file in memory. Its text is whole characters that XML allows,
// with every line end made "\n", so nothing that lexes it need check those.
type window struct {
	pieces *rdf.Pieces
	text   []byte

	partial []byte // the start of a character that the last read cut
	afterCR bool

	// Once ended, text is all there will be, and err or fault says why if the file has more.
	ended bool
	err   error
	fault string

	dropped int64 // bytes before text
	skipped int   // characters of the first line that are before text
	line    int   // of text[counted]
	counted int
}

// lineAt costs the distance from the last offset asked for.
func (w *window) lineAt(offset int) int {
	if offset >= w.counted {
		w.line += bytes.Count(w.text[w.counted:offset], []byte{'\n'})
	} else {
		w.line -= bytes.Count(w.text[offset:w.counted], []byte{'\n'})
	}
	w.counted = offset
	return w.line
}

// advance drops text before keep, but for some to show in messages, and reads on.
// It returns how many bytes it dropped.
func (w *window) advance(keep int) int {
	const context = 100
	drop := max(0, keep-context)
	for drop > 0 && !utf8.RuneStart(w.text[drop]) {
		drop--
	}
	w.lineAt(drop)
	lineStart := bytes.LastIndexByte(w.text[:drop], '\n') + 1
	if lineStart > 0 {
		w.skipped = 0
	}
	w.skipped += utf8.RuneCount(w.text[lineStart:drop])
	w.dropped += int64(drop)
	w.counted = 0
	w.text = w.text[:copy(w.text, w.text[drop:])]

	kept := len(w.text)
	w.text = append(slices.Grow(w.text, min(kept, limits.Token/4)+utf8.UTFMax), w.partial...)
	var err error
	w.text, err = w.pieces.Fill(w.text)
	w.ended = err != nil
	if err != io.EOF {
		w.err = err
	}
	w.text = w.text[:kept+len(w.check(w.unifyLineEnds(w.text[kept:])))]
	return drop
}

// unifyLineEnds turns CRLF and CR into LF, in place.
func (w *window) unifyLineEnds(b []byte) []byte {
	if !w.afterCR && bytes.IndexByte(b, '\r') < 0 {
		return b
	}
	out := b[:0]
	for len(b) > 0 {
		if w.afterCR && b[0] == '\n' {
			b = b[1:]
		}
		var line []byte
		line, b, w.afterCR = bytes.Cut(b, []byte{'\r'})
		out = append(out, line...)
		if w.afterCR {
			out = append(out, '\n')
		}
	}
	return out
}

var plainASCII = rdf.NewByteSet(func(c byte) bool { return c < utf8.RuneSelf && IsChar(rune(c)) })

// check returns the longest start of b that is whole characters which XML allows.
func (w *window) check(b []byte) []byte {
	w.partial = w.partial[:0]
	for i := 0; i < len(b); {
		end := min(i+64, len(b))
		if rdf.HoldsAll(plainASCII, b[i:end]) {
			i = end
		}
		for i < end {
			if plainASCII[b[i]] == 1 {
				i++
				continue
			}
			r, size := utf8.DecodeRune(b[i:])
			switch {
			case !utf8.FullRune(b[i:]) && (!w.ended || w.err != nil):
				w.partial = append(w.partial, b[i:]...)
			case r == utf8.RuneError && size == 1:
				w.ended, w.fault = true, fmt.Sprintf("the byte 0x%02X is not UTF-8; save the file as UTF-8", b[i])
			case !IsChar(r):
				w.ended, w.fault = true, fmt.Sprintf("XML does not allow the character %U; remove it", r)
			default:
				i += size
				continue
			}
			return b[:i]
		}
	}
	return b
}

// IsChar reports whether XML 1.0 allows r in a document.
func IsChar(r rune) bool {
	if r < ' ' {
		return r == '\t' || r == '\n' || r == '\r'
	}
	return utf8.ValidRune(r) && r != 0xFFFE && r != 0xFFFF
}
