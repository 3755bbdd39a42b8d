package rdf

// A Draft is what a [Guesser] makes of a piece: statements in terms of its own. Its table is small enough to stay
// in the cache. Each distinct term is then looked up once in the run's table, in batches whose waits for memory overlap.
type Draft struct {
	// In is like the real input, but with the draft's table, and the draft for its sink. Its R is the guesser's to set.
	In *Input
	// Preamble is the number of lines that the guesser has put before the piece's text, if any.
	Preamble int
	// Kept is the guesser's, for memory that it wants to use again on a later piece.
	Kept any

	records  []record
	prefixes []Prefix
	real     [8][]Term // by shelf and index, the run's term for each of the draft's, or 0 if it is not known yet
	missing  []logged  // those that are not
	hashes   []uint32
}

type record struct {
	terms [4]Term
	line  uint32
	call  call
	kind  uint8 // of the guesser's own
}

// A call is the method that made a record.
type call uint8

const (
	callTriple call = iota
	callReifies
	callGraph
	callAdd
)

// A logged term is one that a draft's table has interned, with the hash of its text once lookUp has begun.
type logged struct {
	term Term
	hash uint32
}

// newDraft reads only those fields of in that never change.
func newDraft(in *Input) *Draft {
	d := new(Draft)
	d.In = &Input{Name: in.Name, Base: in.Base, Namespace: in.Namespace, Strict: in.Strict, Terms: NewTerms(), Sink: d}
	return d
}

// reset empties d. A piece whose names expand to many times its size is left to the reader, which can stream it.
func (d *Draft) reset(pieceSize int) {
	d.records, d.prefixes, d.Preamble = d.records[:0], d.prefixes[:0], 0
	d.In.Line, d.In.Notices, d.In.noticed = 0, nil, nil
	d.In.Terms.restart(1<<16 + 32*pieceSize)
}

func (d *Draft) record(c call, kind uint8, t0, t1, t2, t3 Term) {
	d.records = append(d.records, record{})
	r := &d.records[len(d.records)-1] // to copy a whole record, just written field by field, would stall
	r.terms[0], r.terms[1], r.terms[2], r.terms[3] = t0, t1, t2, t3
	r.line, r.call, r.kind = uint32(d.In.Line-d.Preamble-1), c, kind
}

// Triple implements Sink.
func (d *Draft) Triple(s, p, o Term) { d.record(callTriple, 0, s, p, o, 0) }

// Reifies implements Sink.
func (d *Draft) Reifies(reifier Term, t Triple) { d.record(callReifies, 0, t.S, t.P, t.O, reifier) }

// Graph implements Sink.
func (d *Draft) Graph(name Term) { d.record(callGraph, 0, name, 0, 0, 0) }

// Prefix implements Sink. A piece's prefixes reach the real sink before its statements.
func (d *Draft) Prefix(name, iri string) { d.prefixes = append(d.prefixes, Prefix{name, iri}) }

// Add records something for [Pieces.Commit], with the line of d.In. A term may be 0.
func (d *Draft) Add(kind uint8, terms [4]Term) {
	d.record(callAdd, kind, terms[0], terms[1], terms[2], terms[3])
}

// lookUp finds those of the draft's terms that a snapshot of the run's table has.
func (d *Draft) lookUp(known *Terms) {
	own := d.In.Terms
	for shelf := range own.shelves {
		d.real[shelf] = append(d.real[shelf][:0], make([]Term, own.shelves[shelf].length)...)
	}
	for t := range Term(len(vocabulary)) {
		d.real[iris][t] = t
	}
	for i, l := range own.log { // to hash a text just after it is written would stall on the stores
		own.log[i].hash = Hash(own.text(own.entry(l.term)))
	}
	d.missing = d.missing[:0]
	for i, l := range own.log {
		d.warm(known, own.log, i)
		tag, text, ok := d.spell(l.term, known.file)
		var t Term
		if ok {
			t, _ = known.find(tag, text, l.hash)
		}
		if t == 0 {
			d.missing = append(d.missing, l)
		}
		d.real[l.term.shelf()][l.term.Index()] = t
	}
}

// warm prepares the look-ups from the i-th on, if a batch starts there.
func (d *Draft) warm(ts *Terms, all []logged, i int) {
	if i%WarmBatch != 0 {
		return
	}
	d.hashes = d.hashes[:0]
	for _, l := range all[i:min(i+WarmBatch, len(all))] {
		d.hashes = append(d.hashes, l.hash)
	}
	ts.Warm(d.hashes)
}

// spell returns the tag and text that a term of the draft has in the run's table.
// It fails for a triple term, and for a literal whose datatype or language is not known there yet.
func (d *Draft) spell(t, file Term) (_ tag, text []byte, ok bool) {
	e := d.In.Terms.entry(t)
	detail := Term(0)
	switch e.tag.kind() {
	case Blank:
		detail = file
	case Literal:
		detail = d.real[iris][e.tag.detail()]
	case langLiteral:
		detail = d.real[labels][e.tag.detail()]
	}
	ok = t.shelf() != tripleTerms && (t.shelf() != literals || detail != 0)
	return makeTag(e.tag.kind(), detail), d.In.Terms.text(e), ok
}

// commit interns the terms that are missing, in the order of their first appearance, and replays the records.
// So every term has the number that reading in order would give it.
func (d *Draft) commit(in *Input, line int, commit func(uint8, [4]Term)) {
	own, terms := d.In.Terms, in.Terms
	blanks := terms.skipBlanks(own.blanks)
	real := func(t Term) Term {
		if t >= anonymous {
			return t + blanks
		}
		return d.real[t.shelf()][t.Index()]
	}
	for i, l := range d.missing {
		d.warm(terms, d.missing, i)
		at := &d.real[l.term.shelf()][l.term.Index()]
		if l.term.shelf() != tripleTerms {
			tag, text, _ := d.spell(l.term, terms.file)
			*at = terms.intern(tag, text, l.hash)
		} else {
			parts := own.Triple(l.term)
			*at = terms.TripleTerm(Triple{real(parts.S), real(parts.P), real(parts.O)})
		}
	}
	for _, p := range d.prefixes {
		in.Sink.Prefix(p.Name, p.IRI)
	}
	for i := range d.records {
		r := &d.records[i]
		in.Line = line + int(int32(r.line))
		s, p, o := real(r.terms[0]), real(r.terms[1]), real(r.terms[2])
		switch r.call {
		case callTriple:
			in.Sink.Triple(s, p, o)
		case callReifies:
			in.Sink.Reifies(real(r.terms[3]), Triple{s, p, o})
		case callGraph:
			in.Sink.Graph(s)
		default:
			commit(r.kind, [4]Term{s, p, o, real(r.terms[3])})
		}
	}
}
