package corner

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
)

// ErrTooManyPoints is wrapped by the error of [Form.FeasiblePoints] when the
// points are infinite in number, or lie in too large a region to list.
var ErrTooManyPoints = errors.New("the feasible points cannot be listed")

// maxVisits limits the partial points that a listing looks at.
const maxVisits = 1_000_000

// FeasiblePoints lists S_I in lexicographic order.
func (f *Form) FeasiblePoints(ctx context.Context) (exact.Matrix, error) {
	maxima, err := f.Maxima(ctx)
	if err != nil {
		return nil, err
	}
	if j := slices.IndexFunc(maxima, exact.Rat.IsInf); j >= 0 {
		// One integer point in an unbounded rational polyhedron means infinitely many.
		if optimum, err := f.Optimum(ctx); err != nil || optimum.Cost.IsInf() {
			return nil, err
		}
		return nil, fmt.Errorf("%w: they are infinite in number, so give %s an upper bound", ErrTooManyPoints, f.Labels()[j])
	}
	l := listing{form: f, solver: f.linearProgram(), x: make(exact.Vector, len(maxima))}
	if err := l.extend(ctx, 0); err != nil {
		return nil, err
	}
	return l.points, nil
}

type listing struct {
	form   *Form
	solver *lp.Solver
	x      exact.Vector
	points exact.Matrix
	visits int
}

// extend lists the feasible points that share the first j coordinates of x.
func (l *listing) extend(ctx context.Context, j int) error {
	l.visits++
	if l.visits > maxVisits {
		return fmt.Errorf("%w: that takes more than %d trials, so give tighter upper bounds", ErrTooManyPoints, maxVisits)
	}
	if j == len(l.x) {
		if l.form.IsFeasible(l.x) {
			l.points = append(l.points, slices.Clone(l.x))
		}
		return ctx.Err()
	}
	least, err := extreme(ctx, l.solver, len(l.x), j, 1)
	if err != nil || least.IsInf() {
		return err
	}
	most, err := extreme(ctx, l.solver, len(l.x), j, -1)
	if err != nil {
		return err
	}
	defer l.solver.SetBounds(j, exact.Rat{}, l.form.Upper[j])
	for l.x[j] = least.Ceil(); !most.Less(l.x[j]); l.x[j] = l.x[j].Add(exact.Int(1)) {
		l.solver.SetBounds(j, l.x[j], l.x[j])
		if err := l.extend(ctx, j+1); err != nil {
			return err
		}
	}
	return nil
}
