package bjkit

import (
	"context"
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/study"
)

// ByRow gives a number to some of a problem's rows, by name, as in bjkit.ByRow{"steel": 120, "hours": "15/2"}.
// A family's name stands for each of its rows that is not named itself.
type ByRow map[string]Number

// overlay puts the given numbers into values, which has an entry for each row, and returns those rows in order.
func (p *Problem) overlay(what string, given ByRow, values exact.Vector) (changed []int, err error) {
	for _, name := range slices.Sorted(maps.Keys(given)) { // a family's name sorts before those of its members
		rows, err := problems.Rows(p.model, name)
		if err != nil {
			return nil, p.source.Explain(err)
		}
		x, err := finiteNumber(what+" "+name, given[name])
		if err != nil {
			return nil, err
		}
		for _, i := range rows {
			values[i], changed = x, append(changed, i)
		}
	}
	slices.Sort(changed)
	return slices.Compact(changed), nil
}

func (p *Problem) scenario(changes ByRow) (s study.Scenario, err error) {
	s.RHS, s.Source = p.model.RHS(), p.source
	s.Rows, err = p.overlay("the right-hand side of", changes, s.RHS)
	return s, err
}

// BoundAt returns the dual function F where some right-hand sides are changed.
//
// F bounds the optimum of the changed problem, with no search, and is never weaker than its
// LP relaxation. With no change it is the optimum. It is infinite in two cases: when minimising,
// +∞ proves the changed problem infeasible, and −∞ says nothing. When maximising they swap.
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
		solved := study.New(record, s.study.Settings)
		changed.hold(solved, scenario.Formulation(solved.Problem))
		return nil
	})
}
