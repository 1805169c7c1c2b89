package study

import (
	"context"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
)

// CostCurve returns the optimum as one variable's cost goes over an interval.
// The end of the context is a limit like any other.
//
// Each plan's value is a line in the cost, and the optimum is their envelope.
// Eisner and Severance's method solves where the lines of two known plans cross:
// either they are optimal there, or a plan between them turns up. That makes
// two solves a piece.
func (s *Study) CostCurve(ctx context.Context, progress Progress, variable int, from, to exact.Rat) (*Curve, error) {
	if err := checkInterval(from, to); err != nil {
		return nil, err
	}
	axis := Axis{Name: "cost of " + s.Problem.Variables[variable].Name, Cost: true, Indexes: []int{variable}, Values: exact.Vector{from, to}}
	pieces, err := s.costPieces(ctx, progress, axis, from, to)
	return &Curve{axis, pieces}, err
}

func (s *Study) costPieces(ctx context.Context, progress Progress, axis Axis, from, to exact.Rat) ([]Piece, error) {
	t := &costTracer{study: s, progress: progress, axis: axis}
	err := t.trace(ctx, from, to)
	return t.pieces, err
}

type costTracer struct {
	study    *Study
	progress Progress
	axis     Axis
	pieces   []Piece
}

func (t *costTracer) slopeOf(x exact.Vector) exact.Rat { return t.axis.along(t.study.Problem, x) }

func (t *costTracer) trace(ctx context.Context, from, to exact.Rat) error {
	left, err := t.firstBounded(ctx, from, to)
	if err != nil {
		return err
	}
	if left.Status == dual.Infeasible || left.Status == dual.Unbounded {
		t.pieces = []Piece{{From: from, To: to, Outcome: left.Outcome}}
		return nil
	}
	unbounded := t.study.unbounded()
	if from.Less(left.From) {
		t.pieces = append(t.pieces, Piece{From: from, To: left.From, ToOpen: true, Outcome: unbounded})
	}
	right := left
	if left.From.Less(to) {
		if right, err = t.firstBounded(ctx, to, left.From); err != nil {
			return err
		}
	}
	if right.Status == dual.Unbounded { // which a limit on the left had hidden
		t.pieces = []Piece{{From: from, To: to, Outcome: unbounded}}
		return nil
	}
	err = t.between(ctx, left, right)
	if right.From.Less(to) {
		t.pieces = append(t.pieces, Piece{From: right.From, To: to, FromOpen: true, Outcome: unbounded})
	}
	return err
}

// firstBounded moves the cost from start towards end until no ray improves the objective.
func (t *costTracer) firstBounded(ctx context.Context, start, end exact.Rat) (Piece, error) {
	for cost := start; ; {
		p, ray, err := t.probe(ctx, cost)
		if err != nil || p.Status != dual.Unbounded || t.slopeOf(ray).IsZero() {
			return p, err
		}
		next := cost.Sub(t.axis.Set(t.study.Problem, cost).Costs().Dot(ray).Div(t.slopeOf(ray)))
		if next.Less(exact.Min(cost, end)) || exact.Max(cost, end).Less(next) {
			return p, nil
		}
		cost = next
	}
}

// probe solves at one cost, and returns that point as a piece with the slope of its plan.
func (t *costTracer) probe(ctx context.Context, cost exact.Rat) (p Piece, ray exact.Vector, err error) {
	t.progress.Setf("%d pieces are found", len(t.pieces))
	r, err := t.study.solve(ctx, t.axis.Set(t.study.Problem, cost))
	if err != nil {
		return p, nil, err
	}
	p = Piece{From: cost, To: cost, Outcome: Outcome{Status: r.Status, Objective: r.Objective}}
	switch r.Status {
	case dual.Optimal:
		p.Outcome, p.Slope = t.study.outcome(r), t.slopeOf(r.X)
	case dual.Limit:
		p.Outcome = t.study.stopped(r.Reason)
	default:
	}
	return p, r.Ray, nil
}

// between adds the pieces from one probe to another.
func (t *costTracer) between(ctx context.Context, left, right Piece) error {
	switch {
	case left.Status != dual.Optimal, right.Status == dual.Optimal && left.At(right.From).Equal(right.Objective):
		t.add(left, left.From, right.From)
		return nil
	case right.Status != dual.Optimal, right.At(left.From).Equal(left.Objective):
		t.add(right, left.From, right.From)
		return nil
	}
	middle, _, err := t.probe(ctx, crossing(left, right))
	if err != nil {
		return err
	}
	if err := t.between(ctx, left, middle); err != nil {
		return err
	}
	return t.between(ctx, middle, right)
}

// add appends the piece on which a probe's outcome holds, or lengthens the last one if it is the same.
func (t *costTracer) add(p Piece, from, to exact.Rat) {
	if n := len(t.pieces); n > 0 && t.pieces[n-1].Status == p.Status && t.pieces[n-1].Slope.Equal(p.Slope) {
		t.pieces[n-1].To = to
		return
	}
	t.pieces = append(t.pieces, p.part(edge{value: from}, edge{to, true}))
}
