package bjkit

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// CostRanges say how far the costs of some variables can move, one at a time, before the solved point is no longer optimal.
type CostRanges struct {
	result
	base      *Solution
	variables []study.Finding[study.Range]
}

// CostRanges returns the exact range of the cost of each named variable or family of variables, or of every variable.
func (s *Solution) CostRanges(variables ...string) *CostRanges {
	variables = slices.Clone(variables)
	return ask(s, "ranging the costs", func(ctx context.Context, c *CostRanges) error {
		indexes, err := problems.Variables(s.problem.model, variables...)
		if c.base = s; err == nil {
			c.variables, err = s.study.CostRanges(ctx, progressOf(ctx), indexes)
		}
		return err
	})
}

// Of returns the least and the greatest cost of one variable at which the point is still optimal. Either may be infinite.
func (c *CostRanges) Of(variable string) (lower, upper exact.Rat) {
	c.must()
	r := mustFind("variable", variable, c.base.problem.variableNames(), c.variables)
	return r.Lower, r.Upper
}

// Table returns a row for each variable.
func (c *CostRanges) Table() *Table { return c.tableOf(c.table) }

func (c *CostRanges) table() view.Table { return c.base.layout().CostRanges(c.variables) }

// String returns the table.
func (c *CostRanges) String() string { return text(c) }

func (c *CostRanges) view() view.Block { return c.table() }

// A Verdict says whether a new variable would improve on a solution.
type Verdict struct {
	result
	base    *Solution
	column  dual.Column
	verdict dual.Verdict
}

// TryColumn asks whether a new variable, with values 0, 1, 2, …, would help. Its
// coefficient is 0 in the rows that are not named. A subadditive dual function
// prices it at once, and the problem is solved again only if that leaves doubt.
func (s *Solution) TryColumn(name string, cost Number, coefficients ByRow) *Verdict {
	coefficients = maps.Clone(coefficients)
	return ask(s, "trying the column", func(ctx context.Context, v *Verdict) (err error) {
		v.base, v.column.Name = s, name
		if name == "" || s.problem.model.VariableIndex(name) >= 0 {
			return fmt.Errorf("give the new column a name of its own, not %q", name)
		}
		if v.column.Cost, err = finiteNumber("the cost of "+name, cost); err != nil {
			return err
		}
		v.column.Coefficients = make(exact.Vector, len(s.problem.model.Rows))
		if _, err = s.problem.overlay("the coefficient in", coefficients, v.column.Coefficients); err != nil {
			return err
		}
		analysis, err := s.study.Analysis(ctx)
		if err == nil {
			v.verdict, err = analysis.TryColumn(ctx, v.column)
		}
		return err
	})
}

// Helps reports whether the optimum is better with the column.
func (v *Verdict) Helps() bool {
	v.must()
	return v.verdict.Helps
}

// Threshold returns the dual function's price for the column. A cost that is no
// better proves it useless, and a better one promises nothing. A proof by tree
// has no such price, and gives the value of an infeasible problem.
func (v *Verdict) Threshold() exact.Rat {
	v.must()
	return v.verdict.Threshold
}

// Solution returns the solution with the column added, or the old one if the threshold ruled the column out.
func (v *Verdict) Solution() *Solution {
	return derive(v.result, func(s *Solution) error {
		if v.verdict.Result == nil {
			*s = *v.base
		} else {
			s.hold(study.New(v.verdict.Result, v.base.study.Settings))
		}
		return nil
	})
}

// String returns the verdict with its grounds.
func (v *Verdict) String() string { return text(v) }

func (v *Verdict) view() view.Block { return v.base.layout().Verdict(v.column, v.verdict) }
