package decode

import (
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// An encoding converts to and from UTF-8, one to one.
type encoding struct {
	name string
	// decode appends the text of src, and returns how many bytes of src it used. It stops
	// before a character that is cut short, and before an invalid one, when ok is false.
	decode func(dst, src []byte) (text []byte, used int, ok bool)
	encode func(dst []byte, r rune) (data []byte, ok bool)
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

// unicodeForm returns the form of Unicode, other than UTF-8, that head is in, and the
// byte-order mark that it starts with. Either may be missing.
func unicodeForm(head []byte) (e *encoding, bom string) {
	switch {
	case hasAt(head, 0, "\xef\xbb\xbf"):
		return nil, string(head[:3])
	case hasAt(head, 0, "\xff\xfe\x00\x00"):
		return newUTF32(binary.LittleEndian), string(head[:4])
	case hasAt(head, 0, "\x00\x00\xfe\xff"):
		return newUTF32(binary.BigEndian), string(head[:4])
	case hasAt(head, 0, "\xff\xfe"):
		return newUTF16(binary.LittleEndian), string(head[:2])
	case hasAt(head, 0, "\xfe\xff"):
		return newUTF16(binary.BigEndian), string(head[:2])
	}
	// In every syntax the punctuation is ASCII, so a good share of the code units are, even
	// among Chinese names. Text in an encoding of single bytes has next to no such units.
	sample := head[:min(len(head), 2048)]
	for _, order := range []byteOrder{binary.LittleEndian, binary.BigEndian} {
		if mostlyText(sample, 4, order.Uint32) {
			return newUTF32(order), ""
		}
		if mostlyText(sample, 2, func(b []byte) uint32 { return uint32(order.Uint16(b)) }) {
			return newUTF16(order), ""
		}
	}
	return nil, ""
}

// mostlyText reports whether, of the code units in sample, none is zero or beyond Unicode and
// an eighth are printable ASCII.
func mostlyText(sample []byte, size int, unit func([]byte) uint32) bool {
	units, ascii := len(sample)/size, 0
	for i := range units {
		switch u := unit(sample[i*size:]); {
		case u == 0 || u > utf8.MaxRune:
			return false
		case ' ' <= u && u <= '~' || u == '\t' || u == '\n' || u == '\r':
			ascii++
		}
	}
	return ascii >= 2 && 8*ascii >= units
}

func newUTF16(order byteOrder) *encoding {
	return &encoding{
		name: "UTF-16",
		decode: func(dst, src []byte) ([]byte, int, bool) {
			i := 0
			for ; i+2 <= len(src); i += 2 {
				r := rune(order.Uint16(src[i:]))
				if utf16.IsSurrogate(r) {
					if i+4 > len(src) {
						break
					}
					r = utf16.DecodeRune(r, rune(order.Uint16(src[i+2:])))
					if r == utf8.RuneError {
						return dst, i, false
					}
					i += 2
				}
				dst = utf8.AppendRune(dst, r)
			}
			return dst, i, true
		},
		encode: func(dst []byte, r rune) ([]byte, bool) {
			if r > 0xFFFF {
				high, low := utf16.EncodeRune(r)
				dst, r = order.AppendUint16(dst, uint16(high)), low
			}
			return order.AppendUint16(dst, uint16(r)), true
		},
	}
}

func newUTF32(order byteOrder) *encoding {
	return &encoding{
		name: "UTF-32",
		decode: func(dst, src []byte) ([]byte, int, bool) {
			i := 0
			for ; i+4 <= len(src); i += 4 {
				r := rune(order.Uint32(src[i:]))
				if !utf8.ValidRune(r) {
					return dst, i, false
				}
				dst = utf8.AppendRune(dst, r)
			}
			return dst, i, true
		},
		encode: func(dst []byte, r rune) ([]byte, bool) { return order.AppendUint32(dst, uint32(r)), true },
	}
}

// A transcoder reads r in the encoding of its Text.
type transcoder struct {
	text    *Text
	r       io.Reader
	line    int    // of the next byte to be decoded
	raw     []byte // read and not yet decoded: less than a character between calls
	decoded []byte
	unread  []byte // the end of decoded
	err     error
}

func (c *transcoder) Read(p []byte) (int, error) {
	for len(c.unread) == 0 {
		if c.err != nil {
			return 0, c.err
		}
		c.fill()
	}
	n := copy(p, c.unread)
	c.unread = c.unread[n:]
	return n, nil
}

func (c *transcoder) fill() {
	if c.raw == nil {
		c.raw = make([]byte, 0, headSize)
	}
	n, err := c.r.Read(c.raw[len(c.raw):cap(c.raw)])
	raw, e := c.raw[:len(c.raw)+n], c.text.encoding
	decoded, used, ok := e.decode(c.decoded[:0], raw)
	c.decoded, c.unread, c.err = decoded, decoded, err
	c.raw = raw[:copy(raw, raw[used:])]
	c.line += countLines(decoded)
	switch {
	case !ok:
		c.err = c.text.fault(c.line, "these bytes are not valid "+e.name+", the encoding of the file; mend them, or save the file as UTF-8")
	case errors.Is(err, io.EOF) && len(c.raw) > 0:
		c.err = c.text.fault(c.line, "the file ends within a "+e.name+" character; download or copy it again")
	}
}
