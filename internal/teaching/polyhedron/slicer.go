package polyhedron

import (
	"context"
	"math/big"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Limits on a problem that is sliced. Beyond them its region has too many vertices, and branch and bound is quicker.
const (
	maxSlicedVariables = 4
	maxSlicedRows      = 12
)

// fewSlices is how many slices are searched one by one, with no look for a thinner direction in between.
const fewSlices = 4

// A slicer finds the furthest feasible point of a problem in few variables, by Lenstra's idea. A body with
// no integer point is thin in some integer direction, so few slices across that direction cover it,
// however long its numbers. A hull asks for just such bodies: the slivers beyond its facets.
//
// A body is kept by its vertices, as a cone whose rays are (x, 1) times a positive number.
type slicer struct {
	ctx    context.Context
	region *cone
	axes   []integers // a basis of the integer directions, as the last search left it

	direction integers
	best      fraction // of the direction, that a point must pass; its denominator is 0 while any will do
	point     integers
	found     int // how many times a point has passed it
	scratch   [2]big.Int
}

// slicedOracle returns an oracle for directions in which p is bounded, or nil if p is too large or its region holds a line.
func slicedOracle(p *ip.Problem) oracle {
	if len(p.Variables) > maxSlicedVariables || len(p.Rows) > maxSlicedRows {
		return nil
	}
	s := &slicer{region: boundedRegion(p)}
	if s.region == nil {
		return nil
	}
	for j, v := range p.Variables {
		if !v.Continuous {
			s.axes = append(s.axes, integersOf(Unit(j, len(p.Variables))))
		}
	}
	return func(ctx context.Context, direction exact.Vector, known exact.Rat) (extreme, error) {
		s.ctx, s.direction, s.best, s.point = ctx, integersOf(direction), fraction{big.NewInt(-1), new(big.Int)}, nil
		if j := slices.IndexFunc(direction, func(x exact.Rat) bool { return !x.IsZero() }); j >= 0 && !known.IsInf() {
			scaled := known.Mul(exact.FromBigInt(&s.direction[j])).Div(direction[j]).Big()
			s.best = fraction{scaled.Num(), scaled.Denom()}
		}
		s.search(s.region, -1, s.axes, new(big.Int))
		if s.point == nil || ctx.Err() != nil {
			return extreme{}, ctx.Err()
		}
		x := s.point.exact()
		return extreme{point: x[:len(direction)].Scale(exact.Int(1).Div(x[len(direction)]))}, nil
	}
}

// boundedRegion returns the part of p's LP region that holds every vertex of its hull, or nil if the region holds a line.
// A point that is a whole ray beyond the region's vertices lies between two others, one a ray back and one a ray on.
func boundedRegion(p *ip.Problem) *cone {
	n := len(p.Variables)
	region := wholeSpace(n + 1)
	add := func(q Inequality) {
		if !q.Bound.IsInf() {
			region.restrict(integersOf(append(q.Opposite().Normal, q.Bound)))
		}
	}
	add(Inequality{make(exact.Vector, n), exact.Int(1)})
	for j, v := range p.Variables {
		lower, upper := v.Bounds()
		add(Inequality{Unit(j, n), upper})
		add(Inequality{Unit(j, n), lower}.Opposite())
	}
	for _, row := range p.Rows {
		for _, q := range Sides(row, n) {
			add(q)
		}
	}
	if len(region.lines) > 0 {
		return nil
	}
	vertices, rays := make(exact.Vector, n), make(exact.Vector, n)
	for _, g := range region.rays {
		for j, y := 0, g.vector.exact(); j < n; j++ {
			if y[n].IsZero() {
				rays[j] = rays[j].Add(y[j].Abs())
			} else {
				vertices[j] = exact.Max(vertices[j], y[j].Div(y[n]).Abs().Ceil())
			}
		}
	}
	for j, reach := range vertices.Add(rays) {
		add(Inequality{Unit(j, n), reach})
		add(Inequality{Unit(j, n), reach.Neg()}.Opposite())
	}
	return region
}

// A fraction is not reduced, and its denominator is not negative.
type fraction struct{ num, den *big.Int }

func (s *slicer) compare(a, b fraction) int {
	return s.scratch[0].Mul(a.num, b.den).Cmp(s.scratch[1].Mul(b.num, a.den))
}

func (f fraction) floor() *big.Int { return new(big.Int).Div(f.num, f.den) }

func (f fraction) isWhole() bool { return new(big.Int).Mod(f.num, f.den).Sign() == 0 }

// valueAt returns a linear function at a vertex.
func (s *slicer) valueAt(function, vertex integers) fraction {
	return fraction{function.dot(vertex, new(big.Int), &s.scratch[0]), &vertex[len(function)]}
}

// atLeast returns the constraint that sign·function ≥ sign·value.
func atLeast(sign int64, function integers, value fraction) integers {
	g, scale := make(integers, len(function)+1), new(big.Int).Mul(value.den, big.NewInt(sign))
	for j := range function {
		g[j].Mul(&function[j], scale)
	}
	g[len(function)].Mul(value.num, big.NewInt(-sign))
	return g
}

// search looks for a better point in a body, in which all directions but the axes are integer already.
// The body was last cut down to the best point when so many had been found.
//
// In a wide body it tries one slice, so far from the tip, and then what lies on either side. That distance
// doubles until a point is found, which cuts the body down.
func (s *slicer) search(body *cone, cutAt int, axes []integers, stride *big.Int) {
	tip := s.tipOf(body)
	if tip == nil || s.ctx.Err() != nil {
		return
	}
	if !slices.ContainsFunc(axes, func(axis integers) bool { return !s.valueAt(axis, tip).isWhole() }) {
		s.best, s.point, s.found = s.valueAt(s.direction, tip), tip, s.found+1
		return
	}
	if cutAt != s.found && s.best.den.Sign() > 0 && len(axes) > 1 {
		body = body.cut(atLeast(1, s.direction, s.best), false)
	}
	cutAt = s.found
	s.thinFirst(axes, body)
	axis, one := axes[0], big.NewInt(1)
	rest, near := slices.Clone(axes[1:]), s.valueAt(axis, tip).floor()
	slice := func(k *big.Int) {
		s.search(body.cut(atLeast(1, axis, fraction{k, one}), true), cutAt, rest, new(big.Int))
	}
	first, last := s.span(axis, body)
	if len(axes) == 1 && first.Cmp(last) <= 0 { // the best lies in one of the two slices beside the tip
		first, last = clamp(near, first, last), clamp(new(big.Int).Add(near, one), first, last)
	}
	if new(big.Int).Sub(last, first).Cmp(big.NewInt(fewSlices)) < 0 {
		for _, k := range outwards(near, first, last) {
			slice(k)
		}
		return
	}
	middle := new(big.Int).Add(first, last)
	middle.Rsh(middle, 1)
	k := clamp(middle, new(big.Int).Sub(near, stride), new(big.Int).Add(near, stride))
	k = clamp(k, first, last)
	slice(k)
	towardsTip := int64(1)
	if near.Cmp(k) < 0 {
		towardsTip = -1
	}
	for _, sign := range []int64{towardsTip, -towardsTip} {
		next := new(big.Int)
		if s.found == cutAt {
			next.Add(next.Lsh(stride, 1), one)
		}
		beside := fraction{new(big.Int).Add(k, big.NewInt(sign)), one}
		s.search(body.cut(atLeast(sign, axis, beside), false), cutAt, axes, next)
	}
}

// tipOf returns the furthest vertex, or nil if it is no further than the best point. Of equals it takes the nearest to the origin.
func (s *slicer) tipOf(body *cone) (tip integers) {
	furthest := s.best
	for _, g := range body.rays {
		value := s.valueAt(s.direction, g.vector)
		if order := s.compare(value, furthest); order > 0 || order == 0 && tip != nil && magnitude(g.vector) < magnitude(tip) {
			tip, furthest = g.vector, value
		}
	}
	return tip
}

// magnitude is about the number of bits in a vertex's largest coordinate.
func magnitude(vertex integers) (bits int) {
	for j := range vertex {
		bits = max(bits, vertex[j].BitLen()-vertex[len(vertex)-1].BitLen())
	}
	return bits
}

// span returns the least and the greatest integer that an axis takes in a body. They are crossed if it takes none.
func (s *slicer) span(axis integers, body *cone) (first, last *big.Int) {
	least := s.valueAt(axis, body.rays[0].vector)
	most := least
	for _, g := range body.rays[1:] {
		if value := s.valueAt(axis, g.vector); s.compare(value, least) < 0 {
			least = value
		} else if s.compare(value, most) > 0 {
			most = value
		}
	}
	first = fraction{new(big.Int).Neg(least.num), least.den}.floor()
	return first.Neg(first), most.floor()
}

func clamp(x, least, most *big.Int) *big.Int {
	switch {
	case x.Cmp(least) < 0:
		return least
	case x.Cmp(most) > 0:
		return most
	}
	return x
}

// outwards lists the few integers from first to last, the nearest to a number first.
func outwards(from, first, last *big.Int) (all []*big.Int) {
	for k := first; k.Cmp(last) <= 0; k = new(big.Int).Add(k, big.NewInt(1)) {
		all = append(all, k)
	}
	slices.SortStableFunc(all, func(a, b *big.Int) int { return new(big.Int).Sub(a, from).CmpAbs(new(big.Int).Sub(b, from)) })
	return all
}
