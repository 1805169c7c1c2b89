package study

import (
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
)

// A Round is one more solve along a curve, with what all so far prove.
type Round struct {
	At        exact.Rat // the right-hand side that was solved
	Own, Best []Piece   // its dual function, and the tightest of all so far

	// Gap is the greatest distance from Best to the optimum, where there is one.
	Gap exact.Rat
}

// CloseIn solves at each value of a curve's right-hand side, and keeps the tightest of the dual functions. With no values it starts from
// the solved problem and goes on where the gap is widest, until there is none or a picture is full.
func (s *Study) CloseIn(ctx context.Context, progress Progress, c *Curve, values exact.Vector) (rounds []Round, err error) {
	const usual, most = 6, 9
	if !values.IsFinite() {
		return nil, errors.New("each right-hand side to solve at must be finite")
	}
	if c.Axis.Cost {
		return nil, errors.New("dual functions bound the optimum along a right-hand side, and not along a cost: use RHSBreakpoints")
	}
	if len(values) > most {
		return nil, fmt.Errorf("a picture has room for %d solves, not %d", most, len(values))
	}
	lines := Lines{Optimum: c.Pieces}
	if lines.LP, err = s.lpLine(ctx, c.Axis, c.Axis.Values[0], c.Axis.Values[1]); err != nil {
		return nil, err
	}
	chooses := len(values) == 0
	if chooses {
		values = exact.Vector{s.Problem.Rows[c.Axis.Indexes[0]].RHS}
	}
	for k := 0; k < len(values); k++ {
		progress.Setf("%d solves are done", k)
		r := Round{At: values[k]}
		if r.Own, err = s.dualLineAt(ctx, c.Axis, r.At, lines); err != nil {
			return nil, err
		}
		r.Best = r.Own
		if k > 0 {
			r.Best = joined(envelope(rounds[k-1].Best, r.Own, -s.Problem.Sense.Sign().Sign()), Piece.isInLine)
		}
		var next exact.Rat
		r.Gap, next = widestGap(c.Pieces, r.Best)
		rounds = append(rounds, r)
		if chooses && r.Gap.Sign() > 0 && len(rounds) < usual {
			values = append(values, next)
		}
	}
	return rounds, nil
}

// dualLineAt is dualLine for the function of a solve at one value of the axis.
func (s *Study) dualLineAt(ctx context.Context, axis Axis, value exact.Rat, others Lines) ([]Piece, error) {
	if rhs := axis.Set(s.Problem, value).RHS(); !rhs.Equal(s.Problem.RHS()) {
		r, err := s.SolveAt(ctx, rhs)
		if err != nil {
			return nil, err
		}
		s = New(r, s.Settings)
	}
	f, err := s.dualFunction(ctx)
	if err != nil {
		return nil, err
	}
	return s.dualLine(ctx, axis, f, others)
}

// widestGap returns the greatest distance from a bound to a finite optimum, and a value at or near which it is.
func widestGap(optimum, bound []Piece) (gap, at exact.Rat) {
	for p, q := range together(optimum, bound) {
		if p.Status != dual.Optimal {
			continue
		}
		for _, end := range []exact.Rat{p.From, p.To} {
			distance := p.At(end).Sub(q.At(end)).Abs()
			if p.Holds(end) && !distance.Less(gap) {
				gap, at = distance, end
			} else if gap.Less(distance) {
				gap, at = distance, simpleWithin(p.From, p.To)
			}
		}
	}
	return gap, at
}
