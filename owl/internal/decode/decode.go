// Package decode turns the bytes of a file into UTF-8 text. Compression and encoding are
// told by content, never by the file's name.
//
// No byte is ever replaced by U+FFFD, as that could make two names one: what cannot be
// decoded is an error, or is passed on for the parser to report.
package decode

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"fdlmin/owl/internal/rdf"
)

// headSize is how far ahead the package looks to tell what it is reading.
const headSize = 64 << 10

// A Text reads a file as UTF-8 without a byte-order mark. An XML declaration is left as it
// is, so a parser must disregard the encoding that it names.
type Text struct {
	name     string
	r        io.Reader
	head     []byte
	encoding *encoding // nil for UTF-8, and while all has been ASCII
	bom      string
	notices  []string
	closers  []func()
}

// Open starts reading r. The name is for messages. A fault in the file, found here or by a
// later Read, is an *rdf.Error; an error of r itself is passed on.
//
// A file without a byte-order mark whose first non-ASCII bytes are not UTF-8 is read in the given
// encoding, which must have passed CheckEncoding. With none, it is read in the one that its XML
// declaration names, or else as Windows-1252 with a notice, unless the text that follows is plainly UTF-8.
func Open(r io.Reader, name, encoding string) (*Text, error) {
	t := &Text{name: name}
	if err := t.start(r, encoding); err != nil {
		t.release()
		return nil, err
	}
	return t, nil
}

func (t *Text) start(r io.Reader, encoding string) error {
	raw, r, err := t.decompress(r)
	if err != nil {
		return err
	}
	if message := knownBinary(raw); message != "" {
		return t.fault(0, message)
	}
	t.encoding, t.bom = unicodeForm(raw)
	r = io.MultiReader(bytes.NewReader(raw[len(t.bom):]), r)
	switch {
	case t.encoding != nil:
		r = &transcoder{text: t, r: r, line: 1}
	case looksBinary(raw):
		return t.fault(0, "this is a binary file, not text; save or export it as Turtle, RDF/XML or CSV")
	case t.bom == "":
		r = &sniffer{text: t, r: r, line: 1, declared: declaredEncoding(raw), given: encoding}
	}
	t.head, r, err = readHead(r)
	if err != nil {
		return err
	}
	t.r = io.MultiReader(bytes.NewReader(t.head), r)
	return nil
}

// readHead reads up to headSize bytes, and returns a reader of the rest. It never reads on
// after the end, which at a terminal would wait for more.
func readHead(r io.Reader) (head []byte, rest io.Reader, err error) {
	head = make([]byte, 0, headSize)
	for len(head) < headSize {
		n, err := r.Read(head[len(head):headSize])
		head = head[:len(head)+n]
		if errors.Is(err, io.EOF) {
			return head, bytes.NewReader(nil), nil
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return head, r, nil
}

// Read implements io.Reader.
func (t *Text) Read(p []byte) (int, error) { return t.r.Read(p) }

// Head returns the first 64 KiB of the text, whatever has been read. It may end within a
// character, and must not be changed.
func (t *Text) Head() []byte { return t.head }

// Close frees the decompressors. It does not close the reader that Open was given.
func (t *Text) Close() error {
	t.release()
	return nil
}

func (t *Text) release() {
	for _, release := range t.closers {
		release()
	}
	t.closers = nil
}

// Notices returns what the user should be told, each beginning with the file's name.
// It is complete once the text has been read to its end.
func (t *Text) Notices() []string { return t.notices }

// Encode returns UTF-8 text in the file's own encoding, with its byte-order mark and without
// compression. Once the file has been read to its end, encoding its text gives back its bytes,
// unless the encoding has two codes for one character, as Shift_JIS does.
// It fails on a character that the encoding lacks. The result may share memory with text.
func (t *Text) Encode(text []byte) ([]byte, error) {
	if t.encoding == nil {
		if t.bom == "" {
			return text, nil
		}
		return append([]byte(t.bom), text...), nil
	}
	out := append(make([]byte, 0, len(t.bom)+len(text)), t.bom...)
	for _, r := range string(text) {
		var ok bool
		out, ok = t.encoding.encode(out, r)
		if !ok {
			return nil, t.fault(0, fmt.Sprintf("%q cannot be written in %s, the encoding of this file; save the file as UTF-8",
				r, t.encoding.name))
		}
	}
	return out, nil
}

func (t *Text) fault(line int, message string) error {
	return &rdf.Error{File: t.name, Line: line, Message: message}
}

func (t *Text) notice(line int, message string) {
	t.notices = append(t.notices, fmt.Sprintf("%s:%d: %s", t.name, line, message))
}
