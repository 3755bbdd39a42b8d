package main

import (
	"os"
	"runtime/debug"
	"sync"
)

// collectOften keeps the peak of memory near what is in use. The heap is a few large arrays
// without pointers, so that costs little.
var collectOften = sync.OnceFunc(func() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25)
	}
})

// tidyHeap gives back what reading has freed, which lies in pieces too small for the arrays to come.
func tidyHeap(assertions int) {
	if assertions > 1e6 {
		debug.FreeOSMemory()
	}
}
