package engine

import (
	"sync"
	"sync/atomic"
)

// atOnce calls work for each number below n, on a goroutine each.
func atOnce(n int, work func(i int)) {
	var wg sync.WaitGroup
	for i := 1; i < n; i++ {
		wg.Go(func() { work(i) })
	}
	work(0)
	wg.Wait()
}

// parallel calls work on ranges that cover [0, n), with a tally of the goroutine's own.
// It stops early, and reports false, if a call does or the context is done.
func (r *refiner) parallel(n int, work func(lo, hi int, t *tally) bool) bool {
	const grain = 1 << 11
	var next atomic.Int64
	var failed atomic.Bool
	run := func(t *tally) {
		for !failed.Load() {
			lo := int(next.Add(grain)) - grain
			if lo >= n {
				return
			}
			if r.ctx.Err() != nil || !work(lo, min(lo+grain, n), t) {
				failed.Store(true)
			}
		}
	}
	var wg sync.WaitGroup
	for range min(r.Threads, n/grain) - 1 {
		wg.Go(func() { run(new(tally)) })
	}
	run(&r.table)
	wg.Wait()
	return !failed.Load()
}
