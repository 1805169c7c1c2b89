package runs

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
)

// A Diagnosis says why a run has not ended. It is read from the steps, and solves nothing.
type Diagnosis struct {
	LastRise int // the step at which the bound last rose, or 0

	// Holders are the candidates that hold α₀ down at the last step: the one with the least
	// ratio or, after an adjustment, those whose rows bind, cheapest first.
	Holders  []lift.Point
	Adjusted bool

	Free []int // if a holder costs nothing, the variables that do

	Try []Remedy // the more promising first
}

// A Remedy is a change of settings that may end a run sooner.
type Remedy int

// The remedies.
const (
	AllFixes Remedy = iota
	IntegerSupport
	Prune // with the bound rule
	Leap
	Adjust
)

// Diagnose returns the diagnosis of a run that has not ended.
func Diagnose(r *lift.Run) Diagnosis {
	last, f := r.Last(), r.Last().Form()
	var d Diagnosis
	for k, step := range r.Steps[1:] {
		if r.Steps[k].Best.Less(step.Best) {
			d.LastRise = step.Iteration
		}
	}
	if lp := last.Adjustment; lp != nil && !lp.Skipped() {
		d.Holders, d.Adjusted = bindingCandidates(last), true
	} else if last.Least != nil {
		d.Holders = []lift.Point{last.Least}
	}
	if len(d.Holders) > 0 && f.Costs.Dot(d.Holders[0].Vector()).IsZero() {
		for j, cost := range f.Costs {
			if cost.IsZero() && !f.Upper[j].IsZero() {
				d.Free = append(d.Free, j)
			}
		}
	}
	d.Try = remedies(r.Settings, len(d.Free) > 0)
	return d
}

func bindingCandidates(step *lift.Step) []lift.Point {
	rows := slices.DeleteFunc(slices.Clone(step.Adjustment.Rows), func(row lift.Row) bool {
		return row.Generator != nil || !row.Binding || row.Weights.IsZero()
	})
	slices.SortStableFunc(rows, func(a, b lift.Row) int { return a.Cost.Cmp(b.Cost) })
	points := make([]lift.Point, len(rows))
	for i, row := range rows {
		for _, x := range row.X {
			n, _ := x.Int64() // it was a point
			points[i] = append(points[i], int(n))
		}
	}
	return points
}

// remedies lists what the settings lack. Where points that cost nothing hold the bound
// down, a leap has nothing to go on. The adjustment may find a gauge that is 0 at them, or pruning clear them away.
func remedies(s lift.Settings, heldAtZero bool) []Remedy {
	if s.Fixes != lift.AllFixes {
		return []Remedy{AllFixes}
	}
	order := []Remedy{IntegerSupport, Leap, Adjust, Prune}
	if heldAtZero {
		order = []Remedy{Adjust, Prune, IntegerSupport, Leap}
	}
	has := map[Remedy]bool{
		IntegerSupport: s.Support == gauge.IntegerSupport, Leap: s.Leap,
		Adjust: s.Adjust || s.HasOwnGauge() && len(s.Parts) < 2, // one gauge has no weights to trade
		Prune:  s.Prune && s.Rule == lift.EnterBound && s.OwnRule == nil,
	}
	return slices.DeleteFunc(order, func(r Remedy) bool { return has[r] })
}

// Below counts the points below an optimum, which must all be in E before it is a candidate.
type Below struct {
	Optimum exact.Vector // nil if there is none
	Count   exact.Rat    // the origin is one of them
	Entered int          // how many of them are in E
}

// PointsBelow counts those below the run's own optimum or, if it has none yet, below one that the solver finds in its box.
func PointsBelow(ctx context.Context, r *lift.Run) (Below, error) {
	b := Below{Optimum: r.Solution.Vector(), Count: exact.Int(1)}
	if r.Status != lift.Optimal {
		optimum, err := r.Form.Optimum(ctx)
		if err != nil || optimum.Cost.IsInf() {
			return Below{}, err
		}
		b.Optimum = append(exact.Vector{}, optimum.X...) // not nil, even with no variables
	}
	for _, x := range b.Optimum {
		b.Count = b.Count.Mul(x.Add(exact.Int(1)))
	}
	b.Count = b.Count.Sub(exact.Int(1))
	for _, y := range r.Last().Generators() {
		if rest := b.Optimum.Sub(y.Vector()); rest.IsNonNegative() && !rest.IsZero() {
			b.Entered++
		}
	}
	return b, nil
}
