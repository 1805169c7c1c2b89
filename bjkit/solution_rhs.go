package bjkit

import (
	"context"
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/study/formulation"
)

// ByRow gives a number to some of a problem's rows, by name, as in bjkit.ByRow{"steel": 120, "hours": "15/2"}.
// A family's name stands for each of its rows that is not named itself.
type ByRow map[string]Number

// overlay returns values, which has an entry for each row, with the given ones put in.
func (p *Problem) overlay(what string, given ByRow, values exact.Vector) (exact.Vector, error) {
	numbers, err := p.byIndex(what, given)
	for i, x := range numbers {
		values[i] = x
	}
	return values, err
}

func (p *Problem) byIndex(what string, given ByRow) (map[int]exact.Rat, error) {
	numbers := map[int]exact.Rat{}
	for _, name := range slices.Sorted(maps.Keys(given)) { // a family's name sorts before those of its members
		rows, err := formulation.Rows(p.model, name)
		if err != nil {
			return nil, err
		}
		x, err := finiteNumber(what+" "+name, given[name])
		if err != nil {
			return nil, err
		}
		for _, i := range rows {
			numbers[i] = x
		}
	}
	return numbers, nil
}

func (p *Problem) scenario(changes ByRow) (study.Scenario, error) {
	numbers, err := p.byIndex("the right-hand side of", changes)
	s := study.Scenario{Rows: slices.Sorted(maps.Keys(numbers)), Source: p.source}
	s.RHS = p.model.RHS()
	for i, x := range numbers {
		s.RHS[i] = x
	}
	return s, err
}

// BoundAt returns the dual function F where some right-hand sides are changed.
//
// It takes no search there, no point of that problem is better, and it is never weaker
// than the LP relaxation. At the solved one it equals the optimum. It is the value of an
// infeasible problem where F proves as much, and the opposite where F says nothing.
// Scenarios, prices and sweeps show the same F. [Solution.DualFunction] writes out the part that can be worked by hand.
func (s *Solution) BoundAt(changes ByRow) exact.Rat {
	return s.dualAt(func(made *result) (exact.Vector, error) {
		scenario, err := s.problem.scenario(changes)
		made.warn(s.problem.source.MovingRows(scenario.Rows)...)
		return scenario.RHS, err
	})
}

// Dual is [Solution.BoundAt] for one number for each row, in order. The two always agree.
func (s *Solution) Dual(rhs ...Number) exact.Rat {
	return s.dualAt(func(*result) (exact.Vector, error) { return numbers(rhs) })
}

func (s *Solution) dualAt(read func(made *result) (exact.Vector, error)) (bound exact.Rat) {
	compute(s.result, "working out the dual function", func(ctx context.Context, made *result) error {
		rhs, err := read(made)
		if err == nil {
			bound, err = s.study.Bound(ctx, rhs)
		}
		return err
	}).must()
	return bound
}

// SolveAt solves the problem with some right-hand sides changed. It reuses the
// solver's tables, so many calls cost far less than as many fresh solves.
func (s *Solution) SolveAt(changes ByRow) *Solution {
	changes = maps.Clone(changes)
	return compute(s.result, "solving", func(ctx context.Context, changed *Solution) error {
		scenario, err := s.problem.scenario(changes)
		if err != nil {
			return err
		}
		changed.warn(s.problem.source.MovingRows(scenario.Rows)...)
		record, err := s.study.SolveAt(ctx, scenario.RHS)
		if err != nil {
			return err
		}
		changed.study = study.New(record, s.study.Settings)
		changed.problem = &Problem{model: changed.study.Problem, source: scenario.Formulation(changed.study.Problem)}
		return nil
	})
}
