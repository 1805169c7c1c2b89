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

// Scenarios are other right-hand sides or other data, each with the exact answer and the bound that the dual function gives.
type Scenarios struct {
	result
	base    *Solution
	answers []study.Answer
}

// WhatIf answers each scenario, which gives new right-hand sides to some rows. The other rows keep theirs.
func (s *Solution) WhatIf(scenarios ...ByRow) *Scenarios {
	scenarios = mapped(scenarios, maps.Clone[ByRow])
	return s.whatIf(func(w *Scenarios) ([]study.Scenario, error) {
		if len(scenarios) == 0 {
			return nil, errors.New(`give a scenario, as in WhatIf(bjkit.ByRow{"r1": 12})`)
		}
		list := make([]study.Scenario, len(scenarios))
		for k, changes := range scenarios {
			var err error
			if list[k], err = s.problem.scenario(changes); err != nil {
				return nil, fmt.Errorf("in scenario %d: %w", k+1, err)
			}
		}
		w.warn(s.problem.source.MovingRows(slices.Concat(mapped(list, func(s study.Scenario) []int { return s.Rows })...))...)
		return list, nil
	})
}

// WhatIfFile is like [Solution.WhatIf] for the lines of a CSV file. Its header names
// rows, as in [ip.ReadScenarioFile], or parts of the data, as in [Problem.WithData].
// Under a heading such as "factor on demand" the numbers multiply the data.
func (s *Solution) WhatIfFile(path string) *Scenarios {
	return s.WhatIfFileWith(path, ip.TableOptions{})
}

// WhatIfFileWith is like [Solution.WhatIfFile], with the options of [ReadCSVWith].
func (s *Solution) WhatIfFileWith(path string, options ip.TableOptions) *Scenarios {
	return s.whatIf(func(w *Scenarios) ([]study.Scenario, error) {
		scenarios, warnings, err := study.ReadScenarios(path, s.problem.model, s.problem.source, options)
		w.warnOf(warnings)
		return scenarios, err
	})
}

func (s *Solution) whatIf(read func(*Scenarios) ([]study.Scenario, error)) *Scenarios {
	return ask(s, "answering the scenarios", func(ctx context.Context, w *Scenarios) error {
		scenarios, err := read(w)
		if err != nil {
			return err
		}
		w.base = s
		return s.study.WhatIf(ctx, progressOf(ctx), scenarios, func(a study.Answer) error {
			w.answers = append(w.answers, a)
			w.warnOfFirstFew(a.Warnings)
			return ctx.Err()
		})
	})
}

// Bounds returns the dual function's value for each scenario. That is the infinity
// which says nothing if the scenario's data changes more than right-hand sides.
func (w *Scenarios) Bounds() exact.Vector {
	w.must()
	return mapped(w.answers, func(a study.Answer) exact.Rat { return a.Bound })
}

// Solutions returns the solution of each scenario. To save memory their proofs are
// not kept, so one that is asked for its certificate or its dual function is solved again.
func (w *Scenarios) Solutions() []*Solution {
	w.must()
	solutions := make([]*Solution, len(w.answers))
	compute(w.result, "formulating the scenarios", func(ctx context.Context, _ *result) error {
		for k, a := range w.answers {
			solved, source, err := w.base.study.OfScenario(ctx, a)
			if err != nil {
				return err
			}
			solutions[k] = &Solution{result: w.result}
			solutions[k].hold(solved, source)
		}
		return nil
	}).must()
	return solutions
}

// Table returns a row for each scenario, with what changes in the plan.
func (w *Scenarios) Table() *Table { return w.tableOf(w.table) }

func (w *Scenarios) table() view.Table {
	t := w.base.layout().WhatIf(mapped(w.answers, func(a study.Answer) study.Scenario { return a.Scenario }))
	for _, a := range w.answers {
		t.Add(a)
	}
	return t.Table()
}

// String returns the table.
func (w *Scenarios) String() string { return text(w) }

func (w *Scenarios) view() view.Block { return w.table() }
