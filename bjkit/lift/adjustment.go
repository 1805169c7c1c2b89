package lift

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/internal/engine/lp"
)

// Adjustment is the LP that chooses the gauge's parameters so that π0 is as
// great as it can be, with its solution. Its variables are π0 and the
// [gauge.Parameters.Slopes]; α0 is absorbed into those, and becomes 1.
//
// Among the optimal solutions it takes the greatest sum of the limited slopes,
// and then the lexicographically greatest. The other slopes stay as they were,
// unless π0 needs them higher.
type Adjustment struct {
	// Rows holds those of the infinitely many rows on π0 that the solution
	// needed, then one row for each candidate.
	Rows []Row

	// Limited reports for each slope whether a candidate's row limits it.
	Limited []bool

	// Before is the parameters times α0, and After is the solution.
	Before, After gauge.Parameters

	// Pi0 is the optimal value. If it is +∞ the adjustment was skipped: the run
	// kept its parameters and α0, and After is Before.
	Pi0 exact.Rat
}

// Row is a constraint of the adjustment LP, in which D(Witness) is Weights·slopes.
//
// The row of a generator y is π0 ≤ c̄y + D(z), for a point x of the support and
// a witness z of x − y. The row of a candidate x is D(z) ≤ c̄x, for the witness
// z that x had before the adjustment.
type Row struct {
	Generator Point        // y, or nil in the row of a candidate
	X         exact.Vector // the point of the support, or the candidate
	Witness   exact.Vector
	Weights   exact.Vector
	Cost      exact.Rat // c̄y, or the candidate's c̄x
	Binding   bool      // the solution meets the row with equality
}

func (r Row) repeats(other Row) bool {
	return r.Cost.Equal(other.Cost) && r.Weights.Equal(other.Weights)
}

// Skipped reports whether the LP was unbounded, so that nothing was adjusted.
func (a *Adjustment) Skipped() bool { return a.Pi0.IsInf() }

// addBoundRow adds a row on π0, unless the LP has the same one from another point.
func (a *Adjustment) addBoundRow(row Row) {
	n := slices.IndexFunc(a.Rows, func(r Row) bool { return r.Generator == nil })
	if n < 0 {
		n = len(a.Rows)
	}
	if !slices.ContainsFunc(a.Rows[:n], row.repeats) {
		a.Rows = slices.Insert(a.Rows, n, row)
	}
}

// solve sets Pi0, and After unless that is +∞, from the rows so far.
func (a *Adjustment) solve(ctx context.Context) error {
	solver := a.solver()
	for k, objective := range a.objectives() {
		solver.SetCost(objective)
		switch status, err := solver.Solve(ctx); {
		case err != nil:
			return err
		case status == lp.Unbounded && k == 0:
			a.Pi0 = exact.Inf(1)
			return nil
		case status != lp.Optimal:
			return errors.New("the adjustment LP lost its optimum while breaking ties")
		}
		solver.AddRow(objective, exact.Inf(-1), solver.Objective())
	}
	solution := solver.Point()
	a.Pi0, a.After = solution[len(a.Limited)], a.Before.WithSlopes(solution[:len(a.Limited)])
	return nil
}

// solver returns the LP in the slopes and then π0.
func (a *Adjustment) solver() *lp.Solver {
	lower := append(a.Before.Slopes(), exact.Rat{})
	for i, limited := range a.Limited {
		if limited {
			lower[i] = exact.Rat{}
		}
	}
	solver := lp.New(lp.Problem{Cost: make(exact.Vector, len(lower)), Lower: lower})
	for _, row := range a.Rows {
		coefficients := slices.Concat(row.Weights, exact.Ints(0))
		if row.Generator != nil {
			coefficients = append(row.Weights.Map(exact.Rat.Neg), exact.Int(1))
		}
		solver.AddRow(coefficients, exact.Inf(-1), row.Cost)
	}
	return solver
}

// objectives returns what to minimise, in order of priority.
func (a *Adjustment) objectives() exact.Matrix {
	n := len(a.Limited)
	units := exact.Identity(n + 1)
	raise, lower := exact.NewMatrix(1, n+1), exact.NewMatrix(1, n+1) // each starts with its sum
	for i, limited := range a.Limited {
		if limited {
			raise = append(raise, units[i].Map(exact.Rat.Neg))
			raise[0] = raise[0].Sub(units[i])
		} else {
			lower = slices.Insert(lower, 1, units[i])
			lower[0] = lower[0].Add(units[i])
		}
	}
	return slices.Concat(exact.Matrix{units[n].Map(exact.Rat.Neg)}, raise, lower)
}

func (a *Adjustment) markBinding() {
	slopes := a.After.Slopes()
	for i, row := range a.Rows {
		if value := row.Weights.Dot(slopes); row.Generator == nil {
			a.Rows[i].Binding = value.Equal(row.Cost)
		} else {
			a.Rows[i].Binding = value.Add(row.Cost).Equal(a.Pi0)
		}
	}
}
