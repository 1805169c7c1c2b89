package cut

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// A Verdict is what an inequality is to a problem.
type Verdict struct {
	Counterexample exact.Vector // a feasible point that violates it, or nil if it is valid

	// Hull and Face are the dimensions of the integer hull, and of its part on which a valid inequality is tight.
	Hull, Face int

	Redundant bool // the LP relaxation implies it
}

// IsFacet reports whether the inequality is valid and defines a facet of the hull.
func (v Verdict) IsFacet() bool { return v.Counterexample == nil && v.Face >= 0 && v.Face == v.Hull-1 }

// Judge tests an inequality against all of p's feasible points, by asking the solver.
func Judge(ctx context.Context, p *ip.Problem, q polyhedron.Inequality) (v Verdict, err error) {
	if v.Counterexample, err = polyhedron.Violation(ctx, p, q); err != nil || v.Counterexample != nil {
		return v, err
	}
	if v.Redundant, err = polyhedron.Implies(ctx, p, q); err != nil {
		return v, err
	}
	if v.Hull, err = polyhedron.HullDimension(ctx, p); err != nil {
		return v, err
	}
	face := polyhedron.With(p, q)
	face.Rows[len(p.Rows)].Relation = ip.Equal
	v.Face, err = polyhedron.HullDimension(ctx, face)
	return v, err
}

// Dominates reports whether a, with p's LP relaxation, implies b.
func Dominates(ctx context.Context, p *ip.Problem, a, b polyhedron.Inequality) (bool, error) {
	return polyhedron.Implies(ctx, polyhedron.With(p, a), b)
}

// Bound returns the value of p's LP relaxation with further inequalities. It is infinite if that has no optimum.
func Bound(ctx context.Context, p *ip.Problem, cuts ...polyhedron.Inequality) (exact.Rat, error) {
	solver, worst := polyhedron.Relaxation(polyhedron.With(p, cuts...)), problems.Worst(p)
	switch err := optimize(ctx, solver); {
	case errors.Is(err, ErrInfeasible):
		return worst, nil
	case errors.Is(err, ErrUnbounded):
		return worst.Neg(), nil
	case err != nil:
		return worst, err
	}
	return p.Objective(solver.Point()), nil
}

// RelaxedPoint returns an optimum of p's LP relaxation, or nil if it has none. It is that of
// the optimal tableau, so that the cuts from there are seen to cut it off.
func RelaxedPoint(ctx context.Context, p *ip.Problem) (exact.Vector, error) {
	t, err := NewTableau(ctx, p)
	switch {
	case errors.Is(err, ErrInfeasible) || errors.Is(err, ErrUnbounded):
		return nil, nil
	case err != nil:
		return nil, err
	}
	return t.Point, nil
}

// Optimum returns p's optimum, which is infinite if it is infeasible or unbounded.
func Optimum(ctx context.Context, p *ip.Problem) (exact.Rat, error) {
	answer, err := dual.Solve(ctx, p, dual.Settings{})
	switch {
	case err != nil:
		return exact.Rat{}, err
	case answer.Status == dual.Limit:
		return exact.Rat{}, cmp.Or[error](ctx.Err(), &dual.LimitError{Reason: answer.Reason})
	}
	return answer.Objective, nil
}

// A Comparison sets cuts against each other on one problem.
type Comparison struct {
	Problem   *ip.Problem
	Strengths []Strength

	// The LP's value with no cut and with all of them, and the problem's.
	Relaxed, Together, Optimum exact.Rat
}

// A Strength is what one cut of a [Comparison] does.
type Strength struct {
	Verdict

	Cut     *Cut
	Own     polyhedron.Inequality // in the comparison's variables
	Bound   exact.Rat             // the LP's value with it
	Implies []bool                // whether it dominates each of the cuts
}

// Compare measures each cut on p.
func Compare(ctx context.Context, p *ip.Problem, cuts []*Cut) (_ *Comparison, err error) {
	all := make([]polyhedron.Inequality, len(cuts))
	for k, c := range cuts {
		if all[k], err = c.On(p); err != nil {
			return nil, err
		}
	}
	c := &Comparison{Problem: p}
	for k, q := range all {
		s := Strength{Cut: cuts[k], Own: q, Implies: make([]bool, len(all))}
		if s.Verdict, err = Judge(ctx, p, q); err == nil {
			s.Bound, err = Bound(ctx, p, q)
		}
		for other := 0; other < len(all) && err == nil; other++ {
			s.Implies[other], err = Dominates(ctx, p, q, all[other])
		}
		if err != nil {
			return nil, err
		}
		c.Strengths = append(c.Strengths, s)
	}
	if c.Relaxed, err = Bound(ctx, p); err == nil {
		c.Together, err = Bound(ctx, p, all...)
	}
	if err == nil {
		c.Optimum, err = Optimum(ctx, p)
	}
	return c, err
}

// GapClosed returns the share of the way from the LP relaxation's value to the
// optimum that a bound has gone. It is false unless all are finite and there is a gap.
func GapClosed(relaxed, bound, optimum exact.Rat) (exact.Rat, bool) {
	if !(exact.Vector{relaxed, bound, optimum}).IsFinite() || relaxed.Equal(optimum) {
		return exact.Rat{}, false
	}
	return bound.Sub(relaxed).Div(optimum.Sub(relaxed)), true
}

// GapClosed returns the share of its own problem's gap that the cut closes.
func (c *Cut) GapClosed(ctx context.Context) (exact.Rat, error) {
	relaxed, errRelaxed := Bound(ctx, c.Problem)
	bound, errBound := Bound(ctx, c.Problem, c.Inequality)
	optimum, err := Optimum(ctx, c.Problem)
	share, ok := GapClosed(relaxed, bound, optimum)
	if err = cmp.Or(errRelaxed, errBound, err); err == nil && !ok {
		err = fmt.Errorf("there is no finite gap to share out: the LP's value is %v, with the cut it is %v, and the optimum is %v", relaxed, bound, optimum)
	}
	return share, err
}
