package polyhedron

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// A growth is an inner approximation of the set behind an oracle.
type growth struct {
	ask          oracle
	points, rays exact.Matrix

	// valid holds (−a, b) for each a·x ≤ b that the points and rays obey. Its lines
	// are their equations, and its rays their facets.
	valid *cone
}

// newGrowth starts from one point. It returns nil if the set is empty.
func newGrowth(ctx context.Context, n int, ask oracle) (*growth, error) {
	first, err := ask(ctx, make(exact.Vector, n))
	if err != nil || first.point == nil {
		return nil, err
	}
	g := &growth{ask: ask, valid: wholeSpace(n + 1)}
	g.add(first)
	return g, nil
}

func (g *growth) add(e extreme) {
	if e.ray != nil {
		g.rays = append(g.rays, leastIntegers(e.ray))
		g.valid.restrict(slices.Concat(e.ray, exact.Ints(0)))
		return
	}
	g.points = append(g.points, e.point)
	g.valid.restrict(slices.Concat(e.point, exact.Ints(1)))
}

func (y *generator) inequality() Inequality {
	n := len(y.vector) - 1
	return Inequality{y.vector[:n].Map(exact.Rat.Neg), y.vector[n]}
}

// confirm reports whether q holds on the whole set. If not, it adds what lies beyond.
func (g *growth) confirm(ctx context.Context, q Inequality) (bool, error) {
	e, err := g.ask(ctx, leastIntegers(q.Normal))
	if err != nil || e.ray == nil && q.Holds(e.point) {
		return err == nil, err
	}
	g.add(e)
	return false, nil
}

func unconfirmed(generators []*generator) *generator {
	if k := slices.IndexFunc(generators, func(y *generator) bool { return !y.confirmed }); k >= 0 {
		return generators[k]
	}
	return nil
}

func (g *growth) findEquations(ctx context.Context) (err error) {
	for y := unconfirmed(g.valid.lines); y != nil && err == nil; y = unconfirmed(g.valid.lines) {
		if y.confirmed, err = g.confirm(ctx, y.inequality()); y.confirmed {
			y.confirmed, err = g.confirm(ctx, y.inequality().Opposite())
		}
	}
	return err
}

func (g *growth) findFacets(ctx context.Context) (err error) {
	for y := unconfirmed(g.valid.rays); y != nil && err == nil; y = unconfirmed(g.valid.rays) {
		if len(g.valid.rays) > maxFacets {
			return fmt.Errorf("the hull passes the limit of %d facets: name fewer variables to project it onto", maxFacets)
		}
		y.confirmed, err = g.confirm(ctx, y.inequality())
	}
	return err
}

// polyhedron returns the finished description, in a form that does not depend on the oracle's choices.
func (g *growth) polyhedron() *Polyhedron {
	var equations []Inequality
	for _, y := range g.valid.lines {
		equations = append(equations, y.inequality())
	}
	// The last variables go first, as they are most often slacks.
	variables := All(len(g.points[0]))
	slices.Reverse(variables)
	solved := Eliminate(equations, variables)
	p := new(Polyhedron)
	for _, q := range solved.equations {
		p.Equations = append(p.Equations, q.Reduced())
	}
	for _, y := range g.valid.rays {
		if q := solved.Apply(y.inequality()).Reduced(); !q.Normal.IsZero() {
			p.Facets = append(p.Facets, q)
		}
	}
	byNormal := func(a, b Inequality) int { return compare(b.Normal, a.Normal) }
	slices.SortFunc(p.Facets, byNormal)
	slices.SortFunc(p.Equations, byNormal)
	p.Vertices = onMostFacets(g.points, p.Facets, Inequality.Slack)
	p.Rays = p.extremeRays(g.rays)
	if len(variables) == 2 {
		p.sortAnticlockwise()
	}
	return p
}

// All returns the indexes of n variables.
func All(n int) []int {
	indexes := make([]int, n)
	for j := range indexes {
		indexes[j] = j
	}
	return indexes
}

func compare(a, b exact.Vector) int { return slices.CompareFunc(a, b, exact.Rat.Cmp) }

// onMostFacets keeps one vector for each maximal set of facets on which the gap is 0.
func onMostFacets(vectors exact.Matrix, facets []Inequality, gap func(Inequality, exact.Vector) exact.Rat) (kept exact.Matrix) {
	slices.SortFunc(vectors, compare)
	tight := make([]*big.Int, len(vectors))
	for i, v := range vectors {
		tight[i] = new(big.Int)
		for k, facet := range facets {
			if gap(facet, v).IsZero() {
				tight[i].SetBit(tight[i], k, 1)
			}
		}
	}
	for i, v := range vectors {
		covers := func(other *big.Int) bool { return isSubset(tight[i], other) }
		exceeds := func(other *big.Int) bool { return covers(other) && other.Cmp(tight[i]) != 0 }
		if !slices.ContainsFunc(tight[:i], covers) && !slices.ContainsFunc(tight[i+1:], exceeds) {
			kept = append(kept, v)
		}
	}
	return kept
}

func (p *Polyhedron) extremeRays(rays exact.Matrix) exact.Matrix {
	var lines, others exact.Matrix
	for _, ray := range rays {
		if (&Polyhedron{Rays: exact.Matrix{ray}, Facets: p.Facets}).HasLine() {
			lines = append(lines, ray)
		} else {
			others = append(others, ray)
		}
	}
	slices.SortFunc(lines, compare)
	return append(onMostFacets(others, p.Facets, func(q Inequality, ray exact.Vector) exact.Rat { return q.Normal.Dot(ray) }), lines...)
}

func (p *Polyhedron) sortAnticlockwise() {
	first := p.Vertices[0]
	slices.SortFunc(p.Vertices[1:], func(a, b exact.Vector) int {
		a, b = a.Sub(first), b.Sub(first)
		return a[1].Mul(b[0]).Cmp(a[0].Mul(b[1]))
	})
}
