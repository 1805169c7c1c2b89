package bjkit

import (
	"context"
	"errors"
	"sync"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
)

// A Tableau is the simplex tableau of a basis.
type Tableau struct {
	result
	record *cut.Tableau
}

// Tableau returns the simplex tableau of the rows as they were typed. A row is
// scaled so that its slack is an integer, but unlike in the corner form it is not
// rounded. So with no names given to [Problem.Basis], the basis is optimal for the LP relaxation itself.
//
// The tableau and its cuts exist also where the corner form does not: with
// continuous variables, and for a basis that is not dual feasible.
func (c *Corner) Tableau() *Tableau {
	return onTableau(c, func(_ context.Context, record *cut.Tableau, t *Tableau) error {
		t.record = record
		return nil
	})
}

// onTableau is [compute] for what needs only the basis, and so passes over a failure to find the corner form.
func onTableau[T any, R resultPointer[T]](c *Corner, fill func(context.Context, *cut.Tableau, R) error) R {
	excused := new(state)
	excused.settle = sync.OnceFunc(func() {
		excused.inherited = c.settled()
		if c.Err() != nil && c.problem != nil {
			excused.err = nil
		}
	})
	return compute(result{excused}, "finding the tableau", func(ctx context.Context, made R) error {
		if c.problem == nil {
			return cut.ErrNoProblem
		}
		t, err := cut.NewTableau(ctx, c.problem.model, c.basis...)
		switch {
		case err == nil:
			return fill(ctx, t, made)
		case len(c.basis) > 0 && c.Err() != nil && !errors.Is(c.Err(), ip.ErrContinuous):
			return c.Err() // it may suggest a basis that works
		}
		return err
	})
}

// String returns the tableau as equations.
func (t *Tableau) String() string { return text(t) }

// LaTeX returns the tableau as displayed mathematics that needs no package.
func (t *Tableau) LaTeX() string {
	t.must()
	return cutview.Tableau(t.record).LaTeX()
}

func (t *Tableau) view() view.Block { return cutview.Tableau(t.record) }
