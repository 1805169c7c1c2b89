package sketch

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/mip"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/plots"
)

// region returns the projection of the form's LP region.
func (p Plane) region(ctx context.Context, form *corner.Form) ([]plots.HalfPlane, error) {
	relaxed, axes := new(ip.Problem), []int{p.X}
	for _, upper := range form.Upper {
		relaxed.Variables = append(relaxed.Variables, ip.Variable{Upper: upper, Continuous: true})
	}
	for k, row := range form.H {
		relaxed.Rows = append(relaxed.Rows, ip.Row{Terms: polyhedron.Terms(row), Relation: ip.AtLeast, RHS: form.H0[k]})
	}
	if p.Y != noAxis {
		axes = append(axes, p.Y)
	}
	shadow, err := polyhedron.Region(ctx, relaxed, axes)
	if err != nil || shadow.IsEmpty() {
		return []plots.HalfPlane{{C: 1}}, err // nothing satisfies 0 ≥ 1
	}
	var sides []plots.HalfPlane
	for _, q := range shadow.Inequalities() {
		sides = append(sides, planarSide(q))
	}
	return sides, nil
}

// feasible returns the points in view onto which some feasible point projects.
func (p Plane) feasible(ctx context.Context, form *corner.Form) (points []plots.Point, err error) {
	hasHidden := len(p.hidden(form)) > 0
	for x := range p.Width + 1 {
		for y := range p.Height + 1 {
			point := p.embed(form, exact.Ints(x, y))
			found := form.IsFeasible(point)
			if !found && hasHidden {
				if found, err = p.completes(ctx, form, point); err != nil {
					return nil, err
				}
			}
			if found {
				points = append(points, plots.Point{X: float64(x), Y: float64(y)})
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
	for _, j := range p.hidden(form) {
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
