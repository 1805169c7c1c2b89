package study

import (
	"cmp"
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// An Answer is what became of one scenario.
type Answer struct {
	ip.Scenario
	Outcome
	Bound exact.Rat // the solved problem's dual function there

	rest dual.Result // what else the solve found, without the point and the proof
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
		a.Outcome, a.rest = s.outcome(r), dual.Result{Proof: r.Proof, Ray: r.Ray, Bound: r.Bound, Effort: r.Effort}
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
	if !s.Settings.Gap.IsZero() && len(rhs) == len(s.Problem.Rows) { // an analysis never stops at a gap
		return s.SolveChanged(ctx, s.Problem.WithRHS(rhs))
	}
	analysis, err := s.Analysis(ctx)
	if err != nil {
		return nil, err
	}
	r, err := analysis.Solve(ctx, rhs)
	if err != nil {
		return nil, err
	}
	return s.Kept(ctx, r)
}

// Of starts a study of an answered scenario. Its proof was not kept, so the
// scenario is solved again when that is first needed.
func (s *Study) Of(a Answer) *Study {
	base, p := a.rest, *s.Problem
	base.Status, base.Reason, base.Objective, base.X = a.Status, a.Reason, a.Objective, a.Plan.Point()
	p.Rows = slices.Clone(p.Rows)
	for i := range p.Rows {
		p.Rows[i].RHS = a.RHS[i]
	}
	return &Study{Base: &base, Problem: &p, Settings: s.Settings, prove: func(ctx context.Context) (*dual.Result, error) {
		r, err := s.SolveAt(ctx, a.RHS)
		if err == nil && base.Status != dual.Limit {
			if r, err = finished(r, nil); err == nil { // the new solve may have found another of equal points
				r.X, r.Ray = base.X, base.Ray
			}
		}
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		return r, nil
	}}
}
