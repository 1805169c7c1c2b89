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
	ask   oracle
	added []extreme // in the order of the cone's constraints

	// valid holds (−a, b) for each a·x ≤ b that the points and rays obey. Its lines
	// are their equations, and its rays their facets.
	valid *cone
}

// newGrowth starts from one point. It returns nil if the set is empty.
func newGrowth(ctx context.Context, n int, ask oracle) (*growth, error) {
	first, err := ask(ctx, make(exact.Vector, n), exact.Inf(-1))
	if err != nil || first.point == nil {
		return nil, err
	}
	g := &growth{ask: ask, valid: wholeSpace(n + 1)}
	g.add(first)
	return g, nil
}

func (g *growth) add(e extreme) {
	if e.ray != nil {
		e.ray = leastIntegers(e.ray)
		g.valid.restrict(integersOf(slices.Concat(e.ray, exact.Ints(0))))
	} else {
		g.valid.restrict(integersOf(slices.Concat(e.point, exact.Ints(1))))
	}
	g.added = append(g.added, e)
}

func (y *generator) inequality() Inequality {
	v, n := y.vector.exact(), len(y.vector)-1
	return Inequality{v[:n].Map(exact.Rat.Neg), v[n]}
}

// confirm reports whether q holds on the whole set. If not, it adds what lies beyond.
func (g *growth) confirm(ctx context.Context, q Inequality) (bool, error) {
	if unit := q.Normal.GCD(); !unit.IsZero() {
		q = q.Scale(exact.Int(1).Div(unit))
	}
	e, err := g.ask(ctx, q.Normal, q.Bound)
	if err != nil || e.ray == nil && (e.point == nil || q.Holds(e.point)) {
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
	variables := All(len(g.added[0].point))
	slices.Reverse(variables)
	solved := Eliminate(equations, variables)
	p := new(Polyhedron)
	for _, q := range solved.equations {
		p.Equations = append(p.Equations, q.Reduced())
	}
	var facets []*generator
	for _, y := range g.valid.rays {
		if q := solved.Apply(y.inequality()).Reduced(); !q.Normal.IsZero() {
			p.Facets, facets = append(p.Facets, q), append(facets, y)
		}
	}
	byNormal := func(a, b Inequality) int { return compare(b.Normal, a.Normal) }
	slices.SortFunc(p.Facets, byNormal)
	slices.SortFunc(p.Equations, byNormal)
	p.Vertices, p.Rays = g.extremes(facets)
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

// An incidence is a point or a ray, with a bit for each facet on which it lies.
type incidence struct {
	vector exact.Vector
	facets *big.Int
}

// extremes returns the vertices and the extreme rays among all that was added. The rays along lines come last.
func (g *growth) extremes(facets []*generator) (vertices, rays exact.Matrix) {
	var points, others []incidence
	var lines exact.Matrix
	for k, e := range g.added {
		on, count := new(big.Int), 0
		for i, facet := range facets {
			if facet.tight.Bit(k) == 1 {
				on, count = on.SetBit(on, i, 1), count+1
			}
		}
		switch {
		case e.ray == nil:
			points = append(points, incidence{e.point, on})
		case count == len(facets):
			lines = append(lines, e.ray)
		default:
			others = append(others, incidence{e.ray, on})
		}
	}
	slices.SortFunc(lines, compare)
	return onMostFacets(points), append(onMostFacets(others), lines...)
}

// onMostFacets keeps one vector for each maximal set of facets.
func onMostFacets(all []incidence) (kept exact.Matrix) {
	slices.SortFunc(all, func(a, b incidence) int { return compare(a.vector, b.vector) })
	for i, v := range all {
		covers := func(other incidence) bool { return isSubset(v.facets, other.facets) }
		exceeds := func(other incidence) bool { return covers(other) && other.facets.Cmp(v.facets) != 0 }
		if !slices.ContainsFunc(all[:i], covers) && !slices.ContainsFunc(all[i+1:], exceeds) {
			kept = append(kept, v.vector)
		}
	}
	return kept
}

func (p *Polyhedron) sortAnticlockwise() {
	first := p.Vertices[0]
	slices.SortFunc(p.Vertices[1:], func(a, b exact.Vector) int {
		a, b = a.Sub(first), b.Sub(first)
		return a[1].Mul(b[0]).Cmp(a[0].Mul(b[1]))
	})
}
