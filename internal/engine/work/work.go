// Package work is the one budget that every long loop of the engine answers to.
//
// Work is counted, never timed, so every choice that rests on it repeats on any
// machine. A unit is about a nanosecond. The clock and the context can only stop
// a computation, never steer it.
package work

import (
	"context"
	"errors"
	"math"
	"time"
)

var (
	// ErrMemory means that the data would pass the budget's memory.
	ErrMemory = errors.New("the memory limit is reached")

	// ErrRation means that the work allowed by [Budget.Ration] is used up.
	ErrRation = errors.New("the work allowed is used up")
)

// Unlimited is a limit on work or memory that is never met.
const Unlimited int64 = math.MaxInt64 / 4

// pollEvery is the work between looks at the context.
const pollEvery = 1 << 16

// Budget counts work and memory for one goroutine.
type Budget struct {
	Pivots int64 // of every simplex method that has answered to this budget

	// Monitor, if set, is called whenever the budget looks at its context. An error from it stops the work.
	Monitor func() error

	ctx      context.Context
	watcher  func() error // of the step under way, or nil
	stopped  error        // the context's or the monitor's, once seen
	spent    int64
	ration   int64 // the work at which ErrRation starts
	nextPoll int64

	held, memory int64
}

// New returns a budget of so many bytes, which ends with the context.
func New(ctx context.Context, memory int64) *Budget {
	return &Budget{ctx: ctx, memory: memory, ration: Unlimited}
}

// Until returns a budget whose only limit is the context.
func Until(ctx context.Context) *Budget { return New(ctx, Unlimited) }

// Spend counts work. Its error is the context's or [ErrRation], and means stop.
func (b *Budget) Spend(units int) error {
	b.spent += int64(units)
	if b.spent < b.nextPoll {
		return nil
	}
	return b.Err()
}

// Charge counts the work of a step that is short, and so need not stop.
func (b *Budget) Charge(units int) { b.spent += int64(units) }

// Err returns the reason to stop now, or nil.
func (b *Budget) Err() error {
	if b.stopped == nil {
		b.stopped = b.ctx.Err()
	}
	// In WebAssembly a busy loop keeps the context's timer from firing.
	if deadline, ok := b.ctx.Deadline(); ok && b.stopped == nil && !time.Now().Before(deadline) {
		b.stopped = context.DeadlineExceeded
	}
	if b.stopped == nil && b.Monitor != nil {
		b.stopped = b.Monitor()
	}
	b.nextPoll = 0
	if b.stopped != nil {
		return b.stopped
	}
	if b.watcher != nil {
		if err := b.watcher(); err != nil {
			return err
		}
	}
	if b.spent >= b.ration {
		return ErrRation
	}
	b.nextPoll = min(b.spent+pollEvery, b.ration)
	return nil
}

// Stopped returns the error of the context or the monitor, if the work has been told of one.
func (b *Budget) Stopped() error { return b.stopped }

// Spent returns the work so far.
func (b *Budget) Spent() int64 { return b.spent }

// Ration runs an optional step with at most so much further work, and returns its error.
func (b *Budget) Ration(units int64, step func() error) error {
	outer := b.ration
	b.ration, b.nextPoll = min(outer, b.spent+min(units, Unlimited)), 0
	defer func() { b.ration = outer }()
	return step()
}

// Watch runs a step, and calls the watcher whenever the budget looks at its context. An error from it stops that step alone.
func (b *Budget) Watch(watcher, step func() error) error {
	outer := b.watcher
	b.watcher = watcher
	defer func() { b.watcher = outer }()
	return step()
}

// Lend moves so much of the limit on memory to another budget, or back from it if it is negative.
func (b *Budget) Lend(to *Budget, bytes int64) { b.memory, to.memory = b.memory-bytes, to.memory+bytes }

// Hold counts memory that is about to be taken, unless it would pass the limit.
func (b *Budget) Hold(bytes int64) error {
	if bytes > b.Room() {
		return ErrMemory
	}
	b.held += bytes
	return nil
}

// Release gives back memory that was held.
func (b *Budget) Release(bytes int64) { b.held -= bytes }

// Room returns the memory that can still be held.
func (b *Budget) Room() int64 { return b.memory - b.held }
