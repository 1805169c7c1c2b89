package survey

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// Points are the images of the feasible points in the window.
type Points struct {
	Feasible, Others exact.Matrix // the integer points, if every axis is integer

	// Slices has the corners of each segment or face on which the integer axes are whole, if some axis is continuous.
	Slices []exact.Matrix

	Unlisted Reason
}

// A Reason says why the feasible points are not listed, or is 0.
type Reason int

// The reasons.
const (
	TooMany Reason = iota + 1
	TooCostly
	HiddenIntegers // a continuous axis depends on them
)

func (v *View) findPoints(ctx context.Context) error {
	limit := []int{1: 200, 2: 6000, 3: 5000}[len(v.Axes)]
	integer, continuous, hiddenIntegers := make([]bool, len(v.Axes)), 0, false
	for j, variable := range v.Problem.Variables {
		switch k := slices.Index(v.Axes, j); {
		case k < 0:
			hiddenIntegers = hiddenIntegers || !variable.Continuous
		case variable.Continuous:
			continuous++
		default:
			integer[k] = true
		}
	}
	if continuous > 0 && !hiddenIntegers && continuous < len(v.Axes) {
		limit = 60
	}
	grid, ok := v.Window.drawn().grid(integer, limit)
	switch {
	case continuous > 0 && hiddenIntegers:
		v.Unlisted = HiddenIntegers
	case continuous == len(v.Axes):
	case !ok:
		v.Unlisted = TooMany
	case continuous > 0:
		return v.findSlices(grid, integer)
	default:
		return v.sortPoints(ctx, grid, hiddenIntegers)
	}
	return nil
}

func (v *View) sortPoints(ctx context.Context, grid exact.Matrix, hiddenIntegers bool) error {
	finished, err := ifQuick(ctx, func(ctx context.Context) error {
		for _, x := range grid {
			found := v.Region.Contains(x)
			if found && hiddenIntegers {
				completed, err := polyhedron.FeasiblePoint(ctx, v.fixedAt(x))
				if err != nil {
					return err
				}
				found = completed != nil
			}
			if found {
				v.Feasible = append(v.Feasible, x)
			} else {
				v.Others = append(v.Others, x)
			}
		}
		return nil
	})
	const mostInSpace = 300
	if !finished {
		v.Points = Points{Unlisted: TooCostly}
	} else if len(v.Axes) == 3 && len(v.Feasible) > mostInSpace {
		v.Points = Points{Unlisted: TooMany}
	}
	return err
}

func (v *View) fixedAt(x exact.Vector) *ip.Problem {
	p := *v.Problem
	p.Variables = slices.Clone(p.Variables)
	for k, j := range v.Axes {
		p.Variables[j].Lower, p.Variables[j].Upper = x[k], x[k]
	}
	return &p
}

func (v *View) findSlices(grid exact.Matrix, integer []bool) error {
	if v.Region.IsEmpty() {
		return nil
	}
	for _, x := range grid {
		w := v.Window.drawn()
		for k, isInteger := range integer {
			if isInteger {
				w.Low[k], w.High[k] = x[k], x[k]
			}
		}
		slice, err := w.Clip(v.Region.Inequalities())
		if err != nil {
			return err
		}
		if !slice.IsEmpty() {
			v.Slices = append(v.Slices, slice.Vertices)
		}
	}
	return nil
}
