package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/study/formulation"
)

// A Scenario changes some data, and then gives new right-hand sides to some rows.
type Scenario struct {
	ip.Scenario       // with the solved right-hand side for each row that is not given one
	Rows        []int // those that are
	Data        []formulation.Change
	Source      *formulation.Formulation // of the solved problem, or nil
}

func (s Scenario) edits() []formulation.Edit {
	var edits []formulation.Edit
	for _, i := range s.Rows {
		edits = append(edits, formulation.SetRHS(s.Source.Problem.Rows[i].Name, s.RHS[i]))
	}
	return edits
}

// Formulation returns that of p, which is the problem of a scenario that changes no data.
func (s Scenario) Formulation(p *ip.Problem) *formulation.Formulation {
	if s.Source == nil {
		return nil
	}
	return s.Source.Became(p, s.edits()...)
}

func (s Scenario) formulate(ctx context.Context) (*formulation.Formulation, error) {
	f, err := s.Source.Changed(ctx, s.Data...)
	for _, edit := range s.edits() {
		if err == nil {
			_, err = formulation.RowsAgain(f.Problem, s.Source.Problem, edit.Subject)
		}
	}
	if err == nil && s.Rows != nil {
		f, err = f.Edited(s.edits()...)
	}
	if err != nil {
		return nil, fmt.Errorf("in the scenario on line %d: %w", s.Line, err)
	}
	return f, nil
}

// An Answer is what became of one scenario.
type Answer struct {
	Scenario
	Outcome
	Bounded bool      // only right-hand sides have changed, so the solved problem's dual function holds
	Bound   exact.Rat // its value there

	// Names has the variables that the plan is in, which other data may change.
	Names *ip.Problem
	// Warnings are those of formulating the problem again.
	Warnings []ip.Warning

	rest dual.Result // what else the solve found, without the point and the proof
}

// WhatIf hands each scenario's answer to use, in their order, and use need not keep it.
// Once the context has ended the rest are answered at once, with the status limit.
func (s *Study) WhatIf(ctx context.Context, progress Progress, scenarios []Scenario, use func(Answer) error) error {
	const atOnce = 16
	done := 0
	for batch := range slices.Chunk(scenarios, atOnce) {
		answers := make([]Answer, len(batch))
		err := s.inParallel(ctx, counting(progress, "scenarios", done, len(scenarios)), len(batch), func(k int) error {
			answers[k] = s.unanswered(batch[k])
			err := s.answer(ctx, &answers[k])
			if stopReason(err) != "" {
				answers[k].Outcome, err = s.stopped(stopReason(err)), nil
			}
			return err
		})
		if err != nil && ctx.Err() == nil {
			return err
		}
		for k, a := range answers {
			if a.Status == "" {
				a = s.unanswered(batch[k])
				a.Outcome = s.stopped(stopReason(ctx.Err()))
			}
			if err := use(a); err != nil {
				return err
			}
		}
		done += len(batch)
	}
	return nil
}

func (s *Study) unanswered(scenario Scenario) Answer {
	return Answer{Scenario: scenario, Bounded: scenario.Data == nil, Bound: problems.Worst(s.Problem).Neg(), Names: s.Problem}
}

func (s *Study) answer(ctx context.Context, a *Answer) error {
	p, rhs := s.Problem, a.RHS
	if a.Data != nil {
		f, err := a.formulate(ctx)
		if err != nil {
			return err
		}
		p, rhs, a.Warnings = f.Problem, f.Problem.RHS(), f.Warnings
		a.Bounded = differsOnlyInRHS(s.Problem, p)
	}
	if !slices.EqualFunc(p.Variables, s.Problem.Variables, func(a, b ip.Variable) bool { return a.Name == b.Name }) {
		a.Names = &ip.Problem{Variables: p.Variables}
	}
	solve := func() (*dual.Result, error) { return s.SolveChanged(ctx, p) }
	if a.Bounded {
		bound, err := s.Bound(ctx, rhs)
		if err != nil {
			return err
		}
		a.Bound, solve = bound, func() (*dual.Result, error) { return s.SolveAt(ctx, rhs) }
	}
	r, err := solve()
	if err == nil {
		a.Outcome, a.rest = s.outcomeIn(p, r), dual.Result{Proof: r.Proof, Ray: r.Ray, Bound: r.Bound, Effort: r.Effort}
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

// OfScenario starts a study of an answered scenario, and returns its formulation if it has one.
func (s *Study) OfScenario(ctx context.Context, a Answer) (*Study, *formulation.Formulation, error) {
	if a.Data == nil {
		p := problems.WithRHS(s.Problem, a.RHS)
		return s.unproved(a, p, func(ctx context.Context) (*dual.Result, error) { return s.SolveAt(ctx, a.RHS) }), a.Formulation(p), nil
	}
	f, err := a.formulate(ctx)
	if err != nil {
		return nil, nil, err
	}
	return s.unproved(a, f.Problem, func(ctx context.Context) (*dual.Result, error) { return s.solveFromPlan(ctx, f.Problem) }), f, nil
}

// unproved returns the study of an answer. Its proof was not kept, so p is solved again when that is first needed.
func (s *Study) unproved(a Answer, p *ip.Problem, solve func(context.Context) (*dual.Result, error)) *Study {
	base := a.rest
	base.Status, base.Reason, base.Objective, base.X = a.Status, a.Reason, a.Objective, a.Plan.Point()
	return &Study{Base: &base, Problem: p, Settings: s.Settings, prove: func(ctx context.Context) (*dual.Result, error) {
		r, err := solve(ctx)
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
