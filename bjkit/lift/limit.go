package lift

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/burdetjohnson/internal/engine/work"
)

// Reason says why a run stopped before its iterations ran out.
type Reason string

// The reasons for which a run is cut short. Its finished iterations are kept.
const (
	TimeLimit   Reason = "time limit"
	MemoryLimit Reason = "memory limit"
	Interrupted Reason = "interrupted" // the context ended
)

var errMemoryLimit = errors.New("the memory limit was met")

// A lateStartError is the error of a time limit that ran out before step 0 was finished.
type lateStartError time.Duration

func (e lateStartError) Error() string {
	return fmt.Sprintf("the time limit of %v ran out before the run had its first bound", time.Duration(e))
}

func (lateStartError) Unwrap() error { return context.DeadlineExceeded }

// expired is the context's error. It reads the clock too, since in WebAssembly a busy loop keeps a timer from firing.
func expired(ctx context.Context) error { return work.Until(ctx).Err() }

// limited climbs under the settings' time limit. The climb returns the run so
// far, if it has one, with the error that cut it short.
func (s Settings) limited(ctx context.Context, climb func(context.Context) (*Run, error)) (*Run, error) {
	timed := ctx
	if s.TimeLimit > 0 {
		var cancel context.CancelFunc
		timed, cancel = context.WithTimeout(ctx, s.TimeLimit)
		defer cancel()
	}
	run, err := climb(timed)
	var reason Reason
	switch {
	case err == nil:
		return run, nil
	case errors.Is(err, errMemoryLimit):
		reason, err = MemoryLimit, nil
	case expired(timed) == nil || !errors.Is(err, expired(timed)):
		return nil, err
	case expired(ctx) != nil:
		reason = Interrupted
	case run == nil:
		return nil, lateStartError(s.TimeLimit)
	default:
		reason, err = TimeLimit, nil
	}
	if run != nil {
		run.Reason = reason
	}
	return run, err
}

// The sizes below are upper estimates in bytes, with the maps, queues and
// remembered values of Δ that go with each item. They are counted, so a run
// meets its memory limit at the same step on every machine.
const (
	stepBytes   = 600
	memberBytes = 900
	rowBytes    = 200
	numberBytes = 24
)

// size returns the memory that the step and its new candidates take.
func (s *Step) size() int64 {
	f := s.Form()
	point, weights := len(f.Costs)*numberBytes, (len(f.G)+2*len(f.H))*numberBytes
	member := memberBytes + 3*point + 4*weights
	bytes := stepBytes + (len(s.change.added)+len(s.Batch))*member
	if s.Adjustment != nil { // with its parameters, and more witnesses for each candidate
		bytes += (len(s.Adjustment.Rows)+6)*(rowBytes+2*point+weights) + len(s.change.added)*member
	}
	return int64(bytes)
}
