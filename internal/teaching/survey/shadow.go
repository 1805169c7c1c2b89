package survey

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/mip"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// A Shadow is the projection onto a plane of a form's LP region, and of its feasible points.
type Shadow struct {
	Region   *polyhedron.Polyhedron
	Feasible exact.Matrix
	Listed   bool // false if the feasible points are too costly to find
}

// Shadow projects a form.
func (p Plane) Shadow(ctx context.Context, form *corner.Form) (s Shadow, err error) {
	const mostPoints = 20_000
	s.Region, err = p.region(ctx, form)
	if err == nil && p.Width < mostPoints/(p.Height+1) {
		s.Listed, err = ifQuick(ctx, func(ctx context.Context) (err error) {
			s.Feasible, err = p.feasible(ctx, form)
			return err
		})
	}
	return s, err
}

func (p Plane) region(ctx context.Context, form *corner.Form) (*polyhedron.Polyhedron, error) {
	relaxed, axes := new(ip.Problem), []int{p.X}
	for _, upper := range form.Upper {
		relaxed.Variables = append(relaxed.Variables, ip.Variable{Upper: upper, Continuous: true})
	}
	for k, row := range form.H {
		relaxed.Rows = append(relaxed.Rows, ip.Row{Terms: polyhedron.Terms(row), Relation: ip.AtLeast, RHS: form.H0[k]})
	}
	if p.Y != NoAxis {
		axes = append(axes, p.Y)
	}
	return polyhedron.Region(ctx, relaxed, axes)
}

// feasible returns the points in view onto which some feasible point projects.
func (p Plane) feasible(ctx context.Context, form *corner.Form) (points exact.Matrix, err error) {
	hasHidden := len(p.Hidden(form)) > 0
	for x := range p.Width + 1 {
		for y := range p.Height + 1 {
			point := p.Embed(form, exact.Ints(x, y))
			found := form.IsFeasible(point)
			if !found && hasHidden {
				if found, err = p.completes(ctx, form, point); err != nil {
					return nil, err
				}
			}
			if found {
				points = append(points, exact.Ints(x, y))
			}
		}
	}
	return points, nil
}

// completes reports whether some values of the hidden variables make the point feasible.
func (p Plane) completes(ctx context.Context, form *corner.Form, point exact.Vector) (bool, error) {
	if !form.Upper.Sub(point).IsNonNegative() {
		return false, nil
	}
	upper := slices.Clone(point)
	for _, j := range p.Hidden(form) {
		upper[j] = form.Upper[j]
	}
	var model mip.Model
	x := model.Add(true, point, upper)
	for i, row := range form.G {
		model.Congruent(x.Times(row...), form.G0[i])
	}
	for k, row := range form.H {
		model.AtLeast(x.Times(row...), form.H0[k])
	}
	solution, err := model.Minimize(ctx, nil)
	return !solution.Value.IsInf(), err
}
