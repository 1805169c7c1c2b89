package lift

import (
	"cmp"
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
)

// Pruned is a candidate that pruning dropped, and with it every point above it.
type Pruned struct {
	Point Point

	// Bound is L(x), the least c̄ over the points ≥ x of the LP region. It is +∞
	// if there are none. Otherwise the point was dropped for its cost: the costs
	// of feasible points lie on a grid, and none is at least Bound and below Best.
	Bound exact.Rat

	// Best is the cost of the best feasible point then known, or +∞.
	Best exact.Rat
}

// IsInfeasible reports whether no feasible point lies above the candidate.
func (p Pruned) IsInfeasible() bool { return p.Bound.IsInf() }

func byBound(a, b *member) bool {
	return precedes(a, b, cmp.Or(a.bound.Cmp(b.bound), cmp.Compare(a.point.sum(), b.point.sum())))
}

func byBoundFalling(a, b *member) bool { return byBound(b, a) }

// findBounds finds L(x) for the candidates that lack it.
func (s *sets) findBounds(ctx context.Context) error {
	f := s.form
	if s.relaxation == nil {
		s.relaxation = lp.New(lp.Problem{
			Cost: f.Costs, A: f.H, RowLower: f.H0, RowUpper: slices.Repeat(exact.Vector{exact.Inf(1)}, len(f.H)),
		})
	}
	for _, m := range s.unbounded {
		if m.left {
			continue
		}
		for j, lower := range m.x {
			s.relaxation.SetBounds(j, lower, f.Upper[j])
		}
		status, err := s.relaxation.Solve(ctx)
		if err != nil {
			return err
		}
		if m.bound = exact.Inf(1); status == lp.Optimal {
			m.bound = s.relaxation.Objective()
		}
		s.promising.Push(m)
		s.hopeless.Push(m)
	}
	s.unbounded = nil
	return nil
}

// prune drops the candidates above which no point beats the best one known.
// Every point below a better one stays, and those are all that the proof of the bound π0 uses.
func (c *climb) prune(ctx context.Context) error {
	if !c.Prune {
		return nil
	}
	if err := c.findBounds(ctx); err != nil {
		return err
	}
	best := exact.Inf(1)
	if c.incumbent != nil {
		best = c.incumbent.cost
	}
	for m := first(c.hopeless); m != nil; m = first(c.hopeless) {
		if !m.bound.IsInf() {
			if m.bound.Less(best) && !best.Sub(c.grid.step).Less(m.bound) {
				break
			}
			c.cutoff = best
		}
		c.remove(m.point)
		c.pruned = append(c.pruned, Pruned{Point: slices.Clone(m.point), Bound: m.bound, Best: best})
	}
	slices.SortFunc(c.pruned, func(a, b Pruned) int { return comparePoints(a.Point, b.Point) })
	return nil
}
