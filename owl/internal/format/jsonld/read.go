// Package jsonld reads and writes JSON-LD 1.1.
//
// Reading has three stages, which a large file goes through node by node. The parser makes a tree of
// JSON elements. The expander applies the contexts, by the W3C's "JSON-LD 1.1 Processing
// Algorithms and API", and leaves items whose names are all absolute. The converter sends their
// statements to the sink, in a fixed order and with no number rounded.
//
// Where those algorithms drop data in silence, the reader gives a notice or an error.
package jsonld

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"fdlmin/owl/internal/rdf"
)

// windowSize is how much of a file is read at a time. A file that fits is read whole.
const windowSize = 1 << 20

// Read sends the statements of a JSON-LD document to in.Sink. It fetches nothing: a remote
// context is an error.
func Read(in *rdf.Input) error { return readInWindows(in, windowSize, windowSize/2) }

func readInWindows(in *rdf.Input, size, pieceSize int) (err error) {
	defer catchRefusal(&err)
	pieces := rdf.NewPieces(in, pieceSize)
	defer pieces.Close()
	r := newReader(in, pieces, size)
	r.document()
	r.converter.enter(0)
	r.expander.undefined.report(r.parser.source, r.converter.stated)
	return nil
}

// undefinedKeys are those that were dropped for want of a term.
type undefinedKeys struct {
	keys   map[string]bool
	first  element // the first member in the file with such a key
	window window  // that holds it
}

func (u *undefinedKeys) add(s *source, m *element) {
	if len(u.keys) == 0 || m.at < u.first.at {
		u.first, u.window = *m, s.windowAt(m.keyAt)
	}
	if !u.keys[m.key] {
		u.keys[strings.Clone(m.key)] = true
	}
}

// report names the keys, if there are any, at the first of them.
func (u *undefinedKeys) report(s *source, stated bool) {
	if len(u.keys) == 0 {
		return
	}
	const shown = 8
	var names []string
	for i, key := range slices.Sorted(maps.Keys(u.keys)) {
		if i == shown {
			names = append(names, fmt.Sprintf("and %d more", len(u.keys)-shown))
			break
		}
		names = append(names, fmt.Sprintf("%.40q", key))
	}
	keys := strings.Join(names, ", ")
	s.window = u.window
	if !stated {
		s.refuse(u.first.keyAt, `the file states nothing, as no @context defines the keys %s; `+
			`add one, such as {"@vocab": "http://example.org/"}`, keys)
	}
	s.notice(&u.first, "the @context does not define the keys %s, so their values are left out; add the terms to it, or a @vocab", keys)
}
