package main

import (
	"errors"
	"math"
	"runtime/debug"
	"strconv"
	"strings"
	"time"
)

// timeLimitFlag returns the setter of --time-limit.
func timeLimitFlag(target *time.Duration) func(string) error {
	return func(text string) error {
		if _, err := strconv.ParseFloat(text, 64); err == nil {
			text += "s"
		}
		limit, err := time.ParseDuration(text)
		if err != nil || limit < 0 {
			return errors.New("write a time such as 30s or 2m, or 0 for no limit")
		}
		*target = limit
		return nil
	}
}

// memoryLimitFlag returns the setter of --memory-limit.
func memoryLimitFlag(target *int64) func(string) error {
	return func(text string) error {
		const least = 16 << 20
		number := strings.TrimRight(text, "KMGTIBkmgtib ")
		unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text[len(number):])), "B"), "I")
		size, err := strconv.ParseFloat(number, 64)
		if unit != "" {
			size = math.Ldexp(size, 10*(strings.Index("KMGT", unit)+1))
		}
		if err != nil || len(unit) > 1 || !(size >= least && size < 1<<60) {
			return errors.New("write a size of at least 16MiB, such as 500MiB or 4GiB")
		}
		*target = int64(size)
		return nil
	}
}

// tuneCollector lets the garbage collector rest during a short search, and makes
// it keep a long one within the limit. It returns the function that undoes that.
func tuneCollector(memoryLimit int64) (restore func()) {
	percent, limit := debug.SetGCPercent(400), debug.SetMemoryLimit(memoryLimit/8*7)
	return func() {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}
}
