package load

import "fdlmin/owl/internal/rdf"

const chunkSize = 1 << 16

// A chunk is some of the rows that have been collected.
type chunk struct {
	rows  []rdf.Triple // a row with no predicate has been taken out
	folds []fold       // by ascending row
	piles []pile       // of each row, once it has been rewritten as its place
	// explicit has a bit for each row that was given to Assert, or is nil if none was.
	explicit *[chunkSize / 64]uint64
}

// fully stands for the degree of a row that was given to Assert without one. It is no literal.
const fully = rdf.Nil

func (ch *chunk) markExplicit(row int) {
	if ch.explicit == nil {
		ch.explicit = new([chunkSize / 64]uint64)
	}
	ch.explicit[row/64] |= 1 << (row % 64)
}

func (ch *chunk) isExplicit(row int) bool {
	return ch.explicit != nil && ch.explicit[row/64]>>(row%64)&1 != 0
}

// A fold is a literal about a row, and the scaffolding that said so.
type fold struct {
	node, property, value rdf.Term
	row                   uint16
	style                 rdf.Style
	asserted              bool // the row was also stated by itself
}

// indexed yields the index of each row, with its degree's literal, or fully, or 0.
func (ch *chunk) indexed(yield func(int, rdf.Term) bool) {
	folds := ch.folds
	for i := range ch.rows {
		var value rdf.Term
		if len(folds) > 0 && int(folds[0].row) == i {
			value, folds = folds[0].value, folds[1:]
		} else if ch.isExplicit(i) {
			value = fully
		}
		if ch.rows[i].P != 0 && !yield(i, value) {
			return
		}
	}
}

// lookahead is how many rows are warmed at a time.
const lookahead = 256

// warm brings into the cache what a map holds for the subjects of the rows from i on, and for
// their objects if asked.
func warm[V ~uint16 | ~uint32](m *rdf.Map[V], ch *chunk, i int, objects bool) {
	if !m.IsLarge() {
		return
	}
	var buffer [2*lookahead + 1]rdf.Term
	terms := buffer[:1]
	rows := ch.rows[i:min(i+lookahead, len(ch.rows))]
	for _, t := range rows {
		if t.S != terms[len(terms)-1] {
			terms = append(terms, t.S)
		}
	}
	if objects {
		for _, t := range rows {
			terms = append(terms, t.O)
		}
	}
	rdf.Warm(m, terms)
}

// findAsserted returns a recent row that is t and has no fold, or -1, and where its fold belongs.
// OWL API writes the axioms about an individual's assertions after all of those.
func (ch *chunk) findAsserted(t rdf.Triple) (row, at int) {
	const recent = 32
	at = len(ch.folds)
	for row = len(ch.rows) - 1; row >= max(0, len(ch.rows)-recent) && ch.rows[row].S == t.S; row-- {
		if at > 0 && int(ch.folds[at-1].row) == row {
			at--
		} else if ch.rows[row] == t && !ch.isExplicit(row) {
			return row, at
		}
	}
	return -1, 0
}
