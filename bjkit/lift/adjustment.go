package lift

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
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
//
// With gauges of the user's own, a point is its own witness, and Weights holds the value of each there.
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
