package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// tokens renders a document with expanded names, reading through a window of the given size.
func tokens(r io.Reader, size int) (string, *rdf.Input, error) {
	in := &rdf.Input{R: r, Name: "f"}
	s := NewSized(in, size)
	var b strings.Builder
	for {
		text, kind, err := s.Content()
		if kind == EOF {
			return b.String(), in, err
		}
		b.Write(text)
		if kind == End {
			b.WriteString("</>")
			continue
		}
		fmt.Fprintf(&b, "<%s|%s", s.Name.Space, s.Name.Local)
		for _, a := range s.Attrs {
			fmt.Fprintf(&b, " %s|%s=%q", a.Name.Space, a.Name.Local, a.Value)
		}
		b.WriteString(">")
	}
}

var wellFormed = []struct{ text, want, notice string }{
	{`<?xml version="1.0" encoding="latin1"?> <!-- c --><a x = '1"' y="é"/> <?p?>`, `<|a |x="1\"" |y="é"></>`, ""},
	{`<a xmlns="u" xmlns:p="v" x="" p:x=""><p:b xmlns:p="w"/><p:b/><a xmlns=""/><a/></a >`,
		`<u|a |x="" v|x=""><w|b></><v|b></><|a></><u|a></></>`, ""},
	{"<a x='1\r\n2\t3&#10;'>1\r\n2\r3\r\r\n&#13;</a>", "<|a |x=\"1 2 3\\n\">1\n2\n3\n\n\r</>", ""},
	{`<a>&lt;&#x1F600;<![CDATA[<&]]]>x<!-- <b> -->y</a>`, `<|a><😀<&]xy</>`, ""},
	{`<!DOCTYPE a [<!-- ] ' --><!ENTITY n "&b;n#"> <!ENTITY b 'h>/'> <!ENTITY b "no"> <!ELEMENT a ANY>]><a xmlns="&n;" x="&n;x">&n;</a>`,
		`<h>/n#|a |x="h>/n#x">h>/n#</>`, ""},
	{`<!DOCTYPE a [<!ENTITY e "<b x='&f;'>&#38;#60;</b>"><!ENTITY f "1">]><a>&e;&e;</a>`, `<|a><|b |x="1"><</><|b |x="1"><</></>`, ""},
	{`<!DOCTYPE a [<!ENTITY e SYSTEM "unused">]><a/>`, `<|a></>`, ""},
	{`<!DOCTYPE a SYSTEM "a.dtd"><a/>`, `<|a></>`, "f:1: the external DTD is not opened"},
	{"<a>\n<b x='?a&b=1'>R & D</b></a>", "<|a>\n<|b |x=\"?a&b=1\">R & D</></>", "f:2: an & that starts no reference is read as &amp;"},
	{`<owl:a/>`, `<` + rdf.OWLNS + `|a></>`, "f:1: the prefix owl: is not declared, and is read as the standard one"},
	{`<a>&xsd;</a>`, `<|a>` + rdf.XSDNS + `</>`, "f:1: the entity &xsd; is not declared, and is read as the standard namespace"},
}

func TestTokens(t *testing.T) {
	for _, c := range wellFormed {
		for size := range len(c.text) + 2 {
			got, in, err := tokens(strings.NewReader(c.text), size)
			if err != nil || got != c.want || strings.Join(in.Notices, "|") != c.notice {
				t.Fatalf("%s\ngot  %s, %q, %v\nwant %s", c.text, got, in.Notices, err, c.want)
			}
		}
	}
}

var malformed = []struct{ text, want string }{
	{"", "f:1:1: the file has no XML element"},
	{"@prefix", "f:1:1: text stands outside"},
	{"<a>\r<b>\r\né</a>", "f:3:2: </a> does not match <b> of line 2"},
	{"<a>\n<b>", "f:2:4: the file ends before <b> of line 2 is closed"},
	{"<a><b x='", "f:1:4: the file ends within this markup"},
	{"<a/><a/>", "f:1:5: a second root"},
	{"<a/></a>", "f:1:5: </a> closes nothing"},
	{"<a>1 < 2</a>", "f:1:6: this < starts no tag"},
	{"<a x=1/>", "f:1:6: the value of x is not quoted"},
	{"<a x/>", "f:1:4: the attribute x has no value"},
	{"<a x='1><b y=''/></a>", "f:1:9: the value of x holds a <"},
	{"<a xmlns:p='u' xmlns:q='u' p:x='' q:x=''/>", "f:1:35: the attribute q:x is given twice"},
	{"<a xmlns='u' xmlns='v'/>", "f:1:14: the attribute xmlns is given twice"},
	{"<a><b xmlns:p='u'><p:c/></b><p:c/></a>", "f:1:30: the prefix p: is not declared"},
	{"<1a/>", `f:1:2: "1a" is not an XML name`},
	{"<a>" + strings.Repeat("é", 300) + "\xe9</a>", "f:1:304: the byte 0xE9 is not UTF-8"},
	{"<a/>\xc3", "f:1:5: the byte 0xC3 is not UTF-8"},
	{"<a>\x01</a>", "f:1:4: XML does not allow the character U+0001"},
	{"<a>&#xD800;</a>", "f:1:4: &#xD800; is no character"},
	{"<a>&#4294967361;</a>", "f:1:4: &#4294967361; is no character"},
	{"<a>&nbsp;</a>", "f:1:4: the entity &nbsp; is not declared"},
	{"<!DOCTYPE a [<!ENTITY e SYSTEM 'other.xml'>]>\n<a>&e;</a>", "f:2:4: the entity &e; is external"},
	{"<!DOCTYPE a SYSTEM 'a.dtd'>\n<a>&e;</a>", "f:2:4: the entity &e; is not declared in the file, and its external DTD"},
	{"<!DOCTYPE a [<!ENTITY % p SYSTEM 'a.dtd'>\n%p;]><a/>", "f:2:1: parameter entities are not expanded"},
	{"<!DOCTYPE a [<!ATTLIST a x CDATA '1'>]><a/>", "f:1:14: default values of attributes"},
	{"<!DOCTYPE a [<!ENTITY e '&f;'><!ENTITY f '&e;'>]>\n<a x='&e;'/>", "f:2:4: the entity &e; holds itself"},
	{"<!DOCTYPE a [<!ENTITY e '<b>'>]>\n<a>&e;</b></a>", "f:2:4: the entity &e; starts markup"},
	{"<!DOCTYPE a [<!ENTITY e '</a>'>]>\n<a>&e;", "f:2:4: </a> closes nothing"},
}

func TestErrors(t *testing.T) {
	for _, c := range malformed {
		for _, size := range []int{1, 7, 4096} {
			_, _, err := tokens(strings.NewReader(c.text), size)
			if e, ok := errors.AsType[*rdf.Error](err); !ok || !strings.HasPrefix(e.Error(), c.want) {
				t.Errorf("%q\ngot  %v\nwant %s", c.text, err, c.want)
			}
		}
	}
}

func TestErrorShowsItsLine(t *testing.T) {
	_, _, err := tokens(strings.NewReader("<a>\r\n  <b x=1/>\r\n</a>"), 4096)
	if e, ok := errors.AsType[*rdf.Error](err); !ok || e.Source != "  <b x=1/>" || e.Caret != 7 {
		t.Errorf("got %#v", err)
	}
}

// A truncated gzip stream ends this way, and must not pass for the end of the file.
func TestReadErrorIsKept(t *testing.T) {
	_, _, err := tokens(io.MultiReader(strings.NewReader("<a/>"), iotest.ErrReader(io.ErrUnexpectedEOF)), 4096)
	if err != io.ErrUnexpectedEOF {
		t.Errorf("got %v", err)
	}
}

// laughs declares entities e0 to e<levels>, each of which holds the one before it many times.
func laughs(leaf string, levels, times int) string {
	var b strings.Builder
	fmt.Fprintf(&b, "<!DOCTYPE a [<!ENTITY e0 '%s'>", leaf)
	for i := range levels {
		fmt.Fprintf(&b, "<!ENTITY e%d '%s'>", i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), times))
	}
	return b.String() + "]>"
}

type endless byte

func (c endless) Read(b []byte) (int, error) {
	for i := range b {
		b[i] = byte(c)
	}
	return len(b), nil
}

// The cap is on all that is allocated, which bounds the peak whenever the collector runs.
func TestLimitsUnderAMemoryCap(t *testing.T) {
	text := func(s string) io.Reader { return strings.NewReader(s) }
	for _, c := range []struct {
		name string
		r    io.Reader
		want string
		mib  uint64
	}{
		{"laughs in text", text(laughs("lol", 9, 10) + "<a>&e9;</a>"), "entities expand past", 1},
		{"laughs in a value", text(laughs("lol", 90, 10) + "<a x='&e90;'/>"), "entities expand past", 1},
		{"silent laughs", text(laughs("", 12, 10) + "<a>&e12;</a>"), "entities expand past", 1},
		{"one entity many times", text(laughs(strings.Repeat("x", 1e4), 1, 100) + "<a>" + strings.Repeat("<b x='&e1;'/>", 1e3)),
			"entities expand past", 8},
		{"a chain of entities", text(laughs("x", limits.Depth, 1) + "<a>&e5000;&e10000;</a>"), "nested more than", 8},
		{"deep elements", text(strings.Repeat("<a>", limits.Depth+1)), "elements nest more than", 4},
		{"many attributes", text("<a" + strings.Repeat(" x=''", maxAttrs+1)), "attributes, which is the limit", 4},
		{"an endless value", io.MultiReader(text("<a x='"), endless('x')), "longer than 64 MiB", 400},
		{"an endless text", io.MultiReader(text("<a>"), endless('x')), "longer than 64 MiB", 400},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		s := New(&rdf.Input{R: c.r})
		_, kind, err := s.Content()
		for kind != EOF {
			_, kind, err = s.Content()
		}
		runtime.ReadMemStats(&after)
		if used := (after.TotalAlloc - before.TotalAlloc) >> 20; err == nil || !strings.Contains(err.Error(), c.want) || used >= c.mib {
			t.Errorf("%s: %v, after %d MiB", c.name, err, used)
		}
	}
}

// standardTokens is tokens by encoding/xml, without attribute values, which it does not normalize.
func standardTokens(text string) (string, bool) {
	var b strings.Builder
	depth := 0
	for d := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := d.Token()
		if err != nil {
			return b.String(), err == io.EOF
		}
		switch token := token.(type) {
		case xml.Directive:
			return "", false
		case xml.StartElement:
			depth++
			if len(token.Attr) > 0 || token.Name.Space != "" {
				return "", false
			}
			b.WriteString("<|" + token.Name.Local + ">")
		case xml.EndElement:
			depth--
			b.WriteString("</>")
		case xml.CharData:
			if depth > 0 {
				b.Write(token)
			}
		}
	}
}

func FuzzScanner(f *testing.F) {
	for _, c := range wellFormed {
		f.Add(c.text, uint8(3))
	}
	for _, c := range malformed {
		f.Add(c.text, uint8(9))
	}
	f.Fuzz(func(t *testing.T, text string, size uint8) {
		whole, _, err := tokens(strings.NewReader(text), len(text)+8)
		pieces, _, piecesErr := tokens(iotest.OneByteReader(strings.NewReader(text)), int(size))
		if whole != pieces || fmt.Sprint(err) != fmt.Sprint(piecesErr) {
			t.Fatalf("whole: %q, %v\npieces: %q, %v", whole, err, pieces, piecesErr)
		}
		if want, ok := standardTokens(text); ok && err == nil && whole != want {
			t.Fatalf("got %q, but encoding/xml reads %q", whole, want)
		}
	})
}
