package bjkit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"reflect"
	"strings"
	"sync"
	"time"
)

// errInterrupted is the cause of a context that the cell's interrupt ended.
var errInterrupted = fmt.Errorf("the cell was interrupted: %w", context.Canceled)

// wasInterrupted tells the cell's interrupt from the end of a context that the user gave.
func wasInterrupted(ctx context.Context) bool { return errors.Is(context.Cause(ctx), errInterrupted) }

// interrupted ends at the cell's first interrupt.
var interrupted, noteInterrupt = context.WithCancel(context.Background())

// endOfGrace returns the deadline of all the jobs that begin after an interrupt. They get a little
// time, to show what was finished. Later ones stop at once, so that one interrupt ends a loop over many helpers.
var endOfGrace = sync.OnceValue(func() time.Time { return time.Now().Add(1500 * time.Millisecond) })

// interruptible returns a context that the cell's interrupt cancels. Between
// jobs nothing listens for one, so it ends the process, and the kernel says so.
func interruptible(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(parent)
	signals, released := make(chan os.Signal, 1), make(chan struct{})
	signal.Notify(signals, os.Interrupt)
	var graceOver <-chan time.Time
	if interrupted.Err() != nil {
		left := time.Until(endOfGrace())
		graceOver = time.After(left)
		if left <= 0 {
			cancel(errInterrupted)
		}
	}
	var listener sync.WaitGroup
	listener.Go(func() {
		select {
		case <-released:
			return
		case <-signals:
			noteInterrupt()
		case <-graceOver:
		}
		cancel(errInterrupted)
	})
	return ctx, func() {
		signal.Stop(signals)
		close(released)
		listener.Wait()
		if len(signals) > 0 {
			noteInterrupt()
		}
		cancel(nil)
	}
}

// watchCall is for a call of the user's own function f, which no context can stop. The cell
// fails if it is interrupted and the call does not return soon. Defer the function that it returns.
func watchCall(f any) (returned func()) {
	const patience = 700 * time.Millisecond
	if !inCell() {
		return func() {}
	}
	done := make(chan struct{})
	stop := context.AfterFunc(interrupted, func() {
		select {
		case <-done:
		case <-time.After(patience):
			name := strings.TrimSpace("function " + functionName(reflect.ValueOf(f)))
			must(fmt.Errorf("the cell was interrupted in your %s, which had not returned: look there for a loop that never ends", name))
		}
	})
	return func() {
		stop()
		close(done)
	}
}
