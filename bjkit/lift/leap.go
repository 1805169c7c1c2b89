package lift

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lattice"
)

// A grid holds the costs of the integer points with Gx ≡ g0, which are offset + step·ℤ.
type grid struct {
	offset, step exact.Rat
	empty        bool // there is no such point
}

// gridOf takes the lattice of the (x, t) with Gx ≡ t·g0, and runs Euclid's algorithm on t.
// That leaves one vector with the least t, and others with t = 0, whose costs give the step.
func gridOf(ctx context.Context, f *corner.Form) (*grid, error) {
	n, rows := len(f.Costs), make(exact.Matrix, len(f.G))
	for i, row := range f.G {
		rows[i] = append(slices.Clip(row), f.G0[i].Neg())
	}
	basis, err := lattice.Congruent(ctx, rows, n+1)
	var t, offset, step exact.Rat
	for _, v := range basis {
		u, cost := v[n], f.Costs.Dot(v[:n])
		for !u.IsZero() {
			q := t.Div(u).Floor()
			t, offset, u, cost = u, cost, t.Sub(q.Mul(u)), offset.Sub(q.Mul(cost))
		}
		step = exact.GCD(step, cost)
	}
	return &grid{offset: offset.Mul(t), step: step, empty: !t.Abs().Equal(exact.Int(1))}, err
}

// roundUp returns the least cost on the grid that is at least a bound on them all.
func (g *grid) roundUp(bound exact.Rat) exact.Rat {
	if g.step.IsZero() {
		return g.offset
	}
	return bound.Sub(g.offset).Div(g.step).Ceil().Mul(g.step).Add(g.offset)
}

// leap returns a feasible point that costs the rounded bound, and so is optimal, or nil if there is none.
func (c *climb) leap(ctx context.Context) (*member, error) {
	if c.grid.empty {
		return nil, nil
	}
	cost := c.grid.roundUp(c.best)
	if c.unmet != nil && c.unmet.Equal(cost) {
		return nil, nil
	}
	if c.incumbent != nil && c.incumbent.cost.Equal(cost) {
		return c.incumbent, nil
	}
	found := c.reached
	if found.X == nil || !found.Cost.Equal(cost) {
		// No feasible point costs less, so this asks only for one that costs just so much.
		capped := *c.form
		capped.H, capped.H0 = append(slices.Clip(capped.H), capped.Costs.Map(exact.Rat.Neg)), append(slices.Clip(capped.H0), cost.Neg())
		var err error
		if found, err = capped.Optimum(ctx); err != nil {
			return nil, err
		}
	}
	if found.X == nil {
		c.unmet = &cost
		return nil, nil
	}
	point, ok := pointOf(found.X)
	if !ok {
		return nil, fmt.Errorf("the run would leap to %v, but a point's coordinates must be below 2^63; use Solve (or bj solve)", found.X)
	}
	return &member{point: point, cost: cost}, nil
}

// noteReached keeps the cheapest feasible point that a distance has led to, which may spare a leap its search.
func (s *sets) noteReached(x exact.Vector) {
	if x == nil || !s.form.IsFeasible(x) {
		return
	}
	if cost := s.form.Costs.Dot(x); s.reached.X == nil || cost.Less(s.reached.Cost) {
		s.reached = corner.Optimum{X: x, Cost: cost}
	}
}

// leaptTo returns a copy of the step that leaps to a point, or with nil, does not.
// The step itself may belong to other runs too.
func (s *Step) leaptTo(p Point) *Step {
	if s.LeaptTo == nil && p == nil {
		return s
	}
	changed := *s
	changed.LeaptTo = slices.Clone(p)
	return &changed
}
