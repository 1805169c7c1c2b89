package bjkit

import (
	"cmp"
	"context"
	"errors"
	"math"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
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
type Piece struct {
	From, To         exact.Rat
	FromOpen, ToOpen bool // the end itself belongs to the neighbouring piece

	Status dual.Status
	X      exact.Vector // the plan, by variable, or nil unless the status is optimal

	// The optimum runs straight from AtFrom to AtTo. Its values are as for a [Solution].
	AtFrom, AtTo exact.Rat
}

// CostBreakpoints finds every cost of a variable, between two values, at which the optimal plan must change.
func (s *Solution) CostBreakpoints(variable string, from, to Number) *Breakpoints {
	return s.breakpoints(from, to, func(ctx context.Context, from, to exact.Rat) (*study.Curve, error) {
		j, err := s.problem.variableIndex(variable)
		if err != nil {
			return nil, err
		}
		return s.study.CostCurve(ctx, progressOf(ctx), j, from, to)
	})
}

// RHSBreakpoints is like [Solution.CostBreakpoints] for a row's right-hand side.
// The problem must be pure integer, so that the optimum moves in steps.
func (s *Solution) RHSBreakpoints(row string, from, to Number) *Breakpoints {
	return s.breakpoints(from, to, func(ctx context.Context, from, to exact.Rat) (*study.Curve, error) {
		i, err := s.problem.rowIndex(row)
		if err != nil {
			return nil, err
		}
		return s.study.RHSCurve(ctx, progressOf(ctx), i, from, to)
	})
}

func (s *Solution) breakpoints(from, to Number, trace func(ctx context.Context, from, to exact.Rat) (*study.Curve, error)) *Breakpoints {
	first, firstErr := finiteNumber("the start of the interval", from)
	last, lastErr := finiteNumber("the end of the interval", to)
	return ask(s, "finding the breakpoints", func(ctx context.Context, b *Breakpoints) (err error) {
		if b.base, err = s, cmp.Or(firstErr, lastErr); err == nil {
			b.curve, err = trace(ctx, first, last)
		}
		return err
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

// Plot draws the optimum, with a dot at each end that belongs to its piece.
func (b *Breakpoints) Plot() *Figure {
	return b.figureOf(func() (plots.Picture, error) {
		axis := b.curve.Axis
		line, ends := plots.Series{Name: "optimum", Style: plots.Segments}, plots.Series{Name: "ends of its pieces", Style: plots.Dots}
		for _, p := range b.curve.Pieces {
			if p.Status != dual.Optimal {
				continue
			}
			if tooLongToDraw(p.From, p.To, p.Objective, p.At(p.To)) {
				return nil, errors.New("the numbers have too many digits for a picture to tell them apart: show the table")
			}
			from, to := plots.Point{X: p.From.Float64(), Y: p.Objective.Float64()}, plots.Point{X: p.To.Float64(), Y: p.At(p.To).Float64()}
			line.Points = append(line.Points, from, to, plots.Point{X: to.X, Y: math.NaN()})
			if !p.FromOpen {
				ends.Points = append(ends.Points, from)
			}
			if !p.ToOpen && p.From.Less(p.To) {
				ends.Points = append(ends.Points, to)
			}
		}
		if len(line.Points) == 0 {
			return nil, errors.New("there is no optimum to draw anywhere in the interval: show the table")
		}
		chart := plots.Chart{Title: "The optimum against " + axis.Name, XLabel: axis.Name, YLabel: "objective", Series: []plots.Series{ends, line}}
		if !axis.Cost && b.base.problem.model.Rows[axis.Indexes[0]].Relation == ip.Equal { // its pieces are points
			chart.Series = []plots.Series{{Name: line.Name, Style: plots.Dots, Points: ends.Points}}
		}
		chart.Marks = b.base.solvedMark(axis, axis.Values[0], axis.Values[1])
		return chart, nil
	})
}

// String returns the table.
func (b *Breakpoints) String() string { return text(b) }

func (b *Breakpoints) view() view.Block { return b.table() }
