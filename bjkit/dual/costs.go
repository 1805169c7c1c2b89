package dual

import (
	"context"
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// CostRange returns the least and the greatest cost of the variable with this
// index at which the solved point is still optimal. Either may be infinite.
func (a *Analysis) CostRange(ctx context.Context, variable int) (lower, upper exact.Rat, err error) {
	if variable < 0 || variable >= len(a.problem.Variables) {
		return lower, upper, fmt.Errorf("there is no variable with index %d", variable)
	}
	if err := a.needOptimum("cost ranges"); err != nil {
		return lower, upper, err
	}
	if lower, err = a.breakingCost(ctx, variable, -1); err == nil {
		upper, err = a.breakingCost(ctx, variable, 1)
	}
	return lower, upper, err
}

// breakingCost moves the cost of variable j in the given direction until another point ties with the solved one.
func (a *Analysis) breakingCost(ctx context.Context, j, direction int) (cost exact.Rat, err error) {
	// The points with the solved integer values take only LPs, and often hold the nearest rival.
	cost = exact.Inf(direction)
	if a.problem.Variables[j].Continuous {
		if cost, err = a.narrow(ctx, withIntegersAt(a.problem, a.base.X), j, cost); err != nil {
			return cost, err
		}
	}
	return a.narrow(ctx, a.problem.Clone(), j, cost)
}

// narrow takes a cost of variable j that is at or beyond the end of its range, and
// returns that end among the points of p, whose cost it changes. This is Dinkelbach's method: each
// rival gives the cost at which it ties, and the optimum at that cost is a nearer rival or the proof.
func (a *Analysis) narrow(ctx context.Context, p *ip.Problem, j int, cost exact.Rat) (exact.Rat, error) {
	x, v := a.base.X, &p.Variables[j]
	tie := func(rival *Result) exact.Rat {
		move := rival.Ray
		if move == nil {
			move = rival.X.Sub(x)
		}
		return v.Cost.Sub(p.Costs().Dot(move).Div(move[j]))
	}
	if cost.IsInf() {
		rival, err := a.firstRival(ctx, p.Clone(), j, -cost.Sign()*p.Sense.Sign().Sign())
		if rival == nil {
			return cost, err
		}
		cost = tie(rival)
		// If every rival moves the variable alike, as with a binary, the best of them is the first to tie.
		if lower, upper := v.Bounds(); !v.Continuous && upper.Sub(lower).Equal(exact.Int(1)) {
			return cost, nil
		}
	}
	for !cost.Equal(a.problem.Variables[j].Cost) {
		v.Cost = cost
		rival, err := finished(Solve(ctx, p, a.session.Settings))
		if err != nil || !better(p, rival.Objective, p.Objective(x)) {
			return cost, err
		}
		cost = tie(rival)
	}
	return cost, nil
}

// firstRival returns a point or a ray of p that moves variable j from its solved
// value in the given direction, or nil if there is none. It changes p.
func (a *Analysis) firstRival(ctx context.Context, p *ip.Problem, j, direction int) (*Result, error) {
	x, v := a.base.X[j], &p.Variables[j]
	lower, upper := v.Bounds()
	step := exact.Max(lower, exact.Min(upper, x.Add(exact.Int(direction))))
	switch {
	case step.Equal(x):
		return nil, nil
	case direction < 0:
		v.Upper = step
	default:
		v.Lower = step
	}
	rival, err := finished(Solve(ctx, p, a.session.Settings))
	if err != nil || rival.Status != Infeasible {
		return rival, err
	}
	if !v.Continuous {
		return nil, nil
	}
	// It may have room for less than a unit, so see how far it goes.
	for k := range p.Variables {
		p.Variables[k].Cost = exact.Rat{}
	}
	v.Lower, v.Upper, v.Cost = lower, upper, exact.Int(-direction).Mul(p.Sense.Sign())
	if rival, err = finished(Solve(ctx, p, a.session.Settings)); err != nil || rival.Ray == nil && rival.X[j].Equal(x) {
		return nil, err
	}
	return rival, nil
}
