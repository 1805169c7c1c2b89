package search

import (
	"context"
	"sync"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// Function is a solution F of the subadditive dual: the maximum of the LP
// relaxation's value and a lifted function, rounded up to the costs' grid. It is
// safe for concurrent use.
type Function struct {
	cost  *lifted // nil if the relaxation is unbounded
	reach *lifted // 0 or +∞, with no costs; nil if cost says as much

	grid exact.Rat
	mu   sync.Mutex
	lp   *lp.Solver
}

// Function rebuilds the function of a proof, which may be nil, that the optimum
// at b is at least bound. The solver shares the function's full table.
func (s *Solver) Function(budget *work.Budget, b exact.Vector, bound exact.Rat, proof *verify.Subadditive) (*Function, error) {
	e, err := s.anyEngine(budget, b)
	if err != nil {
		return nil, err
	}
	f := &Function{grid: gridOf(s.costs), lp: s.lp.Clone()}
	searched := proof != nil && proof.Obstacle == nil
	switch {
	case e != nil && searched && !bound.IsInf():
		f.cost, err = liftProof(budget, e.frame, e.fullCostTerm(budget), proof, b, bound)
	case e != nil:
		f.cost = newLifted(e.frame, []*term{e.fullCostTerm(budget)})
	}
	if err == nil && (e == nil || searched && bound.IsInf()) {
		f.reach, err = s.reachFunction(budget, b, proof, searched)
	}
	if err != nil {
		return nil, err
	}
	return f, budget.Err()
}

// anyEngine returns the engine of a basis that is optimal at b, or else of a dual
// feasible one, or nil if there is none.
func (s *Solver) anyEngine(budget *work.Budget, b exact.Vector) (*engine, error) {
	for _, at := range []exact.Vector{b, make(exact.Vector, len(b))} {
		status, err := solveAt(budget, s.lp, at)
		if err != nil {
			return nil, err
		}
		if status == lp.Optimal {
			return s.engineAtOptimum(budget)
		}
	}
	return nil, nil
}

// fullCostTerm returns a cost term that no search will change: with a full table, or with none.
func (e *engine) fullCostTerm(budget *work.Budget) *term {
	t := *e.terms[0]
	if e.frame.group.Order() <= tuning.FullTableOrder {
		t.table.Fill(budget)
	} else {
		t.table = nil
	}
	return &t
}

func (s *Solver) reachFunction(budget *work.Budget, b exact.Vector, proof *verify.Subadditive, searched bool) (*lifted, error) {
	costless, err := newSolver(budget, s.a, make(exact.Vector, len(s.costs)))
	if err != nil {
		return nil, err
	}
	e, err := costless.anyEngine(budget, b)
	switch {
	case err != nil:
		return nil, err
	case searched:
		return liftProof(budget, e.frame, nil, proof, b, exact.Inf(1))
	}
	return newLifted(e.frame, nil), nil
}

// At returns F(b), a lower bound on the optimum at b: +∞ if b is surely
// infeasible, and −∞ if b may be unbounded.
func (f *Function) At(b exact.Vector) exact.Rat {
	if !b.IsInt() || f.reach != nil && f.reach.at(f.reach.frame.target(b)).IsInf() {
		return exact.Inf(1)
	}
	if f.cost == nil {
		return f.relaxed(b)
	}
	t := f.cost.frame.target(b)
	value := f.cost.at(t)
	if value.IsInf() || t.basics.IsNonNegative() {
		return value // the basis is optimal at b, so the relaxation says no more
	}
	return exact.Max(value, f.relaxed(b))
}

func (f *Function) relaxed(b exact.Vector) exact.Rat {
	f.mu.Lock()
	defer f.mu.Unlock()
	switch status, _ := solveAt(work.Until(context.Background()), f.lp, b); status {
	case lp.Infeasible:
		return exact.Inf(1)
	case lp.Unbounded:
		return exact.Inf(-1)
	default:
		return f.lp.Objective().Div(f.grid).Ceil().Mul(f.grid)
	}
}
