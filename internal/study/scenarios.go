package study

import (
	"context"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// An Answer is what became of one scenario.
type Answer struct {
	ip.Scenario
	Outcome
	Bound exact.Rat // the solved problem's dual function there
}

// Scenarios hands each scenario's answer to use, which need not keep it. Once
// the context has ended the rest are answered at once, with the status limit.
func (s *Study) Scenarios(ctx context.Context, progress Progress, scenarios []ip.Scenario, use func(Answer) error) error {
	for k, scenario := range scenarios {
		progress.Setf("%d of %d scenarios are done", k, len(scenarios))
		a := Answer{Scenario: scenario, Bound: Infeasible(s.Problem).Neg()}
		if err := s.answer(ctx, &a); stopReason(err) != "" {
			a.Outcome = s.stopped(stopReason(err))
		} else if err != nil {
			return err
		}
		if err := use(a); err != nil {
			return err
		}
	}
	return nil
}

func (s *Study) answer(ctx context.Context, a *Answer) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	bound, err := s.Bound(ctx, a.RHS)
	if err != nil {
		return err
	}
	a.Bound = bound
	r, err := s.SolveAt(ctx, a.RHS)
	if err == nil {
		a.Outcome = s.outcome(r)
	}
	return err
}

// Bound returns the dual function at one right-hand side for each row.
func (s *Study) Bound(ctx context.Context, rhs exact.Vector) (exact.Rat, error) {
	analysis, err := s.Analysis(ctx)
	if err != nil {
		return exact.Rat{}, err
	}
	return analysis.BoundContext(ctx, rhs)
}

// SolveAt solves the problem at other right-hand sides, with the tables built so far.
func (s *Study) SolveAt(ctx context.Context, rhs exact.Vector) (*dual.Result, error) {
	analysis, err := s.Analysis(ctx)
	if err != nil {
		return nil, err
	}
	return analysis.Solve(ctx, rhs)
}

// Prove solves an answered scenario again, for the proof that was not kept.
// Among equal optima the result has the answer's own.
func (s *Study) Prove(ctx context.Context, a Answer) (*dual.Result, error) {
	r, err := s.SolveAt(ctx, a.RHS)
	if err == nil && r.Status == dual.Optimal && a.Status == dual.Optimal {
		r.X = a.Plan.Point()
	}
	return r, err
}
