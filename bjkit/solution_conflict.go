package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// A Conflict is rows and bounds that no plan meets together, and so the reason why a problem is infeasible.
//
// Without any one of its rows, some plan meets the others and all the problem's
// bounds. Without any one of its bounds, some plan meets the rest of the conflict.
type Conflict struct {
	result
	base     *Solution
	conflict *study.Conflict
}

// A WhyOption changes what [Solution.Why] may blame.
type WhyOption struct{ firm []string }

// NotNegotiable marks rows, or families of rows, that cannot change. They stay in
// force while the others are thinned, and a conflict offers no repair for them.
func NotNegotiable(rows ...string) WhyOption { return WhyOption{slices.Clone(rows)} }

// Why explains an infeasible problem by a minimal conflict, with the least change to each row that repairs it.
func (s *Solution) Why(options ...WhyOption) *Conflict {
	var names []string
	for _, option := range options {
		names = append(names, option.firm...)
	}
	return ask(s, "looking for a conflict", func(ctx context.Context, c *Conflict) error {
		firm, err := problems.Rows(s.problem.model, names...)
		if err != nil {
			return err
		}
		c.base = s
		c.conflict, err = s.study.Conflict(ctx, progressOf(ctx), firm)
		return err
	})
}

// Rows returns the names of the conflict's rows.
func (c *Conflict) Rows() []string {
	c.must()
	return mapped(c.conflict.Rows, func(r study.Repair) string { return c.base.problem.model.Rows[r.Row].Name })
}

// Bounds returns the variables whose lower bounds are in the conflict, and those whose upper bounds are.
func (c *Conflict) Bounds() (lower, upper []string) {
	c.must()
	name := func(j int) string { return c.base.problem.model.Variables[j].Name }
	return mapped(c.conflict.Lower, name), mapped(c.conflict.Upper, name)
}

// Repair returns two changes to the right-hand side of one of the conflict's rows:
// the least that ends the conflict, and the least that makes the whole problem
// feasible. Either is infinite if there is none, or if the row is not negotiable.
func (c *Conflict) Repair(row string) (conflict, problem exact.Rat) {
	k, err := indexOf("row in the conflict", row, c.Rows())
	must(err)
	r := c.conflict.Rows[k]
	if r.Reason != "" {
		must(fmt.Errorf("there is no repair for row %q: %w", row, &dual.LimitError{Reason: r.Reason}))
	}
	return r.Conflict, r.Problem
}

// IntegralityAlone reports whether the problem is feasible if fractions are allowed.
func (c *Conflict) IntegralityAlone() bool {
	c.must()
	return c.conflict.Integrality
}

// Minimal reports whether each member is proved to be needed, which only a limit prevents.
func (c *Conflict) Minimal() bool {
	c.must()
	return c.conflict.Reason == ""
}

// Table returns a line for each row, with its repair.
func (c *Conflict) Table() *Table {
	return c.tableOf(func() view.Table { return c.base.layout().Repairs(c.conflict) })
}

// String returns the conflict with its repairs.
func (c *Conflict) String() string { return text(c) }

func (c *Conflict) view() view.Block { return c.base.layout().Conflict(c.conflict) }
