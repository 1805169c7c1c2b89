package work_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"example.com/burdetjohnson/internal/engine/work"
)

// spin spends until it is told to stop, and returns why.
func spin(b *work.Budget) error {
	for {
		if err := b.Spend(10); err != nil {
			return err
		}
	}
}

func TestARationEndsExactlyAndOnlyItsOwnStep(t *testing.T) {
	b := work.Until(t.Context())
	err := b.Ration(1000, func() error {
		if err := b.Ration(1e9, func() error { return spin(b) }); !errors.Is(err, work.ErrRation) || b.Spent() != 1000 {
			t.Errorf("an inner ration stops at %d with %v", b.Spent(), err)
		}
		return b.Spend(0)
	})
	if !errors.Is(err, work.ErrRation) || b.Spend(1e6) != nil {
		t.Errorf("the outer step ends with %v, and then the budget says %v", err, b.Err())
	}
}

// lateTimer is a context whose deadline has passed, though it has not noticed, as in WebAssembly.
type lateTimer struct{ context.Context }

func (lateTimer) Deadline() (time.Time, bool) { return time.Unix(0, 0), true }

func TestTheContextAndTheMonitorStopTheWork(t *testing.T) {
	if err := spin(work.Until(lateTimer{t.Context()})); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("past the deadline: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	b := work.Until(ctx)
	b.Monitor = func() error {
		if b.Spent() > 1e6 {
			cancel()
		}
		return nil
	}
	if err := spin(b); !errors.Is(err, context.Canceled) || b.Spent() > 1.2e6 || !errors.Is(b.Stopped(), context.Canceled) {
		t.Errorf("stopped at %d with %v", b.Spent(), err)
	}
}

func TestMemoryIsHeldAndReleased(t *testing.T) {
	b := work.New(t.Context(), 100)
	if b.Hold(60) != nil || !errors.Is(b.Hold(41), work.ErrMemory) {
		t.Error("60 and 41 bytes both fit in 100, or neither")
	}
	if b.Release(60); b.Hold(100) != nil {
		t.Errorf("there is room for %d after the release", b.Room())
	}
}
