// Package sweepview works out what the samples of a sweep prove about the values
// between them, so that a picture joins them with no line that could be false.
package sweepview

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/plots"
)

// A Sample is a function's value at one place. Y may be infinite.
type Sample struct{ X, Y exact.Rat }

// Point returns the sample for a picture.
func (s Sample) Point() plots.Point { return plots.Point{X: s.X.Float64(), Y: s.Y.Float64()} }

// Stairs takes bounds on the optimum at rising right-hand sides of a row, and
// returns the corners of a staircase, for [plots.Step], that bounds it all along.
//
// Loosening an inequality never hurts, so a bound holds back to the tighter sample
// before it. A bound also holds until the row, if all its variables are integer,
// admits its next value. If that is always the next sample, the staircase is tight.
// An equality or a two-sided row has no staircase.
func Stairs(p *ip.Problem, row int, bounds []Sample) (corners []plots.Point, tight bool) {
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
		start, end := from.Point(), to.Point()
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

// Trace draws a convex or concave function, such as an LP's optimum, from samples
// in rising order. Such a function is linear wherever three of its points are in
// line. Other stretches are halved, with value, until what is left is too short
// to see or the work allowed is done, and they stay gaps.
func Trace(samples []Sample, value func(x exact.Rat) (exact.Rat, error)) ([]plots.Point, error) {
	const mostValues, finest = 200, 400
	samples = slices.CompactFunc(slices.Clone(samples), func(a, b Sample) bool { return a.X.Equal(b.X) })
	shortest := samples[len(samples)-1].X.Sub(samples[0].X).Div(exact.Int(finest))
	for range mostValues {
		widest, width := -1, shortest
		for i := range len(samples) - 1 {
			a, b := samples[i], samples[i+1]
			if w := b.X.Sub(a.X); width.Less(w) && !isLinear(samples, i) && (!a.Y.IsInf() || !a.Y.Equal(b.Y)) {
				widest, width = i, w
			}
		}
		if widest < 0 {
			break
		}
		x := samples[widest].X.Add(width.Div(exact.Int(2)))
		y, err := value(x)
		if err != nil {
			return nil, err
		}
		samples = slices.Insert(samples, widest+1, Sample{x, y})
	}
	return joined(samples), nil
}

// joined returns the ends of the linear stretches, with a gap between any two that do not meet.
func joined(samples []Sample) []plots.Point {
	var points []plots.Point
	for i, s := range samples {
		if i > 0 && !isLinear(samples, i-1) {
			points = append(points, plots.Point{X: s.X.Float64(), Y: math.NaN()})
		}
		if !inLine(samples, i-1) {
			points = append(points, s.Point())
		}
	}
	return points
}

// isLinear reports whether the function is known to be linear from sample i to the next.
func isLinear(samples []Sample, i int) bool { return inLine(samples, i-1) || inLine(samples, i) }

// inLine reports whether the three samples from i on are finite and in line.
func inLine(samples []Sample, i int) bool {
	if i < 0 || i+3 > len(samples) {
		return false
	}
	a, b, c := samples[i], samples[i+1], samples[i+2]
	return !a.Y.IsInf() && !b.Y.IsInf() && !c.Y.IsInf() &&
		b.Y.Sub(a.Y).Mul(c.X.Sub(b.X)).Equal(c.Y.Sub(b.Y).Mul(b.X.Sub(a.X)))
}
