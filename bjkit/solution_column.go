package bjkit

import (
	"context"
	"fmt"
	"maps"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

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
			s.hold(study.New(v.verdict.Result, v.base.study.Settings), nil)
		}
		return nil
	})
}

// String returns the verdict with its grounds.
func (v *Verdict) String() string { return text(v) }

func (v *Verdict) view() view.Block { return v.base.layout().Verdict(v.column, v.verdict) }
