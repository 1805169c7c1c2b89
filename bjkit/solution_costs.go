package bjkit

import (
	"context"
	"slices"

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
		if err != nil {
			return s.problem.source.Explain(err)
		}
		c.base = s
		c.variables, err = s.study.CostRanges(ctx, progressOf(ctx), indexes)
		return err
	})
}

// Of returns the least and the greatest cost of one variable at which the point is still optimal. Either may be infinite.
func (c *CostRanges) Of(variable string) (lower, upper exact.Rat) {
	c.must()
	r := mustFind("variable", variable, problems.VariableNames(c.base.problem.model), c.variables)
	return r.Lower, r.Upper
}

// Table returns a row for each variable.
func (c *CostRanges) Table() *Table { return c.tableOf(c.table) }

func (c *CostRanges) table() view.Table { return c.base.layout().CostRanges(c.variables) }

// String returns the table.
func (c *CostRanges) String() string { return text(c) }

func (c *CostRanges) view() view.Block { return c.table() }
