package bjkit

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/teaching/cut"
)

// CompareCuts sets cuts side by side: the LP's value with each, the share of the
// gap to the optimum that this closes, and which of the others it dominates.
func (p *Problem) CompareCuts(cuts ...*Cut) *Table {
	cuts = slices.Clone(cuts)
	return compute(p.result, "comparing the cuts", func(ctx context.Context, t *Table) error {
		if len(cuts) == 0 {
			return errors.New("give at least one cut to compare")
		}
		records := make([]*cut.Cut, len(cuts))
		for k, c := range cuts {
			if err := t.inherit(c); err != nil {
				return err
			}
			records[k] = c.record
		}
		comparison, err := cut.Compare(ctx, p.model, records)
		if err == nil {
			t.table = cutview.Comparison(comparison)
		}
		return err
	})
}

// GapClosed returns the share of the gap between the LP relaxation's value and the optimum that the cut closes.
func (c *Cut) GapClosed() (share exact.Rat) {
	c.measure(func(ctx context.Context, _ *ip.Problem) (err error) {
		share, err = c.record.GapClosed(ctx)
		return err
	})
	return share
}

// Dominates reports whether the cut, with its problem's LP relaxation, implies the other.
func (c *Cut) Dominates(other *Cut) (implies bool) {
	c.measure(func(ctx context.Context, p *ip.Problem) error {
		if err := new(result).inherit(other); err != nil {
			return err
		}
		q, err := other.record.On(p)
		if err == nil {
			implies, err = cut.Dominates(ctx, p, c.record.Inequality, q)
		}
		return err
	})
	return implies
}

// measure does the work of a method that returns a plain value.
func (c *Cut) measure(work func(context.Context, *ip.Problem) error) {
	compute(c.result, "measuring the cut", func(ctx context.Context, _ *result) error { return work(ctx, c.record.Problem) }).must()
}
