package sketch

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/mip"
	"example.com/burdetjohnson/plots"
)

// A shadow finds the projection of an LP region, edge by edge. Between two of
// its vertices, an LP either finds one further out or proves that they are joined.
type shadow struct {
	plane  Plane
	form   *corner.Form
	solver *lp.Solver
	edges  []plots.HalfPlane
}

// region returns the projection of the form's LP region, as far as the plane shows it.
func (p Plane) region(ctx context.Context, form *corner.Form) ([]plots.HalfPlane, error) {
	upper := slices.Clone(form.Upper)
	for j, beyondView := range p.embed(form, exact.Ints(2*p.Width, 2*p.Height)) {
		if !beyondView.IsZero() {
			upper[j] = exact.Min(upper[j], beyondView)
		}
	}
	s := shadow{plane: p, form: form, solver: lp.New(lp.Problem{Cost: make(exact.Vector, len(upper)), Upper: upper})}
	for k, row := range form.H {
		s.solver.AddRow(row, form.H0[k], exact.Inf(1))
	}
	normals := exact.Matrix{exact.Ints(1, 0), exact.Ints(0, 1), exact.Ints(-1, 0), exact.Ints(0, -1)}
	if p.Y == noAxis {
		normals = exact.Matrix{normals[0], normals[2]}
	}
	var vertices exact.Matrix
	for _, normal := range normals {
		vertex, err := s.lowest(ctx, normal)
		if vertex == nil {
			return []plots.HalfPlane{{C: 1}}, err // nothing satisfies 0 ≥ 1
		}
		vertices, s.edges = append(vertices, vertex), append(s.edges, halfPlane(normal, normal.Dot(vertex)))
	}
	for i := 0; p.Y != noAxis && i < len(vertices); i++ {
		if err := s.join(ctx, vertices[i], vertices[(i+1)%len(vertices)]); err != nil {
			return nil, err
		}
	}
	return s.edges, nil
}

// lowest returns a point of the shadow that minimises normal·(x, y), or nil if the shadow is empty.
func (s *shadow) lowest(ctx context.Context, normal exact.Vector) (exact.Vector, error) {
	s.solver.SetCost(s.plane.embed(s.form, normal))
	if status, err := s.solver.Solve(ctx); err != nil || status != lp.Optimal {
		return nil, err
	}
	return s.plane.coordinates(s.solver.Point()), nil
}

// join adds the edges that lead anticlockwise from a to b.
func (s *shadow) join(ctx context.Context, a, b exact.Vector) error {
	if a.Equal(b) {
		return nil
	}
	inward := exact.Vector{a[1].Sub(b[1]), b[0].Sub(a[0])}
	vertex, err := s.lowest(ctx, inward)
	if err != nil {
		return err
	}
	if inward.Dot(vertex).Equal(inward.Dot(a)) {
		s.edges = append(s.edges, halfPlane(inward, inward.Dot(a)))
		return nil
	}
	if err := s.join(ctx, a, vertex); err != nil {
		return err
	}
	return s.join(ctx, vertex, b)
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
