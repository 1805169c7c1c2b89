package cut

import (
	"context"
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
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
	solver, worst := polyhedron.Relaxation(polyhedron.With(p, cuts...)), exact.Inf(p.Sense.Sign().Sign())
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

// GapClosed returns the share of the way from the LP relaxation's value to the
// optimum that a bound has gone. It is false unless all are finite and there is a gap.
func GapClosed(relaxed, bound, optimum exact.Rat) (exact.Rat, bool) {
	if !(exact.Vector{relaxed, bound, optimum}).IsFinite() || relaxed.Equal(optimum) {
		return exact.Rat{}, false
	}
	return bound.Sub(relaxed).Div(optimum.Sub(relaxed)), true
}
