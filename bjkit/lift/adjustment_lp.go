package lift

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
)

// An adjustmentLP is an adjustment that is being solved. Its solver, in the
// slopes and then π0, keeps its basis as rows are added.
type adjustmentLP struct {
	*Adjustment

	solver *lp.Solver
}

func newAdjustmentLP(a *Adjustment) adjustmentLP {
	n := len(a.Limited)
	lower, cost := append(a.Before.Slopes(), exact.Rat{}), make(exact.Vector, n+1)
	for i, limited := range a.Limited {
		if limited {
			lower[i] = exact.Rat{}
		}
	}
	cost[n] = exact.Int(-1)
	p := adjustmentLP{a, lp.New(lp.Problem{Cost: cost, Lower: lower})}
	for _, row := range a.Rows {
		p.constrain(row)
	}
	return p
}

func (p adjustmentLP) constrain(row Row) {
	coefficients := slices.Concat(row.Weights, exact.Ints(0))
	if row.Generator != nil {
		coefficients = append(row.Weights.Map(exact.Rat.Neg), exact.Int(1))
	}
	p.solver.AddRow(coefficients, exact.Inf(-1), row.Cost)
}

// addBoundRow adds a row on π0, unless the LP has the same one from another point.
func (p adjustmentLP) addBoundRow(row Row) {
	n := slices.IndexFunc(p.Rows, func(r Row) bool { return r.Generator == nil })
	if n < 0 {
		n = len(p.Rows)
	}
	if !slices.ContainsFunc(p.Rows[:n], row.repeats) {
		p.Rows = slices.Insert(p.Rows, n, row)
		p.constrain(row)
	}
}

// solve sets Pi0, and After unless that is +∞, from the rows so far.
func (p adjustmentLP) solve(ctx context.Context) error {
	switch status, err := p.solver.Solve(ctx); {
	case err != nil:
		return err
	case status == lp.Unbounded:
		p.Pi0 = exact.Inf(1)
		return nil
	}
	ties := p.solver.Clone()
	for _, objective := range p.tieBreakers() {
		if ties.KeepOptimal() {
			break
		}
		cost, moves := make(exact.Vector, len(p.Limited)+1), false
		for _, i := range objective.slopes {
			lower, upper := ties.Bounds(i)
			cost[i], moves = exact.Int(objective.sign), moves || !lower.Equal(upper)
		}
		if !moves {
			continue
		}
		ties.SetCost(cost)
		if status, err := ties.Solve(ctx); err != nil || status != lp.Optimal {
			return cmp.Or(err, errors.New("the adjustment LP lost its optimum while breaking ties"))
		}
	}
	solution := ties.Point()
	p.Pi0, p.After = solution[len(p.Limited)], p.Before.WithSlopes(solution[:len(p.Limited)])
	return nil
}

// A tieBreaker minimises sign times the sum of some slopes.
type tieBreaker struct {
	sign   int
	slopes []int
}

// tieBreakers returns, in order of priority: raise the limited slopes' sum, then
// each from the first on; lower the others' sum, then each from the last back.
func (p adjustmentLP) tieBreakers() []tieBreaker {
	var raised, lowered []int
	for i, limited := range p.Limited {
		if limited {
			raised = append(raised, i)
		} else {
			lowered = slices.Insert(lowered, 0, i)
		}
	}
	var all []tieBreaker
	for _, sum := range []tieBreaker{{-1, raised}, {1, lowered}} {
		all = append(all, sum)
		for k := range sum.slopes {
			all = append(all, tieBreaker{sum.sign, sum.slopes[k : k+1]})
		}
	}
	return all
}
