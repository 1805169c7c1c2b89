package bjkit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// errInterrupted is the cause of a context that the cell's interrupt ended.
var errInterrupted = fmt.Errorf("the cell was interrupted: %w", context.Canceled)

// wasInterrupted tells the cell's interrupt from the end of a context that the user gave.
func wasInterrupted(ctx context.Context) bool { return errors.Is(context.Cause(ctx), errInterrupted) }

// interrupt records that the cell was interrupted.
var interrupt struct {
	came     atomic.Bool
	grace    sync.Once
	deadline time.Time // of all the jobs that begin afterwards
}

// grace is how long a cell may work after its interrupt, so that it can show what was finished.
// Later jobs stop at once, so that one interrupt ends a loop over many helpers.
const grace = 1500 * time.Millisecond

// interruptible returns a context that the cell's interrupt cancels. Between
// jobs nothing listens for one, so it ends the process, and the kernel says so.
func interruptible(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(parent)
	signals, released := make(chan os.Signal, 1), make(chan struct{})
	signal.Notify(signals, os.Interrupt)
	var graceOver <-chan time.Time
	if interrupt.came.Load() {
		interrupt.grace.Do(func() { interrupt.deadline = time.Now().Add(grace) })
		left := time.Until(interrupt.deadline)
		if graceOver = time.After(left); left <= 0 {
			cancel(errInterrupted)
		}
	}
	var listener sync.WaitGroup
	listener.Go(func() {
		select {
		case <-released:
			return
		case <-signals:
			interrupt.came.Store(true)
		case <-graceOver:
		}
		cancel(errInterrupted)
		giveUpOnUsersFunction(released)
	})
	return ctx, func() {
		signal.Stop(signals)
		close(released)
		listener.Wait()
		if len(signals) > 0 {
			interrupt.came.Store(true)
		}
		cancel(nil)
	}
}

// giveUpOnUsersFunction fails the cell if a job that was told to stop is held up by the user's own code.
func giveUpOnUsersFunction(released <-chan struct{}) {
	const patience = 700 * time.Millisecond
	for {
		select {
		case <-released:
			return
		case <-time.After(patience):
		}
		if name, waiting := usersFunctionAtWork(); waiting {
			must(fmt.Errorf("the cell was interrupted in your function%s, which had not returned: look there for a loop that never ends", name))
		}
	}
}

// usersFunctionAtWork reports whether the toolkit is waiting for a function of the notebook's,
// which no context can stop. If so it returns the function's name after a space, or "" for a literal.
func usersFunctionAtWork() (name string, waiting bool) {
	const spare = 16 // for goroutines that start meanwhile
	stacks := make([]runtime.StackRecord, runtime.NumGoroutine()+spare)
	n, _ := runtime.GoroutineProfile(stacks)
	for _, stack := range stacks[:min(n, len(stacks))] {
		callee := ""
		for frames, more := runtime.CallersFrames(stack.Stack()), true; more; {
			var frame runtime.Frame
			frame, more = frames.Next()
			switch own, isUsers := strings.CutPrefix(frame.Function, "main."); {
			case isUsers:
				callee = " " + own
			case callee != "" && strings.HasPrefix(frame.Function, "example.com/burdetjohnson/"):
				if strings.Contains(callee, ".") {
					callee = ""
				}
				return callee, true
			}
		}
	}
	return "", false
}
