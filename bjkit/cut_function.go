package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/periodic"
)

// A CutFunction is a cut-generating function π: piecewise linear with period 1,
// and meant for a tableau's row whose right-hand side has the fractional part f₀.
type CutFunction struct {
	result
	record *periodic.Function
	made   *cut.Cut // the cut that it was taken from, if any
}

// FractionalFunction returns frac(x)/f₀, the function of Gomory's fractional cut.
func FractionalFunction(f0 Number) *CutFunction { return cutFunctionOf(f0, periodic.Fractional) }

// GMIFunction returns min(x/f₀, (1 − x)/(1 − f₀)), the function of Gomory's mixed-integer cut.
func GMIFunction(f0 Number) *CutFunction { return cutFunctionOf(f0, periodic.GMI) }

// TwoStepFunction returns Dash and Günlük's two-step rounding function, whose
// teeth are α wide. It needs 0 < α < f₀, with f₀ no multiple of α, and α⌈f₀/α⌉ ≤ 1.
func TwoStepFunction(f0, alpha Number) *CutFunction {
	return cutFunctionOf(f0, func(f0 exact.Rat) (*periodic.Function, error) {
		width, err := finiteNumber("α", alpha)
		if err != nil {
			return nil, err
		}
		return periodic.TwoStep(f0, width)
	})
}

// PiecewiseFunction returns the function whose graph joins points, given from left to right:
//
//	bjkit.PiecewiseFunction("4/5", "1/5 3/4; 3/5 1/4; 4/5 1")
//
// It starts at (0, 0) and ends at (1, 0) unless they say otherwise. Two points at one x
// make a jump, where the function takes the lesser value; with three, the middle one is its value.
func PiecewiseFunction(f0 Number, points string) *CutFunction {
	return cutFunctionOf(f0, func(f0 exact.Rat) (*periodic.Function, error) {
		rows, err := parseRows(points)
		if err != nil {
			return nil, err
		}
		var graph []periodic.Point
		for _, row := range rows {
			if len(row) != 2 {
				return nil, fmt.Errorf(`a point is an x and a value, and %v is not: write points as in "1/5 3/4; 4/5 1"`, row)
			}
			graph = append(graph, periodic.Point{X: row[0], Y: row[1]})
		}
		return periodic.Through("piecewise", f0, graph)
	})
}

func cutFunctionOf(f0 Number, build func(f0 exact.Rat) (*periodic.Function, error)) *CutFunction {
	var record *periodic.Function
	fraction, err := finiteNumber("f₀", f0)
	if err == nil {
		record, err = build(fraction)
	}
	return &CutFunction{result: origin(err), record: record}
}

// Function returns the function that made a cut from a tableau's row. Its picture marks that row's coefficients.
func (c *Cut) Function() *CutFunction {
	return derive(c.result, func(f *CutFunction) error {
		f.record, f.made = c.record.Function, c.record
		if f.record == nil {
			return errors.New("only a cut from a tableau's row has a function of period 1")
		}
		return nil
	})
}

// F0 returns f₀.
func (f *CutFunction) F0() exact.Rat {
	f.must()
	return f.record.F0
}

// At returns π(x).
func (f *CutFunction) At(x Number) exact.Rat {
	at, err := finiteNumber("x", x)
	f.must()
	must(err)
	return f.record.At(at)
}

// Plot draws one period of the function, and of any others with it.
func (f *CutFunction) Plot(others ...*CutFunction) *Figure {
	others = slices.Clone(others)
	return derive(f.result, func(figure *Figure) error {
		records := []*periodic.Function{f.record}
		for _, other := range others {
			if err := figure.inherit(other); err != nil {
				return err
			}
			records = append(records, other.record)
		}
		figure.picture = sketch.Functions(records, f.made)
		return nil
	})
}

// Check tests the function at every real x and y. The feedback is Valid if π ≥ 0
// is subadditive with π(0) = 0, and Best if it is minimal too. A counterexample is a pair x, y.
func (f *CutFunction) Check() *Feedback {
	return derive(f.result, func(answer *Feedback) error {
		v := f.record.FirstViolation()
		answer.best, answer.valid = v == nil, v == nil || v.Rule == periodic.Symmetric
		answer.counterexample, answer.block = v.Pair(), view.Paragraph(cutview.Minimality(f.record, v))
		return nil
	})
}

// CheckFacet tests the function on the cyclic group of the multiples of 1/order.
// The feedback is Valid if it is minimal there, and Best if it is a facet of the master polyhedron.
func (f *CutFunction) CheckFacet(order int) *Feedback {
	return compute(f.result, "testing the function", func(ctx context.Context, answer *Feedback) error {
		c, err := f.record.OnGroup(ctx, order)
		if err == nil {
			answer.valid, answer.best = c.Violation == nil, c.IsFacet()
			answer.counterexample, answer.block = c.Violation.Pair(), cutview.Facet(f.record, c)
		}
		return err
	})
}

// String returns the formula on each piece.
func (f *CutFunction) String() string { return text(f) }

func (f *CutFunction) view() view.Block { return cutview.Function(f.record) }
