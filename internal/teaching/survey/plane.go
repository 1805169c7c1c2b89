package survey

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
)

// A Plane is the part of a corner form's space that a picture shows.
type Plane struct {
	X, Y          int // indexes of variables; Y is NoAxis if the form has only one
	Width, Height int // the greatest values shown
}

// NoAxis is the second axis of a plane that is only a line.
const NoAxis = -1

// NewPlane returns a plane with room for everything up to the given step. Its axes are the
// variables listed, and where fewer than two are, those in which the run has gone furthest.
func NewPlane(ctx context.Context, last *lift.Step, axes ...int) (Plane, error) {
	form := last.Form()
	if len(form.Nonbasic) == 0 {
		return Plane{}, errors.New("there is nothing to draw, because the problem has no non-basic variable or no feasible point")
	}
	reach, err := reachOf(ctx, last)
	if err != nil {
		return Plane{}, err
	}
	axes = completeAxes(axes, reach)
	const leastWidth, leastHeight = 4, 3
	p := Plane{X: axes[0], Y: NoAxis, Width: max(leastWidth, reach[axes[0]]+1)}
	if len(axes) > 1 {
		p.Y, p.Height = axes[1], max(leastHeight, reach[axes[1]]+1)
	}
	return p, nil
}

// reachOf returns the greatest value of each variable in E, in C, where the step leaps to and, if that is not too far off, at an optimum.
func reachOf(ctx context.Context, step *lift.Step) ([]int, error) {
	const nearby = 15
	reach := make([]int, len(step.Form().Nonbasic))
	for _, point := range slices.Concat(step.Generators(), step.Candidates(), []lift.Point{step.LeaptTo}) {
		for j, value := range point {
			reach[j] = max(reach[j], value)
		}
	}
	var optimum corner.Optimum
	_, err := ifQuick(ctx, func(ctx context.Context) (err error) {
		optimum, err = step.Form().Optimum(ctx)
		return err
	})
	for j, value := range optimum.X {
		if n, ok := value.Int64(); ok && n <= int64(max(nearby, 2*reach[j])) {
			reach[j] = max(reach[j], int(n))
		}
	}
	return reach, err
}

func completeAxes(chosen, reach []int) []int {
	var others []int
	for j := range reach {
		if !slices.Contains(chosen, j) {
			others = append(others, j)
		}
	}
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(reach[b], reach[a]) })
	others = others[:min(len(others), 2-len(chosen))]
	slices.Sort(others)
	return slices.Concat(chosen, others)
}

// Hidden returns the variables that are on neither axis and are not fixed at 0.
func (p Plane) Hidden(form *corner.Form) []int {
	var hidden []int
	for j, upper := range form.Upper {
		if j != p.X && j != p.Y && !upper.IsZero() {
			hidden = append(hidden, j)
		}
	}
	return hidden
}

// Embed returns the vector of the form that has the given entries on the two axes, and 0 elsewhere.
func (p Plane) Embed(form *corner.Form, coordinates exact.Vector) exact.Vector {
	v := make(exact.Vector, len(form.Nonbasic))
	v[p.X] = coordinates[0]
	if p.Y != NoAxis {
		v[p.Y] = coordinates[1]
	}
	return v
}
