//go:build !linux

package main

import (
	"errors"
	"os"
	"time"
)

// Elsewhere the cap is on the clock, and memory is not measured.
const canCapCPU = false

func cpuTime(int) (time.Duration, error) { return 0, errors.ErrUnsupported }

func peakBytes(*os.ProcessState) int64 { return 0 }
