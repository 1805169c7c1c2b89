package bjkit

import (
	"context"
	"errors"
	"testing"

	"example.com/burdetjohnson/internal/study/explore"
)

// fuse is a context that is cancelled once it has been looked at a number of times.
type fuse struct {
	context.Context
	cancel func()
	looks  int
}

func (f *fuse) Err() error {
	if f.looks--; f.looks < 0 {
		f.cancel()
	}
	return f.Context.Err()
}

// An explorer cancels a frame whenever a slider moves on, so every moment must be a safe one.
func TestAFrameCanBeCancelledAtAnyMoment(t *testing.T) {
	for _, name := range []string{"one variable", "removed", "maximised, free"} {
		v := oddRuns()[name].variant()
		v.form = nil
		for looks, finished := 0, false; !finished; looks += 1 + looks/20 {
			ctx, cancel := context.WithCancel(t.Context())
			lit := &fuse{ctx, cancel, looks}
			run := v.corner(lit).iterate(explore.Leg{Settings: v.settings, Until: 3})
			err := run.Err()
			if err == nil {
				_, err = run.frames(lit, []int{run.Iterations()}, nil)
			}
			if finished = lit.looks >= 0; finished != (err == nil) || err != nil && !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, cancelled after %d looks: got error %v", name, looks, err)
			}
			cancel()
		}
	}
}
