package bjkit

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
)

// A Run is the record of the paper's algorithm, step by step. Its methods that
// concern one step, such as [Run.Pi], use the last.
type Run struct {
	result
	corner *Corner
	legs   *[]explore.Leg // the calls that made it; a slice itself would stop Runs from being comparable
	record *lift.Run
	note   string // what its cell was told when it was cut short
}

// Iterate runs the paper's algorithm from an optimal basis. See [Corner.Iterate].
func (p *Problem) Iterate(iterations int, options ...Option) *Run {
	return p.Basis().Iterate(iterations, options...)
}

// Iterate runs the paper's algorithm until it ends, or for the given number of iterations.
func (c *Corner) Iterate(iterations int, options ...Option) *Run {
	settings, err := applyOptions(lift.Settings{Fixes: lift.AllFixes}, options)
	if err != nil {
		return failed[Run](c.result, err)
	}
	return c.iterate(explore.Leg{Settings: settings, Until: iterations, Own: functionsAfter(explore.Functions{}, options...)})
}

func (c *Corner) iterate(leg explore.Leg) *Run {
	return compute(c.result, "preparing the run", func(ctx context.Context, r *Run) error {
		return r.follow(ctx, c, []explore.Leg{leg}, func(ctx context.Context, s lift.Settings) (*lift.Run, error) {
			return lift.Iterate(ctx, c.form, leg.Until, s)
		})
	})
}

// follow fills in a new run with what work makes of its last leg, and counts the iterations on the progress line.
func (r *Run) follow(ctx context.Context, c *Corner, legs []explore.Leg, work runFunc) (err error) {
	r.corner, r.legs = c, &legs
	progress, settings := progressOf(ctx), r.lastLeg().Settings
	settings.Watch = func(s *lift.Step) {
		progress.Setf("iteration %d of %d, π₀ = %v", s.Iteration, r.lastLeg().Until, s.Pi0)
	}
	r.record, r.note, err = runWithinCellLimits(ctx, settings, work)
	return err
}

func (r *Run) lastLeg() explore.Leg { return (*r.legs)[len(*r.legs)-1] }

// Record returns the run as package lift made it. Treat it as read-only.
func (r *Run) Record() *lift.Run {
	r.must()
	return r.record
}

// Status returns how the run ended: optimal, infeasible, stalled, or still running.
func (r *Run) Status() lift.Status { return r.Record().Status }

// Reason returns why the run was cut short: a limit or an interrupt. It is empty if it was not.
func (r *Run) Reason() lift.Reason { return r.Record().Reason }

// SoFar returns the iterations that were finished when a program's context
// ended, as a run that has neither that error nor that context. Any other run is
// returned as it is. A limit, or an interrupt in a notebook, is no error to begin with.
func (r *Run) SoFar() *Run {
	return derive(result{}, func(kept *Run) error {
		h := r.settled()
		if *kept = *r; r.record != nil && r.record.Reason == lift.Interrupted {
			h.err, h.ctx = nil, nil
		}
		kept.result = h.result()
		return nil
	})
}

// Ended reports whether the run reached an answer, optimal or infeasible.
func (r *Run) Ended() bool { return r.Status() == lift.Optimal || r.Status() == lift.Infeasible }

// Iterations returns how many iterations were finished.
func (r *Run) Iterations() int { return r.Record().Iterations() }

// Warnings returns what a reader should know, such as that the result rests on a bound K, or a likely slip in the problem.
func (r *Run) Warnings() []string { return slices.Concat(r.Record().Warnings, r.result.Warnings()) }

// Bound returns what the run has proved, in the problem's own objective: the best bound that π₀ has
// given, and once the run has ended, its answer. That may be more than π₀ gave, which [Run.BestStep] has.
func (r *Run) Bound() exact.Rat { return r.Record().Form.Objective(r.record.Bound) }

// Objective returns the optimum in the problem's own objective. The run must have found it.
func (r *Run) Objective() exact.Rat {
	r.mustBeOptimal()
	return r.record.Form.Objective(r.record.Cost)
}

// Value returns one of the problem's own variables at the optimum. The run must have found it.
func (r *Run) Value(variable string) exact.Rat {
	r.mustBeOptimal()
	names, values := r.record.Form.Solution(r.record.Solution.Vector())
	j, err := indexOf("variable", variable, names)
	must(err)
	return values[j]
}

func (r *Run) mustBeOptimal() {
	if status := r.Status(); status != lift.Optimal {
		must(fmt.Errorf("the run has no optimum to give, because its status is %v: ask for its Bound instead", status))
	}
}

// Step returns the state after iteration k. Step 0 is the start.
func (r *Run) Step(k int) *Step {
	return derive(r.result, func(s *Step) error { return s.take(r, k) })
}

// Last returns the final step.
func (r *Run) Last() *Step {
	return derive(r.result, func(s *Step) error { return s.take(r, r.record.Iterations()) })
}

// BestStep returns the first step whose π₀ is the best bound. π₀ can fall, so that need not be the last.
func (r *Run) BestStep() *Step {
	return derive(r.result, func(s *Step) error { return s.take(r, r.record.BestStep().Iteration) })
}

// Continue is [Step.Continue] at the last step.
func (r *Run) Continue(iterations int, options ...Option) *Run {
	return r.Last().Continue(iterations, options...)
}

// Enter is [Step.Enter] at the last step.
func (r *Run) Enter(x ...int) *Run { return r.Last().Enter(x...) }

// EnterBatch is [Step.EnterBatch] at the last step.
func (r *Run) EnterBatch(points ...lift.Point) *Run { return r.Last().EnterBatch(points...) }

// Dropped lists each candidate that pruning or the stop fix dropped, and why.
func (r *Run) Dropped() *Table {
	return r.tableOf(func() view.Table { return runview.Dropped(r.record) })
}

// Table returns the iteration table, with every candidate listed.
func (r *Run) Table() *Table {
	return r.tableOf(func() view.Table { return runview.Table(r.record, math.MaxInt) })
}

// String returns the iteration table and the outcome.
func (r *Run) String() string { return text(r) }

func (r *Run) view() view.Block {
	return append(runview.Doc(r.record, runview.Options), runview.Warnings(r.record)...)
}
