package bjkit

import (
	"cmp"
	"context"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/sweepview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/plots"
)

// Breakpoints give the optimum over a whole interval of one cost or one right-hand side, exactly, piece by piece.
type Breakpoints struct {
	result
	base  *Solution
	curve *study.Curve
}

// A Piece is an interval on which one plan is optimal, or on which there is no optimum.
// Along a right-hand side only the plan's integer variables hold, and its continuous ones move linearly.
type Piece struct {
	From, To         exact.Rat
	FromOpen, ToOpen bool // the end itself belongs to the neighbouring piece

	Status dual.Status
	X      exact.Vector // the plan at From, or its limit there if that end is open; nil unless the status is optimal

	// The optimum runs straight from AtFrom to AtTo. Its values are as for a [Solution].
	AtFrom, AtTo exact.Rat
}

// CostBreakpoints finds every cost of a variable, between two values, at which the optimal plan must change.
func (s *Solution) CostBreakpoints(variable string, from, to Number) *Breakpoints {
	return s.breakpoints(Knob{variable: variable}, from, to, func(ctx context.Context, from, to exact.Rat) (*study.Curve, error) {
		j, err := s.problem.variableIndex(variable)
		if err != nil {
			return nil, err
		}
		return s.study.CostCurve(ctx, progressOf(ctx), j, from, to)
	})
}

// RHSBreakpoints is like [Solution.CostBreakpoints] for a row's right-hand side.
// That gives the value function, for a pure integer problem, a mixed one or an LP. Each value lies in exactly one piece.
func (s *Solution) RHSBreakpoints(row string, from, to Number) *Breakpoints {
	return s.breakpoints(Knob{row: row}, from, to, func(ctx context.Context, from, to exact.Rat) (*study.Curve, error) {
		i, err := s.problem.rowIndex(row)
		if err != nil {
			return nil, err
		}
		return s.study.RHSCurve(ctx, progressOf(ctx), i, from, to)
	})
}

func (s *Solution) breakpoints(k Knob, from, to Number, trace func(ctx context.Context, from, to exact.Rat) (*study.Curve, error)) *Breakpoints {
	first, firstErr := finiteNumber("the start of the interval", from)
	last, lastErr := finiteNumber("the end of the interval", to)
	return ask(s, "finding the breakpoints", func(ctx context.Context, b *Breakpoints) (err error) {
		if err = cmp.Or(firstErr, lastErr); err != nil {
			return err
		}
		if b.curve, err = trace(ctx, first, last); err != nil {
			return err
		}
		b.base = s
		b.warn(s.problem.doubtsAbout(k)...)
		return nil
	})
}

// Pieces returns the pieces in order. Together they cover the interval.
func (b *Breakpoints) Pieces() []Piece {
	b.must()
	return mapped(b.curve.Pieces, func(p study.Piece) Piece {
		return Piece{p.From, p.To, p.FromOpen, p.ToOpen, p.Status, p.Plan.Point(), p.Objective, p.At(p.To)}
	})
}

// Table returns a row for each piece, with how its plan differs from the solved one.
func (b *Breakpoints) Table() *Table { return b.tableOf(b.table) }

func (b *Breakpoints) table() view.Table { return b.base.layout().Curve(b.curve) }

// Plot draws the optimum, with a dot at each end that belongs to its piece and a ring at each that does not.
// Along a right-hand side that is the value function, and with it come the LP's and the dual function F,
// which is that of [Solution.BoundAt], or for an LP its dual solution.
func (b *Breakpoints) Plot() *Figure {
	return b.drawing(func(ctx context.Context) (plots.Picture, error) {
		if err := sweepview.CheckCurve(b.curve); err != nil {
			return nil, err
		}
		lines, err := b.base.study.Beside(ctx, b.curve)
		return sweepview.Curve(b.base.problem.model, b.curve, lines), err
	})
}

// PlotDuals shows dual functions closing in on the value function. It solves at each of up to nine right-hand
// sides in turn, and draws the tightest of their functions so far. With none given it starts from
// the solved problem, and goes on where the gap is widest, for up to six solves.
func (b *Breakpoints) PlotDuals(at ...Number) *Figure {
	values, err := numbers(at)
	return b.drawing(func(ctx context.Context) (plots.Picture, error) {
		if err := cmp.Or(err, sweepview.CheckCurve(b.curve)); err != nil {
			return nil, err
		}
		rounds, err := b.base.study.CloseIn(ctx, progressOf(ctx), b.curve, values)
		return sweepview.Closing(b.base.problem.model, b.curve, rounds), err
	})
}

// String returns the table.
func (b *Breakpoints) String() string { return text(b) }

func (b *Breakpoints) view() view.Block { return b.table() }
