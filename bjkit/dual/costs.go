package dual

import (
	"context"
	"fmt"
	"slices"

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

// Column is a proposed variable, which takes the values 0, 1, 2, …
type Column struct {
	Name         string
	Cost         exact.Rat
	Coefficients exact.Vector // one for each row
}

// Verdict says whether a new column would improve on the solved problem.
type Verdict struct {
	Helps bool

	// Threshold is F(a), the cost that the column must beat to be of any use. A
	// proof by tree has no such price, and gives the value of an infeasible problem.
	Threshold exact.Rat

	// Result is the answer with the column added, as the last variable. It is nil
	// if the threshold settled the question.
	Result *Result
}

// TryColumn prices a new column with the dual function, and solves again only if that leaves doubt.
func (a *Analysis) TryColumn(ctx context.Context, column Column) (Verdict, error) {
	if err := a.checkByRow("coefficient", column.Coefficients); err != nil {
		return Verdict{}, err
	}
	if _, err := finished(a.base, nil); err != nil {
		return Verdict{}, err
	}
	p := a.problem.Clone()
	for i, coefficient := range column.Coefficients {
		if !coefficient.IsZero() {
			p.Rows[i].Terms = append(p.Rows[i].Terms, ip.Term{Variable: len(p.Variables), Coefficient: coefficient})
		}
	}
	p.Variables = append(p.Variables, ip.Variable{Name: column.Name, Cost: column.Cost, Upper: exact.Inf(1)})
	if err := p.Validate(); err != nil {
		return Verdict{}, err
	}
	verdict := Verdict{Threshold: worst(p)}
	if a.subadditive != nil {
		verdict.Threshold = a.subadditive.At(a.form.Entries(column.Coefficients)).Mul(p.Sense.Sign())
	}
	if !better(p, column.Cost, verdict.Threshold) {
		return verdict, nil
	}
	settings := a.session.Settings
	if settings.Start != nil {
		settings.Start = append(slices.Clone(settings.Start), exact.Rat{})
	}
	r, err := finished(Solve(ctx, p, settings))
	if err != nil {
		return Verdict{}, err
	}
	verdict.Result, verdict.Helps = r, better(p, r.Objective, a.base.Objective)
	return verdict, nil
}
