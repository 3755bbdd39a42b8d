package edgelist

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// A large table is parsed in pieces, on many goroutines: see rdf.Pieces. A piece yields records,
// each an assertion or an oddity, and the records are committed in the order of the file.

// pieceSize keeps a piece and its terms within the cache of one core.
const pieceSize = 128 << 10

// The kind of a record is a set of these bits, or firstOddity plus an oddity.
const (
	bothWays uint8 = 1 << iota
	isWeight
	firstOddity
)

// readRows reads the table from its start. Without a reader of the rest, it reads only the window.
func (t *table) readRows(from source, l *layout, size int) error {
	grader := tabular.NewGrader(t.in, l.scale, t.adviser.Settings.Round)
	var found oddities
	commit := func(kind uint8, terms [4]rdf.Term) {
		if kind >= firstOddity {
			found.count(oddity(kind-firstOddity), t.in.Line)
			return
		}
		grader.Add(tabular.Row{
			Triple: rdf.Triple{S: terms[subject], P: terms[role], O: terms[object]},
			Number: terms[degree], IsWeight: kind&isWeight != 0, BothWays: kind&bothWays != 0,
		})
	}
	r := &rowReader{scanner: newScanner(from, l.syntax), layout: l, names: t.names, in: t.in, skip: l.skip, record: commit}
	var err error
	if from.r == nil {
		err = r.readWindow()
	} else {
		err = r.readInPieces(size)
	}
	if err != nil && !errors.Is(err, errShort) {
		return err
	}
	t.report(&found)
	return grader.Finish(l.crisp())
}

// readWindow reads rows until the file ends, or the window does with errShort.
func (r *rowReader) readWindow() error {
	for {
		err := r.scan()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		r.in.Line = r.line
		if err := r.addRow(); err != nil {
			return err
		}
	}
}

func (r *rowReader) readInPieces(size int) error {
	r.in.R = bytes.NewReader(r.data) // the sample is read again
	if !r.atEOF {
		r.in.R = io.MultiReader(r.in.R, r.r)
	}
	defer func(sink rdf.Sink) { r.in.Sink = sink }(r.in.Sink)
	r.in.Sink = prefixUses{names: r.names}
	pieces := rdf.NewPieces(r.in, size)
	defer pieces.Close()
	pieces.Commit = r.record
	guesser := &pieceParser{r.layout, r.names}
	r.data, r.buffer = nil, nil
	for {
		kept := r.buffer[:copy(r.buffer, r.data)]
		var err error
		// The window doubles, so a long row is scanned twice over at most.
		r.buffer, err = pieces.Fill(slices.Grow(kept, min(max(size, len(kept)), limits.Token+2-len(kept))))
		r.data, r.atEOF = r.buffer, errors.Is(err, io.EOF)
		if err != nil && !r.atEOF {
			return err
		}
		if err := r.readWindow(); !errors.Is(err, errShort) {
			return err
		}
		if len(r.data) > limits.Token {
			return r.fault(r.line, "the row is longer than %d MiB, which is the limit; look for a quote that is not closed",
				limits.Token>>20)
		}
		if r.last < r.skip { // a piece does not know its lines, and so not whether they are above the data
			continue
		}
		pieces.Offer(guesser)
		if len(r.data) == 0 {
			r.last += pieces.Leap(r.last + 1).Lines
		}
	}
}

// A pieceParser is the rdf.Guesser of a table. Between two rows a reader has no state but its layout.
type pieceParser struct {
	layout *layout
	names  *tabular.Names
}

// Cut guesses that a row ends with each line. It is wrong within a quoted cell, which Guess then finds open.
func (*pieceParser) Cut(text []byte) int { return bytes.LastIndexByte(text, '\n') + 1 }

// Guess parses whole rows.
func (p *pieceParser) Guess(d *rdf.Draft, text []byte) bool {
	if d.Kept == nil {
		d.Kept = &rowReader{scanner: newScanner(source{}, p.layout.syntax), layout: p.layout, in: d.In, record: d.Add}
	}
	r := d.Kept.(*rowReader)
	r.data, r.last, r.names = text, 0, p.names.Fork()
	r.forget()
	err := r.readWindow()
	for _, prefix := range r.names.Used() {
		d.Prefix(prefix.Name, prefix.IRI)
	}
	return errors.Is(err, errShort) && len(r.data) == 0
}

// prefixUses is the sink of the prefixes that pieces have used. Those of a wrong guess never reach it.
type prefixUses struct {
	tabular.Discard
	names *tabular.Names
}

func (u prefixUses) Prefix(name, _ string) { u.names.Use(name) }
