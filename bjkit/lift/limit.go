package lift

import (
	"context"
	"errors"
	"fmt"
)

// Reason says why a run stopped before its iterations ran out.
type Reason string

// The reasons for which a run is cut short. Its finished iterations are kept.
const (
	TimeLimit   Reason = "time limit"
	MemoryLimit Reason = "memory limit"
	Interrupted Reason = "interrupted" // the context ended
)

var (
	errTimeLimit   = errors.New("the time limit ran out")
	errMemoryLimit = errors.New("the memory limit was met")
)

// limited does work under the settings' time limit. The work returns the run so
// far, if it has one, with the error that cut it short.
func (s Settings) limited(ctx context.Context, work func(context.Context) (*Run, error)) (*Run, error) {
	timed := ctx
	if s.TimeLimit > 0 {
		var cancel context.CancelFunc
		timed, cancel = context.WithTimeout(ctx, s.TimeLimit)
		defer cancel()
	}
	run, err := work(timed)
	var reason Reason
	switch {
	case err == nil:
		return run, nil
	case errors.Is(err, errMemoryLimit):
		reason, err = MemoryLimit, nil
	case timed.Err() == nil || !errors.Is(err, timed.Err()):
		return nil, err
	case ctx.Err() != nil:
		reason = Interrupted
	case run == nil:
		return nil, fmt.Errorf("%w after %v, before the run had its first bound", errTimeLimit, s.TimeLimit)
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
	stepBytes   = 400
	memberBytes = 500
	rowBytes    = 150
	numberBytes = 24
)

// size returns the memory that the step and its new candidates take.
func (s *Step) size() int64 {
	f := s.Form()
	n, slopes := len(f.Costs), len(f.G)+2*len(f.H)
	bytes := stepBytes + 3*n*numberBytes + len(s.change.added)*(memberBytes+(2*n+slopes)*numberBytes)
	if s.Adjustment != nil {
		bytes += (len(s.Adjustment.Rows) + 4) * (rowBytes + (2*n+slopes)*numberBytes)
	}
	return int64(bytes)
}
