package bjkit

import (
	"context"
	"errors"
	"strings"

	"example.com/burdetjohnson/internal/show/view"
)

// A Result is a value that a helper returns.
type Result interface {
	// Err returns the error that the result carries, or nil.
	Err() error
	// String returns the result for a terminal.
	String() string
}

// Check returns a result with its error, for programs that handle errors in the usual way.
func Check[R Result](r R) (R, error) {
	return r, r.Err()
}

// result is embedded in every Result. It holds what passes down a chain of helpers.
type result struct {
	err error
	ctx context.Context // nil unless the user gave one
}

// Err returns the error that kept the result from being made, or nil.
func (r result) Err() error { return r.err }

// then returns what a result made from r inherits: r's context, and r's error or else err.
func (r result) then(err error) result {
	if r.err == nil {
		r.err = err
	}
	return r
}

// must guards an accessor that has no way to carry r's error.
func (r result) must() { must(r.err) }

// must fails the cell if err is not nil. Outside a notebook it panics.
func must(err error) {
	if failCell(err) != nil {
		panic(err)
	}
}

// A viewer is a Result with a rich form. Its view method is called only if it did not fail.
type viewer interface {
	Err() error
	view() view.Block
}

// text is the String method of every viewer.
func text(v viewer) string {
	if err := v.Err(); err != nil {
		return sentence(err)
	}
	return v.view().Text()
}

// sentence returns an error as the one line that a reader sees.
func sentence(err error) string {
	if errors.Is(err, context.Canceled) {
		return "Error: the work was interrupted before it had an answer."
	}
	message := view.Plain(strings.ReplaceAll(strings.TrimSpace(err.Error()), "\n", "; "))
	if strings.HasSuffix(message, "?") {
		return "Error: " + message
	}
	return "Error: " + strings.TrimSuffix(message, ".") + "."
}
