package rdf

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// PlainNS is the namespace of names that came without one, from edge lists and fuzzyDL.
// Users see such a name bare, and its IRI only in RDF output. Stored results hold these
// IRIs, so neither the namespace nor the escapes below may change.
const PlainNS = "urn:fdl-min:abox#"

// AppendPlain appends a bare name as the last part of an IRI. ASCII other than letters,
// digits, '_', '-' and '.' is percent-encoded.
func AppendPlain(dst, name []byte) []byte {
	const hex = "0123456789ABCDEF"
	for _, c := range name {
		if isPlainByte(c) {
			dst = append(dst, c)
		} else {
			dst = append(dst, '%', hex[c>>4], hex[c&15])
		}
	}
	return dst
}

func isPlainByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '-' || c == '.' || c >= utf8.RuneSelf
}

// propertyMark ends the IRI of a property whose name has no ending that RDF/XML could use
// as an element name, such as the role 0. AppendPlain never writes a '~'.
const propertyMark = "~p"

// AppendPlainProperty is AppendPlain for the name of a role or data property.
func AppendPlainProperty(dst, name []byte) []byte {
	start := len(dst)
	dst = AppendPlain(dst, name)
	for i := len(name); i > 0; {
		r, size := utf8.DecodeLastRune(name[:i])
		if IsNameStart(r) {
			return dst
		}
		if !IsNameChar(r) && r != '.' {
			break
		}
		i -= size
	}
	if len(dst) == start {
		return dst
	}
	return append(dst, propertyMark...)
}

// Plain returns the bare name that an IRI in PlainNS stands for. It refuses an IRI that the
// functions above would not have written, so distinct names of individuals stay distinct.
func Plain(iri string) (name string, ok bool) {
	rest, ok := strings.CutPrefix(iri, PlainNS)
	if !ok || rest == "" {
		return "", false
	}
	i := 0
	for i < len(rest) && isPlainByte(rest[i]) {
		i++
	}
	if i == len(rest) {
		return rest, true
	}
	var b []byte
	for text := strings.TrimSuffix(rest, propertyMark); text != ""; text = text[1:] {
		c := text[0]
		if c == '%' && len(text) >= 3 {
			v, _ := strconv.ParseUint(text[1:3], 16, 8) // a bad escape fails the check below
			c, text = byte(v), text[2:]
		}
		b = append(b, c)
	}
	return string(b), string(AppendPlain(nil, b)) == rest || string(AppendPlainProperty(nil, b)) == rest
}
