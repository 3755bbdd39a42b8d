package jsonld

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

var (
	read  = syntaxtest.Reader(Read)
	write = syntaxtest.Writer(Write)
)

// document puts the members of the node :a on the second line of a file.
func document(members string) string {
	return `{"@context": {"@version": 1.1, "e": "http://e/d#", "xsd": "` + rdf.XSDNS +
		`", "d": {"@id": "e:d", "@type": "xsd:decimal"}}, "@id": "e:a",` + "\r\n" + members + "}"
}

var accepted = []struct{ members, want, notice string }{
	{`"e:p": [0.7, 0.30000000000000004, 0.123456789012345678901, 1.0, -0, 25e2, -12.5e-3, 9007199254740993, 1e21, 1234567890123456789012345, true]`,
		`:a :p 7.0E-1, 3.0000000000000004E-1, 1.23456789012345678901E-1, 1, 0, 2500, -1.25E-2, 9007199254740993, 1.0E21, 1234567890123456789012345, true .`, ""},
	{`"d": [0.70, 1e-3, 1.25e1], "e:p": {"@value": 1, "@type": "xsd:double"}`, `:a :d 0.70, 0.001, 12.5 ; :p 1.0E0 .`, ""},
	{`"e:p": [{"@id": "#é"}, {"@id": "e:é"}, {"@id": "#%C3%A9"}, {"@id": "#"}, {"@id": ""}, {"@id": "x/(~y)"}, "~7e \ud83d\ude00\n#"]`,
		`:a :p :é, :%C3%A9, :, <http://e/d>, <http://e/x/(~y)>, "~7e 😀\n#" .`, ""},
	{`"@type": ["e:A", "B"], "@reverse": {"e:r": {"@id": "_:b", "e:p": {"@list": [1, {"@list": []}, {"e:q": {"@set": [2]}}]}}}`,
		`:a a :A, <http://e/B> . [ :r :a ; :p (1 () [ :q 2 ]) ] .`, ""},
	{`"e:p": {"@value": "x", "@language": "AR", "@direction": "rtl"}, "@graph": {"@id": "e:b", "e:p": 1}, "@included": [{"@id": "e:c", "e:p": 2}]`,
		`:a :p "x"@ar--rtl . :a { :b :p 1 } :c :p 2 .`, ""},
	{`"e:p": {"@type": "@json", "@value": {"b": [1.50, null], "a": "é"}}`, `:a :p '{"a":"é","b":[1.5,null]}'^^rdf:JSON .`, ""},
	{`"e:p": {"@context": {"@vocab": "#"}, "q": 1}`, `:a :p [ :q 1 ] .`, ""},
	{`"e:p": {"@list": [{"degree": 0.7}]}, "größe": 1`, `:a :p ([]) .`, `f:2: the @context does not define the keys "degree", "größe", so`},
	{`"e:p": {"@context": null, "degree": 0.7}`, `:a :p [] .`, `f:2: the @context does not define the keys "degree", so`},
	{`"e:p": 1, "@degree": 0.7`, `:a :p 1 .`, `f:2: "@degree" is not a keyword`},
	{`"e:p": 1, "_:p": 0.7`, `:a :p 1 .`, `f:2: the property "_:p" is not an IRI`},
	{`"_:p": {"@id": "e:b", "e:p": 1}`, `:b :p 1 .`, `f:2: the property "_:p" is not an IRI`},
	{`"e:p": {"@context": {"q": null}, "q": 1}`, `:a :p [] .`, ""},
	{`"e:p": {"@context": {"@base": null}, "@id": "#b"}`, `:a :p :b .`, `f:2: "#b" is relative and @base is null`},
	{`"e:p": {"@context": {"q": "@future"}}`, `:a :p [] .`, `f:2: the definition of "q" is ignored`},
	{`"e:p": 1, "@graph": [2, {"@list": [3]}]`, `:a :p 1 .`, `f:2: a literal or list that is the value of no property`},
	{`"e:p": [1, {"@language": "en"}]`, `:a :p 1 .`, `f:2: a @language or @direction without a @value`},
	{`"e:p": 1, "@vocab": "e:"`, `:a :p 1 .`, `f:2: @vocab has no meaning as a key`},
	{`"@nest": {"@context": {"e": "urn:"}, "e:p": 1}`, `:a :p 1 .`, `f:2: JSON-LD ignores a @context directly within @nest`},
	{`"e:p": {"@context": {"n": {"@id": "@nest", "@context": {"q": "e:q"}}}, "n": {"q": 1}}`, `:a :p [ :q 1 ] .`, ""},
	{`"e:p": {"@context": {"id": "@id"}, "id": "id"}`, `:a :p <http://e/id> .`, ""},
	{`"e:p": {"@type": "@json", "@value": {"@annotation": -0, "@context": "c"}}`,
		`:a :p '{"@annotation":0,"@context":"c"}'^^rdf:JSON .`, ""},
}

func TestAccepted(t *testing.T) {
	for _, c := range accepted {
		d, notices := read.Read(t, document(c.members))
		syntaxtest.Same(t, d, syntaxtest.TriG(t, c.want))
		if !strings.HasPrefix(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%s: got the notices %q", c.members, notices)
		}
		if want := []rdf.Prefix{{Name: "e", IRI: "http://e/d#"}, {Name: "xsd", IRI: rdf.XSDNS}}; !slices.Equal(d.Prefixes, want) {
			t.Errorf("%s: got the prefixes %v", c.members, d.Prefixes)
		}
	}
}

var refused = []struct{ members, want string }{
	{`"e:p": 1,`, "f:2:10: expected a key in double quotes"},
	{`"é": [1 2]`, "f:2:9: expected a , or ]"},
	{`"e:p": 01`, "f:2:8: this number is malformed"},
	{`"e:p": 1, "e:p": 2`, `f:2:11: the key "e:p" is given twice`},
	{`"e:p": "\ud83d"`, "f:2:9: this escape stands for no character"},
	{"\"e:p\": \"\xe9\"", "f:2:9: the byte 0xE9 is not UTF-8"},
	{`"e:p": 1} {`, "f:2:11: text follows the end of the JSON"},
	{`"e:p": {"@id": "e:b", "@annotation": {"d": 0.7}}`, "f:2:23: @annotation is not part of JSON-LD 1.1"},
	{`"e:p": {"@context": "https://context.invalid/c"}`, `f:2:21: the context "https://context.invalid/c" is in another document`},
	{`"e:p": {"@list": [{"@context": "c.jsonld"}]}`, `f:2:32: the context "http://e/c.jsonld" is in another document`},
	{`"e:p": {"@context": {"@import": "https://context.invalid/c"}}`, `f:2:33: the context "https://context.invalid/c"`},
	{`"e:p": {"@id": "@ann"}`, `f:2:16: "@ann" names nothing`},
	{`"e:p": {"@context": {"T": null}, "@type": "T"}`, `f:2:43: "T" names nothing`},
	{`"e:p": {"@set": [{"@id": 1}]}`, `f:2:26: the value of "@id" is not a string`},
	{`"e:p": {"@list": [{"@type": 1}]}`, `f:2:29: a @type is not a string`},
	{`"e:p": {"@list": [], "@id": "e:b"}`, `f:2:22: an object with "@list" cannot have "@id"`},
	{`"e:p": {"@value": 1, "d": 0.7}`, `f:2:22: an object with a @value cannot have "d"`},
	{`"e:p": {"@value": [1]}`, `f:2:19: a @value cannot be an array`},
	{`"e:p": {"@value": 1, "@language": "en"}`, `f:2:19: only a string can have a @language`},
	{`"e:p": {"@value": "x", "@language": "e n"}`, `f:2:19: "e n" is not a language tag`},
	{`"e:p": {"@value": "x", "@direction": "up"}`, `f:2:38: this is not a direction`},
	{`"e:p": {"@value": "x", "@language": "en", "@type": "e:T"}`, `f:2:43: a @value cannot have both`},
	{`"e:p": {"@value": 1, "@type": ["e:T"]}`, `f:2:31: this is not a datatype`},
	{`"@type": "@json"`, `f:2:10: @json is the type of a literal`},
	{`"e:p": [{"@id": "e:b c"}, {"@id": "e:b%20c"}]`, `f:2:27: <http://e/d#b%20c> is written both`},
	{`"@reverse": 1`, `f:2:13: the value of @reverse is not an object`},
	{`"@reverse": {"e:p": 1}`, `f:2:21: "e:p" can hold only nodes`},
	{`"@reverse": {"@type": "e:T"}`, `f:2:14: @type cannot be reversed`},
	{`"@included": 1`, `f:2:14: "@included" can hold only nodes`},
	{`"@nest": 1`, `f:2:10: "@nest" groups properties`},
	{`"e:p": {"@context": {"id": "@id"}, "id": "x", "@id": "y"}`, `f:2:47: "@id" and "id" both give the @id`},
	{`"e:p": {"@context": {"e:m": {"@container": "@id"}}, "e:m": {"x": 1}}`, `f:2:66: "e:m" can hold only nodes`},
	{`"e:p": {"@context": {"e:m": {"@container": "@language"}}, "e:m": {"en": 1}}`, `f:2:73: the language map "e:m"`},
	{`"e:p": {"@context": 1}`, `f:2:21: this is not a context`},
	{`"e:p": {"@context": {"@version": "1.1"}}`, `f:2:34: this @version is not known`},
	{`"e:p": {"@context": {"@propagate": "no"}}`, `f:2:36: the value of @propagate is not a boolean`},
	{`"e:p": {"@context": [{"@base": null}, {"@base": "b"}]}`, `f:2:49: a relative @base follows`},
	{`"e:p": {"@context": {"": "e:q"}}`, `f:2:22: a term is empty`},
	{`"e:p": {"@context": {"@id": "e:q"}}`, `f:2:22: the keyword @id cannot be defined`},
	{`"e:p": {"@context": {"@type": "e:q"}}`, `f:2:22: @type cannot be redefined`},
	{`"e:p": {"@context": {"q": 1}}`, `f:2:27: this does not define the term "q"`},
	{`"e:p": {"@context": {"q": "r:x", "r": "q:y"}}`, `f:2:22: the term "q" is defined by way of itself`},
	{`"e:p": {"@context": {"q": {}}}`, `f:2:22: the term "q" has no IRI`},
	{`"e:p": {"@context": {"q": "r"}}`, `f:2:27: the term "q" cannot stand for "r"`},
	{`"e:p": {"@context": {"e:q": "e:r"}}`, `f:2:22: the term "e:q" is itself an IRI`},
	{`"e:p": {"@context": {"e:q": {"@typ": "@id"}}}`, `f:2:30: "@typ" has no meaning`},
	{`"e:p": {"@context": {"e:q": {"@type": "int"}}}`, `f:2:39: "int" is not a type`},
	{`"e:p": {"@context": {"e:q": {"@container": ["@id", "@type"]}}}`, `f:2:44: these containers do not go together`},
	{`"e:p": {"@context": {"e:q": {"@index": "e:i"}}}`, `f:2:40: this @index cannot be used`},
	{`"e:p": {"@context": {"q": {"@reverse": "e:q", "@container": "@list"}}}`, `f:2:61: a term with @reverse cannot have this container`},
	{`"e:p": {"@context": {"e:unused": {"@context": "urn:c"}}}`, `f:2:47: the context "urn:c" is in another document`},
	{`"e:p": {"@context": [{"@protected": true, "q": "e:q"}, {"q": "e:r"}]}`, `f:2:57: the term "q" is protected`},
	{`"e:p": {"@context": [{"@protected": true, "q": "e:q"}, {"q": "@future"}]}`, `f:2:57: the term "q" is protected`},
	{`"e:p": {"@context": [{"@protected": true, "e:q": {"@context": {}}}, {"e:q": {"@context": null}}]}`,
		`f:2:70: the term "e:q" is protected`},
	{`"e:p": {"@context": [{"@protected": true, "q": "e:q"}, null]}`, `f:2:56: a null context would clear protected terms`},
}

func TestRefused(t *testing.T) {
	for _, c := range refused {
		read.Refuses(t, document(c.members), c.want)
	}
	read.Refuses(t, `{"name": "Ann"}`, `f:1:2: the file states nothing, as no @context defines the keys "name"`)
	read.Refuses(t, `"https://context.invalid/"`, "f:1:1: expected the { or [")
	read.Refuses(t, strings.Repeat("[", limits.Depth+1), "f:1:10001: brackets nest more than")
}

// repeat joins n copies of a format, which is given the numbers i and i+1.
func repeat(n int, format string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i, i+1)
	}
	return strings.Join(parts, ",")
}

func TestLimitsOnWork(t *testing.T) {
	long := `"urn:` + strings.Repeat("x", 100_000) + `/"`
	for _, c := range []struct{ text, want string }{
		{`{"@context": {` + repeat(limits.Depth+1, `"t%d": "t%d"`) + `}}`, "terms are defined by other terms more than"},
		{`{"@context": {"p": ` + long + `, "q": "p:"}, "@type": [` + strings.Repeat(`"q",`, 10_000) + `"q"]}`,
			"the contexts expand this file"},
		// Each node makes new surroundings for the scoped context.
		{`{"@context": {"p": ` + long + `, "urn:T": {"@context": {"p": {"@id": ` + long + `, "@language": ` + long + `}}}}, "@graph": [` +
			strings.Repeat(`{"@context": {}, "@type": "urn:T"},`, 5_000) + `{}]}`, "the contexts expand this file"},
	} {
		in, _ := syntaxtest.NewInput(c.text)
		if err := Read(in); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60s: got %v, want %s", c.text, err, c.want)
		}
	}
}

// These would pass the limit on work if contexts were copied, or applied or checked anew each time.
func TestLargeContextsStayCheap(t *testing.T) {
	const n = 3_000
	terms := repeat(n, `"t%d": "urn:t%d"`)
	for _, text := range []string{
		`{"@context": {` + terms + `}, "@graph": [` + repeat(n, `{"@context": {"u": "urn:%d"}, "t0": %d}`) + `]}`,
		`{"@context": {"urn:p": {"@context": {` + terms + `}}}, "@graph": [` + repeat(n/2, `{"urn:p": {"t%d": %d}}`) + `]}`,
		`{"@context": ` + strings.Repeat(`{"urn:p": {"@context": `, n) + `{}` + strings.Repeat(`}}`, n) + `,` +
			strings.Repeat(`"urn:p": {`, n) + strings.Repeat(`}`, n+1),
	} {
		if d, _ := read.Read(t, text); len(d.Triples) != n {
			t.Errorf("%.60s: got %d statements, want %d", text, len(d.Triples), n)
		}
	}
}

// A lineSink notes the line and predicate of each statement.
type lineSink struct {
	*rdf.Dataset
	in   *rdf.Input
	seen []string
}

func (s *lineSink) Triple(_, p, _ rdf.Term) {
	s.seen = append(s.seen, fmt.Sprint(s.in.Line, " ", rdf.LocalName(s.Terms.Text(p))))
}

func TestOrderAndLines(t *testing.T) {
	in, d := syntaxtest.NewInput(document(`"e:z": 1,` + "\n" + `"e:b": {` + "\r" + `"e:a": 2},` + "\r\n" + `"@type": "e:T"`))
	sink := &lineSink{Dataset: d, in: in}
	in.Sink = sink
	if err, want := Read(in), []string{"5 type", "3 b", "2 z", "4 a"}; err != nil || !slices.Equal(sink.seen, want) {
		t.Errorf("got %q, %v; want %q", sink.seen, err, want)
	}
}

func TestPrefixes(t *testing.T) {
	d, _ := read.Read(t,
		`{"@context": {"@vocab": "#", "a": "urn:a/", "b": "a:b/", "c": {"@id": "urn:c_", "@prefix": true}, "term": "urn:t", "1": "urn:1/"}}`)
	want := []rdf.Prefix{{IRI: "http://e/d#"}, {Name: "a", IRI: "urn:a/"}, {Name: "b", IRI: "urn:a/b/"}, {Name: "c", IRI: "urn:c_"}}
	if !slices.Equal(d.Prefixes, want) {
		t.Errorf("got %v", d.Prefixes)
	}
}

func TestWriteIsReadable(t *testing.T) {
	got := write.Write(t, syntaxtest.TriG(t, `:a a :A, :B ; rdfs:label "a"@en ; :p [ :q (1 :b) ], 0.5 . :g { :a :p "x" }`))
	want := `{
  "@context": {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "ns": "http://e/d#"
  },
  "@graph": [
    {
      "@id": "ns:a",
      "@type": [
        "ns:A",
        "ns:B"
      ],
      "rdfs:label": {"@value": "a", "@language": "en"},
      "ns:p": [
        {
          "ns:q": {"@list": [
            1,
            {"@id": "ns:b"}
          ]}
        },
        {"@value": "0.5", "@type": "xsd:decimal"}
      ]
    },
    {
      "@id": "ns:g",
      "@graph": [
        {
          "@id": "ns:a",
          "ns:p": "x"
        }
      ]
    }
  ]
}
`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestWriteThenRead(t *testing.T) {
	more := []string{
		`:a :p "x"@ar--rtl, "\u0000\u001F", -0, +1, 9007199254740993, "1"^^xsd:boolean, "{ }"^^rdf:JSON .`,
		`_:g { _:b :p [ :q _:g ] } :h { _:b :p (1) } _:b :p :h .`,
	}
	for _, text := range append(more, syntaxtest.Awkward...) {
		d := syntaxtest.TriG(t, text)
		again, notices := read.Read(t, write.Write(t, d))
		if syntaxtest.Same(t, again, d); notices != "" {
			t.Error(notices)
		}
	}
}

func TestBulkInEveryStyle(t *testing.T) {
	for style, written := range map[rdf.Style]rdf.Style{rdf.Reifier: rdf.Reification,
		rdf.Reification: rdf.Reification, rdf.AxiomPattern: rdf.AxiomPattern} {
		text, want := write.Write(t, syntaxtest.Graded(t, style)), syntaxtest.Graded(t, written)
		want.Flatten()
		again, _ := read.Read(t, text)
		syntaxtest.Same(t, again, want)
		// json-gold drops IRIs whose host has no dot.
		dotted := strings.NewReplacer("http://e/", "http://example.org/")
		syntaxtest.Same(t, readByLibrary(t, dotted.Replace(text)), syntaxtest.TriG(t, dotted.Replace(syntaxtest.NQuads(t, want))))
	}
}

func TestTripleTerms(t *testing.T) {
	got, _ := read.Read(t, write.Write(t, syntaxtest.TriG(t, `:g { :a :r [] {| :degree 0.7 |} }`)))
	syntaxtest.Same(t, got,
		syntaxtest.TriG(t, `:g { :a :r _:b . [] a rdf:Statement ; rdf:subject :a ; rdf:predicate :r ; rdf:object _:b ; :degree 0.7 }`))
	for _, text := range []string{
		`:a :says <<( :a :r :b )>> .`,
		`:x rdf:reifies <<( :a :r <<( :a :r :b )>> )>> .`,
		`:x rdf:reifies <<( :a :r :b )>>, <<( :c :r :d )>> .`,
	} {
		if err := Write(io.Discard, syntaxtest.TriG(t, text)); err == nil || !strings.Contains(err.Error(), "WriteOptions.Format ttl") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range accepted {
		f.Add(document(c.members))
	}
	for _, c := range refused {
		f.Add(document(c.members))
	}
	for _, c := range features {
		f.Add(featureDocument(c.context, c.members))
	}
	f.Add(`{"@context": {"@base": "b/", "m": {"@id": "urn:m", "@container": "@id"}, "l": {"@id": "urn:l", "@container": "@language"}}, "m": {"x": {"l": {"en": "y"}}}}`)
	f.Fuzz(func(t *testing.T, text string) {
		d := read.Fuzz(t, text)
		_, _ = checkStreaming(t, text)
		inPieces.Check(t, "["+strings.Repeat(text+",\n", 5)+"{}]")
		if d == nil {
			return
		}
		if !json.Valid([]byte(text)) {
			t.Fatal("encoding/json refuses it")
		}
		again, _ := read.Read(t, write.Write(t, d))
		syntaxtest.Same(t, again, d)
	})
}
