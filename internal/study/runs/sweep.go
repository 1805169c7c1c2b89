// Package runs answers questions about whole runs of the paper's algorithm: how
// each of many ends, where several part, and why one has not ended.
package runs

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
)

// An Outcome is how a run ended, beside the true optimum. Its fields are those of bjkit.Outcome.
type Outcome struct {
	Choices []string
	Err     error

	Status     lift.Status
	Reason     lift.Reason
	Iterations int
	Entered    int
	Assumed    bool

	Bound, Optimum exact.Rat
	Gap            exact.Rat
}

// Judge returns the outcome of a run that started from the form, which it solves to compare.
func Judge(ctx context.Context, form *corner.Form, run *lift.Run) Outcome {
	optimum, err := form.Optimum(ctx)
	if err != nil {
		return Outcome{Err: err}
	}
	o := Outcome{
		Status: run.Status, Reason: run.Reason, Iterations: run.Iterations(), Assumed: run.Assumed,
		Bound: form.Objective(run.Bound), Optimum: form.Objective(optimum.Cost),
	}
	for _, step := range run.Steps {
		o.Entered += len(step.Batch)
	}
	if !run.Bound.Equal(optimum.Cost) { // both may be infinite
		o.Gap = optimum.Cost.Sub(run.Bound)
	}
	return o
}

// Sweep finds the outcomes of n runs on all cores, and reports how many are done after each.
// One run's error is part of its outcome, and fails the sweep only if every run has one.
func Sweep(ctx context.Context, n int, outcome func(i int) Outcome, report func(done int64)) ([]Outcome, error) {
	outcomes := make([]Outcome, n)
	var next, done atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := int(next.Add(1) - 1); i < n && ctx.Err() == nil; i = int(next.Add(1) - 1) {
				outcomes[i] = outcome(i)
				report(done.Add(1))
			}
		})
	}
	workers.Wait()
	for _, o := range outcomes {
		if o.Err == nil || ctx.Err() != nil {
			return outcomes, ctx.Err()
		}
	}
	return nil, outcomes[0].Err
}
