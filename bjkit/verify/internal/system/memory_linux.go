package system

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// Has reports whether the process may take this much more memory. Under a
// cap such as ulimit -v, the runtime would find that out by crashing.
func Has(bytes int) bool {
	const reserve = 160 << 20 // the heap and new threads take address space 64 MiB at a time
	var all, data, other uint64
	pages, err := os.ReadFile("/proc/self/statm")
	if err == nil {
		_, err = fmt.Sscan(string(pages), &all, &other, &other, &other, &other, &data)
	}
	allows := func(resource int, used uint64) bool {
		limit := syscall.Rlimit{Cur: math.MaxUint64}
		_ = syscall.Getrlimit(resource, &limit) // a cap that cannot be read counts as none
		return used*uint64(os.Getpagesize())+uint64(bytes)+reserve <= limit.Cur
	}
	return err != nil || allows(syscall.RLIMIT_AS, all) && allows(syscall.RLIMIT_DATA, data)
}
