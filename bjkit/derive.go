package bjkit

import (
	"context"
	"sync"
	"sync/atomic"

	"example.com/burdetjohnson/internal/cell"
)

// resultPointer is a pointer to a type that embeds result.
type resultPointer[T any] interface {
	*T
	embedded() *result
}

func (r *result) embedded() *result { return r }

// derive is how every helper makes its result. The new one inherits the error,
// the context and the warnings of from. Unless from has failed, fill sets its
// other fields, or returns the error that it is to carry.
//
// In a notebook's var, fill waits until the result is first used, because every
// cell initialises every var. So read the receiver's fields only inside fill,
// or after its Err or must, and copy outside fill what the caller may change.
func derive[T any, R resultPointer[T]](from result, fill func(R) error) R {
	made := R(new(T))
	*made.embedded() = from
	return amend(made, fill)
}

// compute is derive for work that may take long. An interrupt cancels fill's
// context, and the status shows as a line of progress, which [progressOf] can change.
func compute[T any, R resultPointer[T]](from result, status string, fill func(context.Context, R) error) R {
	return derive(from, func(made R) error {
		ctx, end := from.begin(status)
		defer end()
		return fill(ctx, made)
	})
}

// failed returns a result that carries from's error, or else err.
func failed[T any, R resultPointer[T]](from result, err error) R {
	return derive(from, func(R) error { return err })
}

// withContext is every WithContext method.
func withContext[T any, R resultPointer[T]](ctx context.Context, old R) R {
	return derive(*old.embedded(), func(changed R) error {
		*changed = *old
		*changed.embedded() = old.embedded().within(ctx)
		return nil
	})
}

// amend changes a result in place, unless it has failed, and returns it. In a
// notebook's var the change waits until the result's error is first asked for.
func amend[T any, R resultPointer[T]](target R, change func(R) error) R {
	before := *target.embedded()
	apply := func(r R) {
		if before.Err() == nil {
			err := change(r)
			*r.embedded() = r.embedded().then(err)
		}
	}
	if !mayWait() {
		apply(target)
		return target
	}
	later := new(state)
	later.settle = sync.OnceFunc(func() {
		settling.Add(1)
		defer settling.Add(-1)
		before.settled() // it may be an earlier change to the same target
		// The change is made to a copy, whose methods do not wait for this function.
		draft := R(new(T))
		*draft = *target
		*draft.embedded() = before
		apply(draft)
		later.heritage = draft.embedded().settled()
		*draft.embedded() = *target.embedded()
		*target = *draft
	})
	*target.embedded() = result{later}
	return target
}

// settling counts the results that have waited and are being made now. What they are made of cannot wait.
var settling atomic.Int32

// declaring is a variable so that tests can stand in for a notebook.
var declaring = declarationInCell

func declarationInCell() (cell.Declaration, bool) {
	if !inCell() {
		return cell.Declaration{}, false
	}
	return cell.Declaring()
}

func mayWait() bool {
	if settling.Load() > 0 {
		return false
	}
	_, ok := declaring()
	return ok
}
