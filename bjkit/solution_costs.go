package bjkit

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
)

// CostRanges say how far the costs of some variables can move, one at a time, before the solved point is no longer optimal.
type CostRanges struct {
	result
	base      *Solution
	variables []finding[costRange]
}

type costRange struct{ lower, upper exact.Rat }

// CostRanges returns the exact range of each named variable's cost, or of every variable's.
func (s *Solution) CostRanges(variables ...string) *CostRanges {
	variables = slices.Clone(variables)
	return ask(s.needOptimum("cost ranges"), "ranging the costs", func(ctx context.Context, q inquiry, c *CostRanges) (err error) {
		c.base = s
		c.variables, err = findEach(ctx, q, "variable", variables, s.problem.variableNames(), func(j int) (r costRange, err error) {
			r.lower, r.upper, err = q.CostRange(ctx, j)
			return r, err
		})
		return err
	})
}

// Of returns the least and the greatest cost of one variable at which the point is still optimal. Either may be infinite.
func (c *CostRanges) Of(variable string) (lower, upper exact.Rat) {
	c.must()
	r := mustFind("variable", variable, c.variables)
	return r.lower, r.upper
}

// Table returns a row for each variable.
func (c *CostRanges) Table() *Table { return c.tableOf(c.table) }

func (c *CostRanges) table() view.Table {
	t := view.Table{
		Header: []string{"variable", "value", "cost", "lowest cost", "highest cost"},
		Note:   "The point stays optimal while any one cost stays in its range, ends included.",
	}
	for _, f := range c.variables {
		cells := []string{f.name, c.base.record.X[f.index].String(), c.base.problem.model.Variables[f.index].Cost.String()}
		t.Add(append(cells, f.cells(f.value.lower.String(), f.value.upper.String())...)...)
	}
	return t
}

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
	return ask(s, "trying the column", func(ctx context.Context, q inquiry, v *Verdict) (err error) {
		v.base, v.column.Name = s, name
		if name == "" || s.problem.model.VariableIndex(name) >= 0 {
			return fmt.Errorf("give the new column a name of its own, not %q", name)
		}
		if v.column.Cost, err = finiteNumber("the cost of "+name, cost); err != nil {
			return err
		}
		zeros := make(exact.Vector, len(s.problem.model.Rows))
		if v.column.Coefficients, err = s.problem.overlay("the coefficient in", coefficients, zeros); err != nil {
			return err
		}
		if v.verdict, err = q.TryColumn(ctx, v.column); err != nil {
			return cmp.Or(ctx.Err(), err)
		}
		return nil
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
			s.hold(v.verdict.Result, v.base.settings)
		}
		return nil
	})
}

// String returns the verdict with its grounds.
func (v *Verdict) String() string { return text(v) }

func (v *Verdict) view() view.Block { return view.Paragraph(v.pricing() + " " + v.outcome()) }

func (v *Verdict) pricing() string {
	name, threshold := v.column.Name, v.verdict.Threshold
	switch {
	case v.base.record.Proof == dual.Tree:
		return "A proof by tree puts no price on " + name + "."
	case threshold.IsInf() && v.verdict.Result == nil:
		return "The dual function rules out " + name + " at any price."
	case threshold.IsInf():
		return "The dual function puts no finite price on " + name + "."
	}
	verb := "costs"
	if v.base.problem.model.Sense == ip.Maximize {
		verb = "earns"
	}
	return fmt.Sprintf("The dual function prices %s at %v, and it %s %v.", name, threshold, verb, v.column.Cost)
}

func (v *Verdict) outcome() string {
	before, after := v.base.record, v.verdict.Result
	switch {
	case after == nil:
		return "So it cannot help, and no search is needed."
	case !v.verdict.Helps:
		return "A new solve shows that it does not help."
	case after.Status == dual.Unbounded:
		return "A new solve shows that it makes the problem unbounded."
	}
	change := fmt.Sprintf("the optimum goes from %v to %v", before.Objective, after.Objective)
	if before.Status == dual.Infeasible {
		change = fmt.Sprintf("the problem becomes feasible, and its optimum is %v", after.Objective)
	}
	return fmt.Sprintf("A new solve shows that it helps: %s, with %s = %v.", change, v.column.Name, after.X[len(after.X)-1])
}
