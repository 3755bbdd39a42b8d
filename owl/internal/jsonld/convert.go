package jsonld

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/spelt"
)

// A converter turns expanded JSON-LD into statements: nodes in the order of the file, and each
// node's properties by IRI. It recurses as deep as the JSON nests.
type converter struct {
	in      *rdf.Input
	names   *spelt.Interner
	graph   rdf.Term // the sink's current one
	stated  bool
	scratch []byte
}

type object = map[string]any

// An embedded node is described after the one that holds it, whose statements so stay together.
type embedded struct {
	term rdf.Term
	node object
}

var errMalformed = errors.New("a @list, @graph or map holds something that is not valid JSON-LD; check the keywords within it")

func (c *converter) prefixes(context object) {
	for _, term := range slices.Sorted(maps.Keys(context)) {
		iri, _ := context[term].(string)
		if definition, ok := context[term].(object); ok && definition["@prefix"] == true {
			iri, _ = definition["@id"].(string)
		} else if term != "@vocab" && rdf.LocalName(iri) != "" {
			continue
		}
		scheme, _, _ := strings.Cut(iri, ":")
		if _, compact := context[scheme]; compact || !rdf.HasScheme(iri) {
			continue
		}
		if term == "@vocab" {
			term = ""
		}
		if name := unmask(term); spelt.IsPrefixName(name) {
			resolved, _ := c.names.Resolve(c.in.Base, c.unmasked(iri))
			c.in.Sink.Prefix(name, string(resolved))
		}
	}
}

// unmasked returns a text that is valid until the next call.
func (c *converter) unmasked(text string) []byte {
	c.scratch = appendUnmasked(c.scratch[:0], text)
	return c.scratch
}

func (c *converter) enter(graph rdf.Term) {
	if graph != c.graph {
		c.graph = graph
		c.in.Sink.Graph(graph)
	}
}

func (c *converter) emit(s, p, o, graph rdf.Term) {
	c.enter(graph)
	c.in.Sink.Triple(s, p, o)
	c.stated = true
}

func (c *converter) identifier(v any) (rdf.Term, error) {
	text, _ := v.(string)
	if label, ok := strings.CutPrefix(text, "_:"); ok {
		return c.in.Terms.Blank(c.unmasked(label)), nil
	}
	// json-gold blanks a name such as "@ann", and all such names would become one.
	if text == "" || text[0] == '@' {
		return 0, errors.New("an @id or @type is null or starts with @, which JSON-LD reserves; write it as a full IRI")
	}
	return c.names.IRI(c.in.Base, c.unmasked(text))
}

func (c *converter) subject(node object) (rdf.Term, error) {
	if id, ok := node["@id"]; ok {
		return c.identifier(id)
	}
	return c.in.Terms.NewBlank(), nil
}

func items(v any) []any {
	if list, ok := v.([]any); ok || v == nil {
		return list
	}
	return []any{v}
}

func (c *converter) nodes(list any, graph rdf.Term) error {
	for _, item := range items(list) {
		node, ok := item.(object)
		if _, isValue := node["@value"]; item == nil || isValue {
			continue // a value that is no property's states nothing
		}
		if !ok {
			return errMalformed
		}
		s, err := c.subject(node)
		if err == nil {
			err = c.describe(s, node, graph)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *converter) describe(s rdf.Term, node object, graph rdf.Term) error {
	for _, class := range items(node["@type"]) {
		o, err := c.identifier(class)
		if err != nil {
			return err
		}
		c.emit(s, rdf.Type, o, graph)
	}
	var inner []embedded
	if err := c.properties(node, graph, &inner, func(p, o rdf.Term) { c.emit(s, p, o, graph) }); err != nil {
		return err
	}
	if reverse, ok := node["@reverse"].(object); ok {
		if err := c.properties(reverse, graph, &inner, func(p, o rdf.Term) { c.emit(o, p, s, graph) }); err != nil {
			return err
		}
	}
	for _, e := range inner {
		if err := c.describe(e.term, e.node, graph); err != nil {
			return err
		}
	}
	if err := c.nodes(node["@included"], graph); err != nil {
		return err
	}
	return c.nodes(node["@graph"], s)
}

func (c *converter) properties(node object, graph rdf.Term, inner *[]embedded, emit func(p, o rdf.Term)) error {
	for _, key := range slices.Sorted(maps.Keys(node)) {
		if strings.HasPrefix(key, "@") {
			continue
		}
		if !rdf.HasScheme(key) {
			c.in.Notice("the property %.80q is not an IRI, so its values are left out", unmask(key))
			continue
		}
		p, err := c.identifier(key)
		if err != nil {
			return err
		}
		for _, item := range items(node[key]) {
			o, err := c.value(item, graph, inner)
			if err != nil {
				return err
			}
			emit(p, o)
		}
	}
	return nil
}

func (c *converter) value(item any, graph rdf.Term, inner *[]embedded) (rdf.Term, error) {
	node, ok := item.(object)
	if !ok {
		return 0, errMalformed
	}
	if _, ok := node["@value"]; ok {
		return c.literal(node)
	}
	members, ok := node["@list"]
	if !ok {
		t, err := c.subject(node)
		if _, named := node["@id"]; !named || len(node) > 1 {
			*inner = append(*inner, embedded{t, node})
		}
		return t, err
	}
	rest := rdf.Nil
	for _, member := range slices.Backward(items(members)) {
		first, err := c.value(member, graph, inner)
		if err != nil {
			return 0, err
		}
		cell := c.in.Terms.NewBlank()
		c.emit(cell, rdf.First, first, graph)
		c.emit(cell, rdf.Rest, rest, graph)
		rest = cell
	}
	return rest, nil
}

func (c *converter) literal(node object) (t rdf.Term, err error) {
	var datatype rdf.Term
	if node["@type"] == "@json" {
		return c.in.Terms.Literal(appendCanonical(nil, node["@value"]), rdf.RDFJSON), nil
	}
	if name, ok := node["@type"]; ok {
		if datatype, err = c.identifier(name); err != nil {
			return 0, err
		}
		if c.in.Terms.Kind(datatype) != rdf.IRI {
			return 0, errMalformed
		}
	}
	lexical, natural := []byte(nil), rdf.XSDString
	switch v := node["@value"].(type) {
	case string:
		lexical = c.unmasked(v)
	case bool:
		lexical, natural = fmt.Append(nil, v), rdf.XSDBoolean
	case number:
		lexical, natural = v.lexical(datatype)
	default:
		return 0, errMalformed
	}
	if language := text(node["@language"]); language != "" {
		tag := appendUnmasked(nil, language)
		if err := c.names.Language(tag); err != nil {
			return 0, err
		}
		if direction := text(node["@direction"]); direction == "ltr" || direction == "rtl" {
			tag = append(append(tag, "--"...), direction...)
		}
		return c.in.Terms.LangLiteral(lexical, tag), nil
	}
	if datatype == 0 {
		datatype = natural
	}
	return c.names.Typed(lexical, datatype), nil
}

// text returns a string, which json-gold sometimes leaves behind a pointer, or "".
func text(v any) string {
	if p, ok := v.(*string); ok && p != nil {
		return *p
	}
	s, _ := v.(string)
	return s
}
