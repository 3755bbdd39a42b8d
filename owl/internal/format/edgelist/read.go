package edgelist

import (
	"bytes"
	"cmp"
	"strings"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// The names, in the input's namespace, that a table implies.
const (
	defaultRole    = "edge"
	degreeProperty = "degree"
)

// Read sends the rows of a table to in.Sink. If the table has degrees, each triple is followed
// by a reifier of it with the property "degree". The format only breaks ties: the delimiter is
// told from the text.
func Read(in *rdf.Input, delimiter byte, reading *tabular.Reading) error {
	settings, err := parseSettings(strings.Join(reading.Columns, ","))
	if err != nil {
		return err
	}
	from := source{r: in.R, name: in.Name}
	layout, err := findLayout(in, &from, settings, delimiter)
	if layout == nil {
		return err
	}
	namespace := cmp.Or(in.Namespace, rdf.PlainNS)
	in.Sink.Prefix("", namespace)
	rows := &batcher{scanner: newScanner(from, layout.delimiter), layout: layout, namespace: namespace}
	e := newEmitter(in, layout, namespace)
	if in.Serial || from.atEOF {
		for b := new(batch); ; {
			rows.fillBatch(b)
			e.emit(b)
			if last, err := b.isLast(); last {
				return err
			}
		}
	}
	return pipe(rows, e)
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
			if full <- b; last {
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

// An emitter interns batches and sends them to the sink.
type emitter struct {
	in       *rdf.Input
	recent   [parts][memos]rdf.Term
	property rdf.Term // of degrees; 0 if there are none
}

func newEmitter(in *rdf.Input, l *layout, namespace string) *emitter {
	e := &emitter{in: in}
	switch {
	case l.columns[role] != none:
	case l.concepts:
		e.recent[role][0] = rdf.Type
	default:
		e.recent[role][0] = in.Terms.IRIString(namespace + defaultRole)
	}
	if l.columns[degree] != none {
		e.property = in.Terms.IRIString(namespace + degreeProperty)
	}
	return e
}

func (e *emitter) emit(b *batch) {
	// The slice is taken out of b, which may share a cache line with the batch being filled.
	in, text, start := e.in, b.text, uint32(0)
	for o, line := range b.oddities {
		if line > 0 {
			in.Line = line
			oddity(o).report(in)
		}
	}
	for rows := b.rows; len(rows) > 0; {
		warmed := e.warm(rows)
		for i := range rows[:warmed] {
			a := &rows[i]
			var row [parts]rdf.Term
			for p := range a.cells {
				c := &a.cells[p]
				if c.kind != repeatedCell {
					e.recent[p][c.memo], start = e.intern(c, text[start:c.end]), c.end
				}
				row[p] = e.recent[p][c.memo]
			}
			in.Line = a.line
			t := rdf.Triple{S: row[subject], P: row[role], O: row[object]}
			in.Sink.Triple(t.S, t.P, t.O)
			if e.property != 0 {
				reifier := in.Terms.NewBlank()
				in.Sink.Reifies(reifier, t)
				in.Sink.Triple(reifier, e.property, row[degree])
			}
		}
		rows = rows[warmed:]
	}
}

// warm prepares the table for the individuals and degrees of the first rows, and returns how many rows.
func (e *emitter) warm(rows []assertion) (n int) {
	hashes := make([]uint32, 0, rdf.WarmBatch)
	for ; n < len(rows) && len(hashes)+3 <= rdf.WarmBatch; n++ {
		for _, p := range [...]part{subject, object, degree} {
			if c := &rows[n].cells[p]; c.kind != repeatedCell {
				hashes = append(hashes, c.hash)
			}
		}
	}
	e.in.Terms.Warm(hashes)
	return n
}

func (e *emitter) intern(c *cell, text []byte) rdf.Term {
	terms := e.in.Terms
	switch c.kind {
	case iriCell:
		return terms.HashedIRI(text, c.hash)
	case decimalCell:
		return terms.Literal(text, rdf.XSDDecimal)
	case doubleCell:
		return terms.Literal(text, rdf.XSDDouble)
	case blankCell:
		return terms.Blank(text)
	}
	tag, lexical, _ := bytes.Cut(text, []byte{' '})
	if c.kind == langCell {
		return terms.LangLiteral(lexical, tag)
	}
	return terms.Literal(lexical, terms.IRI(tag))
}
