package main

import (
	"os"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const canCapCPU = true

// cpuTime returns the processor time that a running process has used so far. It
// is exact, where RLIMIT_CPU counts ticks and fires early on a busy machine.
func cpuTime(pid int) (time.Duration, error) {
	const scheduled = 2 // with the shift, as clock_getcpuclockid(3) forms the clock's id
	var used unix.Timespec
	err := unix.ClockGettime(int32(^pid<<3|scheduled), &used)
	return time.Duration(used.Nano()), err
}

func peakBytes(state *os.ProcessState) int64 {
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		return int64(usage.Maxrss) << 10 //nolint:unconvert // it has 32 bits on some processors
	}
	return 0
}
