package lift

import (
	"context"
	"slices"
)

// park leaves the climb with its last step, so that the first run to continue from there need not rebuild it.
func (c *climb) park() { c.last().parked.Store(c) }

// resume returns the climb as it was after the step, under new settings.
func (s *Step) resume(ctx context.Context, settings Settings) (*climb, error) {
	c := s.parked.Swap(nil)
	if c == nil || !c.goesOnWith(settings) {
		return s.rebuild(ctx, settings)
	}
	st, err := newStage(ctx, c.original, settings, c.stage)
	if err != nil {
		return nil, err
	}
	c.stage = st
	return c, nil
}

// goesOnWith reports whether E, C and the values found so far all hold under the settings.
func (c *climb) goesOnWith(s Settings) bool {
	return c.hasFormOf(s) && c.meter.isOf(c.stage, s) && c.Support == s.Support && c.Prune == s.Prune
}

// rebuild enters the run's points again. A pruned point may matter under the new settings, so it is judged anew.
func (s *Step) rebuild(ctx context.Context, settings Settings) (*climb, error) {
	st, err := newStage(ctx, s.stage.original, settings, s.stage)
	if err != nil {
		return nil, err
	}
	m := s.meter
	if st.form != s.stage.form || !m.isOf(s.stage, settings) {
		if m, err = st.newMeter(settings.Parameters); err != nil {
			return nil, err
		}
	}
	c := newClimb(st, m)
	c.steps, c.alpha0 = s.history(), s.Alpha0
	if c.accepts(s.stage) {
		c.best = s.Best
	}
	for _, step := range c.steps {
		if err := expired(ctx); err != nil {
			return nil, err
		}
		for _, p := range step.Dropped {
			c.remove(p)
		}
		for _, p := range step.Batch {
			c.enter(slices.Clone(p), step.Iteration)
		}
	}
	reported := map[string]bool{}
	_, pruned := s.Excluded()
	for _, p := range pruned {
		reported[p.Point.key()] = true
	}
	err = c.prune(ctx)
	c.pruned = slices.DeleteFunc(c.pruned, func(p Pruned) bool { return reported[p.Point.key()] })
	return c, err
}
