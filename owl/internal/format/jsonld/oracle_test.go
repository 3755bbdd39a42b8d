package jsonld

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/piprate/json-gold/ld"

	"fdlmin/owl/internal/format/turtle"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

// The tests here hold the reader against json-gold, with which it shares no code.

type refusingLoader struct{}

func (refusingLoader) LoadDocument(string) (*ld.RemoteDocument, error) {
	return nil, errors.New("nothing is fetched")
}

func libraryInput(t *testing.T, text string) (document any, options *ld.JsonLdOptions) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &document); err != nil {
		t.Fatalf("%v\nin %s", err, text)
	}
	options = ld.NewJsonLdOptions("")
	options.Format, options.DocumentLoader = "application/n-quads", refusingLoader{}
	return document, options
}

// readByLibrary reads with encoding/json and json-gold alone.
func readByLibrary(t *testing.T, text string) *rdf.Dataset {
	t.Helper()
	quads, err := ld.NewJsonLdProcessor().ToRDF(libraryInput(t, text))
	if err != nil {
		t.Fatalf("json-gold: %v\nin %s", err, text)
	}
	d, _ := syntaxtest.Reader(func(in *rdf.Input) error { return turtle.Read(in, turtle.NQuads) }).Read(t, quads.(string))
	return d
}

// featureDocument describes the node a, under a context that extends a common one.
func featureDocument(context, members string) string {
	return `{"@context": [{"@version": 1.1, "@base": "http://example.org/b/c", "@vocab": "http://example.org/v#", "e": "http://example.org/e/"},
		{` + context + `}], "@id": "a", ` + members + `}`
}

var features = []struct{ name, context, members string }{
	{"base", `"@base": "../d/"`, `"p": [{"@id": "x"}, {"@id": "/y"}, {"@id": "?q"}, {"@id": "#f"}, {"@id": "//example.com/z"}]`},
	{"relative vocab", `"@vocab": "sub/"`, `"p": 1, "@type": "T"`},
	{"terms by terms", `"k": "z:k", "z": "y:z/", "y": "e:y/", "e:w": {"@type": "@id"}`, `"k": 1, "e:w": "x"`},
	{"prefix flag", `"m": {"@id": "e:m_", "@prefix": true}, "urn": {"@id": "e:n/"}, "http": "e:"`,
		`"m:p": 1, "urn:p": 2, "http://example.com/p": 3`},
	{"aliases", `"id": "@id", "is": "@type", "v": "@value", "l": "@list"`,
		`"p": {"id": "x", "is": "T", "@type": "U", "q": {"l": [{"v": "1", "is": "D"}]}}`},
	{"coercion", `"i": {"@type": "@id"}, "v": {"@type": "@vocab"}, "d": {"@type": "e:D"}, "n": {"@type": "@none"}, "K": "e:K"`,
		`"i": ["K", "_:b", 1], "v": ["K", "L", "_:b"], "d": ["x", true], "n": "x"`},
	{"languages", `"@language": "en", "de": {"@language": "de"}, "no": {"@language": null}`,
		`"p": ["x", 1, {"@value": "y"}], "de": "x", "no": "x"`},
	{"nulls", `"gone": null, "l": {"@container": "@list"}`, `"gone": 1, "l": null, "p": [null, {"@value": null}, 1]`},
	{"null context", ``, `"p": {"@context": null, "q": 1, "http://example.org/r": 2}`},
	{"sets", `"s": {"@container": "@set"}, "@type": {"@container": "@set"}`, `"s": [1, [2, {"@set": [3]}]], "@type": ["T"]`},
	{"lists", `"l": {"@container": "@list"}, "m": {"@container": "@list"}, "n": {"@container": "@list"}`,
		`"l": [1, [2, []], {"@list": [3]}], "m": 1, "n": {"@list": []}`},
	{"reverse", `"r": {"@reverse": "p", "@type": "@id"}`, `"r": "x", "@reverse": {"q": {"@id": "y"}, "r": "z"}`},
	{"nest", `"n": "@nest", "p": {"@nest": "n"}`, `"n": [{"p": 1, "n": {"q": 2}}, {"@type": "T"}], "p": 3`},
	{"included", `"inc": "@included"`, `"@included": {"@id": "x", "p": 1}, "inc": [{"@id": "y", "p": 2}]`},
	{"json", `"j": {"@type": "@json"}`, `"j": {"b": [1, null], "@id": true}, "p": {"@type": "@json", "@value": {"a": {}}}`},
	{"named graph", ``, `"@graph": [{"@id": "x", "p": {"@graph": {"@id": "y", "q": 1}}}], "p": 2`},
	{"language map", `"m": {"@container": "@language"}, "none": "@none"`, `"m": {"en": ["x", null], "de": "y", "none": "z"}`},
	{"index map", `"m": {"@container": ["@index", "@set"]}`, `"m": {"i": [1, {"@id": "x"}], "@none": 2}`},
	{"property index", `"m": {"@container": "@index", "@index": "k"}, "k": {"@type": "@vocab"}`,
		`"m": {"i": {"@id": "x", "k": "j"}, "@none": {"@id": "y"}}`},
	{"id map", `"m": {"@container": "@id"}`, `"m": {"x": {"p": 1}, "e:y": {"@id": "z"}, "@none": {"p": 2}}`},
	{"type map", `"m": {"@container": "@type"}, "T": {"@context": {"p": "e:p"}}`,
		`"m": {"T": {"@type": "U", "p": 1}, "U": "x", "@none": {"p": 2}}`},
	{"graph container", `"g": {"@container": "@graph"}`, `"g": [{"p": 1}, {"p": 2}]`},
	{"graph maps", `"g": {"@container": ["@graph", "@id"]}, "h": {"@container": ["@graph", "@index"]}`,
		`"g": {"x": {"p": 1}, "y": {"@graph": {"p": 2}}}, "h": {"i": {"p": 3}}`},
	{"property scope", `"s": {"@context": {"p": "e:p", "@language": "fr"}}`, `"p": 1, "s": ["x", {"p": {"p": 2}}]`},
	{"type scope", `"T": {"@context": {"p": "e:p", "@base": "t/"}}, "U": {"@context": {"p": "e:u"}}`,
		`"q": {"@type": ["U", "T"], "p": [{"p": 1}, {"@id": "x"}]}`},
	{"type scope propagates", `"T": {"@context": {"@propagate": true, "p": "e:p"}}`, `"@type": "T", "p": {"p": 1}`},
	{"embedded scope stops", ``, `"q": {"@context": {"@propagate": false, "p": "e:p"}, "p": {"p": 1}}`},
	{"protected repeated", `"@protected": true, "p": "e:p", "q": {"@id": "e:q", "@protected": false}`,
		`"r": {"@context": {"p": "e:p", "q": "e:z"}, "p": 1, "q": 2}`},
	{"protected overridden", `"@protected": true, "p": "e:p", "s": {"@context": {"p": "e:s"}}, "n": {"@context": null}`,
		`"s": {"p": 1}, "n": {"p": 2}`},
}

func TestFeaturesAgainstLibrary(t *testing.T) {
	for _, c := range features {
		t.Run(c.name, func(t *testing.T) {
			text := featureDocument(c.context, c.members)
			got, _ := read.Read(t, text)
			if syntaxtest.Same(t, got, readByLibrary(t, text)); len(got.Triples) == 0 {
				t.Error("the case states nothing")
			}
		})
	}
}

// json-gold leaves directions out of RDF, so its expansion is what they are checked against.
func TestDirectionsAgainstLibrary(t *testing.T) {
	text := featureDocument(`"@language": "ar", "@direction": "rtl", "l": {"@direction": "ltr"}, "n": {"@direction": null}, "m": {"@container": "@language"}`,
		`"p": "x", "l": "x", "n": "x", "m": {"he": "x"}`)
	nodes, err := ld.NewJsonLdProcessor().Expand(libraryInput(t, text))
	if err != nil {
		t.Fatal(err)
	}
	expanded, err := json.Marshal(nodes)
	if err != nil {
		t.Fatal(err)
	}
	got, _ := read.Read(t, text)
	want, _ := read.Read(t, string(expanded))
	syntaxtest.Same(t, got, want)
	syntaxtest.Same(t, got, syntaxtest.TriG(t, `PREFIX v: <http://example.org/v#>
		<http://example.org/b/a> v:p "x"@ar--rtl ; v:l "x"@ar--ltr ; v:n "x"@ar ; v:m "x"@he--rtl .`))
}

func TestScopesWhereLibraryDiffers(t *testing.T) {
	for _, c := range []struct{ rule, members, want string }{
		{"a property's scope applies once for each level",
			`"@context": {"p": {"@context": {"q": "e:1", "p": {"@context": {"q": "e:2"}}}}}, "p": {"q": 1, "p": {"q": 2}}`,
			`[ :p [ :1 1 ; :p [ :2 2 ] ] ] .`},
		{"included nodes are not values of the property above",
			`"p": {"@context": {"p": {"@context": {"q": "e:1"}}}, "@included": {"q": 1}}`, `[ :p [] ] . [ :q 1 ] .`},
		{"a type's scope does not reach the nodes of an id map",
			`"@context": {"m": {"@container": "@id"}, "T": {"@context": {"q": "e:1"}}}, "@type": "T", "m": {"e:b": {"q": 1}}`,
			`[ a :T ; :m :b ] . :b :q 1 .`},
		{"within a @set, a property has the scope that it had outside the type's",
			`"@context": {"p": {"@context": {"@language": "fr"}}, "T": {"@context": {"p": {}}}}, "@type": "T", "p": {"@set": ["x"]}`,
			`[ a :T ; :p "x"@fr ] .`},
		{"a type's scope reaches the keys of a type map",
			`"@context": {"m": {"@container": "@type"}, "T": {"@context": {"U": "e:1"}}}, "@type": "T", "m": {"U": {}}`,
			`[ a :T ; :m [ a :1 ] ] .`},
	} {
		t.Run(c.rule, func(t *testing.T) {
			got, _ := read.Read(t, `{"@context": {"@vocab": "#", "e": "http://e/d#"}, "@graph": {`+c.members+`}}`)
			syntaxtest.Same(t, got, syntaxtest.TriG(t, c.want))
		})
	}
}

// A generator makes valid documents. A term's name fixes the shape of its values, so that they
// stay valid whichever of its definitions is in force.
type generator struct {
	*rand.Rand
	serial int

	// A document has either scoped contexts, or @included, @list, @set and id and type maps. Where
	// they meet, json-gold departs from the W3C's algorithm: see TestScopesWhereLibraryDiffers.
	scopes bool
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// some joins a random selection of the choices.
func (g *generator) some(oneIn int, choices ...func() string) string {
	var parts []string
	for _, choice := range choices {
		if g.IntN(oneIn) == 0 {
			parts = append(parts, choice())
		}
	}
	return strings.Join(parts, ", ")
}

func (g *generator) name() string {
	g.serial++
	return fmt.Sprintf(`"%sn%d"`, g.pick("", "e:", "../", "#", "_:", "http://example.com/"), g.serial%40)
}

func (g *generator) definition(name string, depth int, options ...string) func() string {
	return func() string {
		text := fmt.Sprintf(`%q: {"@id": "%s%d"%s`, name, g.pick("e:", "http://example.com/"), g.IntN(9), g.pick(options...))
		if g.scopes && depth > 0 && g.IntN(2) == 0 {
			text += `, "@context": ` + g.context(depth-1, name)
		}
		return text + "}"
	}
}

// context makes the scoped context of a term, or with no owner an embedded one. It never
// redefines its owner: json-gold would apply the new definition's context too, one level early.
func (g *generator) context(depth int, owner string) string {
	other := func(name string) string {
		if name == owner {
			return "unused"
		}
		return name
	}
	plain := []string{``, `, "@type": "@id"`, `, "@type": "@vocab"`, `, "@type": "e:D"`, `, "@language": "de"`,
		`, "@language": null`, `, "@container": "@set"`, `, "@container": "@list"`}
	return "{" + g.some(3,
		func() string { return `"@vocab": "http://example.org/` + g.pick("v/", "w#") + `"` },
		func() string { return `"@base": "http://example.org/` + g.pick("x/y/", "z/z") + `"` },
		func() string { return `"@language": ` + g.pick(`"en"`, `"fr"`, `null`) },
		func() string { return fmt.Sprint(`"@propagate": `, !g.scopes || g.IntN(2) == 0) },
		func() string { return `"e": "http://example.org/` + g.pick("e/", "f#") + `"` },
		g.definition(other("p"), depth, plain...), g.definition(other("q"), depth, plain...),
		g.definition("T", depth, ""), g.definition("U", depth, ""),
	) + "}"
}

func (g *generator) value(depth int) string {
	switch n := g.IntN(8); {
	case n < 3 && depth > 0:
		return g.node(depth - 1)
	case n == 3:
		return `{"@id": ` + g.name() + `}`
	case n == 4:
		return `{"@value": "x"` + g.pick(``, `, "@language": "it"`, `, "@type": "e:D"`) + `}`
	}
	return g.pick(`"s"`, `"e:s"`, `"T"`, `7`, `true`)
}

func (g *generator) values(depth int) string {
	list := g.value(depth) + ", " + g.value(depth)
	if g.scopes {
		return g.pick(g.value(depth), "["+list+"]")
	}
	return g.pick(g.value(depth), "["+list+"]", `{"@list": [`+list+`]}`, `{"@set": [`+list+`]}`)
}

func (g *generator) node(depth int) string {
	member := func(key string) func() string { return func() string { return `"` + key + `": ` + g.values(depth) } }
	choices := []func() string{
		func() string { return `"@context": ` + g.context(1, "") },
		func() string { return `"@id": ` + g.name() },
		func() string { return `"@type": ` + g.pick(`"T"`, `"U"`, `["U", "T"]`, `"e:V"`) },
		func() string { return `"@nest": {` + member("p")() + `}` },
		func() string { return `"languages": {"en": "x", "@none": "y"}` },
		member("p"), member("q"),
	}
	if depth > 0 {
		forms := []string{`"@reverse": {"e:r": %s}`, `"@graph": [%s]`, `"graphs": %s`, `"indexes": {"k": %s}`}
		if !g.scopes {
			forms = append(forms, `"@included": [%s]`, `"ids": {"k": %s}`, `"types": {"e:K": %s}`)
		}
		form := g.pick(forms...)
		choices = append(choices, func() string { return fmt.Sprintf(form, g.node(depth-1)) })
	}
	g.serial++ // a mark of its own keeps the comparison of blank nodes quick
	return "{" + strings.TrimPrefix(fmt.Sprintf(`%s, "e:mark": %d}`, g.some(2, choices...), g.serial), ", ")
}

func TestGeneratedAgainstLibrary(t *testing.T) {
	const maps = `"languages": {"@container": "@language"}, "graphs": {"@container": "@graph"}, "ids": {"@container": "@id"},
		"indexes": {"@container": "@index"}, "types": {"@container": "@type"}`
	for seed := range uint64(500) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), scopes: seed%3 > 0}
		text := featureDocument(maps, `"e:root": {"@context": `+g.context(2, "")+`, "p": `+g.node(2)+`}`)
		got, _ := read.Read(t, text)
		if syntaxtest.Same(t, got, readByLibrary(t, text)); t.Failed() {
			t.Fatalf("seed %d: %s", seed, text)
		}
	}
}
