// Package jsonld reads and writes JSON-LD 1.1.
//
// json-gold expands a document, which is where all the rules of contexts lie. The steps on both
// sides are ours: its own conversion to RDF rounds numbers to 16 digits and has no fixed order.
// The whole document is held in memory, and its statements have no lines.
package jsonld

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/spelt"
)

// Read sends the statements of a JSON-LD document to in.Sink. It fetches nothing: a remote
// context is an error.
func Read(in *rdf.Input) error {
	text, err := io.ReadAll(in.R)
	if err != nil {
		return err
	}
	in.Line = 0
	p := &parser{in: in, text: text, keys: map[string]string{}}
	document, err := p.document()
	if err != nil {
		return err
	}
	nodes, dropped, err := p.expandAndAudit(document)
	if err != nil {
		return err
	}
	c := &converter{in: in, names: spelt.NewInterner(in)}
	for _, context := range p.contexts {
		c.prefixes(context)
	}
	if err := c.nodes(nodes, 0); err != nil {
		return &rdf.Error{File: in.Name, Message: err.Error()}
	}
	c.enter(0)
	if dropped == "" {
		return nil
	}
	if !c.stated {
		return &rdf.Error{File: in.Name, Message: "the file states nothing, as no @context defines " + dropped + `; add one, such as {"@vocab": "http://example.org/"}`}
	}
	in.Notice("the @context does not define %s, so their values are left out; add the terms to it, or a @vocab", dropped)
	return nil
}

// undefined is a vocabulary that catches the keys which JSON-LD would drop in silence.
const undefined = "x-fdl-min-undefined:"

// expandAndAudit expands a document, and words which of its keys are dropped, if any.
// Where the catching vocabulary leaves no trace it had no effect, and one expansion is enough.
func (p *parser) expandAndAudit(document any) (nodes []any, dropped string, err error) {
	keys := map[string]bool{}
	nodes, err = p.expand(document, func(o *ld.JsonLdOptions) { o.ExpandContext = map[string]any{"@vocab": undefined} })
	if err != nil || findUndefined(nodes, keys) {
		if nodes, err = p.expand(document, func(*ld.JsonLdOptions) {}); err != nil {
			return nil, "", err
		}
	}
	if names := slices.Sorted(maps.Keys(keys)); len(names) > 0 && !p.extendsVocab {
		const shown = 8
		if len(names) > shown {
			names = append(names[:shown], fmt.Sprintf("and %d more", len(names)-shown))
		}
		return nodes, "the keys " + strings.Join(names, ", "), nil
	}
	// A null removes the catching vocabulary, and a relative @vocab makes it catch too much.
	// Safe mode still tells of a loss, though not which: by an error, or in a list by a gap.
	if p.clearsVocab || p.extendsVocab {
		if safe, err := p.expand(document, func(o *ld.JsonLdOptions) { o.SafeMode = true }); err != nil || !reflect.DeepEqual(safe, nodes) {
			dropped = "some keys"
		}
	}
	return nodes, dropped, nil
}

// findUndefined reports whether the catching vocabulary shows in v, and collects the keys in it.
func findUndefined(v any, keys map[string]bool) (found bool) {
	switch v := v.(type) {
	case string:
		return strings.HasPrefix(v, undefined)
	case []any:
		for _, item := range v {
			found = findUndefined(item, keys) || found
		}
	case map[string]any:
		for key, item := range v {
			if name, ok := strings.CutPrefix(key, undefined); ok {
				keys[fmt.Sprintf("%.40q", unmask(name))], found = true, true
			} else {
				found = findUndefined(item, keys) || found
			}
		}
	}
	return found
}

// A refusingLoader loads nothing, and remembers the first address that it was asked for.
type refusingLoader struct{ asked []string }

func (l *refusingLoader) LoadDocument(address string) (*ld.RemoteDocument, error) {
	l.asked = append(l.asked, unmask(address))
	return nil, errors.New("nothing is fetched")
}

func (p *parser) expand(document any, configure func(*ld.JsonLdOptions)) (nodes []any, err error) {
	loader := &refusingLoader{}
	defer func() {
		// json-gold asserts the types of values that it has not checked.
		if recover() != nil {
			err = errors.New("a keyword has a value of the wrong type")
		}
		if len(loader.asked) > 0 {
			err = p.remote(loader.asked[0])
		} else if err != nil {
			cause := strings.ToValidUTF8(unmask(strings.ReplaceAll(err.Error(), undefined, "")), "?")
			err = &rdf.Error{File: p.in.Name, Message: fmt.Sprintf("this is not valid JSON-LD: %.200q; correct the @context or the keyword that it names", cause)}
		}
	}()
	options := &ld.JsonLdOptions{Base: mask(p.in.Base), ProcessingMode: ld.JsonLd_1_1, DocumentLoader: loader}
	configure(options)
	return ld.NewJsonLdProcessor().Expand(document, options)
}

func (p *parser) remote(address string) error {
	message := fmt.Sprintf("the context %.200q is in another document, and nothing is ever fetched; put its definitions in this file's @context", address)
	for _, spelling := range []string{address, rdf.LocalName(address)} {
		if i := bytes.Index(p.text, []byte(`"`+spelling+`"`)); i >= 0 {
			return p.errorAt(i, "%s", message)
		}
	}
	return &rdf.Error{File: p.in.Name, Message: message}
}
