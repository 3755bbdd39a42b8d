package decode

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	xencoding "golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"fdlmin/internal/base/phrase"
)

// A charset is an encoding that extends ASCII.
type charset struct {
	name   string
	table  xencoding.Encoding
	labels string // as normalized by findCharset
}

// windows1252 also stands for ISO-8859-1, as in browsers: the two differ only where the
// latter has control characters, which files so labelled never mean.
var windows1252 = &charset{"Windows-1252", charmap.Windows1252, "windows1252 cp1252 iso88591 latin1 l1 isolatin1"}

var charsets = []*charset{
	windows1252,
	{"ISO-8859-2", charmap.ISO8859_2, "iso88592 latin2"},
	{"ISO-8859-3", charmap.ISO8859_3, "iso88593 latin3"},
	{"ISO-8859-4", charmap.ISO8859_4, "iso88594 latin4"},
	{"ISO-8859-5", charmap.ISO8859_5, "iso88595"},
	{"ISO-8859-6", charmap.ISO8859_6, "iso88596"},
	{"ISO-8859-7", charmap.ISO8859_7, "iso88597"},
	{"ISO-8859-8", charmap.ISO8859_8, "iso88598"},
	{"ISO-8859-9", charmap.ISO8859_9, "iso88599 latin5"},
	{"ISO-8859-10", charmap.ISO8859_10, "iso885910 latin6"},
	{"ISO-8859-13", charmap.ISO8859_13, "iso885913 latin7"},
	{"ISO-8859-14", charmap.ISO8859_14, "iso885914 latin8"},
	{"ISO-8859-15", charmap.ISO8859_15, "iso885915 latin9"},
	{"ISO-8859-16", charmap.ISO8859_16, "iso885916 latin10"},
	{"Windows-874", charmap.Windows874, "windows874 cp874 tis620 iso885911"},
	{"Windows-1250", charmap.Windows1250, "windows1250 cp1250"},
	{"Windows-1251", charmap.Windows1251, "windows1251 cp1251"},
	{"Windows-1253", charmap.Windows1253, "windows1253 cp1253"},
	{"Windows-1254", charmap.Windows1254, "windows1254 cp1254"},
	{"Windows-1255", charmap.Windows1255, "windows1255 cp1255"},
	{"Windows-1256", charmap.Windows1256, "windows1256 cp1256"},
	{"Windows-1257", charmap.Windows1257, "windows1257 cp1257"},
	{"Windows-1258", charmap.Windows1258, "windows1258 cp1258"},
	{"KOI8-R", charmap.KOI8R, "koi8r"},
	{"KOI8-U", charmap.KOI8U, "koi8u"},
	{"Mac OS Roman", charmap.Macintosh, "macintosh macroman xmacroman"},
	{"IBM437", charmap.CodePage437, "ibm437 cp437"},
	{"IBM850", charmap.CodePage850, "ibm850 cp850"},
	{"IBM866", charmap.CodePage866, "ibm866 cp866"},
	{"IBM852", charmap.CodePage852, "ibm852 cp852"},
	{"Mac OS Cyrillic", charmap.MacintoshCyrillic, "maccyrillic xmaccyrillic"},
	{"Shift_JIS", japanese.ShiftJIS, "shiftjis sjis cp932 windows932 windows31j ms932"},
	{"EUC-JP", japanese.EUCJP, "eucjp"},
	{"EUC-KR", korean.EUCKR, "euckr cp949 windows949 ksc56011987"},
	{"GB18030", simplifiedchinese.GB18030, "gb18030 gbk gb2312 cp936 windows936"},
	{"Big5", traditionalchinese.Big5, "big5 cp950 windows950"},
}

func normalized(label string) string {
	return strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(label))
}

func findCharset(label string) *charset {
	label = " " + normalized(label) + " "
	for _, c := range charsets {
		if strings.Contains(" "+c.labels+" ", label) {
			return c
		}
	}
	return nil
}

// CheckEncoding reports a name that OpenAs does not know.
func CheckEncoding(name string) error {
	if name == "" || isUnicode(name) || findCharset(name) != nil {
		return nil
	}
	var names []string
	for _, c := range charsets {
		names = append(names, strings.ToLower(strings.ReplaceAll(c.name, " OS ", "")))
	}
	return fmt.Errorf("%q is no encoding that is read; did you mean %s?", name, phrase.Nearest(name, slices.Values(names), strings.Clone))
}

// isUnicode reports whether a label names ASCII or a form of Unicode, which the bytes themselves show or refute.
func isUnicode(label string) bool {
	return slices.ContainsFunc([]string{"utf", "ucs", "unicode", "iso10646", "ascii", "usascii"}, func(start string) bool {
		return strings.HasPrefix(normalized(label), start)
	})
}

func (c *charset) encoding() *encoding {
	table, isSingleByte := c.table.(*charmap.Charmap)
	if !isSingleByte {
		return multiByte(c.name, c.table)
	}
	var runes [256]rune
	for b := range runes {
		// An unassigned byte below 0xA0 is the control character of that number, as in Windows.
		runes[b] = table.DecodeByte(byte(b))
		if runes[b] == utf8.RuneError && b < 0xA0 {
			runes[b] = rune(b)
		}
	}
	return &encoding{
		name: c.name,
		decode: func(dst, src []byte) ([]byte, int, bool) {
			for i, b := range src {
				if runes[b] == utf8.RuneError {
					return dst, i, false
				}
				dst = utf8.AppendRune(dst, runes[b])
			}
			return dst, len(src), true
		},
		encode: func(dst []byte, r rune) ([]byte, bool) {
			if r < 0x100 && runes[r] == r {
				return append(dst, byte(r)), true
			}
			b, ok := table.EncodeRune(r)
			return append(dst, b), ok && r != utf8.RuneError
		},
	}
}

// declaredEncoding returns the encoding that an XML declaration names, or "" for Unicode.
func declaredEncoding(head []byte) string {
	declaration, ok := bytes.CutPrefix(bytes.TrimLeft(head, " \t\r\n"), []byte("<?xml"))
	if !ok {
		return ""
	}
	declaration, _, _ = bytes.Cut(declaration[:min(len(declaration), 256)], []byte("?>"))
	_, value, _ := bytes.Cut(declaration, []byte("encoding"))
	value = bytes.TrimLeft(value, " \t\r\n=")
	if len(value) == 0 || value[0] != '"' && value[0] != '\'' {
		return ""
	}
	value, _, _ = bytes.Cut(value[1:], value[:1])
	if isUnicode(string(value)) {
		return ""
	}
	return string(value)
}

// A sniffer passes ASCII on, since all the encodings in question agree on it, and chooses
// among them at the first byte that is not ASCII, however late it comes.
type sniffer struct {
	text     *Text
	r        io.Reader
	line     int
	declared string // by the file
	given    string // by the user, which overrules that
	pending  []byte // read from r and not passed on, from the first non-ASCII byte
	chosen   bool
	err      error
}

func (s *sniffer) Read(p []byte) (int, error) {
	if s.pending != nil && s.err == nil {
		s.err = s.choose()
	}
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.r.Read(p)
	if s.chosen {
		return n, err
	}
	ascii := asciiPrefix(p[:n])
	s.line += countLines(p[:ascii])
	if ascii == n {
		return n, err
	}
	s.pending = bytes.Clone(p[ascii:n])
	if err != nil {
		s.r = failed{err}
	}
	if ascii == 0 {
		return s.Read(p)
	}
	return ascii, nil
}

type failed struct{ err error }

func (f failed) Read([]byte) (int, error) { return 0, f.err }

func (s *sniffer) choose() error {
	window, rest, err := readHead(io.MultiReader(bytes.NewReader(s.pending), s.r))
	if err != nil {
		return err
	}
	s.r, s.pending, s.chosen = io.MultiReader(bytes.NewReader(window), rest), nil, true
	_, size := utf8.DecodeRune(window)
	startsAsUTF8 := size > 1
	var c *charset
	switch isUTF8 := startsAsUTF8 && validPrefix(window); {
	case isUnicode(s.given):
		return nil
	case s.given != "" && isUTF8: // one of several inputs, most likely
		s.text.notice(s.line, "this file is UTF-8, so it was not read as "+s.given)
		return nil
	case s.given != "":
		c = findCharset(s.given)
	case s.declared == "" && (startsAsUTF8 || mostlyUTF8(window)):
		return nil
	case s.declared == "":
		c = windows1252
		s.text.notice(s.line, fmt.Sprintf(
			"not UTF-8, so read as %s, where byte 0x%02X is %q; if that is wrong, name the encoding, "+
				"as with ReadOptions.Encoding windows-1251 for Cyrillic",
			c.name, window[0], charmap.Windows1252.DecodeByte(window[0])))
	case isUTF8:
		s.text.notice(s.line, fmt.Sprintf("declares the encoding %q but is UTF-8, and was read as UTF-8", s.declared))
		return nil
	default:
		c = findCharset(s.declared)
		if c == nil {
			return s.text.fault(s.line, fmt.Sprintf(
				"the declared encoding %q is not one that is read; convert the file to UTF-8, "+
					"as with iconv -t UTF-8 -f ENCODING", s.declared))
		}
	}
	s.text.encoding = c.encoding()
	s.r = &transcoder{text: s.text, r: s.r, line: s.line}
	return nil
}

// mostlyUTF8 reports whether b has as many characters of several bytes as invalid bytes. Then
// it is UTF-8 with a stray byte, which a parser should point at, and no code page.
func mostlyUTF8(b []byte) bool {
	balance := 0
	for len(b) > 0 {
		r, size := utf8.DecodeRune(b)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		b = b[size:]
	}
	return balance >= 0
}

// asciiPrefix returns how many bytes at the start of b are ASCII. Every byte of an ASCII
// file passes through here, so it tests 32 at a time.
func asciiPrefix(b []byte) int {
	le, rest := binary.LittleEndian, b
	for len(rest) >= 32 && (le.Uint64(rest)|le.Uint64(rest[8:])|le.Uint64(rest[16:])|le.Uint64(rest[24:]))&0x8080808080808080 == 0 {
		rest = rest[32:]
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(b) - len(rest)
}

func countLines(b []byte) int { return bytes.Count(b, []byte{'\n'}) }
