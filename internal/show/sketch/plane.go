// Package sketch turns problems and the records of runs into pictures.
//
// A [Scene] is drawn in a problem's own variables. The other pictures are in the
// non-basic variables of a corner form.
//
// Those have two axes, and a form may have any number of variables. Sets of
// points and the LP region are projected onto the two variables of a [Plane].
// Functions are sliced instead, with the other variables at 0.
package sketch

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/plots"
)

// A Plane is the part of a form's space that a picture shows.
type Plane struct {
	X, Y          int // indexes of variables; Y is noAxis if the form has only one
	Width, Height int // the greatest values shown
}

const noAxis = -1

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
	p := Plane{X: axes[0], Y: noAxis, Width: max(leastWidth, reach[axes[0]]+1)}
	if len(axes) > 1 {
		p.Y, p.Height = axes[1], max(leastHeight, reach[axes[1]]+1)
	}
	return p, nil
}

// reachOf returns the greatest value of each variable in E, in C and, if that is not too far off, at an optimum.
func reachOf(ctx context.Context, step *lift.Step) ([]int, error) {
	const nearby = 15
	reach := make([]int, len(step.Form().Nonbasic))
	for _, point := range slices.Concat(step.Generators(), step.Candidates()) {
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

// quick is how long a picture waits for something that it can do without.
const quick = 5 * time.Second

// ifQuick tries work that a picture can do without, and that may be a hard integer program.
func ifQuick(ctx context.Context, work func(context.Context) error) (finished bool, err error) {
	limited, cancel := context.WithTimeout(ctx, quick)
	defer cancel()
	if err = work(limited); err != nil && limited.Err() != nil {
		return false, ctx.Err()
	}
	return err == nil, err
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

func (p Plane) labels(form *corner.Form) (x, y string) {
	labels := form.Labels()
	if p.Y == noAxis {
		return labels[p.X], ""
	}
	return labels[p.X], labels[p.Y]
}

// hidden returns the variables that are on neither axis and are not fixed at 0.
func (p Plane) hidden(form *corner.Form) []int {
	var hidden []int
	for j, upper := range form.Upper {
		if j != p.X && j != p.Y && !upper.IsZero() {
			hidden = append(hidden, j)
		}
	}
	return hidden
}

// coordinates returns the entries of v on the two axes.
func (p Plane) coordinates(v exact.Vector) exact.Vector {
	if p.Y == noAxis {
		return exact.Vector{v[p.X], {}}
	}
	return exact.Vector{v[p.X], v[p.Y]}
}

// embed returns the vector of the form that has the given entries on the two axes, and 0 elsewhere.
func (p Plane) embed(form *corner.Form, coordinates exact.Vector) exact.Vector {
	v := make(exact.Vector, len(form.Nonbasic))
	v[p.X] = coordinates[0]
	if p.Y != noAxis {
		v[p.Y] = coordinates[1]
	}
	return v
}

// project returns the distinct images of the points.
func (p Plane) project(points ...lift.Point) []plots.Point {
	var images []plots.Point
	seen := map[plots.Point]bool{}
	for _, point := range points {
		image := plots.Point{X: float64(point[p.X])}
		if p.Y != noAxis {
			image.Y = float64(point[p.Y])
		}
		if !seen[image] {
			seen[image], images = true, append(images, image)
		}
	}
	return images
}

// halfPlane returns normal·(x, y) ≥ bound.
func halfPlane(normal exact.Vector, bound exact.Rat) plots.HalfPlane {
	return plots.HalfPlane{A: normal[0].Float64(), B: normal[1].Float64(), C: bound.Float64()}
}
