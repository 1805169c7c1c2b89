package main

import (
	"bytes"
	"runtime"
	"testing"
)

func TestAPeakIsTheProgramsOwn(t *testing.T) {
	const MiB = 1 << 20
	ballast := bytes.Repeat([]byte{1}, 100*MiB)
	got := peakBytes(t.Context(), []string{"dd", "if=/dev/zero", "of=/dev/null", "bs=30M", "count=1"})
	runtime.KeepAlive(ballast)
	if got < 30*MiB || got > 60*MiB {
		t.Errorf("a program with a buffer of 30 MiB peaks at %d MiB", got/MiB)
	}
}
