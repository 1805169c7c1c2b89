package share

import (
	"context"
	"iter"
	"slices"

	"example.com/burdetjohnson/internal/engine/work"
)

// Search is one way to an answer, which can be followed a piece at a time.
type Search interface {
	// Run does about so much more work, and returns how much it did.
	Run(units int64) (spent int64, err error)

	// CanRun reports whether it has anything left to do.
	CanRun() bool

	// Pace is how fast its clock runs as it works. At the pace 6 it gets a sixth of the work of a search at 1.
	Pace() float64
}

// Turns gives each turn to the search whose clock is furthest behind. The zero value has no searches.
type Turns[S Search] struct {
	seats []*seat[S]
}

type seat[S Search] struct {
	search    S
	clock     float64
	headStart int64 // the work that is left before its clock starts
}

// Add lets a search join, level with the one that is furthest behind. Head starts are taken in the order of joining.
func (t *Turns[S]) Add(search S, headStart int64) {
	joined := &seat[S]{search: search, headStart: headStart}
	if next := t.next(); next != nil {
		joined.clock = next.clock
	}
	t.seats = append(t.seats, joined)
}

// Remove drops the searches for which drop is true.
func (t *Turns[S]) Remove(drop func(S) bool) {
	t.seats = slices.DeleteFunc(t.seats, func(s *seat[S]) bool { return drop(s.search) })
}

// Searches returns them all, in the order of joining.
func (t *Turns[S]) Searches() []S {
	all := make([]S, len(t.seats))
	for k, s := range t.seats {
		all[k] = s.search
	}
	return all
}

// Next returns the search whose turn it is, if any can run.
func (t *Turns[S]) Next() (search S, ok bool) {
	if next := t.next(); next != nil {
		return next.search, true
	}
	return search, false
}

func (t *Turns[S]) next() (next *seat[S]) {
	for _, s := range t.seats {
		switch {
		case !s.search.CanRun():
		case s.headStart > 0:
			return s
		case next == nil || s.clock <= next.clock:
			next = s
		}
	}
	return next
}

// Play gives a turn of about so much work to the next search, of which there must be one. Its error is that search's.
func (t *Turns[S]) Play(units int64) error {
	s := t.next()
	spent, err := s.search.Run(units)
	free := min(spent, s.headStart)
	s.headStart -= free
	s.clock += float64(float64(spent-free) * s.search.Pace())
	return err
}

// Runner makes a [Search] of one long call, by pausing it whenever its budget looks at the context.
type Runner struct {
	budget   *work.Budget
	pace     float64
	returned bool
	resume   func() (struct{}, bool)
	stop     func()
}

// NewRunner returns a runner that has yet to begin. It takes over the budget's monitor. The caller stops it.
func NewRunner(budget *work.Budget, pace float64, call func()) *Runner {
	r := &Runner{budget: budget, pace: pace}
	r.resume, r.stop = iter.Pull(func(pause func(struct{}) bool) {
		budget.Monitor = func() error {
			if !pause(struct{}{}) {
				return context.Canceled
			}
			return nil
		}
		call()
	})
	return r
}

// Run goes on to the first pause after so much more work. It has no error of its own.
func (r *Runner) Run(units int64) (spent int64, _ error) {
	start := r.budget.Spent()
	for r.CanRun() && r.budget.Spent()-start < units {
		if _, paused := r.resume(); !paused {
			r.returned = true
		}
	}
	return r.budget.Spent() - start, nil
}

// CanRun reports whether the call has yet to return.
func (r *Runner) CanRun() bool { return !r.returned }

// Pace returns the pace that it was given.
func (r *Runner) Pace() float64 { return r.pace }

// Stop makes a call that has begun return, as if its context had been cancelled.
func (r *Runner) Stop() {
	r.stop()
	r.returned = true
}
