// Package polyhedron describes a problem's LP region and its integer hull, or
// their projections, by vertices and by facets.
//
// No points are listed. An inner approximation grows from one point: for each of
// its facets the solver either finds a point beyond it, or proves that there is
// none. So the work depends on the number of vertices and facets, and hardly on
// the size of the region.
package polyhedron

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Limits on a description, whose size can be exponential in the number of variables.
const (
	maxAxes   = 12
	maxFacets = 5000
)

// A Polyhedron is the convex hull of its Vertices plus the cone of its Rays. It
// is also the set on which its Equations are tight and its Facets hold.
type Polyhedron struct {
	// Vertices go anticlockwise in the plane, and otherwise in lexicographic order.
	// If the polyhedron holds a line, they are a point of each minimal face.
	Vertices exact.Matrix
	Rays     exact.Matrix // in least integers; a line gives two

	Facets, Equations []Inequality
}

// IsEmpty reports whether the polyhedron has no point.
func (p *Polyhedron) IsEmpty() bool { return len(p.Vertices) == 0 }

// Dimension returns the dimension, which is −1 for the empty set.
func (p *Polyhedron) Dimension() int {
	if p.IsEmpty() {
		return -1
	}
	return len(p.Vertices[0]) - len(p.Equations)
}

// HasLine reports whether the polyhedron holds a whole line, and so has no true vertex.
func (p *Polyhedron) HasLine() bool {
	return slices.ContainsFunc(p.Rays, func(ray exact.Vector) bool {
		return !slices.ContainsFunc(p.Facets, func(f Inequality) bool { return !f.Normal.Dot(ray).IsZero() })
	})
}

// Inequalities returns the facets, and both sides of each equation.
func (p *Polyhedron) Inequalities() []Inequality {
	all := slices.Clone(p.Facets)
	for _, e := range p.Equations {
		all = append(all, e, e.Opposite())
	}
	return all
}

// Contains reports whether x lies in the polyhedron.
func (p *Polyhedron) Contains(x exact.Vector) bool {
	return !p.IsEmpty() && !slices.ContainsFunc(p.Inequalities(), func(q Inequality) bool { return !q.Holds(x) })
}

// Region returns the projection of p's LP region onto the variables with the given indexes.
func Region(ctx context.Context, p *ip.Problem, axes []int) (*Polyhedron, error) {
	return describe(ctx, len(axes), linearOracle(p).onto(len(p.Variables), axes), nil)
}

// Hull is like [Region] for the convex hull of p's feasible points.
func Hull(ctx context.Context, p *ip.Problem, axes []int) (*Polyhedron, error) {
	// A hull that is not empty has the LP region's rays. With those in hand, every
	// direction that is left to ask about has an optimum.
	cone, err := Region(ctx, recession(p), axes)
	if err != nil {
		return nil, err
	}
	ask := slicedOracle(p)
	if ask == nil {
		ask = integerOracle(p)
	}
	return describe(ctx, len(axes), ask.onto(len(p.Variables), axes), cone.Rays)
}

// Meet returns the set on which all the inequalities in n variables hold.
func Meet(ctx context.Context, n int, inequalities []Inequality) (*Polyhedron, error) {
	p := &ip.Problem{Variables: slices.Repeat([]ip.Variable{{Lower: exact.Inf(-1), Upper: exact.Inf(1), Continuous: true}}, n)}
	for _, q := range inequalities {
		p.Rows = append(p.Rows, q.AsRow(""))
	}
	return describe(ctx, n, linearOracle(p), nil)
}

// HullDimension returns the dimension of p's integer hull, or −1 if that is
// empty. It takes at most four solves for each variable.
func HullDimension(ctx context.Context, p *ip.Problem) (int, error) {
	g, err := newGrowth(ctx, len(p.Variables), integerOracle(p))
	if g == nil {
		return -1, err
	}
	err = g.findEquations(ctx)
	return len(p.Variables) - len(g.valid.lines), err
}

func describe(ctx context.Context, n int, ask oracle, rays exact.Matrix) (*Polyhedron, error) {
	if n > maxAxes {
		return nil, fmt.Errorf("a hull is found in at most %d variables, not %d: name those to project it onto", maxAxes, n)
	}
	g, err := newGrowth(ctx, n, ask)
	if g == nil {
		return new(Polyhedron), err
	}
	for _, ray := range rays {
		g.add(extreme{ray: ray})
	}
	if err := g.findEquations(ctx); err != nil {
		return nil, err
	}
	if err := g.findFacets(ctx); err != nil {
		return nil, err
	}
	return g.polyhedron(), nil
}
