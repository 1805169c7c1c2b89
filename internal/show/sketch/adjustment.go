package sketch

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/plots"
)

// AdjustmentVariables returns the names of an adjustment LP's variables: the slopes, then π0.
func AdjustmentVariables(a *lift.Adjustment) []string {
	return append(a.After.SlopeNames(), "π₀")
}

// Adjustment draws the feasible region of an adjustment LP in two of its variables,
// with the other slopes as the solution has them. Where fewer than two axes are
// listed, it takes the slopes that the candidates limit, and then π0. There must be a slope.
func Adjustment(a *lift.Adjustment, axes ...int) plots.Region {
	names := AdjustmentVariables(a)
	axes = adjustmentAxes(a, axes)
	solution := append(a.After.Slopes(), a.Pi0)
	r := plots.Region{Title: "The adjustment LP", XLabel: names[axes[0]], YLabel: names[axes[1]]}
	if a.Skipped() {
		r.Title += " is unbounded"
		solution[len(solution)-1] = exact.Rat{}
	} else {
		r.SolutionName = fmt.Sprint("solution, with π₀ = ", a.Pi0)
	}
	at := solution.Pick(axes)
	r.Solution = plots.Point{X: at[0].Float64(), Y: at[1].Float64()}
	r.Constraints = adjustmentConstraints(a, axes, solution)
	r.Max = window(r)
	return r
}

func adjustmentAxes(a *lift.Adjustment, chosen []int) []int {
	var limited, free []int
	for i, isLimited := range a.Limited {
		if isLimited {
			limited = append(limited, i)
		} else {
			free = append(free, i)
		}
	}
	preferred := slices.Concat(limited, []int{len(a.Limited)}, free)
	return slices.Concat(chosen, slices.DeleteFunc(preferred, func(i int) bool { return slices.Contains(chosen, i) }))[:2]
}

// adjustmentConstraints returns the rows that bound the region. The first few get names, those that bind first.
func adjustmentConstraints(a *lift.Adjustment, axes []int, solution exact.Vector) []plots.Constraint {
	const mostNamed = 6
	names, pi0 := AdjustmentVariables(a), len(a.Limited)
	var binding, slack []plots.Constraint
	for _, row := range a.Rows {
		// The row as normal·variables ≥ −cost.
		normal := append(row.Weights.Map(exact.Rat.Neg), exact.Rat{})
		name := fmt.Sprintf("%s ≤ %v", sum(row.Weights, names[:pi0]), row.Cost)
		if row.Generator != nil {
			if !slices.Contains(axes, pi0) {
				continue // π0 is free to fall, so the row limits no slope
			}
			normal = slices.Concat(row.Weights, exact.Ints(-1))
			name = boundRowName(row, names[:pi0])
		}
		inPlane := normal.Pick(axes)
		fixed := normal.Dot(solution).Sub(inPlane.Dot(solution.Pick(axes)))
		c := plots.Constraint{HalfPlane: halfPlane(inPlane, row.Cost.Neg().Sub(fixed)), Name: name, Slack: !row.Binding}
		sameLine := func(other plots.Constraint) bool { return other.HalfPlane == c.HalfPlane }
		switch {
		case inPlane.IsZero() || slices.ContainsFunc(binding, sameLine) || slices.ContainsFunc(slack, sameLine):
		case row.Binding:
			binding = append(binding, c)
		default:
			slack = append(slack, c)
		}
	}
	all := slices.Concat(binding, slack)
	for i := mostNamed; i < len(all); i++ {
		all[i].Name = ""
	}
	return all
}

func boundRowName(row lift.Row, slopes []string) string {
	switch {
	case row.Weights.IsZero():
		return fmt.Sprint("π₀ ≤ ", row.Cost)
	case row.Cost.IsZero():
		return "π₀ ≤ " + sum(row.Weights, slopes)
	}
	return fmt.Sprintf("π₀ ≤ %v + %s", row.Cost, sum(row.Weights, slopes))
}

// window returns a corner beyond the solution, and beyond the nearest point at which a row crosses each axis.
func window(r plots.Region) plots.Point {
	reach := func(solution float64, coefficient func(plots.HalfPlane) float64) float64 {
		var crossings []float64
		for _, c := range r.Constraints {
			if k := coefficient(c.HalfPlane); k < 0 && c.C < 0 {
				crossings = append(crossings, c.C/k)
			}
		}
		if crossings != nil {
			solution = max(solution, slices.Min(crossings))
		}
		if solution == 0 {
			return 1
		}
		return 1.5 * solution
	}
	return plots.Point{
		X: reach(r.Solution.X, func(h plots.HalfPlane) float64 { return h.A }),
		Y: reach(r.Solution.Y, func(h plots.HalfPlane) float64 { return h.B }),
	}
}
