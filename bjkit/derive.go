package bjkit

import (
	"context"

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
	made := R(new(T))
	*made.embedded() = from
	return amendInSlot(made, func(made R, slot cell.Slot) error {
		ctx, end := from.begin(status)
		defer end()
		if slot.Memory != "" {
			ctx = cell.WithSlot(ctx, slot)
		}
		return fill(ctx, made)
	})
}

// failed returns a result that carries from's error, or else err.
func failed[T any, R resultPointer[T]](from result, err error) R {
	return derive(from, func(R) error { return err })
}

// origin returns what a result inherits that is made at once, and from nothing, with the error err.
func origin(err error) result {
	r := result{}.then(err)
	r.report()
	return r
}

// withContext is every WithContext method.
func withContext[T any, R resultPointer[T]](ctx context.Context, old R) R {
	return derive(*old.embedded(), func(changed R) error {
		*changed = *old
		*changed.embedded() = old.embedded().within(ctx)
		return nil
	})
}
