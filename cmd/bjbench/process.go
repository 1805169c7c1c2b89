package main

import (
	"bytes"
	"cmp"
	"context"
	"os"
	"os/exec"
	"slices"
	"time"
)

// A command is a program to measure.
type command struct {
	args    []string
	dir     string
	env     []string      // besides this process's own
	timeout time.Duration // on the clock
	cpuCap  time.Duration // in place of the timeout, where the system can enforce it
}

// An execution is what one process did and used.
type execution struct {
	stdout, stderr string
	exitCode       int
	stopped        bool // by the timeout or the cap
	wall, cpu      time.Duration
}

// execute returns an error only if the program could not be run or ctx ended.
func (c command) execute(ctx context.Context) (execution, error) {
	timeout := c.timeout
	if c.cpuCap > 0 && canCapCPU {
		timeout = 30 * c.cpuCap // only for a process that hangs
	}
	limited, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	cmd := exec.CommandContext(limited, c.args[0], c.args[1:]...)
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = c.dir, append(os.Environ(), c.env...), &stdout, &stderr
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return execution{}, err
	}
	if c.cpuCap > 0 && canCapCPU {
		go stopAtCap(limited, cmd.Process.Pid, c.cpuCap, cancel)
	}
	err := cmd.Wait()
	wall := time.Since(start)
	if cmd.ProcessState == nil || ctx.Err() != nil {
		return execution{}, cmp.Or(ctx.Err(), err)
	}
	state := cmd.ProcessState
	return execution{
		stdout: stdout.String(), stderr: stderr.String(), exitCode: state.ExitCode(),
		wall: wall, cpu: state.UserTime() + state.SystemTime(),
		stopped: !state.Success() && limited.Err() != nil,
	}, nil
}

// stopAtCap calls stop once the process has used so much processor time.
func stopAtCap(ctx context.Context, pid int, limit time.Duration, stop func()) {
	for left := limit; left > 0; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(max(left, time.Millisecond)):
		}
		used, err := cpuTime(pid)
		if err != nil { // it has just ended
			return
		}
		left = limit - used
	}
	stop()
}

// median repeats a run until they have taken long enough, and returns the middle one by the given time.
func median(enough time.Duration, execute func() (execution, error), by func(execution) time.Duration) (execution, error) {
	const mostRuns = 9
	var runs []execution
	for spent := time.Duration(0); len(runs) < mostRuns && (spent < enough || len(runs)%2 == 0); {
		e, err := execute()
		if err != nil {
			return e, err
		}
		runs = append(runs, e)
		spent += by(e)
	}
	slices.SortFunc(runs, func(a, b execution) int { return cmp.Compare(by(a), by(b)) })
	return runs[len(runs)/2], nil
}
