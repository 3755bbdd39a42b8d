package jsonld

import (
	"encoding/json"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/piprate/json-gold/ld"

	"fdlmin/internal/limits"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

var (
	read  = syntaxtest.Reader(Read)
	write = syntaxtest.Writer(Write)
)

// document puts the members of the node :a on the second line of a file.
func document(members string) string {
	return `{"@context": {"@version": 1.1, "e": "http://e/d#", "xsd": "` + rdf.XSDNS + `", "d": {"@id": "e:d", "@type": "xsd:decimal"}}, "@id": "e:a",` + "\r\n" + members + "}"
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
	{`"e:p": {"@list": [{"degree": 0.7}]}, "größe": 1`, `:a :p ([]) .`, `f: the @context does not define the keys "degree", "größe", so`},
	{`"e:p": {"@context": null, "degree": 0.7}`, `:a :p [] .`, `f: the @context does not define some keys`},
	{`"e:p": 1, "@degree": 0.7`, `:a :p 1 .`, `f: "@degree" is not a keyword`},
	{`"e:p": 1, "_:p": 0.7`, `:a :p 1 .`, `f: the property "_:p" is not an IRI`},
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
	{`"e:p": {"@context": {"n": {"@id": "@nest", "@context": {}}}}`, "f:2:58: a @context on an alias of @nest"},
	{`"e:p": {"@id": "@ann"}`, "f: an @id or @type is null or starts with @"},
	{`"e:p": {"@set": [{"@id": 1}]}`, `f: this is not valid JSON-LD: "invalid @id value`},
	{`"e:p": {"@list": [{"@id": 1}]}`, "f: a @list, @graph or map holds something"},
	{`"e:p": {"@context": {"@version": "1.1"}}`, "f: this is not valid JSON-LD"},
}

func TestRefused(t *testing.T) {
	for _, c := range refused {
		read.Refuses(t, document(c.members), c.want)
	}
	read.Refuses(t, `{"name": "Ann"}`, `f: the file states nothing, as no @context defines the keys "name"`)
	read.Refuses(t, `"https://context.invalid/"`, "f:1:1: expected the { or [")
	read.Refuses(t, strings.Repeat("[", limits.Depth+1), "f:1:10001: brackets nest more than")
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

// readByLibrary reads with encoding/json and json-gold alone.
func readByLibrary(t *testing.T, text string) *rdf.Dataset {
	var document any
	if err := json.Unmarshal([]byte(text), &document); err != nil {
		t.Fatal(err)
	}
	options := ld.NewJsonLdOptions("")
	options.Format, options.DocumentLoader = "application/n-quads", &refusingLoader{}
	quads, err := ld.NewJsonLdProcessor().ToRDF(document, options)
	if err != nil {
		t.Fatal(err)
	}
	return syntaxtest.TriG(t, quads.(string))
}

func TestBulkInEveryStyle(t *testing.T) {
	for style, written := range map[rdf.Style]rdf.Style{rdf.Reifier: rdf.Reification, rdf.Reification: rdf.Reification, rdf.AxiomPattern: rdf.AxiomPattern} {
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
	syntaxtest.Same(t, got, syntaxtest.TriG(t, `:g { :a :r _:b . [] a rdf:Statement ; rdf:subject :a ; rdf:predicate :r ; rdf:object _:b ; :degree 0.7 }`))
	for _, text := range []string{
		`:a :says <<( :a :r :b )>> .`,
		`:x rdf:reifies <<( :a :r <<( :a :r :b )>> )>> .`,
		`:x rdf:reifies <<( :a :r :b )>>, <<( :c :r :d )>> .`,
	} {
		if err := Write(io.Discard, syntaxtest.TriG(t, text)); err == nil || !strings.Contains(err.Error(), "--to ttl") {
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
	f.Add(`{"@context": {"@base": "b/", "m": {"@id": "urn:m", "@container": "@id"}, "l": {"@id": "urn:l", "@container": "@language"}}, "m": {"x": {"l": {"en": "y"}}}}`)
	f.Fuzz(func(t *testing.T, text string) {
		// Of several faults in a context, json-gold reports any one.
		d := syntaxtest.Reader(func(in *rdf.Input) error {
			if Read(in) != nil {
				return errMalformed
			}
			return nil
		}).Fuzz(t, text)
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
