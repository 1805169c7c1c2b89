package sweepview

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/plots"
)

// A sample is a function's value at one place. Y may be infinite.
type sample struct{ X, Y exact.Rat }

// stairs takes bounds on the optimum at rising right-hand sides of a row, and
// returns the corners of a staircase, for [plots.Step], that bounds it all along.
//
// Loosening an inequality never hurts, so a bound holds back to the tighter sample
// before it. A bound also holds until the row, if all its variables are integer,
// admits its next value. If that is always the next sample, the staircase is tight.
// An equality or a two-sided row has no staircase.
func stairs(p *ip.Problem, row int, bounds []sample) (corners []plots.Point, tight bool) {
	r := p.Rows[row]
	if r.Relation == ip.Equal || !r.Width.IsZero() || len(bounds) < 2 {
		return nil, false
	}
	looser := exact.Int(1)
	if r.Relation == ip.AtLeast {
		looser, bounds = looser.Neg(), slices.Clone(bounds)
		slices.Reverse(bounds)
	}
	scale, discrete := exact.Int(1), true
	for _, term := range r.Terms {
		scale = exact.LCM(scale, term.Coefficient.Den())
		discrete = discrete && !p.Variables[term.Variable].Continuous
	}
	unit := looser.Div(scale)
	tight = discrete
	for i, to := range bounds[1:] {
		from := bounds[i]
		start, end := point(from.X, from.Y), point(to.X, to.Y)
		riser := start.X
		if discrete {
			next := from.X.Div(unit).Floor().Add(exact.Int(1)).Mul(unit)
			if to.X.Div(unit).Less(next.Div(unit)) {
				next = to.X
			}
			tight = tight && to.X.Div(unit).Floor().Cmp(next.Div(unit)) <= 0
			riser = math.Nextafter(next.Float64(), start.X) // the tighter bound does not hold at next itself
		}
		corners = append(corners, start, plots.Point{X: riser, Y: start.Y}, plots.Point{X: riser, Y: end.Y}, end)
	}
	if r.Relation == ip.AtLeast {
		slices.Reverse(corners)
	}
	return corners, tight
}
