// Package sketch turns problems and the records of runs into pictures. What takes a solve, package survey works out.
//
// A [Scene] is drawn in a problem's own variables. The other pictures are in the
// non-basic variables of a corner form.
//
// Those have two axes, and a form may have any number of variables. Sets of
// points and the LP region are projected onto the two variables of a [Plane].
// Functions are sliced instead, with the other variables at 0.
package sketch

import (
	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// A Plane draws on the part of a form's space that it holds.
type Plane struct{ survey.Plane }

func (p Plane) labels(form *corner.Form) (x, y string) {
	labels := form.Labels()
	if p.Y == survey.NoAxis {
		return labels[p.X], ""
	}
	return labels[p.X], labels[p.Y]
}

// coordinates returns the entries of v on the two axes.
func (p Plane) coordinates(v exact.Vector) exact.Vector {
	if p.Y == survey.NoAxis {
		return exact.Vector{v[p.X], {}}
	}
	return exact.Vector{v[p.X], v[p.Y]}
}

// project returns the distinct images of the points.
func (p Plane) project(points ...lift.Point) []plots.Point {
	var images []plots.Point
	seen := map[plots.Point]bool{}
	for _, point := range points {
		image := plots.Point{X: float64(point[p.X])}
		if p.Y != survey.NoAxis {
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
