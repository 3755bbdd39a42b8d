package edgelist

import (
	"io"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// batchRows makes the hand-over between goroutines rare, while a batch stays in the cache.
const batchRows = 4096

// A batch is a run of assertions, checked and hashed. All that is left is to intern them.
type batch struct {
	rows []assertion
	text []byte // of the cells
	err  error  // what comes after the rows: nil, io.EOF or a fault
}

type assertion struct {
	cells           [parts]cell
	line            int
	crisp, bothWays bool
}

type cell struct {
	end   uint32 // of its text in batch.text, which starts where that of the cell before ends
	hash  uint32
	kind  tabular.CellKind
	memo  uint8 // where its term is remembered
	isNew bool  // otherwise it is the term that is remembered, and has no text
}

// memos is how many cells of a column are remembered. Most files have few roles, and few degrees.
const memos = 64

// memoOf spreads roles and degrees over the places. A subject is only compared with the last.
func memoOf(p part, text []byte) uint8 {
	n := len(text)
	if p == subject || p == object || n == 0 {
		return 0
	}
	return (text[n-1] + 7*text[n/2] + 13*uint8(n)) % memos
}

// A batcher turns rows into batches. It touches neither the terms nor the sink, so it can
// run beside the goroutine that does.
type batcher struct {
	*scanner
	layout   *layout
	names    *tabular.Names
	oddities oddities

	batch   *batch
	recent  [parts][memos][]byte // empty at first
	scratch [parts][]byte        // for cells that are not read as they stand
	spread  [][]byte             // the cells of a row with a dictionary
}

// fillBatch reuses b for the next rows.
func (r *batcher) fillBatch(b *batch) {
	clear(b.rows) // this takes them back from the cache of the other core at once
	clear(b.text)
	*b, r.batch = batch{rows: b.rows[:0], text: b.text[:0]}, b
	for b.err == nil && len(b.rows) < batchRows && len(b.text) < 4*chunkSize {
		b.err = r.scan()
		if b.err == nil {
			b.err = r.addRow()
		}
	}
	// Hashing a text just after it is written would stall on the stores.
	start := uint32(0)
	for i := range b.rows {
		for p := range b.rows[i].cells {
			if c := &b.rows[i].cells[p]; c.isNew {
				c.hash, start = rdf.Hash(b.text[start:c.end]), c.end
			}
		}
	}
}

// add appends the assertion that some cells spell. A crisp one has no cell for its degree.
func (r *batcher) add(texts *[parts][]byte, crisp, bothWays bool) error {
	b := r.batch
	a := assertion{line: r.line, crisp: crisp, bothWays: bothWays}
	for p, text := range texts {
		c := &a.cells[p]
		c.memo = memoOf(part(p), text)
		recent := &r.recent[p][c.memo]
		if part(p) == degree && crisp || len(text) > 0 && part(p) != object && string(text) == string(*recent) {
			continue
		}
		var err error
		if part(p) == degree {
			b.text, c.kind, err = r.appendDegree(b.text, text)
		} else {
			b.text, c.kind, err = r.appendTerm(b.text, texts, part(p))
		}
		if err != nil {
			return err
		}
		c.end, c.isNew = uint32(len(b.text)), true
		if part(p) != object {
			*recent = append((*recent)[:0], text...)
		}
	}
	b.rows = append(b.rows, a)
	return nil
}

// isLast reports whether no batch follows b, and the fault if one is the reason.
func (b *batch) isLast() (bool, error) {
	if b.err == io.EOF {
		return true, nil
	}
	return b.err != nil, b.err
}

// alternate fills and emits batches in turn.
func alternate(rows *batcher, e *emitter) error {
	for b := new(batch); ; {
		rows.fillBatch(b)
		e.emit(b)
		if last, err := b.isLast(); last {
			return err
		}
	}
}

// pipe fills batches in one goroutine while this one emits them. Only the filling can fail,
// so that goroutine is done with the file by the time its last batch arrives.
func pipe(rows *batcher, e *emitter) error {
	const batches = 8
	empty, full := make(chan *batch, batches), make(chan *batch, batches)
	for range batches {
		empty <- &batch{rows: make([]assertion, 0, batchRows)} // growing by steps would touch several times the memory
	}
	defer close(empty)
	go func() {
		for b := range empty {
			rows.fillBatch(b)
			last, _ := b.isLast()
			full <- b
			if last {
				return
			}
		}
	}()
	for {
		b := <-full
		e.emit(b)
		if last, err := b.isLast(); last {
			return err
		}
		empty <- b
	}
}

// An emitter interns batches and sends them to the grader.
type emitter struct {
	in       *rdf.Input
	grader   *tabular.Grader
	recent   [parts][memos]rdf.Term
	isWeight [memos]bool // of the recent degrees
}

func (e *emitter) emit(b *batch) {
	// The slice is taken out of b, which may share a cache line with the batch being filled.
	in, text, start := e.in, b.text, uint32(0)
	for rows := b.rows; len(rows) > 0; {
		warmed := e.warm(rows)
		for i := range rows[:warmed] {
			a := &rows[i]
			var terms [parts]rdf.Term
			for p := range a.cells {
				c := &a.cells[p]
				if c.isNew {
					e.recent[p][c.memo], start = e.intern(c, text[start:c.end]), c.end
				}
				terms[p] = e.recent[p][c.memo]
			}
			row := tabular.Row{Triple: rdf.Triple{S: terms[subject], P: terms[role], O: terms[object]}, BothWays: a.bothWays}
			if c := &a.cells[degree]; !a.crisp {
				if c.isNew {
					e.isWeight[c.memo] = c.kind == tabular.WeightCell
				}
				row.Number, row.IsWeight = terms[degree], e.isWeight[c.memo]
			}
			in.Line = a.line
			e.grader.Add(row)
		}
		rows = rows[warmed:]
	}
}

// warm prepares the table for the individuals and degrees of the first rows, and returns how many rows.
func (e *emitter) warm(rows []assertion) (n int) {
	hashes := make([]uint32, 0, rdf.WarmBatch)
	for ; n < len(rows) && len(hashes)+3 <= rdf.WarmBatch; n++ {
		for _, p := range [...]part{subject, object, degree} {
			if c := &rows[n].cells[p]; c.isNew {
				hashes = append(hashes, c.hash)
			}
		}
	}
	e.in.Terms.Warm(hashes)
	return n
}

func (e *emitter) intern(c *cell, text []byte) rdf.Term {
	if c.kind == tabular.IRICell || c.kind == tabular.BareCell {
		return e.in.Terms.HashedIRI(text, c.hash)
	}
	return tabular.Intern(e.in.Terms, text, c.kind)
}
