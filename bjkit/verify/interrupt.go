package verify

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"time"
)

// interruptible returns the verdict of check, or the context's error once that ends.
//
// Every slow loop of the checker gives up when the context ends, and leaves values that
// mean nothing: this is where they are thrown away. One operation on numbers of a million
// digits cannot be stopped, so after a short wait it is left to finish alone.
func interruptible(ctx context.Context, check func() error) error {
	var verdict error
	ended := make(chan string, 1) // with the story of a panic, which belongs to the caller
	go func() {
		defer close(ended)
		defer func() {
			if cause := recover(); cause != nil {
				ended <- fmt.Sprintf("%v\n\n%s", cause, debug.Stack())
			}
		}()
		verdict = check()
	}()
	var story string
	select {
	case story = <-ended:
	case <-ctx.Done():
		select {
		case story = <-ended:
		case <-time.After(200 * time.Millisecond):
			return ctx.Err()
		}
	}
	if story != "" {
		panic(story)
	}
	return cmp.Or(ctx.Err(), verdict)
}
