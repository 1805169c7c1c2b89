package main

import (
	"context"
	"strconv"
	"strings"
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

// peakBytes runs the program for the most memory that it takes, or returns 0 if that cannot be had.
// A child's peak starts at its parent's, so a small shell starts the program, and leaves it to us.
func (c command) peakBytes(ctx context.Context) int64 {
	if unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) != nil {
		return 0
	}
	ctx, cancel := context.WithTimeout(ctx, c.timeout)
	defer cancel()
	c.args = append([]string{"sh", "-c", `"$@" >/dev/null 2>&1 & exec echo $!`, "sh"}, c.args...)
	shell, err := c.execute(ctx)
	pid, _ := strconv.Atoi(strings.TrimSpace(shell.stdout))
	if err != nil || pid <= 0 {
		return 0
	}
	defer context.AfterFunc(ctx, func() { _ = unix.Kill(pid, unix.SIGKILL) })()
	var usage unix.Rusage
	if _, err := unix.Wait4(pid, nil, 0, &usage); err != nil {
		return 0
	}
	return int64(usage.Maxrss) << 10 //nolint:unconvert // it has 32 bits on some processors
}
