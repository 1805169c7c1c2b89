package bjkit

import (
	"context"
	"errors"

	"example.com/burdetjohnson/internal/cell"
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

// result is embedded in every Result. Make one with [derive] or [compute].
type result struct {
	state *state // nil if there is nothing to pass on
}

// A state never changes once it is settled, so results share it.
type state struct {
	settle func() // if not nil, it makes the result that was left until its first use
	inherited
}

// inherited is what passes down a chain of helpers.
type inherited struct {
	err       error
	ctx       context.Context // nil unless the user gave one
	warnings  []string
	fractions bool // the problem was written in fractions, so its answers are too
}

// settled makes the result if that is still to do, after which its fields may be read.
func (r result) settled() inherited {
	if r.state == nil {
		return inherited{}
	}
	if r.state.settle != nil {
		r.state.settle()
	}
	return r.state.inherited
}

func (h inherited) result() result { return result{&state{inherited: h}} }

// Err returns the error that kept the result from being made, or nil.
func (r result) Err() error {
	h := r.settled()
	if inCell() {
		postWarnings(h.warnings)
		if h.err != nil {
			cell.Dismiss(h.err)
		}
	}
	return h.err
}

// then returns r with the error err, unless it has one already.
func (r result) then(err error) result {
	h := r.settled()
	if err == nil || h.err != nil {
		return r
	}
	h.err = asFailure(err)
	return h.result()
}

// within returns r with another context.
func (r result) within(ctx context.Context) result {
	h := r.settled()
	h.ctx = ctx
	return h.result()
}

// inherit adds the warnings of a further result that this one is made from, and returns that one's error.
func (r *result) inherit(other Result) error {
	if isNil(other) {
		return errors.New("an argument is nil: give the variable a value where it is declared")
	}
	r.warn(warningsOn(other)...)
	return other.Err()
}

// must guards an accessor that has no way to carry r's error.
func (r result) must() { must(r.Err()) }

// must fails the cell if err is not nil. Outside a notebook it panics.
func must(err error) {
	if failCell(err) != nil {
		panic(err)
	}
}

// A viewer is a Result with a rich form. Its view method is called only if it did not fail.
type viewer interface {
	Result
	view() view.Block
}

// text is the String method of every viewer.
func text(v viewer) string {
	if err := v.Err(); err != nil {
		return view.Sentence(err)
	}
	return warned(v.view(), v, warningsOn(v)).Text()
}
