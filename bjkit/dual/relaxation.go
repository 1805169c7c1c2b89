package dual

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/problems"
)

// Relaxation is the answer to a problem whose variables need not be integer.
type Relaxation struct {
	Objective exact.Rat // infinite if it is infeasible or unbounded

	// Prices holds each row's shadow price: the change in Objective for a unit more
	// on the right. It is nil unless there is an optimum.
	Prices exact.Vector

	X exact.Vector // the optimal point, or nil
}

// Relax solves the LP relaxation of p exactly.
func Relax(ctx context.Context, p *ip.Problem) (Relaxation, error) {
	if err := p.Validate(); err != nil {
		return Relaxation{}, err
	}
	return newRelaxation(p).solve(ctx, p.RHS())
}

// Relax solves the LP relaxation at other right-hand sides, from the last basis.
func (a *Analysis) Relax(ctx context.Context, rhs exact.Vector) (Relaxation, error) {
	if err := a.checkByRow("right-hand side", rhs); err != nil {
		return Relaxation{}, err
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.lp == nil {
		a.lp = newRelaxation(a.problem)
	}
	return a.lp.solve(ctx, rhs)
}

type relaxation struct {
	problem *ip.Problem
	solver  *lp.Sparse
}

func newRelaxation(p *ip.Problem) *relaxation {
	return &relaxation{p, lp.NewSparse(lp.Relaxation(p))}
}

func (r *relaxation) solve(ctx context.Context, rhs exact.Vector) (Relaxation, error) {
	p := r.problem
	for i, row := range p.Rows {
		row.RHS = rhs[i]
		lower, upper := row.Bounds()
		r.solver.SetRowBounds(i, lower, upper)
	}
	switch status, err := r.solver.SolveWithin(work.Until(ctx)); {
	case err != nil:
		return Relaxation{}, err
	case status == lp.Infeasible:
		return Relaxation{Objective: problems.Worst(p)}, nil
	case status == lp.Unbounded:
		return Relaxation{Objective: problems.Worst(p).Neg()}, nil
	}
	return Relaxation{p.Objective(r.solver.Point()), r.solver.Duals().Scale(p.Sense.Sign()), r.solver.Point()}, nil
}
