package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
)

// A Subadditivity is the outcome of checking f(x) + f(y) ≥ f(x + y) on a box of integer points.
type Subadditivity struct {
	result
	symbol     string
	note       string // what the points are
	upper      []int
	pairs      int
	violations []gauge.Violation
}

// CheckSubadditive checks your own function on all pairs x, y ≥ 0 with
// x + y ≤ upper. Give one upper limit for each coordinate.
func CheckSubadditive[N Number](f func(x []int) N, upper ...int) *Subadditivity {
	if len(upper) == 0 {
		return failed[Subadditivity](result{}, errors.New("give the far corner of the box to check, as in CheckSubadditive(f, 4, 4)"))
	}
	upper = slices.Clone(upper)
	return compute(result{}, "checking pairs", func(ctx context.Context, c *Subadditivity) error {
		return c.check(ctx, "f", ownFunction(f).Value, upper)
	})
}

// CheckSubadditive checks π on all pairs x, y ≥ 0 with x + y ≤ upper. Give one
// limit for each non-basic variable, or one for all. With the bounds fix, π
// need only be subadditive within the bounds.
func (s *Step) CheckSubadditive(upper ...int) *Subadditivity {
	upper = slices.Clone(upper)
	return compute(s.result, "checking pairs", func(ctx context.Context, c *Subadditivity) error {
		n := len(s.record.Form().Nonbasic)
		if len(upper) == 1 {
			upper = slices.Repeat(upper, n)
		}
		if len(upper) != n {
			return fmt.Errorf("give the far corner of the box to check: one number, or %d", n)
		}
		c.note = runview.Coordinates(s.record.Form())
		return c.check(ctx, "π", s.record.Pi, upper)
	})
}

// CheckSubadditive is [Step.CheckSubadditive] at the last step.
func (r *Run) CheckSubadditive(upper ...int) *Subadditivity {
	return r.Last().CheckSubadditive(upper...)
}

func (c *Subadditivity) check(ctx context.Context, symbol string, f func(context.Context, exact.Vector) (exact.Rat, error), upper []int) (err error) {
	c.symbol, c.upper = symbol, upper
	c.violations, c.pairs, err = gauge.Violations(ctx, f, upper)
	return err
}

// Violations returns the pairs that fail, in lexicographic order.
func (c *Subadditivity) Violations() []gauge.Violation {
	c.must()
	return slices.Clone(c.violations)
}

// Table lists the pairs that fail.
func (c *Subadditivity) Table() *Table { return c.tableOf(c.table) }

func (c *Subadditivity) table() view.Table {
	t := view.Table{Header: []string{"x", "y", c.symbol + "(x)", c.symbol + "(y)", c.symbol + "(x + y)"}, Note: c.note}
	for _, v := range c.violations {
		t.Add(v.X.String(), v.Y.String(), v.AtX.String(), v.AtY.String(), v.AtSum.String())
	}
	return t
}

// String returns the verdict, and the pairs that fail.
func (c *Subadditivity) String() string { return text(c) }

func (c *Subadditivity) view() view.Block {
	box := fmt.Sprintf("%s with x + y ≤ %v", view.Count(c.pairs, "pair"), exact.Ints(c.upper...))
	if len(c.violations) == 0 {
		return view.Paragraph(fmt.Sprintf("%s is subadditive on all %s.", c.symbol, box))
	}
	return view.Doc{view.Paragraph(fmt.Sprintf("%s is not subadditive: it fails on %d of the %s.", c.symbol, len(c.violations), box)), c.table()}
}
