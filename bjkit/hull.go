package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/survey"
)

// A Hull is the convex hull of a problem's feasible points, or of its corner relaxation's.
type Hull struct {
	result
	source   *ip.Problem
	isCorner bool
	named    []string // the variables, if the user chose them
	shape    *polyhedron.Polyhedron
}

// Hull returns the integer hull, projected onto the variables if any are named.
// It asks the solver for extreme points and lists no others, so large coefficients do no harm.
func (p *Problem) Hull(variables ...string) *Hull {
	variables = slices.Clone(variables)
	return compute(p.result, "finding the hull", func(ctx context.Context, h *Hull) error {
		return h.find(ctx, p.model, variables)
	})
}

// Polyhedron is like [Problem.Hull] for Gomory's corner polyhedron: the hull of
// the integer points that obey the rows and bounds that are tight at the basis.
func (c *Corner) Polyhedron(variables ...string) *Hull {
	variables = slices.Clone(variables)
	return onTableau(c, func(ctx context.Context, t *cut.Tableau, h *Hull) error {
		h.isCorner = true
		return h.find(ctx, t.Corner(), variables)
	})
}

func (h *Hull) find(ctx context.Context, p *ip.Problem, variables []string) error {
	h.source, h.named = p, variables
	axes, err := survey.VariablesOf(p, h.variables())
	if err == nil {
		h.shape, err = polyhedron.Hull(ctx, p, axes)
	}
	return err
}

func (h *Hull) variables() []string {
	if len(h.named) > 0 {
		return h.named
	}
	return problems.VariableNames(h.source)
}

// Vertices returns a row for each vertex, with the variables in the problem's
// order or as they were named. In the plane they go anticlockwise. Of a hull
// that holds a whole line, they are a point on each of its lowest faces.
func (h *Hull) Vertices() exact.Matrix {
	h.must()
	return h.shape.Vertices.Clone()
}

// Rays returns a row for each direction in which the hull goes on for ever.
func (h *Hull) Rays() exact.Matrix {
	h.must()
	return h.shape.Rays.Clone()
}

// Facets returns the least system a·x ≤ b that describes the hull, in least integers. An equation gives two rows.
func (h *Hull) Facets() (a exact.Matrix, b exact.Vector) {
	h.must()
	if h.shape.IsEmpty() {
		return exact.NewMatrix(1, len(h.variables())), exact.Ints(-1)
	}
	for _, q := range h.shape.Inequalities() {
		a, b = append(a, slices.Clone(q.Normal)), append(b, q.Bound)
	}
	return a, b
}

// String returns the facets, the vertices and the rays.
func (h *Hull) String() string { return text(h) }

func (h *Hull) view() view.Block {
	title := "The integer hull"
	if h.isCorner {
		title = "The corner polyhedron"
	}
	if n := len(h.source.Variables); len(h.variables()) < n {
		title += fmt.Sprintf(" (projected from %d variables)", n)
	}
	return cutview.Hull(title, h.shape, h.variables())
}

func (h *Hull) addTo(scene *survey.Scene) error {
	const mostAxes = 3
	if scene.Axes == nil && len(h.named) <= mostAxes {
		scene.Axes = h.named
	}
	if h.isCorner {
		scene.Corner = h.source
	} else {
		scene.Hull = h.source
	}
	return nil
}
