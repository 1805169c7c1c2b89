package study

import (
	"cmp"
	"context"
	"slices"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
)

// Lines are the functions that a picture draws along an axis. Any may be nil, or end in a piece that stopped short.
type Lines struct {
	Optimum, LP, Dual []Piece
}

// patience is how long a picture waits for a line that it can do without.
const patience = 20 * time.Second

// Beside returns a curve with, for a right-hand side, the LP's optimum and the dual function.
func (s *Study) Beside(ctx context.Context, c *Curve) (l Lines, err error) {
	l.Optimum = c.Pieces
	if c.Axis.Cost {
		return l, nil
	}
	if l.LP, err = s.lpLine(ctx, c.Axis, c.Axis.Values[0], c.Axis.Values[1]); err != nil {
		return l, err
	}
	f, err := s.dualFunction(ctx)
	if err == nil {
		l.Dual, err = s.dualLine(ctx, c.Axis, f, l)
	}
	return l, err
}

// Through returns the lines through the samples of a sweep of one axis: the
// LP's, and if some variable is continuous, the optimum's and the dual function's.
func (s *Study) Through(ctx context.Context, progress Progress, axis Axis) (l Lines, err error) {
	if axis.Data != nil { // nothing is known between its samples
		return l, nil
	}
	from, to := slices.MinFunc(axis.Values, exact.Rat.Cmp), slices.MaxFunc(axis.Values, exact.Rat.Cmp)
	if l.LP, err = s.lpLine(ctx, axis, from, to); err != nil || !problems.HasContinuous(s.Problem) {
		return l, err
	}
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if axis.Cost {
		l.Optimum, err = s.costPieces(limited, progress, axis, from, to)
		return l, cmp.Or(err, ctx.Err())
	}
	if l.Optimum, err = s.mixedPieces(limited, progress, axis, from, to); err != nil || limited.Err() != nil {
		return l, cmp.Or(err, ctx.Err())
	}
	l.Dual, err = s.dualLine(ctx, axis, s.Bound, l)
	return l, err
}

func (s *Study) lpLine(ctx context.Context, axis Axis, from, to exact.Rat) ([]Piece, error) {
	if !axis.Cost {
		return s.lpPieces(ctx, s.Problem, axis, from, to)
	}
	relaxed := &Study{Base: s.Base, Problem: problems.Variant(s.Problem), Settings: s.Settings}
	for j := range relaxed.Problem.Variables {
		v := &relaxed.Problem.Variables[j]
		v.Lower, v.Upper = v.Bounds()
		v.Continuous = true
	}
	pieces, err := relaxed.costPieces(ctx, Silent{}, axis, from, to)
	return pieces, cmp.Or(err, ctx.Err())
}
