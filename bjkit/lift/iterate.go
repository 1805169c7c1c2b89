package lift

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
)

// Iterate runs the algorithm on a form until it ends, or for the given number
// of iterations.
//
// A limit of the settings is no error: the run holds its finished iterations and
// the [Reason]. When the context ends, that run is returned with the context's
// error. If not even the start was finished, there is only an error, which for
// the time limit wraps [context.DeadlineExceeded].
func Iterate(ctx context.Context, f *corner.Form, iterations int, s Settings) (*Run, error) {
	return s.limited(ctx, func(ctx context.Context) (*Run, error) {
		st, err := newStage(ctx, f, s, nil)
		if err != nil {
			return nil, err
		}
		m, err := st.newMeter(s.Parameters)
		if err != nil {
			return nil, err
		}
		c := newClimb(st, m)
		if err := c.start(ctx); err != nil {
			return nil, err
		}
		return c.run(ctx, iterations)
	})
}

// Continue goes on from this step for at most the given number of further
// iterations. The settings may differ from [Step.Settings] in any way. The new
// run shares its steps up to this one with the old. Limits act as in [Iterate].
func (s *Step) Continue(ctx context.Context, iterations int, settings Settings) (*Run, error) {
	return settings.limited(ctx, func(ctx context.Context) (*Run, error) {
		c, err := s.resume(ctx, settings)
		if err != nil {
			return s.soFar(), err
		}
		return c.run(ctx, iterations)
	})
}

// Enter takes one iteration from this step, in which the candidate x enters E
// in place of x*. α0 is still the least ratio over C, since a greater one would
// make the bound invalid.
func (s *Step) Enter(ctx context.Context, x Point, settings Settings) (*Run, error) {
	return s.EnterBatch(ctx, []Point{x}, settings)
}

// EnterBatch is like [Step.Enter] for several candidates at once.
func (s *Step) EnterBatch(ctx context.Context, points []Point, settings Settings) (*Run, error) {
	if len(points) == 0 {
		return nil, errors.New("name at least one candidate to enter")
	}
	return settings.limited(ctx, func(ctx context.Context) (*Run, error) {
		c, err := s.resume(ctx, settings)
		if err != nil {
			return s.soFar(), err
		}
		var chosen []*member
		for _, x := range points {
			m := c.candidates[x.key()]
			switch {
			case m == nil:
				return nil, fmt.Errorf("%v is not a candidate after step %d; %s", x, s.Iteration, c.choices())
			case slices.Contains(chosen, m):
				return nil, fmt.Errorf("%v is named twice, and can enter only once", x)
			}
			chosen = append(chosen, m)
		}
		if _, err := c.setAlpha0(ctx); err != nil {
			return s.soFar(), err
		}
		if err := c.move(ctx, chosen); err != nil {
			return s.soFar(), err
		}
		return c.run(ctx, 0)
	})
}

// A climb is a run in progress.
type climb struct {
	*sets

	steps  []*Step
	meter  *meter
	bound  *envelope // of the meter
	alpha0 exact.Rat
	best   exact.Rat // the greatest valid bound so far
	least  Point     // see [Step.Least]

	unmet *exact.Rat // the last cost for which a leap found no point

	pruned []Pruned  // since the last step
	cutoff exact.Rat // points that cost this much may have been pruned; +∞ if none was for its cost

	adjuster adjuster
}

func newClimb(st *stage, m *meter) *climb {
	c := &climb{sets: newSets(st), meter: m, bound: newEnvelope(m), cutoff: exact.Inf(1)}
	c.adjuster.sets = c.sets
	return c
}

func (c *climb) last() *Step { return c.steps[len(c.steps)-1] }

func (c *climb) start(ctx context.Context) error {
	if err := c.prune(ctx); err != nil {
		return err
	}
	least, err := c.setAlpha0(ctx)
	if err != nil {
		return err
	}
	if least == nil && c.Fixes.Has(FixStop) {
		c.dropIdle()
	}
	return c.finish(ctx, &Step{})
}

func (c *climb) run(ctx context.Context, iterations int) (*Run, error) {
	if iterations < 0 {
		return nil, fmt.Errorf("the number of iterations must be at least 0, not %d", iterations)
	}
	for ; ; iterations-- {
		run, err := c.outcome(ctx)
		if err != nil {
			return c.result(Running, nil), err
		}
		if run == nil && iterations == 0 {
			run = c.result(Running, nil)
		}
		if run != nil {
			c.park()
			return run, nil
		}
		moved, err := c.iterate(ctx)
		if err != nil {
			return c.result(Running, nil), err
		}
		if !moved { // looking for a point to enter may have dropped some, so the climb is not parked
			status, solution := c.verdict()
			return c.result(cmp.Or(status, Stalled), solution), nil
		}
	}
}

// outcome returns the run if it ends here, by the stop test or else by a leap.
func (c *climb) outcome(ctx context.Context) (*Run, error) {
	if status, solution := c.verdict(); status != Running {
		return c.result(status, solution), nil
	}
	if !c.Leap {
		return nil, nil
	}
	solution, err := c.leap(ctx)
	if solution == nil {
		return nil, err
	}
	run := c.result(Optimal, solution)
	run.Steps[run.Iterations()] = c.last().leaptTo(solution.point)
	return run, nil
}

// iterate takes one iteration, unless no point can enter.
func (c *climb) iterate(ctx context.Context) (moved bool, err error) {
	if err := expired(ctx); err != nil {
		return false, err
	}
	if c.MemoryLimit > 0 && c.last().bytes >= c.MemoryLimit {
		return false, errMemoryLimit
	}
	entering, err := c.choose(ctx)
	if err != nil || len(entering) == 0 {
		return false, err
	}
	return true, c.move(ctx, entering)
}

// move is steps 3 to 5.
func (c *climb) move(ctx context.Context, entering []*member) (err error) {
	step := &Step{Iteration: len(c.steps), previous: c.last()}
	for _, m := range entering {
		step.Batch = append(step.Batch, slices.Clone(m.point))
		c.enter(m.point, step.Iteration)
	}
	step.Entered = step.Batch[0]
	if err := c.prune(ctx); err != nil {
		return err
	}
	if c.Adjust {
		if step.Adjustment, err = c.adjust(ctx); err != nil {
			return err
		}
	}
	return c.finish(ctx, step)
}

// finish evaluates π0, and records the step.
func (c *climb) finish(ctx context.Context, step *Step) (err error) {
	if lp := step.Adjustment; lp != nil && !lp.Skipped() {
		step.Pi0 = lp.Pi0
	} else if step.Pi0, err = c.bound.lowest(ctx, c.sets, c.alpha0); err != nil {
		return err
	}
	step.stage, step.meter, step.change, step.cutoff = c.stage, c.meter, c.change, c.cutoff
	if !step.isRefuted() {
		c.best = exact.Max(c.best, step.bound())
	}
	step.Alpha0, step.Best, step.Dropped, step.Pruned = c.alpha0, c.best, c.dropped, c.pruned
	step.Least, step.NumCandidates = slices.Clone(c.least), len(c.candidates)
	step.inherit()
	c.steps, c.dropped, c.pruned, c.change = append(c.steps, step), nil, nil, change{}
	if c.Watch != nil {
		c.Watch(step)
	}
	return nil
}

// verdict applies the stop test, and returns the optimal point if it has found one.
func (c *climb) verdict() (Status, *member) {
	if c.best.IsInf() {
		return Infeasible, nil
	}
	// Pruning drops every feasible candidate, so the printed test could never be met.
	if !c.Fixes.Has(FixStop) && !c.Prune {
		pi0 := c.last().Pi0
		if x := first(c.feasible); x != nil && x.cost.Equal(pi0) && !c.best.Less(pi0) {
			return Optimal, x
		}
		return Running, nil
	}
	x, cheapest := c.incumbent, first(c.all)
	switch {
	case x == nil && cheapest == nil:
		return Infeasible, nil
	case x != nil && (x.cost.Equal(c.best) || cheapest == nil || !cheapest.cost.Less(x.cost)):
		return Optimal, x
	}
	return Running, nil
}
