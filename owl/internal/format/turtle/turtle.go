// Package turtle reads and writes Turtle, TriG, N-Triples and N-Quads, all as of RDF 1.2.
//
// Reading has two stages, which run side by side. The lexer cuts the text into batches of
// tokens, and expands and hashes IRIs; the parser interns terms and follows the grammar.
// The lexer sees every byte in order, so the text is never cut by a guess.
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

// windowSize is how much text makes a batch. A batch and its tokens then stay in the cache.
const windowSize = 64 << 10

// Read sends the statements of a file to in.Sink. It allocates nothing per triple.
func Read(in *rdf.Input, d Dialect) error { return read(in, d, windowSize) }

func read(in *rdf.Input, d Dialect, window int) error {
	l := newLexer(in, d, window)
	p := &parser{in: in, dialect: d, terms: in.Terms, sink: in.Sink, batch: new(batch), tok: new(token)}
	// The first batch is read here, so that a small file needs no goroutine.
	l.fill(p.batch)
	if in.Serial || p.batch.last {
		p.refill = func(spent *batch) *batch {
			l.fill(spent)
			return spent
		}
		return p.document()
	}
	const inFlight = 8
	filled, free, stop := make(chan *batch, inFlight+1), make(chan *batch, inFlight+1), make(chan struct{})
	for range inFlight {
		free <- p.batch.blank()
	}
	go func() {
		defer close(filled)
		for last := false; !last; {
			select {
			case b := <-free:
				l.fill(b)
				last = b.last
				filled <- b
			case <-stop:
				return
			}
		}
	}()
	p.refill = func(spent *batch) *batch {
		free <- spent
		return <-filled
	}
	err := p.document()
	close(stop)
	for range filled { // the caller may close the input only when the lexer has let go of it
		continue
	}
	return err
}
