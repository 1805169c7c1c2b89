package gauge

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
)

// Func is a gauge that the user writes. It is called at integer points x ≥ 0,
// and must be finite, at least 0, and 0 at the origin. The bounds that it gives
// are valid only if it is subadditive, which [Violations] checks.
type Func func(x []int) (exact.Rat, error)

type own struct {
	form     *corner.Form
	function Func
	support  atomic.Pointer[exact.Matrix] // S_I, once listed
}

// FromFunc returns the user's function as a gauge on a form. It measures
// distances by listing S_I, so that must be finite, and it cannot use S_L.
func FromFunc(f *corner.Form, function Func) (Gauge, error) {
	if function == nil {
		return nil, errors.New("the gauge's function is nil")
	}
	switch value, err := function(make([]int, len(f.Costs))); {
	case err != nil:
		return nil, err
	case !value.IsZero():
		return nil, fmt.Errorf("a gauge must be 0 at the origin, and this one is %v", value)
	}
	return &own{form: f, function: function}, nil
}

// Value calls the function at an integer point, so that [Violations] can check it.
func (f Func) Value(_ context.Context, x exact.Vector) (exact.Rat, error) {
	point := make([]int, len(x))
	for j := range x {
		n, ok := x[j].Int64()
		if point[j] = int(n); !ok || int64(point[j]) != n {
			return exact.Rat{}, fmt.Errorf("a gauge of your own takes points of ints, and %v is not one", x)
		}
	}
	return f(point)
}

func (g *own) Value(ctx context.Context, x exact.Vector) (exact.Rat, error) {
	if err := checkPoint(g.form, x); err != nil {
		return exact.Rat{}, err
	}
	value, err := g.function.Value(ctx, x)
	if err != nil {
		return exact.Rat{}, err
	}
	if value.Sign() < 0 || value.IsInf() {
		return exact.Rat{}, fmt.Errorf("a gauge must be finite and at least 0, and this one is %v at %v", value, x)
	}
	return value, nil
}

func (g *own) Distance(ctx context.Context, s Support, y exact.Vector) (exact.Rat, error) {
	if s != IntegerSupport {
		return exact.Rat{}, errors.New("a gauge of your own is minimised by listing points, so it needs the support S_I")
	}
	if err := checkPoint(g.form, y); err != nil {
		return exact.Rat{}, err
	}
	if g.support.Load() == nil {
		points, err := g.form.FeasiblePoints(ctx)
		if err != nil {
			return exact.Rat{}, fmt.Errorf("with a gauge of your own, %w", err)
		}
		g.support.Store(&points)
	}
	least := exact.Inf(1)
	for _, x := range *g.support.Load() {
		if step := x.Sub(y); step.IsNonNegative() {
			value, err := g.Value(ctx, step)
			if err != nil {
				return exact.Rat{}, err
			}
			least = exact.Min(least, value)
		}
	}
	return least, ctx.Err()
}
