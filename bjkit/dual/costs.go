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

// breakingCost moves the cost of variable j in the given direction until another
// point ties with the solved one. This is Dinkelbach's method: each rival gives
// the cost at which it ties, and the optimum at that cost is a nearer rival or the proof.
func (a *Analysis) breakingCost(ctx context.Context, j, direction int) (exact.Rat, error) {
	rival, err := a.firstRival(ctx, j, -direction*a.problem.Sense.Sign().Sign())
	if rival == nil {
		return exact.Inf(direction), err
	}
	x, p := a.base.X, a.problem.Clone()
	v := &p.Variables[j]
	for {
		move := rival.Ray
		if move == nil {
			move = rival.X.Sub(x)
		}
		v.Cost = v.Cost.Sub(p.Costs().Dot(move).Div(move[j]))
		if v.Cost.Equal(a.problem.Variables[j].Cost) {
			return v.Cost, nil
		}
		rival, err = finished(Solve(ctx, p, a.session.Settings))
		if err != nil || !better(p, rival.Objective, p.Objective(x)) {
			return v.Cost, err
		}
	}
}

// firstRival returns a point or a ray that moves variable j from its solved value
// in the given direction, or nil if there is none.
func (a *Analysis) firstRival(ctx context.Context, j, direction int) (*Result, error) {
	x, p := a.base.X[j], a.problem.Clone()
	v := &p.Variables[j]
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
	r, err := finished(Solve(ctx, p, a.session.Settings))
	if err != nil {
		return Verdict{}, err
	}
	verdict.Result, verdict.Helps = r, better(p, r.Objective, a.base.Objective)
	return verdict, nil
}
