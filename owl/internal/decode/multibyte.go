package decode

import (
	"bytes"
	"slices"
	"unicode/utf8"

	xencoding "golang.org/x/text/encoding"
)

// multiByte adapts an encoding without shift states whose characters may take several bytes.
func multiByte(name string, e xencoding.Encoding) *encoding {
	decoder, encoder := e.NewDecoder(), e.NewEncoder()
	return &encoding{
		name: name,
		decode: func(dst, src []byte) ([]byte, int, bool) {
			dst = slices.Grow(dst, len(src)*utf8.UTFMax)
			// With this much room, the only error is a last character that is cut short, which used shows.
			written, used, _ := decoder.Transform(dst[len(dst):cap(dst)], src, false)
			if bad := bytes.IndexRune(dst[len(dst):len(dst)+written], utf8.RuneError); bad >= 0 {
				return dst[:len(dst)+bad], used, false
			}
			return dst[:len(dst)+written], used, true
		},
		encode: func(dst []byte, r rune) ([]byte, bool) {
			encoded, err := encoder.Bytes(utf8.AppendRune(nil, r))
			return append(dst, encoded...), err == nil
		},
	}
}
