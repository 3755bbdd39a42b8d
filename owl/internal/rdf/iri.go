package rdf

import (
	"bytes"
	"strings"
)

// HasScheme reports whether an IRI reference is absolute.
func HasScheme[T string | []byte](ref T) bool {
	for i := range len(ref) {
		switch c := ref[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z':
		case i > 0 && c == ':':
			return true
		case i > 0 && ('0' <= c && c <= '9' || c == '+' || c == '-' || c == '.'):
		default:
			return false
		}
	}
	return false
}

// AppendResolved appends ref, resolved against an absolute base by RFC 3986 section 5.2.
// An absolute ref is appended as it is, since RDF compares IRIs as text.
// The package net/url will not do: it escapes and normalizes.
func AppendResolved(dst []byte, base string, ref []byte) []byte {
	if HasScheme(ref) {
		return append(dst, ref...)
	}
	base, _, _ = strings.Cut(base, "#")
	if len(ref) == 0 || ref[0] == '#' {
		return append(append(dst, base...), ref...)
	}
	base, _, _ = strings.Cut(base, "?")
	if ref[0] == '?' {
		return append(append(dst, base...), ref...)
	}
	var suffix []byte
	if i := bytes.IndexAny(ref, "?#"); i >= 0 {
		ref, suffix = ref[:i], ref[i:]
	}
	scheme := strings.IndexByte(base, ':') + 1
	if bytes.HasPrefix(ref, []byte("//")) {
		path := authorityEnd(ref, 0)
		dst = append(append(dst, base[:scheme]...), ref[:path]...)
		start := len(dst)
		return append(removeDots(append(dst, ref[path:]...), start), suffix...)
	}
	path := scheme
	if strings.HasPrefix(base[scheme:], "//") {
		path = authorityEnd(base, scheme)
	}
	dst = append(dst, base[:path]...)
	start := len(dst)
	switch {
	case ref[0] == '/':
	case path == len(base) && path > scheme:
		dst = append(dst, '/')
	default:
		dst = append(dst, base[path:max(path, strings.LastIndexByte(base, '/')+1)]...)
	}
	return append(removeDots(append(dst, ref...), start), suffix...)
}

// authorityEnd returns where the path starts, given the offset of "//".
func authorityEnd[T string | []byte](iri T, slashes int) int {
	i := slashes + 2
	for i < len(iri) && iri[i] != '/' {
		i++
	}
	return i
}

// removeDots drops the segments "." and ".." from the path b[start:], in place.
func removeDots(b []byte, start int) []byte {
	in, out := b[start:], b[:start]
	for len(in) > 0 {
		rooted := 0
		if in[0] == '/' {
			rooted = 1
		}
		end := len(in)
		if i := bytes.IndexByte(in[rooted:], '/'); i >= 0 {
			end = rooted + i
		}
		segment := in[rooted:end]
		up := string(segment) == ".."
		switch {
		case !up && string(segment) != ".":
			out = append(out, in[:end]...)
		case rooted == 0:
			end = min(end+1, len(in))
		default:
			if up {
				out = out[:start+max(0, bytes.LastIndexByte(out[start:], '/'))]
			}
			if end == len(in) {
				out = append(out, '/')
			}
		}
		in = in[end:]
	}
	return out
}

// IsIRIByte reports whether a byte may stand in an IRI: all may but those that Turtle forbids.
func IsIRIByte(c byte) bool {
	switch c {
	case '<', '>', '"', '{', '}', '|', '^', '`', '\\':
		return false
	}
	return c > ' '
}

// LocalName returns what follows an IRI's last '#', '/' or ':'.
func LocalName(iri string) string { return iri[strings.LastIndexAny(iri, "#/:")+1:] }
