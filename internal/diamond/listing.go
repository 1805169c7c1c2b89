package diamond

import (
	"context"
	"slices"
	"sync/atomic"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
)

// leastWork is what a listing always gets: about the cost of starting a tree.
const leastWork = 200_000

// An allowance decides how long a family's listings may try: twice as long as the tree
// has lately taken, halved for each failure. So they cost little where they do not help.
type allowance struct {
	treeWork atomic.Int64
	failures atomic.Int32
}

func (a *allowance) noteTree(work int64) { a.treeWork.Store(max(work, a.treeWork.Load()/8*7)) }

// list lists the integer points of a solved relaxation, and reports whether it has finished.
func (a *allowance) list(solver *lp.Solver, limit exact.Rat, caps []lp.Cap, visit func(exact.Vector) exact.Rat) bool {
	failures := a.failures.Load()
	work := max(2*a.treeWork.Load()>>failures, leastWork)
	complete, ranOut := solver.ListWhole(work, limit, caps, visit)
	if ranOut && work > leastWork {
		a.failures.Store(failures + 1)
	} else if complete {
		a.failures.Store(max(failures-1, 0))
	}
	return complete
}

// isWhole reports whether every column that can move is an integer.
func (p *program) isWhole() bool {
	return !slices.ContainsFunc(p.columns, func(c column) bool { return !c.integer && !c.lower.Equal(c.upper) })
}

// capsOf returns what the rows of G, which have no negative entry, say of a z of the target
// with at most this value: first all of them together at their slopes, and then each by itself.
func (g *Gauge) capsOf(t *target, p *program, value exact.Rat) []lp.Cap {
	rows := len(g.form.G)
	caps := []lp.Cap{{Sizes: make(exact.Vector, len(p.columns)), Most: value.Sub(g.slopes[rows:].Dot(t.lightest[rows:]))}}
	for i, row := range g.form.G {
		c := lp.Cap{Sizes: make(exact.Vector, len(p.columns)), Most: p.rhs[len(p.rhs)-rows+i]}
		copy(c.Sizes, row)
		caps[0].Sizes = caps[0].Sizes.AddScaled(g.slopes[i], c.Sizes)
		c.Sizes[len(p.columns)-rows+i] = exact.Int(-1)
		caps = append(caps, c)
	}
	return caps
}

// listLeast returns a z of least cost in the relaxation's program, or nil if that
// is not below the cutoff. It reports false if a listing cannot tell.
func (g *Gauge) listLeast(t *target, r *relaxation, cutoff exact.Rat) (z exact.Vector, ok bool) {
	if !r.isWhole() {
		return nil, false
	}
	costs := r.costs()
	step := costs.GCD() // of which every point's cost is a multiple
	if step.IsZero() {
		return nil, false
	}
	limit := cutoff
	if !cutoff.IsInf() {
		limit = cutoff.Div(step).Ceil().Mul(step).Sub(step)
	}
	ok = g.allowance.list(r.solver, limit, g.capsOf(t, r.program, limit.Add(r.constant)), func(x exact.Vector) exact.Rat {
		if cost := costs.Dot(x); !limit.Less(cost) {
			z, limit = x[:len(g.form.Costs)], cost.Sub(step)
		}
		return limit
	})
	return z, ok
}

// listFirst returns the z that the tie-breakers prefer among those of the program
// that are as good as a known optimal one, or nil if a listing cannot tell.
func (g *Gauge) listFirst(ctx context.Context, t *target, r *relaxation, known exact.Vector, value exact.Rat) (exact.Vector, error) {
	if !r.isWhole() {
		return nil, nil
	}
	// Among points of one cost, any multiple of the cost plus the sum of z orders them by
	// that sum. The multiple only steers the listing, and this one keeps it near the optimal face.
	const emphasis = 64
	n, costs, cost, dearest := len(known), r.costs(), value.Sub(r.constant), exact.Rat{}
	for _, c := range r.columns {
		if !c.lower.Equal(c.upper) {
			dearest = exact.Max(dearest, c.cost.Abs())
		}
	}
	var multiple exact.Rat
	if !dearest.IsZero() {
		multiple = exact.Int(emphasis).Div(dearest)
	}
	blend := costs.Scale(multiple)
	copy(blend, tieBreaker(0, n))
	solver := r.solver.Clone()
	solver.SetCost(blend)
	if status, err := solver.Solve(ctx); err != nil || status != lp.Optimal {
		return nil, err
	}
	best := &point{z: known}
	limit := func() exact.Rat { return multiple.Mul(cost).Add(best.sum()) }
	caps := append(g.capsOf(t, r.program, value), lp.Cap{Sizes: make(exact.Vector, len(blend)), Most: best.sum()})
	copy(caps[len(caps)-1].Sizes, tieBreaker(0, n))
	complete := g.allowance.list(solver, limit(), caps, func(x exact.Vector) exact.Rat {
		if p := (&point{z: x[:n]}); p.compare(best) < 0 && !cost.Less(costs.Dot(x)) {
			best = p
		}
		return limit()
	})
	if !complete {
		return nil, nil
	}
	return best.z, nil
}
