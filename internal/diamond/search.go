package diamond

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/mip"
)

// minimise returns an estimate that is exact, or else shows the least value to be above the limit.
func (g *Gauge) minimise(ctx context.Context, t *target, limit exact.Rat) (estimate, error) {
	e := g.estimate(t)
	if e.settles(limit) {
		return e, nil
	}
	if e = g.sharpen(t, e); e.settles(limit) {
		g.learn(t, e)
		return e, nil
	}
	r, err := g.relax(ctx, t)
	if err != nil {
		return e, err
	}
	defer g.release(r)
	if !e.least.exceeds(r.value) {
		e.least = bound{value: exact.Max(e.least.value, r.value)}
	}
	if !e.settles(limit) {
		z := g.member(t, r, r.point)
		// What is sought lies below the known point, or up to the limit.
		if e.least = (bound{limit, true}); !limit.Less(e.value) {
			e.least = bound{value: e.value}
		}
		if z == nil {
			if z, err = g.search(ctx, t, r, e.least); err != nil {
				return e, err
			}
		}
		if z != nil {
			e.best = g.point(z)
			e.value = g.slopes.Dot(e.best.weights)
			e.least = bound{value: e.value}
		}
	}
	g.learn(t, e)
	return e, nil
}

// search returns a z of least value in the target, or nil if the reach does not exceed that.
func (g *Gauge) search(ctx context.Context, t *target, r *relaxation, reach bound) (exact.Vector, error) {
	cutoff := reach.value.Sub(r.constant)
	if reach.strict {
		cutoff = cutoff.Add(exact.Frac(1, 1<<20)) // any margin will do, since what is found is optimal
	}
	listed := func() (exact.Vector, bool, error) {
		z, ok := g.listLeast(t, r, cutoff)
		return z, ok, nil
	}
	return g.pick(ctx, t, r.program, listed, func(m *model) (exact.Vector, error) {
		solution, err := m.Beat(ctx, m.cost, cutoff)
		return solution.Of(m.z), err
	})
}

// pick returns the z that a listing picks from the target, or if that cannot tell, the tree. For a
// distance under Δ0 it leaves out the step at first, which halves the program, and seldom changes the answer.
func (g *Gauge) pick(ctx context.Context, t *target, p *program, listed func() (exact.Vector, bool, error), solve func(*model) (exact.Vector, error)) (exact.Vector, error) {
	if t.residue != nil || !g.least {
		z, ok, err := listed()
		if !ok && err == nil {
			m := g.model(p)
			z, err = solve(m)
			g.allowance.noteTree(m.Spent)
		}
		if err != nil || z == nil || g.isOwnStep(t, z) {
			return z, err
		}
		m, _ := g.stepsTo(t, z)
		if solution, err := m.Minimize(ctx, nil); err != nil || !solution.Value.IsInf() {
			return z, err
		}
	}
	m := g.model(p)
	g.addStep(&m.Model, t, func(form exact.Vector) (mip.Sum, exact.Rat) { return m.z.Times(form...), exact.Rat{} })
	return solve(m)
}

// stepsTo returns the steps into the support that have the witness z.
func (g *Gauge) stepsTo(t *target, z exact.Vector) (*mip.Model, mip.Block) {
	m := new(mip.Model)
	return m, g.addStep(m, t, func(form exact.Vector) (mip.Sum, exact.Rat) { return nil, form.Dot(z) })
}

// preferred returns, of the optimal z, the one with the least sum, and of those the lexicographically least.
func (g *Gauge) preferred(ctx context.Context, t *target) (exact.Vector, error) {
	e, err := g.minimise(ctx, t, exact.Inf(1))
	if err != nil || e.best == nil {
		return nil, err
	}
	if e.first {
		return e.best.z, nil
	}
	if e = g.sharpen(t, e); e.first {
		g.learn(t, e)
		return e.best.z, nil
	}
	r, err := g.relax(ctx, t)
	if err != nil {
		return nil, err
	}
	defer g.release(r)
	z, settled, err := g.firstByRelaxation(ctx, t, r, e)
	if err == nil && settled <= len(z) {
		listed := func() (exact.Vector, bool, error) {
			first, err := g.listFirst(ctx, t, r, z, e.value)
			return first, first != nil, err
		}
		z, err = g.pick(ctx, t, r.program, listed, func(m *model) (exact.Vector, error) {
			m.AtMost(m.cost, e.value.Sub(r.constant))
			return first(ctx, &m.Model, m.z, z, settled)
		})
	}
	if err != nil {
		return nil, err
	}
	e.best, e.first = g.point(z), true
	e.best.preferred = true
	g.learn(t, e)
	return e.best.z, nil
}

// tieBreaker returns the k-th form by which ties are broken, over n coordinates: their sum, and then each in turn.
func tieBreaker(k, n int) exact.Vector {
	if k == 0 {
		return slices.Repeat(exact.Ints(1), n)
	}
	form := make(exact.Vector, n)
	form[k-1] = exact.Int(1)
	return form
}

// firstByRelaxation returns an optimal z, and for how many tie-breakers the relaxation has shown it to be least.
func (g *Gauge) firstByRelaxation(ctx context.Context, t *target, r *relaxation, e estimate) (z exact.Vector, settled int, err error) {
	solver, n := r.solver.Clone(), len(e.best.z)
	confine := func(form exact.Vector, least, most exact.Rat) (unique bool) {
		if least.Equal(most) {
			return solver.KeepOptimal()
		}
		solver.AddRow(form, exact.Inf(-1), most)
		return false
	}
	if z = e.best.z; confine(r.costs(), r.value.Sub(r.constant), e.value.Sub(r.constant)) {
		return z, n + 1, nil
	}
	for k := 0; k <= n; k++ {
		if k > 0 && z[k-1].IsZero() {
			solver.SetBounds(k-1, exact.Rat{}, exact.Rat{})
			continue
		}
		form := append(tieBreaker(k, n), make(exact.Vector, len(r.columns)-n)...)
		solver.SetCost(form)
		if status, err := solver.Solve(ctx); err != nil || status != lp.Optimal {
			return z, k, err
		}
		solution := solver.Point()
		least, most := form.Dot(solution), form[:n].Dot(z)
		switch better := g.member(t, r, solution); {
		case better != nil:
			z, most = better, least
		case !g.least && !t.integer || least.Ceil().Less(most):
			return z, k, nil
		}
		if confine(form, least, most) {
			break
		}
	}
	return z, n + 1, nil
}

// first returns the values of a block that the tie-breakers prefer. Known is nil,
// or values that it can take, and that are least for so many tie-breakers.
func first(ctx context.Context, m *mip.Model, b mip.Block, known exact.Vector, settled int) (exact.Vector, error) {
	for k := 0; k <= len(b); k++ {
		form, cutoff := tieBreaker(k, len(b)), exact.Inf(1)
		if known != nil {
			cutoff = form.Dot(known)
		}
		if k >= settled && !cutoff.IsZero() {
			solution, err := m.Beat(ctx, b.Times(form...), cutoff)
			if err != nil {
				return nil, err
			}
			if better := solution.Of(b); better != nil {
				known = better
			}
		}
		m.Between(form.Dot(known), b.Times(form...), form.Dot(known))
	}
	return known, nil
}
