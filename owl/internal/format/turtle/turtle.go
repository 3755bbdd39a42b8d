// Package turtle reads and writes Turtle, TriG, N-Triples and N-Quads, all as of RDF 1.2.
//
// The reader is a lexer and a parser that go through the file in order. On a large file they
// leap over the pieces that other goroutines have parsed ahead: see [rdf.Pieces].
package turtle

import "fdlmin/owl/internal/rdf"

// A Dialect is one syntax of the family.
type Dialect uint8

// The dialects.
const (
	Turtle Dialect = iota
	TriG
	NTriples
	NQuads
)

func (d Dialect) String() string { return [...]string{"Turtle", "TriG", "N-Triples", "N-Quads"}[d] }

func (d Dialect) lineBased() bool { return d == NTriples || d == NQuads }
func (d Dialect) hasGraphs() bool { return d == TriG || d == NQuads }

// pieceSize is how much text makes a piece. Its terms then stay in the cache.
const pieceSize = 128 << 10

// Read sends the statements of a file to in.Sink. It allocates nothing per triple.
func Read(in *rdf.Input, d Dialect) error {
	size := pieceSize
	if d.lineBased() {
		size *= 4 // a term takes far more text
	}
	return new(parser).read(in, d, size)
}

func (p *parser) read(in *rdf.Input, d Dialect, size int) error {
	pieces := rdf.NewPieces(in, size)
	defer pieces.Close()
	p.begin(in, state{d, &directives{base: in.Base, prefixes: map[string]string{}}, false})
	p.pieces, p.window = pieces, size
	return p.document()
}
