package dual

import (
	"context"
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
)

// maxRelaxationEntries limits the dense tableau of the exact simplex.
const maxRelaxationEntries = 1 << 22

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
	relaxed, err := newRelaxation(p)
	if err != nil {
		return Relaxation{}, err
	}
	return relaxed.solve(ctx, p.RHS())
}

// Relax solves the LP relaxation at other right-hand sides, from the last basis.
func (a *Analysis) Relax(ctx context.Context, rhs exact.Vector) (_ Relaxation, err error) {
	if err := a.checkByRow("right-hand side", rhs); err != nil {
		return Relaxation{}, err
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.lp == nil {
		if a.lp, err = newRelaxation(a.problem); err != nil {
			return Relaxation{}, err
		}
	}
	return a.lp.solve(ctx, rhs)
}

type relaxation struct {
	problem *ip.Problem
	solver  *lp.Solver
}

func newRelaxation(p *ip.Problem) (*relaxation, error) {
	m, n := len(p.Rows), len(p.Variables)
	if int64(m)*int64(n) > maxRelaxationEntries {
		return nil, fmt.Errorf("the exact LP relaxation takes at most %d entries, and this one has %d rows of %d", maxRelaxationEntries, m, n)
	}
	relaxed := lp.Problem{Cost: p.Costs().Scale(p.Sense.Sign()), A: exact.NewMatrix(m, n), RowLower: p.RHS(), RowUpper: p.RHS()}
	for i, row := range p.Rows {
		for _, term := range row.Terms {
			relaxed.A[i][term.Variable] = term.Coefficient
		}
	}
	for _, v := range p.Variables {
		lower, upper := v.Bounds()
		relaxed.Lower, relaxed.Upper = append(relaxed.Lower, lower), append(relaxed.Upper, upper)
	}
	return &relaxation{p, lp.New(relaxed)}, nil
}

func (r *relaxation) solve(ctx context.Context, rhs exact.Vector) (Relaxation, error) {
	p := r.problem
	for i, row := range p.Rows {
		row.RHS = rhs[i]
		lower, upper := row.Bounds()
		r.solver.SetRowBounds(i, lower, upper)
	}
	switch status, err := r.solver.Solve(ctx); {
	case err != nil:
		return Relaxation{}, err
	case status == lp.Infeasible:
		return Relaxation{Objective: worst(p)}, nil
	case status == lp.Unbounded:
		return Relaxation{Objective: worst(p).Neg()}, nil
	}
	return Relaxation{p.Objective(r.solver.Point()), r.solver.Duals().Scale(p.Sense.Sign()), r.solver.Point()}, nil
}
