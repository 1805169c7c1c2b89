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
	t := &costTracer{study: s, progress: progress, Curve: Curve{Axis: axis}}
	err := t.trace(ctx, from, to)
	return t.Pieces, err
}

type costTracer struct {
	Curve
	study    *Study
	progress Progress
}

func (t *costTracer) slopeOf(x exact.Vector) exact.Rat { return t.Axis.along(t.study.Problem, x) }

// A probe is a solve at one cost.
type probe struct {
	cost exact.Rat
	Outcome
	slope exact.Rat
}

func (p probe) at(cost exact.Rat) exact.Rat { return p.Objective.Add(p.slope.Mul(cost.Sub(p.cost))) }

func (t *costTracer) trace(ctx context.Context, from, to exact.Rat) error {
	left, err := t.firstBounded(ctx, from, to)
	if err != nil {
		return err
	}
	if left.Status == dual.Infeasible || left.Status == dual.Unbounded {
		t.Pieces = []Piece{{From: from, To: to, Outcome: left.Outcome}}
		return nil
	}
	unbounded := t.study.unbounded()
	if from.Less(left.cost) {
		t.Pieces = append(t.Pieces, Piece{From: from, To: left.cost, ToOpen: true, Outcome: unbounded})
	}
	right := left
	if left.cost.Less(to) {
		if right, err = t.firstBounded(ctx, to, left.cost); err != nil {
			return err
		}
	}
	if right.Status == dual.Unbounded { // which a limit on the left had hidden
		t.Pieces = []Piece{{From: from, To: to, Outcome: unbounded}}
		return nil
	}
	err = t.between(ctx, left, right)
	if right.cost.Less(to) {
		t.Pieces = append(t.Pieces, Piece{From: right.cost, To: to, FromOpen: true, Outcome: unbounded})
	}
	return err
}

// firstBounded moves the cost from start towards end until no ray improves the objective.
func (t *costTracer) firstBounded(ctx context.Context, start, end exact.Rat) (probe, error) {
	for cost := start; ; {
		p, ray, err := t.probe(ctx, cost)
		if err != nil || p.Status != dual.Unbounded || t.slopeOf(ray).IsZero() {
			return p, err
		}
		next := cost.Sub(t.Axis.Set(t.study.Problem, cost).Costs().Dot(ray).Div(t.slopeOf(ray)))
		if next.Less(exact.Min(cost, end)) || exact.Max(cost, end).Less(next) {
			return p, nil
		}
		cost = next
	}
}

func (t *costTracer) probe(ctx context.Context, cost exact.Rat) (p probe, ray exact.Vector, err error) {
	t.progress.Setf("%d pieces are found", len(t.Pieces))
	r, err := t.study.solve(ctx, t.Axis.Set(t.study.Problem, cost))
	if err != nil {
		return p, nil, err
	}
	p = probe{cost: cost, Outcome: Outcome{Status: r.Status, Objective: r.Objective}}
	switch r.Status {
	case dual.Optimal:
		p.Outcome, p.slope = t.study.outcome(r), t.slopeOf(r.X)
	case dual.Limit:
		p.Outcome = t.study.stopped(r.Reason)
	default:
	}
	return p, r.Ray, nil
}

// between adds the pieces from one probe to another.
func (t *costTracer) between(ctx context.Context, left, right probe) error {
	switch {
	case left.Status != dual.Optimal:
		t.add(left, left.cost, right.cost)
		return nil
	case right.Status != dual.Optimal:
		t.add(right, left.cost, right.cost)
		return nil
	case left.at(right.cost).Equal(right.Objective):
		t.add(left, left.cost, right.cost)
		return nil
	case right.at(left.cost).Equal(left.Objective):
		t.add(right, left.cost, right.cost)
		return nil
	}
	crossing := left.cost.Add(right.at(left.cost).Sub(left.Objective).Div(left.slope.Sub(right.slope)))
	middle, _, err := t.probe(ctx, crossing)
	if err == nil {
		err = t.between(ctx, left, middle)
	}
	if err == nil {
		err = t.between(ctx, middle, right)
	}
	return err
}

// add appends the piece on which a probe's outcome holds, or lengthens the last one if it is the same.
func (t *costTracer) add(p probe, from, to exact.Rat) {
	if n := len(t.Pieces); n > 0 && t.Pieces[n-1].Status == p.Status && t.Pieces[n-1].Slope.Equal(p.slope) {
		t.Pieces[n-1].To = to
		return
	}
	piece := Piece{From: from, To: to, Outcome: p.Outcome, Slope: p.slope}
	piece.Objective = p.at(from)
	t.Pieces = append(t.Pieces, piece)
}
