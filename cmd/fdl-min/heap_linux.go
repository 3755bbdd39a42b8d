package main

import (
	"os"
	"runtime/debug"
	"strings"
	"syscall"
)

// reserveHeap prepares so many bytes of the heap to be backed by huge pages, which takes no
// memory until they are used. A large run otherwise spends a fifth of its time in page faults.
//
// Most Linux systems give huge pages only on request, and Go has no way to make one for the
// heap to come. So the heap is grown by blocks that are never touched, the request is made for
// those, and they are freed for later allocations to reuse.
func reserveHeap(bytes int64) {
	const block = 32 << 20
	var system syscall.Sysinfo_t
	if bytes < block || addressSpaceIsScarce() || syscall.Sysinfo(&system) != nil {
		return
	}
	collectOften()
	percent := debug.SetGCPercent(-1) // or a block would be freed and cleared for the next
	for range min(uint64(bytes), uint64(system.Totalram)*uint64(system.Unit)/2) / block {
		_ = syscall.Madvise(make([]byte, block), syscall.MADV_HUGEPAGE) // only a hint
	}
	debug.FreeOSMemory()
	debug.SetGCPercent(percent)
}

// addressSpaceIsScarce reports whether memory that is mapped and never used counts against a limit.
func addressSpaceIsScarce() bool {
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) != nil || int64(limit.Cur) != -1 {
			return true
		}
	}
	policy, err := os.ReadFile("/proc/sys/vm/overcommit_memory")
	return err != nil || strings.HasPrefix(string(policy), "2") || os.Getenv("GOMEMLIMIT") != ""
}
