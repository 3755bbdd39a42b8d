package rdf

import (
	"cmp"
	"io"
	"iter"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"fdlmin/internal/base/parallel"
)

// A Batch is some consecutive subjects of a [Bulk], with their statements.
type Batch struct {
	First      int // the index of Subjects[0] in the bulk
	Subjects   []Term
	Statements []Statement // of all the subjects
	ends       []int       // of each subject's statements
}

// All yields the index in the bulk of each subject, with its statements.
func (b *Batch) All() iter.Seq2[int, []Statement] {
	return func(yield func(int, []Statement) bool) {
		start := 0
		for i, end := range b.ends {
			if !yield(b.First+i, b.Statements[start:end:end]) {
				return
			}
			start = end
		}
	}
}

// Prefetch brings the texts of the batch's subjects and objects into the cache. In a large graph each is two
// cache misses. They overlap in these short loops, as they cannot while a writer copies one text after another.
func (b *Batch) Prefetch(terms *Terms) {
	sum := 0
	for _, s := range b.Subjects {
		sum += len(terms.Text(s))
	}
	for _, st := range b.Statements {
		sum += len(terms.Text(st.O))
	}
	for _, st := range b.Statements {
		if text := terms.Text(st.O); text != "" {
			sum += int(text[0]) + int(text[len(text)-1])
		}
	}
	runtime.KeepAlive(sum)
}

// batchSize is about how many statements make a batch, whose names and output then stay in the cache.
const batchSize = 2048

// grain returns how many subjects make a batch, judging by a sample.
func (b *Bulk) grain() int {
	const sample = 100
	var statements []Statement
	subjects, total := 0, 0
	for i := 0; i < len(b.Subjects); i += 1 + len(b.Subjects)/sample {
		statements = b.Describe(statements[:0], i)
		subjects, total = subjects+1, total+1+len(statements)
	}
	return max(1, batchSize*subjects/max(1, total))
}

var batches = sync.Pool{New: func() any { return new(Batch) }}

// describe calls use with the batch of the subjects from lo up to hi.
func (b *Bulk) describe(lo, hi int, use func(*Batch)) {
	batch := batches.Get().(*Batch)
	defer batches.Put(batch)
	*batch = Batch{lo, b.Subjects[lo:hi], batch.Statements[:0], batch.ends[:0]}
	for i := lo; i < hi; i++ {
		batch.Statements = b.Describe(batch.Statements, i)
		batch.ends = append(batch.ends, len(batch.Statements))
	}
	use(batch)
	batch.Subjects = nil
}

// Write has format append the text of each batch, on so many goroutines at once, and writes the
// texts in order. What format appends for a subject must not depend on where its batch starts.
// Write returns the error that comes first in the output. A nil Bulk writes nothing.
func (b *Bulk) Write(w io.Writer, threads int, format func(dst []byte, batch *Batch) ([]byte, error)) error {
	if b == nil {
		return nil
	}
	var (
		mu       sync.Mutex
		fault    error
		faultyAt atomic.Int64 // the first subject of the fault's batch
	)
	faultyAt.Store(math.MaxInt64)
	err := parallel.Write(w, threads, len(b.Subjects), b.grain(), func(dst []byte, lo, hi int) []byte {
		if faultyAt.Load() < int64(lo) {
			return dst
		}
		var err error
		b.describe(lo, hi, func(batch *Batch) { dst, err = format(dst, batch) })
		if err == nil {
			return dst
		}
		mu.Lock()
		defer mu.Unlock()
		if int64(lo) < faultyAt.Load() {
			fault = err
			faultyAt.Store(int64(lo))
		}
		return dst[:0]
	})
	return cmp.Or(fault, err)
}
