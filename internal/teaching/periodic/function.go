// Package periodic holds cut-generating functions: piecewise linear functions of
// period 1, which may jump, with exact tests of subadditivity and minimality.
package periodic

import (
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// maxBreakpoints keeps the test of subadditivity, which tries all pairs, to seconds.
const maxBreakpoints = 500

// A Function is a function π of period 1, meant for rows whose right-hand side has the fractional part F0.
type Function struct {
	Name        string
	F0          exact.Rat
	Breakpoints []Breakpoint // ascending in [0, 1), from 0
}

// A Breakpoint is a function's value at X, and its limits from the two sides.
type Breakpoint struct{ X, Left, Value, Right exact.Rat }

// A Point is a point of a function's graph.
type Point struct{ X, Y exact.Rat }

func one() exact.Rat { return exact.Int(1) }

// Fractional returns frac(x)/f0, the function of Gomory's fractional cut.
func Fractional(f0 exact.Rat) (*Function, error) {
	if err := checkF0(f0); err != nil {
		return nil, err
	}
	return Through("fractional", f0, []Point{{}, {one(), one().Div(f0)}})
}

// GMI returns min(x/f0, (1 − x)/(1 − f0)), the function of Gomory's mixed-integer cut.
func GMI(f0 exact.Rat) (*Function, error) {
	return Through("GMI", f0, []Point{{f0, one()}})
}

// TwoStep returns Dash and Günlük's two-step rounding function. It needs
// 0 < α < f0, with f0 no multiple of α, and α⌈f0/α⌉ ≤ 1.
func TwoStep(f0, alpha exact.Rat) (*Function, error) {
	if err := checkF0(f0); err != nil {
		return nil, err
	}
	if alpha.Sign() <= 0 || !alpha.Less(f0) || f0.Mod(alpha).IsZero() || one().Less(f0.Div(alpha).Ceil().Mul(alpha)) {
		steps := exact.Max(exact.Int(2), f0.Div(one().Sub(f0)).Ceil())
		example := f0.Div(steps).Add(exact.Min(f0.Div(steps.Sub(one())), one().Div(steps))).Div(exact.Int(2))
		return nil, fmt.Errorf("a two-step function needs 0 < α < f₀, with f₀ no multiple of α and α⌈f₀/α⌉ ≤ 1: for f₀ = %v, try α = %v", f0, example)
	}
	rise, steps := f0.Mod(alpha), f0.Div(alpha).Ceil()
	n, ok := steps.Int64()
	if !ok || 2*n > maxBreakpoints {
		return nil, fmt.Errorf("α = %v gives more than %d breakpoints: take a larger one", alpha, maxBreakpoints)
	}
	// A staircase climbs to 1 at f0. The function is its height above the diagonal.
	var points []Point
	stair := func(x exact.Rat, k int64) {
		points = append(points, Point{x, exact.Int(k).Div(steps).Sub(x).Div(one().Sub(f0))})
	}
	for k := range n {
		stair(alpha.Mul(exact.Int(k)), k)
		stair(alpha.Mul(exact.Int(k)).Add(rise), k+1)
	}
	return Through("two-step", f0, points)
}

func checkF0(f0 exact.Rat) error {
	if f0.Sign() <= 0 || !f0.Less(one()) {
		return fmt.Errorf(`f₀ must lie strictly between 0 and 1, and is %v: put a fraction in quotes, as in "4/5"`, f0)
	}
	return nil
}

// Through returns the function whose graph joins the points, which go from left
// to right in [0, 1]. It starts at (0, 0) and ends at (1, π(0)) unless they say
// otherwise. Two points at one x make a jump, at which the function takes the
// lesser value; with three, the middle one is the value.
func Through(name string, f0 exact.Rat, points []Point) (*Function, error) {
	if err := checkF0(f0); err != nil {
		return nil, err
	}
	if len(points) == 0 || len(points) > maxBreakpoints {
		return nil, fmt.Errorf("a function takes 1 to %d points, not %d", maxBreakpoints, len(points))
	}
	for i, p := range points {
		if p.X.Sign() < 0 || one().Less(p.X) || p.Y.IsInf() || i > 0 && p.X.Less(points[i-1].X) {
			return nil, fmt.Errorf("the points must be finite and go from left to right between 0 and 1, and (%v, %v) does not", p.X, p.Y)
		}
	}
	if !points[0].X.IsZero() {
		points = slices.Concat([]Point{{}}, points)
	}
	f := &Function{Name: name, F0: f0}
	for len(points) > 0 {
		var ys exact.Vector
		x := points[0].X
		for ; len(points) > 0 && points[0].X.Equal(x); points = points[1:] {
			ys = append(ys, points[0].Y)
		}
		if err := f.extend(x, ys); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// extend adds the values that are given at x.
func (f *Function) extend(x exact.Rat, ys exact.Vector) error {
	first, last := ys[0], ys[len(ys)-1]
	b := Breakpoint{X: x, Left: first, Value: exact.Min(first, last), Right: last}
	switch {
	case len(ys) > 3 || len(ys) > 2 && x.IsInt():
		return fmt.Errorf("there are too many points at x = %v: a jump takes its two sides, and between them its value", x)
	case x.IsZero():
		b.Value = first
	case x.IsInt() && len(ys) == 2 && !last.Equal(f.Breakpoints[0].Value):
		return errors.New("the function has period 1, so it must end with the value that it starts with")
	case x.IsInt():
		f.Breakpoints[0].Left = first
		return nil
	case len(ys) == 3:
		b.Value = ys[1]
	}
	f.Breakpoints = append(f.Breakpoints, b)
	return nil
}

// At returns π(x).
func (f *Function) At(x exact.Rat) exact.Rat { return f.limit(x, 0) }

// limit returns the limit at x from the left if side is negative, from the right if it is positive, and otherwise π(x).
func (f *Function) limit(x exact.Rat, side int) exact.Rat {
	x = x.Frac()
	k, found := slices.BinarySearchFunc(f.Breakpoints, x, func(b Breakpoint, x exact.Rat) int { return b.X.Cmp(x) })
	switch {
	case !found:
		piece := f.Piece(k - 1)
		return piece.From.Y.Add(piece.Slope().Mul(x.Sub(piece.From.X)))
	case side < 0:
		return f.Breakpoints[k].Left
	case side > 0:
		return f.Breakpoints[k].Right
	}
	return f.Breakpoints[k].Value
}

// A Piece is the part of a graph between two breakpoints, without its ends.
type Piece struct{ From, To Point }

// Slope returns the piece's slope.
func (p Piece) Slope() exact.Rat { return p.To.Y.Sub(p.From.Y).Div(p.To.X.Sub(p.From.X)) }

// Piece returns the piece that starts at breakpoint k.
func (f *Function) Piece(k int) Piece {
	from, to := f.Breakpoints[k], f.Breakpoints[(k+1)%len(f.Breakpoints)]
	if to.X.IsZero() {
		to.X = one()
	}
	return Piece{Point{from.X, from.Right}, Point{to.X, to.Left}}
}

// Continuous returns the limit of π(εa)/ε, which is the coefficient of a
// continuous variable. It is +∞ if π jumps on that side of 0.
func (f *Function) Continuous(a exact.Rat) exact.Rat {
	switch {
	case a.IsZero():
		return a
	case !f.limit(exact.Rat{}, a.Sign()).IsZero():
		return exact.Inf(1)
	case a.Sign() > 0:
		return f.Piece(0).Slope().Mul(a)
	}
	return f.Piece(len(f.Breakpoints) - 1).Slope().Mul(a)
}
