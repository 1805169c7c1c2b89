package bjkit

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// ByRow gives a number to some of a problem's rows, by name, as in bjkit.ByRow{"steel": 120, "hours": "15/2"}.
type ByRow map[string]Number

// overlay returns values, which has an entry for each row, with the given ones put in.
func (p *Problem) overlay(what string, given ByRow, values exact.Vector) (exact.Vector, error) {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		i, err := p.rowIndex(name)
		if err != nil {
			return nil, err
		}
		if values[i], err = finiteNumber(what+" "+name, given[name]); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func (p *Problem) changedRHS(changes ByRow) (exact.Vector, error) {
	return p.overlay("the right-hand side of", changes, p.model.RHS())
}

// BoundAt returns the dual function F where some right-hand sides are changed.
//
// It takes no search there, no point of that problem is better, and it is never weaker
// than the LP relaxation. At the solved one it equals the optimum. It is the value of an
// infeasible problem where F proves as much, and the opposite where F says nothing.
// Scenarios, prices and sweeps show the same F. [Solution.DualFunction] writes out the part that can be worked by hand.
func (s *Solution) BoundAt(changes ByRow) exact.Rat {
	return s.dualAt(func() (exact.Vector, error) { return s.problem.changedRHS(changes) })
}

// Dual is [Solution.BoundAt] for one number for each row, in order. The two always agree.
func (s *Solution) Dual(rhs ...Number) exact.Rat {
	return s.dualAt(func() (exact.Vector, error) { return numbers(rhs) })
}

func (s *Solution) dualAt(read func() (exact.Vector, error)) (bound exact.Rat) {
	compute(s.result, "working out the dual function", func(ctx context.Context, _ *result) error {
		rhs, err := read()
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
		rhs, err := s.problem.changedRHS(changes)
		if err != nil {
			return err
		}
		record, err := s.study.SolveAt(ctx, rhs)
		if err == nil {
			changed.hold(study.New(record, s.study.Settings))
		}
		return err
	})
}

// Scenarios are other right-hand sides, each with the bound that the dual function gives and the exact answer.
type Scenarios struct {
	result
	base    *Solution
	answers []study.Answer
}

// WhatIf answers each scenario, which gives new right-hand sides to some rows. The other rows keep theirs.
func (s *Solution) WhatIf(scenarios ...ByRow) *Scenarios {
	scenarios = mapped(scenarios, maps.Clone[ByRow])
	return s.whatIf(func() ([]ip.Scenario, []ip.Warning, error) {
		if len(scenarios) == 0 {
			return nil, nil, errors.New(`give a scenario, as in WhatIf(bjkit.ByRow{"r1": 12})`)
		}
		list := make([]ip.Scenario, len(scenarios))
		for k, changes := range scenarios {
			var err error
			if list[k].RHS, err = s.problem.changedRHS(changes); err != nil {
				return nil, nil, fmt.Errorf("in scenario %d: %w", k+1, err)
			}
		}
		return list, nil, nil
	})
}

// WhatIfFile is like [Solution.WhatIf] for the lines of a CSV file whose header names rows. See [ip.ReadScenarioFile].
func (s *Solution) WhatIfFile(path string) *Scenarios {
	return s.whatIf(func() ([]ip.Scenario, []ip.Warning, error) { return ip.ReadScenarioFile(path, s.problem.model) })
}

func (s *Solution) whatIf(read func() ([]ip.Scenario, []ip.Warning, error)) *Scenarios {
	return ask(s, "answering the scenarios", func(ctx context.Context, w *Scenarios) error {
		scenarios, warnings, err := read()
		if err != nil {
			return err
		}
		w.warn(mapped(warnings, ip.Warning.String)...)
		w.base = s
		return s.study.Scenarios(ctx, progressOf(ctx), scenarios, func(a study.Answer) error {
			w.answers = append(w.answers, a)
			return ctx.Err()
		})
	})
}

// Bounds returns the dual function's value for each scenario.
func (w *Scenarios) Bounds() exact.Vector {
	w.must()
	return mapped(w.answers, func(a study.Answer) exact.Rat { return a.Bound })
}

// Solutions returns the solution of each scenario. To save memory their proofs are
// not kept, so one that is asked for its certificate or its dual function is solved again.
func (w *Scenarios) Solutions() []*Solution {
	w.must()
	return mapped(w.answers, func(a study.Answer) *Solution {
		s := &Solution{result: w.result}
		s.hold(w.base.study.Of(a))
		return s
	})
}

// Table returns a row for each scenario, with what changes in the plan.
func (w *Scenarios) Table() *Table { return w.tableOf(w.table) }

func (w *Scenarios) table() view.Table {
	t := w.base.layout().Scenarios(mapped(w.answers, func(a study.Answer) ip.Scenario { return a.Scenario }))
	for _, a := range w.answers {
		t.Add(a)
	}
	return t.Table()
}

// String returns the table.
func (w *Scenarios) String() string { return text(w) }

func (w *Scenarios) view() view.Block { return w.table() }
