package study

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
)

// A Curve is the optimum over a whole interval of one cost or one right-hand side.
type Curve struct {
	Axis   Axis    // its two values are the ends of the interval
	Pieces []Piece // in order; they cover the interval
}

// A Piece is an interval on which one choice of the integer variables is optimal, or on which there is no optimum.
type Piece struct {
	From, To         exact.Rat
	FromOpen, ToOpen bool // the end itself belongs to the neighbour

	// Outcome holds at From. From there the optimum is linear.
	Outcome
	Slope exact.Rat

	// LastPlan, if set, is the plan at To. From one to the other only continuous variables move, and linearly.
	LastPlan Plan
}

// At returns the optimum at a value within the piece.
func (p Piece) At(value exact.Rat) exact.Rat { return p.Objective.Add(p.Slope.Mul(value.Sub(p.From))) }

// Holds reports whether the value lies in the piece.
func (p Piece) Holds(value exact.Rat) bool {
	from, to := p.From.Cmp(value), value.Cmp(p.To)
	return (from < 0 || from == 0 && !p.FromOpen) && (to < 0 || to == 0 && !p.ToOpen)
}

// Reason returns what stopped the first piece that is not known, or "" if all are.
func (c *Curve) Reason() dual.Reason {
	if k := slices.IndexFunc(c.Pieces, func(p Piece) bool { return p.Status == dual.Limit }); k >= 0 {
		return c.Pieces[k].Reason
	}
	return ""
}

// IsScattered reports whether there is an optimum only at single values, as along an equality of integers.
func (c *Curve) IsScattered() bool {
	return !slices.ContainsFunc(c.Pieces, func(p Piece) bool { return p.Status == dual.Optimal && !p.IsPoint() })
}

func checkInterval(from, to exact.Rat) error {
	if from.IsInf() || to.IsInf() || to.Less(from) {
		return fmt.Errorf("give an interval with finite ends, the lower one first, not from %v to %v", from, to)
	}
	return nil
}
