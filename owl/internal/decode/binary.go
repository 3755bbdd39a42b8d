package decode

import (
	"bytes"
	"unicode/utf8"
)

const (
	exportSheet = "; save the sheet as CSV (UTF-8) and give that file"
	unpack      = "; unpack it and give the files inside"
	recompress  = ", which is not read; decompress it first, or use gzip, zstd or bzip2"
)

// signatures are the binary formats that data is likely to come in.
var signatures = []struct {
	offset         int
	magic, message string
}{
	{0, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "this is an Excel workbook (.xls) or another Office file" + exportSheet},
	{0, "\xfd7zXZ\x00", "this file is compressed with xz" + recompress},
	{0, "\x04\x22\x4d\x18", "this file is compressed with LZ4" + recompress},
	{0, "\x1f\x9d", "this file is compressed with compress (.Z)" + recompress},
	{0, "7z\xbc\xaf\x27\x1c", "this is a 7-Zip archive" + unpack},
	{0, "Rar!\x1a\x07", "this is a RAR archive" + unpack},
	{0, "PK\x05\x06", "this is an empty zip archive; give the data file itself"},
	{257, "ustar\x00", "this is a tar archive" + unpack},
	{257, "ustar  \x00", "this is a tar archive" + unpack},
	{0, "%PDF-", "this is a PDF document; give the data itself, as Turtle, RDF/XML or CSV"},
	{0, "\x89PNG", "this is a PNG image; give the data itself, as Turtle, RDF/XML or CSV"},
	{0, "\xff\xd8\xff", "this is a JPEG image; give the data itself, as Turtle, RDF/XML or CSV"},
	{0, "PAR1\x15", "this is a Parquet file; export the table as CSV"},
	{0, "SQLite format 3\x00", "this is an SQLite database; export the table as CSV"},
	{0, "$HDT\x01", "this is an HDT file; convert it to N-Triples with hdt2rdf"},
}

// knownBinary says what a binary file is and what to do with it, or returns "".
func knownBinary(head []byte) string {
	if hasAt(head, 0, "PK\x03\x04") {
		switch {
		case bytes.Contains(head, []byte("xl/work")), bytes.Contains(head, []byte("xl/_rels")):
			return "this is an Excel workbook (.xlsx)" + exportSheet
		case bytes.Contains(head, []byte("opendocument.spreadsheet")):
			return "this is an OpenDocument spreadsheet (.ods)" + exportSheet
		}
		return "this is a zip archive" + unpack
	}
	for _, s := range signatures {
		if hasAt(head, s.offset, s.magic) {
			return s.message
		}
	}
	return ""
}

// looksBinary reports whether head, not being UTF-16 or UTF-32, is no text at all.
// A zero byte alone does not settle it, since a Turtle string may hold one.
func looksBinary(head []byte) bool {
	zero := bytes.IndexByte(head, 0)
	return zero >= 0 && (zero < 8 || !validPrefix(head))
}

// validPrefix reports whether b is UTF-8, but for a last character that may be cut short.
func validPrefix(b []byte) bool {
	for i := len(b) - 1; i >= max(0, len(b)-utf8.UTFMax); i-- {
		if utf8.RuneStart(b[i]) {
			if !utf8.FullRune(b[i:]) {
				b = b[:i]
			}
			break
		}
	}
	return utf8.Valid(b)
}

func hasAt(data []byte, offset int, magic string) bool {
	return len(data) >= offset+len(magic) && string(data[offset:offset+len(magic)]) == magic
}
