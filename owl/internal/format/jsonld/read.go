// Package jsonld reads and writes JSON-LD 1.1.
//
// Reading holds the whole document in memory, and has three stages. The parser makes a tree of
// JSON elements. The expander applies the contexts, by the W3C's "JSON-LD 1.1 Processing
// Algorithms and API", and leaves items whose names are all absolute. The converter sends their
// statements to the sink, in a fixed order and with no number rounded.
//
// Where those algorithms drop data in silence, the reader gives a notice or an error.
package jsonld

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"fdlmin/owl/internal/intern"
	"fdlmin/owl/internal/rdf"
)

// Read sends the statements of a JSON-LD document to in.Sink. It fetches nothing: a remote
// context is an error.
func Read(in *rdf.Input) (err error) {
	var text strings.Builder
	if _, err := io.Copy(&text, in.R); err != nil {
		return err
	}
	s := newSource(in, text.String())
	root, err := parse(s)
	if err != nil {
		return err
	}
	defer catchRefusal(&err)
	x := newExpander(s)
	nodes := x.document(root)
	c := &converter{source: s, names: intern.NewInterner(in)}
	c.prefixes(x.prefixes)
	c.nodes(nodes, 0)
	c.enter(0)
	if len(x.undefined) > 0 {
		reportUndefined(s, x.undefined, c.stated)
	}
	return nil
}

// reportUndefined names the keys that were dropped, at the first of them in the file.
func reportUndefined(s *source, undefined map[string]*element, stated bool) {
	const shown = 8
	var names []string
	for i, key := range slices.Sorted(maps.Keys(undefined)) {
		if i == shown {
			names = append(names, fmt.Sprintf("and %d more", len(undefined)-shown))
			break
		}
		names = append(names, fmt.Sprintf("%.40q", key))
	}
	keys := strings.Join(names, ", ")
	first := slices.MinFunc(slices.Collect(maps.Values(undefined)), func(a, b *element) int { return a.at - b.at })
	if !stated {
		s.refuse(first.keyAt, `the file states nothing, as no @context defines the keys %s; add one, such as {"@vocab": "http://example.org/"}`, keys)
	}
	s.notice(first, "the @context does not define the keys %s, so their values are left out; add the terms to it, or a @vocab", keys)
}
