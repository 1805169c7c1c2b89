package main

import (
	"bytes"
	"runtime"
	"testing"
	"time"
)

func TestAPeakIsTheProgramsOwn(t *testing.T) {
	const MiB = 1 << 20
	ballast := bytes.Repeat([]byte{1}, 100*MiB)
	got := command{args: []string{"dd", "if=/dev/zero", "of=/dev/null", "bs=30M", "count=1"}, timeout: time.Minute}.peakBytes(t.Context())
	runtime.KeepAlive(ballast)
	if got < 30*MiB || got > 60*MiB {
		t.Errorf("a program with a buffer of 30 MiB peaks at %d MiB", got/MiB)
	}
}

// The test would not end if the program were left to run.
func TestAPeakRunKeepsToItsTimeout(t *testing.T) {
	if got := (command{args: []string{"sleep", "3600"}, timeout: 50 * time.Millisecond}).peakBytes(t.Context()); got > 30<<20 {
		t.Errorf("sleep peaks at %d bytes", got)
	}
}
