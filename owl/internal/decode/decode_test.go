package decode

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	textencoding "golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"fdlmin/owl/internal/rdf"
)

func readAll(r io.Reader) (*Text, string, error) {
	text, err := Open(r, "f", "")
	if err != nil {
		return nil, "", err
	}
	all, err := io.ReadAll(text)
	return text, string(all), errors.Join(err, text.Close())
}

func expectFault(t *testing.T, data, want string) {
	t.Helper()
	_, _, err := readAll(strings.NewReader(data))
	var fault *rdf.Error
	if !errors.As(err, &fault) || !strings.Contains(fault.Error(), want) {
		t.Errorf("%.20q: got %v, want %q", data, err, want)
	}
}

func TestEncodings(t *testing.T) {
	const wide = "café,喜欢,🍷\r\n"
	deep := strings.Repeat("a,r,b\n", 30_000)
	xml := func(label, body string) string { return "<?xml version='1.0' encoding = '" + label + "'?>\n" + body }
	for name, c := range map[string]struct {
		encoding     textencoding.Encoding
		text, notice string
	}{
		"empty":              {unicode.UTF8, "", ""},
		"UTF-8":              {unicode.UTF8, wide, ""},
		"UTF-8 late":         {unicode.UTF8, deep[:headSize-1] + "🍷", ""},
		"zero in a string":   {unicode.UTF8, "<s> <p> '\x00\x01' .", ""},
		"UTF-8 marked":       {unicode.UTF8BOM, wide, ""},
		"UTF-16LE marked":    {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), deep + wide, ""},
		"UTF-16BE marked":    {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), wide, ""},
		"UTF-16LE":           {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), wide, ""},
		"UTF-16BE":           {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), wide, ""},
		"UTF-32LE marked":    {utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), wide, ""},
		"UTF-32BE marked":    {utf32.UTF32(utf32.BigEndian, utf32.UseBOM), wide, ""},
		"UTF-32LE":           {utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), wide, ""},
		"1252":               {charmap.Windows1252, "café €5", "f:1: not UTF-8, so read as Windows-1252, where byte 0xE9 is 'é'"},
		"1252 late":          {charmap.Windows1252, deep + "é", "f:30001: not UTF-8"},
		"declared":           {charmap.KOI8R, xml("koi8-r", "вино"), ""},
		"declared late":      {charmap.ISO8859_2, xml("ISO-8859-2", deep+"Łódź"), ""},
		"declared, as if 8":  {charmap.ISO8859_1, xml("ISO-8859-1", "Ã© or é."), ""},
		"lie about UTF-8":    {unicode.UTF8, xml("ISO-8859-1", wide), `f:2: declares the encoding "ISO-8859-1" but is UTF-8`},
		"lie about ASCII":    {unicode.UTF8, xml("UTF-16", "a"), ""},
		"unknown but ASCII":  {unicode.UTF8, xml("ISO-2022-CN", "a"), ""},
		"declared, in pairs": {japanese.ShiftJIS, xml("Shift_JIS", deep+"酒,表,ｱ"), ""},
		"lie about 1252":     {charmap.Windows1252, xml("UTF-8", "é."), "f:2: not UTF-8"},
	} {
		data, err := c.encoding.NewEncoder().Bytes([]byte(c.text))
		if err != nil {
			t.Fatal(name, err)
		}
		for _, r := range []io.Reader{bytes.NewReader(data), iotest.DataErrReader(iotest.OneByteReader(bytes.NewReader(data)))} {
			text, got, err := readAll(r)
			if err != nil || got != c.text {
				t.Fatalf("%s: got %.80q, %v", name, got, err)
			}
			if string(text.Head()) != c.text[:min(len(c.text), headSize)] {
				t.Errorf("%s: the head is %.80q", name, text.Head())
			}
			if notices := strings.Join(text.Notices(), "\n"); !strings.HasPrefix(notices, c.notice) || c.notice == "" && notices != "" {
				t.Errorf("%s: the notices are %q", name, notices)
			}
			if back, err := text.Encode([]byte(got)); err != nil || !bytes.Equal(back, data) {
				t.Errorf("%s: encoded again as %.80q, %v", name, back, err)
			}
		}
	}
}

func TestGivenEncoding(t *testing.T) {
	for _, c := range []struct{ encoding, data, want string }{
		{"CP1251", "\xe2\xe8\xed\xee", "вино"},
		{"koi8-r", "<?xml version='1.0' encoding='latin1'?>\xd7", "<?xml version='1.0' encoding='latin1'?>в"},
		{"windows-1251", "вино", "вино f:1: this file is UTF-8, so it was not read as windows-1251"},
		{"windows-1251", "\xff\xfea\x00", "a"},
		{"utf-8", "\xe9.", "\xe9."},
		{"gbk", "a\xbe\xc6", "a酒"},
		{"gbk", "a\n\xbe\n", "f:2: these bytes are not valid GB18030"},
		{"shift_jis", "a\x8e", "f:1: the file ends within"},
		{"windows-1521", "", "did you mean windows-1251?"},
	} {
		var got []byte
		text, err := (*Text)(nil), CheckEncoding(c.encoding)
		if err == nil {
			text, err = Open(iotest.OneByteReader(strings.NewReader(c.data)), "f", c.encoding)
		}
		if err == nil {
			got, err = io.ReadAll(text)
		}
		if err != nil && !strings.Contains(err.Error(), c.want) ||
			err == nil && strings.Join(append([]string{string(got)}, text.Notices()...), " ") != c.want {
			t.Errorf("%q as %s: got %q, %v; want %q", c.data, c.encoding, got, err, c.want)
		}
	}
}

// Only a decoding that can be undone keeps distinct names distinct.
func TestEveryByteComesBack(t *testing.T) {
	for _, c := range charsets {
		if _, isSingleByte := c.table.(*charmap.Charmap); !isSingleByte {
			continue
		}
		e := c.encoding()
		for b := range 256 {
			text, _, ok := e.decode(nil, []byte{byte(b)})
			if !ok && c != windows1252 {
				continue
			}
			if back, ok := e.encode(nil, bytes.Runes(text)[0]); !ok || back[0] != byte(b) {
				t.Errorf("%s: %#x comes back as %#x", c.name, b, back)
			}
		}
	}
	text, _, _ := readAll(strings.NewReader("\xe9."))
	if _, err := text.Encode([]byte("酒")); err == nil {
		t.Error("酒 was encoded in Windows-1252")
	}
}

func TestInvalidUTF8IsPassedOn(t *testing.T) {
	for _, data := range []string{"é \xe9 \xe9.", "\xe9 é."} {
		if text, got, err := readAll(strings.NewReader(data)); err != nil || got != data || text.Notices() != nil {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestFaults(t *testing.T) {
	for data, want := range map[string]string{
		"\xff\xfea\x00\n\x00\x00\xd8a\x00":        "f:2: these bytes are not valid UTF-16",
		"\xff\xfea\x00b":                          "f:1: the file ends within a UTF-16 character",
		"\x00\x00\xfe\xff\x00\x11\x00\x00":        "not valid UTF-32",
		"<?xml encoding='ISO-2022-CN'?>\x82\xa0":  `"ISO-2022-CN" is not one that is read`,
		"<?xml encoding='ISO-8859-3'?>\xa5":       "not valid ISO-8859-3",
		"PK\x03\x04....xl/workbook.xml":           "Excel workbook",
		"PK\x03\x04....kb.ttl":                    "zip archive",
		"\xfd7zXZ\x00":                            "xz",
		strings.Repeat("a", 257) + "ustar\x00":    "tar archive",
		"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00": "binary file",
	} {
		expectFault(t, data, want)
	}
}

func BenchmarkASCII(b *testing.B) {
	data := bytes.Repeat([]byte(":subject :role :object .\n"), 1<<20)
	buffer := make([]byte, 256<<10)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		text, err := Open(bytes.NewReader(data), "f", "")
		for err == nil {
			_, err = text.Read(buffer)
		}
	}
}
