package lift

import (
	"context"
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
// error. The run is nil if not even the start was finished.
func Iterate(ctx context.Context, f *corner.Form, iterations int, s Settings) (*Run, error) {
	return s.limited(ctx, func(ctx context.Context) (*Run, error) {
		c, err := newClimb(ctx, f, s)
		if err != nil {
			return nil, err
		}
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
	return settings.limited(ctx, func(ctx context.Context) (*Run, error) {
		c, err := s.resume(ctx, settings)
		if err != nil {
			return s.soFar(), err
		}
		chosen := c.candidates[x.key()]
		if chosen == nil {
			return nil, fmt.Errorf("%v is not a candidate after step %d; %s", x, s.Iteration, c.choices())
		}
		if _, err := c.setAlpha0(ctx); err != nil {
			return s.soFar(), err
		}
		if err := c.finishStep(ctx, chosen.point); err != nil {
			return s.soFar(), err
		}
		return c.run(ctx, 0)
	})
}

// A climb is a run in progress.
type climb struct {
	*sets

	bound   *envelope // of the gauge in use
	alpha0  exact.Rat
	best    exact.Rat // the greatest valid π0 so far
	last    *Step
	dropped []Point // since the last step

	adjuster adjuster
}

func newClimb(ctx context.Context, f *corner.Form, s Settings) (*climb, error) {
	st, err := newStage(ctx, f, s)
	if err != nil {
		return nil, err
	}
	g, err := st.newGauge()
	if err != nil {
		return nil, err
	}
	c := &climb{sets: newSets(st), bound: newEnvelope(g)}
	c.adjuster.sets = c.sets
	return c, nil
}

// resume rebuilds E and C as they were after the step, under new settings.
func (s *Step) resume(ctx context.Context, settings Settings) (*climb, error) {
	c, err := newClimb(ctx, s.stage.original, settings)
	if err != nil {
		return nil, err
	}
	for _, step := range s.history() {
		for _, p := range step.Dropped {
			c.remove(p)
		}
		if step.Entered != nil {
			c.enter(step.Entered)
		}
	}
	c.last, c.alpha0 = s, s.Alpha0
	if c.accepts(s.stage) {
		c.best = s.Best
	}
	return c, nil
}

func (c *climb) start(ctx context.Context) error {
	if _, err := c.choose(ctx); err != nil {
		return err
	}
	return c.finishStep(ctx, nil)
}

func (c *climb) run(ctx context.Context, iterations int) (*Run, error) {
	if iterations < 0 {
		return nil, fmt.Errorf("the number of iterations must be at least 0, not %d", iterations)
	}
	status, solution := c.verdict()
	for ; status == Running && iterations > 0; iterations-- {
		entering, err := c.iterate(ctx)
		if err != nil {
			return c.result(Running, nil), err
		}
		if status, solution = c.verdict(); status == Running && entering == nil {
			status = Stalled
		}
	}
	return c.result(status, solution), nil
}

// iterate takes one iteration, and returns the point that entered, or nil if none could.
func (c *climb) iterate(ctx context.Context) (*member, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if c.MemoryLimit > 0 && c.last.bytes >= c.MemoryLimit {
		return nil, errMemoryLimit
	}
	entering, err := c.choose(ctx)
	if err != nil || entering == nil {
		return nil, err
	}
	return entering, c.finishStep(ctx, entering.point)
}

// setAlpha0 is steps 1 and 2. If no candidate has Δ > 0, it returns nil and keeps α0.
func (c *climb) setAlpha0(ctx context.Context) (*member, error) {
	least, err := c.leastRatio(ctx, c.bound.gauge)
	if least != nil {
		c.alpha0 = least.ratio
	}
	return least, err
}

// choose sets α0 and returns the point to enter, or nil if there is none.
func (c *climb) choose(ctx context.Context) (*member, error) {
	least, err := c.setAlpha0(ctx)
	if err != nil || least != nil || !c.Fixes.Has(FixStop) {
		return least, err
	}
	c.dropped = append(c.dropped, c.dropIdle()...)
	return first(c.all), nil
}

// finishStep is steps 3 to 5. At the start no point enters, and nothing is adjusted.
func (c *climb) finishStep(ctx context.Context, entering Point) error {
	step := &Step{Entered: slices.Clone(entering), Dropped: c.dropped, stage: c.stage, previous: c.last}
	if entering != nil {
		step.Iteration = c.last.Iteration + 1
		c.enter(entering)
	}
	var err error
	if c.Adjust && entering != nil {
		if step.Adjustment, err = c.adjust(ctx); err != nil {
			return err
		}
	}
	if step.Pi0, _, err = c.bound.lowest(ctx, c.sets, c.alpha0); err != nil {
		return err
	}
	if !c.ceiling.Less(step.Pi0) {
		c.best = exact.Max(c.best, step.Pi0)
	}
	step.Alpha0, step.Best, step.gauge, step.change = c.alpha0, c.best, c.bound.gauge, c.change
	if step.bytes = step.size(); c.last != nil {
		step.bytes += c.last.bytes
	}
	c.last, c.dropped, c.change = step, nil, change{}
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
	if !c.Fixes.Has(FixStop) {
		pi0 := c.last.Pi0
		if x := first(c.feasible); x != nil && x.cost.Equal(pi0) && !c.best.Less(pi0) {
			return Optimal, x
		}
		return Running, nil
	}
	x, cheapest := c.cheapestFeasible(), first(c.all)
	switch {
	case x == nil && cheapest == nil:
		return Infeasible, nil
	case x != nil && (x.cost.Equal(c.best) || cheapest == nil || !cheapest.cost.Less(x.cost)):
		return Optimal, x
	}
	return Running, nil
}
