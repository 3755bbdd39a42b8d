package jsonld

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// json-gold resolves IRIs with net/url, which percent-encodes: "#é" would become one name with
// "#%C3%A9", and another than "ex:é". So it is given strings in which each byte that net/url
// might touch is masked as '~' and two hex digits. Masks survive joining and lowering of case.

// emptyMask stands for nothing. It keeps net/url from dropping a final '#'.
const emptyMask = "~--"

var unmasked = func() (table [utf8.RuneSelf]bool) {
	for c := range table {
		table[c] = 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || strings.ContainsRune("-._:/?#[]@$&+,;=", rune(c))
	}
	return table
}()

func appendMasked(dst []byte, r rune) []byte {
	if r < utf8.RuneSelf && unmasked[r] {
		return append(dst, byte(r))
	}
	const hex = "0123456789abcdef"
	var encoded [utf8.UTFMax]byte
	for _, c := range utf8.AppendRune(encoded[:0], r) {
		dst = append(dst, '~', hex[c>>4], hex[c&15])
	}
	return dst
}

func mask(text string) string {
	var b []byte
	for _, r := range text {
		b = appendMasked(b, r)
	}
	return string(b)
}

func appendUnmasked(dst []byte, text string) []byte {
	for {
		i := strings.IndexByte(text, '~')
		if i < 0 || i+3 > len(text) {
			return append(dst, text...)
		}
		dst = append(dst, text[:i]...)
		if c, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
			dst = append(dst, byte(c))
		}
		text = text[i+3:]
	}
}

func unmask(text string) string { return string(appendUnmasked(nil, text)) }
