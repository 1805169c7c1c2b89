package survey

import (
	"context"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
)

// A Moment is a step of a run, with what a picture of its sets needs.
type Moment struct {
	Step         *lift.Step
	Shadow       Shadow
	Coefficients exact.Vector // of its inequality
}

// Moments returns one for each step. Steps of one form share its shadow.
func (p Plane) Moments(ctx context.Context, steps ...*lift.Step) ([]Moment, error) {
	shadows := map[*corner.Form]Shadow{}
	moments := make([]Moment, len(steps))
	for i, step := range steps {
		coefficients, err := step.Inequality(ctx)
		if _, known := shadows[step.Form()]; err == nil && !known {
			shadows[step.Form()], err = p.Shadow(ctx, step.Form())
		}
		if err != nil {
			return nil, err
		}
		moments[i] = Moment{step, shadows[step.Form()], coefficients}
	}
	return moments, nil
}

// A Function is D, Δ0, π or another function of a form's points.
type Function func(context.Context, exact.Vector) (exact.Rat, error)

// Values returns a function's values near the origin, a row for each value of Y, with the hidden variables at 0.
func (p Plane) Values(ctx context.Context, form *corner.Form, f Function) (values exact.Matrix, err error) {
	const leastWidth, mostWidth, mostHeight = 6, 13, 10
	height := 0
	if p.Y != NoAxis {
		height = min(p.Height+1, mostHeight)
	}
	values = exact.NewMatrix(height+1, min(max(p.Width, leastWidth), mostWidth)+1)
	for y, row := range values {
		for x := range row {
			if row[x], err = f(ctx, p.Embed(form, exact.Ints(x, y))); err != nil {
				return nil, err
			}
		}
	}
	return values, nil
}
