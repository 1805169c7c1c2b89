//go:build !linux

package main

import (
	"context"
	"errors"
	"time"
)

// Elsewhere the cap is on the clock, and memory is not measured.
const canCapCPU = false

func cpuTime(int) (time.Duration, error) { return 0, errors.ErrUnsupported }

func (command) peakBytes(context.Context) int64 { return 0 }
