// Package parallel spreads a loop over goroutines. What it yields never depends on how many.
package parallel

import (
	"io"
	"runtime"
	"sync"
	"sync/atomic"
)

// Threads returns how many goroutines a caller's option asks for: 0 means one a processor.
func Threads(option int) int {
	if option <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return min(option, 256)
}

// For calls work on disjoint ranges of at most grain indices that together cover [0, n).
func For(threads, n, grain int, work func(lo, hi int)) {
	var next atomic.Int64
	run := func() {
		for {
			lo := int(next.Add(int64(grain))) - grain
			if lo >= n {
				return
			}
			work(lo, min(lo+grain, n))
		}
	}
	var wg sync.WaitGroup
	for range min(threads, (n+grain-1)/grain) - 1 {
		wg.Go(run)
	}
	run()
	wg.Wait()
}

// Write formats [0, n) in ranges of grain indices and writes the pieces in order.
// It holds one piece a goroutine, and stops at the first error.
func Write(w io.Writer, threads, n, grain int, format func(dst []byte, lo, hi int) []byte) error {
	var (
		mu      sync.Mutex
		turn    = sync.NewCond(&mu)
		written int
		err     error
		failed  atomic.Bool
		buffers = sync.Pool{New: func() any { return new([]byte) }}
	)
	For(threads, n, grain, func(lo, hi int) {
		buffer := buffers.Get().(*[]byte)
		defer buffers.Put(buffer)
		if !failed.Load() {
			*buffer = format((*buffer)[:0], lo, hi)
		}
		mu.Lock()
		defer mu.Unlock()
		for written != lo {
			turn.Wait()
		}
		if err == nil {
			_, err = w.Write(*buffer)
			failed.Store(err != nil)
		}
		written = hi
		turn.Broadcast()
	})
	return err
}
